/*
 * Furnace instruments for recorded sounds. Sounds share one wherever its macros give them their
 * own registers, so a plain instrument stays one, and a vibrato becomes one for each phase and
 * range.
 */
#include "core/base/i18n.h"
#include "core/export/convert/futurecomposer/recording.h"
#include "core/format/losses.h"

#include <math.h>
#include <stdlib.h>

enum {
    SEMITONE = 128,
    HIGHEST_NOTE = KILN_NOTES - 1 - KILN_NOTE_C0,
    PURE_WAVE = 5,
    /* Waves 6 and 7 keep to certain periods. This one is the same distortion at any period. */
    FREE_BUZZ_WAVE = 14,
    BUZZ_STEPS = 15,
    LONGEST_LOOP = 8,
};

typedef enum { VOLUME, WAVE, ARPEGGIO, PITCH, MACROS } Macro;

typedef struct {
    const KilnFcSound *first; /* the longest that it plays */
    int32_t values[MACROS][KILN_MACRO_MAX_LENGTH];
} Patch;

/* The chip's clocks in half a cycle at Furnace's pitch 0, which is C-0. */
static const double LOWEST_CLOCKS = 16.0 * KILN_FC_CLOCK / (440 * 1.189207115002721);

/* What Furnace's driver writes for a pitch, in 1/128 semitones. */
static int32_t period_at(const KilnFcSound *sound, int32_t pitch)
{
    const int64_t clocks = llround(LOWEST_CLOCKS * exp2(-pitch / (12.0 * SEMITONE)));

    return (int32_t)CLAMP(clocks / sound->clocks - 1, 0, sound->wide ? UINT16_MAX : UINT8_MAX);
}

static int32_t wave_of(uint16_t audc)
{
    if (audc & KILN_FC_VOLUME_ONLY || audc >> 5 == 7)
        return PURE_WAVE;
    return audc >> 5 == 6 ? FREE_BUZZ_WAVE : audc >> 5;
}

/* The longest periods lie further apart than pitches do. A buzz then takes one of its timbre. */
static int32_t pitch_for(const KilnFcSound *sound, int32_t period, int32_t wave)
{
    const double clocks = (period + 1) * sound->clocks + (sound->clocks - 1) / 2.0;
    const int32_t nearest = (int32_t)lround(12 * SEMITONE * log2(LOWEST_CLOCKS / clocks));

    for (int32_t i = 0; wave == FREE_BUZZ_WAVE && i < SEMITONE / 2; i++) {
        const int32_t pitch = nearest + (i % 2 ? -i : i) / 2;

        if ((period_at(sound, pitch) - period) % BUZZ_STEPS == 0)
            return pitch;
    }
    return nearest;
}

static int32_t semitones_in(int32_t pitch)
{
    return (int32_t)lround((double)pitch / SEMITONE);
}

static KilnFcKey key_for(const KilnFcSound *sound)
{
    const int32_t pitch = pitch_for(sound, sound->period, PURE_WAVE);
    const int32_t note = CLAMP(semitones_in(pitch), -KILN_NOTE_C0, HIGHEST_NOTE);
    const bool tuned =
        period_at(sound, note * SEMITONE) == sound->period || note != semitones_in(pitch);

    return (KilnFcKey){ (uint8_t)(note + KILN_NOTE_C0),
                        .fine_pitch = (int16_t)(tuned ? 0 : pitch - note * SEMITONE) };
}

static int32_t played_pitch(KilnFcKey key, int32_t arpeggio)
{
    const int32_t note = kiln_arpeggio_is_fixed(arpeggio) ? 0 : key.note - KILN_NOTE_C0;

    return (note + kiln_arpeggio_semitones(arpeggio)) * SEMITONE + key.fine_pitch;
}

/*
 * Furnace has no volume-only mode. A pure tone holds its level as well, if its period is as long as
 * the frame. An 8-bit one cannot be, and is silenced.
 */
static bool holds_level(const KilnFcSound *sound, KilnFcStep step)
{
    return sound->wide && step.audc & KILN_FC_VOLUME_ONLY && step.audc & 15;
}

static int32_t volume_of(const KilnFcSound *sound, KilnFcStep step)
{
    return step.audc & KILN_FC_VOLUME_ONLY && !sound->wide ? 0 : step.audc & 15;
}

