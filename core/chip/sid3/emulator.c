#include "core/chip/sid3/emulator.h"

#include "core/chip/sid/oscillator.h"
#include "core/chip/sid3/special.h"

#include <glib.h>

enum {
    CHANNELS = KILN_SID3_CHANNELS,
    CYCLES = KILN_SID3_CYCLES,
    SPARE_BITS = 32 - KILN_SID3_PHASE_BITS
};
enum { SPECIAL = 16, WAVES = 5, CENTRE = 0x8000, NOISE_SEED = 0x3FFFFFFF, FULL_PAN = 0x8F0 };
/* The noise moves 64 times in a cycle of its own phase. */
enum { NOISE_EDGE_BITS = 26 };

static uint32_t wide(const uint8_t *high, size_t bytes)
{
    uint32_t value = 0;

    while (bytes--)
        value = value << 8 | *high++;
    return value;
}

static void decode(KilnSid3Channel *channel)
{
    const uint8_t *registers = channel->registers;
    const uint32_t width = wide(registers + KILN_SID3_WIDTH, 2);

    channel->stride = wide(registers + KILN_SID3_FREQUENCY, 3) * CYCLES << SPARE_BITS;
    channel->noise_stride = wide(registers + KILN_SID3_NOISE_FREQUENCY, 3) * CYCLES << SPARE_BITS;
    channel->width = width == UINT16_MAX ? UINT32_MAX : width << 16;
    channel->taps = wide(registers + KILN_SID3_TAPS, 4);
    channel->special = kiln_sid3_special_wave(registers[KILN_SID3_SPECIAL]);
    for (size_t side = 0; side < 2; side++)
        channel->gains[side] = (float)registers[KILN_SID3_LEFT + side] /
                               (registers[KILN_SID3_INVERSION] & 2 >> side ? -FULL_PAN : FULL_PAN);
}

void kiln_sid3_reset(KilnSid3Chip *chip, float clock)
{
    *chip = (KilnSid3Chip){ clock, kiln_sid_waves(KILN_SID_8580) };
    for (size_t i = 0; i < CHANNELS; i++) {
        chip->channels[i].noise = NOISE_SEED;
        decode(&chip->channels[i]);
    }
}

static uint32_t noise_code(const KilnSid3Channel *channel)
{
    static const uint8_t outputs[] = { 0, 2, 6, 9, 11, 15, 18, 20 };
    uint32_t code = 0;

    if (channel->registers[KILN_SID3_FLAGS] & KILN_SID3_ONE_BIT)
        return channel->noise & 1 ? UINT16_MAX : 0;
#pragma GCC unroll 8
    for (size_t i = 0; i < G_N_ELEMENTS(outputs); i++)
        code = code << 1 | (channel->noise >> outputs[i] & 1);
    return code << 8;
}

static inline uint32_t part_at(const KilnSid3Channel *channel, uint32_t part, uint32_t phase)
{
    switch (part) {
    case KILN_SID_TRIANGLE:
        return (phase >> 31 ? ~phase : phase) >> 15;
    case KILN_SID_SAW:
        return phase >> 16;
    case KILN_SID_PULSE:
        return phase > channel->width ? UINT16_MAX : 0;
    case KILN_SID_NOISE:
        return noise_code(channel);
    default:
        return channel->special[phase >> (32 - KILN_SID3_SPECIAL_BITS)];
    }
}

static int32_t level_at(const KilnSid3Chip *chip, const KilnSid3Channel *channel, uint32_t phase)
{
    const uint32_t mix = channel->registers[KILN_SID3_MIX];
    uint32_t parts = channel->registers[KILN_SID3_WAVE] % (1 << WAVES);
    const uint32_t shapes = parts % KILN_SID_NOISE;
    uint32_t code = mix <= KILN_SID_AND ? UINT16_MAX : 0;

    if (mix == KILN_SID_COUPLED && shapes & (shapes - 1)) {
        code = (uint32_t)chip->waves->codes[shapes][phase >> 20] << 4;
        parts &= ~(parts & KILN_SID_NOISE ? shapes : shapes & ~(uint32_t)KILN_SID_PULSE);
    }
    for (; parts; parts &= parts - 1) {
        const uint32_t part = part_at(channel, parts & -parts, phase);

        code = mix <= KILN_SID_AND   ? code & part
               : mix == KILN_SID_OR  ? code | part
               : mix == KILN_SID_XOR ? code ^ part
                                     : code + part - CENTRE;
    }
    return (int32_t)code - (mix >= KILN_SID3_SUM ? 0 : CENTRE);
}

