// The transpiler as a library. The command line is a thin layer over it.
#ifndef ANYCASE_H
#define ANYCASE_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#define ANYCASE_VERSION "0.1.0"

// These are also the command's exit statuses.
typedef enum AnycaseStatus {
    ANYCASE_OK = 0,
    ANYCASE_SOURCE_ERROR = 1,
    ANYCASE_USAGE_ERROR = 2,
    ANYCASE_RUNTIME_ERROR = 3,
    ANYCASE_INTERNAL_ERROR = 70,
} AnycaseStatus;

// Its strings last until the reporter returns.
typedef struct AnycaseDiagnostic {
    const char *severity; // "error", "warning", "note" or "internal error"
    const char *name;     // A note has the name of what it explains. NULL if there is no file.
    const char *message;
    const char *file; // NULL if the problem has no place; then the rest is zero too.
    unsigned line, column;
    const char *excerpt; // The source line, in UTF-8.
    size_t begin, end;   // The bytes of `excerpt` that are meant.
} AnycaseDiagnostic;

// What a host and a script pass to each other. A truth value or a character is an integer.
typedef enum AnycaseKind {
    ANYCASE_NOTHING,
    ANYCASE_INTEGER,
    ANYCASE_REAL,
    ANYCASE_TEXT,
    ANYCASE_POINTER,
} AnycaseKind;

// An integer from a script is in `real` too.
typedef struct AnycaseValue {
    AnycaseKind kind;
    long long integer;
    double real;
    const char *text;
    void *pointer;
} AnycaseValue;

static inline AnycaseValue anycase_integer(long long integer) {
    const AnycaseValue value = {ANYCASE_INTEGER, integer, (double)integer, NULL, NULL};
    return value;
}

static inline AnycaseValue anycase_real(double real) {
    const AnycaseValue value = {ANYCASE_REAL, 0, real, NULL, NULL};
    return value;
}

static inline AnycaseValue anycase_text(const char *text) {
    const AnycaseValue value = {ANYCASE_TEXT, 0, 0, text, NULL};
    return value;
}

static inline AnycaseValue anycase_pointer(void *pointer) {
    const AnycaseValue value = {ANYCASE_POINTER, 0, 0, NULL, pointer};
    return value;
}

// A function of the host's, which a script declares as an external routine. The script chooses the
// count and kinds of the arguments. What `call` assigns to one that is by reference reaches the
// script. It returns NULL, or the message of a run-time error. Strings are copied when it returns.
typedef struct AnycaseFunction {
    const char *name;
    const char *(*call)(void *context, AnycaseValue *arguments, int count, AnycaseValue *result);
    void *context;
} AnycaseFunction;

// Zeroed options are the defaults. Strings must outlive the program.
typedef struct AnycaseOptions {
    const char *dialect, *standard, *encoding;
    enum { ANYCASE_CHECKS_DEFAULT, ANYCASE_CHECKS_ON, ANYCASE_CHECKS_OFF } checks;
    const char *const *include_folders; // Ends with NULL.
    bool short_circuits;                // A comparison that settles a condition skips the rest.
    bool has_seed;                      // Random numbers start from `seed`, not from the clock.
    int seed;
    bool warnings_are_errors;
    const char *const *silenced_warnings; // Ends with NULL.
    void (*report)(void *context, const AnycaseDiagnostic *diagnostic);
    void *context;
    const char *const *defines; // Conditional symbols, as NAME or NAME=VALUE. Ends with NULL.

    // The simulated board. C that is written or built has these compiled in.
    bool has_time_limit;
    long long time_limit; // In nanoseconds of simulated time.
    enum { ANYCASE_REAL_TIME_ON_TERMINAL, ANYCASE_REAL_TIME_ON, ANYCASE_REAL_TIME_OFF } real_time;
    const char *vcd, *pins; // Files: the pins' activity to write, and their inputs to read.
    int baud;               // Of a serial console; 0 to detect it.

    bool debugs;            // The C has #line directives, and is built for a debugger.
    const char *screenshot; // The PNG file for the last picture, in place of a window.

    // Firmware. A chip's name alone also tells its family.
    const char *target, *mcu; // "host", "avr" or "cortex-m"; and the chip, if not the usual one.
    long clock;               // In hertz, if not the chip's usual one.
    const char *pin_map;      // A file that says which port bit each of the program's pins is.

    // Porting.
    const char *const *links; // C files that define external routines and stubs. Ends with NULL.
    bool makes_stubs;         // What cannot be translated is a warning and a stub, not an error.
    bool replaces_edits;      // A project's files are replaced even if they have been edited.

    // What runs a program: libtcc and then, if the run is long, the C compiler; or one alone.
    enum { ANYCASE_JIT_AUTO, ANYCASE_JIT_TCC, ANYCASE_JIT_CC } jit;

    // Embedding.
    bool is_library; // It has no `main`: C calls its routines, by a header or with anycase_call.
    const AnycaseFunction *functions; // Ends with one that has no name.
    // In place of the process's streams, with `context`. Stream 1 is output, and 2 is errors. A
    // `read` that gives 0 bytes ends the input.
    void (*write)(void *context, int stream, const char *bytes, size_t size);
    size_t (*read)(void *context, char *bytes, size_t capacity);

    bool has_dos_files; // Turbo Pascal's typed files are laid out as under DOS.
} AnycaseOptions;

