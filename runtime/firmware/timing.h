// Timing a line to a microsecond or so. The chip has a stopwatch that counts FW_WATCH_RATE times in
// a second, and soon wraps round: fw_start_watch, fw_stop_watch, fw_read_watch, fw_watch_span and
// fw_watch_sum. Each time here runs from the end of the last, so the work between two is part of
// the second. That work must take less than FW_LONGEST_SPAN.
#pragma once

#include "firmware/pins.h"

/* Interrupts may have to wait from one to the other. */
void fw_begin_timing(void);
#define fw_end_timing() fw_stop_watch()

void fw_hold(uint32_t counts);
/* How long a line keeps a level; `most` or more if it has not changed by then. */
uint32_t fw_time_level(uint8_t line, bool level, uint32_t most);
/* How often it changes in so many counts. */
uint32_t fw_count_changes(uint8_t line, uint32_t counts);
