#include "core/chip/amiga/emulator.h"

#include "core/dsp/hold.h"

#include <math.h>

enum { LINE_CLOCKS = 228, SHORTEST_PERIOD = 8 };

static uint32_t word_at(const KilnDevice *device, uint32_t address, uint32_t words)
{
    return kiln_sample_get(device, address + 2 * words - 1, -1, 2 * words);
}

static void reload(KilnDevice *device, uint32_t index)
{
    const uint32_t base = KILN_PAULA_FIRST_VOICE + index * KILN_PAULA_VOICE_SIZE,
                   words = word_at(device, base + KILN_PAULA_LENGTH, 1);
    KilnPaulaVoice *voice = &((KilnPaula *)device->state)->voices[index];

    voice->address = word_at(device, base + KILN_PAULA_LOCATION, 2) & ~1U;
    voice->words_left = words ? words : 1 << 16;
}

/* DMA brings one word a line. A voice that wants more plays the last one again. */
static bool may_fetch(KilnDevice *device, KilnPaulaVoice *voice, uint32_t time)
{
    const uint64_t line = (kiln_sample_state(device)->elapsed + time) / LINE_CLOCKS + 1,
                   before = voice->line;

    voice->line = line;
    return line != before;
}

static int8_t byte_at(const KilnPaula *state, KilnRom rom, uint32_t address)
{
    const KilnWave *wave = &state->waves[address / KILN_PAULA_WAVE_ROOM % KILN_PAULA_VOICES];

    return (int8_t)(address < KILN_PAULA_SILENCE
                        ? wave->levels[address % KILN_PAULA_WAVE_ROOM] ^ 0x80
                        : kiln_rom_byte(rom, address));
}

/* Bytes that lie within one wave or within the samples go a vector at a time, and a few too far. */
KILN_VECTOR_INLINE void read_bytes(const KilnPaula *state, KilnRom rom, uint32_t address,
                                   float *frames, uint32_t count)
{
    const bool wave = address < KILN_PAULA_SILENCE;
    const uint32_t step = address % KILN_PAULA_WAVE_ROOM;

    if (wave ? step + count > KILN_PAULA_WAVE_ROOM
             : (uint64_t)address + count + KILN_LANES > rom.size) {
        for (uint32_t i = 0; i < count; i++)
            frames[i] = byte_at(state, rom, address + i);
        return;
    }

    const uint8_t *at =
        wave ? &state->waves[address / KILN_PAULA_WAVE_ROOM].levels[step] : rom.bytes + address;

    for (size_t i = 0; i < count; i += KILN_LANES, at += KILN_LANES) {
        const KilnInts bytes = { at[0], at[1], at[2], at[3], at[4], at[5], at[6], at[7] };

        *(KilnFloats *)&frames[i] = kiln_to_floats((bytes ^ (wave ? 0 : 0x80)) - 0x80);
    }
}

/* The voice's next `count` bytes, the first of them at `time`. */
static KILN_VECTORISED void play_bytes(KilnDevice *device, uint32_t index, uint32_t time,
                                       uint32_t period, float *frames, uint32_t count)
{
    KilnPaula *state = device->state;
    KilnPaulaVoice *voice = &state->voices[index];
    const KilnRom rom = kiln_sample_memory(device, 0);
    const bool starves =
        2 * period < LINE_CLOCKS && !((const KilnAmigaOptions *)device->options)->unlimited;
    uint32_t i = voice->at_second;

    frames[0] = voice->word[1];
    voice->at_second ^= count % 2;
    for (uint32_t words; i < count; i += 2 * words) {
        words = starves ? 1 : MIN((count - i + 1) / 2, voice->words_left);
        if (starves && !may_fetch(device, voice, time + i * period)) {
            frames[i] = voice->word[0];
            frames[i + 1] = voice->word[1];
            continue;
        }
        read_bytes(state, rom, voice->address, frames + i, 2 * words);
        voice->word[0] = (int8_t)frames[i + 2 * words - 2];
        voice->word[1] = (int8_t)frames[i + 2 * words - 1];
        voice->address += 2 * words;
        voice->words_left -= words;
        if (voice->words_left == 0)
            reload(device, index);
    }
}

static uint8_t to_volume(uint32_t word)
{
    return (uint8_t)MIN(word & 127, (uint32_t)KILN_PAULA_MAX_VOLUME);
}

/* Voices 0 and 3 lean to the left. */
static void find_gains(const KilnDevice *device, uint32_t index, float gains[2])
{
    const int32_t separation = ((const KilnAmigaOptions *)device->options)->separation & 127;
    const int32_t lean = index % 3 == 0 ? separation : -separation;
    const int32_t volume = device->output.muted >> index & 1
                               ? 0
                               : ((const KilnPaula *)device->state)->voices[index].volume;

    gains[0] = (float)(volume * (127 + lean)) / 128;
    gains[1] = (float)(volume * (127 - lean)) / 128;
}

static void modulate(KilnPaula *state, uint32_t index)
{
    KilnPaulaVoice *voice = &state->voices[index];
    const uint32_t word = (uint32_t)((uint8_t)voice->word[0] << 8 | (uint8_t)voice->word[1]);
    const bool volume = state->attached >> index & 1,
               period = state->attached >> index & KILN_PAULA_ATTACH_PERIOD;

    voice->period_next = period && (!volume || !voice->period_next);
    if (index + 1 < KILN_PAULA_VOICES && voice->period_next)
        state->shared.voices[index + 1].period = word;
    else if (index + 1 < KILN_PAULA_VOICES)
        voice[1].volume = to_volume(word);
}

