// Timer 2, at an eighth of the clock. The stopwatch borrows it from the pace.

#include "avr/chip.h"
#include "firmware/channels.h"

#include <avr/interrupt.h>
#include <avr/io.h>

#ifdef __AVR_ATmega32__
#define FW_RUN_TIMER_2(restarts) (TCCR2 = ((restarts) ? _BV(WGM21) : 0) | _BV(CS21))
#define FW_PACE_COUNTS OCR2
#define FW_PACE_MASK TIMSK
#define FW_PACE_BIT _BV(OCIE2)
#define FW_PACE_VECTOR TIMER2_COMP_vect
#else
#define FW_RUN_TIMER_2(restarts) (TCCR2A = (restarts) ? _BV(WGM21) : 0, TCCR2B = _BV(CS21))
#define FW_PACE_COUNTS OCR2A
#define FW_PACE_MASK TIMSK2
#define FW_PACE_BIT _BV(OCIE2A)
#define FW_PACE_VECTOR TIMER2_COMPA_vect
#endif

// ---- The stopwatch ----

/* The clock's interrupts that came while it ran. */
static uint32_t fw_missed_ticks;

void fw_start_watch(void) {
    cli();
    FW_RUN_TIMER_2(false);
}

static inline FW_INLINE fw_count fw_read_watch(void) {
    if (FW_TIMER(TIFR) & _BV(TOV0)) {
        FW_TIMER(TIFR) = _BV(TOV0);
        fw_missed_ticks++;
    }
    return TCNT2;
}

void fw_stop_watch(void) {
    FW_RUN_TIMER_2(true);
    for (; fw_missed_ticks > 0; fw_missed_ticks--) {
        fw_read_watch();
        fw_tick();
    }
    sei();
}

// ---- The pace ----

ISR(FW_PACE_VECTOR) {
    zb_step_wires();
}

void fw_set_pace(uint32_t counts) {
    FW_NEEDS(FW_PACE_VECTOR);
    FW_RUN_TIMER_2(true);
    FW_PACE_COUNTS = (uint8_t)(counts - 1);
    FW_PACE_MASK = counts != 0 ? FW_PACE_MASK | FW_PACE_BIT : FW_PACE_MASK & ~FW_PACE_BIT;
}
