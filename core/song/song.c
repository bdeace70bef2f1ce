#include "core/song/song.h"

static KilnTrack *track_new(void)
{
    KilnTrack *track = KILN_NEW(KilnTrack, effect_columns);

    track->name = kiln_text_new("");
    track->short_name = KILN_REF(track->name);
    track->effect_columns = 1;
    track->shown = KILN_SHOWN_EVERYWHERE;
    return track;
}

KilnSubsong *kiln_subsong_new(uint32_t channel_count)
{
    KilnSubsong *subsong = KILN_NEW(KilnSubsong, tick_rate);
    kiln_auto(const KilnTrack) track = track_new();

    subsong->name = kiln_text_new("");
    subsong->comment = KILN_REF(subsong->name);
    kiln_list_resize(&subsong->tracks, channel_count);
    for (uint32_t channel = 0; channel < channel_count; channel++)
        kiln_list_set(&subsong->tracks, channel, KILN_REF(track));
    subsong->tick_rate = 60;
    subsong->groove = (KilnGroove){ .count = 1, .speeds = { 6 } };
    subsong->tempo_numerator = subsong->tempo_denominator = 150;
    subsong->arpeggio_speed = 1;
    subsong->beat_rows = 4;
    subsong->bar_rows = 16;
    subsong->row_count = 64;
    subsong->order_count = 1;
    return subsong;
}

KilnChip *kiln_chip_new(const KilnChipInfo *info)
{
    KilnChip *chip = KILN_NEW(KilnChip, id);

    chip->flags = kiln_text_new("");
    chip->id = info->id;
    chip->channel_count = (uint16_t)kiln_chip_info_channel_count(info);
    chip->volume = 1;
    return chip;
}

KilnSong *kiln_song_new(KilnDialectId dialect)
{
    KilnSong *song = KILN_NEW(KilnSong, dialect);

    for (size_t i = 0; i < KILN_TEXTS; i++)
        song->texts[i] = kiln_text_new("");
    song->dialect = dialect;
    song->rules = KILN_RULES_STABLE;
    song->tuning = 440;
    song->volume = 1;
    song->automatic_patchbay = true;
    for (size_t i = 0; i < KILN_COMPAT_FLAGS; i++)
        *kiln_compat_member(&song->compat, &kiln_compat_flags[i]) = kiln_compat_flags[i].initial;
    return song;
}

KilnSong *kiln_song_draft(const KilnSong *song)
{
    const KilnSong *draft = KILN_REF(song);

    return KILN_OWN(&draft);
}

KilnSubsong *kiln_song_own_subsong(KilnSong *song, uint32_t subsong)
{
    return kiln_list_own_item(&song->subsongs, subsong);
}

KilnTrack *kiln_song_own_track(KilnSong *song, uint32_t subsong, uint32_t channel)
{
    return kiln_subsong_own_track(kiln_song_own_subsong(song, subsong), channel);
}

KilnChip *kiln_song_own_chip(KilnSong *song, uint32_t chip)
{
    return kiln_list_own_item(&song->chips, chip);
}

KilnSample *kiln_song_own_sample(KilnSong *song, uint32_t sample)
{
    return kiln_list_own_item(&song->samples, sample);
}

KilnInstrument *kiln_song_own_instrument(KilnSong *song, uint32_t instrument)
{
    return kiln_list_own_item(&song->instruments, instrument);
}

KilnTrack *kiln_subsong_own_track(KilnSubsong *subsong, uint32_t channel)
{
    return kiln_list_own_item(&subsong->tracks, channel);
}

const KilnPattern *kiln_track_pattern(const KilnTrack *track, uint32_t index)
{
    return index < kiln_count(track->patterns) ? track->patterns[index] : NULL;
}

void kiln_track_set_pattern(KilnTrack *track, uint32_t index, const KilnPattern *pattern)
{
    kiln_list_set(&track->patterns, index, pattern);

    uint32_t count = kiln_count(track->patterns);

    while (count > 0 && !track->patterns[count - 1])
        count--;
    kiln_list_resize(&track->patterns, count);
}

const KilnInstrument *kiln_song_instrument(const KilnSong *song, int32_t number)
{
    return (uint32_t)number < kiln_count(song->instruments) ? song->instruments[number] : NULL;
}

uint32_t kiln_song_channel_count(const KilnSong *song)
{
    uint32_t count = 0;

    for (uint32_t chip = 0; chip < kiln_count(song->chips); chip++)
        count += song->chips[chip]->channel_count;
    return count;
}

KilnChannel kiln_song_channel(const KilnSong *song, uint32_t channel)
{
    uint32_t chip = 0;

    for (; channel >= song->chips[chip]->channel_count; chip++)
        channel -= song->chips[chip]->channel_count;

    const KilnChipInfo *info = kiln_chip_info_find(song->chips[chip]->id);

    return (KilnChannel){ chip, channel, info, kiln_chip_info_group(info, channel) };
}

char *kiln_song_channel_name(const KilnSong *song, uint32_t subsong, uint32_t channel)
{
    const char *own = song->subsongs[subsong]->tracks[channel]->name;
    const KilnChannel found = kiln_song_channel(song, channel);

    return *own ? kiln_text_to_utf8(own) : kiln_chip_info_channel_name(found.info, found.index);
}

const KilnEffect *kiln_song_effect(const KilnSong *song, uint32_t channel, uint8_t code)
{
    const KilnChannel found = kiln_song_channel(song, channel);
    const KilnEffect *own = kiln_chip_info_effect(found.info, found.index, code);

    return own ? own : kiln_effects_find(kiln_dialect(song->dialect)->effects, code);
}

void kiln_song_name_system(KilnSong *song)
{
    g_autoptr(GString) name = g_string_new(NULL);

    for (uint32_t chip = 0; chip < kiln_count(song->chips); chip++)
        g_string_append_printf(name, "%s%s", chip ? " + " : "",
                               kiln_chip_info_find(song->chips[chip]->id)->name);
    kiln_text_set(&song->texts[KILN_TEXT_SYSTEM], name->str);
}

char *kiln_song_unplayable_chips(const KilnSong *song)
{
    const char *names[KILN_MAX_CHIPS + 1] = { NULL };
    size_t count = 0;

    for (uint32_t chip = 0; chip < kiln_count(song->chips); chip++) {
        const KilnChipInfo *info = kiln_chip_info_find(song->chips[chip]->id);

        if (!kiln_chip_info_is_playable(info) && !g_strv_contains(names, info->name))
            names[count++] = info->name;
    }
    return count ? g_strjoinv(", ", (char **)names) : NULL;
}
