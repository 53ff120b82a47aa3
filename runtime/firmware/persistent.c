#include "firmware/persistent.h"

/* The first four bytes have the FW_STAMP of the program that last ran. */
enum { FW_HAS_RUN_ADDRESS = 4 };

static void fw_fetch(void *variable, uint16_t address, size_t size) {
    for (uint8_t *byte = (uint8_t *)variable; size > 0; size--) {
        *byte++ = fw_read_eeprom(address++);
    }
}

void fw_save(const void *variable, uint16_t address, size_t size) {
    for (const uint8_t *byte = (const uint8_t *)variable; size > 0; size--) {
        fw_write_eeprom(address++, *byte++);
    }
}

static bool fw_owns_eeprom(void) {
    uint32_t stamp = 0;
    fw_fetch(&stamp, 0, sizeof stamp);
    return stamp == FW_STAMP;
}

void fw_restore(void *variable, uint16_t address, size_t size) {
    if (fw_owns_eeprom()) {
        fw_fetch(variable, address, size);
    } else {
        fw_save(variable, address, size);
    }
}

void zb_save_text(const zb_string *variable, uint16_t address) {
    fw_save(zb_characters(*variable), (uint16_t)(address + 1), zb_length_of(*variable));
    fw_write_eeprom(address, zb_length_of(*variable));
}

void zb_restore_text(zb_string *variable, uint16_t address) {
    if (fw_owns_eeprom()) {
        zb_assign(variable, zb_new_string(NULL, fw_read_eeprom(address)));
        fw_fetch((char *)zb_characters(*variable), (uint16_t)(address + 1),
                 zb_length_of(*variable));
    } else {
        zb_save_text(variable, address);
    }
}

void fw_claim_eeprom(void) {
    const uint32_t stamp = FW_STAMP;
    if (!fw_owns_eeprom()) {
        fw_write_eeprom(FW_HAS_RUN_ADDRESS, false);
        fw_save(&stamp, 0, sizeof stamp);
    }
}

bool zb_first_time(bool is_asked) {
    fw_claim_eeprom();
    const bool is_first = !fw_read_eeprom(FW_HAS_RUN_ADDRESS);
    fw_write_eeprom(FW_HAS_RUN_ADDRESS, is_asked || !is_first);
    return is_first;
}
