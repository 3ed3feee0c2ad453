// The data that the gates of all systems use. Gates.java describes it, and names the same offsets.

// What all gates share. Each system lists its own functions, from FUNCTIONS on.
        .equ VM, 0; .equ LEAST_ROOM, 8; .equ AMPLE_ROOM, 16; .equ SMALL_SIZE, 24
        .equ SMALL_CREDIT, 32; .equ WAS_TIGHT, 40; .equ EXIT_LINE, 48; .equ STACK_LINE, 64
        .equ FATAL_LINE, 80; .equ STACK_KEY, 96; .equ DETACH_KEY, 104; .equ FUNCTIONS, 112
        .equ THREADS, 256

// What one gate has. One that turns C away runs its ENDING, if it has one, and writes no line.
        .equ NEXT, 0; .equ RESULT, 8; .equ RESULT_SIZE, 16; .equ STUB, 24; .equ STACK_BYTES, 32
        .equ POSITION, 40; .equ ENDING, 48

// Where the routines start.
        .equ FORGET, 8; .equ IS_SMALL, 16; .equ DIE, 24; .equ FRAMED, 32; .equ UNWIND_TABLE, 40
        .equ ENTER, 64

        .equ JNI_GET_ENV, 48; .equ JNI_ATTACH_AS_DAEMON, 56; .equ JNI_VERSION, 0x10008
        .equ ABORTED, 134

// The functions of Linux.
        .equ SELF, FUNCTIONS; .equ GET_SPECIFIC, FUNCTIONS + 8; .equ SET_SPECIFIC, FUNCTIONS + 16
        .equ GET_ATTR, FUNCTIONS + 24; .equ GET_STACK, FUNCTIONS + 32
        .equ DESTROY_ATTR, FUNCTIONS + 40; .equ WRITE, FUNCTIONS + 48; .equ EXIT, FUNCTIONS + 56

// A thread's STACK_KEY holds the low end of its stack with bit 0 set, or only that bit if the end
// is unknown. On a small stack it is lowered by SMALL_CREDIT, and this bit is set as well.
        .equ SMALL, 2

// The functions of Windows.
        .equ FLS_SET, FUNCTIONS; .equ GET_HANDLE, FUNCTIONS + 8; .equ WRITE_FILE, FUNCTIONS + 16
        .equ TERMINATE, FUNCTIONS + 24
