// Where the screen is seen: in a window, in a file at the end of the run, or nowhere. It also
// paces frames, and brings a window's keys to core/terminal.h.
#pragma once

#include "board/clock.h"
#include "screen/page.h"

/* Paints the whole of an opaque frame with what the program shows now. */
typedef void screen_painter(screen_page *frame);

/* Comes after board_start. `screenshot` is the file to write, or "" for a window if there is a
   display. */
void screen_start(const char *screenshot);

/* Sets what the screen shows from now on. `finish` clears the painter's state, after its last use.
 */
void screen_use(int32_t width, int32_t height, screen_painter *paint, rt_procedure *finish);
/* Only sets `finish`, for state that is kept before anything is shown. */
void screen_end_with(rt_procedure *finish);
/* The program has begun to draw, so a window may open. */
void screen_appear(void);
/* It has gone back to plain text. The window closes, but the screenshot is of this moment unless
   the program draws again. */
void screen_disappear(void);

/* Waits, and keeps the window alive meanwhile. */
void screen_wait_until(board_time time);
void screen_wait(int64_t nanoseconds);
/* Whether keys come from a window. */
bool screen_is_interactive(void);
