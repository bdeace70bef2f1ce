/* Expands and collapses whole songs, each dialect in its own way. */
#include "core/edit/pattern/tools.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/catalog/furnace-effects.h"
#include "core/edit/futurecomposer/patterns.h"
#include "core/edit/properties.h"
#include "core/song/funktracker/module.h"
#include "core/song/futurecomposer/encode.h"

#include <string.h>

enum { FNK_SLOWEST = 16 };

/* A stretch under way. It keeps the first reason why it cannot be done. */
typedef struct {
    KilnSong *draft;
    uint32_t subsong;
    KilnStretch *stretch;
    bool sets_speed; /* an effect does */
    GError *error;
} Job;

static uint32_t new_length(Job *job, uint32_t rows)
{
    const uint32_t factor = job->stretch->factor;
    const uint32_t most = kiln_dialect(job->draft->dialect)->max_rows;

    if (job->stretch->collapses ? rows % factor == 0 : rows * factor <= most)
        return job->stretch->collapses ? rows / factor : rows * factor;
    if (!job->error && job->stretch->collapses)
        g_set_error(&job->error, KILN_ERROR, KILN_ERROR_INVALID,
                    _("A pattern’s length of %u cannot be divided by %u"), rows, factor);
    else if (!job->error)
        g_set_error(&job->error, KILN_ERROR, KILN_ERROR_LIMIT,
                    _("A pattern would have %u rows, and can have at most %u"), rows * factor,
                    most);
    return rows;
}

static void refuse_speed(Job *job, uint32_t speed)
{
    if (!job->error)
        g_set_error(&job->error, KILN_ERROR, KILN_ERROR_LIMIT,
                    job->stretch->collapses ? _("A speed of %u cannot be multiplied by %u")
                                            : _("A speed of %u cannot be divided by %u"),
                    speed, job->stretch->factor);
}

static uint32_t new_speed(Job *job, uint32_t speed, uint32_t slowest)
{
    const uint32_t factor = job->stretch->factor;

    if (job->stretch->collapses ? speed * factor <= slowest : speed % factor == 0)
        return job->stretch->collapses ? speed * factor : speed / factor;
    refuse_speed(job, speed);
    return speed;
}

/* The shortest groove whose rows begin at the same ticks. */
static KilnGroove new_groove(Job *job, const KilnGroove *old)
{
    const uint32_t factor = job->stretch->factor, count = old->count * factor;
    uint16_t speeds[KILN_MAX_SPEEDS * KILN_MAX_STRETCH] = { 0 };
    uint32_t period = 1;
    KilnGroove groove = { 0 };

    for (uint32_t i = 0; i < count; i++) {
        if (job->stretch->collapses)
            speeds[i / factor] += old->speeds[i % old->count];
        else
            speeds[i] = (uint16_t)((old->speeds[i / factor] + factor - 1 - i % factor) / factor);
    }

    const uint32_t length = job->stretch->collapses ? old->count : count;

    while (period < length &&
           (length % period ||
            kiln_bytes_differ(speeds, speeds + period, (length - period) * sizeof *speeds)))
        period++;
    for (; groove.count < period; groove.count++) {
        const uint16_t speed = speeds[groove.count];

        if (period > KILN_MAX_SPEEDS || speed < 1 || speed > KILN_MAX_SPEED) {
            refuse_speed(job, old->speeds[groove.count / factor % old->count]);
            return *old;
        }
        groove.speeds[groove.count] = speed;
    }
    return groove;
}

/* Other subsongs may use the same groove, so it stays and gets a stretched twin. */
static uint32_t twin_groove(Job *job, uint32_t number)
{
    const KilnGroove groove = new_groove(job, job->draft->grooves[number]);
    uint32_t twin = 0;

    while (twin < kiln_count(job->draft->grooves) &&
           kiln_bytes_differ(job->draft->grooves[twin], &groove, sizeof groove))
        twin++;
    if (twin > UINT8_MAX)
        refuse_speed(job, groove.speeds[0]);
    else if (twin == kiln_count(job->draft->grooves))
        kiln_list_append(&job->draft->grooves, kiln_bytes_new(&groove, sizeof groove));
    return twin;
}

