#pragma once

#include "firmware/console.h"

#define fw_set_baud(baud) board_set_baud(baud)
#define fw_listen() ((void)0)

/* The runtime prints only short control sequences in this way. */
#define printf fw_print
void fw_print(const char *format, ...);
