// Operators on values. Constants are folded by the functions that the program itself would call.
#include "dialects/spin/front.h"

#include "ir/effects.h"
#include "ir/facts.h"
#include "spin/operators.h"

#include <string.h>

#define BINARY(spelling, function)                                                                 \
    { spelling, {#function, "iii", IR_PURE}, function }
#define UNARY(spelling, function)                                                                  \
    { spelling, {#function, "ii", IR_PURE}, function }

static const struct {
    const char *spelling;
    IrOp op;
} PLAIN[] = {
    {"+", IR_ADD},        {"-", IR_SUBTRACT},    {"*", IR_MULTIPLY},     {"/", IR_DIVIDE},
    {"//", IR_REMAINDER}, {"<<", IR_SHIFT_LEFT}, {">>", IR_SHIFT_RIGHT}, {"&", IR_BIT_AND},
    {"|", IR_BIT_OR},     {"^", IR_BIT_XOR},     {"==", IR_EQUAL},       {"<>", IR_NOT_EQUAL},
    {"<", IR_LESS},       {"=<", IR_LESS_EQUAL}, {">", IR_GREATER},      {"=>", IR_GREATER_EQUAL},
    {"and", IR_AND},      {"or", IR_OR}};

static const struct {
    const char *spelling;
    IrBuiltin builtin;
    int32_t (*fold)(int32_t, int32_t);
} BINARY_CALLS[] = {
    BINARY("/", spin_divide),         BINARY("//", spin_remainder),
    BINARY("**", spin_multiply_high), BINARY("~>", spin_shift_arithmetic),
    BINARY("<-", spin_rotate_left),   BINARY("->", spin_rotate_right),
    BINARY("><", spin_reverse),       BINARY("#>", spin_at_least),
    BINARY("<#", spin_at_most),
};

static const struct {
    const char *spelling;
    IrBuiltin builtin;
    int32_t (*fold)(int32_t);
} UNARY_CALLS[] = {UNARY("||", spin_absolute), UNARY("^^", spin_square_root),
                   UNARY(">|", spin_bit_length)};

IrExpr *spin_number(Spin *s, IrExpr *value) {
    if (value->type->kind != IR_BOOL) {
        return value;
    }
    return value->is_constant ? ir_int32(s->ir, -value->integer)
                              : ir_unary(s->ir, IR_NEGATE, ir_convert(s->ir, s->ir->int32, value));
}

// C compilers warn of comparing the complement of a byte or a word, which they take for a slip.
static IrExpr *comparand(Spin *s, IrExpr *value) {
    static const IrBuiltin AS_LONG = {"spin_as_long", "ii", IR_PURE};
    const bool inverts = (value->kind == IR_UNARY && value->op == IR_BIT_NOT) ||
                         (value->kind == IR_BINARY && value->op == IR_BIT_XOR);
    return inverts && !value->is_constant && value->operands.items[0]->kind == IR_CONVERT
               ? ir_builtin(s->ir, &AS_LONG, IR_LIST(value))
               : spin_number(s, value);
}

IrExpr *spin_truth(Spin *s, IrExpr *value) {
    if (value->kind == IR_SEQUENCE) {
        VEC_LAST(value->operands) = spin_truth(s, VEC_LAST(value->operands));
        value->type = s->ir->boolean;
    }
    if (value->type->kind == IR_BOOL) {
        return value;
    }
    return value->kind == IR_INTEGER ? ir_boolean(s->ir, value->integer != 0)
                                     : ir_truth(s->ir, comparand(s, value));
}

IrExpr *spin_unary(Spin *s, const char *spelling, IrExpr *operand) {
    if (strcmp(spelling, "not") == 0) {
        return ir_unary(s->ir, IR_NOT, spin_truth(s, operand));
    }
    if (strcmp(spelling, "|<") == 0) {
        return spin_binary(s, "<<", ir_int32(s->ir, 1), operand);
    }
    if (strcmp(spelling, "!") == 0 && operand->type->kind == IR_BOOL) {
        return ir_unary(s->ir, IR_NOT, operand);
    }
    operand = spin_number(s, operand);
    for (size_t i = 0; i < COUNT_OF(UNARY_CALLS); i++) {
        if (strcmp(spelling, UNARY_CALLS[i].spelling) == 0) {
            return operand->is_constant
                       ? ir_int32(s->ir, UNARY_CALLS[i].fold((int32_t)operand->integer))
                       : ir_builtin(s->ir, &UNARY_CALLS[i].builtin, IR_LIST(operand));
        }
    }
    return *spelling == '+' ? operand
                            : ir_unary(s->ir, *spelling == '-' ? IR_NEGATE : IR_BIT_NOT, operand);
}

// Both sides are always evaluated, so a right side that does something goes where C cannot skip it.
static IrExpr *logical(Spin *s, IrOp op, IrExpr *left, IrExpr *right) {
    IrExprs steps = {0};
    left = spin_truth(s, left);
    right = spin_truth(s, right);
    if (ir_is_inert(right)) {
        return ir_binary(s->ir, op, left, right);
    }
    if (!ir_is_inert(left) || ir_effects_conflict(ir_effects(left), ir_effects(right))) {
        left = ir_variable(s->ir, ir_let(s->ir, &steps, "first", left));
    }
    VEC_PUSH(s->arena, steps, ir_binary(s->ir, op, right, left));
    return ir_sequence(s->ir, steps);
}

static IrExpr *plain(Spin *s, IrOp op, IrExpr *left, IrExpr *right) {
    const bool are_truths = left->type->kind == IR_BOOL && right->type->kind == IR_BOOL;
    if (op == IR_AND || op == IR_OR || (are_truths && (op == IR_BIT_AND || op == IR_BIT_OR))) {
        return logical(s, op == IR_AND || op == IR_BIT_AND ? IR_AND : IR_OR, left, right);
    }
    if (ir_is_comparison(op)) {
        return ir_binary(s->ir, op, comparand(s, left), comparand(s, right));
    }
    IrExpr *result = ir_binary(s->ir, op, spin_number(s, left), spin_number(s, right));
    result->is_hex |= result->kind == IR_INTEGER && op >= IR_SHIFT_LEFT && op <= IR_BIT_XOR;
    return result;
}

IrExpr *spin_binary(Spin *s, const char *spelling, IrExpr *left, IrExpr *right) {
    const bool is_safe_divisor = right->is_constant && right->type->kind != IR_BOOL &&
                                 right->integer != 0 && right->integer != -1;
    for (size_t i = 0; i < COUNT_OF(PLAIN); i++) {
        if (strcmp(spelling, PLAIN[i].spelling) == 0 && (*spelling != '/' || is_safe_divisor)) {
            return plain(s, PLAIN[i].op, left, right);
        }
    }
    size_t i = 0;
    while (i + 1 < COUNT_OF(BINARY_CALLS) && strcmp(spelling, BINARY_CALLS[i].spelling) != 0) {
        i++;
    }
    left = spin_number(s, left);
    right = spin_number(s, right);
    return left->is_constant && right->is_constant
               ? ir_int32(s->ir,
                          BINARY_CALLS[i].fold((int32_t)left->integer, (int32_t)right->integer))
               : ir_builtin(s->ir, &BINARY_CALLS[i].builtin, IR_LIST(left, right));
}
