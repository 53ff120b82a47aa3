#include "cli/cli.h"

static int run(const Invocation *invocation) {
    AnycaseProgram *program = anycase_load_file(&invocation->options, invocation->files[0]);
    const int status = anycase_run(program, invocation->argument_count, invocation->arguments);
    cli_list_stubs(invocation, program);
    anycase_free(program);
    return status;
}

const Command CLI_RUN = {"run", run, .takes_output = false};
