// Keeps the C away from what FlexC gets wrong. All that comes out is still plain C, with the same
// meaning for any other compiler.

#include "backend/propeller.h"

#include "base/text.h"
#include "ir/build.h"
#include "ir/facts.h"
#include "ir/walk.h"

// ---- It takes the wrong arm of a switch, or hangs, if two labels' distance overflows. ----

// A label that is no constant becomes an `if`.
static IrExpr *hidden_if_far(Ir *ir, IrExpr *label) {
    static const IrBuiltin AS_LONG = {"spin_as_long", "ii", IR_PURE};
    const Range near = {INT32_MIN / 2 + 1, INT32_MAX / 2};
    return label != NULL && label->is_constant && !range_has(near, label->integer)
               ? ir_builtin(ir, &AS_LONG, IR_LIST(label))
               : label;
}

static void hide_far_labels(void *ir, IrStmt *stmt) {
    VEC_EACH (arm, stmt->arms) {
        VEC_EACH (test, arm->tests) {
            test->a = hidden_if_far(ir, test->a);
            test->b = hidden_if_far(ir, test->b);
        }
    }
}

// ---- It takes x % 1 for x. ----

static void hide_divisor(void *ir, IrExpr *expr) {
    if (expr->kind == IR_BINARY && expr->op == IR_REMAINDER && !expr->is_constant &&
        expr->operands.items[1]->is_constant && expr->operands.items[1]->integer == 1) {
        static const IrBuiltin REMAINDER = {"spin_remainder", "iii", IR_PURE};
        *expr = *ir_builtin(ir, &REMAINDER, expr->operands);
    }
}

// ---- It works out constants in 64 bits, where (int32_t)0xC0000000 stays positive. ----

// Only a division shows the excess bits. So none may go into one, or hide in a positive number.
static void fold_negatives(void *ir, IrExpr *expr) {
    if (!expr->is_constant || (expr->kind != IR_UNARY && expr->kind != IR_BINARY) ||
        expr->type->kind != IR_INT) {
        return;
    }
    const bool divides = expr->op == IR_DIVIDE || expr->op == IR_REMAINDER;
    if ((divides || expr->integer >= 0) &&
        (expr->operands.items[0]->integer < 0 || VEC_LAST(expr->operands)->integer < 0)) {
        *expr = *ir_integer(ir, expr->type, expr->integer);
    }
}

void flexc_hide_constants(Ir *ir) {
    VEC_EACH (routine, ir->routines) {
        ir_walk(&(*routine)->body, NULL, fold_negatives, ir);
        ir_walk(&(*routine)->body, hide_far_labels, hide_divisor, ir);
    }
    VEC_EACH (constant, ir->constants) {
        ir_walk_expr((*constant)->value, fold_negatives, ir);
    }
    VEC_EACH (global, ir->globals) {
        if ((*global)->initial != NULL) {
            ir_walk_expr((*global)->initial, fold_negatives, ir);
        }
    }
}

// ---- After a static function, it takes a member of the same name for the function. ----

// Only the runtime's code follows the top object's functions, which have no prefix.
void flexc_spare_members(Ir *ir) {
    VEC_EACH (routine, ir->routines) {
        IrName *name = &(*routine)->name;
        if (name->wanted != NULL &&
            text_lists("entry found key kind landing position self value", name->wanted)) {
            name->wanted = arena_printf(ir->arena, "%s_", name->wanted);
        }
    }
}

// ---- It does not promote: the sum of two bytes is a byte, and -truth is 255. ----

static const IrBuiltin PROMOTE = {"(int32_t)", "ix", IR_PURE};

static IrExpr *promoted(Ir *ir, IrExpr *value) {
    const bool widens = value->kind == IR_CONVERT && !value->is_constant &&
                        value->type->size == sizeof(int32_t) && value->type->is_signed &&
                        value->operands.items[0]->type->size < sizeof(int32_t);
    return widens ? ir_builtin(ir, &PROMOTE, value->operands) : value;
}

// `x += y` and its like need no cast, since x keeps only the low bits anyway.
static void restore_update(IrExpr *assignment) {
    IrExpr *value = assignment->operands.items[1];
    value = value->kind == IR_CONVERT ? value->operands.items[0] : value;
    IrExpr *left = value->kind == IR_BINARY ? value->operands.items[0] : NULL;
    if (left != NULL && left->kind == IR_CALL_BUILTIN && left->builtin == &PROMOTE &&
        (value->op <= IR_SUBTRACT || (value->op >= IR_BIT_AND && value->op <= IR_BIT_XOR)) &&
        ir_same_value(left->operands.items[0], assignment->operands.items[0])) {
        left->kind = IR_CONVERT;
    }
}

static void promote_operands(void *ir, IrExpr *expr) {
    if (expr->kind == IR_UNARY || expr->kind == IR_BINARY || expr->kind == IR_CONDITIONAL) {
        VEC_EACH (operand, expr->operands) {
            *operand = promoted(ir, *operand);
        }
    } else if (expr->kind == IR_ASSIGN) {
        restore_update(expr);
    }
}

static void promote_selector(void *ir, IrStmt *stmt) {
    if (stmt->kind == IR_SWITCH) {
        stmt->value = promoted(ir, stmt->value);
    }
}

void flexc_spell_promotions(Ir *ir) {
    VEC_EACH (routine, ir->routines) {
        ir_walk(&(*routine)->body, promote_selector, promote_operands, ir);
    }
}
