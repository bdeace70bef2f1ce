#include "core/audio/metronome.h"

#include <math.h>

static const float BEAT_HERTZ = 1046.5F, BAR_HERTZ = 1568;
static const float LEVEL = 0.35F, INAUDIBLE = 1e-4F, DECAY_SECONDS = 0.008F;

void kiln_metronome_strike(KilnMetronome *metronome, KilnAccent accent, uint32_t rate)
{
    const float hertz = accent == KILN_ACCENT_BAR ? BAR_HERTZ : BEAT_HERTZ;

    if (accent != KILN_ACCENT_NONE)
        *metronome = (KilnMetronome){ LEVEL, expf(-1 / (DECAY_SECONDS * (float)rate)),
                                      .step = 2 * (float)G_PI * hertz / (float)rate };
}

void kiln_metronome_mix(KilnMetronome *metronome, float *frames, uint32_t count)
{
    for (uint32_t frame = 0; frame < count && metronome->level > INAUDIBLE; frame++) {
        const float level = sinf(metronome->phase) * metronome->level;

        *frames++ += level;
        *frames++ += level;
        metronome->phase += metronome->step;
        metronome->level *= metronome->decay;
    }
}
