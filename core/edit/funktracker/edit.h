/*
 * Edits that only a Funktracker song has. Numbers are brought into range. Those with a GError
 * return NULL on failure.
 */
#pragma once

#include "core/song/funktracker/module.h"

/* A song that loops, with a sample that sounds at the first key. */
const KilnSong *kiln_fnk_new_song(uint32_t channel_count, uint32_t bpm);
/* The same with the settings that are offered first. */
const KilnSong *kiln_fnk_usual_song(void);

typedef enum {
    KILN_FNK_SET_CHANNELS,
    KILN_FNK_SET_BPM,
    KILN_FNK_SET_DEPTH,
    KILN_FNK_SET_REVISION,
    KILN_FNK_SETTINGS,
} KilnFnkSetting;

/* Only describes it: the value lies in no record. */
const KilnField *kiln_fnk_setting_field(KilnFnkSetting setting);
int32_t kiln_fnk_setting(const KilnSong *song, KilnFnkSetting setting);
/* Refuses to remove a channel that holds anything, and what an R1 file could not store. */
const KilnSong *kiln_edit_fnk_setting(const KilnSong *song, KilnFnkSetting setting, int32_t value,
                                      GError **error);

/* KILN_EMPTY makes the song stop. */
const KilnSong *kiln_edit_fnk_loop_order(const KilnSong *song, int32_t order);
/* Makes `row` the pattern's last. The rows past it are kept. */
const KilnSong *kiln_edit_fnk_break(const KilnSong *song, uint32_t pattern, int32_t row);

/* `field` is a row of kiln_fnk_attribute_fields. */
const KilnSong *kiln_edit_fnk_attribute(const KilnSong *song, uint32_t index,
                                        const KilnField *field, int32_t value);
/* KILN_EMPTY for no loop. */
const KilnSong *kiln_edit_fnk_sample_loop(const KilnSong *song, uint32_t index, int32_t start);

/*
 * The format has no tuning, so this resamples a recording until a C plays it at its own pitch, and
 * sets *note to that C. It is slow, and needs no song.
 */
const KilnSample *kiln_fnk_tune_recording(const KilnSample *recording, uint8_t *note,
                                          GError **error);
/* Gives an instrument such a sample. An `index` of one past the last adds an instrument. */
const KilnSong *kiln_edit_fnk_sample(const KilnSong *song, uint32_t index, const KilnSample *sample,
                                     GError **error);
