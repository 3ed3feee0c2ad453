// The relay of a call that may be unwound, for System V on x86-64. Gates.java describes it.
        .intel_syntax noprefix
        .equ MARK, -48; .equ SSE_CONTROL, -56; .equ X87_CONTROL, -52 // Below rbp, after the registers.

stack_bytes:
        .quad 0
secret: .quad 0

        .org 16; jmp land

// The function's arguments are in place, %al among them. Its address follows them on the stack.
        .org 64
relay:  push rbp
        mov rbp, rsp
        .irp r, rbx, r12, r13, r14, r15
        push \r
        .endr
        sub rsp, 24
        stmxcsr [rbp + SSE_CONTROL]
        fnstcw [rbp + X87_CONTROL]
        mov r11, [rip + secret]
        xor r11, rbp
        mov [rbp + MARK], r11
        mov r11, [rip + stack_bytes]
        mov r10, [rbp + r11 + 16]
        test r11b, 8
        jz copy
        push rax
copy:   sub r11, 8
        js copied
        push [rbp + r11 + 16]
        jmp copy
copied: call r10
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
        .set place, 0
        .irp r, rbx, r12, r13, r14, r15
        .set place, place - 8
        mov \r, [rbp + place]
        .endr
        xor edx, edx
        xorps xmm0, xmm0
        xorps xmm1, xmm1
        jmp finish
