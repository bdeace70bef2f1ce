/* The Sound page of the preferences. */
#include "ui/preferences/pages.h"

#include "core/audio/output.h"
#include "core/base/i18n.h"
#include "ui/session-output.h"
#include "ui/widgets/field-support.h"
#include "ui/window/window.h"

static const KilnChoice rates[] = {
    { 0, N_("The device’s own") }, { 22050, "22050 Hz" },   { 32000, "32000 Hz" },
    { 44100, "44100 Hz" },         { 48000, "48000 Hz" },   { 88200, "88200 Hz" },
    { 96000, "96000 Hz" },         { 192000, "192000 Hz" }, { 0 },
};

static const KilnChoice buffers[] = {
    { 32, "32" },     { 64, "64" },     { 128, "128" },   { 256, "256" }, { 512, "512" },
    { 1024, "1024" }, { 2048, "2048" }, { 4096, "4096" }, { 0 },
};

static void list_devices(AdwActionRow *row)
{
    g_auto(GStrv) names = kiln_audio_list_devices();

    kiln_preference_list_devices(row, (const char *const *)names);
}

static void look_again(AdwActionRow *row)
{
    kiln_sessions_reopen_output();
    list_devices(row);
}

static char *describe(const KilnAudio *audio)
{
    const KilnOutputStatus status = kiln_audio_output_status(audio);

    if (kiln_audio_problem(audio))
        return g_strdup(kiln_audio_problem(audio));
    if (!status.device)
        return g_strdup(_("KILN_AUDIO is set, so no device is used."));

    g_autofree char *gaps = g_strdup_printf(
        ngettext("%u underrun", "%u underruns", status.underruns), status.underruns);

    return g_strdup_printf(_("%s · %u Hz · %.0f ms of delay · %s"), status.device,
                           kiln_audio_rate(audio), status.latency * 1000, gaps);
}

static void show_status(AdwActionRow *row)
{
    const KilnAudio *audio = kiln_session_get_audio(g_object_get_data(G_OBJECT(row), "session"));
    g_autofree char *text = audio ? describe(audio) : g_strdup("");

    if (g_strcmp0(text, adw_action_row_get_subtitle(row)) != 0)
        adw_action_row_set_subtitle(row, text);
}

void kiln_preferences_fill_sound(AdwPreferencesPage *page, GtkWindow *parent)
{
    KilnSession *session =
        KILN_IS_WINDOW(parent) ? kiln_window_get_session(KILN_WINDOW(parent)) : NULL;
    AdwPreferencesGroup *output = kiln_preference_group(page, _("Output"));
    AdwPreferencesGroup *keys = kiln_preference_group(page, _("Keys"));
    AdwActionRow *device =
        kiln_preference_device(output, "audio-device", _("Device"), _("System default"));
    GtkWidget *again = gtk_button_new_with_mnemonic(_("_Reconnect"));

    list_devices(device);
    kiln_preference_choice(output, "audio-rate", _("Sample rate"), NULL, rates);
    kiln_preference_choice(output, "audio-buffer", _("Buffer"),
                           _("In frames. Smaller answers keys sooner; larger cures crackling."),
                           buffers);

    AdwActionRow *status = kiln_preference_row(output, _("In use"), NULL, again);

    kiln_set_accessible_label(again, _("Look for devices and open the chosen one again"));
    gtk_widget_set_tooltip_text(again, _("Look for devices and open the chosen one again"));
    g_signal_connect_swapped(again, "clicked", G_CALLBACK(look_again), device);
    if (session) {
        g_object_set_data_full(G_OBJECT(status), "session", g_object_ref(session), g_object_unref);
        kiln_session_watch(session, "output-changed playhead-moved", G_CALLBACK(show_status),
                           status);
    } else {
        adw_action_row_set_subtitle(status, _("The device is opened with a song."));
    }
    kiln_preference_switch(keys, "preview-mono", _("One note at a time"),
                           _("A new key cuts off the one before, as on a single channel"));
    kiln_preferences_add_rhythm_rom(page);
}
