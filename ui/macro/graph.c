/* The graph's state and geometry. */
#include "ui/macro/graph-private.h"

#include "core/base/i18n.h"
#include "ui/widgets/field-support.h"

#include <math.h>

enum {
    FEW_WAVES = 16,
    OCTAVE = 12,
    NUMBER_GUTTER = 40,
    COMMON_GUTTER = 84,
    MIN_WIDTH = 200,
    BARS_HEIGHT = 96,
    FEW_LEVELS = 32,
    TALL_HEIGHT = 142, /* a pixel for each of 128 levels */
};

G_DEFINE_FINAL_TYPE(KilnGraph, kiln_graph, GTK_TYPE_WIDGET)

static int strip_height(const KilnGraph *self)
{
    return self->kind == KILN_GRAPH_MACRO && !kiln_graph_has_curve(self) ? KILN_GRAPH_STRIP : 0;
}

double kiln_graph_plot_height(KilnGraph *self)
{
    return gtk_widget_get_height(GTK_WIDGET(self)) - strip_height(self);
}

double kiln_graph_tick_x(KilnGraph *self, double tick)
{
    return kiln_axis_x(self->axis, GTK_WIDGET(self), tick);
}

double kiln_graph_x(KilnGraph *self, int32_t step)
{
    return kiln_graph_tick_x(self, kiln_macro_step_tick(self->macro, (uint32_t)step));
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

static double level_at(KilnGraph *self, double y)
{
    const double level = (kiln_graph_y(self, 0) - y) / level_height(self);

    return CLAMP(level, self->info.min, kiln_graph_has_bits(self) ? self->high : self->info.max);
}

KilnMacroPoint kiln_graph_point_at(KilnGraph *self, double x, double y)
{
    const int32_t step = (int32_t)kiln_macro_step_at(
        self->macro, kiln_axis_tick_at(self->axis, GTK_WIDGET(self), x));

    return (KilnMacroPoint){ MIN(step, KILN_MACRO_MAX_LENGTH - 1),
                             (int32_t)lround(level_at(self, y)) };
}

graphene_point_t kiln_graph_locate(KilnGraph *self, KilnMacroPoint point)
{
    return (graphene_point_t){
        (float)(kiln_graph_x(self, point.step) + kiln_graph_x(self, point.step + 1)) / 2,
        (float)kiln_graph_y(self, point.level)
    };
}

graphene_point_t kiln_graph_locate_strip(KilnGraph *self, int32_t step)
{
    return (graphene_point_t){ kiln_graph_locate(self, (KilnMacroPoint){ step }).x,
                               (float)(kiln_graph_plot_height(self) + KILN_GRAPH_STRIP / 2.0) };
}

graphene_point_t kiln_graph_locate_handle(KilnGraph *self, uint32_t handle)
{
    KilnMacroHandle handles[KILN_MAX_HANDLES] = { 0 };

    kiln_macro_handles(self->macro, handles);
    return (graphene_point_t){ (float)kiln_graph_tick_x(self, handles[handle].tick),
                               (float)kiln_graph_y(
                                   self, CLAMP(handles[handle].value, self->low, self->high)) };
}

int32_t kiln_graph_level(const KilnGraph *self, int32_t step)
{
    const int32_t value = self->macro->values[step];

    return self->info.display == KILN_DISPLAY_ARPEGGIO ? kiln_arpeggio_semitones(value) : value;
}

/* The levels in view */

bool kiln_graph_can_zoom(KilnGraph *self)
{
    return self->info.display == KILN_DISPLAY_ARPEGGIO ||
           self->info.display == KILN_DISPLAY_PITCH ||
           (self->info.display == KILN_DISPLAY_WAVETABLES && self->info.max > FEW_WAVES);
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

    if (!kiln_graph_can_zoom(self))
        return;
    if (!in)
        set_view(self, -2 * reach, 2 * reach);
    else if (reach > 4)
        set_view(self, self->low / 2, (self->high + 1) / 2);
}

static void bring_into_view(KilnGraph *self, int32_t level)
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
    self->handle = 0;
    gtk_widget_set_size_request(GTK_WIDGET(self), MIN_WIDTH, height + strip_height(self));
}

int kiln_graph_get_gutter(KilnGraph *self)
{
    return self->gutter;
}

/* Changes */

void kiln_graph_settle(KilnGraph *self)
{
    const KilnMacro *macro = self->macro;
    const int32_t levels = kiln_graph_has_curve(self) ? KILN_MACRO_TOP + 1 : macro->length;

    /* The view could not follow while the pointer was down, and only what is new moves it. */
    for (int32_t step = 0; !self->stroke && step < levels; step++)
        if (!self->before || macro->values[step] != self->before->values[step])
            bring_into_view(self, kiln_graph_level(self, step));
    if (!self->stroke)
        KILN_TAKE(&self->before, KILN_REF(macro));
    if (self->kind != KILN_GRAPH_MACRO)
        kiln_axis_set_content(self->axis, kiln_axis_round_up(kiln_macro_extent(macro)),
                              self->gutter);
    self->cursor.step = MIN(self->cursor.step, MIN(macro->length, KILN_MACRO_MAX_LENGTH - 1));
    self->selection.to = MIN(self->selection.to, macro->length);
    if (!kiln_graph_has_selection(self) || kiln_graph_has_curve(self))
        self->selection = (KilnSpan){ 0 };

    g_autofree char *text = kiln_graph_describe_cursor(self);

    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _(self->info.label), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text,
                                   -1);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void kiln_graph_publish(KilnGraph *self, const KilnMacro *macro)
{
    kiln_auto(const KilnMacro) held = macro;
    g_autoptr(KilnGraph) alive = g_object_ref(self);

    if (!kiln_value_equal(macro, self->macro)) {
        KILN_TAKE(&self->macro, KILN_REF(held));
        g_signal_emit_by_name(alive, "edited", held);
    }
    kiln_graph_settle(self);
}

