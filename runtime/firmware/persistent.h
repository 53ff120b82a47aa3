// EEPROM. A variable that lives there has a copy in RAM, which is saved after each change. The
// chip has fw_read_eeprom, and fw_write_eeprom, which spares a byte that does not differ.
#pragma once

#include "zbasic/strings.h"

void fw_save(const void *variable, uint16_t address, size_t size);
/* Loads a variable. On the first run of a program, it saves the initial value instead. */
void fw_restore(void *variable, uint16_t address, size_t size);
/* The same for a string, which is kept as its length and its characters. */
void zb_save_text(const zb_string *variable, uint16_t address);
void zb_restore_text(zb_string *variable, uint16_t address);
/* Notes that the EEPROM is now this program's. */
void fw_claim_eeprom(void);
