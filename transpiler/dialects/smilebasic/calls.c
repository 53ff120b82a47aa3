// Calls of DEFs and of built-ins.
#include "dialects/smilebasic/generator.h"

#include <string.h>

static IrExpr *argument_list(Generator *g, const Expr *call, uint32_t first) {
    IrExprs values = {0};
    for (uint32_t i = first; i < call->operands.count; i++) {
        VEC_PUSH(g->arena, values, smile_value_as(g, call->operands.items[i], AS_TAGGED));
    }
    return call->passes_arguments ? ir_variable(g->ir, g->frame.arguments)
                                  : smile_new_list(g, values);
}

static bool has_result_list(const Expr *call) {
    return call->routine != NULL ? call->routine->has_any_results : *call->builtin->result == '#';
}

static IrExpr *new_results(Generator *g, uint32_t count) {
    g->frame.temporaries++;
    return smile_checked(g, g->list, "sb_new_results", IR_PURE, IR_LIST(ir_int32(g->ir, count)));
}

static IrExpr *result_in(Generator *g, IrVariable *list, uint32_t index) {
    return smile_checked(g, g->types[AS_TAGGED], "sb_nth", READS,
                         IR_LIST(ir_variable(g->ir, list), ir_int32(g->ir, index)));
}

// ---- Built-ins ----

// Which of its three functions a built-in on numbers calls.
static Form form_for(const Expr *call) {
    const Form form = smile_form_of(*call->builtin->result == 'n' ? call : call->operands.items[0]);
    return form <= AS_REAL ? form : AS_TAGGED;
}

static const char *function_for(Generator *g, const Expr *call) {
    const char *name = call->builtin->c_name;
    if (strchr(name, ' ') == NULL) {
        name = g->program->traits & EDITS ? smile_with_editor(g->arena, name) : name;
        return g->ir->board.has_screen ? smile_on_screen(g->arena, name) : name;
    }
    const Form form = form_for(call);
    for (int skipped = form == AS_TAGGED ? 2 : (int)form; skipped > 0; skipped--) {
        name = strchr(name, ' ') + 1;
    }
    return arena_copy(g->arena, name, strcspn(name, " "));
}

static IrExpr *argument_for(Generator *g, const Expr *call, char letter, uint32_t index) {
    const Expr *given = index < call->operands.count ? call->operands.items[index] : NULL;
    if (given == NULL) {
        return smile_zero(g, AS_TAGGED);
    }
    switch (letter) {
    case 'i':
        return smile_value_as(g, given, AS_INT);
    case 'r':
    case 'R':
        return smile_value_as(g, given, AS_REAL);
    case 's':
        return smile_value_as(g, given, AS_STRING);
    case 'C':
        return smile_c_string(g, given->known.text);
    case 'a':
        return smile_value_as(g, given, AS_ARRAY);
    case 'o':
        return smile_object(g, given);
    default:
        return smile_value_as(g, given,
                              letter == 'n' || letter == 'N' ? form_for(call) : AS_TAGGED);
    }
}

static IrType *result_type_for(const Generator *g, const Expr *call) {
    const char letter = *call->builtin->result;
    if (letter == '\0' || letter == '#') {
        return g->ir->void_type;
    }
    return g->types[strchr("ilpbmt", letter) != NULL ? AS_INT
                    : letter == 'r'                  ? AS_REAL
                    : letter == 's'                  ? AS_STRING
                    : letter == 'S' || letter == 'I' ? AS_ARRAY
                    : letter == 'n'                  ? form_for(call)
                                                     : AS_TAGGED];
}

static unsigned effects_for(const Builtin *builtin) {
    const unsigned traits = builtin->traits;
    return (strchr(builtin->parameters, '@') != NULL ? IR_TRAPS : 0) |
           (strpbrk(builtin->parameters, "saov*") != NULL ? READS : 0) |
           (traits & CHANGES || *builtin->result == '#' ? WRITES : 0) |
           (traits & DOES_IO ? PRINTS : 0) | (traits & USES_NAMES ? ASSIGNS : 0);
}

// The runtime may make strings of its own on the way.
static bool makes_temporaries(const Expr *call) {
    bool has_text = call->passes_arguments;
    VEC_EACH (operand, call->operands) {
        has_text |= ((*operand)->type.kinds & (KIND_STRING | KIND_STRINGS)) != 0;
    }
    return call->builtin->traits & DOES_IO ? strchr(call->builtin->parameters, '@') != NULL
                                           : has_text && !(call->builtin->traits & IS_INLINE);
}

static IrExpr *call_builtin(Generator *g, const Expr *call, IrVariable *results) {
    const Builtin *builtin = call->builtin;
    IrExprs arguments = {0};
    uint32_t next = 0;
    if (text_lists("sb_silence sb_no_readings", builtin->c_name)) { // Each stands for many.
        VEC_PUSH(g->arena, arguments, smile_c_string(g, builtin->name));
    }
    for (const char *letter = builtin->parameters; *letter != '\0' && *letter != '@'; letter++) {
        if (*letter == '*') {
            VEC_PUSH(g->arena, arguments, argument_list(g, call, 0));
            letter += 2;
        } else if (strchr("c01", *letter) != NULL) {
            VEC_PUSH(g->arena, arguments,
                     ir_int32(g->ir, *letter == 'c' ? g->frame.routine->scope : *letter - '0'));
        } else if (*letter != '|') {
            VEC_PUSH(g->arena, arguments, argument_for(g, call, *letter, next++));
        }
    }
    if (results != NULL) {
        VEC_PUSH(g->arena, arguments, ir_variable(g->ir, results));
    }
    if (builtin->traits & IS_STUB && arguments.count >= 2) {
        return smile_call_stub(g, call, arguments.items[0], arguments.items[1]);
    }
    const char *name = function_for(g, call);
    if (strcmp(name, "-") == 0 && arguments.count == 1) {
        return arguments.items[0];
    }
    g->frame.temporaries += makes_temporaries(call);
    const bool checks_tags = strchr(builtin->c_name, ' ') != NULL && form_for(call) == AS_TAGGED;
    return (checks_tags || strchr(builtin->parameters, '@') != NULL
                ? smile_checked
                : smile_runtime)(g, result_type_for(g, call), name,
                                 effects_for(builtin) | (checks_tags ? IR_TRAPS : 0), arguments);
}

