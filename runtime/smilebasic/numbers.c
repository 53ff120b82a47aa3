#include "smilebasic/numbers.h"

#include "core/arithmetic.h"

#include <math.h>

int32_t sb_int_or(sb_value value, int32_t otherwise, rt_line at) {
    return value.type == SB_NONE ? otherwise : sb_as_int(value, at);
}

double sb_round(double number) {
    return round(number);
}

double sb_sqr(double number, rt_line at) {
    if (number < 0) {
        sb_fail("Out of range", at);
    }
    return sqrt(number);
}

double sb_asin(double number, rt_line at) {
    if (fabs(number) > 1) {
        sb_fail_in("Out of range", "ASIN", 1, at);
    }
    return asin(number);
}

double sb_acos(double number, rt_line at) {
    if (fabs(number) > 1) {
        sb_fail_in("Out of range", "ACOS", 1, at);
    }
    return acos(number);
}

double sb_log(double number, rt_line at) {
    if (number <= 0) {
        sb_fail_in("Out of range", "LOG", 1, at);
    }
    return log(number);
}

double sb_log_base(double number, double base, rt_line at) {
    if (base <= 0 || base == 1) {
        sb_fail_in("Out of range", "LOG", 2, at);
    }
    return sb_log(number, at) / log(base);
}

double sb_sinh(double number) {
    return sinh(number);
}

double sb_cosh(double number) {
    return cosh(number);
}

double sb_tanh(double number) {
    return tanh(number);
}

int32_t sb_classify(double number) {
    return isnan(number) ? 2 : isinf(number) ? 1 : 0;
}

sb_value sb_abs_value(sb_value value, rt_line at) {
    return value.type == SB_INT ? sb_from_int(rt_abs((int32_t)value.as.number))
                                : sb_from_real(fabs(sb_number(value, at)));
}

sb_value sb_floor_value(sb_value value, rt_line at) {
    value.as.number = floor(sb_number(value, at));
    return value;
}

sb_value sb_ceil_value(sb_value value, rt_line at) {
    value.as.number = ceil(sb_number(value, at));
    return value;
}

sb_value sb_round_value(sb_value value, rt_line at) {
    value.as.number = round(sb_number(value, at));
    return value;
}

sb_value sb_min_value(sb_value a, sb_value b, rt_line at) {
    a.as.number = sb_min(sb_number(a, at), sb_number(b, at));
    a.type = a.type == SB_INT ? b.type : (int)SB_REAL;
    return a;
}

sb_value sb_max_value(sb_value a, sb_value b, rt_line at) {
    a.as.number = sb_max(sb_number(a, at), sb_number(b, at));
    a.type = a.type == SB_INT ? b.type : (int)SB_REAL;
    return a;
}
