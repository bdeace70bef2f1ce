/* The pattern editor's commands that change what is selected. */
#include "ui/pattern/view-private.h"

#include "core/base/i18n.h"
#include "core/edit/pattern/cells.h"
#include "core/edit/pattern/tools.h"
#include "ui/widgets/prompt.h"

enum { INTERPOLATE, INVERT, FLIP }; /* the tools that ask nothing */

typedef enum { OF_SELECTION, OF_PATTERN, OF_SONG, COLLAPSE = 4 } Stretch;

/* The last answers, which the next prompt offers again. */
static struct {
    int32_t from, to, percent, factor, amount;
    bool nibbles;
} answers = { .to = 15, .percent = 100, .factor = 2, .amount = 1 };

static void transpose(GtkWidget *widget, int32_t semitones)
{
    KilnPatternState now = kiln_pattern_state(widget);
    const KilnSong *song = kiln_edit_transpose(now.song, now.selection, semitones, &now.error);

    kiln_pattern_commit(&now, song, _("Transpose"));
}

static void change_values(GtkWidget *widget, int32_t amount)
{
    KilnPatternState now = kiln_pattern_masked_state(widget, KILN_MASK_VALUES);

    kiln_pattern_commit(&now, kiln_edit_change_values(now.song, now.selection, amount, &now.error),
                        _("Change values"));
}

static void on_amount(GtkWidget *widget, G_GNUC_UNUSED const KilnPrompt *prompt, int32_t of_notes)
{
    (of_notes ? transpose : change_values)(widget, answers.amount);
}

static void ask_amount(GtkWidget *widget, int32_t of_notes)
{
    KilnPrompt *prompt = kiln_prompt_new(widget, of_notes ? _("Transpose") : _("Change values"),
                                         on_amount, of_notes);

    kiln_prompt_number(prompt, of_notes ? _("Semitones") : _("Amount"), &answers.amount, -UINT8_MAX,
                       UINT8_MAX);
    kiln_prompt_show(prompt);
}

static void reshape(GtkWidget *widget, int32_t tool)
{
    static const struct {
        const KilnSong *(*edit)(const KilnSong *song, KilnSelection selection, GError **error);
        KilnMask mask;
        const char *name;
    } tools[] = {
        [INTERPOLATE] = { kiln_edit_interpolate, KILN_MASK_INTERPOLATE, N_("Interpolate") },
        [INVERT] = { kiln_edit_invert, KILN_MASK_INVERT, N_("Invert") },
        [FLIP] = { kiln_edit_flip, KILN_MASK_FLIP, N_("Flip") },
    };
    KilnPatternState now = kiln_pattern_masked_state(widget, tools[tool].mask);

    kiln_pattern_commit(&now, tools[tool].edit(now.song, now.selection, &now.error),
                        _(tools[tool].name));
}

static const char *ramp_name(int32_t mask)
{
    return mask == KILN_MASK_GRADIENT ? _("Gradient") : _("Randomise");
}

static void apply_ramp(GtkWidget *widget, KilnRamp ramp, int32_t mask)
{
    KilnPatternState now = kiln_pattern_masked_state(widget, (KilnMask)mask);

    kiln_pattern_commit(
        &now,
        mask == KILN_MASK_GRADIENT
            ? kiln_edit_gradient(now.song, now.selection, ramp, &now.error)
            : kiln_edit_randomise(now.song, now.selection, ramp, g_random_int(), &now.error),
        ramp_name(mask));
}

static void on_ramp(GtkWidget *widget, const KilnPrompt *prompt, int32_t mask)
{
    answers.nibbles = gtk_switch_get_active(kiln_prompt_control(prompt, 2));
    apply_ramp(widget, (KilnRamp){ (uint8_t)answers.from, (uint8_t)answers.to, answers.nibbles },
               mask);
}

/* In a note column the ends are pitches, chosen by name. */
static GtkWidget *pitch_chooser_new(const KilnPatternState *now, int32_t offset)
{
    const KilnLimits limits = kiln_column_limits(now->song, now->cursor.channel, KILN_COLUMN_NOTE);
    const int32_t first = KILN_NOTE_C0 + 12 * kiln_session_get_octave(now->session) + offset;
    GtkStringList *names = gtk_string_list_new(NULL);

    for (int32_t note = 0; note < KILN_NOTES; note++) {
        const KilnNoteName name = kiln_spell_note(&now->view->options, (uint8_t)note);

        gtk_string_list_append(names, name.text);
    }

    GtkWidget *chooser = gtk_drop_down_new(G_LIST_MODEL(names), NULL);

    gtk_drop_down_set_selected(GTK_DROP_DOWN(chooser),
                               (guint)CLAMP(first, limits.lowest, limits.highest));
    return chooser;
}

