/* Draws the piano roll, back to front. */
#include "ui/roll/roll-private.h"

#include "core/base/i18n.h"
#include "core/edit/pattern/selection.h"
#include "core/edit/pattern/strike.h"
#include "ui/pattern/problem-watch.h"

enum { BLACK_KEY_WIDTH = 22 };
enum { NOTE_C = 0, NOTE_F = 5 }; /* semitones above C */

/* What one frame shows. */
typedef struct {
    KilnRoll *roll;
    GtkSnapshot *snapshot;
    const KilnInks *inks;
    const KilnSong *song;
    KilnCursor cursor;
    KilnBox field;
    uint32_t first_row, end_row;
    int32_t lowest, highest;
    int32_t right; /* where the song ends, or else the field */
} Frame;

/* C and F, which a line must part from the key below. */
static bool follows_white_key(int32_t pitch)
{
    return pitch % 12 == NOTE_C || pitch % 12 == NOTE_F;
}

static void fill(const Frame *frame, KilnInk ink, KilnBox box)
{
    kiln_ink_fill(frame->snapshot, frame->inks, ink, box);
}

static void clip(const Frame *frame, KilnBox box)
{
    const graphene_rect_t area = kiln_box_rect(box);

    gtk_snapshot_push_clip(frame->snapshot, &area);
}

static void put_text(const Frame *frame, KilnInk ink, KilnBox box, const char *text)
{
    KilnLine line = { .inks = frame->inks };

    kiln_line_put(&line, ink, box.x, text);
    kiln_line_draw(&line, frame->snapshot, box.y + (box.height - frame->inks->line_height) / 2);
}

static void paint_keys_behind(const Frame *frame)
{
    const KilnLimits limits =
        kiln_column_limits(frame->song, frame->cursor.channel, KILN_COLUMN_NOTE);

    for (int32_t pitch = frame->lowest; pitch <= frame->highest; pitch++) {
        KilnBox band = { frame->field.x, kiln_roll_y(frame->roll, pitch),
                         frame->right - frame->field.x, frame->roll->key_height };

        if (pitch < limits.lowest || pitch > limits.highest)
            fill(frame, KILN_INK_RULE, band);
        else if (kiln_note_is_black((uint32_t)pitch))
            fill(frame, KILN_INK_BEAT, band);
        band.y += band.height - 1;
        band.height = 1;
        if (follows_white_key(pitch))
            fill(frame, pitch % 12 == NOTE_C ? KILN_INK_RULE : KILN_INK_BEAT, band);
    }
}

/* The ruler's numbers, and a line at each row down through the field and the lane. */
static void paint_time(const Frame *frame)
{
    const KilnRoll *self = frame->roll;
    const int32_t bottom = self->lane.y + self->lane.height, character = frame->inks->char_width;
    int32_t free_from = INT32_MIN;

    for (uint32_t row = frame->first_row; row < frame->end_row; row++) {
        const KilnPlace place =
            kiln_grid_place(frame->song, frame->cursor.subsong, frame->cursor.channel, row);
        const KilnAccent accent = kiln_grid_accent(frame->song, frame->cursor.subsong, row);
        const int32_t x = kiln_roll_x(self, row), top = place.row ? frame->field.y : 0;
        char text[16];

        if (!place.row || accent || self->row_width >= character)
            fill(frame,
                 !place.row                  ? KILN_INK_NUMBER
                 : accent == KILN_ACCENT_BAR ? KILN_INK_EMPTY
                 : accent                    ? KILN_INK_RULE
                                             : KILN_INK_BEAT,
                 (KilnBox){ x, top, 1, bottom - top });

        const int32_t length = place.row ? g_snprintf(text, sizeof text, "%u", place.row)
                                         : g_snprintf(text, sizeof text, "[%02X]", place.order);
        const int32_t end = x + (length + 1) * character;

        if (!place.row || (accent && x >= free_from &&
                           end <= kiln_roll_x(self, row + place.row_count - place.row))) {
            put_text(frame, place.row ? KILN_INK_NUMBER : KILN_INK_TEXT,
                     (KilnBox){ x + 3, .height = frame->field.y }, text);
            free_from = end;
        }
    }
}

static const GArray *notes_of(const Frame *frame, uint32_t channel)
{
    KilnRoll *self = frame->roll;
    const KilnCursor from = { frame->cursor.subsong, frame->first_row, .channel = channel };

    if (!self->notes[channel])
        self->notes[channel] = kiln_notes_in(frame->song, from, frame->end_row - frame->first_row);
    return self->notes[channel];
}

