#include "core/foreign.h"

#include "core/scope.h"

#include <string.h>

rt_host_caller *rt_call_host;

char *rt_lend_text(const void *characters, size_t length, int32_t capacity, rt_line at) {
    char *text = (char *)rt_local((length > (size_t)capacity ? length : (size_t)capacity) + 1, at);
    return (char *)memcpy(text, characters, length);
}

int32_t rt_elements_size(int32_t count, int32_t element_size, rt_line at) {
    if (count < 0 || (element_size > 0 && count > INT32_MAX / element_size)) {
        rt_trap(at, "an array that crosses to or from C cannot have %ld elements", (long)count);
    }
    return count * element_size;
}

void rt_check_text_fits(const char *text, int32_t length, int32_t capacity, rt_line at) {
    if (strlen(text) > (size_t)(length > capacity ? length : capacity)) {
        rt_trap(at, "a string from C has more than %ld characters", (long)capacity);
    }
}