// ---- DEFs ----

static IrExpr *call_def(Generator *g, const Expr *call, IrExprs outs) {
    const Routine *def = call->routine;
    IrExprs arguments = {0};
    for (uint32_t i = 0; i < def->parameters.count; i++) {
        VEC_PUSH(g->arena, arguments,
                 smile_value_as(g, call->operands.items[i],
                                smile_form_of_variable(def->parameters.items[i])));
    }
    if (def->has_any_arguments) {
        VEC_PUSH(g->arena, arguments, argument_list(g, call, def->parameters.count));
    }
    VEC_APPEND(g->arena, arguments, outs);
    if (def->is_dispatcher) {
        VEC_PUSH(g->arena, arguments, smile_line(g));
    }
    VEC_EACH (out, def->outs) {
        g->frame.temporaries += ((*out)->type.kinds & KIND_OBJECT) != 0;
    }
    return ir_call(g->ir, def->ir, arguments);
}

static IrExpr *call_with_list(Generator *g, const Expr *call, IrVariable *results) {
    if (call->routine == NULL) {
        return call_builtin(g, call, results);
    }
    return call_def(g, call,
                    results != NULL ? IR_LIST(ir_variable(g->ir, results)) : IR_NO_OPERANDS);
}

IrExpr *smile_call_value(Generator *g, const Expr *call) {
    if (!has_result_list(call)) {
        return call_with_list(g, call, NULL);
    }
    IrExprs steps = {0};
    IrVariable *results = ir_let(g->ir, &steps, "results", new_results(g, 1));
    VEC_PUSH(g->arena, steps, call_with_list(g, call, results));
    VEC_PUSH(g->arena, steps, result_in(g, results, 0));
    return ir_sequence(g->ir, steps);
}

// A DEF stores its results only as it returns, so a plain number can go straight to its variable.
static bool takes_directly(const Expr *place, const Variable *out) {
    const Form form = smile_form_of_variable(out);
    return place->kind == EXPR_VARIABLE && form <= AS_REAL &&
           smile_form_of_variable(place->variable) == form;
}

static void call_with_outs(Generator *g, const Stmt *stmt, IrBlock *out) {
    Ir *ir = g->ir;
    IrExprs pointers = {0};
    IrBlock stores = {0};
    for (uint32_t i = 0; i < stmt->items.count; i++) {
        const Expr *place = stmt->items.items[i];
        const Variable *given = stmt->value->routine->outs.items[i];
        IrVariable *holder = takes_directly(place, given) ? place->variable->ir : NULL;
        if (holder == NULL) {
            holder =
                ir_new_variable(ir, ir_generated_name(given->ir->name.wanted), given->ir->type);
            ir_add_stmt(ir, out, IR_DECLARE, NULL)->variable = holder;
        }
        if (!takes_directly(place, given) && place->kind != EXPR_NOTHING) {
            smile_evaluate(g, &stores, smile_store(g, place, ir_variable(ir, holder)));
        }
        VEC_PUSH(g->arena, pointers, ir_address(ir, ir_variable(ir, holder)));
    }
    smile_evaluate(g, out, call_def(g, stmt->value, pointers));
    ir_append(ir, out, &stores);
}

void smile_call_statement(Generator *g, const Stmt *stmt, IrBlock *out) {
    const Expr *call = stmt->value;
    if (call->kind == EXPR_FAIL) {
        smile_evaluate(g, out,
                       smile_checked(g, g->ir->void_type, "sb_fail", PRINTS,
                                     IR_LIST(smile_c_string(g, call->name))));
    } else if (call->kind != EXPR_CALL) {
        smile_evaluate(g, out, smile_value(g, call));
    } else if (call->passes_results) {
        smile_evaluate(g, out, call_with_list(g, call, g->frame.results));
        smile_evaluate(g, out,
                       smile_runtime(g, g->ir->void_type, "sb_pass_on", WRITES,
                                     IR_LIST(ir_variable(g->ir, g->frame.results))));
    } else if (has_result_list(call)) {
        IrVariable *results =
            ir_add_temporary(g->ir, out, "results", new_results(g, stmt->items.count));
        smile_evaluate(g, out, call_with_list(g, call, results));
        for (uint32_t i = 0; i < stmt->items.count; i++) {
            if (stmt->items.items[i]->kind != EXPR_NOTHING) {
                smile_evaluate(g, out,
                               smile_store(g, stmt->items.items[i], result_in(g, results, i)));
            }
        }
    } else if (call->routine != NULL) {
        call_with_outs(g, stmt, out);
    } else {
        smile_evaluate(g, out, call_builtin(g, call, NULL));
    }
}
