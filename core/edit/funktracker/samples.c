/* The sample records, which are the song's instruments. */
#include "core/edit/funktracker/rules.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/edit/assets/list.h"
#include "core/song/funktracker/sample.h"

const KilnSong *kiln_edit_fnk_attribute(const KilnSong *song, uint32_t index,
                                        const KilnField *field, int32_t value)
{
    KilnSong *draft = kiln_song_draft(song);

    kiln_field_set(field, &kiln_fnk_own_record(draft, index)->attributes,
                   kiln_field_clamp(field, value));
    return draft;
}

const KilnSong *kiln_edit_fnk_sample_loop(const KilnSong *song, uint32_t index, int32_t start)
{
    KilnSong *draft = kiln_song_draft(song);
    KilnSample *sample = KILN_OWN(&kiln_fnk_own_record(draft, index)->sample);

    sample->loop_start = CLAMP(start, -1, (int32_t)sample->frames - 1);
    sample->loop_end = sample->loop_start < 0 ? -1 : (int32_t)sample->frames;
    return draft;
}

const KilnSample *kiln_fnk_tune_recording(const KilnSample *recording, uint8_t *note,
                                          GError **error)
{
    enum { C4 = 24, OCTAVE = 12 };
    uint8_t pitch = C4;
    double ratio = (double)KILN_FNK_C4_RATE / recording->c4_rate;

    /* The lowest C that loses none of the recording's treble, or else the highest. */
    for (; ratio < 1 - KILN_FNK_IN_TUNE && pitch + OCTAVE < KILN_FNK_PITCHES; pitch += OCTAVE)
        ratio *= 2;
    *note = KILN_FNK_LOWEST_NOTE + pitch;

    const KilnSample *sample = kiln_fnk_sample_fit(recording, ratio, error);

    if (sample)
        kiln_text_set(&((KilnSample *)KILN_OWN(&sample))->name, recording->name);
    return sample;
}

const KilnSong *kiln_fnk_add_instrument(const KilnSong *song, const KilnInstrument *instrument,
                                        GError **error)
{
    const uint32_t index = kiln_count(song->instruments);

    if (index >= KILN_FNK_SAMPLES) {
        g_set_error(error, KILN_ERROR, KILN_ERROR_LIMIT, _("A song holds at most %u samples"),
                    (uint32_t)KILN_FNK_SAMPLES);
        return NULL;
    }

    kiln_auto(KilnSong) draft = kiln_song_draft(song);

    kiln_list_append(&draft->instruments,
                     instrument->native ? KILN_REF(instrument)
                                        : kiln_fnk_instrument_new(kiln_fnk_module(song)->depth));
    return kiln_edit_rename_asset(draft, KILN_ASSET_INSTRUMENT, index, instrument->name);
}

const KilnSong *kiln_edit_fnk_sample(const KilnSong *song, uint32_t index, const KilnSample *sample,
                                     GError **error)
{
    const uint8_t depth = kiln_fnk_module(song)->depth;
    kiln_auto(const KilnInstrument) blank = kiln_fnk_instrument_new(depth);
    kiln_auto(const KilnSong) roomy = index < kiln_count(song->instruments)
                                          ? KILN_REF(song)
                                          : kiln_fnk_add_instrument(song, blank, error);

    if (!roomy)
        return NULL;

    KilnFnkRecord *record = kiln_fnk_own_record(KILN_OWN(&roomy), index);

    KILN_TAKE(&record->sample, kiln_fnk_sample_in_depth(sample, depth));
    /* The name is the instrument's. */
    kiln_text_set(&((KilnSample *)KILN_OWN(&record->sample))->name, "");
    return kiln_edit_rename_asset(roomy, KILN_ASSET_INSTRUMENT, index, sample->name);
}

const KilnSong *kiln_fnk_import_instruments(G_GNUC_UNUSED const KilnSong *song,
                                            G_GNUC_UNUSED const KilnSong *source, GError **error)
{
    g_set_error_literal(error, KILN_ERROR, KILN_ERROR_INVALID,
                        _("A Funktracker song takes sound files, not Furnace instruments"));
    return NULL;
}

/* A note cannot stand without a sample, so it goes too. Its command stays. */
static void forget_sample(KilnCell *cell, G_GNUC_UNUSED uint32_t channel, const void *data)
{
    const KilnRenumbering *numbers = data;
    KilnFnkSlot slot = kiln_fnk_slot_of(cell);

    if (numbers->to[slot.sample] == KILN_EMPTY)
        slot.note = KILN_FNK_NULL;
    else
        slot.sample = (uint8_t)numbers->to[slot.sample];
    *cell = kiln_fnk_cell_of(slot);
}

const KilnSong *kiln_fnk_remove_instrument(const KilnSong *song, uint32_t index)
{
    const KilnRenumbering numbers = kiln_renumbering_remove(index);
    KilnSong *draft = kiln_song_draft(song);

    kiln_rewrite_cells(draft, 0, forget_sample, &numbers);
    kiln_list_remove(&draft->instruments, index);
    return draft;
}
