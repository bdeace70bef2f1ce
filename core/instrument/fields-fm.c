/* FM, LD and EF: the voices of Yamaha's FM chips and of ESFM. */
#include "core/instrument/tables.h"

enum {
    OPN = 1 << 0,
    OPM = 1 << 1,
    OPZ = 1 << 2,
    OPL = 1 << 3,
    OPL_DRUMS = 1 << 4,
    OPLL = 1 << 5,
    ESFM = 1 << 6,
    FOUR_OPERATOR_OPL = 1 << 7,
    PRESET = 1 << 8, /* the OPLL plays a voice from its ROM */
    OPLL_CARRIER = 1 << 9,
    FIXED_PITCH = 1 << 10, /* of an OPZ or ESFM operator, or of the drums */

    OPN_LIKE = OPN | OPM | OPZ,
    OPL_WAVES = OPL | OPL_DRUMS | ESFM,
    OPL_LIKE = OPL_WAVES | OPLL,

    DRUMS_PRESET = 16,
};

static uint32_t family_of(const KilnInstrument *instrument)
{
    static const uint8_t families[KILN_TYPE_LIMIT] = {
        [KILN_TYPE_OPN] = OPN,
        [KILN_TYPE_OPM] = OPM,
        [KILN_TYPE_OPZ] = OPZ,
        [KILN_TYPE_OPL] = OPL,
        [KILN_TYPE_OPL_DRUMS] = OPL_DRUMS,
        [KILN_TYPE_OPLL] = OPLL,
        [KILN_TYPE_ESFM] = ESFM,
    };

    return instrument->type < KILN_TYPE_LIMIT ? families[instrument->type] : 0;
}

uint32_t kiln_fm_operator_count(const KilnInstrument *instrument)
{
    const uint32_t family = family_of(instrument);

    if (family == OPLL || (family == OPL && !instrument->fm.four_operators))
        return 2;
    return family ? KILN_OPERATORS : 0;
}

uint32_t kiln_fm_operator_index(const KilnInstrument *instrument, uint32_t position)
{
    const bool interleaved = (family_of(instrument) & (OPN_LIKE | OPL)) &&
                             kiln_fm_operator_count(instrument) == KILN_OPERATORS;

    return interleaved && (position == 1 || position == 2) ? 3 - position : position;
}

bool kiln_fm_is_carrier(const KilnInstrument *instrument, uint32_t position)
{
    /* For each algorithm, a bit per operator from 1 to 4. */
    static const uint8_t opn[] = { 0x8, 0x8, 0x8, 0x8, 0xa, 0xe, 0xe, 0xf };
    static const uint8_t opl[] = { 0x8, 0x9, 0xa, 0xd };
    const uint32_t family = family_of(instrument), algorithm = instrument->fm.algorithm;

    if (family == ESFM)
        return instrument->esfm.operators[position].output_level > 0;
    if (family & OPN_LIKE)
        return opn[algorithm % G_N_ELEMENTS(opn)] >> position & 1;
    if (kiln_fm_operator_count(instrument) == 2)
        return position == 1 || (family == OPL && position == 0 && (algorithm & 1));
    return family == OPL_DRUMS || (opl[algorithm % G_N_ELEMENTS(opl)] >> position & 1);
}

static uint32_t voice_conditions(const KilnInstrument *instrument, G_GNUC_UNUSED uint32_t record)
{
    const uint32_t family = family_of(instrument);

    return family | (family == OPL && instrument->fm.four_operators ? FOUR_OPERATOR_OPL : 0) |
           (family == OPLL && instrument->fm.opll_preset ? PRESET : 0);
}

