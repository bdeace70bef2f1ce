/*
 * Kiln's 6502 player, run by others: in cc65's simulator against the sequencer, and as a .sap in
 * libgme. Files named on the command line are compiled and compared in the simulator as well.
 */
#include "core/format/futurecomposer/futurecomposer.h"
#include "core/format/writer.h"
#include "tests/support/fc-song.h"
#include "tests/support/files.h"
#include "tests/support/measure.h"

#include <gme/gme.h>
#include <string.h>

typedef enum { LOAD, CALL, PLAY } Command; /* of host.s */

enum { PLAY_ENTRY = 0x001, STEP_ENTRY = 0x010, RESTART_ENTRY = 0x017, STATUS = 0x30E };

static void command(GByteArray *script, Command what, uint32_t address, size_t number)
{
    kiln_put_u16(script, what);
    kiln_put_u16(script, address);
    kiln_put_u16(script, (int64_t)number);
}

static void load(GByteArray *script, uint32_t address, const void *data, size_t size)
{
    command(script, LOAD, address, size);
    kiln_put_bytes(script, data, size);
}

static void poke(GByteArray *script, uint32_t address, uint8_t value)
{
    load(script, address, &value, 1);
}

/* Runs the script, and asserts the registers that its PLAY commands give. */
static void assert_run(const GByteArray *script, const uint8_t *wanted, size_t size)
{
    g_autofree char *path = test_scratch_path("script");
    g_autoptr(GSubprocessLauncher) launcher =
        g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDOUT_PIPE);
    g_autoptr(GBytes) output = NULL;

    g_assert_true(g_file_set_contents(path, (const char *)script->data, script->len, NULL));
    g_subprocess_launcher_set_stdin_file_path(launcher, path);

    g_autoptr(GSubprocess) simulator =
        g_subprocess_launcher_spawn(launcher, NULL, g_getenv("KILN_SIM65"), "-x", "2000000000",
                                    g_getenv("KILN_6502_HOST"), NULL);

    g_assert_true(g_subprocess_communicate(simulator, NULL, NULL, &output, NULL, NULL));
    g_assert_true(g_subprocess_get_successful(simulator));
    test_assert_bytes(g_bytes_get_data(output, NULL), g_bytes_get_size(output), wanted, size);
}

static GByteArray *script_for(const KilnSong *song, uint16_t address)
{
    kiln_auto(const KilnSong) moved = kiln_fc_move(song, address, NULL);
    g_autoptr(GBytes) file = kiln_format_fc.write(moved, NULL, NULL);
    GByteArray *script = g_byte_array_new();

    /* Junk in the tracks can pass for a subsong that runs off the file, where Kiln reads zeros. */
    command(script, LOAD, address, g_bytes_get_size(file) + KILN_FC_LIST_SIZE);
    kiln_put_bytes(script, g_bytes_get_data(file, NULL), g_bytes_get_size(file));
    kiln_put_zeros(script, KILN_FC_LIST_SIZE);
    return script;
}

static void compare(const KilnSong *song, uint16_t address, uint32_t frames)
{
    for (uint32_t i = 0; i < kiln_count(song->subsongs); i++) {
        g_autoptr(GByteArray) script = script_for(song, address);
        g_autoptr(GByteArray) wanted = test_fc_frames(song, i, frames);

        poke(script, address, kiln_fc_subsong(song, i)->start);
        command(script, PLAY, address + PLAY_ENTRY, frames);
        assert_run(script, wanted->data, wanted->len);
    }
}

static void test_addresses(void)
{
    static const uint16_t addresses[] = { 0x0600, 0x4000, 0x80F1, 0xC7FF, 0xD800 };
    kiln_auto(KilnSong) song = test_fc_tune();

    for (size_t i = 0; i < G_N_ELEMENTS(addresses); i++)
        compare(song, addresses[i], 400);
}

/* Some arpeggios reach the table of addresses, so the song is compared as it opens again. */
static void test_random_songs(void)
{
    g_autoptr(GRand) dice = g_rand_new_with_seed(6502);

    for (uint32_t round = 0; round < (g_test_thorough() ? 3000 : 60); round++) {
        const uint16_t address = (uint16_t)g_rand_int_range(dice, 0x0600, 0xC000);
        kiln_auto(KilnSong) song = test_fc_random(dice);
        kiln_auto(const KilnSong) moved = kiln_fc_move(song, address, NULL);
        kiln_auto(const KilnSong) again = test_reload(moved, "fc", "*");

        compare(again, address, 1000);
    }
}

static void test_entries(void)
{
    enum { AT = 0x5000, FRAME = KILN_FC_REGISTERS };
    kiln_auto(KilnSong) song = test_fc_song(
        3, "t1: 00 FF; t2: 00 FF; t3: 00 FF; p0: 80 40 00 01 02; i0: 00 A0 00 00; e0: 0F 0E 0D");
    g_autoptr(GByteArray) frames = test_fc_frames(song, 0, 6);
    g_autoptr(GByteArray) script = script_for(song, AT);
    g_autoptr(GByteArray) wanted = g_byte_array_new();

    /* The step entry leaves POKEY alone, and the next frame follows on. */
    command(script, PLAY, AT + PLAY_ENTRY, 2);
    command(script, PLAY, AT + STEP_ENTRY, 1);
    command(script, PLAY, AT + PLAY_ENTRY, 1);
    kiln_put_bytes(wanted, frames->data, 2 * FRAME);
    kiln_put_bytes(wanted, frames->data + FRAME, FRAME);
    kiln_put_bytes(wanted, frames->data + 3 * FRAME, FRAME);
    /* Stopping wins over restarting. */
    poke(script, AT + STATUS, 0xC0);
    command(script, PLAY, AT + PLAY_ENTRY, 1);
    kiln_put_zeros(wanted, FRAME - 1);
    kiln_put_u8(wanted, KILN_FC_USUAL_AUDCTL);
    /* The restart entry takes the first frame, whatever the status. */
    command(script, CALL, AT + RESTART_ENTRY, 0);
    command(script, PLAY, AT + PLAY_ENTRY, 4);
    kiln_put_bytes(wanted, frames->data + FRAME, 4 * FRAME);
    poke(script, AT + STATUS, 0x40);
    command(script, PLAY, AT + PLAY_ENTRY, 6);
    kiln_put_bytes(wanted, frames->data, frames->len);
    assert_run(script, wanted->data, wanted->len);
}

