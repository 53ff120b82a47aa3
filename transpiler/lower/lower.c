#include "lower/lower.h"

#include "ir/effects.h"

static void each_routine(Ir *ir, void (*pass)(Ir *)) {
    VEC_EACH (routine, ir->routines) {
        ir->routine = *routine;
        ir->span = ir->routine->span;
        pass(ir);
        arena_free(arena_scratch(ir->arena, SCRATCH_ROUTINE));
    }
}

// One routine goes through all of these while it is in the processor's cache.
static void lower_statements(Ir *ir) {
    static void (*const passes[])(Ir *) = {lower_counted_loops, lower_arena_variables,
                                           lower_slips,         lower_order,
                                           lower_result,        lower_gosubs};
    for (size_t i = 0; i < COUNT_OF(passes); i++) {
        ir->span = ir->routine->span;
        passes[i](ir);
    }
}

void lower_program(Ir *ir, bool keeps_checks) {
    lower_checks(ir, keeps_checks);
    ir_analyse(ir);
    each_routine(ir, lower_selects);
    lower_dead_counters(ir);
    each_routine(ir, lower_statements);
    // The next passes each put statements before those of the last at the top of a routine.
    lower_outer_gotos(ir);
    lower_aggregates(ir);
    lower_large_variables(ir);
    if (keeps_checks) {
        lower_stack_check(ir);
    }
    each_routine(ir, lower_cleanups);
    lower_nested_routines(ir);
    each_routine(ir, lower_deep_nesting);
    each_routine(ir, lower_loop_exits);
    lower_unused(ir);
    each_routine(ir, lower_first_values);
    each_routine(ir, lower_comment_places);
    each_routine(ir, lower_loop_counters);
}
