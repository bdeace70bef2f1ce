/* The forms of kiln-cli that scripts rely on: exit statuses, messages and JSON keys. */
#include "core/base/file.h"
#include "tests/cli/run.h"
#include "tests/support/files.h"
#include "tests/support/odd-names.h"
#include "tests/support/song.h"

#include <json-glib/json-glib.h>

/* `expected` has pairs of a JSON path and the JSON that it finds. */
static void assert_json(char *output, const char *const *expected)
{
    g_autoptr(JsonNode) root = json_from_string(output, NULL);

    g_free(output);
    g_assert_nonnull(root);
    for (; *expected; expected += 2) {
        g_autoptr(JsonNode) found = json_path_query(expected[0], root, NULL);
        g_autofree char *text = json_to_string(found, false);

        test_assert_match(text, expected[1]);
    }
}

#define PAIRS(...) ((const char *const[]){ __VA_ARGS__, NULL })

static void test_usage(void)
{
    assert_output(RUN(0, "", "--help"), "Usage*info*convert*chips*formats*");
    assert_output(RUN(0, "", "--version"), "kiln-cli *.*\n");
    assert_output(RUN(0, "", "convert", "--help"), "*IN OUT*--allow-loss*");
    assert_output(RUN(2, "*command is missing*", NULL), "");
    assert_output(RUN(2, "*no command*bake*", "bake"), "");
    assert_output(RUN(2, "*takes FILE*", "info"), "");
    assert_output(RUN(2, "*takes no file*", "chips", "x"), "");
    assert_output(RUN(2, "*--hot*", "info", "x", "--hot"), "");
    assert_output(RUN(2, "*no format*mod*", "convert", "a", "b.fur", "--format", "mod"), "");
    assert_output(RUN(2, "*b.xyz*--format*", "convert", "a", "b.xyz"), "");
    assert_output(RUN(2, "*does not write*", "convert", "a", "b", "--format", "dmp"), "");
}

static void test_info(void)
{
    g_autofree char *song = test_fixture_path("song-232.fur"),
                    *lead = test_fixture_path("lead-126.fui");
    g_autofree char *wave = test_fixture_path("wave-232.fuw");

    assert_output(RUN(0, "", "info", song), "*232*Glaze 釉*SN76489*Bass*Kick*");
    assert_json(RUN(0, "", "info", song, "--json"),
                PAIRS("$.kind", "[\"song\"]", "$.format", "[\"fur\"]", "$.version", "[232]",
                      "$.name", "[\"Glaze 釉\"]", "$.author", "[\"Kiln\"]", "$.channels[*].chip",
                      "[0,0,0,0,0,0,1,1,1,1]", "$.chips[*].id", "[131,3]",
                      "$.subsongs[*].tick_rate", "[60.0,50.0]", "$.instruments[*].name",
                      "[\"Bass\",\"Lead\"]", "$.instruments[0].features.FM.operators[2].tl", "[77]",
                      "$.wavetables[1].levels", "[[0,31,16,8]]", "$.samples[*].loop_start",
                      "[null,1]"));
    assert_json(RUN(0, "", "info", "--json", lead),
                PAIRS("$.kind", "[\"instrument\"]", "$.format", "[\"fui-old\"]", "$.name",
                      "[\"Lead\"]", "$.type", "[5]", "$.features", "[{\"SM\":*]",
                      "$.macros[*].code", "[1,3]", "$.macros[0].values", "[[0,-5,7]]",
                      "$.samples[*].name", "[\"Kick\"]"));
    assert_json(RUN(0, "", "info", "--json", wave),
                PAIRS("$.kind", "[\"wavetable\"]", "$.top", "[31]"));
    assert_output(RUN(1, "kiln-cli: нет.fur: No such file or directory\n", "info", "нет.fur"), "");
}

static void test_odd_names(void)
{
    static const char *const names[] = { "$.name",
                                         "$.author",
                                         "$.subsongs[0].name",
                                         "$.channels[0].name",
                                         "$.instruments[0].name",
                                         "$.wavetables[0].name",
                                         "$.samples[0].name" };
    kiln_auto(KilnSong) plain = test_song_of_everything();
    kiln_auto(KilnSong) song = test_song_with_odd_names(plain);
    g_autoptr(GBytes) bytes = test_write(song, "fur", NULL);
    g_autofree char *path = test_scratch_path("odd.fur");

    g_assert_true(kiln_file_write(path, bytes, NULL));

    g_autofree char *output = RUN(0, "", "info", "--json", path);
    g_autoptr(JsonNode) root = json_from_string(output, NULL);

    g_assert_nonnull(root);
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(JsonNode) found = json_path_query(names[i], root, NULL);

        g_assert_cmpstr(json_array_get_string_element(json_node_get_array(found), 0), ==,
                        TEST_ODD_START "/\nÿ.");
    }
}

