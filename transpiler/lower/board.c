// Starts the simulated board, and makes the program's work take simulated time. A program that
// cannot tell the time, and has no limit on it, pays nothing.

#include "lower/lower.h"

#include "ir/build.h"
#include "ir/walk.h"

#include <string.h>

static const IrBuiltin START = {"board_start", "vi", IR_DOES_IO};
static const IrBuiltin LIMIT_TIME = {"board_limit_time", "vl", IR_DOES_IO};
static const IrBuiltin KEEP_REAL_TIME = {"board_keep_real_time", "vb", IR_DOES_IO};
static const IrBuiltin TRACE_TO = {"board_trace_to", "vx", IR_DOES_IO};
static const IrBuiltin DRIVE_FROM = {"board_drive_from", "vxi", IR_DOES_IO};
static const IrBuiltin START_SCREEN = {"screen_start", "vx", IR_DOES_IO};
static const IrBuiltin SPEND = {"BOARD_SPEND", "vi", IR_DOES_IO | IR_YIELDS};

// For a language that has no machine of its own: one operation in each cycle.
enum { PLAIN_FREQUENCY = 100 * 1000 * 1000 };

static void count_operation(void *count, IrExpr *expr) {
    *(int64_t *)count += !expr->is_constant || expr->operands.count == 0;
}

static void count_operations(void *count, IrExpr *expr) {
    ir_walk_expr(expr, count_operation, count);
}

static bool is_loop(const IrStmt *stmt) {
    return stmt->kind == IR_LOOP || stmt->kind == IR_COUNT;
}

// One pass through a block, taking its branches to be equally likely. Loops charge for themselves.
static int64_t operations_in(const IrBlock *block) {
    int64_t total = 0;
    VEC_EACH (stmt, *block) {
        int64_t inner_total = 0;
        uint32_t branches = 0;
        for (const IrBlock *inner = NULL;
             !is_loop(*stmt) && (inner = ir_inner_block(*stmt, branches)) != NULL; branches++) {
            inner_total += operations_in(inner);
        }
        ir_visit_own_exprs(*stmt, count_operations, &total);
        total += (*stmt)->kind == IR_BLOCK || branches == 0 ? inner_total : inner_total / branches;
    }
    return total;
}

static IrBlock charge(Ir *ir, int64_t operations) {
    const int64_t cycles = (operations + 1) * ir->board.operation_cycles;
    IrBlock block = {0};
    ir_add_stmt(ir, &block, IR_EVALUATE,
                ir_builtin(ir, ir->board.spend != NULL ? ir->board.spend : &SPEND,
                           IR_LIST(ir_int32(ir, cycles < INT32_MAX ? cycles : INT32_MAX))));
    return block;
}

// Every cycle in the flow of control has a loop, a label or a routine in it.
static void charge_stmt(void *context, IrStmt *stmt, IrBlock *out) {
    enum { OPERATIONS_AFTER_LABEL = 8 };
    Ir *ir = context;
    VEC_PUSH(ir->arena, *out, stmt);
    if (is_loop(stmt)) {
        int64_t operations = operations_in(&stmt->body);
        ir_visit_own_exprs(stmt, count_operations, &operations);
        const IrBlock cost = charge(ir, operations);
        ir_insert(ir, &stmt->body, 0, &cost);
    } else if (stmt->kind == IR_LABEL) {
        const IrBlock cost = charge(ir, OPERATIONS_AFTER_LABEL);
        ir_append(ir, out, &cost);
    }
}

static void charge_routine(Ir *ir, IrRoutine *routine) {
    const int64_t operations = operations_in(&routine->body);
    ir->routine = routine;
    ir_rewrite(ir, &routine->body, charge_stmt, ir);
    if (routine != ir->main && routine != ir->loader && !routine->is_external) {
        ir->span = routine->span;
        const IrBlock cost = charge(ir, operations);
        ir_insert(ir, &routine->body, 0, &cost);
    }
}

static void add_call(Ir *ir, IrBlock *block, const IrBuiltin *builtin, IrExprs arguments) {
    ir_add_stmt(ir, block, IR_EVALUATE, ir_builtin(ir, builtin, arguments));
}

static void start_board(Ir *ir, const BoardOptions *options) {
    IrBlock start = {0};
    ir->span = ir->main->span;
    add_call(ir, &start, &START, IR_LIST(ir_int32(ir, ir->board.frequency)));
    if (ir->board.has_screen) {
        const char *file = ir->board.screenshot != NULL ? ir->board.screenshot : "";
        add_call(ir, &start, &START_SCREEN, IR_LIST(ir_string(ir, file, strlen(file))));
    }
    ir_append(ir, &start, &ir->board.set_up);
    if (options->has_time_limit) {
        add_call(ir, &start, &LIMIT_TIME, IR_LIST(ir_integer(ir, ir->int64, options->time_limit)));
    }
    if (options->sets_real_time) {
        add_call(ir, &start, &KEEP_REAL_TIME, IR_LIST(ir_boolean(ir, options->keeps_real_time)));
    }
    if (options->stimulus != NULL) {
        add_call(ir, &start, &DRIVE_FROM,
                 IR_LIST(ir_string(ir, options->stimulus, strlen(options->stimulus)),
                         ir_int32(ir, ir->board.millivolts)));
    }
    if (options->trace != NULL) {
        add_call(ir, &start, &TRACE_TO,
                 IR_LIST(ir_string(ir, options->trace, strlen(options->trace))));
    }
    ir_insert(ir, &ir->main->body, 0, &start);
}

void lower_board(Ir *ir, const BoardOptions *options) {
    IrBoard *board = &ir->board;
    const bool is_timed = board->is_timed || board->has_screen || options->has_time_limit ||
                          options->trace != NULL || options->stimulus != NULL;
    if (!is_timed && !board->is_used) {
        return;
    }
    board->frequency = board->frequency != 0 ? board->frequency : PLAIN_FREQUENCY;
    board->operation_cycles = board->operation_cycles != 0 ? board->operation_cycles : 1;
    VEC_EACH (routine, ir->routines) {
        if (is_timed && !board->is_charged) {
            charge_routine(ir, *routine);
        }
    }
    start_board(ir, options);
}
