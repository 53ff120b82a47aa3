// The builders of operators and conversions, which fold constants.

#include "ir/build.h"

#include "ir/facts.h"

#include <math.h>

static IrExpr *operator_node(Ir *ir, IrOp op, IrType *type, IrExprs operands) {
    IrExpr *expr = ir_node(ir, operands.count == 1 ? IR_UNARY : IR_BINARY, type, operands);
    expr->op = op;
    return expr;
}

// Gives `expr` its value. If C would not compute that from the same expression, a literal stands
// in.
static IrExpr *with_value(Ir *ir, IrExpr *expr, uint64_t value, bool is_plain_c) {
    const int64_t wrapped = ir_wrap(expr->type, value);
    if (!is_plain_c || wrapped != (int64_t)value) {
        return ir_integer(ir, expr->type, wrapped);
    }
    expr->is_constant = true;
    expr->integer = wrapped;
    return expr;
}

static IrExpr *with_real_value(IrExpr *expr, double value) {
    expr->real = expr->type->size == sizeof(float) ? (float)value : value;
    expr->is_constant = isfinite(expr->real);
    return expr;
}

// Whether `masked` is x & mask or x | mask, and the mask keeps it from being the constant `other`.
static bool mask_forbids(const IrExpr *masked, const IrExpr *other) {
    uint64_t kept = UINT64_MAX;
    for (; masked->kind == IR_CONVERT && masked->type->kind == IR_INT;
         masked = masked->operands.items[0]) {
        kept &= UINT64_MAX >> (64 - 8 * masked->type->size);
    }
    if (masked->kind != IR_BINARY || !other->is_constant ||
        (masked->op != IR_BIT_AND && masked->op != IR_BIT_OR)) {
        return false;
    }
    VEC_EACH (mask, masked->operands) {
        const int64_t bits = (*mask)->integer;
        const int64_t wrong =
            masked->op == IR_BIT_AND ? other->integer & ~bits : bits & ~other->integer;
        if ((*mask)->is_constant && ((uint64_t)wrong & kept) != 0) {
            return true;
        }
    }
    return false;
}

// Even between constants, compilers warn of a comparison that a mask or an unsigned type decides.
static bool looks_decided(const IrExpr *side, const IrExpr *other) {
    const bool is_unsigned = other->type->kind == IR_INT && !other->type->is_signed;
    return mask_forbids(side, other) ||
           (is_unsigned && (other->integer == 0 || other->integer == UINT32_MAX));
}

static IrExpr *fold_integers(Ir *ir, IrExpr *expr, int64_t a, int64_t b) {
    const uint64_t x = (uint64_t)a;
    const uint64_t y = (uint64_t)b;
    IrExpr *const *sides = expr->operands.items;
    const bool is_narrow = expr->type->size < sizeof(int64_t);
    switch (expr->op) {
    case IR_ADD:
        return with_value(ir, expr, x + y, is_narrow);
    case IR_SUBTRACT:
        return with_value(ir, expr, x - y, is_narrow);
    case IR_MULTIPLY:
        return with_value(ir, expr, x * y, is_narrow);
    case IR_DIVIDE:
        return b == 0 ? expr : with_value(ir, expr, b == -1 ? 0 - x : (uint64_t)(a / b), b != -1);
    case IR_REMAINDER:
        return b == 0 ? expr : with_value(ir, expr, b == -1 ? 0 : (uint64_t)(a % b), b != -1);
    case IR_MODULO:
        return b <= 0 ? expr
                      : with_value(ir, expr, (uint64_t)(a % b + (a % b < 0 ? b : 0)), a >= 0);
    case IR_SHIFT_LEFT:
        return with_value(ir, expr, x << (y & 31), a >= 0 && y < 32);
    case IR_SHIFT_RIGHT:
        return with_value(ir, expr, (uint32_t)x >> (y & 31), a >= 0 && y < 32);
    case IR_BIT_AND:
    case IR_AND:
        return with_value(ir, expr, x & y, true);
    case IR_BIT_OR:
    case IR_OR:
        return with_value(ir, expr, x | y, true);
    case IR_BIT_XOR:
        return with_value(ir, expr, x ^ y, true);
    default:
        return with_value(ir, expr, ir_order_satisfies(expr->op, (a > b) - (a < b)),
                          !looks_decided(sides[0], sides[1]) && !looks_decided(sides[1], sides[0]));
    }
}

