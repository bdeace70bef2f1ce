/* The Song page: the tempo, the texts, the subsongs and the size of the file. */
#include "ui/futurecomposer/panels.h"

#include "core/base/i18n.h"
#include "core/edit/futurecomposer/layout.h"
#include "core/edit/futurecomposer/patterns.h"
#include "core/edit/properties.h"
#include "core/format/futurecomposer/futurecomposer.h"
#include "ui/futurecomposer/subsongs.h"
#include "ui/song/length.h"
#include "ui/song/rows.h"

enum { WIDEST = 1100 };

typedef enum { EDITOR_SIZE, COMPILED_SIZE, CONTENTS, FACTS } Fact;

static const struct {
    KilnSongText text;
    const char *id, *title, *step;
} texts[] = {
    { KILN_TEXT_TITLE, "title", N_("Title"), N_("Change title") },
    { KILN_TEXT_AUTHOR, "author", N_("Author"), N_("Change author") },
};

#define KILN_TYPE_FC_SONG_PAGE (kiln_fc_song_page_get_type())
G_DECLARE_FINAL_TYPE(KilnFcSongPage, kiln_fc_song_page, KILN, FC_SONG_PAGE, AdwBin)

struct _KilnFcSongPage {
    AdwBin parent;
    KilnSession *session;
    bool updating;

    GtkEditable *entries[G_N_ELEMENTS(texts)];
    GtkSpinButton *tempo;
    AdwActionRow *tempo_row, *fact_rows[FACTS];
    GtkWidget *facts[FACTS];
};

G_DEFINE_FINAL_TYPE(KilnFcSongPage, kiln_fc_song_page, ADW_TYPE_BIN)

static char *bytes_text(size_t size)
{
    return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%zu byte", "%zu bytes", size), size);
}

/* Takes over both texts. */
static void show_fact(KilnFcSongPage *self, Fact fact, char *value, char *detail)
{
    gtk_label_set_text(GTK_LABEL(self->facts[fact]), value);
    adw_action_row_set_subtitle(self->fact_rows[fact], detail);
    g_free(value);
    g_free(detail);
}

static void show_facts(KilnFcSongPage *self, const KilnSong *song)
{
    const KilnFcSong *fc = kiln_fc(song);
    const bool compiled = fc->form == KILN_FC_COMPILED_FORM;
    const size_t size = kiln_fc_stored_size(song, KILN_FC_COMPILED_FORM);
    uint32_t patterns = 0, positions = 0;

    for (uint32_t i = 0; i < KILN_FC_PATTERNS; i++)
        patterns += fc->patterns[i] != NULL;
    for (uint32_t i = 0; i < kiln_count(song->subsongs); i++)
        if (kiln_fc_subsong(song, i)->lists == 0)
            positions = MAX(positions, kiln_fc_subsong_end(song, i));
    show_fact(self, EDITOR_SIZE, bytes_text(kiln_fc_stored_size(song, KILN_FC_EDITOR_FORM)),
              g_strdup(compiled ? _("Without a player") : _("The song is saved in this form")));
    show_fact(self, COMPILED_SIZE, bytes_text(size),
              compiled ? g_strdup_printf(_("The song is saved in this form, at %04X–%04zX"),
                                         fc->address, fc->address + size - 1)
                       : g_strdup(_("With Kiln’s player")));
    show_fact(
        self, CONTENTS, g_strdup_printf(_("%u of %d"), patterns, KILN_FC_PATTERNS),
        g_strdup_printf(_("The lists fill %u of %d positions"), positions, KILN_FC_LIST_SIZE));
}

/* A hidden page catches up when it is shown. */
static void update(KilnFcSongPage *self)
{
    const KilnSong *song = kiln_session_get_song(self->session);
    const KilnSubsong *subsong = song->subsongs[0];

    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;

    g_autofree char *pace = g_strdup_printf(_("In frames per row. This is %.4g BPM."),
                                            60.0 * subsong->tick_rate /
                                                (subsong->groove.speeds[0] * subsong->beat_rows));

    self->updating = true;
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autofree char *text = kiln_text_to_utf8(song->texts[texts[i].text]);

        if (!g_str_equal(text, gtk_editable_get_text(self->entries[i])))
            gtk_editable_set_text(self->entries[i], text);
    }
    /* A file may hold any tempo, and passing through the field must not change that. */
    gtk_spin_button_set_range(self->tempo, MIN(kiln_fc(song)->tempo, 1),
                              MAX(kiln_fc(song)->tempo, KILN_FC_SLOWEST_TEMPO));
    gtk_spin_button_set_value(self->tempo, kiln_fc(song)->tempo);
    self->updating = false;
    adw_action_row_set_subtitle(self->tempo_row, pace);
    show_facts(self, song);
}

static void on_text_changed(KilnFcSongPage *self, GtkEditable *entry)
{
    for (size_t i = 0; i < G_N_ELEMENTS(texts) && !self->updating; i++)
        if (entry == self->entries[i])
            kiln_session_commit(self->session,
                                kiln_edit_text(kiln_session_get_song(self->session), texts[i].text,
                                               gtk_editable_get_text(entry)),
                                _(texts[i].step), entry);
}

