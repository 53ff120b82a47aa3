// Here a double is a float, and the C library has less of C99's mathematics.
#pragma once

#include "core/decimal.h"

enum { RT_MOST_DIGITS = 16 };

/* A real's cell keeps the size that the program expects. */
typedef union {
    double rt_value;
    uint8_t rt_bytes[8];
} RT_UNALIGNED rt_double;

#define RT_DOUBLE_DATA(...) RT_DATA(rt_double, __VA_ARGS__)

#define HUGE_VAL INFINITY

#define rint(value) fw_rint(value)
double fw_rint(double value);

/* Only the low 32 bits of these are ever wanted. */
#define strtoll(text, end, radix) strtoul(text, end, radix)
#define llabs(value) __builtin_llabs(value)
