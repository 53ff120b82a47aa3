// What crosses between a program and hand-written C.
#pragma once

#include "core/run.h"

/* Follows the declaration of a function that the linker knows by another name. */
#ifdef __APPLE__
#define RT_SYMBOL(name) __asm__("_" name)
#else
#define RT_SYMBOL(name) __asm__(name)
#endif

/* One argument or result. */
typedef union {
    int64_t rt_integer;
    double rt_real;
    void *rt_pointer;
    const char *rt_text;
} rt_slot;

static inline const char *rt_text_or_empty(const char *text) {
    return text != NULL ? text : "";
}

/* A copy with a final zero and room for `capacity` characters. It lasts until the scope is left. */
char *rt_lend_text(const void *characters, size_t length, int32_t capacity, rt_line at);

/* The bytes that so many elements take, if that is a size that a language's memory could have. */
int32_t rt_elements_size(int32_t count, int32_t element_size, rt_line at);

/* Ends the run unless `text` fits in place of a string of that length, or within the capacity. */
void rt_check_text_fits(const char *text, int32_t length, int32_t capacity, rt_line at);

/* Calls a function of the program that embeds this one. The result's slot comes first. */
typedef void rt_host_caller(int32_t number, rt_slot *slots, rt_line at);
extern rt_host_caller *rt_call_host;
