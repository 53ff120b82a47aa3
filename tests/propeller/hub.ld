/* As in PropGCC's own script, the region is named hub. The zeroed variables are in the image. */
MEMORY { hub : ORIGIN = 0, LENGTH = 32K }
SECTIONS { .hub : { KEEP(*(.header)) *(.text* .rodata* .data* .bss* COMMON) } > hub
           /DISCARD/ : { *(.ARM.exidx*) } }
