// Routines that cross between a program and C. A front end says how each parameter looks on both
// sides, and gets a routine in the IR that converts.
#pragma once

#include "ir/build.h"
#include "source/diagnostics.h"

typedef enum {
    IR_CROSS_NOTHING,       // No result, or a parameter that C does not see.
    IR_CROSS_NUMBER,        // Any ordinal or real.
    IR_CROSS_POINTER,       // T *
    IR_CROSS_TEXT,          // const char *
    IR_CROSS_BUFFER,        // char *, which C may overwrite. Only C's routines take one.
    IR_CROSS_TEXT_VARIABLE, // const char **
} IrCrossingKind;

// A buffer has room for at least so many characters, and their final zero.
enum { IR_BUFFER_CAPACITY = 255 };

// A parameter or a result.
typedef struct IrCrossing {
    // As C sees it.
    IrCrossingKind kind;
    const char *name;
    IrType *type;        // The number's, or what the pointer leads to.
    bool is_read_only;   // That is const.
    bool is_nullable;    // The pointer is a value of the language's, and stands for no variable.
    bool is_array;       // It leads to several elements,
    int32_t count;       // of which there may be so many,
    const char *counter; // or as many as this parameter says.

    // As the program sees it.
    IrVariable *own;
    bool is_indirect; // `own` points to a variable that holds the number or the string.
    bool is_output;   // That variable has no value yet.
    IrExpr *capacity; // Of a string variable, if it is not IR_BUFFER_CAPACITY.
    // For a parameter that C does not see, its value; NULL gives an empty string variable. For the
    // string that one of C's routines returns, the variable that keeps it, if it needs one.
    IrExpr *given;
} IrCrossing;

typedef struct IrForeign {
    const char *name; // In C, or for a public routine without the library's prefix.
    Span span;
    IrCrossing result;
    VEC(IrCrossing) parameters;
    // C's routine; or for a public one its entry, which has the result and then each argument in an
    // array of slots.
    IrRoutine *routine;
    const Comment *comments;
    const char *elsewhere; // Where the source expects it from, if that rules out C's library.
    const char *c_name, *prototype, *result_type; // Of a public routine; the printer writes them.
} IrForeign;

// What a language's runtime offers for crossing. Strings are either values, which `make` gives, or
// lie in memory, which `borrow` gives. Those marked * register one clean-up.
typedef struct IrBridge {
    Ir *ir;
    Diagnostics *diagnostics;
    IrType *text;            // The type of a string, or of its address.
    const IrBuiltin *lend;   // * (string, capacity): a copy for C
    const IrBuiltin *make;   //   (text)
    const IrBuiltin *borrow; // * (text, capacity)
    const IrBuiltin *store;  //   (string, capacity, text): changes the string itself
    const IrBuiltin *assign; //   (pointer, string), if assignment is not plain
    const IrBuiltin *enter;  // * (): comes first in a call from C
    // If C cannot point at the language's arrays just as they are:
    IrType *address;
    const IrBuiltin *locate;  //   (address, count, size): a pointer to its elements
    const IrBuiltin *reserve; // * (count, size): an address
    // A value of either side as the other's `type`. It, or its result, is NULL if a cast will do.
    IrExpr *(*convert)(void *front_end, const IrCrossing *crossing, IrType *type, IrExpr *value);
    void *front_end;
} IrBridge;

// ---- crossings.c ----

IrForeign *ir_new_foreign(Ir *ir, const char *name, Span span);
// Says how C sees a number, a pointer, or a record or array of those. Returns false for any other
// type. A pointer that `is_reference` stands for the variable that it leads to.
bool ir_cross_as_is(Ir *ir, IrCrossing *crossing, IrType *type, bool is_reference);
// Whether a header can spell the type out.
bool ir_is_plain(IrType *type);
// A number's type with none of the program's names.
IrType *ir_plain_number(Ir *ir, IrType *type);

// ---- prototypes.c ----

// For languages that declare no types: a comment such as `anycase: extern int puts(const char *)`
// at the end of the line on which `heading` ends. NULL if there is none, or after reporting its
// fault. It must have `count` parameters, unless that is negative. The word `extern` sets
// `*is_extern`.
IrForeign *ir_read_prototype(Ir *ir, Diagnostics *diagnostics, Span heading, int count,
                             bool *is_extern);

// ---- imports.c and exports.c. Each drops the parameters that C does not see. ----

// Gives `routine` a body that calls C.
void ir_import(const IrBridge *bridge, IrForeign *foreign, IrRoutine *routine);
// Has C's routine call the host's function of that number instead.
void ir_import_from_host(Ir *ir, const IrForeign *foreign, int number);
// Adds the entry through which C calls `routine`.
void ir_export(const IrBridge *bridge, IrForeign *foreign, IrRoutine *routine);
// Warns that C cannot call a public routine, because of `obstacle`.
void ir_cannot_export(Diagnostics *diagnostics, const IrForeign *foreign, const char *obstacle);
