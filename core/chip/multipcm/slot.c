#include "core/chip/multipcm/slot.h"

#include "core/dsp/bits.h"

#include <math.h>

/* The envelope moves every STRIDE frames, and the vibrato every VIBRATO_STRIDE. */
enum { STRIDE = 16, VIBRATO_STRIDE = 64 };
enum { HALF = 64, SILENT = 10 * HALF, FASTEST = 63, LFO_BITS = 18, FNUM_BITS = 10 };

static int32_t setting(const KilnSlot *slot, size_t byte, bool high)
{
    return slot->settings[byte] >> (high ? 4 : 0) & 15;
}

static int32_t octave_of(const KilnSlot *slot)
{
    return kiln_sign_extend(slot->pitch >> FNUM_BITS, 4);
}

/* From 0 to 63. Unless the correction is 15, higher notes are faster. */
static int32_t scale_rate(const KilnSlot *slot, int32_t rate)
{
    const int32_t correction = setting(slot, KILN_TONE_RELEASE, true);
    const int32_t by_pitch =
        2 * CLAMP(octave_of(slot) + correction, 0, 15) + (slot->pitch >> 9 & 1);

    if (rate == 0 || rate == 15)
        return rate ? FASTEST : 0;
    return MIN(4 * rate + (correction == 15 ? 0 : by_pitch), FASTEST);
}

/* The mean change in a frame: it doubles every four rates. */
static float speed_of(int32_t rate)
{
    return rate < 4 ? 0 : (float)((4 + MIN(rate, 60) % 4) << rate / 4) / 32768;
}

static void restart(KilnSlot *slot)
{
    const bool instant = scale_rate(slot, setting(slot, KILN_TONE_ATTACK, true)) == FASTEST;

    slot->envelope = instant ? 0 : SILENT;
    slot->phase = instant ? KILN_SLOT_DECAY : KILN_SLOT_ATTACK;
    kiln_pcm_start(&slot->voice, slot->tone);
}

void kiln_slot_load(KilnSlot *slot, KilnRom rom, uint32_t header, const KilnFrameFormat formats[4])
{
    const uint32_t start = kiln_rom_number(rom, header, 3);
    const int32_t end = 0x10000 - (int32_t)kiln_rom_number(rom, header + 5, 2);

    slot->tone = (KilnReader){ formats[start >> 22],
                               start % (1 << 22),
                               0,
                               end,
                               KILN_ROUND,
                               (int32_t)kiln_rom_number(rom, header + 3, 2),
                               end };
    for (uint32_t i = 0; i < sizeof slot->settings; i++)
        slot->settings[i] = kiln_rom_byte(rom, header + KILN_TONE_SETTINGS + i);
    if (slot->keyed)
        restart(slot);
    else
        kiln_pcm_start(&slot->voice, slot->tone);
}

void kiln_slot_set_key(KilnSlot *slot, bool down)
{
    if (down && !slot->keyed)
        restart(slot);
    if (!down && slot->phase != KILN_SLOT_OFF)
        slot->phase = KILN_SLOT_RELEASE;
    slot->keyed = down;
}

void kiln_slot_set_level(KilnSlot *slot, uint8_t value)
{
    slot->goal = value / 2 == 127 ? SILENT : (float)(value >> 1 << 2);
    slot->level = value & 1 ? slot->goal : slot->level;
}

static int32_t falling_rate(const KilnSlot *slot)
{
    static const uint8_t bytes[] = { [KILN_SLOT_DECAY] = KILN_TONE_ATTACK,
                                     KILN_TONE_SUSTAIN,
                                     KILN_TONE_RELEASE };

    if (slot->damped)
        return slot->envelope < 2 * HALF ? 48 : FASTEST;
    if (slot->reverberates && slot->envelope >= 3 * HALF)
        return 20;
    return scale_rate(slot, setting(slot, bytes[slot->phase], false));
}

static void move_envelope(KilnSlot *slot, float frames)
{
    const int32_t knee = setting(slot, KILN_TONE_SUSTAIN, true);
    const float sustain = knee == 15 ? SILENT : (float)(knee * HALF) / 2;

    /* The level glides to its goal: a step down in 27 frames, and up in half that. */
    slot->level = CLAMP(slot->goal, slot->level - frames * 8 / 27, slot->level + frames * 4 / 27);
    if (slot->phase == KILN_SLOT_ATTACK) {
        /* Each step takes off a 16th of what is left, rounded up. */
        const float speed = speed_of(scale_rate(slot, setting(slot, KILN_TONE_ATTACK, true)));

        slot->envelope = MAX((slot->envelope + 12) * expf(-speed * frames / 15.5F) - 12, 0);
        slot->phase = slot->envelope > 0 ? KILN_SLOT_ATTACK : KILN_SLOT_DECAY;
        return;
    }
    if (slot->phase == KILN_SLOT_DECAY && slot->envelope >= sustain)
        slot->phase = KILN_SLOT_SUSTAIN;
    slot->envelope += speed_of(falling_rate(slot)) * frames;
    if (slot->phase == KILN_SLOT_DECAY)
        slot->envelope = MIN(slot->envelope, sustain);
    if (slot->envelope >= SILENT)
        slot->phase = KILN_SLOT_OFF;
}

static void move(KilnSlot *slot, uint32_t frames)
{
    /* From 0.168 to 7.066 Hz at 44.1 kHz. */
    static const uint8_t lfo_speeds[] = { 1, 12, 19, 25, 31, 35, 37, 42 };

    slot->lfo = slot->lfo_held
                    ? 0
                    : slot->lfo + frames * lfo_speeds[slot->settings[KILN_TONE_LFO] >> 3 & 7];
    if (slot->phase != KILN_SLOT_OFF)
        move_envelope(slot, (float)frames);
}

/* Straight lines between the halvings. */
static float gain_of(float attenuation)
{
    const int32_t steps = (int32_t)attenuation;

    return steps >= SILENT
               ? 0
               : (float)((2 * HALF - steps % HALF) << (10 - steps / HALF)) / (HALF << 11);
}

static float gain_now(const KilnSlot *slot)
{
    static const uint8_t depths[] = { 0, 20, 32, 40, 48, 64, 80, 128 };
    const int32_t turn = slot->lfo >> (LFO_BITS - 8) & 255;
    const int32_t tremolo =
        MIN(turn, 255 - turn) * depths[slot->settings[KILN_TONE_TREMOLO] & 7] >> 7;

    return gain_of(slot->envelope + (float)tremolo) * gain_of(slot->level);
}

static uint32_t step_now(const KilnSlot *slot)
{
    /* In 12ths of the F-number's unit. */
    static const uint8_t depths[] = { 0, 2, 3, 4, 6, 12, 24, 48 };
    const int32_t turn = slot->vibrato_lfo >> (LFO_BITS - 6) & 63,
                  height = MIN(turn % 32, 31 - turn % 32);
    const int32_t vibrato =
        (turn < 32 ? height : -height) * depths[slot->settings[KILN_TONE_LFO] & 7] / 12;
    const uint32_t number = (uint32_t)(1024 + slot->pitch % 1024 + vibrato);

    return octave_of(slot) == -8
               ? 0
               : MIN(number << (8 + octave_of(slot)) >> 3, (uint32_t)KILN_PCM_MAX_STEP);
}

/* 3 dB for each step away from a side; the last steps are silent. */
static float side_gain(int32_t away)
{
    return away >= 7 ? 0 : (MAX(away, 0) % 2 ? 0.75F : 1) / (float)(16 << MAX(away, 0) / 2);
}

