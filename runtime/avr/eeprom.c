#include "firmware/persistent.h"

#include <avr/eeprom.h>

static uint8_t fw_read_eeprom(uint16_t address) {
    return eeprom_read_byte((const uint8_t *)address);
}

static void fw_write_eeprom(uint16_t address, uint8_t byte) {
    eeprom_update_byte((uint8_t *)address, byte);
}
