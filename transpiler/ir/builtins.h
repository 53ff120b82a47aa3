// The parts of the core runtime and of C's library that passes and front ends call.
#pragma once

#include "ir/ir.h"

extern const IrBuiltin CORE_DIV, CORE_REM, CORE_MOD, CORE_SHL, CORE_SHR, CORE_ABS;
extern const IrBuiltin CORE_DIVISOR, CORE_TRUNC, CORE_BETWEEN, CORE_WHOLE;
extern const IrBuiltin CORE_NO_MATCH, CORE_CHECK_STACK, CORE_HALT;
extern const IrBuiltin CORE_ALLOCATE, CORE_FREE, CORE_LOCAL, CORE_LOCAL_COPY;
extern const IrBuiltin CORE_DEFER, CORE_RELEASE, CORE_LAND, CORE_JUMP;
extern const IrBuiltin CORE_GOSUB, CORE_GOSUB_RETURN;
extern const IrBuiltin CORE_MEMCPY, CORE_MEMMOVE, CORE_MEMCMP;

// Whether this is the trap of a select that nothing matches.
bool ir_is_no_match(const IrStmt *stmt);

// Sets a place of any type to zero.
IrExpr *ir_clearing(Ir *ir, IrExpr *place);

// A statement that has the runtime's function `cleanup` called on a variable when `block` is left.
void ir_add_cleanup(Ir *ir, IrBlock *block, const char *cleanup, IrVariable *variable);

// A statement that has a terminal show the program's text as a source in `encoding` means it, if
// that is a code page. NULL stands for the PC's.
void ir_use_code_page(Ir *ir, IrBlock *block, const char *encoding);
