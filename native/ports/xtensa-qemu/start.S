/* Reset, the exception vector and calls to QEMU, in the call0 ABI. */
#include "machine.h"

#define LEVEL_1_INTERRUPT 4

        .section .reset, "ax"
        .global reset
reset:  j       1f
        .align  4
.Lstack: .word  stack + STACK_SIZE
.Lmain: .word   main
1:      movi    a0, 0
        wsr     a0, ps
        rsync
        l32r    a1, .Lstack
        l32r    a0, .Lmain
        callx0  a0

/* With PS.UM clear, every exception and level-1 interrupt comes to the kernel vector. */
        .section .vectors, "ax"
        .org    0x300
        j       exception

        .text
        .align  4
/* A timer interrupt counts the instruction that it stopped, and sets the next. Anything else is a fault. */
exception:
        addi    a1, a1, -16
        s32i    a2, a1, 0
        s32i    a3, a1, 4
        rsr     a2, exccause
        bnei    a2, LEVEL_1_INTERRUPT, 1f
        rsr     a2, epc1
        movi    a3, text_start
        sub     a2, a2, a3
        movi    a3, samples
        addx4   a2, a2, a3
        l32i    a3, a2, 0
        addi    a3, a3, 1
        s32i    a3, a2, 0
        rsr     a2, ccount
        addi    a2, a2, SAMPLE_TICKS
        wsr     a2, ccompare0
        l32i    a2, a1, 0
        l32i    a3, a1, 4
        addi    a1, a1, 16
        rfe
1:      rsr     a3, epc1
        rsr     a4, excvaddr
        call0   fault

        .global simcall
        .align  4
simcall:
        .byte   0x00, 0x51, 0x00
        ret

/* The chip and the de212 divide in hardware, but this assembler lacks the opcodes. Each is a2 = a2 op a3. */
        .macro  division name, opcode
        .global \name
        .type   \name, @function
        .align  4
\name:  .byte   0x30, 0x22, \opcode
        ret
        .size   \name, . - \name
        .endm

        division __udivsi3, 0xc2
        division __divsi3, 0xd2
        division __umodsi3, 0xe2
        division __modsi3, 0xf2
