#include "core/chip/snes/emulator.h"

#include "core/dsp/bits.h"

enum { VOICES = KILN_SNES_VOICES, ROW = KILN_SNES_ROW, TAPS = KILN_SNES_TAPS };
enum { FULL = 0x7FF, BEND = 0x600, FASTEST = 31, KEY_ON_FRAMES = 5, COUNTER_RANGE = 30720 };
enum { PITCH_ONE = 0x1000, SILENT_ADDRESS = 1 << 16, SILENT_FRAMES = 1024 };

/* The frames between a rate's steps: 2048, 1536 and 1280, halved again and again. 0 is never. */
static uint32_t period_of(int32_t rate)
{
    static const uint16_t periods[FASTEST + 1] = {
        0,  2048, 1536, 1280, 1024, 768, 640, 512, 384, 320, 256, 192, 160, 128, 96, 80,
        64, 48,   40,   32,   24,   20,  16,  12,  10,  8,   6,   5,   4,   3,   2,  1,
    };

    return periods[rate];
}

typedef struct {
    int32_t level, rate;
} Step;

KILN_VECTOR_INLINE Step next_step(const KilnSnesEnvelope *envelope, const uint8_t *registers)
{
    const int32_t level = envelope->level, decayed = level - 1 - ((level - 1) >> 8);
    const int32_t adsr = registers[KILN_SNES_ATTACK_DECAY], gain = registers[KILN_SNES_GAIN];
    const int32_t attack = 2 * (adsr & 15) + 1;
    const int32_t by_mode[] = { level - 32, decayed, level + 32, level + (level < BEND ? 32 : 8) };

    if (envelope->phase == KILN_SNES_RELEASING)
        return (Step){ level - 8, FASTEST };
    if (!(adsr & KILN_SNES_USES_ADSR))
        return gain >> 5 < KILN_SNES_FALL
                   ? (Step){ 16 * gain, FASTEST }
                   : (Step){ by_mode[(gain >> 5) - KILN_SNES_FALL], gain & 31 };
    if (envelope->phase == KILN_SNES_ATTACKING)
        return (Step){ level + (attack < FASTEST ? 32 : 1024), attack };
    return (Step){ decayed, envelope->phase == KILN_SNES_DECAYING
                                ? 16 + 2 * (adsr >> 4 & 7)
                                : registers[KILN_SNES_SUSTAIN] & 31 };
}

/* Runs until its level has changed, or for `count` frames. Returns how many it took. */
KILN_VECTOR_INLINE uint32_t run_envelope(KilnSnesEnvelope *envelope, const uint8_t *registers,
                                         uint32_t counter, uint32_t count)
{
    const Step step = next_step(envelope, registers);
    const uint32_t period = period_of(step.rate), phase = envelope->phase;
    const int32_t level = CLAMP(step.level, 0, FULL);

    /* Phases end by the level that a step would reach, whether or not it is due. */
    if (phase == KILN_SNES_DECAYING && step.level >> 8 == registers[KILN_SNES_SUSTAIN] >> 5)
        envelope->phase = KILN_SNES_SUSTAINING;
    else if (phase == KILN_SNES_ATTACKING && level != step.level)
        envelope->phase = KILN_SNES_DECAYING;
    count = envelope->phase == phase ? count : 1;
    if (period == 0 || level == envelope->level)
        return count;

    const uint32_t wait = period - counter % period;

    envelope->level = wait <= count ? level : envelope->level;
    return MIN(wait, count);
}

/* `gains` may be NULL. */
KILN_VECTORISED static void shape(KilnSnesDsp *dsp, size_t index, uint32_t at, float *gains,
                                  uint32_t count)
{
    KilnSnesEnvelope *envelope = &dsp->envelopes[index];

    for (uint32_t length; at < count; at += length) {
        const float gain = (float)envelope->level / (FULL + 1);

        length = run_envelope(envelope, &dsp->shared.registers[index * ROW], dsp->counter + at,
                              count - at);
        if (gains)
            kiln_pcm_fill(gains, at, length, gain);
    }
}

