/* The pattern editor's commands for the cursor and the rows, and the menu of all its commands. */
#include "ui/pattern/view-private.h"

#include "core/base/i18n.h"
#include "core/edit/pattern/cells.h"
#include "core/edit/pattern/clip.h"

KilnPatternState kiln_pattern_state(GtkWidget *widget)
{
    KilnPatternView *view = KILN_PATTERN_VIEW(widget);

    return (KilnPatternState){ view,
                               view->session,
                               kiln_session_get_song(view->session),
                               kiln_session_get_cursor(view->session),
                               kiln_pattern_view_get_selection(view),
                               NULL };
}

KilnPatternState kiln_pattern_masked_state(GtkWidget *widget, KilnMask mask)
{
    KilnPatternState now = kiln_pattern_state(widget);

    now.selection.spared = kiln_mask_spared(mask);
    return now;
}

void kiln_pattern_commit(KilnPatternState *now, const KilnSong *song, const char *name)
{
    kiln_commit_or_tell(now->session, song, g_steal_pointer(&now->error), name, now->cursor);
}

/* Moving and selecting */

/* In pairs: back, and on. */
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

static KilnCursor move_across(const KilnPatternState *now, KilnCursor from, int32_t by,
                              bool channels)
{
    KilnCursor (*const move)(const KilnSong *song, KilnCursor cursor, int32_t by) =
        channels ? kiln_cursor_move_channels : kiln_cursor_move_columns;
    const KilnCursor to = move(now->song, from, by);

    if (!now->view->options.wraps_across || to.channel != from.channel || to.column != from.column)
        return to;
    return move(now->song, from, -by * KILN_MAX_CHANNELS * KILN_COLUMNS);
}

static KilnCursor moved(const KilnPatternState *now, KilnCursor from, Motion motion)
{
    const KilnPatternOptions *options = &now->view->options;
    const int32_t by = motion % 2 ? 1 : -1;

    switch (motion - motion % 2) {
    case UP:
        return kiln_confine_rows(options, now->song, from, by);
    case PAGE_UP:
        return kiln_confine_rows(options, now->song, from, by * options->page_rows);
    case FIRST_ROW:
        return (by < 0 ? kiln_cursor_pattern_start : kiln_cursor_pattern_end)(now->song, from);
    case PREVIOUS_ORDER:
        return move_orders(now->song, from, by);
    default:
        return move_across(now, from, by, motion >= PREVIOUS_CHANNEL);
    }
}

static void select_none(GtkWidget *widget, G_GNUC_UNUSED int32_t amount)
{
    const KilnPatternState now = kiln_pattern_state(widget);

    kiln_pattern_view_select(now.view, now.cursor, now.cursor, now.cursor);
}

static void go(GtkWidget *widget, int32_t motion)
{
    const KilnPatternState now = kiln_pattern_state(widget);

    select_none(widget, 0);
    kiln_session_set_cursor(now.session, moved(&now, now.cursor, (Motion)motion));
    kiln_pattern_view_reveal_cursor(now.view);
}

static void extend(GtkWidget *widget, int32_t motion)
{
    const KilnPatternState now = kiln_pattern_state(widget);
    const KilnCursor head =
        moved(&now, now.view->selected ? now.view->head : now.cursor, (Motion)motion);

    kiln_pattern_view_select(now.view, now.view->selected ? now.view->anchor : now.cursor, head,
                             head);
    kiln_pattern_view_reveal_cursor(now.view);
}

static void select_all(GtkWidget *widget, G_GNUC_UNUSED int32_t amount)
{
    const KilnPatternState now = kiln_pattern_state(widget);
    const KilnSelection wider = kiln_selection_widen(now.song, now.selection);

    kiln_pattern_view_select(now.view, wider.first, wider.last, now.cursor);
}

/* Editing */

static void delete_cells(GtkWidget *widget, G_GNUC_UNUSED int32_t amount)
{
    KilnPatternState now = kiln_pattern_masked_state(widget, KILN_MASK_DELETE);

    kiln_pattern_commit(&now, kiln_edit_delete(now.song, now.selection, &now.error), _("Delete"));
}

static void push_down(GtkWidget *widget, G_GNUC_UNUSED int32_t amount)
{
    KilnPatternState now = kiln_pattern_masked_state(widget, KILN_MASK_INSERT);

    kiln_pattern_commit(&now, kiln_edit_push_down(now.song, now.selection, &now.error),
                        _("Insert row"));
}

/* As in a text, it is the row before the cursor that goes; at a pattern's top, the cursor's own. */
static void pull_up(GtkWidget *widget, G_GNUC_UNUSED int32_t amount)
{
    KilnPatternState now = kiln_pattern_masked_state(widget, KILN_MASK_PULL_UP);

    if (!now.view->selected && now.cursor.row > moved(&now, now.cursor, FIRST_ROW).row) {
        now.cursor = moved(&now, now.cursor, UP);
        now.selection.first = now.selection.last = now.cursor;
    }
    kiln_pattern_commit(&now, kiln_edit_pull_up(now.song, now.selection, &now.error),
                        _("Pull rows up"));
}

