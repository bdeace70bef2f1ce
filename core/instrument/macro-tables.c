/* The macros of every instrument type. */
#include "core/instrument/macro-rows.h"

/* clang-format off */
#define FM_LEVEL(top) N_("Level"), OP(TL), .max = (top), .hint = N_("0 is loudest")
#define FM_ENVELOPE(top)                                                                           \
    { N_("Attack"), OP(AR), .max = (top) }, { N_("Decay"), OP(DR), .max = (top) },                 \
    { N_("Sustain"), OP(SL), .max = 15 }, { N_("Release"), OP(RR), .max = 15 },                    \
    { N_("Multiple"), OP(MULT), .max = 15 }, { N_("Tremolo"), OP(AM), SWITCH }
#define OPN_OPERATOR                                                                               \
    { FM_LEVEL(127) }, FM_ENVELOPE(31), { N_("Decay 2"), OP(D2R), .max = 31 },                     \
    { N_("Detune"), OP(DT), .max = 7, .names = "−3|−2|−1|0|+1|+2|+3|+4" },                         \
    { N_("Rate scale"), OP(RS), .max = 3 }
#define DETUNE_2 { N_("Detune 2"), OP(DT2), .max = 3 }
#define OPL_SHARED                                                                                 \
    FM_ENVELOPE(15), { N_("Vibrato"), OP(VIB), SWITCH }, { N_("Key scale"), OP(KSL), .max = 3 },   \
    { N_("Rate scale"), OP(KSR), SWITCH }
#define OPL_OPERATOR                                                                               \
    { FM_LEVEL(63) }, OPL_SHARED, { N_("Wave"), OP(WS), .max = 7 }, { N_("Held"), OP(SUS), SWITCH }
#define OPERATOR_PITCH(code, top)                                                                  \
    { N_("Block"), OP(SSG), .max = 7, .when = FIXED_PITCH },                                       \
    { N_("Frequency"), OP(code), .max = (top), .when = FIXED_PITCH },                              \
    { N_("Arpeggio"), OP(SSG), SEMITONES, .when = OWN_PITCH },                                     \
    { N_("Pitch"), OP(code), BEND, .when = OWN_PITCH }

#define FEEDBACK { N_("Feedback"), AT(FEEDBACK), .max = 7 }
#define ROUTING { N_("Algorithm"), AT(ALGORITHM), .max = 7 }, FEEDBACK
#define LFO_DEPTHS                                                                                 \
    { N_("Vibrato depth"), AT(FMS), .max = 7 }, { N_("Tremolo depth"), AT(AMS), .max = 3 }
#define OPN_VOICE VOICE(127), HARD_PAN(2), PHASE_RESET, ROUTING, LFO_DEPTHS
#define LFO_SHAPES .max = 3, .names = N_("Saw|Square|Triangle|Noise")
#define OPM_VOICE                                                                                  \
    OPN_VOICE, DUTY(N_("Noise pitch"), 32), { N_("LFO rate"), AT(EX3), .max = 255 },               \
    { N_("LFO shape"), AT(WAVE), LFO_SHAPES }, { N_("LFO tremolo"), AT(EX1), .max = 127 },         \
    { N_("LFO vibrato"), AT(EX2), .max = 127 }
#define OPERATOR_MASK { N_("Operators on"), AT(EX4), BIT_ROWS(4), .names = "1|2|3|4" }
#define OPL_VOICE VOICE(63), HARD_PAN(4), PHASE_RESET, ROUTING

#define AY_MIXER(count)                                                                            \
    { N_("Mixer"), AT(WAVE), BIT_ROWS(count), .names = N_("Tone|Noise|Envelope") }
#define AUTO_ENVELOPE                                                                              \
    { N_("Envelope ratio, top"), AT(EX3), .max = 15,                                               \
      .hint = N_("Ties the envelope's pitch to the note") },                                       \
    { N_("Envelope ratio, bottom"), AT(ALGORITHM), .max = 15 }
#define AY_VOICE(volume, noise, period)                                                            \
    VOICE(volume), AY_MIXER(3), DUTY(N_("Noise pitch"), noise), PHASE_RESET,                       \
    { N_("Envelope"), AT(EX2), BIT_ROWS(4), .names = N_("Hold|Alternate|Rise|On") },               \
    AUTO_ENVELOPE, { N_("Envelope period"), AT(EX5), .max = 65535 },                               \
    { N_("Tone period"), AT(EX4), .max = (period) }

