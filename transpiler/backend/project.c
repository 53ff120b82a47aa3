// A folder that builds with CMake and the target's GCC alone.

#include "backend/firmware.h"

#include "backend/save.h"
#include "base/files.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

// The source's stem, as a name that CMake takes for a target.
static const char *project_name(const Ir *ir) {
    char *name =
        arena_printf(ir->arena, "%s", file_stem(ir->arena, ir->modules.items[0]->source->path));
    for (char *at = name; *at != '\0'; at++) {
        if (!text_is_word_char(*at) && (at == name || strchr("+-.", *at) == NULL)) {
            *at = '_';
        }
    }
    return *name == '\0' || text_lists("all clean help install runtime test", name) ||
                   (ir->platform.is_portable && strcmp(name, "board") == 0)
               ? arena_printf(ir->arena, "%s_program", name)
               : name;
}

static void add_links(Text *out, const Ir *ir) {
    VEC_EACH (link, ir->links) {
        char path[PATH_MAX];
        text_printf(out, "target_sources(${PROJECT_NAME} PRIVATE [==[%s]==])\n",
                    realpath((*link)->path, path) != NULL ? path : (*link)->path);
    }
}

static Text host_recipe(Arena *arena, const char *name) {
    Text out = text_new(arena);
    text_printf(&out,
                "cmake_minimum_required(VERSION 3.18)\nproject(%s C)\n\n"
                "add_executable(${PROJECT_NAME} ${PROJECT_NAME}.c runtime/runtime.c)\n"
                "target_compile_options(${PROJECT_NAME} PRIVATE\n"
                "  -O2 -fwrapv -fno-strict-aliasing -ffp-contract=off)\n"
                "target_link_libraries(${PROJECT_NAME} PRIVATE m)\n",
                name);
    return out;
}

static Text firmware_recipe(Arena *arena, const Target *target, const char *name) {
    const Chip *chip = target->chip;
    Text out = text_new(arena);
    text_printf(
        &out,
        "# Firmware for the %s.\ncmake_minimum_required(VERSION 3.18)\n"
        "set(CMAKE_SYSTEM_NAME Generic)\nset(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)\n"
        "set(CMAKE_C_COMPILER %sgcc CACHE STRING \"The C compiler\")\nproject(%s C)\n\n"
        "set(flags %s)\n",
        chip->name, chip->family->prefix, name, target_compiler_flags(arena, target));
    text_printf(
        &out,
        "add_executable(${PROJECT_NAME} ${PROJECT_NAME}.c runtime/runtime.c)\n"
        "set_target_properties(${PROJECT_NAME} PROPERTIES SUFFIX .elf)\n"
        "target_compile_options(${PROJECT_NAME} PRIVATE ${flags})\n"
        "target_link_options(${PROJECT_NAME} PRIVATE ${flags} -T${PROJECT_SOURCE_DIR}/link.ld)\n"
        "target_link_libraries(${PROJECT_NAME} PRIVATE m)\n"
        "add_custom_command(TARGET ${PROJECT_NAME} POST_BUILD\n"
        "  COMMAND ${CMAKE_OBJCOPY} -O ihex ${PROJECT_NAME}.elf ${PROJECT_NAME}.hex)\n");
    return out;
}

// The board is a library of its own, so that linked files can take its place.
static Text custom_recipe(const Ir *ir, const char *name) {
    Text out = text_new(ir->arena);
    text_printf(&out,
                "# Use it from your own project with add_subdirectory and target_link_libraries.\n"
                "cmake_minimum_required(VERSION 3.18)\nproject(%s C)\n\n",
                name);
    text_add(
        &out,
        ir->links.count == 0
            ? "add_library(${PROJECT_NAME} STATIC ${PROJECT_NAME}.c runtime/runtime.c board.c)\n"
            : "add_executable(${PROJECT_NAME} ${PROJECT_NAME}.c runtime/runtime.c)\n"
              "add_library(${PROJECT_NAME}_board STATIC board.c)\n"
              "target_link_libraries(${PROJECT_NAME} PRIVATE ${PROJECT_NAME}_board)\n");
    text_add(&out, "target_include_directories(${PROJECT_NAME} PUBLIC .)\n"
                   "target_compile_options(${PROJECT_NAME} PRIVATE\n"
                   "  -fwrapv -fno-strict-aliasing -ffp-contract=off)\n"
                   "target_link_libraries(${PROJECT_NAME} PRIVATE m)\n");
    return out;
}

