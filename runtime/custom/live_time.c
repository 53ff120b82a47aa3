#include "custom/live_time.h"

uint8_t fw_rounds;
