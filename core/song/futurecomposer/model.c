#include "core/song/futurecomposer/model.h"

#include "core/base/i18n.h"
#include "core/song/futurecomposer/instrument.h"
#include "core/song/futurecomposer/rows.h"

#include <string.h>

enum { STREAMS = KILN_FC_PATTERNS + KILN_FC_ENVELOPES };

KilnSong *kiln_fc_song_new(uint8_t tempo)
{
    KilnSong *song = kiln_song_new(KILN_DIALECT_FUTURE_COMPOSER);
    KilnFcSong *fc = KILN_NEW(KilnFcSong, form);
    KilnChip *chip = kiln_chip_new(kiln_chip_info_find(KILN_FC_CHIP));

    chip->channel_count = KILN_FC_TRACKS;
    kiln_text_set(&chip->flags, "clockSel=1\n");
    kiln_list_append(&song->chips, chip);
    kiln_list_resize(&fc->patterns, KILN_FC_PATTERNS);
    kiln_list_resize(&fc->envelopes, KILN_FC_ENVELOPES);
    kiln_fc_set_list(fc, 0, 0, NULL, 0);
    kiln_fc_set_tempo(fc, tempo);
    song->native = fc;
    return song;
}

void kiln_fc_add_subsong(KilnSong *draft, uint8_t lists, uint8_t start)
{
    KilnSubsong *subsong = kiln_subsong_new(KILN_FC_TRACKS);
    KilnFcSubsong *part = KILN_NEW(KilnFcSubsong, lists);

    for (uint32_t channel = 0; channel < KILN_FC_TRACKS; channel++) {
        KilnTrack *track = kiln_subsong_own_track(subsong, channel);
        g_autofree char *name = g_strdup_printf(_("Track %u"), channel + 1);

        kiln_text_set(&track->name, name);
        track->effect_columns = 0;
    }
    part->lists = lists;
    part->start = start;
    subsong->native = part;
    subsong->tick_rate = (float)KILN_FC_CLOCK / KILN_FC_FRAME_CYCLES;
    kiln_list_append(&draft->subsongs, subsong);
}

static void refresh_instruments(KilnSong *draft)
{
    const KilnFcSong *fc = kiln_fc(draft);

    if (kiln_count(draft->instruments) != fc->instrument_count)
        kiln_list_resize(&draft->instruments, fc->instrument_count);
    for (uint32_t index = 0; index < fc->instrument_count; index++) {
        g_autofree char *name = kiln_fc_instrument_name(fc, index);

        if (draft->instruments[index] && g_str_equal(draft->instruments[index]->name, name))
            continue;

        KilnInstrument *instrument = kiln_instrument_new(KILN_TYPE_POKEY);

        kiln_text_set(&instrument->name, name);
        kiln_list_set(&draft->instruments, index, instrument);
    }
}

static bool decides_length(const KilnFcLane *lane, const KilnFcLane *rival)
{
    if (lane->stops != rival->stops)
        return lane->stops;
    return lane->stops ? lane->row_count < rival->row_count : lane->row_count > rival->row_count;
}

/* As near as a KilnSubsong, which has one length for all patterns, can say. */
static uint16_t longest_pattern(const KilnFcLane *lane)
{
    uint32_t rows = 1;

    for (uint32_t order = 0; order < lane->count; order++)
        rows = MAX(rows, lane->orders[order].row_count);
    return (uint16_t)MIN(rows, KILN_MAX_ROWS);
}

static void refresh_subsong(KilnSong *draft, uint32_t index)
{
    const KilnFcSong *fc = kiln_fc(draft);
    kiln_auto(const KilnSubsong) fresh = KILN_REF(draft->subsongs[index]);
    KilnSubsong *subsong = KILN_OWN(&fresh);
    KilnFcSubsong *part = KILN_OWN(&subsong->native);

    part->longest = 0;
    for (uint32_t track = 0; track < KILN_FC_TRACKS; track++) {
        kiln_auto(const KilnFcLane) lane = kiln_fc_lane_new(fc, part->lists, track, part->start);

        if (!kiln_value_equal(lane, part->lanes[track]))
            KILN_TAKE(&part->lanes[track], KILN_REF(lane));
        if (decides_length(lane, part->lanes[part->longest]))
            part->longest = (uint8_t)track;
    }
    part->row_count = MAX(part->lanes[part->longest]->row_count, 1);
    subsong->order_count = (uint16_t)MAX(part->lanes[part->longest]->count, 1);
    subsong->row_count = longest_pattern(part->lanes[part->longest]);
    subsong->groove.speeds[0] = (uint16_t)kiln_fc_row_frames(fc);
    if (!kiln_value_equal(fresh, draft->subsongs[index]))
        kiln_list_set(&draft->subsongs, index, KILN_REF(fresh));
}

