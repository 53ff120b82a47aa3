// LOOKUP and LOOKDOWN.
#pragma once

#include "core/run.h"

/* The plain forms count from 1, and those that end in Z from 0. A miss gives 0. */
typedef enum { SPIN_LOOKUPZ, SPIN_LOOKUP, SPIN_LOOKDOWNZ, SPIN_LOOKDOWN } spin_search_kind;

/* An array and its length. */
#define SPIN_VALUES(...)                                                                           \
    RT_ARRAY(const int32_t, __VA_ARGS__), (int32_t)RT_COUNT(int32_t, __VA_ARGS__)
#define SPIN_LOOK(kind, key, ...) spin_look(kind, key, SPIN_VALUES(__VA_ARGS__))
/* Each range is a pair of ends, in either order. */
#define SPIN_LOOK_IN_RANGES(kind, key, ...) spin_look_in_ranges(kind, key, SPIN_VALUES(__VA_ARGS__))

int32_t spin_look(spin_search_kind kind, int32_t key, const int32_t *values, int32_t count);
int32_t spin_look_in_ranges(spin_search_kind kind, int32_t key, const int32_t *ends, int32_t count);

/* A search, entry by entry, of a list that must be evaluated only up to the hit. */
typedef struct {
    int32_t key, position, found;
    spin_search_kind kind;
} spin_search;

void spin_begin_search(spin_search *search, spin_search_kind kind, int32_t key);
/* Both return whether the search is over. */
bool spin_finds(spin_search *search, int32_t value);
bool spin_finds_in_range(spin_search *search, int32_t first, int32_t last);
int32_t spin_found(const spin_search *search);