static void on_pitch_ramp(GtkWidget *widget, const KilnPrompt *prompt, int32_t mask)
{
    apply_ramp(widget,
               (KilnRamp){ (uint8_t)gtk_drop_down_get_selected(kiln_prompt_control(prompt, 0)),
                           (uint8_t)gtk_drop_down_get_selected(kiln_prompt_control(prompt, 1)),
                           false },
               mask);
}

static void ask_ramp(GtkWidget *widget, int32_t mask)
{
    const KilnPatternState now = kiln_pattern_state(widget);
    const bool pitches = now.selection.first.channel == now.selection.last.channel &&
                         now.selection.last.column == KILN_COLUMN_NOTE;
    KilnPrompt *prompt =
        kiln_prompt_new(widget, ramp_name(mask), pitches ? on_pitch_ramp : on_ramp, mask);

    if (pitches) {
        kiln_prompt_add(prompt, _("From"), pitch_chooser_new(&now, 0));
        kiln_prompt_add(prompt, _("To"), pitch_chooser_new(&now, 12));
    } else {
        kiln_prompt_hex(prompt, _("From"), &answers.from, UINT8_MAX);
        kiln_prompt_hex(prompt, _("To"), &answers.to, UINT8_MAX);
        kiln_prompt_add(prompt, _("Each digit by itself"), kiln_form_switch_new(answers.nibbles));
    }
    kiln_prompt_show(prompt);
}

static void on_scale(GtkWidget *widget, G_GNUC_UNUSED const KilnPrompt *prompt, int32_t mask)
{
    KilnPatternState now = kiln_pattern_masked_state(widget, (KilnMask)mask);

    kiln_pattern_commit(
        &now, kiln_edit_scale(now.song, now.selection, (uint32_t)answers.percent, &now.error),
        _("Scale"));
}

static void ask_scale(GtkWidget *widget, int32_t mask)
{
    KilnPrompt *prompt = kiln_prompt_new(widget, _("Scale"), on_scale, mask);

    kiln_prompt_number(prompt, _("Percent"), &answers.percent, 0, 100 * UINT8_MAX);
    kiln_prompt_show(prompt);
}

static void set_instrument(GtkWidget *widget, G_GNUC_UNUSED int32_t amount)
{
    KilnPatternState now = kiln_pattern_state(widget);
    const int32_t instrument = kiln_session_get_instrument(now.session);

    if (instrument < 0)
        kiln_session_tell(now.session, _("The song has no instruments"));
    else
        kiln_pattern_commit(
            &now,
            kiln_edit_set_instrument(now.song, now.selection, (uint8_t)instrument, &now.error),
            _("Set instrument"));
}

static const char *stretch_name(int32_t how)
{
    return how & COLLAPSE ? _("Collapse") : _("Expand");
}

static void on_stretch(GtkWidget *widget, G_GNUC_UNUSED const KilnPrompt *prompt, int32_t how)
{
    KilnPatternState now = kiln_pattern_masked_state(widget, KILN_MASK_STRETCH);
    KilnStretch stretch = { (uint32_t)answers.factor, .collapses = how & COLLAPSE };
    const Stretch scope = (Stretch)(how & ~COLLAPSE);
    KilnSelection block = now.selection;

    if (scope == OF_PATTERN && kiln_dialect(now.song->dialect)->separate_orders)
        block = kiln_selection_whole_channels(
            now.song, kiln_selection_between(kiln_cursor_pattern_start(now.song, now.cursor),
                                             kiln_cursor_pattern_end(now.song, now.cursor)));
    else if (scope == OF_PATTERN)
        block = kiln_selection_of_pattern(now.song, now.cursor);
    block.spared = now.selection.spared;

    const KilnSong *song =
        scope == OF_SONG
            ? kiln_edit_stretch_song(now.song, now.cursor.subsong, &stretch, &now.error)
            : kiln_edit_stretch(now.song, &block, &stretch, &now.error);

    if (song && scope == OF_SONG)
        now.cursor.row =
            stretch.collapses ? now.cursor.row / stretch.factor : now.cursor.row * stretch.factor;
    kiln_pattern_commit(&now, song, stretch_name(how));
    if (song && scope == OF_SELECTION)
        kiln_pattern_view_select(now.view, block.last, block.first, block.first);
    if (song && stretch.dropped) {
        g_autofree char *text = g_strdup_printf(
            ngettext("%u cell had no room; undo brings it back",
                     "%u cells had no room; undo brings them back", stretch.dropped),
            stretch.dropped);

        kiln_session_tell(now.session, text);
    }
}

