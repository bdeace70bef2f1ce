/* The usual ways in which a driver reads a voice after its tick. */
#pragma once

#include "core/chip/voice/voice.h"
#include "core/chip/voice/wave.h"

/* Those of most wavetable and pulse channels. */
#define KILN_USUAL_QUIRKS                                                                          \
    (KILN_LEGATO_ADDS_ARPEGGIO | KILN_IGNORES_SAME_VOLUME | KILN_ONCE_KEPT_LEVEL)

/* Any event after which its pitch is written. */
enum { KILN_MOVED = KILN_PITCH_CHANGED | KILN_KEYED_ON | KILN_KEYED_OFF };

/* Its level, or 0 while the key is up. */
static inline int32_t kiln_voice_heard_level(const KilnVoice *voice)
{
    return voice->active ? voice->level : 0;
}

/*
 * The same, for the chips on which the volume column is heard by itself until the macro's next
 * step. False if there is nothing new to write.
 */
bool kiln_voice_take_level(const KilnVoice *voice, int32_t *level);
/*
 * For start(), on the chips that do not write the volume at a note. A volume that came while the
 * last note's macro still ran is then not heard until it is set again.
 */
void kiln_voice_forget_masked_volume(KilnVoice *voice);
/* For the same chips: takes the tick's events so far, and says whether the level is due. */
bool kiln_voice_take_unmasked_level(KilnVoice *voice);
/* For chips that scale by volume * macro / `divisor`, where the macro goes up to `top`. */
void kiln_voice_multiply_level(KilnVoice *voice, int32_t top, int32_t divisor);

/* Its register value less `bias`, within a range. A raw note has no bias. */
int32_t kiln_voice_limited(const KilnVoice *voice, int32_t bias, int32_t low, int32_t high);
/* For a counter that runs up to `range`: where it starts, for a period within 1 and `longest`. */
int32_t kiln_voice_counter_start(const KilnVoice *voice, int32_t range, int32_t longest);
/* The note of a channel whose notes are indexes, with its arpeggio and pitch macros. */
int32_t kiln_voice_index(const KilnVoice *voice);

typedef struct {
    uint8_t left, right;
} KilnPan;

/* Updates a level of so many bits for each side, from the pan and its two macros. */
bool kiln_voice_take_pan(const KilnVoice *voice, uint32_t bits, KilnPan *pan);

static inline int32_t kiln_pan_to_nibbles(KilnPan pan)
{
    return pan.left << 4 | pan.right;
}

void kiln_voice_start_wave(const KilnVoice *voice, KilnWave *wave, int32_t width);
/* Follows the wave macro and the synthesizer. True if the wave must be sent to the chip. */
bool kiln_voice_tick_wave(const KilnVoice *voice, KilnWave *wave);

/* An estimate of how far a wave has played, so that a new one can go on from there. */
typedef struct {
    uint32_t clocks, position;
} KilnWavePlace;

/* Moves it on by a tick, at a step every `period` clocks of `clock` hertz. */
void kiln_voice_follow_wave(const KilnVoice *voice, KilnWavePlace *place, double clock,
                            int32_t period);
