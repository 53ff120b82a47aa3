// A library outlives its main program, and may be started again in the same process.

#include "lower/lower.h"

#include "ir/build.h"
#include "ir/builtins.h"
#include "ir/walk.h"

static const IrBuiltin CLEAR = {"memset", "vxii", IR_WRITES_MEMORY};
static const IrBuiltin CHECK_MAIN = {"rt_check_main_is_running", "v@", IR_TRAPS | IR_DOES_IO};

static void guard_goto(void *context, IrStmt *stmt, IrBlock *out) {
    Ir *ir = context;
    if (stmt->kind == IR_GOTO && stmt->label->owner == ir->main) {
        ir_add_stmt(ir, out, IR_EVALUATE, ir_builtin(ir, &CHECK_MAIN, IR_NO_OPERANDS));
    }
    VEC_PUSH(ir->arena, *out, stmt);
}

static IrExpr *reset(Ir *ir, IrVariable *global) {
    IrExpr *address = ir_address(ir, ir_variable(ir, global));
    if (global->initial == NULL) {
        return ir_builtin(ir, &CLEAR,
                          IR_LIST(address, ir_int32(ir, 0), ir_sizeof(ir, global->type)));
    }
    const char *name = arena_printf(ir->arena, "first_%s", global->name.wanted);
    IrVariable *first = ir_add_variable(ir, ir_generated_name(name), global->type);
    first->initial = ir_clone(ir, global->initial);
    first->is_fixed = true;
    return ir_builtin(
        ir, &CORE_MEMCPY,
        IR_LIST(address, ir_address(ir, ir_variable(ir, first)), ir_sizeof(ir, global->type)));
}

// Plain assignments leave a number's address untaken, so the C compiler can keep it in a register.
static IrExpr *reset_number(Ir *ir, IrVariable *global) {
    IrExpr *value = global->initial != NULL         ? ir_clone(ir, global->initial)
                    : global->type->kind == IR_REAL ? ir_float(ir, global->type, 0)
                                                    : ir_integer(ir, global->type, 0);
    return ir_assign(ir, ir_variable(ir, global), value);
}

static void add_resets(Ir *ir) {
    ir->routine = NULL;
    ir->span = ir->main->span;
    IrRoutine *resets = ir_new_routine(ir, ir_generated_name("reset_variables"), ir->void_type);
    for (uint32_t i = 0, count = ir->globals.count; i < count; i++) {
        IrVariable *global = ir->globals.items[i];
        const bool is_number = ir_is_ordinal(global->type) || global->type->kind == IR_REAL;
        if (!global->is_fixed) {
            ir_add_stmt(ir, &resets->body, IR_EVALUATE,
                        (is_number ? reset_number : reset)(ir, global));
        }
    }
    if (resets->body.count > 0) {
        IrBlock call = {0};
        ir_add_routine(ir, resets);
        ir_add_stmt(ir, &call, IR_EVALUATE, ir_call(ir, resets, IR_NO_OPERANDS));
        ir_insert(ir, &ir->main->body, 0, &call);
    }
}

void lower_library(Ir *ir) {
    VEC_EACH (routine, ir->routines) {
        if (*routine != ir->main) {
            ir_rewrite(ir, &(*routine)->body, guard_goto, ir);
        }
    }
    add_resets(ir);
}
