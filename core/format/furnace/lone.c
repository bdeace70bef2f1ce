#include "core/format/furnace/lone.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/format/format.h"
#include "core/format/losses.h"
#include "core/instrument/type.h"

enum { TWO_WAVES = 0x80 }; /* in the wave synthesizer's effect */

static int32_t apply(int32_t number, KilnFurRenumber *renumber, void *data)
{
    return number < 0 ? number : renumber(number, data);
}

static void renumber_samples(KilnSampling *sampling, KilnFurRenumber *renumber, void *data)
{
    sampling->sample = (int16_t)apply(sampling->sample, renumber, data);
    for (size_t note = 0; sampling->use_map && note < KILN_NOTES; note++)
        sampling->map[note].sample = (int16_t)apply(sampling->map[note].sample, renumber, data);
}

static void renumber_wavetables(KilnInstrument *instrument, KilnFurRenumber *renumber, void *data)
{
    KilnWaveSynth *synth = &instrument->wave_synth;

    if (synth->enabled)
        synth->first_wave = apply(synth->first_wave, renumber, data);
    if (synth->enabled && synth->effect & TWO_WAVES)
        synth->second_wave = apply(synth->second_wave, renumber, data);
    instrument->n163.wave = apply(instrument->n163.wave, renumber, data);
    if (!instrument->macros[KILN_MACRO_WAVE])
        return;

    KilnMacro *macro = KILN_OWN(&instrument->macros[KILN_MACRO_WAVE]);

    if (macro->kind == KILN_MACRO_SEQUENCE) {
        for (size_t i = 0; i < macro->length; i++)
            macro->values[i] = apply(macro->values[i], renumber, data);
        return;
    }

    /* An envelope or an LFO sweeps through every wavetable between its bounds. */
    const int32_t bottom = macro->values[KILN_MACRO_BOTTOM], top = macro->values[KILN_MACRO_TOP];

    for (int32_t number = MAX(MIN(bottom, top), 0); number < MIN(MAX(bottom, top), INT16_MAX);
         number++)
        renumber(number, data);
    for (size_t i = 0; i < MIN(macro->length, KILN_MACRO_TOP + 1); i++)
        macro->values[i] = apply(macro->values[i], renumber, data);
}

void kiln_fur_renumber(KilnInstrument *instrument, KilnAssetKind kind, KilnFurRenumber *renumber,
                       void *data)
{
    if (kind == KILN_ASSET_SAMPLE)
        renumber_samples(&instrument->sampling, renumber, data);
    else
        renumber_wavetables(instrument, renumber, data);
}

/* A copy with the features and macros of its type, and defaults for the rest. */
static KilnInstrument *trimmed(const KilnInstrument *source)
{
    KilnInstrument *copy = kiln_instrument_new(source->type);
    const KilnInstrumentType *type = kiln_instrument_type(source->type);
    const uint32_t operators = kiln_fm_operator_count(source) == 2 ? 2 : type->operators;

    KILN_TAKE(&copy->name, KILN_REF(source->name));
    copy->unknown_features = KILN_REF(source->unknown_features);
    for (uint32_t slot = 0; slot < KILN_OPERATOR_SLOT(operators, 0); slot++)
        copy->macros[slot] = KILN_REF(source->macros[slot]);
    for (KilnFeatureId id = 0; id < KILN_FEATURES; id++) {
        g_autoptr(GByteArray) packed = g_byte_array_new();

        if (!kiln_instrument_uses(source, id))
            continue;
        kiln_feature_pack(kiln_feature(id), source, KILN_RULES_NEWEST, true, packed);
        kiln_feature_unpack(kiln_feature(id), copy, KILN_RULES_NEWEST, packed->data, packed->len);
    }
    return copy;
}

/* The new number of each of a song's assets: at first 1 for those in use. */
typedef struct {
    int32_t *numbers;
    int32_t count;
} Choice;

static int32_t choose(int32_t number, void *data)
{
    const Choice *choice = data;

    if (number < choice->count)
        choice->numbers[number] = 1;
    return number;
}

static int32_t look_up(int32_t number, void *data)
{
    const Choice *choice = data;

    return number < choice->count ? choice->numbers[number] : number;
}

