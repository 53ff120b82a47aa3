// ZBasic's pulses and PWM. As on its own devices, interrupts wait while a pulse is timed.

#include "avr/chip.h"
#include "firmware/pins.h"
#include "zbasic/pulses.h"

#include <avr/interrupt.h>
#include <avr/io.h>

// ---- Pulses ----

/* Makes up for the clock's interrupts that were lost in so many cycles. One is still pending. */
static void fw_catch_up(uint8_t count_before, uint32_t cycles) {
    for (uint32_t ticks = (cycles / 64 + count_before) / 256; ticks > 1; ticks--) {
        fw_tick();
    }
}

static void zb_send_pulse(uint8_t pin, board_time cycles, uint8_t level) {
    enum { ROUND = 6, OVERHEAD = 2 };
    const uint8_t line = fw_find_line(pin);
    if (line == FW_NO_LINE) {
        return;
    }
    const uint32_t rounds = (uint32_t)((float)cycles * ((float)FW_CLOCK / ROUND / ZB_FREQUENCY));
    uint32_t left = rounds > OVERHEAD ? rounds - OVERHEAD + 1 : 0;
    volatile uint8_t *levels = &fw_levels(line / 8);
    fw_drive(line, true, level == 0);
    cli();
    const uint8_t count_before = TCNT0;
    const uint8_t idle = *levels;
    __asm__ volatile("st %a1, %2\n"
                     "1:\tsubi %A0, 1\n\tsbci %B0, 0\n\tsbci %C0, 0\n\tsbci %D0, 0\n\tbrcc 1b\n\t"
                     "st %a1, %3"
                     : "+&d"(left)
                     : "e"(levels), "r"((uint8_t)(idle ^ 1 << line % 8)), "r"(idle));
    fw_catch_up(count_before, rounds * ROUND);
    sei();
}

// ---- PWM, on the two outputs of timer 1 ----

#if defined(__AVR_ATmega328P__)
#define FW_PWM_LINE(index) (8 + 1 + (index))
#elif defined(__AVR_ATmega2560__)
#define FW_PWM_LINE(index) (8 + 5 + (index))
#else
#define FW_PWM_LINE(index) (24 + 5 - (index))
#endif

bool fw_open_pwm(uint8_t index, float frequency, bool is_centred) {
    float counts = FW_CLOCK / frequency / (is_centred ? 2.0F : 1.0F);
    uint8_t prescaler = 1;
    for (; counts > UINT16_MAX && prescaler < 5; prescaler++) {
        counts /= prescaler < 3 ? 8 : 4;
    }
    if (!(counts >= 2 && counts <= UINT16_MAX)) {
        return false;
    }
    fw_drive(FW_PWM_LINE(index), true, false);
    TCCR1B = 0;
    TCCR1A = (TCCR1A & ~(_BV(COM1A1) >> 2 * index)) | _BV(WGM11);
    TCCR1B = _BV(WGM13) | (is_centred ? 0 : _BV(WGM12));
    ICR1 = (uint16_t)(counts + 0.5F) - !is_centred;
    TCNT1 = 0;
    TCCR1B |= prescaler;
    return true;
}

static void fw_set_width(volatile uint16_t *compare, uint16_t width) {
    *compare = width;
}

/* At 0% and 100% the pin is a plain output. */
void fw_set_pwm(uint8_t index, float percent) {
    const uint8_t connected = _BV(COM1A1) >> 2 * index;
    const bool counts_up = TCCR1B & _BV(WGM12);
    const float width = ((float)ICR1 + counts_up) * percent / 100 + 0.5F;
    if (width >= 1 && percent < 100) {
        fw_set_width(index == 0 ? &OCR1A : &OCR1B, (uint16_t)width - counts_up);
        TCCR1A |= connected;
    } else {
        TCCR1A &= ~connected;
        fw_drive(FW_PWM_LINE(index), true, percent >= 100);
    }
}
