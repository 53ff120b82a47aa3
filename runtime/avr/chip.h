// The ATmega family.
#pragma once

#include "firmware/run.h"

/* Timer 0 overflows after so many cycles. */
#define FW_TICK_CYCLES 16384

#ifndef FW_TASK_STACK
#define FW_TASK_STACK ((FW_RAM_SIZE > 4096 ? 512 : 320) + FW_TASK_ARRAYS)
#endif

/* What the heap leaves free below the stack. */
#define FW_STACK_MARGIN (FW_RAM_SIZE > 2048 ? 320 : 200)

/* What a routine must find free, for an interrupt and a small call. */
#define FW_STACK_SLACK 48

#ifndef FW_HEAP_START
extern char __heap_start;
#define FW_HEAP_START (&__heap_start)
#endif

#define FW_FREE_LINKS 1
#define FW_BLOCK_OVERHEAD 2

#define FW_SPIN(cycles) __builtin_avr_delay_cycles(cycles)

#define FW_UNINTERRUPTED(step)                                                                     \
    do {                                                                                           \
        __asm__ volatile("cli" : : : "memory");                                                    \
        (step);                                                                                    \
        __asm__ volatile("sei" : : : "memory");                                                    \
    } while (0)

#define FW_CALL_ON_STACK(function, top)                                                            \
    __asm__ volatile("in __tmp_reg__, __SREG__\n\tcli\n\tout __SP_H__, %B1\n\t"                    \
                     "out __SREG__, __tmp_reg__\n\tout __SP_L__, %A1\n\ticall"                     \
                     :                                                                             \
                     : "z"(function), "r"((top)-1)                                                 \
                     : "memory")

// ---- Flash ----

#define FW_FLASH const __flash
/* For a pointer to either flash or RAM. */
#define FW_ANYWHERE __memx

/* A string literal that stays in flash. */
#define FW_TEXT(literal)                                                                           \
    (__extension__({                                                                               \
        static FW_FLASH char fw_text[] = literal;                                                  \
        &fw_text[0];                                                                               \
    }))

#define FW_IS_LITERAL(text) __builtin_types_compatible_p(__typeof__(text), char[sizeof(text)])

#define FW_IF_LITERAL(text, then, otherwise)                                                       \
    __builtin_choose_expr(FW_IS_LITERAL(text), then, otherwise)

#define rt_trap(at, format, ...)                                                                   \
    FW_IF_LITERAL(format, fw_trap_from_flash, fw_trap)                                             \
    (at, FW_IF_LITERAL(format, FW_TEXT(FW_IF_LITERAL(format, format, "")), format), ##__VA_ARGS__)

// ---- Ports ----

/* The address of a port's PIN register, which DDR and PORT follow. There is no port I. */
#ifdef __AVR_ATmega32__
#define FW_PORT_ADDRESS(port) (0x39 - 3 * (port))
#elif FW_PORTS < 0x80
#define FW_PORT_ADDRESS(port) (0x20 + 3 * (port))
#else
#define FW_PORT_ADDRESS(port)                                                                      \
    ((port) < 7 ? 0x20 + 3 * (port) : (port) == 7 ? 0x100 : 0x103 + 3 * ((port)-9))
#endif

#define FW_PORT_REGISTER(port, offset) ((volatile uint8_t *)FW_PORT_ADDRESS(port))[offset]

#define fw_inputs(port) FW_PORT_REGISTER(port, 0)
#define fw_outputs(port) FW_PORT_REGISTER(port, 1)
#define fw_levels(port) FW_PORT_REGISTER(port, 2)
#define fw_set_outputs(port, bits) (fw_outputs(port) = (bits))
#define fw_set_levels(port, bits) (fw_levels(port) = (bits))

/* From 0 to 1023. A line that has no converter gives 0. */
uint16_t fw_measure(uint8_t line);

void fw_set_baud(uint32_t baud);

/* The outputs are 0 and 1. Tells whether the frequency can be made. */
bool fw_open_pwm(uint8_t index, float frequency, bool is_centred);
void fw_set_pwm(uint8_t index, float percent);

// ---- Timer 2 is the stopwatch, or else the pace ----

#define FW_WATCH_RATE (FW_CLOCK >> 3)
#define FW_LONGEST_SPAN 128

typedef uint8_t fw_count;

/* Interrupts wait while it runs, as on ZBasic's own devices. */
void fw_start_watch(void);
void fw_stop_watch(void);

#define fw_watch_span(from, to) ((fw_count)((to) - (from)))
#define fw_watch_sum(from, span) ((fw_count)((from) + (span)))

#define FW_LONGEST_PACE 256
#define FW_SHORTEST_PACE(channels) (18U + 11U * (channels))

void fw_set_pace(uint32_t counts);

// ---- The registers whose names differ ----

#ifdef __AVR_ATmega32__
#define FW_UART(name, letter) name##letter
#define FW_TIMER(name) name
#define FW_TIMER_CONTROL TCCR0
#else
#define FW_UART(name, letter) name##0##letter
#define FW_TIMER(name) name##0
#define FW_TIMER_CONTROL TCCR0B
#endif

#if defined(__AVR_ATmega32__)
#define FW_RECEIVED_VECTOR USART_RXC_vect
#elif defined(__AVR_ATmega328P__)
#define FW_RECEIVED_VECTOR USART_RX_vect
#else
#define FW_RECEIVED_VECTOR USART0_RX_vect
#endif
