/*
 * The song: one immutable value (see core/base/value.h) for every format.
 *
 *   song ─┬─ subsongs ── tracks (one per channel) ── patterns
 *         └─ chips, instruments, wavetables, samples, folders, grooves
 *
 * It is the superset of what Furnace's formats hold, so it keeps both what later ones dropped
 * (the time base, partial linearity) and what they added (16-bit speeds, channel counts).
 */
#pragma once

#include "core/catalog/chip.h"
#include "core/catalog/dialect.h"
#include "core/instrument/instrument.h"
#include "core/song/assets.h"
#include "core/song/compat.h"
#include "core/song/pattern.h"

enum {
    KILN_MAX_CHIPS = 32,
    KILN_MAX_CHANNELS = 128,
    KILN_MAX_SUBSONGS = 256,
    KILN_MAX_ORDERS = 256,
    KILN_MAX_PATTERNS = 256,
    KILN_MAX_ROWS = 256,
    KILN_MAX_INSTRUMENTS = 256,
    KILN_MAX_SPEEDS = 16,
};

/*
 * The Furnace format whose rules a song plays by. Older songs are brought up to 232 and those from
 * 240 up to 250; those between keep their own. From 236 E5xx spans its full range on the YM2151,
 * and from 239 a sample plays only through an instrument.
 */
enum { KILN_RULES_STABLE = 232, KILN_RULES_NEWEST = 250 };

/* Ticks per row, used in turn. Part of a subsong, and a value of its own as a groove. */
typedef struct {
    uint16_t count;
    uint16_t speeds[KILN_MAX_SPEEDS]; /* zero past `count` */
} KilnGroove;

enum { KILN_SHOWN_IN_PATTERN = 1, KILN_SHOWN_IN_SCOPES = 2, KILN_SHOWN_EVERYWHERE = 3 };

/* One channel's share of a subsong. */
typedef struct {
    const char *name, *short_name;      /* empty for the chip's own */
    const KilnPattern *const *patterns; /* a list that ends with the last one that is not empty */

    uint8_t effect_columns;
    uint8_t shown;     /* KILN_SHOWN bits */
    uint8_t collapsed; /* 1 hides the effects, 2 the volume too, and 3 the instrument */
    uint32_t colour;   /* 0 for the usual one */
    uint8_t orders[KILN_MAX_ORDERS]; /* zero past the subsong's `order_count` */
} KilnTrack;

typedef struct {
    const char *name, *comment;
    const KilnTrack *const *tracks;
    const void *native; /* a value that the dialect defines, or NULL */

    float tick_rate;
    KilnGroove groove;
    uint16_t tempo_numerator, tempo_denominator;
    uint8_t time_base;      /* multiplies every speed by 1 more than itself */
    uint8_t effect_divider; /* what is left of the time base from format 240 */
    uint8_t arpeggio_speed; /* stored, but not played */
    uint8_t beat_rows, bar_rows;
    uint16_t row_count, order_count;
} KilnSubsong;

typedef struct {
    const char *flags; /* "key=value" lines; see core/song/chip-flags.h */

    uint16_t id; /* always one that the catalog knows */
    uint16_t channel_count;
    float volume, pan, front_rear;
} KilnChip;

typedef enum {
    KILN_TEXT_TITLE,
    KILN_TEXT_AUTHOR,
    KILN_TEXT_SYSTEM,
    KILN_TEXT_ALBUM,
    KILN_TEXT_TITLE_JAPANESE,
    KILN_TEXT_AUTHOR_JAPANESE,
    KILN_TEXT_SYSTEM_JAPANESE,
    KILN_TEXT_ALBUM_JAPANESE,
    KILN_TEXT_COMMENT,
    KILN_TEXTS,
} KilnSongText;

typedef struct {
    const char *texts[KILN_TEXTS];
    const KilnChip *const *chips;
    const KilnSubsong *const *subsongs; /* none if the file was a lone instrument or wavetable */
    const KilnInstrument *const *instruments;
    const KilnWavetable *const *wavetables;
    const KilnSample *const *samples;
    const KilnFolder *const *folders[KILN_ASSET_KINDS];
    const KilnGroove *const *grooves;
    const uint8_t *patchbay; /* bytes: a uint32_t each, source port << 16 | destination port */
    const void *native;      /* a value that the dialect defines, or NULL */

    KilnDialectId dialect;
    uint16_t rules;
    float tuning; /* of A-4, in hertz */
    float volume;
    bool automatic_patchbay;
    KilnCompat compat;
} KilnSong;

/* New values hold a new song's defaults; the song has no chips and no subsongs yet. */
KilnSong *kiln_song_new(KilnDialectId dialect);
KilnSubsong *kiln_subsong_new(uint32_t channel_count);
KilnChip *kiln_chip_new(const KilnChipInfo *info);

/* A copy to change, which shares all of its parts with `song` until they are owned in turn. */
KilnSong *kiln_song_draft(const KilnSong *song);
KilnSubsong *kiln_song_own_subsong(KilnSong *song, uint32_t subsong);
KilnTrack *kiln_song_own_track(KilnSong *song, uint32_t subsong, uint32_t channel);
KilnChip *kiln_song_own_chip(KilnSong *song, uint32_t chip);
KilnInstrument *kiln_song_own_instrument(KilnSong *song, uint32_t instrument);
KilnSample *kiln_song_own_sample(KilnSong *song, uint32_t sample);
KilnTrack *kiln_subsong_own_track(KilnSubsong *subsong, uint32_t channel);

const KilnPattern *kiln_track_pattern(const KilnTrack *track, uint32_t index);
/* Takes over `pattern`, which may be NULL. */
void kiln_track_set_pattern(KilnTrack *track, uint32_t index, const KilnPattern *pattern);

/* The instrument that a cell names, or NULL for KILN_EMPTY and for one that is missing. */
const KilnInstrument *kiln_song_instrument(const KilnSong *song, int32_t number);
/* A sample, wherever the dialect keeps them, or NULL past the last. */
const KilnSample *kiln_song_sample(const KilnSong *song, uint32_t number);
uint32_t kiln_song_sample_count(const KilnSong *song);

/* A channel of the song, as a channel of one of its chips. */
typedef struct {
    uint32_t chip, index;
    const KilnChipInfo *info;
    const KilnChannelGroup *group;
} KilnChannel;

uint32_t kiln_song_channel_count(const KilnSong *song);
KilnChannel kiln_song_channel(const KilnSong *song, uint32_t channel);
/* The track's own name or else the chip's name for the channel, in UTF-8; free it. */
char *kiln_song_channel_name(const KilnSong *song, uint32_t subsong, uint32_t channel);
/* What an effect number means on a channel, or NULL. The chip's own meaning wins. */
const KilnEffect *kiln_song_effect(const KilnSong *song, uint32_t channel, uint8_t code);
/* Names the song's system after its chips: "YM2612 + SN76489". */
void kiln_song_name_system(KilnSong *song);
/* The names of the chips that Kiln cannot play yet, joined by commas, or NULL; free it. */
char *kiln_song_unplayable_chips(const KilnSong *song);
