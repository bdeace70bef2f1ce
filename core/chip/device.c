#include "core/chip/driver.h"

#include "core/chip/copy.h"
#include "core/dsp/vector.h"
#include "core/song/chip-flags.h"

#include <math.h>
#include <string.h>

enum { TIME_BITS = 8 };
enum { CACHE_LINE = 64 }; /* vectors are slower where they cross one */

static double choose_clock(const KilnDriverClass *driver, const KilnClockOptions *options)
{
    if (options->custom > 0)
        return CLAMP(options->custom, KILN_MIN_CLOCK, KILN_MAX_CLOCK);

    const size_t choice = (size_t)options->choice;

    /* Furnace counts whole hertz. */
    return (uint32_t)driver->clocks.hertz[choice < driver->clocks.count ? choice : 0];
}

/* How often the patchbay connects one of the chip's outputs to one of the song's. */
static float connections(const KilnDevice *device, uint32_t from, uint32_t to)
{
    const KilnSong *song = device->score->song;
    const uint32_t wanted = (device->chip << 4 | from) << 16 | to;
    uint32_t connection;
    float count = 0;

    if (from == 1 && !device->setup.stereo)
        return 0;
    if (song->automatic_patchbay)
        return from == to || !device->setup.stereo ? 1 : 0;
    for (size_t at = 0; at < kiln_value_size(song->patchbay); at += sizeof connection) {
        memcpy(&connection, song->patchbay + at, sizeof connection);
        count += connection == wanted ? 1 : 0;
    }
    return count;
}

static void connect_output(KilnDevice *device)
{
    const KilnSong *song = device->score->song;
    const KilnChip *chip = song->chips[device->chip];
    const float gain =
        device->setup.gain * chip->volume * song->volume * MIN(1, 1 + chip->front_rear);
    const float balance[] = { MIN(1, 1 - chip->pan), MIN(1, 1 + chip->pan) };

    for (uint32_t from = 0; from < 2; from++)
        for (uint32_t to = 0; to < 2; to++)
            device->output.gain[from][to] = gain * balance[to] * connections(device, from, to);
}

KilnDevice *kiln_device_new(const KilnScore *score, uint32_t chip, KilnMixer *mixer)
{
    const KilnChip *settings = score->song->chips[chip];
    KilnDevice *device = g_new0(KilnDevice, 1);

    device->info = kiln_chip_info_find(settings->id);
    device->driver = device->info->driver;
    device->score = score;
    device->chip = chip;
    device->options = g_malloc0(device->driver->options_size);

    kiln_chip_read_options(settings, device->info->options, device->options);

    device->clock = choose_clock(device->driver, device->options);
    device->setup = device->driver->setup(device);
    device->clock_rate = floor(device->clock / device->setup.divider + 1e-6);
    if (device->setup.resampled)
        device->clock_rate = MIN(device->clock_rate, KILN_RESAMPLER_MAX_RATE);
    device->channel_count = device->setup.channel_state_size
                                ? settings->channel_count
                                : kiln_chip_info_channel_count(device->info);
    device->state = g_aligned_alloc(1, kiln_device_state_size(device), CACHE_LINE);
    device->voice_count = device->channel_count + device->setup.extra_voices;
    device->voices = g_new(KilnVoice, device->voice_count);

    kiln_output_init(&device->output, mixer, device->clock_rate);
    connect_output(device);
    if (device->setup.resampled) {
        device->resampler = g_aligned_alloc(1, sizeof(KilnResampler), CACHE_LINE);
        kiln_resampler_init(device->resampler, &device->output);
    }
    kiln_device_reset(device);
    return device;
}

void kiln_device_free(KilnDevice *device)
{
    if (!device)
        return;
    g_aligned_free(device->resampler);
    g_free(device->voices);
    g_aligned_free(device->state);
    g_free(device->options);
    g_free(device);
}

static void apply_mutes(KilnDevice *device)
{
    device->output.muted = 0;
    for (uint32_t i = 0; i < MIN(device->channel_count, 32U); i++)
        device->output.muted |= (uint32_t)device->muted[i] << i;
    if (device->driver->mute)
        device->driver->mute(device);
}

static void deliver(KilnDevice *device, uint32_t time, KilnHeardWrite write)
{
    const KilnOutput *output = &device->output;

    if (device->listener) {
        write.frame = device->frames_heard;
        if (!output->skipping)
            write.frame += (output->origin + time * output->frames_per_clock) >> 32;
        device->listener->hear(device->listener->data, device, write);
    }
    device->driver->write(device, time, write.address, write.value);
}

static void empty_queue(KilnDevice *device)
{
    for (const KilnWrite *write = device->queue; device->queued > 0; device->queued--, write++)
        deliver(device, 0, (KilnHeardWrite){ .address = write->address, write->value });
    device->bus_free = 0;
}

/* Whoever listens has a chip that cannot be reset, and must be told to end its notes. */
static void end_notes(KilnDevice *device)
{
    for (uint32_t i = 0; i < device->channel_count; i++)
        kiln_voice_stop(kiln_device_voice(device, i));
    kiln_device_tick(device);
    empty_queue(device);
}

