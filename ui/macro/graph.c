/* The graph's state and geometry. */
#include "ui/macro/graph-private.h"

#include "core/base/i18n.h"

#include <math.h>

enum {
    COLUMN_GROUP = 16,
    OCTAVE = 12,
    NUMBER_GUTTER = 46,
    COMMON_GUTTER = 84,
    MIN_WIDTH = 200,
    BARS_HEIGHT = 96,
    FEW_LEVELS = 32,
    TALL_HEIGHT = 142, /* a pixel for each of 128 levels */
};

G_DEFINE_FINAL_TYPE(KilnGraph, kiln_graph, GTK_TYPE_WIDGET)

static int strip_height(const KilnGraph *self)
{
    return self->kind == KILN_GRAPH_MACRO ? KILN_GRAPH_STRIP : 0;
}

double kiln_graph_plot_height(KilnGraph *self)
{
    return gtk_widget_get_height(GTK_WIDGET(self)) - strip_height(self);
}

static double column_width(KilnGraph *self)
{
    return MAX(1.0, gtk_widget_get_width(GTK_WIDGET(self)) - self->gutter) / self->columns;
}

double kiln_graph_x(KilnGraph *self, double step)
{
    return self->gutter + step * column_width(self);
}

static double level_height(KilnGraph *self)
{
    const double height = kiln_graph_plot_height(self);

    if (kiln_graph_has_bits(self))
        return height / (self->high + 1);
    return MAX(1, height - 2 * KILN_GRAPH_MARGIN) / MAX(1, self->high - self->low);
}

double kiln_graph_y(KilnGraph *self, double level)
{
    const double top = kiln_graph_has_bits(self) ? level_height(self) / 2 : KILN_GRAPH_MARGIN;

    return top + (self->high - level) * level_height(self);
}

KilnMacroPoint kiln_graph_point_at(KilnGraph *self, double x, double y)
{
    const double step = floor((x - self->gutter) / column_width(self));
    const double level = round((kiln_graph_y(self, 0) - y) / level_height(self));

    return (
        KilnMacroPoint){ (int32_t)CLAMP(step, 0, self->columns - 1),
                         (int32_t)CLAMP(level, self->info.min,
                                        kiln_graph_has_bits(self) ? self->high : self->info.max) };
}

graphene_point_t kiln_graph_locate(KilnGraph *self, KilnMacroPoint point)
{
    return (graphene_point_t){ (float)kiln_graph_x(self, point.step + 0.5),
                               (float)kiln_graph_y(self, point.level) };
}

graphene_point_t kiln_graph_locate_strip(KilnGraph *self, int32_t step)
{
    return (graphene_point_t){ (float)kiln_graph_x(self, step + 0.5),
                               (float)(kiln_graph_plot_height(self) + KILN_GRAPH_STRIP / 2.0) };
}

int32_t kiln_graph_level(const KilnGraph *self, int32_t step)
{
    const int32_t value = self->macro->values[step];

    return self->info.display == KILN_DISPLAY_ARPEGGIO ? kiln_arpeggio_semitones(value) : value;
}

bool kiln_graph_can_zoom(KilnGraph *self)
{
    return self->info.display == KILN_DISPLAY_ARPEGGIO ||
           self->info.display == KILN_DISPLAY_PITCH ||
           (self->info.display == KILN_DISPLAY_WAVETABLES && self->info.max > COLUMN_GROUP);
}

