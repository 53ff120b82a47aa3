// Lines, wrapping and comments.

#include "emit/printer.h"

#include <string.h>

enum { INDENT = 4, WIDTH = 100, NARROWEST = 40, SHORT_GROUP = 24, MOST_GROUPS = 32 };

static void add_spaces(Text *out, size_t count) {
    for (; count > 0; count--) {
        text_add_char(out, ' ');
    }
}

// The width of the text up to the next break that is not in a deeper group, or more than WIDTH.
static size_t width_to_next_break(const char *text) {
    size_t width = 0;
    int depth = 0;
    int lowest = 0;
    for (; *text != '\0' && width <= WIDTH && !(*text == *BREAK && depth == lowest); text++) {
        depth += (*text == *GROUP) - (*text == *END_GROUP);
        lowest = depth < lowest ? depth : lowest;
        width += *text != *GROUP && *text != *END_GROUP;
    }
    return width;
}

// Whether the group that has just opened is too short to be worth wrapping.
static bool is_short_group(const char *text) {
    int depth = 1;
    for (size_t width = 0; *text != '\0' && depth > 0 && width <= SHORT_GROUP; text++, width++) {
        depth += (*text == *GROUP) - (*text == *END_GROUP);
    }
    return depth == 0;
}

static void add_wrapped(Text *out, const char *line, size_t margin) {
    size_t indents[MOST_GROUPS] = {margin + INDENT};
    bool is_whole[MOST_GROUPS] = {false};
    size_t column = margin;
    for (int depth = 0; *line != '\0'; line++) {
        const size_t indent = indents[depth < MOST_GROUPS ? depth : MOST_GROUPS - 1];
        if (*line == *GROUP) {
            if (++depth < MOST_GROUPS) {
                indents[depth] = column + NARROWEST <= WIDTH ? column : indent + INDENT;
                is_whole[depth] = is_short_group(line + 1);
            }
        } else if (*line == *END_GROUP) {
            depth--;
        } else if (*line == *BREAK && depth < MOST_GROUPS && !is_whole[depth] &&
                   column > indent + INDENT && column + 1 + width_to_next_break(line + 1) > WIDTH) {
            text_add_char(out, '\n');
            add_spaces(out, indent);
            column = indent;
        } else {
            text_add_bytes(out, *line == *BREAK ? " " : line, 1);
            column++;
        }
    }
}

static size_t leading_blanks(const char *text) {
    return strspn(text, " \t");
}

// The lines after the first keep their indentation relative to each other.
static size_t common_indent(const char *text) {
    size_t least = SIZE_MAX;
    for (const char *end = strchr(text, '\n'); end != NULL; end = strchr(end + 1, '\n')) {
        const size_t blanks = leading_blanks(end + 1);
        const char first = end[1 + blanks];
        least = first != '\n' && first != '\0' && blanks < least ? blanks : least;
    }
    return least;
}

static void add_comment(Text *out, const Comment *comment, size_t margin) {
    const size_t removed = common_indent(comment->text);
    const char *line = comment->text + strspn(comment->text, " \t\n");
    const char *end = line + strlen(line);
    while (end > line && strchr(" \t\n", end[-1]) != NULL) {
        end--;
    }
    text_add(out, "/*");
    for (bool is_first = true; line < end; is_first = false) {
        const size_t whole = strcspn(line, "\n");
        size_t length = whole;
        while (length > 0 && strchr(" \t", line[length - 1]) != NULL) {
            length--;
        }
        text_add(out, is_first ? " " : "\n");
        if (length > 0) {
            const size_t skipped = is_first ? 0 : removed;
            add_spaces(out, is_first ? 0 : margin + strlen("/* "));
            emit_comment_text(out, line + skipped, length - skipped);
        }
        line += whole + (line[whole] != '\0');
    }
    text_add(out, " */");
}

// A line that stands for one of the source's is not wrapped, or its end would count as the next.
static void add_marked(Text *out, Span span, const char *line, size_t margin) {
    text_printf(out, "#line %u ", source_line(span));
    emit_quoted(out, span.source->path, strlen(span.source->path));
    text_add(out, "\n");
    add_spaces(out, margin);
    for (; *line != '\0'; line++) {
        text_add_bytes(out, *line == *BREAK ? " " : line, *line != *GROUP && *line != *END_GROUP);
    }
}

void emit_line(const Printer *printer, const char *line, const Comment *after) {
    const size_t margin = (size_t)printer->depth * INDENT;
    if (printer->ir->marks_lines && printer->span.source != NULL) {
        add_marked(printer->out, source_original(printer->span), line, margin);
    } else {
        add_spaces(printer->out, margin);
        add_wrapped(printer->out, line, margin);
    }
    for (; after != NULL; after = after->next) {
        text_add(printer->out, " ");
        add_comment(printer->out, after, margin + INDENT);
    }
    text_add(printer->out, "\n");
}

void emit_gap(Text *out) {
    // An empty text is a declaration that will follow others.
    const char *end = out->bytes + out->length;
    if (out->length < 2 ? out->length == 0 : strchr("\n{:", end[-2]) == NULL) {
        text_add(out, "\n");
    }
}

void emit_leading(const Printer *printer, const Comments *comments) {
    const size_t margin = (size_t)printer->depth * INDENT;
    for (const Comment *comment = comments->before; comment != NULL; comment = comment->next) {
        if (comment->follows_gap) {
            emit_gap(printer->out);
        }
        add_spaces(printer->out, margin);
        add_comment(printer->out, comment, margin);
        text_add(printer->out, "\n");
    }
    if (comments->follows_gap) {
        emit_gap(printer->out);
    }
}
