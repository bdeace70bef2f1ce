/* SM, NE, X1, SN, MP and ES: choosing samples, and the envelopes of the chips that play them. */
#include "core/instrument/tables.h"
#include "core/instrument/type.h"

enum {
    SAMPLE_IS_OPTIONAL = 1 << 0,
    WAVE_IS_OPTIONAL = 1 << 1,
    PLAYS_SAMPLE = 1 << 2,
    PLAYS_WAVE = 1 << 3,
    MAPPED = 1 << 4,

    ADSR = 1 << 5,
    SUSTAINS = 1 << 6,
    GAIN_RAMP = 1 << 7,

    SOME_CHANNELS_ONLY = 1 << 8, /* the NDS's first eight play samples whatever the switch says */
};

static uint32_t sampling_conditions(const KilnInstrument *instrument, G_GNUC_UNUSED uint32_t record)
{
    const KilnSampling *sampling = &instrument->sampling;
    const uint32_t playing = PLAYS_SAMPLE | (sampling->use_map ? MAPPED : 0);

    switch (kiln_instrument_type(instrument->type)->sampling) {
    case KILN_SAMPLING_OR_SYNTH:
        return SAMPLE_IS_OPTIONAL | (sampling->use_sample ? playing : 0);
    case KILN_SAMPLING_OR_WAVE:
        return WAVE_IS_OPTIONAL | (sampling->use_wave ? PLAYS_WAVE : playing);
    case KILN_SAMPLING_ALWAYS:
        break;
    }
    return playing |
           (instrument->type == KILN_TYPE_NDS ? SAMPLE_IS_OPTIONAL | SOME_CHANNELS_ONLY : 0);
}

static uint32_t sample_only_conditions(const KilnInstrument *instrument, uint32_t record)
{
    return sampling_conditions(instrument, record) & PLAYS_SAMPLE ? 0 : KILN_RECORD_UNUSED;
}

#define A_SAMPLE .min = -1, .max = INT16_MAX, .control = KILN_CONTROL_SAMPLE

#define F(member) KILN_FIELD(KilnSampling, member)
static const KilnField sampling_fields[] = {
    { "use_sample", N_("Play a sample"), F(use_sample), BITS(2, 1, 1), .when = SAMPLE_IS_OPTIONAL,
      VARIANTS({ SOME_CHANNELS_ONLY, .label = N_("On the pulse and noise channels too") }) },
    { "use_wave", N_("Play a wavetable instead"), F(use_wave), BITS(2, 2, 1),
      .when = WAVE_IS_OPTIONAL },
    { "use_map", N_("A sample for each note"), F(use_map), BITS(2, 0, 1), .when = PLAYS_SAMPLE },
    { "sample", N_("Sample"), F(sample), A_SAMPLE, BYTES(0, 2), .when = PLAYS_SAMPLE,
      .unless = MAPPED },
    { "wave_length", N_("Wave length"), F(wave_length), .min = 1, .max = 255, .bias = 1,
      .initial = 31, BYTES(3, 1), .when = PLAYS_WAVE },
};

static const KilnField dpcm_fields[] = {
    { "use_map", N_("A sample for each note"), F(use_map), BYTES(0, 1), NO_CONTROL },
};
#undef F

#define F(member) KILN_FIELD(KilnSampleMapEntry, member)
static const KilnField map_fields[] = {
    { "sample", N_("Sample"), F(sample), A_SAMPLE, .initial = -1, BYTES(2, 2) },
    { "note", N_("Plays as"), F(note), .max = KILN_NOTES - 1, BITS_SINCE(152, 0, 0, 16),
      .control = KILN_CONTROL_NOTE },
};

static const KilnField dpcm_map_fields[] = {
    { "pitch", N_("DPCM pitch"), F(dpcm_pitch), .min = -1, .max = 15, .initial = 15, BYTES(0, 1),
      .hint = N_("−1 leaves the pitch as it is") },
    { "delta", N_("Start level"), F(dpcm_delta), .min = -1, .max = 127, .initial = -1, BYTES(1, 1),
      .hint = N_("The delta counter; −1 leaves it as it is") },
};
#undef F

