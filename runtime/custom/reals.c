// Many small C libraries print no reals, and do not say so.

#include "core/arena.h"
#include "core/decimal.h"
#include "custom/compiler.h"

#include <math.h>
#include <string.h>

int32_t fw_place_reals(const double *values, size_t count) {
    const int32_t address = rt_place(values, 0);
    for (size_t i = 0; i < count; i++) {
        const rt_double cell = {values[i]};
        rt_place(&cell, sizeof cell);
    }
    return address;
}

static void fw_double_digits(rt_decimal *decimal, int carry) {
    for (int32_t i = decimal->count - 1; i >= 0; i--, carry /= 10) {
        carry += 2 * (decimal->digits[i] - '0');
        decimal->digits[i] = (char)('0' + carry % 10);
    }
    if (carry != 0) {
        decimal->count += decimal->count < RT_MOST_DIGITS;
        memmove(decimal->digits + 1, decimal->digits, (size_t)decimal->count - 1);
        decimal->digits[0] = '1';
        decimal->point++;
    }
}

static void fw_halve_digits(rt_decimal *decimal) {
    const int skipped = decimal->digits[0] == '1';
    int rest = skipped;
    int32_t count = 0;
    for (; count < RT_MOST_DIGITS && (count + skipped < decimal->count || rest != 0); count++) {
        rest = rest * 10 + rt_digit(decimal, count + skipped) - '0';
        decimal->digits[count] = (char)('0' + rest / 2);
        rest %= 2;
    }
    decimal->count = count;
    decimal->point -= skipped;
}

/* The value's bits go in one at a time, and then its power of two. */
void rt_to_decimal(rt_decimal *decimal, double value, int32_t places, bool is_significant) {
    int exponent = 0;
    decimal->count = 0;
    decimal->point = value == 0;
    if (value == 0) {
        return;
    }
    for (double bits = frexp(fabs(value), &exponent); bits != 0 || exponent > 0; exponent--) {
        const int bit = bits >= 0.5;
        fw_double_digits(decimal, bit);
        bits = 2 * bits - bit;
    }
    for (; exponent < 0; exponent++) {
        fw_halve_digits(decimal);
    }
    if (DBL_DIG <= 6) {
        rt_round_decimal(decimal, 7);
    }
    rt_round_decimal(decimal, (int64_t)places + (is_significant ? 0 : decimal->point));
}
