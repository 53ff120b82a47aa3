// The mouse and the BIOS of a program that draws.
#pragma once

#include "xpl0/video.h"

/* There is a mouse if there is a window. */
int32_t xpl_video_open_mouse(void);
/* In pixels, where a character of a text mode counts as 8 by 8. */
int32_t xpl_video_mouse_position(int32_t axis);
/* 0 is the left one, 1 the right and 2 the middle. */
int32_t xpl_video_mouse_button(int32_t button);
/* The address of five integers: x, y, the buttons, and how far x and y have moved. */
int32_t xpl_get_mouse(rt_line at);
/* The window's pointer follows the mouse by itself. */
void xpl_move_mouse(void);

/* Answers the mouse driver's interrupt and the BIOS's for video and time, and passes on the rest.
 */
void xpl_video_soft_int(int32_t number, rt_line at);
