#include "core/export/convert/funktracker/recorder.h"

#include "core/play/player.h"
#include "core/song/funktracker/sample.h"

#include <math.h>

enum { MEASURING_RATE = 16000, SEAM = 256, CHUNK = 512 };

/* In seconds. The pause lets the click of a chip's start die away. */
static const double PAUSE = 0.2, LENGTH = 1.5, SHORTEST_LOOP = 0.2, LONGEST_LOOP = 0.6,
                    MEASURED = 0.15;
static const double SILENCE = 1.0 / 256, NOTHING = 1e-4;

static const KilnSong *song_of(KilnRecordedNote note, int32_t volume)
{
    KilnSong *song = kiln_song_draft(note.song);
    KilnSubsong *subsong = kiln_subsong_new(kiln_song_channel_count(song));
    KilnCell rows[2] = { 0 };

    kiln_cell_set(&rows[1], KILN_COLUMN_NOTE, note.note);
    kiln_cell_set(&rows[1], KILN_COLUMN_INSTRUMENT, note.instrument);
    kiln_cell_set(&rows[1], KILN_COLUMN_VOLUME, volume);
    kiln_track_set_pattern(kiln_subsong_own_track(subsong, note.channel), 0,
                           kiln_pattern_new("", rows, G_N_ELEMENTS(rows)));
    subsong->tick_rate = CLAMP(song->subsongs[0]->tick_rate, 5, 1000);
    subsong->groove.speeds[0] = (uint16_t)lround(subsong->tick_rate * PAUSE);
    KILN_TAKE(&song->subsongs, NULL);
    kiln_list_append(&song->subsongs, subsong);
    return song;
}

/* `count` frames in mono, from the note's start, as a bytes value. */
static float *play(KilnRecordedNote note, int32_t volume, uint32_t rate, uint32_t count)
{
    kiln_auto(const KilnSong) song = song_of(note, volume);
    kiln_auto(const KilnScore) score = kiln_score_new(song, NULL);
    g_autoptr(KilnPlayer) player = kiln_player_new(score, 0, rate);
    const KilnSubsong *subsong = song->subsongs[0];
    const uint32_t pause =
        (uint32_t)((double)subsong->groove.speeds[0] * rate / subsong->tick_rate);
    float *mono = kiln_value_new(count * sizeof *mono, 0);

    for (uint32_t channel = 0; channel < kiln_song_channel_count(song); channel++)
        kiln_player_set_muted(player, channel, channel != note.channel);
    for (uint32_t time = 0; time < pause + count;) {
        float frames[2 * CHUNK] = { 0 };

        kiln_player_render(player, frames, CHUNK);
        for (size_t i = 0; i < CHUNK; i++, time++)
            if (time >= pause && time - pause < count)
                mono[time - pause] = (frames[2 * i] + frames[2 * i + 1]) / 2;
    }
    return mono;
}

/* The place in the wanted range whose lead-up is most like that of the end. */
static uint32_t best_loop_start(const float *frames, uint32_t count, uint32_t rate)
{
    uint32_t best = 0;
    float least = INFINITY;

    for (uint32_t start = count - (uint32_t)(LONGEST_LOOP * rate);
         start < count - (uint32_t)(SHORTEST_LOOP * rate); start++) {
        float difference = 0;

        for (uint32_t back = 1; back <= SEAM && difference < least; back++)
            difference += fabsf(frames[start - back] - frames[count - back]);
        if (difference < least) {
            least = difference;
            best = start;
        }
    }
    return best;
}

const KilnSample *kiln_record_sample(KilnRecordedNote note, uint32_t rate, double *peak)
{
    const uint32_t count = (uint32_t)(LENGTH * rate);
    kiln_auto(float) mono = play(note, KILN_EMPTY, rate, count);
    kiln_auto(int16_t) frames = kiln_value_new(count * sizeof *frames, 0);
    uint32_t end = 0;

    *peak = 0;
    for (uint32_t i = 0; i < count; i++)
        *peak = fmax(*peak, fabsf(mono[i]));
    for (uint32_t i = 0; *peak > NOTHING && i < count; i++) {
        frames[i] = (int16_t)lround(mono[i] / *peak * INT16_MAX);
        end = fabsf(mono[i]) > *peak * SILENCE ? MIN(i + SEAM, count) : end;
    }
    if (end < count)
        return kiln_fnk_sample_new(frames, end, -1);
    return kiln_fnk_sample_new(frames, count, (int32_t)best_loop_start(mono, count, rate));
}

double kiln_record_loudness(KilnRecordedNote note, uint8_t volume)
{
    const uint32_t count = (uint32_t)(MEASURED * MEASURING_RATE);
    kiln_auto(float) mono = play(note, volume, MEASURING_RATE, count);
    double power = 0;

    for (uint32_t i = 0; i < count; i++)
        power += (double)mono[i] * mono[i];
    return sqrt(power / count);
}
