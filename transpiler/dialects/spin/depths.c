// For a real Propeller: which methods a program can reach, and how much of C's stack they need.
#include "dialects/spin/front.h"

#include "ir/walk.h"

#include <string.h>

// In longs. They cover what FlexC was measured to use.
enum {
    LINKAGE = 5,       // Of a call: its return address, frame pointer, and the like.
    RUNTIME_CALL = 32, // The deepest of the runtime's own calls.
    TRAP = 24,         // What spin_try puts between its caller and the method.
};

enum { RECURSIONS = 8 }; // The levels that a recursion is taken to reach.

// ---- What can be reached ----

typedef struct Reacher {
    Reach reach;
    VEC(const IrRoutine *) pending;
    Arena *arena;
} Reacher;

static void reach_routine(Reacher *reacher, const IrRoutine *routine) {
    if (!reacher->reach.has_routine[routine->order]) {
        reacher->reach.has_routine[routine->order] = true;
        VEC_PUSH(reacher->arena, reacher->pending, routine);
    }
}

static void reach_expr(void *context, IrExpr *expr) {
    Reacher *reacher = context;
    if (expr->kind == IR_CALL || expr->kind == IR_MAKE_CLOSURE) {
        reach_routine(reacher, expr->routine);
    } else if (expr->kind == IR_CALL_BUILTIN) {
        reacher->reach.uses_console |= strstr(expr->builtin->name, "spin_console_") != NULL;
        reacher->reach.reads_console |= strcmp(expr->builtin->name, "spin_console_rx") == 0;
    }
}

Reach spin_reach(Spin *s, const IrRoutine *first) {
    // One more is for the routine that boots.
    Reacher reacher = {{arena_alloc(s->arena, s->ir->routines.count + 1), false, false},
                       .arena = s->arena};
    reach_routine(&reacher, first);
    while (reacher.pending.count > 0) {
        ir_walk(&reacher.pending.items[--reacher.pending.count]->body, NULL, reach_expr, &reacher);
    }
    return reacher.reach;
}

// ---- How much a method needs ----

typedef struct Call {
    const IrRoutine *callee;
    uint32_t between;
} Call;

typedef struct Need {
    enum { UNSEEN, ENTERED, KNOWN } state;
    uint32_t own, deepest_expression, total;
    VEC(Call) calls;
    bool recurses, leads_to_recursion, starts_methods;
    Arena *arena;
} Need;

// The values that may have to be kept while an expression is worked out.
static uint32_t held_values(const IrExpr *expr) {
    uint32_t most = 0;
    for (uint32_t i = 0; !expr->is_constant && i < expr->operands.count; i++) {
        const uint32_t held = held_values(expr->operands.items[i]) + i + (expr->kind == IR_CELL);
        most = held > most ? held : most;
    }
    return most;
}

bool spin_is_call_of(const IrExpr *expr, const char *builtins) {
    return expr->kind == IR_CALL_BUILTIN && text_lists(builtins, expr->builtin->name);
}

const IrRoutine *spin_entry_of(const IrExpr *call) {
    return call->operands.items[0]->operands.items[0]->routine;
}

static void weigh_expr(void *context, IrExpr *expr) {
    Need *need = context;
    if (expr->kind == IR_CALL) {
        VEC_PUSH(need->arena, need->calls, (Call){expr->routine, 0});
    } else if (spin_is_call_of(expr, "spin_try")) {
        VEC_PUSH(need->arena, need->calls, (Call){spin_entry_of(expr), TRAP});
    } else if (spin_is_call_of(expr, "SPIN_FRAME")) {
        need->own += 1 + (uint32_t)(expr->operands.items[0]->measured->size / LONG_SIZE);
    } else if (expr->kind == IR_SEQUENCE) {
        need->own += expr->operands.count - 1;
    }
    need->starts_methods |= spin_is_call_of(expr, "spin_cognew_method spin_coginit_method");
}

static void weigh_whole(void *context, IrExpr *expr) {
    Need *need = context;
    const uint32_t held = held_values(expr);
    need->deepest_expression = held > need->deepest_expression ? held : need->deepest_expression;
}

static void weigh_stmt(void *context, IrStmt *stmt) {
    ((Need *)context)->own += stmt->kind == IR_SELECT;
    ir_visit_own_exprs(stmt, weigh_whole, context);
}

static const Need *need_of(Spin *s, Need *needs, const IrRoutine *routine) {
    Need *need = &needs[routine->order];
    if (need->state != UNSEEN) {
        need->recurses |= need->state == ENTERED;
        return need;
    }
    *need = (Need){ENTERED, LINKAGE + routine->parameters.count, .arena = s->arena};
    VEC_EACH (local, routine->locals) {
        need->own += (uint32_t)((*local)->type->size + LONG_SIZE - 1) / LONG_SIZE;
    }
    ir_walk(&routine->body, weigh_stmt, weigh_expr, need);
    need->own += need->deepest_expression;
    uint32_t deepest = RUNTIME_CALL;
    VEC_EACH (call, need->calls) {
        const Need *inner = need_of(s, needs, call->callee);
        deepest = inner->total + call->between > deepest ? inner->total + call->between : deepest;
        need->starts_methods |= inner->starts_methods;
        need->leads_to_recursion |= inner->recurses || inner->leads_to_recursion;
    }
    const uint32_t total = need->recurses
                               ? (need->own + deepest - RUNTIME_CALL) * RECURSIONS + RUNTIME_CALL
                               : need->own + deepest;
    need->total = total < HUB_RAM_SIZE ? total : HUB_RAM_SIZE;
    need->state = KNOWN;
    return need;
}

Depth spin_depth(Spin *s, const IrRoutine *routine) {
    Need *needs = arena_alloc(s->arena, s->ir->routines.count * sizeof(Need));
    const Need *need = need_of(s, needs, routine);
    return (Depth){need->total, need->leads_to_recursion, need->starts_methods};
}
