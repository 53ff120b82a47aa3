#pragma once

#include "firmware/run.h"

/* Lets other tasks have their turn. Reading the clock each time would be slow. */
#define BOARD_SPEND(cycles) (fw_has_ticked || ++fw_rounds % 32 == 0 ? board_attend() : (void)0)
extern uint8_t fw_rounds;
