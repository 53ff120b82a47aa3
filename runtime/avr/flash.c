#include "avr/flash.h"

#include "board/serial.h"
#include "core/arena.h"
#include "core/heap.h"
#include "zbasic/memory.h"

void *fw_load(void *copy, FW_FLASH void *original, size_t size) {
    FW_FLASH char *text = original;
    for (char *next = copy; size > 0; size--) {
        *next++ = *text++;
    }
    return copy;
}

int32_t fw_place(FW_FLASH void *data, size_t size) {
    const int32_t address = rt_place("", 0);
    for (FW_FLASH char *next = data; size > 0; size--) {
        const char byte = *next++;
        rt_place(&byte, 1);
    }
    return address;
}

// ---- ZBasic's strings ----

zb_string zb_load_text(FW_FLASH char *text, size_t size) {
    const zb_string copy = zb_new_string(NULL, size - zb_header_size(text));
    fw_load((char *)zb_characters(copy), text + zb_header_size(text), zb_length_of(copy));
    return copy;
}

zb_string zb_fetch_text(zb_string text) {
    FW_FLASH char *original = (FW_FLASH char *)(uintptr_t)text;
    size_t size = 0;
    if (text == NULL) {
        return NULL;
    }
    if (zb_header_size(original) > 0) {
        return zb_load_text(original, ZB_STRING_HEADER + (uint8_t)original[1]);
    }
    while (original[size] != '\0') {
        size++;
    }
    return zb_load_text(original, size);
}

// ---- The tables that have addresses in program memory ----

typedef struct zb_table {
    struct zb_table *next;
    FW_FLASH uint8_t *bytes;
    uint16_t address, size;
} zb_table;

static zb_table *zb_tables;

void zb_place_table(uint16_t address, FW_FLASH void *table, size_t size, rt_line at) {
    zb_table *placed = rt_allocate(sizeof *placed, at);
    *placed = (zb_table){zb_tables, table, address, size};
    zb_tables = placed;
}

uint16_t zb_address_P(FW_FLASH void *part, rt_line at) {
    for (const zb_table *table = zb_tables; table != NULL; table = table->next) {
        const uintptr_t offset = (uintptr_t)part - (uintptr_t)table->bytes;
        if (offset < table->size) {
            return table->address + offset;
        }
    }
    rt_trap(at, "this variable has no address");
}

static uint8_t zb_byte_at(zb_space space, uint32_t address, rt_line at) {
    for (const zb_table *table = zb_tables; table != NULL; table = table->next) {
        if (space == ZB_PROGRAM && address - table->address < table->size) {
            return table->bytes[address - table->address];
        }
    }
    return *(uint8_t *)zb_at(space, address, 1, at);
}
