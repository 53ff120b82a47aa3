#include "backend/targets.h"

#include "backend/custom.h"
#include "backend/propeller.h"
#include "emit/runtime_table.h"

#include <string.h>
#include <strings.h>

enum { KB = 1024, MHZ = 1000000, UART_CRYSTAL = 14745600 };

// With a jump table, avr-gcc 5 takes the wrong arm of some 32-bit switches.
static const Family AVR = {
    "avr",
    "atmega644p",
    "zbasic pascal xpl0",
    LAYER_AVR | LAYER_CLOCKLESS,
    true,
    "avr-",
    "gcc-avr and avr-libc",
    "-fno-jump-tables -fno-tree-switch-conversion -DFW_OWN_START",
    "-mrelax -nostartfiles",
    "square itoa ltoa utoa ultoa dtostre dtostrf strlwr strupr strrev strlcat strlcpy memmem "
    "memrchr strcasestr strchrnul fdevopen gets",
};

static const Family CORTEX_M = {
    "cortex-m",
    "lm3s6965",
    NULL,
    LAYER_CORTEX_M | LAYER_CLOCKLESS,
    false,
    "arm-none-eabi-",
    "gcc-arm-none-eabi and libnewlib-arm-none-eabi",
    "-mthumb -fno-short-enums",
    "-nostartfiles --specs=nosys.specs -Wl,--no-enum-size-warning",
    "infinity infinityf itoa utoa strlwr strupr strlcat strlcpy strnstr iprintf iscanf fls gets "
    "funopen fpurge cfree",
};

// clang-format off
static const Chip CHIPS[] = {
    {"atmega32", "ATmega32", &AVR, 32 * KB, 2 * KB, 0x60, 1 * KB,
     UART_CRYSTAL, MHZ, 16 * MHZ, 0, 'A', 8, "ABCD", "-mmcu=atmega32", NULL, NULL, false},
    {"atmega328p", "ATmega328P", &AVR, 32 * KB, 2 * KB, 0x100, 1 * KB,
     16 * MHZ, MHZ, 20 * MHZ, 0, 'C', 8, "BCD", "-mmcu=atmega328p", NULL, NULL, false},
    {"atmega644p", "ATmega644P", &AVR, 64 * KB, 4 * KB, 0x100, 2 * KB,
     UART_CRYSTAL, MHZ, 20 * MHZ, 0, 'A', 8, "ABCD", "-mmcu=atmega644p", NULL, NULL, false},
    {"atmega1284p", "ATmega1284P", &AVR, 128 * KB, 16 * KB, 0x100, 4 * KB,
     UART_CRYSTAL, MHZ, 20 * MHZ, 0, 'A', 8, "ABCD", "-mmcu=atmega1284p", NULL, NULL, false},
    {"atmega2560", "ATmega2560", &AVR, 256 * KB, 8 * KB, 0x200, 4 * KB,
     16 * MHZ, MHZ, 16 * MHZ, 0, 'F', 8, "ABCDEFGHJKL", "-mmcu=atmega2560", NULL, NULL, false},
    {"lm3s6965", "LM3S6965", &CORTEX_M, 256 * KB, 64 * KB, 0x20000000, 2 * KB,
     50 * MHZ, 12500000, 50 * MHZ, 200 * MHZ, 'A', 4, "ABCDEFG", "-mcpu=cortex-m3",
     "lm3s6965", "lm3s6965evb", false},
    {"mps2-an385", "MPS2-AN385", &CORTEX_M, 4096 * KB, 4096 * KB, 0x20000000, 2 * KB,
     25 * MHZ, 25 * MHZ, 25 * MHZ, 0, 0, 0, "ABCDEFGH", "-mcpu=cortex-m3",
     "mps2_an385", "mps2-an385", true},
};
// clang-format on

static const Port *const PORTS[] = {
    &PROPELLER_PORT,
    &CUSTOM_PORT,
    NULL,
};

