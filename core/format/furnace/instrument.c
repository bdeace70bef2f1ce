/* An instrument's block in a song, and the draft through which readers and writers pass it. */
#include "core/format/furnace/instrument.h"

#include "core/instrument/feature-table.h"

#include <string.h>

KilnFurDraft *kiln_fur_draft_new(void)
{
    KilnFurDraft *draft = g_new0(KilnFurDraft, 1);
    kiln_auto(const KilnMacro) empty = kiln_macro_new();

    draft->instrument = kiln_instrument_new(0);
    for (size_t slot = 0; slot < KILN_MACRO_SLOTS; slot++)
        memcpy(&draft->macros[slot], empty, sizeof *empty);
    draft->macros[KILN_MACRO_VOLUME].open = true;
    return draft;
}

/* A switch is on if any bit is; a number wraps. */
static void cut_part(const KilnPart *part, KilnInstrument *instrument)
{
    for (size_t i = 0; i < part->fields.count; i++) {
        const KilnField *field = &part->fields.rows[i];
        const uint32_t width = (uint32_t)field->stored.width + field->stored_high.width;

        for (uint32_t record = 0;
             width > 0 && width < 16 && record < kiln_part_count(part, instrument); record++) {
            const KilnFieldRef ref = { part, record, field };
            const int32_t value = kiln_field_ref_get(ref, instrument);

            kiln_field_ref_set(ref, instrument,
                               width == 1 ? value != 0 : value & ((1 << width) - 1));
        }
    }
}

KilnInstrument *kiln_fur_draft_finish(KilnFurDraft *draft)
{
    KilnInstrument *instrument = draft->instrument;

    for (KilnFeatureId id = 0; id < KILN_FEATURES; id++)
        for (size_t i = 0; i < kiln_feature(id)->parts.count; i++)
            cut_part(&kiln_feature(id)->parts.rows[i], instrument);
    for (size_t slot = 0; slot < KILN_MACRO_SLOTS; slot++) {
        const KilnMacro *macro = &draft->macros[slot];

        if (macro->length > 0)
            instrument->macros[slot] =
                memcpy(kiln_macro_new(), macro,
                       offsetof(KilnMacro, values) + macro->length * sizeof *macro->values);
    }
    g_free(draft);
    return instrument;
}

uint8_t kiln_fur_macro_flags(const KilnMacro *macro)
{
    return (uint8_t)(macro->open | macro->kind << 1 | macro->instant_release << 3);
}

void kiln_fur_set_macro_flags(KilnMacro *macro, uint8_t flags)
{
    macro->open = flags & 1;
    macro->kind = flags >> 1 & 3;
    macro->instant_release = flags & 8;
}

KilnInstrument *kiln_fur_read_instrument(KilnReader *in, uint32_t version)
{
    if (kiln_read_tag(in, "INST")) {
        KilnFurDraft *draft = kiln_fur_draft_new();

        kiln_read_u32(in);
        kiln_fur_read_inst(in, version, draft);
        kiln_fur_upgrade_instrument(draft, version);
        return kiln_fur_draft_finish(draft);
    }

    const size_t size =
        kiln_read_tag(in, "IN2B") ? kiln_read_u32(in) : kiln_fur_open_block(in, "INS2");
    const size_t end = in->position + size;
    KilnFurAssetList unused[KILN_ASSET_KINDS];

    kiln_read_u16(in); /* a copy of the version */
    return kiln_fur_read_features(in, version, end, unused);
}

static void write_old(GByteArray *out, uint32_t version, const KilnInstrument *instrument)
{
    KilnFurDraft *draft = kiln_fur_draft_new();

    KILN_TAKE(&draft->instrument, (KilnInstrument *)KILN_REF(instrument));
    KILN_OWN(&draft->instrument);
    for (size_t slot = 0; slot < KILN_MACRO_SLOTS; slot++)
        if (instrument->macros[slot])
            memcpy(&draft->macros[slot], instrument->macros[slot], sizeof(KilnMacro));
    kiln_fur_downgrade_instrument(draft, version);
    kiln_fur_write_inst(out, version, draft);
    kiln_value_unref(draft->instrument);
    g_free(draft);
}

void kiln_fur_write_instrument(GByteArray *out, uint32_t version, const KilnInstrument *instrument)
{
    const bool old = version <= KILN_FUR_OLD_INSTRUMENT;
    const KilnChunk block = kiln_fur_begin_block(out, old ? "INST" : "INS2");

    if (old) {
        write_old(out, version, instrument);
    } else {
        kiln_fur_write_features(out, version, instrument, false);
        kiln_put_tag(out, "EN");
    }
    kiln_end_chunk(out, block);
}