static bool make_folder(Diagnostics *diagnostics, const char *path) {
    if (mkdir(path, 0777) != 0 && errno != EEXIST) {
        diag_fail(diagnostics, FAILURE_USAGE, "cannot make the folder %s: %s", path,
                  strerror(errno));
        return false;
    }
    return true;
}

// A file that someone else wrote, or that has been edited, is never replaced.
static bool may_replace(Diagnostics *diagnostics, const char *path, const Text *contents) {
    Text old = text_new(diagnostics->arena);
    if (file_read(path, contents->length + 1, &old) &&
        (old.length != contents->length || memcmp(old.bytes, contents->bytes, old.length) != 0)) {
        diag_fail(diagnostics, FAILURE_USAGE,
                  "the project would replace %s, which differs; remove it, or name another folder",
                  path);
        return false;
    }
    return true;
}

// board.c is the user's once it is there, also as C++.
static bool write_board(Diagnostics *diagnostics, CProgram program, const char *folder) {
    Arena *arena = diagnostics->arena;
    const CBoard board = emit_board(program);
    const char *source = arena_printf(arena, "%s/board.c", folder);
    return save_output(diagnostics, arena_printf(arena, "%s/board.h", folder), &board.header,
                       false) &&
           (access(source, F_OK) == 0 || access(arena_printf(arena, "%spp", source), F_OK) == 0 ||
            save_output(diagnostics, source, &board.source, false));
}

bool project_write(Diagnostics *diagnostics, const Target *target, CProgram program,
                   const char *folder) {
    Arena *arena = diagnostics->arena;
    const char *name = project_name(program.ir);
    const char *script = target->chip != NULL ? target_linker_script(arena, target, false) : NULL;
    const CProject code = emit_project(program);
    Text recipe = program.ir->platform.is_portable ? custom_recipe(program.ir, name)
                  : target->chip != NULL           ? firmware_recipe(arena, target, name)
                                                   : host_recipe(arena, name);
    add_links(&recipe, program.ir);
    const struct {
        const char *path;
        Text contents;
    } files[] = {
        {arena_printf(arena, "%s/%s.c", folder, name), code.program},
        {arena_printf(arena, "%s/runtime/runtime.h", folder), code.interface},
        {arena_printf(arena, "%s/runtime/runtime.c", folder), code.runtime},
        {arena_printf(arena, "%s/CMakeLists.txt", folder), recipe},
        {arena_printf(arena, "%s/link.ld", folder),
         {.bytes = (char *)script, .length = script != NULL ? strlen(script) : 0}},
    };
    const size_t count = COUNT_OF(files) - (script == NULL);
    bool goes_on = true;
    for (size_t i = 0; goes_on && i < count; i++) {
        goes_on = may_replace(diagnostics, files[i].path, &files[i].contents);
    }
    if (goes_on && program.ir->platform.is_portable) {
        const Text header = emit_board(program).header;
        goes_on = may_replace(diagnostics, arena_printf(arena, "%s/board.h", folder), &header);
    }
    goes_on = goes_on && make_folder(diagnostics, folder) &&
              make_folder(diagnostics, arena_printf(arena, "%s/runtime", folder));
    for (size_t i = 0; goes_on && i < count; i++) {
        goes_on = save_output(diagnostics, files[i].path, &files[i].contents, false);
    }
    return goes_on &&
           (!program.ir->platform.is_portable || write_board(diagnostics, program, folder));
}
