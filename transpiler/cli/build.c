#include "cli/cli.h"

#include "base/files.h"

#include <string.h>

static const char *usual_extension(const AnycaseOptions *options) {
    if (options->target != NULL && strcmp(options->target, "custom") == 0) {
        return options->links != NULL && *options->links != NULL ? "" : ".o";
    }
    const char *target = options->target != NULL ? options->target
                         : options->mcu != NULL  ? ""
                                                 : "host";
    return strcmp(target, "host") == 0 ? "" : strcmp(target, "propeller") == 0 ? ".binary" : ".elf";
}

static const char *describe_usage(Arena *arena, AnycaseUsage usage) {
    if (usage.flash_size == 0) {
        return arena_printf(arena, "%s: RAM %lu of %lu bytes (%.1f%%)\n", usage.chip, usage.ram,
                            usage.ram_size, 100.0 * (double)usage.ram / (double)usage.ram_size);
    }
    return arena_printf(
        arena, "%s: flash %lu of %lu bytes (%.1f%%), RAM %lu of %lu bytes (%.1f%%)\n", usage.chip,
        usage.flash, usage.flash_size, 100.0 * (double)usage.flash / (double)usage.flash_size,
        usage.ram, usage.ram_size, 100.0 * (double)usage.ram / (double)usage.ram_size);
}

static int build(const Invocation *invocation) {
    const char *file = invocation->files[0];
    Arena arena = {0};
    const char *output = invocation->output;
    if (output == NULL) {
        output = strcmp(file, "-") == 0 ? "a.out" : file_stem(&arena, file);
        output = invocation->options.is_library
                     ? arena_printf(&arena, "lib%s.a", strcmp(file, "-") == 0 ? "stdin" : output)
                     : arena_printf(&arena, "%s%s", output, usual_extension(&invocation->options));
    }
    AnycaseProgram *program = anycase_load_file(&invocation->options, file);
    anycase_build(program, output);
    int status = cli_finish_output(invocation, program, output);
    if (anycase_usage(program).chip != NULL) {
        status = cli_print(program, describe_usage(&arena, anycase_usage(program)));
    }
    cli_list_stubs(invocation, program);
    anycase_free(program);
    arena_free(&arena);
    return status;
}

const Command CLI_BUILD = {"build", build, .takes_output = true};
