// Integers, reals and truth values, and the ways between them.
#include "dialects/xpl0/front.h"

IrExpr *xpl0_invalid(Xpl0 *x) {
    return ir_integer(x->ir, x->invalid, 1);
}

bool xpl0_is_real(const IrExpr *value) {
    return value->type->kind == IR_REAL;
}

IrExpr *xpl0_number(Xpl0 *x, IrExpr *value) {
    Ir *ir = x->ir;
    if (value->type->kind != IR_BOOL) {
        return value;
    }
    if (value->is_constant) {
        return ir_external_constant(ir, value->integer ? "XPL_TRUE" : "XPL_FALSE",
                                    ir_int32(ir, -value->integer));
    }
    return ir_unary(ir, IR_NEGATE, ir_convert(ir, ir->int32, value));
}

// Whether an integer is what xpl0_number makes of a truth value.
static bool is_truth(const IrExpr *value) {
    if (value->kind == IR_BINARY && value->op >= IR_BIT_AND && value->op <= IR_BIT_XOR) {
        return is_truth(value->operands.items[0]) && is_truth(value->operands.items[1]);
    }
    const IrExpr *inner =
        value->kind == IR_UNARY && value->op == IR_NEGATE ? value->operands.items[0] : NULL;
    return inner != NULL && inner->kind == IR_CONVERT &&
           inner->operands.items[0]->type->kind == IR_BOOL;
}

bool xpl0_can_skip(const IrExpr *value) {
    VEC_EACH (operand, value->operands) {
        if (!xpl0_can_skip(*operand)) {
            return false;
        }
    }
    return value->kind != IR_CALL && value->kind != IR_ASSIGN &&
           (value->kind != IR_CALL_BUILTIN ||
            (value->builtin->effects & ~(unsigned)(IR_TRAPS | IR_READS_STATE)) == 0);
}

// With a truth value on one side, `and` and `or` test the same as C's && and ||.
static bool is_logical(const Xpl0 *x, const IrExpr *value) {
    if (value->kind != IR_BINARY || (value->op != IR_BIT_AND && value->op != IR_BIT_OR)) {
        return false;
    }
    const IrExpr *left = value->operands.items[0];
    const IrExpr *right = value->operands.items[1];
    return (is_truth(left) && x->options->short_circuits) ||
           ((is_truth(left) || is_truth(right) ||
             (value->op == IR_BIT_OR && is_logical(x, left))) &&
            xpl0_can_skip(right));
}

IrExpr *xpl0_truth(Xpl0 *x, IrExpr *value) {
    Ir *ir = x->ir;
    IrExpr *const *operands = value->operands.items;
    if (value->type->kind == IR_BOOL) {
        return value;
    }
    if (value->kind == IR_UNARY && is_truth(value)) {
        return operands[0]->operands.items[0];
    }
    if (is_logical(x, value)) {
        IrExpr *left = xpl0_truth(x, operands[0]);
        return ir_binary(ir, value->op == IR_BIT_AND ? IR_AND : IR_OR, left,
                         xpl0_truth(x, operands[1]));
    }
    if (value->kind == IR_UNARY && value->op == IR_BIT_NOT) {
        return ir_binary(ir, IR_NOT_EQUAL, operands[0], xpl0_number(x, ir_boolean(ir, true)));
    }
    return ir_truth(ir, value);
}

IrExpr *xpl0_load(Xpl0 *x, IrExpr *place) {
    return ir_convert(x->ir, xpl0_is_real(place) ? x->ir->real64 : x->ir->int32, place);
}

IrExpr *xpl0_stored(Xpl0 *x, IrType *type, IrExpr *value) {
    if (value->kind == IR_CONVERT && ir_same_type(value->operands.items[0]->type, type)) {
        return value->operands.items[0];
    }
    return ir_convert(x->ir, type, value);
}

IrExpr *xpl0_wrap(Xpl0 *x, IrExpr *value) {
    return value->type->kind != IR_INT ||
                   (value->is_constant && range_has(x->word->values, value->integer))
               ? value
               : xpl0_load(x, xpl0_stored(x, x->word, value));
}

IrExpr *xpl0_expect(Xpl0 *x, IrExpr *value, bool wants_real, Span span, const char *user) {
    if (value->type == x->invalid || xpl0_is_real(value) == wants_real) {
        return xpl0_number(x, value);
    }
    XPL0_ERROR(x, span, "mixed-mode", "%s needs %s; XPL0 never converts by itself, so use %s", user,
               wants_real ? "a real, not an integer" : "an integer, not a real",
               wants_real ? "float()" : "fix()");
    return xpl0_invalid(x);
}
