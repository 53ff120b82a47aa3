// Each variable is one bit in one of four words. Variables may share a bit, which can only cost a
// needless temporary.

#include "ir/effects.h"

#include "ir/facts.h"
#include "ir/walk.h"

#include <string.h>

enum {
    PRIVATE,       // Locals that no call can touch.
    SHARED,        // Globals and captured locals: two words.
    REACHABLE = 3, // What a reference may lead to: addressed variables, and the next three bits.
    WORDS,
    // Input and output write this bit and traps read it, so a trap keeps its place in the output.
    WORLD = 1,
    HEAP = 2, // And the arena.
    STATE = 4,
};

static void add_variable(uint64_t *words, const IrVariable *variable) {
    const uint32_t number = variable->number;
    if (variable->storage == IR_IN_ARENA) {
        words[REACHABLE] |= HEAP;
    } else if (variable->is_addressed) {
        words[REACHABLE] |= (uint64_t)8 << number % 61;
    } else if (variable->owner == NULL || variable->is_captured) {
        words[SHARED + number / 64 % 2] |= (uint64_t)1 << number % 64;
    } else {
        words[PRIVATE] |= (uint64_t)1 << number % 64;
    }
}

static void add_storage(uint64_t *words, const IrExpr *place) {
    const IrExpr *root = ir_root(place);
    if (root->kind == IR_VARIABLE && !root->variable->is_fixed) {
        add_variable(words, root->variable);
    } else if (root->kind == IR_CELL) {
        words[REACHABLE] |= HEAP;
    } else if (root->kind == IR_DEREFERENCE) {
        words[REACHABLE] |= root->operands.items[0]->type->is_reference ? ~(uint64_t)WORLD : HEAP;
    }
}

static void add_everything(uint64_t *words) {
    memset(words + SHARED, 0xFF, (WORDS - SHARED) * sizeof *words);
}

void ir_merge_effects(IrEffects *into, IrEffects more) {
    for (int i = 0; i < WORDS; i++) {
        into->reads[i] |= more.reads[i];
        into->writes[i] |= more.writes[i];
    }
}

static void add_builtin(IrEffects *effects, const IrExpr *call) {
    const unsigned flags = call->builtin->effects;
    effects->reads[REACHABLE] |= flags & ~(unsigned)IR_READS_MEMORY ? WORLD : 0;
    effects->reads[REACHABLE] |= flags & IR_READS_MEMORY ? ~(uint64_t)(WORLD | STATE) : 0;
    effects->reads[REACHABLE] |= flags & IR_READS_STATE ? STATE : 0;
    effects->writes[REACHABLE] |= flags & IR_WRITES_STATE ? STATE : 0;
    // The runtime's own buffers, which programs can see, count as part of the heap.
    effects->writes[REACHABLE] |= flags & IR_DOES_IO ? WORLD | HEAP : 0;
    effects->writes[REACHABLE] |= flags & IR_WRITES_MEMORY ? ~(uint64_t)WORLD : 0;
    if (flags & IR_YIELDS) {
        add_everything(effects->reads);
        add_everything(effects->writes);
    }
}

static void add_value(IrEffects *effects, const IrExpr *expr);

static void add_address(IrEffects *effects, const IrExpr *place) {
    if (!ir_is_place(place)) {
        add_value(effects, place);
        return;
    }
    VEC_EACH (operand, place->operands) {
        const bool is_whole = operand == place->operands.items &&
                              (place->kind == IR_FIELD || place->kind == IR_INDEX);
        (is_whole ? add_address : add_value)(effects, *operand);
    }
}

static void add_value(IrEffects *effects, const IrExpr *expr) {
    if (ir_is_place(expr)) {
        add_address(effects, expr);
        add_storage(effects->reads, expr);
        return;
    }
    VEC_EACH (operand, expr->operands) {
        const bool is_target = operand == expr->operands.items &&
                               (expr->kind == IR_ADDRESS || expr->kind == IR_ASSIGN);
        (is_target ? add_address : add_value)(effects, *operand);
    }
    if (expr->kind == IR_ASSIGN) {
        add_storage(effects->writes, expr->operands.items[0]);
    } else if (expr->kind == IR_CALL) {
        ir_merge_effects(effects, expr->routine->effects);
    } else if (expr->kind == IR_CALL_CLOSURE) {
        add_everything(effects->reads);
        add_everything(effects->writes);
    } else if (expr->kind == IR_CALL_BUILTIN) {
        add_builtin(effects, expr);
    } else if (expr->kind >= IR_CHECK_RANGE) {
        effects->reads[REACHABLE] |= WORLD;
    }
}

IrEffects ir_effects(const IrExpr *expr) {
    IrEffects effects = {0};
    add_value(&effects, expr);
    return effects;
}

