// The gate in front of every callback stub, for Linux on x86-64.
        .intel_syntax noprefix
        .include "gate.inc"

// Leaves the thread pointer in r11, and the address of its word, less THREADS, in rax.
        .macro find_thread
        mov r11, qword ptr fs:0
        imul eax, r11d, 0x61c88647
        shr eax, 23
        shl eax, 3
        add rax, [rip + state]
        .endm

state:  .quad 0

        .org FORGET; jmp forget
        .org IS_SMALL; jmp is_small
        .org DIE; jmp die
        .org FRAMED; jmp framed

// r10 holds the gate's own data.
        .org ENTER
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
        jmp [r10 + NEXT]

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

        // rbp becomes the value of STACK_KEY.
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
        mov rbp, [rsp + 128]
        and rbp, -4
        inc rbp
        mov rax, [rsp + 136]
        cmp rax, [rbx + SMALL_SIZE]
        ja large
        sub rbp, [rbx + SMALL_CREDIT]
        or rbp, SMALL
large:  mov rdi, rsp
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
        mov rsi, [rbx + STACK_LINE]
        mov rdx, [rbx + STACK_LINE + 8]
        test ebp, SMALL
        jnz refuse
        mov byte ptr [rbx + WAS_TIGHT], 1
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
        jmp [r10 + NEXT]

// This line is written once, since a thread may go on calling.
exiting:
        mov rsi, [rbx + EXIT_LINE]
        xor edx, edx
        xchg rdx, [rbx + EXIT_LINE + 8]
refuse: mov rax, [rsp + 272 + 16] // The saved r10.
        mov rax, [rax + ENDING]
        test rax, rax
        cmovz rax, [rbx + WRITE]
        mov edi, 2
        call rax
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

die:    and rsp, -16
        mov rbx, [rip + state]
        mov edi, 2
        mov rsi, [rbx + FATAL_LINE]
        mov rdx, [rbx + FATAL_LINE + 8]
        call [rbx + WRITE]
        mov edi, ABORTED
        call [rbx + EXIT]

// Runs as a thread ends, since another may get its thread pointer.
forget: find_thread
        mov qword ptr [rax + THREADS], 0
        ret

is_small:
        push rax
        mov rax, [rip + state]
        mov edi, [rax + STACK_KEY]
        call [rax + GET_SPECIFIC]
        and eax, SMALL
        pop rcx
        ret

// Calls the stub with two more arguments on the stack: a va_list, and an ending. The frame, below
// rbp, holds the ending, the list, and the registers as the list expects them.
        .equ END, -256; .equ LIST, -208; .equ SAVED, -176
framed: push rbp
        mov rbp, rsp
        sub rsp, 256
        .set place, SAVED
        .irp r, rdi, rsi, rdx, rcx, r8, r9
        mov [rbp + place], \r
        .set place, place + 8
        .endr
        .irp n, 0, 1, 2, 3, 4, 5, 6, 7
        movups [rbp + SAVED + 48 + 16 * \n], xmm\n
        .endr
        mov rax, [r10 + ENDING]
        mov [rbp + END], rax
        mov rax, [r10 + POSITION]
        mov [rbp + LIST], rax
        mov r11, [r10 + STACK_BYTES]
        lea rax, [rbp + r11 + 16]
        mov [rbp + LIST + 8], rax
        lea rax, [rbp + SAVED]
        mov [rbp + LIST + 16], rax
        test r11b, 8
        jz aligned
        push rax
aligned:
        lea rax, [rbp + END]
        push rax
        lea rax, [rbp + LIST]
        push rax
copy:   sub r11, 8
        js copied
        push [rbp + r11 + 16]
        jmp copy
copied: call [r10 + STUB]
        mov r11, [rbp + END]
        test r11, r11
        jnz tail
        leave
        ret
tail:   mov rdi, [rbp + END + 8]
        mov rsi, [rbp + END + 16]
        mov rdx, [rbp + END + 24]
        mov rcx, [rbp + END + 32]
        xor eax, eax // No vector register is used, should the function be variadic.
        leave
        jmp r11
