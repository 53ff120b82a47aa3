// The texts and files that are made from a program.

#include "driver/program.h"

#include "backend/cc.h"
#include "backend/depfile.h"
#include "backend/firmware.h"
#include "backend/save.h"
#include "explain/explain.h"
#include "ir/dump.h"

static void make_c(AnycaseProgram *program, Request *request) {
    request->text = program_translate(program) ? emit_standalone(program->c).bytes : NULL;
}

static void dump_ir(AnycaseProgram *program, Request *request) {
    request->text = ir_dump(program->ir);
}

static void explain(AnycaseProgram *program, Request *request) {
    if (program->is_lowered) {
        diag_fail(&program->diagnostics, FAILURE_USAGE,
                  "a program can be explained only before it is translated");
    } else {
        request->text = explain_cases(program->ir, request->as_json);
    }
}

static bool may_write(AnycaseProgram *program, const char *path) {
    if (program_has_input(program, path)) {
        diag_fail(&program->diagnostics, FAILURE_USAGE,
                  "the output would replace the source %s; choose another name with -o", path);
        return false;
    }
    return program_translate(program);
}

static void write_c(AnycaseProgram *program, Request *request) {
    if (may_write(program, request->name)) {
        const Text code = emit_standalone(program->c);
        save_output(&program->diagnostics, request->name, &code, false);
    }
}

static void build(AnycaseProgram *program, Request *request) {
    if (!may_write(program, request->name)) {
        return;
    }
    if (program->target.port != NULL) {
        program->target.port->build(&program->diagnostics, &program->target, program->c,
                                    request->name, &program->usage);
    } else if (program->target.chip != NULL) {
        firmware_build(&program->diagnostics, &program->target, program->c, request->name,
                       &program->usage);
    } else {
        cc_build(&program->diagnostics, program->c, request->name);
    }
}

static void write_project(AnycaseProgram *program, Request *request) {
    if (program_translate(program)) {
        project_write(&program->diagnostics, &program->target, program->c, request->name);
    }
}

static void write_depfile(AnycaseProgram *program, Request *request) {
    if (may_write(program, request->name)) {
        const Text rule = depfile_text(&program->diagnostics, request->text);
        save_output(&program->diagnostics, request->name, &rule, false);
    }
}

const char *anycase_c(AnycaseProgram *program) {
    return program_perform(program, make_c, (Request){0}).text;
}

const char *anycase_ir(AnycaseProgram *program) {
    return program_perform(program, dump_ir, (Request){0}).text;
}

const char *anycase_explain(AnycaseProgram *program, bool as_json) {
    return program_perform(program, explain, (Request){.as_json = as_json}).text;
}

AnycaseStatus anycase_write_c(AnycaseProgram *program, const char *path) {
    program_perform(program, write_c, (Request){.name = path});
    return anycase_status(program);
}

AnycaseStatus anycase_build(AnycaseProgram *program, const char *path) {
    program_perform(program, build, (Request){.name = path});
    return anycase_status(program);
}

AnycaseStatus anycase_write_project(AnycaseProgram *program, const char *folder) {
    program_perform(program, write_project, (Request){.name = folder});
    return anycase_status(program);
}

AnycaseUsage anycase_usage(const AnycaseProgram *program) {
    return anycase_status(program) == ANYCASE_OK ? program->usage : (AnycaseUsage){0};
}

AnycaseStatus anycase_write_depfile(AnycaseProgram *program, const char *path, const char *target) {
    program_perform(program, write_depfile, (Request){.name = path, .text = target});
    return anycase_status(program);
}
