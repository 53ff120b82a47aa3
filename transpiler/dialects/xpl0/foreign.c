// External routines, which C defines, and the routines that C can call. XPL0 declares no
// parameters, so their types come from a comment, or else from the calls or the first variables.
#include "dialects/xpl0/front.h"

#include "ir/data.h"

#include <string.h>

enum { WRITES = IR_DOES_IO | IR_WRITES_MEMORY | IR_READS_MEMORY };

// For strings that end with bit 7, and with a zero.
static const IrBuiltin LEND[] = {{"xpl_lend_marked_text", "xii@", IR_DOES_IO | IR_READS_MEMORY},
                                 {"xpl_lend_text", "xii@", IR_DOES_IO | IR_READS_MEMORY}};
static const IrBuiltin BORROW[] = {{"xpl_borrow_marked_text", "ixi@", WRITES},
                                   {"xpl_borrow_text", "ixi@", WRITES}};
static const IrBuiltin STORE[] = {{"xpl_store_marked_text", "viix@", WRITES},
                                  {"xpl_store_text", "viix@", WRITES}};
static const IrBuiltin LOCATE = {"xpl_locate_elements", "xiii@", IR_TRAPS};
static const IrBuiltin RESERVE = {"xpl_reserve_elements", "iii@", WRITES};

static IrExpr *convert(void *front_end, const IrCrossing *crossing, IrType *type, IrExpr *value) {
    Xpl0 *x = front_end;
    if (crossing->kind == IR_CROSS_POINTER && type->kind == IR_REAL) {
        return xpl0_real_pointer(x, value);
    }
    if (crossing->kind == IR_CROSS_POINTER && xpl0_is_real(value)) {
        return xpl0_address_in(x, value);
    }
    return value->type->kind == IR_BOOL ? ir_convert(x->ir, type, xpl0_number(x, value)) : NULL;
}

static IrBridge bridge_of(Xpl0 *x) {
    return (IrBridge){.ir = x->ir,
                      .diagnostics = x->diagnostics,
                      .text = x->ir->int32,
                      .lend = &LEND[x->strings_end_with_zero],
                      .borrow = &BORROW[x->strings_end_with_zero],
                      .store = &STORE[x->strings_end_with_zero],
                      .address = x->ir->int32,
                      .locate = &LOCATE,
                      .reserve = &RESERVE,
                      .convert = convert,
                      .front_end = x};
}

// Whether XPL0 holds it in a real.
static bool is_real(const IrCrossing *crossing) {
    return (crossing->kind == IR_CROSS_NUMBER || crossing->kind == IR_CROSS_POINTER) &&
           crossing->type->kind == IR_REAL;
}

// ---- External routines ----

void xpl0_externals(Xpl0 *x, const Node *node) {
    const bool is_declared_real = xpl0_begins(node_field(node, FIELD_TYPE), "rea");
    NODE_EACH_FIELD (item, node, FIELD_ITEM) {
        Symbol *symbol = xpl0_declare(x, SYMBOL_EXTERNAL, node_field(item, FIELD_NAME));
        bool is_extern = true;
        if (node_field(item, FIELD_VALUE) != NULL) {
            XPL0_ERROR(x, item->span, "unsupported",
                       "machine code at an address cannot run here; without the address, C can "
                       "define '%s'",
                       symbol->name);
        } else if (node_next_field(item, FIELD_ITEM) == NULL) {
            symbol->foreign = ir_read_prototype(x->ir, x->diagnostics, item->span, -1, &is_extern);
        }
        symbol->has_prototype = symbol->foreign != NULL;
        if (!symbol->has_prototype) {
            symbol->foreign = ir_new_foreign(x->ir, symbol->name, item->span);
            ir_cross_as_is(x->ir, &symbol->foreign->result,
                           is_declared_real           ? x->ir->real64
                           : xpl0_begins(node, "epr") ? x->ir->void_type
                                                      : x->ir->int32,
                           false);
        } else if (is_real(&symbol->foreign->result) != is_declared_real) {
            XPL0_ERROR(x, item->span, "mixed-mode",
                       "'%s' must be real both here and in its prototype, or in neither",
                       symbol->name);
        }
    }
}

// A string, a `char` variable, a declared array and an address are pointers.
static IrCrossing crossing_for(Xpl0 *x, const Node *argument, const IrExpr *value) {
    const bool is_address = argument->kind == NODE_ADDRESS;
    const Node *reference = is_address ? node_field(argument, FIELD_VALUE) : argument;
    const Symbol *symbol =
        reference->kind == NODE_REFERENCE ? xpl0_find(x, node_field(reference, FIELD_NAME)) : NULL;
    IrCrossing crossing = {IR_CROSS_NUMBER,
                           .type = xpl0_is_real(value) ? value->type : x->ir->int32};
    if (argument->kind == NODE_STRING) { // Another call may pass a variable for C to fill.
        crossing.kind = IR_CROSS_BUFFER;
    }
    if (symbol == NULL || symbol->kind != SYMBOL_VARIABLE) {
        return crossing;
    }
    const bool is_whole = node_field(reference, FIELD_ARGUMENT) == NULL;
    if (!is_address && is_whole && symbol->element == x->byte) {
        crossing.kind = IR_CROSS_BUFFER;
    } else if (is_address || (is_whole && symbol->is_array)) {
        crossing.kind = IR_CROSS_POINTER;
        crossing.type = is_address && is_whole ? symbol->variable->type : symbol->element;
    }
    return crossing;
}

