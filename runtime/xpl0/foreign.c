#include "xpl0/foreign.h"

#include "xpl0/strings.h"

#include <string.h>

char *xpl_lend_text(int32_t string, int32_t capacity, rt_line at) {
    const int32_t length = xpl_length(string, false, at);
    return rt_lend_text(xpl_readable(string, length, at), (size_t)length, capacity, at);
}

static int32_t xpl_room_for(const char *text, int32_t capacity, rt_line at) {
    const int32_t length = (int32_t)strlen(text);
    return xpl_enter((length > capacity ? length : capacity) + 1, at);
}

static unsigned char *xpl_put_text(int32_t string, const char *text, size_t size, rt_line at) {
    return (unsigned char *)memcpy(xpl_writable(string, (int32_t)size, at), text, size);
}

int32_t xpl_borrow_text(const char *text, int32_t capacity, rt_line at) {
    const int32_t string = xpl_room_for(text, capacity, at);
    xpl_put_text(string, text, strlen(text) + 1, at);
    return string;
}

void xpl_store_text(int32_t string, int32_t capacity, const char *text, rt_line at) {
    rt_check_text_fits(text, xpl_length(string, false, at), capacity, at);
    xpl_put_text(string, text, strlen(text) + 1, at);
}

/* A zero byte ends it too, or a buffer that is still empty would have no end. */
static int32_t xpl_marked_length(int32_t string, rt_line at) {
    for (int32_t length = 0;; length++) {
        const int byte = *xpl_readable(string + length, 1, at);
        if (byte == 0 || byte >= 0x80) {
            return length + (byte > 0x80);
        }
    }
}

char *xpl_lend_marked_text(int32_t string, int32_t capacity, rt_line at) {
    const int32_t length = xpl_marked_length(string, at);
    char *text = rt_lend_text(xpl_readable(string, length, at), (size_t)length, capacity, at);
    if (length > 0) {
        text[length - 1] &= 0x7F;
    }
    return text;
}

static void xpl_put_marked_text(int32_t string, const char *text, rt_line at) {
    const size_t size = *text != '\0' ? strlen(text) : 1;
    for (size_t i = 0; i < size; i++) {
        if ((unsigned char)text[i] >= 0x80) {
            rt_trap(at,
                    "a string from C is not ASCII, so bit 7 cannot mark its end; use 'string 0'");
        }
    }
    xpl_put_text(string, text, size, at)[size - 1] |= 0x80;
}

int32_t xpl_borrow_marked_text(const char *text, int32_t capacity, rt_line at) {
    const int32_t string = xpl_room_for(text, capacity, at);
    xpl_put_marked_text(string, text, at);
    return string;
}

/* What C has left as it was keeps its own kind of end. */
void xpl_store_marked_text(int32_t string, int32_t capacity, const char *text, rt_line at) {
    const int32_t length = xpl_marked_length(string, at);
    const unsigned char *old = xpl_readable(string, length, at);
    int32_t same = 0;
    while (same < length && (old[same] & 0x7F) == text[same]) {
        same++;
    }
    if (length == 0 || same < length || text[same] != '\0') {
        rt_check_text_fits(text, length, capacity, at);
        xpl_put_marked_text(string, text, at);
    }
}

void *xpl_locate_elements(int32_t address, int32_t count, int32_t size, rt_line at) {
    return address != 0 ? xpl_writable(address, rt_elements_size(count, size, at), at) : NULL;
}

int32_t xpl_reserve_elements(int32_t count, int32_t size, rt_line at) {
    return xpl_enter(rt_elements_size(count, size, at), at);
}
