#include "pascal/turbo_strings.h"

#include "pascal/turbo_system.h"

#include <string.h>

static const char *tp_text(const unsigned char *text) {
    return text != NULL ? (const char *)text : "";
}

int32_t tp_str_len(const unsigned char *text) {
    return (int32_t)strlen(tp_text(text));
}

unsigned char *tp_str_end(const unsigned char *text) {
    return text != NULL ? (unsigned char *)text + tp_str_len(text) : NULL;
}

unsigned char *tp_str_move(unsigned char *to, const unsigned char *from, int32_t count) {
    tp_move(from, to, count);
    return to;
}

unsigned char *tp_str_l_copy(unsigned char *to, const unsigned char *from, int32_t most) {
    int32_t count = 0;
    while (count < most && tp_text(from)[count] != '\0') {
        count++;
    }
    tp_move(tp_text(from), to, count);
    to[count] = '\0';
    return to;
}

unsigned char *tp_str_copy(unsigned char *to, const unsigned char *from) {
    return tp_str_l_copy(to, from, INT32_MAX);
}

unsigned char *tp_str_e_copy(unsigned char *to, const unsigned char *from) {
    return tp_str_end(tp_str_copy(to, from));
}

unsigned char *tp_str_p_copy(unsigned char *to, const unsigned char *string) {
    return (unsigned char *)pas_to_c(to, INT32_MAX, string);
}

unsigned char *tp_str_l_cat(unsigned char *to, const unsigned char *from, int32_t most) {
    const int32_t length = (int32_t)strlen((const char *)to);
    tp_str_l_copy(to + length, from, most - length);
    return to;
}

unsigned char *tp_str_cat(unsigned char *to, const unsigned char *from) {
    return tp_str_l_cat(to, from, INT32_MAX);
}

static int32_t tp_difference(const char *a, const char *b, int32_t most, bool ignores_case) {
    for (int32_t i = 0; i < most; i++) {
        const unsigned char x = (unsigned char)a[i];
        const unsigned char y = (unsigned char)b[i];
        const int32_t difference = ignores_case ? pas_up_case(x) - pas_up_case(y) : x - y;
        if (difference != 0 || x == '\0') {
            return difference;
        }
    }
    return 0;
}

int32_t tp_str_l_comp(const unsigned char *a, const unsigned char *b, int32_t most) {
    return tp_difference(tp_text(a), tp_text(b), most, false);
}

int32_t tp_str_li_comp(const unsigned char *a, const unsigned char *b, int32_t most) {
    return tp_difference(tp_text(a), tp_text(b), most, true);
}

int32_t tp_str_comp(const unsigned char *a, const unsigned char *b) {
    return tp_str_l_comp(a, b, INT32_MAX);
}

int32_t tp_str_i_comp(const unsigned char *a, const unsigned char *b) {
    return tp_str_li_comp(a, b, INT32_MAX);
}

unsigned char *tp_str_scan(const unsigned char *text, unsigned char character) {
    return text != NULL ? (unsigned char *)strchr(tp_text(text), character) : NULL;
}

unsigned char *tp_str_r_scan(const unsigned char *text, unsigned char character) {
    return text != NULL ? (unsigned char *)strrchr(tp_text(text), character) : NULL;
}

unsigned char *tp_str_pos(const unsigned char *text, const unsigned char *part) {
    return text != NULL && tp_str_len(part) > 0
               ? (unsigned char *)strstr(tp_text(text), tp_text(part))
               : NULL;
}

unsigned char *tp_str_upper(unsigned char *text) {
    for (unsigned char *next = text; next != NULL && *next != '\0'; next++) {
        *next = pas_up_case(*next);
    }
    return text;
}

unsigned char *tp_str_lower(unsigned char *text) {
    for (unsigned char *next = text; next != NULL && *next != '\0'; next++) {
        *next = pas_lo_case(*next);
    }
    return text;
}

unsigned char *tp_str_pas(unsigned char *into, const unsigned char *text) {
    return pas_from_c(into, text);
}

unsigned char *tp_str_new(const unsigned char *text, rt_line at) {
    const int32_t length = tp_str_len(text);
    return length > 0 ? tp_str_copy((unsigned char *)tp_new((size_t)length + 1, at), text) : NULL;
}

void tp_str_dispose(unsigned char *text, rt_line at) {
    if (text != NULL) {
        tp_dispose(text, at);
    }
}
