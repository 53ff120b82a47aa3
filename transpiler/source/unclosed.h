// A block that lacks its end takes the next one, and the parser fails far later. The indentation
// tells where the end was meant to be.
#pragma once

#include "source/syntax.h"

typedef struct OpenBlock {
    const SyntaxBlock *kind;
    Span opener;
    uint32_t line; // An index into Unclosed.lines.
} OpenBlock;

typedef struct TokenLine {
    Span first; // Its first token.
    uint32_t indentation;
} TokenLine;

// Zeroed but for `kinds` and `arena`, it is ready.
typedef struct Unclosed {
    const SyntaxBlock *kinds;
    Arena *arena;
    VEC(OpenBlock) open;
    VEC(TokenLine) lines;
    uint32_t line_end;
    OpenBlock suspect;
} Unclosed;

// Takes each token that parses.
void unclosed_see(Unclosed *unclosed, const char *token_name, Span token);
// For a parse that lacks the token of this name. Returns whether that has been explained.
bool unclosed_report(const Unclosed *unclosed, const char *token_name, Diagnostics *diagnostics);
