// The two copies share the globals. A routine that moves hands over the addresses of its variables,
// calls the optimised code, and returns what that gives, so nothing but pointers passes between the
// two compilers. Its frame stays, and with it each variable to which a pointer may lead.

#include "lower/tiers.h"

#include "ir/build.h"
#include "ir/facts.h"
#include "ir/walk.h"

// A loop that takes no more rounds than this, its inner loops' included, is not worth leaving.
enum { BRIEF = 1 << 16 };

static const IrBuiltin IS_DUE = {"__IS_DUE", "bi", IR_PURE};
static const IrBuiltin HAND_OVER = {"__HAND_OVER", "vxi", IR_PURE};
static const IrBuiltin MOVE = {"__move", "v", IR_PURE};
static const IrBuiltin TAKE_VALUE = {"__TAKE_VALUE", "vxi", IR_PURE};
static const IrBuiltin TAKE_ADDRESS = {"__TAKE_ADDRESS", "vxi", IR_PURE};
static const IrBuiltin OWN_FUNCTION = {"__OWN_FUNCTION", "xx", IR_PURE};
static const IrBuiltin OWN_CLOSURE = {"__OWN_CLOSURE", "xx", IR_PURE};

// No name of the author's begins with two underscores.
static IrName private_name(Ir *ir, const char *stem, uint32_t number) {
    const char *name = arena_printf(ir->arena, "__%s%u", stem, number);
    return (IrName){.wanted = name, .is_generated = true, .c = name};
}

static IrVariable *private_variable(Ir *ir, IrType *type) {
    IrVariable *variable = ir_new_variable(ir, private_name(ir, "v", ir->variable_count), type);
    variable->is_read = variable->is_initialised = true;
    return variable;
}

static IrLabel *private_label(Ir *ir, const char *stem, uint32_t number) {
    IrLabel *label = ir_new_label(ir, stem);
    label->name = private_name(ir, stem, number);
    return label;
}

static void add_transfer(Ir *ir, IrBlock *block, const IrBuiltin *how, IrVariable *variable,
                         uint32_t slot) {
    ir_add_stmt(ir, block, IR_EVALUATE,
                ir_builtin(ir, how, IR_LIST(ir_variable(ir, variable), ir_int32(ir, slot))));
}

static IrVariables variables_of(Ir *ir, const IrRoutine *routine) {
    IrVariables variables = {0};
    VEC_APPEND(ir->arena, variables, routine->parameters);
    VEC_APPEND(ir->arena, variables, routine->locals);
    return variables;
}

static uint32_t first_temporary_slot(const IrRoutine *routine) {
    return TIER_SLOT_VARIABLES + routine->parameters.count + routine->locals.count;
}

// ---- The quick copy ----

typedef struct Poller {
    Tiers *tiers;
    IrLabel *move;
    IrVariables temporaries;
    bool has_loops;
} Poller;

// Only a guess, since the body may assign the counter.
static uint64_t rounds_of(const IrStmt *loop) {
    if (loop->start == NULL || loop->start->kind != IR_ASSIGN || loop->step == NULL ||
        loop->value == NULL || loop->value->kind != IR_BINARY ||
        !ir_is_comparison(loop->value->op)) {
        return BRIEF + 1;
    }
    const IrExpr *first = loop->start->operands.items[1];
    const IrExpr *last = loop->value->operands.items[1];
    if (!first->is_constant || !last->is_constant || !ir_is_ordinal(first->type)) {
        return BRIEF + 1;
    }
    return range_size(
        range_hull((Range){first->integer, first->integer}, (Range){last->integer, last->integer}));
}

// While polls are added, a label is not "used" from its place until a goto leads back to it.
static void note_jump(void *context, IrStmt *stmt) {
    (void)context;
    if (stmt->kind == IR_LABEL) {
        stmt->label->is_used = false;
    } else if (stmt->kind == IR_GOTO) {
        stmt->label->is_used = true;
    }
}

static void insert(Tiers *tiers, IrBlock *block, uint32_t position, const IrBlock *more) {
    VEC_PUSH(tiers->ir->arena, tiers->patches, (TierPatch){block, *block});
    ir_insert(tiers->ir, block, position, more);
}

