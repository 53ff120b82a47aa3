// Waits are timed by the board's counter, not by counting cycles.
#pragma once

#include "custom/time.h"

#define fw_keep_time() ((void)0)

#define zb_pause(seconds) fw_pause(seconds)
#define zb_sleep(seconds)                                                                          \
    fw_pause((float)floor((seconds)*ZB_TICKS_PER_SECOND) / ZB_TICKS_PER_SECOND)
