// The pipeline: bytes, text, IR, lowered IR, C, and then a back end.

#include "anycase.h"

#include "backend/cc.h"
#include "backend/depfile.h"
#include "backend/firmware.h"
#include "backend/jit.h"
#include "backend/save.h"
#include "base/files.h"
#include "dialects/dialects.h"
#include "emit/emit.h"
#include "explain/explain.h"
#include "ir/dump.h"
#include "ir/verify.h"
#include "lower/lower.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

struct AnycaseProgram {
    Arena arena;
    AnycaseOptions options;
    Diagnostics diagnostics;
    bool has_reported_failure, is_running;
    const char *path; // NULL unless the source is a file.
    Target target;
    AnycaseUsage usage;
    Ir *ir;
    CProgram c;
};

// The inputs and results of the library's calls.
typedef struct Request {
    const char *name, *bytes;
    size_t size;
    const char *text;
    bool as_json;
    int argc, status;
    char **argv;
} Request;

typedef void Step(AnycaseProgram *program, Request *request);

// ---- Stages ----

static bool is_verified(AnycaseProgram *program, bool is_lowered) {
    const char *fault = ir_verify(program->ir, is_lowered);
    if (fault != NULL) {
        diag_fail(&program->diagnostics, FAILURE_INTERNAL, "%s", fault);
    }
    return fault == NULL;
}

static void load_text(AnycaseProgram *program, Request *request) {
    const AnycaseOptions *options = &program->options;
    Diagnostics *diagnostics = &program->diagnostics;
    const char *path = arena_printf(&program->arena, "%s", request->name);
    const char *id = options->dialect;
    if (!target_choose(diagnostics, options, &program->target)) {
        return;
    }
    FileContents contents = {request->bytes, request->size, NULL};
    const Source *source =
        dialect_unwrap(diagnostics, path, &id, &contents)
            ? source_decode(diagnostics, path, contents.bytes, contents.size, options->encoding)
            : NULL;
    const Dialect *dialect =
        source ? dialect_choose(diagnostics, source, id, options->standard) : NULL;
    if (dialect != NULL && target_takes(diagnostics, &program->target, dialect)) {
        const FrontEndOptions wanted = {.standard = options->standard,
                                        .forces_checks = options->checks == ANYCASE_CHECKS_ON,
                                        .short_circuits = options->short_circuits,
                                        .has_seed = options->has_seed,
                                        .wants_screen = options->screenshot != NULL,
                                        .seed = options->seed,
                                        .baud = options->baud,
                                        .search = {options->include_folders, options->encoding},
                                        .defines = options->defines,
                                        .container = contents.container};
        program->ir = dialect->translate(source, &wanted, diagnostics);
    }
    if (!diag_has_errors(diagnostics) && is_verified(program, false)) {
        explain_warn(program->ir, diagnostics);
    }
}

static bool is_supported(AnycaseProgram *program) {
    VEC_EACH (each, program->ir->unsupported) {
        diag_error(&program->diagnostics, each->span, "unsupported", "%s", each->message);
    }
    return program->ir->unsupported.count == 0;
}

static bool is_source(const AnycaseProgram *program, const char *path) {
    VEC_EACH (input, program->diagnostics.inputs) {
        if (file_is_same(*input, path)) {
            return true;
        }
    }
    return false;
}

static bool connect_screen(AnycaseProgram *program) {
    const char *file = program->ir->board.screenshot = program->options.screenshot;
    if (file != NULL && !program->ir->board.has_screen) {
        diag_fail(&program->diagnostics, FAILURE_USAGE,
                  "this %s program has no screen for --screenshot", program->ir->language);
    } else if (file != NULL && *file == '\0') {
        diag_fail(&program->diagnostics, FAILURE_USAGE, "--screenshot needs a file's name");
    } else if (file != NULL && is_source(program, file)) {
        diag_fail(&program->diagnostics, FAILURE_USAGE,
                  "--screenshot would replace the input %s; choose another name", file);
    }
    return program->diagnostics.failure == FAILURE_NONE;
}

// What the simulated board would compile in is left to the chip's simulator.
static bool connect_chip(AnycaseProgram *program) {
    const AnycaseOptions *options = &program->options;
    const Target *target = &program->target;
    const char *fault =
        options->pins != NULL ? "--pins goes with the simulated board, not with firmware"
        : options->vcd != NULL && (!target->is_simulated || target->chip->machine != NULL)
            ? "for firmware, --vcd goes with run --target avr"
        : options->has_time_limit && !target->is_simulated
            ? "for firmware, --time-limit goes with run"
            : NULL;
    if (fault != NULL) {
        diag_fail(&program->diagnostics, FAILURE_USAGE, "%s", fault);
        return false;
    }
    if (target->port != NULL) {
        target->port->prepare(&program->diagnostics, target, program->ir);
        return !diag_has_errors(&program->diagnostics);
    }
    if (!target_map_pins(&program->diagnostics, target, &program->ir->board)) {
        return false;
    }
    target_describe(target, program->ir);
    target_keep_persistent(program->ir);
    lower_board(program->ir, &(BoardOptions){0});
    return true;
}

