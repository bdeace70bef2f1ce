/* A new song, and the settings of a whole one. */
#include "core/edit/funktracker/edit.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/song/funktracker/sample.h"

#include <math.h>

static const KilnChoice depths[] = {
    { KILN_CODEC_8_BIT, N_("8 bits") },
    { KILN_CODEC_16_BIT, N_("16 bits") },
    { 0 },
};

static const KilnChoice revisions[] = {
    { KILN_FNK_R2, N_("R2") },
    { KILN_FNK_R1, N_("R1") },
    { KILN_FNK_R1_FIXED, N_("R1, fixed panning") },
    { 0 },
};

/* clang-format off */
static const KilnField fields[KILN_FNK_SETTINGS] = {
    [KILN_FNK_SET_CHANNELS] = { "channels", N_("Channels"), .type = KILN_FIELD_U8,
        .min = KILN_FNK_MIN_CHANNELS, .max = KILN_FNK_MAX_CHANNELS, .initial = 8,
        .hint = N_("Each is half as loud from 5 on, and again from 9") },
    [KILN_FNK_SET_BPM] = { "bpm", N_("BPM"), .type = KILN_FIELD_U8,
        .min = KILN_FNK_MIN_BPM, .max = KILN_FNK_MAX_BPM,
        .initial = KILN_FNK_USUAL_BPM, .hint = N_("Heard in steps of 5") },
    [KILN_FNK_SET_DEPTH] = { "depth", N_("Sample depth"), .type = KILN_FIELD_U8,
        .min = KILN_CODEC_8_BIT, .max = KILN_CODEC_16_BIT, .choices = depths,
        .hint = N_("Converts every sample") },
    [KILN_FNK_SET_REVISION] = { "revision", N_("Revision"), .type = KILN_FIELD_U8,
        .max = KILN_FNK_R1_FIXED, .choices = revisions,
        .hint = N_("R1 is the DOS editor’s; all play as R2 here") },
};
/* clang-format on */

const KilnField *kiln_fnk_setting_field(KilnFnkSetting setting)
{
    return &fields[setting];
}

int32_t kiln_fnk_setting(const KilnSong *song, KilnFnkSetting setting)
{
    const KilnFnkModule *module = kiln_fnk_module(song);
    const int32_t values[KILN_FNK_SETTINGS] = {
        [KILN_FNK_SET_CHANNELS] = (int32_t)kiln_song_channel_count(song),
        [KILN_FNK_SET_BPM] = module->bpm,
        [KILN_FNK_SET_DEPTH] = module->depth,
        [KILN_FNK_SET_REVISION] = module->revision,
    };

    return values[setting];
}

static bool set_channels(KilnSong *draft, uint32_t count, GError **error)
{
    KilnSubsong *subsong = kiln_song_own_subsong(draft, 0);
    kiln_auto(const KilnTrack) empty = KILN_REF(subsong->tracks[0]);

    for (uint32_t channel = count; channel < kiln_count(subsong->tracks); channel++) {
        if (subsong->tracks[channel]->patterns) {
            g_set_error(error, KILN_ERROR, KILN_ERROR_INVALID,
                        _("Channel %u is not empty, so it cannot be removed"), channel + 1);
            return false;
        }
    }
    KILN_TAKE(&((KilnTrack *)KILN_OWN(&empty))->patterns, NULL);
    while (kiln_count(subsong->tracks) < count)
        kiln_list_append(&subsong->tracks, KILN_REF(empty));
    kiln_list_resize(&subsong->tracks, count);
    kiln_song_own_chip(draft, 0)->channel_count = (uint16_t)count;
    return true;
}

static void set_depth(KilnSong *draft, uint8_t depth)
{
    KilnFnkModule *module = kiln_fnk_own_module(draft);

    module->depth = depth;
    for (uint32_t number = 0; number <= kiln_count(draft->instruments); number++) {
        KilnFnkRecord *record = number < kiln_count(draft->instruments)
                                    ? kiln_fnk_own_record(draft, number)
                                    : KILN_OWN(&module->blank);

        KILN_TAKE(&record->sample, kiln_fnk_sample_in_depth(record->sample, depth));
    }
}

static void set_revision(KilnFnkModule *module, uint8_t revision)
{
    /* The byte means something else in each. */
    if ((module->revision == KILN_FNK_R2) != (revision == KILN_FNK_R2))
        module->mode = 0;
    module->revision = revision;
}

const KilnSong *kiln_edit_fnk_setting(const KilnSong *song, KilnFnkSetting setting, int32_t value,
                                      GError **error)
{
    const uint8_t number = (uint8_t)kiln_field_clamp(&fields[setting], value);
    kiln_auto(KilnSong) draft = kiln_song_draft(song);

    if (setting == KILN_FNK_SET_CHANNELS && !set_channels(draft, number, error))
        return NULL;
    if (setting == KILN_FNK_SET_BPM)
        kiln_fnk_set_bpm(draft, number);
    if (setting == KILN_FNK_SET_DEPTH)
        set_depth(draft, number > KILN_CODEC_8_BIT ? KILN_CODEC_16_BIT : KILN_CODEC_8_BIT);
    if (setting == KILN_FNK_SET_REVISION)
        set_revision(kiln_fnk_own_module(draft), number);

    const KilnFnkModule *module = kiln_fnk_module(draft);

    if (module->revision == KILN_FNK_R2 ||
        (module->bpm == KILN_FNK_USUAL_BPM && module->depth == KILN_CODEC_8_BIT))
        return KILN_REF(draft);
    g_set_error_literal(error, KILN_ERROR, KILN_ERROR_INVALID,
                        _("An R1 song has 8-bit samples and plays at 125 BPM"));
    return NULL;
}

/* A sawtooth that mellows into a long loop. 32 frames a cycle make C-4 a middle C. */
static const KilnSample *starter_new(void)
{
    enum { CYCLE = 32, HARMONICS = 12, LOOP_START = 96 * CYCLE, FRAMES = LOOP_START + 32 * CYCLE };
    int16_t frames[FRAMES];

    for (int32_t time = 0; time < FRAMES; time++) {
        const double fresh = pow(fmax(1 - (double)time / LOOP_START, 0), 2);
        double level = 0;

        for (int32_t harmonic = 1; harmonic <= HARMONICS; harmonic++)
            level += sin(2 * G_PI * harmonic * time / CYCLE) / harmonic *
                     pow(0.75 + 0.25 * fresh, harmonic);
        frames[time] = (int16_t)(18000 * level);
    }

    KilnSample *sample = kiln_fnk_sample_new(frames, FRAMES, LOOP_START);

    kiln_text_set(&sample->name, _("Soft saw"));
    return sample;
}

const KilnSong *kiln_fnk_new_song(uint32_t channel_count, uint32_t bpm)
{
    kiln_auto(KilnSong) song =
        kiln_fnk_song_new(CLAMP(channel_count, KILN_FNK_MIN_CHANNELS, KILN_FNK_MAX_CHANNELS));
    kiln_auto(const KilnSample) starter = starter_new();

    kiln_fnk_set_bpm(song, (uint8_t)CLAMP(bpm, KILN_FNK_MIN_BPM, KILN_FNK_MAX_BPM));
    kiln_fnk_own_module(song)->loop_order = 0;
    return kiln_edit_fnk_sample(song, 0, starter, NULL);
}

const KilnSong *kiln_fnk_usual_song(void)
{
    return kiln_fnk_new_song((uint32_t)fields[KILN_FNK_SET_CHANNELS].initial, KILN_FNK_USUAL_BPM);
}
