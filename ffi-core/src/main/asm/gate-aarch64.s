// The gate in front of every callback stub, for Linux on AArch64. Gate.java describes it and its
// data. GateCode.java holds these instructions as bytes, and GateCodeTest keeps the two equal.
        .equ VM, 0; .equ SELF, 8; .equ GET_SPECIFIC, 16; .equ SET_SPECIFIC, 24; .equ GET_ATTR, 32
        .equ GET_STACK, 40; .equ DESTROY_ATTR, 48; .equ WRITE, 56; .equ STACK_KEY, 64
        .equ DETACH_KEY, 72; .equ LEAST_ROOM, 80; .equ AMPLE_ROOM, 88; .equ WAS_TIGHT, 96
        .equ EXIT_LINE, 104; .equ STACK_LINE, 120; .equ THREADS, 256
        .equ STUB, 0; .equ RESULT, 8; .equ RESULT_SIZE, 16
        .equ JNI_GET_ENV, 48; .equ JNI_ATTACH_AS_DAEMON, 56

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

        .macro invoke table, offset
        ldr x17, [\table, \offset]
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

// Runs as a thread ends, since another may get its thread pointer.
forget: find_thread
        str xzr, [x10, THREADS]
        ret

// x16 holds the gate's own data.
        .org 64
enter:  find_thread
        ldr x10, [x10, THREADS]
        eor x10, x10, x9, lsl 16
        lsr x11, x10, 16
        cbnz x11, examine
        mov x11, sp
        sub x11, x9, x11
        cmp x10, x11, lsr 12
        b.ls examine
pass:   ldr x17, [x16, STUB]
        br x17

examine:
        sub sp, sp, 384
        registers stp
        ldr x19, state

        // x20 becomes the low end of the stack, or 1 if that is unknown.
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
        ldr x0, [sp, 128]
        orr x20, x20, x0
        mov x0, sp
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
        mov w11, 1
        strb w11, [x19, WAS_TIGHT]
        ldp x1, x2, [x19, STACK_LINE]
        cmp x9, x10
        b.lo refuse

attach: ldr x0, [x19, VM]
        add x1, sp, 128
        mov w2, 8 // JNI_VERSION_1_8
        movk w2, 1, lsl 16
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
refuse: mov w0, 2
        invoke x19, WRITE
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
