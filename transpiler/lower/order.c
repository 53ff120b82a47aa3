// C does not say in which order operands are evaluated, and compilers differ. Where that could be
// seen, this saves the earlier operand in a temporary. It also cuts very deep expressions, which
// compilers refuse.

#include "lower/lower.h"

#include "ir/build.h"
#include "ir/effects.h"
#include "ir/facts.h"
#include "ir/walk.h"

#include <string.h>

enum { TALLEST_EXPRESSION = 60, LONG_NAME = 14 };

typedef struct Orderer {
    Ir *ir;
    IrBlock *before; // The statements that precede the current one.
    // Within a part that is evaluated lazily or repeatedly, the steps that precede it; else NULL.
    IrExprs *steps;
} Orderer;

static const char *name_for(Arena *arena, const IrExpr *value) {
    if (value->kind == IR_CONVERT || value->kind >= IR_CHECK_RANGE) {
        return value->kind == IR_CHECK_INDEX ? "position"
                                             : name_for(arena, value->operands.items[0]);
    }
    if (value->kind == IR_CALL) {
        const char *routine = value->routine->name.wanted;
        const char *last_word = strrchr(routine, '_');
        const bool is_long =
            strlen(routine) > LONG_NAME && last_word != NULL && last_word[1] >= 'A';
        return arena_printf(arena, "%s_result", is_long ? last_word + 1 : routine);
    }
    const IrName *name = value->kind == IR_VARIABLE ? &value->variable->name
                         : value->kind == IR_FIELD  ? &value->field->name
                                                    : NULL;
    return name != NULL && name->wanted != NULL ? arena_printf(arena, "old_%s", name->wanted)
                                                : "value";
}

static void add_step(const Orderer *orderer, IrExpr *step) {
    Ir *ir = orderer->ir;
    const IrExpr *target = step->kind == IR_ASSIGN ? step->operands.items[0] : NULL;
    if (target != NULL && target->kind == IR_VARIABLE && target->variable->is_fixed) {
        IrExpr *value = orderer->steps == NULL ? step->operands.items[1] : NULL;
        ir_add_stmt(ir, orderer->before, IR_DECLARE, value)->variable = target->variable;
        if (value != NULL) {
            return;
        }
    }
    if (orderer->steps != NULL) {
        VEC_PUSH(ir->arena, *orderer->steps, step);
    } else {
        ir_add_stmt(ir, orderer->before, IR_EVALUATE, step);
    }
}

static void save_value(const Orderer *orderer, IrExpr *value) {
    Ir *ir = orderer->ir;
    const IrName name = ir_generated_name(name_for(ir->arena, value));
    // An aggregate is a local of the routine, so that it can leave the stack if it is large.
    const bool is_aggregate = value->type->kind == IR_ARRAY || value->type->kind == IR_RECORD;
    IrVariable *temporary =
        (is_aggregate ? ir_add_variable : ir_new_variable)(ir, name, value->type);
    temporary->is_initialised = is_aggregate;
    temporary->is_fixed = !is_aggregate;
    add_step(orderer, ir_assign(ir, ir_variable(ir, temporary), ir_detach(ir, value)));
    *value = *ir_variable(ir, temporary);
}

static bool is_place_operand(const IrExpr *expr, uint32_t index) {
    const IrExpr *operand = expr->operands.items[index];
    const bool is_target = expr->kind == IR_FIELD || expr->kind == IR_INDEX ||
                           expr->kind == IR_ADDRESS || expr->kind == IR_ASSIGN;
    const bool has_no_size = operand->type->kind == IR_ARRAY && operand->type->length == NULL;
    return ir_is_place(operand) && ((is_target && index == 0) || has_no_size);
}

static IrEffects operand_effects(const IrExpr *expr, uint32_t index) {
    return (is_place_operand(expr, index) ? ir_address_effects
                                          : ir_effects)(expr->operands.items[index]);
}

// A place is pinned by saving the pointers and indexes that lead to it.
static void save_operand(const Orderer *orderer, IrExpr *expr, uint32_t index) {
    IrExpr *operand = expr->operands.items[index];
    if (!is_place_operand(expr, index)) {
        const bool is_settled = operand->kind <= IR_SIZEOF || operand->is_constant ||
                                (operand->kind == IR_VARIABLE && operand->variable->is_fixed);
        if (!is_settled) {
            save_value(orderer, operand);
        }
        return;
    }
    for (uint32_t i = 0; i < operand->operands.count; i++) {
        save_operand(orderer, operand,
                     orderer->ir->is_right_to_left ? operand->operands.count - 1 - i : i);
    }
}

