// Finds what the program never uses. Idle labels and statements are dropped. Routines and variables
// are the author's work, so they stay, and the printer marks them so that compilers do not warn.

#include "lower/lower.h"

#include "ir/facts.h"
#include "ir/foreign.h"
#include "ir/walk.h"

static bool reads(const IrExpr *expr, const IrVariable *variable) {
    VEC_EACH (operand, expr->operands) {
        if (reads(*operand, variable)) {
            return true;
        }
    }
    return expr->kind == IR_VARIABLE && expr->variable == variable;
}

// Being assigned, even from its own old value, is no use of a variable, unless the assignment's
// value is used.
static void mark_reads(const IrExpr *expr, const IrVariable *assigned, bool is_whole) {
    if (expr->kind == IR_VARIABLE) {
        expr->variable->is_mentioned = true;
        expr->variable->is_read |= expr->variable != assigned;
    } else if (expr->kind == IR_ASSIGN) {
        const IrExpr *root = ir_root(expr->operands.items[0]);
        assigned = root->kind == IR_VARIABLE &&
                           (is_whole || !reads(expr->operands.items[1], root->variable))
                       ? root->variable
                       : NULL;
    } else if (expr->kind == IR_ADDRESS) {
        assigned = NULL;
    }
    VEC_EACH (operand, expr->operands) {
        mark_reads(*operand, assigned, is_whole && expr->kind == IR_SEQUENCE);
    }
}

static void mark_expr(void *context, IrExpr *expr) {
    const IrStmt *stmt = context;
    mark_reads(expr, NULL, stmt->kind == IR_EVALUATE || expr == stmt->start || expr == stmt->step);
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
        const IrExpr *value = operands[1];
        while (value->kind == IR_CONVERT && value->type->kind == IR_INT &&
               operands[0]->type->kind == IR_INT && value->type->size >= operands[0]->type->size) {
            value = value->operands.items[0];
        }
        return ir_same_value(operands[0], value) && ir_is_inert(operands[0]);
    }
    return stmt->kind == IR_LABEL && !stmt->label->is_used;
}

static void drop_idle(void *context, IrStmt *stmt, IrBlock *out) {
    const Ir *ir = context;
    if (!is_idle(stmt)) {
        ir_visit_own_exprs(stmt, mark_expr, stmt);
        VEC_PUSH(ir->arena, *out, stmt);
    }
}

typedef struct Endless {
    const IrStmt *loop;
    bool is_left, returns;
} Endless;

static void find_way_out(void *context, IrStmt *stmt) {
    Endless *endless = context;
    endless->is_left |= stmt->kind == IR_BREAK && stmt->loop == endless->loop;
    endless->returns |= stmt->kind == IR_RETURN;
}

// A front end ends a function with a return, even after a loop that only a return can leave.
static void drop_last_return(IrBlock *body) {
    IrStmt *last = body->count >= 2 ? VEC_LAST(*body) : NULL;
    if (last == NULL || last->kind != IR_RETURN || last->value == NULL ||
        last->value->kind != IR_INTEGER) {
        return;
    }
    IrStmt *loop = ir_last_stmt(&(IrBlock){body->items, body->count - 1, 0});
    if (loop == NULL || loop->kind != IR_LOOP || loop->value != NULL || loop->until != NULL) {
        return;
    }
    Endless endless = {.loop = loop};
    ir_walk(&loop->body, find_way_out, NULL, &endless);
    if (endless.returns && !endless.is_left) {
        last->kind = IR_NOTHING;
        last->value = NULL;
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
        drop_last_return(&(*routine)->body);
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
