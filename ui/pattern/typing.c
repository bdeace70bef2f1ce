/* Digits, letters and raw pitches as they are typed into the pattern. */
#include "ui/pattern/view-private.h"

#include "core/base/i18n.h"

static const KilnCell *cell_under(const KilnPatternState *now)
{
    return kiln_grid_place(now->song, now->cursor.subsong, now->cursor.channel, now->cursor.row)
        .cell;
}

/* What a key stands for in the cursor's column, or -1. */
static int32_t digit_of(const KilnPatternState *now, guint keyval, GdkModifierType modifiers)
{
    if (!now->song->subsongs || (now->cursor.column == KILN_COLUMN_NOTE &&
                                 kiln_cell_get(cell_under(now), KILN_COLUMN_NOTE) != KILN_NOTE_RAW))
        return -1;
    if (!kiln_column_takes_letter(now->song, now->cursor.column))
        return kiln_key_digit(keyval, modifiers);

    const int32_t letter = kiln_key_letter(keyval, modifiers);

    return letter <= kiln_column_maximum(now->song, now->cursor.channel, now->cursor.column)
               ? letter
               : -1;
}

bool kiln_pattern_view_wants_digit(KilnPatternView *self, guint keyval)
{
    const KilnPatternState now = kiln_pattern_state(GTK_WIDGET(self));

    return digit_of(&now, keyval, 0) >= 0;
}

static const KilnSong *type_raw(KilnPatternState *now, uint32_t digit)
{
    KilnPatternView *self = now->view;
    KilnCell cell = *cell_under(now);

    cell.raw_pitch = (self->raw_digits ? cell.raw_pitch << 4 : 0) | digit;
    self->raw_digits = (self->raw_digits + 1) % self->layout.raw_digits[now->cursor.channel];
    return kiln_edit_cell(now->song, now->cursor, &cell, &now->error);
}

gboolean kiln_pattern_type(KilnPatternView *self, guint keyval, G_GNUC_UNUSED guint keycode,
                           GdkModifierType modifiers)
{
    static const char *const names[KILN_COLUMN_KINDS] = {
        N_("Enter note"),   N_("Enter instrument"), N_("Enter volume"),
        N_("Enter effect"), N_("Enter effect"),
    };
    KilnPatternState now = kiln_pattern_state(GTK_WIDGET(self));
    const int32_t digit = digit_of(&now, keyval, modifiers),
                  step = kiln_session_get_step(now.session);
    const KilnColumnKind kind = kiln_column_kind(now.cursor.column);
    const uint32_t row = now.cursor.row;
    KilnTyping typing = self->options.typing;

    if (digit < 0 || !kiln_may_type(now.session))
        return FALSE;
    /* Playback may have carried the cursor away from the first digit. */
    if (row != self->typed_row)
        now.cursor.digit = self->raw_digits = 0;
    if (now.cursor.digit == 0 && self->raw_digits == 0)
        kiln_session_seal(now.session);
    self->typed_row = row;
    typing.step =
        (int32_t)(kiln_confine_rows(&self->options, now.song, now.cursor, step).row - row);

    const KilnSong *song =
        kind == KILN_KIND_NOTE
            ? type_raw(&now, (uint32_t)digit)
            : kiln_edit_digit(now.song, &now.cursor, (uint8_t)digit, typing, &now.error);

    if (kind == KILN_KIND_NOTE && self->raw_digits == 0)
        now.cursor.row += (uint32_t)typing.step;
    if (song)
        kiln_session_commit_and_move(now.session, song, _(names[kind]), self, now.cursor);
    else
        kiln_pattern_commit(&now, NULL, NULL);
    kiln_pattern_view_reveal_cursor(self);
    return TRUE;
}

/* The digits begin at C-3, and again every two octaves. */
bool kiln_pattern_view_type_key(KilnPatternView *self, uint8_t note)
{
    static const char digits[2 * 12] = "0123456789abcdef";
    const guint keyval = (guint)digits[note % sizeof digits];

    if (kiln_session_get_cursor(self->session).column == KILN_COLUMN_NOTE)
        return false;
    if (keyval)
        kiln_pattern_type(self, keyval, 0, 0);
    return true;
}

static void toggle_raw(GtkWidget *widget, G_GNUC_UNUSED int32_t amount)
{
    KilnPatternState now = kiln_pattern_state(widget);
    const bool stored = now.song->rules == KILN_RULES_NEWEST;
    const bool was_raw = kiln_cell_get(cell_under(&now), KILN_COLUMN_NOTE) == KILN_NOTE_RAW;
    const KilnSong *song = kiln_edit_toggle_raw(now.song, now.cursor, &now.error);

    now.view->raw_digits = 0;
    now.cursor.column = KILN_COLUMN_NOTE;
    kiln_pattern_commit(&now, song, _("Switch raw pitch"));
    if (song && !was_raw && !stored)
        kiln_session_tell(now.session, _("Only Furnace’s newest format stores raw pitches"));
}

static void search_effects(GtkWidget *widget, G_GNUC_UNUSED int32_t amount)
{
    kiln_pattern_search_effects(KILN_PATTERN_VIEW(widget));
}

/* clang-format off */
static const KilnCommand rows[] = {
    { "pattern.effects", "slash <Control>space", search_effects, 0, KILN_COMMAND_SECTION,
      .label = N_("Choose E_ffect…") },
    { "pattern.raw-pitch", "minus", toggle_raw, 0, KILN_COMMAND_TYPED,
      .label = N_("Note or Ra_w Pitch") },
};
/* clang-format on */

const KilnCommands kiln_pattern_typing_commands = KILN_TABLE(rows);
