/* The rows of a Furnace song in the order in which they play, fitted to one Future Composer tempo.
 */
#pragma once

#include "core/play/furnace/flow.h"
#include "core/song/futurecomposer/model.h"

typedef struct {
    KilnPosition at;
    float frames;  /* PAL frames that it lasts in Furnace */
    uint32_t rows; /* that it takes in Future Composer */
} KilnFcBeat;

typedef struct {
    GArray *beats; /* KilnFcBeat, at least one */
    bool stops;
} KilnFcPass;

typedef struct {
    uint8_t tempo;
    uint32_t count;
    KilnFcPass passes[KILN_FC_SUBSONGS];
} KilnFcTimeline;

void kiln_fc_timeline_init(KilnFcTimeline *timeline, const KilnSong *song, GPtrArray *losses);
void kiln_fc_timeline_clear(KilnFcTimeline *timeline);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(KilnFcTimeline, kiln_fc_timeline_clear)

static inline KilnFcBeat *kiln_fc_beat(const KilnFcPass *pass, uint32_t index)
{
    return &g_array_index(pass->beats, KilnFcBeat, index);
}
