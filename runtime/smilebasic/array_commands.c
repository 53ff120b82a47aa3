#include "smilebasic/array_commands.h"

#include "smilebasic/arrays.h"
#include "smilebasic/data.h"
#include "smilebasic/operators.h"
#include "smilebasic/strings.h"

#include <string.h>

enum { SB_MOST_SORTED = 8 };

/* No two elements are left sharing a string that was copied or filled in. */
static sb_value sb_unshared(sb_value value, rt_line at) {
    return value.type == SB_STRING ? sb_from(sb_repeat(value.as.object, 1, at)) : value;
}

static void sb_copy_items(sb_object *to, int32_t position, const sb_object *from, int32_t start,
                          int32_t count, rt_line at) {
    const size_t size = sb_item_size(to);
    if (to->type == from->type && to->type != SB_STRINGS) {
        memmove((char *)to->items + (size_t)position * size,
                (const char *)from->items + (size_t)start * size, (size_t)count * size);
        return;
    }
    for (int32_t turn = 0; turn < count; turn++) {
        const int32_t i = position > start ? count - 1 - turn : turn;
        sb_set_at(to, position + i, sb_unshared(sb_at(from, start + i, at), at), at);
    }
}

sb_value sb_copy_of(sb_object *source, sb_value start, sb_value count, rt_line at) {
    const int32_t first = sb_int_or(start, 0, at);
    if (first >= sb_max_int(sb_len(source, at), 1) || first < 0) {
        sb_fail_in(first < 0 ? "Out of range" : "Subscript out of range", "COPY", 2, at);
    }
    const int32_t length = sb_int_or(count, source->length - first, at);
    if (length < 0 || length > source->length - first) {
        sb_fail_in(length < 0 ? "Out of range" : "Subscript out of range", "COPY", 3, at);
    }
    sb_object *copy = sb_new(source->type, length, at);
    sb_copy_items(copy, 0, source, first, length, at);
    if (start.type == SB_NONE && count.type == SB_NONE) {
        copy->rank = source->rank;
        memcpy(copy->sizes, source->sizes, sizeof copy->sizes);
    }
    return sb_from(copy);
}

/* Spaces fill a gap in a string. */
static void sb_grow_to(sb_object *object, int64_t length, rt_line at) {
    const int32_t old_length = object->length;
    if (length > old_length && object->rank > 1) {
        sb_fail_in("Subscript out of range", "COPY", 0, at);
    }
    sb_splice(object, old_length, 0, length > old_length ? length - old_length : 0, at);
    for (int32_t i = old_length; object->type == SB_STRING && i < object->length; i++) {
        SB_UNITS(object)[i] = ' ';
    }
}

void sb_copy(int32_t scope, const sb_list *arguments, rt_line at) {
    const sb_value *values = SB_VALUES(arguments);
    const int32_t source = values[1].type >= SB_STRING ? 1 : 2;
    const int32_t more = arguments->length - source - 1;
    if (values[0].type < SB_STRING || more < 0 || values[source].type < SB_STRING) {
        sb_fail_in("Type mismatch", "COPY", values[0].type < SB_STRING ? 1 : 0, at);
    }
    sb_object *to = values[0].as.object;
    const sb_object *from = values[source].as.object;
    const bool reads_data = to->type != SB_STRING && from->type == SB_STRING;
    if (more > (reads_data ? 1 : 2) || (to->type == SB_STRING && from->type != SB_STRING)) {
        sb_fail_in(more > 1 ? "Wrong number of arguments" : "Type mismatch", "COPY", 0, at);
    }
    const int32_t position = source == 2 ? sb_int_or(values[1], 0, at) : 0;
    const int32_t start = more == 2 ? sb_int_or(values[source + 1], 0, at) : 0;
    if (position < 0 || start < 0) {
        sb_fail_in("Out of range", "COPY", 0, at);
    }
    const int32_t count = sb_int_or(more > 0 ? values[source + more] : sb_none(),
                                    reads_data ? to->length - position : from->length - start, at);
    if (count < 0 || (!reads_data && count > from->length - start)) {
        sb_fail_in("Subscript out of range", "COPY", 0, at);
    }
    sb_grow_to(to, (int64_t)position + count, at);
    if (reads_data) {
        sb_copy_data(to, position, count, from, scope, at);
    } else {
        sb_copy_items(to, position, from, start, count, at);
    }
}

