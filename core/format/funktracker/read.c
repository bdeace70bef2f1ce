#include "core/format/funktracker/layout.h"

#include "core/base/i18n.h"
#include "core/format/reader.h"

#include <string.h>

static void read_into(KilnReader *in, uint8_t *to, size_t size)
{
    const uint8_t *from = kiln_read_bytes(in, size);

    if (from)
        memcpy(to, from, size);
}

/* False if the tag is none, as in the first R1 files. */
static bool parse_tag(const uint8_t tag[4], uint8_t *revision, uint32_t *channels)
{
    if (!g_ascii_isdigit(tag[2]) || !g_ascii_isdigit(tag[3]))
        return false;
    for (size_t i = 0; i < G_N_ELEMENTS(kiln_fnk_revision_tags); i++) {
        if (memcmp(tag, kiln_fnk_revision_tags[i], 2) == 0) {
            *revision = (uint8_t)i;
            *channels = (uint32_t)((tag[2] - '0') * 10 + tag[3] - '0');
            return true;
        }
    }
    return false;
}

static KilnSong *read_header(KilnReader *in, uint32_t *stated_size)
{
    uint8_t tag[4] = { 0 }, revision = KILN_FNK_R1_FIXED;
    uint32_t channels = KILN_FNK_UNTAGGED_CHANNELS;

    kiln_read_tag(in, KILN_FNK_MAGIC);
    kiln_read_u16(in); /* the date */

    const uint8_t machine = kiln_read_u8(in), mode = kiln_read_u8(in);

    *stated_size = kiln_read_u32(in);
    read_into(in, tag, sizeof tag);

    const bool tagged = parse_tag(tag, &revision, &channels);
    KilnSong *song = kiln_fnk_song_new(kiln_reader_check(
        in, _("the number of channels"), channels, KILN_FNK_MIN_CHANNELS, KILN_FNK_MAX_CHANNELS));
    KilnFnkModule *module = kiln_fnk_own_module(song);

    module->machine = machine;
    module->mode = mode;
    module->revision = revision;
    module->untagged = !tagged;
    if (!tagged)
        memcpy(module->tag, tag, sizeof tag);
    if (revision == KILN_FNK_R2) {
        module->depth = kiln_fnk_mode_depth(mode);
        kiln_fnk_set_bpm(song, kiln_fnk_mode_bpm(mode));
    }
    module->loop_order = kiln_read_u8(in);
    return song;
}

static void read_orders(KilnReader *in, KilnSong *song)
{
    KilnFnkModule *module = kiln_fnk_own_module(song);
    KilnSubsong *subsong = kiln_song_own_subsong(song, 0);
    uint8_t orders[KILN_MAX_ORDERS] = { 0 };
    uint32_t count = 0;

    kiln_reader_enter(in, _("the order list"));
    read_into(in, module->order_padding, sizeof module->order_padding);
    for (; count < KILN_FNK_ORDER_BYTES; count++) {
        if (module->order_padding[count] == KILN_FNK_END_OF_ORDERS)
            break;
        orders[count] = (uint8_t)kiln_reader_check(
            in, _("a pattern’s number"), module->order_padding[count], 0, KILN_FNK_PATTERNS - 1);
        module->order_padding[count] = KILN_FNK_END_OF_ORDERS;
    }
    if (count == 0)
        kiln_reader_fail(in, _("it is empty"));
    subsong->order_count = (uint16_t)MAX(count, 1U);
    for (uint32_t channel = 0; channel < kiln_count(subsong->tracks); channel++)
        memcpy(kiln_subsong_own_track(subsong, channel)->orders, orders, sizeof orders);

    kiln_reader_enter(in, _("the break list"));
    read_into(in, module->breaks, sizeof module->breaks);
    for (uint32_t order = 0; order < count; order++)
        kiln_reader_check(in, _("a break row"), module->breaks[orders[order]], 0,
                          KILN_FNK_ROWS - 1);
}

static KilnInstrument *read_record(KilnReader *in, uint8_t depth)
{
    KilnInstrument *instrument = kiln_fnk_instrument_new(depth);
    KilnFnkRecord *record = KILN_OWN(&instrument->native);
    KilnSample *sample = KILN_OWN(&record->sample);
    uint8_t bytes[KILN_FNK_ATTRIBUTE_SIZE] = { 0 };

    read_into(in, record->stored_name, sizeof record->stored_name);
    sample->loop_start = kiln_read_signed(in, 4);
    sample->frames =
        kiln_reader_check(in, _("the length"), kiln_read_u32(in), 0, KILN_MAX_FILE_SIZE);
    sample->loop_end = sample->loop_start == -1 ? -1 : (int32_t)sample->frames;
    read_into(in, bytes, sizeof bytes);
    for (size_t i = 0; i < kiln_fnk_attribute_fields.count; i++) {
        const KilnField *field = &kiln_fnk_attribute_fields.rows[i];
        const KilnBits bits = field->stored;

        kiln_field_set(field, &record->attributes,
                       bytes[bits.byte] >> bits.shift & ((1 << bits.width) - 1));
    }

    g_autofree char *name = kiln_fnk_stored_name(record);

    kiln_text_set(&instrument->name, name);
    record->has_stored_name = memchr(record->stored_name, '\0', sizeof record->stored_name);
    if (!record->has_stored_name)
        memset(record->stored_name, 0, sizeof record->stored_name);
    return instrument;
}

