// What can be told about a node by looking at it.
#pragma once

#include "ir/types.h"

bool ir_is_comparison(IrOp op);
// Whether a comparison holds, if its left side is below (-1), at (0) or above (1) its right.
bool ir_order_satisfies(IrOp op, int order);
bool ir_is_place(const IrExpr *expr);
// Whether its first operand decides which of the others are evaluated.
bool ir_is_lazy(const IrExpr *expr);
// The variable, dereference or value of which a place is a part.
const IrExpr *ir_root(const IrExpr *place);
// The bytes of a string constant, or NULL if `expr` is none.
const char *ir_string_bytes(const IrExpr *expr);

// Evaluating it changes nothing and cannot fail.
bool ir_is_inert(const IrExpr *expr);
// Whether two expressions are alike and change nothing, so that they give one value or place.
bool ir_same_value(const IrExpr *a, const IrExpr *b);

// The values that an ordinal expression may have: as a C compiler sees it, from the storage alone;
// and in a correct program, from declarations and arithmetic.
Range ir_stored_range(const IrExpr *expr);
Range ir_value_range(const IrExpr *expr);
// The second again, for a caller that may know more of the expression and of each part.
typedef Range IrNarrow(const void *context, const IrExpr *expr, Range range);
Range ir_narrowed_range(const IrExpr *expr, IrNarrow *narrow, const void *context);
// The values that an IR_COUNT gives its variable.
Range ir_counted_range(const IrStmt *loop);

// The last statement that is more than comments, or NULL.
IrStmt *ir_last_stmt(const IrBlock *block);
// Whether control can run off the end of a block.
bool ir_falls_through(const IrBlock *block);
// The `if` that is all of another's else part, or NULL.
IrStmt *ir_chained_if(const IrStmt *stmt);
// Whether a loop only tests at its end, like C's do-while.
bool ir_tests_last(const IrStmt *loop);
