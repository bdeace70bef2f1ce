/* A Funktracker sample on the keyboard. It sounds as in a full slot, and fades on release. */
#include "core/play/rules.h"

#include "core/play/funktracker/sequencer.h"

#include <math.h>

enum { TICK_RATE = 250, RELEASE_STEP = 32 };

typedef struct {
    KilnFnkChannel channel;
    int32_t unbent_rate;
} Key;

static const KilnSong *make_plan(KilnPreviewPlan *plan, const KilnSong *song,
                                 G_GNUC_UNUSED uint32_t subsong, G_GNUC_UNUSED int32_t hint)
{
    plan->tick_rate = TICK_RATE;
    return KILN_REF(song);
}

static void press(void *self, KilnStage *stage, const KilnPreviewPlan *plan, uint8_t note)
{
    Key *key = self;
    const int32_t pitch = note - KILN_FNK_LOWEST_NOTE;

    kiln_fnk_channel_reset(&key->channel);
    if (pitch >= 0 && pitch < KILN_FNK_PITCHES)
        kiln_fnk_play_slot(
            &key->channel, stage->score->song,
            (KilnFnkSlot){ (uint8_t)pitch, (uint8_t)plan->instrument, KILN_FNK_NO_COMMAND, 0 });
    key->unbent_rate = key->channel.voice.rate;
}

static double tick(void *self, KilnStage *stage, const KilnPreviewPlan *plan, KilnKeyState state)
{
    KilnFnkChannel *channel = &((Key *)self)->channel;

    /* While the key is held, edits of the volume and the balance are heard. */
    channel->attributes = kiln_fnk_record(stage->score->song, channel->sample)->attributes;
    kiln_fnk_set_volume(channel, state == KILN_KEY_HELD ? channel->attributes.volume
                                                        : channel->volume - RELEASE_STEP);
    return stage->mixer.rate / plan->tick_rate;
}

static void run(void *self, KilnStage *stage, uint32_t frames)
{
    const KilnSong *song = stage->score->song;

    kiln_fnk_voice_mix(&((Key *)self)->channel.voice, NULL, song, kiln_fnk_mix_level(song),
                       &stage->mixer, frames);
}

static void bend(void *self, G_GNUC_UNUSED KilnStage *stage,
                 G_GNUC_UNUSED const KilnPreviewPlan *plan, float semitones)
{
    Key *key = self;

    key->channel.voice.rate = (int32_t)lround(key->unbent_rate * exp2(semitones / 12.0));
}

const KilnKeyRules kiln_fnk_keys = {
    .size = sizeof(Key),
    .plan = make_plan,
    .press = press,
    .tick = tick,
    .run = run,
    .bend = bend,
};
