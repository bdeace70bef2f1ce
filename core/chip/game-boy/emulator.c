#include "core/chip/game-boy/emulator.h"

#include "core/dsp/bits.h"
#include "core/dsp/pen.h"

#include <glib.h>

enum { FRAME_CLOCKS = 8192, MAX_FREQUENCY = 2047 };
enum { NR0, NR1, NR2, NR3, NR4 };
enum { SWEEP_DOWN = 8, WAVE_ON = 0x80, WAVE_BANK = 0x40, WAVE_DOUBLE = 0x20 }; /* NR0 */
enum { ENVELOPE_UP = 8, THREE_QUARTERS = 0x80 };                               /* NR2 */
enum { SHORT_NOISE = 8 };                                                      /* NR3 */
enum { TRIGGER = 0x80, USE_LENGTH = 0x40 };                                    /* NR4 */

/* A bit per eighth of the cycle. */
static const uint8_t duty_cycles[] = { 0x80, 0x81, 0xE1, 0x7E };

void kiln_gb_reset(KilnGb *gb, bool advance)
{
    *gb = (KilnGb){ .advance = advance, .next_frame = FRAME_CLOCKS };
}

static uint32_t frequency_of(const KilnGbChannel *channel)
{
    return (channel->registers[NR4] & 7U) << 8 | channel->registers[NR3];
}

static uint32_t period_of(const KilnGbChannel *channel, uint32_t index)
{
    const uint32_t divisor = channel->registers[NR3] & 7;

    if (index == KILN_GB_NOISE)
        return (divisor ? 16 * divisor : 8) << (channel->registers[NR3] >> 4);
    return (2048 - frequency_of(channel)) * (index == KILN_GB_WAVE ? 2 : 4);
}

static bool dac_is_on(const KilnGbChannel *channel, uint32_t index)
{
    return index == KILN_GB_WAVE ? channel->registers[NR0] & WAVE_ON
                                 : channel->registers[NR2] & 0xF8;
}

/* The wave channel's volume. */
static uint32_t wave_quarters(const KilnGb *gb)
{
    static const uint8_t quarters[] = { 0, 4, 2, 1 };
    const uint8_t setting = gb->channels[KILN_GB_WAVE].registers[NR2];

    return gb->advance && setting & THREE_QUARTERS ? 3 : quarters[setting >> 5 & 3];
}

static uint32_t digital_level(const KilnGb *gb, const KilnGbChannel *channel, uint32_t index)
{
    if (index == KILN_GB_NOISE)
        return (gb->noise & 1U) * channel->volume;
    if (index == KILN_GB_WAVE)
        return channel->sample * wave_quarters(gb) / 4;
    return (duty_cycles[channel->registers[NR1] >> 6] >> channel->step % 8 & 1U) * channel->volume;
}

/* What the DAC makes of digital level d is offset + slope * d. */
typedef struct {
    float offset, slope;
} Dac;

static Dac dac_of(const KilnGb *gb, const KilnGbChannel *channel, uint32_t index)
{
    if (gb->advance && index == KILN_GB_WAVE)
        return (Dac){ -30, channel->playing ? 2 : 0 };
    if (gb->advance)
        return channel->playing ? (Dac){ channel->volume, -2 } : (Dac){ 0, 0 };
    return dac_is_on(channel, index) ? (Dac){ 15, channel->playing ? -2 : 0 } : (Dac){ 0, 0 };
}

/* How a channel sounds until a register or the frame sequencer changes it. */
typedef struct {
    Dac dac;
    float left, right;
    uint32_t period;
} Tone;

static inline void draw(KilnPen *pen, const Tone *tone, uint32_t time, uint32_t digital)
{
    const float level = tone->dac.offset + tone->dac.slope * (float)digital;

    kiln_pen_set(pen, time, tone->left * level, tone->right * level);
}

static inline void run_pulse(KilnGbChannel *channel, KilnPen *pen, const Tone *tone, uint32_t end)
{
    const uint32_t cycle = duty_cycles[channel->registers[NR1] >> 6];

    for (;;) {
        const uint32_t steps = kiln_steps_to_edge(cycle, channel->step);
        const uint32_t edge = channel->next + (steps - 1) * tone->period;

        if (edge >= end)
            break;
        channel->step += steps;
        channel->next = edge + tone->period;
        draw(pen, tone, edge, (cycle >> channel->step % 8 & 1) * channel->volume);
    }
}

