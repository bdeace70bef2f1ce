#include "core/chip/voice/stream.h"

#include "core/chip/driver.h"

#include <math.h>

enum { BANK_SAMPLES = 12, FIRST_FORMAT_WITHOUT_BANKS = 239 };

static void look_up(KilnStream *stream, const KilnDevice *device)
{
    const KilnSample *sample = kiln_score_sample(device->score, stream->number);

    stream->sample = sample && stream->position < sample->frames ? sample : NULL;
    stream->frames = stream->sample ? device->score->frames[stream->number]->narrow : NULL;
}

void kiln_stream_start(KilnStream *stream, const KilnDevice *device, int32_t number,
                       uint32_t position)
{
    stream->number = number;
    stream->position = position;
    stream->next = 0;
    if (stream->interval == 0)
        kiln_stream_set_rate(stream, device, 1);
    look_up(stream, device);
}

bool kiln_stream_has_banks(const KilnDevice *device)
{
    return device->score->song->rules < FIRST_FORMAT_WITHOUT_BANKS;
}

int32_t kiln_bank_sample(const KilnVoice *voice, uint8_t bank)
{
    const KilnDevice *device = voice->device;
    const int32_t number = BANK_SAMPLES * bank + voice->note % BANK_SAMPLES;

    return kiln_stream_has_banks(device) && kiln_score_sample(device->score, number) ? number : -1;
}

uint8_t kiln_bank_within(const KilnDevice *device, uint8_t bank)
{
    return (uint8_t)MIN(bank, kiln_count(device->score->song->samples) / BANK_SAMPLES);
}

void kiln_stream_set_bank(KilnStream *stream, const KilnDevice *device, uint8_t bank)
{
    stream->bank = kiln_bank_within(device, bank);
}

void kiln_stream_set_rate(KilnStream *stream, const KilnDevice *device, double frames_per_second)
{
    /* No driver feeds a DAC faster than four frames a clock. */
    const double clocks = fmax(device->clock_rate / fmax(floor(frames_per_second), 1), 0.25);

    stream->interval = (uint64_t)ldexp(clocks, 16);
    stream->next = MIN(stream->next, stream->interval);
}

void kiln_stream_update(KilnStream *stream, const KilnDevice *device)
{
    if (stream->sample)
        look_up(stream, device);
}

void kiln_stream_delay(KilnStream *stream, uint32_t clocks)
{
    stream->next = MIN(stream->next, stream->interval) + ((uint64_t)clocks << 16);
}

void kiln_stream_skip(KilnStream *stream, uint32_t time)
{
    const uint64_t end = (uint64_t)time << 16;

    if (stream->sample && stream->next < end)
        kiln_stream_advance(stream, (uint32_t)((end - stream->next - 1) / stream->interval + 1));
}

void kiln_stream_end_block(KilnStream *stream, uint32_t clocks)
{
    stream->next -= MIN(stream->next, (uint64_t)clocks << 16);
}
