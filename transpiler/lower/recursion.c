// A routine that always calls itself ends in a run-time error, which C compilers cannot see behind
// the usual check. They would warn of the C, so a second check is a way out, and a comment tells
// the maintainer instead. The usual one stays, as it keeps the recursion from becoming a loop.

#include "lower/recursion.h"

#include "ir/build.h"
#include "ir/builtins.h"
#include "ir/facts.h"

static const IrBuiltin STACK_IS_FULL = {"rt_stack_is_full", "b@", IR_TRAPS};

// What can be reached with no call of the routine.
typedef struct Paths {
    const IrRoutine *routine;
    bool meets_call, returns, breaks;
} Paths;

static bool always_calls(Paths *paths, const IrExpr *expr) {
    if (expr == NULL) {
        return false;
    }
    const bool is_lazy = ir_is_lazy(expr);
    bool calls = expr->kind == IR_CALL && expr->routine == paths->routine;
    for (uint32_t i = 0; i < (is_lazy ? 1 : expr->operands.count); i++) {
        calls |= always_calls(paths, expr->operands.items[i]);
    }
    paths->meets_call |= calls;
    return calls;
}

static bool gets_through(Paths *paths, const IrBlock *block);

static bool gets_past(Paths *paths, IrStmt *stmt) {
    if (always_calls(paths, stmt->start) || always_calls(paths, stmt->value)) {
        return false;
    }
    bool passes = false;
    switch (stmt->kind) {
    case IR_IF:
        passes = gets_through(paths, &stmt->body);
        return gets_through(paths, &stmt->otherwise) || passes;
    case IR_BLOCK:
        return gets_through(paths, &stmt->body);
    case IR_LOOP:
        passes = gets_through(paths, &stmt->body);
        return stmt->value != NULL || paths->breaks || (passes && stmt->until != NULL);
    case IR_SWITCH:
        VEC_EACH (arm, stmt->arms) {
            passes |= gets_through(paths, &arm->body);
        }
        return passes || stmt->arms.count == 0 || !VEC_LAST(stmt->arms).is_default;
    case IR_BREAK:
    case IR_CONTINUE:
        paths->breaks = true;
        return false;
    case IR_GOTO: // Wherever it leads, that may return.
    case IR_RETURN:
        paths->returns = true;
        return false;
    default:
        return !ir_is_no_match(stmt);
    }
}

static bool gets_through(Paths *paths, const IrBlock *block) {
    VEC_EACH (stmt, *block) {
        if (!gets_past(paths, *stmt)) {
            return false;
        }
    }
    return true;
}

bool lower_endless_recursion(Ir *ir, IrRoutine *routine) {
    IrType *type = routine->result_type;
    Paths paths = {.routine = routine};
    if ((type->kind != IR_VOID && !ir_is_ordinal(type)) || gets_through(&paths, &routine->body) ||
        paths.returns || !paths.meets_call) {
        return false;
    }
    IrBlock check = {0};
    IrStmt *test = ir_add_stmt(ir, &check, IR_IF, ir_builtin(ir, &STACK_IS_FULL, IR_NO_OPERANDS));
    ir_add_stmt(ir, &test->body, IR_RETURN, type->kind != IR_VOID ? ir_integer(ir, type, 0) : NULL);
    test->comments.before = NEW(ir->arena, Comment);
    *test->comments.before =
        (Comment){.text = "Beware: this never returns, since every path calls it again.",
                  .span = routine->span};
    ir_insert(ir, &routine->body, 0, &check);
    return true;
}
