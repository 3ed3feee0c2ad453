// Calls a function whose result comes back in two registers, and stores both, for System V on
// x86-64. MachineCode.java holds these instructions as bytes, and a test keeps the two equal.

// The function's arguments are in their registers, and %al is set if it is variadic. The stack holds
// the function, and then the address for its result.
        .macro relay offset, first, second
        .org \offset
        push %rax // Aligns the stack.
        call *16(%rsp)
        mov 24(%rsp), %rcx
        movq \first, (%rcx)
        movq \second, 8(%rcx)
        pop %rax
        ret
        .endm

        relay 0, %rax, %rdx
        relay 32, %rax, %xmm0
        relay 64, %xmm0, %rax
        relay 96, %xmm0, %xmm1

// Clears errno, calls a function and keeps errno, with no register of a result touched. The stack
// holds the function, errno's distance from the thread pointer, and where to keep it. An address would
// not do, since a virtual thread may change its carrier on the way here.
        .org 128
        push %rax
        mov 24(%rsp), %r11
        movl $0, %fs:(%r11)
        call *16(%rsp)
        mov 24(%rsp), %rcx
        mov %fs:(%rcx), %ecx
        mov 32(%rsp), %rsi
        mov %ecx, (%rsi)
        pop %rcx
        ret

// Takes __errno_location, and returns that distance. glibc and musl have one for all threads.
        .org 192
        push %rax
        call *%rdi
        sub %fs:0, %rax
        pop %rcx
        ret
