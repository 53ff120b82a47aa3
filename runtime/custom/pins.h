// The board has single pins. The registers of their ports are kept here.
#pragma once

#include "firmware/pins.h"

typedef struct {
    uint8_t outputs[12], levels[12];
} fw_port_registers;

extern fw_port_registers fw_ports;

#define fw_outputs(port) fw_ports.outputs[port]
#define fw_levels(port) fw_ports.levels[port]
#define fw_inputs(port) fw_probe(port, 0xFF)
#define fw_set_outputs(port, bits) fw_set_port(port, (uint8_t)(bits), fw_levels(port))
#define fw_set_levels(port, bits) fw_set_port(port, fw_outputs(port), (uint8_t)(bits))

void fw_set_port(uint8_t port, uint8_t outputs, uint8_t levels);
uint8_t fw_probe(uint8_t port, uint8_t mask);
void fw_drive(uint8_t line, bool is_output, bool is_high);
bool fw_sense(uint8_t line);
uint16_t fw_measure(uint8_t line);

#define fw_line_of(pin) fw_find_line(pin)

#define zb_put_pin(pin, mode) zb_drive_pin(pin, mode)
#define zb_get_pin(pin) zb_get_any_pin(pin)
#define zb_pin_read(pin) ((uint8_t)zb_sense_pin(pin))
