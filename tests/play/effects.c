/* Every chip-independent effect, and the flags that change them, tick by tick. */
#include "core/play/furnace/sequencer.h"
#include "core/play/stage.h"
#include "tests/support/files.h"
#include "tests/support/song.h"

#include <string.h>

typedef enum {
    PITCH, /* in 1/128 semitone from C-4 */
    LEVEL, /* or a dot while the key is up */
    PAN,   /* left, less right */
    START, /* 1 on a tick that starts a note */
    ROW,   /* as order * 100 + row */
    RATE,
} Watch;

typedef struct {
    const char *name;
    Watch watch;
    const char *rows, *expected;
    const char *flag; /* a compatibility flag, given `value` */
    uint8_t value;
} Case;

/* On an AY-3-8910 at speed 2, with three orders of four rows. Instrument 1 fades by 15 12 9. */
static const Case cases[] = {
    { "arpeggio", PITCH, "C-4 00 .. 0037 | | ... .. .. 0000", .expected = "0 384 896 0 0 0" },
    { "arpeggio-period", PITCH, "C-4 00 .. 0037 E002", .expected = "0 0 384 384 896 896" },
    { "arpeggio-left-on-stage", PITCH, "C-4 00 .. 0037 | ... .. .. 0000", "0 384 384", "arp0Reset",
      0 },
    { "arpeggio-by-row", PITCH, "C-4 00 .. 0037", "0 384 0 384", "rowResetsArpPos", 1 },
    { "arpeggio-ends-with-key", PITCH, "C-4 00 .. 0037 | OFF | C-4",
      .expected = "0 384 896 0 0 0 0" },
    { "slide", PITCH, "C-4 00 .. 0102 | ... .. .. 0201 | ... .. .. 0200",
      .expected = "8 16 12 8 8" },
    { "slide-skips-first-tick", PITCH, "C-4 00 .. 0102", "0 8 8 16", "noSlidesOnFirstTick", 1 },
    { "slide-speed", PITCH, "C-4 00 .. 0102", "2 4 6", "pitchSlideSpeed", 1 },
    { "slide-limited", PITCH, "B-7 00 .. 01FF", "6144 6144", "limitSlides", 1 },
    { "single-step", PITCH, "C-4 00 .. F103 | ... .. .. F201", .expected = "12 12 8 8" },
    { "glide", PITCH, "C-4 00 | D-4 .. .. 0318 | | C-4", .expected = "0 0 96 192 256 256 0" },
    { "glide-retargets", PITCH, "C-4 00 | C-5 .. .. 0310 | C-4", .expected = "0 0 64 128 64 0" },
    { "glide-starts-no-note", START, "C-4 00 | D-4 .. .. 0318", .expected = "1 0 0 0" },
    { "glide-with-volume", LEVEL, "C-4 00 0F | D-4 .. .. 0301 | ... .. .. 0604",
      .expected = "15 15 15 15 14 13" },
    { "note-slide", PITCH, "C-4 00 .. E151 | ... .. .. E2F2", .expected = "80 128 -112 -128" },
    { "vibrato", PITCH, "C-4 00 .. 048F", .expected = "83 119 83 0 -83 -119" },
    { "vibrato-square", PITCH, "C-4 00 .. 04FF E306 E408", .expected = "63 63 -63 -63" },
    { "fine-pitch", PITCH, "C-4 00 .. E590 | D-4", .expected = "16 16 272" },
    { "quick-legato", PITCH, "C-4 00 .. E812 | ... .. .. E901 | ... .. .. E693",
      .expected = "0 256 128 128 128 -256" },
    { "legato", START, "C-4 00 | D-4 .. .. EA01 | E-4 .. .. EA00", .expected = "1 0 0 0 1" },
    { "volume-slide", LEVEL, "C-4 00 02 0A06 | ... .. .. 0A80", .expected = "0 0 2 4 6" },
    { "fast-and-fine-volume", LEVEL, "C-4 00 08 FA02 | ... .. .. F380 | ... .. .. F8FF",
      .expected = "6 4 4 5 15" },
    { "volume-glide", LEVEL, "C-4 00 04 | ... .. 09 D402 | | ... .. 08 D380",
      .expected = "4 4 6 8 9 9 8" },
    { "legacy-volume-slide", LEVEL, "C-4 00 01 FA02 | ... .. .. 0A00 | OFF | C-4",
      "16 16 16 16 . . 15", "legacyVolumeSlides", 1 },
    { "tremolo", LEVEL, "C-4 00 0F 07FF", .expected = "13 8 3 0 1" },
    { "delayed-mute", LEVEL, "C-4 00 .. DC03", .expected = "15 15 15 0" },
    { "volume-macro", LEVEL, "C-4 01 0D | | ... .. 0A", .expected = "13 10 7 7 4" },
    { "volume-macro-ends", LEVEL, "C-4 01 0D | | ... .. 0A", "13 10 7 7 10", "volMacroLinger", 0 },
    { "macro-off-and-restart", LEVEL, "C-4 01 | ... .. .. F700 | ... .. .. F500",
      .expected = "15 12 15 12 12 12" },
    { "pan", PAN, "C-4 00 .. 08F1 | ... .. .. 8040 | ... .. .. 8110 8220",
      .expected = "238 238 127 127 -16" },
    { "pan-slide", PAN, "C-4 00 .. 8305 | ... .. .. 83A0", .expected = "-5 -10 0 10" },
    { "panbrello", PAN, "C-4 00 .. 84FF", .expected = "-60 -120 -180 -240 -211" },
    { "cut", LEVEL, "C-4 00 .. EC03", .expected = "15 15 15 ." },
    { "cut-within-row-only", LEVEL, "C-4 00 .. EC03", "15 15 15 15", "delayBehavior", 1 },
    { "cut-before-note", LEVEL, "C-4 00 | D-4", "15 . 15 15", "oneTickCut", 1 },
    { "delay", START, "C-4 00 .. ED03", .expected = "0 0 0 1 0" },
    { "delay-too-long", START, "C-4 00 .. ED03", "1 0 0 0", "delayBehavior", 1 },
    { "retrigger", START, "C-4 00 .. 0F05 0C02", .expected = "1 0 1 0 1 0 0" },
    { "speed", ROW, "... .. .. 0F01 | | ... .. .. 0903", .expected = "0 1 2 2 2 3" },
    { "virtual-tempo", ROW, "... .. .. FD01 FE02", .expected = "0 0 0 0 1" },
    { "jump", ROW, "... .. .. 0F01 0B02", .expected = "0 200 201" },
    { "break", ROW, "... .. .. 0F01 0D02", .expected = "0 102 103 200" },
    { "jumps-combine", ROW, "... .. .. 0F01 0D02 0B02", .expected = "0 202" },
    { "first-jump-wins", ROW, "... .. .. 0F01 0B02 0D02", "0 200", "jumpTreatment", 1 },
    { "break-wins", ROW, "... .. .. 0F01 0B02 0D02", "0 102", "jumpTreatment", 2 },
    { "tick-rate", RATE, "... .. .. C12C | ... .. .. F07D", .expected = "300 300 50" },
};

