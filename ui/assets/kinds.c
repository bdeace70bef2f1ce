#include "ui/assets/kinds.h"

#include "core/base/i18n.h"
#include "core/edit/assets/list.h"
#include "core/edit/wave/fit.h"
#include "core/instrument/type.h"
#include "core/play/inspect/sample-fit.h"

static const KilnAssetTraits traits[KILN_ASSET_KINDS] = {
    [KILN_ASSET_INSTRUMENT] = {
        .group = "instruments",
        .page = "instrument",
        .title = N_("Instruments"),
        .icon = "kiln-instrument-symbolic",
        .unnamed = N_("Instrument"),
        .none = N_("No instruments"),
        .add = N_("Add instrument"),
        .duplicate = N_("Duplicate instrument"),
        .remove = N_("Remove instrument"),
        .move = N_("Move instrument"),
        .rename = N_("Rename instrument"),
        .import = N_("Import instrument"),
        .add_title = N_("Add an Instrument for the Cursor’s Channel"),
        .import_title = N_("Import Instrument"),
        .export_title = N_("Export Instrument"),
        .content = KILN_CONTENT_INSTRUMENT,
        .format = "fins",
        .alone = kiln_format_lone_instrument,
    },
    [KILN_ASSET_WAVETABLE] = {
        .group = "wavetables",
        .page = "wave",
        .title = N_("Wavetables"),
        .icon = "kiln-wave-symbolic",
        .unnamed = N_("Wavetable"),
        .none = N_("No wavetables"),
        .add = N_("Add wavetable"),
        .duplicate = N_("Duplicate wavetable"),
        .remove = N_("Remove wavetable"),
        .move = N_("Move wavetable"),
        .rename = N_("Rename wavetable"),
        .import = N_("Import wavetable"),
        .add_title = N_("Add a Wavetable"),
        .import_title = N_("Import Wavetable"),
        .export_title = N_("Export Wavetable"),
        .content = KILN_CONTENT_WAVETABLE,
        .format = "fuw",
        .alone = kiln_format_lone_wavetable,
    },
    [KILN_ASSET_SAMPLE] = {
        .group = "samples",
        .page = "sample",
        .title = N_("Samples"),
        .icon = "kiln-sample-symbolic",
        .unnamed = N_("Sample"),
        .none = N_("No samples"),
        .add = N_("Add sample"),
        .duplicate = N_("Duplicate sample"),
        .remove = N_("Remove sample"),
        .move = N_("Move sample"),
        .rename = N_("Rename sample"),
        .import = N_("Import sample"),
        .add_title = N_("Add an Empty Sample"),
        .import_title = N_("Import Sample"),
        .export_title = N_("Export Sample"),
        .content = KILN_CONTENT_SAMPLE,
        .format = "wav",
        .alone = kiln_format_lone_sample,
    },
};

const KilnAssetTraits *kiln_asset_traits(KilnAssetKind kind)
{
    return &traits[kind];
}

bool kiln_song_shows_assets(const KilnSong *song, KilnAssetKind kind)
{
    if (song->subsongs)
        return kiln_asset_limit(song, kiln_listed_kind(song, kind)) > 0;
    if (kiln_assets(song, kind) || !song->instruments)
        return kiln_assets(song, kind);
    return kiln_instrument_type_has(song->instruments[0]->type, kind == KILN_ASSET_SAMPLE
                                                                    ? KILN_FEATURE_SAMPLING
                                                                    : KILN_FEATURE_WAVE_SYNTH);
}

void kiln_song_mark_types(const KilnSong *song, bool *types)
{
    for (uint32_t channel = 0; channel < kiln_song_channel_count(song); channel++) {
        const KilnChannelGroup *group = kiln_song_channel(song, channel).group;

        if (group->instrument_type < KILN_TYPE_LIMIT)
            types[group->instrument_type] = true;
        types[KILN_TYPE_SAMPLE] |= group->takes_samples;
    }
}

KilnAssetKind kiln_lone_kind(const KilnSong *song)
{
    return (KilnAssetKind)(kiln_song_content(song) - KILN_CONTENT_INSTRUMENT);
}

