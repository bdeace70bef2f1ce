/* 64, S2 and S3: the SID and the two chips that were imagined after it. */
#include "core/instrument/tables.h"

enum {
    SID2 = 1 << 0,
    WAVETABLE = 1 << 1, /* the SID3 instrument is for the wavetable channel */
    SPECIAL_WAVE = 1 << 2,
    FILTER_ON = 1 << 3,
    CUTOFF_SCALES = 1 << 4,
    RESONANCE_SCALES = 1 << 5,
};

static uint32_t c64_conditions(const KilnInstrument *instrument, G_GNUC_UNUSED uint32_t record)
{
    return instrument->type == KILN_TYPE_SID2 ? SID2 : 0;
}

#define F(member) KILN_FIELD(KilnC64, member)
static const KilnField c64_fields[] = {
    { "triangle", N_("Triangle"), F(triangle), BITS(0, 0, 1), .heading = N_("Oscillator") },
    { "saw", N_("Saw"), F(saw), .initial = 1, BITS(0, 1, 1) },
    { "pulse", N_("Pulse"), F(pulse), BITS(0, 2, 1) },
    { "noise", N_("Noise"), F(noise), BITS(0, 3, 1) },
    { "duty", N_("Pulse width"), F(duty), .max = 4095, .initial = 2048, BITS(4, 0, 12) },
    { "reset_duty", N_("Reset width at each note"), F(reset_duty), .initial = 1,
      BITS_SINCE(222, 8, 4, 1) },
    { "absolute_duty", N_("Width macro is absolute"), F(absolute_duty), BITS(0, 7, 1) },
    { "ring_modulation", N_("Ring modulation"), F(ring_modulation), BITS(1, 6, 1) },
    { "sync", N_("Hard sync"), F(sync), BITS(1, 7, 1) },

    { "attack", N_("Attack"), F(attack), .max = 15, BITS(2, 4, 4), .heading = N_("Envelope") },
    { "decay", N_("Decay"), F(decay), .max = 15, .initial = 8, BITS(2, 0, 4) },
    { "sustain", N_("Sustain"), F(sustain), .max = 15, BITS(3, 4, 4) },
    { "release", N_("Release"), F(release), .max = 15, BITS(3, 0, 4) },
    { "no_test", N_("No hard restart"), F(no_test), BITS(1, 5, 1), .unless = SID2,
      .hint = N_("Leaves the test bit alone before a new note") },

    { "to_filter", N_("Play through the filter"), F(to_filter), BITS(0, 4, 1),
      .heading = N_("Filter") },
    { "init_filter", N_("Set the filter at each note"), F(init_filter), BITS(0, 6, 1) },
    { "cutoff", N_("Cutoff"), F(cutoff), .max = 2047, BITS(6, 0, 12),
      VARIANTS({ SID2, .max = 4095 }) },
    { "resonance", N_("Resonance"), F(resonance), .max = 15, BITS(7, 4, 4),
      .stored_high = { 8, 0, 4, 199 }, VARIANTS({ SID2, .max = 255 }) },
    { "low_pass", N_("Low pass"), F(low_pass), BITS(1, 0, 1) },
    { "band_pass", N_("Band pass"), F(band_pass), BITS(1, 2, 1) },
    { "high_pass", N_("High pass"), F(high_pass), BITS(1, 1, 1) },
    { "channel_3_off", N_("Silence channel 3"), F(channel_3_off), BITS(1, 3, 1), .unless = SID2 },
    { "absolute_cutoff", N_("Cutoff macro is absolute"), F(absolute_cutoff), BITS(1, 4, 1) },
};
#undef F

static const KilnPart c64_parts[] = { { SINGLE(c64_fields, c64), .conditions = c64_conditions } };
const KilnFeature kiln_feature_c64 = { "64", N_("SID"), .parts = KILN_TABLE(c64_parts) };

#define SID2_MIX_MODES                                                                             \
    { 0, N_("As on the 8580") }, { 1, "AND" }, { 2, "OR" },                                        \
    {                                                                                              \
        3, "XOR"                                                                                   \
    }

