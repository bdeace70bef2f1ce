#include "core/chip/x1-010/emulator.h"

static void key_on(KilnDevice *device, uint32_t index)
{
    KilnX1Chip *state = device->state;
    const uint8_t *registers = &state->ram[(size_t)index * KILN_X1_VOICE_SIZE];
    const int32_t start = registers[KILN_X1_START] * KILN_X1_PAGE;

    state->envelope_phases[index] = 0;
    kiln_sample_trigger(
        device, index,
        registers[KILN_X1_CONTROL] & KILN_X1_PLAYS_WAVE
            ? kiln_reader_cycle(KILN_FRAMES_SIGNED, KILN_X1_STEPS)
            : (KilnReader){ KILN_FRAMES_SIGNED,
                            (uint32_t)(state->banks[start / KILN_X1_BANK_SIZE] * KILN_X1_BANK_SIZE +
                                       start % KILN_X1_BANK_SIZE),
                            0, (256 - registers[KILN_X1_END]) * KILN_X1_PAGE - start });
}

void kiln_x1_decode(KilnDevice *device, uint32_t address, uint8_t value,
                    G_GNUC_UNUSED uint8_t before)
{
    KilnX1Chip *state = device->state;
    const uint32_t index = address / KILN_X1_VOICE_SIZE;

    *(address < KILN_X1_RAM_SIZE ? &state->ram[address] : &state->banks[address % KILN_X1_SLOTS]) =
        value;
    if (index >= KILN_X1_VOICES || address % KILN_X1_VOICE_SIZE != KILN_X1_CONTROL)
        return;
    if (!(value & KILN_X1_KEY))
        state->shared.voices[index].reader.playing = false;
    else if (!state->shared.voices[index].reader.playing)
        key_on(device, index);
}

static void mix_wave(KilnDevice *device, uint32_t index, KilnPcmSums *sums, uint32_t count)
{
    KilnX1Chip *state = device->state;
    KilnPcmVoice *voice = &state->shared.voices[index];
    const uint8_t *registers = &state->ram[(size_t)index * KILN_X1_VOICE_SIZE];
    const uint8_t *envelope =
        &state->ram[(size_t)(registers[KILN_X1_ENVELOPE] % 32) * KILN_X1_STEPS];
    const uint32_t phase = state->envelope_phases[index], step = registers[KILN_X1_ENVELOPE_STEP];
    const uint32_t left = (KILN_X1_STEPS << KILN_X1_ENVELOPE_BITS) - phase;
    const bool ends =
        registers[KILN_X1_CONTROL] & KILN_X1_ONE_SHOT && (uint64_t)step * count >= left;
    float levels[KILN_PCM_ROOM];

    count = ends && step ? (left + step - 1) / step : count;
    if (sums)
        kiln_pcm_render(
            voice,
            (KilnRom){ &state->ram[KILN_X1_WAVES + registers[KILN_X1_WAVE] % 32 * KILN_X1_STEPS],
                       KILN_X1_STEPS },
            KILN_PCM_HELD, levels, count);
    else
        kiln_pcm_skip(voice, count);
    for (uint32_t i = 0; sums && i < count; i++) {
        const uint8_t sides =
            envelope[((phase + i * step) >> KILN_X1_ENVELOPE_BITS) % KILN_X1_STEPS];

        sums->left[i] += levels[i] * ((float)(sides >> 4) / 256);
        sums->right[i] += levels[i] * ((float)(sides & 15) / 256);
    }
    state->envelope_phases[index] =
        (phase + count * step) % (KILN_X1_STEPS << KILN_X1_ENVELOPE_BITS);
    voice->reader.playing = !ends;
}

void kiln_x1_render(KilnDevice *device, KilnPcmSums *sums, uint32_t count)
{
    KilnX1Chip *state = device->state;

    for (uint32_t i = 0; i < KILN_X1_VOICES; i++) {
        KilnPcmVoice *voice = &state->shared.voices[i];
        const uint8_t *registers = &state->ram[(size_t)i * KILN_X1_VOICE_SIZE];
        const bool wave = registers[KILN_X1_CONTROL] & KILN_X1_PLAYS_WAVE;
        KilnPcmSums *heard = device->output.muted >> i & 1 ? NULL : sums;

        if (!voice->reader.playing)
            continue;
        voice->step =
            (wave ? kiln_sample_get(device, i * KILN_X1_VOICE_SIZE + KILN_X1_STEP, 1, 2) << 6
                  : registers[KILN_X1_STEP] * 4096U) >>
            (registers[KILN_X1_CONTROL] & KILN_X1_HALF_SPEED ? 1 : 0);
        voice->left = (float)(registers[KILN_X1_LEVELS] >> 4) / 256;
        voice->right = (float)(registers[KILN_X1_LEVELS] & 15) / 256;
        if (wave)
            mix_wave(device, i, heard, count);
        else if (!sums)
            kiln_pcm_skip(voice, count);
        else
            kiln_pcm_mix(voice, kiln_sample_memory(device, 0), KILN_PCM_HELD, heard, count);
    }
    for (uint32_t i = 0; sums && !device->setup.stereo && i < count; i++)
        sums->left[i] = (sums->left[i] + sums->right[i]) / 2;
}
