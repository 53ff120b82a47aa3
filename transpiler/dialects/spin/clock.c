// The clock that the top object asks for with _clkmode, and _xinfreq or _clkfreq.
#include "dialects/spin/front.h"

enum { RCFAST = 1, RCSLOW = 2, OSCILLATORS = 0x3C, PLLS = 0x7C0 };

static const Symbol *setting(const Spin *s, const char *name) {
    const Symbol *symbol = map_get(&s->top->symbols, name);
    return symbol != NULL && symbol->constant.value != NULL ? symbol : NULL;
}

// The number of the one bit that is set, or -1.
static int only_bit(uint32_t bits) {
    for (int i = 0; i < 32; i++) {
        if (bits == (uint32_t)1 << i) {
            return i;
        }
    }
    return -1;
}

static Clock crystal_clock(Spin *s, const Symbol *mode, const Symbol *frequency, bool is_input) {
    const uint32_t bits = (uint32_t)mode->constant.value->integer;
    const int oscillator = only_bit((bits & OSCILLATORS) >> 2);
    const int pll = only_bit((bits & PLLS) >> 6);
    if (bits & ~(uint32_t)(OSCILLATORS | PLLS) || oscillator < 0 || (pll < 0 && bits & PLLS)) {
        SPIN_ERROR(s, mode->span, "clock",
                   "_clkmode must be rcfast, rcslow, or one of xinput and xtal1 to xtal3, plus at "
                   "most one of pll1x to pll16x");
        return (Clock){1, 0, RCFAST};
    }
    if (frequency == NULL) {
        SPIN_ERROR(s, mode->span, "clock", "this _clkmode needs _xinfreq or _clkfreq");
        return (Clock){1, 0, RCFAST};
    }
    const int64_t hertz = frequency->constant.value->integer * (is_input && pll > 0 ? 1 << pll : 1);
    if (hertz <= 0 || hertz > INT32_MAX || frequency->constant.is_float) {
        SPIN_ERROR(s, frequency->span, "clock", "%s must be a whole, positive number of hertz",
                   frequency->name);
    }
    return (Clock){(int32_t)hertz, (oscillator << 3 | 0x22) + (pll >= 0 ? 0x41 + pll : 0),
                   (int32_t)bits};
}

Clock spin_clock(Spin *s) {
    const Symbol *mode = setting(s, "_clkmode");
    const Symbol *input = setting(s, "_xinfreq");
    const Symbol *output = setting(s, "_clkfreq");
    const Symbol *frequency = input != NULL ? input : output;
    const int64_t bits = mode != NULL ? mode->constant.value->integer : RCFAST;
    if (input != NULL && output != NULL) {
        SPIN_ERROR(s, output->span, "clock", "give either _xinfreq or _clkfreq, not both");
    }
    if (mode != NULL && bits != RCFAST && bits != RCSLOW) {
        return crystal_clock(s, mode, frequency, input != NULL);
    }
    if (frequency != NULL) {
        SPIN_ERROR(s, frequency->span, "clock",
                   "%s needs a _clkmode with a crystal or an input, such as xtal1 + pll16x",
                   frequency->name);
    }
    return bits == RCSLOW ? (Clock){20000, 1, RCSLOW} : (Clock){12000000, 0, RCFAST};
}
