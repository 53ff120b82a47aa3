#include "driver/stubs.h"

#include "base/c_tokens.h"
#include "base/files.h"
#include "base/map.h"
#include "driver/externals.h"
#include "driver/program.h"
#include "emit/names.h"
#include "ir/foreign.h"
#include "ir/stubs.h"

#include <string.h>

// Adds the functions that a C file defines: a name, its parameters and a brace, outside all others.
static void find_definitions(Arena *arena, const char *text, Map *defined) {
    CToken name = {0};
    CToken previous = {0};
    int depth = 0;
    for (CToken token = c_token_next(&text); token.kind != C_END; token = c_token_next(&text)) {
        const char mark = (char)(token.kind == C_MARK ? *token.text : '\0');
        if (depth == 0 && mark == '(' && previous.kind == C_NAME) {
            name = previous;
        } else if (depth == 0 && mark == '{' && name.length > 0 && *previous.text == ')') {
            map_put(arena, defined, arena_copy(arena, name.text, name.length), name.text);
        }
        depth += (mark == '(' || mark == '{') - (depth > 0 && (mark == ')' || mark == '}'));
        previous = token.kind == C_COMMENT ? previous : token;
    }
}

// A stub would hide a routine of C's library, so there is none for one that may come from there.
static void stub_externals(Ir *ir, const Map *defined) {
    VEC_EACH (each, ir->imports) {
        const IrForeign *foreign = *each;
        if (map_get(defined, foreign->name) == NULL &&
            (foreign->elsewhere != NULL || !externals_has_c(foreign->name))) {
            ir_make_stub(ir, foreign->routine, foreign->span,
                         "no linked file defines this external routine");
        }
    }
}

// The program's other names yield to these, so that hand-written C can rely on them.
static void choose_name(Ir *ir, IrRoutine *stub, Map *taken) {
    const IrName *name = &stub->name;
    const char *stem = name->wanted;
    if (map_get(taken, emit_identifier(ir->arena, stem)) != NULL && name->scope != NULL) {
        stem = arena_printf(ir->arena, "%s_%s", name->scope, stem);
    }
    stem = emit_identifier(ir->arena, stem);
    stem = emit_is_reserved(stem) ? arena_printf(ir->arena, "%s_stub", stem) : stem;
    stub->name.c = stem;
    for (int number = 2; map_get(taken, name->c) != NULL; number++) {
        stub->name.c = arena_printf(ir->arena, "%s_%d", stem, number);
    }
    map_put(ir->arena, taken, name->c, stub);
}

void stubs_settle(Diagnostics *diagnostics, Ir *ir) {
    Map defined = {0};
    Map taken = {0};
    VEC_EACH (link, ir->links) {
        find_definitions(ir->arena, (*link)->text, &defined);
    }
    stub_externals(ir, &defined);
    ir_gather_stubs(ir);
    VEC_EACH (routine, ir->routines) {
        if ((*routine)->name.c != NULL) {
            map_put(ir->arena, &taken, (*routine)->name.c, *routine);
        }
    }
    VEC_EACH (each, ir->routines) {
        IrRoutine *routine = *each;
        IrStub *stub = routine->stub;
        if (stub == NULL) {
            continue;
        }
        if (routine->name.c == NULL) {
            choose_name(ir, routine, &taken);
        }
        ir_finish_stub(ir, routine);
        stub->is_supplied = map_get(&defined, routine->name.c) != NULL;
        if (!stub->is_supplied) {
            diag_warning(diagnostics, stub->original, "unsupported", "%s; the stub '%s' stands in",
                         stub->reason, routine->name.c);
        }
    }
}

static void add_stubs(Text *out, const Ir *ir, bool are_supplied, const char *heading) {
    Text lines = text_new(ir->arena);
    unsigned count = 0;
    VEC_EACH (routine, ir->routines) {
        const IrStub *stub = (*routine)->stub;
        if (stub != NULL && stub->prototype != NULL && stub->is_supplied == are_supplied) {
            const Span place = source_original(stub->original);
            text_printf(&lines, "  %s; /* %s:%u */\n", stub->prototype,
                        file_base_name(place.source->path), source_line(place));
            count++;
        }
    }
    if (count > 0) {
        text_printf(out, "%u stub%s %s:\n%s", count, count == 1 ? "" : "s", heading, lines.bytes);
    }
}

static void list(AnycaseProgram *program, Request *request) {
    Text out = text_new(&program->arena);
    add_stubs(&out, program->ir, true, "replaced by linked C");
    add_stubs(&out, program->ir, false, "to replace, in C that --link names");
    request->text = out.bytes;
}

const char *anycase_stubs(AnycaseProgram *program) {
    return program_perform(program, list, (Request){0}).text;
}