static bool is_running(const KilnPaula *state, uint32_t index)
{
    return state->dma & KILN_PAULA_DMA_MASTER && state->dma >> index & 1;
}

static bool modulates(const KilnPaula *state, uint32_t index)
{
    return state->attached >> index & (KILN_PAULA_ATTACH_PERIOD | 1);
}

static void run_voice(KilnDevice *device, const KilnOutput *output, uint32_t index, uint32_t from,
                      uint32_t until)
{
    KilnPaula *state = device->state;
    KilnPcmVoice *timer = &state->shared.voices[index];
    KilnPaulaVoice *voice = &state->voices[index];
    const uint32_t period = MAX(timer->period, (uint32_t)SHORTEST_PERIOD);
    float gains[2];

    find_gains(device, index, gains);
    kiln_output_set(output, &timer->level, from, (float)voice->held * gains[0],
                    (float)voice->held * gains[1]);
    if (!is_running(state, index))
        return;

    uint32_t time = timer->next;

    for (uint32_t left = kiln_timer_skip(&timer->next, period, until), count; left > 0;
         left -= count) {
        float frames[KILN_PCM_ROOM];

        count = MIN(left, (uint32_t)KILN_PCM_PIECE);
        play_bytes(device, index, time, period, frames, count);
        if (!modulates(state, index)) {
            kiln_output_hold(output, &timer->level, time, period, frames, frames,
                             (KilnLevel){ gains[0], gains[1] }, count);
            voice->held = voice->word[!voice->at_second];
        } else if (voice->at_second) {
            modulate(state, index);
        }
        time += count * period;
    }
}

/* Moves on by whole words, at no cost. */
static void skip_voice(KilnDevice *device, uint32_t index, uint32_t until)
{
    KilnPaula *state = device->state;
    KilnPcmVoice *timer = &state->shared.voices[index];
    KilnPaulaVoice *voice = &state->voices[index];
    const uint32_t shortest =
        ((const KilnAmigaOptions *)device->options)->unlimited ? 2 * SHORTEST_PERIOD : LINE_CLOCKS;
    uint32_t words = kiln_timer_skip(&timer->next, MAX(2 * timer->period, shortest), until);

    if (words >= voice->words_left) {
        words -= voice->words_left;
        reload(device, index);
        words %= voice->words_left;
    }
    voice->address += 2 * words;
    voice->words_left -= words;
}

/* Voices run side by side only as far as the next word of one that modulates. */
void kiln_paula_run(KilnDevice *device, uint32_t from, uint32_t until)
{
    KilnPaula *state = device->state;
    KilnOutput output = device->output;

    output.mixer = &state->unfiltered;
    for (uint32_t i = 0; output.skipping && i < KILN_PAULA_VOICES; i++)
        if (is_running(state, i))
            skip_voice(device, i, until);
    while (from < until && !output.skipping) {
        uint32_t end = until;

        for (uint32_t i = 0; i < KILN_PAULA_VOICES; i++)
            if (modulates(state, i) && is_running(state, i))
                end = MIN(end, MAX(state->shared.voices[i].next, from) + 1);
        for (uint32_t i = KILN_PAULA_VOICES; i-- > 0;)
            run_voice(device, &output, i, from, end);
        from = end;
    }
}

/* Two like poles. Filtering the changes of level is the same as filtering the level. */
void kiln_paula_mix(KilnDevice *device, uint32_t frames)
{
    /* Furnace's corners in hertz: by the model, without and with the LED's filter. */
    static const double corners[2][2] = { { 18000, 8000 }, { 44100, 12000 } };
    KilnPaula *state = device->state;
    KilnMixer *mixer = device->output.mixer;
    const double corner = corners[((const KilnAmigaOptions *)device->options)->model != 0]
                                 [state->shared.registers[KILN_PAULA_LED + 1] != 0];
    const float kept = (float)pow(1 - sin(G_PI / 2 * corner / 44100), 44100.0 / mixer->rate);
    float filtered[2 * KILN_BLOCK_FRAMES];

    kiln_mixer_filter(&state->unfiltered,
                      (KilnPoleSettings){ { kept, kept }, (1 - kept) * (1 - kept) }, filtered,
                      frames);
    kiln_mixer_add_steps(mixer, filtered, frames);
}

static uint32_t set_or_clear(uint32_t bits, uint32_t word)
{
    return word & KILN_PAULA_SETS ? bits | word : bits & ~word;
}

void kiln_paula_decode(KilnDevice *device, uint32_t address, G_GNUC_UNUSED uint8_t value,
                       G_GNUC_UNUSED uint8_t before)
{
    KilnPaula *state = device->state;

    if (address % 2 == 0 || address >= KILN_REGISTERS)
        return;

    const uint32_t word = word_at(device, --address, 1);

    for (uint32_t i = 0; i < KILN_PAULA_VOICES; i++) {
        if (address == KILN_PAULA_FIRST_VOICE + i * KILN_PAULA_VOICE_SIZE + KILN_PAULA_PERIOD)
            state->shared.voices[i].period = word;
        if (address == KILN_PAULA_FIRST_VOICE + i * KILN_PAULA_VOICE_SIZE + KILN_PAULA_LEVEL)
            state->voices[i].volume = to_volume(word);
        if (address == KILN_PAULA_DMA && !is_running(state, i)) {
            reload(device, i);
            state->voices[i].at_second = false;
            state->shared.voices[i].next = state->shared.time;
        }
    }
    if (address == KILN_PAULA_DMA)
        state->dma = set_or_clear(state->dma, word);
    if (address == KILN_PAULA_ATTACH)
        state->attached = set_or_clear(state->attached, word);
}
