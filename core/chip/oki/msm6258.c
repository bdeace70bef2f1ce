/* OKI's MSM6258, as in the X68000: one ADPCM voice, which the computer feeds a byte at a time. */
#include "core/chip/sample/chip.h"
#include "core/dsp/bits.h"

/* The last three stand for what the computer wires to the chip. */
enum { CONTROL, DATA, SIDES_OFF, HALF_CLOCK = 8, DIVIDER = 12 };
enum { STOP = 1, PLAY = 2, SET_DIVIDER = 0x20, SET_CLOCK };

typedef struct {
    KilnSampleState shared; /* the timer of its first voice tells when the next byte is due */
    bool feeding;
    uint32_t fed; /* bytes */
    bool owes;    /* some went by unheard, and have not been decoded */

    KilnAdpcm adpcm;
    uint32_t second_in; /* clocks until the byte's second code, or 0 */
} State;

static uint32_t period_of(const KilnSampleState *state)
{
    static const uint32_t dividers[] = { 1024, 768, 512, 512 };

    return dividers[state->registers[DIVIDER] & 3] << (state->registers[HALF_CLOCK] & 1);
}

static void show(KilnDevice *device, uint32_t time)
{
    State *state = device->state;
    const int32_t off =
        device->output.muted & 1 ? KILN_BOTH_SIDES : state->shared.registers[SIDES_OFF];
    const float level = (float)state->adpcm.level;

    kiln_output_set(&device->output, &state->shared.level, time, off & KILN_SIDE_LEFT ? 0 : level,
                    off & KILN_SIDE_RIGHT ? 0 : level);
}

static void run(KilnDevice *device, uint32_t from, uint32_t until)
{
    State *state = device->state;

    if (!device->output.skipping)
        show(device, from);
    if (state->second_in > 0 && state->second_in <= until - from) {
        kiln_vox_step(&state->adpcm, state->shared.registers[DATA] >> 4);
        if (!device->output.skipping)
            show(device, from + state->second_in);
    }
    state->second_in -= MIN(state->second_in, until - from);
}

static void decode(KilnDevice *device, uint32_t address, uint8_t value,
                   G_GNUC_UNUSED uint8_t before)
{
    State *state = device->state;
    const bool playing = (state->shared.registers[CONTROL] & (STOP | PLAY)) == PLAY;

    if (!playing) {
        state->adpcm = (KilnAdpcm){ 0 };
        state->second_in = 0;
    } else if (address == DATA) {
        kiln_vox_step(&state->adpcm, value & 15);
        state->second_in = period_of(&state->shared);
    }
}

/* While nothing is heard, only the sample's end needs a write. The decoder catches up later. */
static void skip_or_catch_up(KilnDevice *device, const KilnSamplePlace *place, uint32_t time)
{
    State *state = device->state;
    uint32_t *next = &state->shared.voices->next;
    const uint32_t period = 2 * period_of(&state->shared), fed = MIN(state->fed, place->size);

    if (device->output.skipping && *next < time) {
        const uint32_t count = MIN((time - *next - 1) / period + 1, place->size - fed);

        *next += count * period;
        state->fed += count;
        state->owes = true;
    } else if (!device->output.skipping && state->owes) {
        const uint8_t *bytes = kiln_device_memory(device, 0)->bytes + place->start;

        state->adpcm = (KilnAdpcm){ 0 };
        state->second_in = 0;
        state->owes = false;
        for (size_t i = 0; i < 2 * (size_t)fed; i++)
            kiln_vox_step(&state->adpcm, kiln_nibble(bytes, i));
    }
}

/* The chip takes each byte's low nibble first. */
static void feed(KilnDevice *device, uint32_t time)
{
    State *state = device->state;
    const KilnSamplePlace *place = kiln_sample_place(device->voices);
    uint32_t *next = &state->shared.voices->next;

    if (state->feeding && place)
        skip_or_catch_up(device, place, time);
    for (; state->feeding && *next < time; *next += 2 * period_of(&state->shared)) {
        state->feeding = place && state->fed < place->size;
        if (state->feeding) {
            const uint8_t byte = kiln_device_memory(device, 0)->bytes[place->start + state->fed++];

            kiln_device_write_at(device, *next, DATA, byte << 4 | byte >> 4);
        } else {
            kiln_device_write_at(device, *next, CONTROL, STOP);
        }
    }
}

