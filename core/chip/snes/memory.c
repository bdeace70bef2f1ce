/* Samples as BRR in the SNES's 64 KiB. */
#include "core/chip/snes/emulator.h"

/* After the directory and the room for a wave of each voice. */
enum { FIRST_SAMPLE = 0x200 + KILN_SNES_VOICES * (4 + 16 * KILN_BRR_BYTES) };

/*
 * A sample that is coded here has its loop's first block again at the end, and comes round to the
 * block after that. Then both blocks follow from frames that the filters were chosen for.
 */
static uint32_t measure(const KilnSample *sample, const KilnSamplePlace *place)
{
    return place->size +
           (kiln_place_loops(place) && sample->codec != KILN_CODEC_BRR ? KILN_BRR_BYTES : 0);
}

static void encode(const KilnSample *sample, const KilnSamplePlace *place, uint8_t *room)
{
    KilnSamplePlace longer = *place; /* so that the emphasis sees the frame after the last */
    uint32_t count;

    longer.room += KILN_BRR_BYTES;

    g_autofree int16_t *pcm = kiln_memory_frames(sample, &longer, &count);
    const uint32_t frames = count - KILN_BRR_FRAMES, last_block = frames - KILN_BRR_FRAMES;

    for (uint32_t i = 0; kiln_place_loops(place) && i <= KILN_BRR_FRAMES; i++)
        pcm[last_block + i] = pcm[place->loop_start + i % (place->loop_end - place->loop_start)];
    kiln_brr_prepare(pcm, frames + 1, sample->brr_emphasis, true);
    kiln_brr_encode(pcm, frames, room,
                    (KilnBrrStyle){ sample->brr_no_filter, true, kiln_place_loops(place) });
}

static void store(const KilnSample *sample, const KilnSamplePlace *place, uint8_t *room)
{
    uint8_t *last = room + place->room - KILN_BRR_BYTES;

    (sample->codec == KILN_CODEC_BRR ? kiln_memory_store : encode)(sample, place, room);
    *last = (uint8_t)((*last & ~KILN_BRR_LOOP) | KILN_BRR_END |
                      (kiln_place_loops(place) ? KILN_BRR_LOOP : 0));
}

static void learn(KilnBrr *state, const KilnMemory *memory, uint32_t from, uint32_t to,
                  KilnBrrBlock *known)
{
    for (uint32_t at = from; at < to; at += KILN_BRR_BYTES)
        kiln_brr_learn_block(state, memory->bytes + at, &known[at / KILN_BRR_BYTES]);
}

/* Every block decoded. A loop's are as they sound once it has come round a few times. */
static const void *digest(const KilnMemory *memory)
{
    enum { ROUNDS = 2 };
    KilnBrrBlock *known = kiln_value_new((memory->used / KILN_BRR_BYTES + 1) * sizeof *known, 0);

    for (const KilnSamplePlace *place = memory->places; place < memory->places + memory->count;
         place++) {
        const uint32_t end = place->start + place->room;
        KilnBrr state = { 0 };

        learn(&state, memory, place->start, end, known);
        for (uint32_t round = 0; kiln_place_loops(place) && round < ROUNDS; round++)
            learn(&state, memory, place->start + kiln_snes_loop_offset(place), end, known);
    }
    return known;
}

uint32_t kiln_snes_loop_offset(const KilnSamplePlace *place)
{
    return place->loop_start / KILN_BRR_FRAMES * KILN_BRR_BYTES + place->room - place->size;
}

const KilnMemoryLayout kiln_snes_memory = {
    .instrument_type = KILN_TYPE_SNES,
    .codec = KILN_CODEC_BRR,
    .size = KILN_SNES_ECHO_END,
    .first = FIRST_SAMPLE,
    .ends_at_loop = true,
    .loop_start_unit = KILN_BRR_FRAMES,
    .loop_end_unit = KILN_BRR_FRAMES,
    .measure = measure,
    .store = store,
    .digest = digest,
};
