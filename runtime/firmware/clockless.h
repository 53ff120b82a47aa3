// A program with one task that never reads the clock needs no scheduler and no 64-bit time: it
// counts cycles when it waits. The bundler uses this layer if that leaves no use of fw_time.
#pragma once

#include "firmware/run.h"

#define BOARD_SPEND(cycles) ((void)0)
#define zb_end_main() ((void)0)

/* A round takes six cycles. */
void fw_count_rounds(uint32_t rounds);
void fw_pause(float seconds);

#define FW_LONGEST_COUNT (4e9F * 6 / FW_CLOCK)

#define zb_pause(seconds)                                                                          \
    (__builtin_constant_p(seconds) && (seconds) >= 0 && (seconds) < FW_LONGEST_COUNT               \
         ? fw_count_rounds((uint32_t)((seconds) * (FW_CLOCK / 6.0F)))                              \
         : fw_pause(seconds))
#define zb_delay(seconds) zb_pause(seconds)
#define zb_sleep_ticks(ticks) zb_pause_for(ZB_TICK, ticks)
#define zb_sleep(seconds)                                                                          \
    (__builtin_constant_p(seconds) && (seconds) >= 0 && (seconds) < FW_LONGEST_COUNT               \
         ? zb_pause((float)(uint32_t)((seconds)*ZB_TICKS_PER_SECOND) / ZB_TICKS_PER_SECOND)        \
         : fw_pause(floor((seconds)*ZB_TICKS_PER_SECOND) / ZB_TICKS_PER_SECOND))

/* The cycles are those of ZBasic's own devices. */
#define zb_pause_for(cycles_each, count)                                                           \
    zb_pause((float)(uint32_t)(count) * ((float)(cycles_each) / ZB_FREQUENCY))
