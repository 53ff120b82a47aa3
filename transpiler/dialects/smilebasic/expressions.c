// Values, and the places that they are stored in.
#include "dialects/smilebasic/generator.h"

#include <string.h>

enum { LONGEST_LIST = 100, LONGEST_MACRO = 4000 };

static IrExpr *literal_of(Generator *g, Literal known) {
    if (known.kind == KIND_STRING) {
        return smile_c_string(g, known.text);
    }
    IrExpr *literal = known.kind == KIND_INT ? ir_int32(g->ir, (int32_t)known.number)
                                             : ir_float(g->ir, g->ir->real64, known.number);
    literal->is_hex = known.is_hex;
    literal->text = known.kind == KIND_REAL ? known.text : NULL;
    return literal;
}

IrExpr *smile_constant(Generator *g, const Expr *expr) {
    if (expr->kind == EXPR_CONSTANT && expr->constant->ir != NULL) {
        return ir_named(g->ir, expr->constant->ir);
    }
    IrExpr *value =
        expr->known.kind != KIND_STRING && expr->type.kinds != 0 ? smile_value(g, expr) : NULL;
    return value != NULL && value->is_constant
               ? smile_convert(g, value, expr->known.kind == KIND_INT ? AS_INT : AS_REAL)
               : literal_of(g, expr->known);
}

static IrExpr *known_text(Generator *g, const Expr *expr) {
    if (expr->kind != EXPR_CONSTANT || strlen(expr->known.text) > LONGEST_MACRO) {
        return smile_new_text(g, expr->known.text);
    }
    return smile_runtime(g, g->types[AS_STRING], "sb_text", IR_PURE,
                         IR_LIST(smile_constant(g, expr)));
}

IrExpr *smile_object(Generator *g, const Expr *expr) {
    IrExpr *value = smile_value(g, expr);
    if (value->type->kind == IR_POINTER) {
        return value;
    }
    return smile_checked(g, g->types[AS_ARRAY], "sb_as_object", IR_TRAPS,
                         IR_LIST(smile_convert(g, value, AS_TAGGED)));
}

// ---- Arrays ----

typedef struct Element {
    IrExprs steps;
    IrExpr *whole, *position;
    Form form; // Of the array's elements, or AS_TAGGED.
} Element;

static Element element_of(Generator *g, const Expr *expr) {
    const unsigned kinds = expr->operands.items[0]->type.kinds;
    Element element = {.whole = smile_object(g, expr->operands.items[0]), .form = AS_TAGGED};
    if (kinds != 0 && (kinds & KIND_OBJECT) != KIND_STRING) {
        const unsigned arrays = kinds & KIND_OBJECT;
        element.form = arrays == KIND_INTS      ? AS_INT
                       : arrays == KIND_REALS   ? AS_REAL
                       : arrays == KIND_STRINGS ? AS_STRING
                                                : AS_TAGGED;
    }
    IrExprs indexes = {0};
    for (uint32_t i = 1; i < expr->operands.count; i++) {
        VEC_PUSH(g->arena, indexes, smile_value_as(g, expr->operands.items[i], AS_INT));
    }
    if (indexes.count > 1 && element.whole->kind != IR_VARIABLE) {
        element.whole = ir_variable(g->ir, ir_let(g->ir, &element.steps, "array", element.whole));
    }
    IrExpr *again = indexes.count > 1 ? ir_clone(g->ir, element.whole) : NULL;
    element.position =
        indexes.count == 1 ? indexes.items[0]
        : indexes.count == 2
            ? smile_checked(g, g->ir->int32, "sb_index2", READS,
                            IR_LIST(again, indexes.items[0], indexes.items[1]))
            : smile_variadic(g, g->ir->int32, "sb_index", READS,
                             IR_LIST(smile_line(g), again, ir_int32(g->ir, indexes.count)),
                             indexes);
    return element;
}

static IrExpr *read_element(Generator *g, const Expr *expr) {
    static const char *const names[] = {"sb_int_at", "sb_real_at", "sb_string_at", "sb_char_at",
                                        "sb_at"};
    Element element = element_of(g, expr);
    const unsigned kinds = expr->operands.items[0]->type.kinds & KIND_OBJECT;
    const bool is_character = kinds == KIND_STRING;
    IrExpr *value = smile_checked(g, g->types[is_character ? AS_STRING : element.form],
                                  names[is_character ? AS_ARRAY : element.form], READS,
                                  IR_LIST(element.whole, element.position));
    VEC_PUSH(g->arena, element.steps,
             g->calls_def && kinds & KIND_STRINGS
                 ? smile_on_reference(g, "sb_keep", value, expr->type)
                 : value);
    return ir_sequence(g->ir, element.steps);
}

