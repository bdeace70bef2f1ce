/* INF2, the header of songs from format 240, and the parts that it took over from INFO. */
#include "core/base/i18n.h"
#include "core/format/furnace/chips.h"
#include "core/format/furnace/header.h"
#include "core/song/chip-flags.h"

void kiln_fur_read_levels(KilnReader *in, KilnChip *chip)
{
    chip->volume = kiln_read_float(in);
    chip->pan = kiln_read_float(in);
    chip->front_rear = kiln_read_float(in);
}

void kiln_fur_write_levels(GByteArray *out, const KilnChip *chip)
{
    kiln_put_float(out, chip->volume);
    kiln_put_float(out, chip->pan);
    kiln_put_float(out, chip->front_rear);
}

void kiln_fur_read_patchbay(KilnReader *in, KilnSong *song)
{
    const KilnFurOffsets words = kiln_fur_read_offsets(in, kiln_read_u32(in));

    if (words.count == 0)
        return;

    uint32_t *connections = kiln_value_resize(&song->patchbay, words.count * sizeof *connections);

    for (uint32_t i = 0; i < words.count; i++)
        connections[i] = kiln_fur_offset(words, i);
}

void kiln_fur_write_patchbay(GByteArray *out, const KilnSong *song)
{
    const uint32_t *connections = (const void *)song->patchbay;
    const uint32_t count = (uint32_t)(kiln_value_size(connections) / sizeof *connections);

    kiln_put_u32(out, count);
    for (uint32_t i = 0; i < count; i++)
        kiln_put_u32(out, connections[i]);
    kiln_put_u8(out, song->automatic_patchbay);
}

static void read_chips(KilnReader *in, KilnSong *song)
{
    const uint32_t channels =
        kiln_reader_check(in, _("the number of channels"), kiln_read_u16(in), 1, KILN_MAX_CHANNELS);

    for (uint32_t left = kiln_read_u16(in); left > 0; left--) {
        KilnChip *chip = kiln_fur_add_chip(in, song, kiln_read_u16(in));

        if (!chip)
            return;
        chip->channel_count = kiln_read_u16(in);
        kiln_fur_read_levels(in, chip);
    }
    if (kiln_song_channel_count(song) != channels)
        kiln_reader_fail(in, _("the song has %u channels, but its chips have %u"), channels,
                         kiln_song_channel_count(song));
}

void kiln_fur_read_inf2(KilnReader *in, KilnSong *song, KilnFurOffsets *index)
{
    kiln_fur_open_block(in, "INF2");
    for (size_t text = 0; text < KILN_TEXT_COMMENT; text++)
        kiln_fur_read_text(in, &song->texts[text]);
    song->tuning = kiln_read_float(in);
    song->compat.auto_system = kiln_read_u8(in);
    song->volume = kiln_read_float(in);
    read_chips(in, song);
    kiln_fur_read_patchbay(in, song);
    song->automatic_patchbay = kiln_read_u8(in);
    for (uint8_t kind; (kind = kiln_read_u8(in)) != 0;) {
        const KilnFurOffsets offsets = kiln_fur_read_offsets(in, kiln_read_u32(in));

        if (kind < KILN_FUR_KINDS)
            index[kind] = offsets;
    }
}

void kiln_fur_write_inf2(GByteArray *out, const KilnSong *song, KilnFurPlan *plan)
{
    const KilnChunk block = kiln_fur_begin_block(out, "INF2");

    for (size_t text = 0; text < KILN_TEXT_COMMENT; text++)
        kiln_put_text(out, song->texts[text]);
    kiln_put_float(out, song->tuning);
    kiln_put_u8(out, song->compat.auto_system);
    kiln_put_float(out, song->volume);
    kiln_put_u16(out, kiln_song_channel_count(song));
    kiln_put_u16(out, kiln_count(song->chips));
    for (uint32_t i = 0; i < kiln_count(song->chips); i++) {
        kiln_put_u16(out, song->chips[i]->id);
        kiln_put_u16(out, song->chips[i]->channel_count);
        kiln_fur_write_levels(out, song->chips[i]);
    }
    kiln_fur_write_patchbay(out, song);
    for (uint32_t kind = KILN_FUR_SUBSONGS; kind < KILN_FUR_KINDS; kind++) {
        if (plan->counts[kind] == 0)
            continue;
        kiln_put_u8(out, kind);
        kiln_put_u32(out, plan->counts[kind]);
        plan->slots[kind] = kiln_put_zeros(out, sizeof(uint32_t) * plan->counts[kind]);
    }
    kiln_put_u8(out, 0);
    kiln_end_chunk(out, block);
}

void kiln_fur_read_compat(KilnReader *in, KilnCompat *compat)
{
    kiln_fur_open_block(in, "CFLG");

    /* The lines have the form of a chip's flags. */
    const KilnChip lines = { .flags = kiln_read_text(in) };

    for (size_t i = 0; i < KILN_COMPAT_FLAGS; i++) {
        uint8_t *value = kiln_compat_member(compat, &kiln_compat_flags[i]);

        *value = (uint8_t)kiln_chip_get_flag(&lines, kiln_compat_flags[i].key, *value);
    }
    if (compat->linear_pitch)
        compat->linear_pitch = KILN_PITCH_LINEAR;
}

void kiln_fur_write_compat(GByteArray *out, KilnCompat compat)
{
    const KilnChunk block = kiln_fur_begin_block(out, "CFLG");
    const uint8_t *numbers[] = { &compat.linear_pitch, &compat.pitch_slide_speed,
                                 &compat.loop_modality, &compat.delay_behavior,
                                 &compat.jump_treatment };
    g_autoptr(GString) lines = g_string_new(NULL);

    for (const KilnCompatFlag *flag = kiln_compat_flags;
         flag < kiln_compat_flags + KILN_COMPAT_FLAGS; flag++) {
        const uint8_t *value = kiln_compat_member(&compat, flag);
        bool is_number = false;

        for (size_t i = 0; i < G_N_ELEMENTS(numbers); i++)
            is_number |= value == numbers[i];
        if (*value == flag->initial || value == &compat.auto_system)
            continue;
        if (is_number)
            g_string_append_printf(lines, "%s=%u\n", flag->key, *value);
        else
            g_string_append_printf(lines, "%s=%s\n", flag->key, *value ? "true" : "false");
    }
    kiln_put_text(out, lines->str);
    kiln_end_chunk(out, block);
}
