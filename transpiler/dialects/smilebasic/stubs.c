// Stubs for the built-ins that translated programs lack. Each takes a list of its arguments, and a
// list for its results.
#include "dialects/smilebasic/generator.h"

#include "ir/stubs.h"

#include <string.h>

Expr *smile_stub(Program *program, const char *what, const char *reason, Exprs arguments) {
    static const char opening[] = "this form of ";
    Builtin *builtin = NEW(program->arena, Builtin);
    *builtin =
        (Builtin){.name = what + (strncmp(what, opening, strlen(opening)) ? 0 : strlen(opening)),
                  .versions = program->version,
                  .parameters = "*0+",
                  .result = "#0+v",
                  .c_name = "",
                  .traits = DOES_IO | CHANGES | IS_STUB};
    Expr *call = smile_expr(program, EXPR_CALL, arguments);
    call->builtin = builtin;
    call->name = reason;
    return call;
}

static StubCall begin_call(Generator *g, const Expr *call, const char *prefix) {
    g->frame.temporaries++;
    return (StubCall){.name = arena_printf(g->arena, "%s_%s", prefix, call->builtin->name),
                      .reason = call->name,
                      .original = call->span,
                      .is_shared = true};
}

IrExpr *smile_call_stub(Generator *g, const Expr *call, IrExpr *arguments, IrExpr *results) {
    StubCall stub = begin_call(g, call, "do");
    ir_add_stub_argument(g->ir, &stub, "arguments", arguments, NULL);
    ir_add_stub_argument(g->ir, &stub, "results", results, NULL);
    return ir_call_stub(g->ir, &stub);
}

IrExpr *smile_store_in_stub(Generator *g, const Expr *place, IrExpr *value) {
    StubCall stub = begin_call(g, place, "set");
    ir_add_stub_argument(g->ir, &stub, "value", smile_convert(g, value, AS_REAL), NULL);
    return ir_call_stub(g->ir, &stub);
}
