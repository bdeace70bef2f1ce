#include "core/edit/assets/uses.h"

#include "core/catalog/wave-chips.h"
#include "core/edit/renumber.h"
#include "core/format/furnace/lone.h"
#include "core/instrument/type.h"

static int32_t renumbered(const GArray *numbers, int32_t old)
{
    return old >= 0 && (guint)old < numbers->len ? g_array_index(numbers, int32_t, old) : old;
}

static void visit_sample(int16_t *sample, KilnFurRenumber *renumber, void *data)
{
    if (*sample >= 0)
        *sample = (int16_t)renumber(*sample, data);
}

/* A sample map or wave synthesizer that is off is kept right too: it may be switched on again. */
static void visit(KilnInstrument *instrument, KilnAssetKind kind, KilnFurRenumber *renumber,
                  void *data)
{
    if (kind == KILN_ASSET_SAMPLE) {
        if (!kiln_instrument_type_has(instrument->type, KILN_FEATURE_SAMPLING))
            return;
        visit_sample(&instrument->sampling.sample, renumber, data);
        for (uint32_t note = 0; note < KILN_NOTES; note++)
            visit_sample(&instrument->sampling.map[note].sample, renumber, data);
        return;
    }
    if (kiln_instrument_plays_wavetables(instrument)) {
        const bool enabled = instrument->wave_synth.enabled;

        instrument->wave_synth.enabled =
            !kiln_feature_is_default(kiln_feature(KILN_FEATURE_WAVE_SYNTH), instrument);
        kiln_fur_renumber(instrument, kind, renumber, data);
        instrument->wave_synth.enabled = enabled;
    }
    /* The X1-010 takes the shape of its envelope from a wavetable. */
    if (instrument->type == KILN_TYPE_X1_010 && instrument->macros[KILN_MACRO_EX2]) {
        KilnMacro *macro = KILN_OWN(&instrument->macros[KILN_MACRO_EX2]);
        const uint32_t count = macro->kind == KILN_MACRO_SEQUENCE ? macro->length : 2;

        for (uint32_t step = 0; step < count; step++)
            if (macro->values[step] >= 0)
                macro->values[step] = renumber(macro->values[step], data);
    }
}

static int32_t new_sample(int32_t number, void *numbers)
{
    return renumbered(numbers, number);
}

static int32_t new_wavetable(int32_t number, void *numbers)
{
    return MAX(renumbered(numbers, number), 0);
}

void kiln_renumber_instrument(KilnInstrument *instrument, KilnAssetKind kind, const GArray *numbers)
{
    visit(instrument, kind, kind == KILN_ASSET_SAMPLE ? new_sample : new_wavetable,
          (void *)numbers);
}

typedef struct {
    const KilnSong *song;
    const GArray *numbers;
} Rewrite;

static void rewrite_instrument_column(KilnCell *cell, G_GNUC_UNUSED uint32_t channel,
                                      const void *data)
{
    const int32_t old = kiln_cell_get(cell, KILN_COLUMN_INSTRUMENT);

    if (old != KILN_EMPTY)
        kiln_cell_set(cell, KILN_COLUMN_INSTRUMENT,
                      renumbered(((const Rewrite *)data)->numbers, old));
}

static bool names_wavetable(const KilnSong *song, uint32_t channel, int32_t code)
{
    const KilnWaveChip *chip = kiln_wave_chip_find(kiln_song_channel(song, channel).info->id);

    return chip && (code == chip->effect || code == chip->other_effect);
}

/* An effect that chose a wavetable that is gone goes with it. */
static void rewrite_wave_effects(KilnCell *cell, uint32_t channel, const void *data)
{
    const Rewrite *rewrite = data;

    for (uint32_t column = KILN_COLUMN_EFFECTS; column < KILN_COLUMNS; column += 2) {
        const int32_t code = kiln_cell_get(cell, column);
        const int32_t old = MAX(kiln_cell_get(cell, column + 1), 0);
        const int32_t now = renumbered(rewrite->numbers, old);

        if (code <= 0 || now == old || now > UINT8_MAX ||
            !names_wavetable(rewrite->song, channel, code))
            continue;
        kiln_cell_set(cell, column + 1, now);
        if (now == KILN_EMPTY)
            kiln_cell_set(cell, column, KILN_EMPTY);
    }
}

void kiln_renumber_uses(KilnSong *draft, KilnAssetKind kind, const GArray *numbers)
{
    static const KilnCellRewrite rewrites[KILN_ASSET_KINDS] = { rewrite_instrument_column,
                                                                rewrite_wave_effects };

    for (uint32_t subsong = 0; rewrites[kind] && subsong < kiln_count(draft->subsongs); subsong++)
        kiln_rewrite_cells(draft, subsong, rewrites[kind], &(Rewrite){ draft, numbers });
    for (uint32_t i = 0; kind != KILN_ASSET_INSTRUMENT && i < kiln_count(draft->instruments); i++) {
        kiln_auto(const KilnInstrument) copy = KILN_REF(draft->instruments[i]);

        kiln_renumber_instrument(KILN_OWN(&copy), kind, numbers);
        if (!kiln_value_equal(copy, draft->instruments[i]))
            kiln_list_set(&draft->instruments, i, KILN_REF(copy));
    }
}

void kiln_renumber_filing(KilnSong *draft, KilnAssetKind kind, const GArray *numbers)
{
    for (uint32_t index = 0; index < kiln_count(draft->folders[kind]); index++) {
        const KilnFolder *folder = draft->folders[kind][index];
        const size_t count = kiln_value_size(folder->items) / sizeof(uint16_t);
        g_autofree uint16_t *items = g_memdup2(folder->items, count * sizeof *items);
        size_t kept = 0;

        for (size_t i = 0; i < count; i++)
            if (renumbered(numbers, items[i]) != KILN_EMPTY)
                items[kept++] = (uint16_t)renumbered(numbers, items[i]);
        kiln_list_set(&draft->folders[kind], index, kiln_folder_new(folder->name, items, kept));
    }
}

typedef struct {
    int32_t wanted;
    bool found;
} Search;

static int32_t notice(int32_t number, void *data)
{
    Search *search = data;

    search->found |= number == search->wanted;
    return number;
}

int32_t kiln_find_asset_user(const KilnSong *song, KilnAssetKind kind, uint32_t asset,
                             uint32_t from)
{
    Search search = { (int32_t)asset, false };

    for (uint32_t i = from; i < kiln_count(song->instruments); i++) {
        kiln_auto(const KilnInstrument) copy = KILN_REF(song->instruments[i]);

        visit(KILN_OWN(&copy), kind, notice, &search);
        if (search.found)
            return (int32_t)i;
    }
    return -1;
}
