// Turns a JNI call into a plain one, for System V on x86-64. MachineCode.java holds this file as
// bytes, and a test keeps the two equal.
        .include "bridge.inc"
        shared_object 62

// JNI's own two arguments take the registers of C's first two, which come after the others.
        mov 8(%rsp), %rdi
        mov 16(%rsp), %rsi
        jmp *24(%rsp)
end:
