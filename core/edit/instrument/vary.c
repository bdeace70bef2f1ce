#include "core/edit/instrument/vary.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/instrument/fm-routing.h"
#include "core/instrument/macro-shape.h"
#include "core/instrument/type.h"

#include <math.h>

enum { TRIES = 32 };

typedef enum {
    ANY,
    SOUNDING,  /* 0 means "off" or "never", so it is neither left nor reached */
    MODULATOR, /* on a carrier it would change the loudness or the pitch */
} Limit;

/* The fields that vary, and by what percentage of their range at most. */
static const struct Nudge {
    const char *code, *part, *key;
    uint8_t percent;
    Limit limit;
} nudges[] = {
    { "FM", "settings", "feedback", 15 },
    { "FM", "operators", "tl", 6, MODULATOR },
    { "FM", "operators", "mult", 7, MODULATOR },
    { "FM", "operators", "ar", 7, SOUNDING },
    { "FM", "operators", "dr", 8, SOUNDING },
    { "FM", "operators", "d2r", 7, SOUNDING },
    { "FM", "operators", "sl", 7 },
    { "FM", "operators", "rr", 7, SOUNDING },
    { "EF", "operators", "modulation_input", 15, SOUNDING },
    { "64", "settings", "duty", 10, SOUNDING },
    { "64", "settings", "attack", 7 },
    { "64", "settings", "decay", 10, SOUNDING },
    { "64", "settings", "sustain", 10, SOUNDING },
    { "64", "settings", "release", 10 },
    { "64", "settings", "cutoff", 8, SOUNDING },
    { "64", "settings", "resonance", 15 },
    { "S3", "settings", "duty", 10, SOUNDING },
    { "S3", "settings", "attack", 3 },
    { "S3", "settings", "decay", 8, SOUNDING },
    { "S3", "settings", "sustain", 8, SOUNDING },
    { "S3", "settings", "release", 8 },
    { "S3", "filters", "cutoff", 5, SOUNDING },
    { "S3", "filters", "resonance", 10 },
    { "GB", "settings", "volume", 7, SOUNDING },
    { "GB", "settings", "envelope_length", 15, SOUNDING },
    { "SN", "settings", "attack", 7, SOUNDING },
    { "SN", "settings", "decay", 15 },
    { "SN", "settings", "sustain", 15 },
    { "SN", "settings", "release", 7, SOUNDING },
    { "MP", "settings", "attack", 7, SOUNDING },
    { "MP", "settings", "decay_1", 7, SOUNDING },
    { "MP", "settings", "decay_level", 7 },
    { "MP", "settings", "release", 7, SOUNDING },
    { "ES", "settings", "k1", 12, SOUNDING },
    { "ES", "settings", "k2", 12, SOUNDING },
    { "FD", "settings", "speed", 2, SOUNDING },
    { "FD", "settings", "depth", 6, SOUNDING },
    { "WS", "settings", "speed", 1 },
    { "WS", "settings", "parameter_1", 3, SOUNDING },
    { "KT", "settings", "tilt", 8 },
    { "KT", "settings", "effort", 8 },
};

static int32_t offset_for(GRand *random, int64_t span, int32_t percent)
{
    const int32_t reach = (int32_t)MAX(1, (span * percent + 50) / 100);

    return g_rand_int_range(random, -reach, reach + 1);
}

static void nudge_field(KilnInstrument *instrument, const struct Nudge *nudge, KilnFieldRef ref,
                        GRand *random)
{
    const KilnField field = kiln_field_ref_resolve(ref, instrument);
    const int32_t value = kiln_field_ref_get(ref, instrument);

    if (!kiln_field_ref_applies(ref, instrument) || (nudge->limit == SOUNDING && !value) ||
        (nudge->limit == MODULATOR &&
         kiln_fm_is_carrier(instrument, kiln_fm_operator_index(instrument, ref.record))))
        return;
    /* Each press leaves most fields alone, so that the sound stays recognisable. */
    if (g_rand_boolean(random))
        return;

    const int64_t moved =
        (int64_t)value + offset_for(random, field.max - field.min, nudge->percent);
    const int32_t lowest = nudge->limit == ANY ? field.min : MIN(1, value);

    kiln_field_ref_set(ref, instrument, (int32_t)CLAMP(moved, lowest, field.max));
}

static void nudge_fields(KilnInstrument *instrument, GRand *random)
{
    for (const struct Nudge *nudge = nudges; nudge < nudges + G_N_ELEMENTS(nudges); nudge++) {
        KilnFieldRef ref = kiln_field_ref_find(nudge->code, nudge->part, 0, nudge->key);

        for (KilnFeatureId id = 0; id < KILN_FEATURES; id++)
            if (g_str_equal(kiln_feature(id)->code, nudge->code) &&
                kiln_instrument_type_has(instrument->type, id))
                for (; ref.record < ref.part->capacity; ref.record++)
                    nudge_field(instrument, nudge, ref, random);
    }
}

