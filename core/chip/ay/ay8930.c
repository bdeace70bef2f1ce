#include "core/chip/ay/ay8930.h"

#include <glib.h>

enum { STEPS = 32, PARTS = 32, ENVELOPED = 0x20 };

const uint8_t kiln_ay8930_periods[] = { KILN_AY_ENVELOPE_LOW, 0x10, 0x12 };
const uint8_t kiln_ay8930_shapes[] = { KILN_AY_SHAPE, 0x14, 0x15 };

/* How many of a tone's 32 steps are high, by duty. */
static const uint8_t duties[] = { 1, 2, 4, 8, 16, 24, 28, 30, 31 };

static const uint64_t NEVER = UINT64_MAX;

/* What a channel gives apart from the noise, and until when. */
typedef struct {
    float level;
    uint64_t until;
} Stretch;

static uint32_t catch_up(KilnAy8930Counter *counter, uint64_t time)
{
    const uint64_t steps = (time - counter->origin) / counter->period;

    counter->origin += steps * counter->period;
    /* Only the place within two ramps matters after the first. */
    counter->steps = (uint32_t)(counter->steps + steps < 4 * STEPS
                                    ? counter->steps + steps
                                    : 2 * STEPS + (counter->steps + steps) % (2 * STEPS));
    return counter->steps;
}

static void set_period(KilnAy8930 *ay, KilnAy8930Counter *counter, uint32_t address, uint32_t unit)
{
    const uint32_t word = (uint32_t)ay->registers[address + 1] << 8 | ay->registers[address];

    if (counter->period == MAX(word, 1U) * unit)
        return;
    if (counter->period > 0)
        catch_up(counter, ay->time);
    counter->period = MAX(word, 1U) * unit;
}

static void update_periods(KilnAy8930 *ay)
{
    for (uint32_t i = 0; i < KILN_AY_CHANNELS; i++) {
        set_period(ay, &ay->tones[i], KILN_AY_TONE + 2 * i, 2 * PARTS / STEPS);
        set_period(ay, &ay->envelopes[i], kiln_ay8930_periods[i], 2 * PARTS);
    }
}

void kiln_ay8930_reset(KilnAy8930 *ay, float crosstalk)
{
    *ay = (KilnAy8930){ .random = 1 };
    kiln_ay_outputs_init(&ay->outputs, KILN_AY_8930, crosstalk);
    update_periods(ay);
}

static Stretch stretch_of(KilnAy8930 *ay, const KilnOutput *output, uint32_t channel, uint64_t time)
{
    const uint8_t amplitude = ay->registers[KILN_AY_AMPLITUDE + channel];
    const uint8_t shape = ay->registers[kiln_ay8930_shapes[channel]];
    const uint32_t high = duties[MIN(ay->registers[KILN_AY8930_DUTY + channel] & 15, 8)];
    KilnAy8930Counter *tone = &ay->tones[channel], *envelope = &ay->envelopes[channel];
    Stretch stretch = { ay->outputs.levels[amplitude & 31], NEVER };

    if (output->muted >> channel & 1)
        return (Stretch){ 0, NEVER };
    if (amplitude & ENVELOPED) {
        const uint32_t position = catch_up(envelope, time);

        stretch.level = ay->outputs.levels[kiln_ay_envelope_step(shape, position)];
        if (!kiln_ay_envelope_rests(shape, position))
            stretch.until = envelope->origin + envelope->period;
    }
    if (stretch.level == 0 || ay->registers[KILN_AY_MIXER] >> channel & 1)
        return stretch;
    if (kiln_output_is_ultrasonic(output, tone->period * STEPS / PARTS))
        return (Stretch){ stretch.level * (float)high / STEPS, stretch.until };

    const uint32_t step = (catch_up(tone, time) + STEPS - 1) % STEPS;
    const uint64_t edge =
        tone->origin + (uint64_t)((step < high ? high : STEPS) - step) * tone->period;

    return (Stretch){ step < high ? stretch.level : 0, MIN(stretch.until, edge) };
}

/* The noise turns over after a random count of its periods, which the two masks narrow down. */
static uint64_t next_noise(const KilnAy8930 *ay)
{
    const uint8_t *registers = ay->registers;
    const uint32_t count =
        (ay->random & registers[KILN_AY8930_NOISE_AND]) | registers[KILN_AY8930_NOISE_OR];

    return ay->noise_changed + (uint64_t)MAX(count, 1U) * MAX(registers[KILN_AY_NOISE], 1U) * PARTS;
}

static void render(KilnAy8930 *ay, const KilnOutput *output, uint64_t end)
{
    Stretch stretches[KILN_AY_CHANNELS] = { 0 };
    uint32_t noisy = 0;

    for (uint32_t i = 0; i < KILN_AY_CHANNELS; i++)
        if (ay->registers[KILN_AY_AMPLITUDE + i] && !(ay->registers[KILN_AY_MIXER] >> (i + 3) & 1))
            noisy |= 1U << i;
    for (uint64_t time = ay->time; time < end;) {
        uint64_t next = end;
        float left = 0, right = 0;

        if (noisy && next_noise(ay) <= time) {
            ay->noise_changed = time;
            ay->noise = !ay->noise;
            ay->random = ay->random >> 1 | ((ay->random ^ ay->random >> 2) & 1) << 16;
        }
        for (uint32_t i = 0; i < KILN_AY_CHANNELS; i++) {
            if (stretches[i].until <= time)
                stretches[i] = stretch_of(ay, output, i, time);

            const float level = noisy >> i & 1 && !ay->noise ? 0 : stretches[i].level;

            left += level * ay->outputs.pan[i][0];
            right += level * ay->outputs.pan[i][1];
            next = MIN(next, stretches[i].until);
        }
        kiln_output_set(output, &ay->level, (uint32_t)((time - ay->block_start) / PARTS), left,
                        right);
        time = ((noisy ? MIN(next, next_noise(ay)) : next) + PARTS - 1) / PARTS * PARTS;
    }
}

static void run(KilnAy8930 *ay, const KilnOutput *output, uint32_t clocks)
{
    const uint64_t end = ay->block_start + (uint64_t)clocks * PARTS;

    if (end <= ay->time)
        return;
    update_periods(ay);
    if (!output->skipping)
        render(ay, output, end);
    ay->time = end;
}

void kiln_ay8930_write(KilnAy8930 *ay, const KilnOutput *output, uint32_t time, uint16_t address,
                       uint8_t value)
{
    run(ay, output, time);
    address &= KILN_AY_REGISTERS - 1;
    if (address != KILN_AY_SHAPE)
        address |= ay->registers[KILN_AY_SHAPE] & KILN_AY8930_BANK_B;
    ay->registers[address] = value;
    for (uint32_t i = 0; i < KILN_AY_CHANNELS; i++) {
        if (address == kiln_ay8930_shapes[i]) {
            catch_up(&ay->envelopes[i], ay->time);
            ay->envelopes[i].steps = 0;
        }
    }
}

void kiln_ay8930_end_block(KilnAy8930 *ay, const KilnOutput *output, uint32_t clocks)
{
    run(ay, output, clocks);
    ay->block_start = ay->time;
}
