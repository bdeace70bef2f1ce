#include "core/edit/new-song.h"

#include "core/edit/new-song-instruments.h"

static const KilnSong *furnace_song_new(const KilnSystem *system)
{
    KilnSong *song = kiln_song_new(KILN_DIALECT_FURNACE);

    kiln_text_set(&song->texts[KILN_TEXT_SYSTEM], kiln_system_machine(system)->name);

    for (size_t i = 0; i < G_N_ELEMENTS(system->chips) && system->chips[i].id; i++) {
        const KilnChipInfo *info = kiln_chip_info_find(system->chips[i].id);
        KilnChip *chip = kiln_chip_new(info);

        if (system->chips[i].flags)
            kiln_text_set(&chip->flags, system->chips[i].flags);
        if (system->chips[i].volume > 0)
            chip->volume = system->chips[i].volume;
        kiln_list_append(&song->chips, chip);
        for (size_t group = 0; group < info->channels.count; group++)
            kiln_add_starters(song, info->channels.rows[group].instrument_type);
    }

    KilnSubsong *subsong = kiln_subsong_new(kiln_song_channel_count(song));

    subsong->tick_rate = system->tick_rate;
    kiln_list_append(&song->subsongs, subsong);
    return song;
}

const KilnSong *kiln_new_song(const KilnSystem *system)
{
    return system->make ? system->make() : furnace_song_new(system);
}
