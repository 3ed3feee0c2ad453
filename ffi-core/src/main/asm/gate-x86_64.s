// The gate in front of every callback stub, for Linux on x86-64. Gate.java describes it and its
// data. GateCode.java holds these instructions as bytes, and GateCodeTest keeps the two equal.
        .intel_syntax noprefix
        .equ VM, 0; .equ SELF, 8; .equ GET_SPECIFIC, 16; .equ SET_SPECIFIC, 24; .equ GET_ATTR, 32
        .equ GET_STACK, 40; .equ DESTROY_ATTR, 48; .equ WRITE, 56; .equ STACK_KEY, 64
        .equ DETACH_KEY, 72; .equ LEAST_ROOM, 80; .equ AMPLE_ROOM, 88; .equ WAS_TIGHT, 96
        .equ EXIT_LINE, 104; .equ STACK_LINE, 120; .equ THREADS, 256
        .equ STUB, 0; .equ RESULT, 8; .equ RESULT_SIZE, 16
        .equ JNI_GET_ENV, 48; .equ JNI_ATTACH_AS_DAEMON, 56; .equ JNI_VERSION, 0x10008

// Leaves the thread pointer in r11, and the address of its word, less THREADS, in rax.
        .macro find_thread
        mov r11, qword ptr fs:0
        imul eax, r11d, 0x61c88647
        shr eax, 23
        shl eax, 3
        add rax, [rip + state]
        .endm

state:  .quad 0

// Runs as a thread ends, since another may get its thread pointer.
forget: find_thread
        mov qword ptr [rax + THREADS], 0
        ret

// r10 holds the gate's own data.
        .org 64
enter:  find_thread
        mov rax, [rax + THREADS]
        shl r11, 16
        xor rax, r11
        cmp rax, 0xffff
        ja examine
        shr r11, 16
        sub r11, rsp
        shr r11, 12
        cmp r11, rax
        jae examine
        jmp [r10 + STUB]

// The frame: a pthread_attr_t, two words at 128, and the floating arguments at 144.
examine:
        .irp r, rdi, rsi, rdx, rcx, r8, r9, r10, rbx, rbp
        push \r
        .endr
        sub rsp, 272
        .irp n, 0, 1, 2, 3, 4, 5, 6, 7
        movups [rsp + 144 + 16 * \n], xmm\n
        .endr
        mov rbx, [rip + state]

        // rbp becomes the low end of the stack, or 1 if that is unknown.
        mov edi, [rbx + STACK_KEY]
        call [rbx + GET_SPECIFIC]
        mov rbp, rax
        test rax, rax
        jnz measure
        mov ebp, 1
        call [rbx + SELF]
        mov rdi, rax
        mov rsi, rsp
        call [rbx + GET_ATTR]
        test eax, eax
        jnz remember
        mov rdi, rsp
        lea rsi, [rsp + 128]
        lea rdx, [rsp + 136]
        call [rbx + GET_STACK]
        or rbp, [rsp + 128]
        mov rdi, rsp
        call [rbx + DESTROY_ATTR]
remember:
        mov edi, [rbx + STACK_KEY]
        mov rsi, rbp
        call [rbx + SET_SPECIFIC]

measure:
        mov rax, rsp
        sub rax, rbp
        cmp rax, [rbx + AMPLE_ROOM]
        jae attach
        mov byte ptr [rbx + WAS_TIGHT], 1
        mov rsi, [rbx + STACK_LINE]
        mov rdx, [rbx + STACK_LINE + 8]
        cmp rax, [rbx + LEAST_ROOM]
        jb refuse

attach: mov rdi, [rbx + VM]
        lea rsi, [rsp + 128]
        mov edx, JNI_VERSION
        mov rax, [rdi]
        call [rax + JNI_GET_ENV]
        test eax, eax
        jz admit
        mov rdi, [rbx + VM]
        lea rsi, [rsp + 128]
        xor edx, edx
        mov rax, [rdi]
        call [rax + JNI_ATTACH_AS_DAEMON]
        test eax, eax
        jnz exiting
        mov edi, [rbx + DETACH_KEY]
        mov rsi, [rbx + VM]
        call [rbx + SET_SPECIFIC]

admit:  find_thread
        mov rcx, r11
        sub rcx, rbp
        sub rcx, [rbx + AMPLE_ROOM]
        js restore
        shr rcx, 12
        mov edx, 0xffff
        cmp rcx, rdx
        cmova rcx, rdx
        shl r11, 16
        or rcx, r11
        mov [rax + THREADS], rcx
restore:
        .irp n, 0, 1, 2, 3, 4, 5, 6, 7
        movups xmm\n, [rsp + 144 + 16 * \n]
        .endr
        add rsp, 272
        .irp r, rbp, rbx, r10, r9, r8, rcx, rdx, rsi, rdi
        pop \r
        .endr
        jmp [r10 + STUB]

// This line is written once, since a thread may go on calling.
exiting:
        mov rsi, [rbx + EXIT_LINE]
        xor edx, edx
        xchg rdx, [rbx + EXIT_LINE + 8]
refuse: mov edi, 2
        call [rbx + WRITE]
        add rsp, 272
        .irp r, rbp, rbx, r10, r9, r8, rcx, rdx, rsi, rdi
        pop \r
        .endr
        mov rax, [r10 + RESULT]
        movq xmm0, rax
        xorps xmm1, xmm1
        xor edx, edx
        mov rcx, [r10 + RESULT_SIZE]
        jrcxz done
        mov rsi, rdi
        rep stosb
        mov rax, rsi
done:   ret
