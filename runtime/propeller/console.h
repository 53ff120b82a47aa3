// The object "console", on the programming port's pins at SPIN_BAUD.
#pragma once

#include "spin/console.h"

/* Starts the cog that collects input for spin_console_rx. */
void spin_console_listen(void);
