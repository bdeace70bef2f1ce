/* The Mixer section: a strip with a meter for the master and for each chip, and the patchbay. */
#include "ui/song/sections.h"

#include "core/base/i18n.h"
#include "core/edit/furnace/mixer.h"
#include "core/play/inspect/chip-outputs.h"
#include "ui/scope/scope.h"
#include "ui/song/rows.h"
#include "ui/widgets/field-support.h"

#include <math.h>

enum { PERCENT = 100, NAME_WIDTH = 170 };
enum { MOST_MASTER = KILN_MAX_MASTER_LEVEL * PERCENT, MOST_LEVEL = KILN_MAX_CHIP_LEVEL * PERCENT };

typedef enum { MASTER, LEVEL, PAN, INVERTED, AUTOMATIC, PATCH } Kind;

/* What a control stands for. */
typedef struct {
    Kind kind;
    KilnPatch patch; /* only its chip, for the others */
} Control;

static const struct {
    const char *id, *step;
    double min, max, rest; /* of a slider, in per cent */
} kinds[] = {
    [MASTER] = { "master", N_("Change level"), 0, MOST_MASTER, PERCENT },
    [LEVEL] = { "level", N_("Change level"), 0, MOST_LEVEL, PERCENT },
    [PAN] = { "pan", N_("Change panning"), -PERCENT, PERCENT, .rest = 0 },
    [INVERTED] = { "inverted", .step = N_("Invert chip") },
    [AUTOMATIC] = { "automatic", .step = N_("Change patchbay") },
    [PATCH] = { "patch", .step = N_("Change patchbay") },
};

static double value_of(const KilnSong *song, const Control *control)
{
    const KilnChip *chip = song->chips[control->patch.chip];
    const double values[] = {
        [MASTER] = song->volume * PERCENT,
        [LEVEL] = fabsf(chip->volume) * PERCENT,
        [PAN] = chip->pan * PERCENT,
        [INVERTED] = signbit(chip->volume) != 0,
        [AUTOMATIC] = song->automatic_patchbay,
        [PATCH] = control->kind == PATCH && kiln_song_is_patched(song, control->patch),
    };

    return values[control->kind];
}

static const KilnSong *edit(const KilnSong *song, const Control *control, double value)
{
    const float share = (float)round(value) / PERCENT;

    switch (control->kind) {
    case MASTER:
        return kiln_edit_master_level(song, share);
    case LEVEL:
        return kiln_edit_chip_level(song, control->patch.chip, share);
    case PAN:
        return kiln_edit_chip_pan(song, control->patch.chip, share);
    case INVERTED:
        return kiln_edit_chip_inverted(song, control->patch.chip, value != 0);
    case AUTOMATIC:
        return kiln_edit_automatic_patchbay(song, value != 0);
    default:
        return kiln_edit_patch(song, control->patch, value != 0);
    }
}

static void update_control(GtkWidget *widget, KilnSession *session)
{
    const Control *control = g_object_get_data(G_OBJECT(widget), "control");
    const KilnSong *song = kiln_session_get_song(session);

    /* It comes on screen before the section can replace it. */
    if (control->patch.chip >= kiln_count(song->chips))
        return;
    if (GTK_IS_RANGE(widget))
        gtk_range_set_value(GTK_RANGE(widget), value_of(song, control));
    else
        g_object_set(widget, "active", value_of(song, control) != 0, NULL);
}

static void on_edited(GtkWidget *widget)
{
    const Control *control = g_object_get_data(G_OBJECT(widget), "control");
    KilnSession *session = kiln_session_behind(widget);
    gboolean active = false;

    if (!session)
        return;
    if (!GTK_IS_RANGE(widget))
        g_object_get(widget, "active", &active, NULL);

    const double value = GTK_IS_RANGE(widget) ? gtk_range_get_value(GTK_RANGE(widget)) : active;

    kiln_session_commit(session, edit(kiln_session_get_song(session), control, value),
                        _(kinds[control->kind].step), GTK_IS_RANGE(widget) ? widget : NULL);
}

