// Arrays are values in the IR but not in C. Assigning one becomes memcpy, and passing one passes
// its address, from which the routine makes its own copy. Large records are passed in the same way.

#include "lower/lower.h"

#include "ir/build.h"
#include "ir/builtins.h"
#include "ir/facts.h"
#include "ir/walk.h"

enum { LARGEST_BY_VALUE = 1024 };

static bool goes_by_address(const IrType *type) {
    return type->kind == IR_ARRAY || (type->kind == IR_RECORD && type->size > LARGEST_BY_VALUE);
}

// A string literal is no array of unsigned char to C, so those arrays are passed untyped.
static IrType *passed_type(Ir *ir, IrType *type) {
    const bool is_string = type->kind == IR_ARRAY && type->element->kind == IR_CHAR;
    return is_string ? ir->read_only_pointer : ir_reference_type(ir, type);
}

static IrExpr *address_of(Ir *ir, IrExpr *value) {
    return ir_is_place(value) ? ir_address(ir, value) : value;
}

static bool cannot_overlap(const IrExpr *a, const IrExpr *b) {
    a = ir_root(a);
    b = ir_root(b);
    return b->is_constant ||
           (a->kind == IR_VARIABLE && b->kind == IR_VARIABLE && a->variable != b->variable);
}

static void lower_expr(void *context, IrExpr *expr) {
    Ir *ir = context;
    IrExpr *const *operands = expr->operands.items;
    ir->span = expr->span;
    if (expr->kind == IR_ASSIGN && expr->type->kind == IR_ARRAY) {
        const IrBuiltin *copy =
            cannot_overlap(operands[0], operands[1]) ? &CORE_MEMCPY : &CORE_MEMMOVE;
        *expr = *ir_builtin(ir, copy, IR_LIST(operands[0], operands[1], ir_sizeof(ir, expr->type)));
    } else if (expr->kind == IR_CALL || expr->kind == IR_CALL_CLOSURE) {
        VEC_EACH (argument, expr->operands) {
            *argument = goes_by_address((*argument)->type) ? address_of(ir, *argument) : *argument;
        }
    }
}

static void copy_parameters(Ir *ir, IrRoutine *routine) {
    IrBlock copies = {0};
    VEC_EACH (parameter, routine->parameters) {
        IrVariable *copy = *parameter;
        if (!goes_by_address(copy->type)) {
            continue;
        }
        const char *name = arena_printf(ir->arena, "%s_value", copy->name.wanted);
        *parameter = ir_new_variable(ir, ir_generated_name(name), passed_type(ir, copy->type));
        (*parameter)->span = copy->span;
        if (routine->is_external) {
            continue;
        }
        copy->is_initialised = true;
        VEC_PUSH(ir->arena, routine->locals, copy);
        ir_add_stmt(ir, &copies, IR_EVALUATE,
                    ir_builtin(ir, &CORE_MEMCPY,
                               IR_LIST(ir_address(ir, ir_variable(ir, copy)),
                                       ir_variable(ir, *parameter), ir_sizeof(ir, copy->type))));
    }
    ir_insert(ir, &routine->body, 0, &copies);
}

void lower_aggregates(Ir *ir) {
    VEC_EACH (type, ir->named_types) {
        VEC_EACH (parameter, (*type)->parameters) {
            *parameter = goes_by_address(*parameter) ? passed_type(ir, *parameter) : *parameter;
        }
    }
    VEC_EACH (routine, ir->routines) {
        ir->routine = *routine;
        ir_walk(&ir->routine->body, NULL, lower_expr, ir);
        ir->span = ir->routine->span;
        copy_parameters(ir, ir->routine);
    }
}
