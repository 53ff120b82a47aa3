// What runs before main. Without FW_OWN_START and -nostartfiles, avr-libc's code does the same.

#include <avr/io.h>

#ifdef FW_OWN_START
/* The linker puts these one after another, so each runs on into the next. */
#define FW_START_UP(place) __attribute__((__naked__, __used__, __section__(place)))

/* An interrupt that has no ISR restarts the program. */
FW_START_UP(".vectors") void fw_vectors(void) {
    __asm__ volatile("jmp fw_reset\n"
                     ".altmacro\n"
                     ".macro fw_vector number\n"
                     ".weak __vector_\\number\n"
                     "jmp __vector_\\number\n"
                     ".endm\n"
                     ".set .Lvector, 1\n"
                     ".rept %0\n"
                     "fw_vector %%.Lvector\n"
                     ".set .Lvector, .Lvector + 1\n"
                     ".endr\n"
                     ".noaltmacro"
                     :
                     : "i"(_VECTORS_SIZE / 4 - 1));
}

/* GCC expects a zero in r1, and that indirect calls go to the first 128 KB. */
FW_START_UP(".init0") void fw_reset(void) {
    __asm__ volatile("clr r1\n"
                     "out __SREG__, r1\n"
                     "ldi r28, lo8(%0)\n"
                     "ldi r29, hi8(%0)\n"
                     "out __SP_H__, r29\n"
                     "out __SP_L__, r28"
                     :
                     : "i"(RAMEND));
#ifdef EIND
    __asm__ volatile("out %0, r1" : : "I"(_SFR_IO_ADDR(EIND)));
#endif
}

/* Copies the variables' first values, which may lie anywhere in flash, and clears the rest. The
   two labels keep libgcc's own loops out. */
FW_START_UP(".init4") void fw_fill_ram(void) {
#ifdef RAMPZ
#define FW_LOAD_NEXT "elpm r0, Z+\n"
    __asm__ volatile("ldi r16, hh8(__data_load_start)\n"
                     "out __RAMPZ__, r16");
#else
#define FW_LOAD_NEXT "lpm r0, Z+\n"
#endif
    __asm__ volatile(".global __do_copy_data, __do_clear_bss\n"
                     "__do_copy_data: __do_clear_bss:\n"
                     "ldi r30, lo8(__data_load_start)\n"
                     "ldi r31, hi8(__data_load_start)\n"
                     "ldi r26, lo8(__data_start)\n"
                     "ldi r27, hi8(__data_start)\n"
                     "ldi r16, hi8(__data_end)\n"
                     "ldi r17, hi8(__bss_end)\n"
                     "1: clr r0\n"
                     "cpi r26, lo8(__data_end)\n"
                     "cpc r27, r16\n"
                     "brsh 2f\n" FW_LOAD_NEXT "2: st X+, r0\n"
                     "cpi r26, lo8(__bss_end)\n"
                     "cpc r27, r17\n"
                     "brlo 1b");
}

FW_START_UP(".init9") void fw_enter_main(void) {
    __asm__ volatile("jmp main");
}

/* avr-libc's malloc wants it; 0 is no fixed end. */
__asm__(".weak __heap_end\n.set __heap_end, 0");
#endif
