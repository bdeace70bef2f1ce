#include "core/edit/futurecomposer/lists.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/edit/futurecomposer/layout.h"
#include "core/edit/futurecomposer/patterns.h"
#include "core/song/futurecomposer/encode.h"

#include <string.h>

static const struct {
    uint8_t first_code;
    int32_t min, max;
} kinds[] = {
    [KILN_FC_ENTRY_PATTERN] = { 0, 0, KILN_FC_PATTERNS - 1 },
    [KILN_FC_ENTRY_AUDCTL] = { KILN_FC_AUDCTL, 0, UINT8_MAX },
    [KILN_FC_ENTRY_INVALID] = { KILN_FC_AUDCTL + 1, KILN_FC_AUDCTL + 1, KILN_FC_TRANSPOSE - 1 },
    [KILN_FC_ENTRY_TRANSPOSE] = { KILN_FC_TRANSPOSE, -KILN_FC_NEUTRAL, KILN_FC_NEUTRAL - 1 },
    [KILN_FC_ENTRY_STOP] = { KILN_FC_STOP, 0, 0 },
    [KILN_FC_ENTRY_LOOP] = { KILN_FC_LOOP, 0, 0 },
};

KilnFcEntryKind kiln_fc_entry_kind(KilnFcEntry entry)
{
    KilnFcEntryKind kind = KILN_FC_ENTRY_LOOP;

    while (entry.code < kinds[kind].first_code)
        kind--;
    return kind;
}

int32_t kiln_fc_entry_value(KilnFcEntry entry)
{
    if (kiln_fc_entry_kind(entry) == KILN_FC_ENTRY_TRANSPOSE)
        return entry.code % 16 - KILN_FC_NEUTRAL;
    return entry.code == KILN_FC_AUDCTL ? entry.audctl : entry.code;
}

KilnFcEntry kiln_fc_entry(KilnFcEntryKind kind, int32_t value)
{
    const int32_t step = CLAMP(value, kinds[kind].min, kinds[kind].max) - kinds[kind].min;

    if (kind == KILN_FC_ENTRY_AUDCTL)
        return (KilnFcEntry){ KILN_FC_AUDCTL, .audctl = (uint8_t)step };
    return (KilnFcEntry){ .code = (uint8_t)(kinds[kind].first_code + step) };
}

uint32_t kiln_fc_entry_at(const KilnSong *song, uint32_t subsong, uint32_t track, uint32_t row)
{
    const KilnFcLane *lane = kiln_fc_subsong(song, subsong)->lanes[track];
    KilnFcList list;
    uint32_t index = 0;

    kiln_fc_list_read(song, subsong, track, &list);
    if (lane->row_count > 0 && !lane->stops)
        row %= lane->row_count;
    while (index + 1 < list.count && list.entries[index + 1].row <= row)
        index++;
    return index;
}

/* An edit under way: the three lists, of which `list` is to be changed. */
typedef struct {
    KilnSong *draft;
    KilnFcSpot spot;
    KilnFcList lists[KILN_FC_TRACKS];
    KilnFcList *list;
} Edit;

static void edit_clear(Edit *edit)
{
    kiln_value_unref(edit->draft);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Edit, edit_clear)

static void begin(Edit *edit, const KilnSong *song, KilnFcSpot spot)
{
    edit->draft = kiln_song_draft(song);
    edit->spot = spot;
    edit->list = &edit->lists[spot.track];
    for (uint32_t track = 0; track < KILN_FC_TRACKS; track++)
        kiln_fc_list_read(song, spot.subsong, track, &edit->lists[track]);
}

static const KilnSong *finish(Edit *edit, const KilnSong *song, GError **error)
{
    const KilnFcSubsong *part = kiln_fc_subsong(song, edit->spot.subsong);

    if (!kiln_fc_splice(edit->draft, part->lists, part->start,
                        kiln_fc_subsong_width(song, edit->spot.subsong), edit->lists, error))
        return NULL;
    kiln_fc_refresh(edit->draft);
    kiln_fc_drop_blank_patterns(edit->draft, song);
    return KILN_REF(edit->draft);
}

static const KilnSong *refuse(const char *reason, GError **error)
{
    g_set_error_literal(error, KILN_ERROR, KILN_ERROR_INVALID, reason);
    return NULL;
}