static void play(KilnVoice *voice, KilnSampleChannel *channel)
{
    KilnDevice *device = voice->device;
    State *state = device->state;
    int32_t value = 0;

    if (kiln_voice_take(voice, KILN_MACRO_DUTY, &value))
        kiln_device_set(device, DIVIDER, value & 3);
    if (kiln_voice_take(voice, KILN_MACRO_EX1, &value))
        kiln_device_set(device, HALF_CLOCK, value & 1);
    kiln_device_set(device, SIDES_OFF,
                    (channel->sides[0] ? 0 : KILN_SIDE_LEFT) |
                        (channel->sides[1] ? 0 : KILN_SIDE_RIGHT));
    if (!channel->starts && !channel->stops)
        return;
    kiln_device_write(device, CONTROL, STOP);
    state->feeding = channel->starts && kiln_sample_place(voice);
    state->fed = state->shared.voices->next = 0;
    state->owes = false;
    if (state->feeding)
        kiln_device_write(device, CONTROL, PLAY);
}

static void cut(KilnDevice *device, G_GNUC_UNUSED uint32_t voice)
{
    ((State *)device->state)->feeding = false;
    kiln_device_write(device, CONTROL, STOP);
}

static void effect(KilnVoice *voice, uint8_t code, uint8_t value)
{
    kiln_device_set(voice->device, code == SET_DIVIDER ? DIVIDER : HALF_CLOCK,
                    value & (code == SET_DIVIDER ? 3 : 1));
}

static void begin(KilnDevice *device)
{
    kiln_device_set(device, DIVIDER, 2);
}

/* At 0x94: the divider of 512, and an output of 12 bits. */
static void begin_vgm(KilnVgmPort *port)
{
    port->header[0x94] = 0x0A;
}

/* VGM has the clock itself in four registers. */
static void write_vgm(KilnVgmPort *port, uint16_t address, uint8_t value)
{
    if (address != HALF_CLOCK)
        kiln_vgm_register(port, address, value);
    for (uint16_t i = 0; address == HALF_CLOCK && i < 4; i++)
        kiln_vgm_register(port, HALF_CLOCK + i,
                          (uint8_t)((uint32_t)port->device->clock >> (value & 1) >> 8 * i));
}

static const KilnMemoryLayout layout = {
    .instrument_type = KILN_TYPE_MSM6258,
    .codec = KILN_CODEC_VOX,
    .size = 1 << 24,
    .looping = KILN_LOOPS_NEVER,
};
static const KilnMemoryPlan plan = { { &layout, 1 } };

static const double clocks[] = { 4000000, 4096000, 8000000, 8192000 };
static const KilnChoice clock_names[] = {
    { 0, "4 MHz" }, { 1, "4.096 MHz" }, { 2, "8 MHz (X68000)" }, { 3, "8.192 MHz" }, { 0 },
};
static const KilnField options[] = {
    KILN_CLOCK_CHOICE(KilnSampleOptions, clock_names),
    KILN_CUSTOM_CLOCK(KilnSampleOptions),
};

static const KilnSampleDriver driver = {
    { KILN_SAMPLE_DRIVER(KilnSampleOptions, State, clocks, plan), .effect = effect, .feed = feed },
    .setup = { .divider = 1, .gain = 1, .stereo = true },
    .traits = {
        .voice = { KILN_HAS_RELEASE | KILN_SLIDES_SPARE_MACROS, .max_volume = 8, .raw_bits = 1 },
        .type = KILN_TYPE_MSM6258,
        .quirks = KILN_HAS_BANKS | KILN_ONCE_NO_MACROS | KILN_NO_OFFSET,
        .scale = KILN_SCALE_UNITS,
        .pan = KILN_PAN_SWITCHES,
        .max_pan = 1,
    },
    .play = play,
    .begin = begin,
    .decode = decode,
    .cut = cut,
    .run = run,
};

static const KilnEffect effects[] = {
    KILN_CHIP_EFFECT(SET_DIVIDER, N_("Divide the clock by 1024, 768 or 512"), N_("mode")),
    KILN_CHIP_EFFECT(SET_CLOCK, N_("Halve the clock"), N_("on")),
};
static const KilnChannelGroup channels[] = { KILN_SAMPLE_CHANNELS(1, KILN_TYPE_MSM6258, 8) };

const KilnChipInfo kiln_chip_msm6258 = {
    0xAB,
    "OKI MSM6258",
    KILN_TABLE(channels),
    KILN_TABLE(effects),
    KILN_TABLE(options),
    &driver.base,
    "Recording.",
    &(const KilnVgmChip){ KILN_VGM_MSM6258, .begin = begin_vgm, .write = write_vgm },
};