static int order_expr(const Orderer *orderer, IrExpr *expr);

static int order_lazily(const Orderer *orderer, IrExpr *expr) {
    Ir *ir = orderer->ir;
    IrExprs steps = {0};
    const int height = order_expr(&(Orderer){ir, orderer->before, &steps}, expr);
    if (steps.count > 0) {
        VEC_PUSH(ir->arena, steps, ir_detach(ir, expr));
        *expr = *ir_sequence(ir, steps);
    }
    return height;
}

static bool are_apart(const IrExpr *a, const IrExpr *b) {
    const bool are_numbers = ir_is_ordinal(a->type) && ir_is_ordinal(b->type);
    return are_numbers && a->kind == IR_FIELD && b->kind == IR_FIELD && a->field != b->field &&
           !a->field->is_overlaid && !b->field->is_overlaid;
}

// Whether it has an assignment that may store to `place`.
static bool may_assign(const IrExpr *expr, const IrExpr *place) {
    VEC_EACH (operand, expr->operands) {
        if (may_assign(*operand, place)) {
            return true;
        }
    }
    return expr->kind == IR_ASSIGN && !are_apart(expr->operands.items[0], place);
}

// For each operand, whether it must be finished before the later ones begin.
static bool *find_conflicts(Ir *ir, const IrExpr *expr) {
    const uint32_t count = expr->operands.count;
    bool *conflicts = NULL;
    IrEffects later = {0};
    for (uint32_t turn = count; count > 1 && turn-- > 0;) {
        const uint32_t i = ir->is_right_to_left ? count - 1 - turn : turn;
        const IrEffects effects = operand_effects(expr, i);
        // C does not order a store within the value before the assignment's own.
        const bool is_stored = expr->kind == IR_ASSIGN && i == 1 &&
                               may_assign(expr->operands.items[1], expr->operands.items[0]) &&
                               ir_effects_conflict(effects, ir_effects(expr->operands.items[0]));
        if (is_stored || ir_effects_conflict(effects, later)) {
            conflicts = conflicts != NULL ? conflicts : arena_alloc(ir->arena, count);
            conflicts[i] = true;
        }
        ir_merge_effects(&later, effects);
    }
    return conflicts;
}

// Returns the height of what is left of the expression.
static int order_expr(const Orderer *orderer, IrExpr *expr) {
    if (expr->is_constant && expr->operands.count == 0) {
        return 0;
    }
    Ir *ir = orderer->ir;
    const uint32_t count = expr->operands.count;
    if (expr->kind == IR_SEQUENCE) {
        for (uint32_t i = 0; i + 1 < count; i++) {
            order_expr(orderer, expr->operands.items[i]);
            add_step(orderer, expr->operands.items[i]);
        }
        *expr = *VEC_LAST(expr->operands);
        return order_expr(orderer, expr);
    }
    const bool is_sequenced = ir_is_lazy(expr);
    const bool *conflicts = is_sequenced ? NULL : find_conflicts(ir, expr);
    int height = 0;
    for (uint32_t turn = 0; turn < count; turn++) {
        const uint32_t i = ir->is_right_to_left && !is_sequenced ? count - 1 - turn : turn;
        const bool is_lazy = is_sequenced && i > 0;
        int operand_height =
            (is_lazy ? order_lazily : order_expr)(orderer, expr->operands.items[i]);
        if (!is_lazy &&
            ((conflicts != NULL && conflicts[i]) || operand_height > TALLEST_EXPRESSION)) {
            save_operand(orderer, expr, i);
            operand_height = 0;
        }
        height = operand_height > height ? operand_height : height;
    }
    return height + 1;
}

static void order_stmt(void *context, IrStmt *stmt, IrBlock *out) {
    const Orderer orderer = {context, out, NULL};
    IrExpr *const once = stmt->kind == IR_LOOP ? stmt->start : stmt->value;
    if (once != NULL) {
        order_expr(&orderer, once);
    }
    IrExpr *const repeated[] = {stmt->value, stmt->until, stmt->step};
    for (size_t i = 0; stmt->kind == IR_LOOP && i < COUNT_OF(repeated); i++) {
        if (repeated[i] != NULL) {
            order_lazily(&orderer, repeated[i]);
        }
    }
    VEC_PUSH(orderer.ir->arena, *out, stmt);
}

void lower_order(Ir *ir) {
    ir_rewrite(ir, &ir->routine->body, order_stmt, ir);
}
