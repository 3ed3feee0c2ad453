// The gate in front of every callback stub, for Windows on x86-64. It always calls the stub with a
// frame, as it must put back the thread's last error, which entering Java overwrites.
        .intel_syntax noprefix
        .include "gate.inc"
        .include "unwind-table.inc"
        .equ STACK_TOP, 8; .equ LAST_ERROR, 0x68; .equ STACK_BOTTOM, 0x1478 // In the thread's block.
        .equ STD_ERROR, -12

// The frame, below rbp. The general arguments go to their homes above it, and so make a va_list.
        .equ DATA, -8; .equ ERROR, -16; .equ ENV, -24; .equ FLOATS, -56; .equ END, -96

state:  .quad 0

        .org IS_SMALL; jmp is_small
        .org DIE; jmp die
        .org UNWIND_TABLE
        unwind_table state, enter, die

// r10 holds the gate's own data.
        .org ENTER
enter:  push rbp
        mov rbp, rsp
        sub rsp, 144
        mov [rbp + 16], rcx
        mov [rbp + 24], rdx
        mov [rbp + 32], r8
        mov [rbp + 40], r9
        .irp n, 0, 1, 2, 3
        movq [rbp + FLOATS + 8 * \n], xmm\n
        .endr
        mov [rbp + DATA], r10
        mov eax, dword ptr gs:LAST_ERROR
        mov [rbp + ERROR], eax

        mov r11, [rip + state]
        mov rax, rsp
        sub rax, qword ptr gs:STACK_BOTTOM
        cmp rax, [r11 + AMPLE_ROOM]
        jae attach
        mov rcx, qword ptr gs:STACK_TOP
        sub rcx, qword ptr gs:STACK_BOTTOM
        cmp rcx, [r11 + SMALL_SIZE]
        ja large
        add rax, [r11 + SMALL_CREDIT]
        cmp rax, [r11 + AMPLE_ROOM]
        jae attach
        jmp full
large:  mov byte ptr [r11 + WAS_TIGHT], 1
        cmp rax, [r11 + LEAST_ROOM]
        jb full

attach: mov rcx, [r11 + VM]
        lea rdx, [rbp + ENV]
        mov r8d, JNI_VERSION
        mov rax, [rcx]
        call [rax + JNI_GET_ENV]
        test eax, eax
        jz admit
        mov r11, [rip + state]
        mov rcx, [r11 + VM]
        lea rdx, [rbp + ENV]
        xor r8d, r8d
        mov rax, [rcx]
        call [rax + JNI_ATTACH_AS_DAEMON]
        mov r11, [rip + state]
        test eax, eax
        jnz exiting
        mov ecx, [r11 + DETACH_KEY]
        mov rdx, [r11 + VM]
        call [r11 + FLS_SET]

// The stub gets two more arguments on the stack: a va_list, and an ending.
admit:  mov r10, [rbp + DATA]
        mov rax, [r10 + ENDING]
        mov [rbp + END], rax
        mov r11, [r10 + STACK_BYTES]
        test r11b, 8
        jz aligned
        push rax
aligned:
        lea rax, [rbp + END]
        push rax
        mov rax, [r10 + POSITION]
        lea rax, [rbp + rax + 16]
        push rax
copy:   sub r11, 8
        js copied
        push [rbp + r11 + 48]
        jmp copy
copied: sub rsp, 32
        mov rcx, [rbp + 16]
        mov rdx, [rbp + 24]
        mov r8, [rbp + 32]
        mov r9, [rbp + 40]
        .irp n, 0, 1, 2, 3
        movq xmm\n, [rbp + FLOATS + 8 * \n]
        .endr
        call [r10 + STUB]
        mov r11, [rbp + END]
finish: mov ecx, [rbp + ERROR]
        mov dword ptr gs:LAST_ERROR, ecx
        test r11, r11
        jnz tail
        leave
        ret
tail:   mov rcx, [rbp + END + 8]
        mov rdx, [rbp + END + 16]
        mov r8, [rbp + END + 24]
        mov r9, [rbp + END + 32]
        leave
        jmp r11

full:   mov rdx, [r11 + STACK_LINE]
        mov r8, [r11 + STACK_LINE + 8]
        jmp refuse

// This line is written once, since a thread may go on calling.
exiting:
        mov rdx, [r11 + EXIT_LINE]
        xor r8d, r8d
        xchg r8, [r11 + EXIT_LINE + 8]
refuse: mov r10, [rbp + DATA]
        lea rax, [rip + write]
        cmp qword ptr [r10 + ENDING], 0
        cmovne rax, [r10 + ENDING]
        call rax
        mov r10, [rbp + DATA]
        xor r11d, r11d
        mov rax, [r10 + RESULT]
        movq xmm0, rax
        mov rcx, [r10 + RESULT_SIZE]
        jrcxz finish
        mov rax, [rbp + 16]
clear:  mov byte ptr [rax + rcx - 1], 0
        loop clear
        jmp finish

die:    and rsp, -16
        sub rsp, 32
        mov rbx, [rip + state]
        mov rdx, [rbx + FATAL_LINE]
        mov r8, [rbx + FATAL_LINE + 8]
        call write
        mov rcx, -1 // This process.
        mov edx, ABORTED
        call [rbx + TERMINATE]
        int3

// Writes the r8 bytes at rdx to standard error.
write:  sub rsp, 56
        mov [rsp + 40], rdx
        mov [rsp + 48], r8
        mov ecx, STD_ERROR
        mov rax, [rip + state]
        call [rax + GET_HANDLE]
        mov rcx, rax
        mov rdx, [rsp + 40]
        mov r8, [rsp + 48]
        lea r9, [rsp + 40]
        mov qword ptr [rsp + 32], 0
        mov rax, [rip + state]
        call [rax + WRITE_FILE]
        add rsp, 56
        ret

is_small:
        mov rcx, qword ptr gs:STACK_TOP
        sub rcx, qword ptr gs:STACK_BOTTOM
        mov rdx, [rip + state]
        xor eax, eax
        cmp rcx, [rdx + SMALL_SIZE]
        setbe al
        imul eax, eax, SMALL
        ret
