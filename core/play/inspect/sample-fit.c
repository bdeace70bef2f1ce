#include "core/play/inspect/sample-fit.h"

#include "core/base/i18n.h"
#include "core/chip/sample/memory.h"
#include "core/instrument/type.h"

/* A memory of one of the song's chips. */
typedef struct {
    uint32_t chip;
    KilnMemoryLayout layout;
    const KilnMemory *memory;
} Store;

static void clear_store(void *store)
{
    kiln_value_unref(((Store *)store)->memory);
}

static GArray *list_stores(const KilnSong *song)
{
    GArray *stores = g_array_new(false, false, sizeof(Store));

    g_array_set_clear_func(stores, clear_store);
    for (uint32_t chip = 0; chip < kiln_count(song->chips); chip++) {
        KilnMemoryLayout layouts[KILN_SAMPLE_BANKS];
        const uint32_t count = kiln_memory_layouts(song->chips[chip], layouts);
        kiln_auto(const KilnMemory *const) memories = kiln_memories_plan(song, chip);

        for (uint32_t i = 0; i < count; i++)
            g_array_append_vals(stores, &(Store){ chip, layouts[i], KILN_REF(memories[i]) }, 1);
    }
    return stores;
}

static bool names_sample(const KilnInstrument *instrument, uint32_t sample)
{
    const KilnSampling *sampling = &instrument->sampling;
    const KilnSamplingUse use = kiln_instrument_type(instrument->type)->sampling;

    if (!kiln_instrument_type_has(instrument->type, KILN_FEATURE_SAMPLING) ||
        (use == KILN_SAMPLING_OR_SYNTH && !sampling->use_sample && !sampling->use_map))
        return false;
    for (size_t i = 0; sampling->use_map && i < G_N_ELEMENTS(sampling->map); i++)
        if (sampling->map[i].sample == (int32_t)sample)
            return true;
    return !sampling->use_map && sampling->sample == (int32_t)sample;
}

static bool played_by_type(const KilnSong *song, uint32_t sample, uint16_t type)
{
    for (uint32_t i = 0; i < kiln_count(song->instruments); i++)
        if (song->instruments[i]->type == type && names_sample(song->instruments[i], sample))
            return true;
    return false;
}

static bool concerns(const KilnSong *song, const Store *store, uint32_t sample)
{
    if (played_by_type(song, sample, store->layout.instrument_type))
        return true;
    if (store->layout.standby)
        return false;
    if (played_by_type(song, sample, KILN_TYPE_SAMPLE))
        return true;
    for (uint32_t channel = 0; channel < kiln_song_channel_count(song); channel++)
        if (played_by_type(song, sample, kiln_song_channel(song, channel).group->instrument_type))
            return false;
    return true;
}

static char *explain(const char *chip, const KilnMemoryLayout *layout, const KilnSamplePlace *place,
                     KilnMisfitCause cause)
{
    switch (cause) {
    case KILN_MISFIT_MEMORY:
        return place->frames
                   ? g_strdup_printf(_("The memory of %s is full, so it ends at frame %u"), chip,
                                     place->frames)
                   : g_strdup_printf(_("The memory of %s is full, so it is silent"), chip);
    case KILN_MISFIT_COUNT:
        return g_strdup_printf(_("%s plays no sample past number %u"), chip,
                               layout->max_count - 1U);
    case KILN_MISFIT_LENGTH:
        return g_strdup_printf(_("It is too long for %s, so it ends at frame %u"), chip,
                               place->frames);
    case KILN_MISFIT_LOOP:
        return g_strdup_printf(_("%s cannot loop it"), chip);
    case KILN_MISFIT_LOOP_MODE:
        return g_strdup_printf(_("%s plays its loop forward"), chip);
    default:
        return layout->looping == KILN_LOOPS_WHOLE
                   ? g_strdup_printf(_("%s can only loop the whole of it"), chip)
                   : g_strdup_printf(_("%s rounds its loop’s start to a multiple of %u and its end "
                                       "to one of %u"),
                                     chip, MAX(layout->loop_start_unit, 1U),
                                     MAX(layout->loop_end_unit, 1U));
    }
}

