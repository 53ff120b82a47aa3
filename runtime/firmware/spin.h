// The Propeller's hub, in a third of the host's memory: the ROM is computed as it is read.
#pragma once

#include "spin/hub.h"

/* A few longs follow the RAM: those that were last read from the ROM, and one for writes to it. */
enum { SPIN_ROM_READS = 8, SPIN_HUB_SIZE = SPIN_RAM_SIZE + 4 * SPIN_ROM_READS + 4 };

typedef union {
    uint8_t spin_bytes[SPIN_HUB_SIZE];
    uint16_t spin_words[SPIN_HUB_SIZE / 2];
    int32_t spin_longs[SPIN_HUB_SIZE / 4];
} spin_memory;

uint32_t spin_fetch_rom(uint32_t address);

static inline uint32_t spin_read_offset(uint16_t address) {
    return address < SPIN_RAM_SIZE ? address : spin_fetch_rom(address);
}

static inline uint32_t spin_write_offset(uint16_t address) {
    return address < SPIN_RAM_SIZE ? address : SPIN_HUB_SIZE - 4;
}

#define SPIN_CELL_AT(offset_of, cells, shift, address, index)                                      \
    spin_hub.cells[offset_of((uint16_t)((uint32_t)(address) + ((uint32_t)(index) << (shift)))) >>  \
                   (shift)]
#define SPIN_CELL(...) SPIN_CELL_AT(spin_read_offset, __VA_ARGS__)
#define SPIN_SET_CELL(...) SPIN_CELL_AT(spin_write_offset, __VA_ARGS__)

#define SPIN_ADDRESS(pointer) ((int32_t)((const uint8_t *)(pointer)-spin_hub.spin_bytes))

/* A cog that never runs assembly needs only its special registers. */
enum { SPIN_COGS = 8, SPIN_COG_SIZE = 16, SPIN_MOST_POLLED = 1, SPIN_MOST_EARLY = 1 };

// clang-format off
enum {
    SPIN_PAR, SPIN_CNT, SPIN_INA, SPIN_INB, SPIN_OUTA, SPIN_OUTB, SPIN_DIRA, SPIN_DIRB,
    SPIN_CTRA, SPIN_CTRB, SPIN_FRQA, SPIN_FRQB, SPIN_PHSA, SPIN_PHSB, SPIN_VCFG, SPIN_VSCL
};
// clang-format on

#define sig_atomic_t int
