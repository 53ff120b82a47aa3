// PNG files.
#pragma once

#include "screen/page.h"

/* Loads libpng. False if it is missing. */
bool screen_has_png(void);
/* Replaces a file only by a complete one. After a failure, errno says why. */
bool screen_write_png(const screen_page *page, const char *path);

/* These keep the alpha. `size` begins as the room that there is. */
bool screen_encode_png(const screen_page *page, unsigned char *bytes, size_t *size);
bool screen_decode_png(screen_page *page, const unsigned char *bytes, size_t size);
