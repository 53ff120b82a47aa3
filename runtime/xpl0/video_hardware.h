// What a program that draws gets in place of the plain clock, ports and real-mode memory.
#pragma once

#include "xpl0/video.h"

/* These use the simulated clock. */
int32_t xpl_video_time(void);
void xpl_video_delay(int32_t microseconds);
void xpl_video_sound(int32_t volume, int32_t ticks, int32_t period);
void xpl_video_vsync(void);

/* These reach the VGA's palette at $3C7 to $3C9, and its retrace at $3DA. */
int32_t xpl_video_in(int32_t port);
void xpl_video_out(int32_t port, int32_t value);
int32_t xpl_video_read(int32_t port, int32_t is_word);
void xpl_video_write(int32_t value, int32_t port, int32_t is_word);

/* These reach the pixels at segment $A000, in a mode of 256 colours, and the text at $B800. */
int32_t xpl_video_peek(int32_t segment, int32_t offset, rt_line at);
void xpl_video_poke(int32_t segment, int32_t offset, int32_t byte, rt_line at);
void xpl_video_blit(int32_t from_segment, int32_t from, int32_t to_segment, int32_t to,
                    int32_t size, rt_line at);