/* A jump acts at its row's end, which `last` now is. */
static void adapt_effects(Job *job, uint32_t channel, KilnCell *cell, KilnCell *last,
                          uint32_t grooves)
{
    const KilnStretch *by = job->stretch;

    for (uint32_t column = KILN_COLUMN_EFFECTS; cell->filled >> column; column += 2) {
        const int32_t code = kiln_cell_get(cell, column);
        const uint32_t value = cell->values[column + 1];
        const KilnEffect *effect =
            code == KILN_EMPTY ? NULL : kiln_song_effect(job->draft, channel, (uint8_t)code);
        uint32_t now = value;

        if (!effect || (effect->kind != KILN_EFFECT_SPEED && effect->kind != KILN_EFFECT_SONG))
            continue;
        if (code == KILN_FX_GROOVE && grooves) {
            now = value < grooves ? twin_groove(job, value) : value;
        } else if ((code == KILN_FX_GROOVE || code == KILN_FX_SPEED) && value) {
            now = new_speed(job, value, KILN_MAX_SPEED);
            job->sets_speed = true;
        } else if (code == KILN_FX_NEXT_ORDER) {
            now = by->collapses ? value / by->factor : MIN(value * by->factor, UINT8_MAX);
        }
        if (now != value)
            kiln_cell_set(cell, column + 1, (int32_t)now);
        if (effect->kind == KILN_EFFECT_SONG && last != cell) {
            kiln_cell_copy_columns(last, cell, 3U << column);
            kiln_cell_copy_columns(cell, kiln_pattern_cell(NULL, 0), 3U << column);
        }
    }
}

static KilnTrack *own_track(Job *job, uint32_t channel)
{
    return kiln_song_own_track(job->draft, job->subsong, channel);
}

/* Rows past the pattern's end are stretched with it, as far as there is room. */
static void stretch_pattern(Job *job, const KilnPattern *pattern, KilnCell rows[KILN_MAX_ROWS])
{
    const uint32_t most = kiln_dialect(job->draft->dialect)->max_rows;

    for (uint32_t row = 0; row < KILN_MAX_ROWS; row++)
        rows[row] = *kiln_pattern_cell(pattern, row);
    kiln_stretch_cells(rows, most, most, ~0U, job->stretch);
}

static void stretch_furnace(Job *job)
{
    kiln_auto(const KilnSubsong) old = KILN_REF(job->draft->subsongs[job->subsong]);
    const uint32_t grooves = kiln_count(job->draft->grooves), factor = job->stretch->factor;
    const uint32_t stride = job->stretch->collapses ? 1 : factor;
    KilnSubsong *part = kiln_song_own_subsong(job->draft, job->subsong);
    KilnCell rows[KILN_MAX_ROWS];

    part->row_count = (uint16_t)new_length(job, old->row_count);
    part->groove = new_groove(job, &old->groove);
    part->beat_rows = (uint8_t)MIN(old->beat_rows * stride * stride / factor, UINT8_MAX);
    part->bar_rows = (uint8_t)MIN(old->bar_rows * stride * stride / factor, UINT8_MAX);
    for (uint32_t channel = 0; channel < kiln_count(old->tracks); channel++) {
        for (uint32_t index = 0; index < kiln_count(old->tracks[channel]->patterns); index++) {
            const KilnPattern *pattern = old->tracks[channel]->patterns[index];

            if (!pattern)
                continue;
            stretch_pattern(job, pattern, rows);
            for (uint32_t row = 0; row + stride <= KILN_MAX_ROWS; row += stride)
                adapt_effects(job, channel, &rows[row], &rows[row + stride - 1], grooves);
            kiln_track_set_pattern(own_track(job, channel), index,
                                   kiln_pattern_new(pattern->name, rows, KILN_MAX_ROWS));
        }
    }
    /* Such an effect sets one of the speeds, and would now set another share of the rows. */
    if (job->sets_speed && (old->groove.count > 1 || part->groove.count > 1))
        refuse_speed(job, old->groove.speeds[0]);
}

static KilnCell with_fnk_tempo(Job *job, KilnCell cell, uint32_t tempo)
{
    kiln_cell_set(&cell, KILN_COLUMN_CODE(0), KILN_FNK_EXTENDED);
    kiln_cell_set(&cell, KILN_COLUMN_VALUE(0),
                  (int32_t)(KILN_FNK_O_TEMPO + new_speed(job, tempo + 1, FNK_SLOWEST) - 1));
    return cell;
}

/* A song begins at a fixed tempo, so its first row must say otherwise. */
static void set_first_fnk_tempo(Job *job)
{
    int32_t vacant = KILN_EMPTY;

    for (uint32_t channel = 0; channel < kiln_song_channel_count(job->draft); channel++) {
        const KilnFnkSlot slot = kiln_fnk_slot_of(kiln_grid_place(job->draft, 0, channel, 0).cell);

        if (kiln_fnk_slot_has(slot, KILN_FNK_O_TEMPO))
            return;
        if (slot.command == KILN_FNK_NO_COMMAND)
            vacant = (int32_t)channel;
    }
    if (vacant == KILN_EMPTY) {
        g_set_error_literal(&job->error, KILN_ERROR, KILN_ERROR_LIMIT,
                            _("The first row has no room for a tempo command"));
        return;
    }

    const KilnCell cell = with_fnk_tempo(
        job, *kiln_grid_place(job->draft, 0, (uint32_t)vacant, 0).cell, KILN_FNK_FIRST_TEMPO);

    if (!job->error)
        kiln_grid_write(job->draft, 0, (uint32_t)vacant, 0, &cell, 1, &job->error);
}

