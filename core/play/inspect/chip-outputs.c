#include "core/play/inspect/chip-outputs.h"

#include "core/play/stage.h"

uint32_t kiln_chip_output_count(const KilnChip *chip)
{
    kiln_auto(KilnSong) song = kiln_song_new(KILN_DIALECT_FURNACE);
    g_autofree KilnStage *stage = g_new(KilnStage, 1);

    kiln_list_append(&song->chips, KILN_REF(chip));

    kiln_auto(const KilnScore) score = kiln_score_new(song, NULL);

    kiln_stage_init(stage, score, KILN_MIN_RATE);

    const bool stereo = stage->devices[0] && stage->devices[0]->setup.stereo;

    kiln_stage_clear(stage);
    return stereo ? 2 : 1;
}
