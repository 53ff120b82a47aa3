#include "dialects/dialects.h"

#include "base/files.h"
#include "dialects/pascal/pascal.h"
#include "dialects/smilebasic/smilebasic.h"
#include "dialects/spin/spin.h"
#include "dialects/xpl0/xpl0.h"
#include "dialects/zbasic/zbasic.h"

#include <string.h>

static const Dialect DIALECTS[] = {
    {"pascal", "Pascal", ".pas .p .pp .pascal", "irie iso turbo",
     "program procedure begin uses writeln readln end.", pascal_translate, NULL},
    {"xpl0", "XPL0", ".xpl .xpl0", "xpl32 xpl16", "code proc func int include crlf intout chout",
     xpl0_translate, NULL},
    {"zbasic", "ZBasic", ".bas .pjt .bxp", "zbasic basicx",
     "sub public private option debug.print select", zbasic_translate, NULL},
    {"spin", "Spin", ".spin .spin2", "", "con obj pub pri dat _clkmode", spin_translate, NULL},
    {"smilebasic", "SmileBASIC", ".sb4 .sb3 .prg .smilebasic", "sb4 sb3 pistarter",
     "acls def print vsync wend endif endcase gosub locate xscreen gcls spset common endloop",
     smilebasic_translate, smilebasic_unwrap},
};
static const Dialect *const END = DIALECTS + COUNT_OF(DIALECTS);

// Each sign counts once, so that a long comment or a repeated name cannot decide.
static int count_signs(Arena *arena, const Dialect *dialect, const Source *source) {
    Text seen = text_new(arena);
    int count = 0;
    VEC_EACH (start, source->line_starts) {
        const char *line = source->text + *start;
        line += strspn(line, " \t");
        size_t length = 0;
        while (text_is_word_char(line[length]) || line[length] == '.') {
            length++;
        }
        const char *word = text_lowercase(arena, line, length);
        if (text_lists(dialect->signs, word) && !text_lists(seen.bytes, word)) {
            text_printf(&seen, "%s ", word);
            count++;
        }
    }
    return count;
}

static const Dialect *by_content(Arena *arena, const Source *source) {
    const Dialect *best = NULL;
    int most = 0;
    for (const Dialect *dialect = DIALECTS; dialect < END; dialect++) {
        const int count = count_signs(arena, dialect, source);
        best = count > most ? dialect : count == most ? NULL : best;
        most = count > most ? count : most;
    }
    return best;
}

static const Dialect *recognise(Arena *arena, const Source *source, const char *standard) {
    const char *extension = file_extension(source->path);
    extension = text_lowercase(arena, extension, strlen(extension));
    for (const Dialect *dialect = DIALECTS; dialect < END; dialect++) {
        if (text_lists(dialect->extensions, extension)) {
            return dialect;
        }
    }
    for (const Dialect *dialect = DIALECTS; standard != NULL && dialect < END; dialect++) {
        if (text_lists(dialect->standards, standard)) {
            return dialect;
        }
    }
    return by_content(arena, source);
}

static const Dialect *by_id(const char *id) {
    for (const Dialect *dialect = DIALECTS; dialect < END; dialect++) {
        if (strcmp(dialect->id, id) == 0) {
            return dialect;
        }
    }
    return NULL;
}

static const char *all_ids(Arena *arena) {
    Text ids = text_new(arena);
    for (const Dialect *dialect = DIALECTS; dialect < END; dialect++) {
        text_printf(&ids, "%s%s", ids.length > 0 ? "|" : "", dialect->id);
    }
    return ids.bytes;
}

bool dialect_unwrap(Diagnostics *diagnostics, const char *path, const char **id,
                    FileContents *contents) {
    for (const Dialect *dialect = DIALECTS; dialect < END; dialect++) {
        if (dialect->unwrap != NULL && (*id == NULL || by_id(*id) == dialect)) {
            if (!dialect->unwrap(diagnostics, path, contents)) {
                return false;
            }
            *id = contents->container != NULL ? dialect->id : *id;
        }
    }
    return true;
}

const Dialect *dialect_choose(Diagnostics *diagnostics, const Source *source, const char *id,
                              const char *standard) {
    Arena *arena = diagnostics->arena;
    const Dialect *dialect = id != NULL ? by_id(id) : recognise(arena, source, standard);
    if (dialect == NULL && id != NULL) {
        diag_fail(diagnostics, FAILURE_USAGE, "unknown dialect '%s'; use --dialect %s", id,
                  all_ids(arena));
    } else if (dialect == NULL) {
        diag_fail(diagnostics, FAILURE_USAGE, "cannot tell the language of %s; use --dialect %s",
                  source->path, all_ids(arena));
    } else if (standard != NULL && !text_lists(dialect->standards, standard)) {
        diag_fail(diagnostics, FAILURE_USAGE, "%s has no --std %s%s%s", dialect->name, standard,
                  *dialect->standards != '\0' ? "; it has: " : "", dialect->standards);
    } else {
        return dialect;
    }
    return NULL;
}
