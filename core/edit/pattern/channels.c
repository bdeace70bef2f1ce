#include "core/edit/pattern/channels.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/edit/futurecomposer/layout.h"

#include <string.h>

bool kiln_song_keeps_looks(const KilnSong *song)
{
    return song->dialect == KILN_DIALECT_FURNACE;
}

bool kiln_song_keeps_colours(const KilnSong *song)
{
    return kiln_song_keeps_looks(song) && song->rules == KILN_RULES_NEWEST;
}

static bool check_keeps_looks(const KilnSong *song, GError **error)
{
    if (!kiln_song_keeps_looks(song))
        g_set_error(error, KILN_ERROR, KILN_ERROR_INVALID,
                    _("A %s song has no settings for its channels and no names for its patterns"),
                    kiln_dialect(song->dialect)->name);
    return kiln_song_keeps_looks(song);
}

KilnChannelLook kiln_channel_look(const KilnSong *song, uint32_t subsong, uint32_t channel)
{
    const KilnTrack *track = song->subsongs[subsong]->tracks[channel];

    return (KilnChannelLook){ track->name, track->short_name, track->colour,
                              !(track->shown & KILN_SHOWN_IN_PATTERN),
                              MIN(track->collapsed, KILN_MAX_NARROWING) };
}

const KilnSong *kiln_edit_channel_look(const KilnSong *song, uint32_t subsong, uint32_t channel,
                                       KilnChannelLook look, GError **error)
{
    uint32_t others = 0;

    if (!check_keeps_looks(song, error))
        return NULL;
    for (uint32_t other = 0; other < kiln_song_channel_count(song); other++)
        others += other != channel && !kiln_channel_look(song, subsong, other).hidden;
    if (look.hidden && !others && !kiln_channel_look(song, subsong, channel).hidden) {
        g_set_error_literal(error, KILN_ERROR, KILN_ERROR_INVALID,
                            _("At least one channel must be shown"));
        return NULL;
    }

    KilnSong *draft = kiln_song_draft(song);
    KilnTrack *track = kiln_song_own_track(draft, subsong, channel);

    kiln_text_set(&track->name, look.name);
    kiln_text_set(&track->short_name, look.short_name);
    if (kiln_song_keeps_colours(song))
        track->colour = look.colour;
    track->shown = (uint8_t)((track->shown & ~KILN_SHOWN_IN_PATTERN) | !look.hidden);
    track->collapsed = MIN(look.narrowing, KILN_MAX_NARROWING);
    return draft;
}

void kiln_channel_short_name(const KilnSong *song, uint32_t subsong, uint32_t channel, char text[3])
{
    const char *own = song->subsongs[subsong]->tracks[channel]->short_name;
    g_autofree char *full =
        *own ? kiln_text_to_utf8(own) : kiln_song_channel_name(song, subsong, channel);
    g_autofree char *name = g_strstrip(g_str_to_ascii(full, NULL));
    const size_t length = strlen(name);

    g_strlcpy(text, name, 3);
    if (length > 2 && g_ascii_isdigit(name[length - 1])) {
        text[0] = g_ascii_isdigit(name[length - 2]) ? name[length - 2] : name[0];
        text[1] = name[length - 1];
    }
    for (; *text; text++)
        *text = g_ascii_isgraph(*text) ? g_ascii_toupper(*text) : ' ';
}

static void copy_track(KilnSubsong *part, uint32_t channel, const KilnTrack *source)
{
    KilnTrack *track = kiln_subsong_own_track(part, channel);

    KILN_TAKE(&track->patterns, KILN_REF(source->patterns));
    track->effect_columns = source->effect_columns;
    memcpy(track->orders, source->orders, sizeof track->orders);
}

/* Future Composer's tracks share their patterns, so only the lists change. */
static bool copy_list(KilnSong *draft, uint32_t subsong, uint32_t from, uint32_t to, bool swap,
                      GError **error)
{
    const KilnFcSubsong part = *kiln_fc_subsong(draft, subsong);
    KilnFcList lists[KILN_FC_TRACKS];

    for (uint32_t track = 0; track < KILN_FC_TRACKS; track++)
        kiln_fc_list_read(draft, subsong,
                          track == to             ? from
                          : track == from && swap ? to
                                                  : track,
                          &lists[track]);
    if (!kiln_fc_splice(draft, part.lists, part.start, kiln_fc_subsong_width(draft, subsong), lists,
                        error))
        return false;
    kiln_fc_refresh(draft);
    return true;
}

const KilnSong *kiln_edit_copy_channel(const KilnSong *song, uint32_t subsong, uint32_t from,
                                       uint32_t to, bool swap, GError **error)
{
    const KilnTrack *const *tracks = song->subsongs[subsong]->tracks;
    kiln_auto(KilnSong) draft = kiln_song_draft(song);

    if (kiln_dialect(song->dialect)->separate_orders)
        return copy_list(draft, subsong, from, to, swap, error) ? KILN_REF(draft) : NULL;
    copy_track(kiln_song_own_subsong(draft, subsong), to, tracks[from]);
    if (swap)
        copy_track(kiln_song_own_subsong(draft, subsong), from, tracks[to]);
    return KILN_REF(draft);
}

const KilnSong *kiln_edit_pattern_name(const KilnSong *song, uint32_t subsong, uint32_t channel,
                                       uint32_t pattern, const char *name, GError **error)
{
    if (!check_keeps_looks(song, error))
        return NULL;

    const KilnPattern *old = kiln_track_pattern(song->subsongs[subsong]->tracks[channel], pattern);
    KilnSong *draft = kiln_song_draft(song);

    kiln_track_set_pattern(
        kiln_song_own_track(draft, subsong, channel), pattern,
        kiln_pattern_new(name, old ? old->rows : NULL, old ? old->row_count : 0));
    return draft;
}
