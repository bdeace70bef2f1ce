#include "ui/assets/page-parts.h"

#include "core/base/i18n.h"
#include "ui/widgets/field-support.h"

enum { GAP = 8 };

GtkWidget *kiln_tool_button_new(KilnCommands commands, const char *action, const char *icon)
{
    GtkWidget *button = kiln_command_button_new(commands, action);

    g_object_set(button, "name", action, "hexpand", false, NULL);
    if (icon)
        gtk_button_set_icon_name(GTK_BUTTON(button), icon);
    else
        gtk_button_set_label(GTK_BUTTON(button), _(kiln_commands_find(commands, action)->label));
    return button;
}

static void make_menu(GtkMenuButton *button, gpointer commands)
{
    g_autoptr(GMenuModel) menu = kiln_commands_menu_new(*(const KilnCommands *)commands);

    gtk_menu_button_set_menu_model(button, menu);
}

GtkWidget *kiln_tool_menu_new(const KilnCommands *commands, const char *label)
{
    GtkWidget *button =
        g_object_new(GTK_TYPE_MENU_BUTTON, "label", label, "focus-on-click", false, NULL);

    kiln_set_accessible_label(button, label);
    gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(button), make_menu, (gpointer)commands,
                                          NULL);
    return button;
}

GtkWidget *kiln_notice_new(void)
{
    GtkWidget *notice = g_object_new(GTK_TYPE_BOX, "spacing", GAP, "visible", false,
                                     "accessible-role", GTK_ACCESSIBLE_ROLE_ALERT, NULL);

    gtk_widget_add_css_class(notice, "notice");
    gtk_box_append(GTK_BOX(notice), gtk_image_new_from_icon_name("dialog-warning-symbolic"));
    gtk_box_append(GTK_BOX(notice), g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "wrap", true,
                                                 "hexpand", true, NULL));
    return notice;
}

void kiln_notice_show(GtkWidget *notice, const char *text)
{
    GtkWidget *label = gtk_widget_get_next_sibling(gtk_widget_get_first_child(notice));

    gtk_label_set_text(GTK_LABEL(label), text ? text : "");
    gtk_widget_set_visible(notice, text != NULL);
}
