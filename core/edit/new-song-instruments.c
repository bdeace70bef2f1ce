#include "core/edit/new-song-instruments.h"

#include "core/edit/assets/list.h"
#include "core/edit/instrument/fresh.h"
#include "core/instrument/type.h"
#include "core/library/presets.h"
#include "core/play/inspect/sample-fit.h"

static bool has_type(const KilnSong *song, uint16_t type)
{
    for (uint32_t i = 0; i < kiln_count(song->instruments); i++)
        if (song->instruments[i]->type == type)
            return true;
    return false;
}

static void add_presets(KilnSong *song, uint16_t of_type, uint16_t as_type)
{
    for (size_t i = 0; i < kiln_preset_count(); i++) {
        const KilnPreset *preset = kiln_preset_at(i);

        if (kiln_preset_type(preset) != of_type || !kiln_preset_is_starter(preset))
            continue;

        kiln_auto(KilnSong) lone = kiln_preset_make(preset);

        kiln_song_own_instrument(lone, 0)->type = as_type;

        kiln_auto(const KilnSong) longer =
            kiln_edit_import_assets(song, KILN_ASSET_INSTRUMENT, lone, NULL);
        g_autoptr(GArray) misfits = kiln_sample_misfits(longer);

        if (misfits->len > 0)
            continue;
        KILN_TAKE(&song->instruments, KILN_REF(longer->instruments));
        KILN_TAKE(&song->wavetables, KILN_REF(longer->wavetables));
        KILN_TAKE(&song->samples, KILN_REF(longer->samples));
    }
}

void kiln_add_starters(KilnSong *song, uint16_t type)
{
    if (has_type(song, type))
        return;
    add_presets(song, type, type);
    if (!has_type(song, type) && kiln_instrument_type_has(type, KILN_FEATURE_SAMPLING) &&
        kiln_instrument_type(type)->sampling != KILN_SAMPLING_OR_SYNTH)
        add_presets(song, KILN_TYPE_SAMPLE, type);
    if (!has_type(song, type)) {
        KilnInstrument *plain = kiln_instrument_new_fresh(type);
        g_autofree char *name = kiln_instrument_type_name(type);

        kiln_text_set(&plain->name, name);
        kiln_list_append(&song->instruments, plain);
    }
}
