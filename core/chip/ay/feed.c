#include "core/chip/ay/ay8930.h"
#include "core/chip/ay/voices.h"

/* Timers count in parts of the device's clock, of which the AY's is a whole number. */
enum { PARTS = 36 };

static int64_t next_firing(const KilnAyVoices *ay, const KilnAyTimer *timer)
{
    const int64_t period = (int64_t)timer->period * (2 * PARTS / ay->half_clocks);

    return MAX(timer->last + MAX(period, PARTS), 0);
}

static bool timer_runs(const KilnAyChannel *channel)
{
    const KilnAyTimer *timer = &channel->timer;

    return !channel->sampling && timer->running &&
           (timer->kind == KILN_AY_TIMER_CHOPS || timer->kind == KILN_AY_TIMER_RESTARTS_ENVELOPE);
}

/* When a channel's sample or timer next writes, if ever. */
static uint32_t next_feed(const KilnAyVoices *ay, uint32_t index)
{
    const KilnAyChannel *channel = &ay->channels[index];

    if (channel->sampling)
        return kiln_stream_next_time(&channel->stream);
    return timer_runs(channel) ? (uint32_t)(next_firing(ay, &channel->timer) / PARTS) : UINT32_MAX;
}

static void feed_channel(KilnAyVoices *ay, uint32_t index, uint32_t time)
{
    const KilnVoice *voice = &ay->voices[index];
    const int32_t quieter = voice->traits->max_volume - voice->level,
                  shape = ay->envelopes[0].shape;
    KilnAyChannel *channel = &ay->channels[index];
    KilnAyTimer *timer = &channel->timer;
    int32_t level = 0;

    if (channel->sampling) {
        level = MAX(ay->sample_levels[kiln_stream_frame(&channel->stream) + 128] - quieter, 0);
        kiln_stream_advance(&channel->stream, 1);
    } else {
        timer->last = next_firing(ay, timer);
        if (timer->kind == KILN_AY_TIMER_RESTARTS_ENVELOPE) {
            kiln_device_write_at(ay->device, time, KILN_AY_SHAPE, shape);
            return;
        }
        timer->high = !timer->high;
        level = kiln_ay_voices_amplitude(
            ay, index, CLAMP((timer->high ? 15 : CLAMP(timer->low_level, 0, 30)) - quieter, 0, 15));
    }
    if (ay->bank)
        kiln_device_write_at(ay->device, time, KILN_AY_SHAPE, KILN_AY8930_EXPANDED | (shape & 15));
    ay->bank = 0;
    kiln_device_write_at(ay->device, time, KILN_AY_AMPLITUDE + index, level);
}

void kiln_ay_voices_feed(KilnAyVoices *ay, uint32_t time)
{
    for (uint32_t i = 0; ay->device->output.skipping && i < KILN_AY_CHANNELS; i++) {
        kiln_stream_skip(&ay->channels[i].stream, time);
        ay->channels[i].timer.last = (int64_t)time * PARTS;
    }
    for (;;) {
        uint32_t first = 0, soonest = UINT32_MAX;

        for (uint32_t i = 0; i < KILN_AY_CHANNELS; i++) {
            const uint32_t due = next_feed(ay, i);

            first = due < soonest ? i : first;
            soonest = MIN(due, soonest);
        }
        if (soonest >= time)
            break;
        feed_channel(ay, first, soonest);
    }
}

void kiln_ay_voices_update(KilnAyVoices *ay)
{
    for (uint32_t i = 0; i < KILN_AY_CHANNELS; i++)
        kiln_stream_update(&ay->channels[i].stream, ay->device);
}

void kiln_ay_voices_end_block(KilnAyVoices *ay, uint32_t clocks)
{
    for (KilnAyChannel *channel = ay->channels; channel < ay->channels + KILN_AY_CHANNELS;
         channel++) {
        kiln_stream_end_block(&channel->stream, clocks);
        channel->timer.last =
            timer_runs(channel) ? channel->timer.last - (int64_t)clocks * PARTS : 0;
    }
}
