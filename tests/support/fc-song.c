#include "tests/support/fc-song.h"

#include "core/play/player.h"
#include "tests/support/files.h"

#include <string.h>

static size_t parse_bytes(const char *text, uint8_t *bytes)
{
    size_t count = 0;

    for (char *end = NULL; text[strspn(text, " ")]; text = end) {
        bytes[count++] = (uint8_t)g_ascii_strtoull(text, &end, 16);
        g_assert_true(end > text);
    }
    return count;
}

static void apply(KilnSong *song, char kind, uint32_t index, const uint8_t *bytes, size_t count)
{
    KilnFcSong *fc = kiln_fc_own(song);

    if (kind == 't')
        kiln_fc_set_list(fc, (index - 1) / KILN_FC_TRACKS, (index - 1) % KILN_FC_TRACKS, bytes,
                         count);
    if (kind == 'p')
        kiln_fc_set_pattern(fc, index, bytes, count);
    if (kind == 'e')
        kiln_fc_set_envelope(fc, index, bytes, count);
    if (kind == 'i') {
        memcpy(&fc->instruments[index], bytes, count);
        fc->instrument_count =
            (uint8_t)MAX(fc->instrument_count, index < KILN_FC_INSTRUMENTS ? index + 1 : 0);
    }
    for (size_t i = 0; kind == 's' && i < count; i++)
        kiln_fc_add_subsong(song, (uint8_t)index, bytes[i]);
}

KilnSong *test_fc_song(uint8_t tempo, const char *text)
{
    g_auto(GStrv) parts = g_strsplit(text, ";", -1);
    KilnSong *song = kiln_fc_song_new(tempo);

    for (char **part = parts; *part; part++) {
        const char *name = g_strstrip(*part);
        uint8_t bytes[KILN_FC_LIST_SIZE];
        char *colon = NULL;
        const uint32_t index = (uint32_t)g_ascii_strtoull(name + 1, &colon, 16);

        apply(song, *name, index, bytes, parse_bytes(colon + 1, bytes));
    }
    if (!song->subsongs)
        kiln_fc_add_subsong(song, 0, 0);
    kiln_fc_refresh(song);
    return song;
}

KilnSong *test_fc_tune(void)
{
    return test_fc_song(5, "s0: 00 05;"
                           "t1: 88 00 8D 00 FF 88 00 FE;"
                           "t2: 88 01 8D 01 FF 88 03 FE;"
                           "t3: 02 FF 00 00 00 02 FE;"
                           "p0: 81 43 05 05 41 11 05 43 0C;"
                           "p1: 82 43 11 15 83 45 18 80 41 00;"
                           "p2: 84 41 08 80 00 85 43 00 84 41 08 08 85 43 00;"
                           "p3: 83 4F 1D;"
                           "i0: 00 00 00 00; i1: 01 C0 00 00; i2: 02 A0 07 00;"
                           "i3: 02 A0 00 01; i4: 03 A0 00 80; i5: 04 80 00 00;"
                           "e0: 00; e1: 0A 09 08 07 06; e2: 04 08 07 07 06 06 05;"
                           "e3: 8C 0A 08 06 04 02 00; e4: 08 06 04 03 02 01 00");
}

static uint8_t roll(GRand *dice, int32_t first, int32_t last)
{
    return (uint8_t)g_rand_int_range(dice, first, last + 1);
}

typedef struct {
    uint8_t first, last;
} Range;

/* Each byte is from one of the ranges. */
static size_t roll_bytes(GRand *dice, uint8_t *bytes, uint8_t most, const Range *ranges,
                         size_t count)
{
    const size_t size = roll(dice, 0, most);

    for (size_t i = 0; i < size; i++) {
        const Range range = ranges[roll(dice, 0, (int32_t)count - 1)];

        bytes[i] = roll(dice, range.first, range.last);
    }
    return size;
}

KilnSong *test_fc_random(GRand *dice)
{
    static const Range list[] = {
        { 0, 0x3F }, { 0, 0x3F }, { 0, 0x3F }, { 0x3F, 0x41 }, { 0x41, 0xFD }
    };
    static const Range pattern[] = {
        { 0, 0x3F }, { 0, 0x3F }, { 0x40, 0x42 }, { 0x40, 0xFE }, { 0x80, 0x9F }
    };
    static const Range envelope[] = { { 0, 0x0F }, { 0, 0x0F }, { 0, 0xFE } };
    KilnSong *song = kiln_fc_song_new(roll(dice, 0, 7) ? roll(dice, 1, 3) : roll(dice, 0, 255));
    KilnFcSong *fc = kiln_fc_own(song);
    uint8_t bytes[KILN_FC_LIST_SIZE];

    for (uint32_t i = 0; i < KILN_FC_PATTERNS; i++) {
        size_t size = roll_bytes(dice, bytes, 8, pattern, G_N_ELEMENTS(pattern));

        /* Some run on into the next, but none into the envelopes. */
        if (roll(dice, 0, 3) || i == KILN_FC_PATTERNS - 1)
            bytes[size++] = roll(dice, 0, 0x3F);
        kiln_fc_set_pattern(fc, i, bytes, size);
    }
    for (uint32_t i = 0; i < KILN_FC_ENVELOPES; i++)
        kiln_fc_set_envelope(fc, i, bytes,
                             roll_bytes(dice, bytes, 12, envelope, G_N_ELEMENTS(envelope)));
    for (uint32_t i = 0; i < KILN_FC_SELECTABLE; i++)
        fc->instruments[i] = (KilnFcInstrument){ roll(dice, 0, 33), roll(dice, 0, 255),
                                                 roll(dice, 0, 1) ? roll(dice, 0, 255) : 0,
                                                 roll(dice, 0, 1) ? roll(dice, 0, 255) : 0 };
    for (uint32_t track = 0; track < KILN_FC_TRACKS; track++) {
        size_t size = roll_bytes(dice, bytes, 12, list, G_N_ELEMENTS(list));

        bytes[size++] = roll(dice, 0, 7) ? KILN_FC_LOOP : KILN_FC_STOP;
        kiln_fc_set_list(fc, 0, track, bytes, size);
    }
    fc->instrument_count = KILN_FC_INSTRUMENTS;
    kiln_fc_add_subsong(song, 0, 0);
    kiln_fc_refresh(song);
    return song;
}

GByteArray *test_fc_frames(const KilnSong *song, uint32_t subsong, uint32_t count)
{
    kiln_auto(const KilnScore) score = kiln_score_new(song, NULL);
    g_autoptr(KilnPlayer) player = kiln_player_new(score, subsong, 44100);
    g_autoptr(GString) line = g_string_new(NULL);
    GByteArray *frames = g_byte_array_new();

    while (frames->len < count * KILN_FC_REGISTERS) {
        uint8_t registers[KILN_FC_REGISTERS];

        if (!kiln_player_trace(player, line) && kiln_player_state(player) == KILN_AT_LOOP)
            kiln_player_loop(player);
        else
            g_byte_array_append(frames, registers, (guint)parse_bytes(line->str, registers));
    }
    return frames;
}

void test_fc_assert_same_play(const KilnSong *a, const KilnSong *b)
{
    g_assert_cmpuint(kiln_count(a->subsongs), ==, kiln_count(b->subsongs));
    for (uint32_t i = 0; i < kiln_count(a->subsongs); i++) {
        g_autoptr(GByteArray) wanted = test_fc_frames(a, i, 500);
        g_autoptr(GByteArray) found = test_fc_frames(b, i, 500);

        test_assert_bytes(found->data, found->len, wanted->data, wanted->len);
    }
}
