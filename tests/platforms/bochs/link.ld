ENTRY(_start)

SECTIONS {
    . = 0x200000;
    .text : { *(.text.start) *(.text*) }
    .rodata : { *(.rodata*) }
    .data : { *(.data*) *(.got*) }
    .bss : { *(.bss*) }
    /DISCARD/ : { *(.eh_frame*) *(.note*) *(.gcc_except*) }
}