static void add_misfits(GArray *misfits, const KilnSong *song, const Store *store, uint32_t sample)
{
    static const char *const keys[KILN_MISFITS] = { "memory", "count",     "length",
                                                    "loop",   "loop-mode", "loop-points" };
    const KilnSamplePlace *place = &store->memory->places[sample];
    const char *chip = kiln_chip_info_find(song->chips[store->chip]->id)->name;
    g_autofree char *name =
        store->layout.name ? g_strdup_printf("%s (%s)", chip, store->layout.name) : g_strdup(chip);

    for (KilnMisfitCause cause = 0; cause < KILN_MISFITS; cause++) {
        if (!(place->misfits >> cause & 1))
            continue;

        const KilnMisfit misfit = { sample, store->chip, keys[cause], cause <= KILN_MISFIT_LENGTH,
                                    explain(name, &store->layout, place, cause) };

        g_array_append_val(misfits, misfit);
        if (cause == KILN_MISFIT_MEMORY)
            break;
    }
}

static void clear_misfit(void *misfit)
{
    g_free(((KilnMisfit *)misfit)->why);
}

GArray *kiln_sample_misfits(const KilnSong *song)
{
    GArray *misfits = g_array_new(false, false, sizeof(KilnMisfit));
    g_autoptr(GArray) stores = list_stores(song);

    g_array_set_clear_func(misfits, clear_misfit);
    for (uint32_t sample = 0; sample < kiln_count(song->samples); sample++) {
        for (guint i = 0; i < stores->len; i++) {
            const Store *store = &g_array_index(stores, Store, i);

            if (store->memory->places[sample].misfits && concerns(song, store, sample))
                add_misfits(misfits, song, store, sample);
        }
    }
    return misfits;
}

uint32_t kiln_chip_memory_use(const KilnSong *song, uint32_t chip,
                              KilnMemoryUse uses[KILN_SAMPLE_BANKS])
{
    KilnMemoryLayout layouts[KILN_SAMPLE_BANKS];
    const uint32_t count = kiln_memory_layouts(song->chips[chip], layouts);
    kiln_auto(const KilnMemory *const) memories = kiln_memories_plan(song, chip);

    for (uint32_t i = 0; i < count; i++)
        uses[i] = (KilnMemoryUse){ layouts[i].name, layouts[i].codec, memories[i]->used,
                                   layouts[i].size };
    return count;
}

KilnMemorySpan *kiln_chip_memory_spans(const KilnSong *song, uint32_t chip, uint32_t index)
{
    enum { LOST = 1 << KILN_MISFIT_MEMORY | 1 << KILN_MISFIT_COUNT | 1 << KILN_MISFIT_LENGTH };
    kiln_auto(const KilnMemory *const) memories = kiln_memories_plan(song, chip);
    KilnMemorySpan *spans = g_new0(KilnMemorySpan, kiln_count(song->samples));

    for (uint32_t i = 0; i < memories[index]->count; i++) {
        const KilnSamplePlace *place = &memories[index]->places[i];

        spans[i] = (KilnMemorySpan){ place->start, place->size, (place->misfits & LOST) != 0 };
    }
    return spans;
}

/* A channel with no memory of its own is fed 8-bit frames by software. */
uint8_t kiln_channel_sample_codec(const KilnChip *chip, uint32_t channel, const KilnSample *sample)
{
    const KilnChannelGroup *group = kiln_chip_info_group(kiln_chip_info_find(chip->id), channel);
    KilnMemoryLayout layouts[KILN_SAMPLE_BANKS];
    const uint32_t count = kiln_memory_layouts(chip, layouts);

    for (uint32_t i = count; i-- > 0;)
        if (layouts[i].instrument_type == group->instrument_type &&
            channel >= layouts[i].first_channel)
            return kiln_memory_codec(&layouts[i], sample);
    return group->instrument_type == KILN_TYPE_SAMPLE ? KILN_CODEC_16_BIT : KILN_CODEC_8_BIT;
}
