#include "core/format/funktracker/layout.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/format/losses.h"
#include "core/format/reader.h"
#include "core/format/writer.h"

#include <stdlib.h>
#include <string.h>

/* libxmp takes a file for something else unless its date and machine lie within these. */
enum { EPOCH = 1980, FIRST_YEAR = 1990, LAST_YEAR = 2107, LAST_PROCESSOR = 7, LAST_CARD = 9 };

static void put_date_and_machine(GByteArray *out, uint8_t machine)
{
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    const int32_t year = CLAMP(g_date_time_get_year(now), FIRST_YEAR, LAST_YEAR);

    kiln_put_u16(out, (year - EPOCH) << 9 | g_date_time_get_month(now) << 5 |
                          g_date_time_get_day_of_month(now));
    kiln_put_u8(out, MIN(machine >> 4, LAST_PROCESSOR) << 4 | MIN(machine & 15, LAST_CARD));
}

static uint8_t mode_of(const KilnFnkModule *module)
{
    const int32_t distance = module->bpm - KILN_FNK_USUAL_BPM;

    if (module->revision != KILN_FNK_R2 || (kiln_fnk_mode_bpm(module->mode) == module->bpm &&
                                            kiln_fnk_mode_depth(module->mode) == module->depth))
        return module->mode;
    return (uint8_t)((distance < 0) << 7 | abs(distance) << 1 |
                     (module->depth == KILN_CODEC_16_BIT));
}

static void put_header(GByteArray *out, const KilnSong *song)
{
    const KilnFnkModule *module = kiln_fnk_module(song);
    const uint32_t channels = kiln_song_channel_count(song), orders = kiln_fnk_order_count(song);
    g_autofree char *tag =
        g_strdup_printf("%s%02u", kiln_fnk_revision_tags[module->revision], channels);
    const bool untagged = module->untagged && module->revision == KILN_FNK_R1_FIXED &&
                          channels == KILN_FNK_UNTAGGED_CHANNELS;

    kiln_put_tag(out, KILN_FNK_MAGIC);
    put_date_and_machine(out, module->machine);
    kiln_put_u8(out, mode_of(module));
    kiln_put_u32(out, 0);
    kiln_put_bytes(out, untagged ? (const void *)module->tag : tag, sizeof module->tag);
    kiln_put_u8(out, module->loop_order);
    for (uint32_t order = 0; order < KILN_FNK_ORDER_BYTES; order++)
        kiln_put_u8(out, order < orders    ? kiln_fnk_order_pattern(song, order)
                         : order == orders ? KILN_FNK_END_OF_ORDERS
                                           : module->order_padding[order]);

    const size_t breaks = out->len;

    kiln_put_bytes(out, module->breaks, sizeof module->breaks);
    /* A pattern that was unused when it was read may have had any number here. */
    for (uint32_t order = 0; order < orders; order++) {
        const uint32_t pattern = kiln_fnk_order_pattern(song, order);

        kiln_patch_number(out, breaks + pattern, 1, kiln_fnk_pattern_rows(song, pattern) - 1);
    }
}

static void put_name(GByteArray *out, const KilnSong *song, uint32_t number, GPtrArray *losses)
{
    const KilnFnkRecord *record = kiln_fnk_record(song, number);
    const char *name =
        number < kiln_count(song->instruments) ? song->instruments[number]->name : "";
    g_autofree char *stored = kiln_fnk_stored_name(record);

    if (record->has_stored_name && g_str_equal(name, stored)) {
        kiln_put_bytes(out, record->stored_name, sizeof record->stored_name);
        return;
    }

    const size_t length = kiln_text_fit(name, KILN_FNK_NAME_SIZE);

    kiln_put_bytes(out, name, length);
    for (size_t i = length; i < KILN_FNK_NAME_SIZE; i++)
        kiln_put_u8(out, ' ');
    if (name[length])
        kiln_losses_add(losses, _("The name of sample %02X is cut to %d bytes"), number,
                        KILN_FNK_NAME_SIZE);
}