/* The share of a clock that lies after the phase has passed `edge`, if it does. */
static float after(uint32_t from, uint32_t stride, uint32_t edge)
{
    return edge - from < stride ? (float)(from + stride - edge) / (float)stride : 0;
}

static void move_noise(KilnSid3Channel *channel, uint32_t distance)
{
    const uint32_t within = channel->noise_phase % (1 << NOISE_EDGE_BITS);

    for (uint32_t edges = (within + distance) >> NOISE_EDGE_BITS; edges > 0; edges--)
        channel->noise = channel->noise >> 1 ^ (channel->noise & 1 ? channel->taps : 0);
    channel->noise_phase += distance;
}

/* The mean over a clock from phase `from`: exact for a saw or a pulse, else of a few points. */
static float wave_from(const KilnSid3Chip *chip, KilnSid3Channel *channel, uint32_t from)
{
    const uint32_t wave = channel->registers[KILN_SID3_WAVE] % (1 << WAVES),
                   stride = channel->stride;
    const uint32_t shift =
        wave & KILN_SID_NOISE && channel->noise_stride >> (NOISE_EDGE_BITS + 1) ? 3 : 1;
    int32_t sum = 0;

    if (channel == &chip->channels[KILN_SID3_WAVE_CHANNEL])
        return wave ? (float)wide(channel->registers + KILN_SID3_STREAM, 2) - INT16_MAX
                    : (float)((chip->table[from >> 24] + chip->table[(from + stride / 2) >> 24])
                              << 7) -
                          INT16_MAX;
    if (wave == KILN_SID_SAW)
        return ((float)from + (float)stride / 2) / 65536 - 65536 * after(from, stride, UINT32_MAX) -
               CENTRE;
    if (wave == KILN_SID_PULSE)
        return 65535 * ((from > channel->width ? 1 : 0) + after(from, stride, channel->width) -
                        after(from, stride, UINT32_MAX)) -
               CENTRE;
    if (wave == KILN_SID_TRIANGLE || wave == SPECIAL)
        return (float)(part_at(channel, wave, from) + part_at(channel, wave, from + stride / 2)) /
                   2 -
               CENTRE;
    for (uint32_t point = 0; wave && point < 1U << shift; point++) {
        sum += level_at(chip, channel, from + point * (stride >> shift));
        if (wave & KILN_SID_NOISE)
            move_noise(channel, channel->noise_stride >> shift);
    }
    return (float)sum / (float)(1 << shift);
}

static KilnSid3Channel *source_of(KilnSid3Chip *chip, KilnSid3Channel *channel, uint32_t address)
{
    return channel->registers[address] < CHANNELS ? &chip->channels[channel->registers[address]]
                                                  : channel;
}

static void restart_noise(KilnSid3Channel *channel)
{
    channel->noise = NOISE_SEED;
    channel->noise_phase = 0;
}

static void move_phase(KilnSid3Chip *chip, KilnSid3Channel *channel)
{
    channel->phase += channel->stride;
    if (!(channel->registers[KILN_SID3_FLAGS] & KILN_SID3_SYNC))
        return;

    const KilnSid3Channel *source = source_of(chip, channel, KILN_SID3_SYNC_SOURCE);

    if (source->phase < source->stride) {
        channel->phase = (uint32_t)((uint64_t)source->phase * channel->stride / source->stride);
        restart_noise(channel);
    }
}

