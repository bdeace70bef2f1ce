#include "core/export/convert/funktracker/sounds.h"

#include "core/base/i18n.h"
#include "core/format/losses.h"
#include "core/instrument/type.h"
#include "core/play/funktracker/voice.h"
#include "core/song/funktracker/sample.h"

#include <math.h>

enum { C4_NOTE = KILN_NOTE_C0 + 48, C4_PITCH = 24, RECORDING_PITCH = 43 /* 25 kHz */ };

struct KilnFnkSounds {
    const KilnSong *song;
    GPtrArray *all;
    GHashTable *loudnesses; /* by sound: a double for each volume, 0 until it is measured */
};

KilnFnkSounds *kiln_fnk_sounds_new(const KilnSong *song)
{
    KilnFnkSounds *sounds = g_new(KilnFnkSounds, 1);

    *sounds = (KilnFnkSounds){ song, g_ptr_array_new_with_free_func(g_free),
                               g_hash_table_new_full(NULL, NULL, NULL, g_free) };
    return sounds;
}

void kiln_fnk_sounds_free(KilnFnkSounds *sounds)
{
    g_ptr_array_unref(sounds->all);
    g_hash_table_unref(sounds->loudnesses);
    g_free(sounds);
}

/* Collecting */

static KilnFnkSound *find_or_add(KilnFnkSounds *sounds, const KilnFnkSound *wanted)
{
    for (guint i = 0; i < sounds->all->len; i++) {
        KilnFnkSound *sound = sounds->all->pdata[i];

        if (sound->instrument == wanted->instrument && sound->sample == wanted->sample &&
            sound->group == wanted->group && sound->continued == wanted->continued)
            return sound;
    }
    g_ptr_array_add(sounds->all, g_memdup2(wanted, sizeof *wanted));
    return sounds->all->pdata[sounds->all->len - 1];
}

static bool plays_samples(const KilnInstrument *instrument, const KilnChannelGroup *group)
{
    return instrument && kiln_instrument_plays_samples(instrument) &&
           (group->takes_samples || group->kind == KILN_CHANNEL_SAMPLE);
}

KilnFnkSound *kiln_fnk_sounds_find(KilnFnkSounds *sounds, uint32_t channel, int32_t instrument,
                                   int32_t legacy_bank, uint8_t *note)
{
    const KilnSong *song = sounds->song;
    const KilnChannelGroup *group = kiln_song_channel(song, channel).group;
    const KilnInstrument *played = kiln_song_instrument(song, instrument);
    KilnFnkSound sound = { .instrument = played ? instrument : KILN_EMPTY,
                           .first = { song, channel, instrument, *note } };

    if (plays_samples(played, group)) {
        const KilnSampling *sampling = &played->sampling;

        sound.sample = sampling->use_map ? sampling->map[*note].sample : sampling->sample;
        if (sampling->use_map)
            *note = (uint8_t)CLAMP(sampling->map[*note].note, 0, KILN_NOTES - 1);
    } else if (legacy_bank != KILN_EMPTY ||
               (group->kind == KILN_CHANNEL_SAMPLE && !(played && played->sampling.use_wave))) {
        sound.legacy = true;
        sound.instrument = KILN_EMPTY;
        sound.sample = 12 * MAX(legacy_bank, 0) + *note % 12;
        *note = C4_NOTE;
    } else {
        sound.group = group;
        sound.sample = KILN_EMPTY;
    }
    if (!sound.group && (uint32_t)sound.sample >= kiln_count(song->samples))
        return NULL;
    return find_or_add(sounds, &sound);
}

KilnFnkSound *kiln_fnk_sounds_continue(KilnFnkSounds *sounds, const KilnFnkSound *sound)
{
    return find_or_add(sounds, &(KilnFnkSound){ .continued = sound });
}

/* Chips' volumes follow many laws, so the chip is asked. Samples are taken to be linear. */
double kiln_fnk_sounds_level(KilnFnkSounds *sounds, const KilnFnkSound *sound, uint32_t channel,
                             uint8_t volume)
{
    const KilnChannel place = kiln_song_channel(sounds->song, channel);
    const uint8_t full = place.group->max_volume;

    if (volume >= full || volume == 0)
        return volume >= full;
    if (!sound || place.group->kind == KILN_CHANNEL_SAMPLE || !place.info->driver)
        return (double)volume / full;
    if (!g_hash_table_contains(sounds->loudnesses, sound))
        g_hash_table_insert(sounds->loudnesses, (gpointer)sound, g_new0(double, UINT8_MAX + 1));

    double *measured = g_hash_table_lookup(sounds->loudnesses, sound);
    const uint8_t needed[] = { full, volume };

    for (size_t i = 0; i < G_N_ELEMENTS(needed); i++)
        if (measured[needed[i]] == 0)
            measured[needed[i]] = fmax(kiln_record_loudness(sound->first, needed[i]), G_MINFLOAT);
    return fmin(measured[volume] / measured[full], 1);
}

/* Making */

typedef struct {
    int32_t lowest, commonest, highest;
} Spread;

static Spread spread_of(const uint32_t *counts, int32_t size)
{
    Spread spread = { size - 1, 0, 0 };

    for (int32_t i = 0; i < size; i++)
        if (counts[i] > 0)
            spread = (Spread){ MIN(spread.lowest, i),
                               counts[i] > counts[spread.commonest] ? i : spread.commonest, i };
    return spread;
}

/* As near to `wanted` as lets all notes fit, or failing that the commonest. */
static int32_t fitting_shift(const KilnFnkSound *sound, int32_t wanted)
{
    const Spread notes = spread_of(sound->notes, KILN_NOTES);
    const int32_t shift = MIN(MAX(wanted, notes.highest - (KILN_FNK_PITCHES - 1)), notes.lowest);

    return MAX(shift, notes.commonest - (KILN_FNK_PITCHES - 1));
}

static char *name_of(const KilnSong *song, const KilnFnkSound *sound)
{
    if (sound->continued)
        return g_strdup_printf(_("Glide of %02X"), sound->continued->number);
    if (sound->instrument == KILN_EMPTY)
        return sound->group ? kiln_song_channel_name(song, 0, sound->first.channel)
                            : kiln_text_to_utf8(song->samples[sound->sample]->name);

    const KilnInstrument *instrument = song->instruments[sound->instrument];

    return kiln_text_to_utf8(!sound->group && instrument->sampling.use_map
                                 ? song->samples[sound->sample]->name
                                 : instrument->name);
}

static char *title_of(const KilnSong *song, const KilnFnkSound *sound)
{
    g_autofree char *channel = kiln_song_channel_name(song, 0, sound->first.channel);

    if (!sound->group)
        return g_strdup_printf(_("Sample %02X"), sound->sample);
    if (sound->instrument == KILN_EMPTY)
        return g_strdup_printf(_("The plain sound of %s"), channel);
    return g_strdup_printf(_("Instrument %02X on %s"), sound->instrument, channel);
}

static const KilnSample *record(const KilnSong *song, KilnFnkSound *sound, GPtrArray *losses)
{
    g_autofree char *title = title_of(song, sound);
    const int32_t commonest = spread_of(sound->notes, KILN_NOTES).commonest;
    KilnRecordedNote note = sound->first;

    sound->shift = fitting_shift(sound, commonest - RECORDING_PITCH);
    note.note = (uint8_t)CLAMP(sound->shift + C4_PITCH, commonest, KILN_NOTES - 1);

    const KilnNoteName name = kiln_note_name(note.note);
    const int32_t period = kiln_fnk_period((uint32_t)MAX(note.note - sound->shift, C4_PITCH));
    const KilnSample *sample =
        kiln_record_sample(note, (uint32_t)(KILN_FNK_CLOCK / period), &sound->gain);

    if (sample->frames > 0)
        kiln_losses_add(losses, _("%s becomes a recording of its %s, without its release"), title,
                        name.text);
    else
        kiln_losses_add(losses, _("%s becomes an empty sample, as Kiln gets no sound from it"),
                        title);
    return sample;
}

