/* The commands of the track lists. Those that the order list has too go by the same names. */
#include "ui/futurecomposer/track-panel.h"

#include "core/base/i18n.h"
#include "ui/orders/picker.h"

enum { PAGE_ENTRIES = 8 };

/* What commands start from. */
typedef struct {
    KilnFcTrackPanel *panel;
    const KilnSong *song;
    KilnFcSpot spot;
    KilnFcEntry entry;
    uint32_t last; /* the index of the loop or stop entry */
    GError *error; /* for an edit to fill in */
} Here;

static Here here_in(GtkWidget *widget)
{
    KilnFcTrackPanel *panel = KILN_FC_TRACK_PANEL(widget);
    const KilnFcSpot spot = kiln_fc_track_table_get_spot(panel->table);
    const KilnFcList *list = kiln_fc_track_table_get_list(panel->table, spot.track);

    return (Here){ panel, kiln_session_get_song(panel->session), spot, list->entries[spot.index],
                   .last = list->count - 1 };
}

static void go_down(GtkWidget *widget, int32_t by)
{
    const Here here = here_in(widget);

    kiln_order_picker_extend_in(widget, 0);
    kiln_fc_track_table_choose(here.panel->table, here.spot.track,
                               (uint32_t)MAX((int32_t)here.spot.index + by, 0));
}

static void go_across(GtkWidget *widget, int32_t by)
{
    const Here here = here_in(widget);
    const uint32_t track = here.spot.track + (uint32_t)by;

    if (track < KILN_FC_TRACKS)
        kiln_fc_track_table_choose(here.panel->table, track, here.spot.index);
}

/* Commits an edit, after which the entry at `spot` is the chosen one. */
static void commit(Here *here, const KilnSong *song, const char *name, const void *merge_key)
{
    if (song) {
        kiln_session_commit(here->panel->session, song, name, merge_key);
        kiln_fc_track_table_choose(here->panel->table, here->spot.track, here->spot.index);
    } else if (here->error) {
        kiln_session_tell(here->panel->session, here->error->message);
    }
    g_clear_error(&here->error);
}

static const char *const additions[] = {
    [KILN_ORDER_EMPTY] = N_("Add pattern"),
    [KILN_ORDER_DUPLICATE] = N_("Repeat pattern"),
    [KILN_ORDER_CLONE] = N_("Clone pattern"),
};

static void add_below(GtkWidget *widget, int32_t kind)
{
    kiln_order_picker_add(kiln_order_picker_of(widget), (KilnNewOrder)kind, false,
                          _(additions[kind]));
}

static void add_last(GtkWidget *widget, int32_t kind)
{
    kiln_order_picker_add(kiln_order_picker_of(widget), (KilnNewOrder)kind, true,
                          _(additions[kind]));
}

static void add_to_all(GtkWidget *widget, G_GNUC_UNUSED int32_t amount)
{
    Here here = here_in(widget);
    const KilnSong *song = KILN_REF(here.song);

    for (uint32_t track = 0; song && track < KILN_FC_TRACKS; track++) {
        const uint32_t last = kiln_fc_track_table_get_list(here.panel->table, track)->count - 1;

        KILN_TAKE(&song,
                  kiln_fc_edit_insert_pattern(song, (KilnFcSpot){ here.spot.subsong, track, last },
                                              KILN_ORDER_EMPTY, last, &here.error));
    }
    here.spot.index = here.last;
    commit(&here, song, _("Add patterns"), NULL);
}

static void add_above(GtkWidget *widget, int32_t kind)
{
    Here here = here_in(widget);
    const bool audctl = kind == KILN_FC_ENTRY_AUDCTL;
    const KilnFcEntry entry =
        kiln_fc_entry((KilnFcEntryKind)kind, audctl ? KILN_FC_USUAL_AUDCTL : 0);

    commit(&here, kiln_fc_edit_insert_entry(here.song, here.spot, entry, &here.error),
           audctl ? _("Add AUDCTL entry") : _("Add transposition"), NULL);
}

static void remove_entry(GtkWidget *widget, G_GNUC_UNUSED int32_t amount)
{
    kiln_order_picker_remove(kiln_order_picker_of(widget), _("Remove entry"));
}

static void move_entry(GtkWidget *widget, int32_t by)
{
    kiln_order_picker_move(kiln_order_picker_of(widget), by, _("Move entry"));
}

static void renew(GtkWidget *widget, int32_t copies)
{
    kiln_order_picker_renew(kiln_order_picker_of(widget), copies, false);
}

static void toggle_end(GtkWidget *widget, G_GNUC_UNUSED int32_t amount)
{
    Here here = here_in(widget);
    const KilnFcList *list = kiln_fc_track_table_get_list(here.panel->table, here.spot.track);
    const bool stops = list->entries[here.last].code == KILN_FC_STOP;
    const KilnFcEntry end = kiln_fc_entry(stops ? KILN_FC_ENTRY_LOOP : KILN_FC_ENTRY_STOP, 0);

    here.spot.index = here.last;
    commit(&here, kiln_fc_edit_set_entry(here.song, here.spot, end, &here.error),
           stops ? _("Loop track") : _("Stop song"), NULL);
}

