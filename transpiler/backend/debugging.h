// What `build -g` does beyond the compiler's own -g.
#pragma once

#include "backend/workshop.h"

// Compiles `source` to assembly in which only the program's own routines have lines, so that a
// debugger's `step` passes over the runtime. Returns that file's path, or `source` if it cannot.
const char *debugging_hide_runtime(const Workshop *workshop, Words compiler, const char *source);
