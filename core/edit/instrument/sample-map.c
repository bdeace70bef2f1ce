#include "core/edit/instrument/sample-map.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/instrument/type.h"

enum { OWN_PITCH = KILN_NOTE_C0 + 48 };

KilnKeyRange kiln_sample_map_range_at(const KilnSampling *sampling, uint8_t note)
{
    const int16_t sample = sampling->map[note].sample;
    KilnKeyRange range = { note, note };

    while (range.first > KILN_FIRST_MAPPED_NOTE && sampling->map[range.first - 1].sample == sample)
        range.first--;
    while (range.last < KILN_LAST_MAPPED_NOTE && sampling->map[range.last + 1].sample == sample)
        range.last++;
    return range;
}

bool kiln_sample_map_is_level(const KilnSampling *sampling, KilnKeyRange range)
{
    for (uint32_t note = range.first; note < range.last; note++)
        if (sampling->map[note].note != sampling->map[note + 1].note)
            return false;
    return range.first < range.last;
}

static int16_t within_map(int32_t note)
{
    return (int16_t)CLAMP(note, KILN_FIRST_MAPPED_NOTE, KILN_LAST_MAPPED_NOTE);
}

const KilnSong *kiln_edit_tune_keys(const KilnSong *song, uint32_t index, KilnKeyRange range,
                                    int32_t note, bool level)
{
    KilnSong *draft = kiln_song_draft(song);
    KilnSampleMapEntry *map = kiln_song_own_instrument(draft, index)->sampling.map;

    for (int32_t key = range.first; key <= range.last; key++)
        map[key].note = within_map(note + (level ? 0 : key - range.first));
    return draft;
}

static KilnSampleMapEntry free_key(int32_t key)
{
    return (KilnSampleMapEntry){ (int16_t)key, -1, .dpcm_pitch = 15, .dpcm_delta = -1 };
}

const KilnSong *kiln_edit_resize_keys(const KilnSong *song, uint32_t index, KilnKeyRange from,
                                      KilnKeyRange to)
{
    const KilnSampling *old = &song->instruments[index]->sampling;
    const bool level = kiln_sample_map_is_level(old, from);
    KilnSong *draft = kiln_song_draft(song);
    KilnSampleMapEntry *map = kiln_song_own_instrument(draft, index)->sampling.map;

    for (int32_t key = from.first; key <= from.last; key++)
        map[key] = free_key(key);
    for (int32_t key = to.first; key <= to.last; key++) {
        const int32_t nearest = CLAMP(key, from.first, from.last);

        map[key] = old->map[nearest];
        if (!level && key != nearest)
            map[key].note = within_map(map[key].note + key - nearest);
    }
    return draft;
}

const KilnSong *kiln_edit_move_keys(const KilnSong *song, uint32_t index, KilnKeyRange range,
                                    int32_t keys)
{
    KilnSong *draft = kiln_song_draft(song);
    KilnSampleMapEntry *map = kiln_song_own_instrument(draft, index)->sampling.map;

    for (int32_t key = range.first; key <= range.last; key++)
        map[key] = free_key(key);
    for (int32_t key = range.first; key <= range.last; key++)
        map[key + keys] = song->instruments[index]->sampling.map[key];
    return draft;
}

const KilnSong *kiln_edit_drum_kit(const KilnSong *song, uint32_t index, const uint16_t *samples,
                                   size_t count, uint8_t first, GError **error)
{
    if (!count) {
        g_set_error_literal(error, KILN_ERROR, KILN_ERROR_INVALID,
                            _("A drum kit needs at least one sample"));
        return NULL;
    }
    if (first < KILN_FIRST_MAPPED_NOTE || first + count > KILN_NOTES) {
        const KilnNoteName name = kiln_note_name(first);

        g_set_error(error, KILN_ERROR, KILN_ERROR_LIMIT,
                    _("The keys from %s up are too few for these samples"), name.text);
        return NULL;
    }

    KilnSong *draft = kiln_song_draft(song);
    KilnInstrument *instrument = kiln_song_own_instrument(draft, index);
    KilnSampling *sampling = &instrument->sampling;

    sampling->use_map = true;
    sampling->use_wave = false;
    sampling->use_sample |=
        kiln_instrument_type(instrument->type)->sampling == KILN_SAMPLING_OR_SYNTH;
    for (int32_t key = 0; key < KILN_NOTES; key++)
        sampling->map[key] = free_key(key);
    for (size_t i = 0; i < count; i++) {
        sampling->map[first + i].sample = (int16_t)samples[i];
        sampling->map[first + i].note = OWN_PITCH;
    }
    return draft;
}
