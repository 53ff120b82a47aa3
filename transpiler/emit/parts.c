// The program's own files in a project: a C file and a header for each part of its plan.

#include "emit/parts.h"

#include "base/files.h"
#include "emit/outline.h"
#include "emit/printer.h"

#include <ctype.h>
#include <string.h>

typedef struct PartsRequest {
    const char *runtime_header; // As the files include it.
    const char *closing, *outside;
    bool is_whole;
} PartsRequest;

// A header with one of these names would hide the system's, or a file of ours.
static const char TAKEN[] =
    "stubs open_stubs shared_types runtime board assert ctype errno float limits locale math "
    "setjmp "
    "signal stdarg stdbool stddef stdint stdio stdlib string strings time dirent dlfcn fcntl "
    "features poll termios unistd";

const char *emit_file_name(Arena *arena, const Source *source) {
    char *name = arena_printf(arena, "%s", file_stem(arena, source->path));
    for (char *at = name; *at != '\0'; at++) {
        if (!text_is_word_char(*at) && (at == name || strchr("+-.", *at) == NULL)) {
            *at = '_';
        }
    }
    return *name != '\0' ? name : "program";
}

// Names differ in more than the case of their letters, for the file systems that ignore that.
static void name_part(Arena *arena, Part *part, Map *taken) {
    const char *stem = emit_file_name(arena, part->module->source);
    const char *key = text_lowercase(arena, stem, strlen(stem));
    part->name = stem;
    for (int number = 2; text_lists(TAKEN, key) || map_get(taken, key) != NULL; number++) {
        part->name = arena_printf(arena, "%s_%d", stem, number);
        key = text_lowercase(arena, part->name, strlen(part->name));
    }
    map_put(arena, taken, key, part);
}

static void name_parts(const Plan *plan) {
    Map taken = {0};
    plan->stubs->name = "stubs";
    plan->shared->name = "shared_types";
    if (plan->main->name == NULL) {
        name_part(plan->arena, plan->main, &taken);
    }
    VEC_EACH (part, plan->parts) {
        if ((*part)->name == NULL) {
            name_part(plan->arena, *part, &taken);
        }
    }
}

static void add_title(Text *out, const Ir *ir, const Plan *plan, const Part *part, bool is_header) {
    if (part->module == NULL) {
        text_add(out,
                 part == plan->shared ? "/* Types and constants that several modules share. */\n"
                 : is_header
                     ? "/* What hand-written C supplies, and what it uses of the program. */\n"
                     : "/* Stubs. Each traps, until a file that --link names defines it. */\n");
        return;
    }
    const char *name = file_base_name(part->module->source->path);
    text_add(out, is_header ? "/* What other modules use of " : "/* ");
    emit_comment_text(out, name, strlen(name));
    if (is_header) {
        text_add(out, ". */\n");
        return;
    }
    text_printf(out, ", translated from %s by anycase. */\n", ir->language);
    emit_gap(out);
    emit_comments(out, part->module->heading, 0);
}

static bool is_included_by_header(const Part *part, const Part *other) {
    VEC_EACH (each, part->header_needs) {
        if (*each == other) {
            return true;
        }
    }
    return false;
}

// The source file has one section, in the source's order.
typedef enum { SOURCE, DESCRIPTIONS, VARIABLES, ROUTINES } Section;

static Section section_of(const Chunk *chunk) {
    return !chunk->is_public || chunk->kind == CHUNK_DEFINITION ? SOURCE
           : chunk->kind == CHUNK_DESCRIPTION                   ? DESCRIPTIONS
           : chunk->subject.variable != NULL                    ? VARIABLES
                                                                : ROUTINES;
}

// Returns whether there were any.
static bool add_chunks(Text *out, const Plan *plan, const Part *part, Section section) {
    bool has_any = false;
    VEC_EACH (each, plan->outline.chunks) {
        const Chunk *chunk = *each;
        if (chunk->home == part && section_of(chunk) == section) {
            if (!has_any || (*chunk->text == '\n' && section <= DESCRIPTIONS)) {
                emit_gap(out);
            }
            text_add(out, chunk->text + (*chunk->text == '\n'));
            has_any = true;
        }
    }
    return has_any;
}

