#include "zbasic/bits.h"

#include "zbasic/memory.h"

uint8_t zb_get_bit(const void *variable, uint16_t bit, rt_line at) {
    zb_check_bytes(variable, bit / 8U + 1, at);
    return zb_get_packed(variable, bit, 1);
}

void zb_put_bit(void *variable, uint16_t bit, uint8_t value, rt_line at) {
    zb_check_bytes(variable, bit / 8U + 1, at);
    zb_put_packed(variable, bit, 1, value != 0);
}

void zb_bit_copy(uint16_t to, uint16_t to_bit, uint16_t from, uint16_t from_bit, uint16_t count,
                 rt_line at) {
    const uint32_t target = (uint32_t)to * 8 + to_bit;
    const uint32_t source = (uint32_t)from * 8 + from_bit;
    for (uint16_t done = 0; done < count; done++) {
        const uint32_t i = target < source ? done : count - 1U - done;
        const uint8_t bit =
            zb_get_packed(zb_at(ZB_RAM, (source + i) / 8, 1, at), (source + i) % 8, 1);
        zb_put_packed(zb_at(ZB_RAM, (target + i) / 8, 1, at), (target + i) % 8, 1, bit);
    }
}

static uint32_t zb_reflect(uint32_t value, uint8_t width) {
    uint32_t reflected = 0;
    for (; width > 0; width--, value >>= 1) {
        reflected = reflected << 1 | (value & 1);
    }
    return reflected;
}

uint8_t zb_flip_bits(uint8_t value) {
    return (uint8_t)zb_reflect(value, 8);
}

bool zb_parity_check(uint8_t value, bool is_odd) {
    for (; value != 0; value &= (uint8_t)(value - 1)) {
        is_odd = !is_odd;
    }
    return !is_odd;
}

uint32_t zb_crc(uint8_t width, const void *data, uint16_t size, uint32_t polynomial, uint32_t start,
                uint8_t flags, rt_line at) {
    const bool reflects_input = flags & 1;
    const bool reflects_output = flags & 2;
    uint32_t sum = start << (32 - width);
    zb_check_bytes(data, size, at);
    for (const uint8_t *byte = (const uint8_t *)data; size > 0; size--, byte++) {
        sum ^= (uint32_t)(reflects_input ? zb_flip_bits(*byte) : *byte) << 24;
        for (uint8_t bit = 0; bit < 8; bit++) {
            sum = sum << 1 ^ (sum >> 31 != 0 ? polynomial << (32 - width) : 0);
        }
    }
    return reflects_output ? zb_reflect(sum, 32) : sum >> (32 - width);
}
