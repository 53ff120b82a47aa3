// Finds what the program never uses. Idle labels and statements are dropped. Routines and variables
// are the author's work, so they stay, and the printer marks them so that compilers do not warn.

#include "lower/lower.h"

#include "ir/facts.h"
#include "ir/foreign.h"
#include "ir/walk.h"

// Being assigned, even from its own old value, is no use of a variable.
static void mark_reads(const IrExpr *expr, const IrVariable *assigned) {
    if (expr->kind == IR_VARIABLE) {
        expr->variable->is_mentioned = true;
        expr->variable->is_read |= expr->variable != assigned;
    } else if (expr->kind == IR_ASSIGN) {
        const IrExpr *root = ir_root(expr->operands.items[0]);
        assigned = root->kind == IR_VARIABLE ? root->variable : NULL;
    } else if (expr->kind == IR_ADDRESS) {
        assigned = NULL;
    }
    VEC_EACH (operand, expr->operands) {
        mark_reads(*operand, assigned);
    }
}

static void mark_expr(void *context, IrExpr *expr) {
    (void)context;
    mark_reads(expr, NULL);
}

static void mark_label(void *context, IrStmt *stmt) {
    (void)context;
    if (stmt->kind == IR_GOTO) {
        stmt->label->is_used = true;
    }
}

static bool is_idle(const IrStmt *stmt) {
    if (stmt->kind == IR_EVALUATE && stmt->value->kind == IR_ASSIGN) {
        IrExpr *const *operands = stmt->value->operands.items;
        return ir_same_value(operands[0], operands[1]) && ir_is_inert(operands[0]);
    }
    return stmt->kind == IR_LABEL && !stmt->label->is_used;
}

static void drop_idle(void *context, IrStmt *stmt, IrBlock *out) {
    const Ir *ir = context;
    if (!is_idle(stmt)) {
        ir_visit_own_exprs(stmt, mark_expr, NULL);
        VEC_PUSH(ir->arena, *out, stmt);
    }
}

typedef struct Reach {
    Ir *ir;
    VEC(IrRoutine *) waiting;
} Reach;

static void reach_routine(Reach *reach, IrRoutine *routine) {
    if (routine != NULL && !routine->is_used) {
        routine->is_used = true;
        VEC_PUSH(reach->ir->arena, reach->waiting, routine);
    }
}

static void reach_callee(void *reach, IrExpr *expr) {
    if (expr->kind == IR_CALL || expr->kind == IR_MAKE_CLOSURE) {
        reach_routine(reach, expr->routine);
    }
}

void lower_unused(Ir *ir) {
    VEC_EACH (routine, ir->routines) {
        ir_walk(&(*routine)->body, mark_label, NULL, NULL);
        ir_rewrite(ir, &(*routine)->body, drop_idle, ir);
    }
    Reach reach = {.ir = ir};
    reach_routine(&reach, ir->main);
    reach_routine(&reach, ir->library.finish);
    VEC_EACH (each, ir->exports) {
        reach_routine(&reach, (*each)->routine);
    }
    VEC_EACH (global, ir->globals) {
        if ((*global)->initial != NULL) {
            ir_walk_expr((*global)->initial, reach_callee, &reach);
        }
    }
    while (reach.waiting.count > 0) {
        ir_walk(&reach.waiting.items[--reach.waiting.count]->body, NULL, reach_callee, &reach);
    }
}
