// The first half of the pipeline: bytes, text, and checked IR.

#include "driver/program.h"

#include "backend/links.h"
#include "base/files.h"
#include "dialects/dialects.h"
#include "dialects/lookalikes.h"
#include "driver/stubs.h"
#include "emit/library.h"
#include "explain/explain.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static void load_text(AnycaseProgram *program, Request *request) {
    const AnycaseOptions *options = &program->options;
    Diagnostics *diagnostics = &program->diagnostics;
    const char *path = arena_printf(&program->arena, "%s", request->name);
    const char *id = options->dialect;
    if (!target_choose(diagnostics, options, &program->target)) {
        return;
    }
    if (options->is_library && !target_is_host(&program->target)) {
        diag_fail(diagnostics, FAILURE_USAGE, "--lib makes a library for the host, not for a chip");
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
                                        .is_library = options->is_library,
                                        .wants_screen = options->screenshot != NULL,
                                        .makes_stubs = options->makes_stubs,
                                        .has_dos_files = options->has_dos_files,
                                        .is_native = program->target.port != NULL &&
                                                     program->target.port->is_native,
                                        .seed = options->seed,
                                        .baud = options->baud,
                                        .search = {options->include_folders, options->encoding},
                                        .defines = options->defines,
                                        .container = contents.container};
        program->ir = dialect->translate(source, &wanted, diagnostics);
        lookalikes_report(diagnostics, dialect, source);
    }
    if (!diag_has_errors(diagnostics) && links_load(diagnostics, program->ir, options->links) &&
        options->makes_stubs) {
        stubs_settle(diagnostics, program->ir);
    }
    if (!diag_has_errors(diagnostics) && program_is_verified(program, false)) {
        explain_warn(program->ir, diagnostics);
        program->ir->library.is_wanted = options->is_library;
        emit_name_foreign(program->ir, diagnostics);
    }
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

static AnycaseProgram *load(const AnycaseOptions *options, Step *step, Request request) {
    AnycaseProgram *program = calloc(1, sizeof *program);
    if (program != NULL) {
        program->options = *options;
        program->diagnostics = (Diagnostics){.arena = &program->arena,
                                             .silenced = options->silenced_warnings,
                                             .warnings_are_errors = options->warnings_are_errors};
        program_perform(program, step, request);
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
