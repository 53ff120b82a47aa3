// Stacks on a real Propeller. C's frames are larger than Spin's, so a cog keeps the stack that its
// author gave it only where that is seen to be enough. Else it gets one of its own, beside it.
#include "dialects/spin/front.h"

#include "ir/facts.h"

enum {
    LAUNCH = 12,      // The longs that start a cog, without the method's arguments.
    LEAST_STRIDE = 8, // A step of fewer longs through an array is no step from stack to stack.
    GROWTH = 3,       // How many times larger than Spin's a small frame is in C.
};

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
    if (spin_is_call_of(address, "SPIN_ADDRESS") && operands[0]->kind == IR_ADDRESS) {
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
    bool starts_methods, recurses;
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
    *stack = (Stack){.location = location, .first = start};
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
    Stacks stacks = {0};
    Stacks by_start = {0};
    VEC_EACH (start, s->cog_starts) {
        Stack *stack =
            reach.has_routine[start->routine->order] ? stack_of(s, &stacks, start) : NULL;
        VEC_PUSH(s->arena, by_start, stack);
        if (stack != NULL) {
            IrExpr *const *operands = start->call->operands.items;
            const Depth depth = spin_depth(s, spin_entry_of(start->call));
            const uint32_t longs = depth.longs + LAUNCH + (uint32_t)operands[COUNT]->integer;
            stack->longs = longs > stack->longs ? longs : stack->longs;
            stack->starts_methods |= depth.starts_methods;
            stack->recurses |= depth.recurses;
        }
    }
    VEC_EACH (stack, stacks) { // Only the author knows how deep a recursion goes.
        const int64_t grown = (*stack)->recurses && is_understood((*stack)->location)
                                  ? GROWTH * room_of(&stacks, (*stack)->location)
                                  : 0;
        (*stack)->longs = grown > (*stack)->longs ? (uint32_t)grown : (*stack)->longs;
    }
    for (uint32_t i = 0; i < by_start.count; i++) {
        if (by_start.items[i] != NULL) {
            settle(s, &stacks, by_start.items[i], &s->cog_starts.items[i]);
        }
    }
}
