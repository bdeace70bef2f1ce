#include "ui/pattern/options.h"

#include "core/base/i18n.h"
#include "core/edit/pattern/selection.h"
#include "ui/application.h"
#include "ui/widgets/prompt.h"

KilnPatternOptions kiln_pattern_options(void)
{
    GSettings *settings = kiln_settings();

    return (KilnPatternOptions){
        .edge = (KilnEdge)g_settings_get_int(settings, "pattern-edge"),
        .wraps_across = g_settings_get_boolean(settings, "pattern-wrap-across"),
        .locked = g_settings_get_boolean(settings, "pattern-lock-order"),
        .page_rows = g_settings_get_int(settings, "pattern-page-rows"),
        .typing.shifts = g_settings_get_boolean(settings, "pattern-shift-digits"),
        .typing.after_value = (KilnAfterValue)g_settings_get_int(settings, "pattern-after-effect"),
        .drags = g_settings_get_boolean(settings, "pattern-drag-selection"),
        .offers_effects = g_settings_get_boolean(settings, "pattern-offer-effects"),
        .flats = g_settings_get_boolean(settings, "pattern-flats"),
        .german = g_settings_get_boolean(settings, "pattern-german-notes"),
    };
}

void kiln_pattern_options_watch(GtkWidget *widget, GCallback update)
{
    g_signal_connect_object(kiln_settings(), "changed", update, widget,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
}

KilnNoteName kiln_spell_note(const KilnPatternOptions *options, uint8_t note)
{
    KilnNoteName name = kiln_note_name(note);
    const bool flat = options->flats && note < KILN_NOTES && strchr("#+", name.text[1]);

    if (flat)
        name = kiln_note_name(note + 1);
    /* In German, B is the flat of H. */
    if (options->german && note < KILN_NOTES && g_ascii_toupper(name.text[0]) == 'B') {
        if (!flat)
            name.text[0] += 'H' - 'B';
    } else if (flat) {
        name.text[1] = 'b';
    }
    return name;
}

KilnCursor kiln_confine_rows(const KilnPatternOptions *options, const KilnSong *song,
                             KilnCursor from, int32_t rows)
{
    const KilnPlace place = kiln_grid_place(song, from.subsong, from.channel, from.row);
    const int32_t row = (int32_t)place.row, count = (int32_t)place.row_count;

    if (options->edge == KILN_EDGE_WRAPS)
        rows = ((row + rows) % count + count) % count - row;
    else if (options->edge == KILN_EDGE_STOPS || options->locked)
        rows = CLAMP(row + rows, 0, count - 1) - row;
    return kiln_cursor_move_rows(song, from, rows);
}

/* Masks */

static const struct {
    const char *key, *title;
} masks[KILN_MASKS] = {
    [KILN_MASK_DELETE] = { "delete", N_("Delete") },
    [KILN_MASK_INSERT] = { "insert", N_("Insert row") },
    [KILN_MASK_PULL_UP] = { "pull-up", N_("Pull rows up") },
    [KILN_MASK_PASTE] = { "paste", N_("Paste") },
    [KILN_MASK_MOVE] = { "move", N_("Move selection") },
    [KILN_MASK_VALUES] = { "values", N_("Change values") },
    [KILN_MASK_INTERPOLATE] = { "interpolate", N_("Interpolate") },
    [KILN_MASK_GRADIENT] = { "gradient", N_("Gradient") },
    [KILN_MASK_SCALE] = { "scale", N_("Scale") },
    [KILN_MASK_RANDOMISE] = { "randomise", N_("Randomise") },
    [KILN_MASK_INVERT] = { "invert", N_("Invert") },
    [KILN_MASK_FLIP] = { "flip", N_("Flip") },
    [KILN_MASK_STRETCH] = { "stretch", N_("Expand and collapse") },
};

const char *kiln_column_kind_name(uint32_t kind)
{
    static const char *const names[KILN_COLUMN_KINDS] = { N_("Note"), N_("Instrument"),
                                                          N_("Volume"), N_("Effect"), N_("Value") };

    return _(names[kind]);
}

uint8_t kiln_mask_spared(KilnMask mask)
{
    g_autoptr(GVariant) all = g_settings_get_value(kiln_settings(), "pattern-masks");
    guint32 spared = 0;

    g_variant_lookup(all, masks[mask].key, "u", &spared);
    return (uint8_t)spared;
}

static void on_mask_toggled(GtkCheckButton *button, gpointer data)
{
    const KilnMask changed = GPOINTER_TO_UINT(data) / KILN_COLUMN_KINDS;
    const uint32_t bit = 1U << GPOINTER_TO_UINT(data) % KILN_COLUMN_KINDS;
    GVariantBuilder all = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("a{su}"));

    for (KilnMask mask = 0; mask < KILN_MASKS; mask++) {
        uint32_t spared = kiln_mask_spared(mask);

        if (mask == changed)
            spared = gtk_check_button_get_active(button) ? spared & ~bit : spared | bit;
        if (spared)
            g_variant_builder_add(&all, "{su}", masks[mask].key, spared);
    }
    g_settings_set_value(kiln_settings(), "pattern-masks", g_variant_builder_end(&all));
}

void kiln_masks_show(GtkWindow *parent)
{
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 18, "row-spacing", 4, NULL);

    for (int kind = 0; kind < KILN_COLUMN_KINDS; kind++)
        gtk_grid_attach(grid, kiln_form_heading_new(kiln_column_kind_name((uint32_t)kind)),
                        kind + 1, 0, 1, 1);
    for (int mask = 0; mask < KILN_MASKS; mask++) {
        gtk_grid_attach(grid, kiln_form_label_new(_(masks[mask].title)), 0, mask + 1, 1, 1);
        for (int kind = 0; kind < KILN_COLUMN_KINDS; kind++) {
            g_autofree char *name = g_strdup_printf("%s-%d", masks[mask].key, kind);
            GtkWidget *button = g_object_new(GTK_TYPE_CHECK_BUTTON, "name", name, "active",
                                             !(kiln_mask_spared((KilnMask)mask) >> kind & 1),
                                             "halign", GTK_ALIGN_CENTER, NULL);

            kiln_form_name(button, _(masks[mask].title), kiln_column_kind_name((uint32_t)kind));
            g_signal_connect(button, "toggled", G_CALLBACK(on_mask_toggled),
                             GINT_TO_POINTER(mask * KILN_COLUMN_KINDS + kind));
            gtk_grid_attach(grid, button, kind + 1, mask + 1, 1, 1);
        }
    }
    gtk_grid_attach(grid,
                    g_object_new(GTK_TYPE_LABEL, "label",
                                 _("An operation changes only the columns that are ticked."),
                                 "xalign", 0.0, "margin-top", 8, NULL),
                    0, KILN_MASKS + 1, KILN_COLUMN_KINDS + 1, 1);
    gtk_window_present(kiln_form_window_new(parent, _("Operation Masks"), GTK_WIDGET(grid)));
}
