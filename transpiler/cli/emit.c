#include "cli/cli.h"

#include <string.h>

int cli_finish_output(const Invocation *invocation, AnycaseProgram *program, const char *output) {
    return (int)(invocation->depfile != NULL
                     ? anycase_write_depfile(program, invocation->depfile, output)
                     : anycase_status(program));
}

static int emit(const Invocation *invocation) {
    AnycaseProgram *program = anycase_load_file(&invocation->options, invocation->files[0]);
    int status = 0;
    if (invocation->wants_ir) {
        status = cli_print(program, anycase_ir(program));
    } else if (invocation->project != NULL) {
        status = (int)anycase_write_project(program, invocation->project);
    } else if (invocation->output == NULL || strcmp(invocation->output, "-") == 0) {
        status = cli_print(program, anycase_c(program));
    } else {
        anycase_write_c(program, invocation->output);
        status = cli_finish_output(invocation, program, invocation->output);
    }
    cli_list_stubs(invocation, program);
    anycase_free(program);
    return status;
}

const Command CLI_EMIT = {"emit", emit, .takes_output = true};
