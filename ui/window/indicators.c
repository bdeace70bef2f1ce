/* What the frame around the panels shows: title, clock, banners, messages and the status line. */
#include "ui/window/window-private.h"

#include "core/audio/output.h"
#include "core/base/i18n.h"
#include "core/edit/assets/list.h"
#include "ui/assets/kinds.h"
#include "ui/pattern/problem-watch.h"
#include "ui/window/dialogs.h"

#include <math.h>

enum { TOAST_SECONDS = 3, LOAD_INTERVAL_MICROSECONDS = 500000 };

/* GTK lays a label out again even for the same text. */
static void set_text(GtkLabel *label, const char *text)
{
    if (!g_str_equal(gtk_label_get_text(label), text))
        gtk_label_set_text(label, text);
}

char *kiln_window_get_name(KilnWindow *self)
{
    const KilnSong *song = kiln_session_get_song(self->session);
    const char *own = song->subsongs ? song->texts[KILN_TEXT_TITLE]
                                     : kiln_asset_name(song, kiln_lone_kind(song), 0);

    if (*own)
        return g_strdelimit(kiln_text_to_utf8(own), "\r\n", ' ');
    return self->file ? kiln_file_display_name(self->file) : g_strdup(_("Untitled"));
}

static void inhibit_logout(KilnWindow *self, bool inhibit)
{
    GtkApplication *application = gtk_window_get_application(GTK_WINDOW(self));

    /* Asked once only, also where the desktop gives no inhibitor: asking is a D-Bus call. */
    if (inhibit == self->inhibiting || !application)
        return;
    self->inhibiting = inhibit;
    if (inhibit) {
        self->logout_inhibitor =
            gtk_application_inhibit(application, GTK_WINDOW(self), GTK_APPLICATION_INHIBIT_LOGOUT,
                                    _("A song has unsaved changes"));
    } else if (self->logout_inhibitor) {
        gtk_application_uninhibit(application, self->logout_inhibitor);
        self->logout_inhibitor = 0;
    }
}

void kiln_window_update_title(KilnWindow *self)
{
    const bool modified = kiln_document_is_modified(kiln_session_get_document(self->session));
    g_autofree char *name = kiln_window_get_name(self);
    g_autofree char *title = g_strconcat(modified ? "• " : "", name, NULL);
    g_autofree char *file = self->file ? kiln_file_display_name(self->file) : NULL;
    g_autofree char *path = self->file ? g_file_get_parse_name(self->file) : NULL;

    if (g_strcmp0(title, gtk_window_get_title(GTK_WINDOW(self))) != 0) {
        gtk_window_set_title(GTK_WINDOW(self), title);
        adw_window_title_set_title(self->title, title);
    }
    adw_window_title_set_subtitle(self->title, g_strcmp0(file, name) ? file : NULL);
    /* Setting a tooltip waits for the X server, and this runs at every edit. */
    if (g_strcmp0(path, gtk_widget_get_tooltip_text(GTK_WIDGET(self->title))) != 0)
        gtk_widget_set_tooltip_text(GTK_WIDGET(self->title), path);
    inhibit_logout(self, modified && !self->discarding);
}

static void update_numbers(KilnWindow *self)
{
    g_autofree char *octave = g_strdup_printf("%d", kiln_session_get_octave(self->session));
    g_autofree char *step = g_strdup_printf("%d", kiln_session_get_step(self->session));

    set_text(self->octave, octave);
    set_text(self->step, step);
}

/* The one that is playing, or NULL. */
static char *describe_order(KilnSession *session)
{
    const KilnSong *song = kiln_session_get_song(session);
    const KilnAudioStatus *playhead = kiln_session_get_playhead(session);
    const KilnCursor at = kiln_session_get_cursor(session);

    if (!playhead->playing || playhead->row >= kiln_grid_row_count(song, at.subsong))
        return NULL;
    return g_strdup_printf(_("Order %02X"),
                           kiln_grid_place(song, at.subsong, at.channel, playhead->row).order);
}

static void update_sound_status(KilnWindow *self)
{
    const KilnAudio *audio = kiln_session_get_audio(self->session);
    const KilnAudioStatus *playhead = kiln_session_get_playhead(self->session);
    const double kilohertz = kiln_audio_rate(audio) / 1000.0;
    g_autofree char *text = NULL;

    if (kiln_audio_problem(audio))
        text = g_strdup(_("No sound"));
    else if (playhead->playing)
        text = g_strdup_printf(_("%g kHz · load %.0f %%"), kilohertz, ceil(100.0 * playhead->load));
    else
        text = g_strdup_printf(_("%g kHz"), kilohertz);

    const uint32_t underruns = kiln_audio_output_status(audio).underruns;
    g_autofree char *gaps =
        g_strdup_printf(ngettext("%u underrun", "%u underruns", underruns), underruns);
    g_autofree char *order = describe_order(self->session);
    g_autofree char *whole = g_strconcat(order ? order : "", order ? " · " : "", text,
                                         underruns ? " · " : NULL, gaps, NULL);

    set_text(self->sound_status, whole);
    self->load_shown_at = g_get_monotonic_time();
}

