// C calls the program. Every public routine gets an entry with the same signature, so that the
// runtime and a host can call any of them.

#include "ir/crossings.h"

#include "ir/builtins.h"

static const IrBuiltin GIVE_TEXT = {"rt_give_text", "xx@", IR_DOES_IO | IR_READS_MEMORY};

typedef struct Exporter {
    const IrBridge *bridge;
    Ir *ir;
    const IrForeign *foreign;
    IrVariable *slots;
    IrExprs numbers; // For each parameter, its slot if it is a number.
    IrBlock after;   // Hands over what the routine has changed.
    VEC(const IrCrossing *) texts;
    IrExprs text_variables; // What was passed for each of those.
} Exporter;

static IrExpr *slot_of(const Exporter *exporter, const IrCrossing *crossing) {
    Ir *ir = exporter->ir;
    uint32_t index = 0;
    VEC_EACH (each, exporter->foreign->parameters) {
        index += crossing != &exporter->foreign->result && each <= crossing &&
                 each->kind != IR_CROSS_NOTHING;
    }
    return cross_slot(ir, ir_dereference(ir, ir_variable(ir, exporter->slots)), index, crossing);
}

static IrExpr *pointer_in(const Exporter *exporter, const IrCrossing *crossing, IrType *type) {
    Ir *ir = exporter->ir;
    IrExpr *pointer = slot_of(exporter, crossing);
    const bool may_be_null = crossing->is_nullable || crossing->counter != NULL;
    return ir_convert(ir, type,
                      may_be_null ? pointer : ir_check(ir, IR_CHECK_NIL, pointer, NULL, NULL));
}

static IrExpr *c_variable(const Exporter *exporter, const IrCrossing *crossing) {
    Ir *ir = exporter->ir;
    return ir_dereference(ir, pointer_in(exporter, crossing, cross_type(ir, crossing)));
}

static IrExpr *new_variable(Ir *ir, const IrCrossing *crossing) {
    return ir_variable(
        ir, ir_add_variable(ir, ir_generated_name(crossing->name), crossing->own->type->element));
}

static IrExpr *copy_of_variable(Exporter *exporter, const IrCrossing *crossing) {
    Ir *ir = exporter->ir;
    IrExpr *copy = new_variable(ir, crossing);
    IrExpr *theirs = c_variable(exporter, crossing);
    if (!crossing->is_output) {
        IrExpr *value =
            cross_number_in(exporter->bridge, crossing, copy->type, ir_clone(ir, theirs));
        cross_evaluate(ir, &ir->routine->body, ir_assign(ir, ir_clone(ir, copy), value));
    }
    IrExpr *changed = cross_convert(exporter->bridge, crossing, theirs->type, ir_clone(ir, copy));
    cross_evaluate(ir, &exporter->after, ir_assign(ir, theirs, changed));
    return ir_address(ir, copy);
}

// C's elements are copied to where the language can reach them, and back.
static IrExpr *copy_of_elements(Exporter *exporter, const IrCrossing *crossing) {
    const IrBridge *bridge = exporter->bridge;
    Ir *ir = exporter->ir;
    IrExpr *count = cross_count(ir, exporter->foreign, crossing, exporter->numbers);
    IrExpr *size = ir_int32(ir, (int64_t)crossing->type->size);
    IrExpr *address = cross_keep(ir, IR_DEFER, crossing->name,
                                 ir_builtin_as(ir, bridge->address, bridge->reserve,
                                               IR_LIST(ir_clone(ir, count), ir_clone(ir, size))));
    IrExpr *ours =
        ir_builtin_as(ir, ir->any_pointer, bridge->locate,
                      IR_LIST(ir_clone(ir, address), ir_clone(ir, count), ir_clone(ir, size)));
    IrExpr *theirs = pointer_in(exporter, crossing, ir->any_pointer);
    IrExpr *bytes = ir_binary(ir, IR_MULTIPLY, count, size);
    cross_evaluate(
        ir, &ir->routine->body,
        ir_builtin(ir, &CORE_MEMCPY,
                   IR_LIST(ir_clone(ir, ours), ir_clone(ir, theirs), ir_clone(ir, bytes))));
    if (!crossing->is_read_only) {
        cross_evaluate(ir, &exporter->after,
                       ir_builtin(ir, &CORE_MEMCPY, IR_LIST(theirs, ours, bytes)));
    }
    return cross_convert(bridge, crossing, crossing->own->type, address);
}

static IrExpr *pointer_for(Exporter *exporter, const IrCrossing *crossing) {
    Ir *ir = exporter->ir;
    IrType *own = crossing->own->type;
    if (crossing->is_indirect && !cross_can_share(ir, crossing)) {
        return copy_of_variable(exporter, crossing);
    }
    if (exporter->bridge->locate != NULL) {
        return copy_of_elements(exporter, crossing);
    }
    return own->kind == IR_POINTER
               ? pointer_in(exporter, crossing, own)
               : ir_dereference(ir, pointer_in(exporter, crossing, ir_reference_type(ir, own)));
}

static IrExpr *string_from(const IrBridge *bridge, const IrCrossing *crossing, IrExpr *text) {
    Ir *ir = bridge->ir;
    if (bridge->make != NULL) {
        return cross_keep(ir, IR_EVALUATE, crossing->name,
                          ir_builtin_as(ir, bridge->text, bridge->make, IR_LIST(text)));
    }
    return cross_keep(ir, IR_DEFER, crossing->name,
                      ir_builtin_as(ir, bridge->text, bridge->borrow,
                                    IR_LIST(text, cross_capacity(ir, crossing))));
}