/* The frame at which the block flagged as the end is over, or begins if it does not loop. */
static int32_t find_end(KilnRom rom, uint32_t base, int32_t from, bool *loops)
{
    uint32_t at = base + (uint32_t)(from / KILN_BRR_FRAMES * KILN_BRR_BYTES);

    for (; at < rom.size && !(rom.bytes[at] & KILN_BRR_END); at += KILN_BRR_BYTES)
        from += KILN_BRR_FRAMES;
    *loops = kiln_rom_byte(rom, at) & KILN_BRR_LOOP;
    return from + (*loops ? KILN_BRR_FRAMES : 0);
}

static KilnReader reader_of(const KilnDevice *device, KilnSnesSource source)
{
    const KilnRom rom = kiln_sample_memory(device, 0);
    const uint32_t base = MIN(source.start, source.loop);
    bool loops = false;

    if (source.wave_length)
        return kiln_reader_cycle(KILN_FRAMES_4_BIT, (int32_t)source.wave_length);
    /* Without a sample it plays silence, over which noise can be heard. */
    if (source.start == 0)
        return (KilnReader){ KILN_FRAMES_SIGNED, SILENT_ADDRESS, .end = SILENT_FRAMES,
                             .repeat = KILN_ROUND, .loop_end = SILENT_FRAMES };

    KilnReader reader = {
        KILN_FRAMES_BRR,
        base,
        (int32_t)((source.start - base) / KILN_BRR_BYTES * KILN_BRR_FRAMES),
        .loop_start = (int32_t)((source.loop - base) / KILN_BRR_BYTES * KILN_BRR_FRAMES),
    };

    reader.end = find_end(rom, base, reader.position, &loops);
    reader.repeat = loops ? KILN_ROUND : KILN_ONCE;
    reader.loop_end = loops ? find_end(rom, base, reader.loop_start, &loops) : 0;
    return reader;
}

static void key_on(KilnDevice *device, uint32_t index)
{
    KilnSnesDsp *dsp = device->state;
    const uint32_t wave = dsp->sources[index].wave_length > 0;

    kiln_sample_trigger(device, index, reader_of(device, dsp->sources[index]));
    dsp->shared.voices[index].fraction = 4 * KILN_PCM_ONE; /* what it interpolates among */
    dsp->shared.from_wave = (dsp->shared.from_wave & ~(1U << index)) | wave << index;
    /* The keys are looked at on every other frame. */
    dsp->envelopes[index] =
        (KilnSnesEnvelope){ KILN_SNES_ATTACKING, 0, KEY_ON_FRAMES + dsp->counter % 2 };
}

void kiln_snes_decode(KilnDevice *device, uint32_t address, uint8_t value,
                      G_GNUC_UNUSED uint8_t before)
{
    KilnSnesDsp *dsp = device->state;

    for (uint32_t i = 0; i < VOICES; i++) {
        if (address == KILN_SNES_KEY_ON && value >> i & 1)
            key_on(device, i);
        if (address == KILN_SNES_KEY_OFF && value >> i & 1)
            dsp->envelopes[i].phase = KILN_SNES_RELEASING;
    }
}

static float signed_share(const KilnSnesDsp *dsp, uint32_t address)
{
    return (float)(int8_t)dsp->shared.registers[address] / 128;
}

static void make_noise(KilnSnesDsp *dsp, float *noise, uint32_t count)
{
    const uint32_t period =
        period_of(dsp->shared.registers[KILN_SNES_FLAGS] & KILN_SNES_NOISE_RATE);
    uint32_t wait = period ? period - dsp->counter % period : UINT32_MAX;

    for (uint32_t i = 0; i < count; i++) {
        if (--wait == 0) {
            dsp->noise = dsp->noise >> 1 | ((dsp->noise ^ dsp->noise >> 1) & 1) << 14;
            wait = period;
        }
        noise[i] = (float)kiln_sign_extend(2 * dsp->noise, 16);
    }
}

