/* The Instrument page: the current instrument's fields, and its envelope as two graphs. */
#include "ui/futurecomposer/panels.h"

#include "core/base/i18n.h"
#include "core/edit/futurecomposer/instruments.h"
#include "core/song/futurecomposer/instrument.h"
#include "ui/macro/graph.h"
#include "ui/widgets/card.h"
#include "ui/widgets/field-grid.h"
#include "ui/widgets/field-support.h"
#include "ui/widgets/field.h"
#include "ui/widgets/input.h"

enum { COLUMN_WIDTH = 230, GAP = 6 };

static const KilnMacroInfo halves[KILN_FC_HALVES] = {
    [KILN_FC_VOLUME_HALF] = { N_("Volume"), .max = 15 },
    [KILN_FC_SOUND_HALF] = { N_("Sound bits"), .max = 15, .display = KILN_DISPLAY_BITS,
                             .names = N_("Volume only|Pure|Buzz|Direct") },
};

#define KILN_TYPE_FC_INSTRUMENT_PAGE (kiln_fc_instrument_page_get_type())
G_DECLARE_FINAL_TYPE(KilnFcInstrumentPage, kiln_fc_instrument_page, KILN, FC_INSTRUMENT_PAGE,
                     AdwBin)

struct _KilnFcInstrumentPage {
    AdwBin parent;
    KilnSession *session;
    int32_t envelope; /* the one shown, or KILN_EMPTY */

    GtkWidget *number, *name, *content, *envelope_card, *title, *sharing, *text, *error;
    GPtrArray *controls; /* one for each field */
    KilnGraph *graphs[KILN_FC_HALVES];
};

G_DEFINE_FINAL_TYPE(KilnFcInstrumentPage, kiln_fc_instrument_page, ADW_TYPE_BIN)

static void update(KilnFcInstrumentPage *self);

static void on_field_edited(KilnFcInstrumentPage *self, int value, KilnFieldControl *control)
{
    const int32_t index = kiln_session_get_instrument(self->session);
    guint row = 0;

    if (index < 0 || !g_ptr_array_find(self->controls, control, &row))
        return;
    kiln_session_commit(self->session,
                        kiln_fc_edit_instrument(kiln_session_get_song(self->session),
                                                (uint32_t)index,
                                                &kiln_fc_instrument_fields().rows[row], value),
                        _("Change instrument"), control);
}

static void on_drawn(KilnFcInstrumentPage *self, const KilnMacro *macro, KilnGraph *graph)
{
    const KilnFcHalf half =
        graph == self->graphs[KILN_FC_SOUND_HALF] ? KILN_FC_SOUND_HALF : KILN_FC_VOLUME_HALF;

    if (self->envelope != KILN_EMPTY)
        kiln_session_commit(self->session,
                            kiln_fc_edit_envelope_macro(kiln_session_get_song(self->session),
                                                        (uint32_t)self->envelope, half, macro),
                            _("Draw envelope"), graph);
    update(self); /* also if the song could not take the change, as with a byte of FF */
}

static void show_error(KilnFcInstrumentPage *self, const char *message)
{
    gtk_label_set_text(GTK_LABEL(self->error), message ? message : "");
    gtk_widget_set_visible(self->error, message != NULL);
    kiln_set_css_class(self->text, "error", message != NULL);
}

/* Text with a fault stays in the entry, to be mended. */
static bool apply_text(KilnFcInstrumentPage *self)
{
    const KilnSong *song = kiln_session_get_song(self->session);
    g_autoptr(GError) error = NULL;

    if (self->envelope == KILN_EMPTY || !gtk_widget_get_mapped(GTK_WIDGET(self)))
        return false;
    song = kiln_fc_edit_envelope_text(song, (uint32_t)self->envelope,
                                      gtk_editable_get_text(GTK_EDITABLE(self->text)), &error);
    if (song)
        kiln_session_commit(self->session, song, _("Type envelope"), NULL);
    show_error(self, error ? error->message : NULL);
    return !error;
}

static void on_text_done(KilnFcInstrumentPage *self)
{
    if (apply_text(self))
        kiln_focus_in_place(GTK_WIDGET(self->graphs[KILN_FC_VOLUME_HALF]));
}

static gboolean on_text_key(KilnFcInstrumentPage *self, guint keyval)
{
    if (keyval == GDK_KEY_Escape)
        update(self);
    return false;
}