void sb_fill(sb_array *array, sb_value value, sb_value start, sb_value count, rt_line at) {
    const int32_t first = sb_int_or(start, 0, at);
    if (first > sb_len(array, at) || first < 0) {
        sb_fail_in("Out of range", "FILL", 3, at);
    }
    const int32_t length = sb_int_or(count, array->length - first, at);
    if (length < 0 || length > array->length - first) {
        sb_fail_in("Out of range", "FILL", 4, at);
    }
    sb_keep_value(value);
    if (array->type == SB_INTS) {
        const int32_t number = sb_as_int(value, at);
        for (int32_t i = 0; i < length; i++) {
            ((int32_t *)array->items)[first + i] = number;
        }
        return;
    }
    for (int32_t i = 0; i < length; i++) {
        sb_set_at(array, first + i, sb_unshared(value, at), at);
    }
}

// ---- Sorting ----

/* Merges runs of positions from one half of `order` into the other. Returns the sorted half. */
static const int32_t *sb_sorted(const sb_array *keys, int32_t start, int32_t count, rt_line at) {
    int32_t *from = (int32_t *)sb_new(SB_INTS, (int64_t)count * 2, at)->items;
    int32_t *to = from + count;
    for (int32_t i = 0; i < count; i++) {
        from[i] = start + i;
    }
    for (int32_t run = 1; run < count; run *= 2) {
        for (int32_t out = 0; out < count;) {
            const int32_t middle = sb_min_int(out + run, count);
            const int32_t end = sb_min_int(middle + run, count);
            for (int32_t left = out, right = middle; out < end; out++) {
                const bool takes_right =
                    left == middle ||
                    (right < end &&
                     sb_order(sb_at(keys, from[right], at), sb_at(keys, from[left], at), at) < 0);
                to[out] = from[takes_right ? right++ : left++];
            }
        }
        int32_t *merged = to;
        to = from;
        from = merged;
    }
    return from;
}

static void sb_permute(sb_array *array, int32_t start, int32_t count, const int32_t *order,
                       bool is_reversed, rt_line at) {
    const size_t size = sb_item_size(array);
    char *moved = (char *)sb_new(SB_REALS, count, at)->items;
    for (int32_t i = 0; i < count; i++) {
        memcpy(moved + (size_t)(is_reversed ? count - 1 - i : i) * size,
               (char *)array->items + (size_t)order[i] * size, size);
    }
    memcpy((char *)array->items + (size_t)start * size, moved, (size_t)count * size);
}

static void sb_sort_arrays(const sb_list *arguments, bool is_reversed, rt_line at) {
    const char *name = is_reversed ? "RSORT" : "SORT";
    const sb_value *values = SB_VALUES(arguments);
    const int32_t first = values[0].type < SB_STRING ? 2 : 0;
    if (arguments->length <= first || arguments->length > first + SB_MOST_SORTED) {
        sb_fail_in("Wrong number of arguments", name, 0, at);
    }
    const sb_array *keys = sb_need_array(values[first], 1, name, first + 1, at);
    const int32_t start = first > 0 ? sb_as_int(values[0], at) : 0;
    const int32_t count = first > 0 ? sb_as_int(values[1], at) : keys->length;
    for (int32_t i = first; i < arguments->length; i++) {
        const int32_t length = sb_need_array(values[i], 1, name, i + 1, at)->length;
        if (start < 0 || start >= length || count < 0 || count > length - start) {
            sb_fail_in("Out of range", name, i + 1, at);
        }
    }
    const int32_t *order = sb_sorted(keys, start, count, at);
    for (int32_t i = first; i < arguments->length; i++) {
        sb_permute(values[i].as.object, start, count, order, is_reversed, at);
    }
}

void sb_sort(const sb_list *arguments, rt_line at) {
    sb_sort_arrays(arguments, false, at);
}

void sb_rsort(const sb_list *arguments, rt_line at) {
    sb_sort_arrays(arguments, true, at);
}

// ---- Searching ----

int32_t sb_find(sb_array *array, sb_value sought, rt_line at) {
    for (int32_t i = 0; i < sb_len(array, at); i++) {
        if (sb_order(sb_at(array, i, at), sought, at) == 0) {
            return i;
        }
    }
    return -1;
}

void sb_find_indexes(sb_array *array, sb_value sought, sb_list *results, rt_line at) {
    int32_t position = sb_find(array, sought, at);
    if (results->length != array->rank) {
        sb_fail_in("Wrong number of OUT arguments", "FIND", 0, at);
    }
    for (int32_t i = array->rank - 1; i >= 0; i--) {
        SB_VALUES(results)[i] = sb_from_int(position < 0 ? -1 : position % sb_size(array, i, at));
        position = position < 0 ? -1 : position / sb_size(array, i, at);
    }
}

