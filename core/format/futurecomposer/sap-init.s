; The INIT routine of a .sap file, which lies just before the compiled song. It is called with a
; subsong's number in A, and leaves that subsong to start with the next frame.

        .include "module.inc"

SUBSONGS = 32

        .code
; Kiln fills these in, eight bytes each: the six of TRACK_ADDRESSES, the start position, a spare.
subsongs:
        .res 8 * SUBSONGS

init:   asl a
        asl a
        asl a
        tay
        ldx #0
@copy:  lda subsongs,y
        sta module + TRACK_ADDRESSES,x
        iny
        inx
        cpx #6
        bne @copy
        lda subsongs,y
        sta module
        lda #RESTART
        sta module + STATUS
        rts
module:
