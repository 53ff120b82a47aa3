// The board has a counter and no interrupt, so the program looks at the time as it works.
#pragma once

#include "custom/compiler.h"

/* The time since the run's start, which it must be asked for once in 71 minutes. */
#define fw_keep_time() ((void)fw_time())

#define fw_idle() board_idle(1000)

/* FW_CLOCK is a megahertz. */
#define FW_SPIN(cycles) fw_spin((uint32_t)(cycles))
void fw_spin(uint32_t microseconds);

/* The counter is the stopwatch too. */
#define FW_WATCH_RATE 1000000UL
#define FW_LONGEST_SPAN 1000

typedef uint32_t fw_count;

#define fw_start_watch() ((void)0)
#define fw_stop_watch() ((void)0)
#define fw_read_watch() board_microseconds()
#define fw_watch_span(from, to) ((fw_count)((to) - (from)))
#define fw_watch_sum(from, span) ((fw_count)((from) + (span)))

/* There is no calendar, so these only serve to seed random numbers. */
#define time(result) board_microseconds()
#define clock() board_microseconds()