static void skip(KilnSlot *slot, uint32_t count)
{
    slot->voice.step = step_now(slot);
    kiln_pcm_skip(&slot->voice, count);
    for (uint32_t frames; count > 0; count -= frames) {
        frames = slot->phase == KILN_SLOT_OFF ? count : MIN(count, 16U * STRIDE);
        move(slot, frames);
    }
}

KILN_VECTORISED void kiln_slot_mix(KilnSlot *slot, KilnRom rom, uint64_t clock, KilnPcmSums *sums,
                                   uint32_t count)
{
    const int32_t pan = kiln_sign_extend(slot->pan, 4);
    const bool bends = slot->settings[KILN_TONE_LFO] & 7;
    float levels[KILN_PCM_ROOM], gains[KILN_PCM_ROOM];

    if (slot->phase == KILN_SLOT_OFF) {
        slot->level = slot->goal;
        move(slot, (uint32_t)((clock + count) / STRIDE - clock / STRIDE) * STRIDE);
        return;
    }
    if (!sums) {
        skip(slot, count);
        return;
    }
    for (uint32_t at = 0, rendered = 0; at < count;) {
        const uint32_t length = MIN(count - at, STRIDE - (uint32_t)(clock + at) % STRIDE);

        kiln_pcm_fill(gains, at, STRIDE, slot->phase == KILN_SLOT_OFF ? 0 : gain_now(slot));
        at += length;
        if ((clock + at) % STRIDE == 0)
            move(slot, STRIDE);

        const bool turns = (clock + at) % VIBRATO_STRIDE == 0;

        if (at == count || (turns && bends)) {
            slot->voice.step = step_now(slot);
            kiln_pcm_render(&slot->voice, rom, KILN_PCM_LINEAR, levels + rendered, at - rendered);
            rendered = at;
        }
        slot->vibrato_lfo = turns ? slot->lfo : slot->vibrato_lfo;
    }
    kiln_pcm_fill(gains, count, KILN_LANES, 0);
    kiln_pcm_multiply(levels, gains, count);
    kiln_pcm_add(sums, levels, side_gain(pan == -8 ? 8 : pan), side_gain(-pan), count);
}

uint16_t kiln_slot_pitch(int32_t frequency)
{
    int32_t number = CLAMP(frequency, 1 << FNUM_BITS, (1 << 26) - 1), octave = 8;

    for (; number >= 2 << FNUM_BITS; octave++)
        number /= 2;
    return (uint16_t)((octave & 15) << FNUM_BITS | number % (1 << FNUM_BITS));
}

/* Every tone loops. One that should end goes round the silence after it. */
void kiln_tone_write(uint8_t *header, const KilnSamplePlace *place, uint8_t format,
                     const KilnMultiPcm *instrument)
{
    static const KilnMultiPcm plain = {
        .attack = 15, .decay_1 = 15, .release = 15, .rate_correction = 15
    };
    static const KilnMultiPcm silent = { .release = 15 };
    const KilnMultiPcm *tone = !place ? &silent : instrument ? instrument : &plain;
    const bool loops = place && kiln_place_loops(place);
    const uint32_t start = place ? (uint32_t)format << 22 | place->start : 0;
    const uint32_t loop = loops ? place->loop_start : place ? place->frames : 0;
    const uint32_t end = 0x10000 - (loops ? place->loop_end : loop + 2);
    const uint32_t bytes[KILN_TONE_SIZE] = {
        start >> 16,
        start >> 8,
        start,
        loop >> 8,
        loop,
        end >> 8,
        end,
        (tone->lfo_rate & 7U) << 3 | (tone->vibrato & 7U),
        (uint32_t)tone->attack << 4 | (tone->decay_1 & 15U),
        (uint32_t)tone->decay_level << 4 | (tone->decay_2 & 15U),
        (uint32_t)tone->rate_correction << 4 | (tone->release & 15U),
        tone->tremolo & 7U,
    };

    for (size_t i = 0; i < KILN_TONE_SIZE; i++)
        header[i] = (uint8_t)bytes[i];
}
