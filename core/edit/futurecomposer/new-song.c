#include "core/edit/futurecomposer/new-song.h"

#include "core/edit/futurecomposer/subsongs.h"

#include <string.h>

enum { TEMPO = 6, VIBRATO = 0x01, SLIDE = 0x80, MOST_STEPS = 24 };

/* The first suits track 1, where the cursor starts. Envelopes end at the first end mark. */
static const struct {
    KilnFcInstrument bytes;
    uint8_t envelope[MOST_STEPS];
} starters[] = {
    { { .distortion = KILN_FC_BUZZ }, { 12, 11, 10, 9, 8, 8, 7, 7, 7, 6, KILN_FC_END } },
    { { .distortion = KILN_FC_PURE_TONE }, { 10, 10, 9, 9, 8, 8, 7, 7, 7, 6, KILN_FC_END } },
    { { .distortion = KILN_FC_PURE_TONE, .effect = VIBRATO },
      { 3, 5, 7, 8, 8, 8, 7, 7, 7, 6, KILN_FC_END } },
    { { .distortion = KILN_FC_PURE_TONE, .arpeggio = 12 },
      { 9, 8, 7, 6, 6, 5, 5, 4, 4, 4, 3, 3, 3, 2, 2, 2, 1, 1, 1, 0, KILN_FC_END } },
    { { .distortion = KILN_FC_PURE_TONE, .effect = SLIDE },
      { 0x8C, 13, 11, 9, 7, 5, 3, 1, 0, KILN_FC_END } },
    { { .distortion = KILN_FC_NOISE }, { 12, 10, 8, 6, 5, 4, 3, 2, 1, 0, KILN_FC_END } },
};

const KilnSong *kiln_fc_new_song(void)
{
    kiln_auto(KilnSong) song = kiln_fc_song_new(TEMPO);
    KilnFcSong *fc = kiln_fc_own(song);
    uint32_t subsong = 0;

    for (uint8_t i = 0; i < (uint8_t)G_N_ELEMENTS(starters); i++) {
        const uint8_t *steps = starters[i].envelope, *end = memchr(steps, KILN_FC_END, MOST_STEPS);

        fc->instruments[i] = starters[i].bytes;
        fc->instruments[i].envelope = i;
        fc->instrument_count++;
        kiln_fc_set_envelope(fc, i, steps, (size_t)(end - steps));
    }
    kiln_fc_refresh(song);
    return kiln_fc_edit_add_subsong(song, &subsong, NULL);
}
