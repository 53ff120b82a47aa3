// EXEC, USE and LOAD. Each file that a program names is translated with it.
#include "dialects/smilebasic/tree.h"

#include "base/files.h"
#include "dialects/smilebasic/container.h"
#include "dialects/smilebasic/smilebasic.h"

#include <errno.h>
#include <string.h>
#include <strings.h>

enum { SLOTS = 6, ALL_SLOTS = (1 << SLOTS) - 1, MOST_UNITS = 256 };

Unit *smile_add_unit(Program *program, const Source *source) {
    Unit *unit = NEW(program->arena, Unit);
    unit->source = source;
    unit->number = smile_int(program, 0);
    VEC_PUSH(program->arena, program->units, unit);
    return unit;
}

static const Member *find_member(const Program *program, const char *name) {
    return program->options->container != NULL ? smile_member(program->options->container, name)
                                               : NULL;
}

// On a console's card, a text file's name has a T before it.
static const char *find_file(Program *program, const char *name) {
    Arena *arena = program->arena;
    const Member *member = find_member(program, name);
    if (member != NULL) {
        return arena_printf(arena, "%s(%s)", program->units.items[0]->source->path,
                            member->name + 1);
    }
    const IncludeSearch *search = &program->options->search;
    const char *path = include_find(arena, search, program->span.source, name, "");
    return path != NULL ? path
                        : include_find(arena, search, program->span.source,
                                       arena_printf(arena, "T%s", name), "");
}

static Unit *load_unit(Program *program, const char *name) {
    Arena *arena = program->arena;
    const Member *member = find_member(program, name);
    const char *path = find_file(program, name);
    VEC_EACH (unit, program->units) {
        const char *known = (*unit)->source->path;
        if (path != NULL && (strcmp(known, path) == 0 || file_is_same(known, path))) {
            return *unit;
        }
    }
    Text text = text_new(arena);
    if (path == NULL ||
        (member == NULL && !include_read(program->diagnostics, path, SOURCE_SIZE_LIMIT, &text))) {
        diag_warning(program->diagnostics, program->span, "missing-file",
                     "cannot read %s (%s), so loading it will fail", name,
                     strerror(path == NULL ? ENOENT : errno));
        return NULL;
    }
    if (program->units.count == MOST_UNITS) {
        diag_error(program->diagnostics, program->span, "limit",
                   "the program has more than %d files", MOST_UNITS);
        return NULL;
    }
    FileContents contents = {member != NULL ? member->bytes : text.bytes,
                             member != NULL ? member->size : text.length, NULL};
    const Source *source = smilebasic_unwrap(program->diagnostics, path, &contents)
                               ? source_decode(program->diagnostics, path, contents.bytes,
                                               contents.size, program->options->search.encoding)
                               : NULL;
    return source != NULL ? smile_add_unit(program, source) : NULL;
}

static unsigned slots_for(const Expr *slot) {
    const double number = slot->known.number;
    return slot->known.kind & KIND_NUMBER && number >= 0 && number < SLOTS ? 1U << (int)number
                                                                           : ALL_SLOTS;
}

static Expr *own_slot(Program *program) {
    int slot = 0;
    while (!(program->routine->unit->slots >> slot & 1)) {
        slot++;
    }
    return smile_int(program, slot);
}

// Moves `*name` past a prefix such as PRG1: or TXT:, and returns the slot that it names, or -1.
static int skip_type(const char **name) {
    const char *text = *name;
    const bool is_program = strncasecmp(text, "PRG", 3) == 0;
    const bool has_slot = is_program && text[3] >= '0' && text[3] <= '9' && text[4] == ':';
    *name += has_slot                                                                 ? 5
             : strncasecmp(text, "PRG:", 4) == 0 || strncasecmp(text, "TXT:", 4) == 0 ? 4
                                                                                      : 0;
    return has_slot ? text[3] - '0' : -1;
}

// In SmileBASIC 3, LOAD reads data too.
static bool loads_program(const Program *program, Exprs arguments) {
    const char *name = smile_beginning(arguments.items[0]);
    return program->version == SB4 || strncasecmp(name, "PRG", 3) == 0 ||
           (strchr(name, ':') == NULL &&
            (arguments.items[0]->known.kind != 0 || arguments.count == 1));
}

static void add_known_parts(Text *name, const Expr *expr) {
    if (expr->known.kind == KIND_STRING) {
        text_add(name, expr->known.text);
    }
    for (uint32_t i = 0;
         expr->known.kind == 0 && expr->kind == EXPR_OPERATION && expr->op == OP_ADD && i < 2;
         i++) {
        add_known_parts(name, expr->operands.items[i]);
    }
}