#define MAP(table)                                                                                 \
    SERIES("map", KILN_PART_NOTES, table, sampling.map),                                           \
        .switch_offset = offsetof(KilnInstrument, sampling.use_map),                               \
        .conditions = sample_only_conditions

static const KilnPart sampling_parts[] = {
    { SINGLE(sampling_fields, sampling), .conditions = sampling_conditions },
    { MAP(map_fields) },
};
const KilnFeature kiln_feature_sampling = { "SM", N_("Sample"),
                                            .parts = KILN_TABLE(sampling_parts) };

static const KilnPart dpcm_parts[] = { { SINGLE(dpcm_fields, sampling) },
                                       { MAP(dpcm_map_fields) } };
const KilnFeature kiln_feature_dpcm_map = { "NE", N_("DPCM"), .parts = KILN_TABLE(dpcm_parts) };

static const KilnField x1_fields[] = {
    { "bank_slot", N_("Bank slot"), KILN_FIELD(KilnX1, bank_slot), .max = 7, BYTES(0, 4) },
};

static const KilnPart x1_parts[] = {
    { SINGLE(x1_fields, x1), .conditions = sample_only_conditions },
};
const KilnFeature kiln_feature_x1 = { "X1", N_("Sample bank"), .parts = KILN_TABLE(x1_parts) };

static uint32_t snes_conditions(const KilnInstrument *instrument, G_GNUC_UNUSED uint32_t record)
{
    const KilnSnes *snes = &instrument->snes;

    if (snes->use_envelope)
        return ADSR | (snes->sustain_mode ? SUSTAINS : 0);
    return snes->gain_mode >= 4 ? GAIN_RAMP : 0;
}

#define F(member) KILN_FIELD(KilnSnes, member)
static const KilnField snes_fields[] = {
    { "use_envelope", N_("Use ADSR in place of gain"), F(use_envelope), .initial = 1, BITS(2, 4, 1),
      .heading = N_("Envelope") },
    { "sustain_mode", N_("On release"), F(sustain_mode), .max = 3, BITS_SINCE(131, 4, 5, 2),
      .when = ADSR,
      CHOICES({ 0, N_("Cut off") }, { 1, N_("Fade linearly") }, { 2, N_("Fade exponentially") },
              { 3, N_("Use the release rate") }) },
    { "attack", N_("Attack"), F(attack), .max = 15, .initial = 15, BITS(0, 0, 4), .when = ADSR },
    { "decay", N_("Decay"), F(decay), .max = 7, .initial = 7, BITS(0, 4, 3), .when = ADSR },
    { "sustain", N_("Sustain"), F(sustain), .max = 7, .initial = 7, BITS(1, 5, 3), .when = ADSR },
    { "decay_2", N_("Decay 2"), F(decay_2), .max = 31, BITS_SINCE(131, 4, 0, 5), .when = SUSTAINS },
    { "release", N_("Release"), F(release), .max = 31, BITS(1, 0, 5), .when = ADSR },
    { "gain_mode", N_("Gain mode"), F(gain_mode), .max = 7, BITS(2, 0, 3), .unless = ADSR,
      CHOICES({ 0, N_("Constant") }, { 4, N_("Fall linearly") }, { 5, N_("Fall exponentially") },
              { 6, N_("Rise linearly") }, { 7, N_("Rise with a bend") }) },
    { "gain", N_("Gain"), F(gain), .max = 127, .initial = 127, BYTES(3, 1), .unless = ADSR,
      VARIANTS({ GAIN_RAMP, N_("Rate"), .max = 31 }) },
};
#undef F

static const KilnPart snes_parts[] = {
    { SINGLE(snes_fields, snes), .conditions = snes_conditions },
};
const KilnFeature kiln_feature_snes = { "SN", N_("SNES"), .parts = KILN_TABLE(snes_parts) };

