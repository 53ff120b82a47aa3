#include "base/ranges.h"

#include <string.h>

bool range_is_empty(Range range) {
    return range.low > range.high;
}

bool range_has(Range range, int64_t value) {
    return value >= range.low && value <= range.high;
}

bool range_covers(Range outer, Range inner) {
    return range_is_empty(inner) || (outer.low <= inner.low && inner.high <= outer.high);
}

Range range_intersect(Range a, Range b) {
    return (Range){a.low > b.low ? a.low : b.low, a.high < b.high ? a.high : b.high};
}

Range range_hull(Range a, Range b) {
    if (range_is_empty(a) || range_is_empty(b)) {
        return range_is_empty(a) ? b : a;
    }
    return (Range){a.low < b.low ? a.low : b.low, a.high > b.high ? a.high : b.high};
}

uint64_t range_size(Range range) {
    if (range_is_empty(range)) {
        return 0;
    }
    const uint64_t span = (uint64_t)range.high - (uint64_t)range.low;
    return span == UINT64_MAX ? span : span + 1;
}

// The index of the first range that ends at or after `value`.
static uint32_t first_reaching(const RangeSet *set, int64_t value) {
    uint32_t low = 0;
    uint32_t high = set->count;
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        if (set->items[middle].high < value) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

void ranges_add(Arena *arena, RangeSet *set, Range range) {
    if (range_is_empty(range)) {
        return;
    }
    const Range touching = {range.low - (range.low > INT64_MIN),
                            range.high + (range.high < INT64_MAX)};
    const uint32_t first = first_reaching(set, touching.low);
    uint32_t end = first;
    for (; end < set->count && set->items[end].low <= touching.high; end++) {
        range = range_hull(range, set->items[end]);
    }
    const uint32_t following = set->count - end;
    VEC_PUSH(arena, *set, range); // Only to make room.
    memmove(&set->items[first + 1], &set->items[end], following * sizeof(Range));
    set->items[first] = range;
    set->count = first + 1 + following;
}

RangeSet ranges_subtract(Arena *arena, Range range, const RangeSet *set) {
    RangeSet rest = {0};
    if (range_is_empty(range)) {
        return rest;
    }
    for (uint32_t i = first_reaching(set, range.low);
         i < set->count && set->items[i].low <= range.high; i++) {
        const Range taken = set->items[i];
        if (taken.low > range.low) {
            VEC_PUSH(arena, rest, (Range){range.low, taken.low - 1});
        }
        if (taken.high >= range.high) {
            return rest;
        }
        range.low = taken.high + 1;
    }
    VEC_PUSH(arena, rest, range);
    return rest;
}

Range ranges_first_overlap(const RangeSet *set, Range range) {
    const uint32_t index = first_reaching(set, range.low);
    return index < set->count ? range_intersect(set->items[index], range) : (Range){1, 0};
}

static RangeSet merged(Arena *arena, const RangeSet *a, const RangeSet *b) {
    RangeSet both = {0};
    for (uint32_t i = 0, j = 0; i < a->count || j < b->count;) {
        const bool takes_a = j == b->count || (i < a->count && a->items[i].low < b->items[j].low);
        ranges_add(arena, &both, takes_a ? a->items[i++] : b->items[j++]);
    }
    return both;
}

void pile_add(Arena *arena, RangePile *pile, Range range) {
    enum { LONGEST_UNMERGED = 512 };
    if (pile->count == 0 || VEC_LAST(*pile).count >= LONGEST_UNMERGED) {
        while (pile->count > 1 && pile->items[pile->count - 2].count < 2 * VEC_LAST(*pile).count) {
            RangeSet *older = &pile->items[--pile->count - 1];
            *older = merged(arena, older, older + 1);
        }
        VEC_PUSH(arena, *pile, (RangeSet){0});
    }
    ranges_add(arena, &VEC_LAST(*pile), range);
}

static void add_rest(Arena *arena, Range range, const RangePile *pile, uint32_t level,
                     RangeSet *rest) {
    while (level < pile->count &&
           range_is_empty(ranges_first_overlap(&pile->items[level], range))) {
        level++;
    }
    if (level == pile->count) {
        ranges_add(arena, rest, range);
        return;
    }
    const RangeSet parts = ranges_subtract(arena, range, &pile->items[level]);
    VEC_EACH (part, parts) {
        add_rest(arena, *part, pile, level + 1, rest);
    }
}

RangeSet pile_subtract(Arena *arena, Range range, const RangePile *pile) {
    RangeSet rest = {0};
    add_rest(arena, range, pile, 0, &rest);
    return rest;
}

Range pile_first_overlap(const RangePile *pile, Range range) {
    Range first = {1, 0};
    VEC_EACH (set, *pile) {
        const Range shared = ranges_first_overlap(set, range);
        if (!range_is_empty(shared) && (range_is_empty(first) || shared.low < first.low)) {
            first = shared;
        }
    }
    return first;
}