static IrExpr *fold_reals(Ir *ir, IrExpr *expr, double a, double b) {
    switch (expr->op) {
    case IR_ADD:
        return with_real_value(expr, a + b);
    case IR_SUBTRACT:
        return with_real_value(expr, a - b);
    case IR_MULTIPLY:
        return with_real_value(expr, a * b);
    case IR_DIVIDE:
        return b == 0 ? expr : with_real_value(expr, a / b);
    default:
        return with_value(ir, expr, ir_order_satisfies(expr->op, (a > b) - (a < b)), false);
    }
}

// C compilers warn about a comparison that its operands' types decide, or of a thing with itself.
static IrExpr *fold_tautology(Ir *ir, IrExpr *expr, IrExpr *left, IrExpr *right) {
    if (left->type->kind != IR_REAL && ir_same_value(left, right) && ir_is_inert(left)) {
        return ir_boolean(ir, ir_order_satisfies(expr->op, 0));
    }
    if (!ir_is_ordinal(left->type) || ir_is_c_enum(left->type)) {
        return expr;
    }
    const Range a = ir_stored_range(left);
    const Range b = ir_stored_range(right);
    const bool can_equal = !range_is_empty(range_intersect(a, b)) && !mask_forbids(left, right) &&
                           !mask_forbids(right, left);
    const bool can_be[] = {b.high > a.low, can_equal, a.high > b.low};
    bool outcomes[2] = {false, false};
    for (int order = -1; order <= 1; order++) {
        outcomes[ir_order_satisfies(expr->op, order)] |= can_be[order + 1];
    }
    if (outcomes[false] && outcomes[true]) {
        return expr;
    }
    IrExprs steps = {0};
    VEC_EACH (operand, expr->operands) {
        if (!ir_is_inert(*operand)) {
            VEC_PUSH(ir->arena, steps, *operand);
        }
    }
    VEC_PUSH(ir->arena, steps, ir_boolean(ir, outcomes[true]));
    return ir_sequence(ir, steps);
}

static void spell_in_hex(IrExpr *expr) {
    while (expr->kind == IR_CONVERT) {
        expr = expr->operands.items[0];
    }
    expr->is_hex |= expr->kind == IR_INTEGER;
}

IrExpr *ir_binary(Ir *ir, IrOp op, IrExpr *left, IrExpr *right) {
    if (op == IR_AND || op == IR_OR) {
        const bool neutral = op == IR_AND;
        if (left->kind == IR_INTEGER) {
            return left->integer == neutral ? right : left;
        }
        if (right->kind == IR_INTEGER && right->integer == neutral) {
            return left;
        }
        if (right->kind == IR_INTEGER && ir_is_inert(left)) {
            return right;
        }
    }
    if (op == IR_BIT_XOR && left->is_constant && (left->integer == 2 || left->integer == 10)) {
        spell_in_hex(left->kind == IR_INTEGER ? left : right); // clang takes 2 ^ n for a power.
    }
    IrType *type = ir_is_comparison(op) ? ir->boolean : ir_underlying(left->type);
    IrExpr *expr = operator_node(ir, op, type, IR_LIST(left, right));
    if (left->is_constant && right->is_constant && ir_is_ordinal(left->type) &&
        !(ir_is_comparison(op) && left->type->kind == IR_ENUM && ir_same_value(left, right))) {
        return fold_integers(ir, expr, left->integer, right->integer);
    }
    if (left->is_constant && right->is_constant && left->type->kind == IR_REAL) {
        return fold_reals(ir, expr, left->real, right->real);
    }
    return ir_is_comparison(op) ? fold_tautology(ir, expr, left, right) : expr;
}

