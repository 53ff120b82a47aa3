/* What the Propeller's C uses of PropGCC's header, declared for any GCC. */
#pragma once

typedef struct {
    int unused[32];
} _thread_state_t;

int _start_cog_thread(void *top, void (*function)(void *), void *argument, _thread_state_t *state);
