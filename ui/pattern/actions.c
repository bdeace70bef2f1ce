/* The pattern editor's commands, with their keys and their menu. */
#include "ui/pattern/view-private.h"

#include "core/base/i18n.h"
#include "core/edit/cells.h"
#include "core/edit/clip.h"
#include "core/edit/properties.h"
#include "ui/pattern/commands.h"

enum { PAGE_ROWS = 16 };

/* What most commands start from. */
typedef struct {
    KilnPatternView *view;
    KilnSession *session;
    const KilnSong *song;
    KilnCursor cursor;
    KilnSelection selection;
    GError *error; /* for an edit to fill in */
} State;

static State state_of(GtkWidget *widget)
{
    KilnPatternView *view = KILN_PATTERN_VIEW(widget);

    return (State){ view,
                    view->session,
                    kiln_session_get_song(view->session),
                    kiln_session_get_cursor(view->session),
                    kiln_pattern_view_get_selection(view),
                    NULL };
}

/* Moving and selecting */

typedef enum {
    UP,
    DOWN,
    LEFT,
    RIGHT,
    PAGE_UP,
    PAGE_DOWN,
    FIRST_ROW,
    LAST_ROW,
    PREVIOUS_CHANNEL,
    NEXT_CHANNEL,
    PREVIOUS_ORDER,
    NEXT_ORDER,
} Motion;

/* The same row of a neighbouring order. */
static KilnCursor move_orders(const KilnSong *song, KilnCursor from, int32_t by)
{
    const KilnPlace place = kiln_grid_place(song, from.subsong, from.channel, from.row);
    const uint32_t order = place.order + (uint32_t)by;

    if (order >= kiln_grid_order_count(song, from.subsong, from.channel))
        return from;
    from.row = kiln_grid_order_start(song, from.subsong, from.channel, order);
    from.row = MIN(from.row + place.row, kiln_cursor_pattern_end(song, from).row);
    return kiln_cursor_move_rows(song, from, 0);
}

static KilnCursor moved(const KilnSong *song, KilnCursor from, Motion motion)
{
    static const struct {
        KilnCursor (*move)(const KilnSong *song, KilnCursor from, int32_t by);
        int32_t by;
    } motions[] = {
        [UP] = { kiln_cursor_move_rows, -1 },
        [DOWN] = { kiln_cursor_move_rows, 1 },
        [LEFT] = { kiln_cursor_move_columns, -1 },
        [RIGHT] = { kiln_cursor_move_columns, 1 },
        [PAGE_UP] = { kiln_cursor_move_rows, -PAGE_ROWS },
        [PAGE_DOWN] = { kiln_cursor_move_rows, PAGE_ROWS },
        [PREVIOUS_CHANNEL] = { kiln_cursor_move_channels, -1 },
        [NEXT_CHANNEL] = { kiln_cursor_move_channels, 1 },
        [PREVIOUS_ORDER] = { move_orders, -1 },
        [NEXT_ORDER] = { move_orders, 1 },
    };

    if (motion == FIRST_ROW)
        return kiln_cursor_pattern_start(song, from);
    if (motion == LAST_ROW)
        return kiln_cursor_pattern_end(song, from);
    return motions[motion].move(song, from, motions[motion].by);
}

static void select_none(GtkWidget *widget, G_GNUC_UNUSED int32_t amount)
{
    const State now = state_of(widget);

    kiln_pattern_view_select(now.view, now.cursor, now.cursor, now.cursor);
}

static void go(GtkWidget *widget, int32_t motion)
{
    const State now = state_of(widget);

    select_none(widget, 0);
    kiln_session_set_cursor(now.session, moved(now.song, now.cursor, (Motion)motion));
    kiln_pattern_view_reveal_cursor(now.view);
}

static void extend(GtkWidget *widget, int32_t motion)
{
    const State now = state_of(widget);
    const KilnCursor head =
        moved(now.song, now.view->selected ? now.view->head : now.cursor, (Motion)motion);

    kiln_pattern_view_select(now.view, now.view->selected ? now.view->anchor : now.cursor, head,
                             head);
    kiln_pattern_view_reveal_cursor(now.view);
}

