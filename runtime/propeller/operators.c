#include "propeller/operators.h"

int32_t spin_multiply_high(int32_t a, int32_t b) {
    const uint32_t a_low = (uint32_t)a & 0xFFFFU;
    const uint32_t b_low = (uint32_t)b & 0xFFFFU;
    const int32_t a_high = a >> 16;
    const int32_t b_high = b >> 16;
    const int32_t first = a_high * (int32_t)b_low + (int32_t)(a_low * b_low >> 16);
    const int32_t second = b_high * (int32_t)a_low + (first & 0xFFFF);
    return a_high * b_high + (first >> 16) + (second >> 16);
}
