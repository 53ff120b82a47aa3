// Making arrays, and reaching their elements. What takes an sb_object takes a string too.
#pragma once

#include "smilebasic/numbers.h"

RT_NORETURN void sb_fail_index(const sb_object *object, rt_line at);

#define SB_CHECK_INDEX(object, index, at)                                                          \
    ((object) == NULL || (uint32_t)(index) >= (uint32_t)(object)->length                           \
         ? sb_fail_index(object, at)                                                               \
         : (void)0)

/* An array of SB_INTS, SB_REALS or SB_STRINGS. Its `rank` sizes follow. */
sb_array *sb_dim(rt_line at, int32_t type, int32_t rank, ...);
/* In SmileBASIC 3, any of several sizes may be 0. */
sb_array *sb_old_dim(rt_line at, int32_t type, int32_t rank, ...);

/* Stores a list of values from `start` on, and returns the array. */
sb_array *sb_initialise(sb_array *array, int32_t start, const sb_list *values, rt_line at);

static inline int32_t sb_len(const sb_object *object, rt_line at) {
    if (object == NULL) {
        sb_mismatch(at);
    }
    return object->length;
}

static inline int32_t sb_last(const sb_object *object, rt_line at) {
    return sb_len(object, at) - 1;
}

/* The position of an element of an array that has two dimensions. */
static inline int32_t sb_index2(const sb_array *array, int32_t row, int32_t column, rt_line at) {
    if (array == NULL || array->rank != 2 || (uint32_t)row >= (uint32_t)array->sizes[0] ||
        (uint32_t)column >= (uint32_t)array->sizes[1]) {
        sb_fail_index(array, at);
    }
    return row * array->sizes[1] + column;
}

/* The same for any number of indexes, which follow. */
int32_t sb_index(rt_line at, const sb_array *array, int32_t rank, ...);

static inline int32_t sb_int_at(const sb_array *array, int32_t index, rt_line at) {
    SB_CHECK_INDEX(array, index, at);
    return ((const int32_t *)array->items)[index];
}

static inline void sb_set_int_at(sb_array *array, int32_t index, int32_t number, rt_line at) {
    SB_CHECK_INDEX(array, index, at);
    ((int32_t *)array->items)[index] = number;
}

static inline double sb_real_at(const sb_array *array, int32_t index, rt_line at) {
    SB_CHECK_INDEX(array, index, at);
    return ((const double *)array->items)[index];
}

static inline void sb_set_real_at(sb_array *array, int32_t index, double number, rt_line at) {
    SB_CHECK_INDEX(array, index, at);
    ((double *)array->items)[index] = number;
}

static inline void sb_add_int_at(sb_array *array, int32_t index, double amount, rt_line at) {
    sb_set_int_at(array, index, sb_int(sb_int_at(array, index, at) + amount, at), at);
}

static inline void sb_add_real_at(sb_array *array, int32_t index, double amount, rt_line at) {
    sb_set_real_at(array, index, sb_real_at(array, index, at) + amount, at);
}

sb_string *sb_string_at(const sb_array *array, int32_t index, rt_line at);
void sb_set_string_at(sb_array *array, int32_t index, sb_string *string, rt_line at);
sb_value sb_at(const sb_object *object, int32_t index, rt_line at);
void sb_set_at(sb_object *object, int32_t index, sb_value value, rt_line at);

/* An array that a built-in needs: of numbers or strings, with at most `rank` dimensions. */
sb_array *sb_need_array(sb_value value, int32_t rank, const char *builtin, int argument,
                        rt_line at);

int32_t sb_rank(const sb_array *array, rt_line at);
int32_t sb_size(const sb_array *array, int32_t dimension, rt_line at);
void sb_push(sb_object *object, sb_value value, rt_line at);
void sb_unshift(sb_object *object, sb_value value, rt_line at);
sb_value sb_pop(sb_object *object, rt_line at);
sb_value sb_shift(sb_object *object, rt_line at);
void sb_insert(sb_object *object, int32_t start, sb_value count, sb_value value, rt_line at);
void sb_remove(sb_object *object, int32_t start, sb_value count, rt_line at);
void sb_resize(const sb_list *arguments, rt_line at);
