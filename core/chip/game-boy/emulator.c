#include "core/chip/game-boy/emulator.h"

#include <glib.h>

enum { WAVE = KILN_GB_WAVE, NOISE = KILN_GB_NOISE, NR0 = KILN_GB_NR0, NR1, NR2, NR3, NR4 };
enum { FRAME_CLOCKS = 8192, MAX_FREQUENCY = 2047, BANK_STEPS = 32 };
enum { THREE_QUARTERS = 0x80 };                 /* the wave's NR2 */
enum { SHORT_NOISE = 8, NOISE_STOPPED = 0xE0 }; /* the noise's NR3 */

void kiln_gb_reset(KilnGb *gb, bool advance)
{
    *gb = (KilnGb){ .advance = advance };
    for (uint32_t i = 0; i < KILN_GB_CHANNELS; i++)
        gb->channels[i].frames.wait = kiln_clocks(FRAME_CLOCKS - 1);
}

static uint8_t *registers_of(KilnGb *gb, uint32_t index)
{
    return &gb->core.registers[KILN_GB_FIRST + KILN_GB_CHANNEL_REGISTERS * index];
}

static uint32_t frequency_of(const uint8_t *registers)
{
    return kiln_word(&registers[NR3]) & MAX_FREQUENCY;
}

static uint64_t period_of(const uint8_t *registers, uint32_t index)
{
    const uint32_t divisor = registers[NR3] & 7;

    if (index == NOISE)
        return kiln_clocks((divisor ? 16 * divisor : 8) << (registers[NR3] >> 4));
    return kiln_clocks((2048 - frequency_of(registers)) * (index == WAVE ? 2 : 4));
}

static bool dac_is_on(const uint8_t *registers, uint32_t index)
{
    return index == WAVE ? registers[NR0] & KILN_GB_WAVE_ON : registers[NR2] & 0xF8;
}

/* A DAC takes two off its level at rest for each step of its input. The Advance has none. */
static float rest_of(KilnGb *gb, uint32_t index)
{
    if (!gb->advance)
        return dac_is_on(registers_of(gb, index), index) ? 15 : 0;
    return index == WAVE                 ? -30
           : gb->channels[index].playing ? (float)gb->channels[index].volume
                                         : 0;
}

/* The tone whose level 0 is `rest`, and which moves by `slope` for each level above that. */
static KilnTone tone_of(const KilnGb *gb, uint32_t index, uint64_t period, float rest, float slope)
{
    const uint32_t sides = gb->core.registers[KILN_GB_PANNING] >> index;

    return (KilnTone){ period, sides & 0x10 ? slope : 0, sides & 1 ? slope : 0, -rest / slope };
}

/* The step that was read last is heard until the next, whatever has been written since. */
static void sound_wave(KilnGb *gb, KilnSpan span, const KilnTone *tone)
{
    static const uint8_t volumes[] = { 0, 4, 2, 1 };
    const uint8_t *registers = registers_of(gb, WAVE);
    const uint32_t mode = gb->advance ? registers[NR0] : 0;
    const uint32_t length = mode & KILN_GB_WAVE_DOUBLE ? 2 * BANK_STEPS : BANK_STEPS;
    const uint32_t bank = mode & KILN_GB_WAVE_BANK ? BANK_STEPS : 0;
    const uint32_t quarters =
        gb->advance && registers[NR2] & THREE_QUARTERS ? 3 : volumes[registers[NR2] >> 5 & 3];
    KilnOscillator *oscillator = &gb->core.oscillators[WAVE];
    uint8_t levels[2 * BANK_STEPS];

    if (!kiln_play_until_step(oscillator, &span, tone, gb->sample * quarters / 4))
        return;
    for (uint32_t step = 0; step < length; step++)
        levels[step] = (uint8_t)(gb->wave[step ^ bank] * quarters / 4);
    kiln_play_wave(oscillator, &span, tone, levels, length);
    if (quarters > 0)
        gb->sample = gb->wave[oscillator->state % length ^ bank];
}

