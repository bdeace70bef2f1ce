#include "core/export/convert/futurecomposer/recording.h"

#include "core/base/i18n.h"
#include "core/format/losses.h"
#include "core/song/futurecomposer/rows.h"

/* So many frames fit in a Furnace subsong even if each needs a row. */
enum { MOST_FRAMES = KILN_MAX_ORDERS * KILN_MAX_ROWS, CLOCKS_64_KHZ = 28, CLOCKS_15_KHZ = 112 };

typedef struct {
    KilnFcRecording *recording;
    KilnFcTake *take;
    KilnFcMachine machine;
    KilnFcCue cues[KILN_POKEY_CHANNELS]; /* under way */
    KilnFcSound sounds[KILN_POKEY_CHANNELS];
} Recorder;

static uint8_t audctl_of(const KilnFcMachine *machine)
{
    return machine->memory.registers[KILN_FC_AUDCTL_REGISTER];
}

/* Furnace plays a joined pair from its first channel. KILN_EMPTY if the channel is not heard. */
static int32_t track_of(uint8_t audctl, uint32_t channel)
{
    if (kiln_pokey_is_joined(audctl, channel))
        return channel % 2 == 0 ? (int32_t)channel : KILN_EMPTY;
    return (int32_t)channel - 1;
}

static void end_cue(Recorder *recorder, uint32_t channel)
{
    KilnFcRecording *recording = recorder->recording;
    KilnFcCue *cue = &recorder->cues[channel];

    cue->sound = KILN_EMPTY;
    if (recorder->sounds[channel].length > 0) {
        g_autoptr(GBytes) sound = g_bytes_new(&recorder->sounds[channel], sizeof(KilnFcSound));

        if (!g_hash_table_contains(recording->numbers, sound)) {
            g_hash_table_insert(recording->numbers, sound,
                                GUINT_TO_POINTER(recording->sounds->len));
            g_ptr_array_add(recording->sounds, g_bytes_ref(sound));
        }
        cue->sound = GPOINTER_TO_INT(g_hash_table_lookup(recording->numbers, sound));
    }
    g_array_append_val(recorder->take->cues, *cue);
}

static void begin_cue(Recorder *recorder, uint32_t channel, uint32_t frame)
{
    const KilnFcMemory *memory = &recorder->machine.memory;
    const uint8_t audctl = audctl_of(&recorder->machine);
    const int32_t track = track_of(audctl, channel);
    KilnFcSound *sound = &recorder->sounds[channel];

    recorder->cues[channel] = (KilnFcCue){ frame, (uint8_t)channel, .audctl = audctl };
    *sound = (KilnFcSound){
        .clocks = kiln_pokey_is_fast(audctl, channel) ? 1
                  : audctl & KILN_POKEY_SLOW_CLOCK    ? CLOCKS_15_KHZ
                                                      : CLOCKS_64_KHZ,
        .wide = kiln_pokey_is_joined(audctl, channel),
    };
    if (track == KILN_EMPTY)
        return;

    const uint16_t period = kiln_fc_period(
        memory, (uint32_t)track, (uint8_t)(memory->note[track] + memory->transposition[track]));

    sound->instrument = (int16_t)recorder->machine.voices[track].instrument;
    sound->period = sound->wide == (track == 0) ? period
                    : sound->wide               ? (uint16_t)(period << 8)
                                                : period >> 8;
}

static void record_channel(Recorder *recorder, uint32_t channel, uint32_t frame)
{
    const KilnFcMachine *machine = &recorder->machine;
    const int32_t track = track_of(audctl_of(machine), channel);
    KilnFcSound *sound = &recorder->sounds[channel];

    if (frame == 0 || audctl_of(machine) != recorder->cues[channel].audctl ||
        (track != KILN_EMPTY && machine->voices[track].starts)) {
        if (frame > 0)
            end_cue(recorder, channel);
        begin_cue(recorder, channel, frame);
    }
    if (track == KILN_EMPTY || sound->length == G_N_ELEMENTS(sound->steps))
        return;

    const uint8_t *audf = machine->memory.registers + kiln_fc_audf((uint32_t)track);

    sound->steps[sound->length++] =
        (KilnFcStep){ sound->wide ? (uint16_t)(*audf << 8 | audf[-2]) : *audf, audf[1] };
}

