#include "zbasic/tasks.h"

#include "core/coroutine.h"
#include "core/heap.h"
#include "zbasic/memory.h"
#include "zbasic/reset.h"

#include <string.h>

enum { ZB_MOST_DEVICES = 5 };

typedef struct zb_task {
    struct zb_task *next; /* In the ring. */
    const void *stack;
    rt_coroutine *coroutine;
    rt_procedure *entry;
    void (*entry_with)(void *);
    void *arguments;
    size_t size;

    uint8_t status;
    bool is_waiting, awaits_outside;
    board_time wakes_at;
    rt_line waits_at;
} zb_task;

static struct {
    zb_task main, *running, *urgent;
    zb_task departed; /* Stands in for a running task that has ended. */
    board_time turn_ends;
    bool is_locked, is_resetting;
    /* Only a program that calls tasks needs coroutines. */
    void (*resume)(rt_coroutine *next);
    void (*dispose)(rt_coroutine *coroutine);
    jmp_buf *restart;

    struct {
        zb_device_step *step;
        bool is_endless;
    } devices[ZB_MOST_DEVICES];
    uint8_t device_count;
    board_time next_step, next_needed_step;
} zb_tasks;

static void zb_forget_tasks(void) {
    memset(&zb_tasks, 0, sizeof zb_tasks);
}

static zb_task *zb_running(void) {
    if (zb_tasks.running == NULL) {
        zb_at_reset(zb_forget_tasks);
        zb_tasks.running = zb_tasks.main.next = &zb_tasks.main;
        zb_tasks.next_step = zb_tasks.next_needed_step = BOARD_NEVER;
    }
    return zb_tasks.running;
}

/* The ring as a list that begins with Main. */
static zb_task *zb_next_task(const zb_task *task) {
    return task->next != &zb_tasks.main ? task->next : NULL;
}

static void zb_wake(zb_task *task) {
    task->is_waiting = false;
    task->status = ZB_TASK_READY;
}

static board_time zb_earlier(board_time a, board_time b) {
    return a < b ? a : b;
}

static board_time zb_next_tick(void) {
    return (board_now / ZB_TICK + 1) * ZB_TICK;
}

// ---- Devices ----

static void zb_on_alarm(void);

static void zb_set_alarm(void) {
    const bool takes_turns = zb_tasks.main.next != &zb_tasks.main;
    const board_time turn = takes_turns ? zb_tasks.turn_ends : BOARD_NEVER;
    const bool is_due = zb_tasks.urgent != NULL || zb_tasks.is_resetting;
    board_set_alarm(is_due ? board_now : zb_earlier(turn, zb_tasks.next_step), zb_on_alarm);
}

static void zb_ask_devices(void) {
    zb_tasks.next_step = zb_tasks.next_needed_step = BOARD_NEVER;
    for (uint8_t i = 0; i < zb_tasks.device_count; i++) {
        const board_time next = zb_tasks.devices[i].step();
        zb_tasks.next_step = zb_earlier(zb_tasks.next_step, next);
        if (!zb_tasks.devices[i].is_endless) {
            zb_tasks.next_needed_step = zb_earlier(zb_tasks.next_needed_step, next);
        }
    }
}

/* The program's work is charged in lumps, but each step of a device happens at its own time. */
static void zb_catch_up(void) {
    const board_time now = board_now;
    while (zb_tasks.device_count > 0 && zb_tasks.next_step <= now) {
        board_now = zb_tasks.next_step;
        zb_ask_devices();
    }
    board_now = now;
}

void zb_step_devices(void) {
    if (zb_tasks.device_count > 0) {
        zb_catch_up();
        zb_ask_devices();
        zb_set_alarm();
    }
}

void zb_start_device(zb_device_step *step, bool is_endless) {
    uint8_t i = 0;
    zb_running();
    while (i < zb_tasks.device_count && zb_tasks.devices[i].step != step) {
        i++;
    }
    zb_tasks.devices[i].step = step;
    zb_tasks.devices[i].is_endless = is_endless;
    zb_tasks.device_count += i == zb_tasks.device_count;
    zb_step_devices();
}

board_time zb_next_device_step(void) {
    return zb_tasks.device_count > 0 ? zb_tasks.next_step : BOARD_NEVER;
}

void zb_busy_until(board_time time) {
    while (zb_next_device_step() < time) {
        board_wait_until(zb_tasks.next_step);
        zb_catch_up();
    }
    board_wait_until(time);
    zb_catch_up();
}

// ---- Taking turns ----