void kiln_graph_show(KilnGraph *self, const KilnMacro *macro, const KilnMacroInfo *info)
{
    kiln_auto(const KilnMacro) shown = macro ? KILN_REF(macro) : kiln_macro_new();
    const bool new_range = info->label != self->info.label || info->min != self->info.min ||
                           info->max != self->info.max || info->display != self->info.display ||
                           shown->kind != self->macro->kind;

    if (!new_range && kiln_value_equal(shown, self->macro))
        return;
    self->info = *info;
    self->stroke = KILN_STROKE_NONE;
    KILN_TAKE(&self->macro, KILN_REF(shown));
    if (new_range) {
        KILN_TAKE(&self->before, NULL);
        start_view(self);
    }
    kiln_graph_settle(self);
}

bool kiln_graph_is_on(const KilnGraph *self, KilnMacroPoint point)
{
    const int32_t value = self->macro->values[point.step];

    if (kiln_graph_has_bits(self))
        return value >> point.level & 1;
    return self->info.display == KILN_DISPLAY_ARPEGGIO && kiln_arpeggio_is_fixed(value);
}

void kiln_graph_set_point(KilnMacro *macro, bool release, int32_t step, bool on)
{
    uint8_t *point = release ? &macro->release : &macro->loop;

    *point = on && macro->length ? (uint8_t)CLAMP(step, 0, macro->length - 1) : KILN_MACRO_NO_POINT;
}

void kiln_graph_select(KilnGraph *self, int32_t from, int32_t to)
{
    self->cursor.step = to;
    self->selection = (KilnSpan){ (uint32_t)MIN(from, to), (uint32_t)MAX(from, to) + 1 };
    kiln_graph_settle(self);
}

void kiln_graph_show_playhead(KilnGraph *self, const KilnPreviewStatus *status)
{
    enum { RELEASE_STAGE = 3 };
    const KilnMacroPosition *position = status ? &status->macros[self->info.slot] : NULL;
    double tick = -1;

    if (position && position->running && kiln_graph_has_curve(self))
        tick = kiln_macro_trace_tick(self->macro, status->ticks, position->stage >= RELEASE_STAGE,
                                     position->level);
    else if (position && position->running)
        tick = kiln_macro_step_tick(self->macro, position->step);
    if (tick != self->playhead)
        gtk_widget_queue_draw(GTK_WIDGET(self));
    self->playhead = tick;
}

double kiln_graph_get_playhead(KilnGraph *self)
{
    return self->playhead;
}

/* The object */

static void dispose(GObject *object)
{
    g_clear_pointer(&KILN_GRAPH(object)->menu, gtk_widget_unparent);
    G_OBJECT_CLASS(kiln_graph_parent_class)->dispose(object);
}

static void finalize(GObject *object)
{
    KilnGraph *self = KILN_GRAPH(object);

    g_object_unref(self->session);
    g_object_unref(self->axis);
    kiln_value_unref(self->macro);
    kiln_value_unref(self->before);
    G_OBJECT_CLASS(kiln_graph_parent_class)->finalize(object);
}

static void kiln_graph_class_init(KilnGraphClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = dispose;
    G_OBJECT_CLASS(class)->finalize = finalize;
    widget->snapshot = kiln_graph_snapshot;
    widget->query_tooltip = kiln_graph_query_tooltip;
    gtk_widget_class_set_css_name(widget, "macrograph");
    gtk_widget_class_set_accessible_role(widget, GTK_ACCESSIBLE_ROLE_GRID);
    gtk_widget_class_set_layout_manager_type(widget, GTK_TYPE_BIN_LAYOUT); /* places the menu */
    kiln_graph_install_commands(widget);
    g_signal_new("edited", KILN_TYPE_GRAPH, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_POINTER);
}

static void kiln_graph_init(KilnGraph *self)
{
    self->macro = kiln_macro_new();
    self->playhead = -1;
    g_object_set(self, "focusable", TRUE, "has-tooltip", TRUE, NULL);
    g_signal_connect(self, "notify::has-focus", G_CALLBACK(gtk_widget_queue_draw), NULL);
}

KilnGraph *kiln_graph_new_on_axis(KilnSession *session, KilnAxis *axis)
{
    KilnGraph *self = g_object_new(KILN_TYPE_GRAPH, NULL);

    self->session = g_object_ref(session);
    self->axis = g_object_ref(axis);
    kiln_set_accessible_label(GTK_WIDGET(self), _("Macros")); /* until it shows one */
    g_signal_connect_object(axis, "changed", G_CALLBACK(gtk_widget_queue_draw), self,
                            G_CONNECT_SWAPPED);
    kiln_graph_take_input(self);
    kiln_axis_take_wheel(axis, GTK_WIDGET(self));
    return self;
}

KilnGraph *kiln_graph_new(KilnSession *session, KilnGraphKind kind)
{
    g_autoptr(KilnAxis) axis = kiln_axis_new();
    KilnGraph *self = kiln_graph_new_on_axis(session, axis);

    self->kind = kind;
    return self;
}