// Returns the block that runs when the move is due.
static IrBlock *add_point(Poller *poller, const IrStmt *stmt, IrBlock *out) {
    Tiers *tiers = poller->tiers;
    Ir *ir = tiers->ir;
    TierPoint point = {ir->routine, stmt, {0}};
    VEC_APPEND(ir->arena, point.temporaries, poller->temporaries);
    IrExpr *is_due = ir_builtin(ir, &IS_DUE, IR_LIST(ir_int32(ir, tiers->points.count)));
    VEC_PUSH(ir->arena, tiers->points, point);
    IrBlock *due = &ir_add_stmt(ir, out, IR_IF, is_due)->body;
    uint32_t slot = first_temporary_slot(ir->routine);
    VEC_EACH (temporary, point.temporaries) {
        add_transfer(ir, due, &HAND_OVER, *temporary, slot++);
    }
    tiers->slot_count = slot > tiers->slot_count ? slot : tiers->slot_count;
    return due;
}

static void add_poll(Poller *poller, const IrStmt *stmt, IrBlock *out) {
    ir_add_jump(poller->tiers->ir, add_point(poller, stmt, out), IR_GOTO, poller->move);
}

// Returns how many rounds its loops take, or more than BRIEF. Inner points come first.
static uint64_t poll_block(Poller *poller, IrBlock *block) {
    Tiers *tiers = poller->tiers;
    Arena *arena = tiers->ir->arena;
    const uint32_t outer_temporaries = poller->temporaries.count;
    IrBlock polled = {0};
    uint32_t copied = 0;
    uint64_t total = 0;
    for (uint32_t i = 0; i < block->count; i++) {
        IrStmt *stmt = block->items[i];
        uint64_t rounds = 0;
        IrBlock *inner = NULL;
        for (uint32_t j = 0; (inner = ir_inner_block(stmt, j)) != NULL; j++) {
            rounds += poll_block(poller, inner);
        }
        if (stmt->kind == IR_DECLARE) {
            VEC_PUSH(arena, poller->temporaries, stmt->variable);
        } else if (stmt->kind == IR_LOOP) {
            const uint64_t own = rounds_of(stmt);
            rounds = own > BRIEF ? BRIEF + 1 : own * (rounds + 1);
            poller->has_loops = true;
            if (rounds > BRIEF) {
                IrBlock poll = {0};
                add_poll(poller, stmt, &poll);
                insert(tiers, &stmt->body, 0, &poll);
            }
        } else if (stmt->kind == IR_LABEL && stmt->label->is_used) {
            ir_append(tiers->ir, &polled, &(IrBlock){block->items + copied, i + 1 - copied, 0});
            copied = i + 1;
            add_poll(poller, stmt, &polled);
            rounds = BRIEF + 1;
            poller->has_loops = true;
        }
        if (stmt->kind == IR_LABEL) {
            stmt->label->is_used = true;
        }
        total += rounds;
    }
    if (copied > 0) {
        ir_append(tiers->ir, &polled, &(IrBlock){block->items + copied, block->count - copied, 0});
        VEC_PUSH(arena, tiers->patches, (TierPatch){block, *block});
        *block = polled;
    }
    poller->temporaries.count = outer_temporaries;
    return total > BRIEF ? BRIEF + 1 : total;
}

// Every cycle of calls has a routine for which this holds.
static bool may_recurse(const IrRoutine *routine) {
    VEC_EACH (callee, routine->callees) {
        if ((*callee)->order >= routine->order) {
            return true;
        }
    }
    return routine->calls_closures;
}

static void add_move(Ir *ir, IrBlock *block) {
    const IrVariables variables = variables_of(ir, ir->routine);
    for (uint32_t i = 0; i < variables.count; i++) {
        add_transfer(ir, block, &HAND_OVER, variables.items[i], TIER_SLOT_VARIABLES + i);
    }
    IrVariable *result = NULL;
    if (ir->routine->result_type->kind != IR_VOID) {
        result = private_variable(ir, ir->routine->result_type);
        ir_add_stmt(ir, block, IR_DECLARE, NULL)->variable = result;
        add_transfer(ir, block, &HAND_OVER, result, TIER_SLOT_RESULT);
    }
    ir_add_stmt(ir, block, IR_EVALUATE, ir_builtin(ir, &MOVE, IR_NO_OPERANDS));
    ir_add_stmt(ir, block, IR_RETURN, result != NULL ? ir_variable(ir, result) : NULL);
}

