#include "core/edit/futurecomposer/layout.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/song/futurecomposer/rows.h"

/* Where another track stops the song, a list needs no end of its own, and may have none. */
static bool is_open_ended(const KilnSong *song, uint32_t subsong, uint32_t track)
{
    const KilnFcSubsong *part = kiln_fc_subsong(song, subsong);
    const size_t stored = kiln_value_size(kiln_fc(song)->lists[part->lists]->tracks[track]);

    return part->lanes[part->longest]->stops && track != part->longest &&
           part->start + part->lanes[track]->size > MIN(kiln_fc_next_start(song, part), stored);
}

void kiln_fc_list_read(const KilnSong *song, uint32_t subsong, uint32_t track, KilnFcList *list)
{
    const KilnFcSong *fc = kiln_fc(song);
    const KilnFcSubsong *part = kiln_fc_subsong(song, subsong);
    const KilnFcLane *lane = part->lanes[track];
    const bool open_ended = is_open_ended(song, subsong, track);
    uint32_t order = 0;

    list->count = 0;
    for (uint32_t offset = 0; offset < lane->size; offset++) {
        const uint8_t position = (uint8_t)(part->start + offset);
        KilnFcEntry entry = {
            .code = kiln_fc_list_byte(fc, part->lists, track, position),
            .row = order < lane->count ? lane->orders[order].row : lane->row_count,
        };

        if (open_ended && entry.row >= part->row_count)
            entry.code = KILN_FC_STOP;
        if (entry.code == KILN_FC_AUDCTL)
            entry.audctl =
                kiln_fc_list_byte(fc, part->lists, track, (uint8_t)(part->start + ++offset));
        order += order < lane->count && lane->orders[order].position == position;
        list->entries[list->count++] = entry;
        if (entry.code >= KILN_FC_STOP)
            return;
    }
    list->entries[list->count++] = (KilnFcEntry){ KILN_FC_LOOP, .row = lane->row_count };
}

static uint32_t list_size(const KilnFcList *list)
{
    uint32_t size = list->count;

    for (uint32_t i = 0; i < list->count; i++)
        size += list->entries[i].code == KILN_FC_AUDCTL;
    return size;
}

uint32_t kiln_fc_subsong_end(const KilnSong *song, uint32_t subsong)
{
    uint32_t size = 0;

    for (uint32_t track = 0; track < KILN_FC_TRACKS; track++) {
        KilnFcList list;

        kiln_fc_list_read(song, subsong, track, &list);
        size = MAX(size, list_size(&list));
    }
    return kiln_fc_subsong(song, subsong)->start + size;
}

uint32_t kiln_fc_subsong_width(const KilnSong *song, uint32_t subsong)
{
    return MIN(kiln_fc_subsong_end(song, subsong),
               kiln_fc_next_start(song, kiln_fc_subsong(song, subsong))) -
           kiln_fc_subsong(song, subsong)->start;
}

typedef struct {
    uint32_t start, old_end, new_end;
} Splice;

/* What pads a list stays as it was, and nothing pads one that nothing follows. */
static void splice_track(KilnFcSong *fc, uint32_t set, uint32_t track, Splice at,
                         const KilnFcList *list)
{
    const uint32_t stored = (uint32_t)kiln_value_size(fc->lists[set]->tracks[track]);
    uint8_t bytes[KILN_FC_LIST_SIZE] = { 0 };
    uint32_t size = at.start;

    for (uint32_t i = 0; i < MIN(at.old_end, at.new_end); i++)
        bytes[i] = kiln_fc_list_byte(fc, set, track, (uint8_t)i);
    for (uint32_t i = 0; list && i < list->count; i++) {
        bytes[size++] = list->entries[i].code;
        if (list->entries[i].code == KILN_FC_AUDCTL)
            bytes[size++] = list->entries[i].audctl;
    }
    if (stored > at.old_end)
        size = at.new_end;
    for (uint32_t i = at.old_end; i < stored && size < sizeof bytes; i++)
        bytes[size++] = fc->lists[set]->tracks[track][i];
    kiln_fc_set_list(fc, set, track, bytes, size);
}

bool kiln_fc_splice(KilnSong *draft, uint32_t set, uint32_t start, uint32_t width,
                    const KilnFcList lists[KILN_FC_TRACKS], GError **error)
{
    Splice at = { start, start + width, start };

    for (uint32_t track = 0; lists && track < KILN_FC_TRACKS; track++)
        at.new_end = MAX(at.new_end, start + list_size(&lists[track]));

    uint32_t end = at.new_end, moving = 0;

    for (uint32_t i = 0; i < kiln_count(draft->subsongs); i++) {
        if (kiln_fc_subsong(draft, i)->lists != set ||
            kiln_fc_subsong(draft, i)->start < at.old_end)
            continue;
        end = MAX(end, kiln_fc_subsong(draft, i)->start + kiln_fc_subsong_width(draft, i) +
                           at.new_end - at.old_end);
        moving |= 1U << i;
    }
    if (end > KILN_FC_LIST_SIZE) {
        g_set_error(error, KILN_ERROR, KILN_ERROR_LIMIT,
                    _("The track lists are full: all subsongs together have %d positions"),
                    KILN_FC_LIST_SIZE);
        return false;
    }
    for (uint32_t track = 0; track < KILN_FC_TRACKS; track++)
        splice_track(kiln_fc_own(draft), set, track, at, lists ? &lists[track] : NULL);
    for (uint32_t i = 0; i < kiln_count(draft->subsongs); i++)
        if (moving >> i & 1)
            kiln_fc_own_subsong(draft, i)->start += (uint8_t)(at.new_end - at.old_end);
    return true;
}
