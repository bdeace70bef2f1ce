/* ZSM files, read by the format's description and replayed on bare chips. */
#include "core/edit/new-song.h"
#include "tests/export/cases.h"
#include "tests/support/files.h"
#include "tests/support/measure.h"
#include "tests/support/song.h"

#include <math.h>

enum { TICKS_PER_ROW = 6, PCM = 16, FM = 17 };

typedef struct {
    const uint8_t *data;
    uint32_t at;
    TestChip *vera, *fm;
    GString *events;
} Player;

static uint32_t number_at(const uint8_t *data, uint32_t at)
{
    return data[at] | (uint32_t)data[at + 1] << 8 | (uint32_t)data[at + 2] << 16;
}

static void write_pair(Player *player, TestChip *chip)
{
    g_autofree char *text =
        g_strdup_printf("%02X=%02X", player->data[player->at], player->data[player->at + 1]);

    test_chip_write(chip, text);
    player->at += 2;
}

/* Returns the delay that ends the commands. */
static uint32_t run_commands(Player *player)
{
    for (;;) {
        const uint8_t *command = &player->data[player->at];

        if (*command < 0x40) {
            write_pair(player, player->vera);
        } else if (*command == 0x40) {
            g_string_append_printf(player->events, "%02X:%02X=%02X ", command[1], command[2],
                                   command[3]);
            player->at += 2 + (command[1] & 63U);
        } else if (*command < 0x80) {
            player->at++;
            for (uint32_t pair = 0; pair < (*command & 63U); pair++)
                write_pair(player, player->fm);
        } else {
            player->at = *command == 0x80 ? number_at(player->data, 3) : player->at + 1;
            if (*command > 0x80)
                return *command & 127U;
        }
    }
}

static KilnSong *x16_song(void)
{
    kiln_auto(const KilnSong) fresh = kiln_new_song(kiln_system_find("commander-x16"));
    KilnSong *song = kiln_song_draft(fresh);

    kiln_song_own_subsong(song, 0)->row_count = 4;
    return song;
}

static char *rows_for(const KilnSong *song, const char *name, const char *rest)
{
    uint32_t number = 0;

    while (!g_str_equal(song->instruments[number]->name, name))
        number++;
    return g_strdup_printf("C-4 %02X%s", number, rest);
}

static void test_replay(void)
{
    for (uint32_t channel = 2; channel < 20; channel += FM) {
        kiln_auto(KilnSong) song = x16_song();
        g_autofree char *rows =
            rows_for(song, channel < FM ? "Sweeping pulse" : "Arcade lead", " | E-4 | | G-4");

        test_song_write(song, channel, 0, rows);

        g_autoptr(GBytes) file = test_export(song, "a.zsm");
        g_autoptr(TestChip) vera = test_chip_new(0xAC, ""), fm = test_chip_new(0x82, "");
        g_autoptr(GString) events = g_string_new(NULL);
        g_autoptr(TestSound) ours = test_play(song, 0, 1), theirs = test_sound_new(0);
        Player player = { g_bytes_get_data(file, NULL), 16, vera, fm, events };

        test_assert_bytes(player.data, 3, "zm\1", 3);
        g_assert_cmphex(number_at(player.data, 9), ==, channel < FM ? 0x400 : 0x04);
        g_assert_cmpuint(number_at(player.data, 12), ==, 60);
        while (theirs->len < TEST_RATE) {
            g_autoptr(TestSound) part =
                test_chip_run(channel < FM ? vera : fm, run_commands(&player) / 60.0);

            g_array_append_vals(theirs, part->data, part->len);
        }
        for (uint32_t row = 0; row < 10; row++) {
            const double from = row / 10.0 + 0.03, to = from + 0.06;

            test_assert_near(test_pitch(theirs, from, to), test_pitch(ours, from, to), 0.02);
            g_assert_cmpfloat_with_epsilon(test_level(theirs, TEST_LEFT, from, to),
                                           test_level(ours, TEST_LEFT, from, to), 1);
        }
    }
}

static void test_samples(void)
{
    kiln_auto(KilnSong) song = x16_song();
    g_autofree char *rows = rows_for(song, "Closed hi-hat", " | C-4 .. .. EE2A | G-4 | OFF");

    test_song_write(song, PCM, 0, rows);

    g_autoptr(GBytes) file = test_export(song, "a.zsm");
    g_autoptr(GString) events = g_string_new(NULL);
    Player player = { g_bytes_get_data(file, NULL), 16, .events = events };
    const uint8_t *table = player.data + number_at(player.data, 6);
    const KilnSample *sample = song->samples[kiln_count(song->samples) - 1];

    for (uint32_t ticks = 0; ticks < 4 * TICKS_PER_ROW;)
        ticks += run_commands(&player);
    test_assert_match(events->str, "*02:00=8F 02:02=00 *82:00=2A *02:02=00 *02:02=00 *02:00=8? *");
    /* One mono sample of 16 bits serves all three notes. */
    test_assert_bytes(table, 6, "PCM\0\0\x20", 6);
    g_assert_cmpuint(number_at(table, 9), >=, 2 * sample->frames);
    test_assert_bytes(table + 20, 2 * sample->frames, sample->data, 2 * sample->frames);
}

static void test_other_chips(void)
{
    kiln_auto(KilnSong) song = test_song_new(0x03);
    const KilnExport export = { song, kiln_export_format_for_path("a.zsm"), .options.solo = -1 };
    g_autoptr(GError) error = NULL;

    g_assert_false(kiln_export_check(&export, &error));
    test_assert_match(error->message, "*SN76489");
}

void test_add_zsm_cases(void)
{
    g_test_add_func("/zsm/replay", test_replay);
    g_test_add_func("/zsm/samples", test_samples);
    g_test_add_func("/zsm/other-chips", test_other_chips);
}
