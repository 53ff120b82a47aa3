// Subs and Functions: their headings, their bodies, and what they do on entry and on exit.
#include "dialects/zbasic/library.h"

static bool is_declare(const Procedure *procedure) {
    return procedure->symbol->node->kind == NODE_DECLARE;
}

static void set_default(ZBasic *z, Symbol *parameter, const Node *node, const Symbol *previous) {
    const Node *given = node_field(node, FIELD_VALUE);
    if (given != NULL && parameter->access != HOLDS_VALUE) {
        ZBASIC_ERROR(z, given->span, "default", "only a ByVal number or String can have a default");
    } else if (given != NULL) {
        parameter->value = zbasic_expect(z, zbasic_constant(z, given, "a default"), parameter->type,
                                         "this default");
    } else if (previous != NULL && previous->value != NULL) {
        ZBASIC_ERROR(z, parameter->span, "default",
                     "'%s' needs a default, as the parameter before it has one", parameter->name);
    }
}

static IrVariable *add_c_parameter(ZBasic *z, IrName name, IrType *type) {
    IrVariable *variable = ir_new_variable(z->ir, name, type);
    VEC_PUSH(z->arena, z->ir->routine->parameters, variable);
    return variable;
}

// Arrays and structures go by address even if they are ByVal. An array's length goes with it, so
// that its indexes can be checked.
static void add_parameter(ZBasic *z, Procedure *procedure, const Node *node) {
    Ir *ir = z->ir;
    const Type *type = zbasic_declared_type(z, node, true);
    Symbol *parameter = zbasic_declare(z, SYMBOL_VARIABLE, node_field(node, FIELD_NAME), false);
    if (type->kind == TYPE_ARRAY && type->bits > 0 && node_field(node, FIELD_BOUNDS) != NULL) {
        ZBASIC_ERROR(z, node->span, "array-parameter", "an array parameter has empty parentheses");
    }
    parameter->state = RESOLVED;
    parameter->type = type;
    parameter->is_by_reference = !zbasic_has(node, FIELD_MODIFIER, "ByVal");
    parameter->access =
        parameter->is_by_reference || type->kind >= TYPE_STRUCTURE ? HOLDS_POINTER : HOLDS_VALUE;
    if (!parameter->is_by_reference &&
        (type->kind == TYPE_STRING || type->kind >= TYPE_STRUCTURE)) {
        parameter->read_only = "it is a ByVal String, structure or array";
    }
    parameter->variable = add_c_parameter(
        z, (IrName){.wanted = parameter->name},
        parameter->access == HOLDS_POINTER ? ir_reference_type(ir, type->stored) : type->stored);
    parameter->variable->span = parameter->span;
    if (type->kind == TYPE_ARRAY && type->bits == 0) {
        parameter->count = add_c_parameter(
            z, ir_generated_name(arena_printf(z->arena, "%s_length", parameter->name)), ir->int32);
    }
    set_default(z, parameter, node,
                procedure->parameters.count > 0 ? VEC_LAST(procedure->parameters) : NULL);
    VEC_PUSH(z->arena, procedure->parameters, parameter);
}

static const Type *result_type(ZBasic *z, const Symbol *symbol) {
    const Node *node = node_field(symbol->node, FIELD_TYPE);
    const bool is_function = zbasic_has(symbol->node, FIELD_OPERATOR, "Function");
    if (is_function != (node != NULL)) {
        ZBASIC_ERROR(z, node != NULL ? node->span : symbol->span, "result-type",
                     is_function ? "a Function needs 'As' and the type of its result"
                                 : "a Sub has no result");
        return &z->types[TYPE_INVALID];
    }
    const Type *type = is_function ? zbasic_type(z, node) : &z->types[TYPE_NONE];
    if (type->kind == TYPE_ARRAY || (type->kind == TYPE_STRUCTURE && type->has_strings)) {
        ZBASIC_ERROR(z, symbol->span, "unsupported",
                     "a result that is an array, or a structure with Strings, is not supported");
        return &z->types[TYPE_INVALID];
    }
    return type;
}

void zbasic_define_procedure(ZBasic *z, Symbol *symbol) {
    Ir *ir = z->ir;
    Procedure *procedure = symbol->procedure = NEW(z->arena, Procedure);
    procedure->symbol = symbol;
    procedure->scope =
        (Scope){.outer = z->scope, .module = z->scope->module, .procedure = procedure};
    symbol->type = result_type(z, symbol);
    ir->routine = NULL;
    ir->routine = procedure->routine =
        ir_new_routine(ir, zbasic_ir_name(z, symbol), symbol->type->computed);
    z->scope = &procedure->scope;
    NODE_EACH_FIELD (node, symbol->node, FIELD_PARAMETER) {
        add_parameter(z, procedure, node);
    }
    if (is_declare(procedure)) {
        z->scope = procedure->scope.outer;
        zbasic_define_declare(z, procedure);
    }
    procedure->routine->comments = symbol->comments;
    VEC_PUSH(z->arena, z->procedures, procedure);
}

static void check_labels(ZBasic *z, const Procedure *procedure) {
    VEC_EACH (label, procedure->label_list) {
        if (!(*label)->label->is_placed) {
            ZBASIC_ERROR(z, (*label)->span, "undeclared", "this procedure has no label '%s'",
                         (*label)->label->name.wanted);
        }
    }
}

