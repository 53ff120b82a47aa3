// Turns each counted loop into a C `for`. The usual form steps the variable past the last value, so
// it serves only where that cannot overflow and nobody sees it. Other loops leave before the step.

#include "lower/lower.h"

#include "ir/build.h"
#include "ir/effects.h"
#include "ir/facts.h"
#include "ir/walk.h"

enum { STATEMENTS_SEARCHED = 400 };

// ---- Is the variable read after the loop? ----

typedef enum { UNUSED, OVERWRITTEN, READ } Use;

typedef struct Search {
    const IrVariable *variable;
    int budget;
    bool is_read;
} Search;

// A statement, and where it stands in the ones around it.
typedef struct Position {
    const IrBlock *block;
    uint32_t index;
    const struct Position *outer;
} Position;

static void search_expr(void *context, IrExpr *expr) {
    Search *search = context;
    search->is_read |= ir_effects_read(ir_effects(expr), search->variable);
}

static Use first_use(Search *search, const IrBlock *block, uint32_t from);

static Use use_in(Search *search, IrStmt *stmt) {
    const bool counts_it = stmt->kind == IR_COUNT && stmt->variable == search->variable;
    if (counts_it) {
        search_expr(search, stmt->start);
        search_expr(search, stmt->last);
    } else {
        ir_visit_own_exprs(stmt, search_expr, search);
    }
    if (search->is_read || --search->budget < 0 ||
        (stmt->kind >= IR_GOTO && stmt->kind <= IR_CONTINUE)) {
        return READ;
    }
    const IrExpr *target = stmt->kind == IR_EVALUATE && stmt->value->kind == IR_ASSIGN
                               ? stmt->value->operands.items[0]
                               : NULL;
    if (counts_it ||
        (target && target->kind == IR_VARIABLE && target->variable == search->variable)) {
        return OVERWRITTEN;
    }
    const IrBlock *inner = NULL;
    for (uint32_t i = 0; (inner = ir_inner_block(stmt, i)) != NULL; i++) {
        if (first_use(search, inner, 0) == READ) {
            return READ;
        }
    }
    return UNUSED;
}

static Use first_use(Search *search, const IrBlock *block, uint32_t from) {
    Use use = UNUSED;
    for (uint32_t i = from; i < block->count && use == UNUSED; i++) {
        use = use_in(search, block->items[i]);
    }
    return use;
}

static bool is_dead_after(const Ir *ir, const IrVariable *variable, const Position *at) {
    Search search = {variable, STATEMENTS_SEARCHED, false};
    for (; at != NULL; at = at->outer) {
        const Use use = first_use(&search, at->block, at->index + 1);
        if (use != UNUSED) {
            return use == OVERWRITTEN;
        }
        IrStmt *around = at->outer != NULL ? at->outer->block->items[at->outer->index] : NULL;
        if (around != NULL && (around->kind == IR_LOOP || around->kind == IR_COUNT) &&
            use_in(&search, around) != UNUSED) {
            return false;
        }
    }
    return variable->owner == ir->routine || (ir->routine == ir->main && !ir->library.is_wanted);
}

static void find_dead_counters(const Ir *ir, const IrBlock *block, const Position *outer) {
    for (Position at = {block, 0, outer}; at.index < block->count; at.index++) {
        IrStmt *stmt = block->items[at.index];
        stmt->counter_is_dead = stmt->kind == IR_COUNT && is_dead_after(ir, stmt->variable, &at);
        const IrBlock *inner = NULL;
        for (uint32_t i = 0; (inner = ir_inner_block(stmt, i)) != NULL; i++) {
            find_dead_counters(ir, inner, &at);
        }
    }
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
    const Range capacity = ir_capacity(counter->type);
    const bool can_overflow =
        loop->counts_down ? counted.low <= capacity.low : counted.high >= capacity.high;
    if (!last_can_stay(loop)) {
        save_bounds(ir, loop, out);
    }
    if (loop->value != NULL) {
        IrBlock check = {0};
        ir_add_stmt(ir, &check, IR_EVALUATE, loop->value);
        ir_insert(ir, &loop->body, 0, &check);
    }
    if (!loop->steps_past && (can_overflow || !loop->counter_is_dead || !loop->counter_is_fixed)) {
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
    find_dead_counters(ir, &ir->routine->body, NULL);
    ir_rewrite_block(ir, &ir->routine->body, lower_stmt, ir);
}
