// The relay of a call that may be unwound, for Linux on AArch64. Gates.java describes it.
        .equ MARK, 160; .equ FRAME, 176 // Above x29, after the registers. FPCR follows the mark.

        .macro registers op
        \op x19, x20, [x29, 16]
        \op x21, x22, [x29, 32]
        \op x23, x24, [x29, 48]
        \op x25, x26, [x29, 64]
        \op x27, x28, [x29, 80]
        \op d8, d9, [x29, 96]
        \op d10, d11, [x29, 112]
        \op d12, d13, [x29, 128]
        \op d14, d15, [x29, 144]
        .endm

stack_bytes:
        .quad 0
secret: .quad 0

        .org 16; b land

// The function's arguments are in place, x8 among them. Its address follows them on the stack.
        .org 64
relay:  stp x29, x30, [sp, -FRAME]!
        mov x29, sp
        registers stp
        ldr x9, secret
        eor x9, x9, x29
        mrs x10, fpcr
        stp x9, x10, [x29, MARK]
        ldr x9, stack_bytes
        add x10, x29, FRAME
        ldr x17, [x10, x9]
        add x11, x9, 15
        and x11, x11, -16
        sub sp, sp, x11
copy:   cbz x9, copied
        sub x9, x9, 8
        ldr x11, [x10, x9]
        str x11, [sp, x9]
        b copy
copied: blr x17
finish: str xzr, [x29, MARK]
        mov sp, x29
        ldp x29, x30, [sp], FRAME
        ret

land:   sub x29, sp, 16
        ldr x9, secret
search: add x29, x29, 16
        ldp x0, x10, [x29, MARK]
        eor x0, x0, x29
        eor x0, x0, x9
        cbnz x0, search
        msr fpcr, x10
        registers ldp
        mov x1, 0
        .irp n, 0, 1, 2, 3
        movi d\n, 0
        .endr
        b finish
