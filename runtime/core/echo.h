// Lets a screen show what goes to the console.
#pragma once

#include "core/run.h"

/* `channel` is RT_TYPED for a line that is typed in a window, in which \b takes a character back.
   Any other is the language's own. The result is the cursor's column afterwards. */
typedef int32_t rt_echoer(int32_t channel, int32_t character);

enum { RT_TYPED = -1 };

/* NULL unless there is a screen. */
extern rt_echoer *rt_echo;