#define F(member) KILN_FIELD(KilnSid2, member)
static const KilnField sid2_fields[] = {
    { "volume", N_("Volume"), F(volume), .max = 15, .initial = 15, BITS(0, 0, 4) },
    { "noise_mode", N_("Noise mode"), F(noise_mode), .max = 3, BITS(0, 6, 2) },
    { "mix_mode", N_("Wave mixing"), F(mix_mode), .max = 3, BITS(0, 4, 2),
      CHOICES(SID2_MIX_MODES) },
};
#undef F

static const KilnPart sid2_parts[] = { { SINGLE(sid2_fields, sid2) } };
const KilnFeature kiln_feature_sid2 = { "S2", N_("SID2"), .parts = KILN_TABLE(sid2_parts) };

static const KilnChoice special_waves[] = {
    { 0, N_("Sine") },
    { 1, N_("Half sine") },
    { 2, N_("Rectified sine") },
    { 3, N_("Quarter sine") },
    { 4, N_("Double sine") },
    { 5, N_("Double rectified sine") },
    { 6, N_("Half saw") },
    { 7, N_("Rectified saw") },
    { 8, N_("Saw³") },
    { 9, N_("Half saw³") },
    { 10, N_("Rectified saw³") },
    { 11, N_("Sine³") },
    { 12, N_("Half sine³") },
    { 13, N_("Rectified sine³") },
    { 14, N_("Quarter sine³") },
    { 15, N_("Double sine³") },
    { 16, N_("Double rectified sine³") },
    { 17, N_("Half triangle") },
    { 18, N_("Rectified triangle") },
    { 19, N_("Quarter triangle") },
    { 20, N_("Double triangle") },
    { 21, N_("Double rectified triangle") },
    { 22, N_("Triangle³") },
    { 23, N_("Half triangle³") },
    { 24, N_("Rectified triangle³") },
    { 25, N_("Quarter triangle³") },
    { 26, N_("Double triangle³") },
    { 27, N_("Double rectified triangle³") },
    { 28, N_("Sine, clipped") },
    { 29, N_("Half sine, clipped") },
    { 30, N_("Rectified sine, clipped") },
    { 31, N_("Quarter sine, clipped") },
    { 32, N_("Double sine, clipped") },
    { 33, N_("Double rectified sine, clipped") },
    { 34, N_("Half saw, clipped") },
    { 35, N_("Rectified saw, clipped") },
    { 36, N_("Saw³, clipped") },
    { 37, N_("Half saw³, clipped") },
    { 38, N_("Rectified saw³, clipped") },
    { 39, N_("Sine³, clipped") },
    { 40, N_("Half sine³, clipped") },
    { 41, N_("Rectified sine³, clipped") },
    { 42, N_("Quarter sine³, clipped") },
    { 43, N_("Double sine³, clipped") },
    { 44, N_("Double rectified sine³, clipped") },
    { 45, N_("Half triangle, clipped") },
    { 46, N_("Rectified triangle, clipped") },
    { 47, N_("Quarter triangle, clipped") },
    { 48, N_("Double triangle, clipped") },
    { 49, N_("Double rectified triangle, clipped") },
    { 50, N_("Triangle³, clipped") },
    { 51, N_("Half triangle³, clipped") },
    { 52, N_("Rectified triangle³, clipped") },
    { 53, N_("Quarter triangle³, clipped") },
    { 54, N_("Double triangle³, clipped") },
    { 55, N_("Double rectified triangle³, clipped") },
    { 56, N_("Triangle, clipped") },
    { 57, N_("Saw, clipped") },
    { 0 },
};

static uint32_t sid3_conditions(const KilnInstrument *instrument, G_GNUC_UNUSED uint32_t record)
{
    if (instrument->sid3.use_wavetable)
        return WAVETABLE;
    return instrument->sid3.use_special_wave ? SPECIAL_WAVE : 0;
}

