/* Reads both forms. */
#include "core/base/i18n.h"
#include "core/format/futurecomposer/parts.h"
#include "core/format/reader.h"
#include "core/song/futurecomposer/rows.h"

#include <string.h>

enum { JSR = 0x20, SMALLEST_EDITOR_FILE = KILN_FC_EDITOR_STREAMS + KILN_FC_STREAMS };

G_STATIC_ASSERT(sizeof(KilnFcInstrument) == 4);

/* The mark is "&#", with which a text can begin too. */
bool kiln_fc_probe_editor(const uint8_t *data, size_t size)
{
    return kiln_bytes_start_with(data, size, KILN_FC_EDITOR_MAGIC) &&
           (memchr(data, KILN_FC_END, MIN(size, KILN_FC_MEMORY_SIZE)) ||
            memchr(data, 0, MIN(size, KILN_FC_MEMORY_SIZE)));
}

static uint16_t load_address(const uint8_t *data)
{
    return (uint16_t)(kiln_fc_table_entry(data + KILN_FC_PLAY_ENTRY + 1, 1, 0) -
                      KILN_FC_STEP_ENTRY);
}

/* Where in the file a stream begins or, counting on from the last of those, a track. */
static size_t part_offset(const uint8_t *data, uint32_t part)
{
    const uint16_t address =
        part < KILN_FC_STREAMS
            ? kiln_fc_table_entry(data + KILN_FC_STREAM_TABLE, KILN_FC_STREAMS, part)
            : kiln_fc_table_entry(data + KILN_FC_LIST_TABLE, KILN_FC_TRACKS,
                                  part - KILN_FC_STREAMS);

    return (uint16_t)(address - load_address(data));
}

static bool holds_part(const uint8_t *data, size_t size, uint32_t part)
{
    return part_offset(data, part) >= KILN_FC_INSTRUMENT_TABLE && part_offset(data, part) < size;
}

/* The usual play entry is enough to go by, so that a damaged song is told what is wrong with it. */
bool kiln_fc_probe_compiled(const uint8_t *data, size_t size)
{
    enum { AFTER_CALL = KILN_FC_PLAY_ENTRY + 3 };
    bool whole = size > KILN_FC_INSTRUMENT_TABLE;

    if (size < AFTER_CALL || data[KILN_FC_PLAY_ENTRY] != JSR)
        return false;
    for (uint32_t part = 0; whole && part < KILN_FC_STREAMS + KILN_FC_TRACKS; part++)
        whole = holds_part(data, MIN(size, (size_t)KILN_FC_MEMORY_SIZE - load_address(data)), part);
    return whole || kiln_bytes_start_with(data + AFTER_CALL, size - AFTER_CALL, "\xA2\x08\xBD");
}

static void enter_part(KilnReader *in, uint32_t part)
{
    if (part < KILN_FC_PATTERNS)
        kiln_reader_enter(in, _("pattern %02X"), part);
    else if (part < KILN_FC_STREAMS)
        kiln_reader_enter(in, _("envelope %02X"), part - KILN_FC_PATTERNS);
    else
        kiln_reader_enter(in, _("track %u"), part - KILN_FC_STREAMS + 1);
}

static void read_stream(KilnReader *in, KilnFcSong *fc, uint32_t stream)
{
    const uint8_t *start = in->data + in->position;
    const uint8_t *end = memchr(start, KILN_FC_END, kiln_reader_left(in));

    enter_part(in, stream);
    if (!end) {
        kiln_reader_fail(in, in->size < KILN_FC_MEMORY_SIZE
                                 ? _("the file ends before its end mark")
                                 : _("it has no end mark within an Atari’s 64 KiB"));
        return;
    }
    if (stream < KILN_FC_PATTERNS)
        kiln_fc_set_pattern(fc, stream, start, (size_t)(end - start));
    else
        kiln_fc_set_envelope(fc, stream - KILN_FC_PATTERNS, start, (size_t)(end - start));
    kiln_read_bytes(in, (size_t)(end - start) + 1);
}

/* A pattern can select instruments past the table, and then gets the bytes that follow it. */
static void read_instruments(const KilnReader *in, KilnFcSong *fc, size_t offset, size_t count)
{
    memcpy(fc->instruments, in->data + offset, MIN(in->size - offset, sizeof fc->instruments));
    fc->instrument_count = (uint8_t)CLAMP(count, 1, KILN_FC_INSTRUMENTS);
}