static void test_lists(void)
{
    assert_output(RUN(0, "", "chips"), "*04 *4 *Game Boy*");
    assert_json(RUN(0, "", "chips", "--json"),
                PAIRS("$[1].id", "[3]", "$[1].channels", "[4]", "$[1].name", "[*SN76489*]",
                      "$[1].playable", "[*e]"));
    assert_output(RUN(0, "", "formats"), "fur *fins *dmp *read only*");
    assert_json(RUN(0, "", "formats", "--json"),
                PAIRS("$[0].name", "[\"fur\"]", "$[0].kind", "[\"song\"]", "$[0].extensions",
                      "[[\"fur\"]]", "$[0].writable", "[true]"));
}

static void test_convert(void)
{
    g_autofree char *next = test_fixture_path("song-250.fur");

    assert_output(RUN(0, "", "convert", next, "same.FUR"), "");
    assert_json(RUN(0, "", "info", "same.FUR", "--json"), PAIRS("$.version", "[250]"));
    assert_output(RUN(0, "", "convert", "same.FUR", "same.FUR", "--format", "fur"), "");
    assert_json(RUN(0, "", "info", "same.FUR", "--json"), PAIRS("$.version", "[232]"));
    assert_output(RUN(0, "", "convert", next, "lead.fui", "--instrument", "1"), "");
    assert_json(RUN(0, "", "info", "lead.fui", "--json"), PAIRS("$.name", "[\"Lead\"]"));
    assert_output(RUN(0, "", "convert", next, "wave.fuw", "--wavetable", "1"), "");
    assert_json(RUN(0, "", "info", "wave.fuw", "--json"), PAIRS("$.top", "[31]"));
}

static uint32_t count_lines(char *output)
{
    uint32_t count = 0;

    for (const char *at = output; *at; at++)
        count += *at == '\n';
    g_free(output);
    return count;
}

static void test_trace(void)
{
    kiln_auto(KilnSong) song = test_song_new(0x03);
    g_autofree char *path = test_scratch_path("psg.fur");

    test_song_write(song, 0, 0, " | A-4 .. 0C");

    g_autoptr(GBytes) bytes = test_write(song, "fur", NULL);

    g_assert_true(kiln_file_write(path, bytes, NULL));
    /* Row 1 is the seventh tick, and 93 is an attenuation of 3 on the first channel. */
    assert_output(RUN(0, "", "trace", path, "--ticks", "8"), "*\n\n\n\n\n\n0:*0:00=93*\n\n");
    g_assert_cmpuint(count_lines(RUN(0, "", "trace", path)), ==, 64 * 6);
    g_assert_cmpuint(count_lines(RUN(0, "", "trace", path, "--ticks", "1000")), ==, 1000);
    g_free(RUN(1, "*no subsong 1*", "trace", path, "--subsong", "1"));
    g_free(RUN(2, "*--ticks cannot be negative*", "trace", path, "--ticks", "-1"));
}

static void test_future_composer(void)
{
    g_autofree char *song = test_fixture_path("song-editor.fc");

    assert_output(RUN(0, "", "trace", song, "--ticks", "1"), "6A 00 08 CA 5F A4 00 8C 50\n");
    g_free(RUN(0, "", "convert", song, "game.FC", "--address", "$8a00"));
    assert_json(RUN(0, "", "info", "game.FC", "--json"),
                PAIRS("$.format", "[\"fc-compiled\"]", "$.address", "[35328]",
                      "$.subsongs[*].start", "[0,5]"));
    assert_output(RUN(0, "", "info", "game.FC"), "*Address: $8A00*start position: $05*");
    g_free(RUN(0, "", "convert", "game.FC", "tune.sap", "--address", "0x2000"));
    g_free(RUN(1, "*a SAP file*", "info", "tune.sap"));
    g_free(RUN(0, "", "convert", "game.FC", "tune.fur"));
    g_free(
        RUN(1, "*no room for * bytes from $D000*", "convert", song, "x.fc", "--address", "D000"));
    g_free(RUN(2, "*no hexadecimal address*", "convert", song, "x.fc", "--address", "10000"));
    g_free(RUN(2, "*--address is for*", "convert", song, "x.fur", "--address", "8000"));
}

static void test_funktracker(void)
{
    g_autofree char *song = test_fixture_path("song-r2-16.fnk");

    assert_output(RUN(0, "", "info", song), "Funktracker*version 2*150 BPM, 16-bit*Samples*Tone*");
    assert_json(RUN(0, "", "info", song, "--json"),
                PAIRS("$.format", "[\"fnk\"]", "$.chips[*].playable", "[true]", "$.subsongs[0].bpm",
                      "[150]", "$.subsongs[0].loop", "[1]", "$.samples[1].name", "[\"Linear\"]",
                      "$.samples[*].depth", "[16,16,16,16]"));
    assert_output(RUN(0, "", "trace", song, "--ticks", "5"),
                  "0 0 128 *\n8363 200 128 0 0 128 0 0 128 0 0 128\n");
    g_free(RUN(3, "*Nothing was written*The echo on channel 1*", "convert", song, "out.fur"));
    g_free(RUN(0, "*The echo*", "convert", song, "out.fur", "--allow-loss"));
    assert_json(RUN(0, "", "info", "out.fur", "--json"), PAIRS("$.chips[0].id", "[192]"));
    g_free(RUN(0, "", "convert", song, "tone.fui", "--instrument", "0"));
    assert_json(RUN(0, "", "info", "tone.fui", "--json"), PAIRS("$.samples[*].frames", "[1024]"));
}