// What firmware takes of its chip, in bytes. The stack and the heap share the rest of the RAM.
typedef struct AnycaseUsage {
    const char *chip; // NULL unless firmware has been built.
    unsigned long flash, flash_size, ram, ram_size;
} AnycaseUsage;

typedef struct AnycaseProgram AnycaseProgram;

// Each reads and checks a program, and reports what it finds. The result is NULL only if memory has
// run out. A `path` of "-" is standard input.
AnycaseProgram *anycase_load_file(const AnycaseOptions *options, const char *path);
AnycaseProgram *anycase_load_text(const AnycaseOptions *options, const char *name,
                                  const char *bytes, size_t size);
void anycase_free(AnycaseProgram *program);

// After a failure the calls below do nothing.
AnycaseStatus anycase_status(const AnycaseProgram *program);

// One self-contained C file, which lasts as long as the program; NULL on failure.
const char *anycase_c(AnycaseProgram *program);
// A library's header, or NULL. anycase_write_c and anycase_build put it beside their file.
const char *anycase_header(AnycaseProgram *program);
// The IR as it now is: it is lowered by the first call that needs C. Its format may change.
const char *anycase_ir(AnycaseProgram *program);
// For each case statement, which values reach which arm and how it is lowered: tables, or one JSON
// object. It must be asked for before any call that needs C.
const char *anycase_explain(AnycaseProgram *program, bool as_json);
// None of these ever replaces a file that the program was read from.
AnycaseStatus anycase_write_c(AnycaseProgram *program, const char *path);
AnycaseStatus anycase_build(AnycaseProgram *program, const char *path);
// A folder that CMake builds. If a file there has been edited, it writes nothing; see
// `replaces_edits`.
AnycaseStatus anycase_write_project(AnycaseProgram *program, const char *folder);
// A rule for make, which says that `target` depends on each of those files.
AnycaseStatus anycase_write_depfile(AnycaseProgram *program, const char *path, const char *target);
// After a call that needs C: the stubs, with their prototypes, for people to read; "" if none.
const char *anycase_stubs(AnycaseProgram *program);
// After anycase_build.
AnycaseUsage anycase_usage(const AnycaseProgram *program);
// Runs the program in this process, on its standard streams, and returns its exit status. Only one
// thread at a time may run programs. Firmware runs in a simulator, and differs
// for that from what is written or built, so a program can be used for only one of the two.
int anycase_run(AnycaseProgram *program, int argc, char **argv);

// The run of a library lasts from its start, which runs the main program, across any calls, until
// it is finished, halts or has a run-time error. Any number can be alive at once. These two
// return ANYCASE_RUNTIME_ERROR if the run has ended, as does each call until the next start or
// finish. A call that is refused changes nothing.
AnycaseStatus anycase_start(AnycaseProgram *program, int argc, char **argv);
// Starts the run, if need be. An argument that is by reference gets its new value, and `result` may
// be NULL. Strings that it gives last until the next call has returned, or the run ends.
AnycaseStatus anycase_call(AnycaseProgram *program, const char *name, AnycaseValue *arguments,
                           int count, AnycaseValue *result);
// Releases all that the run holds, and returns its exit status. anycase_free does this too.
int anycase_finish(AnycaseProgram *program);
bool anycase_has_routine(const AnycaseProgram *program, const char *name);
// Why the latest run, start or call failed, or NULL. Its name is "runtime", "halt" or "call".
const AnycaseDiagnostic *anycase_error(const AnycaseProgram *program);

#ifdef __cplusplus
}
#endif

#endif
