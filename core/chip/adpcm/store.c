/* Fills an ADPCM unit's memory, with all its samples at once. */
#include "core/chip/adpcm/voices.h"
#include "core/dsp/adpcm-runs.h"

#include <string.h>

/* A sample that has the coding keeps its bytes. Of any other, the whole bytes are to be coded. */
static KilnAdpcmRun begin(const KilnAdpcmCoding *coding, const KilnSample *sample,
                          const int16_t *pcm, const KilnSamplePlace *place, uint8_t *room)
{
    if (sample->codec != place->codec || kiln_value_size(sample->data) < place->size)
        return (KilnAdpcmRun){ .pcm = pcm, room, place->frames / 2 };

    KilnAdpcm state = kiln_adpcm_state_after(coding, sample->data, pcm, place->frames);

    memcpy(room, sample->data, place->size);
    if (place->frames % 2)
        coding->step(&state, kiln_nibble(room, place->frames));
    return (KilnAdpcmRun){ state, .data = room + place->size };
}

/* Goes on from where a run has ended to the end of the sample's room. */
static void pad(const KilnAdpcmCoding *coding, KilnAdpcmRun run, const int16_t *pcm,
                const KilnSamplePlace *place, const uint8_t *room)
{
    const uint32_t first = 2 * (uint32_t)(run.data - room), count = 2 * place->room - first;
    g_autofree int16_t *rest = g_new(int16_t, count);

    for (uint32_t i = 0; i < count; i++)
        rest[i] = kiln_place_frame(place, pcm, first + i);
    run.pcm = rest;
    run.size = count / 2;
    coding->encode(&run, 1);
}

void kiln_adpcm_store(const KilnMemoryLayout *layout, const KilnScore *score,
                      const KilnMemory *memory, uint8_t *bytes)
{
    const KilnAdpcmCoding *coding =
        layout->codec == KILN_CODEC_ADPCM_A ? &kiln_adpcm_a : &kiln_adpcm_b;
    const KilnSamplePlace *places = memory->places;
    g_autofree KilnAdpcmRun *runs = g_new0(KilnAdpcmRun, memory->count);

    for (uint32_t i = 0; i < memory->count; i++)
        if (places[i].size > 0)
            runs[i] = begin(coding, score->song->samples[i], score->frames[i]->wide, &places[i],
                            bytes + places[i].start);
    coding->encode(runs, memory->count);
    for (uint32_t i = 0; i < memory->count; i++)
        if (places[i].size > 0)
            pad(coding, runs[i], score->frames[i]->wide, &places[i], bytes + places[i].start);
}
