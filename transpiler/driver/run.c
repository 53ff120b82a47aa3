// Runs a program from start to end, in this process or in a simulator.

#include "driver/program.h"

#include "backend/firmware.h"
#include "backend/jit.h"
#include "backend/launch.h"

static void translate_to_run(AnycaseProgram *program, Request *request) {
    const bool is_firmware = program->target.chip != NULL;
    if (program->target.port != NULL) {
        diag_fail(&program->diagnostics, FAILURE_USAGE, "--target %s goes with emit and build",
                  program->target.port->id);
        return;
    }
    if (is_firmware && request->argc > 1) {
        diag_fail(&program->diagnostics, FAILURE_USAGE, "firmware takes no arguments");
        return;
    }
    program->target.is_simulated |= is_firmware && !program->is_lowered;
    program->is_running = true;
    (is_firmware || program->ir->links.count > 0 ? program_translate : program_lower)(program);
    program->is_running = false;
}

static void run(AnycaseProgram *program, Request *request) {
    if (program->target.chip != NULL) {
        request->status = firmware_run(&program->diagnostics, &program->target, program->c);
    } else if (program->ir->links.count > 0) {
        request->status =
            launch_run(&program->diagnostics, program->c, request->argc, request->argv);
    } else {
        const JitOptions options = {.mode = (JitMode)program->options.jit};
        request->status =
            jit_run(&program->diagnostics, program->ir, &options, request->argc, request->argv);
    }
}

int anycase_run(AnycaseProgram *program, int argc, char **argv) {
    program_perform(program, translate_to_run, (Request){.argc = argc}); // Its warnings come first.
    const int status = program_perform(program, run, (Request){.argc = argc, .argv = argv}).status;
    return anycase_status(program) == ANYCASE_OK ? status : (int)anycase_status(program);
}
