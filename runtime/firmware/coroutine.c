// Each coroutine has FW_TASK_STACK bytes from the heap.

#include "core/coroutine.h"

#include "core/scope.h"
#include "firmware/run.h"

enum { FW_STACK_SEAL = 0x5A3C };

struct rt_coroutine {
    jmp_buf registers;
    rt_cleanups cleanups;
    void (*entry)(void *context);
    void *context;
    rt_line at;
    bool has_started, is_free;
    struct rt_coroutine *older;
    uint16_t seal; /* The stack follows it, and would write over it first. */
};

static struct { rt_coroutine first, *running, *newest; } rt_coroutines;

static void rt_enter_coroutine(void) {
    FW_WATCH_STACK();
    rt_coroutines.running->entry(rt_coroutines.running->context);
    rt_halt(0);
}

rt_coroutine *rt_new_coroutine(void (*entry)(void *context), void *context, rt_line at) {
    rt_coroutine *spare = rt_coroutines.newest;
    while (spare != NULL && (!spare->is_free || spare == rt_coroutines.running)) {
        spare = spare->older;
    }
    if (spare == NULL) {
        spare = rt_allocate(sizeof *spare + FW_TASK_STACK, at);
        spare->older = rt_coroutines.newest;
        rt_coroutines.newest = spare;
    }
    spare->entry = entry;
    spare->context = context;
    spare->at = at;
    spare->has_started = spare->is_free = false;
    spare->seal = FW_STACK_SEAL;
    return spare;
}

static rt_coroutine *fw_or_first(rt_coroutine *coroutine) {
    return coroutine != NULL ? coroutine : &rt_coroutines.first;
}

static void rt_enter_running(void) {
    rt_coroutine *next = rt_coroutines.running;
    rt_pending = fw_or_first(next)->cleanups;
    fw_main_stack = next != NULL ? fw_main_stack : 0;
    fw_coroutine_stack = (uintptr_t)next + sizeof *next;
    if (next != NULL && !next->has_started) {
        next->has_started = true;
        FW_CALL_ON_STACK(rt_enter_coroutine, fw_coroutine_stack + FW_TASK_STACK);
    }
    longjmp(fw_or_first(next)->registers, 1);
}

void rt_resume(rt_coroutine *next) {
    rt_coroutine *last = rt_coroutines.running;
    if (next == last) {
        return;
    }
    FW_WATCH_STACK();
    if (last == NULL) {
        fw_main_stack = RT_STACK_POINTER();
    } else if (last->seal != FW_STACK_SEAL) {
        rt_trap(last->at, "stack overflow: this task needs a larger FW_TASK_STACK");
    }
    fw_or_first(last)->cleanups = rt_pending;
    rt_coroutines.running = next;
    if (setjmp(fw_or_first(last)->registers) == 0) {
        rt_enter_running();
    }
    FW_WATCH_STACK();
}

void rt_free_coroutine(rt_coroutine *coroutine) {
    if (coroutine == rt_coroutines.running) {
        rt_release(rt_pending.count);
    } else {
        const rt_cleanups own = rt_pending;
        rt_pending = coroutine->cleanups;
        rt_release(rt_pending.count);
        coroutine->cleanups = rt_pending;
        rt_pending = own;
    }
    coroutine->is_free = true;
}
