// Procedures and functions, which differ only in name: either has a result if it returns one.
#include "dialects/xpl0/front.h"

#include "ir/facts.h"
#include "ir/walk.h"

static Symbol *declare_routine(Xpl0 *x, const Node *name, bool is_real) {
    Symbol *symbol = xpl0_declare(x, SYMBOL_ROUTINE, name);
    const Frame *frame = symbol->frame = xpl0_next_frame(x, symbol->name);
    const bool has_result = x->is_survey || frame->returns_value || frame->value_use.source != NULL;
    symbol->routine = ir_new_routine(x->ir, xpl0_ir_name(x, name),
                                     is_real      ? x->ir->real64
                                     : has_result ? x->word
                                                  : x->ir->void_type);
    return symbol;
}

static bool is_declared_real(const Node *node) {
    return xpl0_begins(node_field(node, FIELD_TYPE), "rea");
}

void xpl0_forward(Xpl0 *x, const Node *node) {
    NODE_EACH_FIELD (name, node, FIELD_NAME) {
        declare_routine(x, name, is_declared_real(node))->is_forward = true;
    }
}

void xpl0_check_forwards(Xpl0 *x) {
    const Map *symbols = &x->scope->symbols;
    for (uint32_t i = 0; i < symbols->capacity; i++) {
        const Symbol *symbol = symbols->slots[i].value;
        if (symbol != NULL && symbol->is_forward && symbol->frame->calls.count > 0) {
            XPL0_ERROR(x, symbol->span, "undefined-forward",
                       "'%s' is declared forward and called, but never defined at this level",
                       symbol->name);
        }
    }
}

static Symbol *define_routine(Xpl0 *x, const Node *node) {
    const Node *name = node_field(node, FIELD_NAME);
    Symbol *symbol = xpl0_find_local(x, name);
    if (symbol == NULL || !symbol->is_forward) {
        return declare_routine(x, name, is_declared_real(node));
    }
    if (is_declared_real(node) != (symbol->routine->result_type->kind == IR_REAL)) {
        XPL0_ERROR(x, name->span, "mixed-mode",
                   "'%s' must be 'real' both here and in its forward declaration, or in neither",
                   symbol->name);
        xpl0_note_declaration(x, symbol);
    }
    symbol->is_forward = false;
    symbol->routine->span = node->span;
    return symbol;
}

// A function that ends without `return` gives the last result of any. Where that is from a call at
// its very end, programs rely on it.
static void return_final_calls(const IrRoutine *routine, const IrBlock *block) {
    IrStmt *last = ir_last_stmt(block);
    if (last != NULL && last->kind == IR_EVALUATE) {
        const IrExpr *call =
            last->value->kind == IR_SEQUENCE ? VEC_LAST(last->value->operands) : last->value;
        last->kind = call->kind == IR_CALL && ir_same_type(call->type, routine->result_type)
                         ? IR_RETURN
                         : IR_EVALUATE;
    } else if (last != NULL && (last->kind == IR_IF || last->kind == IR_SELECT)) {
        const IrBlock *inner = NULL;
        for (uint32_t i = 0; (inner = ir_inner_block(last, i)) != NULL; i++) {
            return_final_calls(routine, inner);
        }
    }
}

static void finish_function(Xpl0 *x, IrRoutine *routine) {
    return_final_calls(routine, &routine->body);
    if (ir_falls_through(&routine->body)) {
        ir_add_stmt(x->ir, &routine->body, IR_RETURN,
                    xpl0_stored(x, routine->result_type, ir_int32(x->ir, 0)));
    }
}

void xpl0_routine(Xpl0 *x, const Node *node) {
    Ir *ir = x->ir;
    Symbol *symbol = define_routine(x, node);
    if (x->scope->outer == NULL) {
        xpl0_note_outermost(x, node, symbol);
    }
    IrRoutine *routine = symbol->routine;
    Scope scope = {.outer = x->scope, .routine = routine, .frame = symbol->frame};
    const Node *remark = node_field(node, FIELD_REMARK);
    routine->comments.before = comments_trailing(
        &x->comments, (remark != NULL ? remark : node_field(node, FIELD_NAME))->span);
    x->scope = &scope;
    ir->routine = routine;
    if (scope.frame->uses_heap) {
        xpl0_enter_frame(x, IR_DEFER);
    }
    xpl0_declarations(x, node);
    xpl0_statement(x, node_field(node, FIELD_BODY), &routine->body);
    if (routine->result_type->kind != IR_VOID) {
        finish_function(x, routine);
    }
    xpl0_check_forwards(x);
    x->scope = scope.outer;
    ir->routine = routine->parent;
    ir_add_routine(ir, routine);
}
