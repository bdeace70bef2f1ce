#include "core/play/furnace/stand-ins.h"

#include "core/instrument/type.h"
#include "core/song/chip-flags.h"

#include <math.h>

enum { WAVE_STEPS = 32 };
/* Small enough for every chip's memory, with a loop on the bounds of any codec's blocks. */
enum { PERIOD = 32, FRAMES = 7680, LOOP_FRAMES = 512, C4_RATE = 8372, HARMONICS = 6 };

/* The saw that a song without wavetables plays too. */
static const KilnWavetable *make_wave(void)
{
    KilnWavetable *wave = kiln_wavetable_new(WAVE_STEPS, WAVE_STEPS - 1);

    for (int32_t step = 0; step < WAVE_STEPS; step++)
        wave->levels[step] = step;
    return wave;
}

/* A plucked tone that settles into its loop. */
static const KilnSample *make_sample(void)
{
    KilnSample *sample = kiln_sample_new();
    uint8_t bytes[2 * FRAMES];

    for (uint32_t frame = 0; frame < FRAMES; frame++) {
        const double left = fmax(1 - (double)frame / (FRAMES - LOOP_FRAMES), 0);
        double level = 0;

        for (int32_t harmonic = 1; harmonic <= HARMONICS; harmonic++)
            level += sin(2 * G_PI * harmonic * frame / PERIOD) / harmonic *
                     pow(0.55 + 0.45 * left, harmonic);

        const uint16_t word = (uint16_t)(int16_t)lround(level * 17000);

        bytes[2 * frame] = (uint8_t)word;
        bytes[2 * frame + 1] = (uint8_t)(word >> 8);
    }
    KILN_TAKE(&sample->data, kiln_bytes_new(bytes, sizeof bytes));
    sample->frames = FRAMES;
    sample->c4_rate = sample->legacy_rate = C4_RATE;
    sample->loop_start = FRAMES - LOOP_FRAMES;
    sample->loop_end = FRAMES;
    return sample;
}

/* A Lynx channel without feedback taps makes no tone at all. */
static const KilnMacro *make_square_taps(void)
{
    KilnMacro *macro = kiln_macro_new();

    macro->length = 1;
    macro->values[0] = 1;
    return macro;
}

/* They are made once, so that a score need not decode the sample anew at every edit. */
static const KilnWavetable *const *waves;
static const KilnSample *const *samples;
static const KilnMacro *square_taps;

static void prepare(void)
{
    static gsize ready;

    if (g_once_init_enter(&ready)) {
        kiln_list_append(&waves, make_wave());
        kiln_list_append(&samples, make_sample());
        square_taps = make_square_taps();
        g_once_init_leave(&ready, 1);
    }
}

static bool names_a_sample(const KilnSong *song, const KilnSampling *sampling)
{
    if (!sampling->use_map)
        return (uint32_t)sampling->sample < kiln_count(song->samples);
    for (size_t note = 0; note < KILN_NOTES; note++)
        if ((uint32_t)sampling->map[note].sample < kiln_count(song->samples))
            return true;
    return false;
}

void kiln_add_stand_ins(KilnSong *draft, uint32_t instrument)
{
    kiln_auto(const KilnInstrument) played = KILN_REF(draft->instruments[instrument]);

    prepare();
    if (!draft->wavetables && kiln_instrument_plays_wavetables(played))
        KILN_TAKE(&draft->wavetables, KILN_REF(waves));
    if (played->type == KILN_TYPE_LYNX && !played->macros[KILN_MACRO_DUTY])
        KILN_TAKE(&kiln_song_own_instrument(draft, instrument)->macros[KILN_MACRO_DUTY],
                  KILN_REF(square_taps));
    if (kiln_instrument_plays_samples(played) && !names_a_sample(draft, &played->sampling)) {
        KilnSampling *sampling = &kiln_song_own_instrument(draft, instrument)->sampling;

        sampling->sample = 0;
        sampling->use_map = false;
        KILN_TAKE(&draft->samples, KILN_REF(samples));
    }
}

static bool stays_below(const KilnMacro *macro, int32_t limit)
{
    /* An envelope or an LFO begins with its bottom and its top. */
    for (size_t i = 0; i < (macro->kind == KILN_MACRO_SEQUENCE ? macro->length : 2); i++)
        if (macro->values[i] >= limit)
            return false;
    return true;
}

KilnChip *kiln_stand_in_chip(const KilnChipInfo *info, const KilnInstrument *instrument)
{
    enum { INAUDIBLE = 0x400 }; /* of the ES5506's logarithmic volumes: 72 dB down */
    const KilnMacro *volume = instrument->macros[KILN_MACRO_VOLUME];
    KilnChip *chip = kiln_chip_new(info);

    /* Such a macro makes sense only with the chip's linear volumes. */
    if (instrument->type == KILN_TYPE_ES5506 && volume && stays_below(volume, INAUDIBLE))
        kiln_chip_set_switch(chip, "amigaVol", true);
    /* These chips play a voice at a 16th of full scale, to leave room for two dozen. */
    if (instrument->type == KILN_TYPE_MULTIPCM)
        chip->volume = 16;
    return chip;
}