static inline void run_wave(KilnGb *gb, KilnPen *pen, const Tone *tone, uint32_t end)
{
    KilnGbChannel *channel = &gb->channels[KILN_GB_WAVE];
    const uint32_t mode = gb->advance ? channel->registers[NR0] : 0;
    const uint32_t last = mode & WAVE_DOUBLE ? 63 : 31, bank = mode & WAVE_BANK ? 32 : 0;
    const uint32_t quarters = wave_quarters(gb);
    uint32_t next = channel->next, step = channel->step;

    for (; next < end; next += tone->period) {
        channel->sample = gb->wave[(++step & last) ^ bank];
        draw(pen, tone, next, channel->sample * quarters / 4);
    }
    channel->next = next;
    channel->step = step;
}

static inline void run_noise(KilnGb *gb, KilnPen *pen, const Tone *tone, uint32_t end)
{
    KilnGbChannel *channel = &gb->channels[KILN_GB_NOISE];
    const uint32_t fed = channel->registers[NR3] & SHORT_NOISE ? 0x4040 : 0x4000;
    uint32_t next = channel->next, noise = gb->noise;

    for (; next < end; next += tone->period) {
        noise = (noise >> 1 & ~fed) | (~(noise ^ noise >> 1) & 1) * fed;
        draw(pen, tone, next, (noise & 1) * channel->volume);
    }
    channel->next = next;
    gb->noise = (uint16_t)noise;
}

static void run_channel(KilnGb *gb, const KilnOutput *output, uint32_t index, uint32_t end)
{
    KilnGbChannel *channel = &gb->channels[index];
    const uint32_t sides = output->muted >> index & 1 ? 0 : gb->panning >> index;
    const Tone tone = { dac_of(gb, channel, index), (float)(sides >> 4 & 1), (float)(sides & 1),
                        period_of(channel, index) };
    const bool silent =
        index == KILN_GB_WAVE ? !(channel->registers[NR2] & 0xE0) : !channel->volume;
    const bool stopped =
        !channel->playing || (index == KILN_GB_NOISE && channel->registers[NR3] >= 0xE0);
    const bool heard = !stopped && !silent && !output->skipping;
    KILN_PEN(pen, output, &channel->level);

    draw(&pen, &tone, gb->time, digital_level(gb, channel, index));
    if (stopped)
        channel->next = MAX(channel->next, end);
    else if (heard && index == KILN_GB_NOISE)
        run_noise(gb, &pen, &tone, end);
    else if (heard && index == KILN_GB_WAVE)
        run_wave(gb, &pen, &tone, end);
    else if (heard)
        run_pulse(channel, &pen, &tone, end);
    channel->step += kiln_timer_skip(&channel->next, tone.period, end);
    kiln_pen_lift(&pen);
}

