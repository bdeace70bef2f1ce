/* N1, FD, WS, PN and KT: wavetable chips and the smaller synthesizers. */
#include "core/instrument/tables.h"
#include "core/instrument/type.h"

enum {
    LOADS_WAVE = 1 << 0,
    PER_CHANNEL = 1 << 1,
    VIRTUAL_BOY = 1 << 2,
    SYNTH_ON = 1 << 3,
    TWO_WAVES = 1 << 4,
    PHASE_MODULATION = 1 << 5,

    EFFECT_TWO_WAVES = 0x80,
    EFFECT_PHASE_MODULATION = 0x88,
};

#define A_WAVETABLE .max = INT16_MAX, .control = KILN_CONTROL_WAVETABLE

static uint32_t n163_conditions(const KilnInstrument *instrument, G_GNUC_UNUSED uint32_t record)
{
    return (instrument->n163.mode ? LOADS_WAVE : 0) |
           (instrument->n163.per_channel ? PER_CHANNEL : 0);
}

#define F(member) KILN_FIELD(KilnN163, member)
static const KilnField n163_fields[] = {
    { "mode", N_("Load the wave"), F(mode), .max = 3, .initial = 3, BYTES(6, 1),
      .heading = N_("Wave memory"),
      CHOICES({ 0, N_("Never") }, { 1, N_("At each note") }, { 2, N_("When it changes") },
              { 3, N_("At notes and changes") }) },
    { "wave", N_("Wave"), F(wave), .min = -1, A_WAVETABLE, .initial = -1, BYTES(0, 4),
      .when = LOADS_WAVE },
    { "per_channel", N_("A place for each channel"), F(per_channel), BITS_SINCE(164, 7, 0, 8) },
    { "position", N_("Position"), F(position), .max = 255, BYTES(4, 1), .unless = PER_CHANNEL },
    { "length", N_("Length"), F(length), .max = 252, .initial = 32, BYTES(5, 1),
      .unless = PER_CHANNEL, .hint = N_("The chip rounds it down to a multiple of 4") },
};
#undef F

static const KilnField n163_position_fields[] = {
    { "position", N_("Position"), WHOLE(KILN_FIELD_U8), .max = 255, BYTES(0, 1),
      EACH(0, 32, 64, 96, 0, 32, 64, 96) },
};

static const KilnField n163_length_fields[] = {
    { "length", N_("Length"), WHOLE(KILN_FIELD_U8), .max = 252, .initial = 32, BYTES(0, 1) },
};

#define IF_PER_CHANNEL .switch_offset = offsetof(KilnInstrument, n163.per_channel), .since = 164
static const KilnPart n163_parts[] = {
    { SINGLE(n163_fields, n163), .conditions = n163_conditions },
    { SERIES("positions", KILN_PART_CHANNELS, n163_position_fields, n163.positions),
      IF_PER_CHANNEL },
    { SERIES("lengths", KILN_PART_CHANNELS, n163_length_fields, n163.lengths), IF_PER_CHANNEL },
};
const KilnFeature kiln_feature_n163 = { "N1", N_("Namco 163"), .parts = KILN_TABLE(n163_parts) };

static uint32_t modulation_conditions(const KilnInstrument *instrument,
                                      G_GNUC_UNUSED uint32_t record)
{
    return instrument->type == KILN_TYPE_VIRTUAL_BOY ? VIRTUAL_BOY : 0;
}

#define F(member) KILN_FIELD(KilnModulation, member)
static const KilnField modulation_fields[] = {
    { "speed", N_("Speed"), F(speed), .max = 4095, BYTES(0, 4), .unless = VIRTUAL_BOY },
    { "depth", N_("Depth"), F(depth), .max = 63, BYTES(4, 4), .unless = VIRTUAL_BOY },
    { "table_flag", N_("Fill the table from the first wave"), F(table_flag), BYTES(8, 1),
      VARIANTS({ VIRTUAL_BOY, .label = N_("Load the table (channel 5)") }) },
};
#undef F

static const KilnField modulation_table_fields[] = {
    { "step", N_("Modulation table"), WHOLE(KILN_FIELD_I8), .min = -4, .max = 3, BYTES(0, 1),
      VARIANTS({ VIRTUAL_BOY, .min = INT8_MIN, .max = INT8_MAX }) },
};

static const KilnPart modulation_parts[] = {
    { SINGLE(modulation_fields, modulation), .conditions = modulation_conditions },
    { SERIES("table", KILN_PART_TABLE, modulation_table_fields, modulation.table),
      .conditions = modulation_conditions },
};
const KilnFeature kiln_feature_modulation = { "FD", N_("Modulation"),
                                              .parts = KILN_TABLE(modulation_parts) };

static uint32_t synth_conditions(const KilnInstrument *instrument, G_GNUC_UNUSED uint32_t record)
{
    const KilnWaveSynth *synth = &instrument->wave_synth;

    if (!kiln_instrument_plays_wavetables(instrument))
        return KILN_RECORD_UNUSED;
    if (!synth->enabled)
        return 0;
    return SYNTH_ON | (synth->effect & EFFECT_TWO_WAVES ? TWO_WAVES : 0) |
           (synth->effect == EFFECT_PHASE_MODULATION ? PHASE_MODULATION : 0);
}