/* `owner` and `what` make up its accessible name. */
static GtkWidget *tie(GtkWidget *widget, KilnSession *session, Control control, const char *owner,
                      const char *what)
{
    g_autofree char *name = g_strdup_printf("%s: %s", owner, what);

    gtk_widget_set_name(widget, kinds[control.kind].id);
    gtk_widget_set_tooltip_text(widget, what);
    kiln_control_adopt(widget, session, name);
    g_object_set_data_full(G_OBJECT(widget), "control", g_memdup2(&control, sizeof control),
                           g_free);
    g_signal_connect(widget, GTK_IS_RANGE(widget) ? "value-changed" : "notify::active",
                     G_CALLBACK(on_edited), NULL);
    kiln_watch_while_shown(widget, session, "song-changed", update_control);
    return widget;
}

static char *format_value(GtkScale *scale G_GNUC_UNUSED, double value, gpointer kind)
{
    if (GPOINTER_TO_UINT(kind) != PAN)
        return g_strdup_printf("%.0f %%", value);
    if (fabs(value) < 0.5)
        return g_strdup(_("Centre"));
    return g_strdup_printf(value < 0 ? _("L %.0f") : _("R %.0f"), fabs(value));
}

static gboolean seal_at_press(KilnSession *session, GdkEvent *event)
{
    if (gdk_event_get_event_type(event) == GDK_BUTTON_PRESS)
        kiln_session_seal(session);
    return false;
}

static GtkWidget *slider_new(KilnSession *session, Kind kind)
{
    GtkWidget *slider =
        gtk_scale_new_with_range(GTK_ORIENTATION_HORIZONTAL, kinds[kind].min, kinds[kind].max, 1);
    GtkEventController *pointer = gtk_event_controller_legacy_new();

    g_object_set(slider, "draw-value", true, "value-pos", GTK_POS_RIGHT, "hexpand", true,
                 "has-origin", kind != PAN, NULL);
    gtk_scale_add_mark(GTK_SCALE(slider), kinds[kind].rest, GTK_POS_BOTTOM, NULL);
    gtk_scale_set_format_value_func(GTK_SCALE(slider), format_value, GUINT_TO_POINTER(kind), NULL);
    kiln_ignore_wheel(slider);
    gtk_event_controller_set_propagation_phase(pointer, GTK_PHASE_CAPTURE);
    g_signal_connect_object(pointer, "event", G_CALLBACK(seal_at_press), session,
                            G_CONNECT_SWAPPED);
    gtk_widget_add_controller(slider, pointer);
    return slider;
}

static void add_strip(GtkGrid *grid, KilnSession *session, int32_t chip, const char *name)
{
    const int line = chip - KILN_MASTER + 1;
    const KilnPatch place = { .chip = (uint32_t)MAX(chip, 0) };
    const Kind level = chip == KILN_MASTER ? MASTER : LEVEL;
    GtkWidget *title = kiln_label_new(name, chip == KILN_MASTER ? "heading" : NULL);
    GtkWidget *head =
        g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 4, "valign",
                     GTK_ALIGN_CENTER, "width-request", NAME_WIDTH, NULL);

    gtk_label_set_ellipsize(GTK_LABEL(title), PANGO_ELLIPSIZE_END);
    gtk_box_append(GTK_BOX(head), title);
    gtk_box_append(GTK_BOX(head), kiln_meter_new(session, chip));
    gtk_grid_attach(grid, head, 0, line, 1, 1);
    gtk_grid_attach(
        grid, tie(slider_new(session, level), session, (Control){ level, place }, name, _("Level")),
        1, line, 1, 1);
    if (chip == KILN_MASTER)
        return;
    gtk_grid_attach(
        grid, tie(slider_new(session, PAN), session, (Control){ PAN, place }, name, _("Panning")),
        2, line, 1, 1);
    gtk_grid_attach(
        grid, tie(gtk_switch_new(), session, (Control){ INVERTED, place }, name, _("Inverted")), 3,
        line, 1, 1);
}

