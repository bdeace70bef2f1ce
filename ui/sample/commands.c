/* The commands of the Sample page. */
#include "ui/sample/page-private.h"

#include "core/base/i18n.h"
#include "core/edit/wave/tools.h"
#include "ui/assets/ask.h"

#include <math.h>

/* A copied sound belongs to the application, so it goes from one window to another. */
static const char clip_key[] = "kiln-copied-sound";

static KilnSpan span_of(GtkWidget *widget)
{
    return kiln_sample_view_get_span(KILN_SAMPLE_EDITOR(widget)->view);
}

static void apply_tool(GtkWidget *widget, const void *settings, int32_t tool)
{
    const bool pastes = tool >= KILN_SAMPLE_PASTE && tool <= KILN_SAMPLE_PASTE_MIX;
    const KilnSampleEdit edit = {
        (KilnSampleToolId)tool,
        span_of(widget),
        *(const KilnToolSettings *)settings,
        pastes ? g_object_get_data(G_OBJECT(g_application_get_default()), clip_key) : NULL,
    };

    kiln_sample_editor_work(KILN_SAMPLE_EDITOR(widget), edit, _(kiln_sample_tool(edit.tool)->name));
}

static void use_tool(GtkWidget *widget, int32_t tool)
{
    kiln_ask_for_tool(
        widget, kiln_sample_tool((KilnSampleToolId)tool),
        kiln_sample_tool_suggest((KilnSampleToolId)tool, KILN_SAMPLE_EDITOR(widget)->sample),
        apply_tool, tool);
}

static void copy(GtkWidget *widget, int32_t cuts)
{
    KilnSampleEditor *self = KILN_SAMPLE_EDITOR(widget);
    const KilnSpan span = span_of(widget);

    if (!cuts || span.from < span.to)
        g_object_set_data_full(G_OBJECT(g_application_get_default()), clip_key,
                               (gpointer)kiln_sample_excerpt(self->sample, span),
                               (GDestroyNotify)kiln_value_unref);
    if (cuts)
        kiln_sample_editor_work(self, (KilnSampleEdit){ KILN_SAMPLE_DELETE, span }, _("Cut"));
}

static void select_all(GtkWidget *widget, int32_t amount G_GNUC_UNUSED)
{
    kiln_sample_view_set_span(KILN_SAMPLE_EDITOR(widget)->view, (KilnSpan){ 0, UINT32_MAX });
}

static void make_asset(GtkWidget *widget, int32_t kind)
{
    kiln_auto(const KilnSample) excerpt =
        kiln_sample_excerpt(KILN_SAMPLE_EDITOR(widget)->sample, span_of(widget));
    kiln_auto(const KilnWavetable) wave =
        kind == KILN_ASSET_WAVETABLE ? kiln_wavetable_from_sample(excerpt, (KilnSpan){ 0 }) : NULL;

    kiln_asset_page_add(widget, (KilnAssetKind)kind, wave ? (const void *)wave : excerpt);
}

enum { LOOP_START = 1, LOOP_END = 2 };

/* Sets one or both ends of the loop to those of the selection. */
static void place_loop(GtkWidget *widget, int32_t ends)
{
    KilnSampleEditor *self = KILN_SAMPLE_EDITOR(widget);
    const KilnSample *sample = self->sample;
    KilnSpan span = span_of(widget);

    if (ends == (LOOP_START | LOOP_END))
        span = kiln_span_or_all(span, sample->frames);

    int32_t start = (int32_t)kiln_sample_view_snap(self->view, span.from);
    int32_t end = (int32_t)kiln_sample_view_snap(self->view, span.to);

    if (!(ends & LOOP_START))
        start = sample->loop_start < end ? MAX(sample->loop_start, 0) : 0;
    if (!(ends & LOOP_END))
        end = sample->loop_end > start ? sample->loop_end : (int32_t)sample->frames;
    kiln_sample_editor_set_loop(self, start, end);
    kiln_session_seal(kiln_asset_page_get_session(self));
}

static void select_loop(GtkWidget *widget, int32_t amount G_GNUC_UNUSED)
{
    KilnSampleEditor *self = KILN_SAMPLE_EDITOR(widget);

    if (kiln_sample_loops(self->sample))
        kiln_sample_view_set_span(self->view, (KilnSpan){ (uint32_t)self->sample->loop_start,
                                                          (uint32_t)self->sample->loop_end });
}

static void zoom(GtkWidget *widget, int32_t doublings)
{
    kiln_sample_view_zoom(KILN_SAMPLE_EDITOR(widget)->view, exp2(doublings));
}

static void zoom_to(GtkWidget *widget, int32_t selection)
{
    kiln_sample_view_zoom_to(KILN_SAMPLE_EDITOR(widget)->view,
                             selection ? span_of(widget) : (KilnSpan){ 0 });
}

static void toggle(GtkWidget *widget, int32_t snapping)
{
    KilnSampleEditor *self = KILN_SAMPLE_EDITOR(widget);
    GtkToggleButton *button = GTK_TOGGLE_BUTTON(snapping ? self->snapping : self->drawing);

    gtk_toggle_button_set_active(button, !gtk_toggle_button_get_active(button));
}