// A name such as FOLDER$+"LIB" is taken to be what its literal parts spell, and the program checks
// that it is. NULL if there is no such file.
static const char *file_name(Program *program, Block *block, Expr *given) {
    Text name = text_new(program->arena);
    add_known_parts(&name, given);
    const char *plain = name.bytes;
    skip_type(&plain);
    if (given->known.kind == KIND_STRING) {
        return name.bytes;
    }
    if (*plain == '\0' || find_file(program, plain) == NULL) {
        return NULL;
    }
    Stmt *check = smile_add(
        program, block, STMT_IF,
        smile_operation(program, OP_NOT_EQUAL, EXPRS(given, smile_text(program, name.bytes))));
    smile_add(
        program, &check->body, STMT_CALL,
        smile_failure(program,
                      arena_printf(program->arena,
                                   "Load failed: only %s was translated for this line", plain)));
    return name.bytes;
}

static void add_load(Program *program, Block *block, Exprs arguments, bool runs) {
    const char *name = file_name(program, block, arguments.items[0]);
    if (name == NULL && !runs) {
        arguments.count = program->version == SB3 ? 1 : arguments.count;
        diag_warning(program->diagnostics, program->span, "computed-file",
                     "this file's name is computed, so its text can be read but not run");
        smile_command(program, block, ".load_text", arguments);
        return;
    }
    if (name == NULL) {
        smile_add(program, block, STMT_CALL,
                  smile_lack(program, "a program's file name that is computed",
                             "a compiler at run time", arguments));
        return;
    }
    const int prefixed = skip_type(&name);
    Expr *slot = prefixed >= 0                                    ? smile_int(program, prefixed)
                 : program->version == SB4 && arguments.count > 1 ? arguments.items[1]
                 : runs                                           ? own_slot(program)
                                                                  : smile_int(program, 0);
    slot = slot->is_static ? slot : smile_save(program, block, "slot", slot);
    Unit *unit = load_unit(program, name);
    if (unit == NULL) {
        smile_add(program, block, STMT_CALL,
                  runs ? smile_failure(program, "Load failed")
                       : smile_call(program, ".result", EXPRS(smile_int(program, 0)), 0));
        return;
    }
    unit->slots |= slots_for(slot);
    smile_command(program, block, ".load", EXPRS(slot, unit->number));
    if (runs) {
        smile_add(program, block, STMT_RUN, slot)->unit = unit;
    } else {
        smile_command(program, block, ".result", EXPRS(smile_int(program, 1)));
    }
}

bool smile_slot_command(Program *program, Block *block, const char *name, Exprs arguments) {
    const bool uses = program->version == SB3 && strcmp(name, "USE") == 0;
    const bool runs = uses || strcmp(name, "EXEC") == 0;
    if (runs && (arguments.count == 0 || arguments.count > 2)) {
        diag_error(program->diagnostics, program->span, "argument-count",
                   "%s takes a slot or a file's name", name);
    } else if (runs && arguments.count == 1 && !smile_is_text(arguments.items[0])) {
        Expr *slot = arguments.items[0];
        smile_add(program, block, STMT_RUN,
                  slot->is_static ? slot : smile_save(program, block, "slot", slot));
    } else if (runs || (strcmp(name, "LOAD") == 0 && arguments.count > 0 &&
                        loads_program(program, arguments))) {
        add_load(program, block, arguments, runs);
    } else {
        return false;
    }
    if (uses && block->count > 0) {
        VEC_LAST(*block)->only_compiles = true;
    }
    return true;
}

// A program that runs in the slot of the one that starts it takes that one's place.
static void add_run(Program *program, Block *block, const Stmt *run, Unit *unit) {
    const Unit *own = program->routine->unit;
    if (run->only_compiles && unit == own) {
        return;
    }
    unit->is_run = true;
    smile_command(program, block, ".enter", EXPRS(run->value));
    smile_add(program, block, STMT_RESET, NULL)->unit = unit;
    if (!run->only_compiles) {
        smile_add(program, block, STMT_CALL, smile_call_def(program, unit->top, NO_EXPRS, 0));
    }
    const unsigned slots = slots_for(run->value);
    const bool replaces = !run->only_compiles && (unit == own || slots == 1 ||
                                                  (slots == own->slots && slots != ALL_SLOTS));
    smile_command(program, block, replaces ? ".halt" : ".leave", NO_EXPRS);
}

void smile_link_run(Program *program, Stmt *run) {
    if (run->unit != NULL) {
        add_run(program, &run->body, run, run->unit);
    } else {
        Stmt *select = smile_add(program, &run->body, STMT_CASE,
                                 smile_call(program, ".loaded", EXPRS(run->value), 1));
        VEC_EACH (unit, program->units) {
            if ((*unit)->slots & slots_for(run->value)) {
                add_run(program, smile_add_arm(program, select, (*unit)->number), run, *unit);
            }
        }
    }
    run->kind = STMT_BLOCK;
    run->value = NULL;
}

Unit *smile_unit_named(Program *program, const char **name) {
    const char *text = *name;
    if (text[0] < '0' || text[0] >= '0' + SLOTS || text[1] != ':') {
        return program->routine->unit;
    }
    Unit *found = NULL;
    int count = 0;
    VEC_EACH (unit, program->units) {
        if ((*unit)->slots >> (text[0] - '0') & 1) {
            found = *unit;
            count++;
        }
    }
    *name += 2;
    return count == 1 ? found : NULL;
}
