// Warnings for a real Propeller, of code that works only because Spin is slow, or because of where
// Spin puts it. A statement that took the interpreter several microseconds takes less than one in
// C.
#include "dialects/spin/front.h"

#include "ir/facts.h"
#include "ir/walk.h"

#include <strings.h>

static const char WARNING[] = "too-fast";

enum { OUTA = FIRST_REGISTER + 4, DIRA = FIRST_REGISTER + 6, EEPROM_CLOCK_PIN = 28 };

// How an object's methods use one of its variables.
typedef struct Use {
    const IrField *field;
    uint32_t mentions, writes;
} Use;

typedef struct Inspector {
    Spin *s;
    VEC(Use) uses;
    bool starts_assembly, is_warned_of_bus;
} Inspector;

// ---- Who uses a variable ----

static Use *use_of(Inspector *inspector, const IrField *field) {
    VEC_EACH (use, inspector->uses) {
        if (use->field == field) {
            return use;
        }
    }
    VEC_PUSH(inspector->s->arena, inspector->uses, (Use){field, 0, 0});
    return &VEC_LAST(inspector->uses);
}

// Whether it is a whole variable of VAR or DAT.
static bool is_shared(const IrExpr *place) {
    const IrExpr *root = place->kind == IR_FIELD ? ir_root(place) : NULL;
    return root != NULL && ir_is_ordinal(place->type) &&
           !root->operands.items[0]->variable->is_fixed;
}

static void count_use(void *context, IrExpr *expr) {
    Inspector *inspector = context;
    const IrExpr *first = expr->operands.count > 0 ? expr->operands.items[0] : NULL;
    inspector->starts_assembly |= spin_is_call_of(expr, "spin_cognew spin_coginit");
    if (is_shared(expr)) {
        use_of(inspector, expr->field)->mentions++;
    } else if (expr->kind == IR_ASSIGN && first != NULL && is_shared(first)) {
        use_of(inspector, first->field)->writes++;
    } else if (expr->kind == IR_ADDRESS && first != NULL && is_shared(first)) {
        use_of(inspector, first->field)->mentions--; // Its operand has just been counted.
    }
}

// ---- What one statement does ----

typedef struct Survey {
    Inspector *inspector;
    bool may_wait;
    const IrExpr *answer; // A variable that it reads, and only a cog can have written.
    const IrExpr *clock;  // Its write to the pin that is a bus's clock.
} Survey;

static void find_clock_name(void *context, IrExpr *expr) {
    const char *name = expr->kind == IR_NAMED      ? expr->constant->name.wanted
                       : expr->kind == IR_VARIABLE ? expr->variable->name.wanted
                       : expr->kind == IR_FIELD    ? expr->field->name.wanted
                                                   : NULL;
    for (; name != NULL && *name != '\0'; name++) { // SCLK and SCLR belong to other devices.
        *(bool *)context |= strncasecmp(name, "scl", 3) == 0 && strncasecmp(name, "sclk", 4) != 0 &&
                            strncasecmp(name, "sclr", 4) != 0;
    }
}

// An I2C bus's clock is SCL, or the EEPROM's pin by its number. The bus takes 400 kHz at most.
static bool is_bus_clock(IrExpr *pin) {
    bool is_named = false;
    ir_walk_expr(pin, find_clock_name, &is_named);
    return pin->kind == IR_INTEGER ? pin->integer == EEPROM_CLOCK_PIN
                                   : is_named && pin->kind != IR_BINARY;
}

static void survey_expr(void *context, IrExpr *expr) {
    Survey *survey = context;
    IrExpr *const *operands = expr->operands.items;
    survey->may_wait |= expr->kind == IR_CALL ||
                        (expr->kind == IR_CALL_BUILTIN && expr->builtin->effects & IR_DOES_IO);
    if (is_shared(expr) && use_of(survey->inspector, expr->field)->writes == 0) {
        survey->answer = expr;
    } else if (expr->kind == IR_ADDRESS && survey->answer == operands[0]) {
        survey->answer = NULL;
    } else if (spin_is_call_of(expr, "spin_set_bit") &&
               (operands[0]->integer == OUTA || operands[0]->integer == DIRA) &&
               is_bus_clock(operands[1])) {
        survey->clock = expr;
    }
}

static Survey survey_of(Inspector *inspector, IrStmt *stmt) {
    Survey survey = {.inspector = inspector, .may_wait = stmt->kind == IR_LOOP};
    if (stmt->kind != IR_LOOP && stmt->value != NULL) {
        ir_walk_expr(stmt->value, survey_expr, &survey);
    }
    return survey;
}

