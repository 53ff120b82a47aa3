// Arm's MPS2 board with the image AN385. Its clock is fixed, and its pins have no pull-ups.
#pragma once

#include "cortex_m/chip.h"

#define FW_SERIAL_INTERRUPT 0
#define FW_PACE_INTERRUPT 8

#define MPS2_UART(offset) FW_REGISTER(0x40004000 + (offset))
/* Each block of 16 pins is two ports. */
#define MPS2_PORT(port, offset) FW_REGISTER(0x40010000 + 0x1000 * ((port) / 2) + (offset))

enum { MPS2_STATE = 4, MPS2_CONTROL = 8, MPS2_INTERRUPTS = 12, MPS2_DIVISOR = 16 };
enum { MPS2_IS_FULL = 1, MPS2_HAS_INPUT = 2 };

#define fw_board_start() ((void)0)

static inline void fw_set_baud(uint32_t baud) {
    MPS2_UART(MPS2_DIVISOR) = FW_CLOCK / baud;
    MPS2_UART(MPS2_CONTROL) = 0xB; /* It sends, receives, and interrupts for each byte. */
}

static inline void fw_board_send(uint8_t byte) {
    MPS2_UART(0) = byte;
    while (MPS2_UART(MPS2_STATE) & MPS2_IS_FULL) {
    }
}

static inline int fw_board_receive(void) {
    MPS2_UART(MPS2_INTERRUPTS) = MPS2_HAS_INPUT;
    return MPS2_UART(MPS2_STATE) & MPS2_HAS_INPUT ? (uint8_t)MPS2_UART(0) : -1;
}

static inline FW_INLINE void fw_board_write_port(uint8_t port) {
    enum { LEVELS = 4, TURN_ON = 0x10, TURN_OFF = 0x14 };
    const int shift = port % 2 * 8;
    if (port < 8) {
        MPS2_PORT(port, LEVELS) = fw_levels(port & ~1) | (uint32_t)fw_levels(port | 1) << 8;
        MPS2_PORT(port, TURN_ON) = (uint32_t)fw_outputs(port) << shift;
        MPS2_PORT(port, TURN_OFF) = (uint32_t)(uint8_t)~fw_outputs(port) << shift;
    }
}

static inline FW_INLINE uint8_t fw_board_read_port(uint8_t port) {
    return port < 8 ? (uint8_t)(MPS2_PORT(port, 0) >> port % 2 * 8) : fw_levels(port);
}

// ---- Timer 0 is the pace ----

#define MPS2_TIMER(offset) FW_REGISTER(0x40000000 + (offset))

static inline void fw_board_set_pace(uint32_t cycles) {
    enum { COUNT = 4, RELOAD = 8, RUNS_AND_INTERRUPTS = 9 };
    MPS2_TIMER(0) = 0;
    MPS2_TIMER(RELOAD) = cycles - 1;
    MPS2_TIMER(COUNT) = cycles - 1;
    MPS2_TIMER(0) = cycles != 0 ? RUNS_AND_INTERRUPTS : 0;
}

#define fw_board_acknowledge_pace() (MPS2_TIMER(0xC) = 1)

// ---- Programs lie in RAM, which outlasts a reset but not the power ----

#define FW_FLASH_PAGE 1024

static inline void fw_board_write_flash(const uint32_t *address, uint32_t word) {
    *(volatile uint32_t *)address = word;
}

static inline void fw_board_erase_flash(const uint32_t *page) {
    for (size_t i = 0; i < FW_FLASH_PAGE / sizeof *page; i++) {
        fw_board_write_flash(page + i, UINT32_MAX);
    }
}
