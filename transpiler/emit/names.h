// For the few names that must be settled before the printer chooses the rest.
#pragma once

#include "base/arena.h"

// The nearest spelling that C allows.
const char *emit_identifier(Arena *arena, const char *wanted);
// Whether C, its headers or any target's runtime has this name.
bool emit_is_reserved(const char *name);
// Whether even a parameter or a field cannot have it.
bool emit_is_reserved_inside(const char *name);
// Whether a function of the runtime, or `main`, has it.
bool emit_is_ours(const char *name);
