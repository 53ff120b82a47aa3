// Reaching variables and routines by their names.
#pragma once

#include "smilebasic/values.h"

/* Lets VAR() find a variable until the next rt_release, or for good if it is a global. */
void sb_name_local(const char *name, sb_value *variable, int32_t scope, rt_line at);
void sb_name_global(const char *name, sb_value *variable, int32_t scope, rt_line at);

sb_value sb_variable(int32_t scope, const sb_string *name, rt_line at);
void sb_set_variable(int32_t scope, const sb_string *name, sb_value value, rt_line at);

/* In SmileBASIC 3 a variable keeps its type. */
void sb_set_typed_variable(int32_t scope, const sb_string *name, sb_value value, rt_line at);

/* Whether a name is among `names`, which are in capitals with spaces around each. */
int32_t sb_is_among(const sb_string *name, const sb_string *names, rt_line at);

int32_t sb_chkvar(int32_t scope, const sb_string *name);

/* A copy in which a to z are capitals. */
sb_string *sb_capitals(const sb_string *name, rt_line at);

/* The name of what CALL calls, in capitals and without its slot. */
sb_string *sb_callee(const sb_string *name, rt_line at);