static void zb_switch_to(zb_task *next) {
    const bool is_another = next != zb_tasks.running;
    zb_tasks.running = next;
    zb_tasks.urgent = NULL;
    zb_tasks.turn_ends = zb_next_tick();
    zb_set_alarm();
    if (is_another) {
        zb_tasks.resume(next->coroutine);
    }
    if (zb_tasks.is_resetting) {
        if (zb_tasks.restart == NULL) { /* A library has no Main to go back to. */
            rt_halt(0);
        }
        longjmp(*zb_tasks.restart, 1);
    }
}

static bool zb_can_run(zb_task *task) {
    if (task->is_waiting && task->wakes_at <= board_now) {
        zb_wake(task);
    }
    return !task->is_waiting;
}

/* Nothing will ever run again. That is the program's end, unless its tasks wait for one another. */
static RT_NORETURN void zb_come_to_rest(void) {
    const zb_task *first = &zb_tasks.main;
    bool is_deadlock = first->status != ZB_TASK_HALTED;
    for (const zb_task *task = first; task != NULL; task = zb_next_task(task)) {
        is_deadlock &= !task->awaits_outside;
    }
    if (is_deadlock && first->next == first) {
        rt_trap(first->waits_at,
                "deadlock: Main waits here for a queue, and there is no other task");
    } else if (is_deadlock) {
        rt_trap(first->waits_at,
                "deadlock: Main waits here for a queue, and every other task waits too");
    }
    if (board_time_limit() != BOARD_NEVER) {
        zb_busy_until(board_time_limit());
    }
    rt_halt(0);
}

/* Runs the first task that can run, looking round the ring from `first`. */
static void zb_schedule(zb_task *first) {
    for (;;) {
        zb_catch_up();
        if (zb_tasks.is_resetting || zb_tasks.urgent != NULL) {
            zb_switch_to(zb_tasks.is_resetting ? &zb_tasks.main : zb_tasks.urgent);
            return;
        }
        board_time soonest = BOARD_NEVER;
        zb_task *task = first;
        do {
            if (zb_can_run(task)) {
                zb_switch_to(task);
                return;
            }
            soonest = zb_earlier(soonest, task->wakes_at);
            task = task->next;
        } while (task != first);
        if (zb_earlier(soonest, zb_tasks.next_needed_step) == BOARD_NEVER) {
            zb_come_to_rest();
        }
        board_wait_until(zb_earlier(soonest, zb_tasks.next_step));
    }
}

static void zb_on_alarm(void) {
    zb_task *task = zb_running();
    const bool was_locked = zb_tasks.is_locked;
    zb_tasks.is_locked = false;
    zb_schedule(board_now >= zb_tasks.turn_ends && !was_locked ? task->next : task);
    zb_tasks.is_locked = was_locked;
}

void zb_suspend(uint8_t status, board_time until, bool awaits_outside, rt_line at) {
    zb_task *task = zb_running();
    zb_catch_up();
    task->status = status;
    task->is_waiting = true;
    task->wakes_at = until;
    task->awaits_outside = awaits_outside;
    task->waits_at = at;
    zb_tasks.is_locked = false;
    zb_step_devices();
    zb_schedule(task->next);
}

bool zb_has_waiter(uint8_t status) {
    const zb_task *task = &zb_tasks.main;
    while (task != NULL && !(task->is_waiting && task->status == status)) {
        task = zb_next_task(task);
    }
    return task != NULL;
}

bool zb_signal(uint8_t status) {
    bool has_woken = false;
    for (zb_task *task = &zb_tasks.main; task != NULL; task = zb_next_task(task)) {
        if (task->is_waiting && task->status == status) {
            zb_wake(task);
            zb_tasks.urgent = status != ZB_TASK_READY ? task : zb_tasks.urgent;
            has_woken = true;
        }
    }
    return has_woken;
}

// ---- Starting and ending ----

static zb_task *zb_find_task(const void *stack) {
    zb_task *task = &zb_tasks.main;
    zb_running();
    while (task != NULL && stack != NULL && task->stack != stack) {
        task = zb_next_task(task);
    }
    return task;
}

static void zb_dispose_of(zb_task *task) {
    zb_task *before = task;
    while (before->next != task) {
        before = before->next;
    }
    before->next = task->next;
    zb_tasks.urgent = zb_tasks.urgent != task ? zb_tasks.urgent : NULL;
    zb_tasks.dispose(task->coroutine);
    if (task->arguments != NULL) {
        rt_free(task->arguments, task->size, 0);
    }
    rt_free(task, sizeof *task, 0);
}