static void fill_step(Patch *patch, KilnFcKey key, uint32_t i)
{
    const KilnFcSound *sound = patch->first;
    const KilnFcStep step = sound->steps[i];
    const bool holds = holds_level(sound, step);
    const int32_t period = holds ? KILN_FC_FRAME_CYCLES / sound->clocks : step.period;
    const int32_t pitch = pitch_for(sound, period, wave_of(step.audc));
    int32_t arpeggio = semitones_in(pitch - played_pitch(key, 0));

    /* These are the same on every note. */
    if (period == 0 && sound->clocks > 1)
        arpeggio = kiln_arpeggio_step(HIGHEST_NOTE + 1, true);
    else if (period == 0 || holds)
        arpeggio = kiln_arpeggio_step(semitones_in(pitch), true);
    patch->values[VOLUME][i] = volume_of(sound, step);
    patch->values[WAVE][i] = wave_of(step.audc);
    patch->values[ARPEGGIO][i] = arpeggio;
    if (!holds && period_at(sound, played_pitch(key, arpeggio)) != period)
        patch->values[PITCH][i] = pitch - played_pitch(key, arpeggio);
}

/* `tolerance` is in steps of the period, or of its high byte. At the most, anything goes. */
static bool plays(const Patch *patch, const KilnFcSound *sound, KilnFcKey key, int32_t tolerance)
{
    if (patch->first->instrument != sound->instrument)
        return false;
    for (uint32_t i = 0; i < sound->length && tolerance <= UINT8_MAX; i++) {
        const KilnFcStep step = sound->steps[i];
        const int32_t wave = wave_of(step.audc);

        if (patch->values[VOLUME][i] != volume_of(sound, step) || patch->values[WAVE][i] != wave ||
            holds_level(sound, step) != holds_level(patch->first, patch->first->steps[i]))
            return false;
        if (holds_level(sound, step))
            continue;

        const int32_t period = period_at(sound, played_pitch(key, patch->values[ARPEGGIO][i]) +
                                                    patch->values[PITCH][i]);

        if (abs(period - step.period) > tolerance << (sound->wide ? 8 : 0) &&
            period != period_at(sound, pitch_for(sound, step.period, wave)))
            return false;
    }
    return true;
}

typedef struct {
    const KilnFcRecording *recording;
    uint32_t *order; /* of the sounds, longest first */
    KilnFcKey *keys;
    Patch *patches;
    uint32_t count;
} Maker;

static gint compare_lengths(gconstpointer a, gconstpointer b, gpointer recording)
{
    return kiln_fc_sound(recording, *(const uint32_t *)b)->length -
           kiln_fc_sound(recording, *(const uint32_t *)a)->length;
}

/* False if that takes more instruments than a song can have. */
static bool make_patches(Maker *maker, int32_t tolerance)
{
    maker->count = 0;
    for (uint32_t i = 0; i < maker->recording->sounds->len; i++) {
        const KilnFcSound *sound = kiln_fc_sound(maker->recording, maker->order[i]);
        KilnFcKey *key = &maker->keys[maker->order[i]];
        uint32_t found = 0;

        *key = key_for(sound);
        while (found < maker->count && !plays(&maker->patches[found], sound, *key, tolerance))
            found++;
        if (found == KILN_MAX_INSTRUMENTS)
            return false;
        key->instrument = (uint8_t)found;
        if (found < maker->count)
            continue;
        maker->patches[maker->count++] = (Patch){ .first = sound };
        for (uint32_t step = 0; step < sound->length; step++)
            fill_step(&maker->patches[found], *key, step);
    }
    return true;
}

/* The shortest macro that gives these values: it holds its last, or loops. */
static const KilnMacro *macro_of(const int32_t *values, uint32_t count)
{
    KilnMacro *macro = kiln_macro_new();

    macro->length = (uint8_t)count;
    for (uint32_t loop = 1; loop <= LONGEST_LOOP && loop < count; loop *= 2) {
        uint32_t length = count;

        while (length > loop && values[length - 1] == values[length - 1 - loop])
            length--;
        if (length < macro->length && (loop == 1 || length + loop <= count)) {
            macro->length = (uint8_t)length;
            macro->loop = loop == 1 ? KILN_MACRO_NO_POINT : (uint8_t)(length - loop);
        }
    }
    for (uint32_t i = 0; i < macro->length; i++)
        macro->values[i] = values[i];
    return macro;
}

