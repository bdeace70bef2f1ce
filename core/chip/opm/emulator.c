#include "core/chip/opm/emulator.h"

#include <glib.h>

enum { PIECE = 128 };   /* samples at a time, few enough to stay in the cache */
enum { INTERVAL = 16 }; /* samples between steps of a glide, and readings of the noise's level */
enum { LAST_OP = KILN_FM_OPERATORS - 1, NOISE_ON = 0x80 };
enum { SEMITONE = 64, OCTAVE = 12 * SEMITONE };
enum { FIXED_HERTZ = 76800 }; /* as a step of a phase */

static bool is_opz(const KilnOpm *chip)
{
    return chip->model == KILN_YM2414;
}

/* In 64ths of a semitone from C sharp 0, with the coarse detune. Every 4th note code is a gap. */
static uint32_t pitch_of(const KilnOpm *chip, uint32_t channel, uint32_t op, int32_t bend)
{
    static const uint16_t coarse[] = { 0, 384, 500, 608 };
    const int32_t code = chip->registers[KILN_OPM_NOTE + channel] & 127;
    const int32_t bent =
        (code - code / 4) * SEMITONE + (chip->registers[KILN_OPM_FRACTION + channel] >> 2) + bend;

    return (uint32_t)MIN(MAX(bent, 0) +
                             coarse[chip->registers[KILN_OPM_SUSTAIN + 8 * op + channel] >> 6],
                         8 * OCTAVE - 1);
}

static uint32_t key_code(const KilnOpm *chip, uint32_t channel, uint32_t pitch)
{
    return is_opz(chip) ? chip->registers[KILN_OPM_NOTE + channel] >> 2 & 31U
                        : pitch / (OCTAVE / 4);
}

/* The chip has a frequency for each quarter of a semitone, and adds bits of a slope in between. */
static uint32_t frequency(uint32_t pitch)
{
    static const uint16_t quarters[] = {
        1299, 1318, 1337, 1356, 1376, 1396, 1416, 1437, 1458, 1479, 1501, 1523,
        1545, 1567, 1590, 1613, 1637, 1660, 1685, 1709, 1734, 1759, 1785, 1811,
        1837, 1864, 1891, 1918, 1946, 1975, 2003, 2032, 2062, 2092, 2122, 2153,
        2185, 2216, 2249, 2281, 2315, 2348, 2382, 2417, 2452, 2488, 2524, 2561,
    };
    static const uint8_t slopes[] = { 19, 19, 19, 20, 20, 20, 21, 20, 21, 21, 22, 22, 22,
                                      22, 23, 23, 23, 24, 24, 24, 25, 25, 26, 26, 26, 27,
                                      27, 28, 28, 28, 29, 30, 30, 30, 31, 31, 31 };
    /* The top of the octave is too steep for that, and its last quarters take 2 more at the end. */
    static const uint8_t steepest[] = { 0, 2, 4, 6, 7, 10, 11, 14, 16, 18, 20, 22, 23, 26, 27, 30 };
    const uint32_t quarter = pitch % OCTAVE / 16, rest = pitch % 16;
    uint32_t added = steepest[rest] + (quarter >= 42 && rest >= 12 ? 2U : 0);

    if (quarter < G_N_ELEMENTS(slopes)) {
        const uint32_t slope = slopes[quarter];

        added = ((rest & 8 ? slope : 0) + (rest & 4 ? slope / 2 : 0) + (rest & 2 ? slope / 4 : 0) +
                 (rest & 1 ? slope / 8 : 0)) /
                2;
    }
    return (quarters[quarter] + added) << pitch / OCTAVE >> 2;
}

