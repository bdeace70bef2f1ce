#include "ui/preferences/rows.h"

#include "core/base/i18n.h"
#include "ui/application.h"
#include "ui/song/rows.h"
#include "ui/widgets/field-support.h"

AdwPreferencesGroup *kiln_preference_group(AdwPreferencesPage *page, const char *title)
{
    AdwPreferencesGroup *group = g_object_new(ADW_TYPE_PREFERENCES_GROUP, "title", title, NULL);

    adw_preferences_page_add(page, group);
    return group;
}

AdwActionRow *kiln_preference_row(AdwPreferencesGroup *group, const char *title, const char *hint,
                                  GtkWidget *control)
{
    AdwActionRow *row = kiln_plain_row_add(group, ADW_TYPE_ACTION_ROW, title, hint);

    gtk_widget_set_valign(control, GTK_ALIGN_CENTER);
    kiln_set_accessible_label(control, title);
    adw_action_row_add_suffix(row, control);
    if (GTK_IS_SWITCH(control))
        adw_action_row_set_activatable_widget(row, control);
    return row;
}

AdwActionRow *kiln_preference_switch(AdwPreferencesGroup *group, const char *key, const char *title,
                                     const char *hint)
{
    GtkWidget *control = g_object_new(GTK_TYPE_SWITCH, "name", key, NULL);

    g_settings_bind(kiln_settings(), key, control, "active", G_SETTINGS_BIND_DEFAULT);
    return kiln_preference_row(group, title, hint, control);
}

AdwActionRow *kiln_preference_number(AdwPreferencesGroup *group, const char *key, const char *title,
                                     const char *hint)
{
    g_autoptr(GSettingsSchema) schema = NULL;
    g_autoptr(GVariant) limits = NULL;
    int32_t min, max;

    g_object_get(kiln_settings(), "settings-schema", &schema, NULL);

    g_autoptr(GSettingsSchemaKey) description = g_settings_schema_get_key(schema, key);
    g_autoptr(GVariant) range = g_settings_schema_key_get_range(description);

    g_variant_get(range, "(&sv)", NULL, &limits);
    g_variant_get(limits, "(ii)", &min, &max);

    GtkWidget *control = GTK_WIDGET(kiln_row_spin_new(min, max, 0));

    gtk_widget_set_name(control, key);
    g_settings_bind(kiln_settings(), key, control, "value", G_SETTINGS_BIND_DEFAULT);
    return kiln_preference_row(group, title, hint, control);
}

/* Choices */

static gboolean position_of(GValue *value, GVariant *setting, gpointer data)
{
    const KilnChoice *choices = data;

    for (guint i = 0; choices[i].label; i++) {
        if (choices[i].value == g_variant_get_int32(setting)) {
            g_value_set_uint(value, i);
            return true;
        }
    }
    return false; /* the default's is shown */
}

static GVariant *setting_of(const GValue *value, const GVariantType *type G_GNUC_UNUSED,
                            gpointer choices)
{
    const guint position = g_value_get_uint(value);

    if (position == GTK_INVALID_LIST_POSITION)
        return NULL;
    return g_variant_new_int32(((const KilnChoice *)choices)[position].value);
}

AdwActionRow *kiln_preference_choice(AdwPreferencesGroup *group, const char *key, const char *title,
                                     const char *hint, const KilnChoice *choices)
{
    AdwActionRow *row = kiln_plain_row_add(group, ADW_TYPE_COMBO_ROW, title, hint);
    g_autoptr(GtkStringList) labels = gtk_string_list_new(NULL);

    for (const KilnChoice *choice = choices; choice->label; choice++)
        gtk_string_list_append(labels, _(choice->label));
    adw_combo_row_set_model(ADW_COMBO_ROW(row), G_LIST_MODEL(labels));
    gtk_widget_set_name(GTK_WIDGET(row), key);
    g_settings_bind_with_mapping(kiln_settings(), key, row, "selected", G_SETTINGS_BIND_DEFAULT,
                                 position_of, setting_of, (gpointer)choices, NULL);
    return row;
}

/* Devices. A row has its settings' values as "names", but not while its list is being replaced. */

static void on_device_selected(AdwComboRow *row)
{
    const GPtrArray *names = g_object_get_data(G_OBJECT(row), "names");
    const guint position = adw_combo_row_get_selected(row);

    if (names && position < names->len)
        g_settings_set_string(kiln_settings(), gtk_widget_get_name(GTK_WIDGET(row)),
                              names->pdata[position]);
}

/* A combo row's own labels are cut at twenty characters, too few to tell devices apart. */
static void set_up_label(GtkListItemFactory *factory G_GNUC_UNUSED, GtkListItem *item)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize",
                                    PANGO_ELLIPSIZE_MIDDLE, "max-width-chars", 44, NULL);
    GtkExpression *text = gtk_property_expression_new(
        GTK_TYPE_STRING_OBJECT, gtk_property_expression_new(GTK_TYPE_LIST_ITEM, NULL, "item"),
        "string");

    gtk_expression_bind(text, label, "label", item);
    gtk_list_item_set_child(item, label);
}

AdwActionRow *kiln_preference_device(AdwPreferencesGroup *group, const char *key, const char *title,
                                     const char *none)
{
    AdwActionRow *row = kiln_plain_row_add(group, ADW_TYPE_COMBO_ROW, title, NULL);
    g_autoptr(GtkListItemFactory) factory = gtk_signal_list_item_factory_new();

    g_signal_connect(factory, "setup", G_CALLBACK(set_up_label), NULL);
    adw_combo_row_set_factory(ADW_COMBO_ROW(row), factory);
    gtk_widget_set_name(GTK_WIDGET(row), key);
    g_object_set_data_full(G_OBJECT(row), "none", g_strdup(none), g_free);
    g_signal_connect(row, "notify::selected", G_CALLBACK(on_device_selected), NULL);
    return row;
}

void kiln_preference_list_devices(AdwActionRow *row, const char *const *names)
{
    g_autofree char *chosen =
        g_settings_get_string(kiln_settings(), gtk_widget_get_name(GTK_WIDGET(row)));
    g_autoptr(GtkStringList) labels =
        gtk_string_list_new((const char *[]){ g_object_get_data(G_OBJECT(row), "none"), NULL });
    GPtrArray *values = g_ptr_array_new_with_free_func(g_free);
    guint position = 0;

    g_ptr_array_add(values, g_strdup(""));
    for (; *names; names++) {
        gtk_string_list_append(labels, *names);
        g_ptr_array_add(values, g_strdup(*names));
    }
    if (!g_ptr_array_find_with_equal_func(values, chosen, g_str_equal, &position)) {
        position = values->len;
        gtk_string_list_take(labels, g_strdup_printf(_("%s (not connected)"), chosen));
        g_ptr_array_add(values, g_strdup(chosen));
    }
    g_object_set_data(G_OBJECT(row), "names", NULL);
    adw_combo_row_set_model(ADW_COMBO_ROW(row), G_LIST_MODEL(labels));
    adw_combo_row_set_selected(ADW_COMBO_ROW(row), position);
    g_object_set_data_full(G_OBJECT(row), "names", values, (GDestroyNotify)g_ptr_array_unref);
}
