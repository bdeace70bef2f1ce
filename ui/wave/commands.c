/* The commands of the Wave page. */
#include "ui/wave/page-private.h"

#include "core/base/i18n.h"
#include "core/edit/wave/fit.h"
#include "core/edit/wave/tools.h"
#include "ui/assets/ask.h"
#include "ui/widgets/clipboard.h"

static void apply_tool(GtkWidget *widget, const void *settings, int32_t tool)
{
    KilnWavePage *self = KILN_WAVE_PAGE(widget);
    kiln_auto(const KilnWavetable) wave = kiln_wavetable_apply(
        self->wave, (KilnWaveToolId)tool, *(const KilnToolSettings *)settings, g_random_int());

    kiln_wave_page_commit(self, wave, _(kiln_wave_tool((KilnWaveToolId)tool)->name), NULL);
}

static void use_tool(GtkWidget *widget, int32_t tool)
{
    kiln_ask_for_tool(widget, kiln_wave_tool((KilnWaveToolId)tool),
                      kiln_wave_tool_suggest((KilnWaveToolId)tool, KILN_WAVE_PAGE(widget)->wave),
                      apply_tool, tool);
}

static void rotate(GtkWidget *widget, int32_t steps)
{
    apply_tool(widget, &(KilnToolSettings){ { steps } }, KILN_WAVE_SHIFT);
}

static void fit(GtkWidget *widget, int32_t amount G_GNUC_UNUSED)
{
    KilnWavePage *self = KILN_WAVE_PAGE(widget);
    kiln_auto(const KilnWavetable) wave = kiln_wavetable_fit(self->wave, self->chip);

    kiln_wave_page_commit(self, wave, _("Resize"), NULL);
}

static void generate(GtkWidget *widget, int32_t amount G_GNUC_UNUSED)
{
    kiln_wave_generator_run(KILN_WAVE_PAGE(widget)->generator);
    kiln_session_seal(kiln_asset_page_get_session(widget));
}

static void copy(GtkWidget *widget, int32_t amount G_GNUC_UNUSED)
{
    KilnWavePage *self = KILN_WAVE_PAGE(widget);
    g_autofree char *text = kiln_wavetable_to_text(self->wave, kiln_wave_page_is_hexadecimal(self));

    gdk_clipboard_set_text(gtk_widget_get_clipboard(widget), text);
}

static void paste_text(GtkWidget *widget, const char *text, int32_t mode G_GNUC_UNUSED)
{
    KilnWavePage *self = KILN_WAVE_PAGE(widget);
    g_autoptr(GError) error = NULL;
    kiln_auto(const KilnWavetable) wave = kiln_wavetable_parse(
        self->wave, text,
        gtk_widget_get_mapped(GTK_WIDGET(self)) && kiln_wave_page_is_hexadecimal(self), &error);

    if (wave)
        kiln_wave_page_commit(self, wave, _("Paste"), NULL);
    else
        kiln_session_tell(kiln_asset_page_get_session(self), error->message);
}

static void paste(GtkWidget *widget, int32_t amount G_GNUC_UNUSED)
{
    kiln_clipboard_paste(widget, paste_text, 0);
}

static void make_sample(GtkWidget *widget, int32_t amount G_GNUC_UNUSED)
{
    kiln_auto(const KilnSample) sample = kiln_wavetable_to_sample(KILN_WAVE_PAGE(widget)->wave);

    kiln_asset_page_add(widget, KILN_ASSET_SAMPLE, sample);
}

#define SECTION KILN_COMMAND_SECTION

static const KilnCommand commands[] = {
    { "wave.copy", "<Control>c", copy, .label = N_("Copy") },
    { "wave.paste", "<Control>v", paste, .label = N_("Paste") },
    { "wave.resize", "<Control>r", use_tool, KILN_WAVE_RESIZE, SECTION, N_("Resize…") },
    { "wave.crop", "", use_tool, KILN_WAVE_CROP, .label = N_("Crop or Extend…") },
    { "wave.fit", "", fit, .label = N_("Fit to the Chip") },
    { "wave.halve", "", use_tool, KILN_WAVE_HALVE, .label = N_("Halve") },
    { "wave.double", "", use_tool, KILN_WAVE_DOUBLE, .label = N_("Double") },
    { "wave.smooth", "<Control><Shift>m", use_tool, KILN_WAVE_SMOOTH, SECTION, N_("Smooth") },
    { "wave.normalise", "<Control><Shift>n", use_tool, KILN_WAVE_NORMALISE,
      .label = N_("Normalise") },
    { "wave.amplify", "", use_tool, KILN_WAVE_AMPLIFY, .label = N_("Amplify…") },
    { "wave.invert", "<Control>i", use_tool, KILN_WAVE_INVERT, .label = N_("Invert") },
    { "wave.reverse", "<Control><Shift>r", use_tool, KILN_WAVE_REVERSE, .label = N_("Reverse") },
    { "wave.shift", "", use_tool, KILN_WAVE_SHIFT, .label = N_("Shift…") },
    { "wave.randomise", "", use_tool, KILN_WAVE_RANDOMISE, .label = N_("Randomise…") },
    { "wave.generate", "<Control>g", generate, 0, SECTION, N_("Generate") },
    { "wave.make-sample", "", make_sample, .label = N_("Make a Sample of It") },
    { "wave.shift-left", "<Control>Left", rotate, -1, .title = N_("Shift left") },
    { "wave.shift-right", "<Control>Right", rotate, 1, .title = N_("Shift right") },
};

const KilnCommands kiln_wave_commands = KILN_TABLE(commands);
