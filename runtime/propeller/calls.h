// Calls of methods: frames on C's own stack, which is in the hub, and traps for abort.
#pragma once

#include "propeller/compiler.h"
#include "spin/calls.h"

#include <setjmp.h>

#define SPIN_FRAME(size) __builtin_alloca(size)

/* An index may lead out of an array of objects, to the instances beside it. */
#define SPIN_INSTANCE(first, index, size) ((void *)((uint8_t *)(first) + (index) * (int32_t)(size)))

/* Where an abort lands. */
typedef struct {
    jmp_buf landing;
    volatile int32_t value;
} spin_trap;

/* Each cog's innermost. */
extern spin_trap *spin_traps[8];