static bool agrees(const Symbol *symbol, const IrCrossing *known, const IrCrossing *given,
                   const IrExpr *value) {
    if (symbol->has_prototype) {
        return known->kind == IR_CROSS_POINTER || is_real(known) == xpl0_is_real(value);
    }
    return known->kind == given->kind &&
           (known->kind >= IR_CROSS_TEXT || ir_same_type(known->type, given->type));
}

// The routine that converts. It is made at the first call, which may have to tell the types.
static void define_external(Xpl0 *x, Symbol *symbol) {
    Ir *ir = x->ir;
    IrRoutine *caller = ir->routine;
    IrForeign *foreign = symbol->foreign;
    const Span call = ir->span;
    ir->span = foreign->span;
    ir->routine = NULL;
    IrRoutine *routine = ir->routine = symbol->routine =
        ir_new_routine(ir, (IrName){.wanted = symbol->name},
                       foreign->result.kind == IR_CROSS_NOTHING ? ir->void_type
                       : is_real(&foreign->result)              ? ir->real64
                                                                : x->word);
    VEC_EACH (each, foreign->parameters) {
        const bool takes_real = each->kind == IR_CROSS_NUMBER && is_real(each);
        each->own =
            ir_new_variable(ir, ir_generated_name(each->name), takes_real ? ir->real64 : ir->int32);
        VEC_PUSH(x->arena, routine->parameters, each->own);
    }
    if (foreign->result.kind == IR_CROSS_TEXT) {
        IrExpr *room = ir_place_bytes(ir, arena_alloc(x->arena, IR_BUFFER_CAPACITY + 1),
                                      IR_BUFFER_CAPACITY + 1);
        const char *name = arena_printf(x->arena, "%s_result", symbol->name);
        foreign->result.given = ir_variable(ir, ir_add_data(ir, name, room, true));
    }
    const IrBridge bridge = bridge_of(x);
    ir_import(&bridge, foreign, routine);
    ir_add_routine(ir, routine);
    ir->routine = caller;
    ir->span = call;
}

IrExpr *xpl0_call_external(Xpl0 *x, const Node *reference, Symbol *symbol) {
    IrForeign *foreign = symbol->foreign;
    const bool tells_types = symbol->routine == NULL && !symbol->has_prototype;
    IrExprs arguments = {0};
    bool fits = true;
    NODE_EACH_FIELD (argument, reference, FIELD_ARGUMENT) {
        IrExpr *value = xpl0_number(x, xpl0_expression(x, argument));
        IrCrossing given = crossing_for(x, argument, value);
        given.name = arena_printf(x->arena, "argument%u", arguments.count + 1);
        if (tells_types && symbol->routine == NULL &&
            arguments.count == foreign->parameters.count) {
            VEC_PUSH(x->arena, foreign->parameters, given);
        }
        const IrCrossing *known = arguments.count < foreign->parameters.count
                                      ? &foreign->parameters.items[arguments.count]
                                      : NULL;
        fits &= known != NULL && agrees(symbol, known, &given, value);
        const bool is_pointer = known != NULL && known->kind == IR_CROSS_POINTER;
        VEC_PUSH(x->arena, arguments,
                 is_pointer && xpl0_is_real(value) ? xpl0_address_in(x, value) : value);
    }
    if (!fits || arguments.count != foreign->parameters.count) {
        XPL0_ERROR(x, reference->span, "argument-type", "these arguments of '%s' differ from %s",
                   symbol->name,
                   symbol->has_prototype
                       ? "its prototype"
                       : "those of its first call; give a prototype in a comment");
        xpl0_note_declaration(x, symbol);
        return xpl0_invalid(x);
    }
    if (symbol->routine == NULL) {
        define_external(x, symbol);
    }
    return ir_call(x->ir, symbol->routine, arguments);
}

// ---- Public routines ----

// By custom, the remark after a routine's name lists its arguments, as in `func Gcd(A, B);`.
static uint32_t count_in_remark(Xpl0 *x, const Node *routine) {
    const Node *remark = node_field(routine, FIELD_REMARK);
    const char *text = remark != NULL ? source_text(x->arena, remark->span) : "";
    uint32_t count = *text == '(' && text[1 + strspn(text + 1, " \t")] != ')';
    for (; count > 0 && *text != '\0' && *text != ')'; text++) {
        count += *text == ',';
    }
    return count;
}

