/* Where rows, channels and columns lie in the pattern editor, and which lies at a point. */
#include "ui/pattern/view-private.h"

#include "core/edit/entry.h"

#include <math.h>

enum { ROW_NUMBER_DIGITS = 3, LABEL_CHARACTERS = 12, HEADER_PADDING = 12 };

static int32_t column_gap(const KilnPatternView *self)
{
    return (self->inks.char_width + 2) / 2;
}

static int32_t column_width(const KilnPatternView *self, uint32_t column)
{
    if (kiln_column_takes_letter(kiln_session_get_song(self->session), column))
        return self->inks.char_width;
    return (column == KILN_COLUMN_NOTE ? 3 : 2) * self->inks.char_width;
}

int32_t kiln_pattern_column_x(const KilnPatternView *self, uint32_t columns, uint32_t column)
{
    int32_t x = column_gap(self) + 2;

    for (uint32_t before = 0; before < column; before++) {
        const bool code = before >= KILN_COLUMN_EFFECTS && (before - KILN_COLUMN_EFFECTS) % 2 == 0;

        if (columns >> before & 1)
            x += column_width(self, before) + (code ? 0 : column_gap(self));
    }
    return x;
}

void kiln_pattern_layout_update(KilnPatternView *self)
{
    const KilnSong *song = kiln_session_get_song(self->session);
    const uint32_t subsong = kiln_session_get_cursor(self->session).subsong;
    const int32_t label_room =
        kiln_dialect(song->dialect)->separate_orders ? LABEL_CHARACTERS * self->inks.char_width : 0;
    KilnPatternLayout *layout = &self->layout;

    layout->gutter = (ROW_NUMBER_DIGITS + 2) * self->inks.char_width;
    layout->header = self->inks.line_height + HEADER_PADDING;
    layout->channels = song->subsongs && self->inks.font ? kiln_song_channel_count(song) : 0;
    for (uint32_t channel = 0; channel < layout->channels; channel++) {
        const uint32_t columns = kiln_grid_columns(song, subsong, channel);

        layout->edges[channel + 1] = layout->edges[channel] +
                                     kiln_pattern_column_x(self, columns, KILN_COLUMNS) +
                                     label_room + 2;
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

KilnBox kiln_pattern_spot_box(const KilnPatternView *self, KilnCursor spot)
{
    const uint32_t columns =
        kiln_grid_columns(kiln_session_get_song(self->session), spot.subsong, spot.channel);
    const int32_t x = kiln_pattern_channel_x(self, spot.channel) +
                      kiln_pattern_column_x(self, columns, spot.column);

    return (KilnBox){ x - 2, kiln_pattern_row_y(self, spot.row),
                      column_width(self, spot.column) + 4, self->inks.line_height };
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
    const uint32_t columns = kiln_grid_columns(song, spot.subsong, spot.channel);

    x -= kiln_pattern_channel_x(self, spot.channel);
    for (uint32_t column = 1; columns >> column; column++)
        if (columns >> column & 1 && x >= kiln_pattern_column_x(self, columns, column) - 1)
            spot.column = column;
    return kiln_grid_clamp(song, spot);
}
