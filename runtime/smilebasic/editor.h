// The text of the slots, as the PRG commands read and change it. Changed text cannot be run.
#pragma once

#include "smilebasic/values.h"

/* Adds to the text of the file that was translated as `scope`. */
void sb_pack_source(int32_t scope, const char *name, const char *text, rt_line at);

/* What stands in for data.h's functions. */
void sb_editor_load_slot(int32_t slot, int32_t scope, rt_line at);
int32_t sb_editor_loaded(int32_t slot, rt_line at);

/* LOAD of a file that was not translated, and SAVE. A name may begin with PRG1: or the like. */
void sb_load_text(const sb_string *name, sb_value slot, rt_line at);
void sb_save_text(int32_t scope, const sb_string *name, sb_value slot, rt_line at);

void sb_prgedit(int32_t scope, int32_t slot, sb_value line, rt_line at);
/* The line; or the slot and the line. */
void sb_get_prgedit(sb_list *results, rt_line at);
int32_t sb_prgslot(void);
sb_string *sb_prgget(sb_value moves, rt_line at);
int32_t sb_prgseek(sb_value direction, rt_line at);
void sb_prgset(const sb_string *text, rt_line at);
void sb_prgins(const sb_string *text, sb_value goes_after, rt_line at);
void sb_prgdel(sb_value count, rt_line at);
int32_t sb_prgsize(int32_t scope, sb_value slot, sb_value measure, rt_line at);
sb_string *sb_prgname(int32_t scope, sb_value slot, rt_line at);
