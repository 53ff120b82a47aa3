// Tasks, which take turns at each tick of the clock and whenever one waits, and the devices that
// work beside them.
#pragma once

#include "board/clock.h"

#define ZB_FREQUENCY 14745600
#define ZB_TICKS_PER_SECOND 512
#define ZB_TICK (ZB_FREQUENCY / ZB_TICKS_PER_SECOND)

/* What StatusTask gives. */
enum {
    ZB_TASK_READY = 0,
    ZB_TASK_SLEEPING = 1,
    ZB_TASK_WAITS_FOR_PIN = 3,
    ZB_TASK_WAITS_FOR_INTERVAL = 6,
    ZB_TASK_WAITS_FOR_PORT = 8,
    ZB_TASK_HALTED = 255
};

/* Its stack only names a task: the C has a stack of its own. NULL names Main. The task is given a
   copy of `arguments`. */
void zb_call_task(rt_procedure *entry, const void *stack, rt_line at);
void zb_call_task_with(void (*entry)(void *), const void *arguments, size_t size, const void *stack,
                       rt_line at);
/* Main has returned, and the other tasks go on. */
void zb_end_main(void);
/* Ends a library's run: every task stops, but what is queued for a device is still sent. */
void zb_end_all_tasks(void);
/* Runs a program that may reset the processor. */
void zb_run_from_reset(rt_procedure *start);
void zb_reset_processor(void);

uint8_t zb_status_task(const void *stack);
void zb_resume_task(const void *stack);
void zb_run_task(const void *stack);
void zb_exit_task(const void *stack);
/* The addresses of their stacks. */
uint16_t zb_main_task(rt_line at);
uint16_t zb_current_task(rt_line at);

void zb_lock_task(bool is_locked);
bool zb_task_is_locked(void);
/* Sets a Boolean to `true_value`, and tells whether it was False. */
bool zb_semaphore(void *flag, uint8_t true_value);

// What follows is for the rest of the library.

/* Suspends the running task until a time, or until zb_signal gives its status. One that
   `awaits_outside` is in no deadlock, even if nothing more will come. */
void zb_suspend(uint8_t status, board_time until, bool awaits_outside, rt_line at);
/* Wakes the tasks that have a status. One that waits for an interrupt or an interval then runs at
   once. Tells whether there was any. */
bool zb_signal(uint8_t status);
bool zb_has_waiter(uint8_t status);

/* Waits, but keeps the processor: only devices run. */
void zb_busy_until(board_time time);

/* Has the processor reset at its next turn. */
void zb_request_reset(void);

/* A device does what is due, and tells at what later time it next has work. It may be asked sooner.
   One that `is_endless` does not keep a finished program running. */
typedef board_time zb_device_step(void);
void zb_start_device(zb_device_step *step, bool is_endless);
/* Asks them all, after a change that they may care about. */
void zb_step_devices(void);
board_time zb_next_device_step(void);