static const KilnSong *song_of(const Case *test)
{
    KilnSong *song = test_song_new(0x80);
    KilnSubsong *subsong = kiln_song_own_subsong(song, 0);

    subsong->groove.speeds[0] = 2;
    subsong->row_count = 4;
    subsong->order_count = 3;
    memset(kiln_subsong_own_track(subsong, 0)->orders + 1, 1, 2);
    test_song_add_instrument(song, KILN_TYPE_AY);
    test_set_macro(test_song_add_instrument(song, KILN_TYPE_AY), KILN_MACRO_VOLUME,
                   TEST_STEPS(15, 12, 9));
    test_song_write(song, 0, 0, test->rows);
    for (size_t i = 0; test->flag && i < KILN_COMPAT_FLAGS; i++)
        if (g_str_equal(kiln_compat_flags[i].key, test->flag))
            *kiln_compat_member(&song->compat, &kiln_compat_flags[i]) = test->value;
    return song;
}

static void test_case(const void *data)
{
    const Case *test = data;
    kiln_auto(const KilnSong) song = song_of(test);
    kiln_auto(const KilnScore) score = kiln_score_new(song, NULL);
    g_autofree KilnSequencer *sequencer = g_new(KilnSequencer, 1);
    g_auto(GStrv) ticks = g_strsplit(test->expected, " ", -1);
    g_autoptr(GString) found = g_string_new(NULL);
    KilnStage stage;

    kiln_stage_init(&stage, score, KILN_MIN_RATE);
    kiln_sequencer_init(sequencer, song, 0, stage.devices);
    kiln_sequencer_reset(sequencer);
    for (char **tick = ticks; *tick; tick++) {
        const KilnVoice *voice = &stage.devices[0]->voices[0];

        kiln_sequencer_tick(sequencer);

        const bool starts = voice->events & KILN_KEYED_ON;

        kiln_stage_tick(&stage, 60, 0);

        const int32_t values[] = {
            [PITCH] = voice->pitch.base + voice->pitch.offset - 48 * KILN_UNITS_PER_SEMITONE,
            [LEVEL] = voice->level,
            [PAN] = voice->pan_left - voice->pan_right,
            [START] = starts,
            [ROW] = (int32_t)(sequencer->playing.order * 100 + sequencer->playing.row),
            [RATE] = (int32_t)sequencer->tick_rate,
        };

        if (test->watch == LEVEL && !voice->active)
            g_string_append(found, " .");
        else
            g_string_append_printf(found, " %d", values[test->watch]);
    }
    kiln_stage_clear(&stage);
    g_assert_cmpstr(found->str + 1, ==, test->expected);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_set_nonfatal_assertions();
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *path = g_strconcat("/effects/", cases[i].name, NULL);

        g_test_add_data_func(path, &cases[i], test_case);
    }
    return g_test_run();
}
