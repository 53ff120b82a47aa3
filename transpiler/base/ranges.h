// Inclusive integer intervals, and sets of them. No operation lists an interval's values.
#pragma once

#include "base/arena.h"

// Empty when low > high.
typedef struct Range {
    int64_t low, high;
} Range;

bool range_is_empty(Range range);
bool range_has(Range range, int64_t value);
bool range_covers(Range outer, Range inner);
Range range_intersect(Range a, Range b);
// The smallest range that covers both.
Range range_hull(Range a, Range b);
// The number of values, or UINT64_MAX if there are more.
uint64_t range_size(Range range);

// Sorted ranges that neither overlap nor touch. A zeroed RangeSet is empty and ready.
typedef VEC(Range) RangeSet;

// It moves all the ranges above the new one.
void ranges_add(Arena *arena, RangeSet *set, Range range);
// The values of `range` that are not in `set`.
RangeSet ranges_subtract(Arena *arena, Range range, const RangeSet *set);
// The lowest run of values that `range` shares with `set`; empty if they share none.
Range ranges_first_overlap(const RangeSet *set, Range range);

// A set that many ranges are added to, in any order. In one sorted array that would take quadratic
// time, so it has several, each twice as long as the last. A zeroed one is empty and ready.
typedef VEC(RangeSet) RangePile;

void pile_add(Arena *arena, RangePile *pile, Range range);
// As the two above, but the second may give only the start of that run.
RangeSet pile_subtract(Arena *arena, Range range, const RangePile *pile);
Range pile_first_overlap(const RangePile *pile, Range range);
