// The relay of a call that may be unwound, for Windows on x86-64. Gates.java describes it.
        .intel_syntax noprefix
        .include "unwind-table.inc"
        .equ MARK, -64; .equ SSE_CONTROL, -72; .equ X87_CONTROL, -68 // Below rbp, after the registers.
        .equ VECTORS, -336 // Where xmm0 would be; xmm6 to xmm15 are kept.

stack_bytes:
        .quad 0
secret: .quad 0

        .org 16; jmp land
        .org 40
        unwind_table stack_bytes, relay, land

// The function's arguments are in place. Its address follows them on the stack.
        .org 64
relay:  push rbp
        mov rbp, rsp
        .irp r, rbx, rsi, rdi, r12, r13, r14, r15
        push \r
        .endr
        sub rsp, 184
        .irp n, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
        movaps [rbp + VECTORS + 16 * \n], xmm\n
        .endr
        stmxcsr [rbp + SSE_CONTROL]
        fnstcw [rbp + X87_CONTROL]
        mov r11, [rip + secret]
        xor r11, rbp
        mov [rbp + MARK], r11
        mov r11, [rip + stack_bytes]
        mov r10, [rbp + r11 + 48]
        test r11b, 8
        jz copy
        push rax
copy:   sub r11, 8
        js copied
        push [rbp + r11 + 48]
        jmp copy
copied: sub rsp, 32
        call r10
finish: mov qword ptr [rbp + MARK], 0
        leave
        ret

land:   lea rbp, [rsp - MARK - 8]
        and rbp, -16
search: add rbp, 16
        mov rax, [rbp + MARK]
        xor rax, rbp
        xor rax, [rip + secret]
        jnz search
        ldmxcsr [rbp + SSE_CONTROL]
        fldcw [rbp + X87_CONTROL]
        .irp n, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
        movaps xmm\n, [rbp + VECTORS + 16 * \n]
        .endr
        .set place, 0
        .irp r, rbx, rsi, rdi, r12, r13, r14, r15
        .set place, place - 8
        mov \r, [rbp + place]
        .endr
        xorps xmm0, xmm0
        jmp finish
