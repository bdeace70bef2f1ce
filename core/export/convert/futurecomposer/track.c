#include "core/export/convert/futurecomposer/track.h"

#include "core/base/i18n.h"
#include "core/catalog/furnace-effects.h"
#include "core/format/losses.h"

#include <string.h>

enum { SET_WAVE = 0x10, SET_AUDCTL = 0x11 };
/* Semitones. The basses sound so far below a pure tone of the same period. */
enum { OCTAVE = 12, SHORT_BASS_DROP = 16, LONG_BASS_DROP = 35 };
/* The notes of each table that are in tune, more or less. */
enum { WIDE_NOTES = 61, NARROW_NOTES = 42 };

/* The timeline has followed these. */
static const uint8_t timing_effects[] = { 0x09, 0x0B, 0x0D, 0x0F, 0xC0, 0xC1,
                                          0xC2, 0xC3, 0xF0, 0xFD, 0xFE, 0xFF };

static const KilnFcEvent rest = { .instrument = 0 };

static const KilnSubsong *subsong_of(const KilnFcTrack *self)
{
    return self->voices->song->subsongs[self->subsong];
}

static bool is_pokey(const KilnFcTrack *self)
{
    return kiln_song_channel(self->voices->song, (uint32_t)self->channel).info->id == KILN_FC_CHIP;
}

/* The pitch of a track's note 0 with one of POKEY's waves. */
static int32_t lowest_pitch(uint32_t track, uint8_t wave)
{
    const int32_t pure = kiln_fc_lowest_pitch(track) + (track == 0 ? LONG_BASS_DROP : 0);

    return pure - (wave == KILN_FC_LONG_BASS_WAVE    ? LONG_BASS_DROP
                   : wave == KILN_FC_SHORT_BASS_WAVE ? SHORT_BASS_DROP
                                                     : 0);
}

void kiln_fc_track_init(KilnFcTrack *self, KilnFcVoices *voices, uint32_t subsong, uint32_t track,
                        int32_t channel, uint8_t lowest)
{
    *self = (KilnFcTrack){ voices, subsong, track, channel, .last = rest, .pitch = KILN_EMPTY };
    if (channel == KILN_EMPTY)
        return;

    const KilnChannelGroup *group = kiln_song_channel(voices->song, (uint32_t)channel).group;

    self->wish = (KilnFcWish){ KILN_EMPTY,          group->max_volume,
                               group->max_volume,   KILN_FC_PURE_WAVE,
                               .plain = track == 0, .tick_rate = subsong_of(self)->tick_rate };
    if (group->max_volume == 0)
        self->wish.volume = self->wish.max_volume = 1;
    if (group->kind == KILN_CHANNEL_NOISE)
        self->wish.wave = KILN_FC_NOISE_WAVE;
    else if (track == 0 && !is_pokey(self) && lowest < lowest_pitch(track, KILN_FC_PURE_WAVE))
        self->wish.wave = KILN_FC_LONG_BASS_WAVE;
}

static void lose(KilnFcTrack *self, uint32_t kind, KilnPosition at)
{
    if (self->lost[kind].count++ == 0)
        self->lost[kind].first = at;
}

static void read_effect(KilnFcTrack *self, uint8_t code, uint8_t value, KilnPosition at)
{
    if (code == KILN_FX_ARPEGGIO)
        self->wish.arpeggio = (uint8_t)MAX(value >> 4, value & 15);
    if (code == KILN_FX_VIBRATO)
        self->wish.vibrato = value >> 4 && value & 15;
    if (is_pokey(self) && code == SET_WAVE)
        self->wish.wave = value;
    else if (!memchr(timing_effects, code, sizeof timing_effects) &&
             !(is_pokey(self) && code == SET_AUDCTL && value == KILN_FC_USUAL_AUDCTL))
        lose(self, code, at);
}

static uint8_t note_for(KilnFcTrack *self, int32_t pitch, KilnPosition at)
{
    const uint8_t wave = kiln_fc_wave_of(self->voices->song, &self->wish);
    const int32_t wanted = pitch - lowest_pitch(self->track, wave);
    int32_t note = wanted;

    while (note < 0)
        note += OCTAVE;
    while (note >= (self->track == 0 ? WIDE_NOTES : NARROW_NOTES))
        note -= OCTAVE;
    if (note != wanted)
        lose(self, KILN_FC_LOST_OCTAVE, at);
    /* Only track 1's table keeps to the periods that a bass needs, and only to the long one's. */
    if (wave == KILN_FC_SHORT_BASS_WAVE || (wave == KILN_FC_LONG_BASS_WAVE && self->track > 0))
        lose(self, KILN_FC_LOST_TUNE, at);
    return (uint8_t)note;
}

/* POKEY does not restart its waves, so a steady note can be struck again at a new volume. */
static bool is_steady(const KilnFcTrack *self)
{
    const KilnInstrument *instrument =
        kiln_song_instrument(self->voices->song, self->wish.instrument);

    return !instrument || !instrument->macros[KILN_MACRO_VOLUME];
}

