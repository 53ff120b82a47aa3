// A run begins and ends in the user's call, and takes its memory from the board.
#pragma once

#include "custom/compiler.h"

#include <stdlib.h>

/* Runs a program from its start, and returns its status. */
int fw_run(rt_procedure *program);

// ---- The heap ----

/* The C library's own heap is left to the board. */
#define malloc(size) fw_allocate(size)
#define calloc(count, size) fw_allocate((size_t)(count) * (size))
#define realloc(memory, size) fw_reallocate(memory, size)
#define free(memory) fw_release(memory)

void *fw_reallocate(void *memory, size_t size);
void fw_release(void *memory);

// ---- The stack ----

/* Where the stack was as the run began. */
extern uintptr_t fw_stack_top;

/* What the running task may use of the stack: from `floor` up to `top`. */
typedef struct {
    uintptr_t floor, top;
} fw_extent;

fw_extent *fw_running_stack(void);

/* Gives the runtime's variables their first values. The bundler writes its body. */
void fw_forget(void);
