/* INFO, the header of songs below format 240. It grew at its end, release by release. */
#include "core/base/i18n.h"
#include "core/format/furnace/chips.h"
#include "core/format/furnace/subsong.h"

/* The compatibility flags lie in three runs, which end before these. */
enum { FIRST_FLAGS_END = 20, MORE_FLAGS_END = 48, LAST_FLAGS_END = 56 };

static void read_flags(KilnReader *in, uint32_t version, KilnCompat *compat, size_t from,
                       size_t end)
{
    for (const KilnCompatFlag *flag = kiln_compat_flags + from; from++ < end; flag++) {
        const uint8_t value = kiln_read_u8(in);

        if (version >= flag->since)
            *kiln_compat_member(compat, flag) = value;
    }
}

/* What a song has for the things that its format does not store. */
static void assume_old_values(uint32_t version, KilnSong *song)
{
    KilnCompat *compat = &song->compat;

    for (size_t i = 0; i < KILN_COMPAT_FLAGS; i++)
        *kiln_compat_member(compat, &kiln_compat_flags[i]) = kiln_compat_flags[i].before;
    song->volume = 2;

    /* These behaviours changed one release before their flags were stored. */
    if (version == 46)
        compat->arp_non_porta = compat->alg_macro_behavior = 0;
    if (version == 97)
        compat->no_opn2_vol = 0;
}

static void read_chips(KilnReader *in, KilnSong *song)
{
    const uint8_t *ids = kiln_read_bytes(in, KILN_MAX_CHIPS);
    const int8_t *volumes = (const int8_t *)kiln_read_bytes(in, KILN_MAX_CHIPS);
    const int8_t *pans = (const int8_t *)kiln_read_bytes(in, KILN_MAX_CHIPS);
    size_t count = pans ? KILN_MAX_CHIPS : 0;

    while (count > 0 && ids[count - 1] == 0)
        count--;
    for (size_t i = 0; i < count; i++)
        kiln_fur_add_old_chip(in, song, ids[i], volumes[i], pans[i]);
    kiln_reader_check(in, _("the number of channels"), kiln_song_channel_count(song), 1,
                      KILN_MAX_CHANNELS);
}

static void read_grooves(KilnReader *in, uint32_t version, KilnSong *song)
{
    for (uint32_t left = kiln_read_u8(in); left > 0; left--) {
        KilnGroove *groove = kiln_value_new(sizeof *groove, 0);

        kiln_fur_read_groove(in, version, groove);
        kiln_list_append(&song->grooves, groove);
    }
}

static void read_additions(KilnReader *in, uint32_t version, KilnSong *song, KilnFurOffsets *index)
{
    KilnSubsong *first = kiln_song_own_subsong(song, 0);

    if (version >= KILN_FUR_SINCE_TRACK_NAMES)
        kiln_fur_read_text(in, &song->texts[KILN_TEXT_COMMENT]);
    if (version >= KILN_FUR_SINCE_VOLUME)
        song->volume = kiln_read_float(in);
    if (version >= KILN_FUR_SINCE_MORE_FLAGS)
        read_flags(in, version, &song->compat, FIRST_FLAGS_END, MORE_FLAGS_END);
    if (version >= KILN_FUR_SINCE_SUBSONGS) {
        kiln_fur_read_tempo(in, version, first);
        kiln_fur_read_title(in, first);
        index[KILN_FUR_SUBSONGS] = kiln_fur_read_offsets(in, (uint8_t)kiln_read_u32(in));
    }
    if (version < KILN_FUR_SINCE_ALBUM) {
        kiln_song_name_system(song);
        song->compat.auto_system = 1;
        return;
    }
    for (size_t text = KILN_TEXT_SYSTEM; text < KILN_TEXT_COMMENT; text++)
        kiln_fur_read_text(in, &song->texts[text]);
    if (version >= KILN_FUR_SINCE_PATCHBAY) {
        for (uint32_t i = 0; i < kiln_count(song->chips); i++)
            kiln_fur_read_levels(in, kiln_song_own_chip(song, i));
        kiln_fur_read_patchbay(in, song);
    }
    if (version >= KILN_FUR_SINCE_AUTO_PATCHBAY)
        song->automatic_patchbay = kiln_read_u8(in);
    if (version >= KILN_FUR_SINCE_LAST_FLAGS)
        read_flags(in, version, &song->compat, MORE_FLAGS_END, LAST_FLAGS_END);
    if (version >= KILN_FUR_SINCE_GROOVES) {
        kiln_fur_read_groove(in, version, &first->groove);
        read_grooves(in, version, song);
    }
    if (version >= KILN_FUR_SINCE_FOLDERS)
        index[KILN_FUR_FOLDERS] = kiln_fur_read_offsets(in, KILN_ASSET_KINDS);
}

