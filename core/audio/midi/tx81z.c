#include "core/audio/midi/tx81z.h"

#include "core/base/error.h"
#include "core/base/i18n.h"

#include <string.h>

#define ADDITIONS_TAG "LM  8976AE"

/* A dump is the maker, the device, the format, two bytes of length, the data and a checksum. */
enum { YAMAHA = 0x43, DEVICES = 16, HEAD = 5 };
enum { VCED = 0x03, VMEM = 0x04, UNIVERSAL = 0x7E };
enum { VOICE = 93, PACKED_VOICE = 128, BANK = 32, TAG = sizeof ADDITIONS_TAG - 1 };
enum { NAME = 10, NAME_AT = 77, PACKED_NAME_AT = 57, LOUDEST = 99, RATIOS = 64 };

/* Where the first operator has a parameter, and how far on each next one has it. */
typedef struct {
    uint8_t at, stride, shift;
} Spot;

/* Its spot in a voice that is followed by its additions (ACED), and in a bank's packed voice. */
typedef struct {
    size_t member;
    uint8_t mask;
    Spot spots[2];
} Parameter;

#define OP(member) offsetof(KilnOperator, member)

/* `sl`, `tl` and `mult` hold the panel's numbers until convert() has run. */
static const Parameter operator_parameters[] = {
    { OP(ar), 31, { { 0, 13 }, { 0, 10 } } },
    { OP(dr), 31, { { 1, 13 }, { 1, 10 } } },
    { OP(d2r), 31, { { 2, 13 }, { 2, 10 } } },
    { OP(rr), 15, { { 3, 13 }, { 3, 10 } } },
    { OP(sl), 15, { { 4, 13 }, { 4, 10 } } },
    { OP(rs), 3, { { 6, 13 }, { 9, 10, 3 } } },
    { OP(am), 1, { { 8, 13 }, { 6, 10, 6 } } },
    { OP(tl), 127, { { 10, 13 }, { 7, 10 } } },
    { OP(mult), 63, { { 11, 13 }, { 8, 10 } } },
    { OP(dt), 7, { { 12, 13 }, { 9, 10 } } },
    { OP(egt), 1, { { VOICE, 5 }, { 73, 2, 3 } } },
    { OP(dvb), 15, { { VOICE + 2, 5 }, { 74, 2 } } },
    { OP(ws), 7, { { VOICE + 3, 5 }, { 74, 2, 4 } } },
    { OP(ksl), 3, { { VOICE + 4, 5 }, { 73, 2, 4 } } },
    { OP(dam), 7, { { VOICE + 20 }, { 81 } } },
};
static const Parameter fixed_range = { OP(dt), 7, { { VOICE + 1, 5 }, { 73, 2 } } };
static const Parameter voice_parameters[] = {
    { offsetof(KilnFm, algorithm), 7, { { 52 }, { 40 } } },
    { offsetof(KilnFm, feedback), 7, { { 53 }, { 40, 0, 3 } } },
    { offsetof(KilnFm, fms), 7, { { 60 }, { 45, 0, 4 } } },
    { offsetof(KilnFm, ams), 3, { { 61 }, { 45, 0, 2 } } },
};

static void take(void *record, const Parameter *parameter, const uint8_t *voice, bool packed,
                 size_t index)
{
    const Spot spot = parameter->spots[packed];

    ((uint8_t *)record)[parameter->member] =
        voice[spot.at + index * spot.stride] >> spot.shift & parameter->mask;
}

/* In 200ths, of a multiple times 4 plus a coarse detune. */
static uint32_t ratio_of(uint32_t pair)
{
    static const uint32_t detunes[] = { 100, 141, 157, 173 };

    return MAX(pair / 4 * 2, 1U) * detunes[pair % 4];
}

