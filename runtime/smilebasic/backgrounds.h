// SmileBASIC 3's backgrounds, which are text screens 0 to 3 here.
#pragma once

#include "smilebasic/scene.h"

/* A tile is its number, with its attribute in bits 12 to 15. */
int32_t sb_tile_of(const screen_cell *cell);
void sb_set_tile(screen_cell *cell, int32_t tile);

void sb_bgscreen(int32_t layer, int32_t columns, int32_t rows, sb_value size, rt_line at);
/* A string has four hexadecimal digits for each tile, and is repeated. */
void sb_bgfill(int32_t layer, int32_t x1, int32_t y1, int32_t x2, int32_t y2, sb_value tiles,
               rt_line at);
void sb_bgput(int32_t layer, int32_t x, int32_t y, sb_value tile, rt_line at);
int32_t sb_bgget(int32_t layer, int32_t x, int32_t y, sb_value is_in_pixels, rt_line at);
void sb_bgclr(sb_value layer, rt_line at);
void sb_bgclip(const sb_list *arguments, rt_line at);
void sb_bgpage(int32_t page, rt_line at);
int32_t sb_get_bgpage(void);
