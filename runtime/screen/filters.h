// Effects on a whole page. `spare` is a page of the same size to work in.
#pragma once

#include "screen/page.h"

/* Each block takes the colour of its middle. */
void screen_mosaic(screen_page *page, int32_t side);

/* A Gaussian blur at half the resolution. */
void screen_blur(screen_page *page, screen_page *spare, double variance);

/* Where a pixel is taken from: its own place times the scale, plus the offset. Places run from 0 to
   1, rightwards and upwards. */
typedef struct {
    double offset[2], scale[2];
} screen_bend_line;

typedef struct {
    const screen_bend_line *lines; /* They are spread over the rows or the columns. */
    int32_t count;
    bool is_of_rows, repeats;
} screen_bending;

void screen_bend(screen_page *page, screen_page *spare, const screen_bending *bending);
