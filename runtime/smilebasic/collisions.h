// Collisions between sprites' rectangles, which may move during the frame.
#pragma once

#include "smilebasic/scene.h"

void sb_spcol(const sb_list *arguments, rt_line at);
void sb_get_spcol(int32_t number, sb_list *results, rt_line at);
void sb_spcolvec(int32_t number, sb_value x, sb_value y, rt_line at);
void sb_get_spcolvec(int32_t number, sb_list *results, rt_line at);
/* The first sprite that is hit, or -1; for a single other sprite, whether it is. With no arguments
   these go on from the last hit. */
int32_t sb_sphitsp(const sb_list *arguments, rt_line at);
int32_t sb_sphitrc(const sb_list *arguments, rt_line at);
void sb_sphitinfo(sb_list *results);
