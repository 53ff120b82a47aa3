// What becomes of the PC's hardware, machine code and missing units when stubs are asked for.
#pragma once

#include "dialects/pascal/symbols.h"
#include "ir/stubs.h"

// ---- stubs.c ----

// Replaces the statements from number `first` on by a stub for the whole of `node`.
void pascal_stub_statement(Pascal *p, const Node *node, uint32_t first, const char *reason);
// An expression that `type` is wanted of. If it cannot be translated, a stub gives its value.
Value pascal_expression_or_stub(Pascal *p, const Node *node, const Type *type);
// Makes a stub of the current routine, if machine code is all that it does and its parameters are
// all that the code needs. Returns whether it did.
bool pascal_stub_routine(Pascal *p, const Node *block);
// If the node calls what may be a procedure of a missing unit, calls a stub and returns true.
bool pascal_stub_procedure_call(Pascal *p, const Node *node);

// ---- hardware.c ----

// The bytes at a real-mode address, as a variable with no type.
Value pascal_pc_memory(Pascal *p, const Node *segment, const Node *offset, Span span);
// An element of Mem, Port or their kin. Its type is NULL if the node is none.
Value pascal_pc_element(Pascal *p, const Node *element);
// If the statement assigns an element of Port or PortW, translates it and returns true.
bool pascal_pc_output(Pascal *p, const Node *assignment);
// A call of one of the library's routines that need a PC; NULL after an error.
IrExpr *pascal_pc_call(Pascal *p, const Node *node, const Symbol *callee);
