// Turns a JNI call into a plain one, for AAPCS64. MachineCode.java holds this file as bytes, and a
// test keeps the two equal.
        .include "bridge.inc"
        shared_object 183

// JNI's own two arguments take the registers of C's first two, which come after the others.
        mov x0, x6
        mov x1, x7
        ldr x16, [sp]
        br x16
end:
