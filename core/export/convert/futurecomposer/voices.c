#include "core/export/convert/futurecomposer/voices.h"

#include "core/base/i18n.h"
#include "core/format/losses.h"
#include "core/instrument/macro-info.h"
#include "core/instrument/macro-run.h"

#include <stdlib.h>
#include <string.h>

enum { FULL = 15, VIBRATO = 1, BUZZ = 6, MAX_TICK_RATE = 1000 };

typedef struct {
    uint8_t levels[KILN_FC_ENVELOPE_SIZE];
    size_t length;
    KilnFcInstrument bytes;
} Voice;

static void report(KilnFcVoices *voices, const KilnFcWish *wish, const char *what)
{
    char *sentence = kiln_song_instrument(voices->song, wish->instrument)
                         ? g_strdup_printf(_("Instrument %02X does not keep: %s"),
                                           (uint32_t)wish->instrument, what)
                         : g_strdup_printf(_("Notes without an instrument do not keep: %s"), what);

    if (g_hash_table_add(voices->reported, sentence))
        kiln_losses_add(voices->losses, "%s", sentence);
}

uint8_t kiln_fc_wave_of(const KilnSong *song, const KilnFcWish *wish)
{
    const KilnInstrument *source = kiln_song_instrument(song, wish->instrument);
    const KilnMacro *macro =
        source && source->type == KILN_TYPE_POKEY ? source->macros[KILN_MACRO_WAVE] : NULL;

    return macro && macro->kind == KILN_MACRO_SEQUENCE ? (uint8_t)macro->values[macro->length - 1]
                                                       : wish->wave;
}

/* The volume macro, frame by frame. False if it is still moving when the envelope is full. */
static bool trace_levels(Voice *voice, const KilnInstrument *source, const KilnMacroInfo *info,
                         const KilnFcWish *wish)
{
    const double ticks_per_frame =
        (double)CLAMP(wish->tick_rate, 1, MAX_TICK_RATE) * KILN_FC_FRAME_CYCLES / KILN_FC_CLOCK;
    const int32_t top = source && info && source->macros[KILN_MACRO_VOLUME] ? MAX(info->max, 1) : 0;
    KilnMacros macros = { 0 };
    int32_t value = top;

    kiln_macros_start(&macros, source);
    for (uint32_t frame = 0, ticks = 0; frame < sizeof voice->levels; frame++) {
        for (; ticks <= frame * ticks_per_frame + 0.01; ticks++) {
            kiln_macros_tick(&macros);
            kiln_macros_take(&macros, KILN_MACRO_VOLUME, &value);
        }

        const double share = top ? (double)CLAMP(value, 0, top) / top : 1;

        voice->levels[frame] =
            (uint8_t)(FULL * share * wish->volume / MAX(wish->max_volume, 1) + 0.5);
        if (frame == 0 || voice->levels[frame] != voice->levels[frame - 1])
            voice->length = frame + 1;
    }
    return voice->length < sizeof voice->levels * 3 / 4;
}

/* The highest step of a looping arpeggio macro. *exact if that is all there is to it. */
static uint8_t interval_of(const KilnMacro *macro, bool *exact)
{
    int32_t interval = 0;

    for (uint32_t i = macro->loop; macro->kind == KILN_MACRO_SEQUENCE && i < macro->length; i++)
        if (!kiln_arpeggio_is_fixed(macro->values[i]) && macro->values[i] < KILN_FC_NOTES)
            interval = MAX(interval, macro->values[i]);
    *exact = macro->length == 2 && macro->loop == 0 && macro->speed <= 1 &&
             MIN(macro->values[0], macro->values[1]) == 0 && interval > 0;
    return (uint8_t)interval;
}

static Voice voice_for(KilnFcVoices *voices, const KilnFcWish *wish)
{
    const KilnInstrument *source = kiln_song_instrument(voices->song, wish->instrument);
    const int32_t wave = kiln_fc_wave_of(voices->song, wish) & 7;
    Voice voice = { .bytes = { .distortion = (uint8_t)(MIN(wave, BUZZ) << 5) } };
    KilnMacroList list = { 0 };
    uint8_t interval = 0;

    if (source) {
        voices->used[wish->instrument] = true;
        kiln_instrument_list_macros(source, &list);
        if (source->type != KILN_TYPE_POKEY)
            report(voices, wish, _("its timbre and its chip’s settings"));
    }
    if (!trace_levels(&voice, source, kiln_macro_list_find(&list, KILN_MACRO_VOLUME), wish))
        report(voices, wish, _("its volume macro after five seconds"));
    for (const KilnMacroInfo *info = list.rows; source && info < list.rows + list.count; info++) {
        const KilnMacro *macro = source->macros[info->slot];
        bool kept = !macro || info->group > 0;

        if (macro && info->slot == KILN_MACRO_VOLUME)
            kept = macro->kind != KILN_MACRO_ADSR && macro->release >= macro->length;
        else if (macro && info->slot == KILN_MACRO_WAVE)
            kept = source->type == KILN_TYPE_POKEY && macro->length == 1;
        else if (macro && info->slot == KILN_MACRO_ARPEGGIO)
            interval = interval_of(macro, &kept);

        g_autofree char *name = g_strdup_printf(
            info->slot == KILN_MACRO_VOLUME ? _("the release of its %s macro") : _("%s macro"),
            _(info->label));

        if (!kept || (wish->plain && info->slot == KILN_MACRO_ARPEGGIO && macro))
            report(voices, wish, name);
    }
    voice.bytes.arpeggio = wish->plain ? 0 : interval ? interval : wish->arpeggio;
    voice.bytes.effect = !wish->plain && wish->vibrato && !voice.bytes.arpeggio ? VIBRATO : 0;
    return voice;
}

static uint32_t distance(const KilnFcSong *fc, uint32_t instrument, const Voice *voice)
{
    enum { OTHER_DISTORTION = 10000, OTHER_PITCH = 1000, ATTACK = 32 };
    const KilnFcInstrument *bytes = &fc->instruments[instrument];
    const uint8_t *levels = fc->envelopes[bytes->envelope];
    const size_t length = kiln_value_size(levels);
    uint32_t sum = (bytes->distortion != voice->bytes.distortion ? OTHER_DISTORTION : 0U) +
                   (bytes->arpeggio != voice->bytes.arpeggio ? OTHER_PITCH : 0U) +
                   (bytes->effect != voice->bytes.effect ? OTHER_PITCH / 4 : 0U);

    /* An arpeggio or a vibrato that was not asked for is worse than any other difference. */
    if ((length == 0) != (voice->length == 0) ||
        (bytes->arpeggio && bytes->arpeggio != voice->bytes.arpeggio) ||
        bytes->effect > voice->bytes.effect)
        return UINT32_MAX;
    for (size_t i = 0; length > 0 && i < sizeof voice->levels; i++)
        sum += (uint32_t)abs(levels[MIN(i, length - 1)] - voice->levels[i]) * (i < ATTACK ? 4 : 1);
    return sum;
}

static uint8_t add(KilnFcVoices *voices, Voice voice)
{
    KilnFcSong *fc = kiln_fc_own(voices->draft);
    kiln_auto(const uint8_t) levels = kiln_bytes_new(voice.levels, voice.length);

    while (voice.bytes.envelope < voices->envelope_count &&
           !kiln_value_equal(fc->envelopes[voice.bytes.envelope], levels))
        voice.bytes.envelope++;
    if (voice.bytes.envelope == voices->envelope_count)
        kiln_fc_set_envelope(fc, voices->envelope_count++, voice.levels, voice.length);
    fc->instruments[fc->instrument_count] = voice.bytes;
    return fc->instrument_count++;
}

static uint8_t find_or_add(KilnFcVoices *voices, const KilnFcWish *wish, const Voice *voice)
{
    const KilnFcSong *fc = kiln_fc(voices->draft);
    uint32_t least = UINT32_MAX;
    uint8_t nearest = 0;

    for (uint8_t i = 1; i < fc->instrument_count; i++) {
        const uint32_t away = distance(fc, i, voice);

        nearest = away < least ? i : nearest;
        least = MIN(least, away);
    }
    if (least > 0 && fc->instrument_count < KILN_FC_INSTRUMENTS)
        return add(voices, *voice);
    if (least > 0)
        report(voices, wish, _("its own sound on some notes, as all 32 instruments are taken"));
    return nearest;
}

/* An empty envelope leaves AUDC as it is. */
static const Voice held = { .length = 0 };

void kiln_fc_voices_init(KilnFcVoices *voices, const KilnSong *song, KilnSong *draft,
                         GPtrArray *losses)
{
    *voices = (KilnFcVoices){
        song,
        draft,
        losses,
        g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL),
        .reported = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
    };
    add(voices, (Voice){ .length = 1 });
    add(voices, held);
}

void kiln_fc_voices_clear(KilnFcVoices *voices)
{
    g_clear_pointer(&voices->granted, g_hash_table_unref);
    g_clear_pointer(&voices->reported, g_hash_table_unref);
}

uint8_t kiln_fc_grant(KilnFcVoices *voices, const KilnFcWish *wish)
{
    const int32_t parts[] = { wish->instrument, wish->volume,
                              wish->max_volume, wish->wave,
                              wish->arpeggio,   wish->vibrato,
                              wish->plain,      (int32_t)wish->tick_rate };
    g_autoptr(GBytes) key = g_bytes_new(parts, sizeof parts);

    if (!g_hash_table_contains(voices->granted, key)) {
        const Voice voice = voice_for(voices, wish);
        const bool silent = voice.length == 1 && voice.levels[0] == 0;

        g_hash_table_insert(voices->granted, g_bytes_ref(key),
                            GUINT_TO_POINTER(silent ? 0 : find_or_add(voices, wish, &voice)));
    }
    return (uint8_t)GPOINTER_TO_UINT(g_hash_table_lookup(voices->granted, key));
}

uint8_t kiln_fc_sustain(KilnFcVoices *voices, const KilnFcWish *wish, uint8_t instrument,
                        uint32_t frames)
{
    const KilnFcSong *fc = kiln_fc(voices->draft);
    const uint8_t *levels = fc->envelopes[fc->instruments[instrument].envelope];
    const size_t length = kiln_value_size(levels);
    Voice voice = held;

    voice.bytes.arpeggio = fc->instruments[instrument].arpeggio;
    voice.bytes.effect = fc->instruments[instrument].effect;
    if (frames >= length || instrument == 0)
        return length > 0 && levels[length - 1] == 0 ? 0 : find_or_add(voices, wish, &voice);

    /* The rest of the envelope becomes one of its own. */
    voice.bytes.distortion = fc->instruments[instrument].distortion;
    voice.length = length - frames;
    memset(voice.levels, levels[length - 1], sizeof voice.levels);
    memcpy(voice.levels, levels + frames, voice.length);
    return find_or_add(voices, wish, &voice);
}
