// DEFs that C defines, and those that C can call. A comment gives their types, or else the suffixes
// of their names do.
#include "dialects/smilebasic/generator.h"

#include <string.h>

static const IrBuiltin LEND = {"sb_lend_text", "xxi@", PRINTS};
static const IrBuiltin MAKE = {"sb_from_text", "xx@", READS | IR_READS_MEMORY};
static const IrBuiltin STORE = {"sb_store_text", "vxix@", WRITES | IR_READS_MEMORY};
static const IrBuiltin ENTER = {"sb_enter", "v@", IR_TRAPS};
static const IrBuiltin LOCATE = {"sb_locate_elements", "xxii@", READS};
static const IrBuiltin RESERVE = {"sb_reserve_elements", "xii@", PRINTS};

// ---- Before inference ----

static bool is_whole(IrType *type) {
    return ir_is_ordinal(type) && range_covers((Range){INT32_MIN, INT32_MAX}, ir_capacity(type));
}

static unsigned kind_of(const IrCrossing *crossing, bool is_out) {
    if (crossing->kind == IR_CROSS_POINTER && !is_out) {
        return crossing->type->kind == IR_REAL ? KIND_REALS : KIND_INTS;
    }
    return crossing->kind >= IR_CROSS_TEXT                                  ? KIND_STRING
           : crossing->kind == IR_CROSS_NOTHING || is_whole(crossing->type) ? KIND_INT
           : crossing->type->kind == IR_REAL                                ? KIND_REAL
                                                                            : KIND_INT | KIND_BIG;
}

static const char *fault_in(const IrCrossing *crossing, bool is_out) {
    const IrType *type = crossing->type;
    if (is_out) {
        const bool is_variable = crossing->kind == IR_CROSS_POINTER
                                     ? !crossing->is_array && type->kind != IR_VOID
                                     : crossing->kind > IR_CROSS_TEXT;
        return is_variable ? NULL : "an OUT value needs a pointer to a number, or a string to fill";
    }
    const bool holds_elements =
        type->kind == IR_REAL ? type->size == sizeof(double) : type->size == sizeof(int32_t);
    return crossing->kind == IR_CROSS_POINTER && !holds_elements
               ? "an array's elements are int32_t or double"
               : NULL;
}

static uint32_t listed_outs(const Routine *def) {
    return def->is_function ? 0 : def->outs.count;
}

static const char *fault_in_def(const Routine *def, const IrForeign *foreign) {
    if (def->has_any_arguments || def->has_any_results) {
        return "a DEF with a * cannot cross to or from C";
    }
    if (def->is_function != (foreign->result.kind != IR_CROSS_NOTHING)) {
        return "the prototype of a function has a result, and that of a command has none";
    }
    const char *fault = NULL;
    for (uint32_t i = 0; fault == NULL && i < foreign->parameters.count; i++) {
        fault = fault_in(&foreign->parameters.items[i], i >= def->parameters.count);
    }
    return fault;
}

static bool is_array(const Variable *parameter) {
    const char *after = parameter->span.source->text + parameter->span.end;
    return after[strspn(after, " \t")] == '[';
}

static IrCrossing by_suffix(Ir *ir, const char *name, bool is_out) {
    const char suffix = name[strcspn(name, "%#$")];
    return (IrCrossing){suffix == '$' ? (is_out ? IR_CROSS_TEXT_VARIABLE : IR_CROSS_TEXT)
                                      : (is_out ? IR_CROSS_POINTER : IR_CROSS_NUMBER),
                        arena_copy(ir->arena, name, strcspn(name, "%#$")),
                        .type = suffix == '%' ? ir->int32 : ir->real64};
}

