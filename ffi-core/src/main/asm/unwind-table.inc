// What RtlAddFunctionTable needs to walk through a routine that starts: push rbp; mov rbp, rsp.
        .macro unwind_table base, first, last
        .long \first - \base, \last - \base, 1f - \base
1:      .byte 1, 4, 2, 5 // Version 1; a prologue of 4 bytes, in 2 steps; rbp is the frame pointer.
        .byte 4, 0x03, 1, 0x50
        .endm
