// Stacks on a real Propeller. C's frames are larger than Spin's, so a cog keeps the stack that its
// author gave it only where that is seen to be enough. Else it gets one of its own, beside it.
#include "dialects/spin/front.h"

#include "ir/facts.h"
#include "ir/walk.h"

#include <string.h>

// In longs. They cover what FlexC was measured to use.
enum {
    LINKAGE = 3,       // A call's return address, frame pointer and count of saved registers.
    RUNTIME_CALL = 32, // The deepest of the runtime's own calls.
    TRAP = 24,         // What spin_try puts between its caller and the method.
    LAUNCH = 12,       // What starts a cog, without the method's arguments.
    RECURSIONS = 8,    // The levels that a recursion is taken to reach.
    LEAST_STRIDE = 8,  // A smaller step through an array is no step from stack to stack.
};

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
    bool recurses, starts_methods;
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

static bool is_call_of(const IrExpr *expr, const char *builtins) {
    return expr->kind == IR_CALL_BUILTIN && text_lists(builtins, expr->builtin->name);
}

// The method's entry, for a built-in that calls or starts one.
static const IrRoutine *entry_of(const IrExpr *call) {
    return call->operands.items[0]->operands.items[0]->routine;
}

static void weigh_expr(void *context, IrExpr *expr) {
    Need *need = context;
    if (expr->kind == IR_CALL) {
        VEC_PUSH(need->arena, need->calls, (Call){expr->routine, 0});
    } else if (is_call_of(expr, "spin_try")) {
        VEC_PUSH(need->arena, need->calls, (Call){entry_of(expr), TRAP});
    } else if (is_call_of(expr, "SPIN_FRAME")) {
        need->own += 1 + (uint32_t)(expr->operands.items[0]->measured->size / LONG_SIZE);
    } else if (expr->kind == IR_SEQUENCE) {
        need->own += expr->operands.count - 1;
    }
    need->starts_methods |= is_call_of(expr, "spin_cognew_method spin_coginit_method");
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
    *need = (Need){ENTERED, LINKAGE + 2 + routine->parameters.count, .arena = s->arena};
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
    }
    const uint32_t total = need->recurses
                               ? (need->own + deepest - RUNTIME_CALL) * RECURSIONS + RUNTIME_CALL
                               : need->own + deepest;
    need->total = total < HUB_RAM_SIZE ? total : HUB_RAM_SIZE;
    need->state = KNOWN;
    return need;
}

static Need *new_needs(Spin *s) {
    return arena_alloc(s->arena, s->ir->routines.count * sizeof(Need));
}

uint32_t spin_stack_longs(Spin *s, const IrRoutine *routine) {
    return need_of(s, new_needs(s), routine)->total;
}

// ---- Where the author's stack is ----

// An address that is a variable's, plus an offset, plus any multiple of a stride.
typedef struct Location {
    const IrExpr *variable; // An IR_FIELD, or NULL.
    int64_t offset, stride;
} Location;

static int64_t common_divisor(int64_t a, int64_t b) {
    return b == 0 ? (a < 0 ? -a : a) : common_divisor(b, a % b);
}

static Location scaled(Location location, int64_t factor) {
    const bool is_plain = location.variable == NULL && factor >= 0 && factor <= HUB_RAM_SIZE &&
                          location.stride <= HUB_RAM_SIZE && location.offset <= HUB_RAM_SIZE &&
                          location.offset >= -HUB_RAM_SIZE;
    return is_plain ? (Location){NULL, location.offset * factor, location.stride * factor}
                    : (Location){NULL, 0, 1};
}

static Location sum(Location a, Location b) {
    return a.variable != NULL && b.variable != NULL
               ? (Location){NULL, 0, 1}
               : (Location){a.variable != NULL ? a.variable : b.variable, a.offset + b.offset,
                            common_divisor(a.stride, b.stride)};
}

