// A script calls a function of its host's.
#pragma once

#include "core/foreign.h"

// The number is that of one of the running program's imports.
void host_call(int32_t number, rt_slot *slots, rt_line at);
