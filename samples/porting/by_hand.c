/* What lights.pas needs of a PC, done with a terminal instead. */
#include "stubs.h"

#include <stdio.h>

uint8_t Rotated(uint8_t Bits, uint8_t Count) {
    return (uint8_t)(Bits << Count % 8 | Bits >> (8 - Count % 8));
}

void WaitForTick_asm_7a7c(uint16_t *Waited) {
    ++*Waited;
}

/* Hiding the cursor is the only use of the BIOS, and can be left out. */
void pc_intr(uint8_t Number, Registers *Regs, int32_t at) {
    if (Number != 0x10 || Regs->as.when_1.AH != 1) {
        rt_trap(at, "interrupt %d is not ported", Number);
    }
}

void pc_port_out(uint16_t Port, uint8_t Value, int32_t at) {
    if (Port != PrinterPort) {
        rt_trap(at, "port %d is not ported", Port);
    }
    for (int bit = 7; bit >= 0; bit--) {
        putchar(Value >> bit & 1 ? '*' : '.');
    }
    putchar('\n');
}

/* This clock ticks whenever the program looks at it. */
void *pc_ptr(uint16_t Segment, uint16_t Offset, int32_t at) {
    static int32_t ticks;
    if (Segment != 0x40 || Offset != 0x6C) {
        rt_trap(at, "the address %X:%X is not ported", Segment, Offset);
    }
    ticks++;
    return &ticks;
}
