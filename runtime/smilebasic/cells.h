// The cells of text screens and backgrounds in bulk, and their places.
#pragma once

#include "smilebasic/scene.h"

/* screen[, source screen], corners, x, y */
void sb_tcopy(const sb_list *arguments, rt_line at);
/* screen[, x, y, width, height], array. A background's cell is one element, and a text screen's is
   two: its character and attribute, and its colour. BGLOAD may add an offset for the tiles. */
void sb_tsave(const sb_list *arguments, rt_line at);
void sb_tload(const sb_list *arguments, rt_line at);

/* What the program changes in the array reaches the screen at TUPDATE. */
sb_array *sb_tarray(int32_t screen, rt_line at);
void sb_tupdate(const sb_list *arguments, rt_line at);

/* Mode 0 turns the screen's pixels into the display's, 1 the display's into cells, and 2 into the
   screen's pixels. */
void sb_tcoord(int32_t screen, double x, double y, sb_value mode, sb_list *results, rt_line at);
/* [screen,] x, y[, whether they are the display's]. The results are a character and its attribute.
 */
void sb_get_cell(const sb_list *arguments, sb_list *results, rt_line at);
