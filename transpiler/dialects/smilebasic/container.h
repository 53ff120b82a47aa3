// Files as a console keeps them: a header, a body that may be compressed, and project archives.
#pragma once

#include "dialects/dialects.h"

typedef struct Member {
    const char *name; // With the letter for its type, as in TMAIN.PRG.
    const char *bytes;
    size_t size;
} Member;

typedef struct Container {
    bool is_sb3;
    VEC(Member) members;
    const Member *entry; // The main program, if it is an archive.
} Container;

// A string in a console's file may hold a zero, a CR or a Ctrl-Z, none of which source text can.
// Unwrapping puts the noncharacter U+FDD0 plus its code in its place, which in UTF-8 is these two
// bytes and then STAND_IN_BASE plus the code.
#define STAND_IN_PREFIX "\xEF\xB7"
enum { STAND_IN_BASE = 0x90 };

// A project's text file, in any letter case; NULL if there is none.
const Member *smile_member(const Container *container, const char *name);
