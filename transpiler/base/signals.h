// Steps that no signal may cut short.
#pragma once

#include <signal.h>

// This thread's signals wait until the result is given to signals_release.
sigset_t signals_hold(void);
void signals_release(const sigset_t *usual);
