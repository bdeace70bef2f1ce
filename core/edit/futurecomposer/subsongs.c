#include "core/edit/futurecomposer/subsongs.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/edit/futurecomposer/layout.h"
#include "core/edit/futurecomposer/patterns.h"

static bool has_room(const KilnSong *song, GError **error)
{
    if (kiln_count(song->subsongs) < KILN_FC_SUBSONGS)
        return true;
    g_set_error(error, KILN_ERROR, KILN_ERROR_LIMIT, _("A song holds at most %d subsongs"),
                KILN_FC_SUBSONGS);
    return false;
}

/* Keeps the subsongs in the order in which they lie in the lists, and refreshes the draft. */
static uint32_t insert_subsong(KilnSong *draft, uint8_t set, uint8_t start)
{
    const uint32_t last = kiln_count(draft->subsongs);
    uint32_t index = last;

    while (index > 0 && (kiln_fc_subsong(draft, index - 1)->lists << 8 |
                         kiln_fc_subsong(draft, index - 1)->start) > (set << 8 | start))
        index--;
    kiln_fc_add_subsong(draft, set, start);
    kiln_list_move(&draft->subsongs, last, index);
    kiln_fc_refresh(draft);
    return index;
}

const KilnSong *kiln_fc_edit_add_subsong(const KilnSong *song, uint32_t *index, GError **error)
{
    kiln_auto(KilnSong) draft = kiln_song_draft(song);
    uint32_t start = 0;
    KilnFcList lists[KILN_FC_TRACKS];

    if (!has_room(song, error))
        return NULL;
    for (uint32_t i = 0; i < kiln_count(song->subsongs); i++)
        if (kiln_fc_subsong(song, i)->lists == 0)
            start = MAX(start, kiln_fc_subsong_end(song, i));
    /* A pattern counts as taken once a list plays it, so the tracks get theirs one at a time. */
    for (uint32_t track = 0; track < KILN_FC_TRACKS; track++) {
        const int32_t pattern = kiln_fc_add_pattern(draft, NULL, false, error);

        for (uint32_t i = track; i < KILN_FC_TRACKS; i++)
            lists[i] =
                (KilnFcList){ 2, { { .code = (uint8_t)pattern }, { .code = KILN_FC_LOOP } } };
        if (pattern == KILN_EMPTY ||
            !kiln_fc_splice(draft, 0, start, track ? lists[0].count : 0, lists, error))
            return NULL;
        if (track == 0)
            *index = insert_subsong(draft, 0, (uint8_t)start);
        kiln_fc_refresh(draft);
    }
    return KILN_REF(draft);
}

/* Reads exactly `count` hex numbers, each of which may begin with a dollar sign. */
static bool parse_numbers(const char *text, uint32_t max, uint32_t *numbers, uint32_t count)
{
    g_auto(GStrv) words = g_strsplit_set(text, " ,$\t", -1);
    uint32_t found = 0;

    for (char **word = words; *word; word++) {
        guint64 number = 0;

        if (!**word)
            continue;
        if (found == count || !g_ascii_string_to_unsigned(*word, 16, 0, max, &number, NULL))
            return false;
        numbers[found++] = (uint32_t)number;
    }
    return found == count;
}

/* The player would hang on a track that loops without having played anything. */
static bool is_playable(const KilnSong *song, uint32_t subsong, GError **error)
{
    const KilnFcSubsong *part = kiln_fc_subsong(song, subsong);

    for (uint32_t track = 0; track < KILN_FC_TRACKS; track++) {
        const KilnFcLane *lane = part->lanes[track];
        const size_t stored = kiln_value_size(kiln_fc(song)->lists[part->lists]->tracks[track]);
        const bool ends = part->start + lane->size <= stored || part->lanes[part->longest]->stops;

        if (lane->count > 0 && ends)
            continue;
        g_set_error(error, KILN_ERROR, KILN_ERROR_INVALID,
                    ends ? _("Track %u would play no pattern from there")
                         : _("Track %u has no loop or stop entry from there"),
                    track + 1);
        return false;
    }
    return true;
}

