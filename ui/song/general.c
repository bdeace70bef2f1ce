/* The General section: titles, tempo and pattern length, with the lists that go with them. */
#include "ui/song/sections.h"

#include "core/base/i18n.h"
#include "core/edit/furnace/subsongs.h"
#include "core/edit/properties.h"
#include "ui/application.h"
#include "ui/song/length.h"
#include "ui/song/rows.h"

G_DECLARE_FINAL_TYPE(KilnSongGeneral, kiln_song_general, KILN, GENERAL_SECTION, GtkBox)

typedef enum { ABOUT, TEMPO, PATTERNS, GROUPS } Group;

typedef enum {
    TITLE,
    AUTHOR,
    ALBUM,
    SYSTEM,
    SUBSONG_NAME,
    SPEEDS,
    TICK_RATE, /* from here on, numbers */
    BPM,
    TEMPO_NUMERATOR,
    TEMPO_DENOMINATOR,
    ROWS,
    BEAT_ROWS,
    BAR_ROWS,
    TUNING,
    SETTINGS,
} Setting;

/* clang-format off */
static const struct {
    const char *id;
    const char *title, *hint, *step;
    double min, max;
    Group group;
    guint digits;
    KilnSongText text;
} settings[SETTINGS] = {
    [TITLE] = { "title", N_("Title"), NULL, N_("Change title"), .text = KILN_TEXT_TITLE },
    [AUTHOR] = { "author", N_("Author"), NULL, N_("Change author"), .text = KILN_TEXT_AUTHOR },
    [ALBUM] = { "album", N_("Album"), NULL, N_("Change album"), .text = KILN_TEXT_ALBUM },
    [SYSTEM] = { "system", N_("System"), NULL, N_("Change system"), .text = KILN_TEXT_SYSTEM },
    [SUBSONG_NAME] = { "subsong", N_("Subsong name"), NULL, N_("Rename subsong"), .group = ABOUT },
    [SPEEDS] = { "speeds", N_("Speed"), N_("Ticks per row; several take turns"),
                 N_("Change speed"), .group = TEMPO },
    [TICK_RATE] = { "tick-rate", N_("Tick rate"), N_("Ticks per second"), N_("Change tick rate"),
                    KILN_MIN_TICK_RATE, KILN_MAX_TICK_RATE, TEMPO, .digits = 2 },
    [BPM] = { "bpm", N_("Beats per minute"), N_("Sets the tick rate"), N_("Change tempo"),
              1, 9999, TEMPO, .digits = 1 },
    [TEMPO_NUMERATOR] = { "virtual-tempo", N_("Virtual tempo"), NULL, N_("Change virtual tempo"),
                          1, KILN_MAX_VIRTUAL_TEMPO, .group = TEMPO },
    [TEMPO_DENOMINATOR] = { "base-tempo", N_("Divided by"), NULL, N_("Change virtual tempo"),
                            1, KILN_MAX_VIRTUAL_TEMPO, .group = TEMPO },
    [ROWS] = { "rows", N_("Pattern length"), NULL, N_("Change pattern length"),
               1, KILN_MAX_ROWS, .group = PATTERNS },
    [BEAT_ROWS] = { "beat-rows", N_("Rows per beat"), NULL, N_("Change highlights"),
                    0, UINT8_MAX, .group = PATTERNS },
    [BAR_ROWS] = { "bar-rows", N_("Rows per bar"), NULL, N_("Change highlights"),
                   0, UINT8_MAX, .group = PATTERNS },
    [TUNING] = { "tuning", N_("Tuning"), N_("A-4 in hertz"), N_("Change tuning"),
                 KILN_MIN_TUNING, KILN_MAX_TUNING, ABOUT, .digits = 2 },
};
/* clang-format on */

struct _KilnSongGeneral {
    GtkBox parent;
    KilnSession *session;
    GtkWidget *controls[SETTINGS];
    AdwActionRow *rows[SETTINGS];
    double shown[SETTINGS]; /* each number as its control rounds it */
    bool updating;
    uint32_t subsong;

    AdwPreferencesGroup *about, *tempo, *patterns;
    GtkBox *left, *right, *timing;
    GtkLabel *bpm;
};

G_DEFINE_FINAL_TYPE(KilnSongGeneral, kiln_song_general, GTK_TYPE_BOX)

static char *text_of(const KilnSong *song, uint32_t subsong, Setting setting)
{
    if (setting == SPEEDS)
        return kiln_groove_to_text(&song->subsongs[subsong]->groove);
    return kiln_text_to_utf8(setting == SUBSONG_NAME ? song->subsongs[subsong]->name
                                                     : song->texts[settings[setting].text]);
}

