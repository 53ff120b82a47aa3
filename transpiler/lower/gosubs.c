// A GOSUB notes its number on the routine's own stack and jumps. RETURN goes to one switch at the
// routine's end, which leads back to the place with that number.

#include "lower/lower.h"

#include "ir/build.h"
#include "ir/builtins.h"
#include "ir/facts.h"
#include "ir/walk.h"

enum { STACK_SIZE = 24 };

typedef struct Gosubs {
    Ir *ir;
    IrVariable *stack, *point;
    IrLabel *dispatch;
    VEC(IrLabel *) return_points;
} Gosubs;

static IrExpr *stack_address(const Gosubs *gosubs) {
    return ir_address(gosubs->ir, ir_variable(gosubs->ir, gosubs->stack));
}

static void lower_gosub(void *context, IrStmt *stmt, IrBlock *out) {
    Gosubs *gosubs = context;
    Ir *ir = gosubs->ir;
    if (stmt->kind != IR_GOSUB && stmt->kind != IR_GOSUB_RETURN) {
        VEC_PUSH(ir->arena, *out, stmt);
        return;
    }
    if (gosubs->stack == NULL) {
        gosubs->stack = ir_add_variable(ir, ir_generated_name("gosubs"),
                                        ir_opaque_type(ir, "rt_gosubs", STACK_SIZE));
    }
    if (stmt->kind == IR_GOSUB_RETURN && gosubs->dispatch == NULL) {
        gosubs->point = ir_add_variable(ir, ir_generated_name("return_point"), ir->int32);
        gosubs->dispatch = ir_new_label(ir, "gosub_return");
    }
    if (stmt->kind == IR_GOSUB_RETURN) {
        IrExpr *point = ir_builtin(ir, &CORE_GOSUB_RETURN, IR_LIST(stack_address(gosubs)));
        ir_add_stmt(ir, out, IR_EVALUATE, ir_assign(ir, ir_variable(ir, gosubs->point), point));
        ir_add_jump(ir, out, IR_GOTO, gosubs->dispatch);
        return;
    }
    IrLabel *back = ir_new_label(ir, arena_printf(ir->arena, "after_%s", stmt->label->name.wanted));
    IrExpr *number = ir_int32(ir, gosubs->return_points.count);
    VEC_PUSH(ir->arena, gosubs->return_points, back);
    ir_add_stmt(ir, out, IR_EVALUATE,
                ir_builtin(ir, &CORE_GOSUB, IR_LIST(stack_address(gosubs), number)));
    ir_add_jump(ir, out, IR_GOTO, stmt->label);
    ir_add_jump(ir, out, IR_LABEL, back);
}

void lower_gosubs(Ir *ir) {
    IrBlock *body = &ir->routine->body;
    Gosubs gosubs = {.ir = ir};
    ir_rewrite(ir, body, lower_gosub, &gosubs);
    if (gosubs.stack == NULL) {
        return;
    }
    IrBlock cleanup = {0};
    ir_add_cleanup(ir, &cleanup, "rt_free_gosubs", gosubs.stack);
    ir_insert(ir, body, 0, &cleanup);
    if (gosubs.dispatch == NULL) {
        return;
    }
    if (ir_falls_through(body)) {
        ir_add_stmt(ir, body, IR_RETURN, NULL);
    }
    ir_add_jump(ir, body, IR_LABEL, gosubs.dispatch);
    IrStmt *dispatch = ir_add_stmt(ir, body, IR_SWITCH, ir_variable(ir, gosubs.point));
    for (uint32_t i = 0; i < gosubs.return_points.count; i++) {
        IrArm *arm =
            ir_add_case(ir, dispatch, i + 1 < gosubs.return_points.count ? ir_int32(ir, i) : NULL);
        ir_add_jump(ir, &arm->body, IR_GOTO, gosubs.return_points.items[i]);
    }
}