/* Main stays in the ring, halted: the run ends, or begins again, on its stack. */
static void zb_end_task(zb_task *task) {
    zb_task *next = task->next;
    const bool is_running = task == zb_tasks.running;
    task->status = ZB_TASK_HALTED;
    task->is_waiting = true;
    task->wakes_at = BOARD_NEVER;
    task->awaits_outside = false;
    if (task != &zb_tasks.main) {
        zb_dispose_of(task);
    }
    if (is_running) {
        zb_tasks.running = task == &zb_tasks.main ? task : &zb_tasks.departed;
        zb_tasks.is_locked = false;
        zb_schedule(next);
    }
}

static void zb_enter_task(void *context) {
    zb_task *task = (zb_task *)context;
    if (task->entry != NULL) {
        task->entry();
    } else {
        task->entry_with(task->arguments);
    }
    zb_end_task(task);
}

static zb_task *zb_add_task(const void *stack, rt_line at) {
    if (zb_find_task(stack) != NULL) {
        rt_trap(at, "this stack is still in use by another task");
    }
    zb_task *task = (zb_task *)rt_allocate(sizeof *task, at);
    task->stack = stack;
    task->coroutine = rt_new_coroutine(zb_enter_task, task, at);
    zb_tasks.turn_ends = zb_next_task(&zb_tasks.main) ? zb_tasks.turn_ends : zb_next_tick();
    task->next = zb_tasks.running->next;
    zb_tasks.running->next = task;
    zb_tasks.resume = rt_resume;
    zb_tasks.dispose = rt_free_coroutine;
    zb_set_alarm();
    return task;
}

void zb_call_task(rt_procedure *entry, const void *stack, rt_line at) {
    zb_add_task(stack, at)->entry = entry;
}

void zb_call_task_with(void (*entry)(void *), const void *arguments, size_t size, const void *stack,
                       rt_line at) {
    zb_task *task = zb_add_task(stack, at);
    task->entry_with = entry;
    task->size = size;
    task->arguments = memcpy(rt_allocate(size, at), arguments, size);
}

void zb_end_main(void) {
    zb_end_task(zb_running());
}

static void zb_dispose_of_others(void) {
    while (zb_tasks.main.next != &zb_tasks.main) {
        zb_dispose_of(zb_tasks.main.next);
    }
}

void zb_end_all_tasks(void) {
    zb_running();
    zb_dispose_of_others();
    zb_end_main();
}

void zb_run_from_reset(rt_procedure *start) {
    jmp_buf restart;
    if (setjmp(restart) != 0) {
        zb_dispose_of_others();
        zb_clear_state();
        zb_set_reset_flags(ZB_RESET_BY_WATCHDOG);
        board_wait_until(board_now + ZB_TICK);
    }
    zb_running();
    zb_tasks.restart = &restart;
    start();
    rt_halt(0);
}

void zb_request_reset(void) {
    zb_tasks.is_resetting = true;
}

void zb_reset_processor(void) {
    zb_request_reset();
    zb_schedule(zb_running());
}

// ---- The library's routines ----

uint8_t zb_status_task(const void *stack) {
    zb_task *task = zb_find_task(stack);
    return task == NULL       ? (uint8_t)ZB_TASK_HALTED
           : zb_can_run(task) ? (uint8_t)ZB_TASK_READY
                              : task->status;
}

void zb_resume_task(const void *stack) {
    zb_task *task = zb_find_task(stack);
    if (task != NULL && task->status != ZB_TASK_HALTED) {
        zb_wake(task);
    }
}

void zb_run_task(const void *stack) {
    zb_task *task = zb_find_task(stack);
    zb_tasks.is_locked = false;
    zb_schedule(task != NULL ? task : zb_tasks.running->next);
}

void zb_exit_task(const void *stack) {
    zb_task *task = zb_find_task(stack);
    if (task != NULL) {
        zb_end_task(task);
    }
}

uint16_t zb_main_task(rt_line at) {
    static uint8_t stand_in[16];
    zb_running();
    if (zb_tasks.main.stack == NULL) {
        zb_tasks.main.stack = stand_in;
        zb_expose(stand_in, sizeof stand_in, at);
    }
    return zb_address(stand_in, at);
}

uint16_t zb_current_task(rt_line at) {
    const zb_task *task = zb_running();
    return task == &zb_tasks.main ? zb_main_task(at) : zb_address(task->stack, at);
}

void zb_lock_task(bool is_locked) {
    zb_running();
    zb_tasks.is_locked = is_locked;
}

bool zb_task_is_locked(void) {
    return zb_tasks.is_locked;
}

bool zb_semaphore(void *flag, uint8_t true_value) {
    const bool was_clear = *(uint8_t *)flag == 0;
    *(uint8_t *)flag = true_value;
    return was_clear;
}
