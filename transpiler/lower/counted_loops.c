// Turns each counted loop into a C `for`. The usual form steps the variable past the last value, so
// it serves only where that cannot overflow and nobody sees it. Other loops leave before the step.

#include "lower/lower.h"

#include "ir/build.h"
#include "ir/effects.h"
#include "ir/facts.h"
#include "ir/walk.h"

// ---- Can the step overflow? ----

// Whether an expression is the counter, give or take a constant, which goes into `offset`.
static bool follows(const IrExpr *expr, const IrVariable *counter, int64_t *offset) {
    if (expr->kind == IR_BINARY && expr->op <= IR_SUBTRACT && expr->type->size >= sizeof(int32_t) &&
        expr->operands.items[1]->is_constant) {
        *offset = expr->operands.items[1]->integer * (expr->op == IR_ADD ? 1 : -1);
        expr = expr->operands.items[0];
    }
    if (expr->kind == IR_CONVERT && expr->type->size >= sizeof(int32_t)) {
        expr = expr->operands.items[0];
    }
    return expr->kind == IR_VARIABLE && expr->variable == counter && *offset <= 0;
}

// Whether evaluating it always uses the counter as an index that must be less than `limit`.
static bool indexes_below(const IrExpr *expr, const IrVariable *counter, int64_t limit) {
    IrExpr *const *operands = expr->operands.items;
    int64_t offset = 0;
    if (expr->kind == IR_CHECK_INDEX && operands[2]->is_constant &&
        follows(operands[0], counter, &offset) && operands[2]->integer - offset < limit) {
        return true;
    }
    // Behind a pointer, or as part of a record, an array may be longer than it is declared.
    const IrExpr *length = expr->kind == IR_INDEX ? operands[0]->type->length : NULL;
    if (length != NULL && (operands[0]->kind == IR_VARIABLE || limit >= INT32_MAX) &&
        follows(operands[1], counter, &offset) && length->integer - 1 - offset < limit) {
        return true;
    }
    const bool is_lazy = ir_is_lazy(expr);
    const uint32_t count = expr->kind == IR_ADDRESS ? 0 : is_lazy ? 1 : expr->operands.count;
    for (uint32_t i = 0; i < count; i++) {
        if (indexes_below(operands[i], counter, limit)) {
            return true;
        }
    }
    return false;
}

static void find_skip(void *skips, IrStmt *stmt) {
    *(bool *)skips |= stmt->kind == IR_CONTINUE || stmt->kind == IR_GOTO;
}

// Whether a round can only reach its end with the counter below `limit`.
static bool stays_below(const IrBlock *body, const IrVariable *counter, int64_t limit) {
    bool skips = false;
    ir_walk(body, find_skip, NULL, &skips);
    VEC_EACH (stmt, *body) {
        const IrStmtKind kind = (*stmt)->kind;
        if (!skips && kind != IR_COUNT && (*stmt)->value != NULL &&
            indexes_below((*stmt)->value, counter, limit)) {
            return true;
        }
        if (!skips && kind == IR_BLOCK && stays_below(&(*stmt)->body, counter, limit)) {
            return true;
        }
    }
    return false;
}

static bool can_overflow(const IrStmt *loop, Range counted) {
    const Range capacity = ir_capacity(loop->variable->type);
    return loop->counts_down ? counted.low <= capacity.low
                             : counted.high >= capacity.high &&
                                   !stays_below(&loop->body, loop->variable, capacity.high);
}

// ---- The loop ----

static bool is_short(const IrExpr *expr, int depth_left) {
    VEC_EACH (operand, expr->operands) {
        if (!(*operand)->is_constant && (depth_left == 0 || !is_short(*operand, depth_left - 1))) {
            return false;
        }
    }
    return true;
}

// Whether the last value can be computed again in each round.
static bool last_can_stay(IrStmt *loop) {
    if (loop->last->is_constant) {
        return true;
    }
    if (!ir_is_inert(loop->last) || !is_short(loop->last, 2)) {
        return false;
    }
    IrStmt *alone = loop;
    return !ir_effects_conflict(ir_effects(loop->last), ir_block_effects(&(IrBlock){&alone, 1, 1}));
}

