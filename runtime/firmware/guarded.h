// Noticing that the stack has overflowed, in a program that might get so far. Routines compare its
// pointer with its floor. The runtime's own calls go deeper and do not, so a seal lies on the
// floor, and is looked at before anything is sent, awaited or allocated.
#pragma once

#include "firmware/run.h"

void fw_check_stack(rt_line at);

/* For a large frame, below which a call might write on the variables, or find no RAM at all. */
#define FW_CHECK_FRAME(at)                                                                         \
    do {                                                                                           \
        if ((intptr_t)RT_STACK_POINTER() < (intptr_t)FW_HEAP_START + FW_STACK_SLACK) {             \
            FW_FAIL_STACK(at);                                                                     \
        }                                                                                          \
        fw_check_stack(at);                                                                        \
    } while (0)

/* Publishing an address in the frame keeps the compiler from making endless recursion a loop. */
#define RT_CHECK_STACK(at) (rt_latest_frame = (uintptr_t)(char[1]){0}, fw_check_stack(at))

#define FW_WATCH_STACK() fw_check_seal()
void fw_check_seal(void);

/* The routine that was last entered. */
extern rt_line fw_stack_line;

/* The error needs a stack too, so it takes the whole of the main one. */
#define FW_FAIL_STACK(at)                                                                          \
    do {                                                                                           \
        fw_stack_line = (at);                                                                      \
        FW_CALL_ON_STACK(fw_report_overflow, (uintptr_t)FW_RAM_START + FW_RAM_SIZE);               \
        __builtin_unreachable();                                                                   \
    } while (0)
RT_NORETURN void fw_report_overflow(void);