#define F(member) KILN_FIELD(KilnMultiPcm, member)
static const KilnField multipcm_fields[] = {
    { "attack", N_("Attack"), F(attack), .max = 15, .initial = 15, BYTES(0, 1),
      .heading = N_("Envelope") },
    { "decay_1", N_("Decay"), F(decay_1), .max = 15, .initial = 15, BYTES(1, 1) },
    { "decay_level", N_("Decay level"), F(decay_level), .max = 15, BYTES(2, 1) },
    { "decay_2", N_("Decay 2"), F(decay_2), .max = 15, BYTES(3, 1) },
    { "release", N_("Release"), F(release), .max = 15, .initial = 15, BYTES(4, 1) },
    { "rate_correction", N_("Rate scale"), F(rate_correction), .max = 15, .initial = 15,
      BYTES(5, 1) },
    { "damp", N_("Damp"), F(damp), BITS_SINCE(221, 9, 0, 1) },
    { "pseudo_reverb", N_("Pseudo-reverb"), F(pseudo_reverb), BITS_SINCE(221, 9, 1, 1) },
    { "level_direct", N_("Change volume at once"), F(level_direct), .initial = 1,
      BITS_SINCE(221, 9, 3, 1) },
    { "lfo_rate", N_("Rate"), F(lfo_rate), .max = 7, BYTES(6, 1), .heading = N_("LFO") },
    { "vibrato", N_("Vibrato"), F(vibrato), .max = 7, BYTES(7, 1) },
    { "tremolo", N_("Tremolo"), F(tremolo), .max = 7, BYTES(8, 1) },
    { "lfo_reset", N_("Hold in reset"), F(lfo_reset), BITS_SINCE(221, 9, 2, 1) },
};
#undef F

static const KilnPart multipcm_parts[] = { { SINGLE(multipcm_fields, multipcm) } };
const KilnFeature kiln_feature_multipcm = { "MP", N_("MultiPCM"),
                                            .parts = KILN_TABLE(multipcm_parts) };

#define F(member) KILN_FIELD(KilnEs5506, member)
#define RAMP .min = INT8_MIN, .max = INT8_MAX
static const KilnField es5506_fields[] = {
    { "filter_mode", N_("Last two poles"), F(filter_mode), .max = 3, .initial = 3, BYTES(0, 1),
      .heading = N_("Filter"),
      CHOICES({ 0, N_("High K2, high K2") }, { 1, N_("High K2, low K1") },
              { 2, N_("Low K2, low K2") }, { 3, N_("Low K2, low K1") }) },
    { "k1", N_("Cutoff K1"), F(k1), .max = 0xffff, .initial = 0xffff, BYTES(1, 2) },
    { "k2", N_("Cutoff K2"), F(k2), .max = 0xffff, .initial = 0xffff, BYTES(3, 2) },
    { "envelope_length", N_("Length"), F(envelope_length), .max = 511, BYTES(5, 2),
      .heading = N_("Ramps") },
    { "left_ramp", N_("Left volume"), F(left_ramp), RAMP, BYTES(7, 1) },
    { "right_ramp", N_("Right volume"), F(right_ramp), RAMP, BYTES(8, 1) },
    { "k1_ramp", N_("K1"), F(k1_ramp), RAMP, BYTES(9, 1) },
    { "k2_ramp", N_("K2"), F(k2_ramp), RAMP, BYTES(10, 1) },
    { "k1_slow", N_("Slow K1"), F(k1_slow), BYTES(11, 1) },
    { "k2_slow", N_("Slow K2"), F(k2_slow), BYTES(12, 1) },
};
#undef F

static const KilnPart es5506_parts[] = { { SINGLE(es5506_fields, es5506) } };
const KilnFeature kiln_feature_es5506 = { "ES", N_("ES5506"), .parts = KILN_TABLE(es5506_parts) };
