#include "core/chip/voice/feed.h"

#include "core/chip/driver.h"

static bool plays_samples(const KilnVoice *voice)
{
    const KilnInstrument *instrument = kiln_voice_instrument(voice);

    return instrument->type == KILN_TYPE_SAMPLE || instrument->sampling.use_sample;
}

static void stop(KilnFeed *feed, const KilnVoice *voice)
{
    kiln_stream_start(&feed->stream, voice->device, -1, 0);
    feed->on = false;
}

/* A key-off ends the mode, unless something has begun it again since. */
static void take_key_off(KilnFeed *feed, const KilnVoice *voice)
{
    if (voice->events & KILN_KEYED_OFF && !feed->started)
        stop(feed, voice);
}

void kiln_feed_set_mode(KilnFeed *feed, const KilnVoice *voice, bool on)
{
    take_key_off(feed, voice);
    if (!on)
        stop(feed, voice);
    feed->on = feed->started = on;
}

bool kiln_feed_takes_note(KilnFeed *feed, KilnVoice *voice)
{
    take_key_off(feed, voice);
    if (feed->only || plays_samples(voice))
        feed->on = true;
    else if (feed->pitched)
        stop(feed, voice);
    voice->transposition = 0;
    return feed->on;
}

void kiln_feed_play(KilnFeed *feed, const KilnDevice *device, int32_t number, double rate)
{
    kiln_stream_start(&feed->stream, device, number, 0);
    kiln_stream_set_rate(&feed->stream, device, rate);
}

bool kiln_feed_start(KilnFeed *feed, KilnVoice *voice)
{
    const KilnDevice *device = voice->device;

    feed->pitched = plays_samples(voice) || (feed->only && !feed->has_banks);
    feed->started = true;

    const int32_t number = feed->pitched ? kiln_voice_choose_sample(voice)
                                         : kiln_bank_sample(voice, feed->stream.bank);

    kiln_stream_start(&feed->stream, device, number, kiln_voice_take_sample_offset(voice));
    if (!feed->pitched && feed->stream.sample)
        kiln_stream_set_rate(&feed->stream, device, feed->stream.sample->legacy_rate);
    return feed->pitched && number >= 0;
}

bool kiln_feed_tick(KilnFeed *feed, KilnVoice *voice)
{
    KilnStream *stream = &feed->stream;
    const bool started = feed->started;

    if (!voice->active && (feed->pitched || !started) && voice->events & KILN_KEYED_OFF)
        stop(feed, voice);
    feed->started = false;
    if (!stream->sample)
        return false;
    if (voice->events & KILN_OFFSET_SET && voice->sample_offset_waits)
        kiln_stream_start(stream, voice->device, stream->number, voice->sample_offset);
    else if (feed->restarts && feed->pitched && !started && kiln_voice_resets_phase(voice))
        kiln_stream_start(stream, voice->device, stream->number,
                          kiln_voice_take_sample_offset(voice));
    return stream->sample && feed->pitched && (started || voice->events & KILN_PITCH_CHANGED);
}

void kiln_feed_set_period(KilnFeed *feed, const KilnVoice *voice, double clock, int32_t bias)
{
    const KilnSong *song = voice->device->score->song;
    const double period = voice->pitch.raw ? kiln_voice_register(voice)
                                           : (kiln_voice_register(voice) - bias) /
                                                 kiln_pitch_sample_ratio(song, feed->stream.sample);

    kiln_stream_set_rate(&feed->stream, voice->device, clock / MAX(period, 1));
}

void kiln_feed_set_frequency(KilnFeed *feed, const KilnVoice *voice, double fastest)
{
    const double rate = kiln_voice_sample_rate(voice, feed->stream.sample);

    kiln_stream_set_rate(&feed->stream, voice->device, MIN(rate, fastest));
}

void kiln_feed_skip(KilnFeed *feed, uint32_t time)
{
    const KilnStream *stream = &feed->stream;
    const uint64_t frames = (((uint64_t)time << 16) - stream->next - 1) / stream->interval + 1;

    kiln_feed_advance(feed, (uint32_t)frames);
}