static void save_bounds(Ir *ir, IrStmt *loop, IrBlock *out) {
    const char *counter = loop->variable->name.wanted;
    IrExpr *setting = ir_assign(ir, ir_variable(ir, loop->variable), loop->start);
    if (loop->steps_past && ir_effects_conflict(ir_effects(setting), ir_effects(loop->last))) {
        ir_add_stmt(ir, out, IR_EVALUATE, setting);
        loop->start = ir_variable(ir, loop->variable);
    } else if (ir_effects_conflict(ir_effects(loop->start), ir_effects(loop->last))) {
        const char *name = arena_printf(ir->arena, "first_%s", counter);
        loop->start = ir_variable(ir, ir_add_temporary(ir, out, name, loop->start));
    }
    const char *name = arena_printf(ir->arena, "last_%s", counter);
    loop->last = ir_variable(ir, ir_add_temporary(ir, out, name, loop->last));
}

static IrExpr *step_of(Ir *ir, const IrStmt *loop) {
    IrVariable *counter = loop->variable;
    IrType *number = counter->type->kind == IR_INT ? counter->type : ir->int32;
    IrExpr *next =
        ir_binary(ir, loop->counts_down ? IR_SUBTRACT : IR_ADD,
                  ir_convert(ir, number, ir_variable(ir, counter)), ir_integer(ir, number, 1));
    return ir_assign(ir, ir_variable(ir, counter), ir_convert(ir, counter->type, next));
}

static void lower_counted_loop(Ir *ir, IrStmt *loop, Range counted, IrBlock *out) {
    IrVariable *counter = loop->variable;
    if (!last_can_stay(loop)) {
        save_bounds(ir, loop, out);
    }
    if (loop->value != NULL) {
        IrBlock check = {0};
        ir_add_stmt(ir, &check, IR_EVALUATE, loop->value);
        ir_insert(ir, &loop->body, 0, &check);
    }
    if (!loop->steps_past &&
        (!loop->counter_is_dead || !loop->counter_is_fixed || can_overflow(loop, counted))) {
        loop->until = ir_binary(ir, IR_EQUAL, ir_variable(ir, counter), ir_clone(ir, loop->last));
    }
    IrExpr *goes_on = ir_binary(ir, loop->counts_down ? IR_GREATER_EQUAL : IR_LESS_EQUAL,
                                ir_variable(ir, counter), loop->last);
    loop->kind = IR_LOOP;
    loop->value = goes_on->is_constant && goes_on->integer ? NULL : goes_on;
    loop->step = step_of(ir, loop);
    const bool is_at_start = loop->start->kind == IR_VARIABLE && loop->start->variable == counter;
    loop->start = is_at_start ? NULL : ir_assign(ir, ir_variable(ir, counter), loop->start);
    loop->last = NULL;
}

// Outer loops come first, since their ranges may bound the inner ones.
static void lower_stmt(void *context, IrStmt *stmt, IrBlock *out) {
    Ir *ir = context;
    IrVariable *counter = stmt->kind == IR_COUNT ? stmt->variable : NULL;
    const Range *outer = counter != NULL ? counter->counted_range : NULL;
    Range counted = {0, 0};
    if (counter != NULL) {
        counted = ir_counted_range(stmt);
        lower_counted_loop(ir, stmt, counted, out);
        counter->counted_range = stmt->counter_is_fixed ? &counted : NULL;
    }
    IrBlock *inner = NULL;
    for (uint32_t i = 0; (inner = ir_inner_block(stmt, i)) != NULL; i++) {
        ir_rewrite_block(ir, inner, lower_stmt, ir);
    }
    if (counter != NULL) {
        counter->counted_range = outer;
    }
    VEC_PUSH(ir->arena, *out, stmt);
}

void lower_counted_loops(Ir *ir) {
    ir_rewrite_block(ir, &ir->routine->body, lower_stmt, ir);
}
