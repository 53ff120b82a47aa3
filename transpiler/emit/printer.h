// What the parts of the C printer share.
#pragma once

#include "emit/outline.h"

typedef struct Printer {
    Ir *ir;
    Text *file; // Finished declarations.
    Text *out;  // The declaration being printed. Whatever it turns out to need goes before it.
    Outline *outline; // NULL unless the file is to be cut up.
    int depth;
    Span span;              // Of the routine or statement being printed, if any.
    const Comment *remarks; // Those of the line being printed that have no place in it yet.
} Printer;

// ---- program.c ----

// What has been added to the file since the last call is one chunk of the outline.
void emit_end_chunk(const Printer *printer, ChunkKind kind, IrItem subject);

// ---- layout.c ----

enum { INDENT = 4, WIDTH = 100 };

// Marks within a line: a space at which it may be wrapped, the group that sets the indent, a
// place at which a string may be cut in two, and a space at which it must be wrapped.
#define BREAK "\x01"
#define GROUP "\x02"
#define END_GROUP "\x03"
#define SPLIT "\x04"
#define NEW_LINE "\x05"

// Prints a line, wrapped if it is long, and then the comments in `after`.
void emit_line(const Printer *printer, const char *line, const Comment *after);
// The comments and any blank line that stand before a construct.
void emit_leading(const Printer *printer, const Comments *comments);
void emit_gap(Text *out);
void emit_spaces(Text *out, size_t count);
// The furthest column that text reaches, if its first line begins at `column`.
size_t emit_right_edge(const char *text, size_t length, size_t column);

// ---- comments.c ----

// A comment and those that carry it on, as one in C that begins at `column`; "" if all are empty.
const char *emit_comment(Arena *arena, const Comment *first, size_t column);
// The comment after those.
const Comment *emit_comment_end(const Comment *first);
// A BREAK, after those of the printer's remarks that stand before something in the source.
const char *emit_break_at(Printer *printer, Span next);
const char *emit_break_before(Printer *printer, const IrExpr *next);
// Adds comments on lines of their own.
void emit_comments(Text *out, const Comment *comments, size_t margin);

// ---- alignment.c ----

// Finished C, with the comments at the ends of neighbouring lines lined up.
const char *emit_aligned(Arena *arena, const char *text);

// ---- literals.c ----

void emit_literal(Printer *printer, Text *out, const IrExpr *literal);
void emit_quoted(Text *out, const char *bytes, size_t length);
// Text that is safe inside a /* comment */.
void emit_comment_text(Text *out, const char *text, size_t length);

// ---- declarations.c ----

// As in `int32_t (*name)[3]`. With "" as the name it is the type alone.
const char *emit_declarator(Printer *printer, IrType *type, const char *name);
const char *emit_signature(Printer *printer, const IrRoutine *routine);
// Whether its definition is ours to print, and not hand-written C.
bool emit_has_body(const IrRoutine *routine);
// Whether C can only declare this pointer as void *.
bool emit_is_untyped(IrType *pointer);
// Each puts a file-scope declaration into the file, unless it is there.
void emit_need_type(Printer *printer, IrType *type);
void emit_need_constant(Printer *printer, IrConstant *constant);
void emit_need_variable(Printer *printer, IrVariable *variable);
void emit_need_routine(Printer *printer, IrRoutine *routine);

// ---- enumerations.c ----

// Prints the whole run of counted constants that this one is in.
void emit_counted_constants(Printer *printer, IrConstant *constant);

// ---- initialisers.c ----

// Prints `target = value` and the ending.
void emit_initialised(Printer *printer, const char *target, const IrExpr *value, const char *ending,
                      const Comment *after);

// ---- expressions.c ----

// Within the parentheses of an `if` or a loop.
const char *emit_condition(Printer *printer, const IrExpr *expr);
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
