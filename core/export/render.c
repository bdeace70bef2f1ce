#include "core/export/render.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/dsp/mixer.h"
#include "core/instrument/type.h"
#include "core/play/player.h"
#include "core/play/preview.h"

#include <math.h>

enum { CHUNK = 2048 };

bool kiln_render_check_subsong(const KilnSong *song, uint32_t subsong, GError **error)
{
    if (!song->subsongs)
        g_set_error_literal(error, KILN_ERROR, KILN_ERROR_INVALID, _("This is not a song"));
    else if (subsong >= kiln_count(song->subsongs))
        g_set_error(error, KILN_ERROR, KILN_ERROR_INVALID,
                    _("There is no subsong %u; the song has %u, counted from 0"), subsong,
                    kiln_count(song->subsongs));
    else
        return true;
    return false;
}

bool kiln_render_check(const KilnSong *song, uint32_t subsong, GError **error)
{
    g_autofree char *chips = kiln_song_unplayable_chips(song);

    if (!kiln_render_check_subsong(song, subsong, error))
        return false;
    if (chips)
        g_set_error(error, KILN_ERROR, KILN_ERROR_UNSUPPORTED,
                    _("Kiln cannot play these chips yet: %s"), chips);
    return !chips;
}

static uint64_t frames_in(double seconds, uint32_t rate)
{
    return (uint64_t)fmin(round(seconds * rate), 0x1p62);
}

/* `left` is the number of frames from the first of these to the end of the fade. */
static void fade_out(float *frames, uint32_t count, uint64_t left, uint64_t fade)
{
    for (uint32_t i = 0; i < count && left < fade + count; i++) {
        const float gain = fminf((float)(left - i) / (float)fade, 1);

        frames[2 * i] *= gain;
        frames[2 * i + 1] *= gain;
    }
}

bool kiln_render_song(const KilnSong *song, const KilnRenderOptions *options, KilnSoundFile *file,
                      GError **error)
{
    kiln_auto(const KilnScore) score = kiln_score_new(song, NULL);
    g_autoptr(KilnPlayer) player = kiln_player_new(score, options->subsong, options->rate);
    const uint64_t fade = frames_in(options->fade, options->rate);
    uint64_t end = options->limit > 0 ? frames_in(options->limit, options->rate) : UINT64_MAX / 2;
    /* Later passes may be shorter than the first, so this is only good for showing progress. */
    const double expected =
        options->progress
            ? (kiln_player_measure(player) * (options->loops + 1.0) + options->fade) * options->rate
            : 0;
    uint64_t passes = 0;

    for (uint32_t channel = 0; options->solo >= 0 && channel < kiln_song_channel_count(song);
         channel++)
        kiln_player_set_muted(player, channel, channel != (uint32_t)options->solo);
    for (uint64_t done = 0; done < end && kiln_player_state(player) != KILN_STOPPED;) {
        uint32_t count = (uint32_t)MIN(end - done, (uint64_t)CHUNK);
        float *frames = kiln_player_lend(player, &count);

        if (fade > 0)
            fade_out(frames, count, end - done, fade);
        if (!kiln_sound_file_write(file, frames, count, error))
            return false;
        done += count;
        if (kiln_player_state(player) == KILN_AT_LOOP && passes++ == options->loops)
            end = MIN(end, done + fade);
        if (done < end)
            kiln_player_loop(player);
        if (options->progress &&
            !options->progress(fmin((double)done / fmin(expected, (double)end), 1), options->data,
                               error))
            return false;
    }
    return kiln_sound_file_finish(file, error);
}

static KilnPreview *preview_of(const KilnSong *song, uint32_t instrument, uint32_t rate)
{
    kiln_auto(const KilnScore) score = kiln_score_new(song, NULL);
    KilnPreviewPlan plan;
    KilnPreview *preview = kiln_preview_plan(&plan, score, 0, (int32_t)instrument, -1, NULL)
                               ? kiln_preview_new(&plan, rate)
                               : NULL;

    kiln_value_unref(plan.score);
    return preview;
}

bool kiln_render_check_instrument(const KilnSong *song, uint32_t instrument, GError **error)
{
    if (instrument >= kiln_count(song->instruments)) {
        g_set_error(error, KILN_ERROR, KILN_ERROR_INVALID,
                    _("There is no instrument %u; the file has %u, counted from 0"), instrument,
                    kiln_count(song->instruments));
        return false;
    }

    g_autoptr(KilnPreview) preview = preview_of(song, instrument, KILN_MIN_RATE);

    if (preview)
        return true;

    g_autofree char *type = kiln_instrument_type_name(song->instruments[instrument]->type);

    g_set_error(error, KILN_ERROR, KILN_ERROR_UNSUPPORTED,
                _("Kiln cannot play instruments of this type yet: %s"), type);
    return false;
}

bool kiln_render_note(const KilnSong *song, uint32_t instrument, uint8_t note, double seconds,
                      uint32_t rate, KilnSoundFile *file, GError **error)
{
    g_autoptr(KilnPreview) preview = preview_of(song, instrument, rate);
    const uint64_t end = frames_in(seconds, rate), release = frames_in(seconds * 0.75, rate);

    kiln_preview_key_down(preview, note);
    for (uint64_t done = 0; done < end;) {
        const uint32_t count =
            (uint32_t)MIN((done < release ? release : end) - done, (uint64_t)CHUNK);
        float frames[2 * CHUNK] = { 0 };

        if (done == release)
            kiln_preview_key_up(preview, note);
        kiln_preview_mix(preview, frames, count);
        if (!kiln_sound_file_write(file, frames, count, error))
            return false;
        done += count;
    }
    return kiln_sound_file_finish(file, error);
}
