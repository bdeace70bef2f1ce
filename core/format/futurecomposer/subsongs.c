/*
 * Neither form lists its songs, so they are searched for: each begins just past the furthest
 * position that the one before it reaches. The search counts time as the player ASAP does, which is
 * more roughly than a song plays, so that both find the same songs and number them alike.
 */
#include "core/base/i18n.h"
#include "core/format/futurecomposer/parts.h"
#include "core/format/losses.h"
#include "core/song/futurecomposer/rows.h"

static uint32_t rough_rows(const uint8_t *pattern)
{
    uint32_t rows = 0, duration = 1;

    for (size_t i = 0; i < kiln_value_size(pattern); i++) {
        if (pattern[i] < KILN_FC_NOTES)
            rows += duration;
        else if (pattern[i] < KILN_FC_DURATION + KILN_FC_DURATIONS)
            duration = pattern[i] - KILN_FC_DURATION + 1U;
    }
    return rows;
}

typedef struct {
    const KilnFcSong *fc;
    uint32_t rows[KILN_FC_PATTERNS];
} Search;

typedef struct {
    uint32_t position, rows;
    bool ends_song; /* by a stop, or by running off the list */
} Walk;

static Search search_in(const KilnFcSong *fc)
{
    Search search = { .fc = fc };

    for (uint32_t pattern = 0; pattern < KILN_FC_PATTERNS; pattern++)
        search.rows[pattern] = rough_rows(fc->patterns[pattern]);
    return search;
}

/* To the track's end, or past the pattern that it has begun by `last_row`. */
static Walk walk_track(const Search *search, uint32_t track, uint32_t start, uint32_t last_row)
{
    Walk walk = { .position = start, .ends_song = true };

    while (walk.position < KILN_FC_LIST_SIZE && walk.rows <= last_row) {
        const uint8_t byte = kiln_fc_list_byte(search->fc, 0, track, (uint8_t)walk.position);

        if (byte >= KILN_FC_STOP) {
            walk.ends_song = byte == KILN_FC_STOP;
            break;
        }
        walk.rows += byte < KILN_FC_PATTERNS ? search->rows[byte] : 0;
        walk.position += byte == KILN_FC_AUDCTL ? 2 : 1;
    }
    return walk;
}

/* Where the song after this one starts. *rows is the length of this one. */
static uint32_t next_start(const Search *search, uint32_t start, uint32_t *rows)
{
    uint32_t stop = UINT32_MAX, longest = 0, furthest = 0;

    for (uint32_t track = 0; track < KILN_FC_TRACKS; track++) {
        const Walk walk = walk_track(search, track, start, UINT32_MAX);

        stop = walk.ends_song ? MIN(stop, walk.rows) : stop;
        longest = MAX(longest, walk.rows);
    }
    *rows = MIN(stop, longest);
    for (uint32_t track = 0; track < KILN_FC_TRACKS; track++)
        furthest = MAX(furthest, walk_track(search, track, start, *rows).position);
    return furthest + 1;
}

/* Padding can read as songs of no length. Those at the end are left out. */
uint32_t kiln_fc_find_subsongs(const KilnFcSong *fc, uint8_t starts[KILN_FC_SUBSONGS])
{
    const Search search = search_in(fc);
    uint32_t count = 1;

    for (uint32_t i = 0, start = 0, rows; i < KILN_FC_SUBSONGS && start < KILN_FC_LIST_SIZE; i++) {
        starts[i] = (uint8_t)start;
        start = next_start(&search, start, &rows);
        if (start <= KILN_FC_LIST_SIZE && rows > 0)
            count = i + 1;
    }
    return count;
}

static bool is_packed(const KilnSong *song)
{
    uint8_t starts[KILN_FC_SUBSONGS] = { 0 };
    bool packed = kiln_fc_find_subsongs(kiln_fc(song), starts) >= kiln_count(song->subsongs);

    for (uint32_t i = 0; packed && i < kiln_count(song->subsongs); i++)
        packed =
            kiln_fc_subsong(song, i)->lists == 0 && kiln_fc_subsong(song, i)->start == starts[i];
    return packed;
}

/* The next song takes the place of whatever the tracks hold past their first `kept` positions. */
static void report_cut(const KilnSong *song, uint32_t subsong, uint32_t kept, GPtrArray *losses)
{
    const KilnFcSubsong *part = kiln_fc_subsong(song, subsong);

    for (uint32_t track = 0; track < KILN_FC_TRACKS; track++) {
        const KilnFcLane *lane = part->lanes[track];
        uint32_t order = 0;

        while (order < lane->count && (uint8_t)(lane->orders[order].position - part->start) < kept)
            order++;
        if (order < lane->count && (uint8_t)(lane->orders[order].position - part->start) <
                                       kiln_fc_next_start(song, part) - part->start)
            kiln_losses_add(losses,
                            _("Track %u of subsong %u does not keep its orders from %02X on, which "
                              "come after the song’s stop"),
                            track + 1, subsong, order);
    }
}

static void copy_lists(KilnFcSong *to, uint32_t start, const KilnSong *song, uint32_t subsong)
{
    const KilnFcSubsong *part = kiln_fc_subsong(song, subsong);

    for (uint32_t track = 0; track < KILN_FC_TRACKS; track++) {
        const uint32_t end = MIN(start + part->lanes[track]->size, KILN_FC_LIST_SIZE);
        uint8_t list[KILN_FC_LIST_SIZE];

        for (uint32_t at = 0; at < end; at++)
            list[at] = at < start ? kiln_fc_list_byte(to, 0, track, (uint8_t)at)
                                  : kiln_fc_list_byte(kiln_fc(song), part->lists, track,
                                                      (uint8_t)(part->start + at - start));
        kiln_fc_set_list(to, 0, track, list, end);
    }
}

const KilnSong *kiln_fc_pack_subsongs(const KilnSong *song, GPtrArray *losses)
{
    if (is_packed(song))
        return KILN_REF(song);

    KilnSong *packed = kiln_song_draft(song);
    KilnFcSong *fc = kiln_fc_own(packed);
    const Search search = search_in(fc);
    uint32_t count = 0;

    kiln_list_resize(&fc->lists, 1);
    for (uint32_t start = 0, rows; count < kiln_count(song->subsongs); count++) {
        kiln_auto(const KilnFcLists) before = KILN_REF(fc->lists[0]);

        copy_lists(fc, start, song, count);

        const uint32_t next = next_start(&search, start, &rows);

        if (next > KILN_FC_LIST_SIZE && count > 0) {
            kiln_list_set(&fc->lists, 0, KILN_REF(before));
            kiln_losses_add(losses,
                            _("Subsongs from %u on are not stored: all share %d positions in "
                              "each track"),
                            count, KILN_FC_LIST_SIZE);
            break;
        }
        if (count + 1 < kiln_count(song->subsongs))
            report_cut(song, count, next - start, losses);
        kiln_fc_own_subsong(packed, count)->lists = 0;
        kiln_fc_own_subsong(packed, count)->start = (uint8_t)start;
        start = MIN(next, KILN_FC_LIST_SIZE);
    }
    kiln_list_resize(&packed->subsongs, count);
    kiln_fc_refresh(packed);
    return packed;
}
