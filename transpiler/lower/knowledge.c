#include "lower/knowledge.h"

#include "ir/builtins.h"
#include "ir/effects.h"
#include "ir/facts.h"

#include <string.h>

enum { TALLEST_TERM = 6 };

static const Range ANY_POINTER = {0, 1};

static const IrExpr *unchecked(const IrExpr *expr) {
    return expr->kind == IR_CHECK_NIL || expr->kind == IR_CHECK_RANGE ? expr->operands.items[0]
                                                                      : expr;
}

// The effects have no record of fixed variables, nor of when the runtime changes its own.
static bool is_term(const IrExpr *expr, int height) {
    expr = unchecked(expr);
    if (expr->kind == IR_VARIABLE) {
        const IrVariable *variable = expr->variable;
        return !variable->is_fixed && variable->name.wanted != NULL &&
               variable->storage != IR_IN_ARENA;
    }
    const bool is_sum = expr->kind == IR_BINARY && expr->op <= IR_SUBTRACT;
    if (height == 0 || !(is_sum || expr->kind == IR_FIELD || expr->kind == IR_INDEX ||
                         expr->kind == IR_DEREFERENCE || expr->kind == IR_CONVERT)) {
        return false;
    }
    VEC_EACH (operand, expr->operands) {
        if (!(*operand)->is_constant && !is_term(*operand, height - 1)) {
            return false;
        }
    }
    return true;
}

// A check may be in one and gone from the other.
static bool is_same_term(const IrExpr *a, const IrExpr *b) {
    a = unchecked(a);
    b = unchecked(b);
    if (a->kind != b->kind || a->op != b->op || a->integer != b->integer || a->text != b->text ||
        a->operands.count != b->operands.count ||
        (a->operands.count > 0 && !ir_same_type(a->type, b->type))) {
        return false;
    }
    for (uint32_t i = 0; i < a->operands.count; i++) {
        if (!is_same_term(a->operands.items[i], b->operands.items[i])) {
            return false;
        }
    }
    return true;
}

// Returns the count if there is none.
static uint32_t find(const Knowledge *known, const IrExpr *term) {
    uint32_t index = 0;
    while (index < known->count && !is_same_term(known->facts[index].term, term)) {
        index++;
    }
    return index;
}

static Range narrowed(const void *context, const IrExpr *expr, Range range) {
    const Knowledge *known = context;
    const uint32_t index = find(known, expr);
    const Range both =
        index < known->count ? range_intersect(range, known->facts[index].range) : range;
    return range_is_empty(both) ? range : both;
}

Range knowledge_range(const Knowledge *known, const IrExpr *expr) {
    if (expr->type->kind != IR_POINTER) {
        return ir_narrowed_range(expr, narrowed, known);
    }
    const bool is_set = expr->kind == IR_CHECK_NIL ||
                        (expr->kind == IR_CALL_BUILTIN && expr->builtin == &CORE_ALLOCATE);
    return is_set ? (Range){1, 1} : narrowed(known, expr, ANY_POINTER);
}

static void drop(Knowledge *known, uint32_t index) {
    known->count--;
    memmove(&known->facts[index], &known->facts[index + 1], (known->count - index) * sizeof(Fact));
}

static bool has_small_range(const IrType *type) {
    return ir_is_ordinal(type) && type->size <= sizeof(int32_t);
}

void knowledge_narrow(Knowledge *known, const IrExpr *expr, Range range) {
    expr = unchecked(expr);
    if (expr->is_constant || !(has_small_range(expr->type) || expr->type->kind == IR_POINTER)) {
        return;
    }
    const Range before = knowledge_range(known, expr);
    range = range_intersect(range, before);
    if (range_is_empty(range) || range_covers(range, before)) {
        return;
    }
    const IrExpr *first = expr->operands.count > 0 ? expr->operands.items[0] : expr;
    if (expr->kind == IR_CONVERT && has_small_range(expr->type) && has_small_range(first->type) &&
        range_covers(ir_capacity(expr->type), knowledge_range(known, first))) {
        knowledge_narrow(known, first, range);
        return;
    }
    if (expr->kind == IR_BINARY && expr->op <= IR_SUBTRACT &&
        VEC_LAST(expr->operands)->is_constant) {
        const int64_t added = VEC_LAST(expr->operands)->integer * (expr->op == IR_ADD ? 1 : -1);
        const Range shifted = {range.low - added, range.high - added};
        if (range_covers(ir_capacity(expr->type), shifted)) { // Or the sum may have wrapped.
            knowledge_narrow(known, first, shifted);
            return;
        }
    }
    if (is_term(expr, TALLEST_TERM)) {
        const uint32_t index = find(known, expr);
        if (index < known->count || known->count == MOST_FACTS) {
            drop(known, index < known->count ? index : 0);
        }
        known->facts[known->count++] = (Fact){expr, range};
    }
}

