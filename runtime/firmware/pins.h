// Pins. A line is a port bit: 8 for each port after A, plus the bit. The chip has fw_outputs,
// fw_levels and fw_inputs for each port, and fw_set_outputs and fw_set_levels.
#pragma once

#include "firmware/chip.h"

enum { FW_FIRST_PORT_PIN = 128, FW_NO_LINE = 0xFF };

#define FW_HAS_PORT(port) ((port) < 12 && (FW_PORTS >> (port)&1) != 0)

#define FW_PIN_CASE(pin, port, bit)                                                                \
    case pin:                                                                                      \
        return 8 * ((port) - 'A') + (bit);

static inline FW_INLINE uint8_t fw_line_of(uint8_t pin) {
    switch (pin) {
        FW_PINS(FW_PIN_CASE)
    default:
        return pin >= FW_FIRST_PORT_PIN && FW_HAS_PORT((pin - FW_FIRST_PORT_PIN) / 8)
                   ? pin - FW_FIRST_PORT_PIN
                   : FW_NO_LINE;
    }
}

/* The same, for a pin that is only known at run time. */
uint8_t fw_find_line(uint8_t pin);

static inline FW_INLINE void fw_set_level(uint8_t line, bool is_high) {
    const uint8_t port = line / 8;
    const uint8_t mask = (uint8_t)(1 << line % 8);
    fw_set_levels(port, is_high ? fw_levels(port) | mask : fw_levels(port) & (uint8_t)~mask);
}

/* An output gets its level before it is turned on, and an input is let go first. */
static inline FW_INLINE void fw_drive(uint8_t line, bool is_output, bool is_high) {
    const uint8_t port = line / 8;
    const uint8_t mask = (uint8_t)(1 << line % 8);
    if (!is_output) {
        fw_set_outputs(port, fw_outputs(port) & (uint8_t)~mask);
    }
    fw_set_level(line, is_high);
    if (is_output) {
        fw_set_outputs(port, fw_outputs(port) | mask);
    }
}

static inline FW_INLINE void fw_toggle(uint8_t line) {
    fw_set_levels(line / 8, fw_levels(line / 8) ^ (uint8_t)(1 << line % 8));
}

/* Some of a port's inputs. */
#define fw_probe(port, mask) (fw_inputs(port) & (mask))

static inline FW_INLINE bool fw_sense(uint8_t line) {
    return line != FW_NO_LINE && (fw_inputs(line / 8) & 1 << line % 8) != 0;
}
