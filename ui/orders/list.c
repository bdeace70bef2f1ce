#include "ui/orders/list.h"

#include "core/base/i18n.h"
#include "core/edit/pattern/selection.h"
#include "ui/orders/grid.h"
#include "ui/orders/picker.h"
#include "ui/widgets/field-support.h"

enum { PAGE_ORDERS = 8 };

struct _KilnOrderList {
    GtkWidget parent;

    KilnSession *session;
    GtkWidget *grid, *menu;
    bool whole_rows; /* a pattern number goes to every channel */
    /* The cell that has had the first of its two digits, if `typing`. */
    bool typing;
    uint32_t typed_channel, typed_order;
};

G_DEFINE_FINAL_TYPE(KilnOrderList, kiln_order_list, GTK_TYPE_WIDGET)

/* What commands start from. */
typedef struct {
    KilnOrderList *list;
    KilnSession *session;
    const KilnSong *song;
    KilnCursor cursor;
    uint32_t order, pattern;
} Here;

static Here here_in(GtkWidget *widget)
{
    KilnOrderList *list = KILN_ORDER_LIST(widget);
    const KilnSong *song = kiln_session_get_song(list->session);
    const KilnCursor cursor = kiln_session_get_cursor(list->session);
    const KilnPlace place = kiln_grid_place(song, cursor.subsong, cursor.channel, cursor.row);

    return (Here){ list, list->session, song, cursor, place.order, place.pattern };
}

static void go_down(GtkWidget *widget, int32_t by)
{
    const Here here = here_in(widget);
    const uint32_t order = (uint32_t)MAX((int32_t)here.order + by, 0);

    kiln_order_picker_extend_in(widget, 0);
    kiln_session_set_cursor(here.session, kiln_cursor_go_to_order(here.song, here.cursor, order));
}

static void go_across(GtkWidget *widget, int32_t by)
{
    const Here here = here_in(widget);

    if (!kiln_dialect(here.song->dialect)->shared_orders)
        kiln_session_set_cursor(here.session,
                                kiln_cursor_move_channels(here.song, here.cursor, by));
}

