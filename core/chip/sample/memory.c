#include "core/chip/sample/memory.h"

#include "core/song/chip-flags.h"
#include "core/song/sample-codec.h"

#include <string.h>

uint32_t kiln_memory_layouts(const KilnChip *chip, KilnMemoryLayout layouts[KILN_SAMPLE_BANKS])
{
    const KilnChipInfo *info = kiln_chip_info_find(chip->id);
    const KilnMemoryPlan *plan = info->driver ? info->driver->memory : NULL;

    if (!plan)
        return 0;

    g_autofree void *options = g_malloc0(info->driver->options_size);

    kiln_chip_read_options(chip, info->options, options);
    for (size_t i = 0; i < plan->layouts.count; i++) {
        layouts[i] = plan->layouts.rows[i];
        if (plan->adjust)
            plan->adjust(&layouts[i], options);
    }
    return (uint32_t)plan->layouts.count;
}

uint8_t kiln_memory_codec(const KilnMemoryLayout *layout, const KilnSample *sample)
{
    return sample->codec < 32 && layout->other_codecs >> sample->codec & 1 ? sample->codec
                                                                           : layout->codec;
}

static uint32_t round_up(uint32_t value, uint32_t unit)
{
    return unit ? (value + unit - 1) / unit * unit : value;
}

static void set_frames(KilnSamplePlace *place, const KilnMemoryLayout *layout,
                       const KilnSample *sample, uint32_t frames)
{
    /* A sample that the end of memory cuts off ends there. */
    const bool loops =
        kiln_sample_loops(sample) && layout->looping != KILN_LOOPS_NEVER &&
        !(place->misfits & 1U << KILN_MISFIT_MEMORY && (uint32_t)sample->loop_end > frames);

    place->frames = frames;
    place->loop_start = loops ? MIN((uint32_t)sample->loop_start, frames) : 0;
    place->loop_end = loops ? MIN((uint32_t)sample->loop_end, frames) : 0;
    place->size = frames ? (uint32_t)kiln_codec_size(place->codec, frames) : 0;
    place->room = layout->measure ? layout->measure(sample, place)
                                  : (uint32_t)kiln_codec_size(place->codec, frames + layout->tail);
    place->room = frames ? round_up(place->room, layout->alignment) : 0;
}

/* Takes frames off until the sample's room is at most `room`. */
static void shorten(KilnSamplePlace *place, const KilnMemoryLayout *layout,
                    const KilnSample *sample, uint32_t room, KilnMisfitCause cause)
{
    uint32_t fitting = 0, too_many = place->frames;

    if (place->room <= room)
        return;
    place->misfits |= 1U << cause;
    while (too_many - fitting > 1) {
        set_frames(place, layout, sample, fitting + (too_many - fitting) / 2);
        *(place->room <= room ? &fitting : &too_many) = place->frames;
    }
    set_frames(place, layout, sample, fitting);
}

static uint32_t loop_misfits(const KilnMemoryLayout *layout, const KilnSample *sample)
{
    const uint32_t start = (uint32_t)sample->loop_start, end = (uint32_t)sample->loop_end;

    if (!kiln_sample_loops(sample))
        return 0;
    if (layout->looping == KILN_LOOPS_NEVER)
        return 1U << KILN_MISFIT_LOOP;

    const bool straightened =
        sample->loop_mode != KILN_LOOP_FORWARD && layout->looping != KILN_LOOPS_ANY_WAY &&
        (sample->loop_mode != KILN_LOOP_PING_PONG || layout->looping != KILN_LOOPS_TO_AND_FRO);
    /* A coding's own padding may follow the last frame. */
    const bool padded = end == sample->frames && sample->codec == layout->codec;
    const bool moved = round_up(start, layout->loop_start_unit) != start ||
                       (round_up(end, layout->loop_end_unit) != end && !padded) ||
                       (layout->looping == KILN_LOOPS_WHOLE &&
                        (start > 0 || (end < sample->frames && !layout->ends_at_loop)));

    return (uint32_t)straightened << KILN_MISFIT_LOOP_MODE | (uint32_t)moved
                                                                 << KILN_MISFIT_LOOP_POINTS;
}