static IrExpr *text_variable_for(Exporter *exporter, const IrCrossing *crossing) {
    const IrBridge *bridge = exporter->bridge;
    Ir *ir = exporter->ir;
    IrExpr *text = cross_text(ir, c_variable(exporter, crossing));
    IrExpr *variable =
        crossing->is_indirect ? new_variable(ir, crossing) : string_from(bridge, crossing, text);
    VEC_PUSH(ir->arena, exporter->texts, crossing);
    VEC_PUSH(ir->arena, exporter->text_variables, ir_clone(ir, variable));
    if (!crossing->is_indirect) {
        return cross_convert(bridge, crossing, crossing->own->type, variable);
    }
    IrExpr *pointer = ir_address(ir, variable);
    if (!crossing->is_output) {
        cross_evaluate(ir, &ir->routine->body,
                       cross_assign_text(bridge, crossing, ir_clone(ir, pointer), text));
    }
    return pointer;
}

static IrExpr *argument_for(Exporter *exporter, const IrCrossing *crossing) {
    const IrBridge *bridge = exporter->bridge;
    Ir *ir = exporter->ir;
    IrType *own = crossing->own->type;
    switch (crossing->kind) {
    case IR_CROSS_NOTHING:
        return crossing->given != NULL ? ir_clone(ir, crossing->given)
                                       : string_from(bridge, crossing, ir_string(ir, "", 0));
    case IR_CROSS_NUMBER:
        return cross_number_in(
            bridge, crossing, own,
            ir_convert(ir, cross_type(ir, crossing), slot_of(exporter, crossing)));
    case IR_CROSS_POINTER:
        return pointer_for(exporter, crossing);
    case IR_CROSS_TEXT:
        return cross_convert(
            bridge, crossing, own,
            string_from(bridge, crossing, cross_text(ir, slot_of(exporter, crossing))));
    default:
        return text_variable_for(exporter, crossing);
    }
}

static void give_text(const Exporter *exporter, const IrCrossing *crossing, IrExpr *place,
                      IrExpr *string) {
    Ir *ir = exporter->ir;
    IrExpr *text = cross_lend(exporter->bridge, crossing, string);
    cross_evaluate(ir, &ir->routine->body,
                   ir_assign(ir, place, ir_builtin_as(ir, place->type, &GIVE_TEXT, IR_LIST(text))));
}

static void give_result(const Exporter *exporter, IrExpr *call) {
    Ir *ir = exporter->ir;
    const IrCrossing *result = &exporter->foreign->result;
    if (result->kind == IR_CROSS_NOTHING) {
        cross_evaluate(ir, &ir->routine->body, call);
        return;
    }
    IrExpr *slot = slot_of(exporter, result);
    if (result->kind == IR_CROSS_TEXT) {
        give_text(exporter, result, slot, call);
        return;
    }
    if (result->kind == IR_CROSS_NUMBER) {
        call = cross_convert(exporter->bridge, result, cross_type(ir, result), call);
    }
    cross_evaluate(ir, &ir->routine->body, ir_assign(ir, slot, ir_convert(ir, slot->type, call)));
}

static void give_text_variables(const Exporter *exporter) {
    const IrBridge *bridge = exporter->bridge;
    Ir *ir = exporter->ir;
    for (uint32_t i = 0; i < exporter->texts.count; i++) {
        const IrCrossing *crossing = exporter->texts.items[i];
        IrExpr *variable = exporter->text_variables.items[i];
        give_text(exporter, crossing, c_variable(exporter, crossing), ir_clone(ir, variable));
        if (bridge->assign != NULL) { // The variable lets go of its string.
            cross_evaluate(
                ir, &ir->routine->body,
                ir_builtin(ir, bridge->assign, IR_LIST(ir_address(ir, variable), ir_null(ir))));
        }
    }
}

void ir_export(const IrBridge *bridge, IrForeign *foreign, IrRoutine *routine) {
    Ir *ir = bridge->ir;
    Exporter exporter = {.bridge = bridge, .ir = ir, .foreign = foreign};
    ir->span = foreign->span;
    ir->routine = NULL;
    IrRoutine *entry = ir->routine = foreign->routine = ir_new_routine(
        ir, ir_generated_name(arena_printf(ir->arena, "enter_%s", foreign->name)), ir->void_type);
    exporter.slots =
        ir_new_variable(ir, ir_generated_name("slots"),
                        ir_reference_type(ir, ir_array_type(ir, cross_slot_type(ir), NULL)));
    VEC_PUSH(ir->arena, entry->parameters, exporter.slots);
    if (bridge->enter != NULL) {
        ir_add_stmt(ir, &entry->body, IR_DEFER, ir_builtin(ir, bridge->enter, IR_NO_OPERANDS));
    }
    VEC_EACH (each, foreign->parameters) {
        VEC_PUSH(ir->arena, exporter.numbers,
                 each->kind == IR_CROSS_NUMBER ? slot_of(&exporter, each) : NULL);
    }
    IrExprs arguments = {0};
    VEC_EACH (each, foreign->parameters) {
        IrExpr *argument = argument_for(&exporter, each);
        VEC_PUSH(ir->arena, arguments, argument);
    }
    give_result(&exporter, ir_call(ir, routine, arguments));
    ir_append(ir, &entry->body, &exporter.after);
    give_text_variables(&exporter);
    foreign->comments = foreign->comments != NULL ? foreign->comments : routine->comments.before;
    cross_drop_unseen(foreign);
    ir_add_routine(ir, entry);
    VEC_PUSH(ir->arena, ir->exports, foreign);
    ir->routine = NULL;
}

void ir_cannot_export(Diagnostics *diagnostics, const IrForeign *foreign, const char *obstacle) {
    diag_warning(diagnostics, foreign->span, "not-exported", "C cannot call '%s': %s",
                 foreign->name, obstacle);
}
