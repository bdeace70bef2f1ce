#include "core/play/preview.h"

#include "core/chip/driver.h"

#include <math.h>

enum { KEYS = 8 };

/* Seconds after its release at which a note that still sounds is keyed off, and then dropped. */
static const double RELEASE_LIMIT = 4, TAIL_LIMIT = 10;
/* A released note is over once it has stayed under this level for this long. */
static const float QUIET_LEVEL = 1e-4F;
static const double QUIET_SECONDS = 0.5;

typedef struct {
    KilnMixer mixer;
    KilnDevice *device;
    bool sounding, held;
    uint8_t note;
    uint64_t age; /* when it was last pressed or released, as a count of such events */
    double frames_to_tick;
    uint32_t released_frames, quiet_frames;
} Key;

struct KilnPreview {
    KilnPreviewPlan plan;
    uint64_t events;
    Key keys[KEYS];
};

KilnPreview *kiln_preview_new(const KilnPreviewPlan *plan, uint32_t rate)
{
    KilnPreview *preview = g_new0(KilnPreview, 1);

    preview->plan = *plan;
    kiln_value_ref(plan->score);
    for (Key *key = preview->keys; key < preview->keys + KEYS; key++) {
        kiln_mixer_init(&key->mixer, rate);
        key->device = kiln_device_new(plan->score, 0, &key->mixer);
    }
    return preview;
}

void kiln_preview_free(KilnPreview *preview)
{
    if (!preview)
        return;
    for (Key *key = preview->keys; key < preview->keys + KEYS; key++)
        kiln_device_free(key->device);
    kiln_value_unref(preview->plan.score);
    g_free(preview);
}

void kiln_preview_switch(KilnPreview *preview, KilnPreviewPlan *plan)
{
    const KilnPreviewPlan before = preview->plan;

    preview->plan = *plan;
    for (Key *key = preview->keys; key < preview->keys + KEYS; key++)
        kiln_device_set_score(key->device, plan->score);
    *plan = before;
}

static KilnVoice *voice_of(const KilnPreview *preview, const Key *key)
{
    return kiln_device_voice(key->device, preview->plan.channel);
}

/* An idle key is the first to be taken, then the one longest released, then the one longest held.
 */
static bool is_freer(const Key *a, const Key *b)
{
    const int32_t use = (a->sounding + a->held) - (b->sounding + b->held);

    return use < 0 || (use == 0 && a->age < b->age);
}

void kiln_preview_key_down(KilnPreview *preview, uint8_t note)
{
    Key *key = preview->keys;

    kiln_preview_key_up(preview, note);
    for (Key *other = key + 1; other < preview->keys + KEYS; other++)
        key = is_freer(other, key) ? other : key;
    kiln_device_reset(key->device);
    kiln_voice_select(voice_of(preview, key), preview->plan.instrument);
    kiln_voice_start(voice_of(preview, key), note - KILN_NOTE_C0);
    key->sounding = key->held = true;
    key->note = note;
    key->age = ++preview->events;
    key->frames_to_tick = key->released_frames = key->quiet_frames = 0;
}

static bool has_release(const KilnInstrument *instrument)
{
    for (size_t slot = 0; slot < KILN_MACRO_SLOTS; slot++) {
        const KilnMacro *macro = instrument->macros[slot];

        if (macro && (macro->kind == KILN_MACRO_ADSR ||
                      (macro->kind == KILN_MACRO_SEQUENCE && macro->release < macro->length)))
            return true;
    }
    for (size_t i = 0;
         instrument->type == KILN_TYPE_GAME_BOY && i < instrument->game_boy.step_count; i++)
        if (instrument->game_boy.steps[i].command == KILN_GB_WAIT_FOR_RELEASE ||
            instrument->game_boy.steps[i].command == KILN_GB_LOOP_UNTIL_RELEASE)
            return true;
    return false;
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

static void tick(const KilnPreview *preview, Key *key)
{
    KilnVoice *voice = voice_of(preview, key);
    /* The shortest tap still gets the tick on which it starts. */
    const bool lets_go = !key->held && voice->active && !(voice->events & KILN_KEYED_ON);

    if (lets_go && has_release(kiln_voice_instrument(voice)) &&
        key->released_frames < RELEASE_LIMIT * key->mixer.rate)
        kiln_voice_release(voice);
    else if (lets_go)
        kiln_voice_stop(voice);
    key->device->tick_rate = CLAMP(preview->plan.tick_rate, 1, 1000);
    kiln_device_tick(key->device);
    key->frames_to_tick += key->mixer.rate / key->device->tick_rate;
}

static void mix_key(const KilnPreview *preview, Key *key, float *frames, uint32_t count)
{
    float block[2 * KILN_BLOCK_FRAMES], peak = 0;

    for (uint32_t left = count; left > 0;) {
        if (key->frames_to_tick < 1)
            tick(preview, key);

        const uint32_t length =
            MIN(MIN(left, (uint32_t)key->frames_to_tick), kiln_mixer_longest_block(&key->mixer));

        kiln_device_run(key->device, length);
        kiln_mixer_read(&key->mixer, block, length);
        for (uint32_t i = 0; i < 2 * length; i++) {
            *frames++ += block[i];
            peak = MAX(peak, fabsf(block[i]));
        }
        key->frames_to_tick -= length;
        left -= length;
    }
    if (key->held)
        return;
    key->released_frames += count;
    key->quiet_frames = peak < QUIET_LEVEL ? key->quiet_frames + count : 0;
    key->sounding = key->quiet_frames < QUIET_SECONDS * key->mixer.rate &&
                    key->released_frames < TAIL_LIMIT * key->mixer.rate;
}

void kiln_preview_mix(KilnPreview *preview, float *frames, uint32_t count)
{
    for (Key *key = preview->keys; key < preview->keys + KEYS; key++)
        if (key->sounding)
            mix_key(preview, key, frames, count);
}