#define F(member) KILN_FIELD(KilnSid3, member)
#define SYNTH .unless = WAVETABLE
static const KilnField sid3_fields[] = {
    { "use_wavetable", N_("For the wavetable channel"), F(use_wavetable), BITS(9, 3, 1),
      .heading = N_("Oscillator") },
    { "triangle", N_("Triangle"), F(triangle), BITS(0, 0, 1), SYNTH },
    { "saw", N_("Saw"), F(saw), .initial = 1, BITS(0, 1, 1), SYNTH },
    { "pulse", N_("Pulse"), F(pulse), BITS(0, 2, 1), SYNTH },
    { "noise", N_("Noise"), F(noise), BITS(0, 3, 1), SYNTH },
    { "use_special_wave", N_("Special wave"), F(use_special_wave), BITS(9, 6, 1), SYNTH },
    { "special_wave", N_("Shape"), F(special_wave), .max = 57, BYTES(13, 1),
      .choices = special_waves, .when = SPECIAL_WAVE },
    { "mix_mode", N_("Wave mixing"), F(mix_mode), .max = 4, BYTES(6, 1), SYNTH,
      CHOICES(SID2_MIX_MODES, { 4, N_("Sum") }) },
    { "duty", N_("Pulse width"), F(duty), .max = 65535, .initial = 32768, BYTES(7, 2), SYNTH },
    { "feedback", N_("Feedback"), F(feedback), .max = 255, BYTES(15, 1), SYNTH },
    { "reset_duty", N_("Reset width at each note"), F(reset_duty), BITS(9, 2, 1), SYNTH },
    { "absolute_duty", N_("Width macro is absolute"), F(absolute_duty), .initial = 1, BITS(0, 7, 1),
      SYNTH },
    { "one_bit_noise", N_("1-bit noise"), F(one_bit_noise), BITS(9, 5, 1), SYNTH },
    { "separate_noise_pitch", N_("Own noise pitch"), F(separate_noise_pitch), BITS(9, 4, 1),
      SYNTH },

    { "attack", N_("Attack"), F(attack), .max = 255, BYTES(1, 1), .heading = N_("Envelope") },
    { "decay", N_("Decay"), F(decay), .max = 255, .initial = 64, BYTES(2, 1) },
    { "sustain", N_("Sustain"), F(sustain), .max = 255, BYTES(3, 1) },
    { "sustain_rate", N_("Sustain decay"), F(sustain_rate), .max = 255, BYTES(4, 1) },
    { "release", N_("Release"), F(release), .max = 255, BYTES(5, 1) },
    { "inversion", N_("Inversion"), F(inversion), .max = 3, BYTES(14, 1), NO_CONTROL },
    { "invert_left", N_("Invert left"), F(inversion), BIT(1) },
    { "invert_right", N_("Invert right"), F(inversion), BIT(0) },

    { "ring_modulation", N_("Ring modulation"), F(ring_modulation), BITS(9, 0, 1),
      .heading = N_("Modulation") },
    { "ring_source", N_("Ring source"), F(ring_source), .max = 7, .bias = 1, BYTES(11, 1),
      .hint = N_("The channel that modulates this one; 8 is this channel itself") },
    { "sync", N_("Hard sync"), F(sync), BITS(9, 1, 1) },
    { "sync_source", N_("Sync source"), F(sync_source), .max = 6, .bias = 1, BYTES(12, 1) },
    { "phase_modulation", N_("Phase modulation"), F(phase_modulation), BITS(9, 7, 1) },
    { "phase_source", N_("Phase source"), F(phase_source), .max = 6, .bias = 1, BYTES(10, 1) },
};
#undef F

static uint32_t filter_conditions(const KilnInstrument *instrument, uint32_t record)
{
    const KilnSid3Filter *filter = &instrument->sid3.filters[record];

    if (!filter->enabled)
        return 0;
    return FILTER_ON | (filter->cutoff_scaling.enabled ? CUTOFF_SCALES : 0) |
           (filter->resonance_scaling.enabled ? RESONANCE_SCALES : 0);
}