static void sound(KilnGb *gb, const KilnSpan *span)
{
    static const uint8_t duty_cycles[] = { 0x80, 0x81, 0xE1, 0x7E };
    static const KilnShifter long_noise = { 0x6000, 0x4000, true },
                             short_noise = { 0x60, 0x40, true };
    const uint32_t index = span->channel;
    const uint8_t *registers = registers_of(gb, index);
    const KilnGbChannel *channel = &gb->channels[index];
    KilnOscillator *oscillator = &gb->core.oscillators[index];
    const bool stopped = !channel->playing || (index == NOISE && registers[NR3] >= NOISE_STOPPED);
    const bool silent =
        !channel->playing || span->output->skipping || (index != WAVE && channel->volume == 0);
    const float slope = index != WAVE ? -2.0F * (float)channel->volume : gb->advance ? 2 : -2;
    const KilnTone tone = tone_of(gb, index, stopped ? 0 : period_of(registers, index),
                                  rest_of(gb, index), silent ? 1 : slope);

    if (silent) {
        const uint32_t steps = kiln_oscillator_skip(oscillator, span, tone.period);

        kiln_play_level(oscillator, span, &tone, 0);
        oscillator->state += index == NOISE ? 0 : steps;
    } else if (index == WAVE) {
        sound_wave(gb, *span, &tone);
    } else if (index == NOISE) {
        kiln_play_noise(oscillator, span, &tone,
                        registers[NR3] & SHORT_NOISE ? short_noise : long_noise);
    } else {
        kiln_play_bits(oscillator, span, &tone, duty_cycles[registers[NR1] >> 6], 8);
    }
}

static void clock_envelope(KilnGbChannel *channel, uint8_t envelope)
{
    const uint8_t period = envelope & 7;
    const bool up = envelope & KILN_GB_ENVELOPE_UP;

    channel->envelope_wait = (channel->envelope_wait - 1) & 7;
    if (period == 0 || channel->envelope_wait > 0 || channel->envelope_over)
        return;
    channel->envelope_wait = period;
    if (channel->volume == (up ? 15 : 0))
        channel->envelope_over = true;
    else
        channel->volume = (uint8_t)(channel->volume + (up ? 1 : -1));
}

/* The sweep's next frequency. Merely working out one that is too high stops the channel. */
static uint32_t sweep_ahead(KilnGb *gb, uint8_t sweep)
{
    const uint32_t change = gb->sweep_frequency >> (sweep & 7);
    const uint32_t next =
        sweep & KILN_GB_SWEEP_DOWN ? gb->sweep_frequency - change : gb->sweep_frequency + change;

    gb->channels[KILN_GB_PULSE_1].playing &= next <= MAX_FREQUENCY;
    return next;
}

static void clock_sweep(KilnGb *gb, uint8_t *registers)
{
    const uint8_t period = registers[NR0] >> 4 & 7;

    gb->sweep_wait = (gb->sweep_wait - 1) & 7;
    if (period == 0 || gb->sweep_wait > 0)
        return;
    gb->sweep_wait = period;

    const uint32_t next = sweep_ahead(gb, registers[NR0]);

    if (next > MAX_FREQUENCY || !(registers[NR0] & 7))
        return;
    gb->sweep_frequency = (uint16_t)next;
    registers[NR3] = (uint8_t)next;
    registers[NR4] = (uint8_t)((registers[NR4] & ~7U) | next >> 8);
    sweep_ahead(gb, registers[NR0]);
}

/* The frame sequencer steps 512 times a second. A bit for each of its eight steps that times these.
 */
enum { LENGTH_FRAMES = 0xAA, SWEEP_FRAMES = 0x88, ENVELOPE_FRAMES = 0x01 };

static void clock_frame(KilnGb *gb, uint32_t index)
{
    KilnGbChannel *channel = &gb->channels[index];
    uint8_t *registers = registers_of(gb, index);
    const uint32_t frame = 1U << ++channel->frames.state % 8;

    if (frame & LENGTH_FRAMES && registers[NR4] & KILN_GB_USE_LENGTH && channel->length > 0)
        channel->playing &= --channel->length > 0;
    if (frame & ENVELOPE_FRAMES && index != WAVE)
        clock_envelope(channel, registers[NR2]);
    if (frame & SWEEP_FRAMES && index == KILN_GB_PULSE_1)
        clock_sweep(gb, registers);
}

/* How many frames go by before the next of those in the mask. */
static uint32_t frames_before(const KilnGbChannel *channel, uint32_t frames)
{
    return (uint32_t)__builtin_ctz(frames * 0x101 >> (channel->frames.state + 1) % 8);
}

static void play(KilnStepCore *core, const KilnSpan *span)
{
    KilnGb *gb = (KilnGb *)core;
    const uint32_t index = span->channel;
    const uint8_t *registers = registers_of(gb, index);
    KilnGbChannel *channel = &gb->channels[index];
    const uint32_t timed = registers[NR4] & KILN_GB_USE_LENGTH ? LENGTH_FRAMES : 0;
    /* The envelope's and the sweep's counters run even where they change nothing. */
    const uint32_t counted =
        timed | ENVELOPE_FRAMES | (index == KILN_GB_PULSE_1 ? SWEEP_FRAMES : 0);
    const uint32_t acting = timed | (index != WAVE && registers[NR2] & 7 ? ENVELOPE_FRAMES : 0) |
                            (index == KILN_GB_PULSE_1 && registers[NR0] & 0x70 ? SWEEP_FRAMES : 0);

    for (KilnSpan rest = *span; rest.from < rest.to;) {
        const KilnSpan piece =
            kiln_span_take(&rest, acting && channel->playing && !span->output->skipping
                                      ? kiln_oscillator_clocks_through(&channel->frames) +
                                            FRAME_CLOCKS * frames_before(channel, acting)
                                      : UINT32_MAX);
        uint32_t frames = kiln_oscillator_skip(&channel->frames, &piece, kiln_clocks(FRAME_CLOCKS));

        sound(gb, &piece);
        for (uint32_t idle; (idle = frames_before(channel, counted)) < frames; frames -= idle + 1) {
            channel->frames.state += idle;
            clock_frame(gb, index);
        }
        channel->frames.state += frames;
    }
}

