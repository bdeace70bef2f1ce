#include "core/play/rules.h"

#include <math.h>
#include <string.h>

enum { KEYS = 8 };

/* Seconds after its release at which a note that still sounds is keyed off, and then dropped. */
static const double RELEASE_LIMIT = 4, TAIL_LIMIT = 10;
/* A released note is over once it has stayed under this level for this long. */
static const float QUIET_LEVEL = 1e-4F;
static const double QUIET_SECONDS = 0.5;

typedef struct {
    KilnStage stage;
    void *self; /* for the rules */
    bool sounding, held;
    uint8_t note;
    float gain;
    uint32_t ticks;
    uint64_t frames;  /* since it was pressed */
    uint64_t pressed; /* its `age` then */
    uint64_t age;     /* when it was last pressed or released, as a count of such events */
    double frames_to_tick;
    uint32_t released_frames, quiet_frames;
} Key;

struct KilnPreview {
    KilnPreviewPlan plan;
    const KilnKeyRules *rules;
    uint64_t events;
    float bend;
    Key keys[KEYS];
};

bool kiln_preview_plan(KilnPreviewPlan *plan, const KilnScore *score, uint32_t subsong,
                       int32_t instrument, int32_t hint, const KilnScore *earlier)
{
    const KilnSong *song = score->song;

    *plan = (KilnPreviewPlan){ .instrument = instrument };
    if ((uint32_t)instrument >= kiln_count(song->instruments))
        return false;

    kiln_auto(const KilnSong) small =
        kiln_rules(song->dialect).keys->plan(plan, song, subsong, hint);

    if (small)
        plan->score = kiln_score_new(
            small,
            earlier && kiln_value_equal(earlier->song->samples, small->samples) ? earlier : score);
    return small;
}

bool kiln_preview_can_switch(const KilnPreviewPlan *from, const KilnPreviewPlan *to)
{
    return from->score && to->score && from->channel == to->channel &&
           kiln_player_can_switch(from->score->song, to->score->song);
}

KilnPreview *kiln_preview_new(const KilnPreviewPlan *plan, uint32_t rate)
{
    KilnPreview *preview = g_new0(KilnPreview, 1);

    preview->plan = *plan;
    preview->rules = kiln_rules(plan->score->song->dialect).keys;
    kiln_value_ref(plan->score);
    for (Key *key = preview->keys; key < preview->keys + KEYS; key++) {
        kiln_stage_init(&key->stage, plan->score, rate);
        key->self = g_malloc(MAX(preview->rules->size, 1U));
    }
    return preview;
}

void kiln_preview_free(KilnPreview *preview)
{
    if (!preview)
        return;
    for (Key *key = preview->keys; key < preview->keys + KEYS; key++) {
        kiln_stage_clear(&key->stage);
        g_free(key->self);
    }
    kiln_value_unref(preview->plan.score);
    g_free(preview);
}

void kiln_preview_switch(KilnPreview *preview, KilnPreviewPlan *plan)
{
    const KilnPreviewPlan before = preview->plan;

    preview->plan = *plan;
    for (Key *key = preview->keys; key < preview->keys + KEYS; key++)
        kiln_stage_set_score(&key->stage, plan->score);
    *plan = before;
}

/* An idle key is taken first, then the one longest released, then the one longest held. */
static bool is_freer(const Key *a, const Key *b)
{
    const int32_t use = (a->sounding + a->held) - (b->sounding + b->held);

    return use < 0 || (use == 0 && a->age < b->age);
}

void kiln_preview_strike(KilnPreview *preview, uint8_t note, uint8_t velocity, bool alone)
{
    Key *key = preview->keys;

    kiln_preview_key_up(preview, note);
    if (alone)
        kiln_preview_silence(preview);
    for (Key *other = key + 1; !alone && other < preview->keys + KEYS; other++)
        key = is_freer(other, key) ? other : key;
    kiln_stage_reset(&key->stage);
    memset(key->self, 0, preview->rules->size);
    preview->rules->press(key->self, &key->stage, &preview->plan, note);
    key->frames = key->ticks = 0;
    key->gain = (float)velocity / KILN_FULL_VELOCITY;
    key->sounding = key->held = true;
    key->note = note;
    key->age = key->pressed = ++preview->events;
    key->frames_to_tick = key->released_frames = key->quiet_frames = 0;
}

