// Line ends, comments and indentation. A construct remembers the column of its keyword, and its
// body is every statement that starts right of that. tree-sitter's columns do not expand tabs, so
// the column of each statement is measured ahead of time: at the line end or the label before it.

#include "tree_sitter/alloc.h"
#include "tree_sitter/parser.h"

#include <stddef.h>
#include <string.h>

typedef enum { NEWLINE, BLANK, COMMENT, OPEN, ARM, CLOSE, ELSE, UNTIL, UPDATE, NEVER } Symbol;

typedef enum { ANY_WORD, ELSE_WORD, UNTIL_WORD, LOGICAL_WORD } Word;

enum { DEEPEST = 4000, TAB_STOP = 8, WORD_SIZE = sizeof "elseifnot" + 1 };

typedef struct {
    uint16_t column; // Of the next statement, from 1; 0 at the end of the file.
    uint8_t word;    // What it begins with.
    bool must_close; // No body goes on after the condition that ends a loop.
    bool has_ended;
    uint16_t depth;
    uint16_t openers[DEEPEST];
} Scanner;

// A saved state has room for this many numbers. One is a column, or RUN plus a count of levels that
// go on being indented as those before them.
enum { MOST_SAVED = 500, RUN = 0x8000 };

static uint16_t expected_opener(const uint16_t *openers, unsigned level) {
    return level < 3 ? 0 : (uint16_t)(openers[level - 1] + openers[level - 2] - openers[level - 3]);
}

// Returns how many numbers it takes.
static unsigned pack_openers(const Scanner *scanner, uint16_t saved[MOST_SAVED]) {
    unsigned count = 0;
    for (unsigned level = 0; level < scanner->depth; level++) {
        if (level < 3 || scanner->openers[level] != expected_opener(scanner->openers, level)) {
            saved[count++] = scanner->openers[level];
        } else if (saved[count - 1] < RUN) {
            saved[count++] = RUN + 1;
        } else {
            saved[count - 1]++;
        }
    }
    return count;
}

typedef struct {
    TSLexer *lexer;
    uint32_t column;
} Cursor;

static int32_t peek(const Cursor *cursor) {
    return cursor->lexer->lookahead;
}

static bool at_end(const Cursor *cursor) {
    return cursor->lexer->eof(cursor->lexer);
}

static bool at_line_end(const Cursor *cursor) {
    return peek(cursor) == '\n' || at_end(cursor);
}

static bool at_space(const Cursor *cursor) {
    return !at_line_end(cursor) && (peek(cursor) <= ' ' || peek(cursor) > '~');
}

static int32_t take(Cursor *cursor) {
    const int32_t character = peek(cursor);
    cursor->column = character == '\n'   ? 1
                     : character == '\t' ? ((cursor->column - 1) | (TAB_STOP - 1)) + 2
                                         : cursor->column + 1;
    cursor->lexer->advance(cursor->lexer, false);
    return character;
}

// Returns whether the comment is closed. `{ }` nests, and `{{ }}` does not.
static bool take_braces(Cursor *cursor) {
    take(cursor);
    const bool is_double = peek(cursor) == '{';
    for (int depth = 1; !at_end(cursor);) {
        const int32_t character = take(cursor);
        if (is_double && character == '}' && peek(cursor) == '}') {
            take(cursor);
            return true;
        }
        depth += is_double ? 0 : (character == '{') - (character == '}');
        if (depth == 0) {
            return true;
        }
    }
    return false;
}

static void take_line(Cursor *cursor) {
    while (!at_line_end(cursor)) {
        take(cursor);
    }
}

// Moves to the next token of this line. Returns whether there is one.
static bool find_token(Cursor *cursor) {
    for (;;) {
        if (at_space(cursor)) {
            take(cursor);
        } else if (peek(cursor) != '{') {
            return !at_line_end(cursor) && peek(cursor) != '\'';
        } else if (!take_braces(cursor)) {
            return true; // The error belongs here.
        }
    }
}

static Word take_word(Cursor *cursor) {
    char word[WORD_SIZE] = {0};
    for (int i = 0; i < WORD_SIZE - 1; i++) {
        const int32_t letter = peek(cursor) | ('a' - 'A');
        if ((letter < 'a' || letter > 'z') && peek(cursor) != '_' &&
            (peek(cursor) < '0' || peek(cursor) > '9')) {
            break;
        }
        word[i] = (char)letter;
        take(cursor);
    }
    if (strcmp(word, "else") == 0 || strcmp(word, "elseif") == 0 ||
        strcmp(word, "elseifnot") == 0) {
        return ELSE_WORD;
    }
    if (strcmp(word, "and") == 0 || strcmp(word, "or") == 0) {
        return LOGICAL_WORD;
    }
    return strcmp(word, "while") == 0 || strcmp(word, "until") == 0 ? UNTIL_WORD : ANY_WORD;
}

static void note_statement(Scanner *scanner, Cursor *cursor) {
    scanner->column = (uint16_t)(cursor->column < RUN ? cursor->column : RUN - 1);
    scanner->word = (uint8_t)take_word(cursor);
}