static void set_value(Here *here, int32_t value, const void *merge_key)
{
    const KilnFcEntryKind kind = kiln_fc_entry_kind(here->entry);
    const KilnFcEntry entry =
        kiln_fc_entry(kind == KILN_FC_ENTRY_INVALID ? KILN_FC_ENTRY_PATTERN : kind, value);

    commit(here, kiln_fc_edit_set_entry(here->song, here->spot, entry, &here->error),
           _("Change entry"), merge_key);
}

static void step_value(GtkWidget *widget, int32_t by)
{
    Here here = here_in(widget);

    if (here.spot.index == here.last)
        toggle_end(widget, 0);
    else
        set_value(&here, kiln_fc_entry_value(here.entry) + by, NULL);
}

/* A transposition takes one digit, and keeps its sign. */
void kiln_fc_track_type_digit(KilnFcTrackPanel *self, int32_t digit)
{
    Here here = here_in(GTK_WIDGET(self));
    const int32_t old = kiln_fc_entry_value(here.entry);
    const bool second = self->typing;

    if (!second)
        kiln_session_seal(self->session);
    if (kiln_fc_entry_kind(here.entry) == KILN_FC_ENTRY_TRANSPOSE) {
        set_value(&here, old < 0 ? -digit : digit, NULL);
    } else if (here.spot.index < here.last) {
        set_value(&here, second ? (old & 15) << 4 | digit : digit, self);
        self->typing = !second;
    }
}

static void show_menu(GtkWidget *widget, G_GNUC_UNUSED int32_t amount)
{
    const Here here = here_in(widget);
    const graphene_rect_t cell =
        kiln_fc_track_table_get_bounds(here.panel->table, here.spot.track, here.spot.index);

    g_signal_emit_by_name(here.panel->table, "menu-wanted",
                          (double)(cell.origin.x + cell.size.width), (double)cell.origin.y);
}

/* clang-format off */
static const KilnCommand rows[] = {
    { "orders.up", "Up", go_down, .amount = -1 },
    { "orders.down", "Down", go_down, .amount = 1 },
    { "orders.page-up", "Page_Up", go_down, .amount = -PAGE_ENTRIES },
    { "orders.page-down", "Page_Down", go_down, .amount = PAGE_ENTRIES },
    { "orders.first", "Home", go_down, .amount = -KILN_FC_LIST_SIZE },
    { "orders.last", "End", go_down, .amount = KILN_FC_LIST_SIZE },
    { "orders.left", "Left", go_across, .amount = -1 },
    { "orders.right", "Right", go_across, .amount = 1 },
    { "orders.select-up", "<Control><Shift>Up", kiln_order_picker_extend_in, -1,
      .title = N_("Select Upwards") },
    { "orders.select-down", "<Control><Shift>Down", kiln_order_picker_extend_in, 1,
      .title = N_("Select Downwards") },
    { "orders.select-all", "<Control>a", kiln_order_picker_select_all_in, .title = N_("Select _All") },
    { "orders.menu", "Menu <Shift>F10", .run = show_menu },

    { "orders.add", "Insert KP_Insert", add_below, KILN_ORDER_EMPTY, .label = N_("Add Pattern") },
    { "orders.add-to-all", "<Shift>Insert", add_to_all,
      .label = N_("Add a Pattern to the End of Each Track") },
    { "orders.remove", "Delete KP_Delete", remove_entry, .label = N_("Remove Entry") },
    { "orders.duplicate", "<Control>d", add_below, KILN_ORDER_DUPLICATE, KILN_COMMAND_SECTION,
      N_("Repeat Pattern") },
    { "orders.clone", "<Control><Shift>d", add_below, KILN_ORDER_CLONE,
      .label = N_("Clone Pattern") },
    { "orders.duplicate-to-end", "<Control>e", add_last, KILN_ORDER_DUPLICATE,
      .label = N_("Repeat at End") },
    { "orders.clone-to-end", "<Control><Shift>e", add_last, KILN_ORDER_CLONE,
      .label = N_("Clone to End") },
    { "orders.add-transposition", "<Control>t", add_above, KILN_FC_ENTRY_TRANSPOSE,
      KILN_COMMAND_SECTION, N_("Add Transposition") },
    { "orders.add-audctl", "<Control>k", add_above, KILN_FC_ENTRY_AUDCTL,
      .label = N_("Add AUDCTL Entry") },
    { "orders.loop-or-stop", "<Control>l", toggle_end, .label = N_("Loop or Stop at the End") },
    { "orders.move-up", "<Shift>Up", move_entry, -1, KILN_COMMAND_SECTION, N_("Move Entry Up") },
    { "orders.move-down", "<Shift>Down", move_entry, 1, .label = N_("Move Entry Down") },
    { "orders.next-pattern", "plus equal KP_Add", step_value, 1, KILN_COMMAND_SECTION,
      N_("Raise Number") },
    { "orders.previous-pattern", "minus KP_Subtract", step_value, -1, .label = N_("Lower Number") },
    { "orders.new-pattern", "<Alt>Insert", renew, false, .label = N_("New Empty Pattern") },
    { "orders.unshare", "<Control>u", renew, true, .label = N_("Make Pattern Unique") },
};
/* clang-format on */

KilnCommands kiln_fc_track_commands(void)
{
    return (KilnCommands)KILN_TABLE(rows);
}