/* Whether the cell starts a note or a rest, which is then the last. */
static bool read_cell(KilnFcTrack *self, KilnPosition at)
{
    const KilnCell *cell = kiln_flow_cell(subsong_of(self), (uint32_t)self->channel, at);
    const int32_t note = kiln_cell_get(cell, KILN_COLUMN_NOTE);
    const int32_t volume = kiln_cell_get(cell, KILN_COLUMN_VOLUME);
    const uint8_t volume_before = self->wish.volume;

    if (kiln_cell_get(cell, KILN_COLUMN_INSTRUMENT) != KILN_EMPTY)
        self->wish.instrument = kiln_cell_get(cell, KILN_COLUMN_INSTRUMENT);
    if (volume != KILN_EMPTY)
        self->wish.volume = (uint8_t)MIN(volume, self->wish.max_volume);
    for (uint32_t i = 0; i < subsong_of(self)->tracks[self->channel]->effect_columns; i++)
        if (kiln_cell_get(cell, KILN_COLUMN_CODE(i)) != KILN_EMPTY)
            read_effect(self, cell->values[KILN_COLUMN_CODE(i)], kiln_flow_effect_value(cell, i),
                        at);
    self->has_volume |= volume != KILN_EMPTY;
    if ((uint32_t)note < KILN_NOTES && !self->has_volume)
        lose(self, KILN_FC_LOST_LOOP_VOLUME, at);
    if (note > KILN_NOTE_OFF)
        lose(self, note == KILN_NOTE_RAW ? KILN_FC_LOST_RAW_NOTE : KILN_FC_LOST_RELEASE, at);
    if (note == KILN_EMPTY && (self->pitch == KILN_EMPTY || self->wish.volume == volume_before))
        return false;
    if (note == KILN_EMPTY && !is_steady(self)) {
        lose(self, KILN_FC_LOST_VOLUME, at);
        return false;
    }
    if (note != KILN_EMPTY)
        self->pitch = note < KILN_NOTES ? note : KILN_EMPTY;
    self->last = rest;
    if (self->pitch != KILN_EMPTY)
        self->last.instrument = (int8_t)kiln_fc_grant(self->voices, &self->wish);
    if (self->last.instrument != rest.instrument)
        self->last.note = note_for(self, self->pitch, at);
    return true;
}

/* A pattern must begin with a note, and no note lasts long, so a held one is struck again. */
void kiln_fc_track_play(KilnFcTrack *self, const KilnFcBeat *beat, uint32_t row, GArray *events)
{
    const KilnFcSong *fc = kiln_fc(self->voices->draft);
    const uint32_t longest = kiln_fc_longest_note(fc), tempo = fc->tempo;
    const bool starts = self->channel != KILN_EMPTY && read_cell(self, beat->at);

    for (uint32_t i = 0; i < beat->rows; i++, self->age++) {
        if (i > 0 || !starts) {
            if (row + i > 0 && self->age < longest)
                continue;
            self->last.instrument = (int8_t)kiln_fc_sustain(
                self->voices, &self->wish, (uint8_t)self->last.instrument, self->age * tempo);
        }

        KilnFcEvent event = self->last.instrument == rest.instrument ? rest : self->last;

        event.row = row + i;
        g_array_append_val(events, event);
        self->age = 0;
    }
}

static char *describe(const KilnFcTrack *self, uint32_t kind)
{
    static const char *const kinds[] = {
        N_("the octave of notes that the track cannot reach"),
        N_("the tuning of bass waves"),
        N_("changes of volume within an envelope"),
        N_("releases, which become note offs"),
        N_("raw notes, which become rests"),
        N_("the volume that its first notes take from its end after a loop"),
    };

    if (kind >= KILN_FC_LOST_OCTAVE)
        return g_strdup(_(kinds[kind - KILN_FC_LOST_OCTAVE]));
    return g_strdup_printf(self->track > 0 && (kind == KILN_FX_ARPEGGIO || kind == KILN_FX_VIBRATO)
                               ? _("effect %02Xxx, but for a rough likeness")
                               : _("effect %02Xxx"),
                           kind);
}

void kiln_fc_track_report(KilnFcTrack *self, bool loops)
{
    if (!loops || self->wish.volume == self->wish.max_volume)
        self->lost[KILN_FC_LOST_LOOP_VOLUME].count = 0;
    for (uint32_t kind = 0; kind < KILN_FC_LOST_KINDS; kind++) {
        g_autofree char *what = self->lost[kind].count ? describe(self, kind) : NULL;

        if (what)
            kiln_losses_add(self->voices->losses,
                            _("Channel %d of subsong %u does not keep %s (first at order %02X, row "
                              "%02X; %u in all)"),
                            self->channel, self->subsong, what, self->lost[kind].first.order,
                            self->lost[kind].first.row, self->lost[kind].count);
    }
}
