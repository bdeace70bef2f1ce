#include "core/edit/assets/audition.h"

#include "core/edit/sample/tools.h"
#include "core/instrument/type.h"
#include "core/play/inspect/sample-fit.h"

enum { PLAIN_DAC = 0xC0, N163_MEMORY = 128, N163_ALWAYS_LOAD = 3 };

/* SNES, NES, Amiga, YM2612, YM2610, MSM6295 and YMZ280B */
static const uint16_t well_known[] = { 0x87, 0x06, 0x81, 0x83, 0xA5, 0xAA, 0xB8 };

static const KilnChip *chip_for(const KilnSong *song, uint16_t id)
{
    for (uint32_t i = 0; i < kiln_count(song->chips); i++)
        if (song->chips[i]->id == id)
            return KILN_REF(song->chips[i]);
    return kiln_chip_new(kiln_chip_info_find(id));
}

static KilnSong *small_song_new(const KilnSong *song, const KilnChip *chip, uint16_t type)
{
    KilnSong *small = kiln_song_new(KILN_DIALECT_FURNACE);

    small->tuning = song->tuning;
    kiln_list_append(&small->chips, chip);
    kiln_list_append(&small->instruments, kiln_instrument_new(type));
    return small;
}

const KilnSong *kiln_audition_wave(const KilnSong *song, const KilnWavetable *wave,
                                   const KilnWaveChip *chip)
{
    KilnSong *small = small_song_new(song, chip_for(song, chip->chip), chip->instrument_type);
    KilnInstrument *instrument = kiln_song_own_instrument(small, 0);
    KilnMacro *first_wave = kiln_macro_new();

    first_wave->length = 1;
    instrument->macros[KILN_MACRO_WAVE] = first_wave;
    instrument->sampling.use_wave = true;
    instrument->sampling.wave_length = (uint8_t)(wave->length - 1);
    instrument->sid3.use_wavetable = true;
    instrument->n163.wave = 0;
    instrument->n163.mode = N163_ALWAYS_LOAD;
    instrument->n163.length = (uint8_t)CLAMP(wave->length / 4 * 4, 4, N163_MEMORY);
    kiln_list_append(&small->wavetables, KILN_REF(wave));
    return small;
}

static void add_player(GArray *players, KilnSamplePlayer player)
{
    for (guint i = 0; i < players->len; i++) {
        const KilnSamplePlayer *other = &g_array_index(players, KilnSamplePlayer, i);

        if (other->chip == player.chip && other->codec == player.codec)
            return;
    }
    g_array_append_val(players, player);
}

/* Takes over `chip`. */
static void add_players(GArray *players, const KilnChip *chip, const KilnSample *sample,
                        bool in_song)
{
    const KilnChipInfo *info = kiln_chip_info_find(chip->id);

    for (uint16_t channel = 0; info->driver && channel < kiln_chip_info_channel_count(info);
         channel++) {
        const KilnChannelGroup *group = kiln_chip_info_group(info, channel);
        const bool has_own_type =
            kiln_instrument_type_has(group->instrument_type, KILN_FEATURE_SAMPLING);

        if (group->takes_samples || (group->kind == KILN_CHANNEL_SAMPLE && has_own_type))
            add_player(players, (KilnSamplePlayer){
                                    chip->id, channel,
                                    has_own_type ? group->instrument_type : KILN_TYPE_SAMPLE,
                                    kiln_channel_sample_codec(chip, channel, sample), in_song });
    }
    kiln_value_unref(chip);
}

GArray *kiln_sample_players(const KilnSong *song, const KilnSample *sample)
{
    GArray *players = g_array_new(FALSE, FALSE, sizeof(KilnSamplePlayer));

    add_player(players, (KilnSamplePlayer){ PLAIN_DAC, 0, KILN_TYPE_SAMPLE, sample->codec });
    if (song->dialect != KILN_DIALECT_FURNACE)
        return players;
    for (uint32_t i = 0; i < kiln_count(song->chips); i++)
        if (song->chips[i]->id != PLAIN_DAC)
            add_players(players, KILN_REF(song->chips[i]), sample, true);
    for (size_t i = 0; i < G_N_ELEMENTS(well_known); i++)
        add_players(players, chip_for(song, well_known[i]), sample, false);
    return players;
}

const KilnSong *kiln_audition_sample(const KilnSong *song, uint32_t index, const KilnSample *sample,
                                     const KilnSamplePlayer *player)
{
    if (song->dialect != KILN_DIALECT_FURNACE) {
        kiln_auto(const KilnSong) edited = kiln_edit_sample(song, index, sample);
        KilnSong *small = kiln_song_draft(edited);

        kiln_list_move(&small->instruments, index, 0);
        return small;
    }

    const KilnChip *chip = player->in_song ? chip_for(song, player->chip)
                                           : kiln_chip_new(kiln_chip_info_find(player->chip));
    /* The NES's own type takes a note for the number of a rate, and not for a pitch. */
    KilnSong *small = small_song_new(
        song, chip,
        player->instrument_type == KILN_TYPE_NES ? KILN_TYPE_SAMPLE : player->instrument_type);
    KilnSampling *sampling = &kiln_song_own_instrument(small, 0)->sampling;

    sampling->sample = 0;
    sampling->use_sample = true;
    kiln_list_append(&small->samples, KILN_REF(sample));
    /* Here the chip is the first, whichever it is in the song. */
    for (size_t bank = 0; bank < KILN_SAMPLE_BANKS; bank++)
        if (!(sample->presence[bank] & 1))
            kiln_song_own_sample(small, 0)->presence[bank] = UINT32_MAX;
    return small;
}
