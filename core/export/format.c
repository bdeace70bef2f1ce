#include "core/export/format.h"

#include "core/base/i18n.h"
#include "core/play/log/vgm-commands.h"

#include <sndfile.h>
#include <string.h>

enum { USUAL_RATE = 44100 };

static const uint32_t opus_rates[] = { 48000, 24000, 16000, 12000, 8000, 0 };
static const uint32_t mp3_rates[] = { 44100, 48000, 32000, 24000, 22050,
                                      16000, 12000, 11025, 8000,  0 };

static const KilnExportFormat formats[] = {
    { "wav", "WAV", SF_FORMAT_WAV | SF_FORMAT_PCM_16 },
    { "flac", "FLAC", SF_FORMAT_FLAC | SF_FORMAT_PCM_16 },
    { "ogg", "Ogg Vorbis", SF_FORMAT_OGG | SF_FORMAT_VORBIS },
    { "opus", "Opus", SF_FORMAT_OGG | SF_FORMAT_OPUS, opus_rates },
    { "mp3", "MP3", SF_FORMAT_MPEG | SF_FORMAT_MPEG_LAYER_III, mp3_rates },
    { "vgm", N_("VGM register log"), .make = kiln_export_vgm, kiln_vgm_check },
    { "vgz", N_("Compressed VGM"), .make = kiln_export_vgz, kiln_vgm_check },
    { "zsm", N_("ZSM for the Commander X16"), .make = kiln_export_zsm, kiln_export_check_zsm },
    { "mid", N_("Standard MIDI file"), .make = kiln_export_midi, .needs_no_chips = true },
    { "txt", N_("Patterns as text"), .make = kiln_export_text, .needs_no_chips = true },
};

size_t kiln_export_format_count(void)
{
    return G_N_ELEMENTS(formats);
}

const KilnExportFormat *kiln_export_format_at(size_t index)
{
    return &formats[index];
}

const KilnExportFormat *kiln_export_format_for_path(const char *path)
{
    const char *dot = strrchr(path, '.');

    for (size_t i = 0; dot && i < G_N_ELEMENTS(formats); i++)
        if (g_ascii_strcasecmp(dot + 1, formats[i].extension) == 0)
            return &formats[i];
    return NULL;
}

uint32_t kiln_export_format_usual_rate(const KilnExportFormat *format)
{
    return format->rates ? format->rates[0] : USUAL_RATE;
}

bool kiln_export_format_takes_rate(const KilnExportFormat *format, uint32_t rate)
{
    for (const uint32_t *taken = format->rates; taken && *taken; taken++)
        if (*taken == rate)
            return true;
    return !format->rates;
}

KilnTrackNames kiln_track_names(const KilnSong *song, uint32_t subsong)
{
    const char *title = song->texts[KILN_TEXT_TITLE], *album = song->texts[KILN_TEXT_ALBUM];
    const char *own = song->subsongs[subsong]->name;

    if (kiln_count(song->subsongs) == 1 || !*own)
        return (KilnTrackNames){ title, album };
    return (KilnTrackNames){ own, *album ? album : title };
}
