#include "pascal/foreign.h"

#include "core/scope.h"
#include "pascal/strings.h"

#include <string.h>

char *pas_lend_text(const unsigned char *string, int32_t capacity, rt_line at) {
    return rt_lend_text(pas_chars(string), (size_t)pas_length(string), capacity, at);
}

unsigned char *pas_borrow_text(const char *text, int32_t capacity, rt_line at) {
    unsigned char *string = (unsigned char *)rt_local(sizeof(int32_t) + (size_t)capacity, at);
    pas_store_text(string, capacity, text);
    return string;
}

void pas_store_text(unsigned char *string, int32_t capacity, const char *text) {
    pas_store_chars(string, capacity, text, strlen(text));
}
