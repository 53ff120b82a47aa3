// Finds who supplies each external routine: the host, a linked file or C's own library.
#pragma once

#include "driver/program.h"
#include "emit/runtime_table.h"

// The host's function for one of `ir->imports`, or NULL.
const AnycaseFunction *externals_hosts(const AnycaseProgram *program, uint32_t number);

// Before lowering a program that will run in this process: gives the host's their bodies.
void externals_bind(AnycaseProgram *program);

// After lowering: reports those in use that nothing supplies, as errors if the program is about to
// run, and else as warnings. With linked files, a missing one is left to the linker.
bool externals_check(AnycaseProgram *program, bool is_running);

// What a program that runs in this process takes from C's library.
const RuntimeSymbol *externals_symbols(AnycaseProgram *program);
// Whether C's library has a routine of this name.
bool externals_has_c(const char *name);
