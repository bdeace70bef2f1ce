#include "ui/assets/kinds.h"

#include "core/base/i18n.h"
#include "core/edit/assets/list.h"
#include "core/edit/wave/fit.h"
#include "core/instrument/type.h"
#include "core/play/sample-fit.h"

static const KilnAssetTraits traits[KILN_ASSET_KINDS] = {
    { "instruments", "instrument", N_("Instruments"), "kiln-instrument-symbolic", N_("Instrument"),
      N_("No instruments"), N_("Add instrument"), N_("Duplicate instrument"),
      N_("Remove instrument"), N_("Move instrument"), N_("Rename instrument"),
      N_("Import instrument"), N_("Add an Instrument for the Cursor’s Channel"),
      N_("Import Instrument"), N_("Export Instrument"), KILN_CONTENT_INSTRUMENT, "fins",
      kiln_format_lone_instrument },
    { "wavetables", "wave", N_("Wavetables"), "kiln-wave-symbolic", N_("Wavetable"),
      N_("No wavetables"), N_("Add wavetable"), N_("Duplicate wavetable"), N_("Remove wavetable"),
      N_("Move wavetable"), N_("Rename wavetable"), N_("Import wavetable"), N_("Add a Wavetable"),
      N_("Import Wavetable"), N_("Export Wavetable"), KILN_CONTENT_WAVETABLE, "fuw",
      kiln_format_lone_wavetable },
    { "samples", "sample", N_("Samples"), "kiln-sample-symbolic", N_("Sample"), N_("No samples"),
      N_("Add sample"), N_("Duplicate sample"), N_("Remove sample"), N_("Move sample"),
      N_("Rename sample"), N_("Import sample"), N_("Add an Empty Sample"), N_("Import Sample"),
      N_("Export Sample"), KILN_CONTENT_SAMPLE, "wav", kiln_format_lone_sample },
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
