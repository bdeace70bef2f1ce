/* Draws the rows of the pattern editor, back to front. */
#include "ui/pattern/view-private.h"

#include "core/edit/pattern/describe.h"
#include "core/edit/pattern/entry.h"

/* What one frame shows. */
typedef struct {
    KilnPatternView *view;
    GtkSnapshot *snapshot;
    const KilnInks *inks;
    const KilnSong *song;
    KilnCursor cursor;
    uint32_t first_row, end_row, first_channel, end_channel;
    int32_t right;      /* where the last channel ends */
    double cursor_line; /* the row at which the cursor is drawn */
} Frame;

static KilnInk effect_ink(const KilnSong *song, uint32_t channel, const KilnCell *cell,
                          uint32_t index)
{
    const int32_t code = kiln_cell_get(cell, KILN_COLUMN_CODE(index));

    if (code == KILN_EMPTY)
        return KILN_INK_NUMBER;

    const KilnEffect *effect = kiln_song_effect(song, channel, (uint8_t)code);

    if (effect)
        return KILN_INK_EFFECT +
               kiln_effect_by_value(effect, cell->values[KILN_COLUMN_VALUE(index)])->kind;
    return kiln_knows_all_effects(song, channel) ? KILN_INK_MISSING
                                                 : KILN_INK_EFFECT + KILN_EFFECT_CHIP;
}

static KilnInk column_ink(const KilnSong *song, uint32_t channel, const KilnCell *cell,
                          uint32_t column)
{
    static const KilnInk fits[] = {
        [KILN_FIT_GOOD] = KILN_INK_INSTRUMENT,
        [KILN_FIT_WRONG_TYPE] = KILN_INK_WRONG,
        [KILN_FIT_MISSING] = KILN_INK_MISSING,
    };
    const uint8_t value = cell->values[column];

    if (column == KILN_COLUMN_INSTRUMENT)
        return fits[kiln_instrument_fit(song, channel, value)];
    if (column == KILN_COLUMN_VOLUME)
        return KILN_INK_VOLUME;
    return effect_ink(song, channel, cell, (column - KILN_COLUMN_EFFECTS) / 2);
}

/* Where channels have separate orders, the first row of each pattern says which it is. */
static void put_label(const Frame *frame, KilnLine *line, uint32_t channel, const KilnPlace *place)
{
    char text[24];
    const int32_t length =
        g_snprintf(text, sizeof text, place->kind == KILN_PLACE_REPEAT ? "LOOP [%02X]" : "[%02X]",
                   place->pattern);

    kiln_line_put(line, KILN_INK_NUMBER,
                  frame->view->layout.edges[channel + 1] - (length + 1) * frame->inks->char_width,
                  text);
}

static void put_note(const Frame *frame, KilnLine *line, uint32_t channel, int32_t x,
                     const KilnPlace *place)
{
    const int32_t note = kiln_cell_get(place->cell, KILN_COLUMN_NOTE);
    const KilnNoteName name = kiln_spell_note(&frame->view->options, (uint8_t)note);
    char digits[12];

    if (place->forced_off || note == KILN_EMPTY) {
        kiln_line_put(line, KILN_INK_EMPTY, x, place->forced_off ? "OFF" : "...");
    } else if (note == KILN_NOTE_RAW) {
        g_snprintf(digits, sizeof digits, "%08X", place->cell->raw_pitch);
        kiln_line_put(line, KILN_INK_EFFECT + KILN_EFFECT_PITCH, x,
                      digits + 8 - frame->view->layout.raw_digits[channel]);
    } else {
        kiln_line_put(line, note < KILN_NOTES ? KILN_INK_TEXT : KILN_INK_NOTE_END, x, name.text);
    }
}

static void put_cell(const Frame *frame, KilnLine *line, uint32_t channel, uint32_t row)
{
    const KilnPlace place = kiln_grid_place(frame->song, frame->cursor.subsong, channel, row);
    const KilnCell *cell = place.cell;
    const uint32_t columns = frame->view->layout.columns[channel];

    if (place.kind == KILN_PLACE_NOTHING)
        return;
    if (place.row == 0 && kiln_dialect(frame->song->dialect)->separate_orders)
        put_label(frame, line, channel, &place);
    for (uint32_t column = 0; columns >> column; column++) {
        if (!(columns >> column & 1))
            continue;

        const int32_t value = kiln_cell_get(cell, column);
        const int32_t x = frame->view->layout.edges[channel] +
                          kiln_pattern_column_x(frame->view, channel, column);
        const bool letter = kiln_column_takes_letter(frame->song, column);

        if (column == KILN_COLUMN_NOTE)
            put_note(frame, line, channel, x, &place);
        else if (value == KILN_EMPTY)
            kiln_line_put(line, KILN_INK_EMPTY, x, letter ? "." : "..");
        else if (letter)
            kiln_line_put(line, column_ink(frame->song, channel, cell, column), x,
                          (char[]){ (char)('A' + value), 0 });
        else
            kiln_line_put_hex(line, column_ink(frame->song, channel, cell, column), x,
                              (uint32_t)value);
    }
}

