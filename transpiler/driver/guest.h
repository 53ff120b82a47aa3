// A program while it runs in this process: its turn with the runtime, its streams and its error.
#pragma once

#include "backend/jit.h"
#include "driver/program.h"

// These go around running any of its code, unless it is the running one already. The first returns
// false after setting the program's error.
bool guest_enter(AnycaseProgram *program);
void guest_leave(AnycaseProgram *program, bool has_ended);

// The one whose code is innermost, or NULL.
AnycaseProgram *guest_running(void);

JitOptions guest_jit_options(AnycaseProgram *program);

// Keeps what the latest call has to complain of, for anycase_error.
void guest_set_error(AnycaseProgram *program, const char *name, const char *file, long line,
                     const char *message);
