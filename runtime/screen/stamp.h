// Images that are moved, turned, scaled and tinted on their way to the screen.
#pragma once

#include "screen/page.h"

/* It takes (u, v) to (xu * u + xv * v + x, yu * u + yv * v + y). */
typedef struct {
    double xu, yu, xv, yv, x, y;
} screen_matrix;

/* Scales, then turns clockwise, and then moves to x, y. */
screen_matrix screen_placing(double x, double y, double x_scale, double y_scale, double degrees);
/* What does `first`, and then `second`. */
screen_matrix screen_then(screen_matrix first, screen_matrix second);
/* What moves by x, y, and then does `second`. */
screen_matrix screen_shifted(double x, double y, screen_matrix second);

/* What undoes a matrix. It is not finite if nothing can. */
screen_matrix screen_inverse(screen_matrix matrix);

/* Draws a box of an image, multiplied by the pen's colour, on a page whose colours are multiplied
   by their alphas. The matrix places the box's top left corner as (0, 0). With no image the box is
   white. The pen's mode is SCREEN_ADD, which leaves the page's alpha alone, or SCREEN_MIX. */
void screen_stamp(const screen_pen *pen, const screen_page *image, screen_box box,
                  const screen_matrix *matrix);

/* It takes (x, y, 1) to x, y, z and w. Divided by w, what is from -1 to 1 fills the page, and y
   grows upwards. */
typedef struct {
    double rows[4][3];
} screen_lens;

/* As screen_stamp, and then through a lens. */
void screen_project(const screen_pen *pen, const screen_page *image, screen_box box,
                    const screen_matrix *matrix, const screen_lens *lens);
