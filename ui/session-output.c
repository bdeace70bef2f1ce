#include "ui/session-output.h"

#include "core/audio/output.h"
#include "ui/application.h"
#include "ui/session-private.h"

enum { CHECK_MILLISECONDS = 500 };

static GList *sessions; /* those that are open */
static gulong settings_handler;

static KilnOutputChoice choice_of(const char *device)
{
    return (KilnOutputChoice){ device, (uint32_t)g_settings_get_int(kiln_settings(), "audio-rate"),
                               (uint32_t)g_settings_get_int(kiln_settings(), "audio-buffer") };
}

void kiln_sessions_reopen_output(void)
{
    g_autofree char *device = g_settings_get_string(kiln_settings(), "audio-device");

    for (GList *link = sessions; link; link = link->next)
        kiln_audio_suspend(KILN_SESSION(link->data)->audio);
    for (GList *link = sessions; link; link = link->next) {
        kiln_audio_resume(KILN_SESSION(link->data)->audio, choice_of(device));
        kiln_session_emit(link->data, OUTPUT_CHANGED);
    }
}

static void on_setting(GSettings *settings G_GNUC_UNUSED, const char *key)
{
    if (g_str_has_prefix(key, "audio-"))
        kiln_sessions_reopen_output();
}

static gboolean check(gpointer data)
{
    KilnSession *self = data;

    if (kiln_audio_check_output(self->audio))
        kiln_session_emit(self, OUTPUT_CHANGED);
    return G_SOURCE_CONTINUE;
}

void kiln_session_open_output(KilnSession *self)
{
    if (!settings_handler)
        settings_handler =
            g_signal_connect(kiln_settings(), "changed", G_CALLBACK(on_setting), NULL);

    g_autofree char *device = g_settings_get_string(kiln_settings(), "audio-device");

    self->audio = kiln_audio_new_for(choice_of(device));
    self->output_timer = g_timeout_add(CHECK_MILLISECONDS, check, self);
    sessions = g_list_prepend(sessions, self);
    g_settings_bind(kiln_settings(), "preview-mono", self, "mono", G_SETTINGS_BIND_DEFAULT);
}

void kiln_session_close_output(KilnSession *self)
{
    sessions = g_list_remove(sessions, self);
    g_clear_handle_id(&self->output_timer, g_source_remove);
    g_clear_pointer(&self->audio, kiln_audio_free);
}
