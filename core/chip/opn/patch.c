#include "core/chip/opn/patch.h"

#include "core/chip/opn/core.h"

#define PARAMETER(member, mask)                                                                    \
    {                                                                                              \
        offsetof(KilnOperator, member), mask                                                       \
    }

/* By macro code. The OPN has no use for the others. */
static const struct {
    uint8_t offset, mask;
} parameters[] = {
    [KILN_OP_MACRO_AM] = PARAMETER(am, 1),    [KILN_OP_MACRO_AR] = PARAMETER(ar, 31),
    [KILN_OP_MACRO_DR] = PARAMETER(dr, 31),   [KILN_OP_MACRO_MULT] = PARAMETER(mult, 15),
    [KILN_OP_MACRO_RR] = PARAMETER(rr, 15),   [KILN_OP_MACRO_SL] = PARAMETER(sl, 15),
    [KILN_OP_MACRO_TL] = PARAMETER(tl, 255),  [KILN_OP_MACRO_DT2] = PARAMETER(dt2, 3),
    [KILN_OP_MACRO_RS] = PARAMETER(rs, 3),    [KILN_OP_MACRO_DT] = PARAMETER(dt, 7),
    [KILN_OP_MACRO_D2R] = PARAMETER(d2r, 31), [KILN_OP_MACRO_SSG] = PARAMETER(ssg, 15),
};

typedef enum {
    ONE_EACH,      /* four codes, one per operator */
    ALL_THEN_EACH, /* five, of which the first is for all */
    BY_DIGIT,      /* the value's high digit is the operator, or 0 for all */
    BY_DIGIT_ONLY, /* the same, but 0 does nothing */
} Addressing;

static const struct {
    uint8_t code;
    KilnOperatorMacroCode parameter;
    Addressing addressing;
} effects[] = {
    { 0x12, KILN_OP_MACRO_TL, ONE_EACH },       { 0x16, KILN_OP_MACRO_MULT, BY_DIGIT_ONLY },
    { 0x19, KILN_OP_MACRO_AR, ALL_THEN_EACH },  { 0x50, KILN_OP_MACRO_AM, BY_DIGIT },
    { 0x51, KILN_OP_MACRO_SL, BY_DIGIT },       { 0x52, KILN_OP_MACRO_RR, BY_DIGIT },
    { 0x53, KILN_OP_MACRO_DT, BY_DIGIT },       { 0x54, KILN_OP_MACRO_RS, BY_DIGIT },
    { 0x55, KILN_OP_MACRO_SSG, BY_DIGIT },      { 0x56, KILN_OP_MACRO_DR, ALL_THEN_EACH },
    { 0x5B, KILN_OP_MACRO_D2R, ALL_THEN_EACH },
};

static void set(KilnOpnPatch *patch, uint32_t op, uint32_t parameter, int32_t value)
{
    ((uint8_t *)&patch->fm.operators[op])[parameters[parameter].offset] =
        (uint8_t)(value & parameters[parameter].mask);
    patch->changed = true;
}

void kiln_opn_patch_write(KilnOpnPatch *patch, KilnDevice *device, uint32_t channel)
{
    /* Instruments count detune from -3 upward; the chip has a sign bit. */
    static const uint8_t detunes[] = { 7, 6, 5, 0, 1, 2, 3, 4 };
    const KilnFm *fm = &patch->fm;

    if (!patch->changed)
        return;
    patch->changed = false;
    for (uint32_t i = 0; i < KILN_OPERATORS; i++) {
        const KilnOperator *op = &fm->operators[i];
        const uint32_t at = kiln_opn_address(channel, 4 * i);

        kiln_device_set(device, at + KILN_OPN_MULTIPLE, detunes[op->dt & 7] << 4 | (op->mult & 15));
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

uint32_t kiln_opn_patch_take_macros(KilnOpnPatch *patch, const KilnVoice *voice, uint32_t ops)
{
    uint32_t levelled = 0;

    for (uint32_t i = 0; i < voice->macros.count; i++) {
        const uint32_t slot = voice->macros.slots[i], place = slot - KILN_COMMON_MACROS;
        const uint32_t op = place / KILN_OPERATOR_MACROS, parameter = place % KILN_OPERATOR_MACROS;
        int32_t value = 0;

        if (slot >= KILN_COMMON_MACROS && ops >> op & 1 && parameter < G_N_ELEMENTS(parameters) &&
            kiln_voice_take(voice, slot, &value)) {
            set(patch, op, parameter, value);
            levelled |= (uint32_t)(parameter == KILN_OP_MACRO_TL) << op;
        }
    }
    return levelled;
}

/* The operator, counting from 1, that an effect names; 0 for all, or more than 4 for none. */
static uint32_t addressed(Addressing addressing, uint32_t distance, uint32_t digit)
{
    if (addressing == ONE_EACH || addressing == ALL_THEN_EACH)
        return distance + (addressing == ONE_EACH);
    return distance > 0 || (addressing == BY_DIGIT_ONLY && digit == 0) ? UINT8_MAX : digit;
}

uint32_t kiln_opn_patch_effect(KilnOpnPatch *patch, uint8_t code, uint8_t value)
{
    size_t row = G_N_ELEMENTS(effects) - 1;

    while (row > 0 && effects[row].code > code)
        row--;

    const uint32_t number =
        addressed(effects[row].addressing, (uint8_t)(code - effects[row].code), value >> 4);
    const KilnOperatorMacroCode parameter = effects[row].parameter;

    if (number > KILN_OPERATORS)
        return 0;
    if (parameter == KILN_OP_MACRO_SSG)
        value ^= 8; /* 0 to 7 are the shapes, and 8 is off */
    if (parameter == KILN_OP_MACRO_DT && number == 0)
        value = 7; /* as in Furnace, whatever was written */

    const uint32_t ops = number ? 1U << kiln_operator_swap(number - 1) : KILN_ALL_OPERATORS;

    for (uint32_t op = 0; op < KILN_OPERATORS; op++)
        if (ops >> op & 1)
            set(patch, op, parameter, value);
    return parameter == KILN_OP_MACRO_TL ? ops : 0;
}
