/*
 * Each dialect is played by its own rules. The player and the preview keep the time and the chips,
 * and leave everything else to these. Only `plan`, `trace` and `begin_alike` may allocate.
 */
#pragma once

#include "core/play/player.h"
#include "core/play/preview.h"
#include "core/play/stage.h"

/* `self` is a record of `size` bytes that starts as zeros. Rows are those of the grid. */
typedef struct {
    size_t size;
    void (*init)(void *self, KilnStage *stage, uint32_t subsong);
    /* Back to the first row. The stage has just been reset. */
    void (*reset)(void *self);
    /* The stage has an edited score. */
    void (*update)(void *self);
    /* Plays a tick, and returns its length in frames. */
    double (*tick)(void *self);
    /* Optional: a tick in which the song stands still, and only its instruments go on. */
    void (*hold)(void *self);
    /* Optional, for sound that comes from no chip: adds a block to the mixer, unless skipping. */
    void (*run)(void *self, uint32_t frames);

    /* What the next tick would run into. */
    KilnPlayState (*coming)(const void *self);
    bool (*row_is_due)(const void *self);
    uint32_t (*next_row)(const void *self);
    /* Where rows can come out of turn: whether the first pass plays one. */
    bool (*reaches)(const KilnSong *song, uint32_t subsong, uint32_t row);
    /* Makes a row the next one, whatever has been played. */
    void (*go_to)(void *self, uint32_t row);
    /* Optional: whether a song's loop starts everything afresh, and at which row. */
    bool (*loop_resets)(const KilnSong *song, uint32_t subsong, uint32_t *row);

    /* The row being played and how much of it has passed, given how much of the tick has. */
    KilnPlayPosition (*position)(const void *self, double of_tick);
    uint8_t (*note)(const void *self, uint32_t channel);
    KilnTouch (*touch)(const void *self, uint32_t channel);
    uint32_t (*motions)(const void *self, uint32_t channel); /* optional; of KilnMotion */
    void (*mute)(void *self, uint32_t channel, bool muted);
    /* Optional: appends the state that the last tick left. Otherwise its writes are traced. */
    void (*trace)(const void *self, GString *line);

    /* For bookmarks, where a seek is slow enough to need them: a copy goes on with a new stage. */
    void (*move)(void *self, KilnStage *stage);
    /* With it: whether two songs play the same for as long as they do not pass `row`. */
    bool (*begin_alike)(const KilnSong *a, const KilnSong *b, uint32_t subsong, uint32_t row);

    /* For snapshots: how many of the chip's channels come before the song's first. */
    uint32_t hidden_channels;
    /* With `run`: a channel's sound as a record of its own, which can be mixed by itself. */
    size_t voice_size;
    void (*copy_voice)(const void *self, uint32_t channel, void *voice);
    void (*run_voice)(void *voice, KilnStage *stage, uint32_t frames);
} KilnSequencerRules;

typedef enum {
    KILN_KEY_HELD,
    KILN_KEY_RELEASED,
    KILN_KEY_OVERDUE, /* released so long ago that it must now fall silent */
} KilnKeyState;

/* One key of the keyboard, on a stage of its own. `self` is zeroed before each press. */
typedef struct {
    size_t size;
    /* Fills in the plan but for its score, and returns the song for that, or NULL for silence. */
    const KilnSong *(*plan)(KilnPreviewPlan *plan, const KilnSong *song, uint32_t subsong,
                            int32_t hint);
    void (*press)(void *self, KilnStage *stage, const KilnPreviewPlan *plan, uint8_t note);
    double (*tick)(void *self, KilnStage *stage, const KilnPreviewPlan *plan, KilnKeyState state);

    /* The rest are optional. */
    void (*run)(void *self, KilnStage *stage, uint32_t frames);
    /* Before every tick: how far the note is bent. */
    void (*bend)(void *self, KilnStage *stage, const KilnPreviewPlan *plan, float semitones);
    const KilnMacroPosition *(*macros)(const void *self);
} KilnKeyRules;

typedef struct {
    const KilnSequencerRules *sequencer;
    const KilnKeyRules *keys;
} KilnRules;

KilnRules kiln_rules(KilnDialectId dialect);