static void put_record(GByteArray *out, const KilnSong *song, uint32_t number, GPtrArray *losses)
{
    const KilnFnkRecord *record = kiln_fnk_record(song, number);
    uint8_t bytes[KILN_FNK_ATTRIBUTE_SIZE] = { 0 };

    put_name(out, song, number, losses);
    kiln_put_u32(out, record->sample->loop_start);
    kiln_put_u32(out, record->sample->frames);
    for (size_t i = 0; i < kiln_fnk_attribute_fields.count; i++) {
        const KilnField *field = &kiln_fnk_attribute_fields.rows[i];

        bytes[field->stored.byte] |=
            (uint8_t)(kiln_field_get(field, &record->attributes) << field->stored.shift);
    }
    kiln_put_bytes(out, bytes, sizeof bytes);
}

static void put_slot(GByteArray *out, const KilnSong *song, uint32_t channel, uint32_t pattern,
                     uint32_t row)
{
    const uint8_t *const *all = kiln_fnk_module(song)->idle_bits;
    const uint8_t *idle = channel < kiln_count(all) ? all[channel] : NULL;
    const size_t offset = kiln_fnk_idle_offset(pattern, row);
    KilnFnkSlot slot = kiln_fnk_slot(song, channel, pattern, row);
    uint8_t bytes[KILN_FNK_SLOT_SIZE] = { 0 };

    for (size_t i = 0; idle && i < sizeof bytes && offset + i < kiln_value_size(idle); i++)
        bytes[i] = idle[offset + i];

    const KilnFnkSlot kept = kiln_fnk_unpack_slot(bytes);

    if (slot.note == KILN_FNK_NULL)
        slot.sample = kept.sample;
    if (slot.command == KILN_FNK_NO_COMMAND)
        slot.value = kept.value;
    kiln_fnk_pack_slot(slot, bytes);
    kiln_put_bytes(out, bytes, sizeof bytes);
}

static void put_patterns(GByteArray *out, const KilnSong *song, GPtrArray *losses)
{
    const uint32_t stored = kiln_fnk_stored_patterns(song);

    for (uint32_t pattern = 0; pattern < stored; pattern++)
        for (uint32_t row = 0; row < KILN_FNK_ROWS; row++)
            for (uint32_t channel = 0; channel < kiln_song_channel_count(song); channel++)
                put_slot(out, song, channel, pattern, row);
    for (uint32_t pattern = stored; pattern < KILN_FNK_PATTERNS; pattern++)
        if (!kiln_fnk_pattern_is_empty(song, pattern))
            kiln_losses_add(losses,
                            _("Pattern %02X is not stored: a file ends with the highest pattern "
                              "that an order plays, which is %02X"),
                            pattern, stored - 1);
}

static bool put_data(GByteArray *out, const uint8_t *data, GError **error)
{
    if (kiln_value_size(data) > KILN_MAX_FILE_SIZE - out->len) {
        g_set_error_literal(error, KILN_ERROR, KILN_ERROR_LIMIT,
                            _("The samples would make the file larger than 1 GiB"));
        return false;
    }
    kiln_put_bytes(out, data, kiln_value_size(data));
    return true;
}

GBytes *kiln_fnk_write(const KilnSong *song, GPtrArray *losses, GError **error)
{
    g_autoptr(GByteArray) out = g_byte_array_new();

    put_header(out, song);
    for (uint32_t number = 0; number < KILN_FNK_SAMPLES; number++)
        put_record(out, song, number, losses);
    put_patterns(out, song, losses);
    for (uint32_t number = 0; number < KILN_FNK_SAMPLES; number++)
        if (!put_data(out, kiln_fnk_record(song, number)->sample->data, error))
            return NULL;
    if (!put_data(out, kiln_fnk_module(song)->trailer, error))
        return NULL;
    kiln_patch_number(out, KILN_FNK_SIZE_OFFSET, 4, out->len);
    return g_byte_array_free_to_bytes(g_steal_pointer(&out));
}
