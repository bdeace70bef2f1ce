#include "core/chip/fm/parameters.h"

/* An operator's members lie in the order of their macros' codes. */
G_STATIC_ASSERT(offsetof(KilnOperator, ksr) - offsetof(KilnOperator, am) == KILN_OP_MACRO_KSR);

static void set(KilnFm *fm, KilnFmChange *change, uint32_t op, uint32_t parameter, int32_t value)
{
    ((uint8_t *)&fm->operators[op])[offsetof(KilnOperator, am) + parameter] = (uint8_t)value;
    change->ops |= (uint16_t)(1U << op);
    change->levels |= (uint16_t)((parameter == KILN_OP_MACRO_TL) << op);
    change->parameters |= 1U << parameter;
}

KilnFmChange kiln_fm_take_macros(KilnFm *fm, const KilnFmParameters *parameters,
                                 const KilnVoice *voice, uint32_t ops)
{
    KilnFmChange change = { 0 };

    /* The slots are in order, so the operators' come last. */
    for (uint32_t i = voice->macros.count;
         i-- > 0 && voice->macros.slots[i] >= KILN_COMMON_MACROS;) {
        const uint32_t slot = voice->macros.slots[i], place = slot - KILN_COMMON_MACROS;
        int32_t value = 0;

        if (!kiln_voice_take(voice, slot, &value))
            continue;

        const uint32_t op = place / KILN_OPERATOR_MACROS, parameter = place % KILN_OPERATOR_MACROS;

        if (ops >> op & 1 && parameters->masks[parameter] &&
            !(parameters->without_macro >> parameter & 1))
            set(fm, &change, op, parameter, value & parameters->masks[parameter]);
    }
    return change;
}

/* The operator, counting from 1, that an effect names; 0 for all, or more than 4 for none. */
static uint32_t addressed(const KilnFmSetter *setter, uint8_t code, uint32_t digit)
{
    const KilnFmAddressing addressing = setter->addressing;
    const uint32_t distance = (uint8_t)(code - setter->code);

    if (addressing == KILN_ONE_EACH || addressing == KILN_ALL_THEN_EACH)
        return distance + (addressing == KILN_ONE_EACH);
    return distance > 0 || (addressing == KILN_BY_DIGIT_ONLY && digit == 0) ? UINT8_MAX : digit;
}

KilnFmChange kiln_fm_apply_setter(KilnFm *fm, const KilnFmParameters *parameters, bool interleaved,
                                  uint8_t code, uint8_t value)
{
    KilnFmChange change = { 0 };

    for (size_t row = 0; row < parameters->setters.count; row++) {
        const KilnFmSetter *setter = &parameters->setters.rows[row];
        const uint32_t number = addressed(setter, code, value >> 4), parameter = setter->parameter;

        if (number > KILN_OPERATORS)
            continue;
        if (parameter == KILN_OP_MACRO_SSG)
            value ^= 8; /* 0 to 7 are the shapes, and 8 is off */
        if (parameter == KILN_OP_MACRO_DT && number == 0)
            value = 7; /* as in Furnace, whatever was written */
        for (uint32_t op = 0; op < KILN_OPERATORS; op++)
            if (number == 0 || number - 1 == (interleaved ? kiln_operator_swap(op) : op))
                set(fm, &change, op, parameter, value & parameters->masks[parameter]);
        break;
    }
    return change;
}

bool kiln_fm_take_byte(const KilnVoice *voice, uint32_t slot, uint8_t *byte)
{
    int32_t value = *byte;
    const bool stepped = kiln_voice_take(voice, slot, &value);

    *byte = (uint8_t)value;
    return stepped;
}

uint8_t kiln_fm_mask_keys(uint8_t keys, uint8_t value)
{
    const uint32_t number = value >> 4;

    if (number < 1 || number > KILN_OPERATORS)
        return value & KILN_ALL_OPERATORS;

    const uint32_t bit = 1U << (number - 1);

    return (uint8_t)(value & 15 ? keys | bit : keys & ~bit);
}

bool kiln_fm_was_edited(const KilnVoice *voice, const KilnScore *before)
{
    const KilnInstrument *old = kiln_score_instrument(before, voice->instrument);
    const KilnInstrument *now = kiln_voice_instrument(voice);

    return voice->started_with == voice->instrument &&
           (KILN_PART_DIFFERS(old, now, fm) || KILN_PART_DIFFERS(old, now, esfm));
}

int32_t kiln_fm_detune_bits(uint8_t detune)
{
    static const uint8_t bits[] = { 7, 6, 5, 0, 1, 2, 3, 4 };

    return bits[detune & 7];
}
