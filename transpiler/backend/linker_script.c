// The linker scripts, which lay a program out in a chip's flash and RAM.

#include "backend/targets.h"

// Constants are read with 16-bit addresses, and a function pointer reaches 128 KB. So those come
// first, and after them the trampolines that lead to the functions beyond. The symbols are the ones
// that avr-libc expects.
static const char AVR_SECTIONS[] =
    "ENTRY(fw_vectors)\n"
    "SECTIONS {\n"
    "    .text : {\n"
    "        KEEP(*(.vectors))\n"
    "        *(.progmem*)\n"
    "        fw_constants_end = .;\n"
    "        . = ALIGN(2);\n"
    "        *(.trampolines*)\n"
    "        __ctors_start = .; KEEP(*(.ctors)) __ctors_end = .;\n"
    "        KEEP(*(SORT(.init*)))\n"
    "        *(.text*)\n"
    "        . = ALIGN(2);\n"
    "        KEEP(*(.fini9)) KEEP(*(.fini0))\n"
    "    } > flash\n"
    "    .data : {\n"
    "        __data_start = .; *(.data* .rodata*) . = ALIGN(2); __data_end = .;\n"
    "    } > ram AT > flash\n"
    "    .bss : AT(ADDR(.bss)) { __bss_start = .; *(.bss*) *(COMMON) __bss_end = .; } > ram\n"
    "    .noinit : AT(ADDR(.noinit)) { *(.noinit*) __heap_start = .; } > ram\n"
    "    __data_load_start = LOADADDR(.data);\n"
    "}\n"
    "ASSERT(fw_constants_end <= 64K, \"the constants pass the first 64 KB of flash\")\n";

static const char CORTEX_M_SECTIONS[] =
    "SECTIONS {\n"
    "    .text : { LONG(fw_stack_top) KEEP(*(.vectors)) *(.text* .rodata*) } > flash\n"
    "    .ARM.exidx : { *(.ARM.exidx*) } > flash\n"
    "    .data : ALIGN(8) { fw_data_start = .; *(.data*) fw_data_end = .; } > ram AT > flash\n"
    "    .bss : { *(.bss* COMMON) . = ALIGN(8); fw_bss_end = .; } > ram\n"
    "    fw_data_image = LOADADDR(.data);\n"
    "}\n";

const char *target_linker_script(Arena *arena, const Target *target, bool is_roomy) {
    enum { KB = 1024, AVR_RAM_MARK = 0x800000 }; // It tells an address in RAM from one in flash.
    const Chip *chip = target->chip;
    const bool is_avr = chip->family->is_eight_bit;
    const uint32_t roomy = is_avr ? 1U << 22 : 1U << 28;
    Text out = text_new(arena);
    text_printf(&out,
                "MEMORY {\n"
                "    flash (rx) : ORIGIN = 0, LENGTH = %uK\n"
                "    ram (rw) : ORIGIN = 0x%X, LENGTH = %uK\n"
                "}\n",
                (is_roomy ? roomy : chip->flash) / KB,
                chip->ram_start + (is_avr ? AVR_RAM_MARK : 0), (is_roomy ? roomy : chip->ram) / KB);
    if (!is_avr) {
        text_printf(&out, "ENTRY(fw_reset)\nfw_stack_top = ORIGIN(ram) + %uK;\n", chip->ram / KB);
    }
    text_add(&out, is_avr ? AVR_SECTIONS : CORTEX_M_SECTIONS);
    return out.bytes;
}
