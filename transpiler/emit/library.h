// A program as C sees it from outside: the header and the public functions of a library, and the
// names of external routines.
#pragma once

#include "ir/foreign.h"

// Settles the names that hand-written C relies on, before the printer chooses the rest. For a
// library it also writes `ir->library.header`.
void emit_name_foreign(Ir *ir, Diagnostics *diagnostics);

// How C declares an external routine, for a message.
const char *emit_external_prototype(Ir *ir, const IrForeign *foreign);

// What a library has in place of `main`. It needs the header's declarations.
const char *emit_public_functions(const Ir *ir);

// Where a project has the header.
const char *emit_header_path(const Ir *ir);

// How every header begins.
#define EMIT_HEADER_MARK "/* Written by anycase"