static bool keeps_checks(const AnycaseProgram *program) {
    return program->options.checks == ANYCASE_CHECKS_DEFAULT
               ? target_is_host(&program->target) || !program->ir->has_added_checks
               : program->options.checks == ANYCASE_CHECKS_ON;
}

static bool fits_chip(AnycaseProgram *program) {
    const Target *target = &program->target;
    if (target->port != NULL) {
        target->port->check(&program->diagnostics, target, program->ir);
    } else if (target->chip != NULL) {
        if (target->chip->family->is_eight_bit) {
            target_keep_in_flash(program->ir);
        }
        target_check(&program->diagnostics, target, program->ir);
    }
    return !diag_has_errors(&program->diagnostics);
}

static bool connect_board(AnycaseProgram *program) {
    const AnycaseOptions *options = &program->options;
    const char *trace = options->vcd;
    if ((trace != NULL || options->pins != NULL) && program->ir->board.millivolts == 0) {
        diag_fail(&program->diagnostics, FAILURE_USAGE, "%s has no pins for %s",
                  program->ir->language, trace != NULL ? "--vcd" : "--pins");
        return false;
    }
    if (trace != NULL &&
        (is_source(program, trace) || (options->pins && file_is_same(options->pins, trace)))) {
        diag_fail(&program->diagnostics, FAILURE_USAGE,
                  "--vcd would replace the input %s; choose another name", trace);
        return false;
    }
    if (!target_is_host(&program->target)) {
        return connect_chip(program);
    }
    lower_board(
        program->ir,
        &(BoardOptions){.has_time_limit = options->has_time_limit,
                        .time_limit = options->time_limit,
                        .sets_real_time = options->real_time != ANYCASE_REAL_TIME_ON_TERMINAL,
                        .keeps_real_time = options->real_time == ANYCASE_REAL_TIME_ON,
                        .trace = trace,
                        .stimulus = options->pins});
    return true;
}

static bool translate(AnycaseProgram *program) {
    if (program->target.chip != NULL && program->target.is_simulated != program->is_running) {
        diag_fail(&program->diagnostics, FAILURE_USAGE,
                  "firmware must be loaded again to be both run and written");
        return false;
    }
    if (program->c.text == NULL && is_supported(program) && connect_screen(program) &&
        connect_board(program)) {
        program->ir->marks_lines = program->options.debugs;
        lower_program(program->ir, keeps_checks(program));
        if (is_verified(program, true) && fits_chip(program)) {
            program->c = emit_program(program->ir);
        }
    }
    return program->c.text != NULL;
}

static void load_file(AnycaseProgram *program, Request *request) {
    program->path =
        strcmp(request->name, "-") == 0 ? NULL : arena_printf(&program->arena, "%s", request->name);
    Text contents = text_new(&program->arena);
    if (!include_read(&program->diagnostics, program->path, SOURCE_SIZE_LIMIT, &contents)) {
        diag_fail(&program->diagnostics, FAILURE_USAGE, "cannot read %s: %s", request->name,
                  strerror(errno));
        return;
    }
    load_text(program, &(Request){.name = program->path != NULL ? program->path : "<stdin>",
                                  .bytes = contents.bytes,
                                  .size = contents.length});
}

static void make_c(AnycaseProgram *program, Request *request) {
    request->text = translate(program) ? emit_standalone(program->c).bytes : NULL;
}

static void dump_ir(AnycaseProgram *program, Request *request) {
    request->text = ir_dump(program->ir);
}

static void explain(AnycaseProgram *program, Request *request) {
    if (program->c.text != NULL) {
        diag_fail(&program->diagnostics, FAILURE_USAGE,
                  "a program can be explained only before it is translated");
    } else {
        request->text = explain_cases(program->ir, request->as_json);
    }
}

static bool may_write(AnycaseProgram *program, const char *path) {
    if (is_source(program, path)) {
        diag_fail(&program->diagnostics, FAILURE_USAGE,
                  "the output would replace the source %s; choose another name with -o", path);
        return false;
    }
    return translate(program);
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
        const Text code = emit_standalone(program->c);
        cc_build(&program->diagnostics, &code, request->name, program->options.debugs);
    }
}

static void write_project(AnycaseProgram *program, Request *request) {
    if (translate(program)) {
        project_write(&program->diagnostics, &program->target, program->c, request->name);
    }
}

static void write_depfile(AnycaseProgram *program, Request *request) {
    if (may_write(program, request->name)) {
        const Text rule = depfile_text(&program->diagnostics, request->text);
        save_output(&program->diagnostics, request->name, &rule, false);
    }
}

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
    program->target.is_simulated |= is_firmware && program->c.text == NULL;
    program->is_running = true;
    translate(program);
    program->is_running = false;
}

static void run(AnycaseProgram *program, Request *request) {
    if (program->target.chip != NULL) {
        request->status = firmware_run(&program->diagnostics, &program->target, program->c);
    } else {
        request->status = jit_run(&program->diagnostics, emit_without_headers(program->c).bytes,
                                  request->argc, request->argv);
    }
}

// ---- Reporting ----