/* `levels` holds the voice before on entry, which may bend this one's pitch. False if silent. */
static bool render_voice(KilnDevice *device, uint32_t index, const float *noise, float *levels,
                         uint32_t count)
{
    KilnSnesDsp *dsp = device->state;
    KilnSnesEnvelope *envelope = &dsp->envelopes[index];
    KilnPcmVoice *voice = &dsp->shared.voices[index];
    const uint8_t *registers = dsp->shared.registers;
    const uint32_t pitch =
        kiln_sample_get(device, index * ROW + KILN_SNES_PITCH, 1, 2) % (4 * PITCH_ONE);
    const uint32_t first = MIN(envelope->delay, count);
    float gains[KILN_PCM_ROOM];
    uint32_t end = first;

    if (!voice->reader.playing || (envelope->phase == KILN_SNES_RELEASING && envelope->level == 0))
        return false;
    envelope->delay -= first;
    voice->step = pitch * (KILN_PCM_ONE / PITCH_ONE);
    if (!levels) {
        shape(dsp, index, first, NULL, count);
        kiln_pcm_skip(voice, count - first);
        return false;
    }

    const KilnRom rom = kiln_sample_rom(device, index);

    voice->reader.known = kiln_device_memory(device, 0)->digest;
    if (index > 0 && registers[KILN_SNES_MODULATED] >> index & 1) {
        for (; end < count && voice->reader.playing; end++) {
            const float bent = (float)pitch * (1 + levels[end] / 32768);

            voice->step = (uint32_t)CLAMP(bent, 0, 4 * PITCH_ONE) * (KILN_PCM_ONE / PITCH_ONE);
            kiln_pcm_render(voice, rom, dsp->interpolation, gains, 1);
            levels[end] = gains[0];
        }
        kiln_pcm_fill(levels, end, count - end + KILN_LANES, 0);
    } else {
        end += kiln_pcm_render(voice, rom, dsp->interpolation, levels + first, count - first);
    }
    if (registers[KILN_SNES_NOISY] >> index & 1)
        memcpy(levels, noise, end * sizeof *levels);
    memset(levels, 0, first * sizeof *levels);
    kiln_pcm_fill(gains, 0, first, 0);
    shape(dsp, index, first, gains, count);
    kiln_pcm_fill(gains, count, KILN_LANES, 0);
    kiln_pcm_multiply(levels, gains, count);
    return true;
}

typedef int16_t Shorts __attribute__((vector_size(16), aligned(2), may_alias));

KILN_VECTOR_INLINE KilnInts wrap(KilnInts levels)
{
    return (KilnInts)((KilnWords)levels << 16) >> 16;
}

KILN_VECTOR_INLINE KilnInts clip_to_even(KilnInts levels)
{
    return kiln_pcm_clip(kiln_to_floats(levels)) & ~1;
}

/*
 * One side of a stretch that does not pass the end of the echo's buffer. The filter's sum wraps
 * before the last tap, and clips only after it.
 */
KILN_VECTORISED static void echo_side(KilnSnesDsp *dsp, uint32_t side, float *dry,
                                      const float *sent, uint32_t count)
{
    const int8_t *registers = (const int8_t *)dsp->shared.registers;
    const int8_t master = registers[KILN_SNES_MASTER + side * ROW];
    const int8_t volume = registers[KILN_SNES_ECHO_VOLUME + side * ROW];
    const int8_t feedback = registers[KILN_SNES_FEEDBACK];
    const bool writes = !(registers[KILN_SNES_FLAGS] & KILN_SNES_ECHO_OFF);
    int16_t *buffer = &dsp->echo[side][dsp->echo_at];
    int32_t delayed[TAPS + KILN_PCM_ROOM];
    int16_t fed[KILN_PCM_ROOM];
    KilnInts taps[TAPS];
    float mixed[KILN_PCM_ROOM];

    memcpy(delayed, dsp->echoed[side], sizeof dsp->echoed[side]);
    for (uint32_t tap = 0; tap < TAPS; tap++)
        taps[tap] = (KilnInts){ 0 } + registers[KILN_SNES_TAP + tap * ROW];
    for (uint32_t i = 0; i < count; i += KILN_LANES)
        *(KilnInts *)&delayed[TAPS + i] =
            __builtin_convertvector(*(const Shorts *)&buffer[i], KilnInts) >> 1;
    for (uint32_t i = 0; i < count; i += KILN_LANES) {
        KilnInts sum = { 0 }, term = { 0 };

#pragma GCC unroll 8
        for (uint32_t tap = 0; tap < TAPS; tap++) {
            sum += term;
            term = *(const KilnInts *)&delayed[i + tap + 1] * taps[tap] >> 6;
        }

        const KilnInts wet = clip_to_even(wrap(sum) + wrap(term));

        *(KilnFloats *)&mixed[i] =
            kiln_to_floats(wrap(kiln_pcm_clip(*(const KilnFloats *)&dry[i]) * master >> 7) +
                           wrap(wet * volume >> 7));
        *(Shorts *)&fed[i] = __builtin_convertvector(
            clip_to_even(kiln_pcm_clip(*(const KilnFloats *)&sent[i]) + wrap(wet * feedback >> 7)),
            Shorts);
    }
    memcpy(dsp->echoed[side], delayed + count, sizeof dsp->echoed[side]);
    memcpy(dry, mixed, count * sizeof *dry);
    if (writes)
        memcpy(buffer, fed, count * sizeof *buffer);
}