static void select_all(GtkWidget *widget, G_GNUC_UNUSED int32_t amount)
{
    const State now = state_of(widget);
    const KilnSelection wider = kiln_selection_widen(now.song, now.selection);

    kiln_pattern_view_select(now.view, wider.first, wider.last, now.cursor);
}

/* Editing */

static void commit(State *now, const KilnSong *song, const char *name)
{
    kiln_commit_or_tell(now->session, song, g_steal_pointer(&now->error), name, now->cursor);
}

static void delete_cells(GtkWidget *widget, G_GNUC_UNUSED int32_t amount)
{
    State now = state_of(widget);

    commit(&now, kiln_edit_delete(now.song, now.selection, &now.error), _("Delete"));
}

static void push_down(GtkWidget *widget, G_GNUC_UNUSED int32_t amount)
{
    State now = state_of(widget);

    commit(&now, kiln_edit_push_down(now.song, now.selection, &now.error), _("Insert row"));
}

/* As in a text, it is the row before the cursor that goes; at a pattern's top, the cursor's own. */
static void pull_up(GtkWidget *widget, G_GNUC_UNUSED int32_t amount)
{
    State now = state_of(widget);

    if (!now.view->selected && now.cursor.row > moved(now.song, now.cursor, FIRST_ROW).row) {
        now.cursor = moved(now.song, now.cursor, UP);
        now.selection = kiln_selection_between(now.cursor, now.cursor);
    }
    commit(&now, kiln_edit_pull_up(now.song, now.selection, &now.error), _("Pull rows up"));
}

static void transpose(GtkWidget *widget, int32_t semitones)
{
    State now = state_of(widget);
    const KilnSong *song = kiln_edit_transpose(now.song, now.selection, semitones, &now.error);

    commit(&now, song, _("Transpose"));
}

static void change_values(GtkWidget *widget, int32_t amount)
{
    State now = state_of(widget);

    commit(&now, kiln_edit_change_values(now.song, now.selection, amount, &now.error),
           _("Change values"));
}

static void move_cells(GtkWidget *widget, int32_t motion)
{
    State now = state_of(widget);
    const KilnSong *song =
        kiln_edit_move_cells(now.song, &now.selection, (motion == DOWN) - (motion == UP),
                             (motion == RIGHT) - (motion == LEFT), &now.error);

    kiln_commit_or_tell(now.session, song, now.error, _("Move selection"), now.selection.first);
    kiln_pattern_view_select(now.view, now.selection.last, now.selection.first,
                             now.selection.first);
}

/* The clipboard */

static void copy(GtkWidget *widget, int32_t cut)
{
    State now = state_of(widget);
    g_autofree char *text = kiln_clip_copy(now.song, now.selection);

    gdk_clipboard_set_text(gtk_widget_get_clipboard(widget), text);
    if (cut)
        commit(&now, kiln_edit_clear(now.song, now.selection, &now.error), _("Cut"));
}

static void tell_left_out(KilnSession *session, KilnPasted pasted)
{
    g_autofree char *text = NULL;

    if (pasted.channels_left)
        text = g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%u channel did not fit in the song",
                                           "%u channels did not fit in the song",
                                           pasted.channels_left),
                               pasted.channels_left);
    if (text)
        kiln_session_tell(session, text);
    g_clear_pointer(&text, g_free);
    if (pasted.rows_left)
        text = g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%u row did not fit in the pattern",
                                           "%u rows did not fit in the pattern", pasted.rows_left),
                               pasted.rows_left);
    if (text)
        kiln_session_tell(session, text);
}

typedef struct {
    GtkWidget *widget;
    KilnPasteMode mode;
} Paste;

static void on_clipboard_text(GObject *clipboard, GAsyncResult *result, gpointer data)
{
    g_autofree Paste *request = data;
    g_autoptr(GtkWidget) widget = request->widget;
    g_autofree char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
    const State now = state_of(widget);
    KilnPasted pasted = { 0 };
    GError *error = NULL;

    if (!gtk_widget_get_root(widget) || !now.song->subsongs)
        return;

    const KilnSong *song = kiln_edit_paste(now.song, now.selection.first, text ? text : "",
                                           request->mode, &pasted, &error);

    kiln_commit_or_tell(now.session, song, error, _("Paste"),
                        kiln_cursor_move_rows(now.song, now.selection.first, (int32_t)pasted.rows));
    if (song)
        tell_left_out(now.session, pasted);
}

