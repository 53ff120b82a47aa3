// Between a host's values, which say what they are, and the slots of a routine's signature.
#pragma once

#include "anycase.h"
#include "core/foreign.h"
#include "ir/foreign.h"

// Room for the variable that a by-reference argument stands for.
typedef union Referent {
    int8_t int8;
    int16_t int16;
    int32_t int32;
    int64_t int64;
    float single;
    double real;
    const char *text;
} Referent;

// What a slot holds, or for a reference to a number or a string, what that leads to.
AnycaseValue value_of_slot(const IrCrossing *crossing, rt_slot slot);

// Each returns what the value should have been, or NULL. A number or a string that is given for a
// reference is put in `*referent`.
const char *value_to_slot(const IrCrossing *crossing, const AnycaseValue *value, rt_slot *slot,
                          Referent *referent);
// Gives a referenced number what a host's function has made of `before`.
const char *value_write_back(const IrCrossing *crossing, const AnycaseValue *before,
                             const AnycaseValue *after);