static char *sharing_text(const KilnFcSong *fc, uint32_t index)
{
    g_autoptr(GString) others = g_string_new(NULL);

    for (uint32_t i = 0; i < fc->instrument_count; i++)
        if (i != index && fc->instruments[i].envelope == fc->instruments[index].envelope)
            g_string_append_printf(others, others->len ? ", %02X" : "%02X", i);
    return others->len ? g_strdup_printf(_("Shared with instrument %s"), others->str)
                       : g_strdup(_("One step per frame; the last one holds"));
}

static void show_envelope(KilnFcInstrumentPage *self, const KilnFcSong *fc, uint32_t index)
{
    const uint8_t envelope = fc->instruments[index].envelope;
    g_autofree char *title = g_strdup_printf(_("Envelope %u"), envelope);
    g_autofree char *sharing = sharing_text(fc, index);
    g_autofree char *text = kiln_fc_envelope_text(fc, envelope);

    gtk_label_set_text(GTK_LABEL(self->title), title);
    gtk_label_set_text(GTK_LABEL(self->sharing), sharing);
    gtk_editable_set_text(GTK_EDITABLE(self->text), text);
    show_error(self, NULL);
    for (KilnFcHalf half = 0; half < KILN_FC_HALVES; half++) {
        kiln_auto(const KilnMacro) macro = kiln_fc_envelope_macro(fc, envelope, half);

        kiln_graph_show(self->graphs[half], macro, &halves[half]);
    }
    self->envelope = envelope;
}

/* A hidden page catches up when it is shown. */
static void update(KilnFcInstrumentPage *self)
{
    const KilnSong *song = kiln_session_get_song(self->session);
    const int32_t index = kiln_session_get_instrument(self->session);
    const KilnFields fields = kiln_fc_instrument_fields();

    self->envelope = KILN_EMPTY;
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;

    g_autofree char *number = g_strdup_printf("%02X", (unsigned)MAX(index, 0));

    gtk_label_set_text(GTK_LABEL(self->number), index < 0 ? "" : number);
    gtk_label_set_text(GTK_LABEL(self->name),
                       index < 0 ? _("No Instruments") : song->instruments[index]->name);
    gtk_widget_set_visible(self->content, index >= 0);
    if (index < 0)
        return;

    const KilnFcInstrument *instrument = &kiln_fc(song)->instruments[index];

    for (size_t i = 0; i < fields.count; i++)
        kiln_field_control_show(self->controls->pdata[i], &fields.rows[i],
                                kiln_field_get(&fields.rows[i], instrument));
    gtk_widget_set_visible(self->envelope_card, instrument->envelope < KILN_FC_ENVELOPES);
    if (instrument->envelope < KILN_FC_ENVELOPES)
        show_envelope(self, kiln_fc(song), (uint32_t)index);
}

static GtkWidget *box_new(GtkOrientation orientation, GtkWidget *const *children, size_t count)
{
    GtkWidget *box = gtk_box_new(orientation, orientation == GTK_ORIENTATION_VERTICAL ? GAP : 10);

    for (size_t i = 0; i < count; i++)
        gtk_box_append(GTK_BOX(box), children[i]);
    return box;
}

static GtkWidget *pair_new(GtkOrientation orientation, GtkWidget *first, GtkWidget *second)
{
    return box_new(orientation, (GtkWidget *[]){ first, second }, 2);
}

static GtkWidget *fields_new(KilnFcInstrumentPage *self)
{
    GtkWidget *grid = kiln_field_grid_new(COLUMN_WIDTH, GAP, true);

    for (size_t i = 0; i < kiln_fc_instrument_fields().count; i++) {
        KilnFieldControl *control = kiln_field_control_new(self->session);

        g_signal_connect_object(control, "edited", G_CALLBACK(on_field_edited), self,
                                G_CONNECT_SWAPPED);
        g_ptr_array_add(self->controls, control);
        kiln_field_grid_append(KILN_FIELD_GRID(grid), GTK_WIDGET(control));
    }
    return kiln_card_new(NULL, grid);
}

