// Turbo Pascal's unit graph: text.
#pragma once

#include "pascal/graph.h"

int32_t graph_text_width(const unsigned char *text);
int32_t graph_text_height(RT_UNUSED const unsigned char *text);
void graph_out_text_xy(int32_t x, int32_t y, const unsigned char *text);
void graph_out_text(const unsigned char *text);
void graph_set_text_justify(int32_t across, int32_t down);
void graph_set_text_style(int32_t font, int32_t direction, int32_t size);
void graph_set_user_char_size(int32_t x_times, int32_t x_parts, int32_t y_times, int32_t y_parts);
void graph_get_text_settings(void *settings);

/* Shows what is written in a graphics mode. Channel 0 is a stream. The unit crt's have the column
   plus 1, the row and the attribute in their three bytes. */
int32_t graph_echo(int32_t channel, int32_t character);
