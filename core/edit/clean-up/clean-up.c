#include "core/edit/clean-up/chores.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/play/inspect/compare.h"

const KilnChoreRules *kiln_chore_rules(KilnDialectId dialect, KilnChore chore)
{
    static const KilnChoreRules *const tables[KILN_DIALECTS] = {
        [KILN_DIALECT_FURNACE] = kiln_furnace_chores,
        [KILN_DIALECT_FUTURE_COMPOSER] = kiln_fc_chores,
        [KILN_DIALECT_FUNKTRACKER] = kiln_fnk_chores,
    };

    return &tables[dialect][chore];
}

bool kiln_dialect_has_chore(KilnDialectId dialect, KilnChore chore)
{
    return kiln_chore_rules(dialect, chore)->find;
}

static GArray *find(const KilnSong *song, KilnChore chore)
{
    const KilnChoreRules *rules = kiln_chore_rules(song->dialect, chore);
    GArray *spares = g_array_new(false, false, sizeof(KilnSpare));

    if (rules->find)
        rules->find(song, rules->kind, spares);
    return spares;
}

uint32_t kiln_chore_count(const KilnSong *song, KilnChore chore)
{
    g_autoptr(GArray) spares = find(song, chore);

    return spares->len;
}

typedef struct {
    const KilnSong *song;
    const KilnChoreRules *rules;
    bool trusting; /* it drops without rendering */
    KilnCleaned cleaned;
    GCancellable *cancellable;
} Work;

/* Works from the last to the first. Where the sound changes, it tries each half by itself. */
static void drop(Work *work, const GArray *spares)
{
    for (uint32_t end = spares->len, count = end; end > 0;) {
        kiln_auto(const KilnSong) tried = KILN_REF(work->song);

        if (g_cancellable_is_cancelled(work->cancellable))
            return;
        count = MIN(count, end);
        for (uint32_t i = end; i-- > end - count;)
            KILN_TAKE(&tried, work->rules->drop(tried, work->rules->kind,
                                                g_array_index(spares, KilnSpare, i)));
        if (work->trusting || kiln_songs_sound_alike(work->song, tried, work->cancellable)) {
            KILN_TAKE(&work->song, KILN_REF(tried));
            work->cleaned.removed += count;
            end -= count;
            count *= 2;
        } else if (count == 1) {
            work->cleaned.kept++;
            end--;
        } else {
            count /= 2;
        }
    }
}

static void do_chores(Work *work, uint32_t chores)
{
    for (KilnChore chore = 0; chore < KILN_CHORES; chore++) {
        g_autoptr(GArray) spares = chores >> chore & 1 ? find(work->song, chore) : NULL;

        work->rules = kiln_chore_rules(work->song->dialect, chore);
        if (spares)
            drop(work, spares);
    }
}

const KilnSong *kiln_edit_clean_up(const KilnSong *song, uint32_t chores, KilnCleaned *cleaned,
                                   GCancellable *cancellable, GError **error)
{
    g_autofree char *silent = kiln_song_unplayable_chips(song);

    if (silent) {
        g_set_error(error, KILN_ERROR, KILN_ERROR_UNSUPPORTED,
                    _("Kiln cannot play %s, and so cannot check that the sound stays the same"),
                    silent);
        return NULL;
    }

    /* Most often everything can go, which a single rendering shows. */
    Work work = { KILN_REF(song), .trusting = true, .cancellable = cancellable };

    do_chores(&work, chores);
    if (work.cleaned.removed > 0 && !kiln_songs_sound_alike(song, work.song, cancellable)) {
        kiln_value_unref(work.song);
        work = (Work){ KILN_REF(song), .cancellable = cancellable };
        do_chores(&work, chores);
    }
    *cleaned = work.cleaned;
    if (g_cancellable_set_error_if_cancelled(cancellable, error))
        KILN_TAKE(&work.song, NULL);
    return work.song;
}