void kiln_device_reset(KilnDevice *device)
{
    if (device->listener)
        end_notes(device);
    device->queued = device->bus_free = 0;
    device->detune = 0;
    memset(device->registers, -1, sizeof device->registers);
    memset(device->state, 0, kiln_device_state_size(device));
    for (uint32_t i = 0; i < device->voice_count; i++) {
        device->routes[i] = (uint8_t)i;
        device->voices[i] = (KilnVoice){
            .device = device,
            .index = i,
            .instrument = -1,
            .started_with = -1,
            .instrument_changed = true,
            .pan_left = UINT8_MAX,
            .pan_right = UINT8_MAX,
        };
    }
    device->driver->reset(device);
    apply_mutes(device);
}

void kiln_device_set_score(KilnDevice *device, const KilnScore *score)
{
    const KilnScore *before = device->score;

    device->score = score;
    connect_output(device);
    for (uint32_t i = 0; i < device->voice_count; i++) {
        KilnVoice *voice = &device->voices[i];

        kiln_macros_update(&voice->macros, kiln_score_instrument(score, voice->started_with));
        if (kiln_voice_instrument(voice) != kiln_score_instrument(before, voice->instrument))
            voice->instrument_changed = true;
    }
    if (device->driver->update)
        device->driver->update(device, before);
}

void kiln_device_set_muted(KilnDevice *device, uint32_t channel, bool muted)
{
    device->muted[channel] = muted;
    apply_mutes(device);
}

void kiln_device_tick(KilnDevice *device)
{
    for (uint32_t i = 0; i < device->voice_count; i++)
        kiln_voice_tick(&device->voices[i]);
    device->driver->tick(device);
    for (uint32_t i = 0; i < device->voice_count; i++)
        device->voices[i].events = 0;
}

void kiln_device_write_at(KilnDevice *device, uint32_t time, uint32_t address, int32_t value)
{
    deliver(device, time, (KilnHeardWrite){ .address = (uint16_t)address, (uint8_t)value, true });
}

void kiln_device_wait(KilnDevice *device, uint32_t clocks)
{
    device->bus_free += clocks << TIME_BITS;
}

void kiln_device_write(KilnDevice *device, uint32_t address, int32_t value)
{
    /* Only a song that ticks faster than the bus can follow fills the queue. It catches up here. */
    if (device->queued == KILN_WRITE_QUEUE)
        empty_queue(device);
    device->queue[device->queued++] =
        (KilnWrite){ device->bus_free, (uint16_t)address, (uint8_t)value };
    device->bus_free += (uint32_t)(device->setup.write_clocks * (1 << TIME_BITS));
}

bool kiln_device_set(KilnDevice *device, uint32_t address, int32_t value)
{
    if (device->registers[address] == (uint8_t)value)
        return false;
    device->registers[address] = (uint8_t)value;
    kiln_device_write(device, address, value);
    return true;
}

KILN_VECTORISED void kiln_device_set_run(KilnDevice *device, uint32_t address,
                                         const uint8_t *values, uint32_t count)
{
    enum { GROUP = 8 };

    for (size_t at = 0; at < count; at += GROUP) {
        const int16_t *known = &device->registers[address + at];
        int16_t differences = at + GROUP > count;

        for (size_t i = 0; at + GROUP <= count && i < GROUP; i++)
            differences |= (int16_t)(known[i] ^ values[at + i]);
        for (uint32_t i = (uint32_t)at; differences && i < MIN(at + GROUP, count); i++)
            kiln_device_set(device, address + i, values[i]);
    }
}

void kiln_device_forget(KilnDevice *device, uint32_t address)
{
    device->registers[address] = -1;
}

static void feed(KilnDevice *device, uint32_t time)
{
    if (device->driver->feed)
        device->driver->feed(device, time);
}

/* Sends the writes that fall within the block, and leaves the others for the next. */
static void send_writes(KilnDevice *device, uint32_t clocks)
{
    const uint64_t end = (uint64_t)clocks << TIME_BITS;
    uint32_t kept = 0;

    for (uint32_t i = 0; i < device->queued; i++) {
        KilnWrite write = device->queue[i];

        if (write.time < end) {
            feed(device, write.time >> TIME_BITS);
            deliver(device, write.time >> TIME_BITS,
                    (KilnHeardWrite){ .address = write.address, write.value });
        } else {
            write.time -= (uint32_t)end;
            device->queue[kept++] = write;
        }
    }
    device->queued = kept;
    device->bus_free -= (uint32_t)MIN(device->bus_free, end);
}

uint32_t kiln_device_writes_due(const KilnDevice *device, uint32_t frames)
{
    const uint32_t clocks = kiln_output_clocks(&device->output, frames);
    uint32_t count = 0;

    while (count < device->queued && device->queue[count].time >> TIME_BITS < clocks)
        count++;
    return count;
}

void kiln_device_run(KilnDevice *device, uint32_t frames)
{
    const uint32_t clocks = kiln_output_clocks(&device->output, frames);

    send_writes(device, clocks);
    feed(device, clocks);
    device->driver->end_block(device, clocks);
    if (device->resampler && !device->output.skipping)
        kiln_resampler_mix(device->resampler, &device->output, frames);
    if (device->driver->mix && !device->output.skipping)
        device->driver->mix(device, frames);
    kiln_output_end_block(&device->output, frames);
    device->frames_heard += device->output.skipping ? 0 : frames;
}
