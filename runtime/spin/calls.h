// Calls of methods: frames in the hub, traps for abort, and instances chosen by number.
#pragma once

#include "core/scope.h"

/* The bytes that the chip keeps before each frame. */
enum { SPIN_LINKAGE = 8 };

typedef struct {
    int32_t stack;    /* The address of the first free byte. */
    rt_landing *trap; /* The innermost. */
} spin_call_state;

/* That of the running cog. */
extern spin_call_state spin_calls;

/* A frame on the cog's stack. Its first long, the result, is 0; the rest is as it was left. */
void *spin_enter(int32_t size, rt_line at);

/* Frees a frame, and returns `result`. */
int32_t spin_leave(const void *frame, int32_t result);

/* Calls one method, for a trap or a new cog. */
typedef int32_t spin_entry(void *self, const int32_t *arguments);

#define SPIN_ARGUMENTS(...) RT_ARRAY(const int32_t, __VA_ARGS__)

/* Gives what the method returns, or what it or any method that it calls aborts with. */
int32_t spin_try(spin_entry *entry, void *self, const int32_t *arguments);

/* With no trap, the cog stops. It does not return. */
int32_t spin_abort(int32_t value);

/* An index may lead out of an array of objects, to the instances of the same object beside it. */
void *spin_instance(void *first, int32_t index, int32_t size, int32_t lowest, int32_t highest,
                    rt_line at);