const KilnSong *kiln_fc_edit_add_subsong_at(const KilnSong *song, const char *position,
                                            uint32_t *index, GError **error)
{
    kiln_auto(KilnSong) draft = kiln_song_draft(song);
    uint32_t start = 0;

    if (!parse_numbers(position, UINT8_MAX, &start, 1)) {
        g_set_error_literal(error, KILN_ERROR, KILN_ERROR_INVALID,
                            _("Give the start position in hex, from 00 to FF"));
        return NULL;
    }
    for (uint32_t i = 0; i < kiln_count(song->subsongs); i++) {
        if (kiln_fc_subsong(song, i)->lists == 0 && kiln_fc_subsong(song, i)->start == start) {
            g_set_error(error, KILN_ERROR, KILN_ERROR_INVALID, _("Subsong %u starts there already"),
                        i + 1);
            return NULL;
        }
    }
    if (!has_room(song, error))
        return NULL;
    *index = insert_subsong(draft, 0, (uint8_t)start);
    return is_playable(draft, *index, error) ? KILN_REF(draft) : NULL;
}

/* Copies a list out of the compiled file, as far as its loop or stop entry. */
static bool copy_list(KilnFcSong *fc, uint32_t set, uint32_t track, uint32_t address,
                      GError **error)
{
    const size_t end = fc->address + kiln_value_size(fc->image);
    size_t size = 0;

    if (address < fc->address || address >= end) {
        g_set_error(error, KILN_ERROR, KILN_ERROR_INVALID,
                    _("%04X lies outside the file, which reaches from %04X to %04X"), address,
                    fc->address, (uint32_t)end - 1);
        return false;
    }

    const uint8_t *bytes = fc->image + (address - fc->address);
    const size_t room = MIN(end - address, KILN_FC_LIST_SIZE);

    while (size < room && bytes[size] < KILN_FC_STOP)
        size += bytes[size] == KILN_FC_AUDCTL ? 2 : 1;
    kiln_fc_set_list(fc, set, track, bytes, MIN(size + 1, room));

    KilnFcLists *lists = kiln_list_own_item(&fc->lists, set);

    lists->addresses[track] = (uint16_t)address;
    return true;
}

const KilnSong *kiln_fc_edit_add_subsong_by_addresses(const KilnSong *song, const char *addresses,
                                                      uint32_t *index, GError **error)
{
    kiln_auto(KilnSong) draft = kiln_song_draft(song);
    const uint32_t set = kiln_count(kiln_fc(song)->lists);
    uint32_t numbers[KILN_FC_TRACKS];

    if (!kiln_fc(song)->image || !parse_numbers(addresses, UINT16_MAX, numbers, KILN_FC_TRACKS)) {
        g_set_error_literal(
            error, KILN_ERROR, KILN_ERROR_INVALID,
            kiln_fc(song)->image
                ? _("Give three addresses in hex, one for each track")
                : _("Only a song that was read in the compiled form has addresses"));
        return NULL;
    }
    if (!has_room(song, error))
        return NULL;
    for (uint32_t track = 0; track < KILN_FC_TRACKS; track++)
        if (!copy_list(kiln_fc_own(draft), set, track, numbers[track], error))
            return NULL;
    *index = insert_subsong(draft, (uint8_t)set, 0);
    return is_playable(draft, *index, error) ? KILN_REF(draft) : NULL;
}

static void remove_lists(KilnSong *draft, uint32_t set)
{
    kiln_list_remove(&kiln_fc_own(draft)->lists, set);
    for (uint32_t i = 0; i < kiln_count(draft->subsongs); i++)
        if (kiln_fc_subsong(draft, i)->lists > set)
            kiln_fc_own_subsong(draft, i)->lists--;
}

const KilnSong *kiln_fc_edit_remove_subsong(const KilnSong *song, uint32_t subsong, GError **error)
{
    const KilnFcSubsong *part = kiln_fc_subsong(song, subsong);
    kiln_auto(KilnSong) draft = kiln_song_draft(song);
    bool alone = true, shared = false;

    for (uint32_t i = 0; i < kiln_count(song->subsongs); i++) {
        const KilnFcSubsong *other = kiln_fc_subsong(song, i);

        if (i == subsong || other->lists != part->lists)
            continue;
        alone = false;
        shared |= other->start <= part->start && kiln_fc_subsong_end(song, i) > part->start;
    }
    if (alone && part->lists == 0) {
        g_set_error_literal(error, KILN_ERROR, KILN_ERROR_INVALID,
                            _("The file’s own lists need at least one subsong"));
        return NULL;
    }
    kiln_list_remove(&draft->subsongs, subsong);
    if (alone)
        remove_lists(draft, part->lists);
    else if (!shared && !kiln_fc_splice(draft, part->lists, part->start,
                                        kiln_fc_subsong_width(song, subsong), NULL, error))
        return NULL;
    kiln_fc_refresh(draft);
    kiln_fc_drop_blank_patterns(draft, song);
    return KILN_REF(draft);
}