/* Operators with the same coarse detune, as most are, have the same frequency and key code. */
static void update_steps(KilnOpm *chip, uint32_t channel)
{
    uint32_t coarse = UINT32_MAX, base = 0, code = 0;

    for (uint32_t op = 0; op < KILN_FM_OPERATORS; op++) {
        const uint8_t *registers = &chip->registers[8 * op + channel];
        const uint32_t setting = registers[KILN_OPM_MULTIPLE];
        /* In sixteenths; with a fixed pitch, in hertz at the usual clock. */
        const uint32_t multiple = (setting & 15 ? (setting & 15) << 4 : 8) |
                                  (chip->extras[KILN_OPM_MULTIPLE + 8 * op + channel] & 15U);

        if (coarse != registers[KILN_OPM_SUSTAIN] >> 6U) {
            const uint32_t pitch = pitch_of(chip, channel, op, chip->bends[channel]);

            coarse = registers[KILN_OPM_SUSTAIN] >> 6U;
            base = frequency(pitch);
            code = key_code(chip, channel, pitch);
        }
        if (is_opz(chip) && registers[KILN_OPM_ATTACK] & KILN_OPZ_FIXED)
            chip->engine.operators[op].step[channel] =
                (multiple << (setting >> 4 & 7)) * FIXED_HERTZ;
        else
            kiln_fm_set_step(&chip->engine, channel, op,
                             (base + (uint32_t)kiln_fm_detune(setting >> 4 & 7, code)) * multiple >>
                                 4);
    }
}

static int32_t total_level(const KilnOpm *chip, uint32_t at)
{
    return (chip->registers[KILN_OPM_TOTAL_LEVEL + at] & 127) * 8 * 256;
}

static void update_attenuation(KilnOpm *chip, uint32_t channel, uint32_t op)
{
    const uint32_t at = 8 * op + channel;

    kiln_fm_set_attenuation(&chip->engine, channel, op,
                            chip->levels[at] / 256 + (chip->registers[KILN_OPM_DECAY + at] & 0x80
                                                          ? chip->tremolos[channel]
                                                          : 0));
}

/* A level moves by a step of attenuation whenever its channel's time has run out. */
static void glide(KilnOpm *chip, uint32_t samples)
{
    for (uint32_t rest = chip->gliding; rest; rest &= rest - 1) {
        const uint32_t at = (uint32_t)__builtin_ctz(rest);
        const int32_t goal = total_level(chip, at), level = chip->levels[at];
        const int32_t reach = (int32_t)(MIN(samples, 1U << 20) * 256 /
                                        (chip->registers[KILN_OPZ_GLIDE_TIME + at % 8] + 1U));

        chip->levels[at] = CLAMP(goal, level - reach, level + reach);
        chip->gliding &= ~((uint32_t)(chip->levels[at] == goal) << at);
        update_attenuation(chip, at % 8, at / 8);
    }
}

static uint32_t unbent_code(const KilnOpm *chip, uint32_t channel, uint32_t op)
{
    return key_code(chip, channel, pitch_of(chip, channel, op, 0));
}

static void update_shape(KilnOpm *chip, uint32_t channel, uint32_t op)
{
    const uint8_t *registers = &chip->registers[8 * op + channel];
    const uint32_t code = unbent_code(chip, channel, op);
    const uint32_t extra = chip->extras[KILN_OPM_SUSTAIN + 8 * op + channel];
    KilnFmShape shape =
        kiln_fm_shape(registers[KILN_OPM_ATTACK], registers[KILN_OPM_DECAY],
                      registers[KILN_OPM_SUSTAIN], registers[KILN_OPM_RELEASE], code);

    if (extra & 7) {
        const KilnFmShape reverb = kiln_fm_shape(registers[KILN_OPM_ATTACK], 0, 0, extra & 7, code);

        shape.rates[KILN_FM_REVERB] =
            MIN(reverb.rates[KILN_FM_RELEASE], shape.rates[KILN_FM_RELEASE]);
    }
    chip->codes[8 * op + channel] = (uint8_t)code;
    shape.shift = (uint8_t)(extra >> 6);
    kiln_fm_set_shape(&chip->engine, channel, op, shape);
}