static const KilnSong *refuse_end(GError **error)
{
    return refuse(_("A list ends with its loop or stop entry"), error);
}

/* A list that is too long already loses an entry here, but is then refused as a whole. */
static void insert(KilnFcList *list, uint32_t index, KilnFcEntry entry)
{
    list->count = MIN(list->count + 1, G_N_ELEMENTS(list->entries));
    memmove(list->entries + index + 1, list->entries + index,
            (list->count - index - 1) * sizeof entry);
    list->entries[index] = entry;
}

static KilnFcEntry take_out(KilnFcList *list, uint32_t index)
{
    const KilnFcEntry entry = list->entries[index];

    memmove(list->entries + index, list->entries + index + 1,
            (--list->count - index) * sizeof entry);
    return entry;
}

/* How the pattern of an entry is played, or that of the nearest entry with one; NULL if none has.
 */
static const KilnFcOrder *order_of(const KilnSong *song, const Edit *edit, uint32_t index)
{
    const KilnFcLane *lane = kiln_fc_subsong(song, edit->spot.subsong)->lanes[edit->spot.track];

    return lane->count ? &lane->orders[kiln_fc_order_at(lane, edit->list->entries[index].row)]
                       : NULL;
}

const KilnSong *kiln_fc_edit_insert_entry(const KilnSong *song, KilnFcSpot spot, KilnFcEntry entry,
                                          GError **error)
{
    g_auto(Edit) edit = { 0 };

    begin(&edit, song, spot);
    insert(edit.list, spot.index, entry);
    return finish(&edit, song, error);
}

const KilnSong *kiln_fc_edit_insert_pattern(const KilnSong *song, KilnFcSpot spot,
                                            KilnNewOrder kind, uint32_t source, GError **error)
{
    g_auto(Edit) edit = { 0 };

    begin(&edit, song, spot);

    const KilnFcOrder *model = order_of(song, &edit, source);
    const int32_t pattern =
        model && kind == KILN_ORDER_DUPLICATE
            ? model->pattern
            : kiln_fc_add_pattern(edit.draft, model, kind == KILN_ORDER_CLONE, error);

    if (pattern == KILN_EMPTY)
        return NULL;
    insert(edit.list, spot.index, kiln_fc_entry(KILN_FC_ENTRY_PATTERN, pattern));
    return finish(&edit, song, error);
}

const KilnSong *kiln_fc_edit_set_entry(const KilnSong *song, KilnFcSpot spot, KilnFcEntry entry,
                                       GError **error)
{
    g_auto(Edit) edit = { 0 };

    begin(&edit, song, spot);
    if ((entry.code >= KILN_FC_STOP) != (spot.index + 1 == edit.list->count))
        return refuse_end(error);
    if (entry.code < KILN_FC_PATTERNS && !kiln_fc(song)->patterns[entry.code] &&
        !kiln_fc_is_played(song, entry.code) &&
        !kiln_fc_fill_pattern(edit.draft, entry.code, order_of(song, &edit, spot.index), false,
                              error))
        return NULL;
    edit.list->entries[spot.index] = entry;
    return finish(&edit, song, error);
}

const KilnSong *kiln_fc_edit_remove_entry(const KilnSong *song, KilnFcSpot spot, GError **error)
{
    g_auto(Edit) edit = { 0 };
    uint32_t patterns = 0;

    begin(&edit, song, spot);
    if (spot.index + 1 == edit.list->count)
        return refuse_end(error);

    const bool was_pattern = take_out(edit.list, spot.index).code < KILN_FC_PATTERNS;

    for (uint32_t i = 0; i < edit.list->count; i++)
        patterns += edit.list->entries[i].code < KILN_FC_PATTERNS;
    if (was_pattern && patterns == 0)
        return refuse(_("A track needs at least one pattern"), error);
    return finish(&edit, song, error);
}

const KilnSong *kiln_fc_edit_move_entry(const KilnSong *song, KilnFcSpot spot, uint32_t to,
                                        GError **error)
{
    g_auto(Edit) edit = { 0 };

    begin(&edit, song, spot);
    if (MAX(spot.index, to) + 1 >= edit.list->count)
        return refuse_end(error);
    insert(edit.list, to, take_out(edit.list, spot.index));
    return finish(&edit, song, error);
}
