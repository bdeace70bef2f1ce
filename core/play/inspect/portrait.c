#include "core/play/inspect/portrait.h"

#include <math.h>

enum { CHUNK = 441 };

G_STATIC_ASSERT(KILN_PORTRAIT_HELD_FRAMES % CHUNK == 0 && KILN_PORTRAIT_FRAMES % CHUNK == 0);

/* Sides in opposite phase would cancel, so then one is turned over. */
static void add_chunk(KilnPortrait *portrait, uint32_t at, const float *pairs)
{
    float agreement = 0;

    for (uint32_t i = 0; i < CHUNK; i++)
        agreement += pairs[2 * i] * pairs[2 * i + 1];
    for (uint32_t i = 0; i < CHUNK; i++) {
        const float right = agreement < 0 ? -pairs[2 * i + 1] : pairs[2 * i + 1];

        portrait->frames[at + i] = (pairs[2 * i] + right) / 2;
        portrait->peak = MAX(portrait->peak, fabsf(portrait->frames[at + i]));
    }
}

const KilnPortrait *kiln_portrait_new(const KilnSitter *sitter, const KilnPortrait *earlier)
{
    KilnPortrait *portrait = KILN_NEW(KilnPortrait, note);
    KilnPreviewPlan plan;

    portrait->note = sitter->note;
    portrait->score = kiln_score_new(sitter->song, earlier ? earlier->score : NULL);
    portrait->playable =
        kiln_preview_plan(&plan, portrait->score, sitter->subsong, sitter->instrument,
                          sitter->channel, earlier ? earlier->preview_score : NULL);
    if (!portrait->playable)
        return portrait;
    portrait->preview_score = plan.score;

    g_autoptr(KilnPreview) preview = kiln_preview_new(&plan, KILN_PORTRAIT_RATE);

    kiln_preview_key_down(preview, sitter->note);
    for (uint32_t at = 0; at < KILN_PORTRAIT_FRAMES; at += CHUNK) {
        float pairs[2 * CHUNK] = { 0 };

        if (at == KILN_PORTRAIT_HELD_FRAMES)
            kiln_preview_key_up(preview, sitter->note);
        kiln_preview_mix(preview, pairs, CHUNK);
        add_chunk(portrait, at, pairs);
    }
    return portrait;
}
