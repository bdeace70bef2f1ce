#include "core/edit/new-song-instruments.h"

#include "core/base/i18n.h"
#include "core/edit/sound/fresh.h"

#include <math.h>

typedef struct {
    KilnMacroCode code;
    uint8_t loop, length;
    const int32_t *values;
} Sequence;

typedef struct {
    uint8_t mult, tl, ar, dr, sl, d2r, rr, rs;
    int8_t detune;
} Operator;

typedef struct {
    KilnInstrumentTypeId type;
    const char *name;
    Sequence sequences[4];
    uint8_t algorithm, feedback;
    Operator operators[KILN_OPERATORS]; /* 1, 2, 3, 4 */
    uint8_t level, decay;               /* the Game Boy's own envelope */
} Starter;

/* clang-format off */
#define STEPS(...) (const int32_t[]){ __VA_ARGS__ }
#define LOOPED(code, loop, ...) \
    { KILN_MACRO_##code, loop, sizeof(STEPS(__VA_ARGS__)) / sizeof(int32_t), STEPS(__VA_ARGS__) }
#define ONCE(code, ...) LOOPED(code, KILN_MACRO_NO_POINT, __VA_ARGS__)
#define AT(note) (KILN_ARPEGGIO_FIXED_BIT | (note))

#define HELD ONCE(VOLUME, 15, 14, 13, 13, 12, 12, 12, 11)
#define PLUCKED ONCE(VOLUME, 15, 14, 12, 11, 10, 9, 9, 8, 7, 7, 6, 5, 5, 4, 4, 3, 3, 2, 2, 1, 1, 0)
#define TICK ONCE(VOLUME, 13, 9, 5, 2, 0)
#define HIT ONCE(VOLUME, 15, 14, 12, 10, 8, 7, 5, 4, 3, 2, 1, 0)

/* The first of each type is a plain, held tone at the pitch of the key. */
static const Starter starters[] = {
    /*                       mult tl  ar  dr  sl d2r  rr  rs detune */
    { KILN_TYPE_OPN, N_("Bright lead"), .algorithm = 4, .feedback = 6,
      .operators = {       {  1, 27, 31,  5,  1,  0,  6,  0,  0 },
                           {  1, 11, 28,  6,  1,  1,  8,  0,  0 },
                           {  2, 33, 31,  7,  2,  0,  6,  0,  1 },
                           {  1, 15, 28,  6,  1,  1,  8,  0,  1 } } },
    { KILN_TYPE_OPN, N_("Picked bass"), .algorithm = 2, .feedback = 5,
      .operators = {       {  1, 29, 31, 11,  3,  3,  8,  1,  0 },
                           {  7, 44, 31, 17,  9,  6,  8,  1,  0 },
                           {  1, 27, 31,  9,  2,  3,  8,  1,  0 },
                           {  1, 11, 31,  7,  1,  5, 10,  1,  0 } } },
    { KILN_TYPE_OPN, N_("Electric piano"), .algorithm = 4, .feedback = 3,
      .operators = {       {  1, 33, 31,  7,  4,  3,  5,  1, -1 },
                           {  1, 15, 30,  7,  3,  5,  7,  1, -1 },
                           { 11, 50, 31, 14, 10,  8,  6,  1,  1 },
                           {  1, 18, 30,  9,  4,  6,  7,  1,  2 } } },
    { KILN_TYPE_OPN, N_("Warm brass"), .algorithm = 5, .feedback = 6,
      .operators = {       {  1, 28, 16,  6,  1,  0,  5,  0,  0 },
                           {  1, 20, 19,  4,  1,  0,  7,  0, -2 },
                           {  1, 20, 19,  4,  1,  0,  7,  0,  2 },
                           {  2, 28, 18,  4,  1,  0,  7,  0,  0 } } },
    { KILN_TYPE_OPN, N_("Kick"), .algorithm = 4, .feedback = 5,
      .operators = {       {  3, 26, 31, 25, 15, 20, 15,  0,  0 },
                           {  1, 11, 31, 17, 15, 20, 12,  0,  0 },
                           {  1, 38, 31, 21, 15, 20, 15,  0,  0 },
                           {  1,  6, 31, 14, 15, 20, 12,  0,  0 } },
      .sequences = { ONCE(ARPEGGIO, AT(43), AT(34), AT(27), AT(23), AT(21), AT(20)) } },
    { KILN_TYPE_OPN, N_("Snare"), .algorithm = 4, .feedback = 7,
      .operators = {       { 15,  0, 31,  0,  0,  0, 10,  0,  0 },
                           {  4, 10, 31, 15, 15, 20, 10,  0,  0 },
                           {  2, 30, 31, 22, 15, 20, 12,  0,  0 },
                           {  1,  6, 31, 17, 15, 20, 12,  0,  0 } },
      .sequences = { ONCE(ARPEGGIO, AT(50), AT(45), AT(42), AT(41)) } },

    /* Noise mode 1 is white noise at one of three rates, which leaves square 3 free. */
    { KILN_TYPE_SN76489, N_("Square lead"), .sequences = { HELD } },
    { KILN_TYPE_SN76489, N_("Square pluck"), .sequences = { PLUCKED } },
    { KILN_TYPE_SN76489, N_("Noise hat"),
      .sequences = { TICK, ONCE(DUTY, 1), LOOPED(ARPEGGIO, 0, AT(2)) } },
    { KILN_TYPE_SN76489, N_("Noise snare"),
      .sequences = { HIT, ONCE(DUTY, 1), LOOPED(ARPEGGIO, 1, AT(0), AT(1)) } },

    { KILN_TYPE_GAME_BOY, N_("Pulse lead"), .level = 12, .sequences = { ONCE(DUTY, 1, 1, 2) } },
    { KILN_TYPE_GAME_BOY, N_("Thin pluck"), .level = 14, .decay = 2,
      .sequences = { ONCE(DUTY, 2, 1, 0) } },
    { KILN_TYPE_GAME_BOY, N_("Wave bass"), .level = 15, .sequences = { ONCE(WAVE, 0) } },
    { KILN_TYPE_GAME_BOY, N_("Noise hat"), .level = 7, .decay = 1,
      .sequences = { LOOPED(ARPEGGIO, 0, AT(66)) } },
    { KILN_TYPE_GAME_BOY, N_("Noise snare"), .level = 14, .decay = 1,
      .sequences = { LOOPED(ARPEGGIO, 2, AT(46), AT(52), AT(58)) } },

    { KILN_TYPE_NES, N_("Pulse lead"), .sequences = { HELD, ONCE(DUTY, 1, 1, 2) } },
    { KILN_TYPE_NES, N_("Thin pluck"), .sequences = { PLUCKED, ONCE(DUTY, 2, 1, 0) } },
    { KILN_TYPE_NES, N_("Triangle bass"), .sequences = { ONCE(ARPEGGIO, 12, 0) } },
    { KILN_TYPE_NES, N_("Noise hat"), .sequences = { TICK, LOOPED(ARPEGGIO, 0, AT(14)) } },
    { KILN_TYPE_NES, N_("Noise snare"),
      .sequences = { HIT, LOOPED(ARPEGGIO, 2, AT(5), AT(8), AT(11)) } },

    /* The wave macro's bit 0 is the tone and bit 1 the noise. */
    { KILN_TYPE_AY, N_("Square lead"), .sequences = { HELD, ONCE(WAVE, 1) } },
    { KILN_TYPE_AY, N_("Square pluck"), .sequences = { PLUCKED, ONCE(WAVE, 1) } },
    { KILN_TYPE_AY, N_("Kick"),
      .sequences = { ONCE(VOLUME, 15, 15, 14, 12, 8, 0), ONCE(WAVE, 3, 1),
                     LOOPED(ARPEGGIO, 4, AT(45), AT(38), AT(31), AT(26), AT(22)) } },
    { KILN_TYPE_AY, N_("Noise hat"), .sequences = { TICK, ONCE(WAVE, 2), ONCE(DUTY, 30) } },
    { KILN_TYPE_AY, N_("Snare"),
      .sequences = { HIT, ONCE(WAVE, 3, 1, 3, 2), ONCE(DUTY, 22),
                     LOOPED(ARPEGGIO, 2, AT(50), AT(45), AT(42)) } },
};
/* clang-format on */

static void set_operators(KilnFm *fm, const Starter *starter)
{
    static const uint8_t stored_at[KILN_OPERATORS] = { 0, 2, 1, 3 };
    enum { NO_DETUNE = 3 };

    fm->algorithm = starter->algorithm;
    fm->feedback = starter->feedback;
    for (size_t i = 0; i < KILN_OPERATORS; i++) {
        const Operator *from = &starter->operators[i];
        KilnOperator *to = &fm->operators[stored_at[i]];

        to->mult = from->mult;
        to->tl = from->tl;
        to->ar = from->ar;
        to->dr = from->dr;
        to->sl = from->sl;
        to->d2r = from->d2r;
        to->rr = from->rr;
        to->rs = from->rs;
        to->dt = (uint8_t)(NO_DETUNE + from->detune);
    }
}

static const KilnInstrument *build(const Starter *starter)
{
    KilnInstrument *instrument = kiln_instrument_new((uint16_t)starter->type);

    kiln_text_set(&instrument->name, _(starter->name));
    if (starter->type == KILN_TYPE_OPN)
        set_operators(&instrument->fm, starter);
    if (starter->type == KILN_TYPE_GAME_BOY) {
        instrument->game_boy.volume = starter->level;
        instrument->game_boy.envelope_length = starter->decay;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(starter->sequences) && starter->sequences[i].length; i++) {
        const Sequence *sequence = &starter->sequences[i];
        KilnMacro *macro = kiln_macro_new();

        macro->length = sequence->length;
        macro->loop = sequence->loop;
        macro->open = true;
        for (size_t step = 0; step < sequence->length; step++)
            macro->values[step] = sequence->values[step];
        instrument->macros[sequence->code] = macro;
    }
    return instrument;
}

/* A sine with some of its octave, which lets a bass be heard on a small speaker. */
static const KilnWavetable *bass_wave(void)
{
    KilnWavetable *wave = kiln_wavetable_new(32, 15);

    for (uint16_t i = 0; i < wave->length; i++) {
        const double phase = 2 * G_PI * i / wave->length;

        wave->levels[i] = (int32_t)lround(7.5 + 5.9 * sin(phase) + 2.7 * sin(2 * phase));
    }
    return wave;
}

void kiln_add_starters(KilnSong *song, uint16_t type)
{
    const uint32_t before = kiln_count(song->instruments);

    for (uint32_t i = 0; i < before; i++)
        if (song->instruments[i]->type == type)
            return;
    for (size_t i = 0; i < G_N_ELEMENTS(starters); i++)
        if (starters[i].type == type)
            kiln_list_append(&song->instruments, build(&starters[i]));
    if (type == KILN_TYPE_GAME_BOY)
        kiln_list_append(&song->wavetables, bass_wave());
    if (kiln_count(song->instruments) == 0)
        kiln_list_append(&song->instruments, kiln_instrument_new_fresh(type));
}
