// EEPROM in flash, where a word can be written once and only a page erased. Each change is a new
// word in a journal. When that is full, the present contents go into a second one, which counts
// only once its first word is written. So losing the power loses at most the latest byte.

#include "cortex_m/chip.h"

/* A word has an address, a byte, and their number of zero bits, which tells a half-written one. A
   journal's first word has FW_HEADING and one more than the last journal's byte. */
enum { FW_HEADING = 0xFFFF, FW_JOURNAL_WORDS = FW_EEPROM_SIZE / 2 * 3 };

static const uint32_t fw_journals[2][FW_JOURNAL_WORDS] __attribute__((__aligned__(FW_FLASH_PAGE)));

static struct {
    uint8_t bytes[FW_EEPROM_SIZE];
    const uint32_t *journal; /* NULL until it has been read. */
    uint32_t used;
    uint8_t generation;
} fw_eeprom;

/* The compiler must not know that these began as zeros. */
static const uint32_t *fw_journal(bool is_second) {
    const uint32_t *journal = fw_journals[is_second];
    __asm__ volatile("" : "+r"(journal) : : "memory");
    return journal;
}

static uint32_t fw_entry(uint16_t address, uint8_t byte) {
    const uint32_t bits = (uint32_t)byte << 16 | address;
    return (uint32_t)(24 - __builtin_popcount(bits)) << 24 | bits;
}

static uint8_t fw_byte_of(uint32_t entry) {
    return (uint8_t)(entry >> 16);
}

static bool fw_has_heading(const uint32_t *journal) {
    return journal[0] == fw_entry(FW_HEADING, fw_byte_of(journal[0]));
}

static void fw_read_journal(void) {
    const uint32_t *first = fw_journal(false);
    const uint32_t *second = fw_journal(true);
    const bool is_second =
        fw_has_heading(second) &&
        (!fw_has_heading(first) || fw_byte_of(*second) == (uint8_t)(fw_byte_of(*first) + 1));
    const uint32_t *journal = fw_eeprom.journal = is_second ? second : first;
    memset(fw_eeprom.bytes, UINT8_MAX, FW_EEPROM_SIZE);
    fw_eeprom.generation = fw_byte_of(*journal);
    fw_eeprom.used = FW_JOURNAL_WORDS;
    for (uint32_t i = 0; i < FW_JOURNAL_WORDS && fw_has_heading(journal); i++) {
        const uint16_t address = (uint16_t)journal[i];
        if (address < FW_EEPROM_SIZE && journal[i] == fw_entry(address, fw_byte_of(journal[i]))) {
            fw_eeprom.bytes[address] = fw_byte_of(journal[i]);
        }
        fw_eeprom.used = journal[i] != UINT32_MAX ? i + 1 : fw_eeprom.used;
    }
}

static void fw_note_byte(uint16_t address) {
    fw_board_write_flash(fw_eeprom.journal + fw_eeprom.used++,
                         fw_entry(address, fw_eeprom.bytes[address]));
}

static void fw_begin_journal(void) {
    fw_eeprom.journal = fw_journal(fw_eeprom.journal == fw_journal(false));
    for (uint32_t i = 0; i < FW_JOURNAL_WORDS; i += FW_FLASH_PAGE / sizeof(uint32_t)) {
        fw_board_erase_flash(fw_eeprom.journal + i);
    }
    fw_eeprom.used = 1;
    for (uint16_t address = 0; address < FW_EEPROM_SIZE; address++) {
        if (fw_eeprom.bytes[address] != UINT8_MAX) {
            fw_note_byte(address);
        }
    }
    fw_board_write_flash(fw_eeprom.journal, fw_entry(FW_HEADING, ++fw_eeprom.generation));
}

static uint8_t fw_read_eeprom(uint16_t address) {
    if (fw_eeprom.journal == NULL) {
        fw_read_journal();
    }
    return fw_eeprom.bytes[address];
}

static void fw_write_eeprom(uint16_t address, uint8_t byte) {
    if (fw_read_eeprom(address) == byte) {
        return;
    }
    fw_eeprom.bytes[address] = byte;
    if (fw_eeprom.used < FW_JOURNAL_WORDS) {
        fw_note_byte(address);
    } else {
        fw_begin_journal();
    }
}
