// Strings and arrays that cross to and from C; see ir/foreign.h.
#pragma once

#include "core/foreign.h"

/* For strings that end before a zero byte. */
char *xpl_lend_text(int32_t string, int32_t capacity, rt_line at);
int32_t xpl_borrow_text(const char *text, int32_t capacity, rt_line at);
void xpl_store_text(int32_t string, int32_t capacity, const char *text, rt_line at);

/* For those whose last byte has bit 7 set. The empty one is a zero byte with that bit. */
char *xpl_lend_marked_text(int32_t string, int32_t capacity, rt_line at);
int32_t xpl_borrow_marked_text(const char *text, int32_t capacity, rt_line at);
void xpl_store_marked_text(int32_t string, int32_t capacity, const char *text, rt_line at);

void *xpl_locate_elements(int32_t address, int32_t count, int32_t size, rt_line at);
int32_t xpl_reserve_elements(int32_t count, int32_t size, rt_line at);
