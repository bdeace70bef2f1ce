/* The graph's commands. The tools work on the selection, or else on every step. */
#include "ui/macro/graph-private.h"

#include "core/base/i18n.h"
#include "core/edit/instrument/macro-tools.h"
#include "ui/assets/ask.h"
#include "ui/widgets/clipboard.h"

#include <math.h>

/* Takes over `macro`, and makes it a step of its own if this kind of graph can hold it. */
static void finish(KilnGraph *self, KilnMacro *macro)
{
    g_autoptr(KilnSession) session = g_object_ref(self->session);

    if (self->kind != KILN_GRAPH_MACRO)
        macro->loop = macro->release = KILN_MACRO_NO_POINT;
    kiln_session_seal(session);
    kiln_graph_publish(self, macro);
    kiln_session_seal(session);
}

static void apply_tool(GtkWidget *widget, const void *settings, int32_t tool)
{
    KilnGraph *self = KILN_GRAPH(widget);

    if (kiln_graph_has_curve(self))
        return;

    KilnMacro *macro = kiln_macro_draft(self->macro);
    const KilnSpan span =
        kiln_macro_apply(macro, &self->info, (KilnMacroToolId)tool, self->selection,
                         *(const KilnToolSettings *)settings, g_random_int());

    if (kiln_graph_has_selection(self)) {
        self->selection = span;
        self->cursor.step = (int32_t)span.from;
    }
    finish(self, macro);
}

static void use_tool(GtkWidget *widget, int32_t id)
{
    const KilnTool *tool = kiln_macro_tool((KilnMacroToolId)id);
    KilnToolSettings settings = { 0 };

    kiln_fields_reset(tool->fields, &settings);
    kiln_ask_for_tool(widget, tool, settings, apply_tool, id);
}

static void rotate(GtkWidget *widget, int32_t steps)
{
    apply_tool(widget, &(KilnToolSettings){ { steps } }, KILN_MACRO_SHIFT);
}

static void copy(GtkWidget *widget, int32_t cuts)
{
    KilnGraph *self = KILN_GRAPH(widget);
    g_autofree char *text = kiln_macro_copy(self->macro, &self->info, self->selection);

    gdk_clipboard_set_text(gtk_widget_get_clipboard(widget), text);
    if (cuts)
        use_tool(widget, KILN_MACRO_DELETE);
}

/* In place of the selection, or before the cursor. A table is replaced whole. */
static void paste_text(GtkWidget *widget, const char *text, int32_t mode G_GNUC_UNUSED)
{
    KilnGraph *self = KILN_GRAPH(widget);
    g_autoptr(GError) error = NULL;
    kiln_auto(KilnMacro) macro = kiln_macro_draft(self->macro);
    KilnSpan span = self->selection;

    if (!*text || !gtk_widget_get_mapped(widget) || kiln_graph_has_curve(self))
        return;
    if (!kiln_graph_has_selection(self))
        span = (KilnSpan){ (uint32_t)self->cursor.step, (uint32_t)self->cursor.step };
    if (!kiln_macro_paste(macro, &self->info, &span, text, &error)) {
        kiln_session_tell(self->session, error->message);
        return;
    }
    self->selection = span;
    finish(self, g_steal_pointer(&macro));
}

static void paste(GtkWidget *widget, int32_t amount G_GNUC_UNUSED)
{
    kiln_clipboard_paste(widget, paste_text, 0);
}

static void select_all(GtkWidget *widget, int32_t amount G_GNUC_UNUSED)
{
    kiln_graph_select(KILN_GRAPH(widget), KILN_GRAPH(widget)->macro->length, 0);
}

static void resize(GtkWidget *widget, int32_t amount)
{
    KilnGraph *self = KILN_GRAPH(widget);
    const uint32_t step = (uint32_t)self->cursor.step;

    if (amount < 0 && kiln_graph_has_selection(self)) {
        use_tool(widget, KILN_MACRO_DELETE);
        return;
    }

    KilnMacro *macro = kiln_macro_draft(self->macro);

    if (amount < 0)
        kiln_macro_remove_step(macro, step);
    else if (step < macro->length)
        kiln_macro_insert_step(macro, step);
    else
        kiln_macro_set_length(macro, step + 1, 0);
    finish(self, macro);
}

/* Switches a bit, or an arpeggio step between an offset and a note, all through the selection. */
static void toggle_steps(GtkWidget *widget, int32_t amount G_GNUC_UNUSED)
{
    KilnGraph *self = KILN_GRAPH(widget);
    KilnMacro *macro = kiln_macro_draft(self->macro);
    const bool on = !kiln_graph_is_on(self, self->cursor);
    const int32_t first =
        kiln_graph_has_selection(self) ? (int32_t)self->selection.from : self->cursor.step;
    const int32_t end = kiln_graph_has_selection(self) ? (int32_t)self->selection.to : first + 1;

    for (int32_t step = first; step < end; step++) {
        const int32_t source = MAX(0, MIN(step, self->macro->length - 1));
        const KilnMacroPoint point = { step, kiln_graph_has_bits(self)
                                                 ? self->cursor.level
                                                 : kiln_graph_level(self, source) };

        kiln_macro_draw(macro, &self->info, point, point, on);
    }
    finish(self, macro);
}

