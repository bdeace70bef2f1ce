#include "core/edit/pattern/strike.h"

#include "core/catalog/funktracker.h"
#include "core/edit/pattern/describe.h"
#include "core/edit/pattern/entry.h"
#include "core/edit/pattern/selection.h"
#include "core/play/preview-status.h"

#include <math.h>

static bool has_volume_command(const KilnSong *song)
{
    return song->dialect == KILN_DIALECT_FUNKTRACKER;
}

uint8_t kiln_volume_maximum(const KilnSong *song, uint32_t channel)
{
    if (kiln_dialect(song->dialect)->has_volume_column)
        return kiln_column_maximum(song, channel, KILN_COLUMN_VOLUME);
    return has_volume_command(song) ? UINT8_MAX : 0;
}

int32_t kiln_cell_volume(const KilnSong *song, const KilnCell *cell)
{
    if (has_volume_command(song) && kiln_cell_get(cell, KILN_COLUMN_CODE(0)) == KILN_FNK_VOLUME)
        return cell->values[KILN_COLUMN_VALUE(0)];
    return kiln_cell_get(cell, KILN_COLUMN_VOLUME);
}

bool kiln_cell_set_volume(const KilnSong *song, KilnCell *cell, int32_t volume)
{
    const int32_t code = kiln_cell_get(cell, KILN_COLUMN_CODE(0));

    if (kiln_dialect(song->dialect)->has_volume_column) {
        kiln_cell_set(cell, KILN_COLUMN_VOLUME, volume);
        return true;
    }
    if (!has_volume_command(song) || (code != KILN_EMPTY && code != KILN_FNK_VOLUME))
        return volume == KILN_EMPTY;
    kiln_cell_set(cell, KILN_COLUMN_CODE(0), volume == KILN_EMPTY ? KILN_EMPTY : KILN_FNK_VOLUME);
    kiln_cell_set(cell, KILN_COLUMN_VALUE(0), volume);
    return true;
}

int32_t kiln_velocity_volume(const KilnSong *song, uint32_t channel, uint8_t velocity)
{
    const KilnChannelKind kind = kiln_song_channel(song, channel).group->kind;
    const int32_t top = kiln_volume_maximum(song, channel);
    const double share = (double)CLAMP(velocity, 1, KILN_FULL_VELOCITY) / KILN_FULL_VELOCITY;

    if (kind != KILN_CHANNEL_FM && kind != KILN_CHANNEL_OPERATOR)
        return (int32_t)ceil(share * top);
    /* An FM channel counts in steps of 0.75 dB or, where it has few, of 3 dB. */
    return MAX(top + (int32_t)lround(20 * log10(share) / (top > 15 ? 0.75 : 3)), 0);
}

const KilnSong *kiln_edit_strike(const KilnSong *song, KilnCursor spot, KilnStrike strike,
                                 GError **error)
{
    KilnCell cell = *kiln_grid_place(song, spot.subsong, spot.channel, spot.row).cell;
    const bool has_effects =
        kiln_grid_columns(song, spot.subsong, spot.channel) >> KILN_COLUMN_EFFECTS;
    const int32_t volume =
        strike.velocity ? kiln_velocity_volume(song, spot.channel, strike.velocity) : strike.volume;

    /* Where a silence is a volume of 0, a note must not inherit that. */
    if (has_volume_command(song) && kiln_cell_volume(song, &cell) == 0)
        kiln_cell_set_volume(song, &cell, KILN_EMPTY);
    kiln_cell_enter_note(song, &cell, strike.note, strike.instrument);
    if (strike.note < KILN_NOTES) {
        if (has_effects && strike.code != KILN_EMPTY)
            kiln_cell_set(&cell, KILN_COLUMN_CODE(0), strike.code);
        if (has_effects && strike.value != KILN_EMPTY)
            kiln_cell_set(&cell, KILN_COLUMN_VALUE(0), strike.value);
        if (volume != KILN_EMPTY)
            kiln_cell_set_volume(song, &cell, MIN(volume, kiln_volume_maximum(song, spot.channel)));
    }
    return kiln_edit_cell(song, spot, &cell, error);
}

int32_t kiln_chord_channel(const KilnSong *song, KilnCursor cursor, const KilnChord *chord,
                           int32_t instrument)
{
    const uint32_t count = kiln_song_channel_count(song);
    const KilnChannelGroup *own = kiln_song_channel(song, cursor.channel).group;
    const bool at_home =
        instrument == KILN_EMPTY ||
        kiln_instrument_fit(song, cursor.channel, (uint32_t)instrument) != KILN_FIT_WRONG_TYPE;

    for (uint32_t i = 0; i < count; i++) {
        const uint32_t channel = (cursor.channel + i) % count;
        const KilnChannelGroup *group = kiln_song_channel(song, channel).group;
        const bool suits =
            at_home ? group->kind == own->kind && group->instrument_type == own->instrument_type
                    : kiln_instrument_fit(song, channel, (uint32_t)instrument) == KILN_FIT_GOOD;

        if (!chord->taken[channel] &&
            (i == 0 || (suits && kiln_channel_is_shown(song, cursor.subsong, channel))))
            return (int32_t)channel;
    }
    return KILN_EMPTY;
}
