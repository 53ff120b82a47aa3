// Puts into a program what it may read as it runs: its archive's files, and its own text.
#include "dialects/smilebasic/tree.h"

#include "base/files.h"
#include "dialects/smilebasic/container.h"

#include <string.h>

// Each piece is one string in C.
enum { BYTES_IN_PIECE = 2700, LONGEST_TEXT = 1000 };

static const char *base64(Arena *arena, const char *bytes, size_t size) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    Text text = text_new(arena);
    for (size_t bit = 0; bit < 8 * size; bit += 6) {
        const size_t at = bit / 8;
        const int pair = (uint8_t)bytes[at] << 8 | (at + 1 < size ? (uint8_t)bytes[at + 1] : 0);
        text_add_char(&text, digits[pair >> (10 - bit % 8) & 63]);
    }
    return text.bytes;
}

static bool is_translated(const Program *program, const Member *member) {
    const Container *container = program->options->container;
    const char *ending = arena_printf(program->arena, "(%s)", member->name + 1);
    VEC_EACH (unit, program->units) {
        if (strstr((*unit)->source->path, ending) != NULL) {
            return true;
        }
    }
    return member == container->entry;
}

static void pack_member(Program *program, const Member *member) {
    for (size_t at = 0; at < member->size; at += BYTES_IN_PIECE) {
        const size_t size = member->size - at < BYTES_IN_PIECE ? member->size - at : BYTES_IN_PIECE;
        smile_command(program, &program->loader->body, ".pack",
                      EXPRS(smile_text(program, member->name),
                            smile_text(program, base64(program->arena, member->bytes + at, size))));
    }
}

static const char *name_of(Program *program, const Unit *unit) {
    const Container *container = program->options->container;
    const char *name = file_base_name(unit->source->path);
    const char *member = container != NULL ? strrchr(name, '(') : NULL;
    if (container != NULL && container->entry != NULL && unit == program->units.items[0]) {
        return container->entry->name + 1;
    }
    return member != NULL ? arena_copy(program->arena, member + 1, strcspn(member + 1, ")")) : name;
}

// A piece is a line, or a part of a long one that ends between two characters.
static void pack_source(Program *program, const Unit *unit) {
    Expr *name = smile_text(program, name_of(program, unit));
    for (const char *next = unit->source->text; *next != '\0';) {
        size_t size = strcspn(next, "\n");
        size += next[size] == '\n';
        while (size > LONGEST_TEXT || (next[size] & 0xC0) == 0x80) {
            size--;
        }
        smile_command(
            program, &program->loader->body, ".pack_source",
            EXPRS(unit->number, name, smile_text(program, arena_copy(program->arena, next, size))));
        next += size;
    }
}

static void note_traits(void *traits, Expr *expr) {
    *(unsigned *)traits |= expr->builtin != NULL ? expr->builtin->traits : 0;
}

void smile_pack(Program *program) {
    const Container *container = program->options->container;
    unsigned traits = 0;
    smile_walk_program(program, &(Visitor){NULL, note_traits, &traits});
    program->routine = program->loader;
    program->span = program->loader->span;
    for (uint32_t i = 0; traits & READS_FILES && container != NULL && i < container->members.count;
         i++) {
        const Member *member = &container->members.items[i];
        if (*member->name != '\0' && strchr("TBG", *member->name) != NULL &&
            strncmp(member->name + 1, "@BACKUP.", strlen("@BACKUP.")) != 0 &&
            (traits & EDITS || !is_translated(program, member))) {
            pack_member(program, member);
        }
    }
    for (uint32_t i = 0; traits & EDITS && i < program->units.count; i++) {
        pack_source(program, program->units.items[i]);
    }
}
