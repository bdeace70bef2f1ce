#include "core/chip/qsound/emulator.h"

#include "core/dsp/bits.h"

enum { PCM_VOICES = KILN_QSOUND_PCM_VOICES, ROW = KILN_QSOUND_ROW, PAST = KILN_QSOUND_PAST };
enum { ONE = 1 << 14, FIRST_TAP_DELAY = 3 };

/* The chip's pan law in thousandths, for the left side, from the leftmost position. */
static const struct {
    uint16_t dry, wet, plain;
} pans[KILN_QSOUND_POSITIONS + 1] = {
    { 1000, 0, 1000 },  { 1000, 100, 997 }, { 1000, 120, 992 }, { 1000, 150, 985 },
    { 1000, 180, 975 }, { 1000, 210, 963 }, { 1000, 250, 948 }, { 1000, 285, 931 },
    { 1000, 300, 911 }, { 1000, 312, 890 }, { 1000, 335, 866 }, { 1000, 375, 840 },
    { 1000, 460, 812 }, { 1000, 539, 782 }, { 1000, 570, 750 }, { 1000, 600, 716 },
    { 1000, 625, 716 }, { 900, 630, 680 },  { 800, 640, 643 },  { 710, 645, 604 },
    { 640, 650, 563 },  { 560, 720, 521 },  { 520, 750, 478 },  { 440, 750, 434 },
    { 380, 765, 388 },  { 319, 772, 342 },  { 280, 780, 295 },  { 230, 783, 247 },
    { 200, 790, 198 },  { 165, 800, 149 },  { 130, 819, 100 },  { 110, 860, 50 },
    { 0, 1000, 0 },
};

/* The response of the two sides' filters to an impulse, in 1/ONE. */
static const int16_t response[][2] = {
    { -74, -2 },    { -15, -15 },   { 39, -6 },     { 46, 52 },     { 30, 92 },    { 29, 54 },
    { 41, -3 },     { 40, 12 },     { 30, 69 },     { 29, 66 },     { 25, 7 },     { -12, -8 },
    { -69, 29 },    { -92, 14 },    { -60, -84 },   { -19, -151 },  { -21, -120 }, { -53, -71 },
    { -63, -71 },   { -27, -60 },   { 23, 14 },     { 46, 77 },     { 36, 63 },    { 20, 38 },
    { 31, 68 },     { 71, 84 },     { 110, 41 },    { 127, 53 },    { 129, 185 },  { 118, 257 },
    { 71, 82 },     { -22, -189 },  { -113, -258 }, { -147, -136 }, { -149, -99 }, { -171, -195 },
    { -192, -186 }, { -151, -21 },  { -82, 35 },    { -78, -90 },   { -95, -80 },  { 35, 189 },
    { 285, 314 },   { 347, 79 },    { 97, 132 },    { 0, 1328 },    { 658, 4928 }, { 1905, 2683 },
    { 5377, 2283 }, { 2483, 857 },  { 1340, 6 },    { 432, 127 },   { 280, 496 },  { 495, 485 },
    { 495, 223 },   { 224, 78 },    { 2, 58 },      { -39, -45 },   { -66, -234 }, { -203, -325 },
    { -344, -256 }, { -333, -131 }, { -176, -39 },  { -2, 24 },     { 83, 62 },    { 59, 58 },
    { -23, 29 },    { -78, 25 },    { -48, 50 },    { 41, 67 },     { 118, 69 },   { 150, 87 },
    { 160, 113 },   { 154, 94 },    { 100, 18 },    { -5, -57 },    { -89, -77 },  { -87, -64 },
    { -28, -70 },   { 6, -93 },     { -7, -92 },    { -20, -54 },   { -14, -14 },  { -29, 2 },
    { -86, 10 },    { -123, 29 },   { -76, 47 },    { 24, 42 },     { 85, 23 },
};

static const uint32_t dry_delays[2] = { 46, 48 };

static uint32_t word(const KilnDevice *device, uint32_t number)
{
    return kiln_sample_get(device, 2 * number + 1, -1, 2);
}

static float share(const KilnDevice *device, uint32_t number)
{
    return (float)(int16_t)word(device, number) / ONE;
}

static uint32_t bank_start(const KilnDevice *device, uint32_t number)
{
    return word(device, number) % KILN_QSOUND_SIGN * KILN_QSOUND_BANK_SIZE;
}

