// Lines up the comments at the ends of neighbouring lines of finished C.

#include "emit/printer.h"

#include <string.h>

enum { MOST_PADDING = 28, COLUMNS_OF_COMMENTS = 2 };

// A line of code, with any further lines that its last comment takes.
typedef struct Line {
    const char *begin, *end;
    const char *comment; // The one to line up, or NULL.
    size_t indent, column, width_of_rest;
} Line;

static const char *past_token(const char *at) {
    if (at[0] == '/' && at[1] == '*') {
        const char *closer = strstr(at + 2, "*/");
        return closer != NULL ? closer + 2 : at + strlen(at);
    }
    const char first = *at++;
    while ((first == '"' || first == '\'') && *at != '\0' && *at++ != first) {
        at += at[-1] == '\\' && *at != '\0';
    }
    return at;
}

// `skipped` comments on the line come before the one that counts.
static Line read_line(const char *text, int skipped) {
    Line line = {.begin = text, .indent = strspn(text, " ")};
    const char *at = text + line.indent;
    char last = '{'; // Of the code.
    int count = 0;
    for (; *at != '\0' && *at != '\n'; at = past_token(at)) {
        if (at[0] != '/' || at[1] != '*') {
            if (*at != ' ') {
                last = *at;
                line.comment = NULL;
                count = 0;
            }
        } else if (count++ == skipped && strchr("{}", last) == NULL) {
            line.comment = at;
        }
    }
    line.end = at + (*at == '\n');
    if (line.comment != NULL) {
        line.column = text_count_characters(text, (size_t)(line.comment - text));
        line.width_of_rest =
            emit_right_edge(line.comment, (size_t)(at - line.comment), line.column) - line.column;
    }
    return line;
}

// Finds the lines from `text` on that share a column, and returns their end.
static const char *find_run(const char *text, int skipped, size_t *column) {
    const Line first = read_line(text, skipped);
    size_t least = *column = first.column;
    size_t widest = first.width_of_rest;
    for (text = first.end; first.comment != NULL && *text != '\0' && *text != '\n';) {
        const Line line = read_line(text, skipped);
        if (line.indent != first.indent || text[line.indent] == '/') {
            break;
        }
        if (line.comment != NULL) {
            const size_t most = line.column > *column ? line.column : *column;
            least = line.column < least ? line.column : least;
            widest = line.width_of_rest > widest ? line.width_of_rest : widest;
            if (most - least > MOST_PADDING || most + widest > WIDTH) {
                break;
            }
            *column = most;
        }
        text = line.end;
    }
    return text;
}

static void add_moved(Text *out, Line line, size_t column) {
    const char *at = line.comment != NULL ? line.comment : line.end;
    text_add_bytes(out, line.begin, (size_t)(at - line.begin));
    while (at < line.end) {
        const size_t length = strcspn(at, "\n");
        emit_spaces(out, length > 0 ? column - line.column : 0);
        text_add_bytes(out, at, length + (at[length] == '\n'));
        at += length + (at[length] == '\n');
    }
}

// The text itself, unless a comment has to move.
static const char *align_column(Arena *arena, const char *text, int skipped) {
    Text out = text_new(arena);
    const char *copied = text;
    for (const char *next = NULL; (next = strstr(text, "/*")) != NULL;) {
        while (next > text && next[-1] != '\n') {
            next--;
        }
        text = next;
        size_t column = 0;
        for (const char *end = find_run(text, skipped, &column); text < end;) {
            const Line line = read_line(text, skipped);
            if (line.comment != NULL && line.column != column) {
                text_reserve(&out, out.length == 0 ? strlen(copied) : 0);
                text_add_bytes(&out, copied, (size_t)(line.begin - copied));
                add_moved(&out, line, column);
                copied = line.end;
            }
            text = line.end;
        }
    }
    if (out.length > 0) {
        text_add(&out, copied);
    }
    return out.length > 0 ? out.bytes : copied;
}

const char *emit_aligned(Arena *arena, const char *text) {
    for (int skipped = 0; skipped < COLUMNS_OF_COMMENTS; skipped++) {
        text = align_column(arena_scratch(arena, SCRATCH_STAGE), text, skipped);
    }
    return arena_copy(arena, text, strlen(text));
}
