// ZBasic's pins and registers. With a constant pin and mode, each is an instruction or two.
#pragma once

#include "firmware/pins.h"
#include "zbasic/pins.h"

#define zb_use_device(device) ((void)(zb_this_device = (device)))

static inline FW_INLINE void zb_put_line(uint8_t line, uint8_t mode) {
    if (line != FW_NO_LINE && mode < zxOutputToggle) {
        fw_drive(line, mode <= zxOutputHigh, mode % 2 != 0);
    } else if (line != FW_NO_LINE && mode <= zxOutputPulse) {
        fw_toggle(line);
        if (mode == zxOutputPulse) {
            FW_SPIN(FW_CLOCK / 400000);
            fw_toggle(line);
        }
    }
}

static inline FW_INLINE uint8_t zb_get_line(uint8_t line) {
    if (line != FW_NO_LINE && (fw_outputs(line / 8) & 1 << line % 8) != 0) {
        fw_drive(line, false, false);
        FW_SPIN(2); /* An input takes a cycle to be seen. */
    }
    return fw_sense(line);
}

uint8_t zb_get_any_pin(uint8_t pin);

#define zb_put_pin(pin, mode)                                                                      \
    (__builtin_constant_p(pin) && __builtin_constant_p(mode) ? zb_put_line(fw_line_of(pin), mode)  \
                                                             : zb_drive_pin(pin, mode))
#define zb_get_pin(pin)                                                                            \
    (__builtin_constant_p(pin) ? zb_get_line(fw_line_of(pin)) : zb_get_any_pin(pin))
#define zb_pin_read(pin)                                                                           \
    ((uint8_t)(__builtin_constant_p(pin) ? fw_sense(fw_line_of(pin)) : zb_sense_pin(pin)))

static inline FW_INLINE uint8_t zb_get_register(zb_register kind, uint8_t letter) {
    const uint8_t port = (uint8_t)(letter - 'A');
    return !FW_HAS_PORT(port) ? 0
           : kind == ZB_PORT  ? fw_levels(port)
           : kind == ZB_DDR   ? fw_outputs(port)
                              : fw_inputs(port);
}

/* Writing ones to the input register toggles those bits of the port. */
static inline FW_INLINE void zb_set_register(zb_register kind, uint8_t letter, uint8_t value) {
    const uint8_t port = (uint8_t)(letter - 'A');
    if (FW_HAS_PORT(port) && kind == ZB_DDR) {
        fw_set_outputs(port, value);
    } else if (FW_HAS_PORT(port)) {
        fw_set_levels(port, kind == ZB_PORT ? value : fw_levels(port) ^ value);
    }
}

/* These print a literal, and leave it in flash where that takes asking for. */
#define zb_print_P(literal) zb_print_text(FW_TEXT(literal), sizeof(literal) - 1)
#define zb_print_line_P(literal) (zb_print_P(literal), zb_end_line())
void zb_print_text(FW_FLASH char *text, size_t size);
