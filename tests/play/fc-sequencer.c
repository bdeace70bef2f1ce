/* The rules by which a Future Composer song plays, and the sequencer within the player. */
#include "core/play/player.h"
#include "core/play/preview.h"
#include "core/song/futurecomposer/machine.h"
#include "tests/support/fc-song.h"
#include "tests/support/measure.h"

enum { TRACK_1 = 0x0D, TRACK_2 = 0x30, TRACK_3 = 0xC0, AUDF3 = 0x10, AUDCTL = 0x100 };

static const double FRAME = 35568.0 / 1773447;

typedef struct {
    const char *name;
    uint8_t tempo;
    uint32_t registers; /* a bit for each that is shown */
    const char *song;
    const char *frames;
} Rule;

#define PURE "i0: 00 A0 00 00; e0: 0F;"

static const Rule rules[] = {
    { "envelope-holds", 4, TRACK_2, "t2: 00 FF; p0: 80 40 00; i0: 00 A2 00 00; e0: 0C 08",
      "FFAE FFAA FFAA FFAA FFAE" },
    { "direct-steps", 4, TRACK_3, "t3: 00 FF; p0: 80 40 01; i0: 00 A0 00 00; e0: 7F 8C 7E",
      "007F 008C F1FE F1FE" },
    { "direct-step-on-track-1", 3, TRACK_1,
      "t1: 00 FF; p0: 80 40 00; i0: 00 C0 00 00; e0: 01 88 02", "380BC1 380088 3800C2" },
    { "duration-carries-over", 1, AUDF3, PURE "t2: 00 01 FF; p0: 80 61 00; p1: 01",
      "FF FF F1 F1 FF" },
    { "duration-overflows", 129, AUDF3, PURE "t2: 00 FF; p0: 80 41 00 01", "FF FF F1 F1" },
    { "transposition-outlasts-loop", 1, AUDF3, PURE "t2: 00 99 00 FF; p0: 80 40 00",
      "FF F1 F1 F1" },
    { "loop-resets-audctl", 1, AUDCTL, PURE "t2: 40 FF 00 00 00 FF; t3: 00 00 FF; p0: 80 40 00",
      "FF FF 50 FF 50" },
    { "tracks-loop-alone", 1, 0x50, PURE "t2: 00 FF; t3: 00 01 FF; p0: 80 40 00 01; p1: 02",
      "FFFF F1F1 FFE4 F1FF FFF1" },
    { "stop", 1, 0x151, PURE "t1: 00 FF; t2: 00 FE; t3: 00 01 FF; p0: 80 40 00; p1: 01",
      "38FFFF50 38FFF150 00000050" },
    { "empty-pattern-runs-on", 1, TRACK_2, PURE "t2: 00 FF; p2: 80 40 03", "D7AF D7AF" },
    { "end-mark-selects-63", 1, TRACK_2, "t2: 00 FF; p0: 40; p1: 00; i3F: 00 C0 00 00; e0: 05",
      "FFC5" },
    { "arpeggio-follows-counter", 3, AUDF3, "t2: 00 FF; p0: 80 40 00 01; i0: 00 A0 0C 00; e0: 0F",
      "FF 7F FF 78 F1 78" },
    { "arpeggio-carries", 2, AUDF3, "t2: 00 FF; p0: 80 40 05; i0: 00 A0 FD 00; e0: 0F", "C0 D7" },
    { "vibrato-outlasts-notes", 3, AUDF3, "t2: 00 FF; p0: 80 40 0C; i0: 00 A0 00 7F; e0: 0F",
      "7F 7F 80 80 7F 7F 7E 7E 7F 7F 80" },
    { "odd-slide-stops", 9, AUDF3, "t2: 00 FF; p0: 80 40 01; i0: 00 A0 00 80; e0: 0F",
      "F1 F3 F5 F7 F9 FB FD FD FD" },
    { "even-slide-wraps", 16, AUDF3, "t2: 00 FF; p0: 80 40 02; i0: 00 A0 00 FF; e0: 0F",
      "E4 E6 E8 EA EC EE F0 F2 F4 F6 F8 FA FC FE 00 02" },
    { "below-the-table", 1, AUDF3, PURE "t2: 80 00 FF; p0: 80 40 00 01 06 07", "08 CA 05 60" },
    { "above-the-table", 1, AUDF3, PURE "t2: 00 FF; p0: 80 40 2D 2E 2F", "00 38 8C" },
    { "wide-outside-the-table", 2, 0x05, PURE "t1: 80 00 8F 01 FF; p0: 80 40 00; p1: 39 3F",
      "1C6A 1C6A 0B03 0B03 0702" },
    { "arpeggio-reads-the-counter", 6, AUDF3, "t2: 00 FF; p0: 80 40 00; i0: 00 A0 DF 00; e0: 0F",
      "FF 02 FF 04 FF 06" },
    { "track-without-notes", 1, TRACK_2 | TRACK_3, PURE "t2: 00 FF; t3: 88 41 FF; p0: 80 40 00",
      "FFAF0000 FFAF0000" },
};

