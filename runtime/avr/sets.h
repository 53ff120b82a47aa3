// Pascal's sets, a byte at a time: a shift of 64 bits is a loop here, and each copy takes stack.
#pragma once

#include "avr/chip.h"
#include "pascal/sets.h"

static inline bool fw_in(int32_t member, const void *words) {
    const uint16_t offset = (uint16_t)(member - PAS_SET_LOW);
    return member >= PAS_SET_LOW && member <= PAS_SET_HIGH &&
           (((const uint8_t *)words)[offset / 8] >> offset % 8 & 1) != 0;
}

#define pas_in(member, set) fw_in(member, (set).words)

static inline pas_set pas_set_of(const FW_ANYWHERE int32_t *items) {
    pas_set set = {{0}};
    while (*items != PAS_SET_END) {
        const bool is_range = *items == PAS_SET_RANGE;
        const int32_t low = items[is_range];
        const int32_t high = items[2 * is_range];
        items += is_range ? 3 : 1;
        for (int32_t member = low < PAS_SET_LOW ? PAS_SET_LOW : low;
             member <= high && member <= PAS_SET_HIGH; member++) {
            const uint16_t offset = (uint16_t)(member - PAS_SET_LOW);
            ((uint8_t *)set.words)[offset / 8] |= 1 << offset % 8;
        }
    }
    return set;
}

/* A constructor whose members are all constants. */
#define PAS_SET_P(...)                                                                             \
    pas_set_of(__extension__({                                                                     \
        static FW_FLASH int32_t fw_members[] = {__VA_ARGS__, PAS_SET_END};                         \
        &fw_members[0];                                                                            \
    }))