static void clock_envelope(KilnGbChannel *channel)
{
    const uint8_t period = channel->registers[NR2] & 7;
    const bool up = channel->registers[NR2] & ENVELOPE_UP;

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
static uint32_t sweep_ahead(KilnGb *gb)
{
    KilnGbChannel *channel = &gb->channels[KILN_GB_PULSE_1];
    const uint32_t change = gb->sweep_frequency >> (channel->registers[NR0] & 7);
    const uint32_t next = channel->registers[NR0] & SWEEP_DOWN ? gb->sweep_frequency - change
                                                               : gb->sweep_frequency + change;

    channel->playing &= next <= MAX_FREQUENCY;
    return next;
}

static void clock_sweep(KilnGb *gb)
{
    uint8_t *registers = gb->channels[KILN_GB_PULSE_1].registers;
    const uint8_t period = registers[NR0] >> 4 & 7;

    gb->sweep_wait = (gb->sweep_wait - 1) & 7;
    if (period == 0 || gb->sweep_wait > 0)
        return;
    gb->sweep_wait = period;

    const uint32_t next = sweep_ahead(gb);

    if (next > MAX_FREQUENCY || !(registers[NR0] & 7))
        return;
    gb->sweep_frequency = (uint16_t)next;
    registers[NR3] = (uint8_t)next;
    registers[NR4] = (uint8_t)((registers[NR4] & ~7U) | next >> 8);
    sweep_ahead(gb);
}

/* 512 times a second. */
static void clock_frame(KilnGb *gb)
{
    gb->frame++;
    gb->next_frame += FRAME_CLOCKS;
    for (uint32_t index = 0; index < KILN_GB_CHANNELS; index++) {
        KilnGbChannel *channel = &gb->channels[index];

        if (gb->frame % 2 == 1 && channel->registers[NR4] & USE_LENGTH && channel->length > 0)
            channel->playing &= --channel->length > 0;
        if (gb->frame % 8 == 0 && index != KILN_GB_WAVE)
            clock_envelope(channel);
    }
    if (gb->frame % 4 == 3)
        clock_sweep(gb);
}

/* Whether the frame sequencer's next step may change what is heard. */
static bool next_frame_acts(const KilnGb *gb)
{
    const uint32_t frame = gb->frame + 1U;
    uint32_t controls = 0;

    for (uint32_t index = 0; index < KILN_GB_CHANNELS; index++)
        controls |= gb->channels[index].registers[NR4];
    return frame % 8 == 0 || (frame % 2 == 1 && controls & USE_LENGTH) ||
           (frame % 4 == 3 && gb->channels[KILN_GB_PULSE_1].registers[NR0] >> 4 & 7);
}

static void run(KilnGb *gb, const KilnOutput *output, uint32_t end)
{
    /* Unheard, the channels catch up only when the block ends. */
    while (output->skipping && gb->next_frame <= end)
        clock_frame(gb);
    if (output->skipping)
        gb->time = end;
    while (gb->time < end) {
        while (gb->next_frame < end && !next_frame_acts(gb))
            clock_frame(gb);

        const uint32_t until = MIN(end, gb->next_frame);

        for (uint32_t index = 0; index < KILN_GB_CHANNELS; index++)
            run_channel(gb, output, index, until);
        gb->time = until;
        if (until == gb->next_frame)
            clock_frame(gb);
    }
}

static uint16_t full_length(uint32_t index)
{
    return index == KILN_GB_WAVE ? 256 : 64;
}

static void trigger(KilnGb *gb, uint32_t index)
{
    KilnGbChannel *channel = &gb->channels[index];

    channel->playing = true;
    channel->next = gb->time + period_of(channel, index);
    channel->volume = channel->registers[NR2] >> 4;
    channel->envelope_wait = channel->registers[NR2] & 7;
    channel->envelope_over = false;
    if (channel->length == 0)
        channel->length = full_length(index);
    if (index == KILN_GB_WAVE)
        channel->step = 0;
    if (index == KILN_GB_NOISE)
        gb->noise = 0;
    if (index == KILN_GB_PULSE_1) {
        gb->sweep_frequency = (uint16_t)frequency_of(channel);
        gb->sweep_wait = channel->registers[NR0] >> 4 & 7;
        if (channel->registers[NR0] & 7)
            sweep_ahead(gb);
    }
}

/* "Zombie mode": writing the envelope of a playing channel moves its volume. */
static void disturb_volume(KilnGbChannel *channel, uint8_t value)
{
    const uint8_t before = channel->registers[NR2];
    int32_t volume = channel->volume;

    if ((before & 7) == 0 && !channel->envelope_over)
        volume += 1;
    else if (!(before & ENVELOPE_UP))
        volume += 2;
    channel->volume = ((before ^ value) & ENVELOPE_UP ? 16 - volume : volume) & 15;
}

static void write_channel(KilnGb *gb, uint32_t index, uint32_t number, uint8_t value)
{
    KilnGbChannel *channel = &gb->channels[index];

    if (number == NR2 && index != KILN_GB_WAVE && channel->playing)
        disturb_volume(channel, value);
    channel->registers[number] = value;
    if (number == NR1)
        channel->length = (uint16_t)(full_length(index) - value % full_length(index));
    if (number == NR4 && value & TRIGGER)
        trigger(gb, index);
    channel->playing &= dac_is_on(channel, index);
}

void kiln_gb_write(KilnGb *gb, const KilnOutput *output, uint32_t time, uint16_t address,
                   uint8_t value)
{
    const uint32_t offset = address - (uint32_t)KILN_GB_FIRST;

    run(gb, output, time);
    if (offset < KILN_GB_CHANNELS * KILN_GB_CHANNEL_REGISTERS) {
        write_channel(gb, offset / KILN_GB_CHANNEL_REGISTERS, offset % KILN_GB_CHANNEL_REGISTERS,
                      value);
    } else if (address == KILN_GB_PANNING) {
        gb->panning = value;
    } else if ((address & ~15) == KILN_GB_WAVE_MEMORY) {
        /* The Advance writes the bank that is not selected for playing. */
        const bool second = gb->advance && !(gb->channels[KILN_GB_WAVE].registers[NR0] & WAVE_BANK);
        uint8_t *pair = &gb->wave[(second ? 32 : 0) + 2 * (address & 15)];

        pair[0] = value >> 4;
        pair[1] = value & 15;
    }
}

void kiln_gb_end_block(KilnGb *gb, const KilnOutput *output, uint32_t clocks)
{
    run(gb, output, clocks);
    for (uint32_t index = 0; index < KILN_GB_CHANNELS; index++) {
        if (output->skipping)
            run_channel(gb, output, index, clocks);
        gb->channels[index].next -= clocks;
    }
    gb->next_frame -= clocks;
    gb->time = 0;
}
