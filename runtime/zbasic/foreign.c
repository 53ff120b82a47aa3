#include "zbasic/foreign.h"

#include <string.h>

char *zb_lend_text(zb_string text, int32_t capacity, rt_line at) {
    char *copy = rt_lend_text(zb_characters(text), zb_length_of(text), capacity, at);
    zb_discard(text);
    return copy;
}

zb_string zb_from_text(const char *text) {
    return zb_new_string(text, strlen(text));
}
