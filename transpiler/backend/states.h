// The runtime keeps its state in plain variables, as emitted C wants it. Programs that are alive at
// the same time in this process take turns to have theirs in those variables.
#pragma once

#include <stdbool.h>
#include <stddef.h>

// Must be called before any program has run. Returns false if memory has run out.
bool states_prepare(void);

// The size of a saved state; 0 if this build cannot exchange them.
size_t states_size(void);
void states_save(void *state);
// NULL stands for the state in which nothing runs.
void states_load(const void *state);
