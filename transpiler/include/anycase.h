// The transpiler as a library. The command line is a thin layer over it.
#ifndef ANYCASE_H
#define ANYCASE_H

#include <stdbool.h>
#include <stddef.h>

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
// The IR as it now is: it is lowered by the first call that needs C. Its format may change.
const char *anycase_ir(AnycaseProgram *program);
// For each case statement, which values reach which arm and how it is lowered: tables, or one JSON
// object. It must be asked for before any call that needs C.
const char *anycase_explain(AnycaseProgram *program, bool as_json);
// None of these ever replaces a file that the program was read from.
AnycaseStatus anycase_write_c(AnycaseProgram *program, const char *path);
AnycaseStatus anycase_build(AnycaseProgram *program, const char *path);
// A folder that CMake builds. It replaces no file that differs from what it would write.
AnycaseStatus anycase_write_project(AnycaseProgram *program, const char *folder);
// A rule for make, which says that `target` depends on each of those files.
AnycaseStatus anycase_write_depfile(AnycaseProgram *program, const char *path, const char *target);
// After a call that needs C: the stubs, with their prototypes, for people to read; "" if none.
const char *anycase_stubs(AnycaseProgram *program);
// After anycase_build.
AnycaseUsage anycase_usage(const AnycaseProgram *program);
// Runs the program in this process, on its standard streams, and returns its exit status. A process
// can run any number of programs, but one at a time. Firmware runs in a simulator, and differs
// for that from what is written or built, so a program can be used for only one of the two.
int anycase_run(AnycaseProgram *program, int argc, char **argv);

#endif