static void report(AnycaseProgram *program, const Diagnostic *diagnostic, const char *name) {
    static const char *const severities[] = {"error", "warning", "note"};
    const Span span = diagnostic->span;
    const Span line = source_whole_line(span);
    char *excerpt = strndup(line.source->text + line.begin, line.end - line.begin);
    const AnycaseDiagnostic public = {
        .severity = severities[diagnostic->severity],
        .name = name,
        .message = diagnostic->message,
        .file = span.source->path,
        .line = source_line(span),
        .column = source_column(span),
        .excerpt = excerpt,
        .begin = span.begin - line.begin,
        .end = (span.end < line.end ? span.end : line.end) - line.begin,
    };
    if (excerpt != NULL) {
        program->options.report(program->options.context, &public);
    }
    free(excerpt);
}

static void report_news(AnycaseProgram *program) {
    Diagnostics *sink = &program->diagnostics;
    VEC_EACH (first, sink->list) {
        for (const Diagnostic *each = *first; each != NULL; each = each->note) {
            report(program, each, (*first)->name);
        }
    }
    sink->list.count = 0; // Or a later stage's report could be sorted in among these, and be lost.
    if (sink->failure != FAILURE_NONE && !program->has_reported_failure) {
        program->has_reported_failure = true;
        program->options.report(program->options.context,
                                &(AnycaseDiagnostic){.severity = sink->failure == FAILURE_USAGE
                                                                     ? "error"
                                                                     : "internal error",
                                                     .message = sink->failure_message});
    }
}

// Every call of the library comes through here, so that running out of memory is an error like any
// other.
static Request perform(AnycaseProgram *program, Step *step, Request request) {
    jmp_buf exhausted;
    if (anycase_status(program) != ANYCASE_OK) {
        return request;
    }
    program->arena.exhausted = &exhausted;
    if (setjmp(exhausted) == 0) {
        step(program, &request);
    } else {
        program->diagnostics.failure = FAILURE_INTERNAL;
        program->diagnostics.failure_message = "out of memory";
    }
    program->arena.exhausted = NULL;
    if (program->options.report != NULL) {
        report_news(program);
    }
    return request;
}

// ---- The public functions ----

static AnycaseProgram *load(const AnycaseOptions *options, Step *step, Request request) {
    AnycaseProgram *program = calloc(1, sizeof *program);
    if (program != NULL) {
        program->options = *options;
        program->diagnostics = (Diagnostics){.arena = &program->arena,
                                             .silenced = options->silenced_warnings,
                                             .warnings_are_errors = options->warnings_are_errors};
        perform(program, step, request);
    }
    return program;
}

AnycaseProgram *anycase_load_file(const AnycaseOptions *options, const char *path) {
    return load(options, load_file, (Request){.name = path});
}

AnycaseProgram *anycase_load_text(const AnycaseOptions *options, const char *name,
                                  const char *bytes, size_t size) {
    return load(options, load_text, (Request){.name = name, .bytes = bytes, .size = size});
}

void anycase_free(AnycaseProgram *program) {
    if (program != NULL) {
        arena_free(&program->arena);
        free(program);
    }
}

AnycaseStatus anycase_status(const AnycaseProgram *program) {
    if (program == NULL || program->diagnostics.failure == FAILURE_INTERNAL) {
        return ANYCASE_INTERNAL_ERROR;
    }
    if (program->diagnostics.failure == FAILURE_USAGE) {
        return ANYCASE_USAGE_ERROR;
    }
    return program->diagnostics.error_count > 0 ? ANYCASE_SOURCE_ERROR : ANYCASE_OK;
}

const char *anycase_c(AnycaseProgram *program) {
    return perform(program, make_c, (Request){0}).text;
}

const char *anycase_ir(AnycaseProgram *program) {
    return perform(program, dump_ir, (Request){0}).text;
}

const char *anycase_explain(AnycaseProgram *program, bool as_json) {
    return perform(program, explain, (Request){.as_json = as_json}).text;
}

AnycaseStatus anycase_write_c(AnycaseProgram *program, const char *path) {
    perform(program, write_c, (Request){.name = path});
    return anycase_status(program);
}

AnycaseStatus anycase_build(AnycaseProgram *program, const char *path) {
    perform(program, build, (Request){.name = path});
    return anycase_status(program);
}

AnycaseStatus anycase_write_project(AnycaseProgram *program, const char *folder) {
    perform(program, write_project, (Request){.name = folder});
    return anycase_status(program);
}

AnycaseUsage anycase_usage(const AnycaseProgram *program) {
    return anycase_status(program) == ANYCASE_OK ? program->usage : (AnycaseUsage){0};
}

AnycaseStatus anycase_write_depfile(AnycaseProgram *program, const char *path, const char *target) {
    perform(program, write_depfile, (Request){.name = path, .text = target});
    return anycase_status(program);
}

int anycase_run(AnycaseProgram *program, int argc, char **argv) {
    perform(program, translate_to_run, (Request){.argc = argc}); // Its warnings come first.
    const int status = perform(program, run, (Request){.argc = argc, .argv = argv}).status;
    return anycase_status(program) == ANYCASE_OK ? status : (int)anycase_status(program);
}
