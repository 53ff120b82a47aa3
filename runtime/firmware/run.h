// Firmware runs once, so nothing is released at its end.
#pragma once

#include "firmware/chip.h"

#define rt_at_end(finish) ((void)(finish))

/* Where a run-time error's text goes. */
void fw_report(uint8_t byte);
/* Its format is that of printf, without widths. */
RT_NORETURN void fw_trap(rt_line at, const char *format, ...);
RT_NORETURN void fw_trap_from_flash(rt_line at, FW_FLASH char *format, ...);

#define rt_trap fw_trap

/* The bytes of arrays and records in a task's deepest chain of calls. */
#ifndef FW_TASK_ARRAYS
#define FW_TASK_ARRAYS 0
#endif

/* The main stack's pointer while a coroutine runs on its own, and the low end of that one. */
extern uintptr_t fw_main_stack;
extern uintptr_t fw_coroutine_stack;

#define rt_stack_limit                                                                             \
    (fw_main_stack != 0 ? fw_coroutine_stack + FW_TASK_STACK / 3 : fw_heap_top() + FW_STACK_MARGIN)

/* Ends the run if the stack has overflowed, where that is watched for. */
#define FW_WATCH_STACK() ((void)0)

/* The heap grows towards the stack, and no further than this. */
#define FW_HEAP_LIMIT()                                                                            \
    ((fw_main_stack != 0 ? fw_main_stack : RT_STACK_POINTER()) - FW_STACK_MARGIN)

/* How far the heap could still grow. */
size_t fw_free_memory(void);

/* Waits until fw_time gives this. */
void fw_wait_until(board_time moment);

/* Set by each of the clock's interrupts. */
extern volatile bool fw_has_ticked;
/* The time of the latest. */
extern volatile board_time fw_ticked_at;

/* The time between two, in 65536ths. */
#define FW_TICK_TIME ((uint64_t)FW_TIME_UNITS * FW_TICK_CYCLES * 65536 / FW_CLOCK)

void fw_tick(void);
