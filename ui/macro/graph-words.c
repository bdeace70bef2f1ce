/* What the graph holds, in words: for its labels, its tooltips and screen readers. */
#include "ui/macro/graph-private.h"

#include "core/base/i18n.h"

char *kiln_graph_value_text(const KilnGraph *self, int32_t step)
{
    const int32_t level = kiln_graph_level(self, step);
    char *name = kiln_graph_has_bits(self) ? NULL : kiln_macro_info_name(&self->info, level);

    if (level == self->macro->values[step])
        return name ? name : g_strdup_printf("%d", level);
    g_free(name);
    if (level < -KILN_NOTE_C0 || level >= KILN_NOTES - KILN_NOTE_C0)
        return g_strdup_printf("@%d", level);

    const KilnNoteName note = kiln_note_name((uint8_t)(level + KILN_NOTE_C0));

    return g_strdup(note.text);
}

char *kiln_graph_bit_name(const KilnGraph *self, int32_t bit)
{
    char *name = kiln_macro_info_name(&self->info, bit);

    return name ? name : g_strdup_printf(_("Bit %d"), bit);
}

char *kiln_graph_handle_text(const KilnGraph *self, uint32_t handle)
{
    KilnMacroHandle handles[KILN_MAX_HANDLES] = { 0 };
    GString *text = g_string_new(NULL);

    kiln_macro_handles(self->macro, handles);

    const char *const keys[] = { handles[handle].time_key, handles[handle].value_key };

    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++) {
        const KilnField *setting =
            keys[i] ? kiln_fields_find(kiln_macro_settings(), keys[i]) : NULL;

        if (setting)
            g_string_append_printf(text, "%s%s %d", text->len ? ", " : "", _(setting->label),
                                   kiln_field_get(setting, self->macro));
    }
    return g_string_free(text, FALSE);
}

static char *point_text(KilnGraph *self, KilnMacroPoint point)
{
    const KilnMacro *macro = self->macro;

    if (point.step >= macro->length)
        return g_strdup_printf(_("Step %d: %s"), point.step, _("empty"));

    g_autofree char *value = kiln_graph_has_bits(self) ? kiln_graph_bit_name(self, point.level)
                                                       : kiln_graph_value_text(self, point.step);
    GString *text = g_string_new(NULL);

    g_string_printf(text, _("Step %d: %s"), point.step, value);
    if (kiln_graph_has_bits(self))
        g_string_append_printf(text, ", %s", kiln_graph_is_on(self, point) ? _("on") : _("off"));
    if (point.step == macro->loop)
        g_string_append_printf(text, ", %s", _("Loop"));
    if (point.step == macro->release)
        g_string_append_printf(text, ", %s", _("Release"));
    return g_string_free(text, FALSE);
}

char *kiln_graph_describe_cursor(KilnGraph *self)
{
    if (kiln_graph_has_curve(self))
        return kiln_graph_handle_text(self, self->handle);

    g_autofree char *text = point_text(self, self->cursor);

    if (!kiln_graph_has_selection(self))
        return g_steal_pointer(&text);
    return g_strdup_printf(_("%s; steps %u to %u selected"), text, self->selection.from,
                           self->selection.to - 1);
}

gboolean kiln_graph_query_tooltip(GtkWidget *widget, int x, int y, gboolean keyboard,
                                  GtkTooltip *tooltip)
{
    KilnGraph *self = KILN_GRAPH(widget);

    if (self->stroke || kiln_graph_has_curve(self))
        return false;

    const KilnMacroPoint point = keyboard ? self->cursor : kiln_graph_point_at(self, x, y);
    g_autofree char *text = point_text(self, point);
    const bool on_strip = !keyboard && y > kiln_graph_plot_height(self);

    gtk_tooltip_set_text(tooltip, on_strip ? _("Click sets the loop and Shift-click the release. "
                                               "The right button removes them.")
                                           : text);
    return on_strip || point.step < self->macro->length;
}