static IrExpr *write_element(Generator *g, const Expr *place, IrExpr *value) {
    static const char *const names[] = {"sb_set_int_at", "sb_set_real_at", "sb_set_string_at", NULL,
                                        "sb_set_at"};
    Element element = element_of(g, place);
    g->frame.temporaries += (place->type.kinds & KIND_STRING) != 0;
    VEC_PUSH(g->arena, element.steps,
             smile_checked(
                 g, g->ir->void_type, names[element.form], WRITES,
                 IR_LIST(element.whole, element.position, smile_convert(g, value, element.form))));
    return ir_sequence(g->ir, element.steps);
}

IrExpr *smile_step_element(Generator *g, const Expr *place, const Expr *value) {
    const bool steps = place->kind == EXPR_INDEX && value->kind == EXPR_OPERATION &&
                       value->operands.items[0]->operands.items == place->operands.items;
    const unsigned kinds = steps ? place->operands.items[0]->type.kinds & KIND_OBJECT : 0;
    if (kinds != KIND_REALS && (kinds != KIND_INTS || value->wraps)) {
        return NULL;
    }
    Element element = element_of(g, place);
    IrExpr *amount = smile_value_as(g, value->operands.items[1], AS_REAL);
    VEC_PUSH(g->arena, element.steps,
             smile_checked(
                 g, g->ir->void_type, kinds == KIND_INTS ? "sb_add_int_at" : "sb_add_real_at",
                 WRITES,
                 IR_LIST(element.whole, element.position,
                         value->op == OP_SUBTRACT ? ir_unary(g->ir, IR_NEGATE, amount) : amount)));
    return ir_sequence(g->ir, element.steps);
}

static IrExprs values_as(Generator *g, const Expr *expr, uint32_t first, uint32_t end, Form form) {
    IrExprs values = {0};
    for (uint32_t i = first; i < end && i < expr->operands.count; i++) {
        VEC_PUSH(g->arena, values, smile_value_as(g, expr->operands.items[i], form));
    }
    return values;
}

static IrExpr *new_array(Generator *g, const Expr *expr) {
    Ir *ir = g->ir;
    const char *type = expr->array_kind == KIND_INTS    ? "SB_INTS"
                       : expr->array_kind == KIND_REALS ? "SB_REALS"
                                                        : "SB_STRINGS";
    IrExpr *array = smile_variadic(
        g, g->types[AS_ARRAY],
        g->program->version == SB3 && expr->rank > 1 ? "sb_old_dim" : "sb_dim", IR_TRAPS,
        IR_LIST(smile_line(g), ir_external_constant(ir, type, ir_int32(ir, 0)),
                ir_int32(ir, expr->rank)),
        values_as(g, expr, 0, expr->rank, AS_INT));
    for (uint32_t first = expr->rank; first < expr->operands.count; first += LONGEST_LIST) {
        IrExpr *values =
            smile_new_list(g, values_as(g, expr, first, first + LONGEST_LIST, AS_TAGGED));
        array = smile_checked(g, array->type, "sb_initialise", IR_TRAPS,
                              IR_LIST(array, ir_int32(ir, first - expr->rank), values));
    }
    return array;
}

// ---- Values ----

// A DEF that the statement calls could assign the variable, and so free what it held.
static IrExpr *read_variable(Generator *g, const Variable *variable) {
    IrExpr *value = ir_variable(g->ir, variable->ir);
    return g->calls_def && variable->is_set_by_calls
               ? smile_on_reference(g, "sb_keep", value, variable->type)
               : value;
}

static IrExpr *read_frame(Generator *g, const Expr *expr) {
    IrVariable *given = expr->kind == EXPR_ARGUMENTS ? g->frame.arguments : g->frame.results;
    IrExpr *list = given != NULL ? ir_variable(g->ir, given)
                                 : smile_new_list(g, values_as(g, expr, 1, UINT32_MAX, AS_TAGGED));
    if (expr->operands.count == 0) {
        return smile_checked(g, g->ir->int32, "sb_len", IR_PURE, IR_LIST(list));
    }
    return smile_checked(g, g->types[AS_TAGGED], "sb_nth", IR_TRAPS,
                         IR_LIST(list, smile_value_as(g, expr->operands.items[0], AS_INT)));
}

static bool has_named_operand(const Expr *expr) {
    VEC_EACH (operand, expr->operands) {
        if ((*operand)->kind == EXPR_CONSTANT || has_named_operand(*operand)) {
            return true;
        }
    }
    return false;
}

