/* Three channels of a Furnace song as a Future Composer song: their notes, volumes and timing. */
#include "core/export/convert/futurecomposer/futurecomposer.h"

#include "core/base/i18n.h"
#include "core/export/convert/futurecomposer/timeline.h"
#include "core/export/convert/futurecomposer/track.h"
#include "core/format/losses.h"

/* At three bytes a note, a pattern that ends once it has so many rows is never too large. */
enum { PATTERN_ROWS = 64 };

typedef struct {
    const KilnSong *song;
    KilnSong *draft;
    GPtrArray *losses;
    KilnFcVoices voices;
    uint32_t pattern_count, position;
    uint8_t lists[KILN_FC_TRACKS][KILN_FC_LIST_SIZE];
} Builder;

typedef struct {
    uint32_t channel, notes, pitch_sum;
    uint8_t lowest;
    bool sampled, noisy;
} Part;

static Part survey(const KilnSong *song, uint32_t subsong, const KilnFcPass *pass, uint32_t channel)
{
    const KilnChannelKind kind = kiln_song_channel(song, channel).group->kind;
    Part part = { channel, .lowest = UINT8_MAX, .sampled = kind == KILN_CHANNEL_SAMPLE,
                  .noisy = kind == KILN_CHANNEL_NOISE };

    for (uint32_t i = 0; i < pass->beats->len; i++) {
        const KilnCell *cell =
            kiln_flow_cell(song->subsongs[subsong], channel, kiln_fc_beat(pass, i)->at);
        const uint32_t note = (uint32_t)kiln_cell_get(cell, KILN_COLUMN_NOTE);

        if (note < KILN_NOTES) {
            part.notes++;
            part.pitch_sum += note;
            part.lowest = (uint8_t)MIN(part.lowest, note);
        }
    }
    return part;
}

/* Channels with notes come first, and of those the tuned ones, and of those the busiest. */
static gint compare_worth(gconstpointer left, gconstpointer right, gpointer data G_GNUC_UNUSED)
{
    const Part *a = left, *b = right;
    const int32_t kinds = (a->sampled || a->noisy) - (b->sampled || b->noisy);

    return a->notes && b->notes && kinds ? kinds : (int32_t)b->notes - (int32_t)a->notes;
}

static gint compare_channels(gconstpointer left, gconstpointer right, gpointer data G_GNUC_UNUSED)
{
    return (int32_t)((const Part *)left)->channel - (int32_t)((const Part *)right)->channel;
}

/*
 * Track 1 has no arpeggio or vibrato, so it is best left empty. It is for POKEY's first channel, or
 * a bass that the others cannot reach; its pure tones are high, and its buzz is low.
 */
static uint32_t need_of_first_track(const KilnSong *song, const Part *part)
{
    enum { HAS_NOTES = KILN_NOTES, EMPTY = 2 * KILN_NOTES, BASS = 3 * KILN_NOTES, OWN };
    const KilnChannel at = kiln_song_channel(song, part->channel);
    const uint32_t mean = part->pitch_sum / MAX(part->notes, 1);

    if (part->notes == 0 || part->noisy)
        return part->notes == 0 ? EMPTY : 0;
    if (at.info->id == KILN_FC_CHIP)
        return at.index == 0 ? OWN : mean;
    return (part->lowest < kiln_fc_lowest_pitch(1) ? BASS : HAS_NOTES) - mean;
}

static void choose_parts(const Builder *builder, uint32_t subsong, const KilnFcPass *pass,
                         Part chosen[KILN_FC_TRACKS])
{
    const uint32_t count = kiln_song_channel_count(builder->song);
    Part parts[KILN_MAX_CHANNELS] = { 0 };
    uint32_t first = 0;

    for (uint32_t channel = 0; channel < count; channel++)
        parts[channel] = survey(builder->song, subsong, pass, channel);
    g_qsort_with_data(parts, (gint)count, sizeof *parts, compare_worth, NULL);
    g_qsort_with_data(parts, KILN_FC_TRACKS, sizeof *parts, compare_channels, NULL);
    for (uint32_t i = KILN_FC_TRACKS; i < count && parts[i].notes > 0; i++) {
        g_autofree char *name = kiln_song_channel_name(builder->song, subsong, parts[i].channel);

        kiln_losses_add(builder->losses,
                        _("Channel %u of subsong %u (%s) is left out: there are three tracks"),
                        parts[i].channel, subsong, name);
    }
    for (uint32_t i = 1; i < KILN_FC_TRACKS; i++)
        if (need_of_first_track(builder->song, &parts[i]) >
            need_of_first_track(builder->song, &parts[first]))
            first = i;
    chosen[0] = parts[first];
    for (uint32_t track = 1; track < KILN_FC_TRACKS; track++)
        chosen[track] = parts[track - (track <= first)];
}

