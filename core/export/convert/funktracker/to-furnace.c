#include "core/export/convert/funktracker/convert.h"

#include "core/base/i18n.h"
#include "core/catalog/furnace-effects.h"
#include "core/export/convert/funktracker/notation.h"
#include "core/export/convert/tracks.h"
#include "core/format/losses.h"
#include "core/song/sample-pcm.h"

#include <math.h>
#include <string.h>

enum { PCM_DAC = 0xC0 };
enum { LONGEST_ROW = 16, NONE = -1 };
/* Furnace plays C-4 a little sharp, so this is the rate that it makes 8363 Hz of. */
enum { C4_RATE = 8354 };

typedef struct {
    KilnCell cells[KILN_FNK_MAX_CHANNELS];
} Row;

typedef struct {
    const KilnSong *source;
    uint32_t channels;
    GPtrArray *losses;
    KilnFnkSequencer sequencer, at_loop;
    KilnFnkNotation notations[KILN_FNK_MAX_CHANNELS], after_loop_row[KILN_FNK_MAX_CHANNELS];
    uint32_t echoing; /* a bit per channel that has been reported */

    /* The Furnace song's rows from first to last, and the row at which each order begins. */
    GArray *rows;
    uint32_t starts[KILN_MAX_ORDERS + 1], order_count;
    int32_t speed, loop_order;
} Transcript;

static Row *row_at(const Transcript *transcript, uint32_t row)
{
    return &g_array_index(transcript->rows, Row, row);
}

static void skip_tick(KilnFnkSequencer *sequencer)
{
    const KilnSong *song = sequencer->song;

    for (uint32_t channel = 0; channel < kiln_song_channel_count(song); channel++)
        kiln_fnk_voice_skip(&sequencer->channels[channel].voice, song, KILN_FNK_NOTATION_RATE,
                            kiln_fnk_tick_frames(song, KILN_FNK_NOTATION_RATE));
}

static void report_echo(Transcript *transcript, uint32_t channel)
{
    const KilnFnkSequencer *sequencer = &transcript->sequencer;

    if (!sequencer->channels[channel].voice.echo_level || transcript->echoing >> channel & 1)
        return;
    transcript->echoing |= 1U << channel;
    kiln_losses_add(transcript->losses, _("The echo on channel %u, from order %02X, row %u"),
                    channel + 1, sequencer->playing.order, sequencer->playing.row);
}

typedef KilnFnkHeard Ticks[KILN_FNK_MAX_CHANNELS][LONGEST_ROW];

/* Plays until the next row is due, and returns how many ticks that took. */
static uint32_t listen(KilnFnkSequencer *sequencer, Ticks ticks)
{
    uint32_t count = 0;

    do {
        kiln_fnk_sequencer_tick(sequencer);
        for (uint32_t channel = 0; channel < kiln_song_channel_count(sequencer->song); channel++)
            ticks[channel][count] = kiln_fnk_hear(sequencer, channel);
        skip_tick(sequencer);
        count++;
    } while (!sequencer->stopped && !kiln_fnk_sequencer_row_is_due(sequencer));
    return count;
}

static bool try_row(Transcript *transcript, Ticks ticks, uint32_t first, uint32_t count)
{
    KilnFnkNotation notations[KILN_FNK_MAX_CHANNELS];
    Row row = { 0 };

    memcpy(notations, transcript->notations, sizeof notations);
    for (uint32_t channel = 0; channel < transcript->channels; channel++)
        if (!kiln_fnk_notate(&notations[channel], &ticks[channel][first], count,
                             &row.cells[channel]))
            return false;
    if (transcript->speed != (int32_t)count)
        kiln_cell_add_effect(&row.cells[0], KILN_FX_SPEED, (int32_t)count);
    transcript->speed = (int32_t)count;
    memcpy(transcript->notations, notations, sizeof notations);
    if (transcript->loop_order != NONE &&
        transcript->starts[transcript->loop_order] == transcript->rows->len)
        memcpy(transcript->after_loop_row, notations, sizeof notations);
    g_array_append_val(transcript->rows, row);
    return true;
}

/* One row of the source becomes as few as can say what happens in it. */
static void transcribe_row(Transcript *transcript)
{
    Ticks ticks;
    const uint32_t total = listen(&transcript->sequencer, ticks);

    for (uint32_t channel = 0; channel < transcript->channels; channel++)
        report_echo(transcript, channel);
    for (uint32_t first = 0, count; first < total; first += count)
        for (count = total - first; !try_row(transcript, ticks, first, count);)
            count--;
}

