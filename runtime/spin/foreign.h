// Strings, arrays and floats that cross to and from C; see ir/foreign.h.
#pragma once

#include "core/foreign.h"

char *spin_lend_text(int32_t address, int32_t capacity, rt_line at);
int32_t spin_borrow_text(const char *text, int32_t capacity, rt_line at);
void spin_store_text(int32_t address, int32_t capacity, const char *text, rt_line at);

void *spin_locate_elements(int32_t address, int32_t count, int32_t size, rt_line at);
/* On the cog's stack. */
int32_t spin_reserve_elements(int32_t count, int32_t size, rt_line at);

/* Spin keeps a float's bits in a long. */
float spin_long_as_float(int32_t bits);
int32_t spin_float_as_long(float number);
