// Option lines, and the device that they choose.
#include "dialects/zbasic/library.h"
#include "zbasic/pins.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

// They set up what the simulated board does not have, or ask for what always holds.
static const char IDLE_OPTIONS[] =
    "explicit signon txqueuesize rxqueuesize atnchar codelimit codetype defaultisr extramconfig "
    "heaplimit heapreserve heapsize maintaskstacksize ramsize taskstackmargin x10interrupt "
    "portpinencoding rtc deviceparameter namespaces namestyle";
static const char OTHER_OPTIONS[] = "base language strict allocstr stringsize overload objects "
                                    "targetdevice targetcpu com1speed consolespeed";

static const char *lowercase(const ZBasic *z, const char *text) {
    return text_lowercase(z->arena, text, strlen(text));
}

bool zbasic_is_option(const char *name) {
    return text_lists(IDLE_OPTIONS, name) || text_lists(OTHER_OPTIONS, name);
}

static int number_between(ZBasic *z, const char *value, int low, int high, Span span) {
    char *end = NULL;
    const long number = strtol(value, &end, 10);
    if (end == value || *end != '\0' || number < low || number > high) {
        ZBASIC_ERROR(z, span, "option", "this option takes a number from %d to %d", low, high);
        return low;
    }
    return (int)number;
}

static bool is_on(ZBasic *z, const char *value, bool by_default, Span span) {
    if (*value != '\0' && !text_lists("on off default", value)) {
        ZBASIC_ERROR(z, span, "option", "this option takes On, Off or Default");
    }
    return strcmp(value, "default") == 0 ? by_default : strcmp(value, "off") != 0;
}

// Eight letters, from bit 7 down: tri-state, pull-up, low or high.
static void set_up_port(ZBasic *z, char port, const char *states, Span span) {
    Ir *ir = z->ir;
    if (strlen(states) != 8 || strspn(states, "tp01lh") != 8) {
        ZBASIC_ERROR(z, span, "option", "a port takes eight of T, P, 0 and 1, as in \"TTPP0001\"");
        return;
    }
    const char *const sets[][2] = {{"ZB_PORT", "p1h"}, {"ZB_DDR", "01lh"}};
    ir->span = span;
    for (size_t i = 0; i < COUNT_OF(sets); i++) {
        IrExpr *bits = ir_int32(ir, 0);
        for (const char *state = states; *state != '\0'; state++) {
            bits->integer = bits->integer * 2 + (strchr(sets[i][1], *state) != NULL);
        }
        bits->is_hex = true;
        ir_add_stmt(ir, &z->start_up, IR_EVALUATE,
                    zbasic_runtime(z, ir->void_type, "zb_set_register", USES_PINS,
                                   IR_LIST(ir_external_constant(ir, sets[i][0], ir_int32(ir, 0)),
                                           ir_integer(ir, ir->character, port - 'a' + 'A'), bits)));
    }
}

// The runtime's table for a device's package, or NULL.
static const char *pins_of(const ZBasic *z, const char *device) {
    static const char *const families[][2] = {{"zx24", "zb_24_pins"},
                                              {"bx24", "zb_24_pins"},
                                              {"zx40", "zb_40_pins"},
                                              {"zx44", "zb_44_pins"},
                                              {"zx328", "zb_28_pins"}};
    device = lowercase(z, device);
    for (size_t i = 0; i < COUNT_OF(families); i++) {
        const size_t length = strlen(families[i][0]);
        if (strncmp(device, families[i][0], length) == 0 &&
            (device[length] == '\0' || text_lists("a p n l r s t ae pe ne", device + length))) {
            return families[i][1];
        }
    }
    return NULL;
}

static void choose_device(ZBasic *z, const char *device, Span span) {
    Text name = text_new(z->arena);
    for (; *device != '\0'; device++) {
        text_add_bytes(&name, device, *device != '-');
    }
    z->device = name.bytes;
    if (pins_of(z, z->device) == NULL) {
        diag_warning(z->diagnostics, span, "unknown-device",
                     "the pins of the device '%s' are not known, so its numbered pins are no bits "
                     "of its port registers",
                     z->device);
    }
}

