#include "firmware/clockless.h"

void fw_pause(float seconds) {
    for (; seconds > 256; seconds -= 256) {
        fw_count_rounds(FW_CLOCK / 3 * 128);
    }
    fw_count_rounds(seconds > 0 ? (uint32_t)(seconds * (FW_CLOCK / 6.0F)) : 0);
}
