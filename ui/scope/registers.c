#include "ui/scope/registers.h"

#include "core/base/i18n.h"
#include "ui/scope/monitor.h"
#include "ui/widgets/field-support.h"
#include "ui/window/dialogs.h"

typedef struct {
    KilnSession *session;
    KilnMonitor *monitor;
    GtkDropDown *chips;
    char *listed; /* the chips in that list */
    uint64_t seen;
    KilnRegisters before;
} View;

static View *view_of(GtkLabel *table)
{
    return g_object_get_data(G_OBJECT(table), "view");
}

static void view_free(gpointer data)
{
    g_free(((View *)data)->listed);
    g_free(data);
}

/* Values that have just changed are bold. */
static void append_row(GString *markup, const KilnRegisterRow *row, const KilnRegisterRow *before)
{
    g_string_append_printf(markup, "\n<span alpha='55%%'>%04X</span> ", row->address);
    for (uint32_t column = 0; column < KILN_REGISTER_COLUMNS; column++) {
        const bool changed =
            before->address == row->address && before->values[column] != row->values[column];

        if (row->written >> column & 1)
            g_string_append_printf(markup, changed ? " <b>%02X</b>" : " %02X", row->values[column]);
        else
            g_string_append(markup, " <span alpha='30%'>··</span>");
    }
}

static void show_registers(GtkLabel *table)
{
    View *view = view_of(table);
    const KilnRegisters *now =
        kiln_monitor_registers(view->monitor, gtk_drop_down_get_selected(view->chips));
    const bool any = now && now->count;
    g_autoptr(GString) markup = g_string_new("<tt><span alpha='55%'>     ");

    for (uint32_t column = 0; column < KILN_REGISTER_COLUMNS; column++)
        g_string_append_printf(markup, "  %X", column);
    g_string_append(markup, "</span>");
    for (uint32_t i = 0; any && i < now->count; i++)
        append_row(markup, &now->rows[i], &view->before.rows[i]);
    g_string_append(markup, "</tt>");
    if (any)
        view->before = *now;
    if (!any)
        gtk_label_set_text(table, now ? _("Nothing has been written to this chip’s registers.")
                                      : _("Play the song to see its registers."));
    else if (!g_str_equal(markup->str, gtk_label_get_label(table)))
        gtk_label_set_markup(table, markup->str);
}

static void follow_playback(GtkLabel *table)
{
    View *view = view_of(table);

    if (view->seen == kiln_monitor_updates(view->monitor))
        return;
    view->seen = kiln_monitor_updates(view->monitor);
    show_registers(table);
}

static void list_chips(GtkLabel *table)
{
    View *view = view_of(table);
    const KilnSong *song = kiln_session_get_song(view->session);
    g_autoptr(GtkStringList) names = gtk_string_list_new(NULL);
    g_autoptr(GString) ids = g_string_new(NULL);

    for (uint32_t chip = 0; chip < kiln_count(song->chips); chip++) {
        g_string_append_printf(ids, "%u ", song->chips[chip]->id);
        gtk_string_list_take(
            names,
            g_strdup_printf("%u. %s", chip + 1, kiln_chip_info_find(song->chips[chip]->id)->name));
    }
    if (g_strcmp0(ids->str, view->listed) == 0)
        return;
    g_free(view->listed);
    view->listed = g_strdup(ids->str);
    gtk_drop_down_set_model(view->chips, G_LIST_MODEL(names));
    show_registers(table);
}

static GtkWidget *table_new(KilnSession *session, GtkDropDown *chips)
{
    GtkWidget *table =
        g_object_new(GTK_TYPE_LABEL, "name", "registers", "valign", GTK_ALIGN_START, NULL);
    View *view = g_new(View, 1);

    *view = (View){ session, kiln_monitor_attach(session, table, KILN_NEEDS_REGISTERS), chips };
    g_object_set_data_full(G_OBJECT(table), "view", view, view_free);
    gtk_widget_add_css_class(table, "registers");
    kiln_session_watch(session, "song-changed", G_CALLBACK(list_chips), table);
    kiln_session_watch(session, "playhead-moved", G_CALLBACK(follow_playback), table);
    g_signal_connect_object(chips, "notify::selected", G_CALLBACK(show_registers), table,
                            G_CONNECT_SWAPPED);
    return table;
}

static GtkWindow *window_new(GtkWindow *parent)
{
    GtkWidget *chips = gtk_drop_down_new(NULL, NULL);
    GtkWidget *table =
        table_new(kiln_window_get_session(KILN_WINDOW(parent)), GTK_DROP_DOWN(chips));
    GtkWindow *window = kiln_tool_window_new(
        parent, _("Registers"), g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", table, NULL));

    g_object_set(window, "hide-on-close", true, "default-width", 560, "default-height", 480, NULL);
    kiln_set_accessible_label(chips, _("Chip"));
    adw_header_bar_pack_start(kiln_tool_window_header(window), chips);
    return window;
}

void kiln_registers_show(KilnWindow *parent)
{
    kiln_tool_window_present(GTK_WINDOW(parent), "register-view", window_new);
}
