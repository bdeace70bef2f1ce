#include "tests/support/measure.h"

#include "core/play/player.h"
#include "tests/support/song.h"

#include <math.h>

TestSound *test_sound_new(uint32_t frames)
{
    return g_array_set_size(g_array_new(false, true, 2 * sizeof(float)), frames);
}

static float *frames_of(const TestSound *sound, size_t frame)
{
    return test_frames(sound) + 2 * frame;
}

TestSound *test_play(const KilnSong *song, uint32_t row, double seconds)
{
    kiln_auto(const KilnScore) score = kiln_score_new(song, NULL);
    g_autoptr(KilnPlayer) player = kiln_player_new(score, 0, TEST_RATE);
    TestSound *sound = test_sound_new((uint32_t)(seconds * TEST_RATE));
    uint32_t done = 0;

    kiln_player_seek(player, row);
    while (done < sound->len && kiln_player_state(player) != KILN_STOPPED) {
        done += kiln_player_render(player, frames_of(sound, done), sound->len - done);
        kiln_player_loop(player);
    }
    return g_array_set_size(sound, done);
}

double test_level(const TestSound *sound, uint32_t side, double from, double to)
{
    const size_t first = (size_t)(from * TEST_RATE), end = (size_t)(to * TEST_RATE);
    double sum = 0;

    g_assert_cmpuint(end, <=, sound->len);
    for (size_t frame = first; frame < end; frame++)
        sum += pow(frames_of(sound, frame)[side], 2);
    return 10 * log10(sum / (double)(end - first) + 1e-20);
}

double test_pitch(const TestSound *sound, double from, double to)
{
    const double threshold = pow(10, test_level(sound, TEST_LEFT, from, to) / 20) / 4;
    size_t first = 0, last = 0, rises = 0;
    bool high = true;

    for (size_t frame = (size_t)(from * TEST_RATE); frame < (size_t)(to * TEST_RATE); frame++) {
        const double level = frames_of(sound, frame)[TEST_LEFT];

        if (!high && level > threshold) {
            first = rises++ ? first : frame;
            last = frame;
        }
        high = level > (high ? -threshold : threshold);
    }
    return rises > 1 ? (double)(rises - 1) * TEST_RATE / (double)(last - first) : 0;
}

TestChip *test_chip_new(uint16_t id, const char *flags)
{
    kiln_auto(KilnSong) song = test_song_new(id);
    TestChip *chip = g_new(TestChip, 1);

    kiln_text_set(&((KilnChip *)kiln_list_own_item(&song->chips, 0))->flags, flags);
    kiln_stage_init(chip, kiln_score_new(song, NULL), TEST_RATE);
    return chip;
}

void test_chip_free(TestChip *chip)
{
    kiln_stage_clear(chip);
    kiln_value_unref(chip->score);
    g_free(chip);
}

void test_chip_write(TestChip *chip, const char *writes)
{
    for (char *at = (char *)writes; *at;) {
        const uint64_t address = g_ascii_strtoull(at, &at, 16);

        g_assert_cmpint(*at, ==, '=');
        kiln_device_write(chip->devices[0], (uint32_t)address,
                          (int32_t)g_ascii_strtoll(at + 1, &at, 16));
    }
}

TestSound *test_chip_run(TestChip *chip, double seconds)
{
    TestSound *sound = test_sound_new((uint32_t)(seconds * TEST_RATE));

    for (uint32_t done = 0; done < sound->len; done += KILN_BLOCK_FRAMES) {
        const uint32_t count = MIN(sound->len - done, (uint32_t)KILN_BLOCK_FRAMES);

        kiln_stage_run(chip, count);
        kiln_mixer_read(&chip->mixer, frames_of(sound, done), count);
    }
    return sound;
}

double test_chip_pitch(TestChip *chip, const char *writes)
{
    test_chip_write(chip, writes);

    g_autoptr(TestSound) sound = test_chip_run(chip, 0.6);

    return test_pitch(sound, 0.1, 0.6);
}

double test_chip_level(TestChip *chip, const char *writes)
{
    test_chip_write(chip, writes);

    g_autoptr(TestSound) sound = test_chip_run(chip, 0.4);

    return test_level(sound, TEST_LEFT, 0.2, 0.4);
}
