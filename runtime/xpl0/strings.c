#include "xpl0/strings.h"

#include <stdio.h>
#include <string.h>

int32_t xpl_length(int32_t string, bool is_marked, rt_line at) {
    for (int32_t length = 0;; length++) {
        const int32_t byte = *xpl_readable(string + length, 1, at);
        if (is_marked ? byte >= 0x80 : byte == 0) {
            return length + is_marked;
        }
    }
}

int32_t xpl_compare(int32_t a, int32_t b, int32_t most, bool is_marked, rt_line at) {
    const int32_t mask = is_marked ? 0x7F : 0xFF;
    for (int32_t i = 0; i < most; i++) {
        const int32_t left = *xpl_readable(a + i, 1, at);
        const int32_t right = *xpl_readable(b + i, 1, at);
        if ((left & mask) != (right & mask) || (!is_marked && left == 0)) {
            return (left & mask) - (right & mask);
        }
        if (left > mask || right > mask) {
            return (right > mask) - (left > mask);
        }
    }
    return 0;
}

void xpl_store_decimal(int32_t value, int32_t string, bool is_marked, rt_line at) {
    char text[16];
    const int size = snprintf(text, sizeof text, "%ld", (long)value) + !is_marked;
    unsigned char *bytes =
        (unsigned char *)memcpy(xpl_writable(string, size, at), text, (size_t)size);
    bytes[size - 1] |= is_marked ? 0x80 : 0;
}
