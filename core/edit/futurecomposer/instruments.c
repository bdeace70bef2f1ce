#include "core/edit/futurecomposer/instruments.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/edit/renumber.h"
#include "core/song/futurecomposer/encode.h"

const KilnSong *kiln_fc_edit_instrument(const KilnSong *song, uint32_t index,
                                        const KilnField *field, int32_t value)
{
    KilnSong *draft = kiln_song_draft(song);

    kiln_field_set(field, &kiln_fc_own(draft)->instruments[index], kiln_field_clamp(field, value));
    kiln_fc_refresh(draft);
    return draft;
}

/* With `steps` in an envelope of its own, or with the one that it names if none is free. */
static const KilnSong *with_instrument(const KilnSong *song, KilnFcInstrument instrument,
                                       const uint8_t *steps, size_t size, GError **error)
{
    if (kiln_fc(song)->instrument_count == KILN_FC_INSTRUMENTS) {
        g_set_error(error, KILN_ERROR, KILN_ERROR_LIMIT, _("A song holds at most %u instruments"),
                    KILN_FC_INSTRUMENTS);
        return NULL;
    }

    KilnSong *draft = kiln_song_draft(song);
    KilnFcSong *fc = kiln_fc_own(draft);
    const int32_t envelope = kiln_fc_free_envelope(fc);

    if (envelope != KILN_EMPTY) {
        kiln_fc_set_envelope(fc, (uint32_t)envelope, steps, size);
        instrument.envelope = (uint8_t)envelope;
    }
    fc->instruments[fc->instrument_count++] = instrument;
    kiln_fc_refresh(draft);
    return draft;
}

const KilnSong *kiln_fc_edit_add_instrument(const KilnSong *song,
                                            G_GNUC_UNUSED const KilnInstrument *instrument,
                                            GError **error)
{
    static const uint8_t pluck[] = { 10, 9, 8, 7, 6, 6, 5, 5, 4, 4, 3, 3, 2, 2, 1, 0 };

    return with_instrument(song, (KilnFcInstrument){ .distortion = KILN_FC_PURE_TONE }, pluck,
                           sizeof pluck, error);
}

const KilnSong *kiln_fc_edit_duplicate_instrument(const KilnSong *song, uint32_t index,
                                                  GError **error)
{
    const KilnFcInstrument instrument = kiln_fc(song)->instruments[index];
    const uint8_t *steps = kiln_fc(song)->envelopes[instrument.envelope % KILN_FC_ENVELOPES];

    return with_instrument(song, instrument, steps, kiln_value_size(steps), error);
}

/* Moves the listed instruments. Returns the draft's own part, whose patterns are yet to follow. */
static KilnFcSong *rearrange(KilnSong *draft, const KilnFcSong *old, const KilnRenumbering *numbers)
{
    KilnFcSong *fc = kiln_fc_own(draft);

    for (uint32_t i = 0; i < old->instrument_count; i++)
        if (numbers->to[i] != KILN_EMPTY)
            fc->instruments[numbers->to[i]] = old->instruments[i];
    return fc;
}

/* Changes only the bytes that select one of the first `count` instruments. */
static void renumber_patterns(KilnFcSong *fc, const KilnRenumbering *numbers, uint32_t count)
{
    for (uint32_t pattern = 0; pattern < KILN_FC_PATTERNS; pattern++) {
        for (size_t i = 0; i < kiln_value_size(fc->patterns[pattern]); i++) {
            const uint8_t byte = fc->patterns[pattern][i], old = byte % KILN_FC_SELECTABLE;

            if (byte < KILN_FC_SELECT || old >= count || numbers->to[old] == old)
                continue;

            /* Removing an instrument leaves room for a silent one and its envelope. */
            const int32_t now = numbers->to[old] == KILN_EMPTY ? kiln_fc_rest_instrument(fc, NULL)
                                                               : numbers->to[old];
            uint8_t *bytes = kiln_list_own_item(&fc->patterns, pattern);

            bytes[i] = (uint8_t)(KILN_FC_SELECT + MAX(now, 0));
        }
    }
}

const KilnSong *kiln_fc_edit_remove_instrument(const KilnSong *song, uint32_t index)
{
    const KilnFcSong *old = kiln_fc(song);
    const KilnRenumbering numbers = kiln_renumbering_remove(index);
    const uint8_t envelope = old->instruments[index].envelope;
    KilnSong *draft = kiln_song_draft(song);
    KilnFcSong *fc = rearrange(draft, old, &numbers);

    fc->instruments[--fc->instrument_count] = (KilnFcInstrument){ 0 };
    if (envelope < KILN_FC_ENVELOPES && !(kiln_fc_used_envelopes(fc) >> envelope & 1))
        kiln_fc_set_envelope(fc, envelope, NULL, 0);
    renumber_patterns(fc, &numbers, old->instrument_count);
    kiln_fc_refresh(draft);
    return draft;
}

const KilnSong *kiln_fc_edit_move_instrument(const KilnSong *song, uint32_t from, uint32_t to)
{
    const KilnRenumbering numbers = kiln_renumbering_move(from, to);
    KilnSong *draft = kiln_song_draft(song);

    renumber_patterns(rearrange(draft, kiln_fc(song), &numbers), &numbers,
                      kiln_fc(song)->instrument_count);
    kiln_fc_refresh(draft);
    return draft;
}