static sb_value sb_extreme(const sb_array *array, bool is_least, rt_line at) {
    if (sb_len(array, at) == 0 || array->type == SB_STRINGS) {
        sb_fail_in(array->length == 0 ? "Illegal function call" : "Type mismatch",
                   is_least ? "MIN" : "MAX", 0, at);
    }
    sb_value best = sb_at(array, 0, at);
    for (int32_t i = 1; i < array->length; i++) {
        best = (is_least ? sb_min_value : sb_max_value)(best, sb_at(array, i, at), at);
    }
    return best;
}

sb_value sb_min_of(sb_array *array, rt_line at) {
    return sb_extreme(array, true, at);
}

sb_value sb_max_of(sb_array *array, rt_line at) {
    return sb_extreme(array, false, at);
}

// ---- Arithmetic ----

/* In the order of #AOPADD to #AOPCLP. */
static double sb_operate(int32_t operation, const double *p) {
    switch (operation) {
    case 0:
        return p[0] + p[1];
    case 1:
        return p[0] - p[1];
    case 2:
        return p[0] * p[1];
    case 3:
        return p[0] / p[1];
    case 4:
        return p[0] * p[1] + p[2];
    case 5:
        return p[0] * p[2] + p[1] * (1 - p[2]);
    default:
        return p[0] < p[1] ? p[1] : p[0] > p[2] ? p[2] : p[0];
    }
}

void sb_aryop(const sb_list *arguments, rt_line at) {
    const sb_value *values = SB_VALUES(arguments);
    const int32_t operation = sb_as_int(values[0], at);
    if (operation < 0 || operation > 6) {
        sb_fail_in("Out of range", "ARYOP", 1, at);
    }
    if (arguments->length != (operation < 4 ? 4 : 5)) {
        sb_fail_in("Wrong number of arguments", "ARYOP", 0, at);
    }
    sb_array *result = sb_need_array(values[1], 4, "ARYOP", 2, at);
    for (int32_t i = 0; i < result->length; i++) {
        double operands[3] = {0};
        for (int32_t k = 2; k < arguments->length; k++) {
            const sb_array *array = values[k].type >= SB_INTS ? values[k].as.object : NULL;
            if (array != NULL && array->length == 0) {
                sb_fail_in("Array is too small", "ARYOP", k + 1, at);
            }
            operands[k - 2] =
                sb_number(array ? sb_at(array, i % array->length, at) : values[k], at);
        }
        sb_set_at(result, i, sb_from_real(sb_operate(operation, operands)), at);
    }
}

/* The first of two dimensions counts channels. */
int32_t sb_ringcopy(const sb_list *arguments, rt_line at) {
    const sb_value *values = SB_VALUES(arguments);
    const int32_t given = arguments->length;
    sb_array *to = sb_need_array(values[0], 2, "RINGCOPY", 1, at);
    sb_array *from = sb_need_array(values[2], 2, "RINGCOPY", 3, at);
    const int32_t ring = sb_size(to, to->rank - 1, at);
    const int32_t length = sb_size(from, from->rank - 1, at);
    const int32_t start = given == 5 ? sb_as_int(values[3], at) : 0;
    const int32_t count = given > 3 ? sb_as_int(values[given - 1], at) : length;
    if (start < 0 || count < 0 || count > length - start) {
        sb_fail_in("Illegal function call", "RINGCOPY", start < 0 ? 4 : given, at);
    }
    if (count == 0 || to->length == 0) {
        return 0;
    }
    const int32_t channels = from->length / length;
    if (from->type == SB_STRINGS || (channels != 1 && channels != to->length / ring)) {
        sb_fail_in("Type mismatch", "RINGCOPY", 0, at);
    }
    from = from == to ? sb_copy_of(from, sb_none(), sb_none(), at).as.object : from;
    const int32_t first = (sb_as_int(values[1], at) % ring + ring) % ring;
    for (int32_t channel = 0; channel < to->length / ring; channel++) {
        for (int32_t i = 0; i < count; i++) {
            sb_set_at(to, channel * ring + (first + i) % ring,
                      sb_at(from, channel % channels * length + start + i, at), at);
        }
    }
    return (first + count) % ring;
}
