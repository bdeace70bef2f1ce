#include "tests/support/random-sound-edits.h"

#include "core/edit/assets/list.h"
#include "core/edit/instrument/convert.h"
#include "core/edit/instrument/operators.h"
#include "core/edit/instrument/sample-map.h"
#include "core/edit/instrument/vary.h"
#include "core/edit/sample/tools.h"
#include "core/edit/wave/fit.h"
#include "core/edit/wave/tools.h"
#include "core/instrument/type.h"

static const KilnSong *edit_operators(const KilnSong *song, uint32_t index)
{
    const KilnInstrument *instrument = song->instruments[index];
    const uint32_t count = kiln_fm_operator_count(instrument);
    const uint32_t one = below(count), other = below(count);

    switch (below(3)) {
    case 0:
        return kiln_edit_paste_operator(song, index, one, instrument, other);
    case 1:
        return kiln_edit_swap_operators(song, index, one, other);
    default:
        return kiln_edit_mute_operator(song, index, one, below(2), (uint8_t)below(16));
    }
}

static uint8_t any_key(void)
{
    return (uint8_t)(KILN_FIRST_MAPPED_NOTE + below(KILN_NOTES - KILN_FIRST_MAPPED_NOTE));
}

static const KilnSong *edit_key_map(const KilnSong *song, uint32_t index)
{
    const KilnSampling *sampling = &song->instruments[index]->sampling;
    const uint8_t key = any_key();
    const KilnKeyRange range = kiln_sample_map_range_at(sampling, key);

    switch (sampling->use_map ? below(4) : 0) {
    case 0:
        return kiln_edit_drum_kit(song, index, (const uint16_t[]){ 0, 1, 0 }, 3, key, NULL);
    case 1:
        return kiln_edit_tune_keys(song, index, range, any_key(), below(2));
    case 2:
        return kiln_edit_resize_keys(song, index, range, (KilnKeyRange){ range.first, key });
    default:
        return kiln_edit_move_keys(song, index, range, KILN_LAST_MAPPED_NOTE - range.last);
    }
}

static const KilnSong *convert(const KilnSong *song, uint32_t index)
{
    g_autoptr(GPtrArray) losses = g_ptr_array_new_with_free_func(g_free);

    for (uint16_t type = (uint16_t)below(KILN_TYPE_KLATTSCH); type < (uint16_t)KILN_TYPE_KLATTSCH;
         type++)
        if (kiln_instrument_types_are_related(song->instruments[index]->type, type))
            return kiln_edit_convert_instrument(song, index, type, losses, NULL);
    return NULL;
}

const KilnSong *reshape_instrument(const KilnSong *song, G_GNUC_UNUSED KilnCursor cursor)
{
    if (!song->instruments)
        return NULL;

    const uint32_t index = below(kiln_count(song->instruments)), kind = below(4);
    const KilnInstrument *instrument = song->instruments[index];
    g_autoptr(GRand) variation = g_rand_new_with_seed(below(1000));

    if (kind > 1 && kiln_fm_operator_count(instrument) > 0)
        return edit_operators(song, index);
    if (kind > 0 && kiln_count(song->samples) > 1 &&
        kiln_instrument_type_has(instrument->type, KILN_FEATURE_SAMPLING))
        return edit_key_map(song, index);
    return below(2) ? convert(song, index)
                    : kiln_edit_vary_instrument(song, index, variation, NULL);
}

const KilnSong *bring_in_sample(const KilnSong *song, G_GNUC_UNUSED KilnCursor cursor)
{
    kiln_auto(const KilnWavetable) wave = kiln_wavetable_new(32, 15);
    kiln_auto(const KilnSample) sample = kiln_wavetable_to_sample(wave);
    kiln_auto(KilnSong) lone = kiln_song_new(KILN_DIALECT_FURNACE);

    kiln_list_append(&lone->samples, KILN_REF(sample));
    return song->dialect == KILN_DIALECT_FURNACE && below(2)
               ? kiln_edit_import_assets(song, KILN_ASSET_SAMPLE, lone, NULL)
               : kiln_edit_add_sample(song, sample, NULL);
}
