// The program calls C. Its own routine converts the arguments, calls C's, and converts back.

#include "ir/crossings.h"

static const IrBuiltin CALL_HOST = {"rt_call_host", "vix@",
                                    IR_DOES_IO | IR_WRITES_MEMORY | IR_YIELDS};

typedef struct Importer {
    const IrBridge *bridge;
    Ir *ir;
    const IrForeign *foreign;
    IrExprs numbers; // For each parameter, its argument if that is a number.
    IrBlock after;   // Takes over what C has changed.
} Importer;

static IrExpr *own_value(Ir *ir, const IrCrossing *crossing) {
    IrExpr *own = ir_variable(ir, crossing->own);
    return crossing->is_indirect ? ir_dereference(ir, own) : own;
}

static IrExpr *copy_of_variable(Importer *importer, const IrCrossing *crossing) {
    Ir *ir = importer->ir;
    const char *name = arena_printf(ir->arena, "%s_for_c", crossing->name);
    IrVariable *copy =
        ir_add_variable(ir, ir_generated_name(name), ir_plain_number(ir, crossing->type));
    IrExpr *own = own_value(ir, crossing);
    if (!crossing->is_output) {
        IrExpr *value = cross_convert(importer->bridge, crossing, copy->type, ir_clone(ir, own));
        cross_evaluate(ir, &ir->routine->body, ir_assign(ir, ir_variable(ir, copy), value));
    }
    IrExpr *changed = cross_number_in(importer->bridge, crossing, own->type, ir_variable(ir, copy));
    cross_evaluate(ir, &importer->after, ir_assign(ir, own, changed));
    return ir_address(ir, ir_variable(ir, copy));
}

static IrExpr *pointer_for(Importer *importer, const IrCrossing *crossing) {
    const IrBridge *bridge = importer->bridge;
    Ir *ir = importer->ir;
    IrExpr *own = ir_variable(ir, crossing->own);
    if (crossing->is_indirect && !cross_can_share(ir, crossing)) {
        return copy_of_variable(importer, crossing);
    }
    if (bridge->locate == NULL) {
        return own->type->kind == IR_POINTER ? own : ir_address(ir, own);
    }
    return ir_builtin_as(ir, ir->any_pointer, bridge->locate,
                         IR_LIST(cross_convert(bridge, crossing, bridge->address, own),
                                 cross_count(ir, importer->foreign, crossing, importer->numbers),
                                 ir_int32(ir, (int64_t)crossing->type->size)));
}

static IrExpr *text_for(Importer *importer, const IrCrossing *crossing) {
    const IrBridge *bridge = importer->bridge;
    Ir *ir = importer->ir;
    IrExpr *text = cross_lend(bridge, crossing,
                              crossing->is_output ? ir_builtin_as(ir, bridge->text, bridge->make,
                                                                  IR_LIST(ir_string(ir, "", 0)))
                                                  : own_value(ir, crossing));
    if (crossing->kind == IR_CROSS_TEXT) {
        return text;
    }
    IrExpr *changed = ir_clone(ir, text);
    if (crossing->kind == IR_CROSS_TEXT_VARIABLE) {
        text->type = cross_type(ir, crossing)->element;
        IrExpr *variable = cross_keep(ir, IR_EVALUATE, "text", text);
        changed = cross_text(ir, ir_clone(ir, variable));
        text = ir_address(ir, variable);
    }
    IrExpr *own = ir_variable(ir, crossing->own);
    cross_evaluate(ir, &importer->after,
                   crossing->is_indirect
                       ? cross_assign_text(bridge, crossing, own, changed)
                       : ir_builtin(ir, bridge->store,
                                    IR_LIST(cross_convert(bridge, crossing, bridge->text, own),
                                            cross_capacity(ir, crossing), changed)));
    return text;
}

// C converts a pointer by way of void *, whatever it has been declared to lead to.
static IrExpr *as_pointer(Ir *ir, IrType *type, IrExpr *pointer) {
    return ir_same_type(type, pointer->type) ? pointer : ir_convert(ir, ir->any_pointer, pointer);
}

static IrExpr *own_result(const Importer *importer, IrExpr *value) {
    const IrBridge *bridge = importer->bridge;
    Ir *ir = importer->ir;
    const IrCrossing *result = &importer->foreign->result;
    IrType *type = ir->routine->result_type;
    if (result->kind != IR_CROSS_TEXT) {
        return result->kind == IR_CROSS_NUMBER ? cross_number_in(bridge, result, type, value)
                                               : as_pointer(ir, type, value);
    }
    value = cross_text(ir, value);
    if (result->given == NULL) {
        return cross_convert(bridge, result, type,
                             ir_builtin_as(ir, bridge->text, bridge->make, IR_LIST(value)));
    }
    IrExpr *capacity =
        result->capacity != NULL ? cross_capacity(ir, result) : ir_int32(ir, IR_BUFFER_CAPACITY);
    cross_evaluate(
        ir, &ir->routine->body,
        ir_builtin(ir, bridge->store, IR_LIST(ir_clone(ir, result->given), capacity, value)));
    return cross_convert(bridge, result, type, ir_clone(ir, result->given));
}

