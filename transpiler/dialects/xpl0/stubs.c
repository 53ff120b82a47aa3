// Stubs for inline assembly, and for the intrinsics that need another machine.
#include "dialects/xpl0/front.h"

#include "ir/stubs.h"

// A cell of the arena has no address in C, so the stub gets that of a copy.
static void pass_variable(Xpl0 *x, StubCall *call, const Symbol *symbol, IrBlock *after) {
    Ir *ir = x->ir;
    IrVariable *passed = symbol->variable;
    xpl0_widen_reach(symbol->slot, UNKNOWN_REACH);
    if (passed->storage == IR_IN_ARENA) {
        passed = ir_add_variable(ir, ir_generated_name(symbol->name), passed->type);
        xpl0_evaluate(x, ir_assign(ir, ir_variable(ir, passed), ir_variable(ir, symbol->variable)));
        ir_add_stmt(ir, after, IR_EVALUATE,
                    ir_assign(ir, ir_variable(ir, symbol->variable), ir_variable(ir, passed)));
    }
    ir_add_stub_argument(ir, call, symbol->name, ir_address(ir, ir_variable(ir, passed)), NULL);
}

// In assembly too, a name of XPL0's begins with a capital letter or an underscore.
void xpl0_assembly(Xpl0 *x, const Node *node) {
    static const char reason[] = "inline assembly ('asm') cannot be translated to C";
    if (!x->options->makes_stubs) {
        const Span word = {node->span.source, node->span.begin, node->span.begin + 3};
        XPL0_ERROR(x, word, "unsupported", reason);
        return;
    }
    StubCall call = ir_stub_for_text(x->ir, node->span, reason);
    IrBlock after = {0};
    const char *text = node->span.source->text;
    for (uint32_t at = node->span.begin; at < node->span.end;) {
        Node name = {.span = {node->span.source, at, at}};
        while (name.span.end < node->span.end && text_is_word_char(text[name.span.end])) {
            name.span.end++;
        }
        const bool is_name = (text[at] >= 'A' && text[at] <= 'Z') || text[at] == '_';
        const Symbol *symbol = is_name ? xpl0_look_up(x, &name) : NULL;
        if (symbol != NULL && symbol->kind == SYMBOL_VARIABLE &&
            !ir_stub_has_argument(&call, symbol->name)) {
            pass_variable(x, &call, symbol, &after);
        }
        at = name.span.end + (name.span.end == at);
    }
    xpl0_evaluate(x, ir_call_stub(x->ir, &call));
    ir_append(x->ir, x->block, &after);
}

IrExpr *xpl0_foreign_intrinsic(Xpl0 *x, const Node *reference, const Symbol *symbol,
                               const char *reason) {
    if (!x->options->makes_stubs) {
        XPL0_ERROR(x, reference->span, "unsupported", "%s", reason);
        xpl0_note_declaration(x, symbol);
        return xpl0_invalid(x);
    }
    const Intrinsic *intrinsic = symbol->intrinsic;
    const bool has_result = intrinsic == NULL || intrinsic->builtin.signature[0] != 'v';
    StubCall call = {.name = intrinsic != NULL ? intrinsic->name : symbol->name,
                     .reason = reason,
                     .original = reference->span,
                     .result = has_result ? x->ir->int32 : NULL,
                     .is_shared = true};
    NODE_EACH_FIELD (node, reference, FIELD_ARGUMENT) {
        ir_add_stub_argument(x->ir, &call,
                             arena_printf(x->arena, "argument%u", call.names.count + 1),
                             xpl0_number(x, xpl0_expression(x, node)), NULL);
    }
    return ir_call_stub(x->ir, &call);
}
