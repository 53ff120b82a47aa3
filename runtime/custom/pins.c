#include "custom/pins.h"

#include "custom/board.h"
#include "firmware/zbasic.h"

fw_port_registers fw_ports;

#define FW_PIN_ROW(pin, port, bit) {pin, 8 * ((port) - 'A') + (bit)},

static FW_FLASH struct {
    uint8_t pin, line;
} fw_numbered_pins[] = {FW_PINS(FW_PIN_ROW){0, FW_NO_LINE}};

uint8_t fw_find_line(uint8_t pin) {
    uint8_t row = 0;
    if (pin >= FW_FIRST_PORT_PIN && FW_HAS_PORT((pin - FW_FIRST_PORT_PIN) / 8)) {
        return (uint8_t)(pin - FW_FIRST_PORT_PIN);
    }
    while (fw_numbered_pins[row].line != FW_NO_LINE && fw_numbered_pins[row].pin != pin) {
        row++;
    }
    return fw_numbered_pins[row].line;
}

static uint8_t fw_pin_of(uint8_t line) {
    for (uint8_t row = 0; fw_numbered_pins[row].line != FW_NO_LINE; row++) {
        if (fw_numbered_pins[row].line == line) {
            return fw_numbered_pins[row].pin;
        }
    }
    return (uint8_t)(FW_FIRST_PORT_PIN + line);
}

void fw_drive(uint8_t line, bool is_output, bool is_high) {
    const uint8_t port = line / 8;
    const int mask = 1 << line % 8;
    fw_outputs(port) = (uint8_t)(is_output ? fw_outputs(port) | mask : fw_outputs(port) & ~mask);
    fw_levels(port) = (uint8_t)(is_high ? fw_levels(port) | mask : fw_levels(port) & ~mask);
    board_set_pin(fw_pin_of(line),
                  (board_pin_mode)((is_output ? BOARD_PIN_LOW : BOARD_PIN_INPUT) + is_high));
}

bool fw_sense(uint8_t line) {
    if (line == FW_NO_LINE) {
        return false;
    }
    return fw_outputs(line / 8) >> line % 8 & 1 ? (fw_levels(line / 8) >> line % 8 & 1) != 0
                                                : board_get_pin(fw_pin_of(line));
}

void fw_set_port(uint8_t port, uint8_t outputs, uint8_t levels) {
    const int changed = (fw_outputs(port) ^ outputs) | (fw_levels(port) ^ levels);
    for (uint8_t bit = 0; bit < 8; bit++) {
        if (changed >> bit & 1) {
            fw_drive((uint8_t)(8 * port + bit), outputs >> bit & 1, levels >> bit & 1);
        }
    }
}

uint8_t fw_probe(uint8_t port, uint8_t mask) {
    int bits = 0;
    for (uint8_t bit = 0; bit < 8; bit++) {
        bits |= (mask >> bit & 1 && fw_sense((uint8_t)(8 * port + bit))) << bit;
    }
    return (uint8_t)bits;
}

uint16_t fw_measure(uint8_t line) {
    return line != FW_NO_LINE ? board_get_analog(fw_pin_of(line)) : 0;
}