#define SID_WAVES(count) BIT_ROWS(count), .names = N_("Triangle|Saw|Pulse|Noise|Special")
#define FILTER_MODES(count) BIT_ROWS(count), .names = N_("Low|Band|High|Silence 3")
#define SID_VOICE(cutoff, resonance, bits)                                                         \
    VOICE(15), { N_("Wave"), AT(WAVE), SID_WAVES(4) },                                             \
    SET_OR_ADD(N_("Pulse width"), AT(DUTY), 4095, ABSOLUTE_DUTY),                                  \
    { N_("Control"), AT(EX4), BIT_ROWS(bits), .names = N_("Gate|Sync|Ring|Test") },                \
    SET_OR_ADD(N_("Cutoff"), AT(ALGORITHM), cutoff, ABSOLUTE_CUTOFF),                              \
    { N_("Resonance"), AT(EX2), .max = (resonance) },                                              \
    { N_("Filter mode"), AT(EX1), FILTER_MODES(bits) }, { N_("Filter on"), AT(EX3), SWITCH },      \
    { N_("Attack"), AT(EX5), .max = 15 }, { N_("Decay"), AT(EX6), .max = 15 },                     \
    { N_("Sustain"), AT(EX7), .max = 15 }, { N_("Release"), AT(EX8), .max = 15 }
#define MIX_MODES .names = N_("8580|AND|OR|XOR|Sum")
/* The SID3 has more macros than common slots, and borrows some from the operators. */
#define BORROWED(op, code) .slot = KILN_OPERATOR_SLOT(op, KILN_OP_MACRO_##code)
#define INVERSION BIT_ROWS(2), .names = N_("Right|Left")
#define SURROUND N_("Surround"), AT(PAN_RIGHT), SWITCH
#define ES5506_CUTOFF(label, code)                                                                 \
    { label, AT(code), .max = 65535, RELATIVE, .unless = OWN_MODE },                               \
    { label, AT(code), SIGNED(65535), RELATIVE, .when = OWN_MODE }

#define COMMON(...) .common = LIST(__VA_ARGS__)
#define OPERATORS(...) .operators = LIST(__VA_ARGS__)

