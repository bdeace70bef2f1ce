/* FINS: an instrument as a series of features, each with a two-letter code and a length. */
#include "core/base/i18n.h"
#include "core/format/furnace/instrument.h"
#include "core/instrument/type.h"

#include <string.h>

enum { CODE_SIZE = 2, MACRO_HEADER_SIZE = 8, END_OF_MACROS = 255, VOLUME_IS_CUTOFF = 0x20 };

/* The features that hold macros, and the slots that they fill. */
typedef struct {
    const char *code;
    uint8_t first, count;
} MacroSet;

static const MacroSet macro_sets[] = {
    { "MA", 0, KILN_COMMON_MACROS },
    { "O1", KILN_OPERATOR_SLOT(0, 0), KILN_OPERATOR_MACROS },
    { "O2", KILN_OPERATOR_SLOT(1, 0), KILN_OPERATOR_MACROS },
    { "O3", KILN_OPERATOR_SLOT(2, 0), KILN_OPERATOR_MACROS },
    { "O4", KILN_OPERATOR_SLOT(3, 0), KILN_OPERATOR_MACROS },
};

/* The words that a macro's steps can be stored in, by the top two bits of its flags. */
static const struct {
    size_t bytes;
    int32_t min, max;
} words[] = { { 1, 0, UINT8_MAX },
              { 1, INT8_MIN, INT8_MAX },
              { 2, INT16_MIN, INT16_MAX },
              { 4, INT32_MIN, INT32_MAX } };

static const struct {
    const char *code;
    KilnAssetKind kind;
    size_t number_bytes;
} list_codes[] = {
    { "SL", KILN_ASSET_SAMPLE, 1 },
    { "WL", KILN_ASSET_WAVETABLE, 1 },
    { "LS", KILN_ASSET_SAMPLE, 2 },
    { "LW", KILN_ASSET_WAVETABLE, 2 },
};

static void read_macro(KilnReader *in, uint32_t version, size_t header_size, KilnMacro *macro)
{
    macro->length = kiln_read_u8(in);
    macro->loop = kiln_read_u8(in);
    macro->release = kiln_read_u8(in);
    macro->mode = kiln_read_u8(in);

    const uint8_t flags = kiln_read_u8(in), word = flags >> 6;

    kiln_fur_set_macro_flags(macro, flags);
    macro->output_units = version >= KILN_FUR_OUTPUT_UNITS && macro->kind != KILN_MACRO_SEQUENCE;
    macro->delay = kiln_read_u8(in);
    macro->speed = kiln_read_u8(in);
    kiln_read_bytes(in, header_size - MACRO_HEADER_SIZE);
    for (size_t i = 0; i < macro->length; i++)
        macro->values[i] =
            words[word].min < 0 ? kiln_read_signed(in, words[word].bytes) : kiln_read_u8(in);
}

static void read_macros(KilnReader *in, uint32_t version, size_t end, const MacroSet *set,
                        KilnFurDraft *draft)
{
    const uint32_t header_size = kiln_read_u16(in);
    KilnMacro unknown;

    if (header_size == 0)
        return;
    kiln_reader_check(in, _("the size of a macro's header"), header_size, MACRO_HEADER_SIZE,
                      UINT16_MAX);
    for (uint8_t code;
         !in->error && in->position < end && (code = kiln_read_u8(in)) != END_OF_MACROS;)
        read_macro(in, version, header_size,
                   code < set->count ? &draft->macros[set->first + code] : &unknown);
}

/* Reads a feature whose data runs from here to `end`. False if its code is unknown. */
static bool read_feature(KilnReader *in, uint32_t version, const char *code, size_t end,
                         KilnFurDraft *draft, KilnFurAssetList *lists)
{
    const KilnFeature *feature = kiln_feature_find(code);

    if (feature) {
        const uint8_t *data = in->data + in->position;

        if (!kiln_feature_unpack(feature, draft->instrument, (uint16_t)version, data,
                                 end - in->position))
            kiln_reader_fail(in, _("the feature %s is too short"), feature->code);
        else if (feature == kiln_feature(KILN_FEATURE_C64))
            draft->volume_is_cutoff = data[0] & VOLUME_IS_CUTOFF;
        return true;
    }
    if (memcmp(code, "NA", CODE_SIZE) == 0) {
        kiln_fur_read_text(in, &draft->instrument->name);
        return true;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(macro_sets); i++)
        if (memcmp(code, macro_sets[i].code, CODE_SIZE) == 0) {
            read_macros(in, version, end, &macro_sets[i], draft);
            return true;
        }
    for (size_t i = 0; i < G_N_ELEMENTS(list_codes); i++)
        if (memcmp(code, list_codes[i].code, CODE_SIZE) == 0) {
            const size_t bytes = list_codes[i].number_bytes;
            const uint32_t count = kiln_read_unsigned(in, bytes);
            const uint8_t *numbers = kiln_read_bytes(in, count * bytes);

            lists[list_codes[i].kind] =
                (KilnFurAssetList){ kiln_fur_read_offsets(in, count), numbers, bytes };
            return true;
        }
    return false;
}

