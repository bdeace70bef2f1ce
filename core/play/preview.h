/*
 * Plays one instrument from a keyboard, apart from any song. Each key gets a chip of its own, so
 * chords sound on every chip and a note starts in the very next frame. Like a player, it allocates
 * only when made.
 */
#pragma once

#include "core/chip/score.h"
#include "core/play/preview-status.h"

typedef struct KilnPreview KilnPreview;

/* What a preview plays on, and its own small song: that one chip, with the real song's assets. */
typedef struct {
    const KilnScore *score;
    uint32_t channel;
    uint32_t drums; /* how many channels, from that one on, the white keys choose among; or 0 */
    int32_t instrument;
    double tick_rate;
} KilnPreviewPlan;

/*
 * Chooses the chip and channel for an instrument: the song's channel `hint` if that takes it, else
 * another of the song's, else any chip's. False if Kiln has none. The caller owns plan->score.
 */
bool kiln_preview_plan(KilnPreviewPlan *plan, const KilnScore *score, uint32_t subsong,
                       int32_t instrument, int32_t hint, const KilnScore *earlier);

KilnPreview *kiln_preview_new(const KilnPreviewPlan *plan, uint32_t rate);
void kiln_preview_free(KilnPreview *preview);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(KilnPreview, kiln_preview_free)

/* Whether a preview of one plan can go on with the other. */
bool kiln_preview_can_switch(const KilnPreviewPlan *from, const KilnPreviewPlan *to);
/* Exchanges its plan for *plan, with the references that they hold. */
void kiln_preview_switch(KilnPreview *preview, KilnPreviewPlan *plan);

/* Notes are as in a cell. */
void kiln_preview_key_down(KilnPreview *preview, uint8_t note);
/* The same with a velocity, from 1 to KILN_FULL_VELOCITY. If `alone`, it cuts all others off. */
void kiln_preview_strike(KilnPreview *preview, uint8_t note, uint8_t velocity, bool alone);
void kiln_preview_key_up(KilnPreview *preview, uint8_t note);
void kiln_preview_silence(KilnPreview *preview);
void kiln_preview_bend(KilnPreview *preview, float semitones);
void kiln_preview_status(const KilnPreview *preview, KilnPreviewStatus *status);
/* Adds to left and right pairs. */
void kiln_preview_mix(KilnPreview *preview, float *frames, uint32_t count);