void kiln_fur_read_info(KilnReader *in, uint32_t version, KilnSong *song, KilnFurOffsets *index)
{
    KilnSubsong *first = kiln_subsong_new(0);
    uint32_t counts[KILN_FUR_KINDS];

    kiln_list_append(&song->subsongs, first);
    assume_old_values(version, song);
    kiln_fur_open_block(in, "INFO");
    kiln_fur_read_timing(in, version, first);
    for (size_t kind = KILN_FUR_INSTRUMENTS; kind <= KILN_FUR_PATTERNS; kind++)
        counts[kind] = kiln_read_unsigned(in, kind == KILN_FUR_PATTERNS ? 4 : 2);
    read_chips(in, song);
    index[KILN_FUR_CHIP_FLAGS] = kiln_fur_read_offsets(in, KILN_MAX_CHIPS);
    kiln_fur_read_text(in, &song->texts[KILN_TEXT_TITLE]);
    kiln_fur_read_text(in, &song->texts[KILN_TEXT_AUTHOR]);

    const float tuning = kiln_read_float(in);

    if (version >= KILN_FUR_SINCE_TUNING)
        song->tuning = tuning;
    read_flags(in, version, &song->compat, 0, FIRST_FLAGS_END);
    if (version >= KILN_FUR_SINCE_ONE_LINEARITY && song->compat.linear_pitch)
        song->compat.linear_pitch = KILN_PITCH_LINEAR;
    for (size_t kind = KILN_FUR_INSTRUMENTS; kind <= KILN_FUR_PATTERNS; kind++)
        index[kind] = kiln_fur_read_offsets(in, counts[kind]);
    if (in->error)
        return;
    kiln_fur_read_tracks(in, version, kiln_song_channel_count(song), first);
    read_additions(in, version, song, index);
}

static void write_flags(GByteArray *out, uint32_t version, KilnCompat compat, size_t from,
                        size_t end)
{
    if (version >= KILN_FUR_SINCE_ONE_LINEARITY)
        compat.linear_pitch = compat.linear_pitch != KILN_PITCH_REGISTER;
    for (const KilnCompatFlag *flag = kiln_compat_flags + from; from++ < end; flag++)
        kiln_put_u8(out, version >= flag->since ? *kiln_compat_member(&compat, flag) : 0);
}

/* Four tables with a slot for every chip: ids, volumes, pans, and flag words or offsets. */
static void write_chips(GByteArray *out, uint32_t version, const KilnSong *song, KilnFurPlan *plan)
{
    const size_t ids = kiln_put_zeros(out, KILN_MAX_CHIPS),
                 volumes = kiln_put_zeros(out, KILN_MAX_CHIPS);
    const size_t pans = kiln_put_zeros(out, KILN_MAX_CHIPS),
                 flags = kiln_put_zeros(out, 4 * KILN_MAX_CHIPS);

    for (uint32_t i = 0; i < kiln_count(song->chips); i++) {
        const KilnChip *chip = song->chips[i];

        kiln_patch_number(out, ids + i, 1, chip->id);
        kiln_patch_number(out, volumes + i, 1, kiln_fur_old_volume(version, chip));
        kiln_patch_number(out, pans + i, 1, kiln_fur_old_pan(chip));
        if (version < KILN_FUR_SINCE_FLAG_BLOCKS)
            kiln_patch_number(out, flags + 4 * i, 4, kiln_fur_flag_word(chip));
    }
    plan->slots[KILN_FUR_CHIP_FLAGS] = flags;
}

static void leave_room(GByteArray *out, KilnFurPlan *plan, size_t kind)
{
    plan->slots[kind] = kiln_put_zeros(out, sizeof(uint32_t) * plan->counts[kind]);
}

static void write_additions(GByteArray *out, uint32_t version, const KilnSong *song,
                            KilnFurPlan *plan)
{
    const KilnSubsong *first = song->subsongs[0];
    const uint32_t grooves = MIN(kiln_count(song->grooves), UINT8_MAX);

    kiln_put_text(out, song->texts[KILN_TEXT_COMMENT]);
    kiln_put_float(out, song->volume);
    write_flags(out, version, song->compat, FIRST_FLAGS_END, MORE_FLAGS_END);
    kiln_fur_write_tempo(out, first);
    kiln_fur_write_title(out, first);
    kiln_put_u32(out, plan->counts[KILN_FUR_SUBSONGS]);
    leave_room(out, plan, KILN_FUR_SUBSONGS);
    for (size_t text = KILN_TEXT_SYSTEM; text < KILN_TEXT_COMMENT; text++)
        kiln_put_text(out, song->texts[text]);
    for (uint32_t i = 0; i < kiln_count(song->chips); i++)
        kiln_fur_write_levels(out, song->chips[i]);
    kiln_fur_write_patchbay(out, song);
    write_flags(out, version, song->compat, MORE_FLAGS_END, LAST_FLAGS_END);
    kiln_fur_write_groove(out, version, &first->groove);
    kiln_put_u8(out, grooves);
    for (uint32_t i = 0; i < grooves; i++)
        kiln_fur_write_groove(out, version, song->grooves[i]);
    leave_room(out, plan, KILN_FUR_FOLDERS);
}

void kiln_fur_write_info(GByteArray *out, uint32_t version, const KilnSong *song, KilnFurPlan *plan)
{
    const KilnChunk block = kiln_fur_begin_block(out, "INFO");

    kiln_fur_write_timing(out, version, song->subsongs[0]);
    for (size_t kind = KILN_FUR_INSTRUMENTS; kind <= KILN_FUR_PATTERNS; kind++)
        kiln_put_number(out, kind == KILN_FUR_PATTERNS ? 4 : 2, plan->counts[kind]);
    write_chips(out, version, song, plan);
    kiln_put_text(out, song->texts[KILN_TEXT_TITLE]);
    kiln_put_text(out, song->texts[KILN_TEXT_AUTHOR]);
    kiln_put_float(out, version >= KILN_FUR_SINCE_TUNING ? song->tuning : 0);
    write_flags(out, version, song->compat, 0, FIRST_FLAGS_END);
    for (size_t kind = KILN_FUR_INSTRUMENTS; kind <= KILN_FUR_PATTERNS; kind++)
        leave_room(out, plan, kind);
    kiln_fur_write_tracks(out, version, song->subsongs[0]);
    if (version > KILN_FUR_EARLY)
        write_additions(out, version, song, plan);
    kiln_end_chunk(out, block);
}