static void take_assets(KilnInstrument *instrument, KilnAssetKind kind, const void *list,
                        void *slot)
{
    const void *const *assets = list;
    g_autofree int32_t *numbers = g_new0(int32_t, kiln_count(list) + 1);
    Choice choice = { numbers, (int32_t)kiln_count(list) };
    int32_t taken = 0;

    kiln_fur_renumber(instrument, kind, choose, &choice);
    for (int32_t i = 0; i < choice.count; i++)
        if (numbers[i]) {
            kiln_list_append(slot, KILN_REF(assets[i]));
            numbers[i] = taken++;
        }
    kiln_fur_renumber(instrument, kind, look_up, &choice);
}

const KilnSong *kiln_format_lone_instrument(const KilnSong *song, uint32_t instrument)
{
    KilnSong *lone = kiln_song_new(song->dialect);
    KilnInstrument *copy = trimmed(song->instruments[instrument]);

    lone->rules = song->rules;
    /* The NES's sample channel needs no switch. */
    if (copy->type == KILN_TYPE_NES || kiln_instrument_plays_samples(copy))
        take_assets(copy, KILN_ASSET_SAMPLE, song->samples, &lone->samples);
    if (kiln_instrument_plays_wavetables(copy) ||
        kiln_instrument_type_has(copy->type, KILN_FEATURE_WAVE_SYNTH))
        take_assets(copy, KILN_ASSET_WAVETABLE, song->wavetables, &lone->wavetables);
    kiln_list_append(&lone->instruments, copy);
    return lone;
}

const KilnSong *kiln_format_lone_wavetable(const KilnSong *song, uint32_t wavetable)
{
    KilnSong *lone = kiln_song_new(song->dialect);

    kiln_list_append(&lone->wavetables, KILN_REF(song->wavetables[wavetable]));
    return lone;
}

const KilnSong *kiln_format_lone_sample(const KilnSong *song, uint32_t sample)
{
    KilnSong *lone = kiln_song_new(KILN_DIALECT_FURNACE);

    kiln_list_append(&lone->samples, KILN_REF(kiln_song_sample(song, sample)));
    return lone;
}

static const KilnSong *list_the_rest(const KilnSong *song, const KilnSong *lone, GPtrArray *losses)
{
    const uint32_t instruments = kiln_count(song->instruments) - kiln_count(lone->instruments);
    const uint32_t wavetables = kiln_count(song->wavetables) - kiln_count(lone->wavetables);
    const uint32_t samples = kiln_song_sample_count(song) - kiln_count(lone->samples);

    if (song->subsongs)
        kiln_losses_add(losses, _("The song's patterns and settings are not stored"));
    if (instruments > 0)
        kiln_losses_add(losses,
                        g_dngettext(GETTEXT_PACKAGE, "%u instrument is left out",
                                    "%u instruments are left out", instruments),
                        instruments);
    if (wavetables > 0)
        kiln_losses_add(losses,
                        g_dngettext(GETTEXT_PACKAGE, "%u wavetable is left out",
                                    "%u wavetables are left out", wavetables),
                        wavetables);
    if (samples > 0)
        kiln_losses_add(losses,
                        g_dngettext(GETTEXT_PACKAGE, "%u sample is left out",
                                    "%u samples are left out", samples),
                        samples);
    return lone;
}

const KilnSong *kiln_fur_first_instrument(const KilnSong *song, GPtrArray *losses, GError **error)
{
    if (!song->subsongs && kiln_count(song->instruments) == 1) {
        /* It is alone already, and keeps even the assets that it does not use just now. */
        KilnSong *lone = kiln_song_draft(song);

        kiln_list_set(&lone->instruments, 0, trimmed(song->instruments[0]));
        return lone;
    }
    if (song->instruments)
        return list_the_rest(song, kiln_format_lone_instrument(song, 0), losses);
    g_set_error_literal(error, KILN_ERROR, KILN_ERROR_INVALID, _("There is no instrument to save"));
    return NULL;
}

const KilnSong *kiln_fur_first_wavetable(const KilnSong *song, GPtrArray *losses, GError **error)
{
    if (song->wavetables)
        return list_the_rest(song, kiln_format_lone_wavetable(song, 0), losses);
    g_set_error_literal(error, KILN_ERROR, KILN_ERROR_INVALID, _("There is no wavetable to save"));
    return NULL;
}

const KilnSong *kiln_fur_first_sample(const KilnSong *song, GPtrArray *losses, GError **error)
{
    if (kiln_song_sample(song, 0))
        return list_the_rest(song, kiln_format_lone_sample(song, 0), losses);
    g_set_error_literal(error, KILN_ERROR, KILN_ERROR_INVALID, _("There is no sample to save"));
    return NULL;
}
