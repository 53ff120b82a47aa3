#include "source/unclosed.h"

#include <string.h>

enum { TAB = 8 };

static void see_line(Unclosed *unclosed, Span token) {
    const Span line = source_whole_line(token);
    uint32_t width = 0;
    for (const char *at = line.source->text + line.begin; *at == ' ' || *at == '\t'; at++) {
        width += *at == '\t' ? TAB - width % TAB : 1;
    }
    VEC_PUSH(unclosed->arena, unclosed->lines, (TokenLine){token, width});
    unclosed->line_end = line.end;
}

// The blocks around an unclosed one all end too far left. One that ends in its place clears it.
static void close_block(Unclosed *unclosed, Span closer) {
    const OpenBlock block = unclosed->open.items[--unclosed->open.count];
    const TokenLine line = VEC_LAST(unclosed->lines);
    const bool is_misplaced = line.first.begin == closer.begin &&
                              line.indentation < unclosed->lines.items[block.line].indentation;
    const bool holds_suspect =
        unclosed->suspect.kind != NULL && block.opener.begin < unclosed->suspect.opener.begin;
    if (is_misplaced != holds_suspect) {
        unclosed->suspect = is_misplaced ? block : (OpenBlock){0};
    }
}

void unclosed_see(Unclosed *unclosed, const char *token_name, Span token) {
    if (unclosed->lines.count == 0 || token.begin > unclosed->line_end) {
        see_line(unclosed, token);
    }
    const SyntaxBlock *inner = unclosed->open.count > 0 ? VEC_LAST(unclosed->open).kind : NULL;
    if (inner != NULL && text_lists(inner->closers, token_name)) {
        close_block(unclosed, token);
        return;
    }
    for (const SyntaxBlock *kind = unclosed->kinds; kind != NULL && kind->opener != NULL; kind++) {
        if (strcmp(kind->opener, token_name) == 0 &&
            (inner == NULL || !text_lists(inner->plain_words, token_name))) {
            VEC_PUSH(unclosed->arena, unclosed->open,
                     (OpenBlock){kind, token, unclosed->lines.count - 1});
        }
    }
}

// The first line that is no longer indented as the block's contents. Its own end is one.
static Span line_after(const Unclosed *unclosed, OpenBlock block) {
    const TokenLine *line = &unclosed->lines.items[block.line];
    const uint32_t least = line->indentation + (line[1].indentation > line->indentation);
    for (line++; line->indentation >= least;) {
        line++;
    }
    return line->first;
}

bool unclosed_report(const Unclosed *unclosed, const char *token_name, Diagnostics *diagnostics) {
    const OpenBlock block = unclosed->suspect;
    if (block.kind == NULL || !text_lists(block.kind->closers, token_name)) {
        return false;
    }
    const char *closers = block.kind->closers;
    diag_error(diagnostics, line_after(unclosed, block), "syntax",
               "expected '%.*s', which by the indentation belongs before this line",
               (int)strcspn(closers, " "), closers);
    diag_note(diagnostics, block.opener, "this '%s' is not closed", block.kind->opener);
    return true;
}
