// The font, and text that is drawn on a graphics page.
#pragma once

#include "smilebasic/scene.h"

/* Where a character's picture is. With no page it is all white. */
typedef struct {
    const screen_page *page;
    int32_t u, v, side;
} sb_glyph;

/* The system's glyphs stand in for the console's, until the program uses the font's page. */
sb_glyph sb_glyph_of(uint16_t character, int32_t size);
/* Draws what the font's page starts with. */
void sb_draw_font(screen_page *page);
void sb_fontdef(sb_value character, sb_value pixels, rt_line at);

void sb_gputchr(const sb_list *arguments, rt_line at);
void sb_gputchr16(const sb_list *arguments, rt_line at);
void sb_gputchrp(const sb_list *arguments, rt_line at);
/* The width of a text: text[, font[, scale[, spacing]]]. */
int32_t sb_gputchrp_width(const sb_list *arguments, rt_line at);