static const char *const additions[] = {
    [KILN_ORDER_EMPTY] = N_("Add order"),
    [KILN_ORDER_DUPLICATE] = N_("Duplicate order"),
    [KILN_ORDER_CLONE] = N_("Clone order"),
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

static void remove_order(GtkWidget *widget, G_GNUC_UNUSED int32_t amount)
{
    kiln_order_picker_remove(kiln_order_picker_of(widget), _("Remove order"));
}

static void move_order(GtkWidget *widget, int32_t by)
{
    kiln_order_picker_move(kiln_order_picker_of(widget), by, _("Move order"));
}

static void renew(GtkWidget *widget, int32_t copies)
{
    kiln_order_picker_renew(kiln_order_picker_of(widget), copies,
                            KILN_ORDER_LIST(widget)->whole_rows);
}

/* Multiplies the pattern number by `keep`, which is 0 or 1, and adds to it. */
static void change_pattern(const Here *here, int32_t keep, int32_t add, const void *merge_key)
{
    const uint32_t subsong = here->cursor.subsong;
    const KilnOrderRange range = kiln_order_picker_range(kiln_order_picker_of(here->list->grid));
    const KilnSong *song = KILN_REF(here->song);

    for (uint32_t channel = 0; channel < kiln_song_channel_count(song); channel++) {
        if (!here->list->whole_rows && channel != here->cursor.channel)
            continue;
        for (uint32_t order = range.first; order < range.first + range.count; order++) {
            const uint32_t row = kiln_grid_order_start(here->song, subsong, channel, order);
            const int32_t old = (int32_t)kiln_grid_place(here->song, subsong, channel, row).pattern;

            KILN_TAKE(&song,
                      kiln_edit_order_pattern(song, subsong, channel, order, old * keep + add));
        }
    }
    /* Where patterns differ in length, the cursor's row may now lie in another order. */
    kiln_session_commit_and_move(
        here->session, song, _("Change pattern number"), merge_key,
        kiln_cursor_go_to_order(song, kiln_grid_clamp(song, here->cursor), here->order));
}

static void step_pattern(GtkWidget *widget, int32_t by)
{
    const Here here = here_in(widget);

    change_pattern(&here, 1, by, NULL);
}

static gboolean on_key_pressed(KilnOrderList *self, guint keyval, G_GNUC_UNUSED guint keycode,
                               GdkModifierType modifiers)
{
    const int32_t digit = kiln_key_digit(keyval, modifiers);

    if (digit < 0 || !kiln_session_get_song(self->session)->subsongs ||
        !kiln_may_type(self->session))
        return FALSE;

    const Here here = here_in(GTK_WIDGET(self));
    const bool second = self->typing && self->typed_channel == here.cursor.channel &&
                        self->typed_order == here.order;

    if (!second)
        kiln_session_seal(self->session);
    change_pattern(&here, 0, second ? (int32_t)(here.pattern & 15) << 4 | digit : digit, self);
    self->typing = !second;
    self->typed_channel = here.cursor.channel;
    self->typed_order = here.order;
    if (second && !self->whole_rows)
        go_across(GTK_WIDGET(self), 1);
    return TRUE;
}

static void end_typing(KilnOrderList *self)
{
    self->typing = false;
}

static void toggle_whole_rows(GtkWidget *widget, G_GNUC_UNUSED int32_t amount)
{
    KilnOrderList *self = KILN_ORDER_LIST(widget);

    self->whole_rows = !self->whole_rows;
    kiln_order_grid_set_whole_rows(KILN_ORDER_GRID(self->grid), self->whole_rows);
}

static void show_menu(GtkWidget *widget, G_GNUC_UNUSED int32_t amount)
{
    const Here here = here_in(widget);
    const bool shared = kiln_dialect(here.song->dialect)->shared_orders;
    const graphene_rect_t cell = kiln_order_grid_get_cell_bounds(
        KILN_ORDER_GRID(here.list->grid), shared ? 0 : here.cursor.channel, here.order);

    g_signal_emit_by_name(here.list->grid, "menu-wanted", (double)(cell.origin.x + cell.size.width),
                          (double)cell.origin.y);
}

/* clang-format off */
static const KilnCommand rows[] = {
    { "orders.up", "Up", go_down, .amount = -1 },
    { "orders.down", "Down", go_down, .amount = 1 },
    { "orders.page-up", "Page_Up", go_down, .amount = -PAGE_ORDERS },
    { "orders.page-down", "Page_Down", go_down, .amount = PAGE_ORDERS },
    { "orders.first", "Home", go_down, .amount = -KILN_MAX_ORDERS },
    { "orders.last", "End", go_down, .amount = KILN_MAX_ORDERS },
    { "orders.left", "Left", go_across, .amount = -1 },
    { "orders.right", "Right", go_across, .amount = 1 },
    { "orders.select-up", "<Control><Shift>Up", kiln_order_picker_extend_in, -1,
      .title = N_("Select Upwards") },
    { "orders.select-down", "<Control><Shift>Down", kiln_order_picker_extend_in, 1,
      .title = N_("Select Downwards") },
    { "orders.select-all", "<Control>a", kiln_order_picker_select_all_in, .title = N_("Select _All") },
    { "orders.menu", "Menu <Shift>F10", .run = show_menu },

    { "orders.add", "Insert KP_Insert", add_below, KILN_ORDER_EMPTY, .label = N_("Add Order") },
    { "orders.remove", "Delete KP_Delete", remove_order, .label = N_("Remove Order") },
    { "orders.duplicate", "<Control>d", add_below, KILN_ORDER_DUPLICATE, KILN_COMMAND_SECTION,
      N_("Duplicate Order") },
    { "orders.clone", "<Control><Shift>d", add_below, KILN_ORDER_CLONE,
      .label = N_("Clone Order and Its Patterns") },
    { "orders.duplicate-to-end", "<Control>e", add_last, KILN_ORDER_DUPLICATE,
      .label = N_("Duplicate to End") },
    { "orders.clone-to-end", "<Control><Shift>e", add_last, KILN_ORDER_CLONE,
      .label = N_("Clone to End") },
    { "orders.move-up", "<Shift>Up", move_order, -1, KILN_COMMAND_SECTION, N_("Move Order Up") },
    { "orders.move-down", "<Shift>Down", move_order, 1, .label = N_("Move Order Down") },
    { "orders.next-pattern", "plus equal KP_Add", step_pattern, 1, KILN_COMMAND_SECTION,
      N_("Next Pattern Number") },
    { "orders.previous-pattern", "minus KP_Subtract", step_pattern, -1,
      .label = N_("Previous Pattern Number") },
    { "orders.new-pattern", "<Alt>Insert", renew, false, .label = N_("New Empty Pattern") },
    { "orders.unshare", "<Control>u", renew, true, .label = N_("Make Pattern Unique") },
    { "orders.whole-rows", "<Control>l", toggle_whole_rows,
      .label = N_("One Channel or All Channels") },
};
/* clang-format on */

static const KilnCommands commands = KILN_TABLE(rows);

static void activate(GtkWidget *widget, const char *name, G_GNUC_UNUSED GVariant *parameter)
{
    end_typing(KILN_ORDER_LIST(widget));
    kiln_commands_run(commands, name, widget, KILN_ORDER_LIST(widget)->session);
}

static void on_menu_wanted(KilnOrderList *self, double x, double y)
{
    gtk_widget_translate_coordinates(self->grid, GTK_WIDGET(self), x, y, &x, &y);
    kiln_commands_pop_up(commands, GTK_WIDGET(self), &self->menu, x, y);
}

GtkWidget *kiln_order_buttons_new(KilnCommands table)
{
    static const char *const buttons[][2] = {
        { "orders.add", "list-add-symbolic" },        { "orders.remove", "list-remove-symbolic" },
        { "orders.duplicate", "edit-copy-symbolic" }, { "orders.clone", "kiln-clone-symbolic" },
        { "orders.move-up", "go-up-symbolic" },       { "orders.move-down", "go-down-symbolic" },
    };
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);

    for (size_t i = 0; i < G_N_ELEMENTS(buttons); i++) {
        GtkWidget *button = kiln_command_button_new(table, buttons[i][0]);

        gtk_button_set_icon_name(GTK_BUTTON(button), buttons[i][1]);
        gtk_box_append(GTK_BOX(box), button);
    }
    return box;
}

