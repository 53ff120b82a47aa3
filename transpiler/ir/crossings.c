#include "ir/crossings.h"

#include <string.h>

static const IrBuiltin TEXT_OR_EMPTY = {"rt_text_or_empty", "xx", IR_PURE};

IrForeign *ir_new_foreign(Ir *ir, const char *name, Span span) {
    IrForeign *foreign = NEW(ir->arena, IrForeign);
    foreign->name = name;
    foreign->span = span;
    foreign->result.name = "result";
    return foreign;
}

// ---- Types ----

static bool is_number(const IrType *type) {
    return ir_is_ordinal(type) || type->kind == IR_REAL;
}

bool ir_is_plain(IrType *type) {
    if (type->kind == IR_ARRAY) {
        return type->length != NULL && ir_is_plain(type->element);
    }
    VEC_EACH (field, ir_underlying(type)->fields) {
        if (!ir_is_plain((*field)->type)) {
            return false;
        }
    }
    return is_number(type) || type->kind == IR_POINTER ||
           (type->kind == IR_RECORD && ir_underlying(type)->fields.count > 0);
}

IrType *ir_plain_number(Ir *ir, IrType *type) {
    const bool is_spelled_by_c = type->name.c != NULL && type->name.wanted == NULL;
    return is_spelled_by_c && type->base == NULL ? type
           : type->kind == IR_BOOL               ? ir->boolean
           : type->kind == IR_CHAR               ? ir->character
           : type->kind == IR_REAL
               ? ir_real_type(ir, (int)type->size * 8)
               : ir_integer_type(ir, (int)type->size * 8, type->is_signed || ir_is_c_enum(type));
}

bool ir_cross_as_is(Ir *ir, IrCrossing *crossing, IrType *type, bool is_reference) {
    if (type->kind == IR_VOID || is_number(type)) {
        crossing->kind = type->kind == IR_VOID ? IR_CROSS_NOTHING : IR_CROSS_NUMBER;
        crossing->type = type;
        return true;
    }
    const bool is_pointer = type->kind == IR_POINTER;
    IrType *target = is_pointer ? type->element : type;
    crossing->kind = IR_CROSS_POINTER;
    crossing->is_read_only |= !is_pointer;
    crossing->is_nullable = is_pointer && !is_reference;
    crossing->is_indirect = is_reference && is_number(target);
    crossing->is_array = target->kind == IR_ARRAY;
    if (crossing->is_array) {
        crossing->count = target->length != NULL ? (int32_t)target->length->integer : 0;
        target = target->element;
    }
    crossing->type = ir_is_plain(target) ? target : ir->void_type;
    return crossing->is_nullable || target->kind == IR_VOID || ir_is_plain(target);
}

static IrType *pointer_to(Ir *ir, IrType *target, bool is_read_only) {
    IrType *pointer = ir_reference_type(ir, target);
    pointer->is_read_only = is_read_only;
    return pointer;
}

static IrType *text_type(Ir *ir, bool is_read_only) {
    return pointer_to(ir, ir_opaque_type(ir, "char", 1), is_read_only);
}

IrType *cross_type(Ir *ir, const IrCrossing *crossing) {
    switch (crossing->kind) {
    case IR_CROSS_NOTHING:
        return ir->void_type;
    case IR_CROSS_NUMBER:
        return ir_plain_number(ir, crossing->type);
    case IR_CROSS_POINTER:
        return pointer_to(
            ir, is_number(crossing->type) ? ir_plain_number(ir, crossing->type) : ir->void_type,
            crossing->is_read_only);
    case IR_CROSS_TEXT_VARIABLE:
        return pointer_to(ir, text_type(ir, true), false);
    default:
        return text_type(ir, crossing->kind == IR_CROSS_TEXT);
    }
}

IrType *cross_slot_type(Ir *ir) {
    IrType *slot = ir_record_type(ir, true);
    ir_add_field(ir, slot, (IrName){.c = "rt_integer"}, ir->int64);
    ir_add_field(ir, slot, (IrName){.c = "rt_real"}, ir->real64);
    ir_add_field(ir, slot, (IrName){.c = "rt_pointer"}, ir->any_pointer);
    ir_add_field(ir, slot, (IrName){.c = "rt_text"}, text_type(ir, true));
    slot->name.c = "rt_slot";
    slot->progress = IR_PRINTED;
    return slot;
}

IrExpr *cross_slot(Ir *ir, IrExpr *slots, uint32_t index, const IrCrossing *crossing) {
    enum { INTEGER, REAL, POINTER, TEXT };
    const int part = crossing->kind == IR_CROSS_TEXT     ? TEXT
                     : crossing->kind != IR_CROSS_NUMBER ? POINTER
                     : crossing->type->kind == IR_REAL   ? REAL
                                                         : INTEGER;
    IrExpr *slot = ir_index(ir, slots, ir_int32(ir, index));
    return ir_field(ir, slot, slot->type->fields.items[part]);
}

