#include "custom/time.h"

#include "custom/board.h"

/* The time goes on by whole units and by 2^32nds of one, which spares a long division. */
static struct {
    board_time now;
    uint32_t count, fraction;
    bool has_started;
} fw_clock;

board_time fw_time(void) {
    const uint32_t count = board_microseconds();
    const uint64_t passed = fw_clock.has_started ? (uint32_t)(count - fw_clock.count) : 0;
    const uint64_t fraction =
        fw_clock.fraction + passed * (((uint64_t)(FW_TIME_UNITS % 1000000) << 32) / 1000000);
    fw_clock.has_started = true;
    fw_clock.count = count;
    fw_clock.fraction = (uint32_t)fraction;
    return fw_clock.now += passed * (FW_TIME_UNITS / 1000000) + (fraction >> 32);
}

void fw_wait_until(board_time moment) {
    for (board_time now = fw_time(); now < moment; now = fw_time()) {
        const uint32_t left =
            moment - now < FW_TIME_UNITS ? (uint32_t)(moment - now) : FW_TIME_UNITS;
        board_idle(left / (uint32_t)((FW_TIME_UNITS + 999999) / 1000000));
    }
}

void fw_spin(uint32_t microseconds) {
    const uint32_t start = board_microseconds();
    while (board_microseconds() - start < microseconds) {
    }
}
