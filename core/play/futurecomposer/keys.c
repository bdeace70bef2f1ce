/* A Future Composer instrument on the keyboard. It sounds as on the track under the cursor. */
#include "core/play/rules.h"

#include "core/play/futurecomposer/output.h"

enum { USUAL_TRACK = 1, OCTAVE = 12 };

static const KilnSong *make_plan(KilnPreviewPlan *plan, const KilnSong *song,
                                 G_GNUC_UNUSED uint32_t subsong, int32_t hint)
{
    /* Tracks 2 and 3 sound alike, so the cursor can move between them without cutting a note. */
    plan->channel = hint == 0 ? 0 : USUAL_TRACK;
    plan->tick_rate = (double)KILN_FC_CLOCK / KILN_FC_FRAME_CYCLES;
    return KILN_REF(song);
}

/* A key that the track has no note for plays the nearest octave that it has. */
static uint8_t note_for(uint32_t track, uint8_t key)
{
    int32_t note = key - kiln_fc_lowest_pitch(track);

    while (note < 0)
        note += OCTAVE;
    while (note >= KILN_FC_NOTES)
        note -= OCTAVE;
    return (uint8_t)note;
}

static void press(void *self, KilnStage *stage, const KilnPreviewPlan *plan, uint8_t key)
{
    KilnFcMachine *machine = self;

    kiln_fc_machine_init(machine, stage->score->song, 0);
    for (uint32_t track = 0; track < KILN_FC_TRACKS; track++)
        machine->memory.registers[kiln_fc_audf(track) + 1] = 0;
    kiln_fc_machine_select(machine, plan->channel, (uint32_t)plan->instrument);
    kiln_fc_machine_start(machine, plan->channel, note_for(plan->channel, key));
}

/* A song can end a note only with another, so releasing the key does what a rest would. */
static double tick(void *self, KilnStage *stage, const KilnPreviewPlan *plan, KilnKeyState state)
{
    KilnFcMachine *machine = self;
    KilnFcMemory *memory = &machine->memory;
    const uint32_t track = plan->channel;

    /* The song may have been edited since the last frame, and the envelope cut short. */
    machine->fc = kiln_fc(stage->score->song);
    kiln_fc_machine_select(machine, track, (uint32_t)machine->voices[track].instrument);
    if (memory->envelope[track] < KILN_FC_ENVELOPES)
        memory->envelope_position[track] =
            (uint8_t)MIN(memory->envelope_position[track],
                         kiln_value_size(machine->fc->envelopes[memory->envelope[track]]));
    kiln_fc_machine_hold(machine, track);
    if (state != KILN_KEY_HELD)
        memory->registers[kiln_fc_audf(track) + 1] = 0;
    return kiln_fc_output(stage, memory);
}

const KilnKeyRules kiln_fc_keys = {
    .size = sizeof(KilnFcMachine),
    .plan = make_plan,
    .press = press,
    .tick = tick,
};
