// The processor's faults, as run-time errors.
#pragma once

#include "core/run.h"

/* Until the run ends, a wild pointer or an exhausted stack on this thread is a run-time error. */
void rt_catch_faults(void);