static const KilnChoice synth_effects[] = {
    { 0, N_("None") },
    { 1, N_("Invert") },
    { 2, N_("Add") },
    { 3, N_("Subtract") },
    { 4, N_("Smooth") },
    { 5, N_("Shift phase") },
    { 6, N_("Chorus") },
    { EFFECT_TWO_WAVES, N_("Two waves: none") },
    { 0x81, N_("Two waves: wipe") },
    { 0x82, N_("Two waves: fade") },
    { 0x83, N_("Two waves: fade and return") },
    { 0x84, N_("Two waves: add") },
    { 0x85, N_("Two waves: subtract") },
    { 0x86, N_("Two waves: slide") },
    { 0x87, N_("Two waves: chorus") },
    { EFFECT_PHASE_MODULATION, N_("Two waves: modulate phase") },
    { 0 },
};

#define F(member) KILN_FIELD(KilnWaveSynth, member)
#define ON .when = SYNTH_ON
static const KilnField synth_fields[] = {
    { "enabled", N_("Animate the wave"), F(enabled), BYTES(10, 1) },
    { "effect", N_("Effect"), F(effect), .max = EFFECT_PHASE_MODULATION, BYTES(9, 1),
      .choices = synth_effects, ON },
    { "first_wave", N_("Wave"), F(first_wave), A_WAVETABLE, BYTES(0, 4), ON,
      .hint = N_("A wave macro takes its place") },
    { "second_wave", N_("Second wave"), F(second_wave), A_WAVETABLE, BYTES(4, 4),
      .when = TWO_WAVES },
    { "rate_divider", N_("Ticks between"), F(rate_divider), .max = 255, .initial = 1, BYTES(8, 1),
      ON },
    { "speed", N_("Speed"), F(speed), .max = 255, .bias = 1, BYTES(12, 1), ON },
    { "parameter_1", N_("Amount"), F(parameters[0]), .max = 255, BYTES(13, 1), ON },
    { "parameter_2", N_("Power"), F(parameters[1]), .max = 255, BYTES(14, 1),
      .when = PHASE_MODULATION },
    { "parameter_3", N_("Parameter 3"), F(parameters[2]), .max = 255, BYTES(15, 1), NO_CONTROL },
    { "parameter_4", N_("Parameter 4"), F(parameters[3]), .max = 255, BYTES(16, 1), NO_CONTROL },
    { "global", N_("Run on across notes"), F(global), BYTES(11, 1), ON },
};
#undef F

static const KilnPart synth_parts[] = {
    { SINGLE(synth_fields, wave_synth), .conditions = synth_conditions },
};
const KilnFeature kiln_feature_wave_synth = { "WS", N_("Wave synthesizer"),
                                              .parts = KILN_TABLE(synth_parts) };

static const KilnField powernoise_fields[] = {
    { "octave", N_("Octave offset"), KILN_FIELD(KilnPowerNoise, octave), .max = 15, BYTES(0, 1) },
};

static const KilnPart powernoise_parts[] = { { SINGLE(powernoise_fields, powernoise) } };
const KilnFeature kiln_feature_powernoise = { "PN", N_("PowerNoise"),
                                              .parts = KILN_TABLE(powernoise_parts) };

#define F(member) KILN_FIELD(KilnKlattsch, member)
#define OR_PHONEME .max = 255, .hint = N_("255 leaves it to the phoneme")
#define IN_64THS .max = 255, .hint = N_("In 64ths; 0 leaves it as it is")
static const KilnField klattsch_fields[] = {
    { "transition", N_("Transition"), F(transition), .max = 255, .initial = 2, BYTES(0, 1),
      .heading = N_("Voice"), .hint = N_("Ticks from one phoneme to the next") },
    { "voicing", N_("Voicing"), F(voicing), OR_PHONEME, .initial = 255, BYTES(1, 1) },
    { "aspiration", N_("Breath"), F(aspiration), OR_PHONEME, BYTES(2, 1) },
    { "tilt", N_("Spectral tilt"), F(tilt), OR_PHONEME, BYTES(3, 1) },
    { "effort", N_("Effort"), F(effort), OR_PHONEME, .initial = 0x80, BYTES(4, 1) },
    { "gain", N_("Gain"), F(gain), .max = 255, .initial = 0x38, BYTES(7, 1),
      .hint = N_("In 16ths; 0 leaves it to the phoneme") },
    { "bandwidth", N_("Bandwidth"), F(bandwidth), IN_64THS, BYTES(8, 1),
      .heading = N_("Formants") },
    { "formant_shift", N_("Shift"), F(formant_shift), IN_64THS, BYTES(9, 1) },
    { "vibrato_rate", N_("Vibrato rate"), F(vibrato_rate), .max = 15, .initial = 5, BITS(5, 4, 4),
      .heading = N_("LFO") },
    { "vibrato_depth", N_("Vibrato depth"), F(vibrato_depth), .max = 15, BITS(5, 0, 4) },
    { "tremolo_rate", N_("Tremolo rate"), F(tremolo_rate), .max = 15, .initial = 5, BITS(6, 4, 4) },
    { "tremolo_depth", N_("Tremolo depth"), F(tremolo_depth), .max = 15, BITS(6, 0, 4) },
};
#undef F

static const KilnPart klattsch_parts[] = { { SINGLE(klattsch_fields, klattsch) } };
const KilnFeature kiln_feature_klattsch = { "KT", N_("Klattsch"), KILN_TABLE(klattsch_parts), 250 };
