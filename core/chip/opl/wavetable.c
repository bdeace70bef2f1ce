#include "core/chip/opl/wavetable.h"

#include <glib.h>

enum { FRAMES = 57, SAMPLES = 64, REAR = 0x10 };

/* 3 dB a step, roughly. */
static float mix_gain(const KilnOpl4 *chip, uint32_t address, uint32_t side)
{
    static const uint8_t sixteenths[] = { 16, 12, 8, 6, 4, 3, 2, 0 };

    return (float)sixteenths[chip->registers[address] >> 3 * side & 7] / 16;
}

static void mix_fm(KilnOpl4 *chip, KilnFmSink sink, uint32_t end)
{
    for (uint32_t side = 0; side < 2 && !sink.output->skipping; side++) {
        const float gain = mix_gain(chip, KILN_OPL4_FM_MIX, side);

        for (uint32_t time = chip->time; gain < 1 && time < end; time++)
            kiln_resampler_input(sink.resampler, side)[time] *= gain;
    }
    chip->time = end;
}

static void mix_slots(KilnOpl4 *chip, const KilnOpl4Board *board, KilnPcmSums *sums, uint32_t count)
{
    for (uint32_t i = 0; i < KILN_OPL4_SLOTS; i++) {
        const bool heard = !(board->muted >> i & 1) && !(chip->registers[KILN_OPL4_KEY + i] & REAR);

        kiln_slot_mix(&chip->slots[i], board->rom, chip->elapsed + chip->frame, heard ? sums : NULL,
                      count);
    }
}

static void run(KilnOpl4 *chip, const KilnOpl4Board *board, uint32_t time)
{
    const uint32_t end = (uint32_t)(((uint64_t)time * FRAMES + SAMPLES - 1 - chip->lead) / SAMPLES);
    KilnOutput output = *board->sink.output;
    KilnPcmSums sums;

    mix_fm(chip, board->sink, time);
    /* The same output, by the slots' clock and at their level. */
    output.origin += output.frames_per_clock * chip->lead / FRAMES;
    output.frames_per_clock = output.frames_per_clock * SAMPLES / FRAMES;
    for (uint32_t count; chip->frame < end; chip->frame += count) {
        count =
            output.skipping ? end - chip->frame : MIN(end - chip->frame, (uint32_t)KILN_PCM_PIECE);
        if (output.skipping) {
            mix_slots(chip, board, NULL, count);
            continue;
        }

        const float gains[] = { mix_gain(chip, KILN_OPL4_PCM_MIX, 0),
                                mix_gain(chip, KILN_OPL4_PCM_MIX, 1) };

        kiln_pcm_clear(&sums, count);
        mix_slots(chip, board, &sums, count);
        for (uint32_t i = 0; chip->registers[KILN_OPL4_PCM_MIX] && i < count; i++) {
            sums.left[i] *= gains[0];
            sums.right[i] *= gains[1];
        }
        kiln_pcm_output(&sums, 0, &output, &chip->level, chip->frame, count);
    }
}

static void load_tone(KilnOpl4 *chip, KilnRom rom, uint32_t index)
{
    static const KilnFrameFormat formats[4] = { KILN_FRAMES_SIGNED, KILN_FRAMES_12_BIT,
                                                KILN_FRAMES_HIGH_FIRST };
    const uint32_t tone = (chip->registers[KILN_OPL4_FNUM + index] & 1U) << 8 |
                          chip->registers[KILN_OPL4_TONE + index];
    const uint32_t base = (chip->registers[KILN_OPL4_MEMORY] >> 2 & 7U) * KILN_OPL4_HEADER_UNIT;
    const bool moved = base && tone >= KILN_OPL4_FIRST_RAM_TONE;

    kiln_slot_load(&chip->slots[index], rom,
                   moved ? base + (tone - KILN_OPL4_FIRST_RAM_TONE) * KILN_TONE_SIZE
                         : tone * KILN_TONE_SIZE,
                   formats);
}

void kiln_opl4_write(KilnOpl4 *chip, const KilnOpl4Board *board, uint32_t time, uint8_t address,
                     uint8_t value)
{
    run(chip, board, time);
    chip->registers[address] = value;
    if (address < KILN_OPL4_TONE || address >= KILN_OPL4_FM_MIX)
        return;

    const uint32_t index = (address - (uint32_t)KILN_OPL4_TONE) % KILN_OPL4_SLOTS,
                   row = address - index;
    const uint8_t *own = &chip->registers[index];
    KilnSlot *slot = &chip->slots[index];

    slot->pitch = (uint16_t)(own[KILN_OPL4_OCTAVE] >> 4 << 10 | (own[KILN_OPL4_OCTAVE] & 7) << 7 |
                             own[KILN_OPL4_FNUM] >> 1);
    slot->reverberates = own[KILN_OPL4_OCTAVE] & KILN_OPL4_REVERB;
    if (row == KILN_OPL4_TONE) {
        load_tone(chip, board->rom, index);
    } else if (row == KILN_OPL4_LEVEL) {
        kiln_slot_set_level(slot, value);
    } else if (row == KILN_OPL4_KEY) {
        slot->pan = value & 15;
        slot->damped = value & KILN_OPL4_DAMP;
        slot->lfo_held = value & KILN_OPL4_LFO_RESET;
        kiln_slot_set_key(slot, value & KILN_OPL4_KEY_DOWN);
    } else if (row >= KILN_OPL4_SETTINGS) {
        slot->settings[(row - KILN_OPL4_SETTINGS) / KILN_OPL4_SLOTS] = value;
    }
}

void kiln_opl4_end_block(KilnOpl4 *chip, const KilnOpl4Board *board, uint32_t clocks)
{
    run(chip, board, clocks);
    chip->lead += chip->frame * SAMPLES - clocks * FRAMES;
    chip->elapsed += chip->frame;
    chip->frame = chip->time = 0;
}