// Passes an arm's labels and their colon.
static void take_labels(Cursor *cursor) {
    for (int depth = 0; find_token(cursor) && !at_end(cursor);) {
        const int32_t character = take(cursor);
        depth += (character == '(') - (character == ')');
        if (character == ':' && depth == 0 && peek(cursor) != '=') {
            return;
        }
        while (character == '"' && !at_line_end(cursor) && take(cursor) != '"') {
        }
    }
}

static bool found(TSLexer *lexer, Symbol symbol) {
    lexer->result_symbol = (TSSymbol)symbol;
    return true;
}

static bool open_body(Scanner *scanner, TSLexer *lexer, Symbol symbol) {
    uint16_t saved[MOST_SAVED];
    if (scanner->depth == DEEPEST || pack_openers(scanner, saved) == MOST_SAVED) {
        return false;
    }
    scanner->openers[scanner->depth++] = scanner->column;
    if (symbol == ARM) {
        Cursor cursor = {lexer, 1};
        find_token(&cursor); // This is the start of a line.
        take_labels(&cursor);
        if (find_token(&cursor)) {
            note_statement(scanner, &cursor);
        }
    }
    return found(lexer, symbol);
}

// The empty tokens that stand before a line's first.
static bool scan_layout(Scanner *scanner, TSLexer *lexer, const bool *valid) {
    const uint16_t opener = scanner->depth > 0 ? scanner->openers[scanner->depth - 1] : 0;
    if (scanner->column > opener && !scanner->must_close) {
        return valid[ARM] && open_body(scanner, lexer, ARM);
    }
    if (scanner->column == opener && scanner->word == ELSE_WORD && valid[ELSE]) {
        return found(lexer, ELSE);
    }
    scanner->must_close = scanner->column == opener && scanner->word == UNTIL_WORD && valid[UNTIL];
    if (scanner->must_close) {
        return found(lexer, UNTIL);
    }
    scanner->depth -= scanner->depth > 0;
    return found(lexer, CLOSE);
}

static bool scan_line_end(Scanner *scanner, Cursor *cursor) {
    if (at_end(cursor)) {
        const bool is_first = !scanner->has_ended;
        scanner->has_ended = true;
        scanner->column = 0;
        cursor->lexer->mark_end(cursor->lexer);
        return is_first && found(cursor->lexer, NEWLINE);
    }
    take(cursor);
    cursor->lexer->mark_end(cursor->lexer);
    if (!find_token(cursor)) {
        return found(cursor->lexer, BLANK);
    }
    note_statement(scanner, cursor);
    return found(cursor->lexer, NEWLINE);
}

static bool scan_update(Cursor *cursor) {
    if (take_word(cursor) != LOGICAL_WORD) {
        return false;
    }
    while (at_space(cursor)) {
        take(cursor);
    }
    const bool has_mark = take(cursor) == '=';
    cursor->lexer->mark_end(cursor->lexer);
    return has_mark && found(cursor->lexer, UPDATE);
}

bool tree_sitter_spin_external_scanner_scan(void *payload, TSLexer *lexer, const bool *valid) {
    Scanner *scanner = payload;
    Cursor cursor = {lexer, 1};
    if (valid[NEVER]) {
        return false;
    }
    lexer->mark_end(lexer);
    if (valid[OPEN]) {
        return open_body(scanner, lexer, OPEN);
    }
    if (valid[CLOSE] && scan_layout(scanner, lexer, valid)) {
        return true;
    }
    while (at_space(&cursor)) {
        lexer->advance(lexer, true);
    }
    if (at_line_end(&cursor)) {
        return valid[NEWLINE] && scan_line_end(scanner, &cursor);
    }
    if (peek(&cursor) != '\'' && peek(&cursor) != '{') {
        return valid[UPDATE] && scan_update(&cursor);
    }
    if (peek(&cursor) == '\'') {
        take_line(&cursor);
    } else if (!take_braces(&cursor)) {
        return false;
    }
    lexer->mark_end(lexer);
    return found(lexer, COMMENT);
}

void *tree_sitter_spin_external_scanner_create(void) {
    return ts_calloc(1, sizeof(Scanner));
}

void tree_sitter_spin_external_scanner_destroy(void *payload) {
    ts_free(payload);
}

unsigned tree_sitter_spin_external_scanner_serialize(void *payload, char *buffer) {
    const Scanner *scanner = payload;
    uint16_t saved[MOST_SAVED];
    const size_t size = pack_openers(scanner, saved) * sizeof *saved;
    memcpy(buffer, scanner, offsetof(Scanner, openers));
    memcpy(buffer + offsetof(Scanner, openers), saved, size);
    return (unsigned)(offsetof(Scanner, openers) + size);
}

void tree_sitter_spin_external_scanner_deserialize(void *payload, const char *buffer,
                                                   unsigned length) {
    Scanner *scanner = payload;
    memset(scanner, 0, offsetof(Scanner, openers));
    if (length == 0) {
        return;
    }
    memcpy(scanner, buffer, offsetof(Scanner, openers));
    buffer += offsetof(Scanner, openers);
    for (unsigned level = 0; level < scanner->depth; buffer += sizeof(uint16_t)) {
        uint16_t saved = 0;
        memcpy(&saved, buffer, sizeof saved);
        if (saved < RUN) {
            scanner->openers[level++] = saved;
        }
        for (; saved > RUN; saved--, level++) {
            scanner->openers[level] = expected_opener(scanner->openers, level);
        }
    }
}