static bool same_note(const KilnFcMachine *a, const KilnFcMachine *b, uint32_t track)
{
    if (!kiln_fc_is_heard(&a->memory, track) && !kiln_fc_is_heard(&b->memory, track))
        return true;
    return a->voices[track].starts == b->voices[track].starts && audctl_of(a) == audctl_of(b) &&
           a->voices[track].instrument == b->voices[track].instrument &&
           a->memory.note[track] + a->memory.transposition[track] ==
               b->memory.note[track] + b->memory.transposition[track];
}

/* `again` has played the first pass. */
static void check_loop(KilnFcMachine again, const KilnSong *song, uint32_t subsong, uint32_t frames,
                       GPtrArray *losses)
{
    bool same[KILN_FC_TRACKS] = { true, true, true };
    KilnFcMachine first;

    kiln_fc_machine_init(&first, song, subsong);
    for (uint32_t frame = 0; frame < frames; frame++) {
        kiln_fc_machine_step(&first);
        kiln_fc_machine_step(&again);
        for (uint32_t track = 0; track < KILN_FC_TRACKS; track++) {
            if (same[track] && !same_note(&first, &again, track)) {
                same[track] = false;
                kiln_losses_add(losses,
                                _("Track %u of subsong %u loops by itself and plays other notes in "
                                  "the second pass, from row %u; Furnace repeats the first pass"),
                                track + 1, subsong, frame / kiln_fc_row_frames(first.fc));
            }
        }
    }
}

static void record_take(KilnFcRecording *recording, const KilnSong *song, uint32_t subsong,
                        GPtrArray *losses)
{
    KilnFcTake *take = &recording->takes[subsong];
    Recorder recorder = { recording, .take = take };
    const uint32_t frames = kiln_fc_measure(song, subsong, &take->stops);
    const uint32_t row_frames = kiln_fc_row_frames(kiln_fc(song));
    bool hidden = false;

    take->cues = g_array_new(FALSE, FALSE, sizeof(KilnFcCue));
    take->frames = CLAMP(frames, 1, MOST_FRAMES);
    kiln_fc_machine_init(&recorder.machine, song, subsong);
    for (uint32_t frame = 0; frame < take->frames; frame++) {
        kiln_fc_machine_step(&recorder.machine);
        for (uint32_t channel = 0; channel < KILN_POKEY_CHANNELS; channel++)
            record_channel(&recorder, channel, frame);
        if (!hidden && audctl_of(&recorder.machine) & KILN_POKEY_JOIN_3_4 &&
            kiln_fc_is_heard(&recorder.machine.memory, 1)) {
            hidden = true;
            kiln_losses_add(losses,
                            _("Track 2 of subsong %u is silent while AUDCTL joins it to track 3, "
                              "first at row %u"),
                            subsong, frame / row_frames);
        }
    }
    for (uint32_t channel = 0; channel < KILN_POKEY_CHANNELS; channel++)
        end_cue(&recorder, channel);
    if (frames > MOST_FRAMES)
        kiln_losses_add(losses, _("Subsong %u is too long, and ends at row %u"), subsong,
                        MOST_FRAMES / row_frames);
    else if (!take->stops)
        check_loop(recorder.machine, song, subsong, frames, losses);
}

void kiln_fc_record(KilnFcRecording *recording, const KilnSong *song, GPtrArray *losses)
{
    recording->sounds = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
    recording->numbers = g_hash_table_new(g_bytes_hash, g_bytes_equal);
    while (recording->take_count < kiln_count(song->subsongs))
        record_take(recording, song, recording->take_count++, losses);
}

void kiln_fc_recording_clear(KilnFcRecording *recording)
{
    g_clear_pointer(&recording->numbers, g_hash_table_unref);
    g_clear_pointer(&recording->sounds, g_ptr_array_unref);
    while (recording->take_count > 0)
        g_array_unref(recording->takes[--recording->take_count].cues);
}