void kiln_preview_key_down(KilnPreview *preview, uint8_t note)
{
    kiln_preview_strike(preview, note, KILN_FULL_VELOCITY, false);
}

void kiln_preview_key_up(KilnPreview *preview, uint8_t note)
{
    for (Key *key = preview->keys; key < preview->keys + KEYS; key++) {
        if (key->held && key->note == note) {
            key->held = false;
            key->age = ++preview->events;
        }
    }
}

void kiln_preview_silence(KilnPreview *preview)
{
    for (Key *key = preview->keys; key < preview->keys + KEYS; key++)
        key->sounding = key->held = false;
}

void kiln_preview_bend(KilnPreview *preview, float semitones)
{
    preview->bend = semitones;
}

void kiln_preview_status(const KilnPreview *preview, KilnPreviewStatus *status)
{
    const Key *newest = NULL;

    for (const Key *key = preview->keys; key < preview->keys + KEYS; key++)
        if (key->sounding && (!newest || key->held > newest->held ||
                              (key->held == newest->held && key->pressed > newest->pressed)))
            newest = key;
    *status = (KilnPreviewStatus){ 0 };
    if (!newest)
        return;
    *status = (KilnPreviewStatus){ true, newest->held, newest->note, newest->ticks,
                                   (double)newest->frames / newest->stage.mixer.rate };
    if (preview->rules->macros)
        memcpy(status->macros, preview->rules->macros(newest->self), sizeof status->macros);
}

static void tick(const KilnPreview *preview, Key *key)
{
    KilnKeyState state = key->released_frames < RELEASE_LIMIT * key->stage.mixer.rate
                             ? KILN_KEY_RELEASED
                             : KILN_KEY_OVERDUE;

    /* The shortest tap still gets the tick on which it starts. */
    if (key->held || key->ticks == 0)
        state = KILN_KEY_HELD;
    key->ticks++;
    if (preview->rules->bend)
        preview->rules->bend(key->self, &key->stage, &preview->plan, preview->bend);
    key->frames_to_tick += preview->rules->tick(key->self, &key->stage, &preview->plan, state);
}

static void mix_key(const KilnPreview *preview, Key *key, float *frames, uint32_t count)
{
    float block[2 * KILN_BLOCK_FRAMES], peak = 0;

    for (uint32_t left = count; left > 0;) {
        if (key->frames_to_tick < 1)
            tick(preview, key);

        const uint32_t length = MIN(MIN(left, (uint32_t)key->frames_to_tick),
                                    kiln_mixer_longest_block(&key->stage.mixer));

        kiln_stage_run(&key->stage, length);
        if (preview->rules->run)
            preview->rules->run(key->self, &key->stage, length);
        kiln_mixer_read(&key->stage.mixer, block, length);
        for (uint32_t i = 0; i < 2 * length; i++) {
            *frames++ += block[i] * key->gain;
            peak = MAX(peak, fabsf(block[i]));
        }
        key->frames_to_tick -= length;
        left -= length;
    }
    key->frames += count;
    if (key->held)
        return;
    key->released_frames += count;
    key->quiet_frames = peak < QUIET_LEVEL ? key->quiet_frames + count : 0;
    key->sounding = key->quiet_frames < QUIET_SECONDS * key->stage.mixer.rate &&
                    key->released_frames < TAIL_LIMIT * key->stage.mixer.rate;
}

void kiln_preview_mix(KilnPreview *preview, float *frames, uint32_t count)
{
    for (Key *key = preview->keys; key < preview->keys + KEYS; key++)
        if (key->sounding)
            mix_key(preview, key, frames, count);
}
