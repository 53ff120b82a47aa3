// Settles a program's stubs: their names in C, which of them the linked files replace, and what the
// user is told.
#pragma once

#include "ir/ir.h"
#include "source/diagnostics.h"

// After the front end, and once the linked files have been read.
void stubs_settle(Diagnostics *diagnostics, Ir *ir);
