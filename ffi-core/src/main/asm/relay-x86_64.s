// Calls a function and keeps what it leaves, for System V on x86-64. MachineCode.java holds these
// instructions as bytes, and a test keeps the two equal.

// %r8 holds the function, and %r9 an address. What the function takes in those two is on the stack, which
// is slower; if it takes nothing there, it ignores what is loaded. %al is set if it is variadic.
        .macro enter offset
        .org \offset
        push %r9 // Aligns the stack too.
        mov %r8, %r11
        mov 16(%rsp), %r8
        mov 24(%rsp), %r9
        .endm

// Stores a result that comes back in two registers.
        .macro result offset, first, second
        enter \offset
        call *%r11
        pop %rcx
        movq \first, (%rcx)
        movq \second, 8(%rcx)
        ret
        .endm

// Clears errno, and leaves it in %ecx and the address in %rsi, with no register of a result touched.
        .macro errno offset
        enter \offset
        mov distance(%rip), %r10
        movl $0, %fs:(%r10)
        call *%r11
        pop %rsi
        mov distance(%rip), %rcx
        mov %fs:(%rcx), %ecx
        .endm

        result 0, %rax, %rdx
        result 64, %rax, %xmm0
        result 128, %xmm0, %rax
        result 192, %xmm0, %xmm1

// Stores errno.
        errno 256
        mov %ecx, (%rsi)
        ret

// Returns errno above a result of 32 bits.
        errno 320
        shl $32, %rcx
        mov %eax, %eax
        or %rcx, %rax
        ret

// How far errno lies from the thread pointer, which is filled in. An address would not do, since a virtual
// thread may change its carrier on the way here.
        .org 384
distance:
        .quad 0