static IrExpr *value_of(Generator *g, const Expr *expr) {
    if (expr->known.kind == KIND_STRING && !has_named_operand(expr)) {
        return known_text(g, expr);
    }
    switch (expr->kind) {
    case EXPR_LITERAL:
        return literal_of(g, expr->known);
    case EXPR_CONSTANT:
        return ir_named(g->ir, expr->constant->ir);
    case EXPR_VARIABLE:
        return read_variable(g, expr->variable);
    case EXPR_INDEX:
        return read_element(g, expr);
    case EXPR_OPERATION:
        return smile_operate(g, expr);
    case EXPR_ARRAY:
        return new_array(g, expr);
    case EXPR_CALL:
        return smile_call_value(g, expr);
    case EXPR_FAIL:
        return smile_checked(g, g->types[AS_TAGGED], "sb_failure", PRINTS,
                             IR_LIST(smile_c_string(g, expr->name)));
    case EXPR_ARGUMENTS:
    case EXPR_RESULTS:
        return read_frame(g, expr);
    default:
        return smile_zero(g, AS_TAGGED);
    }
}

IrExpr *smile_value(Generator *g, const Expr *expr) {
    const Span outer = g->ir->span;
    g->ir->span = expr->span;
    g->frame.temporaries += expr->kind != EXPR_VARIABLE && expr->type.kinds & KIND_OBJECT;
    IrExpr *value = value_of(g, expr);
    const Form given = smile_form_in(g, value);
    const Form form = smile_form_of(expr);
    if (given == AS_REAL && form == AS_INT) {
        value = ir_convert(g->ir, g->ir->int32, value);
    } else if (given == AS_TAGGED && form != AS_REAL) {
        value = smile_convert(g, value, form);
    }
    g->ir->span = outer;
    return value;
}

IrExpr *smile_value_as(Generator *g, const Expr *expr, Form form) {
    return smile_convert(g, smile_value(g, expr), form);
}

// ---- Places ----

static IrExpr *conformed(Generator *g, unsigned fixed, IrExpr *value) {
    const Form given = smile_form_in(g, value);
    if (fixed & KIND_ARRAY && given != AS_REAL) {
        return given == AS_TAGGED
                   ? smile_checked(g, value->type, "sb_truncated", IR_TRAPS, IR_LIST(value))
                   : value;
    }
    return smile_convert(g, value,
                         fixed & KIND_INT     ? AS_INT
                         : fixed == KIND_REAL ? AS_REAL
                                              : AS_STRING);
}

IrExpr *smile_store_variable(Generator *g, const Variable *variable, IrExpr *value) {
    const Form form = smile_form_of_variable(variable);
    IrExpr *place = ir_variable(g->ir, variable->ir);
    value =
        smile_convert(g, variable->fixed != 0 ? conformed(g, variable->fixed, value) : value, form);
    if (!(variable->type.kinds & KIND_OBJECT)) {
        return ir_assign(g->ir, place, value);
    }
    return smile_runtime(g, g->ir->void_type, form == AS_TAGGED ? "sb_set_value" : "sb_set",
                         ASSIGNS, IR_LIST(ir_address(g->ir, place), value));
}

static IrExpr *store_by_name(Generator *g, const Expr *name, IrExpr *value) {
    const bool keeps_type = g->program->version == SB3;
    return smile_checked(g, g->ir->void_type,
                         keeps_type ? "sb_set_typed_variable" : "sb_set_variable", READS | ASSIGNS,
                         IR_LIST(ir_int32(g->ir, g->frame.routine->scope),
                                 smile_value_as(g, name, AS_STRING),
                                 smile_convert(g, value, AS_TAGGED)));
}

IrExpr *smile_store(Generator *g, const Expr *place, IrExpr *value) {
    switch (place->kind) {
    case EXPR_VARIABLE:
        return smile_store_variable(g, place->variable, value);
    case EXPR_INDEX:
        return write_element(g, place, value);
    case EXPR_RESULTS:
        return smile_checked(g, g->ir->void_type, "sb_defout", WRITES,
                             IR_LIST(ir_variable(g->ir, g->frame.results),
                                     smile_value_as(g, place->operands.items[0], AS_INT),
                                     smile_convert(g, value, AS_TAGGED)));
    case EXPR_CALL:
        if (place->builtin != NULL && place->builtin->traits & IS_STUB) {
            return smile_store_in_stub(g, place, value);
        }
        return place->builtin == NULL || place->operands.count > 0
                   ? store_by_name(g, place->operands.items[0], value)
                   : smile_checked(g, g->ir->void_type,
                                   arena_printf(g->arena, "sb_set_%s",
                                                place->builtin->c_name + strlen("sb_")),
                                   PRINTS, IR_LIST(smile_convert(g, value, AS_INT)));
    case EXPR_FAIL:
        return ir_sequence(g->ir, IR_LIST(value, smile_value(g, place)));
    default:
        return value;
    }
}
