// Glyphs, which are read from the system's fonts when a program first shows text.
#pragma once

#include "screen/page.h"

/* Comes before any glyph is asked for. It reads nothing yet. */
void screen_prepare_fonts(void);

/* A font's file is in its usual folder, unless ANYCASE_FONTS names another. */
void screen_font_path(char *path, size_t size, const char *usual_folder, const char *name);

/* A character in white on a clear page. `height` is 8 or 16, and `width` is 8 or the same. */
const screen_page *screen_glyph(uint16_t character, int32_t width, int32_t height);

/* The character that the IBM PC shows for a byte. */
uint16_t screen_pc_character(uint8_t byte);

/* Draws a glyph in the pen's colour, stretched over a box; on the pen's background if it
   `is_opaque`. One that `is_turned` reads upwards. */
void screen_letter(const screen_pen *pen, const screen_page *glyph, screen_box box, bool is_opaque,
                   bool is_turned);
