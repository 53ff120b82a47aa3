#include "smilebasic/arrays.h"

#include "smilebasic/strings.h"

#include <stdarg.h>

#define SB_MOST_ELEMENTS ((int64_t)1 << 30)

void sb_fail_index(const sb_object *object, rt_line at) {
    sb_fail(object != NULL ? "Subscript out of range" : "Type mismatch", at);
}

static sb_array *sb_shape(int32_t type, int32_t rank, int32_t least, va_list arguments,
                          rt_line at) {
    int32_t sizes[4];
    for (int32_t i = 0; i < rank; i++) {
        sizes[i] = va_arg(arguments, int32_t);
    }
    int64_t length = 1;
    for (int32_t i = 0; i < rank; i++) {
        length *= sizes[i];
        if (sizes[i] < least || length >= SB_MOST_ELEMENTS) {
            sb_fail(length > 0 ? "Array is too large" : "Subscript out of range", at);
        }
    }
    sb_array *array = sb_new(type, length, at);
    for (array->rank = 0; array->rank < rank; array->rank++) {
        array->sizes[array->rank] = sizes[array->rank];
    }
    return array;
}

sb_array *sb_dim(rt_line at, int32_t type, int32_t rank, ...) {
    va_list sizes;
    va_start(sizes, rank);
    sb_array *array = sb_shape(type, rank, rank > 1, sizes, at);
    va_end(sizes);
    return array;
}

sb_array *sb_old_dim(rt_line at, int32_t type, int32_t rank, ...) {
    va_list sizes;
    va_start(sizes, rank);
    sb_array *array = sb_shape(type, rank, 0, sizes, at);
    va_end(sizes);
    return array;
}

sb_array *sb_initialise(sb_array *array, int32_t start, const sb_list *values, rt_line at) {
    for (int32_t i = 0; i < values->length; i++) {
        sb_set_at(array, start + i, SB_VALUES(values)[i], at);
    }
    return array;
}

int32_t sb_index(rt_line at, const sb_array *array, int32_t rank, ...) {
    bool is_inside = array != NULL && array->rank == rank;
    int32_t position = 0;
    va_list indexes;
    va_start(indexes, rank);
    for (int32_t i = 0; is_inside && i < rank; i++) {
        const int32_t index = va_arg(indexes, int32_t);
        is_inside = index >= 0 && index < array->sizes[i];
        position = is_inside ? position * array->sizes[i] + index : 0;
    }
    va_end(indexes);
    if (!is_inside) {
        sb_fail_index(array, at);
    }
    return position;
}

/* An element that has never been used gets its own empty string now. */
sb_string *sb_string_at(const sb_array *array, int32_t index, rt_line at) {
    SB_CHECK_INDEX(array, index, at);
    sb_string **element = (sb_string **)array->items + index;
    if (*element == NULL) {
        sb_set(element, sb_new(SB_STRING, 0, at));
    }
    return *element;
}

void sb_set_string_at(sb_array *array, int32_t index, sb_string *string, rt_line at) {
    SB_CHECK_INDEX(array, index, at);
    sb_set((sb_string **)array->items + index, string);
}

sb_value sb_at(const sb_object *object, int32_t index, rt_line at) {
    SB_CHECK_INDEX(object, index, at);
    return object->type == SB_INTS      ? sb_from_int(sb_int_at(object, index, at))
           : object->type == SB_REALS   ? sb_from_real(sb_real_at(object, index, at))
           : object->type == SB_STRINGS ? sb_from(sb_string_at(object, index, at))
                                        : sb_from(sb_char_at(object, index, at));
}

void sb_set_at(sb_object *object, int32_t index, sb_value value, rt_line at) {
    SB_CHECK_INDEX(object, index, at);
    if (object->type == SB_INTS) {
        sb_set_int_at(object, index, sb_as_int(value, at), at);
    } else if (object->type == SB_REALS) {
        sb_set_real_at(object, index, sb_number(value, at), at);
    } else if (object->type == SB_STRINGS) {
        sb_set_string_at(object, index, sb_as_string(value, at), at);
    } else {
        sb_replace(object, index, 1, sb_as_string(value, at), at);
    }
}

sb_array *sb_need_array(sb_value value, int32_t rank, const char *builtin, int argument,
                        rt_line at) {
    if (value.type < SB_INTS || value.as.object->rank > rank) {
        sb_fail_in("Type mismatch", builtin, argument, at);
    }
    return value.as.object;
}