/* False if there is no order left for it. */
static bool make_room(Transcript *transcript)
{
    const KilnFnkPosition next = transcript->sequencer.next;
    const uint32_t rows = transcript->rows->len, orders = transcript->order_count;

    if (orders > 0 && next.row > 0 &&
        rows - transcript->starts[orders - 1] + LONGEST_ROW <= KILN_MAX_ROWS)
        return true;
    if (orders == KILN_MAX_ORDERS) {
        kiln_losses_add(transcript->losses,
                        _("Everything from order %02X, row %u: Furnace has no more orders"),
                        next.order, next.row);
        return false;
    }
    transcript->starts[transcript->order_count++] = rows;
    return true;
}

static void transcribe(Transcript *transcript)
{
    KilnFnkSequencer *sequencer = &transcript->sequencer;

    /* The silent ticks before the first row get an order of their own. */
    kiln_fnk_sequencer_reset(sequencer, transcript->source);
    make_room(transcript);
    transcribe_row(transcript);
    while (!sequencer->stopped && !sequencer->loops && make_room(transcript)) {
        if (sequencer->next.row == 0 &&
            (int32_t)sequencer->next.order == kiln_fnk_loop_order(transcript->source)) {
            transcript->at_loop = *sequencer;
            transcript->loop_order = (int32_t)transcript->order_count - 1;
            transcript->speed = NONE;
            for (uint32_t channel = 0; channel < transcript->channels; channel++)
                kiln_fnk_notation_doubt(&transcript->notations[channel]);
        }
        transcribe_row(transcript);
    }
    transcript->starts[transcript->order_count] = transcript->rows->len;
    if (!sequencer->loops)
        transcript->loop_order = NONE;
}

/* Before its first note, a voice that rings on does so in Furnace too, unless it is moving. */
static bool repeats_alike(const KilnFnkHeard *first, const KilnFnkHeard *second, uint32_t count,
                          bool *restarted)
{
    for (uint32_t tick = 0; tick < count; tick++) {
        *restarted |= first[tick].jumped;
        if (first[tick].jumped != second[tick].jumped)
            return false;
        if (!kiln_fnk_sounds_alike(&first[tick], &second[tick]) &&
            (*restarted || (second[tick].playing && !kiln_fnk_sounds_alike(second, &second[tick]))))
            return false;
    }
    return true;
}

/* Every pass of the result is the source's first, so this plays the first beside the second. */
static void report_second_pass(Transcript *transcript)
{
    KilnFnkSequencer *first = &transcript->at_loop, *second = &transcript->sequencer;
    bool restarted[KILN_FNK_MAX_CHANNELS] = { false }, alike = true;

    do {
        Ticks a, b;
        const uint32_t count = listen(first, a);

        alike = listen(second, b) == count;
        for (uint32_t channel = 0; alike && channel < transcript->channels; channel++)
            alike = repeats_alike(a[channel], b[channel], count, &restarted[channel]);
    } while (alike && !first->loops);
    if (!alike)
        kiln_losses_add(transcript->losses,
                        _("What carries over the loop, first heard at order %02X, row %u: every "
                          "pass will sound like the first"),
                        first->playing.order, first->playing.row);
}

static void report_unplayed(const KilnSong *song, GPtrArray *losses)
{
    const KilnTrack *const *tracks = song->subsongs[0]->tracks;

    for (uint32_t pattern = 0; pattern < KILN_FNK_PATTERNS; pattern++) {
        const bool played = memchr(tracks[0]->orders, (int)pattern, kiln_fnk_order_count(song));
        uint32_t rows = 0;

        for (uint32_t channel = 0; channel < kiln_count(tracks); channel++)
            if (kiln_track_pattern(tracks[channel], pattern))
                rows = MAX(rows, tracks[channel]->patterns[pattern]->row_count);
        if (rows > 0 && !played)
            kiln_losses_add(losses, _("Pattern %02X, which no order plays"), pattern);
        else if (rows > kiln_fnk_pattern_rows(song, pattern))
            kiln_losses_add(losses, _("The rows of pattern %02X that lie past its break"), pattern);
    }
}