/* Makes a cell of a slot, and keeps aside whatever else its bytes hold. */
static KilnCell read_slot(const uint8_t *bytes, uint8_t *idle)
{
    const KilnCell cell = kiln_fnk_cell_of(kiln_fnk_unpack_slot(bytes));

    kiln_fnk_pack_slot(kiln_fnk_slot_of(&cell), idle);
    for (size_t i = 0; i < KILN_FNK_SLOT_SIZE; i++)
        idle[i] ^= bytes[i];
    return cell;
}

/* Returns how many instruments the channel's slots need. */
static uint32_t read_channel(KilnSong *song, uint32_t channel, const uint8_t *slots)
{
    const uint32_t patterns = kiln_fnk_stored_patterns(song);
    const size_t stride = (size_t)kiln_song_channel_count(song) * KILN_FNK_SLOT_SIZE;
    KilnTrack *track = kiln_song_own_track(song, 0, channel);
    size_t idle_size = kiln_fnk_idle_offset(patterns, 0);
    kiln_auto(uint8_t) idle = kiln_value_new(idle_size, 0);
    int32_t highest = KILN_EMPTY;

    slots += (size_t)channel * KILN_FNK_SLOT_SIZE;
    for (uint32_t pattern = 0; pattern < patterns; pattern++) {
        KilnCell rows[KILN_FNK_ROWS];

        for (uint32_t row = 0; row < KILN_FNK_ROWS; row++) {
            rows[row] = read_slot(slots + (pattern * KILN_FNK_ROWS + row) * stride,
                                  idle + kiln_fnk_idle_offset(pattern, row));
            highest = MAX(highest, kiln_cell_get(&rows[row], KILN_COLUMN_INSTRUMENT));
        }
        kiln_track_set_pattern(track, pattern, kiln_pattern_new("", rows, KILN_FNK_ROWS));
    }
    while (idle_size > 0 && idle[idle_size - 1] == 0)
        idle_size--;
    if (idle_size > 0)
        kiln_list_set(&kiln_fnk_own_module(song)->idle_bits, channel,
                      kiln_bytes_new(idle, idle_size));
    return (uint32_t)(highest + 1);
}

static uint32_t read_patterns(KilnReader *in, KilnSong *song)
{
    const uint32_t channels = kiln_song_channel_count(song);
    uint32_t needed = 0;

    kiln_reader_enter(in, _("the patterns"));

    const uint8_t *slots =
        kiln_read_bytes(in, channels * kiln_fnk_idle_offset(kiln_fnk_stored_patterns(song), 0));

    for (uint32_t channel = 0; slots && channel < channels; channel++) {
        const uint32_t count = read_channel(song, channel, slots);

        needed = MAX(needed, count);
    }
    return needed;
}

static void read_sample_data(KilnReader *in, KilnSong *song)
{
    for (uint32_t number = 0; number < KILN_FNK_SAMPLES; number++) {
        KilnSample *sample = KILN_OWN(&kiln_fnk_own_record(song, number)->sample);
        const size_t size = (size_t)sample->frames * (sample->codec / 8U);

        kiln_reader_enter(in, _("sample %02X"), number);

        const uint8_t *data = kiln_read_bytes(in, size);

        if (data)
            sample->data = kiln_bytes_new(data, size);
    }
}

/* Anything past the stated size is padding from a transfer, and no part of the song. */
static void read_trailer(KilnReader *in, KilnSong *song, uint32_t stated_size)
{
    kiln_reader_enter(in, _("the header"));
    if (stated_size < in->position || stated_size > in->size)
        kiln_reader_fail(in, _("the file’s size is given as %u, but the song takes %zu bytes"),
                         stated_size, in->position);
    else
        kiln_fnk_own_module(song)->trailer =
            kiln_bytes_new(in->data + in->position, stated_size - in->position);
}

/* Editors differ in how they fill a record that is not in use, so the last one is the measure. */
static void drop_blank_records(KilnSong *song, uint32_t needed)
{
    const KilnInstrument *last = song->instruments[KILN_FNK_SAMPLES - 1];
    const KilnFnkRecord *blank = last->native;
    uint32_t count = KILN_FNK_SAMPLES;

    if (*last->name || blank->sample->frames > 0)
        return;
    while (count > needed && kiln_value_equal(song->instruments[count - 1], last))
        count--;
    KILN_TAKE(&kiln_fnk_own_module(song)->blank, KILN_REF(blank));
    kiln_list_resize(&song->instruments, count);
}

bool kiln_fnk_read(const uint8_t *data, size_t size, KilnLoaded *loaded, GError **error)
{
    KilnReader in = kiln_reader_new(data, size);
    uint32_t stated_size = 0;
    kiln_auto(KilnSong) song = read_header(&in, &stated_size);

    read_orders(&in, song);
    for (uint32_t number = 0; number < KILN_FNK_SAMPLES; number++) {
        kiln_reader_enter(&in, _("the record of sample %02X"), number);
        kiln_list_append(&song->instruments, read_record(&in, kiln_fnk_module(song)->depth));
    }

    const uint32_t needed = read_patterns(&in, song);

    read_sample_data(&in, song);
    read_trailer(&in, song, stated_size);
    if (!kiln_reader_finish(&in, error))
        return false;
    drop_blank_records(song, needed);
    loaded->version = kiln_fnk_module(song)->revision == KILN_FNK_R2 ? 2 : 1;
    loaded->song = KILN_REF(song);
    return true;
}
