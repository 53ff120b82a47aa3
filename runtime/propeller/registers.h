// A cog's special registers. The translator gives these macros only operands that change nothing.
#pragma once

#include "propeller/compiler.h"
#include "spin/operators.h"

#define SPIN_PAR _PAR
#define SPIN_CNT _CNT
#define SPIN_INA _INA
#define SPIN_INB _INB
#define SPIN_OUTA _OUTA
#define SPIN_OUTB _OUTB
#define SPIN_DIRA _DIRA
#define SPIN_DIRB _DIRB
#define SPIN_CTRA _CTRA
#define SPIN_CTRB _CTRB
#define SPIN_FRQA _FRQA
#define SPIN_FRQB _FRQB
#define SPIN_PHSA _PHSA
#define SPIN_PHSB _PHSB
#define SPIN_VCFG _VCFG
#define SPIN_VSCL _VSCL

#define spin_cnt() ((int32_t)_CNT)
#define spin_get(name) ((int32_t)(name))
#define spin_set(name, value) ((name) = (uint32_t)(value))

#define SPIN_BIT(bit) (1U << ((bit)&31))
#define spin_get_bit(name, bit) ((int32_t)((name) >> ((bit)&31) & 1))
#define spin_set_bit(name, bit, value)                                                             \
    ((value)&1 ? ((name) |= SPIN_BIT(bit)) : ((name) &= ~SPIN_BIT(bit)))

#define spin_get_bits(name, first, last) spin_bits_of(spin_get(name), first, last)
#define spin_set_bits(name, first, last, value)                                                    \
    spin_set(name, spin_with_bits(spin_get(name), first, last, value))

/* Bit `first` of the whole is the field's highest, and bit `last` its lowest. */
int32_t spin_bits_of(int32_t whole, int32_t first, int32_t last);
int32_t spin_with_bits(int32_t whole, int32_t first, int32_t last, int32_t value);

/* A register by its number, of which the low four bits count. */
int32_t spin_get_spr(int32_t number);
void spin_set_spr(int32_t number, int32_t value);

/* An instruction that changes a counter's phase in place would start from the value last written,
   not from the count. The call keeps a compiler from making one. */
#define spin_set_phsa(value) spin_set_spr(12, value)
#define spin_set_phsb(value) spin_set_spr(13, value)