/* With no echo to hear or to write, only the master volume is left. */
KILN_VECTORISED static void scale_dry(const KilnSnesDsp *dsp, KilnPcmSums *sums, uint32_t count)
{
    const float left = signed_share(dsp, KILN_SNES_MASTER),
                right = signed_share(dsp, KILN_SNES_MASTER + ROW);

    for (uint32_t i = 0; i < count; i += KILN_LANES) {
        KilnFloats *lefts = (KilnFloats *)&sums->left[i], *rights = (KilnFloats *)&sums->right[i];

        *lefts = kiln_to_floats(kiln_pcm_clip(*lefts)) * left;
        *rights = kiln_to_floats(kiln_pcm_clip(*rights)) * right;
    }
}

/* A new delay takes hold when the buffer comes round. With none, it holds one frame. */
static void add_echo(KilnSnesDsp *dsp, KilnPcmSums *sums, const KilnPcmSums *sent, uint32_t count)
{
    const uint8_t *registers = dsp->shared.registers;
    const uint32_t delay = registers[KILN_SNES_ECHO_DELAY] & KILN_SNES_MAX_DELAY;

    if (registers[KILN_SNES_FLAGS] & KILN_SNES_ECHO_OFF && !registers[KILN_SNES_ECHO_VOLUME] &&
        !registers[KILN_SNES_ECHO_VOLUME + ROW]) {
        dsp->echo_at = 0;
        scale_dry(dsp, sums, count);
        return;
    }
    for (uint32_t at = 0, length; at < count; at += length) {
        if (dsp->echo_at == 0)
            dsp->echo_length = MAX(delay * KILN_SNES_ECHO_UNIT, 1U);
        length = MIN(count - at, dsp->echo_length - dsp->echo_at);
        echo_side(dsp, 0, sums->left + at, sent->left + at, length);
        echo_side(dsp, 1, sums->right + at, sent->right + at, length);
        dsp->echo_at = (dsp->echo_at + length) % dsp->echo_length;
    }
}

void kiln_snes_render(KilnDevice *device, KilnPcmSums *sums, uint32_t count)
{
    KilnSnesDsp *dsp = device->state;
    const uint8_t *registers = dsp->shared.registers;
    float noise[KILN_PCM_ROOM], levels[KILN_PCM_ROOM];
    KilnPcmSums sent;

    if (sums)
        kiln_pcm_clear(&sent, count);
    if (sums && registers[KILN_SNES_NOISY])
        make_noise(dsp, noise, count);
    for (uint32_t i = 0; i < VOICES; i++) {
        const float left = signed_share(dsp, i * ROW + KILN_SNES_LEFT);
        const float right = signed_share(dsp, i * ROW + KILN_SNES_RIGHT);
        const bool heard = render_voice(device, i, noise, sums ? levels : NULL, count);

        if (sums && !heard && registers[KILN_SNES_MODULATED])
            kiln_pcm_fill(levels, 0, count, 0);
        if (!heard || device->output.muted >> i & 1)
            continue;
        kiln_pcm_add(sums, levels, left, right, count);
        if (registers[KILN_SNES_ECHOED] >> i & 1)
            kiln_pcm_add(&sent, levels, left, right, count);
    }
    if (sums)
        add_echo(dsp, sums, &sent, count);
    dsp->counter = (dsp->counter + count) % COUNTER_RANGE;
}