IrExpr *ir_truth(Ir *ir, IrExpr *number) {
    IrExpr *zero = ir_integer(ir, number->type, 0);
    zero->is_implied = true;
    return ir_binary(ir, IR_NOT_EQUAL, number, zero);
}

// Halving keeps the tree shallow however many there are; it prints as one run of `||`.
IrExpr *ir_any_of(Ir *ir, IrExprs conditions) {
    if (conditions.count <= 1) {
        return conditions.count == 1 ? conditions.items[0] : ir_boolean(ir, false);
    }
    const uint32_t half = conditions.count / 2;
    return ir_binary(ir, IR_OR, ir_any_of(ir, (IrExprs){conditions.items, half, 0}),
                     ir_any_of(ir, (IrExprs){conditions.items + half, conditions.count - half, 0}));
}

static IrExpr *invert(Ir *ir, IrExpr *condition) {
    static const IrOp opposites[] = {IR_NOT_EQUAL, IR_EQUAL,      IR_GREATER_EQUAL,
                                     IR_GREATER,   IR_LESS_EQUAL, IR_LESS};
    if (condition->kind == IR_INTEGER) {
        return ir_boolean(ir, condition->integer == 0);
    }
    if (condition->kind == IR_UNARY) {
        return condition->operands.items[0];
    }
    if (condition->kind == IR_SEQUENCE) {
        IrExpr *sequence = ir_detach(ir, condition);
        VEC_LAST(sequence->operands) = invert(ir, VEC_LAST(sequence->operands));
        return sequence;
    }
    // An order between reals has no opposite: a NaN fails both.
    if (condition->kind == IR_BINARY && ir_is_comparison(condition->op) &&
        (condition->op <= IR_NOT_EQUAL || condition->operands.items[0]->type->kind != IR_REAL)) {
        IrExpr *const *operands = condition->operands.items;
        return ir_binary(ir, opposites[condition->op - IR_EQUAL], operands[0], operands[1]);
    }
    IrExpr *expr = operator_node(ir, IR_NOT, ir->boolean, IR_LIST(condition));
    return condition->is_constant ? with_value(ir, expr, condition->integer == 0, true) : expr;
}

// Compilers take ~ on a truth value for a slip.
static bool is_truth(const IrExpr *expr) {
    return expr->is_constant
               ? expr->kind == IR_CONVERT && expr->operands.items[0]->type->kind == IR_BOOL
               : range_covers((Range){0, 1}, ir_stored_range(expr));
}

IrExpr *ir_unary(Ir *ir, IrOp op, IrExpr *operand) {
    if (op == IR_NOT) {
        return invert(ir, operand);
    }
    if (op == IR_BIT_NOT && is_truth(operand)) {
        return ir_binary(ir, IR_SUBTRACT, ir_integer(ir, operand->type, -1), operand);
    }
    IrExpr *expr = operator_node(ir, op, ir_underlying(operand->type), IR_LIST(operand));
    if (!operand->is_constant) {
        return expr;
    }
    if (expr->type->kind == IR_REAL) {
        return with_real_value(expr, -operand->real);
    }
    const uint64_t value = (uint64_t)operand->integer;
    const bool is_literal = operand->kind == IR_INTEGER && !operand->is_hex && op == IR_NEGATE;
    return with_value(ir, expr, op == IR_NEGATE ? 0 - value : ~value, !is_literal);
}

// A constant that stands for an expression, which is still evaluated if that can be seen.
static IrExpr *in_place_of(Ir *ir, IrExpr *expr, IrExpr *constant) {
    return ir_is_inert(expr) ? constant : ir_sequence(ir, IR_LIST(expr, constant));
}

