// All but the instructions of a shared object with one function, which the JVM takes for every native
// method of Bridge.java. The file is mapped twice: for its code, and as data, since a loader writes
// to the dynamic section. Nothing is both writable and executable.
        .set DATA, 0x10000 // A multiple of every page size.

        .macro segment type, flags, first, last, place, alignment
        .long \type, \flags
        .quad \first - file, \first - file + \place, 0, \last - \first, \last - \first, \alignment
        .endm

        .macro shared_object machine
file:   .byte 0x7f, 'E', 'L', 'F', 2, 1, 1 // 64 bits, little-endian, version 1
        .org 16
        .short 3, \machine // ET_DYN
        .long 1
        .quad 0, segments - file, 0
        .long 0
        .short 64, 56, 4, 64, 0, 0 // Four segments, and no section.
segments:
        segment 1, 5, file, end, 0, DATA // PT_LOAD, to read and execute
        segment 1, 6, file, end, DATA, DATA // PT_LOAD, to read and write
        segment 2, 6, dynamic, symbols, DATA, 8 // PT_DYNAMIC
        segment 0x6474e551, 6, file, file, 0, 16 // PT_GNU_STACK, which is not executable
dynamic:
        .quad 4, hash - file // DT_HASH
        .quad 5, names - file // DT_STRTAB
        .quad 6, symbols - file // DT_SYMTAB
        .quad 10, code - names // DT_STRSZ
        .quad 11, 24 // DT_SYMENT
        .quad 0, 0
symbols:
        .quad 0, 0, 0
        .long 1
        .byte 0x12, 0 // A global function.
        .short 1
        .quad code - file, end - code
hash:   .long 1, 2, 1, 0, 0 // One bucket, which holds the one symbol.
names:  .byte 0
        .asciz "Java_muffin_core_host_Bridge_call"
        .balign 4, 0
code:
        .endm
