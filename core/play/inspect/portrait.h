/* One note of an instrument, played on its chip and kept for looking at. Any thread may make it. */
#pragma once

#include "core/play/preview.h"

enum {
    KILN_PORTRAIT_RATE = 44100,
    KILN_PORTRAIT_HELD_FRAMES = KILN_PORTRAIT_RATE,
    KILN_PORTRAIT_FRAMES = KILN_PORTRAIT_RATE * 3 / 2,
};

typedef struct {
    const KilnSong *song;
    uint32_t subsong;
    int32_t instrument, channel; /* the channel is the preview's hint */
    uint8_t note;
} KilnSitter;

/* A value. */
typedef struct {
    const KilnScore *score, *preview_score; /* kept so that the next need not decode samples */
    uint8_t note;
    bool playable;
    float peak;
    float frames[KILN_PORTRAIT_FRAMES]; /* both sides together */
} KilnPortrait;

/* `earlier` may be NULL. */
const KilnPortrait *kiln_portrait_new(const KilnSitter *sitter, const KilnPortrait *earlier);
