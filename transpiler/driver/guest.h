// A program while it runs in this process: its streams, its calls of the host, and its error.
#pragma once

#include "backend/jit.h"
#include "driver/program.h"

// The runtime has one state, so it serves one program at a time. Returns false after reporting
// that another has it.
bool guest_admit(AnycaseProgram *program);
void guest_dismiss(void);

JitOptions guest_jit_options(AnycaseProgram *program);

// Keeps what the latest call has to complain of, for anycase_error.
void guest_set_error(AnycaseProgram *program, const char *name, const char *file, long line,
                     const char *message);
