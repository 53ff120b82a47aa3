#include "smilebasic/foreign.h"

#include "core/scope.h"
#include "smilebasic/strings.h"

#include <string.h>

char *sb_lend_text(const sb_string *string, int32_t capacity, rt_line at) {
    const int32_t length = string != NULL ? string->length : 0;
    const int32_t room = rt_elements_size(length, 3, at);
    char *text = rt_lend_text("", 0, room > capacity ? room : capacity, at);
    char *end = text;
    for (int32_t index = 0; index < length;) {
        end += sb_encode(string, &index, end);
    }
    return text;
}

sb_string *sb_from_text(const char *text, rt_line at) {
    return sb_decode(text, strlen(text), at);
}

/* Whoever calls C may not expect a new string, so this one is swept here. */
void sb_store_text(sb_string *string, RT_UNUSED int32_t capacity, const char *text, rt_line at) {
    sb_enter(at);
    sb_replace(string, 0, string->length, sb_from_text(text, at), at);
    rt_release(1);
}

static int32_t sb_array_type_for(int32_t size) {
    return size == sizeof(double) ? SB_REALS : SB_INTS;
}

void *sb_locate_elements(sb_array *array, int32_t count, int32_t size, rt_line at) {
    if (array == NULL || array->type != sb_array_type_for(size)) {
        sb_mismatch(at);
    }
    if (count < 0 || count > array->length) {
        sb_fail("Subscript out of range", at);
    }
    return array->items;
}

sb_array *sb_reserve_elements(int32_t count, int32_t size, rt_line at) {
    rt_elements_size(count, size, at);
    sb_enter(at);
    return sb_new(sb_array_type_for(size), count, at);
}

int64_t sb_long(double number, rt_line at) {
    if (!(number >= -9223372036854775808.0 && number < 9223372036854775808.0)) {
        sb_fail("Overflow", at);
    }
    return (int64_t)number;
}
