/* The JVM hides what it keeps in registers, so this calls Muffin's relay from assembly, with a known
   value in each register that a callee keeps. The function behind the relay spoils them all, and
   unwinds. The relay and the landing lie at fixed places in the page that calls registers_lost. */
#include <stdint.h>

#if defined(__aarch64__)
#define GENERAL "19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29"
#define VECTORS "8, 9, 10, 11, 12, 13, 14, 15"
__asm__(".text\n"
        "probe: sub sp, sp, 384\n"
        ".irp n, " GENERAL ", 30\n str x\\n, [sp, 8 * \\n]\n .endr\n"
        ".irp n, " VECTORS "\n str d\\n, [sp, 8 * \\n]\n mov x9, \\n\n fmov d\\n, x9\n .endr\n"
        ".irp n, " GENERAL "\n mov x\\n, \\n\n .endr\n"
        "adr x9, spoil\n str x9, [sp]\n blr x0\n mov x0, 0\n"
        ".irp n, " GENERAL "\n cmp x\\n, \\n\n cinc x0, x0, ne\n .endr\n"
        ".irp n, " VECTORS "\n fmov x9, d\\n\n cmp x9, \\n\n cinc x0, x0, ne\n ldr d\\n, [sp, 8 * \\n]\n .endr\n"
        ".irp n, " GENERAL ", 30\n ldr x\\n, [sp, 8 * \\n]\n .endr\n"
        "add sp, sp, 384\n ret\n"
        "spoil: sub sp, sp, 64\n"
        ".irp n, " GENERAL ", 30\n mov x\\n, -1\n .endr\n"
        ".irp n, " VECTORS "\n movi d\\n, 0\n .endr\n"
        "br x1\n");
#else
#ifdef _WIN32
#define GENERAL "rbx, rbp, rsi, rdi, r12, r13, r14, r15"
#define VECTORS ".irp n, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15\n"
#define EACH_VECTOR(code) VECTORS code "\n .endr\n"
#define RELAY "rcx"
#define LANDING "rdx"
#define FUNCTION "32"
#else
#define GENERAL "rbx, rbp, r12, r13, r14, r15"
#define EACH_VECTOR(code)
#define RELAY "rdi"
#define LANDING "rsi"
#define FUNCTION "0"
#endif
#define EACH_GENERAL(code) \
  ".set i, 6\n .irp r, " GENERAL "\n" code "\n .set i, i + 1\n .endr\n"
__asm__(".text\n"
        "probe: sub $408, %rsp\n"
        EACH_GENERAL("mov %\\r, 8 * i(%rsp)\n mov $i, %\\r")
        EACH_VECTOR("movups %xmm\\n, 128 + 16 * \\n(%rsp)\n mov $\\n, %eax\n movq %rax, %xmm\\n\n"
                    "punpcklqdq %xmm\\n, %xmm\\n")
        "lea spoil(%rip), %rax\n mov %rax, " FUNCTION "(%rsp)\n call *%" RELAY "\n xor %eax, %eax\n"
        EACH_GENERAL("cmp $i, %\\r\n setne %cl\n add %cl, %al\n mov 8 * i(%rsp), %\\r")
        EACH_VECTOR("movhlps %xmm\\n, %xmm0\n paddq %xmm\\n, %xmm0\n movq %xmm0, %rcx\n"
                    "cmp $2 * \\n, %rcx\n setne %cl\n add %cl, %al\n"
                    "movups 128 + 16 * \\n(%rsp), %xmm\\n")
        "add $408, %rsp\n ret\n"
        "spoil: sub $64, %rsp\n"
        EACH_GENERAL("mov $-1, %\\r")
        EACH_VECTOR("pxor %xmm\\n, %xmm\\n")
        "jmp *%" LANDING "\n");
#endif

#ifndef _WIN32
__attribute__((visibility("hidden")))
#endif
int probe(uintptr_t relay, uintptr_t landing);

int registers_lost(void) {
  uintptr_t page = (uintptr_t)__builtin_return_address(0) & -(uintptr_t)4096;
  return probe(page + 64, page + 16);
}
