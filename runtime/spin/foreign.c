#include "spin/foreign.h"

#include "spin/calls.h"
#include "spin/hub.h"

#include <string.h>

static void *spin_bytes_at(int32_t address, int32_t size, rt_line at) {
    if (size > SPIN_RAM_SIZE - (address & 0xFFFF)) {
        rt_trap(at, "%ld bytes from the address %ld on are not all in the hub's RAM", (long)size,
                (long)address);
    }
    return SPIN_POINTER(address);
}

void *spin_locate_elements(int32_t address, int32_t count, int32_t size, rt_line at) {
    const int32_t aligned = size == 2 || size == 4 ? address & -size : address;
    return address != 0 ? spin_bytes_at(aligned, rt_elements_size(count, size, at), at) : NULL;
}

static void spin_give_back(void *frame, RT_UNUSED size_t size, RT_UNUSED rt_line at) {
    spin_leave(frame, 0);
}

int32_t spin_reserve_elements(int32_t count, int32_t size, rt_line at) {
    const int32_t bytes = rt_elements_size(count, size, at);
    void *frame =
        spin_enter((bytes < SPIN_RAM_SIZE ? bytes : (int32_t)SPIN_RAM_SIZE) / 4 * 4 + 4, at);
    rt_defer(spin_give_back, frame, 0, at);
    return SPIN_ADDRESS(frame);
}

char *spin_lend_text(int32_t address, int32_t capacity, rt_line at) {
    const int32_t length = spin_strsize(address);
    return rt_lend_text(spin_bytes_at(address, length, at), (size_t)length, capacity, at);
}

static void spin_put_text(int32_t address, const char *text, rt_line at) {
    const size_t size = strlen(text) + 1;
    memcpy(spin_bytes_at(address, (int32_t)size, at), text, size);
}

int32_t spin_borrow_text(const char *text, int32_t capacity, rt_line at) {
    const int32_t length = (int32_t)strlen(text);
    const int32_t address = spin_reserve_elements(length > capacity ? length : capacity, 1, at);
    spin_put_text(address, text, at);
    return address;
}

void spin_store_text(int32_t address, int32_t capacity, const char *text, rt_line at) {
    rt_check_text_fits(text, spin_strsize(address), capacity, at);
    spin_put_text(address, text, at);
}

float spin_long_as_float(int32_t bits) {
    float number = 0;
    memcpy(&number, &bits, sizeof number);
    return number;
}

int32_t spin_float_as_long(float number) {
    int32_t bits = 0;
    memcpy(&bits, &number, sizeof bits);
    return bits;
}
