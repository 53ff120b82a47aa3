// What the parts of the command line share.
#pragma once

#include "anycase.h"

typedef struct Invocation Invocation;
typedef struct SarifLog SarifLog;

typedef struct Command {
    const char *name;
    int (*perform)(const Invocation *invocation);
    bool takes_many_files, takes_output;
} Command;

struct Invocation {
    const Command *command;
    AnycaseOptions options;
    const char **silenced; // Owned.
    const char **folders;  // Owned.
    const char **defines;  // Owned.
    const char **links;    // Owned.
    char **files;          // Owned.
    int file_count;
    const char *output, *depfile;
    const char *project; // A folder.
    char **arguments;    // For the program, as in argv: the first is its name. Owned.
    int argument_count;
    SarifLog *sarif; // Where diagnostics go, if not straight to stderr.
    bool wants_json, wants_sarif, explains_as_json, wants_ir, hides_warnings;
    bool is_hiding; // The last diagnostic was hidden, and so are its notes.
};

extern const Command CLI_RUN, CLI_EMIT, CLI_BUILD, CLI_CHECK, CLI_EXPLAIN;

// Returns the exit status, having said what is wrong or answered --help; or -1 to go on.
int cli_parse(Invocation *invocation, int argc, char **argv);
void cli_free(Invocation *invocation);

// Prints a diagnostic on stderr. `context` is the Invocation.
void cli_report(void *context, const AnycaseDiagnostic *diagnostic);
// Lists a translated program's stubs on stderr, unless that is for a machine or is to stay quiet.
void cli_list_stubs(const Invocation *invocation, AnycaseProgram *program);
// Returns the exit status for wrong usage.
int cli_complain(const char *format, ...) __attribute__((format(printf, 1, 2)));
// Writes the depfile for `output`, if one is wanted and all has gone well. Returns the exit status.
int cli_finish_output(const Invocation *invocation, AnycaseProgram *program, const char *output);
// Prints a result, if there is one, on stdout. Returns the exit status.
int cli_print(const AnycaseProgram *program, const char *text);

// NULL if memory has run out. Finishing prints the log on stderr, and frees it.
SarifLog *sarif_new(void);
void sarif_add(SarifLog *log, const AnycaseDiagnostic *diagnostic);
void sarif_finish(SarifLog *log);
