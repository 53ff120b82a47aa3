// glibc's checked longjmp takes a jump to another task for a fault.
#undef _FORTIFY_SOURCE

#include "custom/run.h"

#include "core/checks.h"
#include "custom/board.h"
#include "custom/time.h"

#include <setjmp.h>

static struct {
    jmp_buf end;
    int status;
} fw_this_run;

uintptr_t fw_stack_top;
static fw_extent fw_stack;

static RT_NORETURN void fw_end(int status) {
    fw_this_run.status = status;
    longjmp(fw_this_run.end, 1);
}

FW_EXPORT void program_stop(int status) {
    fw_end(status);
}

int fw_run(rt_procedure *program) {
    FW_NEEDS(program_stop);
    fw_forget();
    fw_stack_top = fw_stack_pointer();
    if (setjmp(fw_this_run.end) == 0) {
        fw_keep_time();
        program();
        rt_halt(0);
    }
    return fw_this_run.status;
}

// ---- The stack, which grows downwards ----

static uintptr_t fw_own_frame(void) {
    volatile char local = 0;
    volatile uintptr_t address = (uintptr_t)&local;
    return address;
}

/* Through the pointer, the call cannot be inlined. */
uintptr_t fw_stack_pointer(void) {
    uintptr_t (*volatile own_frame)(void) = fw_own_frame;
    return own_frame();
}

fw_extent *fw_running_stack(void) {
    if (fw_stack.top == 0) {
        fw_stack.top = fw_stack_top;
        fw_stack.floor = fw_stack_top - board_stack_size();
    }
    return &fw_stack;
}

/* A quarter is left for what lies between two checks. */
bool fw_is_too_deep(uintptr_t frame) {
    const fw_extent *stack = fw_running_stack();
    rt_latest_frame = frame;
    return fw_stack_pointer() < stack->floor + (stack->top - stack->floor) / 4;
}