// Notes that `side` stands in a relation to some value in `other`.
static void assume_relation(Knowledge *known, const IrExpr *side, bool is_less, bool is_equal,
                            bool is_greater, Range other) {
    Range range = knowledge_range(known, side);
    if (!is_less) {
        range.low = other.low + !is_equal;
    }
    if (!is_greater) {
        range.high = other.high - !is_equal;
    }
    if (is_less && is_greater && other.low == other.high) {
        range.low += range.low == other.low;
        range.high -= range.high == other.high;
    }
    knowledge_narrow(known, side, range);
}

static void assume_comparison(Knowledge *known, const IrExpr *test, bool holds) {
    const IrExpr *left = test->operands.items[0];
    const IrExpr *right = test->operands.items[1];
    const bool is_less = ir_order_satisfies(test->op, -1) == holds;
    const bool is_equal = ir_order_satisfies(test->op, 0) == holds;
    const bool is_greater = ir_order_satisfies(test->op, 1) == holds;
    if (has_small_range(left->type)) {
        const Range lefts = knowledge_range(known, left);
        assume_relation(known, left, is_less, is_equal, is_greater, knowledge_range(known, right));
        assume_relation(known, right, is_greater, is_equal, is_less, lefts);
    } else if (!is_equal && (left->kind == IR_NULL || right->kind == IR_NULL)) {
        knowledge_narrow(known, left->kind == IR_NULL ? right : left, (Range){1, 1});
    }
}

// Only the top of a long condition is looked at, so that asking about each part stays linear.
static void assume(Knowledge *known, const IrExpr *condition, bool holds,
                   const IrEffects *meanwhile, int depth_left) {
    if (depth_left == 0 || condition->type->kind != IR_BOOL ||
        (condition->kind != IR_UNARY && condition->kind != IR_BINARY)) {
        return;
    }
    const IrOp op = condition->op;
    if (ir_is_comparison(op)) {
        assume_comparison(known, condition, holds);
        knowledge_forget(known, *meanwhile);
    } else if (op == IR_NOT ||
               (holds ? op == IR_AND || op == IR_BIT_AND : op == IR_OR || op == IR_BIT_OR)) {
        VEC_EACH (operand, condition->operands) {
            assume(known, *operand, holds != (op == IR_NOT), meanwhile, depth_left - 1);
        }
    }
}

void knowledge_assume(Knowledge *known, const IrExpr *condition, bool holds, IrEffects meanwhile) {
    knowledge_forget(known, meanwhile);
    assume(known, condition, holds, &meanwhile, 8);
}

void knowledge_forget(Knowledge *known, IrEffects effects) {
    if (!ir_effects_write(effects)) {
        return;
    }
    for (uint32_t i = known->count; i-- > 0;) {
        if (ir_effects_change(effects, known->facts[i].term)) {
            drop(known, i);
        }
    }
}

void knowledge_join(Knowledge *known, const Knowledge *other) {
    if (known->is_unreachable || other->is_unreachable) {
        *known = known->is_unreachable ? *other : *known;
        return;
    }
    for (uint32_t i = known->count; i-- > 0;) {
        Fact *fact = &known->facts[i];
        const uint32_t index = find(other, fact->term);
        if (index < other->count) {
            fact->range = range_hull(fact->range, other->facts[index].range);
        } else {
            drop(known, i);
        }
    }
}
