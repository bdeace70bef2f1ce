/* Where rows, channels and columns lie in the pattern editor, and which lies at a point. */
#include "ui/pattern/view-private.h"

#include "core/edit/pattern/entry.h"
#include "ui/scope/trace.h"

#include <math.h>

enum { ROW_NUMBER_DIGITS = 3, LABEL_CHARACTERS = 12, HEADER_PADDING = 12, SCOPE_HEIGHT = 26 };

static int32_t column_gap(const KilnPatternView *self)
{
    return (self->inks.char_width + 2) / 2;
}

static int32_t column_width(const KilnPatternView *self, uint32_t channel, uint32_t column)
{
    if (kiln_column_takes_letter(kiln_session_get_song(self->session), column))
        return self->inks.char_width;
    return (column == KILN_COLUMN_NOTE ? MAX(self->layout.raw_digits[channel], 3) : 2) *
           self->inks.char_width;
}

int32_t kiln_pattern_column_x(const KilnPatternView *self, uint32_t channel, uint32_t column)
{
    const uint32_t columns = self->layout.columns[channel];
    int32_t x = column_gap(self) + 2;

    for (uint32_t before = 0; before < column && columns >> before; before++)
        if (columns >> before & 1)
            x += column_width(self, channel, before) +
                 (kiln_column_kind(before) == KILN_KIND_CODE ? 0 : column_gap(self));
    return x;
}

uint32_t kiln_pattern_drawn_columns(const KilnPatternView *self, uint32_t channel)
{
    const KilnSong *song = kiln_session_get_song(self->session);
    const KilnCursor cursor = kiln_session_get_cursor(self->session);
    const uint32_t shown = kiln_shown_columns(song, cursor.subsong, channel);

    return channel == cursor.channel && !(shown >> cursor.column & 1)
               ? kiln_grid_columns(song, cursor.subsong, channel)
               : shown;
}

static bool has_raw_pitch(const KilnTrack *track)
{
    for (uint32_t index = 0; index < kiln_count(track->patterns); index++)
        for (uint32_t row = 0; track->patterns[index] && row < track->patterns[index]->row_count;
             row++)
            if (track->patterns[index]->rows[row].values[KILN_COLUMN_NOTE] == KILN_NOTE_RAW)
                return true;
    return false;
}

static bool has_named_pattern(const KilnTrack *track)
{
    for (uint32_t index = 0; index < kiln_count(track->patterns); index++)
        if (track->patterns[index] && *track->patterns[index]->name)
            return true;
    return false;
}

/* Only the tracks that have changed are searched for raw pitches. */
static void survey_tracks(KilnPatternLayout *layout, const KilnSong *song, uint32_t subsong)
{
    const bool alike =
        layout->song && layout->song->chips == song->chips && layout->subsong == subsong;

    layout->named = false;
    for (uint32_t channel = 0; channel < layout->channels; channel++) {
        const KilnTrack *track = song->subsongs[subsong]->tracks[channel];
        uint8_t *digits = &layout->raw_digits[channel];

        layout->named |= has_named_pattern(track);
        if (alike && layout->song->subsongs[subsong]->tracks[channel] == track)
            continue;
        if (!has_raw_pitch(track))
            *digits = 0;
        else if (!alike || !*digits)
            *digits = (uint8_t)kiln_raw_pitch_digits(song, channel);
    }
    KILN_TAKE(&layout->song, layout->channels ? KILN_REF(song) : NULL);
    layout->subsong = subsong;
}

void kiln_pattern_layout_update(KilnPatternView *self)
{
    const KilnSong *song = kiln_session_get_song(self->session);
    const int32_t label_room =
        kiln_dialect(song->dialect)->separate_orders ? LABEL_CHARACTERS * self->inks.char_width : 0;
    KilnPatternLayout *layout = &self->layout;

    layout->channels = song->subsongs && self->inks.font ? kiln_song_channel_count(song) : 0;
    survey_tracks(layout, song, kiln_session_get_cursor(self->session).subsong);
    layout->gutter = (ROW_NUMBER_DIGITS + 2) * self->inks.char_width;
    layout->title = self->inks.line_height + HEADER_PADDING;
    layout->scope = kiln_channel_scopes_are_shown(GTK_WIDGET(self)) ? SCOPE_HEIGHT : 0;
    layout->header = layout->title + layout->scope + (layout->named ? self->inks.line_height : 0);
    for (uint32_t channel = 0; channel < layout->channels; channel++) {
        layout->columns[channel] = kiln_pattern_drawn_columns(self, channel);
        layout->edges[channel + 1] = layout->edges[channel];
        if (layout->columns[channel])
            layout->edges[channel + 1] +=
                kiln_pattern_column_x(self, channel, KILN_COLUMNS) + label_room + 2;
    }
}

int32_t kiln_pattern_channel_x(const KilnPatternView *self, uint32_t channel)
{
    return self->layout.gutter + self->layout.edges[channel] -
           (int32_t)gtk_adjustment_get_value(self->across);
}

int32_t kiln_pattern_row_y(const KilnPatternView *self, double row)
{
    const int32_t height = self->inks.line_height;
    const int32_t middle = (self->layout.header + self->layout.height - height) / 2;

    return middle + (int32_t)(lround(row * height) - lround(self->centre * height));
}

/* A column that is not drawn is stood in for by the last that is. */
KilnBox kiln_pattern_spot_box(const KilnPatternView *self, KilnCursor spot)
{
    const uint32_t columns = self->layout.columns[spot.channel];
    const uint32_t column = MIN(spot.column, g_bit_storage(columns) - 1);
    KilnBox box = { kiln_pattern_channel_x(self, spot.channel), kiln_pattern_row_y(self, spot.row),
                    0, self->inks.line_height };

    if (columns) {
        box.x += kiln_pattern_column_x(self, spot.channel, column) - 2;
        box.width = column_width(self, spot.channel, column) + 4;
    }
    return box;
}

graphene_rect_t kiln_pattern_view_get_spot_bounds(KilnPatternView *self, KilnCursor spot)
{
    return kiln_box_rect(kiln_pattern_spot_box(self, spot));
}

uint32_t kiln_pattern_channel_at(const KilnPatternView *self, double x)
{
    uint32_t channel = 0;

    while (channel + 1 < self->layout.channels && x >= kiln_pattern_channel_x(self, channel + 1))
        channel++;
    while (channel > 0 && !self->layout.columns[channel])
        channel--;
    while (channel + 1 < self->layout.channels && !self->layout.columns[channel])
        channel++;
    return channel;
}

KilnCursor kiln_pattern_spot_at(const KilnPatternView *self, double x, double y)
{
    const KilnSong *song = kiln_session_get_song(self->session);
    const double row = (y - kiln_pattern_row_y(self, 0)) / self->inks.line_height;
    KilnCursor spot = {
        .subsong = kiln_session_get_cursor(self->session).subsong,
        .row = (uint32_t)MAX(row, 0),
        .channel = kiln_pattern_channel_at(self, x),
    };
    const uint32_t columns = self->layout.columns[spot.channel];

    x -= kiln_pattern_channel_x(self, spot.channel);
    for (uint32_t column = 1; columns >> column; column++)
        if (columns >> column & 1 && x >= kiln_pattern_column_x(self, spot.channel, column) - 1)
            spot.column = column;
    return kiln_grid_clamp(song, spot);
}
