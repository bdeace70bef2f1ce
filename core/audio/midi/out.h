/* The playing song as MIDI messages, each sent at the time at which its sound is heard. */
#pragma once

#include "core/audio/audio.h"

typedef enum {
    KILN_SEND_NOTES = 1 << 0,    /* the song's channels take MIDI's sixteen in turn */
    KILN_SEND_PROGRAMS = 1 << 1, /* instrument numbers */
    KILN_SEND_CLOCK = 1 << 2,    /* with start, position, continue and stop */
    KILN_SEND_TIMECODE = 1 << 3, /* at the KilnTimecodeRate in the bits from KILN_SEND_RATE_SHIFT */
} KilnMidiContent;

enum { KILN_SEND_RATE_SHIFT = 4 };

/* Called on a thread of its own. */
typedef void (*KilnMidiSend)(void *data, const uint8_t *bytes, size_t count);

/* `content` is of KilnMidiContent. With 0 it ends all notes, and never calls `send` again. */
void kiln_audio_set_midi_out(KilnAudio *audio, uint32_t content, KilnMidiSend send, void *data);
