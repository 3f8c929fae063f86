ENTRY(_start)

SECTIONS {
    . = 0x200000;
    .text : { *(.text.start) *(.text*) }
    .rodata : { *(.rodata*) }
    .data : { *(.data*) *(.got*) }
    .bss : { *(.bss*) }
    /DISCARD/ : { *(.eh_frame*) *(.note*) *(.gcc_except*) }
}

ASSERT(ADDR(.bss) + SIZEOF(.bss) <= 0x600000, "boot.s loads only 4 MiB")