static double number_of(const KilnSong *song, uint32_t index, Setting setting)
{
    const KilnSubsong *subsong = song->subsongs[index];
    const double numbers[SETTINGS] = {
        [TICK_RATE] = subsong->tick_rate,
        [BPM] = kiln_subsong_bpm(subsong),
        [TEMPO_NUMERATOR] = subsong->tempo_numerator,
        [TEMPO_DENOMINATOR] = subsong->tempo_denominator,
        [ROWS] = subsong->row_count,
        [BEAT_ROWS] = subsong->beat_rows,
        [BAR_ROWS] = subsong->bar_rows,
        [TUNING] = song->tuning,
    };

    return numbers[setting];
}

static const KilnSong *edit_number(const KilnSong *song, uint32_t index, Setting setting,
                                   double value)
{
    const KilnSubsong *old = song->subsongs[index];
    const uint32_t whole = (uint32_t)value;

    switch (setting) {
    case TICK_RATE:
        return kiln_edit_tick_rate(song, index, (float)value);
    case BPM:
        return kiln_edit_bpm(song, index, value);
    case TEMPO_NUMERATOR:
        return kiln_edit_virtual_tempo(song, index, whole, old->tempo_denominator);
    case TEMPO_DENOMINATOR:
        return kiln_edit_virtual_tempo(song, index, old->tempo_numerator, whole);
    case ROWS:
        return kiln_edit_pattern_length(song, index, whole);
    case BEAT_ROWS:
        return kiln_edit_highlights(song, index, whole, old->bar_rows);
    case BAR_ROWS:
        return kiln_edit_highlights(song, index, old->beat_rows, whole);
    default:
        return kiln_edit_tuning(song, (float)value);
    }
}

/* Shows the error in place of the row's hint, or with NULL the hint. */
static void show_problem(KilnSongGeneral *self, Setting setting, const GError *error)
{
    if (error)
        gtk_widget_add_css_class(self->controls[setting], "error");
    else
        gtk_widget_remove_css_class(self->controls[setting], "error");
    adw_action_row_set_subtitle(self->rows[setting],
                                error ? error->message : _(settings[setting].hint));
}

/* NULL while the text makes no sense. */
static const KilnSong *edit_text(KilnSongGeneral *self, Setting setting, const char *text)
{
    const KilnSong *song = kiln_session_get_song(self->session);
    g_autoptr(GError) error = NULL;
    KilnGroove groove;

    if (setting == SUBSONG_NAME)
        return kiln_edit_subsong_name(song, self->subsong, text);
    if (setting != SPEEDS)
        return kiln_edit_text(song, settings[setting].text, text);

    const bool valid = kiln_groove_parse(text, &groove, &error);

    show_problem(self, setting, error);
    return valid ? kiln_edit_groove(song, self->subsong, &groove) : NULL;
}

static void show_setting(KilnSongGeneral *self, const KilnSong *song, Setting setting)
{
    GtkWidget *control = self->controls[setting];

    if (setting >= TICK_RATE) {
        gtk_spin_button_set_value(GTK_SPIN_BUTTON(control),
                                  number_of(song, self->subsong, setting));
        self->shown[setting] = g_strtod(gtk_editable_get_text(GTK_EDITABLE(control)), NULL);
        return;
    }

    g_autofree char *text = text_of(song, self->subsong, setting);

    if (g_str_equal(text, gtk_editable_get_text(GTK_EDITABLE(control))))
        return;
    gtk_editable_set_text(GTK_EDITABLE(control), text);
    gtk_editable_set_position(GTK_EDITABLE(control), -1);
    if (setting == SPEEDS)
        show_problem(self, setting, NULL);
}

static void show_bpm(KilnSongGeneral *self)
{
    const KilnSubsong *subsong = kiln_session_get_song(self->session)->subsongs[self->subsong];
    g_autofree char *text = g_strdup_printf(_("%.5g BPM"), kiln_subsong_bpm(subsong));

    gtk_label_set_text(self->bpm, text);
}