// ---- Values ----

IrExpr *cross_convert(const IrBridge *bridge, const IrCrossing *crossing, IrType *type,
                      IrExpr *value) {
    IrExpr *converted =
        bridge->convert != NULL ? bridge->convert(bridge->front_end, crossing, type, value) : NULL;
    if (converted == NULL && type->kind == IR_BOOL && value->type->kind == IR_INT) {
        return ir_binary(bridge->ir, IR_NOT_EQUAL, value, ir_integer(bridge->ir, value->type, 0));
    }
    return converted != NULL ? converted : ir_convert(bridge->ir, type, value);
}

IrExpr *cross_number_in(const IrBridge *bridge, const IrCrossing *crossing, IrType *type,
                        IrExpr *value) {
    Ir *ir = bridge->ir;
    if (ir_is_ordinal(type) && ir_is_ordinal(value->type) && type->size <= sizeof(int32_t) &&
        !range_covers(type->values, ir_capacity(type))) {
        value = ir_check(ir, IR_CHECK_RANGE, ir_convert(ir, ir->int32, value),
                         ir_int32(ir, type->values.low), ir_int32(ir, type->values.high));
    }
    return cross_convert(bridge, crossing, type, value);
}

bool cross_can_share(Ir *ir, const IrCrossing *crossing) {
    IrType *target = crossing->own->type->element;
    return !crossing->is_output && is_number(target) &&
           ir_same_type(ir_plain_number(ir, target), ir_plain_number(ir, crossing->type));
}

IrExpr *cross_capacity(Ir *ir, const IrCrossing *crossing) {
    return crossing->capacity != NULL ? ir_convert(ir, ir->int32, ir_clone(ir, crossing->capacity))
           : crossing->kind == IR_CROSS_TEXT ? ir_int32(ir, 0)
                                             : ir_int32(ir, IR_BUFFER_CAPACITY);
}

IrExpr *cross_count(Ir *ir, const IrForeign *foreign, const IrCrossing *crossing, IrExprs values) {
    for (uint32_t i = 0; crossing->counter != NULL && i < values.count; i++) {
        if (values.items[i] != NULL &&
            strcmp(foreign->parameters.items[i].name, crossing->counter) == 0) {
            return ir_convert(ir, ir->int32, ir_clone(ir, values.items[i]));
        }
    }
    return ir_int32(ir, crossing->count > 0 ? crossing->count : 1);
}

void cross_evaluate(Ir *ir, IrBlock *block, IrExpr *value) {
    ir_add_stmt(ir, block, IR_EVALUATE, value);
}

IrExpr *cross_keep(Ir *ir, IrStmtKind kind, const char *name, IrExpr *value) {
    IrVariable *variable = ir_add_variable(ir, ir_generated_name(name), value->type);
    ir_add_stmt(ir, &ir->routine->body, kind, ir_assign(ir, ir_variable(ir, variable), value));
    return ir_variable(ir, variable);
}

IrExpr *cross_lend(const IrBridge *bridge, const IrCrossing *crossing, IrExpr *string) {
    Ir *ir = bridge->ir;
    IrExpr *capacity =
        crossing->kind == IR_CROSS_BUFFER ? cross_capacity(ir, crossing) : ir_int32(ir, 0);
    return cross_keep(
        ir, IR_DEFER, arena_printf(ir->arena, "%s_for_c", crossing->name),
        ir_builtin_as(ir, ir->any_pointer, bridge->lend,
                      IR_LIST(cross_convert(bridge, crossing, bridge->text, string), capacity)));
}

IrExpr *cross_text(Ir *ir, IrExpr *text) {
    return ir_builtin(ir, &TEXT_OR_EMPTY, IR_LIST(text));
}

IrExpr *cross_assign_text(const IrBridge *bridge, const IrCrossing *crossing, IrExpr *pointer,
                          IrExpr *text) {
    Ir *ir = bridge->ir;
    IrExpr *string = cross_convert(bridge, crossing, pointer->type->element,
                                   ir_builtin_as(ir, bridge->text, bridge->make, IR_LIST(text)));
    return bridge->assign != NULL ? ir_builtin(ir, bridge->assign, IR_LIST(pointer, string))
                                  : ir_assign(ir, ir_dereference(ir, pointer), string);
}

void cross_drop_unseen(IrForeign *foreign) {
    uint32_t count = 0;
    VEC_EACH (parameter, foreign->parameters) {
        if (parameter->kind != IR_CROSS_NOTHING) {
            foreign->parameters.items[count++] = *parameter;
        }
    }
    foreign->parameters.count = count;
}
