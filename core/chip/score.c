#include "core/chip/score.h"

#include "core/chip/sample/memory.h"
#include "core/song/sample-codec.h"
#include "core/song/sample-pcm.h"

static const KilnFrames *decode(const KilnSample *sample)
{
    KilnFrames *frames = kiln_value_new(sizeof *frames, sizeof *frames / sizeof(void *));
    uint8_t *narrow = kiln_value_new(sample->frames, 0);
    /* Dither overwrites the frames that it is given. */
    g_autofree int16_t *scratch = sample->dither ? kiln_sample_decode(sample) : NULL;

    frames->wide = kiln_sample_frames(sample);
    kiln_sample_encode_frames(sample, KILN_CODEC_8_BIT, scratch ? scratch : (int16_t *)frames->wide,
                              sample->frames, narrow);
    frames->narrow = (const int8_t *)narrow;
    return frames;
}

static const KilnFrames *frames_of(const KilnSample *sample, const KilnScore *earlier)
{
    for (uint32_t i = 0; earlier && i < kiln_count(earlier->frames); i++)
        if (kiln_samples_decode_alike(earlier->song->samples[i], sample) &&
            earlier->song->samples[i]->dither == sample->dither)
            return KILN_REF(earlier->frames[i]);
    return decode(sample);
}

/* Whether a chip of one song is given the same samples as a chip of another. */
static bool hold_alike(const KilnSong *a, uint32_t a_chip, const KilnSong *b, uint32_t b_chip)
{
    if (!kiln_value_equal(a->chips[a_chip], b->chips[b_chip]) ||
        !kiln_value_equal(a->samples, b->samples))
        return false;
    for (uint32_t i = 0; a_chip != b_chip && i < kiln_count(a->samples); i++)
        if (!kiln_sample_is_present_alike(a->samples[i], a_chip, b_chip))
            return false;
    return true;
}

static const void *memory_of(const KilnScore *score, uint32_t chip, const KilnScore *earlier)
{
    const KilnSong *song = score->song;
    const KilnDriverClass *driver = kiln_chip_info_find(song->chips[chip]->id)->driver;

    if (!driver || !driver->memory)
        return NULL;
    if (driver->memory->holds_instruments && earlier &&
        earlier->song->instruments != song->instruments)
        earlier = NULL;
    for (uint32_t other = 0; earlier && other < kiln_count(earlier->memories); other++)
        if (hold_alike(earlier->song, other, song, chip))
            return kiln_value_ref(earlier->memories[other]);
    return kiln_memories_new(score, chip);
}

const KilnScore *kiln_score_new(const KilnSong *song, const KilnScore *earlier)
{
    KilnScore *score = kiln_value_new(sizeof *score, sizeof *score / sizeof(void *));

    score->song = KILN_REF(song);
    score->blank = earlier ? KILN_REF(earlier->blank) : kiln_instrument_new(KILN_TYPE_OPN);
    if (earlier && earlier->song->samples == song->samples) {
        score->frames = KILN_REF(earlier->frames);
    } else {
        kiln_list_resize(&score->frames, kiln_count(song->samples));
        for (uint32_t i = 0; i < kiln_count(song->samples); i++)
            kiln_list_set(&score->frames, i, frames_of(song->samples[i], earlier));
    }
    for (uint32_t chip = 0; chip < kiln_count(song->chips); chip++)
        kiln_list_append(&score->memories, memory_of(score, chip, earlier));
    return score;
}
