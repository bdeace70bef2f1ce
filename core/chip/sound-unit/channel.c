#include "core/chip/sound-unit/channel.h"
#include "core/dsp/bits.h"

#include <glib.h>

typedef enum {
    PULSE,
    SAW,
    SINE,
    TRIANGLE,
    NOISE,
    SHORT_NOISE,
    XOR_SINE,
    XOR_TRIANGLE,
    SAMPLE
} Wave;
enum { RING = 0x10, LOW_PASS = 0x20, HIGH_PASS = 0x40, BAND_PASS = 0x80 };
/* A sweep's amount. */
enum { UP = 0x80, VOLUME_UP = 0x20, VOLUME_WRAPS = 0x40, VOLUME_BOUNCES = 0x80 };

static uint8_t *registers_of(KilnSu *su, uint32_t channel)
{
    return &su->registers[(size_t)channel * KILN_SU_CHANNEL_REGISTERS];
}

static void set_word(uint8_t *low, int32_t word)
{
    low[0] = (uint8_t)word;
    low[1] = (uint8_t)(word >> 8);
}

static Wave wave_of(const uint8_t *registers)
{
    return registers[KILN_SU_MODE] & KILN_SU_PLAYS_SAMPLE ? SAMPLE
                                                          : (Wave)(registers[KILN_SU_MODE] & 7);
}

static void hold(KilnSu *su, const KilnSuBoard *board, uint32_t channel)
{
    const uint8_t *registers = registers_of(su, channel);
    const uint32_t position = (uint32_t)kiln_word_at(registers + KILN_SU_POSITION);

    if (wave_of(registers) != SAMPLE)
        su->held[channel] = su->noise[channel] & 1 ? 127 : 0;
    else
        su->held[channel] =
            (int16_t)(position < board->size ? kiln_sign_extend(board->memory[position], 8) : 0);
}

static int32_t stride_of(const uint8_t *registers)
{
    const int32_t frequency = kiln_word_at(registers + KILN_SU_FREQUENCY);

    if (wave_of(registers) == SAMPLE)
        return MIN(frequency, 0x8000) << (KILN_SU_EDGE_BITS - 15);
    /* This brings the short noises about into tune. */
    if (wave_of(registers) == SHORT_NOISE)
        return (frequency << (registers[KILN_SU_DUTY] >> 4 & 3)) - frequency / 8;
    return frequency;
}

static int16_t mask(bool holds)
{
    return holds ? -1 : 0;
}

void kiln_su_decode(KilnSu *su, const KilnSuBoard *board, uint32_t channel)
{
    uint8_t *registers = registers_of(su, channel);
    const uint32_t mode = registers[KILN_SU_MODE], switches = registers[KILN_SU_SWITCHES];
    const int32_t pan = kiln_sign_extend(registers[KILN_SU_PAN], 8);
    const int32_t damping = 256 - registers[KILN_SU_RESONANCE];
    const Wave wave = wave_of(registers);
    /* A channel without volume stands still altogether. */
    const bool swept = switches & (KILN_SU_TIMED << KILN_SU_SWEEPS_VOLUME);
    const bool running = registers[KILN_SU_VOLUME] || swept;
    KilnSuLanes *lanes = &su->lanes;

    lanes->running[channel] = mask(running);
    lanes->stride[channel] = running ? stride_of(registers) : 0;
    lanes->duty[channel] = registers[KILN_SU_DUTY];
    lanes->volume[channel] =
        (int16_t)(kiln_sign_extend(registers[KILN_SU_VOLUME], 8) * (wave == SAMPLE ? 256 : 128));
    lanes->cutoff[channel] =
        (int16_t)(running && mode >= LOW_PASS ? kiln_word_at(registers + KILN_SU_CUTOFF) : 0);
    lanes->damping[channel] = (int16_t)(damping << 8);
    lanes->over_half[channel] = mask(damping >= 128);
    lanes->pulse[channel] = mask(wave == PULSE || wave == XOR_SINE || wave == XOR_TRIANGLE);
    lanes->saw[channel] = mask(wave == SAW);
    lanes->sine[channel] = mask(wave == SINE || wave == XOR_SINE);
    lanes->triangle[channel] = mask(wave == TRIANGLE || wave == XOR_TRIANGLE);
    lanes->holds[channel] = mask(wave == NOISE || wave == SHORT_NOISE || wave == SAMPLE);
    lanes->rings[channel] = mask(mode & RING);
    lanes->low[channel] = mask(running && mode & LOW_PASS);
    lanes->high[channel] = mask(running && mode & HIGH_PASS);
    lanes->band[channel] = mask(running && mode & BAND_PASS);
    lanes->left[channel] = (float)(127 - MAX(pan, 0)) / 256;
    lanes->right[channel] = (float)MAX(127 + MIN(pan, 0), 0) / 256;
    for (uint32_t timer = 0; timer < KILN_SU_TIMERS; timer++)
        lanes->timed[timer][channel] =
            mask(running && switches & (uint32_t)KILN_SU_TIMED << timer &&
                 !(timer == KILN_SU_RESETS && wave == SAMPLE));
    if (running && switches & KILN_SU_RESET_PHASE) {
        su->phase[channel] = 0;
        su->timers[KILN_SU_RESETS][channel] = kiln_word_at(registers + KILN_SU_RESET_PERIOD);
        registers[KILN_SU_SWITCHES] &= (uint8_t)~KILN_SU_RESET_PHASE;
    }
    hold(su, board, channel);
}