/* The number of a pattern with these events, or KILN_EMPTY if it is new and all are taken. */
static int32_t store_pattern(Builder *builder, const GArray *events, uint32_t rows)
{
    kiln_auto(KilnSong) trial = kiln_song_draft(builder->draft);

    if (!kiln_fc_encode(trial, 0, events, rows, NULL))
        return KILN_EMPTY;

    const uint8_t *bytes = kiln_fc(trial)->patterns[0];

    for (uint32_t i = 0; i < builder->pattern_count; i++)
        if (kiln_value_equal(kiln_fc(builder->draft)->patterns[i], bytes))
            return (int32_t)i;
    if (builder->pattern_count == KILN_FC_PATTERNS)
        return KILN_EMPTY;
    kiln_fc_set_pattern(kiln_fc_own(builder->draft), builder->pattern_count, bytes,
                        kiln_value_size(bytes));
    return (int32_t)builder->pattern_count++;
}

/* A pattern ends where Furnace's does. */
static uint32_t end_of_pattern(const KilnFcPass *pass, uint32_t first)
{
    uint32_t end = first, rows = 0;

    do
        rows += kiln_fc_beat(pass, end++)->rows;
    while (end < pass->beats->len && rows < PATTERN_ROWS &&
           kiln_fc_beat(pass, end)->at.order == kiln_fc_beat(pass, first)->at.order);
    return end;
}

/* Adds a pattern to each track, or to none if there is no room. */
static bool add_position(Builder *builder, KilnFcTrack tracks[KILN_FC_TRACKS],
                         const KilnFcPass *pass, uint32_t first, uint32_t end)
{
    const uint32_t before = builder->pattern_count;
    int32_t pattern = builder->position + 1 < KILN_FC_LIST_SIZE ? 0 : KILN_EMPTY;

    for (uint32_t track = 0; track < KILN_FC_TRACKS && pattern != KILN_EMPTY; track++) {
        g_autoptr(GArray) events = g_array_new(FALSE, FALSE, sizeof(KilnFcEvent));
        uint32_t rows = 0;

        for (uint32_t i = first; i < end; rows += kiln_fc_beat(pass, i++)->rows)
            kiln_fc_track_play(&tracks[track], kiln_fc_beat(pass, i), rows, events);
        pattern = store_pattern(builder, events, rows);
        builder->lists[track][builder->position] = (uint8_t)pattern;
    }
    while (pattern == KILN_EMPTY && builder->pattern_count > before)
        kiln_fc_set_pattern(kiln_fc_own(builder->draft), --builder->pattern_count, NULL, 0);
    builder->position += pattern != KILN_EMPTY;
    return pattern != KILN_EMPTY;
}

static void report_unplayed(const Builder *builder, uint32_t subsong, const KilnFcPass *pass)
{
    const KilnTrack *const *tracks = builder->song->subsongs[subsong]->tracks;

    for (uint32_t channel = 0; channel < kiln_count(tracks); channel++) {
        g_autofree char *what = g_strdup_printf(
            _("Patterns of channel %u that subsong %u never plays are left out"), channel, subsong);
        bool unplayed[KILN_MAX_PATTERNS];

        for (uint32_t i = 0; i < KILN_MAX_PATTERNS; i++)
            unplayed[i] = kiln_track_pattern(tracks[channel], i) != NULL;
        for (uint32_t i = 0; i < pass->beats->len; i++)
            unplayed[tracks[channel]->orders[kiln_fc_beat(pass, i)->at.order]] = false;
        kiln_losses_add_numbers(builder->losses, what, unplayed, KILN_MAX_PATTERNS);
    }
}

