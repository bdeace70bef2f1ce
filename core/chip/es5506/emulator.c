#include "core/chip/es5506/emulator.h"

enum { POLES = KILN_ES_POLES, FRACTION_BITS = KILN_ES_FRACTION_BITS, OPEN = 0xFFF0, SLOW_RAMP = 8 };

/* Of the filter's mode: the third pole takes K1, and the fourth is a low-pass too. */
enum { THIRD_BY_K1 = 1, ALL_LOW_PASS = 2 };

static void set_control(KilnReader *reader, uint32_t control)
{
    reader->base = (control >> KILN_ES_BANK_SHIFT & 3) * KILN_ES_BANK_SIZE;
    reader->backward = control & KILN_ES_BACKWARD;
    reader->repeat = !(control & KILN_ES_LOOPS) ? KILN_ONCE
                     : control & KILN_ES_TURNS  ? KILN_TO_AND_FRO
                                                : KILN_ROUND;
}

void kiln_es5506_decode(KilnDevice *device, uint32_t address, G_GNUC_UNUSED uint8_t value,
                        G_GNUC_UNUSED uint8_t before)
{
    KilnEs5506Chip *chip = device->state;

    if (address % 4 != 3 || address / 4 >= KILN_ES_LAST_VOICE)
        return;

    const uint32_t page = chip->shared.registers[4 * KILN_ES_PAGE + 3],
                   index = page % KILN_SAMPLE_VOICES;
    const uint32_t number = address / 4,
                   full = number ? number + (page & KILN_ES_HIGH_PAGE) : number;
    const uint32_t word = kiln_sample_get(device, address, -1, 4);
    KilnPcmVoice *voice = &chip->shared.voices[index];

    if (full < KILN_ES_LAST_VOICE)
        chip->voices[index].registers[full] =
            (int32_t)(word % (full == KILN_ES_STEP ? 1 << 17 : 1 << 16));
    voice->step =
        (uint32_t)chip->voices[index].registers[KILN_ES_STEP] * (KILN_PCM_ONE >> FRACTION_BITS);
    if (full == KILN_ES_CONTROL) {
        set_control(&voice->reader, word);
    } else if (full == KILN_ES_START) {
        voice->reader.loop_start = (int32_t)(word >> FRACTION_BITS);
    } else if (full == KILN_ES_END) {
        voice->reader.end = voice->reader.loop_end = (int32_t)(word >> FRACTION_BITS);
    } else if (full == KILN_ES_POSITION) {
        voice->reader.format = KILN_FRAMES_LOW_FIRST;
        voice->reader.position = (int32_t)(word >> FRACTION_BITS);
        kiln_sample_trigger(device, index, voice->reader);
        memset(chip->voices[index].poles, 0, sizeof chip->voices[index].poles);
    }
}

/* A 4-bit exponent above an 8-bit mantissa. */
static float gain_of(int32_t volume)
{
    return (float)((256 | (volume >> 4 & 255)) << (volume >> 12)) / (1 << 24);
}

static void filter(const int32_t *registers, float *poles, float *levels, uint32_t count)
{
    const int32_t mode = registers[KILN_ES_CONTROL] >> KILN_ES_FILTER_SHIFT & 3;
    const float k1 = (float)(registers[KILN_ES_K1] >> 4) / 4096,
                k2 = (float)(registers[KILN_ES_K2] >> 4) / 4096;
    const float k3 = mode & THIRD_BY_K1 ? k1 : k2, kept = (1 + k2) / 2;
    float a = poles[0], b = poles[1], c = poles[2], d = poles[3];

    if (mode & ALL_LOW_PASS && registers[KILN_ES_K1] >= OPEN && registers[KILN_ES_K2] >= OPEN) {
        for (size_t i = 0; i < POLES && count > 0; i++)
            poles[i] = levels[count - 1];
        return;
    }
    for (uint32_t i = 0; i < count; i++) {
        const float b_before = b, c_before = c;

        /* The least bit more keeps the poles out of the denormal numbers, which are slow. */
        a = a * (1 - k1) + (levels[i] + 1e-6F) * k1;
        b = b * (1 - k1) + a * k1;
        c = mode ? c * (1 - k3) + b * k3 : c * kept + (b - b_before + 1e-6F);
        d = mode & ALL_LOW_PASS ? d * (1 - k2) + c * k2 : d * kept + (c - c_before + 1e-6F);
        levels[i] = d;
    }
    memcpy(poles, (float[]){ a, b, c, d }, POLES * sizeof *poles);
}

/* Each ramp has its signed step in its second byte. Bit 0 slows those of the filter. */
static void ramp(int32_t *registers, uint64_t clock)
{
    static const uint8_t ramped[] = { KILN_ES_LEFT, KILN_ES_RIGHT, KILN_ES_K2, KILN_ES_K1 };

    for (size_t i = 0; i < G_N_ELEMENTS(ramped); i++) {
        const int32_t setting = registers[ramped[i] + 1],
                      moved = registers[ramped[i]] + (int8_t)(setting >> 8);

        if (!(setting & 1) || clock % SLOW_RAMP == 0)
            registers[ramped[i]] = CLAMP(moved, 0, 0xFFFF);
    }
    registers[KILN_ES_RAMP_COUNT]--;
}

static void mix_voice(KilnDevice *device, uint32_t index, KilnPcmSums *sums, uint32_t count)
{
    KilnEs5506Chip *chip = device->state;
    KilnPcmVoice *voice = &chip->shared.voices[index];
    int32_t *registers = chip->voices[index].registers;
    const bool running = voice->reader.playing && !(registers[KILN_ES_CONTROL] & KILN_ES_STOPPED);
    /* Only the first of its six pairs of outputs is heard. */
    const bool heard = sums && !(device->output.muted >> index & 1) &&
                       !(registers[KILN_ES_CONTROL] >> KILN_ES_OUTPUT_SHIFT & 7);
    const uint32_t ramping = MIN(count, (uint32_t)registers[KILN_ES_RAMP_COUNT] % 512);
    float levels[KILN_PCM_ROOM];
    uint32_t end = 0;

    if (running && heard)
        end = kiln_pcm_render(voice, kiln_sample_memory(device, 0), KILN_PCM_LINEAR, levels, count);
    else if (running)
        kiln_pcm_skip(voice, count);
    for (uint32_t i = 0; i < ramping; i++) {
        if (i < end) {
            filter(registers, chip->voices[index].poles, &levels[i], 1);
            sums->left[i] += levels[i] * gain_of(registers[KILN_ES_LEFT]);
            sums->right[i] += levels[i] * gain_of(registers[KILN_ES_RIGHT]);
            levels[i] = 0;
        }
        ramp(registers, chip->shared.elapsed + chip->shared.time + i);
    }
    if (end <= ramping)
        return;
    filter(registers, chip->voices[index].poles, levels + ramping, end - ramping);
    kiln_pcm_add(sums, levels, gain_of(registers[KILN_ES_LEFT]), gain_of(registers[KILN_ES_RIGHT]),
                 count);
}

void kiln_es5506_render(KilnDevice *device, KilnPcmSums *sums, uint32_t count)
{
    const uint32_t last =
        kiln_sample_state(device)->registers[4 * KILN_ES_LAST_VOICE + 3] % KILN_SAMPLE_VOICES;

    for (uint32_t i = 0; i <= last; i++)
        mix_voice(device, i, sums, count);
}
