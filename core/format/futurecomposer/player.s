; Kiln's Future Composer player for the Atari's 6502, in ca65 syntax.
;
; It makes up the first $322 bytes of a compiled song, and runs from RAM at any address. The
; entries and the work area lie where games and readers of the format expect them;
; docs/atari-player.md tells how to call it. core/song/futurecomposer/machine.c follows the same
; rules in C.
;
; Kiln moves the player by adding to whole 16-bit addresses, so no instruction here may take the
; low or high byte of a label by itself.

        .include "module.inc"

POKEY           = $D200
pointer         = $1C           ; and $1D: the track, pattern or envelope being read
patience        = $1E           ; counts commands, so that a list without notes cannot hang us
channel         = $1F           ; the track's offset from `audf` and `audc`

audf            = shadows + 2   ; track 1 has POKEY's channel 2, and the low byte in channel 1
audc            = shadows + 3
audctl          = shadows + 8

USUAL_AUDCTL    = $50           ; channels 1 and 2 joined, at 1.77 MHz
NEUTRAL         = 8             ; the transposition that changes nothing
ENVELOPES       = 32
END             = $FF           ; of a pattern or an envelope

; Track commands. A number below AUDCTL_COMMAND is a pattern.
AUDCTL_COMMAND  = $40
TRANSPOSE       = $80           ; those between mean nothing
STOP            = $FE

; Pattern commands. A number below DURATION is a note.
DURATION        = $40
INSTRUMENT      = $80

DIRECT          = $7F           ; from here on, an envelope's byte is all of AUDC

.macro  at offset
        .assert * = module + offset, lderror, "The player's layout has moved"
.endmacro

; Points `pointer` at entry `index` (a register) of a pair of address tables.
.macro  point_at lows, highs, index
        lda lows,index
        sta pointer
        lda highs,index
        sta pointer+1
.endmacro

        .code
module: .byte 0                 ; the start position

; Plays a frame.
        at PLAY_ENTRY
        jsr step
        ldx #8
@copy:  lda shadows,x
        sta POKEY,x
        dex
        bpl @copy
        rts

; Works out a frame in the shadows, as the status asks.
        at STEP_ENTRY
step:   bit status
        bmi silence
        bvc frame

; Starts the song, and works out its first frame.
        at RESTART_ENTRY
        ldx #2
@track: jsr rewind
        sta countdown,x
        sta base,x
        sta status
        lda #NEUTRAL
        sta transposition,x
        dex
        bpl @track

frame:  cld
        inc counter
        ldx #2                  ; X is the track from here on
@track: txa
        asl a
        sta channel
        lda countdown,x
        bne @sound
        sta patience
        jsr next_note
        bcc @sound
        bit status
        bpl @next               ; a track without notes sits the frame out
        rts
@sound: jsr shape
        dec countdown,x
@next:  dex
        bpl @track
        rts

silence:
        lda #0
        ldx #7
@clear: sta shadows,x
        dex
        bpl @clear
        lda #STOPPED
        sta status
        rts

; Sends the track back to the start position. Returns 0 in A.
rewind: lda module
        sta position,x
        lda #USUAL_AUDCTL
        sta audctl
        lda #0
        sta pattern_position,x
        sta duration,x
        rts

; Obeys the track's commands up to a pattern, and the pattern's up to a note, which it starts.
; Returns with the carry set if there is no note.
next_note:
        point_at track_lows, track_highs, x
        ldy position,x
        lda (pointer),y
        cmp #AUDCTL_COMMAND
        bcc read_pattern
        beq @audctl
        cmp #TRANSPOSE
        bcc @pass
        cmp #STOP
        bcc @transpose
        beq @stop
        jsr rewind
        beq @again              ; always
@stop:  sta status
        rts
@audctl:
        inc position,x
        iny
        lda (pointer),y
        sta audctl
        jmp @pass
@transpose:
        and #$0F
        sta transposition,x
