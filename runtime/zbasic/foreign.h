// Strings that cross to and from C; see ir/foreign.h.
#pragma once

#include "core/foreign.h"
#include "zbasic/strings.h"

char *zb_lend_text(zb_string text, int32_t capacity, rt_line at);

zb_string zb_from_text(const char *text);