void kiln_pattern_forget_rows(KilnPatternView *self)
{
    for (size_t slot = 0; slot < KILN_CACHED_ROWS; slot++)
        g_clear_pointer(&self->rows[slot].node, gsk_render_node_unref);
}

static GskRenderNode *row_text(const Frame *frame, uint32_t row)
{
    KilnPatternView *self = frame->view;
    const size_t slot = row % KILN_CACHED_ROWS;
    KilnLine line = { .inks = frame->inks };

    if (self->rows[slot].node && self->rows[slot].row == row)
        return self->rows[slot].node;
    for (uint32_t channel = frame->first_channel; channel < frame->end_channel; channel++)
        put_cell(frame, &line, channel, row);
    g_clear_pointer(&self->rows[slot].node, gsk_render_node_unref);
    self->rows[slot].row = row;
    self->rows[slot].node = kiln_line_finish(&line);
    return self->rows[slot].node;
}

static void fill_row(const Frame *frame, KilnInk ink, double row)
{
    kiln_ink_fill(frame->snapshot, frame->inks, ink,
                  (KilnBox){ 0, kiln_pattern_row_y(frame->view, row), frame->right,
                             frame->inks->line_height });
}

/* The bands behind the rows, and the rows' numbers. */
static void paint_bands(const Frame *frame)
{
    const KilnPatternView *self = frame->view;
    const KilnCursor cursor = frame->cursor;
    const uint32_t order =
        kiln_grid_place(frame->song, cursor.subsong, cursor.channel, cursor.row).order;

    fill_row(frame,
             kiln_session_get_edit_mode(self->session) ? KILN_INK_EDIT_ROW : KILN_INK_CURSOR_ROW,
             frame->cursor_line);
    if (self->playhead >= 0)
        fill_row(frame, KILN_INK_PLAY_ROW, (double)self->playhead);
    for (uint32_t row = frame->first_row; row < frame->end_row; row++) {
        const KilnPlace place = kiln_grid_place(frame->song, cursor.subsong, cursor.channel, row);
        const KilnAccent accent = kiln_grid_accent(frame->song, cursor.subsong, row);
        const KilnInk number_ink = row == cursor.row ? KILN_INK_TEXT : KILN_INK_NUMBER;
        KilnLine line = { .inks = frame->inks };
        char number[12];

        if (accent != KILN_ACCENT_NONE)
            fill_row(frame, accent == KILN_ACCENT_BAR ? KILN_INK_BAR : KILN_INK_BEAT, row);
        g_snprintf(number, sizeof number, "%3u", place.row);
        kiln_line_put(&line, place.order == order ? number_ink : KILN_INK_EMPTY,
                      frame->inks->char_width, number);
        kiln_line_draw(&line, frame->snapshot, kiln_pattern_row_y(self, row));
    }
}

/* Keeps a tall box near the view, where its coordinates are small. */
static KilnBox between(const Frame *frame, int32_t left, int32_t right, int32_t top, int32_t bottom)
{
    top = MAX(top, 0);
    return (KilnBox){ left, top, right - left, MIN(bottom, frame->view->layout.height) - top };
}

static KilnBox block_box(const Frame *frame, KilnSelection block)
{
    const KilnBox first = kiln_pattern_spot_box(frame->view, block.first);
    const KilnBox last = kiln_pattern_spot_box(frame->view, block.last);

    return between(frame, first.x, last.x + last.width, first.y, last.y + last.height);
}

/* While it is dragged, an outline shows where it would go. */
static void paint_selection(const Frame *frame)
{
    const KilnPatternDrag *drag = &frame->view->drag;
    KilnSelection block = kiln_pattern_view_get_selection(frame->view);

    kiln_ink_fill(frame->snapshot, frame->inks, KILN_INK_SELECTION, block_box(frame, block));
    if (!drag->rows && !drag->channels)
        return;
    for (size_t i = 0; i < 2; i++) {
        KilnCursor *corner = i ? &block.last : &block.first;

        *corner = kiln_cursor_move_channels(
            frame->song, kiln_cursor_move_rows(frame->song, *corner, drag->rows), drag->channels);
    }
    if (block_box(frame, block).height > 0)
        kiln_ink_cursor(frame->snapshot, frame->inks, true, block_box(frame, block));
}

/* Underlined as well as tinted, so that no colour needs to be told from another. */
static void paint_problems(const Frame *frame, uint32_t channel)
{
    const GArray *all = kiln_problem_watch_all(frame->view->problems);
    const uint32_t end = kiln_problems_search(all, channel, frame->end_row);

    for (uint32_t i = kiln_problems_search(all, channel, frame->first_row); i < end; i++) {
        const KilnCursor spot = g_array_index(all, KilnProblem, i).spot;
        const KilnBox box = kiln_pattern_spot_box(frame->view, spot);

        if (spot.subsong != frame->cursor.subsong)
            return;
        kiln_ink_tint(frame->snapshot, frame->inks, KILN_INK_MISSING, 0.12F, box);
        kiln_ink_fill(frame->snapshot, frame->inks, KILN_INK_MISSING,
                      (KilnBox){ box.x + 1, box.y + box.height - 2, box.width - 2, 1 });
    }
}

