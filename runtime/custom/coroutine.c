// Coroutines with no assembly. Their stacks are slices of the caller's, taken from its far end
// towards the main coroutine. That one reaches a new slice by calling itself down to it, and from
// then on setjmp and longjmp are enough. The frames on the way down are never returned to.

#include "core/coroutine.h"

#include "core/scope.h"
#include "custom/board.h"
#include "custom/run.h"

enum { FW_STACK_SEAL = 0x5A };
enum { FW_GO_ON = 1, FW_LEAD_THE_WAY };

struct rt_coroutine {
    jmp_buf registers;
    rt_cleanups cleanups;
    fw_extent stack;
    void (*entry)(void *context);
    void *context;
    jmp_buf *beginning; /* It lies at the top of the slice, once that has been reached. */
    rt_line at;
    bool has_started, is_free;
    struct rt_coroutine *older;
};

static struct { rt_coroutine first, *running, *newest; } rt_coroutines;

static rt_coroutine *fw_or_first(rt_coroutine *coroutine) {
    return coroutine != NULL ? coroutine : &rt_coroutines.first;
}

/* The last byte of a stack, which an overflow is likely to change. */
static volatile uint8_t *fw_seal_of(const rt_coroutine *coroutine) {
    return (volatile uint8_t *)coroutine->stack.floor;
}

/* A slice whose coroutine has ended serves the next, which begins here again. */
static void fw_begin(void) {
    jmp_buf beginning;
    rt_coroutines.running->beginning = &beginning;
    *fw_seal_of(rt_coroutines.running) = FW_STACK_SEAL;
    *fw_seal_of(&rt_coroutines.first) = FW_STACK_SEAL;
    setjmp(beginning);
    rt_coroutines.running->has_started = true;
    rt_coroutines.running->entry(rt_coroutines.running->context);
    rt_halt(0);
}

/* What is volatile here keeps each call from being inlined or made a jump. */
static void fw_descend(void) {
    volatile char step[2 * sizeof(void *)];
    void (*volatile next)(void) =
        (uintptr_t)step + sizeof step > rt_coroutines.running->stack.top ? fw_descend : fw_begin;
    step[0] = 0;
    next();
    step[1] = step[0];
}

/* Only the main coroutine has nothing but free stack between it and the new slice. */
static void fw_lead_the_way(void) {
    fw_extent *rest = &rt_coroutines.first.stack;
    rt_coroutine *next = rt_coroutines.running;
    const size_t size = board_task_stack_size();
    if (fw_stack_pointer() < rest->floor + size + size / 2) {
        rt_trap(next->at, "stack overflow: another task needs a larger board_stack_size");
    }
    next->stack.floor = rest->floor;
    next->stack.top = rest->floor += size;
    *fw_running_stack() = next->stack;
    fw_descend();
}

static void fw_enter_running(void) {
    rt_coroutine *next = fw_or_first(rt_coroutines.running);
    rt_pending = next->cleanups;
    *fw_running_stack() = next->stack;
    if (next->has_started || next == &rt_coroutines.first) {
        longjmp(next->registers, FW_GO_ON);
    }
    if (next->beginning != NULL) {
        longjmp(*next->beginning, FW_GO_ON);
    }
    longjmp(rt_coroutines.first.registers, FW_LEAD_THE_WAY);
}

static void fw_leave_running(rt_coroutine *next) {
    rt_coroutine *last = fw_or_first(rt_coroutines.running);
    if (last->stack.top != 0 && *fw_seal_of(last) != FW_STACK_SEAL) {
        rt_trap(last->entry != NULL ? last->at : next->at, "stack overflow: %s needs a larger %s",
                last->entry != NULL ? "this task" : "the main task",
                last->entry != NULL ? "board_task_stack_size" : "board_stack_size");
    }
    last->cleanups = rt_pending;
    last->stack = *fw_running_stack();
}

void rt_resume(rt_coroutine *next) {
    rt_coroutine *last = rt_coroutines.running;
    if (next == last) {
        return;
    }
    fw_leave_running(next);
    rt_coroutines.running = next;
    switch (setjmp(fw_or_first(last)->registers)) {
    case 0:
        fw_enter_running();
        break;
    case FW_LEAD_THE_WAY:
        fw_lead_the_way();
        break;
    default:
        break;
    }
}

rt_coroutine *rt_new_coroutine(void (*entry)(void *context), void *context, rt_line at) {
    rt_coroutine *spare = rt_coroutines.newest;
    while (spare != NULL && (!spare->is_free || spare == rt_coroutines.running)) {
        spare = spare->older;
    }
    if (spare == NULL) {
        spare = (rt_coroutine *)rt_allocate(sizeof *spare, at);
        spare->older = rt_coroutines.newest;
        rt_coroutines.newest = spare;
    }
    spare->entry = entry;
    spare->context = context;
    spare->at = at;
    spare->has_started = spare->is_free = false;
    return spare;
}
