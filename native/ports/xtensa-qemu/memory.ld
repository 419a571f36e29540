/* QEMU's "sim" machine with the de212 core. */
ENTRY(reset)

SECTIONS {
  .reset 0x50000000 : { KEEP(*(.reset)) }
  .vectors 0x60000000 : { KEEP(*(.vectors)) }
  .text 0x60000400 : {
    text_start = .;
    *(.literal .text .literal.* .text.*)
    text_end = .;
  }
  .rodata : { *(.rodata .rodata.*) }
  .data : { *(.data .data.*) }
  .bss : { *(.bss .bss.* COMMON) }
  /* For malloc, which only memory files use. */
  .heap (NOLOAD) : ALIGN(8) {
    __heap_start = .;
    . += 1M;
    __heap_end = .;
  }
}
