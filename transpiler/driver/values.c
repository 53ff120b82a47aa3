#include "driver/values.h"

#include <math.h>
#include <string.h>

static bool leads_to_number(const IrCrossing *crossing) {
    return crossing->kind == IR_CROSS_POINTER && !crossing->is_array && !crossing->is_nullable &&
           (ir_is_ordinal(crossing->type) || crossing->type->kind == IR_REAL);
}

static bool leads_to_characters(const IrCrossing *crossing) {
    return crossing->kind == IR_CROSS_POINTER && crossing->is_nullable &&
           crossing->type->kind == IR_CHAR;
}

static AnycaseValue number_value(const IrType *type, rt_slot number) {
    return type->kind == IR_REAL ? anycase_real(number.rt_real)
                                 : anycase_integer(number.rt_integer);
}

static rt_slot load(IrType *type, const void *address) {
    Referent bytes = {.int64 = 0};
    memcpy(&bytes, address, type->size);
    if (type->kind == IR_REAL) {
        return (rt_slot){.rt_real = type->size == sizeof(float) ? bytes.single : bytes.real};
    }
    const int64_t raw = type->size == sizeof(int8_t)    ? (uint8_t)bytes.int8
                        : type->size == sizeof(int16_t) ? (uint16_t)bytes.int16
                        : type->size == sizeof(int32_t) ? (uint32_t)bytes.int32
                                                        : bytes.int64;
    return (rt_slot){.rt_integer = ir_wrap(type, (uint64_t)raw)};
}

static void store(const IrType *type, void *address, rt_slot number) {
    const Referent bytes =
        type->kind == IR_REAL && type->size == sizeof(float)
            ? (Referent){.single = (float)number.rt_real}
        : type->kind == IR_REAL         ? (Referent){.real = number.rt_real}
        : type->size == sizeof(int8_t)  ? (Referent){.int8 = (int8_t)number.rt_integer}
        : type->size == sizeof(int16_t) ? (Referent){.int16 = (int16_t)number.rt_integer}
        : type->size == sizeof(int32_t) ? (Referent){.int32 = (int32_t)number.rt_integer}
                                        : (Referent){.int64 = number.rt_integer};
    memcpy(address, &bytes, type->size);
}

AnycaseValue value_of_slot(const IrCrossing *crossing, rt_slot slot) {
    AnycaseValue value = {.kind = ANYCASE_NOTHING};
    switch (crossing->kind) {
    case IR_CROSS_NOTHING:
        return value;
    case IR_CROSS_NUMBER:
        return number_value(crossing->type, slot);
    case IR_CROSS_POINTER:
        value = leads_to_number(crossing) && slot.rt_pointer != NULL
                    ? number_value(crossing->type, load(crossing->type, slot.rt_pointer))
                    : anycase_pointer(slot.rt_pointer);
        value.pointer = slot.rt_pointer;
        return value;
    case IR_CROSS_TEXT_VARIABLE:
        return anycase_text(rt_text_or_empty(*(const char **)slot.rt_pointer));
    default:
        return anycase_text(rt_text_or_empty(slot.rt_text));
    }
}

static const char *to_number(IrType *type, const AnycaseValue *value, rt_slot *slot) {
    const bool is_real = value->kind == ANYCASE_REAL;
    if (value->kind != ANYCASE_INTEGER && !(is_real && type->kind == IR_REAL)) {
        return type->kind == IR_REAL ? "a number" : "an integer";
    }
    if (type->kind == IR_REAL) {
        slot->rt_real = is_real ? value->real : (double)value->integer;
        return NULL;
    }
    slot->rt_integer = type->kind == IR_BOOL ? value->integer != 0 : value->integer;
    return range_has(ir_capacity(type), slot->rt_integer) ? NULL : "an integer that fits its type";
}

const char *value_to_slot(const IrCrossing *crossing, const AnycaseValue *value, rt_slot *slot,
                          Referent *referent) {
    // A variable that is only to receive a value needs none.
    const bool is_blank = value->kind == ANYCASE_NOTHING && referent != NULL;
    if (crossing->kind == IR_CROSS_NOTHING || crossing->kind == IR_CROSS_NUMBER) {
        return crossing->kind == IR_CROSS_NUMBER ? to_number(crossing->type, value, slot) : NULL;
    }
    if (crossing->kind == IR_CROSS_TEXT_VARIABLE && referent != NULL) {
        referent->text = is_blank ? "" : value->text;
        slot->rt_pointer = (void *)&referent->text;
        return is_blank || value->kind == ANYCASE_TEXT ? NULL : "a string";
    }
    if (crossing->kind != IR_CROSS_POINTER ||
        (leads_to_characters(crossing) && value->kind == ANYCASE_TEXT)) {
        slot->rt_text = value->text;
        return value->kind == ANYCASE_TEXT ? NULL : "a string";
    }
    if (value->kind == ANYCASE_POINTER || !leads_to_number(crossing) || referent == NULL) {
        slot->rt_pointer = value->pointer;
        return value->kind == ANYCASE_POINTER ? NULL : "a pointer";
    }
    rt_slot number = {0};
    const char *wanted = is_blank ? NULL : to_number(crossing->type, value, &number);
    store(crossing->type, referent, number);
    slot->rt_pointer = referent;
    return wanted;
}

const char *value_write_back(const IrCrossing *crossing, const AnycaseValue *before,
                             const AnycaseValue *after) {
    const bool is_same =
        after->kind == before->kind && after->integer == before->integer &&
        (after->real == before->real || (isnan(after->real) && isnan(before->real)));
    if (is_same || !leads_to_number(crossing) || crossing->is_read_only ||
        before->pointer == NULL) {
        return NULL;
    }
    rt_slot number = {0};
    const char *wanted = to_number(crossing->type, after, &number);
    if (wanted == NULL) {
        store(crossing->type, before->pointer, number);
    }
    return wanted;
}