void zbasic_translate_body(ZBasic *z, Symbol *symbol) {
    Ir *ir = z->ir;
    Procedure *procedure = symbol->procedure;
    if (is_declare(procedure)) {
        return;
    }
    z->scope = &procedure->scope;
    z->comments = &symbol->inner_comments;
    ir->routine = procedure->routine;
    ir->span = symbol->span;
    if (symbol->type->kind != TYPE_NONE) {
        Symbol *result = procedure->result =
            zbasic_declare(z, SYMBOL_VARIABLE, node_field(symbol->node, FIELD_NAME), false);
        result->state = RESOLVED;
        result->is_result = true;
        result->type = symbol->type;
        zbasic_add_storage(z, result, symbol->type->stored, false);
        result->variable->name = ir_generated_name("result");
    }
    zbasic_statements(z, symbol->node, &ir->routine->body);
    ir_add_comments(ir, &ir->routine->body, comments_until(z->comments, UINT32_MAX));
    check_labels(z, procedure);
    ir_add_routine(ir, procedure->routine);
    ir->routine = NULL;
}

// ---- Entry and exit ----

void zbasic_add_exposure(ZBasic *z, const Symbol *symbol, IrBlock *entry, IrBlock *exit) {
    Ir *ir = z->ir;
    IrExpr *address = ir_address(ir, ir_variable(ir, symbol->variable));
    ir->span = symbol->span;
    ir_add_stmt(ir, entry, IR_EVALUATE,
                zbasic_runtime(z, ir->void_type, "zb_expose", IR_DOES_IO | NAMES_LINE,
                               IR_LIST(address, ir_sizeof(ir, symbol->variable->type))));
    if (exit != NULL) {
        ir_add_stmt(ir, exit, IR_EVALUATE,
                    zbasic_runtime(z, ir->void_type, "zb_hide", IR_DOES_IO,
                                   IR_LIST(ir_clone(ir, address))));
    }
}

static void add_entry_and_exit(ZBasic *z, const Symbol *symbol, bool is_parameter, IrBlock *entry,
                               IrBlock *exit) {
    Ir *ir = z->ir;
    if (symbol->access != HOLDS_VALUE) {
        return;
    }
    if (symbol->is_exposed) {
        zbasic_add_exposure(z, symbol, entry, exit);
    }
    if (is_parameter) {
        zbasic_each_string(z, entry, ir_variable(ir, symbol->variable), "zb_hold");
    }
    if (!symbol->is_result) {
        zbasic_each_string(z, exit, ir_variable(ir, symbol->variable), "zb_release");
    }
}

static IrExpr *returned_value(ZBasic *z, const Procedure *procedure) {
    if (procedure->result == NULL) {
        return NULL;
    }
    IrExpr *value = zbasic_read(z, zbasic_variable(z, procedure->result)).expr;
    if (procedure->result->type->kind != TYPE_STRING) {
        return value;
    }
    IrExpr **kept = value->kind == IR_VARIABLE ? &value : &value->operands.items[0];
    *kept = zbasic_runtime(z, value->type, "zb_result", IR_DOES_IO, IR_LIST(*kept));
    return value;
}

// A counter's range holds in its loop only if nothing else can reach the variable, or the body.
static void settle_counters(const Procedure *procedure) {
    VEC_EACH (each, procedure->counted_loops) {
        each->loop->counter_is_fixed &= !each->counter->is_exposed &&
                                        !each->counter->may_be_shared &&
                                        procedure->label_list.count == 0;
    }
}

// Nothing but Exit leaves a procedure, so one piece of code at its end releases what it holds.
void zbasic_finish_procedure(ZBasic *z, Procedure *procedure) {
    Ir *ir = z->ir;
    IrRoutine *routine = ir->routine = procedure->routine;
    if (zbasic_is_external(procedure)) {
        zbasic_import(z, procedure);
        return;
    }
    if (is_declare(procedure)) {
        zbasic_finish_declare(z, procedure);
        return;
    }
    IrBlock entry = procedure->prologue;
    IrBlock exit = {0};
    ir->span = routine->span;
    VEC_EACH (parameter, procedure->parameters) {
        add_entry_and_exit(z, *parameter, true, &entry, &exit);
    }
    VEC_EACH (variable, procedure->variables) {
        add_entry_and_exit(z, *variable, false, &entry, &exit);
    }
    ir_insert(ir, &routine->body, 0, &entry);
    IrLabel *done = ir_new_label(ir, "done");
    done->name.is_generated = true;
    VEC_EACH (each, procedure->returns) {
        (*each)->kind = exit.count > 0 ? IR_GOTO : IR_RETURN;
        (*each)->label = done;
        (*each)->value = exit.count > 0 ? NULL : returned_value(z, procedure);
    }
    if (exit.count > 0) {
        ir_add_jump(ir, &routine->body, IR_LABEL, done);
        ir_append(ir, &routine->body, &exit);
    }
    if (procedure->result != NULL) {
        IrExpr *value = returned_value(z, procedure);
        routine->result = value->kind == IR_VARIABLE ? value->variable : NULL;
        ir_add_stmt(ir, &routine->body, IR_RETURN, value);
    }
    settle_counters(procedure);
}
