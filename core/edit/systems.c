/* The machines that a new song can be for. */
#include "core/edit/new-song.h"

#include "core/base/i18n.h"
#include "core/edit/funktracker/edit.h"
#include "core/edit/futurecomposer/new-song.h"

#include <string.h>

/* clang-format off */
#define FEATURED .rank = KILN_SYSTEM_FEATURED
#define VARIANT .rank = KILN_SYSTEM_VARIANT
#define MEGA_DRIVE_PSG { 0x03, .volume = 0.5F }
#define NES { 0x06 }
#define MSX_PSG { 0x80, "chipType=1\nclockSel=0\n" }
#define PAL "clockSel=1\n"
#define C64_PAL_RATE 50.1245421F

static const KilnSystem machines[] = {
    { "mega-drive", N_("Mega Drive"), N_("6 FM, 3 squares and noise"),
      { { 0x83 }, MEGA_DRIVE_PSG }, 60, FEATURED },
    { "mega-drive-extended", N_("Extended Channel 3"), N_("A pitch for each operator of FM 3"),
      { { 0xA0 }, MEGA_DRIVE_PSG }, 60, VARIANT },
    { "mega-drive-dual-pcm", N_("DualPCM"), N_("Two sample channels in place of FM 6"),
      { { 0xBE }, MEGA_DRIVE_PSG }, 60, VARIANT },
    { "mega-drive-csm", N_("CSM"), N_("Extended channel 3, retriggered by a timer"),
      { { 0xC1 }, MEGA_DRIVE_PSG }, 60, VARIANT },
    { "mega-drive-dual-pcm-csm", N_("DualPCM and CSM"), N_("All three extensions at once"),
      { { 0xBD }, MEGA_DRIVE_PSG }, 60, VARIANT },
    { "master-system", N_("Master System"), N_("3 squares and noise"), { { 0x03 } }, 60, FEATURED },
    { "master-system-fm", "FM Sound Unit", N_("Adds 9 FM channels"), { { 0x03 }, { 0x89 } }, 60, VARIANT },
    { "game-boy", N_("Game Boy"), N_("2 pulses, wavetable and noise"), { { 0x04 } }, 60, FEATURED },
    { "nes", N_("NES"), N_("2 pulses, triangle, noise, DPCM"), { NES }, 60, FEATURED },
    { "nes-vrc6", "Konami VRC6", N_("Adds 2 pulses and a sawtooth"), { NES, { 0x88 } }, 60, VARIANT },
    { "nes-vrc7", "Konami VRC7", N_("Adds 6 FM channels"), { NES, { 0x9D } }, 60, VARIANT },
    { "nes-fds", "Famicom Disk System", N_("Adds a modulated wavetable"), { NES, { 0x8A } }, 60, VARIANT },
    { "nes-mmc5", "MMC5", N_("Adds 2 pulses and samples"), { NES, { 0x8B } }, 60, VARIANT },
    { "nes-namco-163", "Namco 163", N_("Adds up to 8 wavetables"), { NES, { 0x8C } }, 60, VARIANT },
    { "nes-sunsoft-5b", "Sunsoft 5B", N_("Adds 3 squares"), { NES, { 0x80, "chipType=2\n" } }, 60, VARIANT },
    { "snes", "SNES", N_("8 sample channels with echo"), { { 0x87 } }, 60, FEATURED },
    { "c64", "Commodore 64", N_("3 SID voices with a filter"), { { 0x07, PAL } }, C64_PAL_RATE, FEATURED },
    { "c64-6581", "SID 6581", N_("The older chip, with its warmer filter"), { { 0x47, PAL } }, C64_PAL_RATE, VARIANT },
    { "pc-engine", "PC Engine", N_("6 wavetables"), { { 0x05 } }, 60, FEATURED },
    { "zx-spectrum-128", N_("ZX Spectrum 128"), N_("AY-3-8910 at 1.77 MHz"), { { 0x80, PAL } }, 50, FEATURED },
    { "future-composer", N_("Atari Future Composer"), N_("3 POKEY tracks, for the Atari XL/XE"),
      FEATURED, .make = kiln_fc_new_song },
    { "funktracker", N_("Funktracker"), N_("4 to 16 sample channels with echo"),
      FEATURED, .make = kiln_fnk_usual_song },

    { "adlib", "AdLib", NULL, { { 0x90 } }, 60 },
    { "amiga", "Amiga", NULL, { { 0x81, PAL } }, 50 },
    { "amstrad-cpc", "Amstrad CPC", NULL, { { 0x80, "clockSel=5\n" } }, 50 },
    { "atari-2600", "Atari 2600", NULL, { { 0x84 } }, 60 },
    { "atari-7800-pokey", "Atari 7800 + POKEY", NULL, { { 0x84 }, { 0x94 } }, 60 },
    { "atari-800", "Atari 800", NULL, { { 0x94, PAL } }, 50 },
    { "atari-st", "Atari ST", NULL, { { 0x80, "chipType=1\nclockSel=3\n" } }, 50 },
    { "bbc-micro", "BBC Micro", NULL, { { 0x03, "chipType=4\nclockSel=2\n" } }, 50 },
    { "cps-1", "Capcom CPS-1", NULL, { { 0x82 }, { 0xAA } }, 60 },
    { "cps-2", "Capcom CPS-2", NULL, { { 0xE0 } }, 60 },
    { "commander-x16", "Commander X16", NULL, { { 0xAC }, { 0x82 } }, 60 },
    { "plus-4", "Commodore Plus/4", NULL, { { 0xCD } }, 60 },
    { "enterprise-128", "Enterprise 128", NULL, { { 0xD5 } }, 50 },
    { "fm-towns", "FM Towns", NULL, { { 0x83, "clockSel=2\n" }, { 0x95 } }, 60 },
    { "game-boy-advance", "Game Boy Advance", NULL, { { 0x04, "chipType=3\n" }, { 0xD7, .volume = 0.5F } }, 60 },
    { "game-gear", "Game Gear", NULL, { { 0x03, "chipType=3\n" } }, 60 },
    { "intellivision", "Intellivision", NULL, { { 0x80, "chipType=3\n" } }, 60 },
    { "irem-m92", "Irem M92", NULL, { { 0x82 }, { 0xC7 } }, 60 },
    { "konami-tmnt", "Konami TMNT", NULL, { { 0x82 }, { 0xC6 } }, 60 },
    { "konami-simpsons", "Konami The Simpsons", NULL, { { 0x82 }, { 0xCC } }, 60 },
    { "mega-cd", "Mega Drive + Mega-CD", NULL, { { 0x83 }, MEGA_DRIVE_PSG, { 0x95, "chipType=1\nclockSel=2\n" } }, 60 },
    { "msx", "MSX", NULL, { MSX_PSG }, 60 },
    { "msx-audio", "MSX + MSX-AUDIO", NULL, { MSX_PSG, { 0xB2 } }, 60 },
    { "msx-music", "MSX + MSX-MUSIC", NULL, { MSX_PSG, { 0x89 } }, 60 },
    { "msx-moonsound", "MSX + MoonSound", NULL, { MSX_PSG, { 0xAE } }, 60 },
    { "msx-scc", "MSX + SCC", NULL, { MSX_PSG, { 0xA1 } }, 60 },
    { "namco-system-2", "Namco System 2", NULL, { { 0x82 }, { 0xCE } }, 60 },
    { "pc-88", "NEC PC-8801mkII SR", NULL, { { 0x8D, "clockSel=4\n" } }, 60 },
    { "pc-98", "NEC PC-9801-86", NULL, { { 0x8E, "clockSel=1\n" } }, 60 },
    { "neo-geo", "Neo Geo", NULL, { { 0xA5 } }, 60 },
    { "neo-geo-pocket", "Neo Geo Pocket", NULL, { { 0xBF } }, 60 },
    { "pac-man", "Pac-Man", NULL, { { 0xB9 } }, 60 },
    { "sam-coupe", "SAM Coupé", NULL, { { 0x97 } }, 50 },
    { "sega-out-run", "Sega Out Run", NULL, { { 0x82, "clockSel=2\n" }, { 0x9B } }, 60 },
    { "x68000", "Sharp X68000", NULL, { { 0x82, "clockSel=2\n" }, { 0xAB, "clockSel=2\n" } }, 60 },
    { "sound-blaster-16", "Sound Blaster 16", NULL, { { 0x91 }, { 0xC0 } }, 60 },
    { "taito-b", "Taito B System", NULL, { { 0x9E } }, 60 },
    { "tandy-1000", "Tandy 1000", NULL, { { 0x03, "chipType=5\n" } }, 60 },
    { "ti-99", "TI-99/4A", NULL, { { 0x03, "chipType=8\nclockSel=6\n" } }, 60 },
    { "game-com", "Tiger Game.com", NULL, { { 0xC8 } }, 60 },
    { "vectrex", "Vectrex", NULL, { { 0x80, "clockSel=4\n" } }, 60 },
    { "tx81z", "Yamaha TX81Z", NULL, { { 0x98 } }, 60 },
    { "zx-spectrum-48", "ZX Spectrum 48", NULL, { { 0x9F } }, 50 },
};
/* clang-format on */