/* Makes a sequence a little longer or shorter, and bends it between its lowest and highest step. */
static void reshape(KilnMacro *macro, GRand *random)
{
    const double bend = g_rand_double_range(random, 0.75, 1.33);
    int32_t low = INT32_MAX, high = INT32_MIN;

    for (uint32_t i = 0; i < macro->length; i++) {
        low = MIN(low, macro->values[i]);
        high = MAX(high, macro->values[i]);
    }
    for (uint32_t i = 0; low < high && i < macro->length; i++) {
        const double span = (double)high - low;

        macro->values[i] =
            (int32_t)lround(low + span * pow(((double)macro->values[i] - low) / span, bend));
    }

    int32_t change = low < high ? offset_for(random, macro->length, 20) : 0;

    for (; change > 0; change--)
        kiln_macro_insert_step(macro, (uint32_t)g_rand_int_range(random, 0, macro->length - 1));
    for (; change < 0 && macro->length > 2; change++)
        kiln_macro_remove_step(macro, (uint32_t)g_rand_int_range(random, 1, macro->length - 1));
}

static void nudge_rates(KilnMacro *macro, const KilnMacroInfo *info, GRand *random)
{
    static const uint8_t rates[] = { KILN_ADSR_ATTACK, KILN_ADSR_DECAY, KILN_ADSR_RELEASE,
                                     KILN_LFO_RATE };
    const KilnFields settings = kiln_macro_settings();

    for (const KilnField *row = settings.rows; row < settings.rows + settings.count; row++) {
        const int32_t value = kiln_field_get(row, macro);

        for (size_t i = 0; i < G_N_ELEMENTS(rates); i++)
            if (row->offset == offsetof(KilnMacro, values) + rates[i] * sizeof(int32_t) &&
                value > 0 && value < INT32_MAX / 2 && kiln_macro_setting_applies(row, macro, info))
                kiln_macro_change_setting(macro, info, row,
                                          MAX(1, value + offset_for(random, value, 25)));
    }
}

static bool is_width(const KilnMacroInfo *info)
{
    return info->display == KILN_DISPLAY_BARS &&
           (g_str_has_prefix(info->label, "Duty") || g_str_equal(info->label, "Pulse width"));
}

static void nudge_macro(KilnInstrument *instrument, const KilnMacroInfo *info, GRand *random)
{
    KilnMacro *macro = KILN_OWN(&instrument->macros[info->slot]);

    if (macro->kind != KILN_MACRO_SEQUENCE) {
        nudge_rates(macro, info, random);
    } else if (is_width(info)) {
        int32_t *step = &macro->values[g_rand_int_range(random, 0, MAX(macro->length, 1))];
        const int64_t moved = (int64_t)*step + offset_for(random, info->max, 20);

        *step = (int32_t)CLAMP(moved, info->min, info->max);
    } else if (info->display == KILN_DISPLAY_BARS && !info->names && info->max >= 8 &&
               info->slot != KILN_MACRO_WAVE) {
        reshape(macro, random);
    }
}

/* A bare tone gets something to vary: a fall from full volume to a level at which it stays. */
static void add_decay(KilnInstrument *instrument, const KilnMacroInfo *volume, GRand *random)
{
    KilnMacro *macro = kiln_macro_new();
    const double fall = ceil(volume->max * g_rand_double_range(random, 0.1, 0.4));

    macro->length = (uint8_t)g_rand_int_range(random, 4, 17);
    macro->open = true;
    for (uint32_t i = 0; i < macro->length; i++)
        macro->values[i] = volume->max - (int32_t)lround(fall * sqrt(i / (macro->length - 1.0)));
    instrument->macros[volume->slot] = macro;
}

const KilnSong *kiln_edit_vary_instrument(const KilnSong *song, uint32_t index, GRand *random,
                                          GError **error)
{
    kiln_auto(KilnSong) draft = kiln_song_draft(song);
    KilnInstrument *instrument = kiln_song_own_instrument(draft, index);
    g_autofree KilnMacroList *list = g_new(KilnMacroList, 1);

    kiln_instrument_list_macros(instrument, list);
    for (uint32_t attempt = 0; attempt < TRIES; attempt++) {
        nudge_fields(instrument, random);
        for (size_t i = 0; i < list->count; i++)
            if (instrument->macros[list->rows[i].slot])
                nudge_macro(instrument, &list->rows[i], random);
        if (!kiln_value_equal(instrument, song->instruments[index]))
            return KILN_REF(draft);
    }

    const KilnMacroInfo *volume = kiln_macro_list_find(list, KILN_MACRO_VOLUME);

    if (volume && volume->max > 2 && !instrument->macros[KILN_MACRO_VOLUME]) {
        add_decay(instrument, volume, random);
        return KILN_REF(draft);
    }
    for (const KilnMacroInfo *row = list->rows; row < list->rows + list->count; row++) {
        if (is_width(row) && !instrument->macros[row->slot]) {
            KilnMacro *macro = kiln_macro_new();

            kiln_macro_set_length(macro, 1, row->max / 2 + offset_for(random, row->max, 25));
            instrument->macros[row->slot] = macro;
            return KILN_REF(draft);
        }
    }
    g_set_error_literal(error, KILN_ERROR, KILN_ERROR_INVALID,
                        _("This instrument has no timbre or envelope to vary"));
    return NULL;
}