static IrRoutine *declare(Ir *ir, const IrForeign *foreign) {
    ir->routine = NULL;
    IrRoutine *routine = ir->routine =
        ir_new_routine(ir, ir_generated_name(foreign->name), cross_type(ir, &foreign->result));
    routine->is_external = true;
    routine->symbol = foreign->name;
    VEC_EACH (parameter, foreign->parameters) {
        if (parameter->kind != IR_CROSS_NOTHING) {
            VEC_PUSH(
                ir->arena, routine->parameters,
                ir_new_variable(ir, ir_generated_name(parameter->name), cross_type(ir, parameter)));
        }
    }
    ir_add_routine(ir, routine);
    return routine;
}

static IrExpr *call_c(Importer *importer) {
    Ir *ir = importer->ir;
    const IrForeign *foreign = importer->foreign;
    VEC_EACH (each, foreign->parameters) {
        VEC_PUSH(
            ir->arena, importer->numbers,
            each->kind == IR_CROSS_NUMBER
                ? cross_convert(importer->bridge, each, cross_type(ir, each), own_value(ir, each))
                : NULL);
    }
    IrExprs arguments = {0};
    for (uint32_t i = 0; i < importer->numbers.count; i++) {
        const IrCrossing *each = &foreign->parameters.items[i];
        if (each->kind == IR_CROSS_NUMBER) {
            VEC_PUSH(ir->arena, arguments, importer->numbers.items[i]);
        } else if (each->kind != IR_CROSS_NOTHING) {
            IrExpr *pointer =
                (each->kind == IR_CROSS_POINTER ? pointer_for : text_for)(importer, each);
            VEC_PUSH(ir->arena, arguments, as_pointer(ir, cross_type(ir, each), pointer));
        }
    }
    return ir_call(ir, foreign->routine, arguments);
}

void ir_import(const IrBridge *bridge, IrForeign *foreign, IrRoutine *routine) {
    Ir *ir = bridge->ir;
    IrRoutine *outer = ir->routine;
    Importer importer = {.bridge = bridge, .ir = ir, .foreign = foreign};
    ir->span = foreign->span;
    foreign->routine = declare(ir, foreign);
    ir->routine = routine;
    IrExpr *call = call_c(&importer);
    const bool has_result = foreign->result.kind != IR_CROSS_NOTHING;
    if (!has_result || routine->result_type->kind == IR_VOID) {
        cross_evaluate(ir, &routine->body, call);
    } else if (importer.after.count > 0) {
        call = cross_keep(ir, IR_EVALUATE, "returned", call);
    }
    ir_append(ir, &routine->body, &importer.after);
    if (routine->result_type->kind != IR_VOID) {
        const IrCrossing zero = {.kind = IR_CROSS_NUMBER, .type = ir->int32};
        IrExpr *value = has_result
                            ? own_result(&importer, call)
                            : cross_convert(bridge, &zero, routine->result_type, ir_int32(ir, 0));
        ir_add_stmt(ir, &routine->body, IR_RETURN, value);
    }
    cross_drop_unseen(foreign);
    VEC_PUSH(ir->arena, ir->imports, foreign);
    ir->routine = outer;
}

static IrExpr *convert_for_slot(Ir *ir, IrType *type, IrExpr *value) {
    return type->kind == IR_POINTER ? as_pointer(ir, type, value) : ir_convert(ir, type, value);
}

void ir_import_from_host(Ir *ir, const IrForeign *foreign, int number) {
    IrRoutine *routine = ir->routine = foreign->routine;
    ir->span = foreign->span;
    routine->is_external = false;
    routine->symbol = NULL;
    routine->stub = NULL;
    routine->body = (IrBlock){0};
    IrType *type =
        ir_array_type(ir, cross_slot_type(ir), ir_int32(ir, foreign->parameters.count + 1));
    IrVariable *slots = ir_add_variable(ir, ir_generated_name("slots"), type);
    for (uint32_t i = 0; i < foreign->parameters.count; i++) {
        IrExpr *slot = cross_slot(ir, ir_variable(ir, slots), i + 1, &foreign->parameters.items[i]);
        IrExpr *argument = ir_variable(ir, routine->parameters.items[i]);
        cross_evaluate(ir, &routine->body,
                       ir_assign(ir, slot, convert_for_slot(ir, slot->type, argument)));
    }
    cross_evaluate(
        ir, &routine->body,
        ir_builtin(ir, &CALL_HOST,
                   IR_LIST(ir_int32(ir, number), ir_address(ir, ir_variable(ir, slots)))));
    if (foreign->result.kind != IR_CROSS_NOTHING) {
        IrExpr *result = cross_slot(ir, ir_variable(ir, slots), 0, &foreign->result);
        ir_add_stmt(ir, &routine->body, IR_RETURN,
                    convert_for_slot(ir, routine->result_type, result));
    }
    ir->routine = NULL;
}