static const char *by_variables(Xpl0 *x, IrForeign *foreign, const Frame *frame, uint32_t count) {
    for (uint32_t i = 0; i < count && i < frame->slots.count; i++) {
        const Slot *slot = frame->slots.items[i];
        IrCrossing crossing = {IR_CROSS_NUMBER, slot->name,
                               .type = slot->is_real ? x->ir->real64 : x->word};
        if (slot->is_char) {
            crossing.kind = IR_CROSS_TEXT;
        } else if (slot->has_subscript) {
            crossing.kind = IR_CROSS_POINTER;
        }
        if (crossing.kind == IR_CROSS_POINTER && slot->has_other_subscript) {
            return "an array needs a prototype in a comment";
        }
        VEC_PUSH(x->arena, foreign->parameters, crossing);
    }
    return NULL;
}

static const char *fault_in(const IrForeign *foreign, const Frame *frame) {
    if (foreign->parameters.count > frame->slots.count) {
        return "it has fewer variables than its prototype has parameters";
    }
    for (uint32_t i = 0; i < foreign->parameters.count; i++) {
        if (is_real(&foreign->parameters.items[i]) != frame->slots.items[i]->is_real) {
            return "its variables must be real just where its prototype's parameters are";
        }
    }
    return frame->passed_size > 0 ? "its calls pass arguments that do not fit its variables" : NULL;
}

// The survey must see a call from C as it sees any other.
static void add_call(Xpl0 *x, const IrForeign *foreign, Frame *frame) {
    Text types = text_new(x->arena);
    for (uint32_t i = 0; i < foreign->parameters.count && i < frame->slots.count; i++) {
        text_add_char(&types, frame->slots.items[i]->is_real ? 'r' : 'i');
    }
    VEC_PUSH(x->arena, frame->calls, (Call){foreign->span, types.bytes});
}

static bool has_public_routine(const Node *parent) {
    NODE_EACH_FIELD (node, parent, FIELD_DECLARATION) {
        if (node->kind == NODE_ROUTINE && xpl0_begins(node, "pub")) {
            return true;
        }
    }
    return false;
}

static uint32_t most_arguments(const Frame *frame) {
    uint32_t most = 0;
    VEC_EACH (call, frame->calls) {
        most = strlen(call->types) > most ? (uint32_t)strlen(call->types) : most;
    }
    return most;
}

void xpl0_note_outermost(Xpl0 *x, const Node *node, Symbol *symbol) {
    bool is_extern = false;
    const Span name = node_field(node, FIELD_NAME)->span;
    symbol->foreign = ir_read_prototype(x->ir, x->diagnostics, name, -1, &is_extern);
    if (is_extern) {
        XPL0_ERROR(x, name, "prototype",
                   "declare a routine that C defines with 'eproc' or 'efunc'");
    }
    VEC_PUSH(x->arena, x->candidates, (Candidate){node, symbol, x->strings_end_with_zero});
}

static void export_routine(Xpl0 *x, const Candidate *candidate) {
    const Symbol *symbol = candidate->symbol;
    Frame *frame = symbol->frame;
    IrRoutine *routine = symbol->routine;
    IrForeign *foreign = symbol->foreign;
    const char *obstacle = NULL;
    if (foreign == NULL) {
        const uint32_t listed = count_in_remark(x, candidate->node);
        foreign =
            ir_new_foreign(x->ir, symbol->name, node_field(candidate->node, FIELD_NAME)->span);
        ir_cross_as_is(x->ir, &foreign->result, routine->result_type, false);
        obstacle = by_variables(x, foreign, frame, listed > 0 ? listed : most_arguments(frame));
    } else if (foreign->result.kind != IR_CROSS_NOTHING && !frame->returns_value) {
        obstacle = "its prototype has a result, and it returns none";
    }
    obstacle = obstacle != NULL ? obstacle : fault_in(foreign, frame);
    if (obstacle != NULL) {
        ir_cannot_export(x->diagnostics, foreign, obstacle);
    } else if (x->is_survey) {
        add_call(x, foreign, frame);
    } else {
        while (foreign->parameters.count < routine->parameters.count) {
            VEC_PUSH(x->arena, foreign->parameters, (IrCrossing){.kind = IR_CROSS_NOTHING});
        }
        for (uint32_t i = 0; i < routine->parameters.count; i++) {
            IrCrossing *crossing = &foreign->parameters.items[i];
            crossing->own = routine->parameters.items[i];
            crossing->given = xpl0_stored(x, crossing->own->type, ir_int32(x->ir, 0));
        }
        x->strings_end_with_zero = candidate->strings_end_with_zero;
        const IrBridge bridge = bridge_of(x);
        ir_export(&bridge, foreign, routine);
    }
}

void xpl0_export(Xpl0 *x, const Node *root) {
    const bool has_public = has_public_routine(root);
    VEC_EACH (each, x->candidates) {
        const bool is_own = each->node->span.source == root->span.source;
        if (xpl0_begins(each->node, "pub") || each->symbol->foreign != NULL ||
            (is_own && !has_public)) {
            export_routine(x, each);
        }
    }
}