static void test_rule(gconstpointer data)
{
    const Rule *rule = data;
    g_auto(GStrv) wanted = g_strsplit(rule->frames, " ", -1);
    /* Tracks that the rule has no list for play a long note. */
    g_autofree char *text =
        g_strconcat("t1: 3E FF; t2: 3E FF; t3: 3E FF; p3E: 00; ", rule->song, NULL);
    kiln_auto(KilnSong) song = test_fc_song(rule->tempo, text);
    g_autoptr(GString) found = g_string_new(NULL);
    g_autoptr(GByteArray) frames = test_fc_frames(song, 0, g_strv_length(wanted));

    for (uint32_t i = 0; i < frames->len; i++) {
        if (i > 0 && i % KILN_FC_REGISTERS == 0)
            g_string_append_c(found, ' ');
        if (rule->registers >> i % KILN_FC_REGISTERS & 1)
            g_string_append_printf(found, "%02X", frames->data[i]);
    }
    g_assert_cmpstr(found->str, ==, rule->frames);
}

static KilnPlayer *player_of(const KilnSong *song, uint32_t subsong)
{
    kiln_auto(const KilnScore) score = kiln_score_new(song, NULL);

    return kiln_player_new(score, subsong, TEST_RATE);
}

static void assert_next_frame(KilnPlayer *player, const GByteArray *frames, uint32_t frame)
{
    g_autoptr(GString) line = g_string_new(NULL);
    g_autoptr(GString) wanted = g_string_new(NULL);

    for (uint32_t i = 0; i < KILN_FC_REGISTERS; i++)
        g_string_append_printf(wanted, i ? " %02X" : "%02X",
                               frames->data[frame * KILN_FC_REGISTERS + i]);
    g_assert_true(kiln_player_trace(player, line));
    g_assert_cmpstr(line->str, ==, wanted->str);
}

static void assert_length(const KilnSong *song, uint32_t subsong, uint32_t frames,
                          KilnPlayState end)
{
    g_autoptr(KilnPlayer) player = player_of(song, subsong);
    g_autoptr(GString) line = g_string_new(NULL);

    for (uint32_t pass = 0; pass < (end == KILN_AT_LOOP ? 3U : 1U); pass++) {
        uint32_t count = 0;

        while (kiln_player_trace(player, line))
            count++;
        g_assert_cmpuint(count, ==, frames);
        g_assert_cmpint(kiln_player_state(player), ==, end);
        kiln_player_loop(player);
    }
}

static void test_lengths(void)
{
    kiln_auto(KilnSong) tune = test_fc_tune();
    kiln_auto(KilnSong) endless = test_fc_song(2, "p0: 80 40 00");
    kiln_auto(KilnSong) unset = test_fc_song(2, "t1: 00 FF; t2: 00 FF; t3: 00 FF; p0: 00");
    kiln_auto(KilnSong) empty = test_fc_song(2, "t1: FF; t2: FF; t3: FF");

    assert_length(tune, 0, 32 * 5, KILN_AT_LOOP);
    assert_length(tune, 1, 16 * 5 + 2, KILN_STOPPED);
    assert_length(endless, 0, 256 * 2, KILN_AT_LOOP);
    assert_length(unset, 0, 256, KILN_AT_LOOP);
    assert_length(empty, 0, 1, KILN_AT_LOOP);
}

static void test_seeking(void)
{
    kiln_auto(KilnSong) song = test_fc_tune();
    g_autoptr(GByteArray) frames = test_fc_frames(song, 0, 160);
    g_autoptr(KilnPlayer) player = player_of(song, 0);

    for (uint32_t row = 32; row-- > 0;) {
        kiln_player_seek(player, row);
        g_assert_cmpuint(kiln_player_next_row(player), ==, row);
        for (uint32_t frame = 0; frame < 5; frame++) {
            assert_next_frame(player, frames, 5 * row + frame);
            g_assert_cmpuint(kiln_player_position(player).row, ==, row);
            g_assert_cmpuint(kiln_player_next_row(player), ==, (row + 1) % 32);
        }
    }
}

static void test_notes(void)
{
    kiln_auto(KilnSong) song = test_fc_tune();
    g_autoptr(KilnPlayer) player = player_of(song, 0);
    uint8_t notes[KILN_MAX_CHANNELS];
    float frame[2];

    kiln_player_seek(player, 18);
    g_assert_cmpuint(kiln_player_render(player, frame, 1), ==, 1);
    kiln_player_notes(player, notes);
    g_assert_cmpstr(kiln_note_name(notes[0]).text, ==, "D-2");
    g_assert_cmpstr(kiln_note_name(notes[1]).text, ==, "A-4");
    g_assert_cmpuint(notes[2], ==, KILN_NOTE_OFF);
}