// Small letters stand for what a macro's name cannot have, so that no two parts have one guard.
static const char *guard_of(Arena *arena, const Part *part) {
    static const char marks[] = "+-.";
    char *guard = arena_printf(arena, "RT_%s_H_", part->name);
    for (char *at = guard; *at != '\0'; at++) {
        const char *mark = strchr(marks, *at);
        *at = (char)(mark != NULL ? "pmd"[mark - marks] : toupper((unsigned char)*at));
    }
    return guard;
}

static void add_file(CFiles *files, const Part *part, const char *extension, Text text) {
    while (text.length > 1 && text.bytes[text.length - 2] == '\n') {
        text.bytes[--text.length] = '\0';
    }
    CFile file = {arena_printf(text.arena, "%s%s", part->name, extension), text_new(text.arena),
                  false};
    text_add(&file.text, emit_aligned(text.arena, text.bytes));
    VEC_PUSH(text.arena, *files, file);
}

static void add_header(CFiles *files, const Ir *ir, const Plan *plan, const Part *part,
                       const PartsRequest *request) {
    Text out = text_new(plan->arena);
    const char *guard = guard_of(plan->arena, part);
    add_title(&out, ir, plan, part, true);
    text_printf(&out, "#ifndef %s\n#define %s\n\n#include \"%s\"\n", guard, guard,
                request->runtime_header);
    VEC_EACH (other, part->header_needs) {
        text_printf(&out, "#include \"%s.h\"\n", (*other)->name);
    }
    bool has_any = add_chunks(&out, plan, part, DESCRIPTIONS);
    has_any |= add_chunks(&out, plan, part, VARIABLES);
    has_any |= add_chunks(&out, plan, part, ROUTINES);
    if (has_any || part->module != NULL ||
        (part == plan->stubs && (*request->outside != '\0' || request->is_whole))) {
        emit_gap(&out);
        text_add(&out, "#endif\n");
        add_file(files, part, ".h", out);
    }
}

static void add_source(CFiles *files, const Ir *ir, const Plan *plan, const Part *part,
                       const PartsRequest *request) {
    Text out = text_new(plan->arena);
    add_title(&out, ir, plan, part, false);
    emit_gap(&out);
    text_printf(&out, "#include \"%s.h\"\n\n", part->name);
    VEC_EACH (other, part->source_needs) {
        if (!is_included_by_header(part, *other)) {
            text_printf(&out, "#include \"%s.h\"\n", (*other)->name);
        }
    }
    const bool has_any = add_chunks(&out, plan, part, SOURCE);
    if (part == plan->main) {
        emit_gap(&out);
        text_printf(&out, "%s%s", ir->marks_lines ? "#line 1 \"anycase runtime\"\n" : "",
                    request->closing);
    }
    if (has_any || part->module != NULL || part == plan->main) {
        add_file(files, part, ".c", out);
    }
}

bool emit_includes_header(const Source *link) {
    return strstr(link->text, "\"stubs.h\"") != NULL || strstr(link->text, "/stubs.h\"") != NULL;
}

static const char *outside_text(const Ir *ir) {
    Text text = text_new(ir->arena);
    VEC_EACH (link, ir->links) {
        if (emit_includes_header(*link)) {
            text_printf(&text, "%s\n", (*link)->text);
        }
    }
    return text.bytes;
}

bool emit_is_header_wanted(const Ir *ir) {
    return *outside_text(ir) != '\0';
}

CFiles emit_parts(CProgram program, bool is_whole) {
    Ir *ir = program.ir;
    const char *outside = outside_text(ir);
    const CProject frame =
        emit_project((CProgram){ir, arena_printf(ir->arena, "%s%s", program.text, outside)});
    const PartsRequest *request = &(PartsRequest){is_whole ? "runtime.h" : "runtime/runtime.h",
                                                  frame.closing.bytes, outside, is_whole};
    const Plan plan = emit_plan(ir, request->closing, outside, is_whole);
    CFiles files = {0};
    name_parts(&plan);
    add_source(&files, ir, &plan, plan.main, request);
    VEC_EACH (part, plan.parts) {
        if (*part != plan.main) {
            add_source(&files, ir, &plan, *part, request);
        }
        add_header(&files, ir, &plan, *part, request);
    }
    VEC_PUSH(ir->arena, files, (CFile){request->runtime_header, frame.interface, false});
    VEC_PUSH(ir->arena, files,
             (CFile){is_whole ? "runtime.c" : "runtime/runtime.c", frame.runtime, false});
    return files;
}
