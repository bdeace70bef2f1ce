#include "tests/support/odd-names.h"

static void rename_it(const char **name)
{
    KILN_TAKE(name, kiln_text_new(TEST_ODD_NAME));
}

static void rename_subsong(KilnSubsong *subsong)
{
    rename_it(&subsong->name);
    rename_it(&subsong->comment);
    for (uint32_t channel = 0; channel < kiln_count(subsong->tracks); channel++) {
        KilnTrack *track = kiln_subsong_own_track(subsong, channel);

        rename_it(&track->name);
        rename_it(&track->short_name);
        if (kiln_track_pattern(track, 0))
            rename_it(&((KilnPattern *)kiln_list_own_item(&track->patterns, 0))->name);
    }
}

KilnSong *test_song_with_odd_names(const KilnSong *song)
{
    KilnSong *odd = kiln_song_draft(song);

    for (uint32_t i = 0; i < kiln_count(odd->instruments); i++)
        rename_it(&kiln_song_own_instrument(odd, i)->name);
    if (song->dialect != KILN_DIALECT_FURNACE)
        return odd;
    for (size_t text = 0; text < KILN_TEXTS; text++)
        rename_it(&odd->texts[text]);
    for (uint32_t i = 0; i < kiln_count(odd->subsongs); i++)
        rename_subsong(kiln_song_own_subsong(odd, i));
    for (uint32_t i = 0; i < kiln_count(odd->wavetables); i++)
        rename_it(&((KilnWavetable *)kiln_list_own_item(&odd->wavetables, i))->name);
    for (uint32_t i = 0; i < kiln_count(odd->samples); i++)
        rename_it(&((KilnSample *)kiln_list_own_item(&odd->samples, i))->name);
    for (size_t kind = 0; kind < KILN_ASSET_KINDS; kind++) {
        KILN_TAKE(&odd->folders[kind], NULL);
        kiln_list_append(&odd->folders[kind], kiln_folder_new(TEST_ODD_NAME, (uint16_t[]){ 0 }, 1));
    }
    return odd;
}
