#include "core/edit/properties.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/song/chip-flags.h"

const KilnSong *kiln_edit_text(const KilnSong *song, KilnSongText which, const char *text)
{
    KilnSong *draft = kiln_song_draft(song);

    kiln_text_set(&draft->texts[which], text);
    if (which == KILN_TEXT_SYSTEM)
        draft->compat.auto_system = !*text;
    return draft;
}

const KilnSong *kiln_edit_tuning(const KilnSong *song, float hertz)
{
    KilnSong *draft = kiln_song_draft(song);

    draft->tuning = CLAMP(hertz, KILN_MIN_TUNING, KILN_MAX_TUNING);
    return draft;
}

const KilnSong *kiln_edit_chip_option(const KilnSong *song, uint32_t chip, const KilnField *option,
                                      int32_t value)
{
    KilnSong *draft = kiln_song_draft(song);

    value = kiln_field_clamp(option, value);
    if (value == kiln_chip_get_flag(song->chips[chip], option->key, option->initial))
        return draft;
    if (option->type == KILN_FIELD_BOOL)
        kiln_chip_set_switch(kiln_song_own_chip(draft, chip), option->key, value != 0);
    else
        kiln_chip_set_flag(kiln_song_own_chip(draft, chip), option->key, value);
    return draft;
}

const KilnSong *kiln_edit_subsong_name(const KilnSong *song, uint32_t subsong, const char *name)
{
    KilnSong *draft = kiln_song_draft(song);

    kiln_text_set(&kiln_song_own_subsong(draft, subsong)->name, name);
    return draft;
}

const KilnSong *kiln_edit_tick_rate(const KilnSong *song, uint32_t subsong, float hertz)
{
    KilnSong *draft = kiln_song_draft(song);

    kiln_song_own_subsong(draft, subsong)->tick_rate =
        CLAMP(hertz, KILN_MIN_TICK_RATE, KILN_MAX_TICK_RATE);
    return draft;
}

KilnGroove kiln_groove_clamp(const KilnGroove *groove)
{
    KilnGroove valid = { .count = CLAMP(groove->count, 1, KILN_MAX_SPEEDS) };

    for (uint32_t i = 0; i < valid.count; i++)
        valid.speeds[i] = CLAMP(groove->speeds[i], 1, KILN_MAX_SPEED);
    return valid;
}

const KilnSong *kiln_edit_groove(const KilnSong *song, uint32_t subsong, const KilnGroove *groove)
{
    KilnSong *draft = kiln_song_draft(song);

    kiln_song_own_subsong(draft, subsong)->groove = kiln_groove_clamp(groove);
    return draft;
}

const KilnSong *kiln_edit_virtual_tempo(const KilnSong *song, uint32_t subsong, uint32_t numerator,
                                        uint32_t denominator)
{
    KilnSong *draft = kiln_song_draft(song);
    KilnSubsong *part = kiln_song_own_subsong(draft, subsong);

    part->tempo_numerator = (uint16_t)CLAMP(numerator, 1, KILN_MAX_VIRTUAL_TEMPO);
    part->tempo_denominator = (uint16_t)CLAMP(denominator, 1, KILN_MAX_VIRTUAL_TEMPO);
    return draft;
}

const KilnSong *kiln_edit_pattern_length(const KilnSong *song, uint32_t subsong, uint32_t rows)
{
    KilnSong *draft = kiln_song_draft(song);

    kiln_song_own_subsong(draft, subsong)->row_count =
        (uint16_t)CLAMP(rows, 1, kiln_dialect(song->dialect)->max_rows);
    return draft;
}

const KilnSong *kiln_edit_highlights(const KilnSong *song, uint32_t subsong, uint32_t beat_rows,
                                     uint32_t bar_rows)
{
    KilnSong *draft = kiln_song_draft(song);
    KilnSubsong *part = kiln_song_own_subsong(draft, subsong);

    part->beat_rows = (uint8_t)MIN(beat_rows, UINT8_MAX);
    part->bar_rows = (uint8_t)MIN(bar_rows, UINT8_MAX);
    return draft;
}

const KilnSong *kiln_edit_effect_columns(const KilnSong *song, uint32_t subsong, uint32_t channel,
                                         uint32_t count)
{
    const KilnDialect *dialect = kiln_dialect(song->dialect);
    KilnSong *draft = kiln_song_draft(song);

    kiln_song_own_track(draft, subsong, channel)->effect_columns =
        (uint8_t)CLAMP(count, dialect->min_effect_columns, dialect->max_effect_columns);
    return draft;
}

char *kiln_groove_to_text(const KilnGroove *groove)
{
    GString *text = g_string_new(NULL);

    for (uint32_t i = 0; i < groove->count; i++)
        g_string_append_printf(text, i ? " %u" : "%u", groove->speeds[i]);
    return g_string_free(text, FALSE);
}

bool kiln_groove_parse(const char *text, KilnGroove *groove, GError **error)
{
    g_auto(GStrv) words = g_strsplit_set(text, " ,\t", -1);
    KilnGroove parsed = { 0 };

    for (char **word = words; *word; word++) {
        guint64 speed = 0;

        if (!**word)
            continue;
        if (!g_ascii_string_to_unsigned(*word, 10, 1, KILN_MAX_SPEED, &speed, NULL)) {
            g_set_error(error, KILN_ERROR, KILN_ERROR_INVALID,
                        _("“%s” is not a speed from 1 to %d"), *word, KILN_MAX_SPEED);
            return false;
        }
        if (parsed.count == KILN_MAX_SPEEDS) {
            g_set_error(error, KILN_ERROR, KILN_ERROR_LIMIT, _("A groove has at most %d speeds"),
                        KILN_MAX_SPEEDS);
            return false;
        }
        parsed.speeds[parsed.count++] = (uint16_t)speed;
    }
    if (parsed.count == 0) {
        g_set_error_literal(error, KILN_ERROR, KILN_ERROR_INVALID, _("Give at least one speed"));
        return false;
    }
    *groove = parsed;
    return true;
}
