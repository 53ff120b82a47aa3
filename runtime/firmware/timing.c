#include "firmware/timing.h"

/* Where the last time ended. */
static fw_count fw_mark;

void fw_begin_timing(void) {
    fw_start_watch();
    fw_mark = fw_read_watch();
}

void fw_hold(uint32_t counts) {
    while (counts > 0) {
        const fw_count from = fw_mark;
        const fw_count span = counts < FW_LONGEST_SPAN ? (fw_count)counts : FW_LONGEST_SPAN;
        fw_mark = fw_watch_sum(from, span);
        counts -= span;
        while (fw_watch_span(from, fw_read_watch()) < span) {
        }
    }
}

uint32_t fw_time_level(uint8_t line, bool level, uint32_t most) {
    const uint8_t mask = (uint8_t)(1 << line % 8);
    const uint8_t kept = level ? mask : 0;
    uint32_t counts = 0;
    fw_count from = fw_mark;
    for (bool is_kept = true; is_kept && counts < most;) {
        fw_count now = 0;
        do {
            now = fw_read_watch();
            is_kept = fw_probe(line / 8, mask) == kept;
        } while (is_kept && fw_watch_span(from, now) < FW_LONGEST_SPAN);
        counts += fw_watch_span(from, now);
        from = now;
    }
    fw_mark = from;
    return counts;
}

uint32_t fw_count_changes(uint8_t line, uint32_t counts) {
    const uint8_t mask = (uint8_t)(1 << line % 8);
    uint8_t last = fw_probe(line / 8, mask);
    uint32_t changes = 0;
    while (counts > 0) {
        const fw_count from = fw_mark;
        const fw_count span = counts < FW_LONGEST_SPAN ? (fw_count)counts : FW_LONGEST_SPAN;
        fw_mark = fw_watch_sum(from, span);
        counts -= span;
        do {
            const uint8_t level = fw_probe(line / 8, mask);
            changes += level != last;
            last = level;
        } while (fw_watch_span(from, fw_read_watch()) < span);
    }
    return changes;
}
