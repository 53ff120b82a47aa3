// What the tests of firmware share.
#pragma once

#include "support/support.h"

#define SPAWN(...) test_spawn((const char *[]){__VA_ARGS__, NULL}, "")

// Writes a.bas, with this as its Main.
static inline const char *program(const char *body) {
    test_write("a.bas", test_format("Sub Main()\n%s\nEnd Sub\n", body));
    return "a.bas";
}

static inline void expect(Outcome result, int status, const char *message) {
    cr_assert(result.status == status, "status %d:\n%s", result.status, result.err);
    assert_contains(result.err, message);
}

enum { MOST_EDGES = 64 };

// The times, in seconds, at which a pin of a trace goes to 0 or 1. Returns how many. A pin's name
// has a space on each side.
size_t test_read_edges(const char *path, const char *pin, double *times, char *levels);
