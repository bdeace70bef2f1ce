#include "core/play/inspect/tuning.h"

#include "core/chip/driver.h"

enum { RATE = 48000, USUAL_BITS = 16, WIDEST_BITS = 24, FEWEST_PITCHES = 12 };

/* A channel's chip by itself, with no assets to prepare. */
typedef struct {
    const KilnScore *score;
    KilnMixer *mixer;
    KilnDevice *device; /* NULL if there is nothing to play */
    uint32_t channel;
} Bench;

static Bench bench_of(const KilnSong *song, uint32_t channel)
{
    const KilnChannel where = kiln_song_channel(song, channel);
    Bench bench = { .channel = where.index };

    if (!where.info->driver)
        return bench;

    kiln_auto(KilnSong) bare = kiln_song_new(song->dialect);

    bare->rules = song->rules;
    bare->tuning = song->tuning;
    bare->compat = song->compat;
    kiln_list_append(&bare->chips, KILN_REF(song->chips[where.chip]));
    kiln_list_append(&bare->subsongs, kiln_subsong_new(kiln_song_channel_count(bare)));
    kiln_list_append(&bare->instruments, kiln_instrument_new(where.group->instrument_type));
    bench.score = kiln_score_new(bare, NULL);
    bench.mixer = g_new0(KilnMixer, 1);
    kiln_mixer_init(bench.mixer, RATE);
    bench.device = kiln_device_new(bench.score, 0, bench.mixer);
    if (bench.channel >= bench.device->channel_count)
        g_clear_pointer(&bench.device, kiln_device_free);
    return bench;
}

static void bench_clear(Bench *bench)
{
    g_clear_pointer(&bench->device, kiln_device_free);
    g_free(bench->mixer);
    kiln_value_unref(bench->score);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Bench, bench_clear)

static uint32_t bits_of(const Bench *bench)
{
    const KilnVoice *voice =
        bench->device ? kiln_device_voice(bench->device, bench->channel) : NULL;
    const uint32_t bits = voice && voice->traits ? voice->traits->raw_bits : 0;

    return bits ? MIN(bits, WIDEST_BITS) : USUAL_BITS;
}

uint32_t kiln_tuning_bits(const KilnSong *song, uint32_t channel)
{
    g_auto(Bench) bench = bench_of(song, channel);

    return bits_of(&bench);
}

/* Returns a digest of the writes that start the note. */
static uint64_t play(const Bench *bench, int32_t note, uint32_t *value)
{
    KilnDevice *device = bench->device;
    uint64_t digest = 0;

    kiln_device_reset(device);

    KilnVoice *voice = kiln_device_voice(device, bench->channel);

    kiln_voice_select(voice, 0);
    kiln_voice_start(voice, note - KILN_NOTE_C0);
    kiln_device_tick(device);

    const int32_t wanted = kiln_voice_register(voice);

    *value = (uint32_t)CLAMP(wanted, 0, (1 << bits_of(bench)) - 1);
    for (const KilnWrite *write = device->queue; write < device->queue + device->queued; write++)
        digest = digest * 0x100000001B3 + (uint32_t)(write->address << 8 | write->value);
    return digest;
}

KilnTuning kiln_tuning(const KilnSong *song, uint32_t channel)
{
    g_auto(Bench) bench = bench_of(song, channel);
    KilnTuning tuning = { 0 };
    uint64_t digests[KILN_NOTES] = { 0 };
    uint32_t pitches = 0;

    for (int32_t note = 0; bench.device && note < KILN_NOTES; note++) {
        digests[note] = play(&bench, note, &tuning.registers[note]);
        pitches += note == 0 || digests[note] != digests[note - 1];
    }
    /* A channel with hardly any pitches, such as a drum, has no range to speak of. */
    for (int32_t note = 0; pitches >= FEWEST_PITCHES && note < KILN_NOTES; note++)
        tuning.beyond[note] = digests[note] == digests[MAX(note - 1, 0)] &&
                              digests[note] == digests[MIN(note + 1, KILN_NOTES - 1)];
    return tuning;
}