static Location locate(const IrExpr *address) {
    IrExpr *const *operands = address->operands.items;
    if (address->is_constant) {
        return (Location){NULL, address->integer, 0};
    }
    if (is_call_of(address, "SPIN_ADDRESS") && operands[0]->kind == IR_ADDRESS) {
        const IrExpr *place = operands[0]->operands.items[0];
        return place->kind != IR_INDEX
                   ? (Location){place, 0, 0}
                   : sum((Location){place->operands.items[0], 0, 0},
                         scaled(locate(place->operands.items[1]), (int64_t)place->type->size));
    }
    if (address->kind == IR_BINARY && address->op == IR_ADD) {
        return sum(locate(operands[0]), locate(operands[1]));
    }
    if (address->kind == IR_BINARY && address->op == IR_MULTIPLY && operands[0]->is_constant) {
        return scaled(locate(operands[1]), operands[0]->integer);
    }
    if (address->kind != IR_BINARY || !operands[1]->is_constant) {
        return (Location){NULL, 0, 1};
    }
    const Location left = locate(operands[0]);
    const int64_t right = operands[1]->integer;
    switch (address->op) {
    case IR_MULTIPLY:
        return scaled(left, right);
    case IR_SHIFT_LEFT:
        return scaled(left, (int64_t)1 << (right & 31));
    case IR_REMAINDER:
        return left.variable == NULL ? sum(left, (Location){NULL, 0, right})
                                     : (Location){NULL, 0, 1};
    default:
        return address->op == IR_BIT_AND && right == ADDRESS_MASK ? left : (Location){NULL, 0, 1};
    }
}

// ---- Giving each cog its stack ----

// The operands of a call that starts a method.
enum { COUNT = 3, STACK, LONGS };

// All the cogs that are started at one location.
typedef struct Stack {
    Location location;
    const CogStart *first;
    uint32_t longs;
    bool starts_methods;
    IrField *field;     // Of its own, in the instance,
    IrVariable *global; // or else here.
} Stack;
typedef VEC(Stack *) Stacks;

static const IrField *field_of(Location location) {
    return location.variable != NULL ? location.variable->field : NULL;
}

static Stack *stack_of(Spin *s, Stacks *stacks, const CogStart *start) {
    const Location location = locate(start->call->operands.items[STACK]);
    VEC_EACH (each, *stacks) {
        const Location other = (*each)->location;
        if (location.variable != NULL && field_of(other) == field_of(location) &&
            other.offset == location.offset && other.stride == location.stride) {
            return *each;
        }
    }
    Stack *stack = NEW(s->arena, Stack);
    *stack = (Stack){location, start, 0, false, NULL, NULL};
    VEC_PUSH(s->arena, *stacks, stack);
    return stack;
}

// The longs up to the next cog's stack, or to the variable's end.
static int64_t room_of(const Stacks *stacks, Location location) {
    int64_t room = (int64_t)location.variable->type->size - location.offset;
    VEC_EACH (each, *stacks) {
        const Location other = (*each)->location;
        if (field_of(other) == field_of(location)) {
            const int64_t step =
                other.offset > location.offset ? other.offset - location.offset : other.stride;
            room = step > 0 && step < room ? step : room;
        }
    }
    return room / LONG_SIZE - 1; // It may start between two longs.
}

// A cog that starts others needs more with PropGCC.
static IrExpr *size_of(Spin *s, const Stack *stack) {
    Ir *ir = s->ir;
    IrExpr *longs = ir_int32(ir, stack->longs);
    return stack->starts_methods
               ? ir_binary(ir, IR_ADD, longs,
                           ir_external_constant(ir, "SPIN_STARTING_LONGS", ir_int32(ir, 0)))
               : longs;
}