static void sway(KilnOpm *chip, uint32_t channel)
{
    /* In 32nds of the LFO's swing, which is two semitones. */
    static const uint8_t vibratos[] = { 0, 1, 2, 4, 8, 16, 64, 128 };
    const uint8_t depths[] = { chip->registers[KILN_OPM_DEPTHS + channel],
                               chip->extras[KILN_OPM_DEPTHS + channel] };
    int32_t bend = 0, tremolo = 0;

    for (size_t i = 0; i < G_N_ELEMENTS(depths); i++) {
        const int32_t swing = chip->lfos[i].vibrato * vibratos[depths[i] >> 4 & 7];

        /* The OPM keeps the sign apart, and so rounds toward zero. */
        bend += is_opz(chip) ? swing >> 5 : swing / 32;
        tremolo += depths[i] & 3 ? chip->lfos[i].tremolo << ((depths[i] & 3) - 1) : 0;
    }

    const bool bent = bend != chip->bends[channel], trembled = tremolo != chip->tremolos[channel];

    chip->bends[channel] = bend;
    chip->tremolos[channel] = tremolo;
    chip->swayed = (uint8_t)((chip->swayed & ~(1U << channel)) |
                             ((depths[0] | depths[1]) & 0x73 ? 1U << channel : 0));
    if (bent)
        update_steps(chip, channel);
    for (uint32_t op = 0; trembled && op < KILN_FM_OPERATORS; op++)
        update_attenuation(chip, channel, op);
}

/* Returns for how many samples the LFOs then stand. */
static uint32_t follow_lfos(KilnOpm *chip)
{
    uint32_t samples = UINT32_MAX;
    bool moved = false;

    for (KilnOpmLfo *lfo = chip->lfos; lfo <= chip->lfos + is_opz(chip); lfo++) {
        moved |= kiln_opm_lfo_read(lfo);
        samples = MIN(samples, kiln_opm_lfo_samples_to_step(lfo));
    }
    for (uint32_t channel = 0; moved && channel < KILN_OPM_CHANNELS; channel++)
        if (chip->swayed >> channel & 1)
            sway(chip, channel);
    return samples;
}

/* It takes the place of the last operator, whose envelope sets its level without the logarithm. */
static void add_noise(KilnOpm *chip, KilnInts *channels, uint32_t count)
{
    const uint32_t half_samples = 32 - (chip->registers[KILN_OPM_NOISE] & 31U);

    for (uint32_t i = 0; i < count; i++) {
        for (chip->noise_wait += 2; chip->noise_wait >= half_samples;
             chip->noise_wait -= half_samples)
            chip->noise = chip->noise >> 1 | ((chip->noise ^ chip->noise >> 3) & 1) << 16;
        channels[i][KILN_OPM_NOISE_CHANNEL] +=
            chip->noise & 1 ? chip->noise_level : -chip->noise_level;
    }
}

static void read_noise_level(KilnOpm *chip)
{
    const KilnFmOperator *op = &chip->engine.operators[LAST_OP];
    const int32_t total =
        op->level[KILN_OPM_NOISE_CHANNEL] + op->attenuation[KILN_OPM_NOISE_CHANNEL];

    chip->noise_level = 2 * MAX(KILN_FM_SILENT - total, 0);
}

static void find_sides(const KilnOpm *chip, KilnFmSink sink, KilnInts sides[2])
{
    for (uint32_t channel = 0; channel < KILN_OPM_CHANNELS; channel++) {
        uint32_t bits = chip->registers[KILN_OPM_WIRING + channel] >> 6;

        if (is_opz(chip))
            bits = chip->registers[KILN_OPM_FRACTION + channel] & 1 ? 3 : bits & 2 ? 2 : 1;
        if (sink.output->muted >> channel & 1)
            bits = 0;
        sides[0][channel] = -(int32_t)(bits & 1);
        sides[1][channel] = -(int32_t)(bits >> 1);
    }
}

static void pass(KilnOpm *chip, uint32_t samples)
{
    for (size_t i = 0; i < G_N_ELEMENTS(chip->lfos); i++)
        chip->lfos[i].position += (uint64_t)chip->lfos[i].speed * samples;
    chip->age += samples;
}

