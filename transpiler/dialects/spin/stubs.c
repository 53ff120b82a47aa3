// Stubs for the methods of an object whose file is missing. Spin has only longs, so their
// signatures are exact.
#include "dialects/spin/front.h"

#include "ir/stubs.h"

Object *spin_missing_object(Spin *s, const Node *string, const char *name) {
    diag_warning(s->diagnostics, string->span, "missing-unit",
                 "cannot find the object \"%s\", so its methods become stubs; if you have it, name "
                 "its folder with -I",
                 name);
    Object *object = NEW(s->arena, Object);
    object->name = name;
    object->is_missing = true;
    return object;
}

IrExpr *spin_call_stub(Spin *s, const Node *node, const Symbol *instance) {
    const Node *subscript = node_field(node, FIELD_INDEX);
    const char *method = spin_text(s, node_field(node, FIELD_MEMBER));
    const char *name = arena_printf(s->arena, "%s_%s", instance->name, method);
    StubCall call = {
        .name = s->object == s->top ? name : arena_printf(s->arena, "%s_%s", s->object->name, name),
        .reason = arena_printf(s->arena, "the object \"%s\" is missing", instance->child->name),
        .original = node->span,
        .result = s->ir->int32,
        .is_shared = true};
    const Nodes arguments = spin_list(s, node, FIELD_ARGUMENT);
    VEC_EACH (argument, arguments) {
        ir_add_stub_argument(s->ir, &call,
                             arena_printf(s->arena, "argument%u", call.names.count + 1),
                             spin_value(s, *argument), NULL);
    }
    if (subscript != NULL || instance->count > 1) {
        ir_add_stub_argument(s->ir, &call, "instance",
                             subscript != NULL ? spin_value(s, subscript) : ir_int32(s->ir, 0),
                             NULL);
    }
    return ir_call_stub(s->ir, &call);
}