static uint32_t instruments_in(const KilnFcPhrase *phrase, uint32_t limit)
{
    uint32_t count = 0;

    for (const KilnFcNote *note = phrase->notes; note < phrase->notes + phrase->count; note++)
        if ((uint32_t)note->instrument < limit)
            count = MAX(count, (uint32_t)note->instrument + 1);
    return count;
}

/* An empty pattern reads as whatever is stored after it, which counts only if a track plays it. */
uint32_t kiln_fc_instruments_played(const KilnSong *song, uint32_t limit)
{
    const KilnFcSong *fc = kiln_fc(song);
    uint32_t count = 0;

    for (uint32_t pattern = 0; pattern < KILN_FC_PATTERNS; pattern++)
        if (fc->patterns[pattern])
            count =
                MAX(count, instruments_in(fc->phrases[pattern], MIN(limit, KILN_FC_INSTRUMENTS)));
    for (uint32_t i = 0; i < kiln_fc_lane_count(song); i++) {
        const KilnFcLane *lane = kiln_fc_lane(song, i);

        for (uint32_t order = 0; order < lane->count; order++)
            count = MAX(count, instruments_in(fc->phrases[lane->orders[order].pattern], limit));
    }
    return count;
}

/* The subsong that the file starts with comes first. */
static void add_subsongs(KilnSong *song, uint8_t first)
{
    uint8_t starts[KILN_FC_SUBSONGS];
    const uint32_t count = kiln_fc_find_subsongs(kiln_fc(song), starts);

    kiln_fc_add_subsong(song, 0, first);
    for (uint32_t i = 0; i < count && kiln_count(song->subsongs) < KILN_FC_SUBSONGS; i++)
        if (starts[i] != first)
            kiln_fc_add_subsong(song, 0, starts[i]);
    kiln_fc_refresh(song);
}

/* Instruments past the table are listed too, if they are played. */
static void finish(KilnSong *song, KilnLoaded *loaded)
{
    kiln_fc_own(song)->instrument_count = (uint8_t)MAX(
        kiln_fc(song)->instrument_count, kiln_fc_instruments_played(song, KILN_FC_INSTRUMENTS));
    kiln_fc_refresh(song);
    loaded->song = KILN_REF(song);
}

static size_t without_trailing_zeros(const uint8_t *bytes, size_t size)
{
    while (size > 0 && bytes[size - 1] == 0)
        size--;
    return size;
}

bool kiln_fc_read_editor(const uint8_t *data, size_t size, KilnLoaded *loaded, GError **error)
{
    KilnReader in = kiln_reader_new(data, MIN(size, KILN_FC_MEMORY_SIZE));

    if (size < SMALLEST_EDITOR_FILE) {
        kiln_reader_fail(&in, _("the file has %zu bytes, and the smallest song has %d"), size,
                         SMALLEST_EDITOR_FILE);
        return kiln_reader_finish(&in, error);
    }

    kiln_auto(KilnSong) song = kiln_fc_song_new(data[KILN_FC_EDITOR_TEMPO]);
    KilnFcSong *fc = kiln_fc_own(song);
    const size_t instrument_bytes = without_trailing_zeros(
        data + KILN_FC_EDITOR_INSTRUMENTS, KILN_FC_INSTRUMENTS * sizeof *fc->instruments);

    for (uint32_t track = 0; track < KILN_FC_TRACKS; track++) {
        const uint8_t *list = data + KILN_FC_EDITOR_LISTS + track * KILN_FC_LIST_SIZE;

        kiln_fc_set_list(fc, 0, track, list, without_trailing_zeros(list, KILN_FC_LIST_SIZE));
    }
    kiln_reader_seek(&in, KILN_FC_EDITOR_STREAMS);
    for (uint32_t stream = 0; stream < KILN_FC_STREAMS; stream++)
        read_stream(&in, fc, stream);
    if (!kiln_reader_finish(&in, error))
        return false;
    in.size = in.position; /* padding is no part of the song */
    read_instruments(&in, fc, KILN_FC_EDITOR_INSTRUMENTS,
                     (instrument_bytes + sizeof *fc->instruments - 1) / sizeof *fc->instruments);
    add_subsongs(song, 0);
    finish(song, loaded);
    return true;
}

