/* Hearing the sample as a chip plays it, with a playhead. */
#include "ui/sample/page-private.h"

#include "core/base/i18n.h"
#include "core/edit/assets/uses.h"
#include "core/song/sample-pcm.h"
#include "ui/assets/page-parts.h"
#include "ui/widgets/field-picker.h"
#include "ui/widgets/field-support.h"

#include <math.h>

enum { C4 = KILN_NOTE_C0 + 48 };

const KilnSamplePlayer *kiln_sample_editor_get_player(KilnSampleEditor *self)
{
    return &g_array_index(self->players, KilnSamplePlayer, self->player);
}

/* That of the first instrument that plays the sample, else the song's first, else none. */
static guint likely_player(const GArray *players, const KilnSong *song, uint32_t index)
{
    const int32_t user = kiln_find_asset_user(song, KILN_ASSET_SAMPLE, index, 0);
    const KilnSamplePlayer *all = (const void *)players->data;

    for (guint i = 1; user >= 0 && i < players->len; i++)
        if (all[i].instrument_type == song->instruments[user]->type &&
            (all[i].in_song || !song->subsongs))
            return i;
    return players->len > 1 && all[1].in_song && user >= 0;
}

static void let_go(KilnSampleEditor *self)
{
    KILN_TAKE(&self->excerpt, NULL);
    kiln_session_key_up(kiln_asset_page_get_session(self), C4);
    gtk_button_set_icon_name(GTK_BUTTON(self->play), "media-playback-start-symbolic");
    kiln_sample_view_set_playhead(self->view, -1);
}

static void stop(KilnSampleEditor *self)
{
    KilnAudio *audio = kiln_session_get_audio(kiln_asset_page_get_session(self));

    if (!self->excerpt)
        return;
    let_go(self);
    if (audio)
        kiln_audio_silence_keys(audio);
}

void kiln_sample_editor_show_players(KilnSampleEditor *self, uint32_t index, bool switched)
{
    const KilnSong *song = kiln_asset_page_get_song(self);
    KilnPickerItems items = kiln_picker_items_new();

    if (switched)
        stop(self);
    g_clear_pointer(&self->players, g_array_unref);
    self->players = kiln_sample_players(song, self->sample);
    if (!self->player_chosen || self->player >= self->players->len)
        self->player = likely_player(self->players, song, index);
    for (guint i = 0; i < self->players->len; i++) {
        const KilnSamplePlayer *player = &g_array_index(self->players, KilnSamplePlayer, i);

        kiln_picker_items_add(&items, (int32_t)i,
                              i == 0 ? g_strdup(_("As it is"))
                                     : g_strdup_printf("%s · %s", kiln_codec_label(player->codec),
                                                       kiln_chip_info_find(player->chip)->name));
    }
    kiln_picker_show(KILN_PICKER(self->player_picker), items, (int32_t)self->player, "");
    gtk_widget_set_visible(gtk_widget_get_parent(self->player_picker), self->players->len > 1);
}

const KilnSong *kiln_sample_editor_audition(KilnAssetPage *page)
{
    KilnSampleEditor *self = KILN_SAMPLE_EDITOR(page);

    return kiln_audition_sample(
        kiln_asset_page_get_song(self), (uint32_t)kiln_asset_page_get_index(self),
        self->excerpt ? self->excerpt : self->sample, kiln_sample_editor_get_player(self));
}

static void stop_and_restore(KilnSampleEditor *self)
{
    if (!self->excerpt)
        return;
    stop(self);
    kiln_asset_page_refresh(self);
}

/* A played note takes over, since the preview then tells only of that one's progress. */
static void on_note(KilnSampleEditor *self, const KilnNoteEvent *event)
{
    if (!self->excerpt || !event->velocity)
        return;
    let_go(self);
    kiln_asset_page_refresh(self);
}

