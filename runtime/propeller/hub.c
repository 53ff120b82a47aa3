#include "propeller/hub.h"

int32_t spin_strsize(int32_t address) {
    int32_t end = address;
    while (SPIN_BYTE(end, 0) != 0) {
        end++;
    }
    return end - address;
}

bool spin_strcomp(int32_t first, int32_t second) {
    for (;; first++, second++) {
        const int32_t character = SPIN_BYTE(first, 0);
        if (character != SPIN_BYTE(second, 0)) {
            return false;
        }
        if (character == 0) {
            return true;
        }
    }
}

/* Another cog may be watching, so each element is written whole, and in the interpreter's order. */
#define SPIN_FILL(type)                                                                            \
    for (; count != 0; count--, address += (int32_t)sizeof(type))                                  \
    SPIN_CELL(type, address, 0) = (type)value

void spin_bytefill(int32_t address, int32_t value, int32_t count) {
    SPIN_FILL(uint8_t);
}

void spin_wordfill(int32_t address, int32_t value, int32_t count) {
    SPIN_FILL(uint16_t);
}

void spin_longfill(int32_t address, int32_t value, int32_t count) {
    SPIN_FILL(int32_t);
}

#define SPIN_MOVE(type)                                                                            \
    int32_t step = (int32_t)sizeof(type);                                                          \
    if ((uint32_t)from < (uint32_t)to) {                                                           \
        to += (count - 1) * (int32_t)sizeof(type);                                                 \
        from += (count - 1) * (int32_t)sizeof(type);                                               \
        step = -step;                                                                              \
    }                                                                                              \
    for (; count != 0; count--, to += step, from += step)                                          \
    SPIN_CELL(type, to, 0) = SPIN_CELL(type, from, 0)

void spin_bytemove(int32_t to, int32_t from, int32_t count) {
    SPIN_MOVE(uint8_t);
}

void spin_wordmove(int32_t to, int32_t from, int32_t count) {
    SPIN_MOVE(uint16_t);
}

void spin_longmove(int32_t to, int32_t from, int32_t count) {
    SPIN_MOVE(int32_t);
}