void kiln_su_move_sample(KilnSu *su, const KilnSuBoard *board, uint32_t channel, int32_t frames)
{
    uint8_t *registers = registers_of(su, channel);
    const int32_t end = kiln_word_at(registers + KILN_SU_END),
                  start = kiln_word_at(registers + KILN_SU_LOOP_START);
    int32_t position = kiln_word_at(registers + KILN_SU_POSITION) + frames;

    if (position >= end && registers[KILN_SU_SWITCHES] & KILN_SU_LOOPS)
        position = start + (end > start ? (position - end) % (end - start) : 0);
    else
        position = MIN(position, end);
    set_word(registers + KILN_SU_POSITION, position);
    hold(su, board, channel);
}

void kiln_su_pass_edge(KilnSu *su, const KilnSuBoard *board, uint32_t channel)
{
    static const uint8_t short_taps[] = { 0x18, 0x0C, 0x0D, 0x2D }, long_taps = 0x2D;
    uint8_t *registers = registers_of(su, channel);
    uint32_t *noise = &su->noise[channel];

    if (wave_of(registers) == SAMPLE) {
        kiln_su_move_sample(su, board, channel, 1);
        return;
    }
    if (wave_of(registers) == NOISE) {
        *noise = *noise >> 1 | (uint32_t)__builtin_parity(*noise & long_taps) << 31;
    } else {
        *noise = *noise >> 1 |
                 (uint32_t)__builtin_parity(*noise & short_taps[registers[KILN_SU_DUTY] >> 4 & 3])
                     << 5;
        *noise = *noise & 63 ? *noise : KILN_SU_NOISE_SEED;
    }
    hold(su, board, channel);
}

static void sweep_volume(uint8_t *volume, uint8_t *sweep)
{
    const int32_t amount = sweep[KILN_SU_AMOUNT], bound = sweep[KILN_SU_BOUND];
    const int32_t moved = *volume + (amount & VOLUME_UP ? amount & 31 : -(amount & 31));

    if (!(amount & VOLUME_WRAPS)) {
        *volume = (uint8_t)(amount & VOLUME_UP ? (moved > 127 ? 127 : MIN(moved, bound))
                                               : MAX(moved, bound));
    } else if (moved & 128 && amount & VOLUME_BOUNCES) {
        *volume = (uint8_t)(amount & VOLUME_UP ? 255 - moved : -moved);
        sweep[KILN_SU_AMOUNT] ^= VOLUME_UP;
    } else {
        *volume = moved & 127;
    }
}

/* The frequency goes up by a share of itself, the cutoff by steps. Both go down by shares. */
static void sweep_word(uint8_t *low, const uint8_t *sweep, bool frequency)
{
    const int32_t amount = sweep[KILN_SU_AMOUNT] & 127, bound = sweep[KILN_SU_BOUND];
    int32_t word = kiln_word_at(low);

    if (sweep[KILN_SU_AMOUNT] & UP && word > UINT16_MAX - amount) {
        word = UINT16_MAX;
    } else if (sweep[KILN_SU_AMOUNT] & UP) {
        word = (word + (frequency ? word * amount / 128 : amount)) & UINT16_MAX;
        word = word >> 8 > bound ? bound << 8 : word;
    } else if (word < amount) {
        word = 0;
    } else {
        word = MAX(frequency ? word * (255 - amount) / 256 : word * (2048 - amount) / 2048,
                   bound << 8);
    }
    set_word(low, word);
}

void kiln_su_fire(KilnSu *su, uint32_t channel, uint32_t timer)
{
    uint8_t *registers = registers_of(su, channel);

    su->stale |= 1U << channel;
    if (timer == KILN_SU_RESETS) {
        su->phase[channel] = 0;
        su->noise[channel] = KILN_SU_NOISE_SEED;
        su->timers[timer][channel] = kiln_word_at(registers + KILN_SU_RESET_PERIOD);
        return;
    }

    uint8_t *sweep = registers + KILN_SU_SWEEPS +
                     (size_t)(timer - KILN_SU_SWEEPS_PITCH) * KILN_SU_SWEEP_REGISTERS;

    su->timers[timer][channel] = kiln_word_at(sweep) ? kiln_word_at(sweep) : 1 << 16;
    if (timer == KILN_SU_SWEEPS_VOLUME)
        sweep_volume(registers + KILN_SU_VOLUME, sweep);
    else
        sweep_word(registers + (timer == KILN_SU_SWEEPS_PITCH ? KILN_SU_FREQUENCY : KILN_SU_CUTOFF),
                   sweep, timer == KILN_SU_SWEEPS_PITCH);
}
