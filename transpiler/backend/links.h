// Hand-written C that is linked with a program. Its faults are the user's, and are reported so.
#pragma once

#include "backend/workshop.h"
#include "emit/emit.h"

// Reads the files into `ir->links`. `paths` ends with NULL, or is NULL.
bool links_load(Diagnostics *diagnostics, Ir *ir, const char *const *paths);

// The program's own C, to be compiled in the workshop. If a linked file includes stubs.h, that is
// put there, and the runtime of a chip is a file of its own, which is added to `objects`.
Text links_program(const Workshop *workshop, CProgram program, Words *objects);

// Compiles each with `compiler`, which is a command without its files, and adds to `objects` what
// the linker is to be given. Returns false after reporting the errors.
bool links_compile(const Workshop *workshop, CProgram program, Words compiler, Words *objects);

// After the compiler has failed to make the program: reports the routines that nothing defines, or
// what else the linker has against the hand-written C. Returns false if the fault is neither.
bool links_explain_failure(const Workshop *workshop, const Ir *ir);
