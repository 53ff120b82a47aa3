// Tells a program, at its own lines, what it needs and its chip lacks.

#include "backend/targets.h"

#include "base/map.h"
#include "emit/pieces.h"
#include "ir/types.h"
#include "ir/walk.h"

#include <string.h>

// The runtime's functions whose first argument is a pin, and those whose second is a port.
static const char TAKE_PINS[] = "zb_put_pin zb_get_pin zb_pin_read zb_get_adc zb_get_adc_share "
                                "zb_set_pin_level zb_set_pin_direction zb_shift_out zb_shift_in "
                                "zb_shift_out_ex zb_shift_in_ex zb_pulse_out zb_pulse_out_seconds "
                                "zb_pulse_in zb_pulse_in_seconds zb_rc_time zb_rc_time_seconds "
                                "zb_count_transitions zb_count_transitions_seconds zb_freq_out "
                                "zb_freq_out_seconds zb_put_dac zb_put_dac_share zb_input_capture "
                                "zb_output_capture zb_reset_1wire zb_get_1wire zb_put_1wire "
                                "zb_get_1wire_byte zb_put_1wire_byte zb_get_1wire_data "
                                "zb_put_1wire_data";
static const char TAKE_PORTS[] = "zb_get_register zb_set_register";

enum { SLOWEST_FOR_1WIRE = 4000000 };

typedef struct Checker {
    Diagnostics *diagnostics;
    const Target *target;
    Ir *ir;
    const IrExpr *screen_start; // It is blamed only if no line of the program can be.
    Map seen;                   // What has been looked at or reported.
    int analog_lines[8];        // One more than the line that each channel measures, or 0.
} Checker;

static bool is_new(Checker *checker, const char *key) {
    const bool was_absent = map_get(&checker->seen, key) == NULL;
    map_put(checker->ir->arena, &checker->seen, key, key);
    return was_absent;
}

static void check_needs(Checker *checker, const IrExpr *call, const char *name) {
    if (!is_new(checker, name)) {
        return;
    }
    Pieces pieces = pieces_new(checker->ir->arena, checker->ir->platform.layers);
    pieces_place_named(&pieces, name);
    const char *lack = pieces_lack(&pieces);
    if (checker->target->chip->has_no_flash &&
        text_lists("fw_restore zb_restore_text zb_first_time", name) &&
        is_new(checker, "no flash")) {
        diag_warning(checker->diagnostics, call->span, "not-persistent",
                     "the %s has no flash, so it remembers this only until the power goes",
                     checker->target->chip->name);
    }
    if (lack != NULL && is_new(checker, lack)) {
        diag_error(checker->diagnostics, call->span, "target-lacks",
                   "this needs %s, which firmware for the %s does not have", lack,
                   checker->target->chip->name);
    }
}

static void check_port(Checker *checker, const IrExpr *call, int port) {
    const Chip *chip = checker->target->chip;
    if (port != 0 && strchr(chip->ports, port) == NULL &&
        is_new(checker, arena_printf(checker->ir->arena, "port %c", port))) {
        diag_error(checker->diagnostics, call->span, "target-pin", "the %s has no port %c",
                   chip->name, port);
    }
}

static void check_analog_line(Checker *checker, const IrExpr *call, int line) {
    const Chip *chip = checker->target->chip;
    const int channel = line % chip->analog_channels;
    int *first_line = &checker->analog_lines[channel];
    if ('A' + line / 8 != chip->analog_port) {
        diag_error(checker->diagnostics, call->span, "target-pin",
                   "this pin is %c.%d, but the %s measures voltages only on port %c",
                   'A' + line / 8, line % 8, chip->name, chip->analog_port);
    } else if (*first_line != 0 && *first_line != line + 1) {
        diag_error(checker->diagnostics, call->span, "target-pin",
                   "the %s has %d analog inputs, and %c.%d would share ADC%d with %c.%d; move one "
                   "with --pin-map",
                   chip->name, chip->analog_channels, chip->analog_port, line % 8, channel,
                   chip->analog_port, (*first_line - 1) % 8);
    } else {
        *first_line = line + 1;
    }
}

