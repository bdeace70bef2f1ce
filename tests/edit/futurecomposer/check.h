/* What the tests of Future Composer edits share. Bytes are written in hex: "80 43 0C". */
#pragma once

#include "core/song/futurecomposer/machine.h"
#include "tests/edit/check.h"
#include "tests/support/files.h"

/* The instruments of fc_song(), and the pitch that note 0C has on tracks 2 and 3. */
enum { LEAD, BASS, REST, B3 = KILN_NOTE_C0 + 47 };

static inline const uint8_t *bytes_of(const char *hex)
{
    uint8_t bytes[2 * KILN_FC_LIST_SIZE];
    size_t size = 0;

    for (char *end = (char *)hex; *end;)
        bytes[size++] = (uint8_t)g_ascii_strtoull(end, &end, 16);
    return kiln_bytes_new(bytes, size);
}

static inline char *hex_of(const uint8_t *bytes)
{
    GString *text = g_string_new(NULL);

    for (size_t i = 0; i < kiln_value_size(bytes); i++)
        g_string_append_printf(text, i ? " %02X" : "%02X", bytes[i]);
    return g_string_free(text, FALSE);
}

#define ASSERT_BYTES(bytes, hex)                                                                   \
    do {                                                                                           \
        g_autofree char *found_hex = hex_of(bytes);                                                \
        g_assert_cmpstr(found_hex, ==, hex);                                                       \
    } while (0)
#define ASSERT_PATTERN(song, pattern, hex) ASSERT_BYTES(kiln_fc(song)->patterns[pattern], hex)
#define ASSERT_LIST(song, track, hex) ASSERT_BYTES(kiln_fc(song)->lists[0]->tracks[track], hex)

/* One subsong at tempo 6. Lists and patterns are parted by bars. */
static inline KilnSong *fc_song(const char *lists, const char *patterns)
{
    KilnSong *song = kiln_fc_song_new(6);
    KilnFcSong *fc = kiln_fc_own(song);
    KilnFcLists *set = kiln_list_own_item(&fc->lists, 0);
    g_auto(GStrv) tracks = g_strsplit(lists, "|", -1);
    g_auto(GStrv) streams = g_strsplit(patterns, "|", -1);

    for (uint32_t i = 0; tracks[i]; i++)
        set->tracks[i] = bytes_of(g_strstrip(tracks[i]));
    for (uint32_t i = 0; streams[i]; i++)
        kiln_list_set(&fc->patterns, i, bytes_of(g_strstrip(streams[i])));
    kiln_list_set(&fc->envelopes, LEAD, bytes_of("0A 08"));
    kiln_list_set(&fc->envelopes, BASS, bytes_of("0C 06 03"));
    kiln_list_set(&fc->envelopes, REST, bytes_of("00"));
    fc->instruments[LEAD] = (KilnFcInstrument){ LEAD, .distortion = KILN_FC_PURE_TONE };
    fc->instruments[BASS] = (KilnFcInstrument){ BASS, .distortion = KILN_FC_BUZZ };
    fc->instruments[REST] = (KilnFcInstrument){ .envelope = REST };
    fc->instrument_count = 3;
    kiln_fc_add_subsong(song, 0, 0);
    kiln_fc_refresh(song);
    return song;
}

/* Whether two subsongs give POKEY the same, but for the pitch of silent tracks. */
static inline bool sounds_alike(const KilnSong *a, uint32_t in_a, const KilnSong *b, uint32_t in_b)
{
    KilnFcMachine first, second;

    kiln_fc_machine_init(&first, a, in_a);
    kiln_fc_machine_init(&second, b, in_b);
    for (uint32_t frame = 0; frame < 1500; frame++) {
        kiln_fc_machine_step(&first);
        kiln_fc_machine_step(&second);
        for (uint32_t track = 0; track < KILN_FC_TRACKS; track++)
            if ((kiln_fc_is_heard(&first.memory, track) ||
                 kiln_fc_is_heard(&second.memory, track)) &&
                kiln_bytes_differ(first.memory.registers + kiln_fc_audf(track),
                                  second.memory.registers + kiln_fc_audf(track), 2))
                return false;
    }
    return true;
}
