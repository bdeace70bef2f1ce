#include "core/chip/opl/channel.h"

static KilnOplVoices *owner_of(const KilnFmPart *part)
{
    return part->voice->device->state;
}

/* `op` counts as the instrument stores them. */
static uint32_t operator_offset(const KilnFmPart *part, uint32_t op)
{
    const KilnOplVoices *opl = owner_of(part);
    const uint32_t index = part->voice->index, channel = channel_of(opl, index);
    const uint32_t number = part->interleaved ? kiln_operator_swap(op) : op;

    if (is_single(opl, index))
        return kiln_opl_operator_offset(channel, drum_of(opl, index) % 2);
    return kiln_opl_operator_offset(channel + number / 2 * 3, number % 2);
}

static bool resets_hard(const KilnFmPart *part)
{
    return part->hard_reset && part->voice->events & KILN_KEYED_ON &&
           drum_of(owner_of(part), part->voice->index) == NO_DRUM;
}

static void write_operators(const KilnFmPart *part)
{
    const uint32_t generation = owner_of(part)->chip.generation;
    KilnDevice *device = part->voice->device;

    for (uint32_t i = 0; part->ops >> i; i++) {
        const KilnOperator *op = &part->fm.operators[i];
        const uint32_t at = operator_offset(part, i);

        kiln_device_set(device, at + KILN_OPL_CHARACTER, kiln_opl_character(op));
        kiln_device_set(device, at + KILN_OPL_LEVEL, op->ksl << 6 | part->levels[i]);
        kiln_device_set(device, at + KILN_OPL_ATTACK, kiln_opl_attack_decay(op));
        if (!resets_hard(part))
            kiln_device_set(device, at + KILN_OPL_RELEASE, kiln_opl_sustain_release(op));
        if (generation > 1)
            kiln_device_set(device, at + KILN_OPL_WAVE, op->ws & (generation == 3 ? 7 : 3));
    }
}

void kiln_opl_part_write(KilnFmPart *part)
{
    const uint32_t at = kiln_opl_channel_offset(channel_of(owner_of(part), part->voice->index));
    const int32_t sides = (part->sides & KILN_SIDE_LEFT) << 3 | (part->sides & KILN_SIDE_RIGHT)
                                                                    << 5;

    if (part->changed)
        write_operators(part);
    for (uint32_t half = 0; part->rewired && half <= part->interleaved; half++)
        kiln_device_set(part->voice->device, KILN_OPL_WIRING + at + 3 * half,
                        sides | (part->fm.feedback & 7) << 1 | (part->fm.algorithm >> half & 1));
    part->changed = part->rewired = false;
}

/* The key shares its register with the block. */
static void write_key(KilnFmPart *part, bool on)
{
    const KilnOplVoices *opl = owner_of(part);
    const uint32_t index = part->voice->index;

    kiln_device_write(part->voice->device,
                      KILN_OPL_BLOCK + kiln_opl_channel_offset(channel_of(opl, index)),
                      opl->pitches[index] >> 8 | (on ? KILN_OPL_KEY : 0));
}

/* A key that is about to go on brings the block with it. */
static void write_pitch(KilnFmPart *part)
{
    KilnOplVoices *opl = owner_of(part);
    const KilnVoice *voice = part->voice;
    const int32_t fixed = opl->fixed[voice->index],
                  value = fixed ? fixed : kiln_voice_register(voice);
    const bool struck = voice->events & KILN_KEYED_ON,
               melodic = drum_of(opl, voice->index) == NO_DRUM;

    opl->pitches[voice->index] =
        (uint16_t)(voice->pitch.raw && !fixed
                       ? value & 0x1FFF
                       : kiln_opl_pack_pitch(&voice->scale, value, FNUM_BITS));
    kiln_device_write(voice->device,
                      KILN_OPL_FNUM + kiln_opl_channel_offset(channel_of(opl, voice->index)),
                      opl->pitches[voice->index]);
    if (!struck || resets_hard(part))
        write_key(part, voice->active && melodic && !struck);
}

static void write_release(KilnFmPart *part, bool fastest)
{
    for (uint32_t op = 0; part->ops >> op; op++)
        kiln_device_set(part->voice->device, operator_offset(part, op) + KILN_OPL_RELEASE,
                        fastest ? KILN_OPL_FASTEST_RELEASE
                                : kiln_opl_sustain_release(&part->fm.operators[op]));
}

static bool is_carrier(const KilnFmPart *part, uint32_t op)
{
    /* By algorithm, as the operators are stored. */
    static const uint8_t of_four[] = { 0x8, 0x9, 0xC, 0xB };

    if (part->interleaved)
        return of_four[part->fm.algorithm & 3] >> op & 1;
    return op == 1 || part->fm.algorithm & 1;
}

static const KilnFmSetter setters[] = {
    KILN_FM_OPL_SETTERS,
    KILN_FM_SETTER(0x2A, WS, BY_DIGIT),
    KILN_FM_SETTER(0x55, SUS, BY_DIGIT),
};

const KilnFmPartClass kiln_opl_part = {
    { { KILN_FM_OPL_MASKS, KILN_FM_MASK(SUS, 1), KILN_FM_MASK(WS, 7) },
      .setters = KILN_TABLE(setters) },
    .max_level = 63,
    .is_carrier = is_carrier,
    write_key,
    write_pitch,
    write_release,
    .hard_reset_clocks = 126,
};
