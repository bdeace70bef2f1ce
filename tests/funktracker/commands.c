/* What each command and each kind of slot does, tick by tick. A row is five ticks; C-4 is 3424. */
#include "core/play/player.h"
#include "tests/support/funktracker.h"

/* The first three are the columns of a trace. */
typedef enum { RATE, VOLUME, BALANCE, PERIOD } Measure;

typedef struct {
    const char *name, *rows;
    Measure measure;
    uint32_t from; /* the tick that reads row 0 is 0 */
    const char *expected;
} Case;

/* clang-format off */
static const Case cases[] = {
    { "A", "C-4 00 A01", PERIOD, 0, "3424 3416 3408 3400 3392 3384 3376" },
    { "A-limit", "A#6 00 A04", PERIOD, 0, "480 460 448 448" },
    { "A-linear", "C-4 01 A01", RATE, 0, "8363 8379 8395" },
    { "A-linear-limit", "A#6 01 AFF", RATE, 0, "59659 61707 63755 63920 63920" },
    { "B", "C-4 00 B00", PERIOD, 0, "3424 3428 3432" },
    { "B-limit", "C#2 00 B7F", PERIOD, 0, "12928 13440 13696 13696" },
    { "B-linear", "C-4 01 BFF", RATE, 0, "8363 6315 4267 2219 2090 2090" },
    { "linear-keeps-period", "C-4 01 A01 | ... .. D00", RATE, 5, "8443 8368" },
    { "C-up", "C-4 00 | C#4 00 C13", PERIOD, 5, "3424 3344 3264 3232 3232" },
    { "C-down", "C#4 00 | C-4 00 C13", PERIOD, 5, "3232 3312 3392 3424 3424" },
    { "C-linear", "C-4 01 | C#4 01 C1F", RATE, 5, "8363 8619 8860 8860" },
    { "C-old-target", "C-4 00 | C-5 00 C00 | ... .. CFF", PERIOD, 10, "3404 2380 1712" },
    { "D", "C-4 00 D0F", PERIOD, 0, "3424 3412 3168 3436 3678 3412" },
    { "D-depth", "C-4 00 D07", PERIOD, 1, "3418 3296 3430 3550" },
    { "E", "C-4 00 E0F", PERIOD, 1, "3412 3168 3360" },
    { "E-after-D", "C-4 00 DFF | C-4 00 EFF", PERIOD, 5, "3424 3292 3272" },
    { "F", "C-4 00 F0F", PERIOD, 1, "3412 3362 3292" },
    { "G", "C-4 00 G18", VOLUME, 0, "200 200 210 210 220" },
    { "G-limit", "C-4 00 G0F", VOLUME, 0, "200 255 255" },
    { "H", "C-4 00 H0F", VOLUME, 0, "200 136 72 8 0 0" },
    { "I-reload", "C-4 00 | RLO 01 I0E", VOLUME, 5, "200 152 104 100 100" },
    { "I-full", "C-4 00 I0F", VOLUME, 0, "0 64 128 192 200 200" },
    { "I-old-target", "C-4 00 I0F | ... .. N00 | ... .. I0F", VOLUME, 10, "0 64 128" },
    { "J", "C-4 00 J18", VOLUME, 0, "200 190 180 170 160 186 176" },
    { "J-round-value", "C-4 00 J10", VOLUME, 4, "196 185" },
    { "K", "C-4 00 K0F", VOLUME, 0, "200 194 72 206 255" },
    { "L", "C-4 00 L47", PERIOD, 0, "3424 2712 2280 3424 2712" },
    { "L-past-the-top", "A#6 00 L12", PERIOD, 0, "480 448 480 480" },
    { "N", "C-4 00 H00 | ... .. N40", VOLUME, 4, "196 64 64" },
    { "O00", "C-4 00 O01 | ... .. O00 | ... .. D0F", PERIOD, 11, "3412" },
    { "O01", "C-4 00 O01 | ... .. D0F", PERIOD, 6, "3416 3176" },
    { "O02", "C-4 00 O02 | ... .. D0F", PERIOD, 6, "3296 3170" },
    { "O03", "C-4 00 O03 | ... .. D0F", PERIOD, 6, "3422 3294" },
    { "O04", "C-4 00 O04 | ... .. D0F", PERIOD, 6, "3760 3512" },
    { "O05", "C-4 00 O06 | ... .. O05 | ... .. K0F", VOLUME, 11, "194" },
    { "O06", "C-4 00 O06 | ... .. K0F", VOLUME, 6, "196 76" },
    { "O07", "C-4 00 O07 | ... .. K0F", VOLUME, 6, "136 73" },
    { "O08", "C-4 00 O08 | ... .. K0F", VOLUME, 6, "199 135" },
    { "O09", "C-4 00 O09 | ... .. K0F", VOLUME, 6, "255 244" },
    { "O0A", "C-4 00 B00 | ... .. O0A", PERIOD, 5, "3444 3444" },
    { "O0A-spares-volume", "C-4 00 H00 | ... .. O0A", VOLUME, 5, "195 194" },
    { "O0B", "C-4 00 H00 | ... .. O0B", VOLUME, 5, "195 195" },
    { "O0B-spares-pitch", "C-4 00 B00 | ... .. O0B", PERIOD, 5, "3444 3448" },
    { "O0C-pitch", "C-4 00 B00 | ... .. O0C", PERIOD, 5, "3444 3444" },
    { "O0C-volume", "C-4 00 H00 | ... .. O0C", VOLUME, 5, "195 195" },
    { "O0D", "C-4 00 H00 | ... .. O0D", VOLUME, 5, "195 194" },
    { "O0E", "C-4 00 O0E", BALANCE, 0, "128 127 126" },
    { "O0E-limit", "C-4 00 OE0 | ... .. O0E", BALANCE, 5, "0 0" },
    { "O0F", "C-4 00 O0F", BALANCE, 0, "128 129 130" },
    { "O1", "C-4 00 O16", VOLUME, 5, "200 200 0" },
    { "O2", "C-4 00 O21", VOLUME, 0, "0 0 200" },
    { "O2-too-late", "C-4 00 O25", VOLUME, 4, "0 0 0 0" },
    { "O2-again", "C-4 00 O20 | ... .. N10 | ... .. O20", VOLUME, 10, "16 200" },
    { "O2-with-nothing", "C-4 00 N10 | ... .. O20", VOLUME, 5, "16 16 16" },
    { "O3", "C-4 00 O31 | ... .. L47", PERIOD, 5, "3424 3424 2712 2712 2280" },
    { "O4", "C-4 00 B00 | ... .. O41", PERIOD, 5, "3436 3436" },
    { "O5", "C-4 00 O51", PERIOD, 0, "3432 3432" },
    { "O6", "C-4 00 H00 | ... .. O62", VOLUME, 5, "198 198" },
    { "O7", "C-4 00 O72", VOLUME, 0, "197 197" },
    { "O8", "C-4 00 O8E", VOLUME, 0, "200 248 255 255 255 242 229 216 203 200 200" },
    { "OD-reloads", "C-4 00 OE0 | ... .. OD1", BALANCE, 5, "0 0 128" },
    { "OE", "C-4 00 OE3", BALANCE, 0, "48" },
    { "OF", "C-4 00 OF1 | ... .. N10 | ... .. N20", VOLUME, 0, "200 200 16 16 32" },
    { "three-systems", "C-4 00 B00 | ... .. H00 | ... .. OD0", VOLUME, 10, "195 194 193" },
    { "three-systems-pitch", "C-4 00 B00 | ... .. H00 | ... .. OD0", PERIOD, 10, "3464 3468" },
    { "full-halts", "C-4 00 H00 | C-4 01", VOLUME, 5, "100 100" },
    { "silent-note", "C-4 00 | OFF 00", RATE, 4, "8363 0" },
    { "reload-volume", "C-4 00 H00 | RLO 01", VOLUME, 5, "100 99" },
    { "reload-keeps-pitch", "C-5 00 | RLO 01", PERIOD, 5, "1712" },
    { "sample-only-volume", "C-4 00 H00 | *** 01", VOLUME, 5, "195 194" },
    { "sample-only-attributes", "C-4 00 | *** 01", BALANCE, 4, "128 64" },
    { "missing-sample", "C-4 00 | C-5 3F", VOLUME, 4, "200 255" },
};
/* clang-format on */