static uint32_t operator_conditions(const KilnInstrument *instrument, uint32_t record)
{
    const uint32_t voice = voice_conditions(instrument, 0);
    const bool fixed = ((voice & OPZ) && instrument->fm.operators[record].egt) ||
                       ((voice & ESFM) && instrument->esfm.operators[record].fixed);

    if (record >= kiln_fm_operator_count(instrument) || ((voice & PRESET) && record != 1))
        return KILN_RECORD_UNUSED;
    /* Of a ROM voice, only the carrier's level can be set. */
    if (voice & PRESET)
        return PRESET | OPLL_CARRIER;
    return voice | ((voice & OPLL) && record == 1 ? OPLL_CARRIER : 0) | (fixed ? FIXED_PITCH : 0);
}

static const KilnChoice blocks[] = {
    { 0, N_("Automatic") },
    { 1, "0" },
    { 2, "1" },
    { 3, "2" },
    { 4, "3" },
    { 5, "4" },
    { 6, "5" },
    { 7, "6" },
    { 8, "7" },
    { 0 },
};

/* The voices in the YM2413's ROM. Its relatives have others under the same numbers. */
static const KilnChoice opll_presets[] = {
    { 0, N_("Own voice") },        { 1, N_("1 Violin") },
    { 2, N_("2 Guitar") },         { 3, N_("3 Piano") },
    { 4, N_("4 Flute") },          { 5, N_("5 Clarinet") },
    { 6, N_("6 Oboe") },           { 7, N_("7 Trumpet") },
    { 8, N_("8 Organ") },          { 9, N_("9 Horn") },
    { 10, N_("10 Synthesizer") },  { 11, N_("11 Harpsichord") },
    { 12, N_("12 Vibraphone") },   { 13, N_("13 Synth bass") },
    { 14, N_("14 Wood bass") },    { 15, N_("15 Electric guitar") },
    { DRUMS_PRESET, N_("Drums") }, { 0 },
};

#define F(member) KILN_FIELD(KilnFm, member)
static const KilnField voice_fields[] = {
    { "preset", N_("Voice"), F(opll_preset), .max = DRUMS_PRESET, BITS(3, 0, 5),
      .choices = opll_presets, .when = OPL | OPLL,
      VARIANTS({ OPL, .max = DRUMS_PRESET,
                 CHOICES({ 0, N_("Melodic") }, { DRUMS_PRESET, N_("Drums") }) }) },
    { "four_operators", N_("Four operators"), F(four_operators), BITS(3, 5, 1), .when = OPL },
    { "algorithm", N_("Algorithm"), F(algorithm), .max = 7, BITS(1, 4, 3), .unless = ESFM,
      VARIANTS({ OPLL, N_("Sustain"), .max = 1 }, { FOUR_OPERATOR_OPL, .max = 3 },
               { OPL | OPL_DRUMS, .max = 1,
                 CHOICES({ 0, N_("1 modulates 2") }, { 1, N_("1 and 2 are added") }) }) },
    { "feedback", N_("Feedback"), F(feedback), .max = 7, .initial = 4, BITS(1, 0, 3),
      .unless = ESFM | PRESET },
    { "fms", N_("Vibrato depth"), F(fms), .max = 7, BITS(2, 0, 3), .when = OPN_LIKE | OPLL,
      .unless = PRESET, VARIANTS({ OPLL, N_("Half sine on 2"), .max = 1 }) },
    { "ams", N_("Tremolo depth"), F(ams), .max = 3, BITS(2, 3, 2), .when = OPN_LIKE | OPLL,
      .unless = PRESET, VARIANTS({ OPLL, N_("Half sine on 1"), .max = 1 }) },
    { "fms2", N_("LFO 2 vibrato"), F(fms2), .max = 7, BITS(2, 5, 3), .when = OPZ },
    { "ams2", N_("LFO 2 tremolo"), F(ams2), .max = 3, BITS(3, 6, 2), .when = OPZ },
    { "block", N_("Block"), F(block), .max = 8, BITS_SINCE(224, 4, 0, 4), .choices = blocks,
      .unless = OPM | OPZ, .hint = N_("The octave setting in which the chip plays every note") },
    /* The switches lie in the header, apart from the operators that they belong to. */
    { "enabled_0", N_("On"), F(operators[0].enabled), .initial = 1, BITS(0, 4, 1), NO_CONTROL },
    { "enabled_1", N_("On"), F(operators[1].enabled), .initial = 1, BITS(0, 5, 1), NO_CONTROL },
    { "enabled_2", N_("On"), F(operators[2].enabled), .initial = 1, BITS(0, 6, 1), NO_CONTROL },
    { "enabled_3", N_("On"), F(operators[3].enabled), .initial = 1, BITS(0, 7, 1), NO_CONTROL },
};
#undef F

