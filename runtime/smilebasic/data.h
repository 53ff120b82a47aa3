// DATA, labels by name, and the slots that programs run in. A scope is the number of one DEF or of
// one file's top level.
#pragma once

#include "smilebasic/values.h"

enum { SB_SLOTS = 6 };

/* Begins the data and labels of a file. The scopes of its DEFs follow its own. */
void sb_begin_file(int32_t scope, rt_line at);

/* For each letter of `kinds`, an int32_t (i), a double (r) or a C string (s) follows. */
void sb_data(rt_line at, const char *kinds, ...);

void sb_datum(sb_value value, rt_line at);
void sb_label(const char *name, int32_t scope, rt_line at);

sb_value sb_read(rt_line at);
void sb_restore(int32_t scope, const sb_string *label, rt_line at);
void sb_copy_data(sb_array *array, int32_t start, int32_t count, const sb_string *label,
                  int32_t scope, rt_line at);
int32_t sb_chklabel(int32_t scope, const sb_string *label, sb_value looks_outside, rt_line at);

/* The number of the label to which a jump by name goes, among those of its scope. For one in
   another slot it is -1 - (its scope << 16 | its number). */
int32_t sb_jump_target(int32_t scope, const sb_string *label, rt_line at);

/* Where a name begins after its slot's number, if it has one. The slot's scope, or -1 if no program
   has run there, then replaces `*scope`. */
int32_t sb_skip_slot(const sb_string *name, int32_t *scope);

/* The scope of the top level around another. */
int32_t sb_top_level(int32_t scope);

void sb_load_slot(int32_t slot, int32_t scope, rt_line at);

/* The scope of what is loaded in a slot, or -1. */
int32_t sb_loaded(int32_t slot, rt_line at);

/* Makes a slot's program known. READ takes its data until sb_leave_slot. */
void sb_enter_slot(int32_t slot, rt_line at);
void sb_leave_slot(rt_line at);

int32_t sb_is_in_use(int32_t scope);
/* The slot in which a scope runs. */
int32_t sb_slot_of(int32_t scope);