static void update_clock(KilnWindow *self)
{
    const uint32_t seconds = (uint32_t)kiln_session_get_playhead(self->session)->seconds;
    char text[16];

    g_snprintf(text, sizeof text, "%02u:%02u", seconds / 60, seconds % 60);
    set_text(self->clock, text);
    if (g_get_monotonic_time() - self->load_shown_at > LOAD_INTERVAL_MICROSECONDS)
        update_sound_status(self);
}

static void update_play_button(KilnWindow *self)
{
    gtk_button_set_icon_name(self->play_button, kiln_session_get_playhead(self->session)->playing
                                                    ? "media-playback-stop-symbolic"
                                                    : "media-playback-start-symbolic");
    update_sound_status(self);
}

static void update_explanation(KilnWindow *self)
{
    const char *page = gtk_stack_get_visible_child_name(self->pages);
    g_autofree char *text = g_str_equal(page, "pattern") ? kiln_explain_cursor(self->session)
                                                         : g_strdup(kiln_page_hint(page));

    /* An inscription's size does not depend on its text, so nothing is laid out again. */
    gtk_inscription_set_text(self->explanation, text);
}

static void show_banner(GtkInfoBar *banner, GtkLabel *label, const char *format, const char *detail)
{
    g_autofree char *text = detail ? g_strdup_printf(format, detail) : g_strdup("");

    /* A banner that was closed stays so until it has something new to say. */
    if (g_str_equal(gtk_label_get_text(label), text))
        return;
    gtk_label_set_text(label, text);
    gtk_info_bar_set_revealed(banner, detail != NULL);
}

static void update_banners(KilnWindow *self)
{
    g_autofree char *chips = kiln_song_unplayable_chips(kiln_session_get_song(self->session));

    show_banner(self->chip_banner, self->chip_banner_label,
                _("Kiln cannot play %s yet. Those channels are silent, but you can edit and save "
                  "them."),
                chips);
    show_banner(self->sound_banner, self->sound_banner_label, _("%s You can still edit and save."),
                kiln_audio_problem(kiln_session_get_audio(self->session)));
}

/* The newest message replaces the one before, so that none waits in line. */
static void show_message(KilnWindow *self, const char *text)
{
    g_autofree char *valid = kiln_text_to_utf8(text), *markup = g_markup_escape_text(valid, -1);
    AdwToast *toast = adw_toast_new(markup);

    if (self->toast) {
        adw_toast_dismiss(self->toast);
        g_clear_object(&self->toast);
    }
    self->toast = g_object_ref(toast);
    adw_toast_set_timeout(toast, TOAST_SECONDS);
    adw_toast_overlay_add_toast(self->toasts, toast);
}

void kiln_window_add_indicators(KilnWindow *self)
{
    static const struct {
        const char *signals;
        void (*update)(KilnWindow *self);
    } watches[] = {
        { "song-changed", kiln_window_update_title },
        { "song-changed", kiln_window_update_history },
        { "song-changed output-changed", update_banners },
        { "output-changed", update_sound_status },
        { "song-changed cursor-moved", update_explanation },
        { "notify::octave notify::step", update_numbers },
        { "notify::playing", update_play_button },
        { "playhead-moved", update_clock },
    };

    for (size_t i = 0; i < G_N_ELEMENTS(watches); i++)
        kiln_session_watch(self->session, watches[i].signals, G_CALLBACK(watches[i].update), self);
    g_signal_connect_object(self->session, "message", G_CALLBACK(show_message), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(kiln_session_get_document(self->session), "notify::modified",
                            G_CALLBACK(kiln_window_update_title), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(self->pages, "notify::visible-child", G_CALLBACK(update_explanation),
                            self, G_CONNECT_SWAPPED);
    g_signal_connect_object(kiln_problem_watch_of(self->session), "changed",
                            G_CALLBACK(update_explanation), self, G_CONNECT_SWAPPED);
    g_object_bind_property(self->session, "edit-mode", self->edit_badge, "visible",
                           G_BINDING_SYNC_CREATE);
}