static bool has_macros(const KilnInstrument *instrument)
{
    for (size_t slot = 0; slot < KILN_MACRO_SLOTS; slot++)
        if (instrument->macros[slot])
            return true;
    return false;
}

/* The notes are transposed to suit the sample, which is resampled for what is left over. */
static const KilnSample *retune(const KilnSong *song, KilnFnkSound *sound, GPtrArray *losses)
{
    const KilnSample *sample = song->samples[sound->sample];
    const KilnChannel place = kiln_song_channel(song, sound->first.channel);
    const double sharpness =
        song->tuning / 440 * (song->compat.old_center_rate ? 8372.0 / 8363 : 1);
    const double rate =
        fmax(sound->legacy ? sample->legacy_rate : sample->c4_rate * sharpness, 100);
    const double above = 12 * log2(rate / KILN_FNK_C4_RATE);

    sound->shift = fitting_shift(sound, C4_NOTE - C4_PITCH - (int32_t)lround(above));
    sound->gain = fabsf(song->chips[place.chip]->volume * song->volume);
    if (place.group->kind != KILN_CHANNEL_SAMPLE)
        sound->gain /= 2; /* a DAC beside other voices has a share of the chip's range */

    const double ratio = exp2((C4_NOTE - C4_PITCH - sound->shift - above) / 12);
    g_autoptr(GError) error = NULL;
    const KilnSample *fitted = kiln_fnk_sample_fit(sample, ratio, &error);

    if (!fitted) {
        kiln_losses_add(losses, _("Sample %02X is left out. %s"), sound->sample, error->message);
        return kiln_fnk_sample_new(NULL, 0, -1);
    }
    if (fabs(ratio - 1) > KILN_FNK_IN_TUNE)
        kiln_losses_add(losses, _("Sample %02X is resampled to %.0f %% to be in tune"),
                        sound->sample, 100 * ratio);
    if (kiln_sample_loops(sample) && (uint32_t)sample->loop_end < sample->frames)
        kiln_losses_add(losses, _("The part of sample %02X that lies past its loop"),
                        sound->sample);
    if (!sound->legacy && has_macros(song->instruments[sound->instrument]))
        kiln_losses_add(losses, _("The macros of instrument %02X"), sound->instrument);
    return fitted;
}

static void add_record(KilnFnkSounds *sounds, KilnFnkSound *sound, KilnSong *draft,
                       GPtrArray *losses)
{
    const uint8_t depth = kiln_fnk_module(draft)->depth;
    g_autofree char *name = name_of(sounds->song, sound);
    g_autofree char *kept = g_strndup(name, kiln_text_fit(name, KILN_FNK_NAME_SIZE));
    KilnInstrument *instrument = kiln_fnk_instrument_new(depth);

    sound->number = (int32_t)kiln_count(draft->instruments);
    kiln_text_set(&instrument->name, kept);
    kiln_list_append(&draft->instruments, instrument);
    if (sound->continued) {
        sound->shift = sound->continued->shift;
        sound->gain = sound->continued->gain;
        return;
    }

    kiln_auto(const KilnSample) sample =
        (sound->group ? record : retune)(sounds->song, sound, losses);

    KILN_TAKE(&kiln_fnk_own_record(draft, (uint32_t)sound->number)->sample,
              kiln_fnk_sample_in_depth(sample, depth));
    if (!g_str_equal(name, kept))
        kiln_losses_add(losses, _("The name “%s” is cut to “%s”"), name, kept);
}

