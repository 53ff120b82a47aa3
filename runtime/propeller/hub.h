// On the chip, the hub is simply memory. It ignores an address's high bits, and its low ones for a
// word or a long, so nothing is masked here.
#pragma once

#include "propeller/compiler.h"

#define SPIN_ADDRESS(pointer) ((int32_t)(uintptr_t)(pointer))

#define SPIN_CELL(type, address, index)                                                            \
    (*(volatile type *)(uintptr_t)((address) + (index) * (int32_t)sizeof(type)))

/* Element number `index` from an address on. */
#define SPIN_BYTE(address, index) SPIN_CELL(uint8_t, address, index)
#define SPIN_WORD(address, index) SPIN_CELL(uint16_t, address, index)
#define SPIN_LONG(address, index) SPIN_CELL(int32_t, address, index)
#define SPIN_SET_BYTE(address, index) SPIN_BYTE(address, index)
#define SPIN_SET_WORD(address, index) SPIN_WORD(address, index)
#define SPIN_SET_LONG(address, index) SPIN_LONG(address, index)