/* A selection plays once. Otherwise it plays from the cursor, and loops if the loop lies ahead. */
void kiln_sample_editor_play_or_stop(GtkWidget *widget, int32_t amount G_GNUC_UNUSED)
{
    KilnSampleEditor *self = KILN_SAMPLE_EDITOR(widget);
    KilnSpan span = kiln_sample_view_get_span(self->view);
    const bool selected = span.from < span.to;

    if (self->excerpt) {
        stop_and_restore(self);
        return;
    }
    span = kiln_span_or_all(selected ? span : (KilnSpan){ span.from, self->sample->frames },
                            self->sample->frames);
    self->excerpt = kiln_sample_excerpt(self->sample, span);
    self->excerpt_start = span.from;
    if (kiln_sample_loops(self->excerpt) &&
        (selected || (int64_t)span.from > self->sample->loop_start))
        kiln_sample_set_loop(KILN_OWN(&self->excerpt), -1, -1);
    gtk_button_set_icon_name(GTK_BUTTON(self->play), "media-playback-stop-symbolic");
    kiln_asset_page_refresh(self);
    kiln_session_key_down(kiln_asset_page_get_session(self), C4);
}

/* The frame that is heard once `played` have gone by, or -1 past the end. */
static double frame_heard(const KilnSample *sample, double played)
{
    const double length = sample->loop_end - sample->loop_start, over = played - sample->loop_end;

    if (!kiln_sample_loops(sample) || over < 0)
        return played < sample->frames ? played : -1;
    if (sample->loop_mode == KILN_LOOP_FORWARD)
        return sample->loop_start + fmod(over, length);
    if (sample->loop_mode == KILN_LOOP_BACKWARD)
        return sample->loop_end - fmod(over, length);
    return sample->loop_start + fabs(length - fmod(over, 2 * length));
}

static void on_preview_moved(KilnSampleEditor *self)
{
    const KilnPreviewStatus *status =
        kiln_session_get_preview_status(kiln_asset_page_get_session(self));
    const KilnSample *sample = self->excerpt ? self->excerpt : self->sample;

    if (!sample || !gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;

    const double frame =
        frame_heard(sample, status->seconds * sample->c4_rate * exp2((status->note - C4) / 12.0));

    if (frame >= 0 && status->held)
        kiln_sample_view_set_playhead(self->view,
                                      frame + (self->excerpt ? self->excerpt_start : 0));
    else
        kiln_sample_view_set_playhead(self->view, -1);
    if (frame < 0 && status->held)
        stop_and_restore(self);
}

static void on_player_picked(KilnSampleEditor *self, int player)
{
    stop(self);
    self->player = (guint)player;
    self->player_chosen = true;
    kiln_asset_page_refresh(self);
}

void kiln_sample_editor_add_listening(KilnSampleEditor *self, KilnSession *session, GtkBox *box)
{
    GtkWidget *choice = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);

    self->play =
        kiln_tool_button_new(kiln_sample_commands, "sample.play", "media-playback-start-symbolic");
    self->player_picker = kiln_picker_new();
    gtk_widget_remove_css_class(self->play, "flat");
    gtk_widget_set_name(self->player_picker, "sample-player");
    kiln_picker_set_label(KILN_PICKER(self->player_picker), _("Hear as"));
    g_signal_connect_swapped(self->player_picker, "edited", G_CALLBACK(on_player_picked), self);
    g_signal_connect_object(session, "preview-moved", G_CALLBACK(on_preview_moved), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(session, "note", G_CALLBACK(on_note), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(session, "panic", G_CALLBACK(stop_and_restore), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_swapped(self->play, "unmap", G_CALLBACK(stop), self);
    gtk_box_append(GTK_BOX(choice), kiln_label_new(_("Hear as"), "dim-label"));
    gtk_box_append(GTK_BOX(choice), self->player_picker);
    gtk_box_append(box, choice);
    gtk_box_append(box, self->play);
}