static void test_case(gconstpointer data)
{
    enum { SILENT_TICKS = 4 };
    const Case *test = data;
    kiln_auto(KilnSong) song = test_fnk_song_of(test->rows);
    kiln_auto(const KilnScore) score = kiln_score_new(song, NULL);
    g_autoptr(KilnPlayer) player = kiln_player_new(score, 0, 44100);
    g_autoptr(GString) line = g_string_new(NULL);
    g_auto(GStrv) expected = g_strsplit(test->expected, " ", -1);

    for (uint32_t tick = 0; tick < SILENT_TICKS + test->from; tick++)
        g_assert_true(kiln_player_trace(player, line));
    for (char **word = expected; *word; word++) {
        const gint64 number = g_ascii_strtoll(*word, NULL, 10);

        g_assert_true(kiln_player_trace(player, line));

        g_auto(GStrv) found = g_strsplit(line->str, " ", -1);

        g_assert_cmpuint(g_strv_length(found), ==, 12);
        g_assert_cmpint(g_ascii_strtoll(found[test->measure % PERIOD], NULL, 10), ==,
                        test->measure == PERIOD ? 28636368 / number : number);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *path = g_strconcat("/funktracker/commands/", cases[i].name, NULL);

        g_test_add_data_func(path, &cases[i], test_case);
    }
    return g_test_run();
}