#define F(member) KILN_FIELD(KilnSid3Filter, member)
#define ON .when = FILTER_ON
static const KilnField filter_fields[] = {
    { "enabled", N_("On"), F(enabled), BITS(0, 7, 1) },
    { "cutoff", N_("Cutoff"), F(cutoff), .max = 65535, BYTES(2, 2), ON },
    { "resonance", N_("Resonance"), F(resonance), .max = 255, BYTES(4, 1), ON },
    { "volume", N_("Volume"), F(volume), .max = 255, EACH(255, 0, 0, 0), BYTES(5, 1), ON },
    { "distortion", N_("Distortion"), F(distortion), .max = 255, BYTES(6, 1), ON },
    { "mode", N_("Mode"), F(mode), .max = 63, EACH(0x30, 0, 0, 0), BYTES(7, 1), NO_CONTROL },
    { "low_pass", N_("Low pass"), F(mode), BIT(0), ON },
    { "band_pass", N_("Band pass"), F(mode), BIT(2), ON },
    { "high_pass", N_("High pass"), F(mode), BIT(1), ON },
    { "init", N_("Set at each note"), F(init), BITS(0, 6, 1), ON },
    { "from_envelope", N_("From the voice"), F(mode), BIT(4), ON },
    { "to_output", N_("To the output"), F(mode), BIT(5), ON },
    { "inputs", N_("Inputs"), F(inputs), .max = 15, BYTES(8, 1), NO_CONTROL },
    { "from_filter_1", N_("From filter 1"), F(inputs), BIT(0), ON },
    { "from_filter_2", N_("From filter 2"), F(inputs), BIT(1), ON },
    { "from_filter_3", N_("From filter 3"), F(inputs), BIT(2), ON },
    { "from_filter_4", N_("From filter 4"), F(inputs), BIT(3), ON },
    { "absolute_cutoff", N_("Cutoff macro is absolute"), F(absolute_cutoff), BITS(0, 5, 1), ON },

    { "cutoff_scales", N_("Cutoff follows the note"), F(cutoff_scaling.enabled), BITS(0, 4, 1),
      ON },
    { "cutoff_strength", N_("Amount"), F(cutoff_scaling.strength), .max = 255, BYTES(9, 1),
      .when = CUTOFF_SCALES },
    { "cutoff_centre", N_("Centre"), F(cutoff_scaling.centre), .max = KILN_NOTES - 1, BYTES(10, 1),
      .control = KILN_CONTROL_NOTE, .when = CUTOFF_SCALES },
    { "cutoff_falls", N_("Inverted"), F(cutoff_scaling.falls), BITS(0, 3, 1),
      .when = CUTOFF_SCALES },
    { "cutoff_once", N_("Only at the start"), F(cutoff_scaling.once), BITS(0, 2, 1),
      .when = CUTOFF_SCALES },

    { "resonance_scales", N_("Resonance follows the note"), F(resonance_scaling.enabled),
      BITS(0, 1, 1), ON },
    { "resonance_strength", N_("Amount"), F(resonance_scaling.strength), .max = 255, BYTES(11, 1),
      .when = RESONANCE_SCALES },
    { "resonance_centre", N_("Centre"), F(resonance_scaling.centre), .max = KILN_NOTES - 1,
      BYTES(12, 1), .control = KILN_CONTROL_NOTE, .when = RESONANCE_SCALES },
    { "resonance_falls", N_("Inverted"), F(resonance_scaling.falls), BITS(0, 0, 1),
      .when = RESONANCE_SCALES },
    { "resonance_once", N_("Only at the start"), F(resonance_scaling.once), BITS(1, 7, 1),
      .when = RESONANCE_SCALES },
};
#undef F

static const KilnPart sid3_parts[] = {
    { SINGLE(sid3_fields, sid3), .conditions = sid3_conditions },
    { SERIES("filters", KILN_PART_FILTERS, filter_fields, sid3.filters),
      .conditions = filter_conditions },
};
const KilnFeature kiln_feature_sid3 = { "S3", N_("SID3"), .parts = KILN_TABLE(sid3_parts) };
