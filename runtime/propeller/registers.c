#include "propeller/registers.h"

int32_t spin_bits_of(int32_t whole, int32_t first, int32_t last) {
    first &= 31;
    last &= 31;
    if (first < last) {
        return spin_reverse((int32_t)((uint32_t)whole >> first), last - first + 1);
    }
    return (int32_t)((uint32_t)whole << (31 - first) >> (31 - first + last));
}

int32_t spin_with_bits(int32_t whole, int32_t first, int32_t last, int32_t value) {
    int32_t lowest = last & 31;
    int32_t distance = (first & 31) - lowest;
    if (distance < 0) {
        lowest += distance;
        distance = -distance;
        value = spin_reverse(value, distance + 1);
    }
    const uint32_t mask = ((2U << distance) - 1) << lowest;
    return (int32_t)(((uint32_t)whole & ~mask) | ((uint32_t)value << lowest & mask));
}

// clang-format off
/* Those after the four that can only be read. */
#define SPIN_WRITABLE(EACH)                                                                        \
    EACH(4, _OUTA) EACH(5, _OUTB) EACH(6, _DIRA) EACH(7, _DIRB) EACH(8, _CTRA) EACH(9, _CTRB)      \
    EACH(10, _FRQA) EACH(11, _FRQB) EACH(12, _PHSA) EACH(13, _PHSB) EACH(14, _VCFG) EACH(15, _VSCL)
// clang-format on

#define SPIN_GET_CASE(number, name)                                                                \
    case number:                                                                                   \
        return spin_get(name);
#define SPIN_SET_CASE(number, name)                                                                \
    case number:                                                                                   \
        spin_set(name, value);                                                                     \
        break;

int32_t spin_get_spr(int32_t number) {
    switch (number & 15) {
        SPIN_GET_CASE(1, _CNT)
        SPIN_GET_CASE(2, _INA)
        SPIN_GET_CASE(3, _INB)
        SPIN_WRITABLE(SPIN_GET_CASE)
    default:
        return spin_get(_PAR);
    }
}

void spin_set_spr(int32_t number, int32_t value) {
    switch (number & 15) {
        SPIN_WRITABLE(SPIN_SET_CASE)
    default:
        break;
    }
}
