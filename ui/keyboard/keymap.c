#include "ui/keyboard/keymap.h"

#include "ui/application.h"

#include <string.h>

static const char setting[] = "key-bindings";

typedef struct {
    const char *action, *usual;
    GtkShortcut *shortcuts[KILN_KEYS_PER_ACTION];
} Binding;

static char *chosen_keys(const char *action)
{
    g_autoptr(GVariant) chosen = g_settings_get_value(kiln_settings(), setting);
    char *keys = NULL;

    g_variant_lookup(chosen, action, "s", &keys);
    return keys;
}

char *kiln_keymap_get(const char *action, const char *usual)
{
    char *keys = action ? chosen_keys(action) : NULL;

    return keys ? keys : g_strdup(usual ? usual : "");
}

bool kiln_keymap_is_changed(const char *action)
{
    g_autofree char *keys = chosen_keys(action);

    return keys != NULL;
}

void kiln_keymap_set(const char *action, const char *keys)
{
    if (action)
        kiln_settings_put(setting, action, keys);
    else
        g_settings_set(kiln_settings(), setting, "a{ss}", NULL);
}

/* The window's bare Return and Space must come before a button's, so keyboard.c handles them. */
static bool is_transport_key(const char *action, const char *key)
{
    return (g_str_has_prefix(action, "win.") || g_str_has_prefix(action, "app.")) &&
           g_strv_contains((const char *const[]){ "Return", "KP_Enter", "space", NULL }, key);
}

static void update(const Binding *binding)
{
    g_autofree char *text = kiln_keymap_get(binding->action, binding->usual);
    g_auto(GStrv) keys = g_strsplit(text, " ", -1);

    for (guint i = 0; i < KILN_KEYS_PER_ACTION; i++) {
        const bool bound = i < g_strv_length(keys) && !is_transport_key(binding->action, keys[i]);

        /* A menu shows the key that was added last. */
        gtk_shortcut_set_trigger(binding->shortcuts[KILN_KEYS_PER_ACTION - 1 - i],
                                 bound ? gtk_shortcut_trigger_parse_string(keys[i]) : NULL);
    }
}

static void update_all(GHashTable *bindings)
{
    GHashTableIter iter;
    gpointer binding;

    g_hash_table_iter_init(&iter, bindings);
    while (g_hash_table_iter_next(&iter, NULL, &binding))
        update(binding);
}

static Binding *binding_new(const char *action, const char *usual)
{
    Binding *binding = g_new0(Binding, 1);
    g_autofree char *name = NULL;
    g_autoptr(GVariant) target = NULL;

    binding->action = g_intern_string(action);
    binding->usual = g_intern_string(usual);
    g_action_parse_detailed_name(action, &name, &target, NULL);
    for (guint i = 0; i < KILN_KEYS_PER_ACTION; i++) {
        binding->shortcuts[i] = gtk_shortcut_new(NULL, gtk_named_action_new(name));
        gtk_shortcut_set_arguments(binding->shortcuts[i], target);
    }
    update(binding);
    return binding;
}

GtkShortcut *const *kiln_keymap_shortcuts(const char *action, const char *usual)
{
    static GHashTable *bindings;
    g_autofree char *id = g_strconcat(action, " ", usual, NULL);

    if (!bindings) {
        bindings = g_hash_table_new(g_str_hash, g_str_equal);
        g_signal_connect_data(kiln_settings(), "changed::key-bindings", G_CALLBACK(update_all),
                              bindings, NULL, G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    }
    if (!g_hash_table_contains(bindings, id))
        g_hash_table_insert(bindings, g_strdup(id), binding_new(action, usual));
    return ((Binding *)g_hash_table_lookup(bindings, id))->shortcuts;
}

static bool is_key(const char *key, guint keyval, GdkModifierType modifiers)
{
    GdkModifierType its_modifiers = 0;
    guint its_keyval = 0;

    return gtk_accelerator_parse(key, &its_keyval, &its_modifiers) &&
           its_keyval == gdk_keyval_to_lower(keyval) && its_modifiers == modifiers;
}

char *kiln_keys_without(const char *keys, guint keyval, GdkModifierType modifiers)
{
    g_auto(GStrv) all = g_strsplit(keys, " ", -1);
    GString *rest = g_string_new(NULL);

    for (char **key = all; *key; key++)
        if (!is_key(*key, keyval, modifiers))
            g_string_append_printf(rest, "%s%s", rest->len ? " " : "", *key);
    return g_string_free(rest, false);
}

bool kiln_keys_contain(const char *keys, guint keyval, GdkModifierType modifiers)
{
    g_autofree char *rest = kiln_keys_without(keys, keyval, modifiers);

    return strlen(rest) < strlen(keys);
}

char *kiln_keys_label(const char *keys)
{
    g_autofree char *first = g_strndup(keys, strcspn(keys, " "));
    GdkModifierType modifiers = 0;
    guint keyval = 0;

    return gtk_accelerator_parse(first, &keyval, &modifiers)
               ? gtk_accelerator_get_label(keyval, modifiers)
               : g_strdup("");
}