KilnAssetKind kiln_listed_kind(const KilnSong *song, KilnAssetKind kind)
{
    return kind == KILN_ASSET_SAMPLE && kiln_dialect(song->dialect)->sample_instruments
               ? KILN_ASSET_INSTRUMENT
               : kind;
}

int32_t kiln_session_get_asset(KilnSession *session, KilnAssetKind kind)
{
    const KilnSong *song = kiln_session_get_song(session);
    int index = 0;

    kind = kiln_listed_kind(song, kind);
    g_object_get(session, traits[kind].page, &index, NULL);
    return MIN(index, (int32_t)kiln_count(kiln_assets(song, kind)) - 1);
}

void kiln_session_set_asset(KilnSession *session, KilnAssetKind kind, int32_t index)
{
    kind = kiln_listed_kind(kiln_session_get_song(session), kind);
    g_object_set(session, traits[kind].page, MAX(index, 0), NULL);
}

void kiln_session_commit_assets(KilnSession *session, KilnAssetKind kind, const KilnSong *song,
                                const char *name)
{
    const uint32_t first = kiln_count(kiln_assets(kiln_session_get_song(session), kind));

    kiln_session_commit(session, song, name, NULL);
    kiln_session_set_asset(session, kind, (int32_t)first);
}

GPtrArray *kiln_asset_problems(const KilnSong *song, KilnAssetKind kind)
{
    GPtrArray *problems = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GArray) misfits =
        kind == KILN_ASSET_SAMPLE && song->samples ? kiln_sample_misfits(song) : NULL;

    g_ptr_array_set_size(problems, (gint)kiln_count(kiln_assets(song, kind)));
    for (uint32_t i = 0; kind == KILN_ASSET_WAVETABLE && i < problems->len; i++)
        problems->pdata[i] =
            kiln_wavetable_misfit(song->wavetables[i], kiln_wave_chip_for(song, i));
    for (guint i = 0; misfits && i < misfits->len; i++) {
        const KilnMisfit *misfit = &g_array_index(misfits, KilnMisfit, i);
        g_autofree char *earlier = problems->pdata[misfit->sample];

        problems->pdata[misfit->sample] =
            earlier ? g_strjoin("\n", earlier, misfit->why, NULL) : g_strdup(misfit->why);
    }
    return problems;
}

const char *kiln_asset_page_of_change(KilnSession *session, const KilnSong *before,
                                      const char *page)
{
    const KilnSong *now = kiln_session_get_song(session);

    if (kiln_count(before->instruments) != kiln_count(now->instruments) ||
        before->chips != now->chips)
        return NULL;
    /* A Funktracker song has its samples in its instruments, whose page shows their loops too. */
    for (uint32_t i = 0; !now->samples && kiln_song_sample(now, i) && kiln_song_sample(before, i);
         i++) {
        const KilnSample *old = kiln_song_sample(before, i), *sample = kiln_song_sample(now, i);
        const bool on_page = g_str_equal(page, traits[KILN_ASSET_SAMPLE].page);

        if ((on_page ? old != sample : old->data != sample->data) &&
            before->subsongs == now->subsongs && before->native == now->native) {
            kiln_session_set_asset(session, KILN_ASSET_SAMPLE, (int32_t)i);
            return traits[KILN_ASSET_SAMPLE].page;
        }
    }
    for (KilnAssetKind kind = KILN_ASSET_WAVETABLE; kind < KILN_ASSET_KINDS; kind++) {
        const void *const *old = kiln_assets(before, kind), *const *assets = kiln_assets(now, kind);
        uint32_t index = 0;

        if (old == assets && before->folders[kind] == now->folders[kind])
            continue;
        while (index < MIN(kiln_count(old), kiln_count(assets)) && old[index] == assets[index])
            index++;
        if (old != assets)
            kiln_session_set_asset(session, kind, (int32_t)index);
        return traits[kind].page;
    }
    return NULL;
}

const char *kiln_page_hint(const char *page)
{
    if (g_str_equal(page, traits[KILN_ASSET_WAVETABLE].page))
        return _(
            "The letter keys play this wavetable. Drag to draw; the right button draws a line.");
    if (g_str_equal(page, traits[KILN_ASSET_SAMPLE].page))
        return _("The letter keys play this sample. Drag to select; the wheel zooms.");
    return _("The letter keys play the current instrument");
}