static void paste(GtkWidget *widget, int32_t mode)
{
    Paste *request = g_new(Paste, 1);

    *request = (Paste){ g_object_ref(widget), (KilnPasteMode)mode };
    gdk_clipboard_read_text_async(gtk_widget_get_clipboard(widget), NULL, on_clipboard_text,
                                  request);
}

/* Channels */

void kiln_pattern_change_effect_columns(KilnPatternView *self, uint32_t channel, int32_t by)
{
    const State now = state_of(GTK_WIDGET(self));
    const uint32_t columns = kiln_grid_columns(now.song, now.cursor.subsong, channel);
    const int32_t count = (int32_t)g_bit_storage(columns >> KILN_COLUMN_EFFECTS) / 2 + by;

    kiln_session_commit(
        now.session,
        kiln_edit_effect_columns(now.song, now.cursor.subsong, channel, (uint32_t)MAX(count, 0)),
        by > 0 ? _("Add effect column") : _("Remove effect column"), NULL);
}

static void effect_columns(GtkWidget *widget, int32_t by)
{
    const State now = state_of(widget);

    kiln_pattern_change_effect_columns(now.view, now.cursor.channel, by);
}

static void mute(GtkWidget *widget, int32_t others)
{
    const State now = state_of(widget);

    (others ? kiln_session_toggle_solo : kiln_session_toggle_mute)(now.session, now.cursor.channel);
}

static void unmute_all(GtkWidget *widget, G_GNUC_UNUSED int32_t amount)
{
    const State now = state_of(widget);

    for (uint32_t channel = 0; channel < kiln_song_channel_count(now.song); channel++)
        if (kiln_session_is_muted(now.session, channel))
            kiln_session_toggle_mute(now.session, channel);
}

static void show_menu(GtkWidget *widget, G_GNUC_UNUSED int32_t amount)
{
    const State now = state_of(widget);

    kiln_pattern_view_reveal_cursor(now.view);

    const KilnBox box = kiln_pattern_spot_box(now.view, now.cursor);

    kiln_pattern_pop_up_menu(now.view, box.x + box.width, box.y);
}