/* The edit lengthens the pattern's bytes before the note that is playing, and slows the song. */
static void test_edit_while_playing(void)
{
    kiln_auto(KilnSong) before =
        test_fc_song(2, PURE "t1: 00 FF; t2: 00 FF; t3: 00 FF; p0: 80 41 00 01 02");
    kiln_auto(KilnSong) after = test_fc_song(3, "i1: 00 C0 00 00; e0: 09 08 07 06 05; t1: 00 FF; "
                                                "t2: 00 FF; t3: 00 FF; p0: 81 40 00 07 41 01 0C");
    g_autoptr(GByteArray) old_frames = test_fc_frames(before, 0, 6);
    g_autoptr(GByteArray) new_frames = test_fc_frames(after, 0, 18);
    g_autoptr(KilnPlayer) player = player_of(before, 0);

    for (uint32_t frame = 0; frame < 5; frame++)
        assert_next_frame(player, old_frames, frame);
    kiln_value_unref(kiln_player_switch(player, kiln_score_new(after, NULL)));
    for (uint32_t frame = 7; frame < 18; frame++)
        assert_next_frame(player, new_frames, frame);
}

static void test_sound_and_mutes(void)
{
    static const double pitches[] = { 1773447.0 / 2 / (0x0595 + 7), 1773447.0 / 56 / 0x80,
                                      1773447.0 / 56 / 0x40 };
    kiln_auto(KilnSong) song =
        test_fc_song(5, PURE "t1: 00 FF; t2: 00 FF; t3: 01 FF; p0: 80 5F 0C; p1: 80 5F 18");

    for (uint32_t solo = 0; solo < KILN_FC_TRACKS; solo++) {
        g_autoptr(KilnPlayer) player = player_of(song, 0);
        g_autoptr(TestSound) sound = test_sound_new(TEST_RATE);

        for (uint32_t track = 0; track < KILN_FC_TRACKS; track++)
            kiln_player_set_muted(player, track, track != solo);
        kiln_player_render(player, test_frames(sound), sound->len);
        test_assert_near(test_pitch(sound, 0.1, 1), pitches[solo], 0.001);
        g_assert_cmpfloat_with_epsilon(kiln_player_measure(player), 160 * FRAME, 0.001);
    }
}

static void test_keyboard(void)
{
    static const struct {
        int32_t track;
        const char *key;
        double pitch;
    } keys[] = { { 2, "A-4", 1773447.0 / 56 / 0x48 },
                 { -1, "A-0", 1773447.0 / 56 / 0x90 },
                 { 0, "E-2", 1773447.0 / 2 / (0x0595 + 7) } };
    kiln_auto(KilnSong) song = test_fc_song(5, PURE "p0: 00");
    kiln_auto(const KilnScore) score = kiln_score_new(song, NULL);

    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++) {
        g_autoptr(TestSound) sound = test_sound_new(2 * TEST_RATE);
        float *frames = test_frames(sound);
        const uint8_t key = (uint8_t)kiln_note_parse(keys[i].key);
        KilnPreviewPlan plan;

        g_assert_true(kiln_preview_plan(&plan, score, 0, 0, keys[i].track, NULL));

        g_autoptr(KilnPreview) preview = kiln_preview_new(&plan, TEST_RATE);

        kiln_value_unref(plan.score);
        kiln_preview_key_down(preview, key);
        kiln_preview_mix(preview, frames, TEST_RATE);
        kiln_preview_key_up(preview, key);
        kiln_preview_mix(preview, frames + 2 * TEST_RATE, TEST_RATE);
        test_assert_near(test_pitch(sound, 0.1, 1), keys[i].pitch, 0.001);
        g_assert_cmpfloat(test_level(sound, TEST_LEFT, 1.3, 2), <, -90);
    }
}

/* Searching such a pattern again in every frame would make saving take seconds. */
static void test_pattern_without_notes(void)
{
    kiln_auto(KilnSong) song =
        test_fc_song(1, PURE "t1: 00 FF; t2: 3F FF; t3: 00 FF; p0: 80 40 00; p3F: 80");
    KilnFcMachine machine;

    KILN_TAKE(&kiln_fc_own(song)->envelopes[0], NULL);
    kiln_fc_machine_init(&machine, song, 0);
    kiln_fc_machine_step(&machine);
    g_assert_cmphex(machine.stuck, ==, 1 << 1);
    kiln_fc_machine_step(&machine);
    g_assert_true(machine.voices[0].starts && !machine.voices[1].starts &&
                  machine.voices[2].starts);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(rules); i++) {
        g_autofree char *path = g_strconcat("/fc-sequencer/rules/", rules[i].name, NULL);

        g_test_add_data_func(path, &rules[i], test_rule);
    }
    g_test_add_func("/fc-sequencer/lengths", test_lengths);
    g_test_add_func("/fc-sequencer/pattern-without-notes", test_pattern_without_notes);
    g_test_add_func("/fc-sequencer/seeking", test_seeking);
    g_test_add_func("/fc-sequencer/notes", test_notes);
    g_test_add_func("/fc-sequencer/edit-while-playing", test_edit_while_playing);
    g_test_add_func("/fc-sequencer/sound-and-mutes", test_sound_and_mutes);
    g_test_add_func("/fc-sequencer/keyboard", test_keyboard);
    return g_test_run();
}
