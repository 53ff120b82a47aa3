#include "driver/externals.h"

#include "base/c_tokens.h"
#include "emit/library.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

const AnycaseFunction *externals_hosts(const AnycaseProgram *program, uint32_t number) {
    for (const AnycaseFunction *each = program->options.functions; each && each->name; each++) {
        if (strcmp(each->name, program->ir->imports.items[number]->name) == 0) {
            return each;
        }
    }
    return NULL;
}

void externals_bind(AnycaseProgram *program) {
    Ir *ir = program->ir;
    for (uint32_t i = 0; i < ir->imports.count; i++) {
        if (externals_hosts(program, i) != NULL) {
            ir_import_from_host(ir, ir->imports.items[i], (int)i);
        }
    }
}

static void *find_in_process(const char *name) {
    void *process = dlopen(NULL, RTLD_LAZY);
    void *address = process != NULL ? dlsym(process, name) : NULL;
    if (process != NULL) {
        dlclose(process);
    }
    return address;
}

bool externals_has_c(const char *name) {
    return find_in_process(name) != NULL;
}

static bool is_wanted(const IrForeign *foreign) {
    return foreign->routine->is_external && foreign->routine->stub == NULL;
}

static bool is_in_linked_c(const Ir *ir, const char *name) {
    VEC_EACH (link, ir->links) {
        const char *rest = (*link)->text;
        for (CToken token = c_token_next(&rest); token.kind != C_END; token = c_token_next(&rest)) {
            if (token.length == strlen(name) && strncmp(token.text, name, token.length) == 0) {
                return true;
            }
        }
    }
    return false;
}

bool externals_check(AnycaseProgram *program, bool is_running) {
    Ir *ir = program->ir;
    for (uint32_t i = 0; target_is_host(&program->target) && i < ir->imports.count; i++) {
        const IrForeign *foreign = ir->imports.items[i];
        if (!is_wanted(foreign) || !foreign->routine->is_used) {
            continue;
        }
        const bool is_standard = externals_has_c(foreign->name);
        if (is_standard && foreign->elsewhere != NULL && !is_in_linked_c(ir, foreign->name)) {
            diag_error(&program->diagnostics, foreign->span, "undefined-external",
                       "'%s' is meant to come from %s, so C's own %s cannot stand in; define it in "
                       "a C file, and name that with --link",
                       foreign->name, foreign->elsewhere, foreign->name);
        } else if (!is_standard && ir->links.count == 0 &&
                   (is_running || !(program->is_linking || ir->library.is_wanted))) {
            (is_running ? diag_error : diag_warning)(
                &program->diagnostics, foreign->span, "undefined-external",
                "nothing supplies the external routine '%s'; %s", foreign->name,
                program->options.functions != NULL
                    ? "the host has no function of that name"
                    : arena_printf(ir->arena, "define `%s` in a C file, and name that with --link",
                                   emit_external_prototype(ir, foreign)));
        }
    }
    return !diag_has_errors(&program->diagnostics);
}

const RuntimeSymbol *externals_symbols(AnycaseProgram *program) {
    VEC(RuntimeSymbol) symbols = {0};
    VEC_EACH (each, program->ir->imports) {
        const void *address = is_wanted(*each) ? find_in_process((*each)->name) : NULL;
        RuntimeSymbol symbol = {(*each)->name, abort, NULL}; // For one that is never called.
        if (address != NULL) {
            memcpy((void *)&symbol.function, (const void *)&address, sizeof address);
        }
        if (is_wanted(*each)) {
            VEC_PUSH(&program->arena, symbols, symbol);
        }
    }
    VEC_PUSH(&program->arena, symbols, (RuntimeSymbol){0});
    return symbols.items;
}
