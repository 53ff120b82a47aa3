// The operators that the host works out in 64 bits, which FlexC does not always get right.
#pragma once

#include "spin/operators.h"

/* The upper half of the product. */
int32_t spin_multiply_high(int32_t a, int32_t b);

#define rt_between(value, a, b) spin_between(value, a, b)
