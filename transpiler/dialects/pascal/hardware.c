// The PC's memory, ports and interrupts, as stubs that the whole program shares.

#include "dialects/pascal/front.h"

#include <string.h>

static StubCall begin_call(Pascal *p, const char *name, const char *key, IrType *result,
                           Span span) {
    p->call_count++;
    return (StubCall){.name = name,
                      .reason = arena_printf(p->arena, "this version does not have %s",
                                             pascal_missing_builtin(p, key)),
                      .original = span,
                      .result = result,
                      .is_shared = true};
}

static Type *type_named(const Pascal *p, const char *key) {
    return ((const Symbol *)map_get(&p->builtin_scope->symbols, key))->type;
}

static void pass(Pascal *p, StubCall *call, const char *name, const Node *node, Type *type) {
    IrExpr *value = pascal_expression_of(p, node, p->integer, "the PC's hardware");
    ir_add_stub_argument(p->ir, call, name,
                         ir_convert(p->ir, type->ir, value != NULL ? value : ir_int32(p->ir, 0)),
                         NULL);
}

Value pascal_pc_memory(Pascal *p, const Node *segment, const Node *offset, Span span) {
    StubCall call = begin_call(p, "pc_ptr", "mem", p->pointer->ir, span);
    call.reason = "this version does not have the PC's own memory";
    pass(p, &call, "Segment", segment, type_named(p, "word"));
    pass(p, &call, "Offset", offset, type_named(p, "word"));
    p->takes_addresses = true;
    return (Value){.type = p->untyped,
                   .expr = ir_dereference(p->ir, ir_call_stub(p->ir, &call)),
                   .span = span,
                   .is_variable = true};
}

// The key of the array that the node is an element of, if it is one of `arrays`; else NULL.
static const char *array_of(Pascal *p, const Node *node, const char *arrays) {
    if (!p->options->makes_stubs || !p->is_turbo || node->kind != NODE_ELEMENT) {
        return NULL;
    }
    const Node *name = node->children;
    const Node *index = node_field(node, FIELD_INDEX);
    const bool is_qualified =
        name->kind == NODE_SELECTION && strcmp(pascal_key(p, name->children), "system") == 0;
    name = is_qualified ? node_field(name, FIELD_NAME) : name;
    const char *key = name->kind == NODE_IDENTIFIER ? pascal_key(p, name) : "?";
    return text_lists(arrays, key) && (is_qualified || pascal_look_up(p, name) == NULL) &&
                   (index->kind == NODE_FORMATTED) == (key[0] == 'm') &&
                   node_next_field(index, FIELD_INDEX) == NULL
               ? key
               : NULL;
}

static Type *element_of(const Pascal *p, const char *key) {
    const char last = key[strlen(key) - 1];
    return type_named(p, last == 'w' ? "word" : last == 'l' ? "longint" : "byte");
}

Value pascal_pc_element(Pascal *p, const Node *element) {
    const char *key = array_of(p, element, "mem memw meml port portw");
    const Node *index = node_field(element, FIELD_INDEX);
    if (key == NULL) {
        return (Value){0};
    }
    Type *type = element_of(p, key);
    if (key[0] == 'm') {
        return pascal_reinterpret(p, type,
                                  pascal_pc_memory(p, node_field(index, FIELD_VALUE),
                                                   node_field(index, FIELD_WIDTH), element->span));
    }
    StubCall call =
        begin_call(p, arena_printf(p->arena, "pc_%s_in", key), key, type->ir, element->span);
    pass(p, &call, "Port", index, type_named(p, "word"));
    return pascal_value(type, ir_call_stub(p->ir, &call), element->span);
}

bool pascal_pc_output(Pascal *p, const Node *assignment) {
    const Node *element = node_field(assignment, FIELD_LEFT);
    const char *key = array_of(p, element, "port portw");
    if (key != NULL) {
        StubCall call =
            begin_call(p, arena_printf(p->arena, "pc_%s_out", key), key, NULL, assignment->span);
        pass(p, &call, "Port", node_field(element, FIELD_INDEX), type_named(p, "word"));
        pass(p, &call, "Value", node_field(assignment, FIELD_RIGHT), element_of(p, key));
        pascal_evaluate(p, ir_call_stub(p->ir, &call));
    }
    return key != NULL;
}

// As in Seg(p^), which does not follow the pointer.
static IrExpr *address_in(Pascal *p, const Node *node) {
    while (node->kind == NODE_PARENTHESISED) {
        node = node->children;
    }
    const Value address = node->kind == NODE_DEREFERENCE ? pascal_expression(p, node->children)
                                                         : pascal_address_of(p, node, node->span);
    IrExpr *pointer = pascal_coerce(p, p->pointer, address, "a segment or an offset");
    return pointer != NULL ? ir_convert(p->ir, p->pointer->ir, pointer) : NULL;
}

IrExpr *pascal_pc_call(Pascal *p, const Node *node, const Symbol *callee) {
    const char *key = text_lowercase(p->arena, callee->name, strlen(callee->name));
    StubCall call =
        begin_call(p, callee->runtime->name, key, pascal_result_type(p, callee->type), node->span);
    const Parameter *parameter = callee->type->parameters.items;
    NODE_EACH_FIELD (argument, node, FIELD_ARGUMENT) {
        Arguments passed = {.is_for_library = true};
        IrExpr *value = text_lists("seg ofs", key) ? address_in(p, argument)
                        : pascal_add_argument(p, &passed, parameter, argument)
                            ? passed.exprs.items[0]
                            : NULL;
        if (value == NULL) {
            return NULL;
        }
        const Symbol *symbol = parameter++->symbol;
        ir_add_stub_argument(p->ir, &call, symbol->name,
                             ir_convert(p->ir, symbol->variable->type, value), NULL);
    }
    p->takes_addresses = true;
    return ir_call_stub(p->ir, &call);
}