static GtkWidget *graph_new(KilnFcInstrumentPage *self, KilnFcHalf half, const char *name)
{
    self->graphs[half] = kiln_graph_new(self->session, KILN_GRAPH_STEPS);
    g_object_set(self->graphs[half], "name", name, "vexpand", half == KILN_FC_VOLUME_HALF, NULL);
    g_signal_connect_object(self->graphs[half], "edited", G_CALLBACK(on_drawn), self,
                            G_CONNECT_SWAPPED);
    return GTK_WIDGET(self->graphs[half]);
}

static GtkWidget *envelope_card_new(KilnFcInstrumentPage *self)
{
    GtkWidget *hint =
        kiln_label_new(_("These bits join the distortion for one step. A direct step "
                         "replaces it and plays at the highest pitch: a drum’s click."),
                       "hint");

    self->title = kiln_label_new("", "heading");
    self->sharing = kiln_label_new("", "hint");
    self->text = g_object_new(GTK_TYPE_ENTRY, "name", "envelope-text", "placeholder-text",
                              _("Or type the bytes in hex"), NULL);
    self->error = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, "accessible-role",
                               GTK_ACCESSIBLE_ROLE_ALERT, NULL);
    gtk_widget_add_css_class(self->error, "error");
    gtk_label_set_wrap(GTK_LABEL(hint), true);
    gtk_label_set_ellipsize(GTK_LABEL(self->sharing), PANGO_ELLIPSIZE_END);
    kiln_set_accessible_label(self->text, _("Envelope bytes"));
    g_signal_connect_swapped(self->text, "activate", G_CALLBACK(on_text_done), self);
    kiln_take_input(
        self->text, self,
        &(KilnInput){ .key = G_CALLBACK(on_text_key), .focus_left = G_CALLBACK(apply_text) });

    GtkWidget *const parts[] = {
        pair_new(GTK_ORIENTATION_HORIZONTAL, self->title, self->sharing),
        graph_new(self, KILN_FC_VOLUME_HALF, "envelope-volume"),
        graph_new(self, KILN_FC_SOUND_HALF, "envelope-sound"),
        hint,
        self->text,
        self->error,
    };

    self->envelope_card = box_new(GTK_ORIENTATION_VERTICAL, parts, G_N_ELEMENTS(parts));
    gtk_widget_add_css_class(self->envelope_card, "card");
    gtk_widget_add_css_class(self->envelope_card, "lane");
    return self->envelope_card;
}

static void finalize(GObject *object)
{
    g_ptr_array_unref(KILN_FC_INSTRUMENT_PAGE(object)->controls);
    g_object_unref(KILN_FC_INSTRUMENT_PAGE(object)->session);
    G_OBJECT_CLASS(kiln_fc_instrument_page_parent_class)->finalize(object);
}

static void kiln_fc_instrument_page_class_init(KilnFcInstrumentPageClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "instrumenteditor");
}

static void kiln_fc_instrument_page_init(KilnFcInstrumentPage *self)
{
    self->controls = g_ptr_array_new();
    self->number = kiln_label_new("", "asset-number");
    self->name = kiln_label_new("", "heading");
    g_signal_connect_after(self, "map", G_CALLBACK(update), NULL);
}

GtkWidget *kiln_fc_instrument_page_new(KilnSession *session)
{
    KilnFcInstrumentPage *self = g_object_new(KILN_TYPE_FC_INSTRUMENT_PAGE, NULL);
    GtkWidget *header = pair_new(GTK_ORIENTATION_HORIZONTAL, self->number, self->name);

    self->session = g_object_ref(session);
    self->content = pair_new(GTK_ORIENTATION_VERTICAL, fields_new(self), envelope_card_new(self));
    gtk_widget_add_css_class(header, "asset-header");
    gtk_widget_add_css_class(self->content, "cards");
    adw_bin_set_child(
        ADW_BIN(self),
        pair_new(GTK_ORIENTATION_VERTICAL, header,
                 g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", self->content, "vexpand", TRUE,
                              "hscrollbar-policy", GTK_POLICY_NEVER, NULL)));
    kiln_session_watch(session, "song-changed notify::instrument", G_CALLBACK(update), self);
    return GTK_WIDGET(self);
}

void kiln_fc_choose_audible_instrument(KilnSession *session)
{
    const KilnFcSong *fc = kiln_fc(kiln_session_get_song(session));
    uint8_t index = 0;

    while (index + 1 < fc->instrument_count && kiln_fc_is_silent(fc, index))
        index++;
    kiln_session_set_instrument(session, index);
}
