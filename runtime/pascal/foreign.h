// Strings that cross to and from C; see ir/foreign.h.
#pragma once

#include "core/foreign.h"

char *pas_lend_text(const unsigned char *string, int32_t capacity, rt_line at);

/* A string variable that lasts until the scope is left. */
unsigned char *pas_borrow_text(const char *text, int32_t capacity, rt_line at);

void pas_store_text(unsigned char *string, int32_t capacity, const char *text);