const KilnTypeMacros kiln_type_macros[KILN_TYPE_LIMIT] = {
    /* FM */
    [KILN_TYPE_OPN] = {
        COMMON(OPN_VOICE, { N_("LFO rate"), AT(EX3), .max = 8 }, OPERATOR_MASK),
        OPERATORS(OPN_OPERATOR,
            { N_("SSG-EG"), OP(SSG), BIT_ROWS(4), .names = N_("Hold|Alternate|Rise|On") }) },
    [KILN_TYPE_OPM] = { COMMON(OPM_VOICE, OPERATOR_MASK), OPERATORS(OPN_OPERATOR, DETUNE_2) },
    [KILN_TYPE_OPZ] = {
        COMMON(OPM_VOICE,
            { N_("Vibrato depth 2"), AT(EX9), .max = 7 },
            { N_("Tremolo depth 2"), AT(EX10), .max = 3 },
            { N_("LFO 2 rate"), AT(EX7), .max = 255 }, { N_("LFO 2 shape"), AT(EX8), LFO_SHAPES },
            { N_("LFO 2 tremolo"), AT(EX5), .max = 127 },
            { N_("LFO 2 vibrato"), AT(EX6), .max = 127 }),
        OPERATORS(OPN_OPERATOR, DETUNE_2, OPERATOR_PITCH(SUS, 255)) },
    [KILN_TYPE_OPL] = { COMMON(OPL_VOICE), OPERATORS(OPL_OPERATOR) },
    [KILN_TYPE_OPL_DRUMS] = { COMMON(OPL_VOICE), OPERATORS(OPL_OPERATOR) },
    [KILN_TYPE_OPLL] = {
        COMMON(VOICE(15), { N_("Voice"), AT(WAVE), .max = 15 }, PHASE_RESET, FEEDBACK,
            { N_("Sustain"), AT(ALGORITHM), SWITCH }, { N_("Half sine on 1"), AT(AMS), SWITCH },
            { N_("Half sine on 2"), AT(FMS), SWITCH }),
        OPERATORS({ FM_LEVEL(63), .unless = OPLL_CARRIER }, { FM_LEVEL(15), .when = OPLL_CARRIER },
            OPL_SHARED, { N_("Held"), OP(EGT), SWITCH }) },
    [KILN_TYPE_ESFM] = {
        COMMON(VOICE(63), HARD_PAN(2), PHASE_RESET,
            { N_("Operator 4 noise"), AT(DUTY), .max = 3, .names = N_("Off|Snare|Hi-hat|Cymbal") }),
        OPERATORS(OPL_OPERATOR, OPERATOR_PITCH(DT, 1023), { N_("Delay"), OP(DT2), .max = 7 },
            { N_("Input"), OP(D2R), .max = 7 }, { N_("Output"), OP(EGT), .max = 7 },
            { N_("Deep tremolo"), OP(DAM), SWITCH }, { N_("Deep vibrato"), OP(DVB), SWITCH },
            { N_("Panning"), OP(RS), SPEAKERS(2) }) },

    /* Pulse and noise */
    [KILN_TYPE_SN76489] = {
        COMMON(VOICE(15), DUTY(N_("Noise mode"), 3), HARD_PAN(2), PHASE_RESET) },
    [KILN_TYPE_T6W28] = { COMMON(VOICE(15), DUTY(N_("Noise mode"), 1), STEREO(15), PHASE_RESET) },
    [KILN_TYPE_NES] = { COMMON(VOICE(15), DUTY(N_("Duty or noise"), 3), PHASE_RESET) },
    [KILN_TYPE_GAME_BOY] = {
        COMMON({ N_("Volume"), AT(VOLUME), .max = 15,
                 .hint = N_("Heard when “Volume macro replaces the envelope” is on") },
            ARPEGGIO, PITCH, DUTY(N_("Duty or noise"), 3), WAVES, HARD_PAN(2), PHASE_RESET) },
    [KILN_TYPE_VRC6] = { COMMON(VOICE(15), DUTY(N_("Duty"), 7), PHASE_RESET) },
    [KILN_TYPE_VRC6_SAW] = { COMMON(VOICE(63)) },
    [KILN_TYPE_AY] = {
        COMMON(AY_VOICE(15, 31, 4095), { N_("Timer effect"), AT(EX6), .max = 3 },
            { N_("Timer offset"), AT(EX7), .min = -2048, .max = 2047,
              .display = KILN_DISPLAY_PITCH },
            { N_("Timer ratio, top"), AT(EX8), .max = 15 },
            { N_("Timer ratio, bottom"), AT(FMS), .max = 15 },
            { N_("Timer low level"), AT(AMS), .max = 15 }) },
    [KILN_TYPE_AY8930] = {
        COMMON(AY_VOICE(31, 255, 65535), { N_("Duty"), AT(EX1), .max = 8 },
            { N_("Noise AND mask"), AT(FEEDBACK), BIT_ROWS(8) },
            { N_("Noise OR mask"), AT(FMS), BIT_ROWS(8) }) },
    [KILN_TYPE_SAA1099] = {
        COMMON(VOICE(15), AY_MIXER(2), DUTY(N_("Noise pitch"), 3), STEREO(15),
            { N_("Envelope"), AT(EX1), BIT_ROWS(8),
              .names = N_("Mirror|Repeat|Cut|Rise|Coarse|Own clock|Unused|On") }) },
    [KILN_TYPE_TIA] = { COMMON(VOICE(15), WAVE(15)) },
    [KILN_TYPE_VIC] = { COMMON(VOICE(15), WAVE(15), { N_("Gate"), AT(DUTY), SWITCH }) },
    [KILN_TYPE_PET] = { COMMON(VOICE(1), { N_("Wave"), AT(WAVE), BIT_ROWS(8) }) },
    [KILN_TYPE_TED] = {
        COMMON(VOICE(8), { N_("Mixer"), AT(DUTY), BIT_ROWS(2), .names = N_("Tone|Noise") },
            PHASE_RESET) },
    [KILN_TYPE_POKEY] = {
        COMMON(VOICE(15), WAVE(7),
            { "AUDCTL", AT(DUTY), BIT_ROWS(8),
              .names = N_("15 kHz|High pass 2|High pass 1|Join 3, 4|Join 1, 2|Fast 3|Fast 1|"
                          "Short noise") }) },
    [KILN_TYPE_BEEPER] = { COMMON(VOICE(1), DUTY(N_("Pulse width"), 255)) },
    [KILN_TYPE_POKEMON_MINI] = { COMMON(VOICE(2), DUTY(N_("Pulse width"), 255)) },
    [KILN_TYPE_PV1000] = { COMMON(VOICE(1)) },
    [KILN_TYPE_SUPERVISION] = { COMMON(VOICE(15), DUTY(N_("Duty or noise"), 3), HARD_PAN(2)) },
    [KILN_TYPE_UPD1771C] = {
        COMMON(VOICE(31), WAVE(7), { N_("Wave position"), AT(EX1), .max = 31 },
            DUTY(N_("Noise mode"), 1)) },
    [KILN_TYPE_LYNX] = {
        COMMON(VOICE(127),
            { N_("Feedback taps"), AT(DUTY), BIT_ROWS(10),
              .names = N_("0|1|2|3|4|5|7|10|11|Integrate") },
            { N_("Shift register"), AT(EX1), BIT_ROWS(12) }, STEREO(15), PHASE_RESET) },
    [KILN_TYPE_VERA] = {
        COMMON(VOICE(63), DUTY(N_("Pulse width"), 63), HARD_PAN(2),
            { N_("Wave"), AT(WAVE), .max = 3, .names = N_("Pulse|Saw|Triangle|Noise") }) },
    [KILN_TYPE_MSM5232] = {
        COMMON(VOLUME(127), ARPEGGIO,
            { N_("Group control"), AT(DUTY), BIT_ROWS(5), .names = N_("16′|8′|4′|2′|Sustain") },
            { N_("Group attack"), AT(EX1), .max = 5 }, { N_("Group decay"), AT(EX2), .max = 11 },
            { N_("Noise"), AT(EX3), SWITCH }) },
    [KILN_TYPE_DAVE] = {
        COMMON(VOICE(63), WAVE(4), DUTY(N_("Noise clock"), 3), STEREO(63), PHASE_RESET,
            { N_("Control"), AT(EX1), BIT_ROWS(4),
              .names = N_("High pass|Ring|Swap counters|Low pass") }) },
    [KILN_TYPE_POWERNOISE] = {
        COMMON(VOICE(15), STEREO(15), PHASE_RESET,
            { N_("Control"), AT(EX1), BIT_ROWS(2), .names = N_("Tap B|Slope AM") },
            { N_("Tap A"), AT(EX4), .max = 15 }, { N_("Tap B"), AT(EX5), .max = 15 },
            { N_("Shift register"), AT(EX8), BIT_ROWS(16) }) },
    [KILN_TYPE_POWERNOISE_SLOPE] = {
        COMMON(VOICE(15), STEREO(15), PHASE_RESET,
            { N_("Control"), AT(EX1), BIT_ROWS(6),
              .names = N_("Invert B|Invert A|Reset B|Reset A|Clip B|Clip A") },
            { N_("Length A"), AT(EX2), .max = 255 }, { N_("Length B"), AT(EX3), .max = 255 },
            { N_("Offset A"), AT(EX6), .max = 15 }, { N_("Offset B"), AT(EX7), .max = 15 }) },
    [KILN_TYPE_BIFURCATOR] = {
        COMMON(VOICE(255), DUTY(N_("Parameter"), 65535), STEREO(255),
            { N_("State"), AT(EX1), .max = 65535 }) },
    [KILN_TYPE_SOUND_UNIT] = {
        COMMON(VOICE(127), WAVE(7), DUTY(N_("Duty or noise"), 127), PAN(-127, 127), PHASE_RESET,
            { N_("Cutoff"), AT(EX1), .max = 16383 }, { N_("Resonance"), AT(EX2), .max = 255 },
            { N_("Control"), AT(EX3), BIT_ROWS(4), .names = N_("Ring|Low|High|Band") },
            { N_("Phase reset timer"), AT(EX4), .max = 65535 }) },
    [KILN_TYPE_KLATTSCH] = { COMMON(VOICE(255), STEREO(255)) },

    /* SID */
    [KILN_TYPE_C64] = { COMMON(SID_VOICE(2047, 15, 4)) },
    [KILN_TYPE_SID2] = {
        COMMON(SID_VOICE(4095, 255, 3), PHASE_RESET, { N_("Noise mode"), AT(FMS), .max = 3 },
            { N_("Wave mixing"), AT(AMS), .max = 3, MIX_MODES }) },
    [KILN_TYPE_SID3] = {
        COMMON(VOICE(255), { N_("Wavetable"), AT(WAVE), WAVETABLES, .when = WAVETABLE },
            { N_("Wave"), AT(WAVE), SID_WAVES(5), .unless = WAVETABLE },
            { N_("Special wave"), AT(ALGORITHM), .max = 57, .unless = WAVETABLE },
            { N_("Wave mixing"), AT(EX8), .max = 4, MIX_MODES, .unless = WAVETABLE },
            SET_OR_ADD(N_("Pulse width"), AT(DUTY), 65535, ABSOLUTE_DUTY),
            { N_("Feedback"), BORROWED(3, AR), .max = 255, .unless = WAVETABLE },
            STEREO(255), { N_("Inversion"), BORROWED(2, AR), INVERSION }, PHASE_RESET,
            { N_("Gate"), BORROWED(0, AM), SWITCH },
            { N_("Envelope reset"), BORROWED(2, AM), SWITCH },
            { N_("Attack"), AT(EX2), .max = 255 }, { N_("Decay"), AT(EX3), .max = 255 },
            { N_("Sustain"), AT(EX4), .max = 255 }, { N_("Sustain decay"), AT(EX5), .max = 255 },
            { N_("Release"), AT(EX6), .max = 255 },
            { N_("Modulation"), AT(EX1), BIT_ROWS(3), .names = N_("Phase|Sync|Ring") },
            { N_("Ring source"), AT(FMS), .max = 7 }, { N_("Sync source"), AT(AMS), .max = 6 },
            { N_("Phase source"), AT(FEEDBACK), .max = 6 },
            { N_("Noise arpeggio"), BORROWED(3, AM), SEMITONES, .unless = WAVETABLE },
            { N_("Noise pitch"), BORROWED(0, AR), BEND, .unless = WAVETABLE },
            { N_("Noise phase reset"), BORROWED(1, AM), SWITCH, .unless = WAVETABLE },
            { N_("Noise taps"), AT(EX7), BIT_ROWS(30), .unless = WAVETABLE },
            { N_("1-bit noise"), BORROWED(1, AR), SWITCH, .unless = WAVETABLE },
            { N_("Sample mode"), BORROWED(1, AR), SWITCH, .when = WAVETABLE }),
        OPERATORS(SET_OR_ADD(N_("Cutoff"), OP(D2R), 65535, ABSOLUTE_CUTOFF),
            { N_("Resonance"), OP(DAM), .max = 255 }, { N_("On"), OP(DR), SWITCH },
            { N_("Mode"), OP(KSR), FILTER_MODES(3) }, { N_("Distortion"), OP(DT2), .max = 255 },
            { N_("Volume"), OP(DT), .max = 255 }, { N_("From the voice"), OP(DVB), SWITCH },
            { N_("To the output"), OP(EGT), SWITCH },
            { N_("From filters"), OP(KSL), BIT_ROWS(4), .names = "1|2|3|4" }) },

    /* Wavetables */
    [KILN_TYPE_PC_ENGINE] = {
        COMMON(VOICE(31), WAVES, { N_("Noise"), AT(DUTY), SWITCH }, STEREO(15), PHASE_RESET) },
    [KILN_TYPE_FDS] = {
        COMMON(VOICE(32), WAVES, { N_("Modulation depth"), AT(EX1), .max = 63 },
            { N_("Modulation speed"), AT(EX2), .max = 4095 },
            { N_("Modulation position"), AT(EX3), .max = 127 }) },
    [KILN_TYPE_VIRTUAL_BOY] = {
        COMMON(VOICE(15), WAVES, DUTY(N_("Noise length"), 7), STEREO(15), PHASE_RESET) },
    [KILN_TYPE_N163] = {
        COMMON(VOICE(15), WAVES, DUTY(N_("Wave position"), 255),
            { N_("Wave length"), AT(EX1), .max = 252 }) },
    [KILN_TYPE_SCC] = { COMMON(VOICE(15), WAVES) },
    [KILN_TYPE_SM8521] = { COMMON(VOICE(31), WAVES) },
    [KILN_TYPE_WONDERSWAN] = {
        COMMON(VOICE(15), WAVES, DUTY(N_("Noise"), 8), STEREO(15), PHASE_RESET) },
    [KILN_TYPE_NAMCO_WSG] = {
        COMMON(VOICE(15), WAVES, { N_("Noise"), AT(DUTY), SWITCH }, STEREO(15)) },
    [KILN_TYPE_X1_010] = {
        COMMON(VOICE(15), WAVES, STEREO(15), PHASE_RESET,
            { N_("Envelope mode"), AT(EX1), BIT_ROWS(7),
              .names = N_("On|Once|Split|Reverse right|Invert right|Reverse left|Invert left") },
            { N_("Envelope"), AT(EX2), .max = 255 }, AUTO_ENVELOPE) },

    /* Samples */
    [KILN_TYPE_SAMPLE] = {
        COMMON(VOICE(64), WAVES,
            { N_("Left volume"), AT(PAN_LEFT), .max = 127, .mode_label = N_("QSound"),
              .unless = CENTRED_PAN },
            { N_("Right volume"), AT(PAN_RIGHT), .max = 127, .unless = CENTRED_PAN },
            { N_("Panning"), AT(PAN_LEFT), .min = -16, .max = 16, .mode_label = N_("QSound"),
              .when = CENTRED_PAN },
            { SURROUND, .when = CENTRED_PAN }, PHASE_RESET) },
    [KILN_TYPE_SNES] = {
        COMMON(VOICE(127), WAVES, DUTY(N_("Noise pitch"), 31), STEREO(127),
            { N_("Control"), AT(EX1), BIT_ROWS(5),
              .names = N_("Noise|Echo|Modulation|Invert right|Invert left") },
            { N_("Gain"), AT(EX2), .max = 255 }) },
    [KILN_TYPE_ES5506] = {
        COMMON(VOICE(4095), STEREO(4095), PHASE_RESET, DUTY(N_("Filter mode"), 3),
            ES5506_CUTOFF(N_("Cutoff K1"), EX1), ES5506_CUTOFF(N_("Cutoff K2"), EX2),
            { N_("Output"), AT(FEEDBACK), .max = 5 },
            { N_("Control"), AT(ALGORITHM), BIT_ROWS(2), .names = N_("Pause|Backwards") }) },
    [KILN_TYPE_MULTIPCM] = {
        COMMON(VOICE(127), PAN(-7, 7), PHASE_RESET, { N_("LFO rate"), AT(EX1), .max = 7 },
            { N_("Vibrato depth"), AT(FMS), .max = 7 },
            { N_("Tremolo depth"), AT(AMS), .max = 7 }) },
    [KILN_TYPE_QSOUND] = {
        COMMON(VOICE(16383), PAN(-16, 16), { SURROUND }, PHASE_RESET,
            DUTY(N_("Echo level"), 32767), { N_("Echo feedback"), AT(EX1), .max = 16383 },
            { N_("Echo length"), AT(EX2), .max = 2725 }) },
    [KILN_TYPE_MSM6258] = {
        COMMON(DUTY(N_("Rate divider"), 2), { N_("Clock divider"), AT(EX1), .max = 1 },
            HARD_PAN(2), PHASE_RESET) },
    [KILN_TYPE_MSM6295] = { COMMON(VOLUME(8), DUTY(N_("Rate divider"), 1), PHASE_RESET) },
    [KILN_TYPE_ADPCM_A] = {
        COMMON(VOLUME(31), DUTY(N_("Shared volume"), 63), HARD_PAN(2), PHASE_RESET) },
    [KILN_TYPE_ADPCM_B] = { COMMON(VOICE(255), HARD_PAN(2), PHASE_RESET) },
    [KILN_TYPE_SEGAPCM] = { COMMON(VOICE(127), STEREO(127), PHASE_RESET) },
    [KILN_TYPE_YMZ280B] = { COMMON(VOICE(255), PAN(-7, 7), PHASE_RESET) },
    [KILN_TYPE_RF5C68] = { COMMON(VOICE(255), STEREO(15), PHASE_RESET) },
    [KILN_TYPE_K007232] = { COMMON(VOICE(15), STEREO(15), PHASE_RESET) },
    [KILN_TYPE_K053260] = { COMMON(VOICE(127), PAN(-3, 3), PHASE_RESET) },
    [KILN_TYPE_GA20] = { COMMON(VOICE(255), PHASE_RESET) },
    [KILN_TYPE_C140] = { COMMON(VOICE(255), STEREO(255), PHASE_RESET) },
    [KILN_TYPE_C219] = {
        COMMON(VOICE(255), STEREO(255), PHASE_RESET,
            { N_("Control"), AT(DUTY), BIT_ROWS(3), .names = N_("Noise|Invert|Surround") }) },
    [KILN_TYPE_NDS] = { COMMON(VOICE(127), DUTY(N_("Duty"), 7), PAN(-64, 63), PHASE_RESET) },
    [KILN_TYPE_GBA_DMA] = { COMMON(VOICE(2), WAVES, HARD_PAN(2), PHASE_RESET) },
    [KILN_TYPE_GBA_MINMOD] = {
        COMMON(VOICE(255), WAVES, STEREO(255), { N_("Inversion"), AT(EX1), INVERSION },
            PHASE_RESET) },
};
/* clang-format on */
