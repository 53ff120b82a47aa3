// The keyboard.
#pragma once

#include "smilebasic/values.h"

/* INPUT. `kinds` has an s for each result that is text, and an x for each number. */
void sb_input(const sb_string *prompt, const sb_string *kinds, sb_list *results, rt_line at);

/* NULL at the end of input. */
sb_string *sb_line_or_none(rt_line at);
sb_string *sb_linput(const sb_string *prompt, rt_line at);
sb_string *sb_inkey(rt_line at);
/* What INKEY$ gives for a key of rt_read_key. */
sb_string *sb_key_text(int key, rt_line at);