static void add_patches(AdwPreferencesGroup *group, KilnSession *session, uint32_t chip,
                        const char *name)
{
    static const char *const routes[][2] = {
        { N_("To the left"), N_("To the right") },
        { N_("Left to left"), N_("Left to right") },
        { N_("Right to left"), N_("Right to right") },
    };
    const uint32_t outputs = kiln_chip_output_count(kiln_session_get_song(session)->chips[chip]);
    GtkWidget *box = g_object_new(GTK_TYPE_BOX, "spacing", 12, NULL);

    for (uint32_t i = 0; i < 2 * outputs; i++) {
        const char *route = _(routes[outputs - 1 + i / 2][i % 2]);

        gtk_box_append(GTK_BOX(box), tie(gtk_check_button_new_with_label(route), session,
                                         (Control){ PATCH, { chip, i / 2, i % 2 } }, name, route));
    }
    kiln_row_add(group, session, name, box);
}

static GtkWidget *content_new(KilnSession *session)
{
    const char *const headings[] = { _("Level"), _("Panning"), _("Inverted") };
    const KilnSong *song = kiln_session_get_song(session);
    GtkWidget *column = kiln_column_new();
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 18, "row-spacing", 12,
                                 "css-classes", (const char *[]){ "card", "mixer", NULL }, NULL);
    AdwPreferencesGroup *patchbay =
        g_object_new(ADW_TYPE_PREFERENCES_GROUP, "title", _("Patchbay"), NULL);

    for (int i = 0; i < (int)G_N_ELEMENTS(headings); i++)
        gtk_grid_attach(grid, kiln_label_new(headings[i], "dim-label"), i + 1, 0, 1, 1);
    add_strip(grid, session, KILN_MASTER, _("Master"));
    kiln_row_add(
        patchbay, session, _("Automatic"),
        tie(gtk_switch_new(), session, (Control){ AUTOMATIC }, _("Patchbay"), _("Automatic")));
    for (uint32_t chip = 0; chip < kiln_count(song->chips); chip++) {
        g_autofree char *name =
            g_strdup_printf("%u. %s", chip + 1, kiln_chip_info_find(song->chips[chip]->id)->name);

        add_strip(grid, session, (int32_t)chip, name);
        add_patches(patchbay, session, chip, name);
    }
    gtk_box_append(GTK_BOX(column), GTK_WIDGET(grid));
    gtk_box_append(GTK_BOX(column), GTK_WIDGET(patchbay));
    return column;
}

/* Options can change a chip's outputs, so they count too. */
static char *describe_chips(const KilnSong *song)
{
    GString *text = g_string_new(NULL);

    for (uint32_t chip = 0; chip < kiln_count(song->chips); chip++)
        g_string_append_printf(text, "%u %s;", song->chips[chip]->id, song->chips[chip]->flags);
    return g_string_free(text, false);
}

static void update(GtkWidget *slot, KilnSession *session)
{
    g_autofree char *chips = describe_chips(kiln_session_get_song(session));

    if (g_strcmp0(chips, g_object_get_data(G_OBJECT(slot), "chips")) == 0)
        return;
    g_object_set_data_full(G_OBJECT(slot), "chips", g_steal_pointer(&chips), g_free);
    adw_bin_set_child(ADW_BIN(slot), content_new(session));
}

GtkWidget *kiln_song_mixer_new(KilnSession *session)
{
    GtkWidget *column = kiln_column_new(), *slot = adw_bin_new();

    kiln_watch_while_shown(slot, session, "song-changed", update);
    gtk_box_append(GTK_BOX(column), slot);
    return column;
}