static IrForeign *by_suffixes(Program *program, const Routine *def) {
    Ir *ir = program->ir;
    const IrCrossing result = by_suffix(ir, def->name, false);
    IrForeign *foreign = ir_new_foreign(ir, result.name, def->span);
    foreign->result.kind = def->is_function ? result.kind : IR_CROSS_NOTHING;
    foreign->result.type = result.type;
    const char *obstacle =
        def->has_any_arguments || def->has_any_results ? "its arguments or results vary" : NULL;
    VEC_EACH (each, def->parameters) {
        obstacle = is_array(*each) ? "an array needs a prototype in a comment" : obstacle;
        VEC_PUSH(ir->arena, foreign->parameters, by_suffix(ir, (*each)->name, false));
    }
    for (uint32_t i = 0; i < listed_outs(def); i++) {
        VEC_PUSH(ir->arena, foreign->parameters, by_suffix(ir, def->outs.items[i]->name, true));
    }
    if (obstacle != NULL) {
        ir_cannot_export(program->diagnostics, foreign, obstacle);
    }
    return obstacle == NULL ? foreign : NULL;
}

static void take_comments(void *def, Stmt *stmt) {
    Comment **kept = &((Routine *)def)->comments.before;
    *kept = comments_join(*kept, comments_join(stmt->comments.before, stmt->comments.after));
    VEC_EACH (arm, stmt->arms) {
        *kept = comments_join(*kept, comments_join(arm->comments.before, arm->comments.after));
    }
}

static void read_prototype(Program *program, Routine *def, bool is_public) {
    IrForeign *foreign =
        ir_read_prototype(program->ir, program->diagnostics, def->span,
                          (int)(def->parameters.count + listed_outs(def)), &def->is_external);
    const char *fault = foreign != NULL ? fault_in_def(def, foreign) : NULL;
    if (fault != NULL) {
        diag_error(program->diagnostics, def->span, "prototype", "%s", fault);
    }
    def->has_prototype = foreign != NULL;
    if (def->is_external) {
        smile_walk(&def->body, &(Visitor){take_comments, NULL, def});
        def->body.count = 0; // It is there for the console, which has no C.
        def->foreign = foreign;
    } else if (program->options->is_library && (is_public || foreign != NULL)) {
        def->foreign = foreign != NULL ? foreign : by_suffixes(program, def);
    }
}

void smile_find_foreign(Program *program) {
    const Unit *first = program->units.items[0];
    bool has_common = false;
    VEC_EACH (def, first->defs) {
        has_common |= (*def)->is_common;
    }
    VEC_EACH (unit, program->units) {
        VEC_EACH (def, (*unit)->defs) {
            read_prototype(program, *def, *unit == first && (*def)->is_common == has_common);
        }
    }
}

unsigned smile_kinds_from_c(const Routine *def, const Variable *variable) {
    if (def->foreign == NULL) {
        return 0;
    }
    for (uint32_t i = 0; !def->is_external && i < def->parameters.count; i++) {
        if (def->parameters.items[i] == variable) {
            return kind_of(&def->foreign->parameters.items[i], false);
        }
    }
    for (uint32_t i = 0; def->is_external && i < def->outs.count; i++) {
        if (def->outs.items[i] == variable) {
            return kind_of(def->is_function
                               ? &def->foreign->result
                               : &def->foreign->parameters.items[def->parameters.count + i],
                           true);
        }
    }
    return 0;
}

// ---- The IR ----

static bool is_number(const IrType *type) {
    return ir_is_ordinal(type) || type->kind == IR_REAL;
}

static IrExpr *convert(void *front_end, const IrCrossing *crossing, IrType *type, IrExpr *value) {
    Generator *g = front_end;
    (void)crossing;
    if (value->type->kind == IR_INT && !is_whole(value->type)) {
        value = ir_convert(g->ir, g->ir->int64, value); // libtcc cannot make a real of a size_t.
    }
    if (is_number(value->type)) {
        value = ir_convert(g->ir, g->types[is_whole(value->type) ? AS_INT : AS_REAL], value);
    }
    for (Form form = AS_INT; form <= AS_TAGGED; form++) {
        if (type == g->types[form]) {
            return smile_convert(g, value, form);
        }
    }
    if (type->kind == IR_REAL || is_whole(type)) {
        return ir_convert(g->ir, type,
                          smile_convert(g, value, type->kind == IR_REAL ? AS_REAL : AS_INT));
    }
    return ir_convert(g->ir, type,
                      smile_checked(g, g->ir->int64, "sb_long", IR_TRAPS,
                                    IR_LIST(smile_convert(g, value, AS_REAL))));
}

