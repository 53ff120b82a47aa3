// swapcontext makes a system call, so a context only starts a coroutine, and longjmp switches. A
// fortified longjmp would take the change of stack for an attack.
#undef _FORTIFY_SOURCE

#include "core/coroutine.h"

#include "core/scope.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <ucontext.h>

#ifdef __has_feature
#define RT_HAS_ASAN __has_feature(address_sanitizer)
#elif defined(__SANITIZE_ADDRESS__)
#define RT_HAS_ASAN 1
#else
#define RT_HAS_ASAN 0
#endif

#if RT_HAS_ASAN
void __sanitizer_start_switch_fiber(void **, const void *, size_t);
void __sanitizer_finish_switch_fiber(void *, const void **, size_t *);
#define RT_LEAVE_STACK(next) __sanitizer_start_switch_fiber(NULL, (next)->stack, (next)->stack_size)
#define RT_ENTER_STACK(last)                                                                       \
    __sanitizer_finish_switch_fiber(NULL, &(last)->stack, &(last)->stack_size)
#else
#define RT_LEAVE_STACK(next) ((void)0)
#define RT_ENTER_STACK(last) ((void)0)
#endif

enum { RT_COROUTINE_STACK = 1024 * 1024, RT_STACK_GUARD = 64 * 1024 };

typedef struct rt_thread {
    jmp_buf registers;
    const void *stack;
    size_t stack_size;
    uintptr_t stack_limit;
    rt_cleanups cleanups;
} rt_thread;

/* Its stack follows it in memory. */
struct rt_coroutine {
    rt_thread thread;
    ucontext_t start;
    void (*entry)(void *context);
    void *context;
    bool has_started, is_free;
    struct rt_coroutine *older;
};

static struct {
    rt_thread first, *suspended;
    rt_coroutine *running, *newest;
    bool is_halting;
    int status;
} rt_coroutines;

/* Near the stack's far end lie pages on which an unchecked overflow faults. */
static void rt_guard_stack(rt_coroutine *coroutine, int access) {
    char *stack = (char *)(coroutine + 1);
    mprotect(stack + (RT_STACK_GUARD - (uintptr_t)stack % RT_STACK_GUARD), RT_STACK_GUARD, access);
}

static void rt_free_coroutines(void) {
    while (rt_coroutines.newest != NULL) {
        rt_coroutine *coroutine = rt_coroutines.newest;
        rt_coroutines.newest = coroutine->older;
        rt_guard_stack(coroutine, PROT_READ | PROT_WRITE);
        free(coroutine);
    }
    memset(&rt_coroutines, 0, sizeof rt_coroutines);
}

/* A run ends on the stack on which it began. */
static void rt_halt_coroutines(int status) {
    rt_coroutines.status = status;
    rt_coroutines.is_halting = true;
    rt_resume(NULL);
}

static void rt_enter_coroutine(void) {
    RT_ENTER_STACK(rt_coroutines.suspended);
    rt_coroutines.running->entry(rt_coroutines.running->context);
    rt_halt(0);
}

/* One that is free, or else a new one. The running one's stack is still in use. */
static rt_coroutine *rt_spare_coroutine(rt_line at) {
    rt_coroutine *spare = rt_coroutines.newest;
    while (spare != NULL && (!spare->is_free || spare == rt_coroutines.running)) {
        spare = spare->older;
    }
    if (spare == NULL) {
        if ((spare = calloc(1, sizeof *spare + RT_COROUTINE_STACK)) == NULL) {
            rt_trap(at, "out of memory");
        }
        rt_guard_stack(spare, PROT_NONE);
        spare->older = rt_coroutines.newest;
        rt_coroutines.newest = spare;
        rt_at_end(rt_free_coroutines);
        rt_before_halt(rt_halt_coroutines);
    }
    return spare;
}

static void rt_prepare_start(rt_coroutine *coroutine) {
    getcontext(&coroutine->start);
    coroutine->start.uc_stack.ss_sp = coroutine + 1;
    coroutine->start.uc_stack.ss_size = RT_COROUTINE_STACK;
    makecontext(&coroutine->start, rt_enter_coroutine, 0);
}

rt_coroutine *rt_new_coroutine(void (*entry)(void *context), void *context, rt_line at) {
    rt_coroutine *coroutine = rt_spare_coroutine(at);
    coroutine->thread.stack = coroutine + 1;
    coroutine->thread.stack_size = RT_COROUTINE_STACK;
    coroutine->thread.stack_limit = (uintptr_t)(coroutine + 1) + RT_COROUTINE_STACK / 4;
    coroutine->entry = entry;
    coroutine->context = context;
    coroutine->has_started = coroutine->is_free = false;
    rt_prepare_start(coroutine);
    return coroutine;
}

static rt_thread *rt_thread_of(rt_coroutine *coroutine) {
    return coroutine != NULL ? &coroutine->thread : &rt_coroutines.first;
}

static void rt_enter_running(void) {
    rt_coroutine *next = rt_coroutines.running;
    rt_thread *thread = rt_thread_of(next);
    rt_stack_limit = thread->stack_limit;
    rt_pending = thread->cleanups;
    RT_LEAVE_STACK(thread);
    if (next != NULL && !next->has_started) {
        next->has_started = true;
        setcontext(&next->start);
    }
    longjmp(thread->registers, 1);
}

void rt_resume(rt_coroutine *next) {
    if (next == rt_coroutines.running) {
        return;
    }
    rt_coroutines.suspended = rt_thread_of(rt_coroutines.running);
    rt_coroutines.suspended->stack_limit = rt_stack_limit;
    rt_coroutines.suspended->cleanups = rt_pending;
    rt_coroutines.running = next;
    if (setjmp(rt_coroutines.suspended->registers) == 0) {
        rt_enter_running();
    }
    RT_ENTER_STACK(rt_coroutines.suspended);
    if (rt_coroutines.is_halting) {
        rt_halt(rt_coroutines.status);
    }
}

void rt_free_coroutine(rt_coroutine *coroutine) {
    if (coroutine == rt_coroutines.running) {
        rt_release(rt_pending.count);
    } else {
        const rt_cleanups own = rt_pending;
        rt_pending = coroutine->thread.cleanups;
        rt_release(rt_pending.count);
        coroutine->thread.cleanups = rt_pending;
        rt_pending = own;
    }
    coroutine->is_free = true;
}
