// Checks the stack in the routines that can exhaust it.

#include "lower/lower.h"

#include "ir/build.h"
#include "ir/builtins.h"
#include "ir/walk.h"
#include "lower/recursion.h"

enum { LARGEST_UNCHECKED_FRAME = 4096, LARGEST_INLINED = 48 };

typedef struct Visit {
    enum { UNSEEN, ON_PATH, DONE } state;
    uint32_t next_callee;
    bool closes_cycle;
} Visit;

// Every cycle of calls has a routine that calls one on the path that led to it.
static void find_cycles(Ir *ir, IrRoutine *root, Visit *visits) {
    VEC(IrRoutine *) path = {0};
    VEC_PUSH(ir->arena, path, root);
    while (path.count > 0) {
        const IrRoutine *routine = VEC_LAST(path);
        Visit *visit = &visits[routine->order];
        visit->state = visit->next_callee < routine->callees.count ? ON_PATH : DONE;
        if (visit->state == DONE) {
            path.count--;
            continue;
        }
        IrRoutine *callee = routine->callees.items[visit->next_callee++];
        visit->closes_cycle |= visits[callee->order].state == ON_PATH;
        if (visits[callee->order].state == UNSEEN) {
            VEC_PUSH(ir->arena, path, callee);
        }
    }
}

static bool has_large_frame(const IrRoutine *routine) {
    uint64_t size = 0;
    VEC_EACH (local, routine->locals) {
        size += (*local)->type->size;
    }
    return size > LARGEST_UNCHECKED_FRAME;
}

typedef struct Census {
    uint32_t calls, labels, nodes;
} Census;

static void count_stmt(void *context, IrStmt *stmt) {
    ((Census *)context)->labels += stmt->kind == IR_LABEL;
}

static void count_expr(void *context, IrExpr *expr) {
    Census *census = context;
    census->calls += expr->kind == IR_CALL || expr->kind == IR_CALL_CLOSURE;
    census->nodes++;
}

static Census census_of(IrStmt **statements, uint32_t count) {
    Census census = {0};
    ir_walk(&(IrBlock){statements, count, 0}, count_stmt, count_expr, &census);
    return census;
}

static void add_check(Ir *ir, IrBlock *block, uint32_t position) {
    IrBlock check = {0};
    ir_add_stmt(ir, &check, IR_EVALUATE, ir_builtin(ir, &CORE_CHECK_STACK, IR_NO_OPERANDS));
    ir_insert(ir, block, position, &check);
}

// `return a ? b : c` becomes an `if`, so that only one branch need have the check.
static void split_return(Ir *ir, IrStmt *stmt) {
    if (stmt->kind != IR_RETURN || stmt->value->kind != IR_CONDITIONAL) {
        return;
    }
    IrExpr *const *operands = stmt->value->operands.items;
    const Span outer = ir->span;
    ir->span = stmt->span;
    stmt->kind = IR_IF;
    stmt->value = operands[0];
    ir_add_stmt(ir, &stmt->body, IR_RETURN, operands[1]);
    ir_add_stmt(ir, &stmt->otherwise, IR_RETURN, operands[2]);
    ir->span = outer;
}

// Most calls of a small recursive routine end at its base case, which then pays nothing.
static void check_before_calls(Ir *ir, IrBlock *block) {
    for (uint32_t i = 0; i < block->count; i++) {
        IrStmt *stmt = block->items[i];
        if (census_of(&stmt, 1).calls == 0) {
            continue;
        }
        split_return(ir, stmt);
        Census test = census_of(block->items + i + 1, block->count - i - 1);
        if (stmt->kind == IR_IF) {
            ir_walk_expr(stmt->value, count_expr, &test);
        }
        if (stmt->kind != IR_IF || test.calls > 0) {
            add_check(ir, block, i);
        } else {
            check_before_calls(ir, &stmt->body);
            check_before_calls(ir, &stmt->otherwise);
        }
        return;
    }
}

void lower_stack_check(Ir *ir) {
    Visit *visits = arena_alloc(ir->arena, ir->routines.count * sizeof(Visit));
    VEC_EACH (each, ir->routines) {
        IrRoutine *routine = *each;
        if (visits[routine->order].state == UNSEEN) {
            find_cycles(ir, routine, visits);
        }
        const bool recurses = visits[routine->order].closes_cycle || routine->calls_closures;
        const Census census = census_of(routine->body.items, routine->body.count);
        ir->span = routine->span;
        const bool is_endless = recurses && lower_endless_recursion(ir, routine);
        if (recurses && !is_endless && !has_large_frame(routine) && census.labels == 0 &&
            census.nodes <= LARGEST_INLINED) {
            // The check would keep GCC from unrolling the recursion by itself.
            routine->is_inline = true;
            check_before_calls(ir, &routine->body);
        } else if (recurses || has_large_frame(routine)) {
            add_check(ir, &routine->body, 0);
        }
    }
}