/* Dims the channel's other orders, or all of it while it is muted, and rules it off. */
static void paint_veil(const Frame *frame, uint32_t channel)
{
    const KilnPatternView *self = frame->view;
    const KilnCursor cursor = frame->cursor;
    const KilnPlace place = kiln_grid_place(frame->song, cursor.subsong, channel, cursor.row);
    const int32_t left = kiln_pattern_channel_x(self, channel);
    const int32_t right = kiln_pattern_channel_x(self, channel + 1);
    const int32_t top = kiln_pattern_row_y(self, frame->first_row);
    const int32_t bottom = kiln_pattern_row_y(self, frame->end_row);
    const int32_t start = kiln_pattern_row_y(self, cursor.row - place.row);
    const int32_t end = kiln_session_is_muted(self->session, channel)
                            ? start
                            : start + (int32_t)place.row_count * frame->inks->line_height;

    kiln_ink_fill(frame->snapshot, frame->inks, KILN_INK_VEIL,
                  between(frame, left, right, top, start));
    kiln_ink_fill(frame->snapshot, frame->inks, KILN_INK_VEIL,
                  between(frame, left, right, end, bottom));
    kiln_ink_fill(frame->snapshot, frame->inks, KILN_INK_RULE,
                  between(frame, right - 1, right, 0, self->layout.height));
}

static void paint_cursor(const Frame *frame)
{
    KilnBox box = kiln_pattern_spot_box(frame->view, frame->cursor);

    box.y = kiln_pattern_row_y(frame->view, frame->cursor_line);
    kiln_ink_cursor(frame->snapshot, frame->inks, gtk_widget_has_focus(GTK_WIDGET(frame->view)),
                    box);
    if ((frame->cursor.digit || frame->view->raw_digits) &&
        frame->cursor.row == frame->view->typed_row)
        kiln_ink_fill(frame->snapshot, frame->inks, KILN_INK_CURSOR,
                      (KilnBox){ box.x, box.y + box.height - 3, box.width, 2 });
}

static void paint_channels(const Frame *frame)
{
    KilnPatternView *self = frame->view;

    if (self->cached_first != frame->first_channel || self->cached_end != frame->end_channel)
        kiln_pattern_forget_rows(self);
    self->cached_first = frame->first_channel;
    self->cached_end = frame->end_channel;
    if (self->selected)
        paint_selection(frame);
    for (uint32_t row = frame->first_row; row < frame->end_row; row++)
        kiln_ink_place(frame->snapshot, row_text(frame, row), kiln_pattern_channel_x(self, 0),
                       kiln_pattern_row_y(self, row));
    for (uint32_t channel = frame->first_channel; channel < frame->end_channel; channel++) {
        if (self->layout.columns[channel]) {
            paint_problems(frame, channel);
            paint_veil(frame, channel);
        }
    }
    paint_cursor(frame);
}

static void push_clip(const Frame *frame, int32_t left)
{
    const KilnPatternLayout *layout = &frame->view->layout;
    const graphene_rect_t area =
        kiln_box_rect((KilnBox){ left, layout->header, MAX(layout->width - left, 0),
                                 MAX(layout->height - layout->header, 0) });

    gtk_snapshot_push_clip(frame->snapshot, &area);
}

void kiln_pattern_paint(KilnPatternView *self, GtkSnapshot *snapshot)
{
    const KilnPatternLayout *layout = &self->layout;
    const KilnCursor first = kiln_pattern_spot_at(self, layout->gutter, layout->header);
    const KilnCursor last = kiln_pattern_spot_at(self, layout->width, layout->height);
    const KilnCursor cursor = kiln_session_get_cursor(self->session);
    const Frame frame = {
        .view = self,
        .snapshot = snapshot,
        .inks = &self->inks,
        .song = kiln_session_get_song(self->session),
        .cursor = cursor,
        .first_row = first.row,
        .end_row = last.row + 1,
        .first_channel = first.channel,
        .end_channel = last.channel + 1,
        .right = MIN(kiln_pattern_channel_x(self, layout->channels), layout->width),
        /* While following, the cursor stands still and the rows glide past it. */
        .cursor_line =
            kiln_follows_playback(self->session) && !self->drag.active ? self->centre : cursor.row,
    };

    push_clip(&frame, 0);
    kiln_ink_fill(snapshot, &self->inks, KILN_INK_BACKGROUND,
                  (KilnBox){ 0, 0, layout->width, layout->height });
    paint_bands(&frame);
    kiln_ink_fill(snapshot, &self->inks, KILN_INK_RULE,
                  (KilnBox){ layout->gutter - 1, 0, 1, layout->height });
    gtk_snapshot_pop(snapshot);
    push_clip(&frame, layout->gutter);
    paint_channels(&frame);
    gtk_snapshot_pop(snapshot);
}
