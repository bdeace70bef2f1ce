/*
 * A voice of Yamaha's wavetable chips, the MultiPCM and the OPL4: an interpolated sample under an
 * envelope, with an LFO. The two chips differ in their registers, so each fills in the settings.
 */
#pragma once

#include "core/chip/sample/memory.h"
#include "core/chip/sample/pcm.h"

/* A tone's header: format and start, loop, end, and then five bytes of its settings. */
enum { KILN_TONE_SIZE = 12, KILN_TONE_SETTINGS = 7 };

/* Those five, which are also registers of the OPL4. */
enum { KILN_TONE_LFO, KILN_TONE_ATTACK, KILN_TONE_SUSTAIN, KILN_TONE_RELEASE, KILN_TONE_TREMOLO };

/* All zero is a silent slot. */
typedef struct {
    uint8_t settings[KILN_TONE_SIZE - KILN_TONE_SETTINGS];
    uint16_t pitch; /* a signed 4-bit octave above a 10-bit F-number */
    uint8_t pan;    /* signed 4 bits; -8 is silent */
    bool damped, reverberates, lfo_held;

    KilnReader tone;
    KilnPcmVoice voice;
    bool keyed;
    enum {
        KILN_SLOT_OFF,
        KILN_SLOT_ATTACK,
        KILN_SLOT_DECAY,
        KILN_SLOT_SUSTAIN,
        KILN_SLOT_RELEASE
    } phase;
    float envelope, level, goal; /* attenuations, in 64ths of 6 dB */
    uint32_t lfo;                /* its phase */
    uint32_t vibrato_lfo;        /* the same, when the pitch last followed it */
} KilnSlot;

/* Reads a header. `formats` are by its top two bits, with KILN_FRAMES_SIGNED for those unused. */
void kiln_slot_load(KilnSlot *slot, KilnRom rom, uint32_t header, const KilnFrameFormat formats[4]);
void kiln_slot_set_key(KilnSlot *slot, bool down);
/* The register: 7 bits of attenuation, above a bit that makes it act at once. */
void kiln_slot_set_level(KilnSlot *slot, uint8_t value);
/*
 * Adds up to a piece, at a 16th of full scale. `clock` counts the chip's frames. With no sums it
 * only moves on, by any count. Needs kiln_pcm_prepare().
 */
void kiln_slot_mix(KilnSlot *slot, KilnRom rom, uint64_t clock, KilnPcmSums *sums, uint32_t count);

/* For drivers. `pitch` for a frequency that counts 2^19 to a frame of the chip. */
uint16_t kiln_slot_pitch(int32_t frequency);
/* Writes a header. `instrument` and `place` may be NULL, for the plainest envelope and silence. */
void kiln_tone_write(uint8_t *header, const KilnSamplePlace *place, uint8_t format,
                     const KilnMultiPcm *instrument);

/* The part of a layout that both chips have. */
#define KILN_TONE_LAYOUT                                                                           \
    .max_frames = 0xFFFC, .tail = 3, .ends_at_loop = true, .store = kiln_memory_store_yamaha
