#include "core/export/convert/funktracker/notation.h"

#include "core/catalog/furnace-effects.h"
#include "core/export/convert/tracks.h"

#include <math.h>
#include <stdlib.h>

enum {
    SEMITONE = 128,
    SLIDE_STEP = 4, /* of a pitch slide at speed 1 */
    VOLUME_ONE = 256,
    FULL_VOLUME = 256 * VOLUME_ONE - 1,
    LOWEST_PITCH = -48 * SEMITONE,
    HIGHEST_PITCH = (KILN_NOTES - KILN_NOTE_C0 - 1) * SEMITONE,
    /* How far a row may stray: under a cent at its start, and 5 cents later on. */
    START_SLACK = 1,
    PITCH_SLACK = 6,
    BALANCE_SLACK = 6,
};

typedef enum {
    DOUBT_PITCH,
    DOUBT_FINE_PITCH,
    DOUBT_PITCH_SLIDE,
    DOUBT_VOLUME,
    DOUBT_VOLUME_SLIDE,
    DOUBT_BALANCE,
    DOUBT_LEGATO,
    DOUBT_OFFSET, /* one for each byte */
} Doubt;

KilnFnkHeard kiln_fnk_hear(const KilnFnkSequencer *sequencer, uint32_t channel)
{
    enum { C4 = 48 * SEMITONE };
    const KilnFnkVoice *voice = &sequencer->channels[channel].voice;
    const double rate = kiln_fnk_voice_heard_rate(voice, sequencer->song, KILN_FNK_NOTATION_RATE);
    const double pitch = C4 + 12 * SEMITONE * log2(fmax(rate, 1) / KILN_FNK_C4_RATE);
    const int32_t volume = (voice->volume * (sequencer->master_volume + 1) + 128) >> 8;

    return (KilnFnkHeard){
        .playing = voice->playing,
        .jumped = sequencer->channels[channel].jumped,
        .sample = voice->sample,
        .volume = voice->playing && rate > 0 ? (uint8_t)volume : 0,
        .balance = voice->balance,
        .position = (uint32_t)voice->position,
        .pitch = (int32_t)lround(CLAMP(pitch, LOWEST_PITCH, HIGHEST_PITCH)),
    };
}

static bool volume_is_near(int32_t volume, int32_t wanted)
{
    return abs(volume - wanted) <= (wanted > 0) + wanted / 32;
}

bool kiln_fnk_sounds_alike(const KilnFnkHeard *a, const KilnFnkHeard *b)
{
    return volume_is_near(a->volume, b->volume) &&
           (b->volume == 0 || (a->sample == b->sample && abs(a->pitch - b->pitch) <= PITCH_SLACK &&
                               abs(a->balance - b->balance) <= BALANCE_SLACK));
}

KilnFnkNotation kiln_fnk_notation_new(void)
{
    return (KilnFnkNotation){ .volume = FULL_VOLUME, .balance = -UINT8_MAX };
}

void kiln_fnk_notation_doubt(KilnFnkNotation *notation)
{
    notation->doubts = UINT32_MAX;
}

/* Whether a value has to be written. If so, it counts as told from now on. */
static bool tell(KilnFnkNotation *notation, uint32_t doubt, int32_t *told, int32_t value)
{
    const bool needed = *told != value || notation->doubts >> doubt & 1;

    *told = value;
    notation->doubts &= ~(1U << doubt);
    return needed;
}

static void write_note(KilnFnkNotation *notation, const KilnFnkHeard *heard, KilnCell *cell)
{
    const int32_t note = (int32_t)lround((double)heard->pitch / SEMITONE);

    tell(notation, DOUBT_PITCH, &notation->pitch, note * SEMITONE);
    kiln_cell_set(cell, KILN_COLUMN_NOTE, KILN_NOTE_C0 + note);
    if (tell(notation, DOUBT_LEGATO, &notation->legato, !heard->jumped))
        kiln_cell_add_effect(cell, KILN_FX_LEGATO, notation->legato);
    if (!heard->jumped)
        return;
    kiln_cell_set(cell, KILN_COLUMN_INSTRUMENT, heard->sample);

    /* An offset serves one note, so some byte of it is always written. */
    const uint32_t position = MIN(heard->position, 0xFFFFFFU), before = cell->filled;

    for (uint32_t byte = 0; position > 0 && byte < G_N_ELEMENTS(notation->offset); byte++)
        if (tell(notation, DOUBT_OFFSET + byte, &notation->offset[byte],
                 position >> 8 * byte & 255))
            kiln_cell_add_effect(cell, (uint8_t)(KILN_FX_SAMPLE_OFFSET + byte),
                                 notation->offset[byte]);
    if (position > 0 && cell->filled == before)
        kiln_cell_add_effect(cell, KILN_FX_SAMPLE_OFFSET + 1, notation->offset[1]);
}

/* An unheard voice need only keep its place in the sample, roughly. */
static int32_t pitch_slack(const KilnFnkHeard *heard, int32_t when_heard)
{
    return !heard->playing ? INT32_MAX : heard->volume ? when_heard : 2 * SEMITONE;
}

static void write_pitch(KilnFnkNotation *notation, const KilnFnkHeard *heard, KilnCell *cell)
{
    const int32_t bend = heard->pitch - notation->pitch;

    if (!heard->jumped && abs(bend - notation->fine_pitch) <= pitch_slack(heard, START_SLACK))
        return;
    if (heard->jumped || abs(bend) >= SEMITONE || notation->doubts >> DOUBT_PITCH & 1)
        write_note(notation, heard, cell);

    int32_t fine = heard->pitch - notation->pitch;

    if (abs(fine - notation->fine_pitch) <= START_SLACK)
        fine = notation->fine_pitch;
    if (tell(notation, DOUBT_FINE_PITCH, &notation->fine_pitch, fine))
        kiln_cell_add_effect(cell, KILN_FX_FINE_PITCH, 128 + fine);
}

