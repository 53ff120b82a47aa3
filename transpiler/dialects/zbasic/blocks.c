// Explains a block that is not closed. The parser finds that only at a later End, and knows nothing
// of where the block began.
#include "dialects/zbasic/syntax.h"

#include <string.h>
#include <strings.h>

typedef struct BlockKind {
    const char *opener, *closer;
} BlockKind;

static const BlockKind KINDS[] = {
    {"If", "End If"},     {"Select", "End Select"},
    {"Do", "Loop"},       {"For", "Next"},
    {"While", "Wend"},    {"With", "End With"},
    {"Sub", "End Sub"},   {"Function", "End Function"},
    {"Enum", "End Enum"}, {"Structure", "End Structure"},
    {"Type", "End Type"}, {"Union", "End Union"},
};

typedef struct Block {
    const BlockKind *kind;
    Span span;
} Block;

// The text after some words, or NULL if `text` does not begin with them.
static const char *past_words(const char *text, const char *words) {
    while (text != NULL && *words != '\0') {
        const size_t length = strcspn(words, " ");
        text += strspn(text, " \t");
        text = strncasecmp(text, words, length) == 0 && !text_is_word_char(text[length])
                   ? text + length
                   : NULL;
        words += length + (words[length] == ' ');
    }
    return text;
}

// Where a statement's words end. It may go on over several lines.
static const char *end_of_statement(const char *at) {
    const char *end = at;
    for (bool is_quoted = false; *at != '\0' && (*at != '\n' || at[-1] == '_'); at++) {
        if (!is_quoted && (*at == ':' || *at == '\'')) {
            break;
        }
        is_quoted ^= *at == '"';
        end = strchr(" \t", *at) == NULL ? at + 1 : end;
    }
    return end;
}

static const BlockKind *opened_by(const char *at, const char *end) {
    static const char *const prefixes[] = {"Public", "Private", "Else"};
    for (size_t i = 0; i < COUNT_OF(prefixes); i++) {
        at = past_words(at, prefixes[i]) != NULL ? past_words(at, prefixes[i]) : at;
    }
    for (const BlockKind *kind = KINDS; kind < KINDS + COUNT_OF(KINDS); kind++) {
        if (past_words(at, kind->opener) != NULL &&
            (kind != KINDS || (end - at > 4 && past_words(end - 4, "Then")))) {
            return kind;
        }
    }
    return NULL;
}

static const BlockKind *closed_by(const char *at) {
    for (const BlockKind *kind = KINDS; kind < KINDS + COUNT_OF(KINDS); kind++) {
        if (past_words(at, kind->closer) != NULL) {
            return kind;
        }
    }
    return NULL;
}

static void report_unclosed(Diagnostics *diagnostics, Block block) {
    const bool follows_else =
        past_words(block.span.source->text + block.span.begin, "Else") != NULL;
    diag_error(diagnostics, block.span, "unclosed-block", "this '%s' has no '%s'%s",
               block.kind->opener, block.kind->closer,
               follows_else ? "; 'ElseIf', in one word, needs none" : "");
}

bool zbasic_explain_blocks(const Source *source, const char *text, uint32_t before,
                           Diagnostics *diagnostics) {
    VEC(Block) open = {0};
    for (const char *at = text + strspn(text, " \t\n");
         *at != '\0' && (uint32_t)(at - text) <= before;) {
        const char *end = end_of_statement(at);
        const Span span = {source, (uint32_t)(at - text), (uint32_t)(end - text)};
        const BlockKind *closed = closed_by(at);
        const BlockKind *opened = opened_by(at, end);
        uint32_t depth = open.count;
        while (closed != NULL && depth > 0 && open.items[depth - 1].kind != closed) {
            depth--;
        }
        const bool is_procedure = opened != NULL && text_lists("Sub Function", opened->opener);
        if (past_words(at, "EndIf") != NULL || (closed != NULL && depth == 0)) {
            diag_error(diagnostics, span, "syntax",
                       closed ? "there is no '%s' for this to end" : "'End %s' is two words",
                       closed ? closed->opener : "If");
            if (closed != NULL && open.count > 0) {
                diag_note(diagnostics, VEC_LAST(open).span, "this is open, and ends with '%s'",
                          VEC_LAST(open).kind->closer);
            }
            return true;
        }
        if (open.count > 0 && (depth < open.count || is_procedure)) {
            report_unclosed(diagnostics, VEC_LAST(open));
            return true;
        }
        open.count -= closed != NULL;
        if (opened != NULL) {
            VEC_PUSH(diagnostics->arena, open, (Block){opened, span});
        }
        at = end + strspn(end, " \t");
        at += *at == '\'' ? strcspn(at, "\n") : 0;
        at += strspn(at, " \t\n:");
    }
    const bool is_at_end = text[before + strspn(text + before, " \t\n")] == '\0';
    if (is_at_end && open.count > 0) {
        report_unclosed(diagnostics, VEC_LAST(open));
    }
    return is_at_end && open.count > 0;
}
