// Graphics pages in files.
#pragma once

#include "smilebasic/scene.h"

/* name[, page[, x, y]]. The results are the picture's width and height. */
void sb_loadg(const sb_list *arguments, sb_list *results, rt_line at);
/* name, page[, x, y, width, height][, quality] */
void sb_saveg(const sb_list *arguments, rt_line at);

/* SmileBASIC 3's LOAD and SAVE of a name such as GRP0:NAME. */
void sb_load_page(const sb_string *name, sb_value x, sb_value y, sb_value asks, rt_line at);
void sb_save_page(const sb_string *name, rt_line at);