static uint16_t full_length(uint32_t index)
{
    return index == WAVE ? 256 : 64;
}

static void trigger(KilnGb *gb, uint32_t index)
{
    KilnGbChannel *channel = &gb->channels[index];
    const uint8_t *registers = registers_of(gb, index);

    channel->playing = true;
    channel->volume = registers[NR2] >> 4;
    channel->envelope_wait = registers[NR2] & 7;
    channel->envelope_over = false;
    if (channel->length == 0)
        channel->length = full_length(index);
    gb->core.oscillators[index].wait = period_of(registers, index);
    if (index == WAVE || index == NOISE)
        gb->core.oscillators[index].state = 0;
    if (index == KILN_GB_PULSE_1) {
        gb->sweep_frequency = (uint16_t)frequency_of(registers);
        gb->sweep_wait = registers[NR0] >> 4 & 7;
        if (registers[NR0] & 7)
            sweep_ahead(gb, registers[NR0]);
    }
}

/* "Zombie mode": writing the envelope of a playing channel moves its volume. */
static void disturb_volume(KilnGbChannel *channel, uint8_t value, uint8_t before)
{
    int32_t volume = channel->volume;

    if ((before & 7) == 0 && !channel->envelope_over)
        volume += 1;
    else if (!(before & KILN_GB_ENVELOPE_UP))
        volume += 2;
    channel->volume = ((before ^ value) & KILN_GB_ENVELOPE_UP ? 16 - volume : volume) & 15;
}

static void write_channel(KilnGb *gb, uint32_t index, uint32_t number, uint8_t value,
                          uint8_t before)
{
    KilnGbChannel *channel = &gb->channels[index];
    uint32_t *noise = &gb->core.oscillators[NOISE].state;

    if (number == NR1)
        channel->length = (uint16_t)(full_length(index) - value % full_length(index));
    if (number == NR2 && index != WAVE && channel->playing)
        disturb_volume(channel, value, before);
    /* The short noise is the top seven bits of the long one's register, which is fed there too. */
    if (number == NR3 && index == NOISE && (value ^ before) & SHORT_NOISE)
        *noise = value & SHORT_NOISE ? *noise >> 8 & 0x7F : *noise << 8 | (*noise & 0xFF);
    if (number == NR4 && value & KILN_GB_TRIGGER)
        trigger(gb, index);
    channel->playing &= dac_is_on(registers_of(gb, index), index);
}

static uint32_t channel_at(uint32_t address)
{
    return (address - KILN_GB_FIRST) / KILN_GB_CHANNEL_REGISTERS;
}

static bool is_of_wave_memory(uint32_t address)
{
    return address - KILN_GB_WAVE_MEMORY < BANK_STEPS / 2;
}

static void written(KilnStepCore *core, uint32_t address, uint8_t value, uint8_t before)
{
    KilnGb *gb = (KilnGb *)core;

    if (channel_at(address) < KILN_GB_CHANNELS) {
        write_channel(gb, channel_at(address),
                      (address - KILN_GB_FIRST) % KILN_GB_CHANNEL_REGISTERS, value, before);
    } else if (is_of_wave_memory(address)) {
        /* The Advance writes the bank that is not selected for playing. */
        const bool second = gb->advance && !(registers_of(gb, WAVE)[NR0] & KILN_GB_WAVE_BANK);

        kiln_unpack_nibbles(
            &value, KILN_HIGH_NIBBLE_FIRST,
            &gb->wave[(second ? BANK_STEPS : 0) + 2 * (address - KILN_GB_WAVE_MEMORY)], 2);
    }
}

static uint32_t concerns(G_GNUC_UNUSED const KilnStepCore *core, uint32_t address)
{
    if (channel_at(address) < KILN_GB_CHANNELS)
        return 1U << channel_at(address);
    return is_of_wave_memory(address) ? 1 << WAVE : KILN_EVERY_CHANNEL;
}

const KilnStepEmulator kiln_gb_emulator = { KILN_GB_CHANNELS, play, written, concerns };