#define TOOL(id) use_tool, KILN_SAMPLE_##id
#define SECTION KILN_COMMAND_SECTION

/* Where each menu begins in the table. */
enum { EDIT = 0, PROCESS = 12, LOOP = 25, VIEW = 30 };

static const KilnCommand commands[] = {
    [EDIT] = { "sample.cut", "<Control>x", copy, true, .label = N_("Cut") },
    { "sample.copy", "<Control>c", copy, false, .label = N_("Copy") },
    { "sample.paste", "<Control>v", TOOL(PASTE), .label = N_("Paste") },
    { "sample.paste-over", "<Control><Alt>v", TOOL(PASTE_OVER), .label = N_("Paste Over") },
    { "sample.paste-mix", "<Control><Shift>v", TOOL(PASTE_MIX), .label = N_("Paste Mix") },
    { "sample.delete", "Delete BackSpace", TOOL(DELETE), SECTION, N_("Delete") },
    { "sample.trim", "<Control>t", TOOL(TRIM), .label = N_("Trim") },
    { "sample.silence", "<Shift>Delete", TOOL(SILENCE), .label = N_("Silence") },
    { "sample.insert", "Insert", TOOL(INSERT_SILENCE), .label = N_("Insert Silence…") },
    { "sample.select-all", "<Control>a", select_all, 0, SECTION, N_("Select All") },
    { "sample.make-sample", "", make_asset, KILN_ASSET_SAMPLE, .label = N_("Make a Sample of It") },
    { "sample.make-wavetable", "", make_asset, KILN_ASSET_WAVETABLE,
      .label = N_("Make a Wavetable of It") },

    [PROCESS] = { "sample.normalise", "<Control><Shift>n", TOOL(NORMALISE),
                  .label = N_("Normalise") },
    { "sample.amplify", "<Control>b", TOOL(AMPLIFY), .label = N_("Amplify…") },
    { "sample.fade-in", "<Control><Shift>i", TOOL(FADE_IN), .label = N_("Fade In") },
    { "sample.fade-out", "<Control><Shift>o", TOOL(FADE_OUT), .label = N_("Fade Out") },
    { "sample.filter", "<Control><Shift>f", TOOL(FILTER), .label = N_("Filter…") },
    { "sample.reverse", "<Control><Shift>r", TOOL(REVERSE), SECTION, N_("Reverse") },
    { "sample.invert", "<Control>i", TOOL(INVERT), .label = N_("Invert") },
    { "sample.swap-sign", "", TOOL(SWAP_SIGN), .label = N_("Swap Signed and Unsigned") },
    { "sample.centre", "", TOOL(CENTRE), .label = N_("Remove DC Offset") },
    { "sample.resample", "<Control>r", TOOL(RESAMPLE), SECTION, N_("Resample…") },
    { "sample.resize", "", TOOL(RESIZE), .label = N_("Resize…") },
    { "sample.gate", "", TOOL(GATE), .label = N_("Trim Quiet Ends…") },
    { "sample.encode", "", TOOL(ENCODE), .label = N_("Change Encoding…") },

    [LOOP] = { "sample.loop", "<Control>l", place_loop, LOOP_START | LOOP_END,
               .label = N_("Loop the Selection") },
    { "sample.loop-start", "<Control>bracketleft", place_loop, LOOP_START,
      .label = N_("Start the Loop Here") },
    { "sample.loop-end", "<Control>bracketright", place_loop, LOOP_END,
      .label = N_("End the Loop Here") },
    { "sample.select-loop", "<Control><Shift>l", select_loop, .label = N_("Select the Loop") },
    { "sample.crossfade", "", TOOL(CROSSFADE), SECTION, N_("Crossfade…") },

    [VIEW] = { "sample.play", "<Control>Return", kiln_sample_editor_play_or_stop,
               .label = N_("Play or Stop the Sample") },
    { "sample.zoom-in", "Up <Control>plus <Control>equal", zoom, -1, .label = N_("Zoom In") },
    { "sample.zoom-out", "Down <Control>minus", zoom, 1, .label = N_("Zoom Out") },
    { "sample.zoom-selection", "<Control>e", zoom_to, true, .label = N_("Zoom to the Selection") },
    { "sample.zoom-all", "<Control>0", zoom_to, false, .label = N_("Show All") },
    { "sample.draw", "<Control>d", toggle, false, .label = N_("Draw") },
    { "sample.snap", "", toggle, true, .label = N_("Snap to Zero Crossings") },
};

const KilnCommands kiln_sample_commands = KILN_TABLE(commands);
const KilnCommands kiln_sample_edit_menu = { commands + EDIT, PROCESS - EDIT };
const KilnCommands kiln_sample_process_menu = { commands + PROCESS, LOOP - PROCESS };
const KilnCommands kiln_sample_loop_menu = { commands + LOOP, VIEW - LOOP };
