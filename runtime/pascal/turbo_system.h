// Turbo Pascal's heap, and the ways in which its programs end.
#pragma once

#include "core/run.h"

/* Zeroed memory that knows its own size. */
void *tp_new(size_t size, rt_line at);

/* The same with twice the room, since programs count 4 bytes for a pointer and 6 for a real. */
void *tp_get_mem(int32_t size, rt_line at);

void tp_dispose(void *memory, rt_line at);

/* The same, but nil is what tp_get_mem gives for no bytes. */
void tp_free_mem(void *memory, rt_line at);

/* tp_release frees all that was made since the tp_mark. */
void *tp_mark(rt_line at);

void tp_release(void *mark, rt_line at);

/* What is left of a PC's 640 KB. More can be had. */
int32_t tp_mem_avail(void);

int32_t tp_max_avail(void);

/* A count below 1 does nothing. */
void tp_move(const void *from, void *to, int32_t count);

void tp_fill_char(void *memory, int32_t count, int32_t byte);

/* An object's table of methods, which only a constructor sets. */
static inline void *tp_constructed(void *methods, rt_line at) {
    if (methods == NULL) {
        rt_trap(at, "a virtual method is called before the object's constructor");
    }
    return methods;
}

/* The procedure to call at the end, which may name the next. */
extern void *tp_exit_proc;

extern void *tp_error_addr;

extern int16_t tp_exit_code;

/* Has the exit procedures run after a run-time error too. */
void tp_use_exit_procs(void);

RT_NORETURN void tp_halt(int32_t status);

/* The end of the main program, which keeps the exit code. */
RT_NORETURN void tp_end(void);

RT_NORETURN void tp_run_error(int32_t code, rt_line at);