void kiln_qsound_decode(KilnDevice *device, uint32_t address, uint8_t value,
                        G_GNUC_UNUSED uint8_t before)
{
    KilnQSound *chip = device->state;
    const uint32_t number = address / 2, index = number / ROW,
                   coded = number - KILN_QSOUND_ADPCM_KEYS;

    if (address % 2 == 1 && coded < KILN_QSOUND_ADPCM_VOICES && value) {
        chip->coded[coded].adpcm = (KilnAdpcm){ 0 };
        chip->coded[coded].nibble = 2 * word(device, KILN_QSOUND_ADPCM_START + 4 * coded);
        chip->coded[coded].level = (int16_t)word(device, KILN_QSOUND_ADPCM_LEVEL + 4 * coded);
    }
    if (address % 2 == 0 || index >= PCM_VOICES)
        return;

    KilnPcmVoice *voice = &chip->shared.voices[index];

    if (number % ROW == KILN_QSOUND_ADDRESS)
        kiln_sample_trigger(device, index,
                            (KilnReader){ KILN_FRAMES_SIGNED,
                                          bank_start(device, kiln_qsound_bank_register(index)),
                                          (int32_t)word(device, number) ^ KILN_QSOUND_SIGN,
                                          .repeat = KILN_ROUND, .flip = KILN_QSOUND_SIGN });
    voice->reader.end = voice->reader.loop_end =
        (int32_t)word(device, index * ROW + KILN_QSOUND_END) ^ KILN_QSOUND_SIGN;
    voice->reader.loop_start =
        voice->reader.end - (int32_t)word(device, index * ROW + KILN_QSOUND_LOOP_LENGTH);
    voice->step = word(device, index * ROW + KILN_QSOUND_STEP) << 4;
}

/*
 * The three take turns, so each has a third of the rate. The program scales the decoder's own level
 * by the volume, which makes it leak. `levels` may be NULL. False if it is silent.
 */
static bool render_coded(KilnDevice *device, uint32_t index, float *levels, uint32_t count)
{
    KilnQSound *chip = device->state;
    const KilnRom rom = kiln_sample_memory(device, 1);
    const uint32_t bank = bank_start(device, KILN_QSOUND_ADPCM_BANK + 4 * index);
    const uint32_t end = 2 * word(device, KILN_QSOUND_ADPCM_END + 4 * index);
    const uint64_t clock = chip->shared.elapsed + chip->shared.time;
    __auto_type voice = &chip->coded[index];

    if (voice->level == 0)
        return false;
    for (uint32_t i = 0; i < count && (levels || voice->level != 0); i++) {
        if ((clock + i) % KILN_QSOUND_ADPCM_VOICES == index) {
            const uint8_t byte = kiln_rom_byte(rom, bank + voice->nibble / 2);

            voice->level = voice->nibble == end ? 0 : voice->level;
            voice->adpcm.level =
                kiln_qsound_step(&voice->adpcm, kiln_nibble(&byte, voice->nibble % 2)) *
                    voice->level >>
                16;
            voice->nibble = (voice->nibble + 1) % (2 * KILN_QSOUND_BANK_SIZE);
        }
        if (levels)
            levels[i] = (float)voice->adpcm.level;
    }
    if (levels)
        kiln_pcm_fill(levels, count, KILN_LANES, 0);
    return true;
}

typedef struct {
    KilnPcmSums dry, wet, sent; /* only the left of the last */
} Buses;

static void place(const KilnDevice *device, uint32_t index, const float *levels, float level,
                  Buses *buses, uint32_t count)
{
    const uint32_t pan = word(device, KILN_QSOUND_PANS + index);
    const bool plain = pan >= KILN_QSOUND_PLAIN;
    const uint32_t left = pan - (plain ? KILN_QSOUND_PLAIN : KILN_QSOUND_SURROUND);
    const uint32_t right = KILN_QSOUND_POSITIONS - left;
    const float gain = level / 1000,
                send = index < PCM_VOICES ? share(device, KILN_QSOUND_SENDS + index) : 0;

    if (send != 0)
        kiln_pcm_add(&buses->sent, levels, level * send, 0, count);
    if (left > KILN_QSOUND_POSITIONS)
        return;
    kiln_pcm_add(&buses->dry, levels, gain * (float)(plain ? pans[left].plain : pans[left].dry),
                 gain * (float)(plain ? pans[right].plain : pans[right].dry), count);
    if (!plain)
        kiln_pcm_add(&buses->wet, levels, gain * (float)pans[left].wet,
                     gain * (float)pans[right].wet, count);
}

