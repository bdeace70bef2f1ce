/*
 * The FM side of an OPL driver. On the OPL3 each even voice below 12 can take its neighbour's
 * operators; with drums, the last five voices share the chip's channels 6 to 8.
 */
#pragma once

#include "core/chip/fm/part.h"
#include "core/chip/opl/emulator.h"

enum { KILN_OPL_SET_TREMOLO_DEPTH = 0x10, KILN_OPL_SET_VIBRATO_DEPTH = 0x17 };
enum { KILN_OPL_MAX_VOICES = 20 };

/* The first member of its driver's state. */
typedef struct {
    KilnOpl chip;
    KilnFmPart parts[KILN_OPL_MAX_VOICES];
    int32_t fixed[KILN_OPL_MAX_VOICES];    /* a drum's frequency, or 0 to follow the note */
    uint16_t pitches[KILN_OPL_MAX_VOICES]; /* as last written */
    uint32_t count;                        /* of voices */
    bool centres_silence;                  /* a pan of 00 is both sides, as in old songs */
    uint8_t rhythm;                        /* that register */
    uint8_t pairs, written_pairs;
    bool pairs_touched;
} KilnOplVoices;

/* Takes the descriptor's first channels, up to those that play samples. */
void kiln_opl_voices_reset(KilnDevice *device, uint32_t generation, bool centres_silence);
/* These do nothing for other voices, and refuse their notes. */
bool kiln_opl_voices_start(KilnVoice *voice, bool moves);
void kiln_opl_voices_legato(KilnVoice *voice);
void kiln_opl_voices_effect(KilnVoice *voice, uint8_t code, uint8_t value);

void kiln_opl_voices_tick(KilnDevice *device);
void kiln_opl_voices_update(KilnDevice *device, const KilnScore *before);
/* Returns the FM's muted channels. */
uint32_t kiln_opl_voices_mute(const KilnDevice *device);