static const Chip *find_chip(Diagnostics *diagnostics, const char *family, const char *id) {
    Text known = text_new(diagnostics->arena);
    for (const Chip *chip = CHIPS; chip < CHIPS + COUNT_OF(CHIPS); chip++) {
        if (family != NULL && strcmp(family, chip->family->id) != 0) {
            continue;
        }
        if (strcasecmp(id != NULL ? id : chip->family->usual_chip, chip->id) == 0) {
            return chip;
        }
        text_printf(&known, " %s", chip->id);
    }
    if (known.length == 0) {
        diag_fail(diagnostics, FAILURE_USAGE, "there is no target '%s'", family);
    } else {
        diag_fail(diagnostics, FAILURE_USAGE, "--mcu cannot be '%s'; it takes:%s", id, known.bytes);
    }
    return NULL;
}

static bool check_clock(Diagnostics *diagnostics, const Target *target) {
    const Chip *chip = target->chip;
    if (chip->slowest == chip->fastest && target->clock != chip->clock) {
        diag_fail(diagnostics, FAILURE_USAGE, "the %s's clock is always %u Hz", chip->name,
                  chip->clock);
    } else if (target->clock < chip->slowest || target->clock > chip->fastest) {
        diag_fail(diagnostics, FAILURE_USAGE, "--clock for the %s is from %u to %u Hz", chip->name,
                  chip->slowest, chip->fastest);
    } else if (chip->divided_clock % target->clock != 0) {
        diag_fail(diagnostics, FAILURE_USAGE,
                  "--clock for the %s is %u Hz divided by a whole number", chip->name,
                  chip->divided_clock);
    }
    return diagnostics->failure == FAILURE_NONE;
}

static const Port *find_port(const char *id) {
    const Port *const *port = PORTS;
    while (*port != NULL && (id == NULL || strcmp(id, (*port)->id) != 0)) {
        port++;
    }
    return *port;
}

static bool check_chip_options(Diagnostics *diagnostics, const Target *target) {
    const AnycaseOptions *options = target->options;
    const char *const given[] = {options->mcu != NULL ? "--mcu" : NULL,
                                 options->clock != 0 ? "--clock" : NULL,
                                 options->pin_map != NULL ? "--pin-map" : NULL};
    for (size_t i = 0; i < COUNT_OF(given); i++) {
        if (given[i] != NULL &&
            (target->port == NULL || !text_lists(target->port->options, given[i]))) {
            diag_fail(diagnostics, FAILURE_USAGE, "%s goes with --target avr or cortex-m",
                      given[i]);
            return false;
        }
    }
    return true;
}

bool target_choose(Diagnostics *diagnostics, const AnycaseOptions *options, Target *target) {
    const bool is_host =
        options->target != NULL ? strcmp(options->target, "host") == 0 : options->mcu == NULL;
    *target = (Target){
        .options = options, .port = find_port(options->target), .clock = (uint32_t)options->clock};
    if (is_host || target->port != NULL) {
        return check_chip_options(diagnostics, target);
    }
    if ((target->chip = find_chip(diagnostics, options->target, options->mcu)) == NULL) {
        return false;
    }
    target->clock = options->clock != 0 ? (uint32_t)options->clock : target->chip->clock;
    return check_clock(diagnostics, target);
}

bool target_takes(Diagnostics *diagnostics, const Target *target, const Dialect *dialect) {
    const Port *port = target->port;
    if (port != NULL && port->dialects != NULL && !text_lists(port->dialects, dialect->id)) {
        diag_fail(diagnostics, FAILURE_USAGE, "--target %s does not take %s", port->id,
                  dialect->name);
        return false;
    }
    const char *dialects = target->chip != NULL ? target->chip->family->dialects : NULL;
    if (dialects != NULL && !text_lists(dialects, dialect->id)) {
        diag_fail(diagnostics, FAILURE_USAGE,
                  "%s needs more than the %s has; use --target cortex-m", dialect->name,
                  target->chip->name);
        return false;
    }
    return true;
}

bool target_has_pin(const Target *target, uint8_t pin) {
    return pin >= IR_NUMBERED_PINS &&
           strchr(target->chip->ports, 'A' + (pin - IR_NUMBERED_PINS) / 8) != NULL;
}
