/* The piano roll's commands. They work on the note that sounds at the cursor's row. */
#include "ui/roll/roll-private.h"

#include "core/base/i18n.h"
#include "core/edit/pattern/selection.h"
#include "core/edit/pattern/strike.h"

enum { VOLUME_STEPS = 16, SEARCHED_ROWS = 4096 };

typedef struct {
    KilnRoll *roll;
    const KilnSong *song;
    KilnCursor cursor;
    KilnNote note; /* without rows if there is none */
    GError *error;
} Now;

static Now now_in(GtkWidget *widget)
{
    KilnRoll *roll = KILN_ROLL(widget);
    const KilnSong *song = kiln_session_get_song(roll->session);
    const KilnCursor cursor = kiln_session_get_cursor(roll->session);

    return (Now){ roll, song, cursor, kiln_note_at(song, cursor), NULL };
}

/* As in the pattern, this moves playback while that is followed. */
static void go_along(GtkWidget *widget, int32_t rows)
{
    const Now now = now_in(widget);
    const uint8_t pitch = now.roll->pitch;
    const KilnCursor to = kiln_confine_rows(&now.roll->options, now.song, now.cursor, rows);

    kiln_session_set_cursor(now.roll->session, to);
    kiln_roll_go(now.roll, to.row, pitch);
}

static void go_by_page(GtkWidget *widget, int32_t pages)
{
    go_along(widget, pages * KILN_ROLL(widget)->options.page_rows);
}

static void go_to_edge(GtkWidget *widget, int32_t end)
{
    const Now now = now_in(widget);
    const KilnCursor to =
        (end ? kiln_cursor_pattern_end : kiln_cursor_pattern_start)(now.song, now.cursor);

    go_along(widget, (int32_t)(to.row - now.cursor.row));
}

static void go_up(GtkWidget *widget, int32_t semitones)
{
    const Now now = now_in(widget);

    kiln_roll_go(now.roll, now.cursor.row, now.roll->pitch + semitones);
}

static void go_to_note(GtkWidget *widget, int32_t way)
{
    const Now now = now_in(widget);
    KilnCursor from = now.cursor;

    from.row = way > 0 ? from.row : from.row - MIN(from.row, SEARCHED_ROWS);

    g_autoptr(GArray) notes = kiln_notes_in(now.song, from, SEARCHED_ROWS);

    for (guint i = 0; i < notes->len; i++) {
        const KilnNote note = g_array_index(notes, KilnNote, way > 0 ? i : notes->len - 1 - i);

        if (way > 0 ? note.row > now.cursor.row : note.row < now.cursor.row) {
            kiln_roll_go(now.roll, note.row, note.pitch);
            kiln_roll_hear(now.roll, note.pitch, true);
            return;
        }
    }
}

static void go_to_channel(GtkWidget *widget, int32_t by)
{
    const Now now = now_in(widget);

    kiln_session_set_cursor(now.roll->session, kiln_cursor_move_channels(now.song, now.cursor, by));
}

/* Commits an edit, after which the cursor is on `note`. */
static void commit(Now *now, const KilnSong *song, const char *name, KilnNote note)
{
    now->cursor.row = note.row;
    kiln_commit_or_tell(now->roll->session, song, now->error, name, now->cursor);
    if (song)
        kiln_roll_go(now->roll, note.row, note.pitch);
}

static void add_note(GtkWidget *widget, G_GNUC_UNUSED int32_t amount)
{
    Now now = now_in(widget);
    const KilnNote note = kiln_roll_new_note(now.roll, now.cursor.row, now.roll->pitch);

    commit(&now, kiln_edit_put_note(now.song, now.cursor, note, &now.error), _("Draw note"), note);
    kiln_roll_hear(now.roll, note.pitch, true);
}

static void remove_note(GtkWidget *widget, G_GNUC_UNUSED int32_t amount)
{
    Now now = now_in(widget);

    if (now.note.rows)
        commit(&now, kiln_edit_remove_note(now.song, now.cursor, now.note, &now.error), _("Delete"),
               now.note);
}

static void change(Now *now, KilnNote to, const char *name)
{
    if (now->note.rows && to.rows && to.pitch < KILN_NOTES &&
        to.row < kiln_grid_row_count(now->song, now->cursor.subsong))
        commit(now, kiln_edit_change_note(now->song, now->cursor, now->note, to, &now->error), name,
               to);
}

/* It gives way to the next note, and stops at the one before. */
static void move_along(GtkWidget *widget, int32_t rows)
{
    Now now = now_in(widget);
    KilnNote to = now.note;
    KilnCursor edge = now.cursor;

    to.row += (uint32_t)rows;
    edge.row = rows > 0 ? to.row + to.rows - 1 : to.row;
    if (edge.row < kiln_grid_row_count(now.song, edge.subsong)) {
        const KilnNote other = kiln_note_at(now.song, edge);

        if (other.rows && other.row == edge.row)
            to.rows = rows > 0 ? to.rows - 1 : 0;
    }
    change(&now, to, _("Move note"));
}