void zbasic_set_option(ZBasic *z, ModuleOptions *options, const char *name, const char *value,
                       Span span) {
    const char *key = lowercase(z, name);
    const char *word = lowercase(z, value);
    if (strcmp(key, "base") == 0) {
        options->array_base = number_between(z, word, 0, 1, span);
    } else if (strcmp(key, "language") == 0) {
        if (!text_lists("basicx zbasic", word)) {
            ZBASIC_ERROR(z, span, "option", "the language is ZBasic or BasicX");
        }
        options->has_static_strings = options->is_basicx = strcmp(word, "basicx") == 0;
    } else if (strcmp(key, "strict") == 0) {
        options->is_strict = is_on(z, word, false, span);
    } else if (strcmp(key, "allocstr") == 0) {
        options->has_static_strings = !is_on(z, word, !options->is_basicx, span);
    } else if (strcmp(key, "stringsize") == 0) {
        options->string_size =
            number_between(z, strcmp(word, "default") != 0 ? word : "20", 1, 255, span);
    } else if (text_lists("overload objects", key)) {
        z->allows_overloads = true;
    } else if (text_lists("targetdevice targetcpu", key)) {
        choose_device(z, value, span);
    } else if (text_lists("com1speed consolespeed", key)) {
        z->console_speed = number_between(z, word, 300, 460800, span);
    } else if (strlen(key) == 5 && strncmp(key, "port", 4) == 0 && key[4] >= 'a' && key[4] <= 'l') {
        set_up_port(z, key[4], word, span);
    } else if (!text_lists(IDLE_OPTIONS, key)) {
        zbasic_leave_out(z, span, arena_printf(z->arena, "'Option %s' is not supported", name),
                         "it is ignored");
    }
}

bool zbasic_is_interpreted(const ZBasic *z) {
    const char *suffix = z->device + strspn(z->device, "BXZbxz0123456789");
    return pins_of(z, z->device) != NULL && strchr("APap", *suffix) != NULL;
}

static void number_pins(IrBoard *board, const char *table) {
    static const struct {
        const char *name;
        const zb_device *device;
    } tables[] = {{"zb_24_pins", &zb_24_pins},
                  {"zb_28_pins", &zb_28_pins},
                  {"zb_40_pins", &zb_40_pins},
                  {"zb_44_pins", &zb_44_pins}};
    const zb_device *device = &zb_unknown_pins;
    for (size_t i = 0; table != NULL && i < COUNT_OF(tables); i++) {
        device = strcmp(tables[i].name, table) == 0 ? tables[i].device : device;
    }
    for (size_t run = 0; run < COUNT_OF(device->runs); run++) {
        for (int i = 0; i < device->runs[run].count; i++) {
            board->pins[device->runs[run].first_number + i] =
                (uint8_t)(device->runs[run].first_pin + i * device->runs[run].step);
        }
    }
}

void zbasic_describe_board(ZBasic *z) {
    enum { FREQUENCY = 14745600, MILLIVOLTS = 5000, INTERPRETED_CYCLES = 16, NATIVE_CYCLES = 2 };
    Ir *ir = z->ir;
    const char *pins = pins_of(z, z->device);
    IrVariable *table = ir_external_variable(ir, pins != NULL ? pins : "zb_unknown_pins",
                                             ir_opaque_type(ir, "zb_device", 1));
    number_pins(&ir->board, pins);
    ir->has_added_checks = true;
    ir->board.baud = (int32_t)z->console_speed;
    ir->board.frequency = FREQUENCY;
    ir->board.millivolts = MILLIVOLTS;
    ir->board.operation_cycles = zbasic_is_interpreted(z) ? INTERPRETED_CYCLES : NATIVE_CYCLES;
    ir_add_stmt(ir, &ir->board.set_up, IR_EVALUATE,
                zbasic_runtime(z, ir->void_type, "zb_use_device", IR_DOES_IO,
                               IR_LIST(ir_address(ir, ir_variable(ir, table)))));
}