// A routine with no loop and no recursion soon returns to one that can move.
static void poll_routine(Tiers *tiers, IrRoutine *routine) {
    Ir *ir = tiers->ir;
    ir->routine = routine;
    ir->span = routine->span;
    Poller poller = {.tiers = tiers, .move = private_label(ir, "move", 0)};
    IrBlock entry = {0};
    IrBlock *due = add_point(&poller, NULL, &entry);
    ir_walk(&routine->body, note_jump, NULL, NULL);
    poll_block(&poller, &routine->body);
    if (poller.has_loops || may_recurse(routine)) {
        ir_add_jump(ir, due, IR_LABEL, poller.move);
        add_move(ir, due);
        insert(tiers, &routine->body, 0, &entry);
    } else {
        tiers->points.count--;
    }
}

Tiers tiers_add_polls(Ir *ir) {
    Tiers tiers = {.ir = ir};
    VEC_EACH (routine, ir->routines) {
        if ((*routine)->is_used) {
            poll_routine(&tiers, *routine);
        }
    }
    return tiers;
}

void tiers_remove_polls(Tiers *tiers) {
    while (tiers->patches.count > 0) {
        const TierPatch patch = tiers->patches.items[--tiers->patches.count];
        *patch.block = patch.original;
    }
}

// ---- The optimised copy: routines as values ----

typedef struct Sharer {
    Ir *ir;
    const char *const *addresses;
    bool *is_value;
} Sharer;

static uint32_t number_of(const Ir *ir, const IrRoutine *routine) {
    uint32_t number = routine->order; // A closure's entry has none.
    while (ir->routines.items[number] != routine) {
        number++;
    }
    return number;
}

static void share_value(void *context, IrExpr *expr) {
    const Sharer *sharer = context;
    Ir *ir = sharer->ir;
    if (expr->kind == IR_MAKE_CLOSURE) {
        const uint32_t number = number_of(ir, expr->routine);
        sharer->is_value[number] = true;
        expr->routine = ir_new_routine(ir, (IrName){.c = sharer->addresses[number]}, ir->void_type);
        expr->routine->is_declared = true;
    } else if (expr->kind == IR_CALL_CLOSURE) {
        IrExpr **closure = &expr->operands.items[0];
        *closure = ir_builtin(ir, (*closure)->type->is_bare ? &OWN_FUNCTION : &OWN_CLOSURE,
                              IR_LIST(*closure));
    }
}

const bool *tiers_share_values(const Tiers *tiers, const char *const *addresses) {
    Ir *ir = tiers->ir;
    Sharer sharer = {ir, addresses, arena_alloc(ir->arena, ir->routines.count)};
    VEC_EACH (routine, ir->routines) {
        if ((*routine)->is_used) {
            ir_walk(&(*routine)->body, NULL, share_value, &sharer);
        }
    }
    VEC_EACH (global, ir->globals) {
        if ((*global)->initial != NULL) {
            ir_walk_expr((*global)->initial, share_value, &sharer);
        }
    }
    return sharer.is_value;
}

// ---- The optimised copy: taking over ----

typedef struct Taker {
    Ir *ir;
    const TierPoint *points, *next, *end;
    IrVariable *result; // Its address.
    IrVariable *point;  // Where the routine is to go on, until it has got there; then 0.
    // By the numbers of variables: what takes its place, or for an addressed one leads to it.
    IrVariable **stand_ins;
    uint32_t label_count;
} Taker;

// A point's number, and the next label on the way to it.
typedef struct Way {
    uint32_t point;
    IrLabel *label;
} Way;
typedef VEC(Way) Ways;

static IrVariable *add_local(Ir *ir, IrType *type) {
    IrVariable *local = private_variable(ir, type);
    VEC_PUSH(ir->arena, ir->routine->locals, local);
    return local;
}