static const KilnChoice ssg_shapes[] = {
    { 0, N_("Off") },
    { 8, N_("Fall, repeat") },
    { 9, N_("Fall once") },
    { 10, N_("Fall and rise") },
    { 11, N_("Fall, hold high") },
    { 12, N_("Rise, repeat") },
    { 13, N_("Rise, hold high") },
    { 14, N_("Rise and fall") },
    { 15, N_("Rise once") },
    { 0 },
};

static const KilnChoice opl_waves[] = {
    { 0, N_("Sine") },         { 1, N_("Half sine") },     { 2, N_("Rectified sine") },
    { 3, N_("Quarter sine") }, { 4, N_("Double sine") },   { 5, N_("Double rectified") },
    { 6, N_("Square") },       { 7, N_("Sloped square") }, { 0 },
};

static const KilnChoice opz_waves[] = {
    { 0, N_("Sine") },      { 1, N_("Peak") },        { 2, N_("Half sine") },
    { 3, N_("Half peak") }, { 4, N_("Double sine") }, { 5, N_("Double peak") },
    { 6, N_("Two humps") }, { 7, N_("Two peaks") },   { 0 },
};

#define F(member) KILN_FIELD(KilnOperator, member)
#define FOUR_BITS_ON_OPL VARIANTS({ OPL_LIKE, .max = 15 })
static const KilnField operator_fields[] = {
    { "enabled", N_("On"), F(enabled), .initial = 1, .when = OPN_LIKE },
    { "tl", N_("Level"), F(tl), .max = 127, EACH(42, 48, 18, 2), BITS(1, 0, 7),
      .hint = N_("Total level (TL): 0 is loudest"),
      VARIANTS({ OPLL_CARRIER, .max = 15 }, { OPL_LIKE, .max = 63 }) },
    { "ar", N_("Attack"), F(ar), .max = 31, .initial = 31, BITS(2, 0, 5), .unless = PRESET,
      .hint = N_("Attack rate (AR): higher is faster"), FOUR_BITS_ON_OPL },
    { "dr", N_("Decay"), F(dr), .max = 31, EACH(8, 4, 10, 9), BITS(3, 0, 5), .unless = PRESET,
      .hint = N_("Decay rate (DR): higher is faster"), FOUR_BITS_ON_OPL },
    { "sl", N_("Sustain"), F(sl), .max = 15, EACH(15, 11, 15, 15), BITS(5, 4, 4), .unless = PRESET,
      .hint = N_("Sustain level (SL): 0 is loudest") },
    { "d2r", N_("Decay 2"), F(d2r), .max = 31, BITS(4, 0, 5), .when = OPN_LIKE,
      .hint = N_("Rate of decay while the note is held (D2R)") },
    { "rr", N_("Release"), F(rr), .max = 15, EACH(3, 1, 4, 9), BITS(5, 0, 4), .unless = PRESET,
      .hint = N_("Release rate (RR): higher is faster") },
    { "mult", N_("Multiple"), F(mult), .max = 15, EACH(5, 1, 1, 1), BITS(0, 0, 4), .unless = PRESET,
      .hint = N_("Frequency multiple (MULT): 0 stands for a half") },
    { "dvb", N_("Fine"), F(dvb), .max = 15, BITS(6, 4, 4), .when = OPZ | ESFM,
      VARIANTS({ ESFM, N_("Deep vibrato"), .max = 1 }) },
    { "dt", N_("Detune"), F(dt), .max = 7, .bias = -3, EACH(5, 5, 0, 0), BITS(0, 4, 3),
      .when = OPN_LIKE, VARIANTS({ FIXED_PITCH, N_("Range"), .max = 7 }) },
    { "dt2", N_("Detune 2"), F(dt2), .max = 3, BITS(7, 3, 2), .when = OPM | OPZ },
    { "rs", N_("Rate scale"), F(rs), .max = 3, BITS(2, 6, 2), .when = OPN_LIKE,
      .hint = N_("How much faster the envelope runs on high notes (RS)") },
    { "dam", N_("Reverb"), F(dam), .max = 7, BITS(7, 5, 3), .when = OPZ | ESFM,
      VARIANTS({ ESFM, N_("Deep tremolo"), .max = 1 }) },
    { "ksl", N_("Key scale"), F(ksl), .max = 3, BITS(3, 5, 2), .when = OPL_LIKE | OPZ,
      CHOICES({ 0, N_("None") }, { 2, N_("1.5 dB/octave") }, { 1, N_("3 dB/octave") },
              { 3, N_("6 dB/octave") }),
      VARIANTS({ OPZ, N_("EG shift"), .max = 3 },
               { OPLL, .max = 3,
                 CHOICES({ 0, N_("None") }, { 1, N_("1.5 dB/octave") }, { 2, N_("3 dB/octave") },
                         { 3, N_("6 dB/octave") }) }) },
    { "ws", N_("Wave"), F(ws), .max = 7, BITS(7, 0, 3), .choices = opl_waves,
      .when = OPL_WAVES | OPZ, VARIANTS({ OPZ, .max = 7, .choices = opz_waves }) },
    { "ssg", N_("SSG-EG"), F(ssg), .max = 15, BITS(6, 0, 4), .choices = ssg_shapes, .when = OPN },
    { "kvs", N_("Volume"), F(kvs), .max = 2, .initial = 2, BITS(4, 5, 2), .unless = OPLL | PRESET,
      .hint = N_("Whether the channel's volume changes this operator"),
      CHOICES({ 2, N_("If a carrier") }, { 1, N_("Follows") }, { 0, N_("Ignores") }) },
    { "am", N_("Tremolo"), F(am), .max = 1, BITS(3, 7, 1), .unless = PRESET },
    { "vib", N_("Vibrato"), F(vib), .max = 1, BITS(2, 5, 1), .when = OPL_LIKE },
    { "ksr", N_("Rate scale"), F(ksr), .max = 1, BITS(0, 7, 1), .when = OPL_LIKE },
    { "opll_sustained", N_("Held"), F(ssg), BIT(3), .when = OPLL,
      .hint = N_("Stays at the sustain level until the note is released") },
    { "egt", N_("Fixed pitch"), F(egt), .max = 1, BITS(4, 7, 1), .when = OPZ },
    { "sus", N_("Held"), F(sus), .max = 1, BITS(1, 7, 1), .when = OPL_WAVES | FIXED_PITCH,
      VARIANTS({ OPZ, .label = N_("Pitch macros") }) },
};
#undef F

