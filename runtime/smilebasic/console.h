// The console: a stream of text, which a terminal also shows in its places and colours.
#pragma once

#include "smilebasic/values.h"

/* In the format, %d is an int32_t, %r a double, %s an sb_string and %t the gap for a comma. */
void sb_print(const char *format, ...);

/* Echoing this only asks for the column. */
enum { SB_NO_UNIT = -1 };

/* The terminal has shown a line that was typed, and its end. */
void sb_note_echo(void);

void sb_cls(void);
void sb_acls(void);
void sb_locate(sb_value x, sb_value y, rt_line at);
/* SmileBASIC 3 may add a depth, which means nothing without a screen. */
void sb_locate_deep(sb_value x, sb_value y, sb_value z, rt_line at);
void sb_cursor(sb_list *results);
int32_t sb_csrx(void);
int32_t sb_csry(void);
int32_t sb_chkchr(int32_t x, int32_t y);
void sb_scroll(int32_t columns, int32_t rows);

/* COLOR in SmileBASIC 4, and with SmileBASIC 3's palette of sixteen. */
void sb_color(int32_t colour);
int32_t sb_current_color(void);
void sb_palette_color(sb_value text, sb_value background, rt_line at);

int32_t sb_tabstep(void);
void sb_set_tabstep(int32_t step, rt_line at);
RT_NORETURN void sb_stop(sb_value message, rt_line at);
