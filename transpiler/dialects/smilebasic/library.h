// The built-in commands, functions and constants.
#pragma once

#include "base/text.h"

typedef enum { SB3 = 1, SB4 = 2, BOTH = SB3 | SB4 } Version;

enum {
    IS_PURE = 1,   // Constant arguments give a constant.
    IS_INLINE = 2, // A wrong number of arguments is an error while compiling.
    IS_BARE = 4,   // In SmileBASIC 3 it is a variable.
    CHANGES = 8,   // It changes strings, arrays or the runtime's state.
    DOES_IO = 16,
    WAITS = 32,        // It needs the board's clock,
    TELLS_TIME = 64,   // and work must take time.
    USES_SCOPES = 128, // It needs the table of files, labels and data.
    USES_NAMES = 256,  // It needs the table of variables.
    DRAWS = 512,       // It needs the screen.
    IS_STUB = 1 << 20, // It stands in for one that is lacking.
    IS_SILENT = 1024,  // On a console it makes a sound or a vibration.
    IS_ABSENT = 2048,  // It needs a device that is not here.
    READS_FILES = 4096,
    EDITS = 8192, // It needs the text of the slots.
};

// One form of a built-in. Those whose names begin with a dot are the front end's own or, in
// capitals, Pi STARTER's, which a DEF may replace.
//
// Parameters:  i an integer       r a real         R a real whose zero's sign shows
//              s a string         a an array       o either
//              C a literal, as a C string
//              v any value        V any value, whose type shows
//              n a number: `c_name` is three names, for integers, reals and tagged values;
//                the last also takes the line
//              N the same, and its type shows
//              | the rest may be left off, and are then no value
//              *MN all arguments as a list, from M to N of them; + is no limit
//              And without an argument: c the scope, 0 a zero, 1 a one, @ the line.
// The result:  i an integer       l a length       p a position    b 0 or 1
//              m a number below the last argument  t the argument as an integer
//              r a real           s a string       x any number    v any value
//              n an integer if all arguments are, or else a real
//              e an element of the first argument  = what the first argument is
//              S a string array   I an integer array   d any of the DATA
//              #MNx from M to N results of kind x, in a list that follows the parameters
typedef struct Builtin { // NOLINT(clang-analyzer-optin.performance.Padding): rows read in this
                         // order.
    const char *name;
    Version versions;
    const char *parameters, *result;
    const char *c_name;
    unsigned traits;
} Builtin;

// The first form of a name, or the form after `form`; NULL if there is none.
const Builtin *smile_builtin(const char *name, Version version);
const Builtin *smile_next_form(const Builtin *form, Version version);

// Tables of forms. In each, those that begin with a dot come last, and then one with no name.
enum { SMILE_TABLES = 3 };
extern const Builtin SMILE_SCREEN_BUILTINS[], SMILE_DEVICE_BUILTINS[];
extern const Builtin *const SMILE_BUILTINS[SMILE_TABLES];

// What a program calls in place of one of the runtime's functions, if it draws or edits slots.
const char *smile_on_screen(Arena *arena, const char *function);
const char *smile_with_editor(Arena *arena, const char *function);

typedef struct Arity {
    uint32_t least, most;
} Arity;

Arity smile_arguments_of(const Builtin *form);
Arity smile_results_of(const Builtin *form);
// The letter for an argument.
char smile_parameter(const Builtin *form, uint32_t index);

// For a built-in that cannot be translated, what it needs, as in "graphics"; else NULL.
const char *smile_lacking(const char *name, Version version);
bool smile_is_builtin(const char *name, Version version);
// All of their names, separated by spaces.
const char *smile_builtin_names(Arena *arena, Version version);

typedef struct Predefined {
    bool is_known, is_real, is_hex;
    double value;
} Predefined;

// `name` includes the #.
Predefined smile_predefined(const char *name, Version version);
