// Strings and arrays that cross to and from C; see ir/foreign.h. C's text is UTF-8.
#pragma once

#include "core/foreign.h"
#include "smilebasic/values.h"

char *sb_lend_text(const sb_string *string, int32_t capacity, rt_line at);
sb_string *sb_from_text(const char *text, rt_line at);
void sb_store_text(sb_string *string, int32_t capacity, const char *text, rt_line at);

/* The size tells integers from reals. */
void *sb_locate_elements(sb_array *array, int32_t count, int32_t size, rt_line at);
sb_array *sb_reserve_elements(int32_t count, int32_t size, rt_line at);

/* For an integer of C's that is wider than SmileBASIC's. */
int64_t sb_long(double number, rt_line at);
