#include "avr/chip.h"

#include "firmware/console.h"

#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>
#include <stdlib.h>

void fw_idle(void) {
    sleep_mode();
}

void fw_stop(void) {
    FW_NEEDS(FW_START_UP);
    cli();
    for (;;) {
        sleep_mode();
    }
}

// ---- The clock ----

/* It is long, so the pace may interrupt it. */
ISR(TIMER0_OVF_vect, ISR_NOBLOCK) {
    fw_tick();
}

void fw_start(void) {
    FW_NEEDS(TIMER0_OVF_vect);
    FW_TIMER_CONTROL = _BV(CS01) | _BV(CS00);
    FW_TIMER(TIMSK) = _BV(TOIE0);
    sei();
}

board_time fw_time(void) {
    const uint8_t flags = SREG;
    cli();
    const board_time ticked_at = fw_ticked_at;
    uint16_t count = TCNT0;
    count += (FW_TIMER(TIFR) & _BV(TOV0)) != 0 && count < 128 ? 256 : 0;
    SREG = flags;
    return ticked_at + (count * (uint32_t)(FW_TICK_TIME >> 16) >> 8);
}

// ---- The serial port ----

/* For twice the usual speed, which comes nearer to most rates. */
#define FW_BAUD_DIVISOR(baud) ((uint16_t)((FW_CLOCK / 4 / (baud)-1) / 2))

static inline void fw_open_uart(uint16_t divisor) {
    FW_UART(UCSR, A) = _BV(FW_UART(U2X, ));
    FW_UART(UBRR, H) = (uint8_t)(divisor >> 8);
    FW_UART(UBRR, L) = (uint8_t)divisor;
    FW_UART(UCSR, B) |= _BV(FW_UART(TXEN, ));
}

static inline bool fw_uart_is_open(void) {
    return FW_UART(UCSR, A) & _BV(FW_UART(U2X, ));
}

/* What is being sent goes at the old rate. */
void fw_set_baud(uint32_t baud) {
    const uint16_t old = (uint16_t)(FW_UART(UBRR, H) << 8 | FW_UART(UBRR, L));
    for (uint16_t count = 0; fw_uart_is_open() && count <= old; count++) {
        FW_SPIN(2 * 10 * 8);
    }
    fw_open_uart(FW_BAUD_DIVISOR(baud));
}

void board_send(uint8_t byte) {
    FW_WATCH_STACK();
    if (!fw_uart_is_open()) {
        fw_open_uart(FW_BAUD_DIVISOR(FW_BAUD));
    }
#ifdef FW_CRLF
    if (byte == '\n') {
        board_send('\r');
    }
#endif
    loop_until_bit_is_set(FW_UART(UCSR, A), FW_UART(UDRE, ));
    FW_UART(UDR, ) = byte;
}

ISR(FW_RECEIVED_VECTOR) {
    fw_arrive(FW_UART(UDR, ));
}

void fw_listen(void) {
    FW_NEEDS(FW_RECEIVED_VECTOR);
    if (!fw_uart_is_open()) {
        fw_open_uart(FW_BAUD_DIVISOR(FW_BAUD));
    }
    if (!(FW_UART(UCSR, B) & _BV(FW_UART(RXEN, )))) {
        FW_UART(UCSR, B) |= _BV(FW_UART(RXEN, )) | _BV(FW_UART(RXCIE, ));
    }
}

// ---- The converter ----

uint16_t fw_measure(uint8_t line) {
    if (line / 8 != FW_ANALOG_PORT - 'A') {
        return 0;
    }
    ADMUX = _BV(REFS0) | line % 8;
    ADCSRA = _BV(ADEN) | _BV(ADSC) | _BV(ADPS2) | _BV(ADPS1) | _BV(ADPS0);
    loop_until_bit_is_clear(ADCSRA, ADSC);
    return ADC;
}

// ---- The heap ----

uintptr_t fw_heap_top(void) {
    extern char *__brkval;
    return (uintptr_t)(__brkval > FW_HEAP_START ? __brkval : FW_HEAP_START);
}

void *fw_allocate(size_t size) {
    __malloc_heap_end = (char *)FW_HEAP_LIMIT();
    void *memory = calloc(1, size);
    __malloc_heap_end = NULL;
    return memory;
}
