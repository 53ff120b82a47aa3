#include "lower/lower.h"

#include "ir/effects.h"

typedef void Pass(Ir *ir);

// A routine goes through all the passes of a list while it is in the processor's cache.
static void run_passes(Ir *ir, Pass *const *passes) {
    VEC_EACH (routine, ir->routines) {
        for (Pass *const *pass = passes; *pass != NULL; pass++) {
            ir->routine = *routine;
            ir->span = ir->routine->span;
            (*pass)(ir);
        }
        arena_free(arena_scratch(ir->arena, SCRATCH_ROUTINE));
    }
}

#define EACH_ROUTINE(ir, ...) run_passes(ir, (Pass *const[]){__VA_ARGS__, NULL})

void lower_program(Ir *ir, bool keeps_checks) {
    lower_checks(ir, keeps_checks);
    ir_analyse(ir);
    EACH_ROUTINE(ir, lower_selects);
    lower_dead_counters(ir);
    EACH_ROUTINE(ir, lower_counted_loops, lower_arena_variables, lower_slips, lower_order,
                 lower_result, lower_gosubs);
    // The next passes each put statements before those of the last at the top of a routine.
    lower_outer_gotos(ir);
    lower_aggregates(ir);
    lower_large_variables(ir);
    if (keeps_checks) {
        lower_stack_check(ir);
    }
    EACH_ROUTINE(ir, lower_cleanups);
    lower_nested_routines(ir);
    EACH_ROUTINE(ir, lower_deep_nesting, lower_loop_exits);
    lower_unused(ir);
    EACH_ROUTINE(ir, lower_first_values, lower_comment_places, lower_loop_counters);
}
