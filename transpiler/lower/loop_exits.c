// C's break leaves only the innermost loop or switch, and its continue skips a test at the end of a
// `for`. The exits that they cannot express become gotos, or returns.

#include "lower/lower.h"

#include "ir/build.h"
#include "ir/facts.h"
#include "ir/walk.h"

typedef struct Nesting {
    Ir *ir;
    const IrStmt *loop;      // The innermost.
    const IrStmt *breakable; // The innermost loop or switch.
    const IrStmt *last;      // The statement after which the routine returns nothing.
} Nesting;

static void jump_to(Ir *ir, IrStmt *stmt, IrLabel **label, const char *suffix) {
    const IrStmt *loop = stmt->loop;
    const char *keyword = ir_tests_last(loop) ? "do" : loop->step != NULL ? "for" : "while";
    if (*label == NULL) {
        *label = ir_new_label(ir, arena_printf(ir->arena, "%s_%s", keyword, suffix));
    }
    stmt->kind = IR_GOTO;
    stmt->label = *label;
}

static void lower_stmt(void *context, IrStmt *stmt, IrBlock *out) {
    Nesting nesting = *(const Nesting *)context;
    Ir *ir = nesting.ir;
    if (stmt->kind == IR_BREAK && stmt->loop != nesting.breakable && stmt->loop == nesting.last) {
        stmt->kind = IR_RETURN;
    } else if (stmt->kind == IR_BREAK && stmt->loop != nesting.breakable) {
        jump_to(ir, stmt, &stmt->loop->exit, "done");
    } else if (stmt->kind == IR_CONTINUE &&
               (stmt->loop != nesting.loop || (stmt->loop->until && !ir_tests_last(stmt->loop)))) {
        jump_to(ir, stmt, &stmt->loop->next, "next");
    }
    nesting.loop = stmt->kind == IR_LOOP ? stmt : nesting.loop;
    nesting.breakable = stmt->kind == IR_LOOP || stmt->kind == IR_SWITCH ? stmt : nesting.breakable;
    IrBlock *inner = NULL;
    for (uint32_t i = 0; (inner = ir_inner_block(stmt, i)) != NULL; i++) {
        ir_rewrite_block(ir, inner, lower_stmt, &nesting);
    }
    VEC_PUSH(ir->arena, *out, stmt);
    if (stmt->next != NULL) {
        ir_add_jump(ir, &stmt->body, IR_LABEL, stmt->next);
    }
    if (stmt->exit != NULL) {
        ir_add_jump(ir, out, IR_LABEL, stmt->exit);
    }
}

void lower_loop_exits(Ir *ir) {
    IrBlock *body = &ir->routine->body;
    const IrStmt *last = ir->routine->result_type->kind == IR_VOID ? ir_last_stmt(body) : NULL;
    ir_rewrite_block(ir, body, lower_stmt, &(Nesting){.ir = ir, .last = last});
}
