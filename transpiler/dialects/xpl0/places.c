// Variables, elements and their addresses. A subscripted variable holds an address, and each
// subscript but the last fetches another.
#include "dialects/xpl0/front.h"

static const IrBuiltin REAL_POINTER = {"xpl_real_pointer", "ri", IR_PURE};
static const IrBuiltin ADDRESS_IN = {"xpl_address_in", "ir", IR_PURE};
static const IrBuiltin NEAR = {"XPL_NEAR", "iiii", IR_PURE};
static const IrBuiltin FAR = {"XPL_FAR", "iiii", IR_PURE};

IrExpr *xpl0_real_pointer(Xpl0 *x, IrExpr *address) {
    return ir_builtin(x->ir, &REAL_POINTER, IR_LIST(address));
}

IrExpr *xpl0_address_in(Xpl0 *x, IrExpr *real) {
    return ir_builtin(x->ir, &ADDRESS_IN, IR_LIST(real));
}

static IrExpr *element(Xpl0 *x, IrType *type, IrExpr *pointer, IrExpr *index, bool is_far) {
    Ir *ir = x->ir;
    IrExpr *address = xpl0_is_real(pointer) ? xpl0_address_in(x, pointer) : xpl0_load(x, pointer);
    if (x->word->size == sizeof(int32_t)) {
        return ir_cell(ir, type, address, index);
    }
    address = ir_builtin(ir, is_far ? &FAR : &NEAR,
                         IR_LIST(address, index, ir_int32(ir, (int64_t)type->size)));
    return ir_cell(ir, type, address, ir_int32(ir, 0));
}

static IrExpr *subscripted(Xpl0 *x, const Node *reference, const Symbol *symbol) {
    IrExpr *place = ir_variable(x->ir, symbol->variable);
    int count = 0;
    NODE_EACH_FIELD (subscript, reference, FIELD_ARGUMENT) {
        IrExpr *index = xpl0_typed(x, subscript, false, "a subscript");
        const bool is_far = symbol->is_segmented && count == 1;
        const bool is_last =
            symbol->is_segmented ? is_far : node_next_field(subscript, FIELD_ARGUMENT) == NULL;
        if (symbol->is_segmented && count == 2) {
            XPL0_ERROR(x, subscript->span, "subscripts",
                       "a segment array has two subscripts: the segment and the element");
        }

        place =
            element(x, is_last ? symbol->element : symbol->variable->type, place, index, is_far);
        symbol->slot->has_subscript = true;
        symbol->slot->has_other_subscript |=
            count > 0 || !index->is_constant || index->integer != 0;
        if (count++ == 0) {
            const int64_t size = (int64_t)place->type->size;
            xpl0_widen_reach(symbol->slot,
                             index->is_constant
                                 ? (Range){index->integer * size, (index->integer + 1) * size - 1}
                                 : UNKNOWN_REACH);
        }
    }
    return place;
}

IrExpr *xpl0_place(Xpl0 *x, const Node *reference, const char *user) {
    const Symbol *symbol = xpl0_find(x, node_field(reference, FIELD_NAME));
    if (symbol->kind == SYMBOL_VARIABLE) {
        return subscripted(x, reference, symbol);
    }
    if (symbol->kind != SYMBOL_ERROR) {
        XPL0_ERROR(x, reference->span, "not-a-variable", "%s needs a variable, and '%s' is a %s",
                   user, symbol->name, symbol->kind == SYMBOL_CONSTANT ? "constant" : "procedure");
        xpl0_note_declaration(x, symbol);
    }
    return NULL;
}

static IrExpr *address_of_cell(Xpl0 *x, const IrExpr *cell) {
    Ir *ir = x->ir;
    IrExpr *offset = cell->operands.items[1];
    if (offset->kind == IR_INTEGER && offset->integer == 0) {
        return cell->operands.items[0];
    }
    if (cell->type->size > 1) {
        offset = ir_binary(ir, IR_MULTIPLY, offset, ir_int32(ir, (int64_t)cell->type->size));
    }
    return ir_binary(ir, IR_ADD, cell->operands.items[0], offset);
}

IrExpr *xpl0_address(Xpl0 *x, const Node *node, Escape escape) {
    const Node *reference = node_field(node, FIELD_VALUE);
    const IrExpr *place = xpl0_place(x, reference, "an address");
    if (place == NULL) {
        return xpl0_invalid(x);
    }
    escape.variable = xpl0_find(x, node_field(reference, FIELD_NAME))->slot;
    xpl0_widen_reach(escape.variable, UNKNOWN_REACH); // Other names can now get what it holds.
    IrExpr *address = NULL;
    if (place->kind == IR_CELL) {
        address = address_of_cell(x, place);
    } else if (x->is_survey) {
        VEC_PUSH(x->arena, x->plan->escapes, escape);
        address = ir_variable(x->ir, ir_new_variable(x->ir, (IrName){0}, x->ir->int32));
    } else {
        address = ir_clone(x->ir, place->variable->address);
    }
    const bool is_real = xpl0_is_real(place) && xpl0_begins(node, "@");
    return is_real ? xpl0_real_pointer(x, address) : xpl0_wrap(x, address);
}