/* A list reaches to the next, or to the end of the file. */
static void read_list(const KilnReader *in, KilnFcSong *fc, uint32_t track)
{
    const size_t start = part_offset(in->data, KILN_FC_STREAMS + track);
    size_t size = MIN(in->size - start, KILN_FC_LIST_SIZE);

    for (uint32_t other = 0; other < KILN_FC_TRACKS; other++)
        if (part_offset(in->data, KILN_FC_STREAMS + other) > start)
            size = MIN(size, part_offset(in->data, KILN_FC_STREAMS + other) - start);
    kiln_fc_set_list(fc, 0, track, in->data + start, size);
    ((KilnFcLists *)kiln_list_own_item(&fc->lists, 0))->addresses[track] =
        (uint16_t)(fc->address + start);
}

/* Whether a track gets past the first `size` positions before the song stops. */
static bool runs_past(const KilnFcSubsong *part, uint32_t track, size_t size)
{
    const KilnFcLane *lane = part->lanes[track];
    const bool cut_short = part->lanes[part->longest]->stops && lane->row_count > part->row_count;

    return (cut_short ? lane->orders[kiln_fc_order_at(lane, part->row_count)].position + 1U
                      : (size_t)part->start + lane->size) > size;
}

/* A track with no end entry goes on into the next, so it takes that much of it. False if none did.
 */
static bool extend_list(const KilnReader *in, KilnSong *song)
{
    for (uint32_t i = 0; i < kiln_count(song->subsongs) * KILN_FC_TRACKS; i++) {
        const uint32_t track = i % KILN_FC_TRACKS;
        const KilnFcSubsong *part = kiln_fc_subsong(song, i / KILN_FC_TRACKS);
        const size_t start = part_offset(in->data, KILN_FC_STREAMS + track);
        const size_t room = MIN(in->size - start, KILN_FC_LIST_SIZE);
        const uint8_t *list = in->data + start;
        size_t size = kiln_value_size(kiln_fc(song)->lists[0]->tracks[track]);

        if (size == room || !runs_past(part, track, size))
            continue;
        while (++size < room && list[size - 1] < KILN_FC_STOP)
            ;
        kiln_fc_set_list(kiln_fc_own(song), 0, track, list, size);
        return true;
    }
    return false;
}

static bool check_addresses(KilnReader *in, GError **error)
{
    if (in->size <= KILN_FC_INSTRUMENT_TABLE)
        kiln_reader_fail(in, _("the song ends after %zu bytes, within its player and tables"),
                         in->size);
    for (uint32_t part = 0; !in->error && part < KILN_FC_STREAMS + KILN_FC_TRACKS; part++) {
        const uint16_t address = load_address(in->data);

        enter_part(in, part);
        kiln_reader_seek(in, part < KILN_FC_STREAMS ? KILN_FC_STREAM_TABLE + part
                                                    : KILN_FC_LIST_TABLE + part - KILN_FC_STREAMS);
        if (!holds_part(in->data, in->size, part))
            kiln_reader_fail(in, _("its address is $%04X, but the music lies from $%04X to $%04zX"),
                             (uint16_t)(address + part_offset(in->data, part)),
                             address + KILN_FC_INSTRUMENT_TABLE, address + in->size - 1);
    }
    return kiln_reader_finish(in, error);
}

bool kiln_fc_read_compiled(const uint8_t *data, size_t size, KilnLoaded *loaded, GError **error)
{
    const uint16_t address = load_address(data);
    KilnReader in = kiln_reader_new(data, MIN(size, (size_t)KILN_FC_MEMORY_SIZE - address));

    if (!check_addresses(&in, error))
        return false;

    kiln_auto(KilnSong) song = kiln_fc_song_new(data[KILN_FC_DURATION_TABLE]);
    KilnFcSong *fc = kiln_fc_own(song);

    fc->form = KILN_FC_COMPILED_FORM;
    fc->address = address;
    fc->image = kiln_bytes_new(data, in.size);
    memcpy(fc->durations, data + KILN_FC_DURATION_TABLE, sizeof fc->durations);
    read_instruments(&in, fc, KILN_FC_INSTRUMENT_TABLE,
                     (part_offset(data, 0) - KILN_FC_INSTRUMENT_TABLE) / sizeof *fc->instruments);
    for (uint32_t stream = 0; stream < KILN_FC_STREAMS && !in.error; stream++) {
        kiln_reader_seek(&in, part_offset(data, stream));
        read_stream(&in, fc, stream);
    }
    if (!kiln_reader_finish(&in, error))
        return false;
    for (uint32_t track = 0; track < KILN_FC_TRACKS; track++)
        read_list(&in, fc, track);
    add_subsongs(song, data[KILN_FC_START]);
    while (extend_list(&in, song))
        kiln_fc_refresh(song);
    finish(song, loaded);
    return true;
}