static const KilnPart fm_parts[] = {
    { SINGLE(voice_fields, fm), .conditions = voice_conditions },
    { SERIES("operators", KILN_PART_FM_OPERATORS, operator_fields, fm.operators),
      .conditions = operator_conditions },
};
const KilnFeature kiln_feature_fm = { "FM", N_("FM"), .parts = KILN_TABLE(fm_parts) };

static uint32_t drum_conditions(const KilnInstrument *instrument, G_GNUC_UNUSED uint32_t record)
{
    const uint32_t family = family_of(instrument);

    if (family != OPL_DRUMS && instrument->fm.opll_preset != DRUMS_PRESET)
        return KILN_RECORD_UNUSED;
    return instrument->drums.fixed ? family : 0;
}

/* The OPLL's frequency numbers have 9 bits, and the OPL's 10. */
/* clang-format off */
#define DRUM(member, name, byte, value)                                                            \
    { #member, name, KILN_FIELD(KilnDrums, member), .max = 0xffff, .initial = (value),             \
      BYTES(byte, 2), NO_CONTROL, .heading = (name) },                                             \
    { #member "_opl_block", N_("Block"), KILN_FIELD(KilnDrums, member), SLICE(10, 3), .max = 7,    \
      .when = OPL | OPL_DRUMS },                                                                   \
    { #member "_opl_number", N_("Frequency"), KILN_FIELD(KilnDrums, member), SLICE(0, 10),         \
      .max = 1023, .when = OPL | OPL_DRUMS },                                                      \
    { #member "_opll_block", N_("Block"), KILN_FIELD(KilnDrums, member), SLICE(9, 3), .max = 7,    \
      .when = OPLL },                                                                              \
    { #member "_opll_number", N_("Frequency"), KILN_FIELD(KilnDrums, member), SLICE(0, 9),         \
      .max = 511, .when = OPLL }