/* All but where it starts. */
static KilnSamplePlace measure(const KilnMemoryLayout *layout, const KilnSample *sample)
{
    enum { LONGEST = 1 << 28 }; /* frames: more than any memory holds */
    KilnSamplePlace place = { .codec = kiln_memory_codec(layout, sample),
                              .misfits = (uint8_t)loop_misfits(layout, sample) };
    const uint32_t wanted = layout->ends_at_loop && kiln_sample_loops(sample)
                                ? (uint32_t)sample->loop_end
                                : sample->frames;
    uint32_t frames = MIN(wanted, layout->max_frames ? layout->max_frames : LONGEST);

    if (layout->max_size)
        frames = MIN(frames, kiln_codec_frames(place.codec, layout->max_size));
    place.misfits |= frames < wanted ? 1U << KILN_MISFIT_LENGTH : 0;
    set_frames(&place, layout, sample, frames);
    if (layout->bank_size)
        shorten(&place, layout, sample, layout->bank_size - layout->bank_head, KILN_MISFIT_LENGTH);
    return place;
}

static KilnMemory *lay_out(const KilnMemoryLayout *layout, const KilnSong *song, uint32_t chip,
                           uint32_t index)
{
    const uint32_t count = kiln_count(song->samples);
    const uint32_t bank = layout->bank_size ? layout->bank_size : UINT32_MAX / 2;
    KilnMemory *memory = kiln_value_new(sizeof *memory + count * sizeof *memory->places, 2);
    uint32_t slot = 0;

    memory->count = count;
    memory->used = round_up(layout->first, layout->alignment);
    for (uint32_t i = 0; i < count; i++) {
        const KilnSample *sample = song->samples[i];
        KilnSamplePlace *place = &memory->places[i];
        uint32_t start = MAX(memory->used, memory->used / bank * bank + layout->bank_head);

        if (!(sample->presence[index] >> chip & 1) || sample->frames == 0)
            continue;
        if (layout->max_count && i >= layout->max_count) {
            place->misfits = 1U << KILN_MISFIT_COUNT;
            continue;
        }
        *place = measure(layout, sample);
        if (start % bank + place->room > bank ||
            (layout->max_bank_count && slot == layout->max_bank_count))
            start = round_up(memory->used, bank) + layout->bank_head;
        shorten(place, layout, sample, layout->size - MIN(start, layout->size), KILN_MISFIT_MEMORY);
        if (place->size == 0)
            continue;
        slot = start % bank == layout->bank_head ? 0 : slot;
        place->slot = (uint16_t)slot++;
        memory->used = start + place->room;
        place->room = layout->aligns_end ? place->size : place->room;
        place->start = memory->used - place->room;
    }
    memory->used = round_up(memory->used, 2 * layout->flip);
    return memory;
}

int16_t kiln_place_frame(const KilnSamplePlace *place, const int16_t *pcm, uint32_t at)
{
    if (at < place->frames)
        return pcm[at];
    if (!kiln_place_loops(place) || place->loop_end != place->frames)
        return 0;
    return pcm[place->loop_start + (at - place->frames) % (place->loop_end - place->loop_start)];
}

int16_t *kiln_memory_frames(const KilnSample *sample, const KilnSamplePlace *place, uint32_t *count)
{
    *count = kiln_codec_frames(place->codec, place->room);
    while (kiln_codec_size(place->codec, *count) > place->room)
        --*count;

    /* No more is decoded than there is room for, and the little that a filter looks ahead. */
    KilnSample start = *sample;

    start.frames = MIN(sample->frames, *count + 16);

    int16_t *pcm = g_renew(int16_t, kiln_sample_decode(&start), MAX(*count, 1));

    for (uint32_t i = place->frames; i < *count; i++)
        pcm[i] = kiln_place_frame(place, pcm, i);
    return pcm;
}

