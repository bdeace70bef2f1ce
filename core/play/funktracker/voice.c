#include "core/play/funktracker/voice.h"

#include <math.h>
#include <string.h>

float kiln_fnk_mix_level(const KilnSong *song)
{
    /* The gains are halved for 4 channels, quartered for up to 8, and so on. */
    const uint32_t shift = g_bit_storage(kiln_song_channel_count(song) - 1) - 1;

    return ldexpf(1, -(int32_t)(shift + kiln_fnk_module(song)->depth + 7));
}

void kiln_fnk_echo_clear(KilnFnkEcho *echo, uint32_t rate)
{
    echo->index = 0;
    memset(echo->memory, 0, sizeof *echo->memory * KILN_FNK_ECHO_UNITS * KILN_FNK_ECHO_UNIT(rate));
}

static int32_t frame_at(const KilnSample *sample, uint32_t frame)
{
    if (sample->codec == KILN_CODEC_8_BIT)
        return (int8_t)sample->data[frame];
    return (int16_t)(sample->data[2 * (size_t)frame] | sample->data[2 * (size_t)frame + 1] << 8);
}

static void pass_end(KilnFnkVoice *voice, const KilnSample *sample)
{
    voice->playing = kiln_sample_loops(sample);
    voice->position = voice->playing ? sample->loop_start : 0;
}

static void fetch(KilnFnkVoice *voice, const KilnSample *sample, double step, int32_t *points,
                  uint32_t frames)
{
    for (uint32_t i = 0; i < frames && voice->playing; i++) {
        if (voice->position < sample->frames)
            points[i] = frame_at(sample, (uint32_t)voice->position);
        voice->position += step;
        if (voice->position >= sample->frames)
            pass_end(voice, sample);
    }
}

static void add_echo(const KilnFnkVoice *voice, KilnFnkEcho *echo, uint32_t rate, int32_t *points,
                     uint32_t frames)
{
    const uint32_t unit = KILN_FNK_ECHO_UNIT(rate), length = KILN_FNK_ECHO_UNITS * unit;
    uint32_t behind = (echo->index + length - voice->echo_delay * unit) % length;

    for (uint32_t i = 0; i < frames; i++) {
        const int32_t earlier = echo->memory[behind];

        echo->memory[echo->index] = points[i] + (earlier * voice->echo_feedback >> 4);
        points[i] += earlier * voice->echo_level >> 4;
        behind = behind + 1 < length ? behind + 1 : 0;
        echo->index = echo->index + 1 < length ? echo->index + 1 : 0;
    }
}

void kiln_fnk_voice_mix(KilnFnkVoice *voice, KilnFnkEcho *echo, const KilnSong *song, float level,
                        KilnMixer *mixer, uint32_t frames)
{
    const int32_t shares[2] = { voice->balance, UINT8_MAX - voice->balance };
    int32_t points[KILN_BLOCK_FRAMES] = { 0 };

    fetch(voice, kiln_fnk_record(song, voice->sample)->sample, (double)voice->rate / mixer->rate,
          points, frames);
    if (echo)
        add_echo(voice, echo, mixer->rate, points, frames);
    for (size_t side = 0; side < 2; side++) {
        const float gain = (float)(voice->volume * shares[side] >> 8) * level;
        float *samples = kiln_mixer_samples(mixer, (uint32_t)side);

        for (uint32_t i = 0; i < frames; i++)
            samples[i] += (float)points[i] * gain;
    }
}

/* The output frames that it takes to get from `position` to the sample's end. */
static double frames_to_end(const KilnSample *sample, double position, double step)
{
    return fmax(ceil((sample->frames - position) / step), 1);
}

void kiln_fnk_voice_skip(KilnFnkVoice *voice, const KilnSong *song, uint32_t rate, uint32_t frames)
{
    const KilnSample *sample = kiln_fnk_record(song, voice->sample)->sample;
    const double step = (double)voice->rate / rate;

    if (!voice->playing || voice->rate == 0)
        return;

    const double beyond = frames - frames_to_end(sample, voice->position, step);

    if (beyond < 0) {
        voice->position += frames * step;
        return;
    }
    pass_end(voice, sample);
    if (voice->playing)
        voice->position += fmod(beyond, frames_to_end(sample, voice->position, step)) * step;
}

double kiln_fnk_voice_heard_rate(const KilnFnkVoice *voice, const KilnSong *song, uint32_t rate)
{
    const KilnSample *sample = kiln_fnk_record(song, voice->sample)->sample;

    if (voice->rate == 0 || !kiln_sample_loops(sample) || voice->position < sample->loop_start)
        return voice->rate;
    return (double)(sample->loop_end - sample->loop_start) * rate /
           frames_to_end(sample, sample->loop_start, (double)voice->rate / rate);
}
