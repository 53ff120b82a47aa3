#include "core/faults.h"

#include <stdlib.h>
#include <string.h>

#if RT_IS_UNIX
enum { RT_FAULTS = 5 };
static const int rt_fault_signals[RT_FAULTS] = {SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGABRT};

static struct {
    struct sigaction usual_actions[RT_FAULTS];
    stack_t usual_stack;
    char stack[128 * 1024];
    int runs; /* A host may keep several alive. */
} rt_faults;

static void rt_restore_signals(void) {
    for (int i = 0; i < RT_FAULTS; i++) {
        sigaction(rt_fault_signals[i], &rt_faults.usual_actions[i], NULL);
    }
    sigaltstack(&rt_faults.usual_stack, NULL);
}

static void rt_release_faults(void) {
    if (--rt_faults.runs == 0) {
        rt_restore_signals();
    }
}

/* The C library has found its heap damaged, so nothing more can be done in this process. */
static void rt_end_process(RT_UNUSED int status) {
    _Exit(RT_STATUS_TRAP);
}

static void rt_on_fault(int number) {
    if (!rt_is_attempting ||
        RT_STACK_POINTER() - (uintptr_t)rt_faults.stack >= sizeof rt_faults.stack) {
        rt_restore_signals(); /* The fault is another thread's, or a host's. */
        raise(number);
        return;
    }
    if (number == SIGABRT) {
        rt_before_halt(rt_end_process);
    }
    rt_trap(RT_NO_LINE,
            number == SIGFPE
                ? "an arithmetic fault, such as a division by zero"
                : "the program reached outside its memory; --checks on may find the line");
}

static void rt_handle_faults(void) {
    stack_t stack;
    struct sigaction action;
    rt_at_end(rt_release_faults);
    if (rt_faults.runs++ > 0) {
        return;
    }
    memset(&stack, 0, sizeof stack);
    stack.ss_sp = rt_faults.stack;
    stack.ss_size = sizeof rt_faults.stack;
    sigaltstack(&stack, &rt_faults.usual_stack);
    memset(&action, 0, sizeof action);
    action.sa_handler = rt_on_fault;
    action.sa_flags = SA_ONSTACK | SA_NODEFER;
    for (int i = 0; i < RT_FAULTS; i++) {
        sigaction(rt_fault_signals[i], &action, &rt_faults.usual_actions[i]);
    }
}
#define RT_HANDLE_FAULTS() rt_handle_faults()
#else
#define RT_HANDLE_FAULTS() ((void)0)
#endif

void rt_catch_faults(void) {
    RT_HANDLE_FAULTS();
}