/* Sounds come before their continuations, which can be done without. */
static void add_records(KilnFnkSounds *sounds, KilnSong *draft, GPtrArray *losses)
{
    for (guint i = 0; i < 2 * sounds->all->len; i++) {
        KilnFnkSound *sound = sounds->all->pdata[i % sounds->all->len];

        if ((sound->continued != NULL) != (i >= sounds->all->len))
            continue;
        sound->number = KILN_EMPTY;
        if (kiln_count(draft->instruments) < KILN_FNK_SAMPLES) {
            add_record(sounds, sound, draft, losses);
        } else if (!sound->continued) {
            g_autofree char *title = title_of(sounds->song, sound);

            kiln_losses_add(losses, _("%s and its notes: a module holds only %d samples"), title,
                            KILN_FNK_SAMPLES);
        }
    }
}

/* `loudest` is the share of full scale that the loudest note had. */
static void report_loudness(const KilnSong *draft, double loudest, GPtrArray *losses)
{
    const double centred = ldexp(kiln_fnk_mix_level(draft), kiln_fnk_module(draft)->depth + 6);
    const double softer = 20 * log10(loudest / centred);

    if (softer > 3)
        kiln_losses_add(
            losses, _("About %.0f dB of loudness, which a module of %u channels keeps in reserve"),
            softer, kiln_song_channel_count(draft));
}

/* The loudest note gets the full volume, and each sample the settings of most of its notes. */
static void set_attributes(const KilnFnkSounds *sounds, KilnSong *draft, GPtrArray *losses)
{
    double loudest = G_MINFLOAT;

    for (guint i = 0; i < sounds->all->len; i++) {
        const KilnFnkSound *sound = sounds->all->pdata[i];

        loudest = fmax(loudest, sound->gain * spread_of(sound->levels, UINT8_MAX + 1).highest);
    }
    report_loudness(draft, loudest / UINT8_MAX, losses);
    for (guint i = 0; i < sounds->all->len; i++) {
        KilnFnkSound *sound = sounds->all->pdata[i];

        if (sound->number == KILN_EMPTY)
            continue;

        KilnFnkAttributes *attributes =
            &kiln_fnk_own_record(draft, (uint32_t)sound->number)->attributes;
        const double share = sound->gain * UINT8_MAX / loudest;

        sound->gain = share * UINT8_MAX;
        attributes->volume =
            (uint8_t)lround(share * spread_of(sound->levels, UINT8_MAX + 1).commonest);
        attributes->balance = (uint8_t)spread_of(sound->balances, UINT8_MAX + 1).commonest;
        attributes->retrigger_limit = 15;
        sound->attributes = *attributes;
    }
}

static void report_unused(const KilnFnkSounds *sounds, GPtrArray *losses)
{
    const KilnSong *song = sounds->song;

    for (uint32_t kind = 0; kind < 2; kind++) {
        g_autoptr(GString) numbers = g_string_new(NULL);

        for (int32_t number = 0;
             number < (int32_t)(kind ? kiln_count(song->samples) : kiln_count(song->instruments));
             number++) {
            bool used = false;

            for (guint i = 0; i < sounds->all->len; i++) {
                const KilnFnkSound *sound = sounds->all->pdata[i];

                used |= !sound->continued && (kind ? sound->sample : sound->instrument) == number;
            }
            if (!used)
                g_string_append_printf(numbers, "%s%02X", numbers->len ? ", " : "", number);
        }
        if (numbers->len > 0)
            kiln_losses_add(losses,
                            kind ? _("Samples that no note plays: %s")
                                 : _("Instruments that no note plays: %s"),
                            numbers->str);
    }
}

void kiln_fnk_sounds_make(KilnFnkSounds *sounds, KilnSong *draft, GPtrArray *losses)
{
    KilnFnkModule *module = kiln_fnk_own_module(draft);

    /* Other players know only 8 bits, so 16 are kept for songs whose samples need them. */
    for (guint i = 0; i < sounds->all->len; i++) {
        const KilnFnkSound *sound = sounds->all->pdata[i];

        if (!sound->group && !sound->continued &&
            sounds->song->samples[sound->sample]->codec > KILN_CODEC_8_BIT)
            module->depth = KILN_CODEC_16_BIT;
    }
    add_records(sounds, draft, losses);
    set_attributes(sounds, draft, losses);
    report_unused(sounds, losses);
}