static gpointer list_systems(gpointer unused G_GNUC_UNUSED)
{
    /* Songs from before format 240 name these, and later ones what they stand for. */
    static const uint8_t superseded[] = { 0x09, 0x49, 0xA9 };
    GArray *systems = g_array_new(false, false, sizeof(KilnSystem));

    g_array_append_vals(systems, machines, G_N_ELEMENTS(machines));
    for (size_t i = 0; i < kiln_chip_info_count(); i++) {
        const KilnChipInfo *chip = kiln_chip_info_at(i);

        if (chip->driver && !memchr(superseded, chip->id, sizeof superseded))
            g_array_append_vals(systems,
                                &(KilnSystem){ g_strdup_printf("chip-%02X", chip->id),
                                               chip->name,
                                               NULL,
                                               { { (uint8_t)chip->id } },
                                               60 },
                                1);
    }
    return systems;
}

static const GArray *all_systems(void)
{
    static GOnce once = G_ONCE_INIT;

    return g_once(&once, list_systems, NULL);
}

size_t kiln_system_count(void)
{
    return all_systems()->len;
}

const KilnSystem *kiln_system_at(size_t index)
{
    return &g_array_index(all_systems(), KilnSystem, index);
}

const KilnSystem *kiln_system_find(const char *id)
{
    for (size_t i = 0; i < kiln_system_count(); i++)
        if (g_str_equal(kiln_system_at(i)->id, id))
            return kiln_system_at(i);
    return NULL;
}

const KilnSystem *kiln_system_machine(const KilnSystem *system)
{
    while (system->rank == KILN_SYSTEM_VARIANT)
        system--;
    return system;
}

char *kiln_system_full_name(const KilnSystem *system)
{
    const KilnSystem *machine = kiln_system_machine(system);

    return g_strjoin(" · ", _(machine->name), machine == system ? NULL : _(system->name), NULL);
}

char *kiln_system_chip_names(const KilnSystem *system)
{
    GString *names = g_string_new(system->make ? _(system->summary) : NULL);

    for (size_t i = 0; i < G_N_ELEMENTS(system->chips) && system->chips[i].id; i++)
        g_string_append_printf(names, "%s%s", i ? " + " : "",
                               kiln_chip_info_find(system->chips[i].id)->name);
    return g_string_free(names, false);
}