static void on_tempo_changed(KilnFcSongPage *self)
{
    const KilnSong *song = kiln_session_get_song(self->session);
    const uint32_t tempo = (uint32_t)gtk_spin_button_get_value_as_int(self->tempo);
    g_autoptr(GError) error = NULL;

    if (self->updating || tempo == kiln_fc(song)->tempo)
        return;
    song = kiln_fc_edit_tempo(song, tempo, &error);
    if (song) {
        kiln_session_commit(self->session, song, _("Change tempo"), self->tempo);
    } else {
        kiln_session_tell(self->session, error->message);
        update(self);
    }
}

static void leave_field(GtkWidget *entry)
{
    gtk_widget_activate_action(entry, "win.focus-page", NULL);
}

static GtkWidget *song_group_new(KilnFcSongPage *self)
{
    AdwPreferencesGroup *group = g_object_new(ADW_TYPE_PREFERENCES_GROUP, "title", _("Song"), NULL);

    adw_preferences_group_set_header_suffix(group, kiln_song_length_new(self->session));
    self->tempo = kiln_row_spin_new(1, KILN_FC_SLOWEST_TEMPO, 0);
    gtk_widget_set_name(GTK_WIDGET(self->tempo), "tempo");
    g_signal_connect_object(self->tempo, "value-changed", G_CALLBACK(on_tempo_changed), self,
                            G_CONNECT_SWAPPED);
    self->tempo_row = kiln_row_add(group, self->session, _("Tempo"), GTK_WIDGET(self->tempo));
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++) {
        GtkWidget *entry =
            g_object_new(GTK_TYPE_ENTRY, "name", texts[i].id, "max-width-chars", 24, NULL);

        self->entries[i] = GTK_EDITABLE(entry);
        g_signal_connect_object(entry, "changed", G_CALLBACK(on_text_changed), self,
                                G_CONNECT_SWAPPED);
        g_signal_connect(entry, "activate", G_CALLBACK(leave_field), NULL);
        adw_action_row_set_subtitle(kiln_row_add(group, self->session, _(texts[i].title), entry),
                                    _("Only a .sap file stores it"));
    }
    return GTK_WIDGET(group);
}

static GtkWidget *size_group_new(KilnFcSongPage *self)
{
    static const char *const titles[FACTS] = { N_("Editor form"), N_("Compiled form"),
                                               N_("Patterns") };
    AdwPreferencesGroup *group = g_object_new(ADW_TYPE_PREFERENCES_GROUP, "title", _("Size"), NULL);

    for (Fact fact = 0; fact < FACTS; fact++) {
        self->facts[fact] = gtk_label_new("");
        self->fact_rows[fact] =
            g_object_new(ADW_TYPE_ACTION_ROW, "title", _(titles[fact]), "focusable", FALSE, NULL);
        gtk_widget_add_css_class(self->facts[fact], "numeric");
        adw_action_row_add_suffix(self->fact_rows[fact], self->facts[fact]);
        adw_preferences_group_add(group, GTK_WIDGET(self->fact_rows[fact]));
    }
    return GTK_WIDGET(group);
}

static void finalize(GObject *object)
{
    g_object_unref(KILN_FC_SONG_PAGE(object)->session);
    G_OBJECT_CLASS(kiln_fc_song_page_parent_class)->finalize(object);
}

static void kiln_fc_song_page_class_init(KilnFcSongPageClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "songpage");
}

static void kiln_fc_song_page_init(KilnFcSongPage *self)
{
    g_signal_connect_after(self, "map", G_CALLBACK(update), NULL);
}

GtkWidget *kiln_fc_song_page_new(KilnSession *session)
{
    KilnFcSongPage *self = g_object_new(KILN_TYPE_FC_SONG_PAGE, NULL);
    GtkWidget *left = kiln_column_new();
    GtkWidget *columns = kiln_columns_new(left, kiln_fc_subsong_list_new(session));
    GtkWidget *clamp = g_object_new(ADW_TYPE_CLAMP, "maximum-size", WIDEST, "tightening-threshold",
                                    WIDEST, "child", columns, NULL);

    self->session = g_object_ref(session);
    gtk_box_append(GTK_BOX(left), song_group_new(self));
    gtk_box_append(GTK_BOX(left), size_group_new(self));
    adw_bin_set_child(ADW_BIN(self), g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", clamp, NULL));
    kiln_session_watch(session, "song-changed", G_CALLBACK(update), self);
    return GTK_WIDGET(self);
}

static void show_size(GtkLabel *label)
{
    const KilnSong *song = kiln_session_get_song(g_object_get_data(G_OBJECT(label), "session"));
    g_autofree char *text = bytes_text(kiln_fc_stored_size(song, kiln_fc(song)->form));

    gtk_label_set_text(label, text);
}

GtkWidget *kiln_fc_size_label_new(KilnSession *session)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "name", "bytes-used", "tooltip-text",
                                    _("The size of the file when saved"), NULL);

    gtk_widget_add_css_class(label, "dim-label");
    gtk_widget_add_css_class(label, "numeric");
    g_object_set_data_full(G_OBJECT(label), "session", g_object_ref(session), g_object_unref);
    kiln_session_watch(session, "song-changed", G_CALLBACK(show_size), label);
    return label;
}
