#include "core/edit/instrument/instrument.h"

#include "core/base/error.h"
#include "core/base/i18n.h"

#include <string.h>

const KilnSong *kiln_edit_instrument_type(const KilnSong *song, uint32_t index, uint16_t type)
{
    KilnSong *draft = kiln_song_draft(song);

    kiln_song_own_instrument(draft, index)->type = type;
    return draft;
}

static uint8_t *step_at(KilnInstrument *instrument, const KilnPart *part, uint32_t step)
{
    return (uint8_t *)instrument + part->offset + (size_t)step * part->stride;
}

static KilnFieldRef step_field(const KilnPart *part, uint32_t step, const char *key)
{
    return (KilnFieldRef){ part, step, kiln_fields_find(part->fields, key) };
}

static void start_step(KilnInstrument *instrument, const KilnPart *part, uint32_t step,
                       int32_t command)
{
    memset(step_at(instrument, part, step), 0, part->stride);
    kiln_field_ref_set(step_field(part, step, "command"), instrument, command);
    for (size_t i = 0; i < part->fields.count; i++) {
        const KilnFieldRef ref = { part, step, &part->fields.rows[i] };

        if (ref.field->initial && kiln_field_ref_applies(ref, instrument))
            kiln_field_ref_set(ref, instrument, ref.field->initial);
    }
}

static void set_field(KilnInstrument *instrument, KilnFieldRef ref, int32_t value)
{
    const KilnField resolved = kiln_field_ref_resolve(ref, instrument);

    if (ref.record >= kiln_part_count(ref.part, instrument) ||
        value == kiln_field_ref_get(ref, instrument))
        return;
    value = kiln_field_clamp(&resolved, value);
    if (ref.part->kind == KILN_PART_STEPS && strcmp(ref.field->key, "command") == 0)
        start_step(instrument, ref.part, ref.record, value);
    else
        kiln_field_ref_set(ref, instrument, value);
}

const KilnSong *kiln_edit_instrument_series(const KilnSong *song, uint32_t index, KilnFieldRef ref,
                                            const int32_t *values, uint32_t count)
{
    KilnSong *draft = kiln_song_draft(song);
    KilnInstrument *instrument = kiln_song_own_instrument(draft, index);

    for (uint32_t i = 0; i < count && ref.record < ref.part->capacity; i++, ref.record++)
        set_field(instrument, ref, values[i]);
    return draft;
}

const KilnSong *kiln_edit_instrument_field(const KilnSong *song, uint32_t index, KilnFieldRef ref,
                                           int32_t value)
{
    return kiln_edit_instrument_series(song, index, ref, &value, 1);
}

const KilnSong *kiln_edit_instrument_macro(const KilnSong *song, uint32_t index, uint32_t slot,
                                           const KilnMacro *macro)
{
    KilnSong *draft = kiln_song_draft(song);

    KILN_TAKE(&kiln_song_own_instrument(draft, index)->macros[slot],
              macro && macro->length ? KILN_REF(macro) : NULL);
    return draft;
}

static void set_step_count(KilnInstrument *instrument, const KilnPart *part, uint32_t count)
{
    ((uint8_t *)instrument)[part->count_offset] = (uint8_t)count;
}

const KilnSong *kiln_edit_append_step(const KilnSong *song, uint32_t index, const KilnPart *part,
                                      GError **error)
{
    const uint32_t count = kiln_part_count(part, song->instruments[index]);

    if (count == part->capacity) {
        g_set_error(error, KILN_ERROR, KILN_ERROR_LIMIT, _("A sequence can have at most %u steps"),
                    count);
        return NULL;
    }

    KilnSong *draft = kiln_song_draft(song);
    KilnInstrument *instrument = kiln_song_own_instrument(draft, index);

    set_step_count(instrument, part, count + 1);
    start_step(instrument, part, count, 0);
    return draft;
}

/* Swaps a step with the next, one byte at a time. */
static void swap_with_next(KilnInstrument *instrument, const KilnPart *part, uint32_t step)
{
    uint8_t *bytes = step_at(instrument, part, step);

    for (size_t i = 0; i < part->stride; i++) {
        const uint8_t byte = bytes[i];

        bytes[i] = bytes[i + part->stride];
        bytes[i + part->stride] = byte;
    }
}

/* Moves a step, and points the loops that led to it at `heir`. */
static void move_step(KilnInstrument *instrument, const KilnPart *part, uint32_t from, uint32_t to,
                      uint32_t heir)
{
    for (uint32_t step = from; step < to; step++)
        swap_with_next(instrument, part, step);
    for (uint32_t step = from; step > to; step--)
        swap_with_next(instrument, part, step - 1);

    for (uint32_t step = 0; step < kiln_part_count(part, instrument); step++) {
        const KilnFieldRef ref = step_field(part, step, "target");
        uint32_t target = (uint32_t)kiln_field_ref_get(ref, instrument);

        if (!kiln_field_ref_applies(ref, instrument))
            continue;
        if (target == from)
            target = heir;
        else if (target >= MIN(from, to) && target <= MAX(from, to))
            target = from < to ? target - 1 : target + 1;
        kiln_field_ref_set(ref, instrument, (int32_t)target);
    }
}

const KilnSong *kiln_edit_remove_step(const KilnSong *song, uint32_t index, const KilnPart *part,
                                      uint32_t step)
{
    KilnSong *draft = kiln_song_draft(song);
    KilnInstrument *instrument = kiln_song_own_instrument(draft, index);
    const uint32_t count = kiln_part_count(part, instrument);

    if (step < count) {
        move_step(instrument, part, step, count - 1, step);
        memset(step_at(instrument, part, count - 1), 0, part->stride);
        set_step_count(instrument, part, count - 1);
    }
    return draft;
}

const KilnSong *kiln_edit_move_step(const KilnSong *song, uint32_t index, const KilnPart *part,
                                    uint32_t from, uint32_t to)
{
    KilnSong *draft = kiln_song_draft(song);
    KilnInstrument *instrument = kiln_song_own_instrument(draft, index);

    if (MAX(from, to) < kiln_part_count(part, instrument))
        move_step(instrument, part, from, to, to);
    return draft;
}
