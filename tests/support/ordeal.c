#include "tests/support/ordeal.h"

#include "core/export/export.h"
#include "core/format/format.h"
#include "core/play/bookmarks.h"
#include "core/play/inspect/sample-fit.h"
#include "core/play/preview.h"
#include "core/play/snapshot.h"

#include <math.h>

enum { PIECE = 256, FARTHEST_ROW = 96 };

static uint32_t below(GRand *dice, size_t limit)
{
    return (uint32_t)g_rand_int_range(dice, 0, (int32_t)limit);
}

static uint32_t any_rate(GRand *dice)
{
    static const uint32_t rates[] = { 8000, 8000, 11025, 22050, 44100, 48000, 96000 };

    return rates[below(dice, G_N_ELEMENTS(rates))];
}

static bool is_heard(const float *frames, uint32_t count)
{
    bool heard = false;

    for (uint32_t i = 0; i < 2 * count; i++) {
        g_assert_true(isfinite(frames[i]));
        heard |= fabsf(frames[i]) > 1e-4F;
    }
    return heard;
}

static bool go_on(KilnPlayer *player, double frames)
{
    float piece[2 * PIECE];
    uint8_t notes[KILN_MAX_CHANNELS];
    bool heard = false;

    for (uint32_t done = 0; done < frames; done += PIECE) {
        heard |= is_heard(piece, kiln_player_render(player, piece, PIECE));
        kiln_player_loop(player);
        kiln_player_notes(player, notes);
        g_assert_true(isfinite(kiln_player_position(player).row_fraction));
    }
    return heard;
}

static void look_at_channel(KilnSnapshot *snapshot, uint32_t channel)
{
    float piece[2 * PIECE];

    kiln_snapshot_run_channel(snapshot, channel, piece, PIECE / 4);
    is_heard(piece, PIECE / 4);
}

bool test_ordeal_play(const KilnSong *song, const KilnSong *edited, double seconds, GRand *dice)
{
    const uint32_t rate = any_rate(dice), channel = below(dice, kiln_song_channel_count(song));
    kiln_auto(const KilnScore) score = kiln_score_new(song, NULL);
    const KilnPerformance what = { score, below(dice, kiln_count(song->subsongs)), rate };
    KilnBookmarks *bookmarks = kiln_bookmarks_new();
    const uint32_t row = below(dice, FARTHEST_ROW);

    g_array_unref(kiln_sample_misfits(song));
    /* The second start is from a copy, which must outlive all that it was copied from. */
    kiln_player_free(kiln_bookmarks_start(bookmarks, what, row));

    KilnPlayer *player = kiln_bookmarks_start(bookmarks, what, row);
    g_autoptr(KilnSnapshot) snapshot = kiln_snapshot_new(score, rate);

    kiln_bookmarks_free(bookmarks);

    bool heard = go_on(player, seconds * rate * 2 / 3);

    kiln_snapshot_take(snapshot, player);
    g_assert_true(isfinite(kiln_player_touch(player, channel).volume));
    kiln_player_set_muted(player, channel, true);
    if (edited && kiln_player_can_switch(song, edited))
        kiln_value_unref(kiln_player_switch(player, kiln_score_new(edited, score)));
    heard |= go_on(player, seconds * rate / 3);
    kiln_player_free(player);
    look_at_channel(snapshot, channel);
    return heard;
}

void test_ordeal_preview(const KilnSong *song, GRand *dice)
{
    enum { KEYS = 3 };
    kiln_auto(const KilnScore) score = kiln_score_new(song, NULL);
    KilnPreviewPlan plan;

    if (!song->instruments ||
        !kiln_preview_plan(&plan, score, 0, (int32_t)below(dice, kiln_count(song->instruments)),
                           (int32_t)below(dice, kiln_song_channel_count(song)), NULL))
        return;

    g_autoptr(KilnPreview) preview = kiln_preview_new(&plan, 8000);
    KilnPreviewStatus status;

    kiln_value_unref(plan.score);
    for (uint32_t i = 0; i < KEYS; i++) {
        const uint8_t note = (uint8_t)below(dice, KILN_NOTES);
        float piece[2 * PIECE] = { 0 };

        kiln_preview_strike(preview, note, (uint8_t)(1 + below(dice, KILN_FULL_VELOCITY)), i > 1);
        kiln_preview_mix(preview, piece, PIECE / 4);
        kiln_preview_bend(preview, (float)g_rand_double_range(dice, -12, 12));
        kiln_preview_key_up(preview, note);
        kiln_preview_mix(preview, piece, PIECE / 4);
        kiln_preview_status(preview, &status);
        is_heard(piece, PIECE);
    }
}

void test_ordeal_save(const KilnSong *song)
{
    g_autoptr(GPtrArray) losses = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) saved = kiln_format_for_song(song)->write(song, losses, &error);
    g_auto(KilnLoaded) again = { 0 };

    g_assert_true(!saved != !error);
    if (!saved)
        return;
    kiln_format_read(g_bytes_get_data(saved, NULL), g_bytes_get_size(saved), &again, &error);
    g_assert_no_error(error);
}

void test_ordeal_export(const KilnSong *song, double seconds)
{
    static const char *const names[] = { ".vgm", ".zsm", ".mid" };

    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        const KilnExport export = { song, kiln_export_format_for_path(names[i]),
                                    .options = { .limit = seconds, .solo = -1 } };
        g_autoptr(GError) error = NULL;
        g_autoptr(GBytes) file = kiln_export_check(&export, &error)
                                     ? export.format->make(song, &export.options, &error)
                                     : NULL;

        g_assert_true(!file != !error);
    }
}