static IrBridge bridge_of(Generator *g) {
    return (IrBridge){.ir = g->ir,
                      .diagnostics = g->program->diagnostics,
                      .text = g->types[AS_STRING],
                      .lend = &LEND,
                      .make = &MAKE,
                      .store = &STORE,
                      .enter = &ENTER,
                      .address = g->types[AS_ARRAY],
                      .locate = &LOCATE,
                      .reserve = &RESERVE,
                      .convert = convert,
                      .front_end = g};
}

// A lone OUT value is the result of the DEF's routine, but C has a pointer for it like any other.
static IrRoutine *with_out_pointer(Generator *g, const Routine *def) {
    Ir *ir = g->ir;
    IrType *type = def->ir->result_type;
    const char *name = arena_printf(g->arena, "call_%s", def->ir->name.wanted);
    ir->routine = NULL;
    IrRoutine *routine = ir->routine = ir_new_routine(ir, ir_generated_name(name), ir->void_type);
    IrVariable *out = ir_new_variable(ir, ir_generated_name("out"), ir_reference_type(ir, type));
    IrExprs arguments = {0};
    VEC_EACH (each, def->ir->parameters) {
        IrVariable *copy = ir_new_variable(ir, (*each)->name, (*each)->type);
        VEC_PUSH(g->arena, routine->parameters, copy);
        VEC_PUSH(g->arena, arguments, ir_variable(ir, def->is_external ? *each : copy));
    }
    VEC_PUSH(g->arena, routine->parameters, out);
    if (!def->is_external) {
        smile_evaluate(g, &routine->body,
                       ir_assign(ir, ir_dereference(ir, ir_variable(ir, out)),
                                 ir_call(ir, def->ir, arguments)));
        return routine;
    }
    IrVariable *result = def->outs.items[0]->ir;
    VEC_PUSH(g->arena, arguments, ir_address(ir, ir_variable(ir, result)));
    smile_evaluate(g, &def->ir->body, ir_call(ir, routine, arguments));
    ir_add_stmt(ir, &def->ir->body, IR_RETURN, ir_variable(ir, result));
    return routine;
}

// What a name with no suffix returns is known only now.
static void settle_result(IrCrossing *crossing, const Variable *out, const char *name) {
    const bool is_out = crossing->kind != IR_CROSS_NUMBER;
    if (strpbrk(name, "%#$") == NULL && out->type.kinds == KIND_STRING) {
        crossing->kind = is_out ? IR_CROSS_TEXT_VARIABLE : IR_CROSS_TEXT;
    }
}

void smile_cross(Generator *g, const Routine *def) {
    const IrBridge bridge = bridge_of(g);
    IrForeign *foreign = def->foreign;
    g->frame = (Frame){0};
    g->ir->span = def->span;
    IrRoutine *routine = listed_outs(def) == 1 ? with_out_pointer(g, def) : def->ir;
    for (uint32_t i = 0; i < foreign->parameters.count; i++) {
        IrCrossing *crossing = &foreign->parameters.items[i];
        crossing->own = routine->parameters.items[i];
        crossing->is_indirect = crossing->is_output = i >= def->parameters.count;
        if (crossing->is_output && !def->has_prototype) {
            const Variable *out = def->outs.items[i - def->parameters.count];
            settle_result(crossing, out, out->name);
        }
    }
    if (def->is_function && !def->has_prototype) {
        settle_result(&foreign->result, def->outs.items[0], def->name);
    }
    foreign->comments = def->comments.before;
    if (routine != def->ir) {
        ir_add_routine(g->ir, routine);
    }
    (def->is_external ? ir_import : ir_export)(&bridge, foreign, routine);
}
