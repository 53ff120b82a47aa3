#include "ir/facts.h"

bool ir_is_comparison(IrOp op) {
    return op >= IR_EQUAL && op <= IR_GREATER_EQUAL;
}

bool ir_order_satisfies(IrOp op, int order) {
    return op == IR_EQUAL        ? order == 0
           : op == IR_NOT_EQUAL  ? order != 0
           : op == IR_LESS       ? order < 0
           : op == IR_LESS_EQUAL ? order <= 0
           : op == IR_GREATER    ? order > 0
                                 : order >= 0;
}

bool ir_is_lazy(const IrExpr *expr) {
    return expr->kind == IR_CONDITIONAL ||
           (expr->kind == IR_BINARY && (expr->op == IR_AND || expr->op == IR_OR));
}

bool ir_is_place(const IrExpr *expr) {
    return expr->kind >= IR_VARIABLE && expr->kind <= IR_DEREFERENCE;
}

const IrExpr *ir_root(const IrExpr *place) {
    while (place->kind == IR_FIELD || place->kind == IR_INDEX) {
        place = place->operands.items[0];
    }
    return place;
}

const char *ir_string_bytes(const IrExpr *expr) {
    while (expr->kind == IR_NAMED) {
        expr = expr->constant->value;
    }
    return expr->kind == IR_STRING ? expr->text : NULL;
}

static bool changes_something(const IrExpr *expr) {
    return expr->kind == IR_ASSIGN || expr->kind == IR_CALL || expr->kind == IR_CALL_CLOSURE ||
           (expr->kind == IR_CALL_BUILTIN &&
            (expr->builtin->effects & ~(unsigned)(IR_IS_CHECK | IR_READS_MEMORY)));
}

static bool may_trap(const IrExpr *expr) {
    switch (expr->kind) {
    case IR_CHECK_RANGE:
    case IR_CHECK_INDEX:
    case IR_CHECK_NIL:
        return true;
    case IR_CELL:
        return expr->access == NULL;
    case IR_CALL_BUILTIN:
        return (expr->builtin->effects & ~(unsigned)IR_READS_MEMORY) != IR_PURE;
    case IR_BINARY:
        return expr->op >= IR_DIVIDE && expr->op <= IR_MODULO && expr->type->kind != IR_REAL &&
               ir_value_range(expr->operands.items[1]).low <= 0;
    default:
        return false;
    }
}

bool ir_is_inert(const IrExpr *expr) {
    if (changes_something(expr) || may_trap(expr)) {
        return false;
    }
    VEC_EACH (operand, expr->operands) {
        if (!ir_is_inert(*operand)) {
            return false;
        }
    }
    return true;
}

bool ir_same_value(const IrExpr *a, const IrExpr *b) {
    if (a->kind != b->kind || a->op != b->op || a->integer != b->integer || a->text != b->text ||
        a->operands.count != b->operands.count || changes_something(a) ||
        ((a->kind == IR_CONVERT || a->kind == IR_CELL) && !ir_same_type(a->type, b->type))) {
        return false;
    }
    for (uint32_t i = 0; i < a->operands.count; i++) {
        if (!ir_same_value(a->operands.items[i], b->operands.items[i])) {
            return false;
        }
    }
    return true;
}

static Range only(int64_t value) {
    return (Range){value, value};
}

Range ir_stored_range(const IrExpr *expr) {
    if (expr->kind == IR_SEQUENCE) {
        return ir_stored_range(VEC_LAST(expr->operands));
    }
    if (expr->is_constant) {
        return only(expr->integer);
    }
    const Range capacity = ir_capacity(expr->type);
    const Range truths = {0, 1};
    const bool is_bitwise =
        expr->kind == IR_BINARY && expr->op >= IR_BIT_AND && expr->op <= IR_BIT_XOR;
    if ((is_bitwise || expr->kind == IR_CONDITIONAL) &&
        range_covers(truths, ir_stored_range(VEC_LAST(expr->operands))) &&
        range_covers(truths, ir_stored_range(expr->operands.items[!is_bitwise]))) {
        return truths;
    }
    const IrExpr *operand = expr->kind == IR_CONVERT ? expr->operands.items[0] : NULL;
    if (operand != NULL && ir_is_ordinal(operand->type) && !ir_is_c_enum(operand->type) &&
        range_covers(capacity, ir_stored_range(operand))) {
        return ir_stored_range(operand);
    }
    return capacity;
}

// Part of a union, or of a buffer that the runtime fills.
static bool may_hold_any_bits(const IrExpr *place) {
    for (; place->kind == IR_FIELD || place->kind == IR_INDEX; place = place->operands.items[0]) {
        if (place->kind == IR_FIELD && place->field->is_overlaid) {
            return true;
        }
    }
    return place->kind == IR_DEREFERENCE && place->operands.items[0]->kind == IR_CALL_BUILTIN;
}

