#include "core/chip/opn/patch.h"

#include "core/chip/opn/core.h"

static const KilnFmSetter setters[] = { KILN_FM_OPN_SETTERS, KILN_FM_SETTER(0x55, SSG, BY_DIGIT) };
static const KilnFmParameters parameters = { { KILN_FM_OPN_MASKS, KILN_FM_MASK(SSG, 15) },
                                             .setters = KILN_TABLE(setters) };

void kiln_opn_patch_write(KilnOpnPatch *patch, KilnDevice *device, uint32_t channel)
{
    const KilnFm *fm = &patch->fm;

    if (!patch->changed)
        return;
    patch->changed = false;
    for (uint32_t i = 0; i < KILN_OPERATORS; i++) {
        const KilnOperator *op = &fm->operators[i];
        const uint32_t at = kiln_opn_address(channel, 4 * i);

        kiln_device_set(device, at + KILN_OPN_MULTIPLE,
                        kiln_fm_detune_bits(op->dt) << 4 | (op->mult & 15));
        kiln_device_set(device, at + KILN_OPN_TOTAL_LEVEL, patch->levels[i]);
        kiln_device_set(device, at + KILN_OPN_ATTACK, op->rs << 6 | (op->ar & 31));
        kiln_device_set(device, at + KILN_OPN_DECAY, op->am << 7 | (op->dr & 31));
        kiln_device_set(device, at + KILN_OPN_SUSTAIN, op->d2r & 31);
        kiln_device_set(device, at + KILN_OPN_RELEASE, op->sl << 4 | (op->rr & 15));
        kiln_device_set(device, at + KILN_OPN_SSG, op->ssg & 15);
    }
    kiln_device_set(device, kiln_opn_address(channel, KILN_OPN_ALGORITHM),
                    fm->feedback << 3 | (fm->algorithm & 7));
    if (!patch->plain)
        kiln_device_set(device, kiln_opn_address(channel, KILN_OPN_OUTPUT),
                        patch->sides << 6 | (fm->ams & 3) << 4 | (fm->fms & 7));
}

bool kiln_opn_patch_follows_volume(const KilnOpnPatch *patch, uint32_t op)
{
    const uint8_t kvs = patch->fm.operators[op].kvs;

    return kvs == 1 || (kvs == 2 && kiln_fm_algorithm_outputs(patch->fm.algorithm, op));
}

void kiln_opn_patch_set_level(KilnOpnPatch *patch, uint32_t op, const KilnVoice *voice, bool scaled)
{
    const KilnOperator *settings = &patch->fm.operators[op];
    int32_t level = scaled ? 127 - kiln_voice_scale(voice, 127 - settings->tl, voice->level & 127)
                           : settings->tl;

    if (!settings->enabled)
        level = 127;
    patch->changed |= level != patch->levels[op];
    patch->levels[op] = (uint8_t)level;
}

static uint32_t note_change(KilnOpnPatch *patch, KilnFmChange change)
{
    patch->changed |= change.ops != 0;
    return change.levels;
}

uint32_t kiln_opn_patch_take_macros(KilnOpnPatch *patch, const KilnVoice *voice, uint32_t ops)
{
    return note_change(patch, kiln_fm_take_macros(&patch->fm, &parameters, voice, ops));
}

uint32_t kiln_opn_patch_effect(KilnOpnPatch *patch, uint8_t code, uint8_t value)
{
    return note_change(patch, kiln_fm_apply_setter(&patch->fm, &parameters, true, code, value));
}