static void check_pin(Checker *checker, const IrExpr *call, uint8_t pin) {
    const Chip *chip = checker->target->chip;
    const int line =
        (pin < IR_NUMBERED_PINS ? checker->ir->board.pins[pin] : pin) - IR_NUMBERED_PINS;
    if (line >= 0) {
        check_port(checker, call, 'A' + line / 8);
    } else if (pin != 0 && is_new(checker, arena_printf(checker->ir->arena, "pin %d", pin))) {
        diag_error(checker->diagnostics, call->span, "target-pin",
                   "pin %d is no port bit of the %s; give it one with --pin-map", pin, chip->name);
    }
    if (line >= 0 && strstr(call->builtin->name, "_adc") != NULL && chip->analog_port != 0) {
        check_analog_line(checker, call, line);
    }
}

static void check_expr(void *context, IrExpr *expr) {
    Checker *checker = context;
    const Chip *chip = checker->target->chip;
    if (chip->family->is_eight_bit && expr->type->kind == IR_REAL &&
        expr->type->size == sizeof(double) && is_new(checker, "reduced precision")) {
        diag_warning(checker->diagnostics, expr->span, "reduced-precision",
                     "on the %s, reals have 7 digits and reach only 3.4e38", chip->name);
    }
    if (expr->kind != IR_CALL_BUILTIN) {
        return;
    }
    if (strcmp(expr->builtin->name, "screen_start") == 0) {
        checker->screen_start = expr;
        return;
    }
    IrExpr *const *arguments = expr->operands.items;
    check_needs(checker, expr, expr->builtin->name);
    if (strstr(expr->builtin->name, "_1wire") != NULL &&
        checker->target->clock < SLOWEST_FOR_1WIRE && is_new(checker, "1-Wire")) {
        diag_error(checker->diagnostics, expr->span, "target-lacks",
                   "1-Wire needs a --clock of at least 4 MHz");
    }
    if (text_lists(TAKE_PINS, expr->builtin->name) && arguments[0]->is_constant) {
        check_pin(checker, expr, (uint8_t)arguments[0]->integer);
    } else if (strcmp(expr->builtin->name, "zb_define_com") == 0) {
        for (int i = 1; i <= 2; i++) {
            check_pin(checker, expr,
                      arguments[i]->is_constant ? (uint8_t)arguments[i]->integer : 0);
        }
    } else if (text_lists(TAKE_PORTS, expr->builtin->name) && arguments[1]->is_constant) {
        check_port(checker, expr, (uint8_t)arguments[1]->integer);
    }
}

static void check_sizes(Checker *checker, const IrVariables *variables) {
    const Chip *chip = checker->target->chip;
    VEC_EACH (each, *variables) {
        const IrVariable *variable = *each;
        const bool is_moved = variable->storage == IR_HEAP;
        const uint64_t size =
            target_least_size(chip->family, is_moved ? variable->type->element : variable->type);
        if (variable->storage != IR_IN_FLASH && variable->is_mentioned && size > chip->ram) {
            diag_error(checker->diagnostics, variable->span, "does-not-fit",
                       "'%s' does not fit: it takes %llu bytes, and the %s has %u of RAM",
                       variable->name.wanted, (unsigned long long)size, chip->name, chip->ram);
        } else if (variable->eeprom_address != 0 && variable->holds_addresses) {
            diag_error(checker->diagnostics, variable->span, "target-lacks",
                       "firmware cannot keep '%s' in EEPROM; a string there must be a variable of "
                       "its own, with a length, as BoundedString(20) has",
                       variable->name.wanted);
        } else if (variable->eeprom_address != 0 &&
                   variable->eeprom_address + size > chip->eeprom) {
            diag_error(checker->diagnostics, variable->span, "does-not-fit",
                       "'%s' does not fit: it ends beyond the %s's %u bytes of EEPROM",
                       variable->name.wanted, chip->name, chip->eeprom);
        }
    }
}

void target_check(Diagnostics *diagnostics, const Target *target, Ir *ir) {
    Checker checker = {diagnostics, target, ir, NULL, {0}, {0}};
    check_sizes(&checker, &ir->globals);
    VEC_EACH (routine, ir->routines) {
        if ((*routine)->is_used) {
            check_sizes(&checker, &(*routine)->locals);
            ir_walk(&(*routine)->body, NULL, check_expr, &checker);
        }
    }
    if (checker.screen_start != NULL) {
        check_needs(&checker, checker.screen_start, checker.screen_start->builtin->name);
    }
}
