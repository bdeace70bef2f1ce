#include "core/play/log/write-log.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/play/backstage.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_WRITES = 1 << 27, LONGEST = INT32_MAX, TICKS_PER_REPORT = 64 };

/* What is compared between passes. Samples are fed a little differently in each, so only count. */
typedef struct {
    uint32_t frame, first_write, length;
    uint64_t hash;
    uint32_t fed;
} Tick;

typedef struct {
    KilnWriteLog *log;
    const KilnLogOptions *options;
    GArray *ticks;
    Tick tick;
    uint64_t end;
    double expected; /* frames, for showing progress */
} Recorder;

static void hear(void *data, const KilnDevice *device, KilnHeardWrite heard)
{
    Recorder *recorder = data;
    const KilnLoggedWrite write = { (uint32_t)heard.frame, heard.address, (uint8_t)device->chip,
                                    heard.value };

    g_array_append_val(recorder->log->writes, write);
    if (heard.fed)
        recorder->tick.fed++;
    else
        recorder->tick.hash =
            recorder->tick.hash * UINT64_C(0x100000001B3) +
            ((uint32_t)write.chip << 24 | (uint32_t)write.address << 8 | write.value) + 1;
}

static int by_frame(const void *a, const void *b, void *data G_GNUC_UNUSED)
{
    const KilnLoggedWrite *first = a, *second = b;

    return (first->frame > second->frame) - (first->frame < second->frame);
}

/* Each chip has run through the tick by itself, so their writes are merged here. */
static void end_tick(Recorder *recorder, uint32_t length)
{
    KilnWriteLog *log = recorder->log;
    KilnLoggedWrite *writes = (KilnLoggedWrite *)(void *)log->writes->data;
    const uint32_t first = recorder->tick.first_write, count = log->writes->len - first;

    for (uint32_t i = first; i < first + count; i++)
        writes[i].frame = MIN(writes[i].frame, log->frames + length);
    if (count > 1)
        g_qsort_with_data(writes + first, (int)count, sizeof *writes, by_frame, NULL);
    recorder->tick.length = length;
    g_array_append_val(recorder->ticks, recorder->tick);
    log->frames += length;
    recorder->tick = (Tick){ log->frames, log->writes->len };
}

static bool record_pass(Recorder *recorder, GError **error)
{
    const KilnLogOptions *options = recorder->options;
    KilnWriteLog *log = recorder->log;
    uint32_t length = 0;

    while (log->frames < recorder->end && kiln_player_run_tick(log->player, &length)) {
        end_tick(recorder, length);
        if (log->writes->len > MOST_WRITES || log->frames > LONGEST) {
            g_set_error_literal(error, KILN_ERROR, KILN_ERROR_LIMIT,
                                _("The song is too long for a register log"));
            return false;
        }
        if (options->progress && recorder->ticks->len % TICKS_PER_REPORT == 0 &&
            !options->progress(fmin(log->frames / recorder->expected, 1), options->data, error))
            return false;
    }
    return true;
}

static bool are_alike(const Tick *a, const Tick *b)
{
    return a->hash == b->hash && (a->fed > 0) == (b->fed > 0) &&
           labs((long)a->length - (long)b->length) <= 1;
}

/* Drops as much of the second pass as the end of the first can stand for. */
static void fold(Recorder *recorder, uint32_t first_pass)
{
    const Tick *ticks = (const Tick *)(void *)recorder->ticks->data;
    KilnWriteLog *log = recorder->log;
    uint32_t start = first_pass, end = recorder->ticks->len;

    while (start > 0 && end > first_pass && are_alike(&ticks[start - 1], &ticks[end - 1])) {
        start--;
        end--;
    }
    log->loops = true;
    log->loop_frame = ticks[start].frame;
    log->loop_write = ticks[start].first_write;
    if (end < recorder->ticks->len) {
        log->frames = ticks[end].frame;
        g_array_set_size(log->writes, ticks[end].first_write);
    }
}

static bool record(Recorder *recorder, GError **error)
{
    KilnWriteLog *log = recorder->log;

    if (!record_pass(recorder, error))
        return false;
    if (kiln_player_state(log->player) != KILN_AT_LOOP)
        return true;

    const uint32_t first_pass = recorder->ticks->len;

    recorder->end = UINT64_MAX;
    kiln_player_loop(log->player);
    if (!record_pass(recorder, error))
        return false;
    if (kiln_player_state(log->player) == KILN_AT_LOOP && recorder->ticks->len > first_pass)
        fold(recorder, first_pass);
    return true;
}

static void listen(KilnPlayer *player, const KilnListener *listener)
{
    const KilnStage *stage = kiln_player_stage(player);

    for (uint32_t chip = 0; chip < stage->chip_count; chip++)
        if (stage->devices[chip])
            stage->devices[chip]->listener = listener;
}

KilnWriteLog *kiln_write_log_new(const KilnSong *song, const KilnLogOptions *options,
                                 GError **error)
{
    kiln_auto(const KilnScore) score = kiln_score_new(song, NULL);
    g_autoptr(KilnWriteLog) log = g_new0(KilnWriteLog, 1);
    g_autoptr(GArray) ticks = g_array_new(false, false, sizeof(Tick));
    Recorder recorder = { log, options, ticks, .end = UINT64_MAX };
    const KilnListener listener = { hear, &recorder };

    log->writes = g_array_new(false, false, sizeof(KilnLoggedWrite));
    log->player = kiln_player_new(score, options->subsong, options->rate);
    if (options->progress)
        recorder.expected = 2 * kiln_player_measure(log->player) * options->rate + 1;
    if (options->limit > 0)
        recorder.end = (uint64_t)fmin(ceil(options->limit * options->rate), 0x1p62);
    listen(log->player, &listener);

    const bool recorded = record(&recorder, error);

    listen(log->player, NULL);
    return recorded ? g_steal_pointer(&log) : NULL;
}

void kiln_write_log_free(KilnWriteLog *log)
{
    kiln_player_free(log->player);
    g_array_unref(log->writes);
    g_free(log);
}
