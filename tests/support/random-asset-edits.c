#include "tests/support/random-asset-edits.h"

#include "core/edit/assets/folders.h"
#include "core/edit/assets/list.h"
#include "core/edit/instrument/instrument.h"
#include "core/edit/instrument/macro-tools.h"
#include "core/edit/sample/settings.h"
#include "core/edit/sample/tools.h"
#include "core/edit/wave/fit.h"
#include "core/edit/wave/recipe.h"
#include "core/edit/wave/tools.h"
#include "core/instrument/macro-curve.h"
#include "core/instrument/macro-shape.h"

enum { LONGEST_SAMPLE = 4000 };

static KilnToolSettings any_settings(const KilnTool *tool)
{
    KilnToolSettings settings = { 0 };

    for (size_t i = 0; i < tool->fields.count; i++)
        settings.values[i] = within(MIN(tool->fields.rows[i].max + 2, LONGEST_SAMPLE) | 3);
    return settings;
}

static KilnSpan any_span(uint32_t count)
{
    return (KilnSpan){ below(count + 2), below(count + 2) };
}

static const KilnSong *edit_folders(const KilnSong *song, KilnAssetKind kind, uint32_t asset)
{
    const uint32_t count = kiln_count(song->folders[kind]), folder = below(MAX(count, 1));

    if (count == 0 || !*song->folders[kind][folder]->name)
        return count && below(2) ? kiln_edit_file_asset(song, kind, asset, KILN_NO_FOLDER)
                                 : kiln_edit_add_folder(song, kind, "Drums", NULL);
    switch (below(4)) {
    case 0:
        return kiln_edit_rename_folder(song, kind, folder, below(2) ? "Żółć" : " ", NULL);
    case 1:
        return kiln_edit_remove_folder(song, kind, folder);
    case 2:
        return kiln_edit_move_folder(song, kind, folder, below(count));
    default:
        return kiln_edit_file_asset(song, kind, asset, (int32_t)folder);
    }
}

const KilnSong *edit_asset_lists(const KilnSong *song, G_GNUC_UNUSED KilnCursor cursor)
{
    const KilnAssetKind kind = below(KILN_ASSET_KINDS);
    const uint32_t count = kiln_count(kiln_assets(song, kind)), index = below(MAX(count, 1));
    kiln_auto(const KilnWavetable) wave = kiln_wavetable_for_song(song);
    kiln_auto(const KilnSample) sample = kiln_wavetable_to_sample(wave);

    switch (count ? below(7) : 0) {
    case 0:
        return kind == KILN_ASSET_WAVETABLE
                   ? kiln_edit_add_asset(song, kind, wave, NULL)
                   : kiln_edit_add_asset(song, KILN_ASSET_SAMPLE, sample, NULL);
    case 1:
        return kiln_edit_duplicate_asset(song, kind, index, NULL);
    case 2:
        return kiln_edit_remove_asset(song, kind, index);
    case 3:
        return kiln_edit_move_asset(song, kind, index, below(count));
    case 4:
        return kiln_edit_rename_asset(song, kind, index, below(2) ? "Bell" : "");
    default:
        return edit_folders(song, kind, index);
    }
}

static const KilnWavetable *changed_wave(const KilnWavetable *wave)
{
    const KilnWaveToolId tool = below(KILN_WAVE_TOOLS);
    const KilnRecipeKind kind = below(KILN_RECIPES);
    const KilnFields fields = kiln_wave_recipe_fields(kind);
    KilnWaveRecipe recipe = kiln_wave_recipe_new();

    if (below(3))
        return kiln_wavetable_apply(wave, tool, any_settings(kiln_wave_tool(tool)), below(100));
    for (const KilnField *field = fields.rows; field < fields.rows + fields.count; field++)
        kiln_field_set(field, &recipe, kiln_field_clamp(field, within(100)));

    kiln_auto(const KilnWavetable) made = kiln_wavetable_generate(wave, kind, &recipe);
    KilnWavetable *drawn = kiln_wavetable_draft(made);

    kiln_wavetable_draw(drawn, within(300), within(300), within(300), within(300));
    return drawn;
}

static const KilnSong *use_macro_tool(const KilnSong *song, uint32_t index)
{
    static const KilnMacroInfo info = {
        .slot = KILN_MACRO_ARPEGGIO, .min = -120, .max = 120, .display = KILN_DISPLAY_ARPEGGIO
    };
    const KilnMacroToolId tool = below(KILN_MACRO_TOOLS);
    kiln_auto(KilnMacro) macro = kiln_macro_draft(song->instruments[index]->macros[info.slot]);
    KilnSpan span = any_span(macro->length);

    kiln_macro_set_kind(macro, &info, below(4) ? KILN_MACRO_SEQUENCE : KILN_MACRO_ADSR + below(2));
    if (macro->kind != KILN_MACRO_SEQUENCE) {
        kiln_macro_move_handle(macro, &info, below(2), within(100), within(200));
        return kiln_edit_instrument_macro(song, index, info.slot, macro);
    }
    kiln_macro_paste(macro, &info, &span, "0 | @48 7 / -200", NULL);
    kiln_macro_apply(macro, &info, tool, any_span(macro->length),
                     any_settings(kiln_macro_tool(tool)), below(100));
    return kiln_edit_instrument_macro(song, index, info.slot, macro);
}

const KilnSong *use_wave_or_macro_tool(const KilnSong *song, G_GNUC_UNUSED KilnCursor cursor)
{
    if (song->instruments && below(2))
        return use_macro_tool(song, below(kiln_count(song->instruments)));
    if (!song->wavetables)
        return NULL;

    const uint32_t index = below(kiln_count(song->wavetables));
    kiln_auto(const KilnWavetable) wave = changed_wave(song->wavetables[index]);

    return kiln_edit_replace_asset(song, KILN_ASSET_WAVETABLE, index, wave);
}

const KilnSong *use_sample_tool(const KilnSong *song, G_GNUC_UNUSED KilnCursor cursor)
{
    const uint32_t index = below(MAX(kiln_song_sample_count(song), 1));
    const KilnSample *old = kiln_song_sample(song, index);

    if (!old)
        return NULL;

    const KilnSampleToolId tool =
        old->frames > LONGEST_SAMPLE ? KILN_SAMPLE_RESIZE : below(KILN_SAMPLE_TOOLS);
    kiln_auto(const KilnSample) clip = kiln_sample_excerpt(old, any_span(old->frames));
    KilnSampleEdit edit = { tool, any_span(old->frames), any_settings(kiln_sample_tool(tool)),
                            clip };

    if (tool == KILN_SAMPLE_RESAMPLE)
        edit.settings.values[0] = (int32_t)old->c4_rate + within((int32_t)old->c4_rate / 2);
    /* Format 232 has no 4-bit samples. */
    if (tool == KILN_SAMPLE_ENCODE && edit.settings.values[0] == KILN_CODEC_4_BIT)
        return NULL;

    kiln_auto(const KilnSample) sample = kiln_sample_apply(old, &edit, NULL);

    const KilnField *setting = &kiln_sample_settings().rows[below(kiln_sample_settings().count)];

    if (sample && below(2))
        KILN_TAKE(&sample, kiln_sample_with_setting(sample, setting, within(LONGEST_SAMPLE)));
    if (sample && below(8) == 0)
        KILN_TAKE(&sample,
                  kiln_sample_with_presence(sample, below(2), below(KILN_SAMPLE_BANKS), below(2)));
    return sample ? kiln_edit_sample(song, index, sample) : NULL;
}