static void render(KilnOpm *chip, KilnFmSink sink, uint32_t count)
{
    const bool noisy = chip->registers[KILN_OPM_NOISE] & NOISE_ON;
    _Alignas(sizeof(KilnInts)) KilnInts channels[PIECE], sides[2];

    for (uint32_t done = 0, length; done < count; done += length) {
        const uint32_t steady = chip->swayed ? follow_lfos(chip) : UINT32_MAX;

        length = MIN(count - done,
                     MIN(steady, noisy || chip->gliding ? INTERVAL - chip->age % INTERVAL : PIECE));
        if (chip->age % INTERVAL == 0 && noisy)
            read_noise_level(chip);
        if (chip->age % INTERVAL == 0)
            glide(chip, INTERVAL);
        kiln_fm_render(&chip->engine, channels + done, length);
        if (noisy)
            add_noise(chip, channels + done, length);
        pass(chip, length);
    }
    find_sides(chip, sink, sides);
    for (uint32_t side = 0; side < 2; side++) {
        float *sums = kiln_resampler_input(sink.resampler, side) + chip->time;

        if (side == 1 && !kiln_any(sides[0] ^ sides[1])) {
            memcpy(sums, kiln_resampler_input(sink.resampler, 0) + chip->time,
                   count * sizeof *sums);
        } else {
            kiln_fm_mix(sums, channels, &sides[side], count, false);
            kiln_fm_clip(sums, count);
        }
    }
    chip->time += count;
}

static void run(KilnOpm *chip, KilnFmSink sink, uint32_t end)
{
    if (sink.output->skipping && chip->time < end) {
        kiln_fm_skip(&chip->engine, end - chip->time);
        glide(chip, end - chip->time);
        pass(chip, end - chip->time);
        chip->time = end;
    }
    while (chip->time < end)
        render(chip, sink, MIN(end - chip->time, (uint32_t)PIECE));
}

static void connect(KilnOpm *chip, uint32_t channel)
{
    const uint8_t wiring = chip->registers[KILN_OPM_WIRING + channel];

    kiln_fm_connect(&chip->engine, channel, wiring & 7, wiring >> 3 & 7);
    if (channel == KILN_OPM_NOISE_CHANNEL && chip->registers[KILN_OPM_NOISE] & NOISE_ON)
        chip->engine.operators[LAST_OP].carrier[channel] = 0;
}

static void set_keys(KilnOpm *chip, uint32_t channel, uint32_t keys)
{
    static const uint8_t bits[KILN_FM_OPERATORS] = { 1, 4, 2, 8 };

    for (uint32_t op = 0; op < KILN_FM_OPERATORS; op++)
        kiln_fm_key(&chip->engine, channel, op, keys & bits[op]);
}

static void write_common(KilnOpm *chip, uint32_t address, uint8_t value)
{
    const uint8_t *registers = chip->registers;
    const bool opz = is_opz(chip),
               held = registers[kiln_opm_test_register(chip)] & KILN_OPM_LFO_RESET;

    if (address == KILN_OPM_KEYS)
        set_keys(chip, value & 7, value >> 3);
    if (address == KILN_OPM_NOISE)
        connect(chip, KILN_OPM_NOISE_CHANNEL);
    if (address == KILN_OPM_LFO_DEPTH || address == KILN_OPZ_LFO_DEPTH) {
        KilnOpmLfo *lfo = &chip->lfos[address == KILN_OPZ_LFO_DEPTH];

        *(value & KILN_OPM_OF_VIBRATO ? &lfo->vibrato_depth : &lfo->tremolo_depth) = value & 127;
    }
    for (uint32_t i = 0; i < G_N_ELEMENTS(chip->lfos); i++) {
        const uint8_t speed = registers[i ? KILN_OPZ_LFO_SPEED : KILN_OPM_LFO_SPEED];

        chip->lfos[i].speed = held || (opz && !speed) ? 0 : kiln_opm_lfo_speed(speed);
        chip->lfos[i].wave = registers[KILN_OPM_LFO_WAVE] >> 2 * i & 3;
        if (held)
            chip->lfos[i].position = 0;
    }
}

