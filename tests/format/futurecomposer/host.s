; A stand-in for a game, for cc65's simulator. It loads memory and calls subroutines as standard
; input says, in records of three words:
;
;   LOAD, address, size      and that many bytes
;   CALL, address, value     with the value's low byte in A
;   PLAY, address, count     so many calls; POKEY's nine registers go to standard output after each

        .export _main
        .import _read, _write, pushax

POKEY = $D200
LOAD  = 0
CALL  = 1

; Calls read() or write() with a file, and two loads of A and X.
.macro  transfer function, file, buffer_low, buffer_high, size_low, size_high
        lda #file
        ldx #0
        jsr pushax
        lda buffer_low
        ldx buffer_high
        jsr pushax
        lda size_low
        ldx size_high
        jsr function
.endmacro

        .bss
command: .res 2
address: .res 2
number:  .res 2

        .code
_main:  transfer _read, 0, #<command, #>command, #6, #0
        cmp #0
        bne obey
        tax
        rts

obey:   lda command
        cmp #CALL
        beq call
        bcs play
        transfer _read, 0, address, address+1, number, number+1
        jmp _main

call:   lda number
        jsr enter
        jmp _main

play:   jsr enter
        transfer _write, 1, #<POKEY, #>POKEY, #9, #0
        lda number
        bne @low
        dec number+1
@low:   dec number
        lda number
        ora number+1
        bne play
        jmp _main

enter:  jmp (address)
