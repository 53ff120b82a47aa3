// Strings and arrays as files hold them.
#pragma once

#include "smilebasic/project.h"

/* A console's PCBN array, or Pi STARTER's PMB1. The pixels of a picture are widened to 32 bits. */
sb_array *sb_stored_array(const sb_contents *contents, bool is_picture, rt_line at);
/* A string as UTF-8, or an array as PCBN. */
void sb_store(sb_contents *contents, const sb_object *object, rt_line at);

/* From five bits each of red, green and blue, and one of alpha. */
uint32_t sb_widen_pixel(uint32_t pixel);