// A variable that it assigns, and that no method ever reads: it is a message for a cog.
static const IrExpr *message_of(Inspector *inspector, const IrStmt *stmt) {
    const bool assigns = stmt->kind == IR_EVALUATE && stmt->value->kind == IR_ASSIGN;
    const IrExpr *target = assigns ? stmt->value->operands.items[0] : NULL;
    if (target == NULL || !inspector->starts_assembly || !is_shared(target)) {
        return NULL;
    }
    const Use *use = use_of(inspector, target->field);
    return use->mentions == use->writes ? target : NULL;
}

// ---- The warnings ----

static void inspect_loop(Inspector *inspector, const IrStmt *loop) {
    if (loop->start != NULL && ir_last_stmt(&loop->body) == NULL) {
        diag_warning(inspector->s->diagnostics, loop->span, WARNING,
                     "this empty loop is a delay in Spin, but takes little or no time in C; use "
                     "waitcnt");
    }
}

static void inspect_block(Inspector *inspector, const IrBlock *block) {
    Diagnostics *diagnostics = inspector->s->diagnostics;
    const IrExpr *message = NULL;
    const IrExpr *clock = NULL;
    VEC_EACH (each, *block) {
        IrStmt *stmt = *each;
        const Survey survey = survey_of(inspector, stmt);
        const IrExpr *sent = message_of(inspector, stmt);
        if (survey.may_wait) {
            message = clock = NULL;
        } else if (message != NULL && sent == NULL && survey.answer != NULL) {
            diag_warning(diagnostics, stmt->span, WARNING,
                         "in C, '%s' is read before a cog can have answered the write to '%s'; "
                         "wait for the cog",
                         survey.answer->field->name.wanted, message->field->name.wanted);
            message = NULL;
        } else if (message != NULL && sent != NULL && sent->field == message->field) {
            diag_warning(diagnostics, stmt->span, WARNING,
                         "in C, '%s' is written again before a cog can have seen its last value; "
                         "wait for the cog",
                         sent->field->name.wanted);
        } else if (clock != NULL && survey.clock != NULL && !inspector->is_warned_of_bus &&
                   clock->operands.items[0]->integer == survey.clock->operands.items[0]->integer) {
            inspector->is_warned_of_bus = true;
            diag_warning(diagnostics, stmt->span, WARNING,
                         "in C, this pulse is too short for an I2C clock; here and elsewhere in "
                         "this object, put a waitcnt between the edges");
        }
        message = sent != NULL ? sent : message;
        clock = survey.clock != NULL ? survey.clock : clock;
        if (stmt->kind == IR_LOOP) {
            inspect_loop(inspector, stmt);
        }
        const IrBlock *inner = NULL;
        for (uint32_t i = 0; (inner = ir_inner_block(stmt, i)) != NULL; i++) {
            inspect_block(inspector, inner);
            if (inner->count > 0) {
                message = clock = NULL;
            }
        }
    }
}

// In Spin the top object starts at 16, so that `@label + 16` in its DAT is the label's address.
static void inspect_data(Spin *s, const Node *node) {
    bool has_offset = false;
    bool has_start = false;
    NODE_EACH (child, node) {
        has_offset |= child->kind == NODE_UNARY && spin_has_operator(child, "@");
        const Symbol *symbol = spin_is_bare(child) ? spin_look_up(s, spin_key(s, child)) : NULL;
        const IrExpr *value = child->kind == NODE_INTEGER ? spin_literal(s, child).value
                              : symbol != NULL            ? symbol->constant.value
                                                          : NULL;
        has_start |= value != NULL && value->integer == FIRST_OBJECT;
        inspect_data(s, child);
    }
    if (node->kind == NODE_BINARY && spin_has_operator(node, "+") && has_offset && has_start) {
        diag_warning(s->diagnostics, node->span, "fixed-address",
                     "in C, the top object does not start at address 16; store '@label', and apply "
                     "'@@' in a method");
    }
}

void spin_warn_of_hazards(Spin *s, Reach reach) {
    s->object = s->top;
    VEC_EACH (line, s->top->lines) {
        inspect_data(s, line->node);
    }
    VEC_EACH (object, s->objects) {
        Inspector inspector = {.s = s};
        VEC_EACH (method, (*object)->methods) {
            ir_walk(&(*method)->routine->body, NULL, count_use, &inspector);
        }
        VEC_EACH (method, (*object)->methods) {
            if (reach.has_routine[(*method)->routine->order]) {
                inspect_block(&inspector, &(*method)->routine->body);
            }
        }
    }
}
