/* What the two files of the OPLL's driver share. Nothing else includes this. */
#pragma once

#include "core/chip/opl/fields.h"
#include "core/chip/opll/driver.h"
#include "core/chip/opll/emulator.h"

enum { FIRST_DRUM = KILN_OPL_KICK_CHANNEL, VOICES = FIRST_DRUM + KILN_OPL_DRUMS };
enum { DRUMS_PRESET = 16, FNUM_BITS = 9, QUIETEST = 15 };

typedef enum {
    NO_DRUMS,
    DRUMS_BY_CHANNEL,
    DRUMS_BY_NOTE, /* on a chip without drum channels, through the preset for that */
} DrumMode;

typedef struct {
    KilnFm fm;     /* `algorithm` is the slow release, and `fms` and `ams` are the half waves */
    int32_t fixed; /* a drum's frequency, or 0 to follow the note */
    int32_t pitch; /* as last written */
    bool volume_stale;
} Channel;

typedef struct {
    KilnOpll chip;
    Channel channels[VOICES];
    int16_t wanted[KILN_OPLL_REGISTERS]; /* the last channel to set one in a tick has its way */
    DrumMode mode;
    uint8_t drum_keys, drum_levels[KILN_OPL_DRUMS];
    uint8_t unplayed; /* a bit for each drum that is kept quiet until its first note */
} State;

static inline bool is_drum(const KilnVoice *voice, DrumMode mode)
{
    return voice->index >= FIRST_DRUM && ((const State *)voice->device->state)->mode == mode;
}

static inline bool is_idle(const KilnVoice *voice)
{
    return voice->index >= KILN_OPL_BANK && !is_drum(voice, DRUMS_BY_CHANNEL);
}

/* Where notes choose the drums, C is the kick; from F on there is none. */
static inline uint32_t drum_of(const KilnVoice *voice)
{
    return is_drum(voice, DRUMS_BY_NOTE) ? (uint32_t)(voice->note % 12 + 12) % 12
                                         : voice->index - FIRST_DRUM;
}

/* In drums.c. */
void kiln_opll_write_rhythm(KilnDevice *device);
void kiln_opll_set_drum_levels(State *state);
void kiln_opll_switch_drums_by_note(KilnDevice *device, bool on);
void kiln_opll_switch_drum_channels(KilnDevice *device, bool on);
/* At a drum's note: takes the pitches that its instrument fixes, if any. */
void kiln_opll_fix_drum_pitches(KilnVoice *voice);
void kiln_opll_mute(KilnDevice *device);
