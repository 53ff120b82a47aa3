#include "firmware/zbasic.h"

#include "firmware/channels.h"
#include "zbasic/memory.h"

// ---- Pins ----

static uint16_t zb_line_of(uint8_t pin) {
    const uint8_t line = fw_find_line(pin);
    return line != FW_NO_LINE ? (uint16_t)BOARD_LINE(line / 8, line % 8) : (uint16_t)BOARD_NO_LINE;
}

void zb_drive_pin(uint8_t pin, uint8_t mode) {
    zb_put_line(fw_find_line(pin), mode);
}

bool zb_sense_pin(uint8_t pin) {
    return fw_sense(fw_find_line(pin));
}

uint8_t zb_get_any_pin(uint8_t pin) {
    return zb_get_line(fw_find_line(pin));
}

int16_t zb_get_adc(uint8_t pin) {
    zb_drive_pin(pin, zxInputTriState);
    return (int16_t)fw_measure(fw_find_line(pin));
}

// ---- Literals ----

static uint8_t zb_header_size(FW_FLASH char *text) {
    return (uint8_t)*text == ZB_COUNTED ? ZB_STRING_HEADER : 0;
}

void zb_print_text(FW_FLASH char *text, size_t size) {
    for (size_t i = zb_header_size(text); i < size; i++) {
        board_send((uint8_t)text[i]);
    }
}

// ---- Serial channels ----

zb_channel_driver zb_pin_channels;

static bool zb_is_pin_channel(uint8_t channel) {
    return channel >= ZB_FIRST_PIN_CHANNEL && channel <= ZB_LAST_CHANNEL;
}

void zb_open_com(uint8_t channel, int32_t baud, void *input, void *output, rt_line at) {
    if (channel != 1) {
        if (zb_pin_channels.open == NULL) {
            rt_trap(at, "Com%d has no pins: call DefineCom first", channel);
        }
        zb_pin_channels.open(channel, baud, input, output, at);
        return;
    }
    if (baud < 300 || baud > 460800) {
        rt_trap(at, "a serial channel cannot run at %ld baud", (long)baud);
    }
    fw_set_baud((uint32_t)baud);
    fw_listen();
    zb_attach_console(input, output);
}

void zb_close_com(uint8_t channel, const void *input, const void *output) {
    (void)input;
    (void)output;
    if (channel == 1) {
        zb_attach_console(NULL, NULL);
    } else if (zb_pin_channels.close != NULL) {
        zb_pin_channels.close(channel);
    }
}

uint8_t zb_status_com(uint8_t channel) {
    if (!zb_is_pin_channel(channel)) {
        return channel == 1 ? ZB_COM_EXISTS | ZB_COM_IS_OPEN : 0;
    }
    return ZB_COM_EXISTS | (zb_pin_channels.status != NULL ? zb_pin_channels.status(channel) : 0);
}

// ---- Memory ----

/* The variable that has an address, or NULL. */
static const zb_extent *zb_extent_at(zb_space space, uint32_t address) {
    const zb_extent *next = zb_extents[space];
    while (next != NULL && address - next->address >= next->size) {
        next = next->next;
    }
    return next;
}

static zb_extent zb_rest_at(zb_space space, uint32_t address, rt_line at) {
    const zb_extent *extent = zb_extent_at(space, address);
    if (space == ZB_PERSISTENT) {
        rt_trap(at, "firmware cannot base a variable on persistent memory");
    }
    if (extent == NULL && space == ZB_PROGRAM) {
        rt_trap(at, "firmware has program memory only in its tables, and none is at &H%lX",
                (unsigned long)address);
    } else if (extent == NULL) {
        rt_trap(at, "there is no variable at the address &H%lX", (unsigned long)address);
    }
    const uint32_t offset = address - extent->address;
    return (zb_extent){NULL, extent->bytes + offset, address, extent->size - offset, false};
}

static uint16_t zb_in_eeprom(uint32_t address, rt_line at) {
    if (address + 1 > FW_EEPROM_SIZE) {
        rt_trap(at, "this chip has no EEPROM at the address &H%lX", (unsigned long)address);
    }
    return (uint16_t)address;
}

static uint8_t zb_byte_at(zb_space space, uint32_t address, rt_line at) {
    return *(uint8_t *)zb_at(space, address, 1, at);
}

void zb_get_memory(zb_space space, uint32_t address, void *variable, uint16_t size, rt_line at) {
    zb_check_bytes(variable, size, at);
    for (uint8_t *byte = (uint8_t *)variable; size > 0; size--, address++) {
        *byte++ = space == ZB_PERSISTENT ? fw_read_eeprom(zb_in_eeprom(address, at))
                                         : zb_byte_at(space, address, at);
    }
}

/* A persistent variable has a copy in RAM. */
void zb_put_memory(zb_space space, uint32_t address, const void *variable, uint16_t size,
                   rt_line at) {
    zb_check_bytes(variable, size, at);
    for (const uint8_t *byte = (const uint8_t *)variable; size > 0; size--, address++, byte++) {
        const zb_extent *copy = zb_extent_at(space, address);
        if (space != ZB_PERSISTENT) {
            *(uint8_t *)zb_at(space, address, 1, at) = *byte;
            continue;
        }
        fw_write_eeprom(zb_in_eeprom(address, at), *byte);
        if (copy != NULL) {
            copy->bytes[address - copy->address] = *byte;
        }
    }
}
