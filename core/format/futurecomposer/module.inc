; What a program that plays a compiled Future Composer song may rely on, as offsets from its
; first byte, which holds the start position.

PLAY_ENTRY      = $001
STEP_ENTRY      = $010
RESTART_ENTRY   = $017
PITCHES         = $228
STATUS          = $30E
TRACK_ADDRESSES = $402          ; three low bytes, then three high bytes

; Bits of the status.
RESTART         = $40
STOPPED         = $80