/* Ends each order that is shorter than the longest, and the song. Returns the longest's length. */
static uint32_t add_jumps(Transcript *transcript)
{
    const uint32_t *starts = transcript->starts;
    uint32_t longest = 0;

    for (uint32_t order = 0; order < transcript->order_count; order++)
        longest = MAX(longest, starts[order + 1] - starts[order]);
    for (uint32_t order = 0; order < transcript->order_count; order++) {
        KilnCell *cell = &row_at(transcript, starts[order + 1] - 1)->cells[1];

        if (order + 1 == transcript->order_count)
            kiln_cell_add_effect(
                cell, transcript->loop_order == NONE ? KILN_FX_STOP : KILN_FX_JUMP_TO_ORDER,
                MAX(transcript->loop_order, 0));
        else if (starts[order + 1] - starts[order] < longest)
            kiln_cell_add_effect(cell, KILN_FX_NEXT_ORDER, 0);
    }
    for (uint32_t channel = 0; transcript->loop_order != NONE && channel < transcript->channels;
         channel++)
        kiln_fnk_notate_loop(&transcript->notations[channel], &transcript->after_loop_row[channel],
                             &row_at(transcript, starts[transcript->loop_order])->cells[channel]);
    return longest;
}

static void fill_track(KilnTrack *track, const Transcript *transcript, uint32_t channel)
{
    for (uint32_t order = 0; order < transcript->order_count; order++) {
        const uint32_t start = transcript->starts[order];
        const uint32_t count = transcript->starts[order + 1] - start;
        KilnCell cells[KILN_MAX_ROWS];

        for (uint32_t row = 0; row < count; row++)
            cells[row] = row_at(transcript, start + row)->cells[channel];
        kiln_track_fill_order(track, order, cells, count);
    }
}

static void add_instrument(KilnSong *song, const KilnSong *source, uint32_t number)
{
    kiln_auto(KilnSample) sample = kiln_sample_draft(kiln_fnk_record(source, number)->sample);
    KilnInstrument *instrument = kiln_instrument_new(KILN_TYPE_SAMPLE);
    g_autofree char *name = kiln_text_to_utf8(source->instruments[number]->name);

    kiln_text_set(&instrument->name, name);
    if (sample->frames > 0) {
        kiln_text_set(&sample->name, name);
        sample->c4_rate = sample->legacy_rate = C4_RATE;
        if (!kiln_sample_loops(sample))
            sample->loop_start = sample->loop_end = -1;
        instrument->sampling.sample = (int16_t)kiln_count(song->samples);
        kiln_list_append(&song->samples, KILN_REF(sample));
    } else {
        instrument->sampling.sample = -1;
    }
    kiln_list_append(&song->instruments, instrument);
}

static const KilnSong *assemble(Transcript *transcript)
{
    const KilnSong *source = transcript->source;
    KilnSong *song = kiln_song_new(KILN_DIALECT_FURNACE);
    KilnSubsong *subsong = kiln_subsong_new(transcript->channels);

    song->compat.no_slides_on_first_tick = true;
    song->volume = ldexpf(kiln_fnk_mix_level(source), kiln_fnk_module(source)->depth + 7);
    subsong->tick_rate =
        (float)KILN_FNK_NOTATION_RATE / (float)kiln_fnk_tick_frames(source, KILN_FNK_NOTATION_RATE);
    subsong->groove.speeds[0] = KILN_FNK_FIRST_TEMPO + 1;
    subsong->row_count = (uint16_t)add_jumps(transcript);
    subsong->order_count = (uint16_t)transcript->order_count;
    for (uint32_t channel = 0; channel < transcript->channels; channel++) {
        KilnTrack *track = kiln_subsong_own_track(subsong, channel);
        g_autofree char *name = g_strdup_printf(_("Channel %u"), channel + 1);

        kiln_list_append(&song->chips, kiln_chip_new(kiln_chip_info_find(PCM_DAC)));
        kiln_text_set(&track->name, name);
        fill_track(track, transcript, channel);
    }
    kiln_list_append(&song->subsongs, subsong);
    for (uint32_t number = 0; number < kiln_count(source->instruments); number++)
        add_instrument(song, source, number);
    return song;
}

const KilnSong *kiln_fnk_to_furnace(const KilnSong *song, GPtrArray *losses,
                                    G_GNUC_UNUSED GError **error)
{
    g_autoptr(GArray) rows = g_array_new(false, false, sizeof(Row));
    Transcript transcript = {
        .source = song,
        .channels = kiln_song_channel_count(song),
        .losses = losses,
        .rows = rows,
        .speed = NONE,
        .loop_order = NONE,
    };

    for (uint32_t channel = 0; channel < transcript.channels; channel++)
        transcript.notations[channel] = kiln_fnk_notation_new();
    transcribe(&transcript);
    if (transcript.loop_order != NONE)
        report_second_pass(&transcript);
    report_unplayed(song, losses);
    return assemble(&transcript);
}