static bool add_subsong(Builder *builder, uint32_t subsong, const KilnFcPass *pass)
{
    const uint32_t start = builder->position;
    KilnFcTrack tracks[KILN_FC_TRACKS];
    Part parts[KILN_FC_TRACKS];
    uint32_t done = 0;

    choose_parts(builder, subsong, pass, parts);
    for (uint32_t track = 0; track < KILN_FC_TRACKS; track++)
        kiln_fc_track_init(&tracks[track], &builder->voices, subsong, track,
                           parts[track].notes ? (int32_t)parts[track].channel : KILN_EMPTY,
                           parts[track].lowest);
    while (done < pass->beats->len &&
           add_position(builder, tracks, pass, done, end_of_pattern(pass, done)))
        done = end_of_pattern(pass, done);
    if (done == 0)
        return false;
    if (done < pass->beats->len)
        kiln_losses_add(builder->losses,
                        _("Subsong %u ends before order %02X, row %02X: a song has %d patterns and "
                          "%d positions"),
                        subsong, kiln_fc_beat(pass, done)->at.order,
                        kiln_fc_beat(pass, done)->at.row, KILN_FC_PATTERNS, KILN_FC_LIST_SIZE);
    for (uint32_t track = 0; track < KILN_FC_TRACKS; track++) {
        builder->lists[track][builder->position] = pass->stops ? KILN_FC_STOP : KILN_FC_LOOP;
        kiln_fc_track_report(&tracks[track], !pass->stops);
    }
    report_unplayed(builder, subsong, pass);
    builder->position++;
    kiln_fc_add_subsong(builder->draft, 0, (uint8_t)start);

    KilnSubsong *added = kiln_song_own_subsong(builder->draft, subsong);

    KILN_TAKE(&added->name, KILN_REF(builder->song->subsongs[subsong]->name));
    KILN_TAKE(&added->comment, KILN_REF(builder->song->subsongs[subsong]->comment));
    return true;
}

static void report_rest(const Builder *builder)
{
    const KilnSong *song = builder->song;
    bool unused[KILN_MAX_INSTRUMENTS];

    for (uint32_t i = 0; i < kiln_count(song->instruments); i++)
        unused[i] = !builder->voices.used[i];
    if (kiln_count(builder->draft->subsongs) < kiln_count(song->subsongs))
        kiln_losses_add(builder->losses, _("Subsongs from %u on are not stored"),
                        kiln_count(builder->draft->subsongs));
    kiln_losses_add_numbers(builder->losses, _("Instruments that no track plays are left out"),
                            unused, kiln_count(song->instruments));
    if (song->wavetables)
        kiln_losses_add(builder->losses, _("All wavetables are left out"));
    if (song->samples)
        kiln_losses_add(builder->losses, _("All samples are left out"));
    if (song->tuning != builder->draft->tuning)
        kiln_losses_add(builder->losses, _("%s does not keep: %s"), _("The song"), _("tuning"));
    for (uint32_t i = 0; i < kiln_count(song->chips); i++)
        if (!kiln_value_equal(song->chips[i]->flags, builder->draft->chips[0]->flags) ||
            song->chips[i]->id != KILN_FC_CHIP)
            kiln_losses_add(builder->losses, _("Chip %u (%s) becomes the POKEY of a PAL Atari"), i,
                            kiln_chip_info_find(song->chips[i]->id)->name);
}

const KilnSong *kiln_fc_from_furnace(const KilnSong *song, GPtrArray *losses,
                                     GError **error G_GNUC_UNUSED)
{
    g_auto(KilnFcTimeline) timeline = { 0 };

    kiln_fc_timeline_init(&timeline, song, losses);

    KilnSong *draft = kiln_fc_song_new(timeline.tempo);
    Builder builder = { song, draft, .losses = losses };

    for (size_t i = 0; i < KILN_TEXTS; i++)
        if (i != KILN_TEXT_SYSTEM || !song->compat.auto_system)
            KILN_TAKE(&draft->texts[i], KILN_REF(song->texts[i]));
    draft->volume = song->volume;
    kiln_fc_voices_init(&builder.voices, song, draft, losses);
    for (uint32_t i = 0; i < timeline.count && add_subsong(&builder, i, &timeline.passes[i]);)
        i++;
    for (uint32_t track = 0; track < KILN_FC_TRACKS; track++)
        kiln_fc_set_list(kiln_fc_own(draft), 0, track, builder.lists[track], builder.position);
    report_rest(&builder);
    kiln_fc_voices_clear(&builder.voices);
    kiln_fc_refresh(draft);
    return draft;
}