void kiln_pattern_move_selection(KilnPatternView *self, int32_t rows, int32_t channels)
{
    KilnPatternState now = kiln_pattern_masked_state(GTK_WIDGET(self), KILN_MASK_MOVE);
    const KilnSong *song =
        kiln_edit_move_cells(now.song, &now.selection, rows, channels, &now.error);

    now.cursor = now.selection.first;
    kiln_pattern_commit(&now, song, _("Move selection"));
    kiln_pattern_view_select(self, now.selection.last, now.selection.first, now.selection.first);
}

static void move_cells(GtkWidget *widget, int32_t motion)
{
    kiln_pattern_move_selection(KILN_PATTERN_VIEW(widget), (motion == DOWN) - (motion == UP),
                                (motion == RIGHT) - (motion == LEFT));
}

static void show_menu(GtkWidget *widget, G_GNUC_UNUSED int32_t amount)
{
    const KilnPatternState now = kiln_pattern_state(widget);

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
    { "pattern.page-up", "Page_Up", go, .amount = PAGE_UP,
      .title = N_("Page Up") },
    { "pattern.page-down", "Page_Down", go, .amount = PAGE_DOWN,
      .title = N_("Page Down") },
    { "pattern.first-row", "Home", go, .amount = FIRST_ROW,
      .title = N_("First Row") },
    { "pattern.last-row", "End", go, .amount = LAST_ROW,
      .title = N_("Last Row") },
    { "pattern.previous-channel", "<Control>Left", go, .amount = PREVIOUS_CHANNEL,
      .title = N_("Previous Channel") },
    { "pattern.next-channel", "<Control>Right", go, .amount = NEXT_CHANNEL,
      .title = N_("Next Channel") },
    { "pattern.previous-order", "<Control>Page_Up", go, .amount = PREVIOUS_ORDER,
      .title = N_("Previous Order") },
    { "pattern.next-order", "<Control>Page_Down", go, .amount = NEXT_ORDER,
      .title = N_("Next Order") },
    { "pattern.select-up", "<Shift>Up", extend, .amount = UP },
    { "pattern.select-down", "<Shift>Down", extend, .amount = DOWN },
    { "pattern.select-left", "<Shift>Left", extend, .amount = LEFT },
    { "pattern.select-right", "<Shift>Right", extend, .amount = RIGHT },
    { "pattern.select-page-up", "<Shift>Page_Up", extend, .amount = PAGE_UP },
    { "pattern.select-page-down", "<Shift>Page_Down", extend, .amount = PAGE_DOWN },
    { "pattern.select-none", "Escape", .run = select_none },
    { "pattern.move-up", "<Alt>Up", move_cells, .amount = UP,
      .title = N_("Move Selection Up") },
    { "pattern.move-down", "<Alt>Down", move_cells, .amount = DOWN,
      .title = N_("Move Selection Down") },
    { "pattern.move-left", "<Alt>Left", move_cells, .amount = LEFT,
      .title = N_("Move Selection Left") },
    { "pattern.move-right", "<Alt>Right", move_cells, .amount = RIGHT,
      .title = N_("Move Selection Right") },
    { "pattern.menu", "Menu <Shift>F10", .run = show_menu },

    { "pattern.select-all", "<Control>a", select_all, .label = N_("Select _All") },

    { "pattern.delete", "Delete KP_Delete", delete_cells, 0,
      KILN_COMMAND_TYPED | KILN_COMMAND_SECTION, .label = N_("_Delete") },
    { "pattern.insert", "Insert KP_Insert", push_down, 0, KILN_COMMAND_TYPED,
      .label = N_("_Insert Row") },
    { "pattern.pull-up", "BackSpace", pull_up, 0, KILN_COMMAND_TYPED,
      .label = N_("Pull Rows _Up") },
};
/* clang-format on */

static KilnCommands all_commands(void)
{
    const GArray *all = kiln_commands_of(KILN_TYPE_PATTERN_VIEW);

    return (KilnCommands){ &g_array_index(all, KilnCommand, 0), all->len };
}

static void activate(GtkWidget *widget, const char *name, G_GNUC_UNUSED GVariant *parameter)
{
    KilnPatternView *self = KILN_PATTERN_VIEW(widget);
    kiln_auto(const KilnSong) before = KILN_REF(kiln_session_get_song(self->session));

    kiln_commands_run(all_commands(), name, widget, self->session);
    /* The wheel may have left the cursor out of sight. */
    if (!self->selected && kiln_session_get_song(self->session) != before)
        kiln_pattern_view_reveal_cursor(self);
}

void kiln_pattern_install_actions(GtkWidgetClass *widget_class)
{
    const KilnCommands tables[] = { kiln_pattern_clipboard_commands, KILN_TABLE(rows),
                                    kiln_pattern_tool_commands, kiln_pattern_channel_commands,
                                    kiln_pattern_typing_commands };

    for (size_t i = 0; i < G_N_ELEMENTS(tables); i++)
        kiln_commands_install(tables[i], widget_class, activate);
}

void kiln_pattern_pop_up_menu(KilnPatternView *self, double x, double y)
{
    kiln_commands_pop_up(all_commands(), GTK_WIDGET(self), &self->menu, x, y);
}