static Taker begin_routine(const Tiers *tiers, uint32_t entry, const char *stem) {
    Ir *ir = tiers->ir;
    const IrRoutine *original = tiers->points.items[entry].routine;
    ir->span = original->span;
    ir->routine = ir_new_routine(ir, private_name(ir, stem, entry), ir->void_type);
    Taker taker = {.ir = ir};
    if (original->result_type->kind != IR_VOID) {
        taker.result = add_local(ir, ir_reference_type(ir, original->result_type));
        add_transfer(ir, &ir->routine->body, &TAKE_ADDRESS, taker.result, TIER_SLOT_RESULT);
    }
    return taker;
}

static void add_return(const Taker *taker, IrBlock *out, IrExpr *value) {
    Ir *ir = taker->ir;
    if (taker->result != NULL) {
        value = ir_assign(ir, ir_dereference(ir, ir_variable(ir, taker->result)), value);
    }
    if (value != NULL) {
        ir_add_stmt(ir, out, IR_EVALUATE, value);
    }
    ir_add_stmt(ir, out, IR_RETURN, NULL);
}

IrRoutine *tiers_make_entry(const Tiers *tiers, uint32_t entry) {
    const Taker taker = begin_routine(tiers, entry, "enter");
    Ir *ir = taker.ir;
    IrRoutine *original = tiers->points.items[entry].routine;
    IrExprs arguments = {0};
    VEC_EACH (parameter, original->parameters) {
        IrVariable *local = add_local(ir, (*parameter)->type);
        add_transfer(ir, &ir->routine->body, &TAKE_VALUE, local,
                     TIER_SLOT_VARIABLES + arguments.count);
        VEC_PUSH(ir->arena, arguments, ir_variable(ir, local));
    }
    add_return(&taker, &ir->routine->body, ir_call(ir, original, arguments));
    return ir->routine;
}

// C takes the address of an array that is used whole.
static void note_addresses(void *context, IrExpr *expr) {
    (void)context;
    VEC_EACH (operand, expr->operands) {
        const IrExpr *root = ir_root(*operand);
        if (root->kind == IR_VARIABLE &&
            (expr->kind == IR_ADDRESS ||
             ((*operand)->type->kind == IR_ARRAY && expr->kind != IR_INDEX))) {
            root->variable->is_addressed = true;
        }
    }
}

static IrVariable *stand_in_for(const Taker *taker, const IrVariable *variable) {
    IrVariable **stand_in = &taker->stand_ins[variable->number];
    if (*stand_in == NULL) {
        IrType *type = variable->type;
        *stand_in = add_local(taker->ir,
                              variable->is_addressed ? ir_reference_type(taker->ir, type) : type);
    }
    return *stand_in;
}

static void take(const Taker *taker, IrBlock *out, const IrVariables *variables, uint32_t slot) {
    VEC_EACH (variable, *variables) {
        add_transfer(taker->ir, out, (*variable)->is_addressed ? &TAKE_ADDRESS : &TAKE_VALUE,
                     stand_in_for(taker, *variable), slot++);
    }
}

static void use_stand_in(void *context, IrExpr *expr) {
    const Taker *taker = context;
    IrVariable *stand_in =
        expr->kind == IR_VARIABLE ? taker->stand_ins[expr->variable->number] : NULL;
    if (stand_in != NULL && expr->variable->is_addressed) {
        *expr = *ir_dereference(taker->ir, ir_variable(taker->ir, stand_in));
    } else if (stand_in != NULL) {
        expr->variable = stand_in;
    }
}

static IrExpr *copy_expr(Taker *taker, const IrExpr *expr) {
    IrExpr *copy = expr != NULL ? ir_clone(taker->ir, expr) : NULL;
    if (copy != NULL) {
        ir_walk_expr(copy, use_stand_in, taker);
    }
    return copy;
}

