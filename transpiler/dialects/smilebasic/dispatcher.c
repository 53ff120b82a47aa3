// CALL with a computed name goes through a DEF that is made here. It takes the name and any
// arguments, gives any results, and is one CASE over all that the name could mean.
#include "dialects/smilebasic/syntax.h"
#include "dialects/smilebasic/tree.h"

#include <string.h>

// One way to call a DEF or a built-in. What it takes as a list is passed on whole.
typedef struct Target {
    Routine *def;
    const Builtin *builtin;
    Arity arguments, results;
    bool passes_arguments, passes_results;
} Target;

static Expr *count_is(Program *program, ExprKind kind, Arity arity) {
    Expr *count = smile_expr(program, kind, NO_EXPRS);
    Expr *least = smile_int(program, arity.least);
    if (arity.least == arity.most) {
        return smile_operation(program, OP_EQUAL, EXPRS(count, least));
    }
    return smile_operation(program, OP_AND_THEN,
                           EXPRS(smile_operation(program, OP_GREATER_EQUAL, EXPRS(count, least)),
                                 smile_operation(program, OP_LESS_EQUAL,
                                                 EXPRS(count, smile_int(program, arity.most)))));
}

static Exprs each_of(Program *program, ExprKind kind, uint32_t count) {
    Exprs items = {0};
    for (uint32_t i = 0; i < count; i++) {
        VEC_PUSH(program->arena, items, smile_expr(program, kind, EXPRS(smile_int(program, i))));
    }
    return items;
}

static void add_call(Program *program, Block *block, const Target *target) {
    Stmt *test =
        smile_add(program, block, STMT_IF,
                  smile_operation(program, OP_AND_THEN,
                                  EXPRS(count_is(program, EXPR_ARGUMENTS, target->arguments),
                                        count_is(program, EXPR_RESULTS, target->results))));
    const Exprs places =
        each_of(program, EXPR_RESULTS, target->passes_results ? 0 : target->results.least);
    Expr *call = smile_expr(
        program, EXPR_CALL,
        each_of(program, EXPR_ARGUMENTS, target->passes_arguments ? 0 : target->arguments.least));
    call->routine = target->def;
    call->builtin = target->builtin;
    call->result_count = places.count;
    call->passes_arguments = target->passes_arguments;
    call->passes_results = target->passes_results;
    if (places.count == 1) {
        smile_assign(program, &test->body, places.items[0], call);
    } else {
        smile_add(program, &test->body, STMT_CALL, call)->items = places;
    }
    smile_add(program, &test->body, STMT_RETURN, NULL);
}

static void add_def(Program *program, Stmt *select, Routine *def) {
    const Arity any = {0, UINT8_MAX};
    const char *key = smile_key(program->arena, def->name, strlen(def->name));
    add_call(program, smile_add_arm(program, select, smile_text(program, key)),
             &(Target){def, NULL,
                       def->has_any_arguments
                           ? any
                           : (Arity){def->parameters.count, def->parameters.count},
                       def->has_any_results ? any : (Arity){def->outs.count, def->outs.count},
                       def->has_any_arguments, def->has_any_results});
}

static void add_builtin(Program *program, Stmt *select, const Builtin *form) {
    Block *arm = smile_add_arm(program, select, smile_text(program, form->name));
    for (; form != NULL; form = smile_next_form(form, program->version)) {
        const Arity arguments = smile_arguments_of(form);
        const Arity results = smile_results_of(form);
        if (strchr(form->parameters, '*') != NULL) {
            add_call(program, arm, &(Target){NULL, form, arguments, results, true, false});
            continue;
        }
        for (uint32_t count = arguments.least; count <= arguments.most; count++) {
            for (uint32_t given = results.least; given <= results.most; given++) {
                add_call(program, arm,
                         &(Target){NULL, form, {count, count}, {given, given}, false, false});
            }
        }
    }
}

static void note_input(void *reads, Expr *expr) {
    *(bool *)reads |= expr->builtin != NULL &&
                      text_lists(".input .linput INKEY$ LOAD LOADV", expr->builtin->name);
}

// Each built-in costs code, so it is there only if a string spells its name or the program reads
// text from outside.
static void add_builtins(Program *program, Stmt *select) {
    bool reads_text = false;
    VEC_EACH (routine, program->routines) {
        smile_walk(&(*routine)->body, &(Visitor){NULL, note_input, &reads_text});
    }
    for (int i = 0; i < SMILE_TABLES; i++) {
        for (const Builtin *form = SMILE_BUILTINS[i]; *form->name != '.'; form++) {
            if (smile_builtin(form->name, program->version) == form &&
                !text_lists("STOP RESTORE VAR CHKVAR CHKLABEL", form->name) &&
                (map_get(&program->words, form->name) != NULL ||
                 (reads_text && !(form->traits & DOES_IO)))) {
                add_builtin(program, select, form);
            }
        }
    }
}

Routine *smile_dispatcher(Program *program, Unit *unit) {
    if (unit->dispatcher != NULL) {
        return unit->dispatcher;
    }
    Routine *caller = program->routine;
    Routine *def = program->routine = unit->dispatcher =
        smile_new_routine(program, unit, "call_by_name");
    def->is_dispatcher = def->has_any_arguments = def->has_any_results = true;
    Variable *name = smile_new_variable(program, "name", KIND_NONE);
    name->is_parameter = name->is_generated = true;
    VEC_PUSH(program->arena, def->parameters, name);
    Stmt *select = smile_add(program, &def->body, STMT_CASE,
                             smile_call(program, ".callee", EXPRS(smile_use(program, name)), 1));
    VEC_EACH (each, unit->defs) {
        add_def(program, select, *each);
    }
    VEC_EACH (other, program->routines) {
        if ((*other)->is_common && (*other)->unit != unit) {
            add_def(program, select, *other);
        }
    }
    add_builtins(program, select);
    smile_add(program, smile_add_arm(program, select, NULL), STMT_CALL,
              smile_failure(program, "Syntax error: CALL finds no DEF of that name, nor a built-in "
                                     "whose name the program spells out"));
    smile_add(program, &def->body, STMT_CALL, smile_failure(program, "Wrong number of arguments"));
    program->routine = caller;
    return def;
}
