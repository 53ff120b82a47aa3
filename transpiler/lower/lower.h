// The passes that bring the IR down to what C has. lower.c gives their order.
#pragma once

#include "ir/ir.h"

// What the user asks of the simulated board.
typedef struct BoardOptions {
    bool has_time_limit, sets_real_time, keeps_real_time;
    int64_t time_limit;           // In nanoseconds.
    const char *trace, *stimulus; // VCD files to write and to read, or NULL.
} BoardOptions;

// Only for a debugger.
void lower_routine_ends(Ir *ir);
// Comes after the board, if the program is a library.
void lower_library(Ir *ir);

void lower_program(Ir *ir, bool keeps_checks);

// These work on `ir->routine`.
void lower_selects(Ir *ir);
void lower_counted_loops(Ir *ir);
void lower_arena_variables(Ir *ir);
void lower_slips(Ir *ir);
void lower_order(Ir *ir);
void lower_result(Ir *ir);
void lower_gosubs(Ir *ir);
void lower_cleanups(Ir *ir);
void lower_deep_nesting(Ir *ir);
void lower_loop_exits(Ir *ir);
void lower_first_values(Ir *ir);
void lower_comment_places(Ir *ir);
void lower_loop_counters(Ir *ir);

// These work on the whole program.
void lower_board(Ir *ir, const BoardOptions *options); // Before lower_program.
void lower_checks(Ir *ir, bool keeps_checks);
void lower_dead_counters(Ir *ir);
void lower_outer_gotos(Ir *ir);
void lower_aggregates(Ir *ir);
void lower_large_variables(Ir *ir);
void lower_stack_check(Ir *ir);
void lower_nested_routines(Ir *ir);
void lower_unused(Ir *ir);

// For a board of the user's own, after the others.
void lower_rerun(Ir *ir);