static void sound(KilnSid3Chip *chip, KilnSid3Channel *channel)
{
    const uint8_t *registers = channel->registers;
    const uint32_t feedback = registers[KILN_SID3_FEEDBACK];
    const uint32_t fed_back =
        (uint32_t)(int32_t)(channel->output + channel->earlier_output) * feedback * feedback;
    uint32_t phase = channel->phase + (fed_back << SPARE_BITS);

    if (registers[KILN_SID3_FLAGS] & KILN_SID3_MODULATES)
        phase += (uint32_t)(int32_t)source_of(chip, channel, KILN_SID3_PHASE_SOURCE)->output
                 << (18 + SPARE_BITS);

    float level = channel->wave = wave_from(chip, channel, phase);

    if (registers[KILN_SID3_FLAGS] & KILN_SID3_RING)
        level *= source_of(chip, channel, KILN_SID3_RING_SOURCE)->wave / 65535;
    if (channel->envelope.speed > 0)
        kiln_sid3_envelope_pass(&channel->envelope, registers, chip->clock, CYCLES);
    level *= channel->envelope.gain;
    if (channel->filters.enabled)
        level = kiln_sid3_filters_step(&channel->filters, level);
    channel->earlier_output = channel->output;
    channel->output =
        channel->envelope.stage == KILN_SID3_ASLEEP ? 0 : MAX(MIN(level, 1e6F), -1e6F);
}

static void run(KilnSid3Chip *chip, const KilnOutput *output, uint32_t end)
{
    for (size_t i = 0; output->skipping && chip->time < end && i < CHANNELS; i++)
        kiln_sid3_envelope_pass(&chip->channels[i].envelope, chip->channels[i].registers,
                                chip->clock, (end - chip->time) * CYCLES);
    for (uint32_t time = chip->time; time < end && !output->skipping; time++) {
        float left = 0, right = 0;

        for (uint32_t i = 0; i < CHANNELS; i++) {
            KilnSid3Channel *channel = &chip->channels[i];

            move_phase(chip, channel);
            if (channel->envelope.stage == KILN_SID3_ASLEEP) {
                channel->output = 0;
                continue;
            }
            sound(chip, channel);
            if (!(output->muted >> i & 1)) {
                left += channel->output * channel->gains[0];
                right += channel->output * channel->gains[1];
            }
        }
        kiln_output_set(output, &chip->level, time, MAX(MIN(left, 32767.0F), -32768.0F),
                        MAX(MIN(right, 32767.0F), -32768.0F));
    }
    chip->time = MAX(chip->time, end);
}

void kiln_sid3_write(KilnSid3Chip *chip, const KilnOutput *output, uint32_t time, uint16_t address,
                     uint8_t value)
{
    const uint32_t index = address / KILN_SID3_CHANNEL_REGISTERS % CHANNELS;
    const uint32_t part = address % KILN_SID3_CHANNEL_REGISTERS;
    KilnSid3Channel *channel = &chip->channels[index];
    const uint8_t before = channel->registers[part];

    run(chip, output, time);
    channel->registers[part] = value;
    if (part == KILN_SID3_FLAGS && value & KILN_SID3_RESET_PHASE)
        channel->phase = 0;
    if (part == KILN_SID3_FLAGS && value & KILN_SID3_RESET_NOISE)
        restart_noise(channel);
    if (part <= KILN_SID3_RELEASE || part == KILN_SID3_VOLUME)
        kiln_sid3_envelope_write(&channel->envelope, channel->registers, chip->clock, part, before);
    else if (part >= KILN_SID3_FILTER && part < KILN_SID3_PHASE_SOURCE)
        kiln_sid3_filters_decode(&channel->filters, channel->registers, chip->clock,
                                 (part - KILN_SID3_FILTER) / KILN_SID3_FILTER_REGISTERS);
    else if (index == KILN_SID3_WAVE_CHANNEL && part == KILN_SID3_WIDTH + 1)
        chip->table[channel->registers[KILN_SID3_WIDTH]] = value;
    else if (part - KILN_SID3_STREAM >= 2)
        decode(channel);
}

void kiln_sid3_end_block(KilnSid3Chip *chip, const KilnOutput *output, uint32_t clocks)
{
    run(chip, output, clocks);
    chip->time = 0;
}
