#include "core/audio/audio.h"

#include "core/base/i18n.h"

#include <string.h>

#pragma GCC diagnostic ignored "-Wunused-parameter"

/* Placeholder without sound, so that the window can link before the player exists. */
KilnAudio *kiln_audio_new(void)
{
    return g_malloc0(1);
}
void kiln_audio_free(KilnAudio *audio)
{
    g_free(audio);
}
const char *kiln_audio_problem(const KilnAudio *audio)
{
    return _("No sound device was found.");
}
uint32_t kiln_audio_rate(const KilnAudio *audio)
{
    return 48000;
}
void kiln_audio_set_song(KilnAudio *audio, const KilnSong *song, uint32_t subsong)
{
}
void kiln_audio_play(KilnAudio *audio, uint32_t row)
{
}
void kiln_audio_stop(KilnAudio *audio)
{
}
void kiln_audio_set_muted(KilnAudio *audio, uint32_t channel, bool muted)
{
}
bool kiln_audio_set_instrument(KilnAudio *audio, int32_t instrument)
{
    return false;
}
void kiln_audio_key_down(KilnAudio *audio, uint8_t note)
{
}
void kiln_audio_key_up(KilnAudio *audio, uint8_t note)
{
}
void kiln_audio_silence_keys(KilnAudio *audio)
{
}
void kiln_audio_poll(KilnAudio *audio, KilnAudioStatus *status)
{
    *status = (KilnAudioStatus){ 0 };
    memset(status->notes, KILN_NOTE_OFF, sizeof status->notes);
}
