// Moves a program that runs for long from libtcc's code to the C compiler's.
#pragma once

#include "emit/runtime_table.h"
#include "ir/ir.h"

typedef struct Tiering Tiering;

// `hosts` are the host's own symbols. The IR must be lowered, and is left as it was.
Tiering *tiering_new(Diagnostics *diagnostics, Ir *ir, const RuntimeSymbol *hosts);
// The C for libtcc, to follow the prelude.
const char *tiering_quick_copy(Tiering *tiering);
// What that C needs besides the runtime, and the table that it exports.
extern const RuntimeSymbol TIERING_SYMBOL;
#define TIERING_TABLE "__shared"
void tiering_connect(Tiering *tiering, void *const *table);
void tiering_free(Tiering *tiering);