/* clang-format on */

static const KilnField drum_fields[] = {
    { "fixed", N_("Fixed pitches"), KILN_FIELD(KilnDrums, fixed), BYTES(0, 1),
      .hint = N_("The drums keep these pitches whatever the note") },
    DRUM(kick, N_("Kick"), 1, 0x520),
    DRUM(snare_hat, N_("Snare and hi-hat"), 3, 0x550),
    DRUM(tom_top, N_("Tom and cymbal"), 5, 0x1c0),
};

static const KilnPart drum_parts[] = {
    { SINGLE(drum_fields, drums), .conditions = drum_conditions },
};
const KilnFeature kiln_feature_drums = { "LD", N_("Drums"), .parts = KILN_TABLE(drum_parts) };

static const KilnField esfm_fields[] = {
    { "noise", N_("Operator 4 noise"), KILN_FIELD(KilnEsfm, noise), .max = 3, BITS(0, 0, 2),
      CHOICES({ 0, N_("Off") }, { 1, N_("Snare") }, { 2, N_("Hi-hat") }, { 3, N_("Cymbal") }) },
};

#define F(member) KILN_FIELD(KilnEsfmOperator, member)
static const KilnField esfm_operator_fields[] = {
    { "delay", N_("Delay"), F(delay), .max = 7, BITS(0, 5, 3) },
    { "modulation_input", N_("Input"), F(modulation_input), .max = 7, EACH(4, 7, 7, 7),
      BITS(1, 0, 3), .hint = N_("Modulation from the operator before; feedback on operator 1") },
    { "output_level", N_("Output"), F(output_level), .max = 7, EACH(0, 0, 0, 7), BITS(0, 2, 3) },
    { "coarse", N_("Tune"), F(coarse), .min = -24, .max = 24, BYTES(2, 1), .unless = FIXED_PITCH,
      .hint = N_("In semitones") },
    { "detune", N_("Detune"), F(detune), .min = -128, .max = 127, BYTES(3, 1),
      .unless = FIXED_PITCH },
    { "fixed_block", N_("Block"), F(coarse), SLICE(2, 3), .max = 7, .when = FIXED_PITCH },
    { "fixed_coarse", N_("Coarse"), F(coarse), SLICE(0, 2), .max = 3, .when = FIXED_PITCH },
    { "fixed_fine", N_("Fine"), F(detune), SLICE(0, 8), .max = 255, .when = FIXED_PITCH },
    { "left", N_("Left"), F(left), .initial = 1, BITS(0, 0, 1) },
    { "right", N_("Right"), F(right), .initial = 1, BITS(0, 1, 1) },
    { "fixed", N_("Fixed pitch"), F(fixed), BITS(1, 3, 1) },
};
#undef F

static const KilnPart esfm_parts[] = {
    { SINGLE(esfm_fields, esfm) },
    { SERIES("operators", KILN_PART_OPERATORS, esfm_operator_fields, esfm.operators),
      .conditions = operator_conditions },
};
const KilnFeature kiln_feature_esfm = { "EF", N_("ESFM"), .parts = KILN_TABLE(esfm_parts) };