/* The panel numbers all those pairs from the lowest ratio to the highest. */
static uint32_t pair_numbered(uint32_t number)
{
    for (uint32_t pair = 0; pair < RATIOS - 1; pair++) {
        uint32_t lower = 0;

        for (uint32_t other = 0; other < RATIOS; other++)
            lower += ratio_of(other) < ratio_of(pair);
        if (lower == number)
            return pair;
    }
    return RATIOS - 1;
}

static void convert(KilnOperator *op)
{
    static const uint8_t quietest[] = { 127, 122, 118, 114, 110, 107, 104, 102, 100, 98,
                                        96,  94,  92,  90,  88,  86,  85,  84,  82,  81 };
    const uint32_t pair = op->egt ? op->mult & ~3U : pair_numbered(op->mult);

    op->sl = 15 - op->sl;
    op->tl = op->tl < sizeof quietest ? quietest[op->tl] : (uint8_t)MAX(LOUDEST - op->tl, 0);
    op->mult = (uint8_t)(pair / 4);
    op->dt2 = pair % 4;
}

/* The operators come in the order of the registers. */
static KilnInstrument *instrument_of(const uint8_t *voice, bool packed)
{
    KilnInstrument *instrument = kiln_instrument_new(KILN_TYPE_OPZ);
    char name[NAME + 1] = "";

    for (size_t i = 0; i < G_N_ELEMENTS(voice_parameters); i++)
        take(&instrument->fm, &voice_parameters[i], voice, packed, 0);
    for (size_t index = 0; index < KILN_OPERATORS; index++) {
        KilnOperator *op = &instrument->fm.operators[index];

        for (size_t i = 0; i < G_N_ELEMENTS(operator_parameters); i++)
            take(op, &operator_parameters[i], voice, packed, index);
        if (op->egt)
            take(op, &fixed_range, voice, packed, index);
        convert(op);
    }
    voice += packed ? PACKED_NAME_AT : NAME_AT;
    for (size_t i = 0; i < NAME; i++)
        name[i] = (char)(g_ascii_isprint(voice[i]) ? voice[i] : ' ');
    kiln_text_set(&instrument->name, g_strstrip(name));
    return instrument;
}

/* Of the data, or 0 for a message that is no voice dump. */
static size_t expected_size(const uint8_t *message, size_t size)
{
    if (size < HEAD || message[0] != YAMAHA || message[1] >= DEVICES)
        return 0;
    if (message[2] == UNIVERSAL && size >= HEAD + TAG &&
        memcmp(message + HEAD, ADDITIONS_TAG, TAG) == 0)
        return TAG + KILN_TX81Z_ADDITIONS;
    return message[2] == VCED ? VOICE : message[2] == VMEM ? BANK * PACKED_VOICE : 0;
}

const KilnInstrument *const *kiln_tx81z_read(KilnTx81z *self, const uint8_t *message, size_t size,
                                             GError **error)
{
    const size_t expected = expected_size(message, size);
    const KilnInstrument *const *voices = NULL;
    uint8_t single[VOICE + KILN_TX81Z_ADDITIONS];
    uint32_t sum = 0;

    if (expected == 0)
        return NULL;
    memcpy(single + VOICE, self->additions, sizeof self->additions);
    *self = (KilnTx81z){ 0 };
    for (size_t i = HEAD; i < size; i++)
        sum += message[i];
    if (size != HEAD + expected + 1 || (sum & 0x7F) != 0) {
        g_set_error_literal(
            error, KILN_ERROR, KILN_ERROR_DAMAGED,
            _("A TX81Z voice dump came with a wrong length or checksum. Send it again."));
    } else if (message[2] == UNIVERSAL) {
        memcpy(self->additions, message + HEAD + TAG, sizeof self->additions);
    } else if (message[2] == VCED) {
        memcpy(single, message + HEAD, VOICE);
        kiln_list_append((void *)&voices, instrument_of(single, false));
    } else {
        for (size_t i = 0; i < BANK; i++)
            kiln_list_append((void *)&voices,
                             instrument_of(message + HEAD + i * PACKED_VOICE, true));
    }
    return voices;
}