static void move_up(GtkWidget *widget, int32_t semitones)
{
    Now now = now_in(widget);
    KilnNote to = now.note;

    to.pitch = (uint8_t)(to.pitch + semitones);
    change(&now, to, _("Move note"));
    if (to.rows && to.pitch < KILN_NOTES)
        kiln_roll_hear(now.roll, to.pitch, true);
}

static void resize(GtkWidget *widget, int32_t rows)
{
    Now now = now_in(widget);
    KilnNote to = now.note;

    to.rows += (uint32_t)rows;
    if (now.note.rows && to.rows)
        now.roll->length = to.rows;
    change(&now, to, _("Resize note"));
}

static void change_volume(GtkWidget *widget, int32_t steps)
{
    Now now = now_in(widget);
    const int32_t top = kiln_volume_maximum(now.song, now.cursor.channel);
    const int32_t volume =
        (now.note.volume < 0 ? top : now.note.volume) + steps * MAX((top + 1) / VOLUME_STEPS, 1);

    now.cursor.row = now.note.row;
    if (now.note.rows)
        commit(&now, kiln_edit_volume(now.song, now.cursor, MAX(volume, 0), &now.error),
               _("Enter volume"), now.note);
}

static void zoom(GtkWidget *widget, int32_t steps)
{
    const Now now = now_in(widget);

    kiln_roll_zoom(now.roll, steps, kiln_roll_x(now.roll, now.cursor.row));
}

static void show_menu(GtkWidget *widget, G_GNUC_UNUSED int32_t amount)
{
    const Now now = now_in(widget);

    kiln_roll_go(now.roll, now.cursor.row, now.roll->pitch);
    kiln_roll_pop_up_menu(now.roll, kiln_roll_x(now.roll, now.cursor.row + 1),
                          kiln_roll_y(now.roll, now.roll->pitch));
}

/* clang-format off */
static const KilnCommand rows[] = {
    { "roll.left", "Left", go_along, .amount = -1 },
    { "roll.right", "Right", go_along, .amount = 1 },
    { "roll.up", "Up", go_up, .amount = 1 },
    { "roll.down", "Down", go_up, .amount = -1 },
    { "roll.octave-up", "<Control>Up", go_up, .amount = 12 },
    { "roll.octave-down", "<Control>Down", go_up, .amount = -12 },
    { "roll.page-back", "Page_Up", go_by_page, .amount = -1 },
    { "roll.page-on", "Page_Down", go_by_page, .amount = 1 },
    { "roll.first-row", "Home", go_to_edge, .amount = false },
    { "roll.last-row", "End", go_to_edge, .amount = true },
    { "roll.menu", "Menu <Shift>F10", .run = show_menu },
    { "roll.previous-note", "<Control>Left", go_to_note, -1, .title = N_("Previous Note") },
    { "roll.next-note", "<Control>Right", go_to_note, 1, .title = N_("Next Note") },
    { "roll.previous-channel", "<Control>Page_Up", go_to_channel, -1, .title = N_("Previous Channel") },
    { "roll.next-channel", "<Control>Page_Down", go_to_channel, 1, .title = N_("Next Channel") },

    { "roll.add", "Insert KP_Insert", add_note, .label = N_("Add Note") },
    { "roll.remove", "Delete KP_Delete BackSpace", remove_note, .label = N_("Remove Note") },
    { "roll.move-earlier", "<Alt>Left", move_along, -1, KILN_COMMAND_SECTION, .label = N_("Move Note Earlier") },
    { "roll.move-later", "<Alt>Right", move_along, 1, .label = N_("Move Note Later") },
    { "roll.move-up", "<Alt>Up", move_up, 1, .label = N_("Semitone Up") },
    { "roll.move-down", "<Alt>Down", move_up, -1, .label = N_("Semitone Down") },
    { "roll.move-octave-up", "<Control><Shift>Up", move_up, 12, .title = N_("Octave Up") },
    { "roll.move-octave-down", "<Control><Shift>Down", move_up, -12, .title = N_("Octave Down") },
    { "roll.longer", "<Shift>Right", resize, 1, KILN_COMMAND_SECTION, .label = N_("Longer") },
    { "roll.shorter", "<Shift>Left", resize, -1, .label = N_("Shorter") },
    { "roll.louder", "<Shift>Up", change_volume, 1, .label = N_("Louder") },
    { "roll.softer", "<Shift>Down", change_volume, -1, .label = N_("Softer") },
    { "roll.zoom-in", "<Control>plus <Control>equal <Control>KP_Add", zoom, 1, KILN_COMMAND_SECTION,
      .label = N_("Zoom In") },
    { "roll.zoom-out", "<Control>minus <Control>KP_Subtract", zoom, -1, .label = N_("Zoom Out") },
};
/* clang-format on */

static const KilnCommands commands = KILN_TABLE(rows);

static void activate(GtkWidget *widget, const char *name, G_GNUC_UNUSED GVariant *parameter)
{
    kiln_commands_run(commands, name, widget, KILN_ROLL(widget)->session);
}

void kiln_roll_install_actions(GtkWidgetClass *widget_class)
{
    kiln_commands_install(commands, widget_class, activate);
}

void kiln_roll_pop_up_menu(KilnRoll *self, double x, double y)
{
    kiln_commands_pop_up(commands, GTK_WIDGET(self), &self->menu, x, y);
}