/* It comes out dry on the left and filtered on the right. */
static void add_echo(KilnDevice *device, Buses *buses, uint32_t count)
{
    KilnQSound *chip = device->state;
    const int32_t length = (int16_t)word(device, KILN_QSOUND_ECHO_END) - KILN_QSOUND_ECHO_START;
    const float feedback = share(device, KILN_QSOUND_FEEDBACK);

    for (uint32_t i = 0; i < count; i++) {
        int16_t *cell = &chip->echo[chip->echo_at];
        const float echo = (float)(*cell + chip->last_echo) / 2;

        chip->last_echo = *cell;
        *cell = (int16_t)kiln_sign_extend((int32_t)(buses->sent.left[i] + echo * feedback), 16);
        chip->echo_at = (int32_t)chip->echo_at + 1 < MIN(length, KILN_QSOUND_ECHO_FRAMES)
                            ? chip->echo_at + 1
                            : 0;
        buses->dry.left[i] += echo;
        buses->wet.right[i] += echo;
    }
}

/* Puts the past before a bus, and keeps the new past. */
KILN_VECTOR_INLINE void recall(float *line, float *past, const float *bus, uint32_t count)
{
    memcpy(line, past, PAST * sizeof *line);
    for (uint32_t i = 0; i < count; i += KILN_LANES)
        *(KilnFloats *)&line[PAST + i] =
            kiln_to_floats(kiln_pcm_clip(*(const KilnFloats *)&bus[i]));
    memcpy(past, line + count, PAST * sizeof *line);
}

KILN_VECTORISED static void mix_side(KilnQSound *chip, size_t side, const float *dry_bus,
                                     const float *wet_bus, float *out, uint32_t count)
{
    float dry[PAST + KILN_PCM_ROOM], wet[PAST + KILN_PCM_ROOM];

    recall(dry, chip->dry[side], dry_bus, count);
    recall(wet, chip->wet[side], wet_bus, count);
    memcpy(out, dry + PAST - dry_delays[side], count * sizeof *out);
    for (size_t tap = 0; tap < G_N_ELEMENTS(response); tap++) {
        const float weight = (float)response[tap][side] / ONE,
                    *delayed = wet + PAST - FIRST_TAP_DELAY - tap;

        for (uint32_t i = 0; i < count; i += KILN_LANES)
            *(KilnFloats *)&out[i] -= *(const KilnFloats *)&delayed[i] * weight;
    }
}

void kiln_qsound_render(KilnDevice *device, KilnPcmSums *sums, uint32_t count)
{
    KilnQSound *chip = device->state;
    const KilnRom rom = kiln_sample_memory(device, 1);
    float levels[KILN_PCM_ROOM];
    Buses buses;

    if (!sums) {
        for (uint32_t i = 0; i < PCM_VOICES; i++)
            kiln_pcm_skip(&chip->shared.voices[i], count);
        for (uint32_t i = 0; i < KILN_QSOUND_ADPCM_VOICES; i++)
            render_coded(device, i, NULL, count);
        return;
    }
    kiln_pcm_clear(&buses.dry, count);
    kiln_pcm_clear(&buses.wet, count);
    kiln_pcm_clear(&buses.sent, count);
    for (uint32_t i = 0; i < KILN_QSOUND_VOICES; i++) {
        const float level = i < PCM_VOICES ? share(device, i * ROW + KILN_QSOUND_LEVEL) : 1;
        const bool heard = level != 0 && !(device->output.muted >> i & 1);

        if (i < PCM_VOICES && !heard)
            kiln_pcm_mix(&chip->shared.voices[i], rom, KILN_PCM_HELD, NULL, count);
        else if (i < PCM_VOICES ? kiln_pcm_render(&chip->shared.voices[i], rom, KILN_PCM_HELD,
                                                  levels, count) > 0
                                : render_coded(device, i - PCM_VOICES, levels, count) && heard)
            place(device, i, levels, level, &buses, count);
    }
    add_echo(device, &buses, count);
    mix_side(chip, 0, buses.dry.left, buses.wet.left, sums->left, count);
    mix_side(chip, 1, buses.dry.right, buses.wet.right, sums->right, count);
}
