/* Future Composer instruments and envelopes for the notes of a Furnace song. */
#pragma once

#include "core/song/futurecomposer/model.h"

/* POKEY's waves, as Furnace numbers them. */
enum { KILN_FC_NOISE_WAVE = 4, KILN_FC_PURE_WAVE, KILN_FC_SHORT_BASS_WAVE, KILN_FC_LONG_BASS_WAVE };

/* What a note asks for. */
typedef struct {
    int32_t instrument; /* of the Furnace song */
    uint8_t volume, max_volume;
    uint8_t wave;     /* unless a POKEY instrument sets its own */
    uint8_t arpeggio; /* unless the instrument has one */
    bool vibrato;
    bool plain; /* on track 1, where an arpeggio or a vibrato would wreck the pitch */
    float tick_rate;
} KilnFcWish;

typedef struct {
    const KilnSong *song;
    KilnSong *draft;
    GPtrArray *losses;
    GHashTable *granted;  /* from wishes, as GBytes, to instruments */
    GHashTable *reported; /* sentences */
    uint32_t envelope_count;
    bool used[KILN_MAX_INSTRUMENTS];
} KilnFcVoices;

/* Instrument 0 of the draft becomes the rest. */
void kiln_fc_voices_init(KilnFcVoices *voices, const KilnSong *song, KilnSong *draft,
                         GPtrArray *losses);
void kiln_fc_voices_clear(KilnFcVoices *voices);

uint8_t kiln_fc_wave_of(const KilnSong *song, const KilnFcWish *wish);
/* The instrument for a wish, or the nearest once all are taken. */
uint8_t kiln_fc_grant(KilnFcVoices *voices, const KilnFcWish *wish);
/* One that goes on with a note of `instrument` at the level that it has reached after `frames`. */
uint8_t kiln_fc_sustain(KilnFcVoices *voices, const KilnFcWish *wish, uint8_t instrument,
                        uint32_t frames);
