#include "core/play/snapshot.h"

#include "core/chip/copy.h"
#include "core/play/backstage.h"
#include "core/play/rules.h"

#include <string.h>

/* The frames in which the other channels die away, in the mixer's steps and in a resampler. */
enum { WARM_UP = 96 };

struct KilnSnapshot {
    const KilnScore *made_for;
    const KilnScore *score; /* of the moment that it holds, or NULL */
    const KilnSequencerRules *rules;
    KilnStage kept, work;
    KilnRegisters *registers; /* by chip */
    uint8_t *voices;          /* where the sequencer mixes: one per channel, then one to work on */
    uint32_t motions[KILN_MAX_CHANNELS];
};

KilnSnapshot *kiln_snapshot_new(const KilnScore *score, uint32_t rate)
{
    KilnSnapshot *snapshot = g_new0(KilnSnapshot, 1);

    snapshot->made_for = KILN_REF(score);
    snapshot->rules = kiln_rules(score->song->dialect).sequencer;
    kiln_stage_init(&snapshot->kept, score, rate);
    kiln_stage_init(&snapshot->work, score, rate);
    snapshot->registers = g_new0(KilnRegisters, snapshot->kept.chip_count);
    snapshot->voices =
        g_malloc0_n(kiln_song_channel_count(score->song) + 1, snapshot->rules->voice_size);
    return snapshot;
}

void kiln_snapshot_free(KilnSnapshot *snapshot)
{
    if (!snapshot)
        return;
    kiln_stage_clear(&snapshot->kept);
    kiln_stage_clear(&snapshot->work);
    kiln_value_unref(snapshot->score);
    kiln_value_unref(snapshot->made_for);
    g_free(snapshot->registers);
    g_free(snapshot->voices);
    g_free(snapshot);
}

bool kiln_snapshot_suits(const KilnSnapshot *snapshot, const KilnSong *song, uint32_t rate)
{
    return rate == snapshot->kept.mixer.rate &&
           kiln_player_can_switch(snapshot->made_for->song, song);
}

void kiln_snapshot_empty(KilnSnapshot *snapshot)
{
    KILN_TAKE(&snapshot->score, NULL);
}

void kiln_snapshot_take(KilnSnapshot *snapshot, KilnPlayer *player)
{
    const KilnStage *stage = kiln_player_stage(player);
    const KilnRegisters *registers = kiln_player_registers(player);
    const KilnSequencerRules *rules = snapshot->rules;

    if (!kiln_snapshot_suits(snapshot, stage->score->song, stage->mixer.rate))
        return;
    snapshot->score = snapshot->work.score = KILN_REF(stage->score);
    for (uint32_t chip = 0; chip < stage->chip_count; chip++)
        if (stage->devices[chip])
            kiln_device_copy(snapshot->kept.devices[chip], stage->devices[chip]);
    if (registers)
        memcpy(snapshot->registers, registers, stage->chip_count * sizeof *registers);
    for (uint32_t channel = 0;
         rules->copy_voice && channel < kiln_song_channel_count(stage->score->song); channel++)
        rules->copy_voice(kiln_player_sequencer(player), channel,
                          snapshot->voices + channel * rules->voice_size);
    for (uint32_t channel = 0, count = kiln_song_channel_count(stage->score->song);
         rules->motions && channel < count; channel++)
        snapshot->motions[channel] = rules->motions(kiln_player_sequencer(player), channel);
}

const KilnSong *kiln_snapshot_song(const KilnSnapshot *snapshot)
{
    return snapshot->score ? snapshot->score->song : NULL;
}

const KilnRegisters *kiln_snapshot_registers(const KilnSnapshot *snapshot, uint32_t chip)
{
    return &snapshot->registers[chip];
}

uint32_t kiln_snapshot_motions(const KilnSnapshot *snapshot, uint32_t channel)
{
    return snapshot->motions[channel];
}

static void centre(float *frames, uint32_t count)
{
    for (uint32_t side = 0; side < 2 && count > 0; side++) {
        float low = frames[side], high = low;

        for (uint32_t i = side; i < 2 * count; i += 2) {
            low = MIN(low, frames[i]);
            high = MAX(high, frames[i]);
        }
        for (uint32_t i = side; i < 2 * count; i += 2)
            frames[i] -= (low + high) / 2;
    }
}

/* It sums the mixer's steps itself, since the mixer's filter would bend a slow square wave. */
static void run(KilnSnapshot *snapshot, KilnDevice *device, void *voice, float *frames,
                uint32_t count)
{
    KilnMixer *mixer = &snapshot->work.mixer;
    float unused[2 * KILN_BLOCK_FRAMES], levels[2] = { 0 };

    for (uint32_t done = 0; done < WARM_UP + count;) {
        const uint32_t length = MIN(WARM_UP + count - done, kiln_mixer_longest_block(mixer));

        if (device)
            kiln_device_run(device, length);
        else if (voice)
            snapshot->rules->run_voice(voice, &snapshot->work, length);
        for (uint32_t i = 0; i < length; i++, done++) {
            for (uint32_t side = 0; side < 2; side++) {
                levels[side] += mixer->steps[side][i] + mixer->steps[KILN_CENTRE][i];
                if (done >= WARM_UP)
                    frames[2 * (done - WARM_UP) + side] = levels[side] + mixer->samples[side][i];
            }
        }
        kiln_mixer_read(mixer, unused, length);
    }
    centre(frames, count);
}

static KilnDevice *work_on(KilnSnapshot *snapshot, uint32_t chip)
{
    KilnDevice *device = snapshot->work.devices[chip];

    if (device)
        kiln_device_copy(device, snapshot->kept.devices[chip]);
    return device;
}

void kiln_snapshot_run_channel(KilnSnapshot *snapshot, uint32_t channel, float *frames,
                               uint32_t count)
{
    const KilnSong *song = snapshot->score->song;
    const KilnChannel place = kiln_song_channel(song, channel);
    const size_t size = snapshot->rules->voice_size;
    KilnDevice *device = work_on(snapshot, place.chip);
    void *voice = NULL;

    for (uint32_t other = 0; device && other < device->channel_count; other++)
        if (other != place.index + snapshot->rules->hidden_channels)
            kiln_device_set_muted(device, other, true);
    if (size)
        voice = memcpy(snapshot->voices + kiln_song_channel_count(song) * size,
                       snapshot->voices + channel * size, size);
    run(snapshot, device, voice, frames, count);
}

void kiln_snapshot_run_chip(KilnSnapshot *snapshot, uint32_t chip, float *frames, uint32_t count)
{
    run(snapshot, work_on(snapshot, chip), NULL, frames, count);
}