static void set_view(KilnGraph *self, int32_t low, int32_t high)
{
    self->low = MAX(low, self->info.min);
    self->high = MIN(high, self->info.max);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void kiln_graph_zoom(KilnGraph *self, bool in)
{
    const int32_t reach = MAX(-self->low, self->high);

    if (!in)
        set_view(self, -2 * reach, 2 * reach);
    else if (reach > 4)
        set_view(self, self->low / 2, (self->high + 1) / 2);
}

void kiln_graph_bring_into_view(KilnGraph *self, int32_t level)
{
    level = CLAMP(level, self->info.min, self->info.max);
    while (kiln_graph_can_zoom(self) && (level < self->low || level > self->high)) {
        if (self->info.display != KILN_DISPLAY_ARPEGGIO)
            kiln_graph_zoom(self, false);
        else if (level < self->low)
            set_view(self, (self->low / OCTAVE - 1) * OCTAVE, self->high);
        else
            set_view(self, self->low, (self->high / OCTAVE + 1) * OCTAVE);
    }
}

/* Leaves some empty columns, in which drawing lengthens the macro. */
void kiln_graph_fit_columns(KilnGraph *self)
{
    const int32_t length = self->macro->length;

    self->columns = self->kind == KILN_GRAPH_TABLE
                        ? length
                        : MIN((length / COLUMN_GROUP + 1) * COLUMN_GROUP, KILN_MACRO_MAX_LENGTH);
    self->cursor.step = MIN(self->cursor.step, MIN(length, self->columns - 1));
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

char *kiln_graph_value_text(const KilnGraph *self, int32_t step)
{
    const int32_t level = kiln_graph_level(self, step);
    char *name = kiln_graph_has_bits(self) ? NULL : kiln_macro_info_name(&self->info, level);

    if (level == self->macro->values[step])
        return name ? name : g_strdup_printf("%d", level);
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

static char *step_text(KilnGraph *self, int32_t step)
{
    g_autofree char *value =
        step < self->macro->length ? kiln_graph_value_text(self, step) : g_strdup(_("empty"));

    return g_strdup_printf(_("Step %d: %s"), step, value);
}

void kiln_graph_describe(KilnGraph *self)
{
    g_autofree char *text = step_text(self, self->cursor.step);

    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _(self->info.label), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text,
                                   -1);
}

static gboolean query_tooltip(GtkWidget *widget, int x, int y, gboolean keyboard,
                              GtkTooltip *tooltip)
{
    KilnGraph *self = KILN_GRAPH(widget);
    const int32_t step = keyboard ? self->cursor.step : kiln_graph_point_at(self, x, y).step;
    g_autofree char *text = step_text(self, step);
    const bool on_strip = !keyboard && y > kiln_graph_plot_height(self);

    gtk_tooltip_set_text(tooltip, on_strip ? _("Click sets the loop and Shift-click the release. "
                                               "The right button removes them.")
                                           : text);
    return !self->stroke && (on_strip || step < self->macro->length);
}

static int name_width(KilnGraph *self, int32_t bit)
{
    g_autofree char *name = kiln_graph_bit_name(self, bit);
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(GTK_WIDGET(self), name);
    int width;

    pango_layout_get_pixel_size(layout, &width, NULL);
    return width;
}

static void start_view(KilnGraph *self)
{
    static const int32_t reaches[] = {
        [KILN_DISPLAY_ARPEGGIO] = OCTAVE, [KILN_DISPLAY_PITCH] = 32, [KILN_DISPLAY_WAVETABLES] = 16
    };
    int height = self->info.min < 0 || self->info.max > FEW_LEVELS ? TALL_HEIGHT : BARS_HEIGHT;

    self->gutter = self->kind == KILN_GRAPH_STEPS ? COMMON_GUTTER : NUMBER_GUTTER;
    set_view(self, self->info.min, self->info.max);
    if (kiln_graph_can_zoom(self))
        set_view(self, -reaches[self->info.display], reaches[self->info.display]);
    if (kiln_graph_has_bits(self)) {
        const int32_t rows = (int32_t)g_bit_storage((gulong)self->info.max);

        self->high = rows - 1;
        height = rows * (rows > 8 ? 14 : 20);
        for (int32_t bit = 0; bit < rows; bit++)
            self->gutter = MAX(self->gutter, name_width(self, bit) + KILN_GRAPH_MARGIN);
    }
    self->cursor.level = 0;
    gtk_widget_set_size_request(GTK_WIDGET(self), MIN_WIDTH, height + strip_height(self));
}

void kiln_graph_show(KilnGraph *self, const KilnMacro *macro, const KilnMacroInfo *info)
{
    kiln_auto(const KilnMacro) shown = macro ? KILN_REF(macro) : kiln_macro_new();
    const bool new_range = info->label != self->info.label || info->min != self->info.min ||
                           info->max != self->info.max || info->display != self->info.display;

    if (!new_range && kiln_value_equal(shown, self->macro))
        return;
    self->info = *info;
    self->stroke = KILN_STROKE_NONE;
    KILN_TAKE(&self->macro, KILN_REF(shown));
    if (new_range)
        start_view(self);
    for (int32_t step = 0; shown->kind == KILN_MACRO_SEQUENCE && step < shown->length; step++)
        kiln_graph_bring_into_view(self, kiln_graph_level(self, step));
    kiln_graph_fit_columns(self);
    kiln_graph_describe(self);
}

static void finalize(GObject *object)
{
    KilnGraph *self = KILN_GRAPH(object);

    g_object_unref(self->session);
    kiln_value_unref(self->macro);
    kiln_value_unref(self->before);
    G_OBJECT_CLASS(kiln_graph_parent_class)->finalize(object);
}

static void kiln_graph_class_init(KilnGraphClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = finalize;
    widget->snapshot = kiln_graph_snapshot;
    widget->query_tooltip = query_tooltip;
    gtk_widget_class_set_css_name(widget, "macrograph");
    gtk_widget_class_set_accessible_role(widget, GTK_ACCESSIBLE_ROLE_GRID);
    g_signal_new("edited", KILN_TYPE_GRAPH, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_POINTER);
}

static void kiln_graph_init(KilnGraph *self)
{
    g_object_set(self, "focusable", TRUE, "has-tooltip", TRUE, NULL);
    kiln_graph_add_controllers(self);
}

KilnGraph *kiln_graph_new(KilnSession *session, KilnGraphKind kind)
{
    KilnGraph *self = g_object_new(KILN_TYPE_GRAPH, NULL);

    self->session = g_object_ref(session);
    self->kind = kind;
    return self;
}
