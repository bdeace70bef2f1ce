#include "ui/song/list.h"

#include "ui/song/commands.h"
#include "ui/widgets/field-support.h"
#include "ui/widgets/tab-stop.h"

GtkListBox *kiln_song_list_new(const char *title, const KilnSongButton *buttons)
{
    GtkWidget *bar = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    GtkWidget *list = g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_BROWSE, NULL);

    for (; buttons->action; buttons++)
        gtk_box_append(GTK_BOX(bar), kiln_song_button_new(buttons->action, buttons->icon));
    gtk_widget_set_valign(bar, GTK_ALIGN_CENTER);
    gtk_widget_add_css_class(list, "boxed-list");
    kiln_make_one_tab_stop(list);
    kiln_set_accessible_label(list, title);
    adw_preferences_group_add(
        g_object_new(ADW_TYPE_PREFERENCES_GROUP, "title", title, "header-suffix", bar, NULL), list);
    return GTK_LIST_BOX(list);
}

GtkWidget *kiln_song_list_group(GtkListBox *list)
{
    return gtk_widget_get_ancestor(GTK_WIDGET(list), ADW_TYPE_PREFERENCES_GROUP);
}

void kiln_song_list_trim(GtkListBox *list, uint32_t count)
{
    for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index(list, (int)count));)
        gtk_list_box_remove(list, GTK_WIDGET(row));
}

AdwActionRow *kiln_song_list_row(GtkListBox *list, uint32_t index)
{
    if (!gtk_list_box_get_row_at_index(list, (int)index))
        gtk_list_box_append(
            list, g_object_new(ADW_TYPE_ACTION_ROW, "use-markup", false, "title-lines", 1, NULL));
    return ADW_ACTION_ROW(gtk_list_box_get_row_at_index(list, (int)index));
}