/* One track is heard at a time, in notes of half a second. The last subsong has its own lists. */
static KilnSong *solo_song(void)
{
    return test_fc_song(
        5, "s0: 00 02; s1: 00; t1: 01 FF 00 FF; t2: 00 FF 01 FF; t3: 00 FF 00 FF;"
           "t4: 00 FF; t5: 00 FF; t6: 8D 01 FF; p0: 80 53 00; p1: 81 44 05 82 0C 81 11 82 00;"
           "i1: 01 A0 00 00; i2: 02 A0 00 00; e0: 00; e1: 0E; e2: 07");
}

static void test_sap_init(void)
{
    kiln_auto(KilnSong) song = solo_song();
    g_autoptr(GByteArray) file = g_bytes_unref_to_array(test_write(song, "sap", NULL));
    const uint8_t *block = file->data + test_offset_of(file, "\xFF\xFF") + 2;
    const uint32_t first = block[0] + 256U * block[1], last = block[2] + 256U * block[3];
    const char *init = (const char *)file->data + test_offset_of(file, "INIT ") + strlen("INIT ");

    g_assert_true(block + 4 + last - first + 1 == file->data + file->len);
    for (uint32_t i = 0; i < kiln_count(song->subsongs); i++) {
        g_autoptr(GByteArray) script = g_byte_array_new();
        g_autoptr(GByteArray) wanted = test_fc_frames(song, i, 200);

        load(script, first, block + 4, last - first + 1);
        command(script, CALL, (uint32_t)g_ascii_strtoull(init, NULL, 16), i);
        command(script, PLAY, KILN_FC_USUAL_ADDRESS + PLAY_ENTRY, 200);
        assert_run(script, wanted->data, wanted->len);
    }
}

static TestSound *play_in_gme(Music_Emu *emulator, uint32_t subsong, uint32_t frames)
{
    TestSound *sound = test_sound_new(0);
    g_autofree int16_t *samples = g_new(int16_t, 2 * frames);

    g_assert_null(gme_start_track(emulator, (int)subsong));
    g_assert_null(gme_play(emulator, 2 * (int)frames, samples));
    for (const int16_t *at = samples; at < samples + 2 * frames; at += 2)
        g_array_append_vals(sound, (const float[]){ at[0] / 32768.0F, at[1] / 32768.0F }, 1);
    return sound;
}

/* The two have different gains, so a note's level is taken against the first note's. */
static void test_sap_in_gme(void)
{
    kiln_auto(KilnSong) song = solo_song();
    g_autoptr(GBytes) file = test_write(song, "sap", NULL);
    Music_Emu *emulator = NULL;

    g_assert_null(gme_open_data(g_bytes_get_data(file, NULL), (long)g_bytes_get_size(file),
                                &emulator, TEST_RATE));
    g_assert_cmpint(gme_track_count(emulator), ==, 3);
    gme_ignore_silence(emulator, true);
    for (uint32_t i = 0; i < 3; i++) {
        g_autoptr(TestSound) theirs = play_in_gme(emulator, i, 4 * TEST_RATE);
        g_autoptr(TestSound) ours = test_play(song, 0, 4);
        const double gain =
            test_level(theirs, TEST_LEFT, 0.1, 0.45) - test_level(ours, TEST_LEFT, 0.1, 0.45);

        for (uint32_t note = 0; note < 8; note++) {
            const double from = 0.5 * note + 0.1, to = from + 0.35;

            test_assert_near(test_pitch(theirs, from, to), test_pitch(ours, from, to), 0.002);
            g_assert_cmpfloat_with_epsilon(test_level(theirs, TEST_LEFT, from, to) - gain,
                                           test_level(ours, TEST_LEFT, from, to), 1);
        }
        g_assert_null(gme_warning(emulator));
        kiln_list_move(&song->subsongs, 0, 2);
    }
    gme_delete(emulator);
}

static void test_file(gconstpointer path)
{
    g_auto(KilnLoaded) loaded = { 0 };

    g_assert_true(kiln_format_load(path, &loaded, NULL));
    compare(loaded.song, 0x6100, 15000);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    g_test_add_func("/fc-player/addresses", test_addresses);
    g_test_add_func("/fc-player/random-songs", test_random_songs);
    g_test_add_func("/fc-player/entries", test_entries);
    g_test_add_func("/fc-player/sap-init", test_sap_init);
    g_test_add_func("/fc-player/sap-in-gme", test_sap_in_gme);
    for (int i = 1; i < argc; i++) {
        g_autofree char *name = g_strdup_printf("/fc-player/file/%d", i);

        g_test_add_data_func(name, argv[i], test_file);
    }
    return g_test_run();
}
