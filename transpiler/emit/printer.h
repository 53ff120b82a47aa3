// What the parts of the C printer share.
#pragma once

#include "ir/ir.h"

typedef struct Printer {
    Ir *ir;
    Text *file; // Finished declarations.
    Text *out;  // The declaration being printed. Whatever it turns out to need goes before it.
    int depth;
    Span span; // Of the routine or statement being printed, if any.
} Printer;

// ---- layout.c ----

// Marks within a line: a space at which it may be wrapped, and the group that sets the indent.
#define BREAK "\x01"
#define GROUP "\x02"
#define END_GROUP "\x03"

// Prints a line, wrapped if it is long, and then the comments in `after`.
void emit_line(const Printer *printer, const char *line, const Comment *after);
// The comments and any blank line that stand before a construct.
void emit_leading(const Printer *printer, const Comments *comments);
void emit_gap(Text *out);

// ---- literals.c ----

void emit_literal(Printer *printer, Text *out, const IrExpr *literal);
void emit_quoted(Text *out, const char *bytes, size_t length);
// Text that is safe inside a /* comment */.
void emit_comment_text(Text *out, const char *text, size_t length);

// ---- declarations.c ----

// As in `int32_t (*name)[3]`. With "" as the name it is the type alone.
const char *emit_declarator(Printer *printer, IrType *type, const char *name);
const char *emit_signature(Printer *printer, const IrRoutine *routine);
// Whether C can only declare this pointer as void *.
bool emit_is_untyped(IrType *pointer);
// Each puts a file-scope declaration into the file, unless it is there.
void emit_need_type(Printer *printer, IrType *type);
void emit_need_constant(Printer *printer, IrConstant *constant);
void emit_need_variable(Printer *printer, IrVariable *variable);
void emit_need_routine(Printer *printer, IrRoutine *routine);

// ---- initialisers.c ----

// Prints `target = value` and the ending.
void emit_initialised(Printer *printer, const char *target, const IrExpr *value, const char *ending,
                      const Comment *after);

// ---- expressions.c ----

// Where C has no parentheses or commas around the expression, as in a condition or a statement.
const char *emit_expr(Printer *printer, const IrExpr *expr);
// Where C converts the value itself, as in an initialiser.
const char *emit_value(Printer *printer, const IrExpr *expr);
// Safe within any other expression.
const char *emit_operand(Printer *printer, const IrExpr *expr);
// An integer that is to have its full width, even where C's int is narrower.
const char *emit_widened(Printer *printer, const IrExpr *expr);
// An assignment with no parentheses, and never as ++ or --.
const char *emit_assignment(Printer *printer, const IrExpr *expr);
// For its effects alone.
const char *emit_discarded(Printer *printer, const IrExpr *expr);

// ---- statements.c ----

void emit_routine(Printer *outer, IrRoutine *routine);

// ---- names.c ----

// Gives every name its spelling in C.
void emit_choose_names(Ir *ir);