static void toggle_point(GtkWidget *widget, int32_t release)
{
    KilnGraph *self = KILN_GRAPH(widget);
    KilnMacro *macro = kiln_macro_draft(self->macro);
    const int32_t step = MIN(self->cursor.step, macro->length - 1);

    kiln_graph_set_point(macro, release, step, (release ? macro->release : macro->loop) != step);
    finish(self, macro);
}

static void zoom_time(GtkWidget *widget, int32_t doublings)
{
    KilnGraph *self = KILN_GRAPH(widget);

    kiln_axis_zoom(self->axis, doublings ? exp2(doublings) : 0,
                   kiln_macro_step_tick(self->macro, (uint32_t)self->cursor.step));
}

static void zoom_levels(GtkWidget *widget, int32_t in)
{
    kiln_graph_zoom(KILN_GRAPH(widget), in);
}

static void open_menu(GtkWidget *widget, int32_t amount G_GNUC_UNUSED)
{
    kiln_graph_open_menu(KILN_GRAPH(widget), KILN_GRAPH(widget)->axis->gutter, 0);
}

#define TOOL(id) use_tool, KILN_MACRO_##id
#define SECTION KILN_COMMAND_SECTION

static const KilnCommand commands[] = {
    { "macro.cut", "<Control>x", copy, true, .label = N_("Cut") },
    { "macro.copy", "<Control>c", copy, false, .label = N_("Copy") },
    { "macro.paste", "<Control>v", paste, .label = N_("Paste") },
    { "macro.select-all", "<Control>a", select_all, .label = N_("Select All") },
    { "macro.shift", "", TOOL(SHIFT), SECTION, N_("Shift…") },
    { "macro.scale", "<Control>e", TOOL(SCALE), .label = N_("Scale…") },
    { "macro.smooth", "<Control><Shift>m", TOOL(SMOOTH), .label = N_("Smooth") },
    { "macro.interpolate", "<Control><Shift>i", TOOL(INTERPOLATE), .label = N_("Interpolate") },
    { "macro.reverse", "<Control><Shift>r", TOOL(REVERSE), .label = N_("Reverse") },
    { "macro.invert", "<Control>i", TOOL(INVERT), .label = N_("Invert") },
    { "macro.randomise", "", TOOL(RANDOMISE), .label = N_("Randomise…") },
    { "macro.loop", "<Control>l", toggle_point, false, SECTION, N_("Loop Point") },
    { "macro.release", "<Control>r", toggle_point, true, .label = N_("Release Point") },
    { "macro.toggle", "<Control>t", toggle_steps, .label = N_("Switch Bit or Fixed Note") },
    { "macro.insert", "Insert", resize, 1, .title = N_("Repeat the step") },
    { "macro.delete", "Delete", resize, -1, .title = N_("Delete") },
    { "macro.shift-left", "<Control>Left", rotate, -1, .title = N_("Shift left") },
    { "macro.shift-right", "<Control>Right", rotate, 1, .title = N_("Shift right") },
    { "macro.menu", "Menu <Shift>F10", open_menu, .title = N_("Macro Tools") },
    { "macro.zoom-in", "<Control>plus <Control>equal", zoom_time, -1, .title = N_("Zoom In") },
    { "macro.zoom-out", "<Control>minus", zoom_time, 1, .title = N_("Zoom Out") },
    { "macro.zoom-all", "<Control>0", zoom_time, 0, .title = N_("Show All") },
    { "macro.narrower", "<Control>Up", zoom_levels, true, .title = N_("Show a Narrower Range") },
    { "macro.wider", "<Control>Down", zoom_levels, false, .title = N_("Show a Wider Range") },
};

/* A curve has no steps, so it can only be zoomed. */
static void activate(GtkWidget *widget, const char *name, GVariant *parameter G_GNUC_UNUSED)
{
    const KilnCommand *command = kiln_commands_find((KilnCommands)KILN_TABLE(commands), name);
    KilnGraph *self = KILN_GRAPH(widget);

    if (!self->stroke &&
        (!kiln_graph_has_curve(self) || command->run == zoom_time || command->run == zoom_levels))
        command->run(widget, command->amount);
}

void kiln_graph_install_commands(GtkWidgetClass *class)
{
    kiln_commands_install((KilnCommands)KILN_TABLE(commands), class, activate);
}

void kiln_graph_open_menu(KilnGraph *self, double x, double y)
{
    GtkWidget *widget = GTK_WIDGET(self);

    gtk_widget_action_set_enabled(widget, "macro.loop", self->kind == KILN_GRAPH_MACRO);
    gtk_widget_action_set_enabled(widget, "macro.release", self->kind == KILN_GRAPH_MACRO);
    kiln_commands_pop_up((KilnCommands)KILN_TABLE(commands), widget, &self->menu, x, y);
}
