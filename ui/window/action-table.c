#include "ui/window/action-table.h"

static void run_with_target(GSimpleAction *action, GVariant *target, gpointer object)
{
    const KilnAction *row = g_object_get_data(G_OBJECT(action), "row");

    ((void (*)(gpointer, const char *))row->run_with)(object, g_variant_get_string(target, NULL));
}

void kiln_actions_add(GActionMap *map, const KilnAction *actions, size_t count, gpointer object)
{
    for (const KilnAction *row = actions; row < actions + count; row++) {
        g_autoptr(GSimpleAction) action =
            g_simple_action_new(row->name, row->run ? NULL : G_VARIANT_TYPE_STRING);

        g_object_set_data(G_OBJECT(action), "row", (gpointer)row);
        if (row->run)
            g_signal_connect_object(action, "activate", row->run, object, G_CONNECT_SWAPPED);
        else
            g_signal_connect_object(action, "activate", G_CALLBACK(run_with_target), object, 0);
        g_action_map_add_action(map, G_ACTION(action));
    }
}

void kiln_action_enable(gpointer map, const char *name, gboolean enabled)
{
    g_simple_action_set_enabled(G_SIMPLE_ACTION(g_action_map_lookup_action(map, name)), enabled);
}
