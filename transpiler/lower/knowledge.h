// What is known of values at one point in a routine, from the assignments, tests and checks that
// lead there. It relies on ir_analyse.
#pragma once

#include "ir/ir.h"

// A term is a variable, a part of one, what it points to, or a short sum of those. A pointer's
// range is 1 if it is not nil.
typedef struct Fact {
    const IrExpr *term;
    Range range;
} Fact;

// The oldest fact makes room for a new one, so that the work stays linear.
enum { MOST_FACTS = 12 };

// A zeroed one knows nothing.
typedef struct Knowledge {
    Fact facts[MOST_FACTS];
    uint32_t count;
    bool is_unreachable;
} Knowledge;

// As ir_value_range, and for pointers too.
Range knowledge_range(const Knowledge *known, const IrExpr *expr);

// Notes that an expression's value lies in a range. It must still have that value.
void knowledge_narrow(Knowledge *known, const IrExpr *expr, Range range);
// `meanwhile` is what may have happened since any part of the condition was evaluated.
void knowledge_assume(Knowledge *known, const IrExpr *condition, bool holds, IrEffects meanwhile);
// Drops what these effects may make untrue.
void knowledge_forget(Knowledge *known, IrEffects effects);
// Keeps what is also true on another path to the same point.
void knowledge_join(Knowledge *known, const Knowledge *other);
