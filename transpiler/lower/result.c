// Where a function assigns its result only as the last thing on each path, it returns the value
// there and needs no variable.

#include "lower/lower.h"

#include "ir/build.h"
#include "ir/builtins.h"
#include "ir/facts.h"
#include "ir/walk.h"

typedef struct Tails {
    Ir *ir;
    const IrVariable *result;
    IrBlock assignments;
    uint32_t mentions;
} Tails;

static bool is_result(const Tails *tails, const IrExpr *expr) {
    return expr->kind == IR_VARIABLE && expr->variable == tails->result;
}

static void count_mention(void *context, IrExpr *expr) {
    Tails *tails = context;
    tails->mentions += is_result(tails, expr);
}

// Whether every path through a block ends by assigning the result, or traps.
static bool find_tails(Tails *tails, const IrBlock *block) {
    IrStmt *last = ir_last_stmt(block);
    if (last == NULL) {
        return false;
    }
    const IrExpr *value = last->value;
    switch (last->kind) {
    case IR_EVALUATE:
        if (value->kind == IR_ASSIGN && is_result(tails, value->operands.items[0])) {
            VEC_PUSH(tails->ir->arena, tails->assignments, last);
            return true;
        }
        return ir_is_no_match(last);
    case IR_BLOCK:
        return find_tails(tails, &last->body);
    case IR_IF:
        return find_tails(tails, &last->body) && find_tails(tails, &last->otherwise);
    case IR_SWITCH:
        VEC_EACH (arm, last->arms) {
            if (!find_tails(tails, &arm->body)) {
                return false;
            }
        }
        return VEC_LAST(last->arms).is_default;
    default:
        return false;
    }
}

void lower_result(Ir *ir) {
    IrRoutine *routine = ir->routine;
    IrBlock *body = &routine->body;
    Tails tails = {.ir = ir, .result = routine->result};
    if (routine->result == NULL || routine->result->is_captured ||
        VEC_LAST(*body)->kind != IR_RETURN ||
        !find_tails(&tails, &(IrBlock){body->items, body->count - 1, 0})) {
        return;
    }
    ir_walk(body, NULL, count_mention, &tails);
    if (tails.mentions != tails.assignments.count + 1) {
        return;
    }
    VEC_EACH (assignment, tails.assignments) {
        (*assignment)->kind = IR_RETURN;
        (*assignment)->value = (*assignment)->value->operands.items[1];
    }
    body->count--;
    ir_remove_local(routine, routine->result);
    routine->result = NULL;
}