static const KilnInstrument *instrument_of(const Patch *patch, const KilnSong *song,
                                           uint32_t variant)
{
    static const uint8_t slots[MACROS] = { KILN_MACRO_VOLUME, KILN_MACRO_WAVE, KILN_MACRO_ARPEGGIO,
                                           KILN_MACRO_PITCH };
    const uint32_t source = (uint32_t)patch->first->instrument;
    KilnInstrument *instrument = kiln_instrument_new(KILN_TYPE_POKEY);
    g_autoptr(GString) name =
        g_string_new(source < kiln_count(song->instruments) ? song->instruments[source]->name : "");

    if (variant > 0)
        g_string_append_printf(name, " (%u)", variant + 1);
    kiln_text_set(&instrument->name, g_strchug(name->str));
    for (Macro i = 0; i < MACROS; i++) {
        kiln_auto(const KilnMacro) macro = macro_of(patch->values[i], patch->first->length);

        if (i < ARPEGGIO || macro->length > 1 || macro->values[0] != 0)
            instrument->macros[slots[i]] = KILN_REF(macro);
    }
    return instrument;
}

/* Adds the instruments that stand for one of the song's, and names what they lose of it. */
static void add_variants(KilnSong *furnace, const KilnSong *song, const Maker *maker,
                         int32_t source, uint8_t numbers[KILN_MAX_INSTRUMENTS], GPtrArray *losses)
{
    bool volume_only = false, exact = true;
    uint32_t variants = 0;

    for (uint32_t i = 0; i < maker->count; i++) {
        if (maker->patches[i].first->instrument != source)
            continue;
        numbers[i] = (uint8_t)kiln_count(furnace->instruments);
        kiln_list_append(&furnace->instruments,
                         instrument_of(&maker->patches[i], song, variants++));
    }
    for (uint32_t i = 0; i < maker->recording->sounds->len; i++) {
        const KilnFcSound *sound = kiln_fc_sound(maker->recording, i);

        if (sound->instrument != source)
            continue;
        exact =
            exact && plays(&maker->patches[maker->keys[i].instrument], sound, maker->keys[i], 0);
        for (const KilnFcStep *step = sound->steps; step < sound->steps + sound->length; step++)
            volume_only |= step->audc & KILN_FC_VOLUME_ONLY && step->audc & 15;
    }

    g_autofree char *name = source == KILN_EMPTY
                                ? g_strdup(_("The instrument of notes that select none"))
                                : g_strdup_printf(_("Instrument %02X"), (uint32_t)source);

    if (volume_only)
        kiln_losses_add(losses, _("%s does not keep its volume-only steps, which are clicks"),
                        name);
    if (!exact)
        kiln_losses_add(losses,
                        _("%s is only near its pitches on some notes: an exact copy takes "
                          "more than %d instruments"),
                        name, KILN_MAX_INSTRUMENTS);
    if (variants == 0 && (uint32_t)source < kiln_count(song->instruments) &&
        !kiln_fc_is_silent(kiln_fc(song), (uint32_t)source))
        kiln_losses_add(losses, _("%s is never played, and is left out"), name);
}

KilnFcKey *kiln_fc_make_instruments(KilnSong *furnace, const KilnSong *song,
                                    const KilnFcRecording *recording, GPtrArray *losses)
{
    const uint32_t count = recording->sounds->len;
    g_autofree uint32_t *order = g_new(uint32_t, count);
    g_autofree Patch *patches = g_new(Patch, KILN_MAX_INSTRUMENTS);
    Maker maker = { recording, order, g_new0(KilnFcKey, count), .patches = patches };
    uint8_t numbers[KILN_MAX_INSTRUMENTS] = { 0 };

    for (uint32_t i = 0; i < count; i++)
        order[i] = i;
    g_qsort_with_data(order, (gint)count, sizeof *order, compare_lengths, (gpointer)recording);
    for (int32_t tolerance = 0; !make_patches(&maker, tolerance);)
        tolerance = MAX(2 * tolerance, 1);
    for (int32_t source = KILN_EMPTY; source < KILN_FC_SELECTABLE; source++)
        add_variants(furnace, song, &maker, source, numbers, losses);
    for (uint32_t i = 0; i < count; i++)
        maker.keys[i].instrument = numbers[maker.keys[i].instrument];
    return maker.keys;
}
