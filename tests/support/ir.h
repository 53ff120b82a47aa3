// For tests that build the IR themselves.
#pragma once

#include "ir/build.h"
#include "support/support.h"

// A program whose main routine is empty, and current.
Ir *test_ir(void);
// Finishes the program, and returns its C as libtcc takes it.
const char *test_lower(Ir *ir);
// After test_lower. `helpers` is C that the program calls.
Outcome test_run_lowered(Ir *ir, const char *helpers);
