#pragma once

#include "custom/board.h"

#define fw_read_eeprom(address) board_read_persistent(address)

static inline void fw_write_eeprom(uint16_t address, uint8_t byte) {
    if (board_read_persistent(address) != byte) {
        board_write_persistent(address, byte);
    }
}
