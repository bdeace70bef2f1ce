/* The order in which a tick's notes reach an OPN: keys off, pitches, keys on. */
#include "core/chip/opn/voices.h"

enum { EXTENDED = KILN_OPN_EXTENDED_CHANNEL, ALL_KEYS = 0xF0 };
enum { FASTEST_RELEASE = 0x0F };

static bool keyed(const KilnOpnPart *part, uint32_t events)
{
    return part->voice->events & events & (part->lent ? KILN_KEYED_OFF : UINT32_MAX);
}

static bool resets_hard(const KilnOpnPart *part)
{
    return part->hard_reset && keyed(part, KILN_KEYED_ON);
}

static void write_keys(const KilnOpnVoices *opn, uint32_t channel, uint32_t keys)
{
    kiln_device_write(opn->device, KILN_OPN_KEYS, (int32_t)(keys | (channel + channel / 3)));
}

typedef enum { BEFORE_NOTES, EXCEPT_HARD_RESETS, ALL_NOTES } Moment;

static void write_operator_keys(const KilnOpnVoices *opn, Moment moment)
{
    uint32_t keys = 0;

    for (const KilnOpnPart *part = &opn->parts[KILN_OPN_FIRST_OPERATOR];
         part < opn->parts + KILN_OPN_PARTS; part++) {
        const bool waits = moment == BEFORE_NOTES
                               ? keyed(part, KILN_KEYED_ON)
                               : moment == EXCEPT_HARD_RESETS && resets_hard(part);

        keys |= part->voice->active && !waits ? part->keys : 0;
    }
    /* The timer can only strike operators that are keyed off. */
    write_keys(opn, EXTENDED,
               opn->layout.timer && opn->layout.timer->active ? keys ^ ALL_KEYS : keys);
}

static void write_part_keys(const KilnOpnVoices *opn, const KilnOpnPart *part, Moment moment)
{
    if (kiln_opn_part_is_operator(part))
        write_operator_keys(opn, moment);
    else
        write_keys(opn, part->channel, moment == BEFORE_NOTES ? 0 : part->keys);
}

static void write_pitch(const KilnOpnVoices *opn, const KilnOpnPart *part)
{
    const uint32_t address = kiln_opn_part_is_operator(part)
                                 ? kiln_opn_operator_pitch((uint32_t)__builtin_ctz(part->ops))
                                 : kiln_opn_address(part->channel, KILN_OPN_PITCH);

    part->voice->scale.fixed_block = opn->patches[part->channel].fm.block;

    const int32_t wanted = kiln_voice_register(part->voice), pitch = CLAMP(wanted, 0, 0x3FFF);

    kiln_device_write(opn->device, address + KILN_OPN_PITCH_HIGH, pitch >> 8);
    kiln_device_write(opn->device, address, pitch);
}

static void begin_hard_reset(KilnOpnVoices *opn, const KilnOpnPart *part)
{
    for (uint32_t op = 0; op < KILN_OPERATORS; op++)
        if (part->ops >> op & 1)
            kiln_device_set(opn->device, kiln_opn_address(part->channel, KILN_OPN_RELEASE + 4 * op),
                            FASTEST_RELEASE);
    opn->patches[part->channel].changed = true;
}

static void play_timer(const KilnOpnVoices *opn)
{
    const KilnVoice *timer = opn->layout.timer;

    if (timer->events & KILN_PITCH_CHANGED) {
        const int32_t period = kiln_voice_register(timer), start = 1024 - CLAMP(period, 1, 1024);

        kiln_device_write(opn->device, KILN_OPN_TIMER_HIGH, start >> 2);
        kiln_device_write(opn->device, KILN_OPN_TIMER_LOW, start & 3);
    }
    if (timer->events & (KILN_KEYED_ON | KILN_KEYED_OFF)) {
        write_operator_keys(opn, EXCEPT_HARD_RESETS);
        kiln_device_write(opn->device, KILN_OPN_MODE,
                          timer->active ? KILN_OPN_MODE_CSM | KILN_OPN_TIMER_RUNS
                                        : KILN_OPN_MODE_EXTENDED);
    }
}

void kiln_opn_voices_play(KilnOpnVoices *opn)
{
    KilnOpnPart *parts[KILN_OPN_PARTS];
    size_t count = 0;

    for (KilnOpnPart *part = opn->parts; part < opn->parts + KILN_OPN_PARTS; part++)
        if (kiln_opn_part_plays(opn, part) && (part->voice->events || part->keys_changed))
            parts[count++] = part;

    for (size_t i = 0; i < count; i++) {
        if (keyed(parts[i], KILN_KEYED_ON | KILN_KEYED_OFF))
            write_part_keys(opn, parts[i], BEFORE_NOTES);
        if (resets_hard(parts[i]))
            begin_hard_reset(opn, parts[i]);
    }
    for (size_t i = 0; i < count; i++) {
        if (keyed(parts[i], KILN_PITCH_CHANGED))
            write_pitch(opn, parts[i]);
        if ((keyed(parts[i], KILN_KEYED_ON) || parts[i]->keys_changed) && !resets_hard(parts[i]))
            write_part_keys(opn, parts[i], EXCEPT_HARD_RESETS);
        parts[i]->keys_changed = false;
    }
    if (opn->layout.timer && opn->extended)
        play_timer(opn);
}

void kiln_opn_voices_finish(KilnOpnVoices *opn)
{
    uint32_t wait = opn->layout.hard_reset_samples;

    for (KilnOpnPart *part = opn->parts; part < opn->parts + KILN_OPN_PARTS; part++) {
        if (!part->hard_reset || !kiln_opn_part_plays(opn, part) || !resets_hard(part))
            continue;
        kiln_device_wait(opn->device, wait);
        wait = 0;
        kiln_opn_patch_write(&opn->patches[part->channel], opn->device, part->channel);
        write_part_keys(opn, part, ALL_NOTES);
    }
}