static void make_stack(Spin *s, Stack *stack) {
    Ir *ir = s->ir;
    const Location location = stack->location;
    const int64_t slots =
        location.stride != 0
            ? ((int64_t)location.variable->type->size + location.stride - 1) / location.stride
            : 1;
    IrType *type =
        ir_array_type(ir, ir->int32,
                      slots > 1 ? ir_binary(ir, IR_MULTIPLY, ir_int32(ir, slots), size_of(s, stack))
                                : size_of(s, stack));
    const IrName name =
        ir_generated_name(arena_printf(s->arena, "%s_for_c", field_of(location)->name.wanted));
    const Object *object = stack->first->object;
    const IrVariable *owner = ir_root(location.variable)->operands.items[0]->variable;
    if (owner != object->data && object->type != NULL) {
        stack->field = ir_add_field(ir, object->type, name, type);
    } else {
        stack->global = ir_add_variable(ir, name, type);
    }
}

static IrExpr *own_address(Spin *s, const Stack *stack, const CogStart *start) {
    Ir *ir = s->ir;
    IrExpr *own = spin_address_of(
        s,
        ir_address(ir, stack->global != NULL
                           ? ir_variable(ir, stack->global)
                           : ir_field(ir,
                                      ir_dereference(
                                          ir, ir_variable(ir, start->routine->parameters.items[0])),
                                      stack->field)));
    if (stack->location.stride == 0) {
        return own;
    }
    IrExpr *first = spin_address_of(s, ir_address(ir, ir_clone(ir, stack->location.variable)));
    IrExpr *slot = ir_binary(ir, IR_DIVIDE,
                             ir_binary(ir, IR_SUBTRACT, start->call->operands.items[STACK], first),
                             ir_int32(ir, stack->location.stride));
    IrExpr *bytes = ir_binary(ir, IR_MULTIPLY, size_of(s, stack), ir_int32(ir, LONG_SIZE));
    return ir_binary(ir, IR_ADD, own, ir_binary(ir, IR_MULTIPLY, slot, bytes));
}

// A stride must be a step from one stack to the next, within the variable.
static bool is_understood(Location location) {
    return location.variable != NULL &&
           (location.stride == 0 || (location.stride >= (int64_t)LEAST_STRIDE * LONG_SIZE &&
                                     location.stride < (int64_t)location.variable->type->size));
}

static void settle(Spin *s, const Stacks *stacks, Stack *stack, const CogStart *start) {
    const Location location = stack->location;
    s->ir->span = start->span;
    start->call->operands.items[LONGS] = size_of(s, stack);
    if (!is_understood(location)) {
        diag_warning(s->diagnostics, start->span, "cog-stack",
                     "in C, this cog may need %u longs of stack%s; make sure that it has them, or "
                     "give it a variable's address, as in @stack or @stacks[i * 50]",
                     stack->longs, stack->starts_methods ? " (512 more with PropGCC)" : "");
    } else if (stack->starts_methods || room_of(stacks, location) < stack->longs) {
        if (stack->field == NULL && stack->global == NULL) {
            make_stack(s, stack);
        }
        start->call->operands.items[STACK] = own_address(s, stack, start);
    }
}

void spin_give_stacks(Spin *s, Reach reach) {
    Need *needs = new_needs(s);
    Stacks stacks = {0};
    Stacks by_start = {0};
    VEC_EACH (start, s->cog_starts) {
        Stack *stack =
            reach.has_routine[start->routine->order] ? stack_of(s, &stacks, start) : NULL;
        VEC_PUSH(s->arena, by_start, stack);
        if (stack != NULL) {
            IrExpr *const *operands = start->call->operands.items;
            const Need *need = need_of(s, needs, entry_of(start->call));
            const uint32_t longs = need->total + LAUNCH + (uint32_t)operands[COUNT]->integer;
            stack->longs = longs > stack->longs ? longs : stack->longs;
            stack->starts_methods |= need->starts_methods;
        }
    }
    for (uint32_t i = 0; i < by_start.count; i++) {
        if (by_start.items[i] != NULL) {
            settle(s, &stacks, by_start.items[i], &s->cog_starts.items[i]);
        }
    }
}
