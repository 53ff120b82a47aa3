// As much of a Propeller as a program with one cog needs, on QEMU's MPS2-AN385. Like the hub, that
// board has RAM from address 0 on. Each wait is one bit of the console's line.

#include <propeller.h>

volatile unsigned int _PAR, _CNT, _INA, _INB, _OUTA, _OUTB, _DIRA, _DIRB;
volatile unsigned int _CTRA, _CTRB, _FRQA, _FRQB, _PHSA, _PHSB, _VCFG, _VSCL;

int main(void);

static void ask_host(int operation, const volatile void *argument) {
    __asm__ volatile("mov r0, %0\n mov r1, %1\n bkpt 0xab"
                     :
                     : "r"(operation), "r"(argument)
                     : "r0", "r1", "memory");
}

static void reset(void) {
    __asm__ volatile("str %0, [%1]" : : "r"(80000000), "r"(0) : "memory"); // clkfreq
    main();
}

__attribute__((section(".header"), used)) static const uintptr_t header[4] = {0x8000,
                                                                              (uintptr_t)reset};

int cogid(void) {
    return 0;
}

void cogstop(int id) {
    enum { EXIT = 0x18, SUCCESS = 0x20026 };
    (void)id;
    ask_host(EXIT, (void *)SUCCESS);
}

// A byte takes eleven waits: of the idle line, the start bit, eight bits, and the stop bit.
void waitcnt(unsigned int count) {
    enum { WRITE_BYTE = 3 };
    static unsigned int bits;
    static int waits;
    (void)count;
    bits |= ((_OUTA & _DIRA) >> 30 & 1) << waits;
    if (++waits == 11) {
        const char byte = (bits & 0x403) == 0x401 ? (char)(bits >> 2) : '?';
        ask_host(WRITE_BYTE, &byte);
        bits = 0;
        waits = 0;
    }
}
