#include "tests/support/random-edits.h"

#include "core/audio/output.h"
#include "core/audio/tap.h"
#include "core/edit/document.h"
#include "core/edit/pattern/cells.h"
#include "core/edit/pattern/clip.h"
#include "core/edit/pattern/entry.h"
#include "tests/support/seeds.h"

enum { SEEDS = 12, EDITS = 600, EDITS_PER_SAVE = 25, PLAYED_SEEDS = 3 };

static GRand *dice;
static const RandomEdits *plan;

uint32_t below(size_t end)
{
    return (uint32_t)g_rand_int_range(dice, 0, (int32_t)end);
}

int32_t within(int32_t reach)
{
    return g_rand_int_range(dice, -reach, reach + 1);
}

KilnCursor any_spot(const KilnSong *song, uint32_t subsong)
{
    KilnCursor cursor = { .subsong = subsong, .row = below(kiln_grid_row_count(song, subsong)) };

    cursor.channel = below(kiln_song_channel_count(song));
    cursor.column = below(g_bit_storage(kiln_grid_columns(song, subsong, cursor.channel)));
    return cursor;
}

const KilnSong *type_something(const KilnSong *song, KilnCursor cursor)
{
    if (cursor.column == KILN_COLUMN_NOTE)
        return kiln_edit_note(song, &cursor, (uint8_t)below(KILN_NOTE_RAW), (int32_t)below(6), 1,
                              NULL);
    cursor.digit = below(2);
    return kiln_edit_digit(song, &cursor, (uint8_t)below(16), (KilnTyping){ .step = 1 }, NULL);
}

const KilnSong *edit_block(const KilnSong *song, KilnCursor cursor)
{
    KilnSelection block = kiln_selection_between(cursor, any_spot(song, cursor.subsong));
    g_autofree char *clip = kiln_clip_copy(song, block);
    KilnPasted pasted;

    switch (below(11)) {
    case 0:
        return kiln_edit_delete(song, block, NULL);
    case 1:
        return kiln_edit_push_down(song, block, NULL);
    case 2:
        return kiln_edit_pull_up(song, block, NULL);
    case 3:
        return kiln_edit_transpose(song, block, within(12), NULL);
    case 4:
        return kiln_edit_change_values(song, block, within(16), NULL);
    case 5:
        return kiln_edit_move_cells(song, &block, within(1), within(1), NULL);
    case 6:
        return kiln_edit_clear(song, block, NULL);
    default:
        return kiln_edit_paste(song, any_spot(song, cursor.subsong), clip,
                               (KilnPasting){ below(3), KILN_EMPTY }, &pasted, NULL);
    }
}

/* The audio thread plays each song, and a key of it, while the next is being made. */
static void play_along(KilnAudio *audio, const KilnSong *song, uint32_t turn)
{
    KilnAudioStatus status;

    kiln_audio_set_song(audio, song, turn / 100 % kiln_count(song->subsongs));
    kiln_audio_set_instrument(audio, (int32_t)(turn / 50 % 3), 0);
    kiln_audio_poll(audio, &status);
    if (!status.playing)
        kiln_audio_play(audio, 0);
    if (turn % 8 == 0) {
        kiln_audio_strike(audio, (uint8_t)(turn % KILN_NOTES), KILN_FULL_VELOCITY, true);
        kiln_audio_request_snapshot(audio);
    }
}

static void test_random_edits(gconstpointer seed)
{
    kiln_auto(const KilnSong) first = plan->first_song_new();
    kiln_auto(const KilnSong) witness = plan->first_song_new();
    g_autoptr(KilnDocument) document = kiln_document_new(first);
    g_autoptr(GRand) seeded = dice = g_rand_new_with_seed(GPOINTER_TO_UINT(seed));
    g_autoptr(KilnAudio) audio =
        GPOINTER_TO_UINT(seed) <= test_seed_count(PLAYED_SEEDS)
            ? kiln_audio_new_for((KilnOutputChoice){ .buffer = KILN_MIN_BUFFER })
            : NULL;
    uint32_t steps = 0;

    for (uint32_t i = 0; i < EDITS; i++) {
        const KilnSong *song = kiln_document_get_song(document);
        const KilnCursor cursor = any_spot(song, below(kiln_count(song->subsongs)));
        const KilnSong *edited = plan->edits[below(plan->edit_count)](song, cursor);

        if (edited)
            kiln_document_commit(document, edited,
                                 &(KilnStep){ "Edit", .merge_key = below(4) ? NULL : seeded });
        if (below(30) == 0)
            kiln_document_undo(document, NULL);
        if (audio)
            play_along(audio, kiln_document_get_song(document), i);
        if (below(EDITS_PER_SAVE) == 0)
            plan->assert_reloads(kiln_document_get_song(document));
    }
    while (kiln_document_redo(document, NULL))
        continue;

    kiln_auto(const KilnSong) last = KILN_REF(kiln_document_get_song(document));

    for (; kiln_document_undo(document, NULL); steps++)
        continue;
    g_assert_cmpuint(steps, >, EDITS / 2);
    g_assert_true(kiln_value_equal(kiln_document_get_song(document), witness));
    g_assert_false(kiln_document_is_modified(document));
    for (; steps > 0; steps--)
        g_assert_true(kiln_document_redo(document, NULL));
    g_assert_true(kiln_value_equal(kiln_document_get_song(document), last));
}

int test_random_edits_main(int argc, char **argv, const RandomEdits *edits)
{
    plan = edits;
    g_setenv("KILN_AUDIO", "null", true);
    g_test_init(&argc, &argv, NULL);
    for (uint32_t seed = 1; seed <= test_seed_count(SEEDS); seed++) {
        g_autofree char *path = g_strdup_printf("/random-edits/seed-%u", seed);

        g_test_add_data_func(path, GUINT_TO_POINTER(seed), test_random_edits);
    }
    return g_test_run();
}