void kiln_memory_store(const KilnSample *sample, const KilnSamplePlace *place, uint8_t *room)
{
    const size_t own = sample->codec == place->codec ? kiln_value_size(sample->data) : 0;

    if (own < place->size || place->size < place->room) {
        uint32_t count;
        g_autofree int16_t *pcm = kiln_memory_frames(sample, place, &count);

        kiln_sample_encode_frames(sample, place->codec, pcm, count, room);
    }
    if (own > 0)
        memcpy(room, sample->data, MIN(own, place->size));
}

void kiln_memory_store_as(const KilnSample *sample, const KilnSamplePlace *place, uint8_t *room,
                          uint8_t (*convert)(int8_t level))
{
    kiln_memory_store(sample, place, room);
    for (uint32_t i = 0; i < place->size; i++)
        room[i] = convert((int8_t)room[i]);
}

static void flip_addresses(uint8_t *bytes, uint32_t size, uint32_t bit)
{
    for (uint32_t i = 0; i < size; i++) {
        const uint8_t byte = bytes[i];

        if (i & bit) {
            bytes[i] = bytes[i ^ bit];
            bytes[i ^ bit] = byte;
        }
    }
}

void kiln_memory_store_yamaha(const KilnSample *sample, const KilnSamplePlace *place, uint8_t *room)
{
    kiln_memory_store(sample, place, room);
    if (place->codec == KILN_CODEC_16_BIT)
        flip_addresses(room, place->room, 1);
    for (uint32_t i = 1; place->codec == KILN_CODEC_12_BIT && i < place->room; i += 3)
        room[i] = (uint8_t)(room[i] << 4 | room[i] >> 4);
}

static void fill(KilnMemory *memory, const KilnMemoryLayout *layout, const KilnScore *score,
                 const KilnMemory *before)
{
    const KilnSong *song = score->song;
    uint8_t *bytes = memset(kiln_value_new(memory->used, 0), layout->blank, memory->used);

    if (before)
        memcpy(bytes, before->bytes, before->used);
    if (layout->store_all)
        layout->store_all(layout, score, memory, bytes);
    for (uint32_t i = 0; i < memory->count && !layout->store_all; i++) {
        const KilnSamplePlace *place = &memory->places[i];

        if (place->size > 0)
            (layout->store ? layout->store : kiln_memory_store)(song->samples[i], place,
                                                                bytes + place->start);
    }
    if (layout->finish)
        layout->finish(layout, song, memory, bytes);
    if (layout->flip)
        flip_addresses(bytes, memory->used, layout->flip);
    memory->bytes = bytes;
    memory->digest = layout->digest ? layout->digest(memory) : NULL;
}

/* Without a score, it leaves out the bytes. */
static const KilnMemory *const *make(const KilnSong *song, uint32_t chip, const KilnScore *score)
{
    KilnMemoryLayout layouts[KILN_SAMPLE_BANKS];
    const uint32_t count = kiln_memory_layouts(song->chips[chip], layouts);
    const KilnMemory *const *memories = NULL;
    uint32_t used = 0;

    for (uint32_t i = 0; i < count; i++) {
        if (layouts[i].follows)
            layouts[i].first = round_up(used, layouts[i].bank_size);

        KilnMemory *memory = lay_out(&layouts[i], song, chip, i);

        used = memory->used;
        if (score)
            fill(memory, &layouts[i], score,
                 layouts[i].follows && memories ? memories[i - 1] : NULL);
        kiln_list_append(&memories, memory);
    }
    return memories;
}

const KilnMemory *const *kiln_memories_plan(const KilnSong *song, uint32_t chip)
{
    return make(song, chip, NULL);
}

const KilnMemory *const *kiln_memories_new(const KilnScore *score, uint32_t chip)
{
    return make(score->song, chip, score);
}

bool kiln_sample_has_moved(const KilnDevice *device, const KilnScore *before, uint32_t index,
                           int32_t sample)
{
    const KilnMemory *const *memories = before->memories[device->chip];
    const KilnSamplePlace *old = kiln_memory_place(memories[index], sample);
    const KilnSamplePlace *now = kiln_device_place(device, index, sample);

    return old && now ? kiln_bytes_differ(now, old, sizeof *now) : old != now;
}