static void ask_stretch(GtkWidget *widget, int32_t how)
{
    KilnPrompt *prompt = kiln_prompt_new(widget, stretch_name(how), on_stretch, how);

    kiln_prompt_number(prompt, _("Factor"), &answers.factor, 2, KILN_MAX_STRETCH);
    kiln_prompt_show(prompt);
}

static void show_masks(GtkWidget *widget, G_GNUC_UNUSED int32_t amount)
{
    kiln_masks_show(GTK_WINDOW(gtk_widget_get_root(widget)));
}

static const char notes[] = N_("Transpos_e"), values[] = N_("_Values"), rows_menu[] = N_("_Rows");

/* clang-format off */
static const KilnCommand rows[] = {
    { "pattern.semitone-up", "<Control>F2 <Control>Up", transpose, 1, KILN_COMMAND_SECTION,
      N_("Semitone Up"), .submenu = notes },
    { "pattern.semitone-down", "<Control>F1 <Control>Down", transpose, -1,
      .label = N_("Semitone Down"), .submenu = notes },
    { "pattern.octave-up", "<Control>F4 <Control><Shift>Up", transpose, 12,
      .label = N_("Octave Up"), .submenu = notes },
    { "pattern.octave-down", "<Control>F3 <Control><Shift>Down", transpose, -12,
      .label = N_("Octave Down"), .submenu = notes },
    { "pattern.transpose", "", ask_amount, true, .label = N_("Transpose…"), .submenu = notes },

    { "pattern.values-up", "<Control><Shift>F2", change_values, 1, .label = N_("Increase Values"),
      .submenu = values },
    { "pattern.values-down", "<Control><Shift>F1", change_values, -1,
      .label = N_("Decrease Values"), .submenu = values },
    { "pattern.values-up-16", "<Control><Shift>F4", change_values, 16,
      .title = N_("Increase Values by 16") },
    { "pattern.values-down-16", "<Control><Shift>F3", change_values, -16,
      .title = N_("Decrease Values by 16") },
    { "pattern.change-values", "", ask_amount, false, .label = N_("Change Values…"),
      .submenu = values },
    { "pattern.interpolate", "<Control>i", reshape, INTERPOLATE,
      .label = N_("Interpolate"), .submenu = values },
    { "pattern.gradient", "<Control>g", ask_ramp, KILN_MASK_GRADIENT, .label = N_("Gradient…"),
      .submenu = values },
    { "pattern.scale", "", ask_scale, KILN_MASK_SCALE, .label = N_("Scale…"), .submenu = values },
    { "pattern.randomise", "", ask_ramp, KILN_MASK_RANDOMISE, .label = N_("Randomise…"),
      .submenu = values },
    { "pattern.invert", "", reshape, INVERT, .label = N_("Invert"), .submenu = values },
    { "pattern.set-instrument", "<Control><Alt>i", set_instrument,
      .label = N_("Set Current Instrument"), .submenu = values },

    { "pattern.flip", "", reshape, FLIP, .label = N_("Flip"), .submenu = rows_menu },
    { "pattern.expand", "", ask_stretch, OF_SELECTION, .label = N_("Expand Selection…"),
      .submenu = rows_menu },
    { "pattern.collapse", "", ask_stretch, OF_SELECTION + COLLAPSE,
      .label = N_("Collapse Selection…"), .submenu = rows_menu },
    { "pattern.expand-pattern", "", ask_stretch, OF_PATTERN, .label = N_("Expand Pattern…"),
      .submenu = rows_menu },
    { "pattern.collapse-pattern", "", ask_stretch, OF_PATTERN + COLLAPSE,
      .label = N_("Collapse Pattern…"), .submenu = rows_menu },
    { "pattern.expand-song", "", ask_stretch, OF_SONG, .label = N_("Expand Song…"),
      .submenu = rows_menu },
    { "pattern.collapse-song", "", ask_stretch, OF_SONG + COLLAPSE, .label = N_("Collapse Song…"),
      .submenu = rows_menu },
    { "pattern.masks", "", show_masks, .label = N_("Operation Mas_ks…") },
};
/* clang-format on */

const KilnCommands kiln_pattern_tool_commands = KILN_TABLE(rows);