/* clang-format off */
static const KilnCommand rows[] = {
    { "pattern.up", "Up <Shift>Home", go, .amount = UP },
    { "pattern.down", "Down <Shift>End", go, .amount = DOWN },
    { "pattern.left", "Left", go, .amount = LEFT },
    { "pattern.right", "Right", go, .amount = RIGHT },
    { "pattern.page-up", "Page_Up", go, .amount = PAGE_UP },
    { "pattern.page-down", "Page_Down", go, .amount = PAGE_DOWN },
    { "pattern.first-row", "Home", go, .amount = FIRST_ROW },
    { "pattern.last-row", "End", go, .amount = LAST_ROW },
    { "pattern.previous-channel", "<Control>Left", go, .amount = PREVIOUS_CHANNEL },
    { "pattern.next-channel", "<Control>Right", go, .amount = NEXT_CHANNEL },
    { "pattern.previous-order", "<Control>Page_Up", go, .amount = PREVIOUS_ORDER },
    { "pattern.next-order", "<Control>Page_Down", go, .amount = NEXT_ORDER },
    { "pattern.select-up", "<Shift>Up", extend, .amount = UP },
    { "pattern.select-down", "<Shift>Down", extend, .amount = DOWN },
    { "pattern.select-left", "<Shift>Left", extend, .amount = LEFT },
    { "pattern.select-right", "<Shift>Right", extend, .amount = RIGHT },
    { "pattern.select-page-up", "<Shift>Page_Up", extend, .amount = PAGE_UP },
    { "pattern.select-page-down", "<Shift>Page_Down", extend, .amount = PAGE_DOWN },
    { "pattern.select-none", "Escape", .run = select_none },
    { "pattern.move-up", "<Alt>Up", move_cells, .amount = UP },
    { "pattern.move-down", "<Alt>Down", move_cells, .amount = DOWN },
    { "pattern.move-left", "<Alt>Left", move_cells, .amount = LEFT },
    { "pattern.move-right", "<Alt>Right", move_cells, .amount = RIGHT },
    { "pattern.menu", "Menu <Shift>F10", .run = show_menu },

    { "pattern.cut", "<Control>x", copy, true, .label = N_("Cu_t") },
    { "pattern.copy", "<Control>c", copy, false, .label = N_("_Copy") },
    { "pattern.paste", "<Control>v", paste, KILN_PASTE_PLAIN, .label = N_("_Paste") },
    { "pattern.paste-mix", "<Control><Shift>v", paste, KILN_PASTE_MIX, .label = N_("Paste _Mix") },
    { "pattern.paste-overflow", "<Control><Alt>v", paste, KILN_PASTE_OVERFLOW,
      .label = N_("Paste Across _Orders") },
    { "pattern.select-all", "<Control>a", select_all, .label = N_("Select _All") },

    { "pattern.delete", "Delete KP_Delete", delete_cells, 0,
      KILN_COMMAND_TYPED | KILN_COMMAND_SECTION, N_("_Delete") },
    { "pattern.insert", "Insert KP_Insert", push_down, 0, KILN_COMMAND_TYPED, N_("_Insert Row") },
    { "pattern.pull-up", "BackSpace", pull_up, 0, KILN_COMMAND_TYPED, N_("Pull Rows _Up") },

    { "pattern.semitone-up", "<Control>F2 <Control>Up", transpose, 1, KILN_COMMAND_SECTION,
      N_("Semitone Up") },
    { "pattern.semitone-down", "<Control>F1 <Control>Down", transpose, -1,
      .label = N_("Semitone Down") },
    { "pattern.octave-up", "<Control>F4 <Control><Shift>Up", transpose, 12,
      .label = N_("Octave Up") },
    { "pattern.octave-down", "<Control>F3 <Control><Shift>Down", transpose, -12,
      .label = N_("Octave Down") },
    { "pattern.values-up", "<Control><Shift>F2", change_values, 1, .label = N_("Increase Values") },
    { "pattern.values-down", "<Control><Shift>F1", change_values, -1,
      .label = N_("Decrease Values") },
    { "pattern.values-up-16", "<Control><Shift>F4", change_values, .amount = 16 },
    { "pattern.values-down-16", "<Control><Shift>F3", change_values, .amount = -16 },

    { "pattern.mute", "<Alt>F9", mute, .amount = false },
    { "pattern.solo", "<Alt>F10", mute, .amount = true },
    { "pattern.unmute-all", "<Alt><Shift>F9", unmute_all, 0, KILN_COMMAND_SECTION,
      N_("Unmute All Channels") },
    { "pattern.add-effect-column", "<Control><Shift>Right", effect_columns, .amount = 1 },
    { "pattern.remove-effect-column", "<Control><Shift>Left", effect_columns, .amount = -1 },
};
/* clang-format on */

static const KilnCommands commands = KILN_TABLE(rows);

static void activate(GtkWidget *widget, const char *name, G_GNUC_UNUSED GVariant *parameter)
{
    KilnPatternView *self = KILN_PATTERN_VIEW(widget);
    kiln_auto(const KilnSong) before = KILN_REF(kiln_session_get_song(self->session));

    kiln_commands_run(commands, name, widget, self->session);
    /* The wheel may have left the cursor out of sight. */
    if (!self->selected && kiln_session_get_song(self->session) != before)
        kiln_pattern_view_reveal_cursor(self);
}

void kiln_pattern_install_actions(GtkWidgetClass *widget_class)
{
    kiln_commands_install(commands, widget_class, activate);
}

void kiln_pattern_pop_up_menu(KilnPatternView *self, double x, double y)
{
    kiln_commands_pop_up(commands, GTK_WIDGET(self), &self->menu, x, y);
}