static void stretch_funktracker(Job *job)
{
    kiln_auto(const KilnSubsong) old = KILN_REF(job->draft->subsongs[0]);
    KilnCell rows[KILN_MAX_ROWS];

    for (uint32_t index = 0; index < KILN_FNK_PATTERNS; index++) {
        if (kiln_fnk_pattern_is_empty(job->draft, index) &&
            !memchr(old->tracks[0]->orders, (int)index, old->order_count))
            continue;

        const uint32_t length = new_length(job, kiln_fnk_pattern_rows(job->draft, index));

        kiln_fnk_own_module(job->draft)->breaks[index] = (uint8_t)(length - 1);
        for (uint32_t channel = 0; channel < kiln_count(old->tracks); channel++) {
            stretch_pattern(job, kiln_track_pattern(old->tracks[channel], index), rows);
            for (KilnCell *cell = rows; cell < rows + KILN_FNK_ROWS; cell++)
                if (kiln_fnk_slot_has(kiln_fnk_slot_of(cell), KILN_FNK_O_TEMPO))
                    *cell = with_fnk_tempo(job, *cell, cell->values[KILN_COLUMN_VALUE(0)] & 15);
            kiln_track_set_pattern(own_track(job, channel), index,
                                   kiln_pattern_new("", rows, KILN_FNK_ROWS));
        }
    }
    if (!job->error)
        set_first_fnk_tempo(job);
}

static void stretch_fc_pattern(Job *job, const KilnSong *old, uint32_t pattern, uint32_t inherited)
{
    const KilnFcPhrase *phrase = kiln_fc(old)->phrases[pattern];
    const uint32_t rows = new_length(job, kiln_fc_note_row(phrase, phrase->count, inherited));
    g_autoptr(GArray) events = kiln_fc_events(kiln_fc(old), pattern, inherited);
    KilnStretch *by = job->stretch;

    for (guint i = 0; i < events->len; i++) {
        KilnFcEvent *event = &g_array_index(events, KilnFcEvent, i);

        event->row = by->collapses ? event->row / by->factor : event->row * by->factor;
        if (i > 0 && event->row == event[-1].row) {
            g_array_remove_index(events, i--);
            by->dropped++;
        }
    }
    if (!job->error)
        kiln_fc_encode(job->draft, pattern, events, rows, &job->error);
}

static void stretch_future_composer(Job *job)
{
    kiln_auto(const KilnSong) old = kiln_song_draft(job->draft);
    const uint32_t tempo = new_speed(job, kiln_fc(old)->tempo, KILN_FC_SLOWEST_TEMPO);
    const KilnFcOrder *playings[KILN_FC_PATTERNS] = { 0 };

    kiln_fc_set_tempo(kiln_fc_own(job->draft), (uint8_t)tempo);
    for (uint32_t i = 0; i < kiln_fc_lane_count(old); i++) {
        const KilnFcLane *lane = kiln_fc_lane(old, i);

        for (const KilnFcOrder *order = lane->orders; order < lane->orders + lane->count; order++) {
            const KilnFcOrder *before = playings[order->pattern];

            if (before && before->row_count != order->row_count && !job->error)
                g_set_error(&job->error, KILN_ERROR, KILN_ERROR_INVALID,
                            _("Pattern %02X takes different note lengths from the patterns before "
                              "it; clone it to give each place its own"),
                            order->pattern);
            playings[order->pattern] = order;
        }
    }
    for (uint32_t pattern = 0; pattern < KILN_FC_PATTERNS; pattern++)
        if (playings[pattern] ||
            (kiln_fc(old)->patterns[pattern] && kiln_fc(old)->phrases[pattern]->count &&
             !kiln_fc(old)->phrases[pattern]->inheriting))
            stretch_fc_pattern(job, old, pattern,
                               playings[pattern] ? playings[pattern]->inherited : 0);
    kiln_fc_refresh(job->draft);
}

const KilnSong *kiln_edit_stretch_song(const KilnSong *song, uint32_t subsong, KilnStretch *stretch,
                                       GError **error)
{
    static void (*const stretchers[KILN_DIALECTS])(Job * job) = {
        [KILN_DIALECT_FURNACE] = stretch_furnace,
        [KILN_DIALECT_FUTURE_COMPOSER] = stretch_future_composer,
        [KILN_DIALECT_FUNKTRACKER] = stretch_funktracker,
    };
    kiln_auto(KilnSong) draft = kiln_song_draft(song);
    Job job = { draft, subsong, .stretch = stretch };

    stretchers[song->dialect](&job);
    if (!job.error)
        return KILN_REF(draft);
    g_propagate_error(error, job.error);
    return NULL;
}
