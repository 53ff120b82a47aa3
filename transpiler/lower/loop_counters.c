// Moves a counter that the translation has added from its routine's locals into a block with its
// loop. The printer makes that `for (int32_t count = ...`.

#include "lower/lower.h"

#include "ir/build.h"
#include "ir/walk.h"

static IrVariable *own_counter(const IrStmt *stmt) {
    const IrExpr *start = stmt->kind == IR_LOOP ? stmt->start : NULL;
    const IrExpr *target =
        start != NULL && start->kind == IR_ASSIGN ? start->operands.items[0] : NULL;
    return target != NULL && target->kind == IR_VARIABLE && target->variable->serves_one_loop
               ? target->variable
               : NULL;
}

static IrStmt *enclosed(Ir *ir, IrStmt *loop, IrVariable *counter) {
    ir->span = loop->span;
    IrStmt *block = ir_add_stmt(ir, &(IrBlock){0}, IR_BLOCK, NULL);
    ir_add_stmt(ir, &block->body, IR_DECLARE, NULL)->variable = counter;
    VEC_PUSH(ir->arena, block->body, loop);
    ir_remove_local(ir->routine, counter);
    return block;
}

static void enclose_loops(Ir *ir, IrBlock *block) {
    VEC_EACH (stmt, *block) {
        IrBlock *inner = NULL;
        for (uint32_t i = 0; (inner = ir_inner_block(*stmt, i)) != NULL; i++) {
            enclose_loops(ir, inner);
        }
        IrVariable *counter = own_counter(*stmt);
        *stmt = counter != NULL ? enclosed(ir, *stmt, counter) : *stmt;
    }
}

void lower_loop_counters(Ir *ir) {
    enclose_loops(ir, &ir->routine->body);
}
