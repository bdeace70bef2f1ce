#include "tests/ui/harness.h"

static GtkWidget *find_button(GtkWidget *widget, const char *label)
{
    if (GTK_IS_BUTTON(widget) && test_find_text(widget, label))
        return widget;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child)) {
        GtkWidget *found = find_button(child, label);

        if (found)
            return found;
    }
    return NULL;
}

void test_answer(const char *text, const char *button)
{
    g_autoptr(GtkWidget) dialog =
        g_object_ref(test_ui_wait_for_window(ADW_TYPE_MESSAGE_DIALOG, NULL));

    if (!test_find_text(dialog, text))
        g_error("The dialog does not say “%s”, but: %s %s", text,
                adw_message_dialog_get_heading(ADW_MESSAGE_DIALOG(dialog)),
                adw_message_dialog_get_body(ADW_MESSAGE_DIALOG(dialog)));
    test_click(find_button(dialog, button));
    TEST_WAIT(!gtk_widget_get_mapped(dialog));
}

void test_choose_file(const char *path)
{
    g_autoptr(GtkWidget) dialog =
        g_object_ref(test_ui_wait_for_window(GTK_TYPE_FILE_CHOOSER_DIALOG, NULL));
    GtkWidget *accept = gtk_dialog_get_widget_for_response(GTK_DIALOG(dialog), GTK_RESPONSE_ACCEPT);

    if (gtk_file_chooser_get_action(GTK_FILE_CHOOSER(dialog)) == GTK_FILE_CHOOSER_ACTION_OPEN)
        test_keys("ctrl+l");
    TEST_WAIT(GTK_IS_EDITABLE(gtk_window_get_focus(GTK_WINDOW(dialog))));

    /* Pasted, because the dialog's completion races with typing. */
    gdk_clipboard_set_text(gtk_widget_get_clipboard(dialog), path);
    test_keys("ctrl+a ctrl+v");
    TEST_WAIT(g_str_equal(
        gtk_editable_get_text(GTK_EDITABLE(gtk_window_get_focus(GTK_WINDOW(dialog)))), path));
    TEST_WAIT(gtk_widget_is_sensitive(accept));
    test_keys("Return");
    TEST_WAIT(!gtk_widget_get_mapped(dialog));
}