KilnInstrument *kiln_fur_read_features(KilnReader *in, uint32_t version, size_t end,
                                       KilnFurAssetList *lists)
{
    KilnFurDraft *draft = kiln_fur_draft_new();
    g_autoptr(GByteArray) unknown = g_byte_array_new();

    draft->instrument->type = kiln_read_u16(in);
    while (in->position < end && !kiln_read_tag(in, "EN")) {
        const char *code = (const char *)kiln_read_bytes(in, CODE_SIZE);
        const size_t size = kiln_read_u16(in), start = in->position;

        /* A code of zeros is the padding that some transfers add. */
        if (!kiln_read_bytes(in, size) || (!code[0] && !code[1] && size == 0))
            break;
        kiln_reader_seek(in, start);
        if (!read_feature(in, version, code, start + size, draft, lists))
            kiln_put_bytes(unknown, code, CODE_SIZE + sizeof(uint16_t) + size);
        if (in->position > start + size)
            kiln_reader_fail(in, _("the feature %.2s is too short"), code);
        kiln_reader_seek(in, start + size);
    }
    draft->instrument->unknown_features = kiln_bytes_new(unknown->data, unknown->len);
    kiln_fur_upgrade_instrument(draft, version);
    return kiln_fur_draft_finish(draft);
}

static void write_macro(GByteArray *out, size_t code, const KilnMacro *macro)
{
    int32_t min = 0, max = 0;
    uint8_t word = 0;

    for (size_t i = 0; i < macro->length; i++) {
        min = MIN(min, macro->values[i]);
        max = MAX(max, macro->values[i]);
    }
    while (min < words[word].min || max > words[word].max)
        word++;

    const uint8_t header[MACRO_HEADER_SIZE] = {
        (uint8_t)code,  macro->length, macro->loop,
        macro->release, macro->mode,   (uint8_t)(kiln_fur_macro_flags(macro) | word << 6),
        macro->delay,   macro->speed,
    };

    kiln_put_bytes(out, header, sizeof header);
    for (size_t i = 0; i < macro->length; i++)
        kiln_put_number(out, words[word].bytes, macro->values[i]);
}

static void write_macros(GByteArray *out, const MacroSet *set, const KilnInstrument *instrument)
{
    const KilnMacro *const *macros = instrument->macros + set->first;
    size_t code = 0;

    while (code < set->count && !macros[code])
        code++;
    if (code == set->count)
        return;

    const KilnChunk chunk = kiln_begin_chunk(out, set->code, sizeof(uint16_t));

    kiln_put_u16(out, MACRO_HEADER_SIZE);
    for (; code < set->count; code++)
        if (macros[code])
            write_macro(out, code, macros[code]);
    kiln_put_u8(out, END_OF_MACROS);
    kiln_end_chunk(out, chunk);
}

static void write_feature(GByteArray *out, uint32_t version, const KilnFeature *feature,
                          const KilnInstrument *instrument, bool lone)
{
    const KilnChunk chunk = kiln_begin_chunk(out, feature->code, sizeof(uint16_t));

    kiln_feature_pack(feature, instrument, (uint16_t)version, lone, out);
    kiln_end_chunk(out, chunk);
}

/*
 * A table that is switched off has no place in its feature. So that it is there when it is switched
 * on again, the feature is first written with it on; readers let the second copy overrule that.
 */
static void write_dormant_tables(GByteArray *out, uint32_t version,
                                 const KilnInstrument *instrument, bool *written)
{
    for (KilnFeatureId id = 0; id < KILN_FEATURES; id++) {
        const KilnFeature *feature = kiln_feature(id);

        for (size_t i = 0; i < feature->parts.count; i++) {
            const KilnPart *part = &feature->parts.rows[i];

            if (kiln_part_is_on(part, instrument))
                continue;

            kiln_auto(const KilnInstrument) awake = KILN_REF(instrument);
            kiln_auto(KilnInstrument) blank = kiln_instrument_new(instrument->type);

            if (memcmp((const char *)instrument + part->offset, (char *)blank + part->offset,
                       (size_t)part->stride * part->capacity) == 0)
                continue;
            ((bool *)KILN_OWN(&awake))[part->switch_offset] = true;
            write_feature(out, version, feature, awake, false);
            written[id] = true;
        }
    }
}

/* Furnace writes these in pairs, and tools that read its files may count on that. */
static void pair(bool *written, KilnFeatureId first, KilnFeatureId second)
{
    written[first] = written[second] = written[first] || written[second];
}

void kiln_fur_write_features(GByteArray *out, uint32_t version, const KilnInstrument *instrument,
                             bool lone)
{
    bool written[KILN_FEATURES];

    kiln_put_u16(out, version);
    kiln_put_u16(out, instrument->type);
    if (*instrument->name) {
        const KilnChunk chunk = kiln_begin_chunk(out, "NA", sizeof(uint16_t));

        kiln_put_bytes(out, instrument->name, MIN(strlen(instrument->name), UINT16_MAX - 1));
        kiln_put_u8(out, 0);
        kiln_end_chunk(out, chunk);
    }
    for (KilnFeatureId id = 0; id < KILN_FEATURES; id++)
        written[id] = lone ? kiln_instrument_uses(instrument, id)
                           : !kiln_feature_is_default(kiln_feature(id), instrument);
    write_dormant_tables(out, version, instrument, written);
    if (!lone) {
        pair(written, KILN_FEATURE_FM, KILN_FEATURE_DRUMS);
        pair(written, KILN_FEATURE_SAMPLING, KILN_FEATURE_DPCM_MAP);
    }
    for (KilnFeatureId id = 0; id < KILN_FEATURES; id++)
        if (written[id])
            write_feature(out, version, kiln_feature(id), instrument, lone);
    for (size_t i = 0; i < G_N_ELEMENTS(macro_sets); i++)
        write_macros(out, &macro_sets[i], instrument);
    kiln_put_bytes(out, instrument->unknown_features,
                   kiln_value_size(instrument->unknown_features));
}
