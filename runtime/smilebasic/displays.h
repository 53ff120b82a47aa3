// The size of the screen, and SmileBASIC 3's two displays.
#pragma once

#include "smilebasic/scene.h"

/* Makes commands go to the other display. */
void sb_swap_displays(void);
/* The place of a display's top left corner in the frame. */
screen_point sb_corner_of_display(int32_t number);

/* Paints the frame in XSCREEN's fine pixels from now on. */
void sb_refine_frame(void);

void sb_xscreen(const sb_list *arguments, rt_line at);
void sb_screen_size(sb_list *results);
void sb_choose_display(int32_t number, rt_line at);
int32_t sb_chosen_display(void);

void sb_backcolor(int32_t colour);
int32_t sb_current_backcolor(void);
void sb_visible(int32_t console, int32_t graphics, int32_t backgrounds, int32_t sprites);
void sb_spclip(const sb_list *arguments, rt_line at);

/* Clears both displays, and goes back to one of the usual size. */
void sb_reset_displays(void);
