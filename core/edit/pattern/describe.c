#include "core/edit/pattern/describe.h"

#include "core/base/i18n.h"
#include "core/edit/rules.h"

KilnFit kiln_instrument_fit(const KilnSong *song, uint32_t channel, uint32_t instrument)
{
    if (instrument >= kiln_count(song->instruments))
        return KILN_FIT_MISSING;

    const KilnChannelGroup *group = kiln_song_channel(song, channel).group;
    const uint16_t type = song->instruments[instrument]->type;
    const bool fits = type == group->instrument_type ||
                      (type == KILN_TYPE_SAMPLE && group->takes_samples) ||
                      (type == KILN_TYPE_OPL && group->instrument_type == KILN_TYPE_OPL_DRUMS);

    return fits ? KILN_FIT_GOOD : KILN_FIT_WRONG_TYPE;
}

bool kiln_knows_all_effects(const KilnSong *song, uint32_t channel)
{
    return kiln_chip_info_is_playable(kiln_song_channel(song, channel).info);
}

static char *describe_note(const KilnCell *cell)
{
    const int32_t note = kiln_cell_get(cell, KILN_COLUMN_NOTE);

    switch (note) {
    case KILN_EMPTY:
        return g_strdup(_("No note"));
    case KILN_NOTE_OFF:
        return g_strdup(_("Note off: stops the note"));
    case KILN_NOTE_RELEASE:
        return g_strdup(_("Note release: releases the envelope and the macros"));
    case KILN_NOTE_MACRO_RELEASE:
        return g_strdup(_("Macro release: releases the macros only"));
    case KILN_NOTE_RAW:
        return g_strdup_printf(_("Raw pitch %X"), cell->raw_pitch);
    default: {
        const KilnNoteName name = kiln_note_name((uint8_t)note);

        return g_strdup_printf(_("Note %s"), name.text);
    }
    }
}

static char *describe_instrument(const KilnSong *song, uint32_t channel, int32_t number)
{
    if (number == KILN_EMPTY)
        return g_strdup(_("No instrument"));

    const KilnFit fit = kiln_instrument_fit(song, channel, (uint32_t)number);

    if (fit == KILN_FIT_MISSING)
        return g_strdup_printf(_("Instrument %02X is missing"), number);

    const char *stored = song->instruments[number]->name;
    g_autofree char *name = *stored ? kiln_text_to_utf8(stored) : g_strdup(_("unnamed"));

    if (fit == KILN_FIT_WRONG_TYPE)
        return g_strdup_printf(_("Instrument %02X: %s (not of this channel’s type)"), number, name);
    return g_strdup_printf(_("Instrument %02X: %s"), number, name);
}

static char *describe_volume(int32_t volume, int32_t maximum)
{
    if (volume == KILN_EMPTY)
        return g_strdup_printf(_("No volume (00 to %02X)"), maximum);
    if (volume > maximum || maximum == 0)
        return g_strdup_printf(_("Volume %02X; this channel’s highest is %02X"), volume, maximum);
    return g_strdup_printf(_("Volume %02X of %02X (%d %%)"), volume, maximum,
                           volume * 100 / maximum);
}

static char *describe_effect(const KilnSong *song, uint32_t channel, int32_t code, int32_t value)
{
    if (code == KILN_EMPTY)
        return g_strdup(_("No effect"));

    const KilnEffect *effect = kiln_song_effect(song, channel, (uint8_t)code);

    if (!effect && !kiln_knows_all_effects(song, channel))
        return g_strdup_printf(_("%02Xxx Unknown effect: Kiln cannot play this chip yet"), code);
    if (!effect)
        return g_strdup_printf(_("%02Xxx Unknown effect on this channel"), code);

    const char *name = _(effect->name);
    /* An effect that spans several codes counts on through them. */
    const int32_t number = (code - effect->code) << 8 | MAX(value, 0);

    if (effect->y)
        return g_strdup_printf("%02Xxy %s: %s %d, %s %d", code, name, _(effect->x), number >> 4,
                               _(effect->y), number & 15);
    if (effect->x)
        return g_strdup_printf("%02Xxx %s: %s %d", code, name, _(effect->x), number);
    return g_strdup_printf("%02Xxx %s", code, name);
}

char *kiln_describe_cell(const KilnSong *song, KilnCursor cursor)
{
    if (!song->subsongs)
        return g_strdup("");
    cursor = kiln_grid_clamp(song, cursor);

    const KilnEditRules *rules = kiln_edit_rules(song);
    char *own = rules->describe ? rules->describe(song, cursor) : NULL;

    if (own)
        return own;

    const KilnCell *cell = kiln_grid_place(song, cursor.subsong, cursor.channel, cursor.row).cell;
    const int32_t value = kiln_cell_get(cell, cursor.column);

    if (cursor.column == KILN_COLUMN_NOTE)
        return describe_note(cell);
    if (cursor.column == KILN_COLUMN_INSTRUMENT)
        return describe_instrument(song, cursor.channel, value);
    if (cursor.column == KILN_COLUMN_VOLUME)
        return describe_volume(value, kiln_song_channel(song, cursor.channel).group->max_volume);

    const uint32_t effect = (cursor.column - KILN_COLUMN_EFFECTS) / 2;

    return describe_effect(song, cursor.channel, kiln_cell_get(cell, KILN_COLUMN_CODE(effect)),
                           kiln_cell_get(cell, KILN_COLUMN_VALUE(effect)));
}