static void test_samples(void)
{
    g_autofree char *song = test_fixture_path("song-r2-16.fnk");

    g_free(RUN(0, "", "convert", song, "tone.wav", "--sample", "0"));
    assert_json(RUN(0, "", "info", "tone.wav", "--json"),
                PAIRS("$.kind", "[\"sample\"]", "$.format", "[\"wav\"]", "$.name", "[\"tone\"]",
                      "$.frames", "[1024]", "$.rate", "[8363]"));
    g_free(RUN(3, "*Nothing was written*becomes BRR*", "convert", "tone.wav", "tone.brr"));
    g_free(RUN(0, "*rate of 8363 Hz*", "convert", "tone.wav", "tone.raw", "--allow-loss"));
    g_free(RUN(0, "", "convert", "tone.raw", "back.flac", "--raw", "depth=16,rate=11025"));
    assert_output(RUN(0, "", "info", "back.flac"), "FLAC sample*frames: 1024, 11025 Hz*");
    g_free(RUN(2, "*“depth=2” is no valid*", "convert", "tone.raw", "x.wav", "--raw", "depth=2"));
    g_free(RUN(1, "*no sample 4; the file has 4*", "convert", song, "x.wav", "--sample", "4"));
}

static void test_failures_leave_the_output(void)
{
    g_autofree char *song = test_fixture_path("song-232.fur"),
                    *lead = test_fixture_path("lead-232.fui");
    g_autofree char *out = test_scratch_path("out.fur");

    g_assert_true(g_file_set_contents(out, "earlier work", -1, NULL));
    g_free(RUN(1, "kiln-cli: out.fur: This is not a song*\n", "convert", "out.fur", out));
    g_free(RUN(1, "*lead-232.fui: *cannot be saved as a song\n", "convert", lead, out));
    g_free(RUN(1, "*no instrument 2*", "convert", song, out, "--instrument", "2"));
    g_free(RUN(1, "kiln-cli: no/out.fur: No such*", "convert", song, "no/out.fur"));
    g_free(RUN(3, "*song-232.fur: Nothing was written*Subsongs from 1 on*", "convert", song, out,
               "--format", "fur-early"));
    test_assert_file(out, "earlier work");
    g_free(RUN(0, "*Subsongs from 1 on*", "convert", song, out, "--format", "fur-early",
               "--allow-loss"));
    assert_json(RUN(0, "", "info", out, "--json"), PAIRS("$.version", "[27]"));
}

static void test_control_characters(void)
{
    kiln_auto(KilnSong) song = test_song_new(0x03);
    g_autofree char *path = test_scratch_path("odd.fur");
    g_autoptr(GString) name = g_string_new("<");

    for (int32_t control = 1; control < ' '; control++)
        g_string_append_c(name, (char)control);
    g_string_append(name, "\xC2\x9B>");
    kiln_text_set(&song->texts[KILN_TEXT_TITLE], name->str);
    kiln_text_set(&kiln_song_own_track(song, 0, 0)->name, name->str);
    test_song_write(song, 0, 0, "C-4");

    g_autoptr(GBytes) bytes = test_write(song, "fur", NULL);
    g_autofree char *blanked = g_strdup_printf("*<%32s>*", "");

    g_assert_true(kiln_file_write(path, bytes, NULL));
    assert_output(RUN(0, "", "info", path), blanked);
    g_free(RUN(3, blanked, "convert", path, "odd.fnk"));

    g_autofree char *output = RUN(0, "", "info", "--json", path);
    g_autoptr(JsonNode) root = json_from_string(output, NULL);

    /* This parser lets control characters pass, which others refuse. */
    for (const char *byte = output; *byte; byte++)
        g_assert_true(*byte == '\n' || !g_ascii_iscntrl(*byte));
    g_assert_cmpstr(json_object_get_string_member(json_node_get_object(root), "name"), ==,
                    name->str);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    g_test_add_func("/cli/usage", test_usage);
    g_test_add_func("/cli/info", test_info);
    g_test_add_func("/cli/odd-names", test_odd_names);
    g_test_add_func("/cli/lists", test_lists);
    g_test_add_func("/cli/convert", test_convert);
    g_test_add_func("/cli/trace", test_trace);
    g_test_add_func("/cli/future-composer", test_future_composer);
    g_test_add_func("/cli/funktracker", test_funktracker);
    g_test_add_func("/cli/samples", test_samples);
    g_test_add_func("/cli/failures", test_failures_leave_the_output);
    g_test_add_func("/cli/control-characters", test_control_characters);
    return g_test_run();
}