static void add_dispatch(const Taker *taker, IrBlock *block, const Ways *ways) {
    Ir *ir = taker->ir;
    IrBlock dispatch = {0};
    IrStmt *choice = ir_add_stmt(ir, &dispatch, IR_SWITCH, ir_variable(ir, taker->point));
    VEC_EACH (way, *ways) {
        IrArm *arm = ir_add_case(ir, choice, ir_int32(ir, way->point));
        ir_add_jump(ir, &arm->body, IR_GOTO, way->label);
    }
    if (ways->count > 0) {
        ir_insert(ir, block, 0, &dispatch);
    }
}

// If `stmt` is the next point, adds the way in to it.
static void add_arrival(Taker *taker, const IrStmt *stmt, IrBlock *out, Ways *ways) {
    Ir *ir = taker->ir;
    if (taker->next == taker->end || taker->next->stmt != stmt) {
        return;
    }
    const uint32_t number = (uint32_t)(taker->next - taker->points);
    const TierPoint *point = taker->next++;
    IrBlock *arrival = &ir_add_stmt(ir, out, IR_IF, ir_boolean(ir, false))->body;
    IrLabel *label = private_label(ir, "point", number);
    VEC_PUSH(ir->arena, *ways, (Way){number, label});
    ir_add_jump(ir, arrival, IR_LABEL, label);
    take(taker, arrival, &point->temporaries, first_temporary_slot(point->routine));
    ir_add_stmt(ir, arrival, IR_EVALUATE,
                ir_assign(ir, ir_variable(ir, taker->point), ir_int32(ir, 0)));
}

static IrBlock copy_block(Taker *taker, const IrBlock *block, Ways *ways);

// Compilers do poorly on a loop that is entered in its middle. So one with points tests at its end,
// and is entered at its head, from where a switch leads on to any inner point.
static void add_entered_loop(Taker *taker, const IrStmt *original, IrStmt *loop, const Ways *inner,
                             IrBlock *out, Ways *ways) {
    Ir *ir = taker->ir;
    if (loop->start != NULL) {
        ir_add_stmt(ir, out, IR_EVALUATE, loop->start);
    }
    IrExpr *goes_on = loop->value != NULL ? loop->value : ir_boolean(ir, true);
    out = &ir_add_stmt(ir, out, IR_IF, ir_clone(ir, goes_on))->body;
    add_arrival(taker, original, out, ways);
    if (inner->count > 0) {
        IrLabel *head = private_label(ir, "towards", taker->label_count++);
        VEC_EACH (way, *inner) {
            VEC_PUSH(ir->arena, *ways, (Way){way->point, head});
        }
        ir_add_jump(ir, out, IR_LABEL, head);
        add_dispatch(taker, &loop->body, inner);
    }
    IrExpr *ends = ir_unary(ir, IR_NOT, goes_on);
    if (loop->step != NULL) {
        ends = ir_sequence(ir, IR_LIST(loop->step, ends));
    }
    loop->until = loop->until == NULL ? ends : ir_binary(ir, IR_OR, loop->until, ends);
    loop->start = loop->value = loop->step = NULL;
    VEC_PUSH(ir->arena, *out, loop);
}

// A temporary keeps its declaration, which gives its stand-in the first value or the address.
static void add_declaration(Taker *taker, IrStmt *stmt, IrBlock *out) {
    Ir *ir = taker->ir;
    stmt->variable->serves_one_loop = false;
    stmt->variable->is_addressed |= stmt->variable->type->kind == IR_ARRAY;
    IrExpr *variable = ir_variable(ir, stmt->variable);
    IrExpr *stand_in = ir_variable(ir, stand_in_for(taker, stmt->variable));
    VEC_PUSH(ir->arena, *out, stmt);
    if (stmt->variable->is_addressed || stmt->value != NULL || !stmt->variable->is_initialised) {
        ir_add_stmt(ir, out, IR_EVALUATE,
                    ir_assign(ir, stand_in,
                              stmt->variable->is_addressed ? ir_address(ir, variable) : variable));
    }
}

