#include "core/instrument/instrument.h"

#include "core/instrument/feature-table.h"

static void reset_part(const KilnPart *part, KilnInstrument *instrument)
{
    for (uint32_t record = 0; record < kiln_part_count(part, instrument); record++) {
        for (size_t i = 0; i < part->fields.count; i++) {
            const KilnFieldRef ref = { part, record, &part->fields.rows[i] };

            if (!ref.field->slice.width)
                kiln_field_ref_set(ref, instrument, kiln_field_ref_initial(ref));
        }
    }
}

KilnInstrument *kiln_instrument_new(uint16_t type)
{
    KilnInstrument *instrument = KILN_NEW(KilnInstrument, type);

    instrument->name = kiln_text_new("");
    instrument->type = type;
    for (KilnFeatureId id = 0; id < KILN_FEATURES; id++)
        for (size_t i = 0; i < kiln_feature(id)->parts.count; i++)
            reset_part(&kiln_feature(id)->parts.rows[i], instrument);
    return instrument;
}
