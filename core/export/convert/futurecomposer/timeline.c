#include "core/export/convert/futurecomposer/timeline.h"

#include "core/base/i18n.h"
#include "core/format/losses.h"
#include "core/play/furnace/sequencer.h"

#include <math.h>

/* A pass is followed no further than 256 positions of 64 rows can reach. */
enum { SLOWEST_TEMPO = 32, MOST_BEATS = KILN_FC_LIST_SIZE * 64 + 1, MOST_ROWS_OF_BEAT = 32 };

static const double FRAME_RATE = (double)KILN_FC_CLOCK / KILN_FC_FRAME_CYCLES;

/* The sequencer needs no chips to keep the time. */
static void walk(KilnFcPass *pass, const KilnSong *song, uint32_t subsong, GPtrArray *losses)
{
    g_autofree KilnSequencer *sequencer = g_new(KilnSequencer, 1);
    KilnDevice *const devices[KILN_MAX_CHIPS] = { NULL };

    pass->beats = g_array_new(FALSE, FALSE, sizeof(KilnFcBeat));
    kiln_sequencer_init(sequencer, song, subsong, devices);
    kiln_sequencer_reset(sequencer);
    do {
        /* Each tick starts a row, whose length the sequencer has then worked out. */
        sequencer->counts_left = 1;
        sequencer->credit = sequencer->denominator;
        kiln_sequencer_tick(sequencer);

        const double ticks =
            (double)sequencer->row_counts * sequencer->denominator / sequencer->numerator;
        const KilnFcBeat beat = { sequencer->playing,
                                  .frames = (float)(fmax(ticks, 1) * FRAME_RATE /
                                                    fmax(sequencer->tick_rate, 1)) };

        g_array_append_val(pass->beats, beat);
    } while (!sequencer->stops && !sequencer->flow.loops && pass->beats->len < MOST_BEATS);
    pass->stops = sequencer->stops;

    const KilnPosition next = sequencer->flow.next;

    if (!pass->stops && sequencer->flow.loops && (next.order > 0 || next.row > 0))
        kiln_losses_add(losses, _("Subsong %u loops to its start, not to order %02X, row %02X"),
                        subsong, next.order, next.row);
}

static gint compare_frames(gconstpointer a, gconstpointer b)
{
    const float left = ((const KilnFcBeat *)a)->frames, right = ((const KilnFcBeat *)b)->frames;

    return (left > right) - (left < right);
}

/* The mean of the rows that are about as long as the median, so that a groove averages out. */
static double usual_frames(const KilnFcTimeline *timeline)
{
    g_autoptr(GArray) all = g_array_new(FALSE, FALSE, sizeof(KilnFcBeat));
    double sum = 0, count = 0;

    for (const KilnFcPass *pass = timeline->passes; pass < timeline->passes + timeline->count;
         pass++)
        g_array_append_vals(all, pass->beats->data, pass->beats->len);
    g_array_sort(all, compare_frames);
    for (uint32_t i = 0; i < all->len; i++) {
        const float frames = g_array_index(all, KilnFcBeat, i).frames;
        const float ratio = frames / g_array_index(all, KilnFcBeat, all->len / 2).frames;

        if (ratio > 0.55F && ratio < 1.8F) {
            sum += frames;
            count++;
        }
    }
    return sum / count;
}

static void fit(KilnFcPass *pass, uint32_t subsong, double unit, uint8_t tempo, GPtrArray *losses)
{
    const double noticeable = 0.005;
    double before = 0, after = 0;
    bool even = true;

    for (uint32_t i = 0; i < pass->beats->len; i++) {
        KilnFcBeat *beat = kiln_fc_beat(pass, i);
        const KilnFcBeat *first = kiln_fc_beat(pass, 0);

        beat->rows = (uint32_t)CLAMP(round(beat->frames / unit), 1, MOST_ROWS_OF_BEAT);
        before += beat->frames;
        after += beat->rows * tempo;
        if (even && fabs((double)beat->frames * first->rows / first->frames / beat->rows - 1) >
                        noticeable) {
            even = false;
            kiln_losses_add(losses,
                            _("Subsong %u does not keep its changes of speed, the first at order "
                              "%02X, row %02X"),
                            subsong, beat->at.order, beat->at.row);
        }
    }
    if (fabs(before / after - 1) > noticeable)
        kiln_losses_add(losses,
                        _("Subsong %u plays at %.1f%% of its speed, with %u frames to a row"),
                        subsong, 100 * before / after, tempo);
}

void kiln_fc_timeline_init(KilnFcTimeline *timeline, const KilnSong *song, GPtrArray *losses)
{
    timeline->count = MIN(kiln_count(song->subsongs), KILN_FC_SUBSONGS);
    for (uint32_t i = 0; i < timeline->count; i++)
        walk(&timeline->passes[i], song, i, losses);

    const double frames = usual_frames(timeline), unit = frames / ceil(frames / SLOWEST_TEMPO);

    timeline->tempo = (uint8_t)fmax(round(unit), 1);
    for (uint32_t i = 0; i < timeline->count; i++)
        fit(&timeline->passes[i], i, unit, timeline->tempo, losses);
}

void kiln_fc_timeline_clear(KilnFcTimeline *timeline)
{
    while (timeline->count > 0)
        g_array_unref(timeline->passes[--timeline->count].beats);
}