@pass:  inc position,x
@again: dec patience
        bne next_note
        sec
        rts

; A is the pattern's number.
read_pattern:
        tay
        point_at pattern_lows, pattern_highs, y
        lda #0
        sta patience
@command:
        ldy pattern_position,x
        lda (pointer),y
        cmp #DURATION
        bcc start_note
        cmp #INSTRUMENT
        bcs @instrument
        and #$1F
        tay
        lda durations,y
        sta duration,x
        bcc @pass               ; always
@instrument:
        asl a                   ; leaves the low six bits, times four
        asl a
        tay
        lda instruments,y
        sta envelope,x
        lda instruments+1,y
        sta distortion,x
        lda instruments+2,y
        sta arpeggio,x
        lda instruments+3,y
        sta effect,x
@pass:  inc pattern_position,x
        dec patience
        bne @command
        sec
        rts

; A is the note, and `pointer` its pattern.
start_note:
        sta note,x
        lda duration,x
        sta countdown,x
        lda note,x
        clc
        adc transposition,x
        tay
        txa
        bne @narrow
        lda wide_lows,y
        sta shadows
        lda wide_highs,y
        jmp @pitch
@narrow:
        lda pitches,y
        sta base,x
@pitch: jsr set_audf
        lda #0
        sta envelope_position,x
        inc pattern_position,x
        ldy pattern_position,x
        lda (pointer),y
        cmp #END
        bne @done
        lda #0
        sta pattern_position,x
        inc position,x
@done:  clc
        rts

; A frame of the note: its envelope, then its arpeggio, then its effect.
shape:  ldy envelope,x
        cpy #ENVELOPES
        bcs @arpeggio
        point_at envelope_lows, envelope_highs, y
        ldy envelope_position,x
        lda (pointer),y
        cmp #END
        beq @arpeggio
        inc envelope_position,x
        ldy channel
        cmp #DIRECT
        bcc @normal
        sta audc,y
        lda #0
        beq set_audf            ; always
@normal:
        ora distortion,x
        sta audc,y
        txa
        beq @arpeggio
        lda base,x
        sta audf,y

@arpeggio:
        lda arpeggio,x
        beq @effect
        lda counter
        lsr a
        lda note,x
        bcs @transpose          ; odd frames play the plain note
        adc arpeggio,x
        adc #0                  ; the carry comes round
@transpose:
        clc
        adc transposition,x
        tay
        lda pitches,y
        jsr set_audf

@effect:
        lda effect,x
        beq done
        bmi @slide
        lda vibrato_position,x
        and #7
        sta vibrato_position,x
        inc vibrato_position,x
        tay
        lda base,x
        clc
        adc vibrato_offsets,y
        jmp set_audf
@slide: lda base,x
        cmp #$FF
        beq done
        inc base,x
        inc base,x

set_audf:
        ldy channel
        sta audf,y
done:   rts

; The tables and the work area. Pitch indexes are not checked, so songs can hear every byte from
; here to $327; Kiln fills in the song's own.
        .res PITCHES - (* - module)
        at PITCHES
pitches:                .res 8 + 46
wide_lows = * - 8
                        .res 64
wide_highs = * - 8
                        .res 64
position:               .res 3
pattern_position:       .res 3
countdown:              .res 3
duration:               .res 3
base:                   .res 3
envelope:               .res 3
envelope_position:      .res 3
distortion:             .res 3
arpeggio:               .res 3
effect:                 .res 3
vibrato_position:       .res 3
note:                   .res 3
                        .res 9
transposition:          .res 3
        at STATUS
status:                 .res 1
counter:                .res 1
shadows:                .res 9
vibrato_offsets:        .res 9

; The song follows.
        at $322
pattern_lows    = module + $322
envelope_lows   = module + $362
pattern_highs   = module + $382
envelope_highs  = module + $3C2
durations       = module + $3E2
track_lows      = module + TRACK_ADDRESSES
track_highs     = track_lows + 3
instruments     = module + $408
