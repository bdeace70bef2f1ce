#include "core/chip/msm5232/emulator.h"

#include "core/dsp/pen.h"

#include <glib.h>
#include <math.h>

enum { VOICES = KILN_MSM5232_VOICES, GROUP = KILN_MSM5232_GROUP, OCTAVES = KILN_MSM5232_OCTAVES };
enum { COUNT = 1 << 24 }; /* of a voice's counter, in its phase */
enum { RELEASE, ATTACK, DECAY };
enum { HIGHEST = 84, HOLDS = 0x10, NOISE_CLOCKS = 8, VIBRATO_STEP = 1 << 13, SWING = 1024 };

/* The resistors in ohms, through which pulses charge a capacitor; and the data sheet's clock. */
static const float CHARGING = 1400, DISCHARGING = 28750, CLOCKS_PER_SECOND = 2119040.0F / 16;
/* The share of the full charge at which the attack ends. */
static const float PEAK = 0.8F;

/* What stays the same until a write, a change of stage or a step of the vibrato. */
typedef struct {
    KilnWords strides[OCTAVES], multiples[OCTAVES], stride;
    KilnFloats tone_gains[OCTAVES], noise_gains[OCTAVES];
    KilnFloats targets, rates, limits, internal, external;
} Plan;

void kiln_msm5232_reset(KilnMsm5232 *chip, const KilnMsm5232Board *board)
{
    *chip = (KilnMsm5232){ .board = *board, .noise = 1, .until_noise = NOISE_CLOCKS };
    chip->phases += (uint32_t)COUNT;
}

static uint8_t group_register(const KilnMsm5232 *chip, uint32_t first, uint32_t voice)
{
    return chip->core.registers[first + voice / GROUP];
}

/* The share of the way to its target that a charge goes in a clock. */
static float rate_of(const KilnMsm5232 *chip, uint32_t voice)
{
    const uint32_t attack = group_register(chip, KILN_MSM5232_ATTACK, voice);
    const uint32_t decay =
        chip->stages[voice] == DECAY ? group_register(chip, KILN_MSM5232_DECAY, voice) : 0;
    const float ohms = chip->stages[voice] == ATTACK
                           ? CHARGING * (float)(1 << (attack & 7))
                           : DISCHARGING * (float)(1 << (decay & 7)) * (decay & 8 ? 6.25F : 1);

    return 1 / fmaxf(ohms * 1e-9F * (float)chip->board.nanofarads[voice] * CLOCKS_PER_SECOND, 1);
}

/* It chooses the bit of the counter that gives the 16'. */
static uint32_t octave_of(uint32_t pitch)
{
    return (CLAMP(pitch, 1U, (uint32_t)HIGHEST) - 1) / 12;
}

/* In halves of the chip's cycles, for each count. */
static uint32_t divisor_of(uint32_t pitch)
{
    static const uint16_t divisors[] = { 506, 478, 451, 426, 402, 379, 358,
                                         338, 319, 301, 284, 268, 253 };

    return divisors[MIN(pitch, (uint32_t)HIGHEST) - 12 * octave_of(pitch)];
}

static void plan_voice(const KilnMsm5232 *chip, Plan *plan, uint32_t voice, double speed,
                       bool heard)
{
    const uint32_t control = group_register(chip, KILN_MSM5232_CONTROL, voice);
    const uint32_t octave = octave_of(chip->pitches[voice]);
    const bool noisy = chip->noisy >> voice & 1, internal = control & KILN_MSM5232_INTERNAL;

    plan->stride[voice] = (uint32_t)lround(speed * 32 * COUNT / divisor_of(chip->pitches[voice]));
    for (uint32_t i = 0; i < OCTAVES; i++) {
        const int32_t volume = CLAMP(chip->board.volumes[voice / GROUP][OCTAVES - 1 - i], 0, 255);
        const float gain = heard && control >> i & 1 ? (float)volume * SWING / 256 : 0;

        plan->multiples[i][voice] = 1U << MIN(octave + i, 7U);
        plan->strides[i][voice] = plan->stride[voice] * plan->multiples[i][voice];
        plan->tone_gains[i][voice] = noisy ? 0 : gain / (float)plan->strides[i][voice];
        plan->noise_gains[i][voice] = noisy ? gain : 0;
    }
    plan->stride[voice] *= !noisy;
    plan->targets[voice] = chip->stages[voice] == ATTACK ? 1 : 1e-9F;
    plan->rates[voice] = internal ? rate_of(chip, voice) : 0;
    plan->limits[voice] = chip->stages[voice] == ATTACK && !(control & HOLDS) ? PEAK : 2;
    plan->internal[voice] = internal ? 1 : 0;
    plan->external[voice] =
        internal ? 0 : (float)(chip->core.registers[KILN_MSM5232_PIN + voice] & 127) / 127;
}

static uint32_t vibrato_speed(const KilnMsm5232 *chip)
{
    return chip->board.vibrato_depth > 0 ? (uint32_t)CLAMP(chip->board.vibrato_speed, 0, 256) : 0;
}

static Plan make_plan(const KilnMsm5232 *chip, uint32_t muted)
{
    const uint32_t step = chip->vibrato / VIBRATO_STEP % 256;
    const double slowing =
        (1 + sin(G_PI * step / 128)) * CLAMP(chip->board.vibrato_depth, 0, 256) / 2048;
    Plan plan;

    for (uint32_t voice = 0; voice < VOICES; voice++)
        plan_voice(chip, &plan, voice, 1 - slowing, !(muted >> voice & 1));
    return plan;
}

