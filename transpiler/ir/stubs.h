// Stubs stand in for what cannot be translated. Each is an external routine that keeps the original
// text as its comment, and traps until hand-written C replaces it.
#pragma once

#include "ir/ir.h"
#include "source/diagnostics.h"

// A call of a stub, as a front end puts it together.
typedef struct StubCall {
    const char *name;
    const char *reason; // Why there is a stub, in the words of the error that it avoids.
    Span original;
    IrType *result; // NULL for none.
    // It stands for a routine or a device, and not for one piece of text. Then all the calls with
    // its name are of one stub, and each passes its line last.
    bool is_shared;
    VEC(const char *) names;
    IrExprs arguments, addresses;
} StubCall;

// A stub for one piece of a routine. Its name comes from that routine's and from the text itself,
// so no edit elsewhere changes it.
StubCall ir_stub_for_text(const Ir *ir, Span original, const char *reason);
// `address` is that of the variable whose value the argument is, or NULL. If every call of a shared
// stub has one there, it is passed instead, since the routine may mean to change the variable.
void ir_add_stub_argument(Ir *ir, StubCall *call, const char *name, IrExpr *value, IrExpr *address);
bool ir_stub_has_argument(const StubCall *call, const char *name);
IrExpr *ir_call_stub(Ir *ir, const StubCall *call);
// Makes a stub of a whole routine, which has no parent.
void ir_make_stub(Ir *ir, IrRoutine *routine, Span original, const char *reason);

// A try at translating a construct. If that meets an error named `unsupported`, the front end can
// drop what it has made, and call a stub instead.
typedef struct Attempt {
    Diagnostics *sink;
    Diagnostics before;
} Attempt;

Attempt ir_begin_attempt(Diagnostics *sink);
// Takes back the errors of that name within `construct`. Returns the first one's message, or NULL.
const char *ir_end_attempt(const Attempt *attempt, Span construct);

// After the front end: merges the stubs that are alike, and adds them to `ir->routines`. Their
// names in C are yet to be chosen.
void ir_gather_stubs(Ir *ir);
// The body of a stub whose name has been chosen.
void ir_finish_stub(Ir *ir, IrRoutine *stub);
