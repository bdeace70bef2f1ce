/* A Funktracker sample on the keyboard. It sounds as in a full slot, and fades on release. */
#include "core/play/rules.h"

#include "core/play/funktracker/sequencer.h"

enum { TICK_RATE = 250, RELEASE_STEP = 32 };

static const KilnSong *make_plan(KilnPreviewPlan *plan, const KilnSong *song,
                                 G_GNUC_UNUSED uint32_t subsong, G_GNUC_UNUSED int32_t hint)
{
    plan->tick_rate = TICK_RATE;
    return KILN_REF(song);
}

static void press(void *self, KilnStage *stage, const KilnPreviewPlan *plan, uint8_t note)
{
    const int32_t pitch = note - KILN_FNK_LOWEST_NOTE;

    kiln_fnk_channel_reset(self);
    if (pitch >= 0 && pitch < KILN_FNK_PITCHES)
        kiln_fnk_play_slot(
            self, stage->score->song,
            (KilnFnkSlot){ (uint8_t)pitch, (uint8_t)plan->instrument, KILN_FNK_NO_COMMAND, 0 });
}

static double tick(void *self, KilnStage *stage, const KilnPreviewPlan *plan, KilnKeyState state)
{
    KilnFnkChannel *channel = self;

    /* While the key is held, edits of the volume and the balance are heard. */
    channel->attributes = kiln_fnk_record(stage->score->song, channel->sample)->attributes;
    kiln_fnk_set_volume(channel, state == KILN_KEY_HELD ? channel->attributes.volume
                                                        : channel->volume - RELEASE_STEP);
    return stage->mixer.rate / plan->tick_rate;
}

static void run(void *self, KilnStage *stage, uint32_t frames)
{
    const KilnSong *song = stage->score->song;

    kiln_fnk_voice_mix(&((KilnFnkChannel *)self)->voice, NULL, song, kiln_fnk_mix_level(song),
                       &stage->mixer, frames);
}

const KilnKeyRules kiln_fnk_keys = {
    .size = sizeof(KilnFnkChannel),
    .plan = make_plan,
    .press = press,
    .tick = tick,
    .run = run,
};