/* A hidden page catches up when it is shown. */
static void update(KilnSongGeneral *self)
{
    const KilnSong *song = kiln_session_get_song(self->session);

    if (self->updating || !gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    self->subsong = kiln_session_get_cursor(self->session).subsong;
    self->updating = true;
    for (Setting setting = TITLE; setting < SETTINGS; setting++)
        show_setting(self, song, setting);
    self->updating = false;
    gtk_widget_set_visible(GTK_WIDGET(self->rows[SUBSONG_NAME]), kiln_count(song->subsongs) > 1);
    show_bpm(self);
}

static void on_cursor_moved(KilnSongGeneral *self)
{
    if (kiln_session_get_cursor(self->session).subsong != self->subsong)
        update(self);
}

static void on_edited(GtkWidget *control, KilnSongGeneral *self)
{
    const Setting setting = GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(control), "setting"));
    const KilnSong *song = NULL;

    if (self->updating)
        return;
    if (setting < TICK_RATE) {
        song = edit_text(self, setting, gtk_editable_get_text(GTK_EDITABLE(control)));
    } else {
        const double value = gtk_spin_button_get_value(GTK_SPIN_BUTTON(control));

        /* Passing through a field rounds it, which is no edit. */
        if (value != self->shown[setting])
            song = edit_number(kiln_session_get_song(self->session), self->subsong, setting, value);
        self->shown[setting] = value;
    }
    if (!song)
        return;
    self->updating = true;
    kiln_session_commit(self->session, song, _(settings[setting].step), control);
    for (Setting other = TICK_RATE; other < SETTINGS; other++)
        if (other != setting)
            show_setting(self, kiln_session_get_song(self->session), other);
    self->updating = false;
    show_bpm(self);
}

static void leave_field(KilnSongGeneral *self)
{
    update(self);
    gtk_widget_activate_action(GTK_WIDGET(self), "win.focus-page", NULL);
}

static GtkWidget *entry_new(KilnSongGeneral *self, Setting setting)
{
    GtkWidget *entry =
        g_object_new(GTK_TYPE_ENTRY, "max-width-chars", setting == SPEEDS ? 14 : 34, NULL);

    g_signal_connect_object(entry, "activate", G_CALLBACK(leave_field), self, G_CONNECT_SWAPPED);
    return entry;
}

static void add_setting(KilnSongGeneral *self, Setting setting)
{
    AdwPreferencesGroup *const groups[GROUPS] = { self->about, self->tempo, self->patterns };
    const bool is_number = setting >= TICK_RATE;
    GtkWidget *control =
        is_number ? GTK_WIDGET(kiln_row_spin_new(settings[setting].min, settings[setting].max,
                                                 settings[setting].digits))
                  : entry_new(self, setting);

    gtk_widget_set_name(control, settings[setting].id);
    g_object_set_data(G_OBJECT(control), "setting", GUINT_TO_POINTER(setting));
    g_signal_connect_object(control, is_number ? "value-changed" : "changed", G_CALLBACK(on_edited),
                            self, 0);
    self->controls[setting] = control;
    self->rows[setting] = kiln_row_add(groups[settings[setting].group], self->session,
                                       _(settings[setting].title), control);
    if (settings[setting].hint)
        show_problem(self, setting, NULL);
}

static void finalize(GObject *object)
{
    g_object_unref(KILN_GENERAL_SECTION(object)->session);
    G_OBJECT_CLASS(kiln_song_general_parent_class)->finalize(object);
}

static void kiln_song_general_class_init(KilnSongGeneralClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = finalize;
    gtk_widget_class_set_template_from_resource(widget, KILN_RESOURCES "/song-general.ui");
    gtk_widget_class_bind_template_child(widget, KilnSongGeneral, about);
    gtk_widget_class_bind_template_child(widget, KilnSongGeneral, tempo);
    gtk_widget_class_bind_template_child(widget, KilnSongGeneral, patterns);
    gtk_widget_class_bind_template_child(widget, KilnSongGeneral, left);
    gtk_widget_class_bind_template_child(widget, KilnSongGeneral, right);
    gtk_widget_class_bind_template_child(widget, KilnSongGeneral, timing);
    gtk_widget_class_bind_template_child(widget, KilnSongGeneral, bpm);
}

static void kiln_song_general_init(KilnSongGeneral *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    g_signal_connect_after(self, "map", G_CALLBACK(update), NULL);
}

GtkWidget *kiln_song_general_new(KilnSession *session)
{
    KilnSongGeneral *self = g_object_new(kiln_song_general_get_type(), NULL);

    self->session = g_object_ref(session);
    for (Setting setting = TITLE; setting < SETTINGS; setting++)
        add_setting(self, setting);
    gtk_box_append(self->timing, kiln_song_length_new(session));
    gtk_box_append(self->left, kiln_song_subsongs_new(session));
    gtk_box_append(self->left, kiln_song_grooves_new(session));
    gtk_box_append(self->right, kiln_song_comment_new(session));
    kiln_session_watch(session, "song-changed", G_CALLBACK(update), self);
    kiln_session_watch(session, "cursor-moved", G_CALLBACK(on_cursor_moved), self);
    return GTK_WIDGET(self);
}
