#include "core/edit/new-song.h"

#include "core/base/i18n.h"
#include "core/edit/funktracker/edit.h"
#include "core/edit/futurecomposer/new-song.h"
#include "core/edit/new-song-instruments.h"

enum {
    SN76489 = 0x03,
    GAME_BOY = 0x04,
    NES = 0x06,
    AY = 0x80,
    YM2612 = 0x83,
    YM2612_EXTENDED = 0xA0,
    YM2612_EVERYTHING = 0xBD,
    YM2612_DUAL_PCM = 0xBE,
    YM2612_CSM = 0xC1,
};

/* clang-format off */
static const KilnSystem systems[] = {
    { "mega-drive", N_("Mega Drive"), N_("6 FM, 3 squares and noise"),
      "", { YM2612, SN76489 }, 60, .is_variant = false },
    { "mega-drive-extended", N_("Extended Channel 3"), N_("A pitch for each operator of FM 3"),
      "", { YM2612_EXTENDED, SN76489 }, 60, .is_variant = true },
    { "mega-drive-dual-pcm", N_("DualPCM"), N_("Two sample channels in place of FM 6"),
      "", { YM2612_DUAL_PCM, SN76489 }, 60, .is_variant = true },
    { "mega-drive-csm", N_("CSM"), N_("Extended channel 3, retriggered by a timer"),
      "", { YM2612_CSM, SN76489 }, 60, .is_variant = true },
    { "mega-drive-dual-pcm-csm", N_("DualPCM and CSM"), N_("All three extensions at once"),
      "", { YM2612_EVERYTHING, SN76489 }, 60, .is_variant = true },
    { "master-system", N_("Master System"), N_("3 squares and noise"),
      "", { SN76489 }, 60, .is_variant = false },
    { "game-boy", N_("Game Boy"), N_("2 pulses, wavetable and noise"),
      "", { GAME_BOY }, 60, .is_variant = false },
    { "nes", N_("NES"), N_("2 pulses, triangle, noise, DPCM"),
      "", { NES }, 60, .is_variant = false },
    { "zx-spectrum-128", N_("ZX Spectrum 128"), N_("AY-3-8910 at 1.77 MHz"),
      "clockSel=1\n", { AY }, 50, .is_variant = false },
    { "msx", N_("MSX"), N_("YM2149 at 1.79 MHz"),
      "chipType=1\nclockSel=0\n", { AY }, 60, .is_variant = false },
    { "amstrad-cpc", N_("Amstrad CPC"), N_("AY-3-8910 at 1 MHz"),
      "clockSel=5\n", { AY }, 50, .is_variant = false },
    { "atari-st", N_("Atari ST"), N_("YM2149 at 2 MHz"),
      "chipType=1\nclockSel=3\n", { AY }, 50, .is_variant = false },
    { "future-composer", N_("Atari Future Composer"), N_("3 POKEY tracks, for the Atari XL/XE"),
      .make = kiln_fc_new_song },
    { "funktracker", N_("Funktracker"), N_("4 to 16 sample channels with echo"),
      .make = kiln_fnk_usual_song },
};
/* clang-format on */

size_t kiln_system_count(void)
{
    return G_N_ELEMENTS(systems);
}

const KilnSystem *kiln_system_at(size_t index)
{
    return &systems[index];
}

const KilnSystem *kiln_system_find(const char *id)
{
    for (size_t i = 0; i < G_N_ELEMENTS(systems); i++)
        if (g_str_equal(systems[i].id, id))
            return &systems[i];
    return NULL;
}

static const KilnSong *furnace_song_new(const KilnSystem *system)
{
    KilnSong *song = kiln_song_new(KILN_DIALECT_FURNACE);
    const KilnSystem *machine = system;

    while (machine->is_variant)
        machine--;
    kiln_text_set(&song->texts[KILN_TEXT_SYSTEM], machine->name);

    for (size_t i = 0; i < G_N_ELEMENTS(system->chips) && system->chips[i]; i++) {
        const KilnChipInfo *info = kiln_chip_info_find(system->chips[i]);
        KilnChip *chip = kiln_chip_new(info);

        if (i == 0)
            kiln_text_set(&chip->flags, system->flags);
        else
            chip->volume = 0.5F; /* the Mega Drive mixes its PSG this far below the FM */
        kiln_list_append(&song->chips, chip);
        kiln_add_starters(song, kiln_chip_info_group(info, 0)->instrument_type);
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
