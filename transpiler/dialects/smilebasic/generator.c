// The program as a whole: a module for each file, and what runs first.
#include "dialects/smilebasic/generator.h"

#include "base/files.h"

#include <string.h>

enum {
    VALUE_SIZE = 16,
    OBJECT_SIZE = 64,
    // About the speed at which a Switch runs SmileBASIC 4.
    FREQUENCY = 60 * 1000 * 1000,
    OPERATION_CYCLES = 3,
};

static void make_types(Generator *g) {
    Ir *ir = g->ir;
    g->types[AS_INT] = ir->int32;
    g->types[AS_REAL] = ir->real64;
    g->types[AS_STRING] = ir_pointer_type(ir, ir_opaque_type(ir, "sb_string", OBJECT_SIZE));
    g->types[AS_ARRAY] = ir_pointer_type(ir, ir_opaque_type(ir, "sb_array", OBJECT_SIZE));
    g->types[AS_TAGGED] = ir_opaque_type(ir, "sb_value", VALUE_SIZE);
    g->list = ir_pointer_type(ir, ir_opaque_type(ir, "sb_list", OBJECT_SIZE));
}

static void type_constant(void *program, Expr *expr) {
    expr->type = smile_type_of(program, expr);
}

static void declare_constant(Generator *g, Constant *constant) {
    if (constant->value->known.kind != 0) {
        g->ir->span = constant->value->span;
        smile_walk_own(&(Stmt){.value = constant->value},
                       &(Visitor){NULL, type_constant, g->program});
        constant->ir =
            ir_add_constant(g->ir,
                            (IrName){.wanted = arena_copy(g->arena, constant->name,
                                                          strcspn(constant->name, "%#$"))},
                            smile_constant(g, constant->value));
        constant->ir->comments = constant->comments;
        if (constant->previous != NULL && constant->previous->ir != NULL) {
            ir_count_on(constant->previous->ir, constant->ir);
        }
    }
}

static void reset_globals(Generator *g, const Unit *unit, bool are_fresh, IrBlock *out) {
    VEC_EACH (variable, unit->top->variables) {
        if ((*variable)->is_shared) {
            g->ir->span = (*variable)->span;
            smile_initialise(g, *variable, are_fresh, out);
        }
    }
}

static void declare_unit(Generator *g, Unit *unit) {
    Ir *ir = g->ir;
    const Program *program = g->program;
    ir_add_module(ir, unit->source)->heading = unit->heading;
    if (unit != program->units.items[0]) {
        ir_add_include(ir, unit->source);
    }
    VEC_EACH (constant, unit->constants) {
        declare_constant(g, *constant);
    }
    VEC_EACH (variable, unit->top->variables) {
        if ((*variable)->is_shared) {
            smile_declare_variable(g, *variable);
        }
    }
    if (unit->is_run) {
        const char *name =
            arena_printf(g->arena, "reset_%s", file_member_stem(g->arena, unit->source->path));
        unit->reset = ir_new_routine(ir, ir_generated_name(name), ir->void_type);
        ir_add_routine(ir, unit->reset);
        reset_globals(g, unit, false, &unit->reset->body);
    }
    VEC_EACH (routine, program->routines) {
        const bool is_idle = *routine == program->loader && !(program->traits & USES_SCOPES) &&
                             program->data_type.kinds == 0;
        if ((*routine)->unit == unit && *routine != unit->top && !is_idle) {
            smile_declare_routine(g, *routine);
        }
    }
    smile_declare_routine(g, unit->top);
}

static void add_start(Generator *g) {
    Ir *ir = g->ir;
    const Program *program = g->program;
    IrBlock start = {0};
    g->frame = (Frame){0};
    ir->routine = ir->main;
    ir->span = ir->main->span;
    if (ir->board.has_screen) {
        smile_evaluate(g, &start,
                       smile_runtime(g, ir->void_type, "sb_start_screen", WRITES,
                                     IR_LIST(ir_int32(ir, program->version == SB3 ? 3 : 4),
                                             ir_boolean(ir, program->is_pi))));
    }
    if (program->options->has_seed) {
        smile_evaluate(g, &start,
                       smile_runtime(g, ir->void_type, "sb_fix_seeds", WRITES,
                                     IR_LIST(ir_int32(ir, program->options->seed))));
    }
    if (program->loader->ir != NULL) {
        smile_evaluate(g, &start, ir_call(ir, program->loader->ir, IR_NO_OPERANDS));
    }
    VEC_EACH (unit, program->units) {
        reset_globals(g, *unit, true, &start);
        VEC_EACH (variable, (*unit)->top->variables) {
            if ((*variable)->is_shared) {
                smile_expose(g, *variable, &start);
            }
        }
    }
    ir_insert(ir, &ir->main->body, 0, &start);
}

// A main program that can be run again is called like any other.
static IrRoutine *main_routine(Generator *g, const Unit *unit) {
    Ir *ir = g->ir;
    if (!unit->is_run) {
        return unit->top->ir;
    }
    ir->span = unit->top->span;
    IrRoutine *start = ir_new_routine(ir, ir_generated_name("start"), ir->void_type);
    smile_evaluate(g, &start->body, ir_call(ir, unit->top->ir, IR_NO_OPERANDS));
    ir_add_routine(ir, start);
    return start;
}

Ir *smile_generate(Program *program) {
    Ir *ir = program->ir;
    Generator g = {.program = program, .arena = program->arena, .ir = ir};
    ir->is_right_to_left = ir->has_unicode_strings = true;
    ir->board = (IrBoard){.is_used = program->traits & WAITS,
                          .is_timed = program->traits & TELLS_TIME,
                          .has_screen = program->traits & DRAWS || program->options->wants_screen,
                          .frequency = FREQUENCY,
                          .operation_cycles = OPERATION_CYCLES};
    VEC_APPEND(g.arena, ir->unsupported, program->unsupported);
    make_types(&g);
    VEC_EACH (unit, program->units) {
        declare_unit(&g, *unit);
    }
    ir->main = main_routine(&g, program->units.items[0]);
    VEC_EACH (routine, program->routines) {
        if ((*routine)->ir != NULL && !(*routine)->is_external) {
            smile_define_routine(&g, *routine);
        }
        if ((*routine)->foreign != NULL) {
            smile_cross(&g, *routine);
        }
    }
    add_start(&g);
    return ir;
}
