#include "driver/host.h"

#include "core/library.h"
#include "driver/externals.h"
#include "driver/guest.h"
#include "driver/values.h"

#include <string.h>

static void write_back_text(const IrCrossing *crossing, rt_slot slot, const char *text,
                            rt_line at) {
    if (crossing->kind == IR_CROSS_TEXT_VARIABLE) {
        *(const char **)slot.rt_pointer = rt_give_text(text, at);
        return;
    }
    const IrExpr *capacity = crossing->capacity;
    const size_t room = capacity == NULL        ? IR_BUFFER_CAPACITY
                        : capacity->is_constant ? (size_t)capacity->integer
                                                : IR_BUFFER_CAPACITY;
    if (capacity == NULL) { // Only a declared capacity cuts a string without a word.
        rt_check_text_fits(text, (int32_t)strlen(slot.rt_text), (int32_t)room, at);
    }
    const size_t length = capacity != NULL && strlen(text) > room ? room : strlen(text);
    ((char *)memmove(slot.rt_pointer, text, length))[length] = '\0';
}

static const char *take_argument(const IrCrossing *crossing, rt_slot slot,
                                 const AnycaseValue *before, const AnycaseValue *after,
                                 rt_line at) {
    if (crossing->kind <= IR_CROSS_TEXT) {
        return value_write_back(crossing, before, after);
    }
    if (after->kind == ANYCASE_TEXT && after->text != before->text) {
        write_back_text(crossing, slot, rt_text_or_empty(after->text), at);
    }
    return after->kind == ANYCASE_TEXT ? NULL : "a string";
}

void host_call(int32_t number, rt_slot *slots, rt_line at) {
    const AnycaseProgram *guest = guest_running();
    const IrForeign *foreign = guest->ir->imports.items[number];
    const AnycaseFunction *function = externals_hosts(guest, (uint32_t)number);
    const uint32_t count = foreign->parameters.count;
    if (count > MOST_HOST_ARGUMENTS) {
        rt_trap(at, "a host's function takes at most %d arguments", MOST_HOST_ARGUMENTS);
    }
    AnycaseValue before[MOST_HOST_ARGUMENTS];
    AnycaseValue arguments[MOST_HOST_ARGUMENTS];
    for (uint32_t i = 0; i < count; i++) {
        before[i] = arguments[i] = value_of_slot(&foreign->parameters.items[i], slots[i + 1]);
    }
    AnycaseValue result = value_of_slot(&foreign->result, (rt_slot){0});
    streams_flush(&guest->guest.streams);
    const char *complaint = function->call(function->context, arguments, (int)count, &result);
    if (complaint != NULL) {
        rt_trap(at, "%s: %s", foreign->name, complaint);
    }
    const char *wanted = value_to_slot(&foreign->result, &result, slots, NULL);
    if (wanted != NULL) {
        rt_trap(at, "the result of the host's %s must be %s", foreign->name, wanted);
    }
    if (foreign->result.kind == IR_CROSS_TEXT) { // It may be an argument that is about to change.
        slots->rt_text = rt_give_text(rt_text_or_empty(slots->rt_text), at);
    }
    for (uint32_t i = 0; i < count; i++) {
        wanted = take_argument(&foreign->parameters.items[i], slots[i + 1], &before[i],
                               &arguments[i], at);
        if (wanted != NULL) {
            rt_trap(at, "the host's %s must leave %s in argument %u", foreign->name, wanted, i + 1);
        }
    }
}