static void dispose(GObject *object)
{
    kiln_unparent_children(GTK_WIDGET(object));
    g_clear_object(&KILN_ORDER_LIST(object)->session);
    G_OBJECT_CLASS(kiln_order_list_parent_class)->dispose(object);
}

static void kiln_order_list_class_init(KilnOrderListClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = dispose;
    gtk_widget_class_set_css_name(widget_class, "orderlist");
    gtk_widget_class_set_layout_manager_type(widget_class, GTK_TYPE_BOX_LAYOUT);
    kiln_commands_install(commands, widget_class, activate);
}

static void kiln_order_list_init(KilnOrderList *self)
{
    GtkLayoutManager *layout = gtk_widget_get_layout_manager(GTK_WIDGET(self));

    gtk_orientable_set_orientation(GTK_ORIENTABLE(layout), GTK_ORIENTATION_VERTICAL);
    gtk_widget_set_hexpand(GTK_WIDGET(self), FALSE);
}

GtkWidget *kiln_order_list_new(KilnSession *session)
{
    KilnOrderList *self = g_object_new(KILN_TYPE_ORDER_LIST, NULL);
    GtkWidget *scrolled = gtk_scrolled_window_new();
    GtkEventController *keys = gtk_event_controller_key_new();

    self->session = g_object_ref(session);
    self->grid = kiln_order_grid_new(session);
    kiln_order_picker_share(self->grid, self);
    g_signal_connect_swapped(self->grid, "menu-wanted", G_CALLBACK(on_menu_wanted), self);
    g_signal_connect_swapped(self->grid, "notify::has-focus", G_CALLBACK(end_typing), self);
    g_signal_connect_object(session, "song-changed", G_CALLBACK(end_typing), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key_pressed), self);
    gtk_widget_add_controller(self->grid, keys);
    gtk_scrolled_window_set_child(GTK_SCROLLED_WINDOW(scrolled), self->grid);
    gtk_widget_set_vexpand(scrolled, TRUE);
    gtk_widget_set_parent(scrolled, GTK_WIDGET(self));
    gtk_widget_set_parent(kiln_order_buttons_new(commands), GTK_WIDGET(self));
    return GTK_WIDGET(self);
}
