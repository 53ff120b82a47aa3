// A routine's span may be its heading alone, and a debugger would then show that as the routine
// returns. This makes it reach to the last statement.

#include "lower/lower.h"

#include "ir/walk.h"

static void reach_statement(void *context, IrStmt *stmt) {
    Span *span = context;
    if (stmt->span.source == span->source && stmt->span.end > span->end) {
        span->end = stmt->span.end;
    }
}

void lower_routine_ends(Ir *ir) {
    VEC_EACH (routine, ir->routines) {
        ir_walk(&(*routine)->body, reach_statement, NULL, &(*routine)->span);
    }
}
