#include "custom/clockless.h"

static void fw_pause_for(uint32_t microseconds) {
    const uint32_t start = board_microseconds();
    for (uint32_t passed = 0; passed < microseconds; passed = board_microseconds() - start) {
        board_idle(microseconds - passed);
    }
}

void fw_pause(float seconds) {
    for (; seconds > 1000; seconds -= 1000) {
        fw_pause_for(1000000000);
    }
    fw_pause_for(seconds > 0 ? (uint32_t)(seconds * 1e6F + 0.5F) : 0);
}
