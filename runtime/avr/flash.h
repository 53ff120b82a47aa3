// Text and tables that stay in flash. transpiler/backend/flash.c puts these names in a program: it
// gives a literal to NAME_P if there is one, and otherwise has it copied for the call.
#pragma once

#include "avr/chip.h"
#include "pascal/files.h"
#include "zbasic/strings.h"

void *fw_load(void *copy, FW_FLASH void *original, size_t size);

/* Each gives its copy's address. */
#define FW_COPY(copy, constant) fw_load(copy, &(constant), sizeof(constant))
#define FW_COPY_TEXT(copy, literal) fw_load(copy, FW_TEXT(literal), sizeof(literal))

#define FW_BYTES(literal) ((FW_FLASH unsigned char *)FW_TEXT(literal))

// ---- ZBasic ----

/* A string that the function which is given it will free. */
#define zb_text_P(literal) zb_load_text(FW_TEXT(literal), sizeof(literal) - 1)
zb_string zb_load_text(FW_FLASH char *text, size_t size);

/* A table's string, which only zb_fetch_text can read. */
#define FW_TABLE_TEXT(literal) ((zb_string)(uintptr_t)(FW_FLASH char[]){literal})
zb_string zb_fetch_text(zb_string text);

#define zb_place_P(space, address, table, size, at) zb_place_table(address, table, size, at)
void zb_place_table(uint16_t address, FW_FLASH void *table, size_t size, rt_line at);
uint16_t zb_address_P(FW_FLASH void *part, rt_line at);

// ---- Pascal and XPL0 ----

#define FW_COUNTED(copy, Length, text)                                                             \
    ((unsigned char *)fw_load(copy, __extension__({                                                \
                                  static FW_FLASH struct {                                         \
                                      Length rt_length;                                            \
                                      char rt_text[sizeof(text)];                                  \
                                  } fw_counted = {sizeof(text) - 1, text};                         \
                                  &fw_counted;                                                     \
                              }),                                                                  \
                              sizeof(Length) + sizeof(text)))

#define PAS_STR_IN(copy, text) FW_COUNTED(copy, unsigned char, text)
#define PAS_LONG_STR_IN(copy, text) FW_COUNTED(copy, int32_t, text)
#define PAS_COUNTED(Length, text) FW_COUNTED((char[sizeof(Length) + sizeof(text)]){0}, Length, text)

/* The copy lasts only as long as the call. */
#define FW_WITH_COPY(literal, call)                                                                \
    (__extension__({                                                                               \
        char fw_copy[sizeof(literal)];                                                             \
        fw_load(fw_copy, FW_TEXT(literal), sizeof fw_copy);                                        \
        call;                                                                                      \
    }))

#define pas_write_P(file, at, format, ...)                                                         \
    FW_WITH_COPY(format, pas_write(file, at, fw_copy, ##__VA_ARGS__))
#define pas_write_reals_P(file, at, format, ...)                                                   \
    FW_WITH_COPY(format, pas_write_reals(file, at, fw_copy, ##__VA_ARGS__))
#define tp_write_P(file, at, format, ...)                                                          \
    FW_WITH_COPY(format, tp_write(file, at, fw_copy, ##__VA_ARGS__))
#define tp_write_reals_P(file, at, format, ...)                                                    \
    FW_WITH_COPY(format, tp_write_reals(file, at, fw_copy, ##__VA_ARGS__))
#define xpl_write_P(device, text, at) FW_WITH_COPY(text, xpl_write(device, fw_copy, at))

#define rt_use_code_page_P(characters) ((void)0)

int32_t fw_place(FW_FLASH void *data, size_t size);

#define FW_DATA(Type, ...)                                                                         \
    (__extension__({                                                                               \
        static FW_FLASH Type fw_data[] = {__VA_ARGS__};                                            \
        fw_place(fw_data, sizeof fw_data);                                                         \
    }))

#define RT_INT16_DATA_P(...) FW_DATA(int16_t, __VA_ARGS__)
#define RT_INT32_DATA_P(...) FW_DATA(int32_t, __VA_ARGS__)
#define RT_DOUBLE_DATA_P(...) FW_DATA(rt_double, __VA_ARGS__)
#define RT_BYTE_DATA(text) fw_place(FW_TEXT(text), sizeof(text) - 1)
#define RT_STRING_DATA(text) fw_place(FW_TEXT(text), sizeof(text))
#define XPL_STRING_DATA(text) FW_WITH_COPY(text, xpl_place_string(fw_copy, sizeof(text) - 1))
