// At a syntax error, tries every way to insert, replace or delete one of the last few tokens. The
// repair that lets parsing go furthest is the likeliest mistake.
#pragma once

#include "source/automaton.h"
#include "source/unclosed.h"

enum { HISTORY = 4 }; // How many tokens back a repair may be.

// A moment between two tokens.
typedef struct Moment {
    const ParseStack *stack;
    uint32_t offset; // The end of the token before.
} Moment;

// In order of preference among repairs that go equally far.
typedef enum { RESPELL, INSERT, DELETE, REPLACE, INSERT_TWO } Edit;

typedef struct Repair {
    Edit edit;
    int tokens_back;
    Moment moment;
    Token token;             // The token at `moment`.
    uint16_t symbol, second; // What is put there.
    int progress;
} Repair;

typedef VEC(Repair) Repairs;

// A parse that has stopped at an error.
typedef struct Replay {
    const Grammar *grammar;
    const Source *source;
    Diagnostics *diagnostics;
    Automaton main, trial; // They differ in their arenas: a trial's stacks are dropped.
    Moment history[HISTORY];
    int remembered; // history[0] is the present.
    Token culprit;
    Unclosed unclosed;
} Replay;

// How many tokens past the culprit parse from `moment`.
int repair_follow(const Replay *replay, Moment moment, int limit);
bool repair_inserts(const Repair *repair);
Moment repair_apply(const Automaton *automaton, const Repair *repair);
// How to name an expected token; NULL if it is not worth suggesting.
const char *repair_describe(const Replay *replay, const ParseStack *stack, uint16_t symbol);
// Lower is likelier; -1 if the grammar does not list the token.
int repair_likelihood(const Replay *replay, uint16_t symbol);
Repairs repairs_find(const Replay *replay);
const Repair *repairs_best(const Replay *replay, const Repairs *repairs);
