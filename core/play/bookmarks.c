#include "core/play/bookmarks.h"

#include "core/play/backstage.h"
#include "core/play/rules.h"

enum { MOST = 6, SPREAD_PARTS = 4 };

typedef struct {
    KilnPlayer *player;
    uint32_t row; /* it has played none from this one on */
} Bookmark;

struct KilnBookmarks {
    GArray *all; /* of Bookmark, the oldest first */
};

static void clear_bookmark(void *bookmark)
{
    kiln_player_free(((Bookmark *)bookmark)->player);
}

KilnBookmarks *kiln_bookmarks_new(void)
{
    KilnBookmarks *bookmarks = g_new(KilnBookmarks, 1);

    bookmarks->all = g_array_new(false, false, sizeof(Bookmark));
    g_array_set_clear_func(bookmarks->all, clear_bookmark);
    return bookmarks;
}

void kiln_bookmarks_free(KilnBookmarks *bookmarks)
{
    g_array_unref(bookmarks->all);
    g_free(bookmarks);
}

static const KilnSequencerRules *rules_of(KilnPerformance what)
{
    return kiln_rules(what.score->song->dialect).sequencer;
}

/* A sequencer looks ahead to the row that is next, so that one counts as played. */
static bool is_good(const Bookmark *bookmark, KilnPerformance what)
{
    const KilnStage *stage = kiln_player_stage(bookmark->player);

    return stage->mixer.rate == what.rate &&
           kiln_player_subsong(bookmark->player) == what.subsong &&
           stage->score->blank == what.score->blank &&
           stage->score->song->dialect == what.score->song->dialect &&
           rules_of(what)->begin_alike(stage->score->song, what.score->song, what.subsong,
                                       MAX(bookmark->row, kiln_player_next_row(bookmark->player)));
}

/* A copy of the last good one that has not passed `row`, or else the top of the song. */
static Bookmark open_before(KilnBookmarks *bookmarks, KilnPerformance what, uint32_t row)
{
    Bookmark best = { 0 };

    for (guint i = bookmarks->all->len; i-- > 0;) {
        const Bookmark bookmark = g_array_index(bookmarks->all, Bookmark, i);

        if (!is_good(&bookmark, what))
            g_array_remove_index(bookmarks->all, i);
        else if (bookmark.row <= row && bookmark.row > best.row)
            best = bookmark;
    }
    if (!best.player) {
        best.player = kiln_player_new(what.score, what.subsong, what.rate);
        kiln_player_log_registers(best.player);
        kiln_player_rewind(best.player);
        return best;
    }
    best.player = kiln_player_copy(best.player);
    if (kiln_player_score(best.player) != what.score)
        kiln_value_unref(kiln_player_switch(best.player, KILN_REF(what.score)));
    return best;
}

static void keep(KilnBookmarks *bookmarks, const KilnPlayer *player, uint32_t row)
{
    if (bookmarks->all->len == MOST)
        g_array_remove_index(bookmarks->all, 0);
    g_array_append_vals(bookmarks->all, &(Bookmark){ kiln_player_copy(player), row }, 1);
}

static uint32_t start_of(KilnPerformance what, uint32_t order)
{
    return kiln_grid_order_start(what.score->song, what.subsong, 0, order);
}

/* The bookmark goes an order before the row's, so that it outlasts edits there. */
KilnPlayer *kiln_bookmarks_start(KilnBookmarks *bookmarks, KilnPerformance what, uint32_t row)
{
    const KilnSong *song = what.score->song;

    row = MIN(row, kiln_grid_row_count(song, what.subsong) - 1);

    const Bookmark opened = open_before(bookmarks, what, row);
    const uint32_t order = kiln_grid_place(song, what.subsong, 0, row).order;
    const uint32_t wanted = rules_of(what)->move && order > 0 ? start_of(what, order - 1) : 0;

    if (wanted > opened.row) {
        kiln_player_skip_before(opened.player, wanted);
        keep(bookmarks, opened.player, wanted);
    }
    kiln_player_seek_on(opened.player, row);
    return opened.player;
}

void kiln_bookmarks_spread(KilnBookmarks *bookmarks, KilnPerformance what, const atomic_bool *stop)
{
    if (!rules_of(what)->move || what.subsong >= kiln_count(what.score->song->subsongs))
        return;

    const uint32_t orders = kiln_grid_order_count(what.score->song, what.subsong, 0);
    const uint32_t apart = orders / SPREAD_PARTS + 1;
    g_autoptr(KilnPlayer) player = open_before(bookmarks, what, 0).player;

    for (uint32_t order = 1; order <= (orders - 1) / apart * apart && !*stop; order++) {
        kiln_player_skip_before(player, start_of(what, order));
        if (order % apart == 0)
            keep(bookmarks, player, start_of(what, order));
    }
}
