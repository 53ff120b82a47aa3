#include "firmware/guarded.h"

/* With a first value it lies lower in RAM, where an overflow reaches it later. */
rt_line fw_stack_line = 1;

/* Where the seal is. It follows the floor when that moves. An overflow may have reached these too,
   so the second is the first's complement. */
static uintptr_t fw_seal, fw_seal_inverse = UINTPTR_MAX;

#define FW_SEAL_SIZE (FW_SEAL_WORDS * sizeof(unsigned))

static inline FW_INLINE uintptr_t fw_stack_floor(void) {
    return fw_main_stack != 0 ? fw_coroutine_stack : fw_heap_top();
}

void fw_check_stack(rt_line at) {
    fw_stack_line = at;
    if (RT_STACK_POINTER() < fw_stack_floor() + FW_SEAL_SIZE + FW_STACK_SLACK) {
        FW_FAIL_STACK(at);
    }
}

/* What fw_stack_line is during the report, when nothing else in RAM can be trusted. */
enum { FW_HAS_OVERFLOWED = -0x5A5A };

void fw_check_seal(void) {
    const unsigned mark = (unsigned)0xC35AA53CUL;
    const uintptr_t floor = fw_stack_floor();
    bool is_broken =
        RT_STACK_POINTER() < floor + FW_SEAL_SIZE || fw_seal != (uintptr_t)~fw_seal_inverse;
    for (volatile unsigned *word = (volatile unsigned *)floor;
         (uintptr_t)word < floor + FW_SEAL_SIZE && !is_broken; word++) {
        is_broken = floor == fw_seal && *word != mark;
        *word = mark;
    }
    fw_seal = floor;
    fw_seal_inverse = ~floor;
    if (is_broken && fw_stack_line != FW_HAS_OVERFLOWED) {
        FW_FAIL_STACK(fw_stack_line);
    }
}

void fw_report_overflow(void) {
    const bool is_task = fw_main_stack != 0;
    const rt_line at = fw_stack_line;
    fw_stack_line = FW_HAS_OVERFLOWED;
    fw_main_stack = fw_seal = 0;
    fw_seal_inverse = UINTPTR_MAX;
    fw_report_place(at);
    fw_report_text(is_task ? FW_TEXT("stack overflow: this task needs a larger FW_TASK_STACK\n")
                           : FW_TEXT("stack overflow: the calls nest too deep for the free RAM\n"),
                   -1);
    rt_halt(RT_STATUS_TRAP);
}