/* A long note is cut off a little outside the field, where its coordinates are small. */
static KilnBox note_box(const Frame *frame, const KilnNote *note)
{
    const int32_t left = MAX(kiln_roll_x(frame->roll, note->row), 0);
    const int32_t right = MIN(kiln_roll_x(frame->roll, note->row + note->rows), frame->right + 4);

    return (KilnBox){ left + 1, kiln_roll_y(frame->roll, note->pitch), MAX(right - left - 1, 1),
                      frame->roll->key_height };
}

static void paint_label(const Frame *frame, const KilnNote *note, KilnBox box)
{
    const KilnNoteName name = kiln_spell_note(&frame->roll->options, note->pitch);

    box.width -= MAX(frame->field.x - box.x, 0);
    box.x = MAX(box.x, frame->field.x) + 3;
    if (box.width >= 3 * frame->inks->char_width + 6)
        put_text(frame, KILN_INK_TEXT, box, name.text);
}

static void paint_notes(const Frame *frame, uint32_t channel)
{
    KilnRoll *self = frame->roll;
    const GArray *notes = notes_of(frame, channel);
    const bool own = channel == frame->cursor.channel;
    const GdkRGBA edge =
        kiln_channel_colour(frame->inks, frame->song, frame->cursor.subsong, channel);

    for (guint i = 0; i < notes->len; i++) {
        const KilnNote *note = &g_array_index(notes, KilnNote, i);
        const bool chosen = own && frame->cursor.row - note->row < note->rows;
        KilnBox box = note_box(frame, note);
        GdkRGBA body = edge;

        if (note->pitch < frame->lowest || note->pitch > frame->highest)
            continue;
        body.alpha = chosen ? 0.7F : own ? 0.45F : 0.2F;
        if (!own) {
            box.y += 2;
            box.height -= 4;
        }

        const graphene_rect_t area = kiln_box_rect(box);

        if (own)
            fill(frame, KILN_INK_BACKGROUND, box);
        gtk_snapshot_append_color(frame->snapshot, &body, &area);
        if (!own)
            continue;
        kiln_ink_outline(
            frame->snapshot,
            kiln_problem_watch_columns(kiln_problem_watch_of(self->session), channel, note->row)
                ? &frame->inks->colours[KILN_INK_MISSING]
                : &edge,
            box, 2);
        paint_label(frame, note, box);
    }
}

/* A note that sets no volume keeps the one before, and has a faint stem as tall as the lane. */
static void paint_lane(const Frame *frame)
{
    const KilnRoll *self = frame->roll;
    const int32_t top = kiln_volume_maximum(frame->song, frame->cursor.channel);
    const int32_t room = self->lane.height - KILN_ROLL_LANE_MARGIN,
                  bottom = self->lane.y + self->lane.height;

    for (uint32_t row = frame->first_row; top && row < frame->end_row; row++) {
        const KilnCell *cell =
            kiln_grid_place(frame->song, frame->cursor.subsong, frame->cursor.channel, row).cell;
        const int32_t volume = kiln_cell_volume(frame->song, cell);
        const int32_t height = volume < 0 ? room : MAX(MIN(volume, top) * room / top, 2);
        const KilnBox bar = { kiln_roll_x(self, row) + 1, bottom - height,
                              MAX(self->row_width - 2, 1), height };

        if (volume >= 0) {
            kiln_ink_tint(frame->snapshot, frame->inks, KILN_INK_VOLUME, 0.45F, bar);
            fill(frame, KILN_INK_VOLUME, (KilnBox){ bar.x, bar.y, bar.width, 2 });
        } else if ((uint32_t)kiln_cell_get(cell, KILN_COLUMN_NOTE) < KILN_NOTES) {
            fill(frame, KILN_INK_EMPTY, (KilnBox){ bar.x, bar.y, 2, bar.height });
        }
    }
}

