// Turning the typed tree into IR.
#pragma once

#include "dialects/smilebasic/tree.h"
#include "ir/build.h"

// The routine that is being generated.
typedef struct Frame {
    Routine *routine;
    IrVariable *arguments, *results; // The lists, if it has a * for them.
    IrVariables out_pointers;
    IrVariable *line; // Its caller's, if it has no source of its own.
    IrVariable *gosub_depth;
    IrBlock after_labels; // Empty statements, which become sweeps if it makes any temporaries.
    uint32_t temporaries; // How many places so far may make a string or an array.
} Frame;

typedef struct Generator {
    Program *program;
    Arena *arena;
    Ir *ir;
    IrType *types[AS_TAGGED + 1], *list;
    Map builtins;
    Frame frame;
    bool calls_def; // The present statement does.
} Generator;

// What the runtime's functions do. The state is the contents of strings and arrays.
enum {
    READS = IR_TRAPS | IR_READS_STATE,
    WRITES = READS | IR_WRITES_STATE,
    ASSIGNS = IR_WRITES_MEMORY,
    PRINTS = READS | IR_DOES_IO,
};

// ---- values.c ----

IrExpr *smile_line(Generator *g);
IrExpr *smile_runtime(Generator *g, IrType *result, const char *name, unsigned effects,
                      IrExprs arguments);
// The same, with the line after the arguments.
IrExpr *smile_checked(Generator *g, IrType *result, const char *name, unsigned effects,
                      IrExprs arguments);
IrExpr *smile_variadic(Generator *g, IrType *result, const char *name, unsigned effects,
                       IrExprs fixed, IrExprs rest);
IrExpr *smile_c_string(Generator *g, const char *text);
IrExpr *smile_new_text(Generator *g, const char *text);
IrExpr *smile_new_list(Generator *g, IrExprs values);
IrExpr *smile_zero(Generator *g, Form form);
Form smile_form_in(const Generator *g, const IrExpr *value);
// With the checks that SmileBASIC makes. A double is tagged as a real.
IrExpr *smile_convert(Generator *g, IrExpr *value, Form form);
Form smile_form_of_variable(const Variable *variable);
// Calls `name`, or name_value, on a value that may refer to a string or an array.
IrExpr *smile_on_reference(Generator *g, const char *name, IrExpr *value, Type type);

// ---- expressions.c ----

// In the form for its type and demand, or else as a plainer number.
IrExpr *smile_value(Generator *g, const Expr *expr);
IrExpr *smile_value_as(Generator *g, const Expr *expr, Form form);
// A string or an array.
IrExpr *smile_object(Generator *g, const Expr *expr);
// A C constant, for an expression whose value is known.
IrExpr *smile_constant(Generator *g, const Expr *expr);
IrExpr *smile_store_variable(Generator *g, const Variable *variable, IrExpr *value);
IrExpr *smile_store(Generator *g, const Expr *place, IrExpr *value);

// INC or DEC of a number in an array. NULL for any other assignment.
IrExpr *smile_step_element(Generator *g, const Expr *place, const Expr *value);

// ---- operators.c ----

IrExpr *smile_operate(Generator *g, const Expr *expr);
// Whether it is a string that the runtime can compare with as a C string.
bool smile_is_short_ascii(const Expr *expr);
IrExpr *smile_compare(Generator *g, Op op, const Expr *left, const Expr *right);
IrExpr *smile_condition(Generator *g, const Expr *expr);

// ---- joins.c ----

IrExpr *smile_join_strings(Generator *g, const Expr *join);
// S$=S$+... need not copy a string that nothing else holds. NULL for any other assignment.
IrExpr *smile_extend(Generator *g, const Expr *place, const Expr *value);

// ---- calls.c ----

IrExpr *smile_call_value(Generator *g, const Expr *call);
void smile_call_statement(Generator *g, const Stmt *stmt, IrBlock *out);

// ---- stubs.c ----

IrExpr *smile_call_stub(Generator *g, const Expr *call, IrExpr *arguments, IrExpr *results);
// For a system variable.
IrExpr *smile_store_in_stub(Generator *g, const Expr *place, IrExpr *value);

// ---- statements.c, case.c, printing.c and routines.c ----

void smile_statements(Generator *g, const Block *block, IrBlock *out);
void smile_evaluate(Generator *g, IrBlock *out, IrExpr *value);
IrExpr *smile_sweep(Generator *g);
void smile_case(Generator *g, const Stmt *stmt, IrBlock *out);
void smile_print(Generator *g, const Stmt *stmt, IrBlock *out);
void smile_data(Generator *g, const Stmt *stmt, IrBlock *out);
void smile_return(Generator *g, const Expr *value, IrBlock *out);
void smile_declare_variable(Generator *g, Variable *variable);
void smile_declare_routine(Generator *g, Routine *routine);
void smile_define_routine(Generator *g, Routine *routine);
// Gives a DEF that C defines its body, or one that C can call its entry.
void smile_cross(Generator *g, const Routine *def);
// Gives a variable its first value, unless that is C's zero and it is still fresh.
void smile_initialise(Generator *g, const Variable *variable, bool is_fresh, IrBlock *out);
// Lets VAR() find it, if the program could ask.
void smile_expose(Generator *g, const Variable *variable, IrBlock *out);