IrEffects ir_address_effects(const IrExpr *place) {
    IrEffects effects = {0};
    add_address(&effects, place);
    return effects;
}

static void add_own_expr(void *effects, IrExpr *expr) {
    add_value(effects, expr);
}

static void add_stmt(void *context, IrStmt *stmt) {
    IrEffects *effects = context;
    ir_visit_own_exprs(stmt, add_own_expr, effects);
    if (stmt->kind == IR_COUNT) {
        add_variable(effects->writes, stmt->variable);
    } else if (stmt->kind == IR_GOSUB) {
        memset(effects->writes, 0xFF, sizeof effects->writes);
    } else if (stmt->leaves_routine) {
        add_everything(effects->reads); // The code that it lands in may read anything.
        effects->writes[REACHABLE] |= WORLD;
    } else if (stmt->kind == IR_SELECT) {
        effects->reads[REACHABLE] |= stmt->compare != NULL ? WORLD : 0;
    }
}

IrEffects ir_block_effects(const IrBlock *block) {
    IrEffects effects = {0};
    ir_walk(block, add_stmt, NULL, &effects);
    return effects;
}

static bool overlap(const uint64_t *a, const uint64_t *b) {
    return ((a[0] & b[0]) | (a[1] & b[1]) | (a[2] & b[2]) | (a[3] & b[3])) != 0;
}

bool ir_effects_write(IrEffects effects) {
    return overlap(effects.writes, effects.writes);
}

bool ir_has_visible_effects(const IrExpr *expr) {
    IrEffects effects = ir_effects(expr);
    effects.writes[REACHABLE] &= ~(uint64_t)STATE;
    return ir_effects_write(effects);
}

bool ir_effects_read(IrEffects effects, const IrVariable *variable) {
    uint64_t words[WORDS] = {0};
    add_variable(words, variable);
    return overlap(effects.reads, words);
}

// A built-in may keep an address, and write there whenever it does anything else.
bool ir_effects_change(IrEffects effects, const IrExpr *expr) {
    IrEffects value = ir_effects(expr);
    value.reads[REACHABLE] = value.reads[REACHABLE] & ~(uint64_t)WORLD ? UINT64_MAX : 0;
    return overlap(effects.writes, value.reads);
}

bool ir_effects_conflict(IrEffects a, IrEffects b) {
    return overlap(a.writes, b.reads) || overlap(a.reads, b.writes) || overlap(a.writes, b.writes);
}

// ---- The whole program ----

static void note_use(Ir *ir, IrVariable *variable) {
    variable->is_captured |= variable->owner != NULL && variable->owner != ir->routine;
}

static void note_expr(void *context, IrExpr *expr) {
    Ir *ir = context;
    if (expr->kind == IR_VARIABLE) {
        note_use(ir, expr->variable);
    } else if (expr->kind == IR_ADDRESS && ir_root(expr->operands.items[0])->kind == IR_VARIABLE) {
        ir_root(expr->operands.items[0])->variable->is_addressed = true;
    } else if (expr->kind == IR_CALL || expr->kind == IR_MAKE_CLOSURE) {
        VEC_PUSH(ir->arena, ir->routine->callees, expr->routine);
    }
    ir->routine->calls_closures |= expr->kind == IR_CALL_CLOSURE;
}

static void note_stmt(void *context, IrStmt *stmt) {
    Ir *ir = context;
    if (stmt->kind == IR_COUNT) {
        note_use(ir, stmt->variable);
    } else if (stmt->kind == IR_GOTO && stmt->label->owner != ir->routine) {
        stmt->leaves_routine = true;
    }
}

static bool absorb(IrRoutine *routine, IrEffects more) {
    const IrEffects before = routine->effects;
    more.reads[PRIVATE] = more.writes[PRIVATE] = 0;
    ir_merge_effects(&routine->effects, more);
    return memcmp(&before, &routine->effects, sizeof before) != 0;
}

void ir_analyse(Ir *ir) {
    VEC_EACH (routine, ir->routines) {
        ir->routine = *routine;
        ir->routine->callees.count = 0;
        ir_walk(&ir->routine->body, note_stmt, note_expr, ir);
    }
    VEC_EACH (routine, ir->routines) {
        IrEffects effects = ir_block_effects(&(*routine)->body);
        if ((*routine)->is_external) {
            add_everything(effects.reads);
            add_everything(effects.writes);
        }
        absorb(*routine, effects);
    }
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        VEC_EACH (routine, ir->routines) {
            VEC_EACH (callee, (*routine)->callees) {
                has_changed |= absorb(*routine, (*callee)->effects);
            }
        }
    }
}