static void paint_keyboard(const Frame *frame)
{
    KilnRoll *self = frame->roll;

    clip(frame, (KilnBox){ 0, frame->field.y, frame->field.x, frame->field.height });
    fill(frame, KILN_INK_WHITE_KEY,
         (KilnBox){ 0, frame->field.y, frame->field.x, frame->field.height });
    for (int32_t pitch = frame->lowest; pitch <= frame->highest; pitch++) {
        const KilnBox key = { 0, kiln_roll_y(self, pitch), frame->field.x, self->key_height };
        const bool black = kiln_note_is_black((uint32_t)pitch);
        const KilnNoteName name = kiln_spell_note(&self->options, (uint8_t)pitch);

        if (black || follows_white_key(pitch))
            kiln_ink_tint(
                frame->snapshot, frame->inks, KILN_INK_BLACK_KEY, 0.3F,
                (KilnBox){ 0, key.y + (black ? key.height / 2 : key.height - 1), key.width, 1 });
        if (black)
            fill(frame, KILN_INK_BLACK_KEY,
                 (KilnBox){ 0, key.y + 1, BLACK_KEY_WIDTH, key.height - 2 });
        if (pitch == self->pitch || kiln_session_is_key_down(self->session, (uint8_t)pitch))
            kiln_ink_tint(frame->snapshot, frame->inks, KILN_INK_CURSOR, 0.45F, key);
        if (pitch % 12 == NOTE_C)
            put_text(frame, KILN_INK_BLACK_KEY,
                     (KilnBox){ key.width - 3 * frame->inks->char_width - 2, key.y, 0, key.height },
                     name.text);
    }
    gtk_snapshot_pop(frame->snapshot);
}

static void paint_field(const Frame *frame)
{
    KilnRoll *self = frame->roll;
    const KilnCursor cursor = frame->cursor;

    clip(frame, frame->field);
    paint_keys_behind(frame);
    for (uint32_t channel = 0; self->ghosts && channel < kiln_song_channel_count(frame->song);
         channel++)
        if (channel != cursor.channel && !kiln_session_is_muted(self->session, channel) &&
            kiln_channel_is_shown(frame->song, cursor.subsong, channel))
            paint_notes(frame, channel);
    paint_notes(frame, cursor.channel);
    kiln_ink_cursor(frame->snapshot, frame->inks, gtk_widget_has_focus(GTK_WIDGET(self)),
                    (KilnBox){ kiln_roll_x(self, cursor.row), kiln_roll_y(self, self->pitch),
                               self->row_width + 1, self->key_height });
    gtk_snapshot_pop(frame->snapshot);
}

void kiln_roll_paint(KilnRoll *self, GtkSnapshot *snapshot)
{
    const KilnBox field = self->field, lane = self->lane;
    const KilnAudioStatus *playhead = kiln_session_get_playhead(self->session);
    const int32_t width = gtk_widget_get_width(GTK_WIDGET(self)), bottom = lane.y + lane.height;
    const uint32_t end_row = kiln_roll_row_at(self, field.x + field.width) + 1;
    const Frame frame = {
        self,
        snapshot,
        &self->inks,
        kiln_session_get_song(self->session),
        kiln_session_get_cursor(self->session),
        field,
        kiln_roll_row_at(self, field.x),
        end_row,
        kiln_roll_pitch_at(self, field.y + field.height),
        kiln_roll_pitch_at(self, field.y),
        MIN(kiln_roll_x(self, end_row), field.x + field.width),
    };

    if (self->notes_row != frame.first_row || self->notes_rows != end_row - frame.first_row)
        kiln_roll_forget_notes(self);
    self->notes_row = frame.first_row;
    self->notes_rows = end_row - frame.first_row;

    fill(&frame, KILN_INK_BACKGROUND, (KilnBox){ 0, 0, width, bottom });
    fill(&frame, KILN_INK_HEADER, (KilnBox){ 0, 0, width, field.y });
    fill(&frame, KILN_INK_HEADER, (KilnBox){ 0, lane.y, width, lane.height });
    clip(&frame, (KilnBox){ field.x, 0, field.width, bottom });
    fill(&frame,
         kiln_session_get_edit_mode(self->session) ? KILN_INK_EDIT_ROW : KILN_INK_CURSOR_ROW,
         (KilnBox){ kiln_roll_x(self, frame.cursor.row), 0, self->row_width, bottom });
    paint_time(&frame);
    paint_field(&frame);
    paint_lane(&frame);
    if (playhead->playing)
        fill(&frame, KILN_INK_VOLUME,
             (KilnBox){ kiln_roll_x(self, playhead->row + (double)playhead->row_fraction), 0, 2,
                        bottom });
    gtk_snapshot_pop(snapshot);
    paint_keyboard(&frame);
    fill(&frame, KILN_INK_RULE, (KilnBox){ 0, field.y - 1, width, 1 });
    fill(&frame, KILN_INK_RULE, (KilnBox){ 0, lane.y, width, 1 });
    if (lane.height)
        kiln_ink_words(snapshot, GTK_WIDGET(self), &self->inks, KILN_INK_NUMBER, _("Vol"),
                       (KilnBox){ 6, lane.y + KILN_ROLL_LANE_MARGIN, field.x - 8, lane.height });
}