// Whether it is x | mask, and the mask sets all the bits that a narrower type keeps.
static bool fills(const IrExpr *value, const IrType *type) {
    if (value->kind != IR_BINARY || value->op != IR_BIT_OR || type->kind != IR_INT ||
        type->size >= value->type->size) {
        return false;
    }
    VEC_EACH (mask, value->operands) {
        if ((*mask)->is_constant && ~(uint64_t)(*mask)->integer << (64 - 8 * type->size) == 0) {
            return true;
        }
    }
    return false;
}

IrExpr *ir_convert(Ir *ir, IrType *type, IrExpr *value) {
    if (ir_same_type(type, value->type) || value->kind == IR_NULL) {
        return value;
    }
    if (!value->is_constant && fills(value, type)) { // GCC would report an overflow.
        return in_place_of(ir, value, ir_integer(ir, type, ir_wrap(type, UINT64_MAX)));
    }
    IrExpr *expr = ir_node(ir, IR_CONVERT, type, IR_LIST(value));
    if (value->is_constant && value->type->kind == IR_REAL && type->kind == IR_REAL) {
        return with_real_value(expr, value->real);
    }
    if (!value->is_constant || !ir_is_ordinal(value->type)) {
        return expr;
    }
    if (type->kind == IR_REAL) {
        return value->kind == IR_INTEGER ? ir_float(ir, type, (double)value->integer)
                                         : with_real_value(expr, (double)value->integer);
    }
    const bool is_number = value->kind == IR_INTEGER && value->type->kind == IR_INT;
    IrExpr *folded = with_value(ir, expr, (uint64_t)value->integer, !is_number);
    folded->is_hex = value->is_hex;
    folded->span = is_number ? value->span : folded->span;
    return folded;
}

IrExpr *ir_conditional(Ir *ir, IrExpr *condition, IrExpr *then, IrExpr *otherwise) {
    IrExpr *chosen = condition->integer != 0 ? then : otherwise;
    if (condition->is_constant && chosen->is_constant &&
        !(then->is_constant && otherwise->is_constant)) {
        return chosen; // C compilers see that it is constant, but it could not be a label.
    }
    // libtcc takes `c ? 0 : 0` for true where it is a condition.
    if (!condition->is_constant && then->is_constant && otherwise->is_constant &&
        ir_is_ordinal(then->type) && then->integer == 0 && otherwise->integer == 0) {
        return in_place_of(ir, condition, then);
    }
    IrExpr *expr = ir_node(ir, IR_CONDITIONAL, then->type, IR_LIST(condition, then, otherwise));
    if (condition->is_constant && then->is_constant && otherwise->is_constant) {
        expr->is_constant = true;
        expr->integer = chosen->integer; // Or a real's bits.
    }
    return expr;
}

static bool is_small_literal(const IrExpr *expr) {
    return expr->kind == IR_INTEGER && expr->integer > INT16_MIN && expr->integer <= INT16_MAX;
}

IrExpr *ir_offset(Ir *ir, IrExpr *value, IrExpr *origin) {
    const bool is_named = origin->kind == IR_NAMED && origin->type->kind != IR_ENUM;
    if (origin->is_constant && origin->integer == 0 && !is_named) {
        return ir_convert(ir, ir->int32, value);
    }
    value = ir_convert(ir, ir->int32, value);
    origin = ir_convert(ir, ir->int32, origin);
    if (!is_small_literal(origin)) {
        return ir_binary(ir, IR_SUBTRACT, value, origin);
    }
    int64_t shift = -origin->integer;
    if (value->kind == IR_INTEGER) {
        return ir_int32(ir, ir_wrap(ir->int32, (uint64_t)(value->integer + shift)));
    }
    if (value->kind == IR_BINARY && (value->op == IR_ADD || value->op == IR_SUBTRACT) &&
        is_small_literal(value->operands.items[1])) {
        shift += value->operands.items[1]->integer * (value->op == IR_ADD ? 1 : -1);
        value = value->operands.items[0];
    }
    return shift == 0 ? value
                      : ir_binary(ir, shift > 0 ? IR_ADD : IR_SUBTRACT, value,
                                  ir_int32(ir, shift > 0 ? shift : -shift));
}