static void write_channel(KilnOpm *chip, uint32_t group, uint32_t channel)
{
    if (group == KILN_OPM_WIRING) {
        connect(chip, channel);
    } else if (group == KILN_OPM_DEPTHS) {
        sway(chip, channel);
    } else {
        update_steps(chip, channel);
        for (uint32_t op = 0; op < KILN_FM_OPERATORS; op++)
            if (unbent_code(chip, channel, op) != chip->codes[8 * op + channel])
                update_shape(chip, channel, op);
    }
}

static void write_operator(KilnOpm *chip, uint32_t group, uint32_t channel, uint32_t op)
{
    enum { HALF = KILN_FM_HALVED, TWICE = HALF | KILN_FM_DOUBLED };
    static const uint8_t folds[] = { 0, HALF, TWICE, TWICE | KILN_FM_RECTIFIED };
    const uint32_t at = 8 * op + channel, wave = chip->extras[KILN_OPM_MULTIPLE + at] >> 4 & 7;

    if (chip->model != KILN_YM2151 && chip->registers[KILN_OPM_TOTAL_LEVEL + at] & KILN_OPZ_GLIDES)
        chip->gliding |= 1U << at;
    else
        chip->levels[at] = total_level(chip, at);
    update_attenuation(chip, channel, op);
    if (group == KILN_OPM_TOTAL_LEVEL)
        return;
    if (group != KILN_OPM_DECAY && group != KILN_OPM_RELEASE)
        update_steps(chip, channel);
    update_shape(chip, channel, op);
    if (group == KILN_OPM_MULTIPLE)
        kiln_fm_set_wave(&chip->engine.operators[op].waves, channel,
                         folds[wave / 2] | (wave % 2 ? KILN_FM_SQUARED : 0));
}

void kiln_opm_write(KilnOpm *chip, KilnFmSink sink, uint32_t time, uint16_t address, uint8_t value)
{
    address %= sizeof chip->registers;

    const uint32_t group = address & (address < KILN_OPM_MULTIPLE ? 0xF8U : 0xE0U);
    const uint32_t selector = group == KILN_OPM_SUSTAIN ? KILN_OPZ_REVERB
                              : group == KILN_OPM_MULTIPLE || group == KILN_OPM_DEPTHS ? 0x80
                                                                                       : 0;
    uint8_t *stored =
        is_opz(chip) && value & selector ? &chip->extras[address] : &chip->registers[address];

    if (*stored == value && address >= KILN_OPM_WIRING)
        return;
    run(chip, sink, time);
    *stored = value;
    if (address < KILN_OPM_WIRING)
        write_common(chip, address, value);
    else if (address < KILN_OPM_MULTIPLE)
        write_channel(chip, group, address % 8);
    else
        write_operator(chip, group, address % 8, address / 8 % 4);
}

void kiln_opm_reset(KilnOpm *chip, KilnOpmModel model)
{
    *chip = (KilnOpm){ .model = model, .noise = 1 };
    kiln_fm_reset(&chip->engine,
                  (KilnFmTraits){ 3, .family = is_opz(chip) ? KILN_FM_OPZ : KILN_FM_OPM });
    for (uint32_t channel = 0; channel < KILN_OPM_CHANNELS; channel++) {
        chip->registers[KILN_OPM_FRACTION + channel] = is_opz(chip);
        connect(chip, channel);
        update_steps(chip, channel);
        for (uint32_t op = 0; op < KILN_FM_OPERATORS; op++)
            update_shape(chip, channel, op);
    }
}

void kiln_opm_end_block(KilnOpm *chip, KilnFmSink sink, uint32_t clocks)
{
    run(chip, sink, clocks);
    chip->time = 0;
}