// Both ranges lie within 32 bits, so nothing here overflows.
static Range arithmetic_range(IrOp op, Range a, Range b, Range unknown) {
    switch (op) {
    case IR_ADD:
        return (Range){a.low + b.low, a.high + b.high};
    case IR_SUBTRACT:
        return (Range){a.low - b.high, a.high - b.low};
    case IR_MULTIPLY:
        return range_hull(range_hull(only(a.low * b.low), only(a.low * b.high)),
                          range_hull(only(a.high * b.low), only(a.high * b.high)));
    case IR_DIVIDE:
        return b.low > 0 ? (Range){a.low / (a.low < 0 ? b.low : b.high),
                                   a.high / (a.high < 0 ? b.high : b.low)}
                         : unknown;
    case IR_REMAINDER:
        return b.low > 0 ? (Range){a.low >= 0 ? 0 : 1 - b.high, b.high - 1} : unknown;
    case IR_MODULO:
        return b.high > 0 ? (Range){0, b.high - 1} : unknown;
    case IR_SHIFT_RIGHT:
        return a.low >= 0 && b.low >= 0 && b.high <= 31 ? (Range){a.low >> b.high, a.high >> b.low}
                                                        : unknown;
    case IR_BIT_AND:
        return b.low >= 0 ? (Range){0, b.high} : a.low >= 0 ? (Range){0, a.high} : unknown;
    default:
        return unknown;
    }
}

// Only the top of a deep expression is looked at, so that asking about each node stays linear.
static Range value_range(const IrExpr *expr, int depth_left, IrNarrow *narrow,
                         const void *context) {
    if (expr->is_constant) {
        return only(expr->integer);
    }
    const Range capacity =
        expr->type->kind == IR_ENUM ? (Range){INT32_MIN, INT32_MAX} : ir_capacity(expr->type);
    IrExpr *const *operands = expr->operands.items;
    Range range = capacity;
    if (expr->kind == IR_VARIABLE && expr->variable->counted_range != NULL) {
        range = *expr->variable->counted_range;
    } else if ((ir_is_place(expr) && !may_hold_any_bits(expr)) || expr->kind == IR_CALL ||
               expr->kind == IR_CALL_BUILTIN) {
        range = range_hull(expr->type->values, only(0)); // It may still hold its first value.
    } else if (depth_left == 0) {
        return capacity;
    } else if (expr->kind == IR_CONVERT && ir_is_ordinal(operands[0]->type)) {
        range = value_range(operands[0], depth_left - 1, narrow, context);
    } else if (expr->kind == IR_CHECK_RANGE && operands[1]->is_constant &&
               operands[2]->is_constant) {
        range = (Range){operands[1]->integer, operands[2]->integer};
    } else if (expr->kind == IR_BINARY && expr->type->kind == IR_INT &&
               range_covers((Range){INT32_MIN, INT32_MAX}, capacity)) {
        range =
            arithmetic_range(expr->op, value_range(operands[0], depth_left - 1, narrow, context),
                             value_range(operands[1], depth_left - 1, narrow, context), capacity);
    }
    range = !range_is_empty(range) && range_covers(capacity, range) ? range : capacity;
    return narrow != NULL ? narrow(context, expr, range) : range;
}

Range ir_value_range(const IrExpr *expr) {
    return ir_narrowed_range(expr, NULL, NULL);
}

Range ir_narrowed_range(const IrExpr *expr, IrNarrow *narrow, const void *context) {
    return value_range(expr, 8, narrow, context);
}

Range ir_counted_range(const IrStmt *loop) {
    const Range first = ir_value_range(loop->start);
    const Range last = ir_value_range(loop->last);
    return loop->counts_down ? (Range){last.low, first.high} : (Range){first.low, last.high};
}

IrStmt *ir_last_stmt(const IrBlock *block) {
    uint32_t count = block->count;
    while (count > 0 && block->items[count - 1]->kind == IR_NOTHING) {
        count--;
    }
    return count > 0 ? block->items[count - 1] : NULL;
}

bool ir_falls_through(const IrBlock *block) {
    const IrStmt *last = ir_last_stmt(block);
    if (last == NULL) {
        return true;
    }
    switch (last->kind) {
    case IR_GOTO:
    case IR_GOSUB_RETURN:
    case IR_BREAK:
    case IR_CONTINUE:
    case IR_RETURN:
        return false;
    case IR_BLOCK:
        return ir_falls_through(&last->body);
    case IR_IF:
        return ir_falls_through(&last->body) || ir_falls_through(&last->otherwise);
    default:
        return true;
    }
}

IrStmt *ir_chained_if(const IrStmt *stmt) {
    const IrBlock *otherwise = &stmt->otherwise;
    return otherwise->count == 1 && otherwise->items[0]->kind == IR_IF ? otherwise->items[0] : NULL;
}

bool ir_tests_last(const IrStmt *loop) {
    return loop->until != NULL && loop->start == NULL && loop->value == NULL && loop->step == NULL;
}
