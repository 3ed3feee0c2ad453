// The gate in front of every callback stub, for Linux on AArch64.
        .include "gate.inc"

// Leaves the thread pointer in x9, and the address of its word, less THREADS, in x10.
        .macro find_thread
        mrs x9, tpidr_el0
        mov w10, 0x8647
        movk w10, 0x61c8, lsl 16
        mul w10, w9, w10
        lsr w10, w10, 23
        ldr x11, state
        add x10, x11, x10, lsl 3
        .endm

        .macro invoke table, place
        ldr x17, [\table, \place]
        blr x17
        .endm

// The frame: a pthread_attr_t, two words at 128, and the saved registers from 144 on.
        .macro registers op
        \op q0, q1, [sp, 144]
        \op q2, q3, [sp, 176]
        \op q4, q5, [sp, 208]
        \op q6, q7, [sp, 240]
        \op x0, x1, [sp, 272]
        \op x2, x3, [sp, 288]
        \op x4, x5, [sp, 304]
        \op x6, x7, [sp, 320]
        \op x8, x16, [sp, 336]
        \op x19, x20, [sp, 352]
        \op x29, x30, [sp, 368]
        .endm

state:  .quad 0

        .org FORGET; b forget
        .org IS_SMALL; b is_small
        .org DIE; b die
        .org FRAMED; b framed

// x16 holds the gate's own data.
        .org ENTER
enter:  find_thread
        ldr x10, [x10, THREADS]
        eor x10, x10, x9, lsl 16
        lsr x11, x10, 16
        cbnz x11, examine
        mov x11, sp
        sub x11, x9, x11
        cmp x10, x11, lsr 12
        b.ls examine
pass:   ldr x17, [x16, NEXT]
        br x17

examine:
        sub sp, sp, 384
        registers stp
        ldr x19, state

        // x20 becomes the value of STACK_KEY.
        ldr w0, [x19, STACK_KEY]
        invoke x19, GET_SPECIFIC
        mov x20, x0
        cbnz x0, measure
        mov x20, 1
        invoke x19, SELF
        mov x1, sp
        invoke x19, GET_ATTR
        cbnz w0, remember
        mov x0, sp
        add x1, sp, 128
        add x2, sp, 136
        invoke x19, GET_STACK
        ldp x20, x9, [sp, 128]
        and x20, x20, -4
        add x20, x20, 1
        ldp x10, x11, [x19, SMALL_SIZE]
        cmp x9, x10
        b.hi large
        sub x20, x20, x11
        orr x20, x20, SMALL
large:  mov x0, sp
        invoke x19, DESTROY_ATTR
remember:
        ldr w0, [x19, STACK_KEY]
        mov x1, x20
        invoke x19, SET_SPECIFIC

measure:
        sub x9, sp, x20
        ldp x10, x11, [x19, LEAST_ROOM]
        cmp x9, x11
        b.hs attach
        ldp x1, x2, [x19, STACK_LINE]
        tst x20, SMALL
        b.ne refuse
        mov w11, 1
        strb w11, [x19, WAS_TIGHT]
        cmp x9, x10
        b.lo refuse

attach: ldr x0, [x19, VM]
        add x1, sp, 128
        mov w2, JNI_VERSION & 0xffff
        movk w2, JNI_VERSION >> 16, lsl 16
        ldr x9, [x0]
        invoke x9, JNI_GET_ENV
        cbz w0, admit
        ldr x0, [x19, VM]
        add x1, sp, 128
        mov x2, 0
        ldr x9, [x0]
        invoke x9, JNI_ATTACH_AS_DAEMON
        cbnz w0, exiting
        ldr w0, [x19, DETACH_KEY]
        ldr x1, [x19, VM]
        invoke x19, SET_SPECIFIC

admit:  find_thread
        ldr x11, [x19, AMPLE_ROOM]
        add x11, x11, x20
        subs x11, x9, x11
        b.mi restore
        lsr x11, x11, 12
        mov x12, 0xffff
        cmp x11, x12
        csel x11, x12, x11, hi
        orr x11, x11, x9, lsl 16
        str x11, [x10, THREADS]
restore:
        registers ldp
        add sp, sp, 384
        b pass

// This line is written once, since a thread may go on calling.
exiting:
        ldp x1, x2, [x19, EXIT_LINE]
        str xzr, [x19, EXIT_LINE + 8]
refuse: ldr x9, [sp, 344] // The saved x16.
        ldr x9, [x9, ENDING]
        ldr x17, [x19, WRITE]
        cmp x9, 0
        csel x17, x17, x9, eq
        mov w0, 2
        blr x17
        registers ldp
        add sp, sp, 384
        ldp x0, x9, [x16, RESULT]
        mov x1, 0
        fmov d0, x0
        .irp n, 1, 2, 3
        movi d\n, 0
        .endr
clear:  cbz x9, done
        sub x9, x9, 1
        strb wzr, [x8, x9]
        b clear
done:   ret

die:    ldr x19, state
        mov w0, 2
        ldp x1, x2, [x19, FATAL_LINE]
        invoke x19, WRITE
        mov w0, ABORTED
        invoke x19, EXIT

// Runs as a thread ends, since another may get its thread pointer.
forget: find_thread
        str xzr, [x10, THREADS]
        ret

is_small:
        stp x29, x30, [sp, -16]!
        ldr x9, state
        ldr w0, [x9, STACK_KEY]
        invoke x9, GET_SPECIFIC
        and x0, x0, SMALL
        ldp x29, x30, [sp], 16
        ret

// Calls the stub with two more arguments on the stack: a va_list, and an ending. The frame, above
// x29, holds the ending, the list, and the registers as the list expects them.
        .equ END, 16; .equ LIST, 64; .equ INTEGERS, 96; .equ FLOATS, 160; .equ FRAME, 288
framed: stp x29, x30, [sp, -FRAME]!
        mov x29, sp
        stp x0, x1, [x29, INTEGERS]
        stp x2, x3, [x29, INTEGERS + 16]
        stp x4, x5, [x29, INTEGERS + 32]
        stp x6, x7, [x29, INTEGERS + 48]
        stp q0, q1, [x29, FLOATS]
        stp q2, q3, [x29, FLOATS + 32]
        stp q4, q5, [x29, FLOATS + 64]
        stp q6, q7, [x29, FLOATS + 96]
        ldr x9, [x16, ENDING]
        str x9, [x29, END]
        ldp x9, x13, [x16, STACK_BYTES]
        add x10, x29, FRAME
        add x11, x10, x9
        add x12, x29, FLOATS
        stp x11, x12, [x29, LIST]
        stp x10, x13, [x29, LIST + 16]
        add x11, x9, 31
        and x11, x11, -16
        sub sp, sp, x11
        add x11, sp, x9
        add x12, x29, LIST
        add x13, x29, END
        stp x12, x13, [x11]
copy:   cbz x9, copied
        sub x9, x9, 8
        ldr x11, [x10, x9]
        str x11, [sp, x9]
        b copy
copied: invoke x16, STUB
        mov sp, x29
        ldr x17, [x29, END]
        cbnz x17, tail
        ldp x29, x30, [sp], FRAME
        ret
tail:   ldp x0, x1, [x29, END + 8]
        ldp x2, x3, [x29, END + 24]
        ldp x29, x30, [sp], FRAME
        br x17
