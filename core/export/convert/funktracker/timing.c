#include "core/export/convert/funktracker/timing.h"

#include "core/base/i18n.h"
#include "core/catalog/funktracker.h"
#include "core/format/losses.h"
#include "core/play/furnace/sequencer.h"

#include <math.h>

enum { MOST_ROWS = KILN_FNK_ORDERS * KILN_FNK_ROWS, MOST_TICKS = 1 << 22 };
enum { SLOWEST_RATE = 2 * (KILN_FNK_MIN_BPM / 5), FASTEST_RATE = 2 * (KILN_FNK_MAX_BPM / 5) };

static const double UNNOTICED = 0.001;

static KilnTimedRow *row_at(const KilnFnkTiming *timing, guint index)
{
    return &g_array_index(timing->rows, KilnTimedRow, index);
}

/* The sequencer keeps the time without any chips. */
static void walk(KilnFnkTiming *timing, const KilnSong *song)
{
    KilnDevice *const no_devices[KILN_MAX_CHIPS] = { NULL };
    g_autofree KilnSequencer *sequencer = g_new(KilnSequencer, 1);

    kiln_sequencer_init(sequencer, song, 0, no_devices);
    kiln_sequencer_reset(sequencer);
    for (uint32_t ticks = 0;; ticks++) {
        const bool due = kiln_sequencer_row_is_due(sequencer);

        if (due && (sequencer->stops || sequencer->flow.loops))
            break;
        timing->cut_short = ticks == MOST_TICKS || (due && timing->rows->len == MOST_ROWS);
        if (timing->cut_short)
            return;
        if (due)
            g_array_append_vals(timing->rows, &(KilnTimedRow){ .at = sequencer->flow.next }, 1);
        kiln_sequencer_tick(sequencer);
        if (timing->rows->len > 0) {
            row_at(timing, timing->rows->len - 1)->source_ticks++;
            row_at(timing, timing->rows->len - 1)->seconds += 1 / fmax(sequencer->tick_rate, 1);
        }
    }
    for (guint i = 0; !sequencer->stops && i < timing->rows->len; i++)
        if (!KILN_PART_DIFFERS(&(KilnTimedRow){ .at = sequencer->flow.next }, row_at(timing, i),
                               at))
            timing->loop_row = (int32_t)i;
}

static double ticks_in(const KilnTimedRow *row, uint32_t rate)
{
    return CLAMP(round(row->seconds * rate), 1, KILN_FNK_LONGEST_ROW * KILN_FNK_ROWS);
}

static double error_of(const KilnTimedRow *row, uint32_t rate)
{
    return fabs(ticks_in(row, rate) / rate / row->seconds - 1);
}

/* Of rates that are equally exact, one that splits no row wins, and then the song's own. */
static uint32_t best_rate(const KilnFnkTiming *timing, double own_rate)
{
    uint32_t best = SLOWEST_RATE;
    double least = INFINITY;

    for (uint32_t rate = SLOWEST_RATE; rate <= FASTEST_RATE; rate += 2) {
        double cost = 0;

        for (guint i = 0; i < timing->rows->len; i++)
            cost += fmax(error_of(row_at(timing, i), rate), UNNOTICED) +
                    UNNOTICED * (ticks_in(row_at(timing, i), rate) > KILN_FNK_LONGEST_ROW) +
                    UNNOTICED * fabs(log(rate / own_rate));
        if (cost < least) {
            least = cost;
            best = rate;
        }
    }
    return best;
}

KilnFnkTiming kiln_fnk_time_song(const KilnSong *song, GPtrArray *losses)
{
    KilnFnkTiming timing = { .rows = g_array_new(false, false, sizeof(KilnTimedRow)),
                             .loop_row = KILN_EMPTY };
    const KilnTimedRow *worst = NULL;

    walk(&timing, song);

    const uint32_t rate = best_rate(&timing, song->subsongs[0]->tick_rate);

    timing.bpm = (uint8_t)MAX(rate * 5 / 2, (uint32_t)KILN_FNK_MIN_BPM);
    for (guint i = 0; i < timing.rows->len; i++) {
        KilnTimedRow *row = row_at(&timing, i);

        row->ticks = (uint32_t)ticks_in(row, rate);
        if (error_of(row, rate) > (worst ? error_of(worst, rate) : UNNOTICED))
            worst = row;
    }
    if (worst)
        kiln_losses_add(losses,
                        _("The exact tempo: at %u BPM rows are up to %.1f %% too long or too short "
                          "(order %02X, row %u)"),
                        timing.bpm, 100 * error_of(worst, rate), worst->at.order, worst->at.row);
    return timing;
}
