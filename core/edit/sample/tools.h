/*
 * Changing a sample. These need no song, so a long one can be worked on by another thread. A
 * sample whose frames change stays 8-bit if it was, and otherwise becomes 16-bit.
 */
#pragma once

#include "core/edit/tool.h"
#include "core/song/song.h"

typedef enum {
    KILN_SAMPLE_DELETE,
    KILN_SAMPLE_TRIM,
    KILN_SAMPLE_PASTE,      /* in place of the span */
    KILN_SAMPLE_PASTE_OVER, /* from the span's start, without moving what follows */
    KILN_SAMPLE_PASTE_MIX,
    KILN_SAMPLE_INSERT_SILENCE,
    KILN_SAMPLE_RESIZE,
    KILN_SAMPLE_GATE,
    KILN_SAMPLE_RESAMPLE,
    KILN_SAMPLE_SILENCE,
    KILN_SAMPLE_AMPLIFY,
    KILN_SAMPLE_NORMALISE,
    KILN_SAMPLE_FADE_IN,
    KILN_SAMPLE_FADE_OUT,
    KILN_SAMPLE_REVERSE,
    KILN_SAMPLE_INVERT,
    KILN_SAMPLE_SWAP_SIGN,
    KILN_SAMPLE_CENTRE,
    KILN_SAMPLE_FILTER,
    KILN_SAMPLE_CROSSFADE,
    KILN_SAMPLE_ENCODE,
    KILN_SAMPLE_TOOLS,
} KilnSampleToolId;

typedef struct {
    KilnSampleToolId tool;
    KilnSpan span; /* an empty one is the place for what inserts, and everything for the rest */
    KilnToolSettings settings;
    const KilnSample *clip; /* to paste */
} KilnSampleEdit;

const KilnTool *kiln_sample_tool(KilnSampleToolId id);
/* The settings to offer first. */
KilnToolSettings kiln_sample_tool_suggest(KilnSampleToolId id, const KilnSample *sample);
/* Also sets edit->span to what is to be selected afterwards. NULL on failure. */
const KilnSample *kiln_sample_apply(const KilnSample *sample, KilnSampleEdit *edit, GError **error);
/* The span, or all if it is empty, as a sample of its own. */
const KilnSample *kiln_sample_excerpt(const KilnSample *sample, KilnSpan span);

/* The nearest that the song can hold: for Funktracker, in its depth and looping to the end. */
const KilnSample *kiln_sample_for_song(const KilnSong *song, const KilnSample *sample);
/* Puts a sample in the place of the one that kiln_song_sample() gives. */
const KilnSong *kiln_edit_sample(const KilnSong *song, uint32_t index, const KilnSample *sample);
/* Adds it after the last. NULL if there is no room. */
const KilnSong *kiln_edit_add_sample(const KilnSong *song, const KilnSample *sample,
                                     GError **error);