static void copy_stmt(Taker *taker, const IrStmt *original, IrBlock *out, Ways *ways) {
    Ir *ir = taker->ir;
    IrStmt *stmt = NEW(ir->arena, IrStmt);
    *stmt = *original;
    IrExpr **const parts[] = {&stmt->start, &stmt->value, &stmt->until, &stmt->step};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        *parts[i] = copy_expr(taker, *parts[i]);
    }
    stmt->arms.items = NULL;
    stmt->arms.count = stmt->arms.capacity = 0;
    VEC_APPEND(ir->arena, stmt->arms, original->arms);
    Ways own = {0};
    IrBlock *inner = NULL;
    for (uint32_t i = 0; (inner = ir_inner_block(stmt, i)) != NULL; i++) {
        *inner = copy_block(taker, inner, stmt->kind == IR_LOOP ? &own : ways);
    }
    if (stmt->kind == IR_RETURN) {
        add_return(taker, out, stmt->value);
    } else if (stmt->kind == IR_DECLARE) {
        add_declaration(taker, stmt, out);
    } else if (stmt->kind == IR_LOOP &&
               (own.count > 0 || (taker->next < taker->end && taker->next->stmt == original))) {
        add_entered_loop(taker, original, stmt, &own, out, ways);
    } else {
        add_arrival(taker, original, out, ways);
        VEC_PUSH(ir->arena, *out, stmt);
    }
}

static IrBlock copy_block(Taker *taker, const IrBlock *block, Ways *ways) {
    IrBlock copy = {0};
    VEC_EACH (stmt, *block) {
        copy_stmt(taker, *stmt, &copy, ways);
    }
    return copy;
}

static void note_mention(void *is_mentioned, IrExpr *expr) {
    if (expr->kind == IR_VARIABLE) {
        ((bool *)is_mentioned)[expr->variable->number] = true;
    }
}

// Any store through a pointer may change a shared global, for all that the compiler knows. But the
// main program never returns to the quick copy, so it can keep those that are its alone.
static void adopt_globals(Taker *taker, IrBlock *out) {
    Ir *ir = taker->ir;
    bool *is_shared = arena_alloc(ir->arena, ir->variable_count);
    VEC_EACH (routine, ir->routines) {
        if (*routine != ir->main && (*routine)->is_used) {
            ir_walk(&(*routine)->body, NULL, note_mention, is_shared);
        }
    }
    VEC_EACH (each, ir->globals) {
        IrVariable *global = *each;
        if (global->is_mentioned && !global->is_addressed && !is_shared[global->number] &&
            global->type->kind <= IR_POINTER) {
            ir_add_stmt(ir, out, IR_EVALUATE,
                        ir_assign(ir, ir_variable(ir, stand_in_for(taker, global)),
                                  ir_variable(ir, global)));
        }
    }
}

// A longjmp still lands in the quick copy's frame, where all that it needs must be up to date.
IrRoutine *tiers_make_resumption(const Tiers *tiers, uint32_t entry) {
    Taker taker = begin_routine(tiers, entry, "resume");
    Ir *ir = taker.ir;
    IrRoutine *original = tiers->points.items[entry].routine;
    taker.points = tiers->points.items;
    taker.next = taker.points + entry + 1;
    taker.end = taker.points + tiers->points.count;
    taker.point = add_local(ir, ir->int32);
    taker.stand_ins = arena_alloc(ir->arena, ir->variable_count * sizeof(IrVariable *));
    ir_walk(&original->body, NULL, note_addresses, NULL);
    const IrVariables variables = variables_of(ir, original);
    VEC_EACH (variable, variables) {
        (*variable)->is_addressed |= original->landing != NULL;
    }
    IrBlock *body = &ir->routine->body;
    add_transfer(ir, body, &TAKE_VALUE, taker.point, TIER_SLOT_POINT);
    take(&taker, body, &variables, TIER_SLOT_VARIABLES);
    if (original == ir->main && original->landing == NULL && !ir->library.is_wanted) {
        adopt_globals(&taker, body);
    }
    Ways ways = {0};
    const IrBlock copy = copy_block(&taker, &original->body, &ways);
    IrBlock dispatch = {0};
    add_dispatch(&taker, &dispatch, &ways);
    ir_append(ir, body, &dispatch);
    ir_add_stmt(ir, body, IR_RETURN, NULL); // Never reached, and so neither is the routine's start.
    ir_append(ir, body, &copy);
    return ir->routine;
}