static void write_levels(KilnFnkNotation *notation, const KilnFnkHeard *heard, KilnCell *cell)
{
    if (heard->playing && (heard->jumped || heard->volume != notation->volume / VOLUME_ONE) &&
        tell(notation, DOUBT_VOLUME, &notation->volume, heard->volume * VOLUME_ONE))
        kiln_cell_set(cell, KILN_COLUMN_VOLUME, heard->volume);
    if (heard->playing &&
        (heard->jumped || (heard->volume && heard->balance != notation->balance)) &&
        tell(notation, DOUBT_BALANCE, &notation->balance, heard->balance)) {
        kiln_cell_add_effect(cell, KILN_FX_LEFT_LEVEL, heard->balance);
        kiln_cell_add_effect(cell, KILN_FX_RIGHT_LEVEL, UINT8_MAX - heard->balance);
    }
}

/* Each of Furnace's three volume slides has its own range and fineness. */
static int32_t nearest_volume_slide(double wanted)
{
    const double size = fabs(wanted);
    const int32_t step = size < VOLUME_ONE       ? 1
                         : size < 4 * VOLUME_ONE ? VOLUME_ONE / 4
                                                 : VOLUME_ONE;
    const int32_t steps = (int32_t)lround(fmin(size, 15 * VOLUME_ONE) / step);

    return (wanted < 0 ? -steps : steps) * step;
}

static void write_volume_slide(int32_t slide, KilnCell *cell)
{
    const int32_t size = abs(slide), shift = slide > 0 ? 4 : 0;

    if (size % VOLUME_ONE == 0)
        kiln_cell_add_effect(cell, KILN_FX_FAST_VOLUME_SLIDE, size / VOLUME_ONE << shift);
    else if (size > VOLUME_ONE)
        kiln_cell_add_effect(cell, KILN_FX_VOLUME_SLIDE, size / (VOLUME_ONE / 4) << shift);
    else
        kiln_cell_add_effect(cell, slide > 0 ? KILN_FX_FINE_VOLUME_UP : KILN_FX_FINE_VOLUME_DOWN,
                             size);
}

static bool has_room(const KilnCell *cell)
{
    return kiln_cell_effect_count(cell) < KILN_MAX_EFFECTS - 1;
}

static void write_slides(KilnFnkNotation *notation, const KilnFnkHeard *ticks, uint32_t count,
                         KilnCell *cell)
{
    uint32_t steps = count - 1;

    /* A fade that reaches silence within the row is as steep as the part before that. */
    while (steps > 0 && ticks[steps].volume == 0 && (steps > 1 || !ticks[1].playing))
        steps--;

    const double rise = steps ? (double)(ticks[steps].pitch - ticks[0].pitch) / steps : 0;
    const double swell = steps ? (double)(ticks[steps].volume - ticks[0].volume) / steps : 0;
    const int32_t pitch = (int32_t)lround(CLAMP(rise / SLIDE_STEP, -UINT8_MAX, UINT8_MAX));
    const int32_t volume = nearest_volume_slide(swell * VOLUME_ONE);

    if ((pitch || notation->pitch_slide) && has_room(cell) &&
        tell(notation, DOUBT_PITCH_SLIDE, &notation->pitch_slide, pitch))
        kiln_cell_add_effect(cell, pitch < 0 ? KILN_FX_SLIDE_DOWN : KILN_FX_SLIDE_UP, abs(pitch));
    if ((volume || notation->volume_slide) && has_room(cell) &&
        tell(notation, DOUBT_VOLUME_SLIDE, &notation->volume_slide, volume))
        write_volume_slide(volume, cell);
}

/* Does what Furnace does on a later tick of the row, and says whether that is near enough. */
static bool follow(KilnFnkNotation *notation, const KilnFnkHeard *heard)
{
    const int32_t volume = notation->volume + notation->volume_slide;

    notation->pitch += notation->pitch_slide * SLIDE_STEP;
    notation->volume = CLAMP(volume, 0, FULL_VOLUME);
    if (notation->volume != volume)
        notation->volume_slide = 0;
    if (!heard->playing)
        return true;
    return !heard->jumped && volume_is_near(notation->volume / VOLUME_ONE, heard->volume) &&
           abs(notation->pitch + notation->fine_pitch - heard->pitch) <=
               pitch_slack(heard, PITCH_SLACK) &&
           (!heard->volume || abs(notation->balance - heard->balance) <= BALANCE_SLACK);
}

bool kiln_fnk_notate(KilnFnkNotation *notation, const KilnFnkHeard *ticks, uint32_t count,
                     KilnCell *cell)
{
    *cell = (KilnCell){ 0 };
    write_pitch(notation, ticks, cell);
    write_levels(notation, ticks, cell);
    write_slides(notation, ticks, count, cell);
    for (uint32_t tick = 1; tick < count; tick++)
        if (!follow(notation, &ticks[tick]))
            return false;
    return true;
}

void kiln_fnk_notate_loop(const KilnFnkNotation *last, const KilnFnkNotation *first, KilnCell *cell)
{
    if (last->pitch_slide && first->doubts >> DOUBT_PITCH_SLIDE & 1)
        kiln_cell_add_effect(cell, KILN_FX_SLIDE_UP, 0);
    if (last->volume_slide && first->doubts >> DOUBT_VOLUME_SLIDE & 1)
        write_volume_slide(0, cell);
}