/* The noise's changes are counted, and the count's bits stand in for the octaves. */
KILN_VECTOR_INLINE KilnFloats noise_of(const KilnMsm5232 *chip, const Plan *plan)
{
    KilnFloats sum = { 0 };

    for (uint32_t i = 0; i < OCTAVES; i++)
        sum += plan->noise_gains[i] * (chip->noise_count << i & 8 ? 1.0F : -1.0F);
    return sum;
}

/* Falls while a square is high and rises while it is low, so its change is the square's mean. */
KILN_VECTOR_INLINE KilnWords fold(KilnWords phases)
{
    return phases ^ (KilnWords)kiln_negative((KilnInts)phases);
}

/* Returns how far it has come, which is short of `end` when an attack ends. */
static KILN_VECTORISED uint32_t render(KilnMsm5232 *chip, const KilnOutput *output,
                                       const Plan *plan, uint32_t time, uint32_t end)
{
    KilnFloats noise = noise_of(chip, plan);
    KILN_MONO_PEN(pen, output, &chip->core.oscillators->level);

    while (time < end) {
        KilnFloats sum = noise;
        float level, unused;

        for (uint32_t i = 0; i < OCTAVES; i++) {
            const KilnWords from = chip->phases * plan->multiples[i];

            sum += kiln_to_floats((KilnInts)(fold(from) - fold(from + plan->strides[i]))) *
                   plan->tone_gains[i];
        }
        chip->phases += plan->stride;
        chip->charges += (plan->targets - chip->charges) * plan->rates;
        kiln_sum_pair(sum * (chip->charges * plan->internal + plan->external), sum, &level,
                      &unused);
        /* What is too quiet for 16 bits needs no steps. */
        kiln_pen_set(&pen, time++, (float)(int32_t)(level * 4) / 4);
        if (--chip->until_noise == 0) {
            const uint32_t before = chip->noise;

            chip->until_noise = NOISE_CLOCKS;
            chip->noise = (before ^ (before & 1 ? 0x24000U : 0)) >> 1;
            chip->noise_count += (before ^ chip->noise) >> 16 & 1;
            noise = noise_of(chip, plan);
        }
        if (kiln_any(kiln_negative((KilnInts)(plan->limits - chip->charges))))
            break;
    }
    kiln_pen_lift(&pen);
    return time;
}

static void skip(KilnMsm5232 *chip, const Plan *plan, uint32_t clocks)
{
    for (uint32_t voice = 0; voice < VOICES; voice++) {
        const float target = plan->targets[voice];
        const float left = expf(-fminf(plan->rates[voice] * (float)clocks, 30));

        chip->charges[voice] =
            fminf(target + (chip->charges[voice] - target) * left, plan->limits[voice] + 1e-3F);
    }
}

static void play(KilnStepCore *core, const KilnSpan *span)
{
    KilnMsm5232 *chip = (KilnMsm5232 *)core;
    const uint32_t speed = vibrato_speed(chip);

    for (uint32_t time = span->from, reached = span->to; time < span->to; time = reached) {
        const Plan plan = make_plan(chip, span->output->muted);
        const uint32_t steady =
            speed ? (VIBRATO_STEP - 1 - chip->vibrato % VIBRATO_STEP) / speed + 1 : UINT32_MAX;

        if (span->output->skipping)
            skip(chip, &plan, span->to - time);
        else
            reached = render(chip, span->output, &plan, time, time + MIN(steady, span->to - time));
        chip->vibrato += (reached - time) * speed;
        for (uint32_t voice = 0; voice < VOICES; voice++)
            if (chip->charges[voice] > plan.limits[voice])
                chip->stages[voice] = DECAY;
    }
}

/* The count that is under way keeps its length, and the noise leaves the counter standing. */
static void set_pitch(KilnMsm5232 *chip, uint32_t voice, uint8_t pitch)
{
    const uint64_t left = COUNT - chip->phases[voice] % COUNT;

    chip->noisy = (chip->noisy & ~(1U << voice)) | (uint32_t)(pitch >= KILN_MSM5232_NOISE) << voice;
    if (pitch >= KILN_MSM5232_NOISE)
        return;
    chip->phases[voice] +=
        (uint32_t)(left - left * divisor_of(chip->pitches[voice]) / divisor_of(pitch));
    chip->pitches[voice] = pitch;
}

static void written(KilnStepCore *core, uint32_t address, uint8_t value,
                    G_GNUC_UNUSED uint8_t before)
{
    KilnMsm5232 *chip = (KilnMsm5232 *)core;

    if (address < VOICES && value & KILN_MSM5232_KEY) {
        set_pitch(chip, address, value & 127);
        chip->stages[address] = ATTACK;
    } else if (address < VOICES) {
        chip->stages[address] =
            group_register(chip, KILN_MSM5232_CONTROL, address) & HOLDS ? DECAY : RELEASE;
    }
    for (uint32_t voice = 0; voice < VOICES; voice++)
        if (address == KILN_MSM5232_CONTROL + voice / GROUP && value & HOLDS &&
            chip->stages[voice] == DECAY)
            chip->stages[voice] = ATTACK;
}

const KilnStepEmulator kiln_msm5232_emulator = { 1, play, written };
