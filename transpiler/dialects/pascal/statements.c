// Statements (ISO 6.8).

#include "dialects/pascal/front.h"

void pascal_evaluate(Pascal *p, IrExpr *expr) {
    ir_add_stmt(p->ir, p->block, IR_EVALUATE, expr);
}

static Value assignment_target(Pascal *p, const Node *node) {
    const Symbol *symbol = node->kind == NODE_IDENTIFIER ? pascal_find(p, node) : NULL;
    if (symbol == NULL || symbol->kind == SYMBOL_ERROR || symbol->kind == SYMBOL_VARIABLE ||
        symbol->kind == SYMBOL_FIELD || (symbol->is_open && symbol->type->element != NULL)) {
        return pascal_variable(p, node, "':='");
    }
    const bool is_function = symbol->kind == SYMBOL_ROUTINE && symbol->type->element != NULL;
    PASCAL_ERROR(p, node->span, "not-a-variable", "'%s' is %s, so it cannot be assigned%s",
                 symbol->name, pascal_symbol_kind(symbol),
                 is_function ? " outside its own body" : "");
    pascal_note_declaration(p, symbol);
    return pascal_invalid(p, node->span);
}

static void assignment(Pascal *p, const Node *node) {
    const Value target = assignment_target(p, node_field(node, FIELD_LEFT));
    pascal_assign(p, target, pascal_expression_for(p, node_field(node, FIELD_RIGHT), target.type));
}

static void if_statement(Pascal *p, const Node *node) {
    IrStmt *stmt =
        ir_add_stmt(p->ir, p->block, IR_IF, pascal_condition(p, node_field(node, FIELD_CONDITION)));
    pascal_statement(p, node_field(node, FIELD_BODY), &stmt->body);
    pascal_statement(p, node_field(node, FIELD_OTHERWISE), &stmt->otherwise);
}

void pascal_loop_body(Pascal *p, IrStmt *loop, const Node *node) {
    IrStmt *outer = p->loop;
    p->loop = loop;
    if (node->kind == NODE_REPEAT) {
        pascal_statements(p, node, &loop->body);
    } else {
        pascal_statement(p, node_field(node, FIELD_BODY), &loop->body);
    }
    p->loop = outer;
}

static void conditional_loop(Pascal *p, const Node *node) {
    IrStmt *loop = ir_add_stmt(p->ir, p->block, IR_LOOP, NULL);
    *(node->kind == NODE_WHILE ? &loop->value : &loop->until) =
        pascal_condition(p, node_field(node, FIELD_CONDITION));
    pascal_loop_body(p, loop, node);
}

// ISO 6.8.3.10: each record is found once, before the body runs.
static void with_statement(Pascal *p, const Node *node) {
    Scope *const scope = p->scope;
    IrBlock *const outer = p->block;
    IrBlock inner = {0};
    p->block = &inner;
    NODE_EACH_FIELD (designator, node, FIELD_VALUE) {
        Value *record = NEW(p->arena, Value);
        *record = pascal_place(p, designator);
        if (!record->is_read_only) {
            *record = pascal_as_variable(p, *record, "'with'");
        }
        if (pascal_expect(p, *record, record->type->kind == TYPE_RECORD, "'with'", "a record")) {
            *record = pascal_pin(p, *record);
        }
        pascal_open_scope(p)->record = record;
    }
    const bool has_pointers = inner.count > 0;
    pascal_statement(p, node_field(node, FIELD_BODY), &inner);
    p->scope = scope;
    p->block = outer;
    p->ir->span = node->span;
    ir_append(p->ir, has_pointers ? &ir_add_stmt(p->ir, outer, IR_BLOCK, NULL)->body : outer,
              &inner);
}

static void statement_in(Pascal *p, const Node *node, IrBlock *block, const Node *sequence);

static void translate(Pascal *p, const Node *node, const Node *sequence) {
    switch (node->kind) {
    case NODE_LABELLED:
        pascal_place_label(p, node, sequence);
        statement_in(p, node_field(node, FIELD_BODY), p->block, sequence);
        break;
    case NODE_ASSIGNMENT:
        if (!pascal_pc_output(p, node)) {
            assignment(p, node);
        }
        break;
    case NODE_GOTO:
        pascal_goto(p, node);
        break;
    case NODE_COMPOUND:
        pascal_statements(p, node, p->block);
        break;
    case NODE_IF:
        if_statement(p, node);
        break;
    case NODE_CASE:
        pascal_case(p, node);
        break;
    case NODE_WHILE:
    case NODE_REPEAT:
        conditional_loop(p, node);
        break;
    case NODE_FOR:
        pascal_for(p, node);
        break;
    case NODE_WITH:
        with_statement(p, node);
        break;
    case NODE_ASM:
        pascal_unsupported(p, (Span){node->span.source, node->span.begin, node->span.begin + 3},
                           "inline assembly");
        break;
    default:
        if (!pascal_stub_procedure_call(p, node)) {
            pascal_call(
                p, node,
                pascal_resolve(p, node->kind == NODE_CALL ? node_field(node, FIELD_NAME) : node),
                true);
        }
    }
}

static void translate_or_stub(Pascal *p, const Node *node, const Node *sequence) {
    const uint32_t first = p->block->count;
    const Attempt attempt = ir_begin_attempt(p->diagnostics);
    translate(p, node, sequence);
    const char *refusal = ir_end_attempt(&attempt, node->span);
    if (refusal != NULL) {
        pascal_stub_statement(p, node, first, refusal);
    }
}

static void statement_in(Pascal *p, const Node *node, IrBlock *block, const Node *sequence) {
    if (node == NULL) {
        return;
    }
    IrBlock *const outer = p->block;
    const uint32_t first = block->count;
    Comments comments = comments_leading(&p->comments, node->span);
    p->block = block;
    p->ir->span = node->span;
    p->scratch.used = 0;
    (p->options->makes_stubs ? translate_or_stub : translate)(p, node, sequence);
    p->block = outer;

    comments.after = comments_trailing(&p->comments, node->span);
    ir_comment_statements(p->ir, block, first, comments, node->kind == NODE_COMPOUND);
}

void pascal_statement(Pascal *p, const Node *node, IrBlock *block) {
    statement_in(p, node, block, NULL);
}

void pascal_statements(Pascal *p, const Node *node, IrBlock *block) {
    NODE_EACH_FIELD (statement, node, FIELD_STATEMENT) {
        statement_in(p, statement, block, node);
    }
    ir_add_comments(p->ir, block, comments_until(&p->comments, node->span.end));
}