int32_t sb_rank(const sb_array *array, rt_line at) {
    sb_len(array, at);
    return array->rank;
}

int32_t sb_size(const sb_array *array, int32_t dimension, rt_line at) {
    if (dimension < 0 || dimension >= sb_rank(array, at)) {
        sb_fail_in("Out of range", "DIM", 2, at);
    }
    return array->rank > 1 ? array->sizes[dimension] : array->length;
}

/* Only a string, or an array of one dimension, can grow and shrink an element at a time. */
static int32_t sb_flat_length(const sb_object *object, const char *builtin, rt_line at) {
    if (object == NULL || object->rank > 1) {
        sb_fail_in("Type mismatch", builtin, 1, at);
    }
    return object->length;
}

static void sb_add_at(sb_object *object, int32_t index, sb_value value, rt_line at) {
    if (object->type == SB_STRING) {
        sb_replace(object, index, 0, sb_as_string(value, at), at);
    } else {
        sb_splice(object, index, 0, 1, at);
        sb_set_at(object, index, value, at);
    }
}

void sb_push(sb_object *object, sb_value value, rt_line at) {
    sb_add_at(object, sb_flat_length(object, "PUSH", at), value, at);
}

void sb_unshift(sb_object *object, sb_value value, rt_line at) {
    sb_flat_length(object, "UNSHIFT", at);
    sb_add_at(object, 0, value, at);
}

static sb_value sb_take(sb_object *object, bool is_last, const char *builtin, rt_line at) {
    if (sb_flat_length(object, builtin, at) == 0) {
        sb_fail_in("Subscript out of range", builtin, 0, at);
    }
    const int32_t index = is_last ? object->length - 1 : 0;
    const sb_value value = sb_keep_value(sb_at(object, index, at));
    sb_splice(object, index, 1, 0, at);
    return value;
}

sb_value sb_pop(sb_object *object, rt_line at) {
    return sb_take(object, true, "POP", at);
}

sb_value sb_shift(sb_object *object, rt_line at) {
    return sb_take(object, false, "SHIFT", at);
}

void sb_insert(sb_object *object, int32_t start, sb_value count, sb_value value, rt_line at) {
    const int32_t added = sb_int_or(count, 1, at);
    if (start > sb_flat_length(object, "INSERT", at) || start < 0 || added < 0) {
        sb_fail_in("Out of range", "INSERT", added < 0 ? 3 : 2, at);
    }
    sb_need_array(sb_from(object), 1, "INSERT", 1, at);
    sb_splice(object, start, 0, added, at);
    for (int32_t i = 0; value.type != SB_NONE && i < added; i++) {
        value = value.type == SB_STRING ? sb_from(sb_repeat(value.as.object, 1, at)) : value;
        sb_set_at(object, start + i, value, at);
    }
}

void sb_remove(sb_object *object, int32_t start, sb_value count, rt_line at) {
    const int32_t removed = sb_int_or(count, 1, at);
    const int32_t length = sb_flat_length(object, "REMOVE", at);
    if (start < 0 || start > length) {
        sb_fail_in("Out of range", "REMOVE", 2, at);
    }
    if (removed < 0 || removed > length - start) {
        sb_fail_in("Out of range", "REMOVE", 3, at);
    }
    sb_splice(object, start, removed, 0, at);
}

void sb_resize(const sb_list *arguments, rt_line at) {
    sb_array *array = sb_need_array(SB_VALUES(arguments)[0], 4, "RESIZE", 1, at);
    if (arguments->length != array->rank + 1) {
        sb_fail_in("Wrong number of arguments", "RESIZE", 0, at);
    }
    int64_t length = 1;
    for (int32_t i = 0; i < array->rank; i++) {
        const int32_t size = sb_as_int(SB_VALUES(arguments)[i + 1], at);
        length *= size;
        if (length < 0 || length >= SB_MOST_ELEMENTS) {
            sb_fail_in("Array is too large", "RESIZE", i + 2, at);
        }
        if (i > 0 && size != array->sizes[i]) {
            sb_fail_in("Illegal function call", "RESIZE", i + 2, at);
        }
    }
    const int32_t kept = sb_min_int(array->length, (int32_t)length);
    sb_splice(array, kept, array->length - kept, length - kept, at);
    array->sizes[0] = sb_as_int(SB_VALUES(arguments)[1], at);
}
