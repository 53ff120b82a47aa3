// The Cortex-M3. What differs between boards is in a board_NAME.h for each.
#pragma once

#include "firmware/run.h"

#define FW_TICK_CYCLES (FW_CLOCK / 1000)

#ifndef FW_TASK_STACK
#define FW_TASK_STACK ((FW_RAM_SIZE > 65536 ? 32768 : 2048) + FW_TASK_ARRAYS)
#endif

/* What the heap leaves free below the stack. */
#define FW_STACK_MARGIN (FW_RAM_SIZE > 65536 ? 32768 : 2048)

/* What a routine must find free, for an interrupt and a call of the runtime. */
#define FW_STACK_SLACK 384

/* The linker script gives these. */
#ifndef FW_HEAP_START
extern char fw_data_image[], fw_data_start[], fw_data_end[], fw_bss_end[];
#define FW_HEAP_START fw_bss_end
#endif

#define FW_FREE_LINKS 2
#define FW_BLOCK_OVERHEAD 12

#define FW_ANYWHERE
#define FW_FLASH const
#define FW_TEXT(literal) (literal)

#define FW_REGISTER(address) (*(volatile uint32_t *)(address))

#define FW_SYSTICK_CONTROL FW_REGISTER(0xE000E010)
#define FW_SYSTICK_RELOAD FW_REGISTER(0xE000E014)
#define FW_SYSTICK_COUNT FW_REGISTER(0xE000E018)
#define FW_ENABLED_INTERRUPTS FW_REGISTER(0xE000E100)
#define FW_SYSTICK_IS_PENDING ((FW_REGISTER(0xE000ED04) >> 26 & 1) != 0)

#define FW_SPIN(cycles)                                                                            \
    for (uint32_t fw_left = (cycles) / 3; fw_left > 0; fw_left--)                                  \
    __asm__ volatile("")

#define FW_UNINTERRUPTED(step)                                                                     \
    do {                                                                                           \
        __asm__ volatile("cpsid i" : : : "memory");                                                \
        (step);                                                                                    \
        __asm__ volatile("cpsie i" : : : "memory");                                                \
    } while (0)

#define FW_CALL_ON_STACK(function, top)                                                            \
    __asm__ volatile("mov sp, %1\n\tblx %0" : : "r"(function), "r"((top) & ~7U) : "memory")

/* The direction and level registers of an AVR's ports, which the board's pins follow. */
extern uint8_t fw_port_outputs[12];
extern uint8_t fw_port_levels[12];

#define fw_outputs(port) fw_port_outputs[port]
#define fw_levels(port) fw_port_levels[port]
#define fw_inputs(port)                                                                            \
    ((uint8_t)((fw_board_read_port(port) & ~fw_outputs(port)) |                                    \
               (fw_levels(port) & fw_outputs(port))))
#define fw_set_outputs(port, bits) (fw_outputs(port) = (bits), fw_board_write_port(port))
#define fw_set_levels(port, bits) (fw_levels(port) = (bits), fw_board_write_port(port))

// ---- The stopwatch is SysTick, and interrupts are too short to disturb it ----

#define FW_WATCH_RATE FW_CLOCK
#define FW_LONGEST_SPAN (FW_TICK_CYCLES / 2)

typedef uint32_t fw_count;

#define fw_start_watch() ((void)0)
#define fw_stop_watch() ((void)0)

/* The cycles since the last tick. The timer interrupts as it reaches 0, and starts again a cycle
   later. */
static inline FW_INLINE fw_count fw_read_watch(void) {
    const uint32_t count = FW_SYSTICK_COUNT;
    return count != 0 ? FW_TICK_CYCLES - count : 0;
}

static inline FW_INLINE fw_count fw_watch_span(fw_count from, fw_count to) {
    return to >= from ? to - from : to + FW_TICK_CYCLES - from;
}

static inline FW_INLINE fw_count fw_watch_sum(fw_count from, fw_count span) {
    return from + span < FW_TICK_CYCLES ? from + span : from + span - FW_TICK_CYCLES;
}

// ---- The pace ----

#define FW_LONGEST_PACE FW_TICK_CYCLES
#define FW_SHORTEST_PACE(channels) (100U + 80U * (channels))

void fw_set_pace(uint32_t counts);

/* There is no calendar, so these only serve to seed random numbers. */
#define time(result) fw_time()
#define clock() fw_time()
