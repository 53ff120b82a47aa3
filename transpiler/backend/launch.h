// Runs a program that has hand-written C. That needs the system's headers and libraries, so the
// system's compiler builds the whole, and it runs as a process of its own.
#pragma once

#include "emit/emit.h"
#include "source/diagnostics.h"

// Returns the exit status, which is 128 and more after a signal; or -1 after a failure.
int launch_run(Diagnostics *diagnostics, CProgram program, int argc, char **argv);
