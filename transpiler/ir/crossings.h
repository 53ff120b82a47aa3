// What imports and exports share. Statements go to the body of `ir->routine`.
#pragma once

#include "ir/foreign.h"

IrExpr *cross_convert(const IrBridge *bridge, const IrCrossing *crossing, IrType *type,
                      IrExpr *value);
// One of C's numbers as the program's `type`, which may have fewer values.
IrExpr *cross_number_in(const IrBridge *bridge, const IrCrossing *crossing, IrType *type,
                        IrExpr *value);
// Whether C can work on the program's variable itself.
bool cross_can_share(Ir *ir, const IrCrossing *crossing);
IrExpr *cross_capacity(Ir *ir, const IrCrossing *crossing);
// How many elements a pointer leads to. `values` has C's value of each parameter that is a number.
IrExpr *cross_count(Ir *ir, const IrForeign *foreign, const IrCrossing *crossing, IrExprs values);

void cross_evaluate(Ir *ir, IrBlock *block, IrExpr *value);
// Adds a local that keeps a value. With IR_DEFER, finding the value registers a clean-up.
IrExpr *cross_keep(Ir *ir, IrStmtKind kind, const char *name, IrExpr *value);
// A copy of a string for C, which lasts until the routine returns.
IrExpr *cross_lend(const IrBridge *bridge, const IrCrossing *crossing, IrExpr *string);
// C's text, or "" for NULL.
IrExpr *cross_text(Ir *ir, IrExpr *text);
// Gives the variable that `pointer` leads to a string that is made from C's text.
IrExpr *cross_assign_text(const IrBridge *bridge, const IrCrossing *crossing, IrExpr *pointer,
                          IrExpr *text);

// The type that C declares.
IrType *cross_type(Ir *ir, const IrCrossing *crossing);
// The runtime's rt_slot.
IrType *cross_slot_type(Ir *ir);
// The part of a slot that holds what crosses.
IrExpr *cross_slot(Ir *ir, IrExpr *slots, uint32_t index, const IrCrossing *crossing);
void cross_drop_unseen(IrForeign *foreign);