void kiln_fc_refresh(KilnSong *draft)
{
    KilnFcSong *fc = kiln_fc_own(draft);

    for (uint32_t pattern = 0; pattern < KILN_FC_PATTERNS; pattern++) {
        kiln_auto(const KilnFcPhrase) phrase = kiln_fc_phrase_new(fc, pattern);

        if (pattern >= kiln_count(fc->phrases) || !kiln_value_equal(phrase, fc->phrases[pattern]))
            kiln_list_set(&fc->phrases, pattern, KILN_REF(phrase));
    }
    refresh_instruments(draft);
    for (uint32_t subsong = 0; subsong < kiln_count(draft->subsongs); subsong++)
        refresh_subsong(draft, subsong);
}

KilnFcSong *kiln_fc_own(KilnSong *draft)
{
    return KILN_OWN(&draft->native);
}

KilnFcSubsong *kiln_fc_own_subsong(KilnSong *draft, uint32_t subsong)
{
    return KILN_OWN(&kiln_song_own_subsong(draft, subsong)->native);
}

void kiln_fc_set_tempo(KilnFcSong *fc, uint8_t tempo)
{
    fc->tempo = tempo;
    for (uint32_t i = 0; i < KILN_FC_DURATIONS; i++)
        fc->durations[i] = (uint8_t)(tempo * (i + 1));
}

void kiln_fc_set_pattern(KilnFcSong *fc, uint32_t pattern, const uint8_t *bytes, size_t size)
{
    kiln_list_set(&fc->patterns, pattern, kiln_bytes_new(bytes, size));
}

void kiln_fc_set_envelope(KilnFcSong *fc, uint32_t envelope, const uint8_t *bytes, size_t size)
{
    kiln_list_set(&fc->envelopes, envelope, kiln_bytes_new(bytes, size));
}

void kiln_fc_set_list(KilnFcSong *fc, uint32_t lists, uint32_t track, const uint8_t *bytes,
                      size_t size)
{
    if (lists == kiln_count(fc->lists))
        kiln_list_append(&fc->lists, KILN_NEW(KilnFcLists, addresses));

    KilnFcLists *set = kiln_list_own_item(&fc->lists, lists);

    KILN_TAKE(&set->tracks[track], kiln_bytes_new(bytes, size));
}

uint8_t kiln_fc_list_byte(const KilnFcSong *fc, uint32_t lists, uint32_t track, uint8_t position)
{
    const uint8_t *bytes = fc->lists[lists]->tracks[track];

    return position < kiln_value_size(bytes) ? bytes[position] : 0;
}

uint32_t kiln_fc_next_start(const KilnSong *song, const KilnFcSubsong *part)
{
    uint32_t next = KILN_FC_LIST_SIZE;

    for (uint32_t i = 0; i < kiln_count(song->subsongs); i++) {
        const KilnFcSubsong *other = kiln_fc_subsong(song, i);

        if (other->lists == part->lists && other->start > part->start)
            next = MIN(next, other->start);
    }
    return next;
}

static uint8_t stream_byte(const KilnFcSong *fc, uint32_t stream, size_t position)
{
    for (; stream < STREAMS; stream++) {
        const uint8_t *bytes = kiln_fc_stream(fc, stream);
        const size_t size = kiln_value_size(bytes);

        if (position <= size)
            return position < size ? bytes[position] : KILN_FC_END;
        position -= size + 1;
    }
    return KILN_FC_END;
}

uint8_t kiln_fc_pattern_byte(const KilnFcSong *fc, uint32_t pattern, uint8_t position)
{
    return stream_byte(fc, pattern, position);
}

uint8_t kiln_fc_envelope_byte(const KilnFcSong *fc, uint32_t envelope, uint8_t position)
{
    return stream_byte(fc, KILN_FC_PATTERNS + envelope, position);
}

void kiln_fc_pattern_bytes(const KilnFcSong *fc, uint32_t pattern, uint8_t bytes[UINT8_MAX + 1])
{
    memset(bytes, KILN_FC_END, UINT8_MAX + 1);
    for (size_t at = 0; at <= UINT8_MAX && pattern < STREAMS; pattern++) {
        const uint8_t *stream = kiln_fc_stream(fc, pattern);

        if (stream)
            memcpy(bytes + at, stream, MIN(kiln_value_size(stream), UINT8_MAX + 1 - at));
        at += kiln_value_size(stream) + 1;
    }
}

bool kiln_fc_is_silent(const KilnFcSong *fc, uint32_t instrument)
{
    const KilnFcInstrument *bytes = &fc->instruments[instrument];

    if (bytes->envelope >= KILN_FC_ENVELOPES || !fc->envelopes[bytes->envelope])
        return false;

    const uint8_t *envelope = fc->envelopes[bytes->envelope];

    for (size_t i = 0; i < kiln_value_size(envelope); i++)
        if ((envelope[i] | (envelope[i] < KILN_FC_DIRECT ? bytes->distortion : 0)) & 15)
            return false;
    return true;
}
