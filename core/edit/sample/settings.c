#include "core/edit/sample/settings.h"

#include "core/base/i18n.h"
#include "core/song/sample-pcm.h"

enum { FURNACE = 1 << 0, BRR = 1 << 1, NARROWED = 1 << 2, LEGACY = 1 << 3 };
enum { LOOP, LOOP_START, LOOP_END };

#define F(member) KILN_FIELD(KilnSample, member)
#define RATE(member)                                                                               \
    .offset = offsetof(KilnSample, member), .type = KILN_FIELD_I32, .min = KILN_MIN_SAMPLE_RATE,   \
    .max = KILN_MAX_SAMPLE_RATE, .initial = 32000

static const KilnField settings[] = {
    [LOOP] = { "loop", N_("Loop"), .type = KILN_FIELD_BOOL, .max = 1 },
    [LOOP_START] = { "loop_start", N_("Loop start"), F(loop_start) },
    [LOOP_END] = { "loop_end", N_("Loop end"), F(loop_end), .min = 1, .when = FURNACE },
    { "loop_mode", N_("Direction"), F(loop_mode), .max = KILN_LOOP_PING_PONG, .when = FURNACE,
      .choices = (const KilnChoice[]){ { KILN_LOOP_FORWARD, N_("Forward") },
                                       { KILN_LOOP_BACKWARD, N_("Backward") },
                                       { KILN_LOOP_PING_PONG, N_("Ping-pong") },
                                       { 0 } } },
    { "rate", N_("Rate at C-4"), RATE(c4_rate), .when = FURNACE },
    { "legacy_rate", N_("Legacy rate"), RATE(legacy_rate), .when = LEGACY,
      .hint = N_("For old songs that play samples without an instrument") },
    { "dither", N_("Dither"), F(dither), .max = 1, .when = NARROWED,
      .hint = N_("Hides the steps of 8-bit sound in a little noise") },
    { "brr_emphasis", N_("BRR emphasis"), F(brr_emphasis), .max = 1, .when = BRR,
      .hint = N_("Makes up for the treble that the SNES loses") },
    { "brr_no_filter", N_("No BRR filters"), F(brr_no_filter), .max = 1, .when = BRR,
      .hint = N_("Sounds rougher, but can start anywhere") },
};

KilnFields kiln_sample_settings(void)
{
    return (KilnFields)KILN_TABLE(settings);
}

bool kiln_sample_setting_applies(const KilnField *setting, const KilnSong *song,
                                 const KilnSample *sample, uint8_t codec)
{
    const bool narrowed = sample->dither || (codec == KILN_CODEC_8_BIT && sample->codec != codec);
    const uint32_t conditions =
        FURNACE | (codec == KILN_CODEC_BRR || sample->codec == KILN_CODEC_BRR ? BRR : 0) |
        (narrowed ? NARROWED : 0) | (sample->legacy_rate != sample->c4_rate ? LEGACY : 0);

    return kiln_field_applies(setting, song->dialect == KILN_DIALECT_FURNACE ? conditions : 0);
}

KilnField kiln_sample_setting_resolve(const KilnField *setting, const KilnSample *sample)
{
    KilnField resolved = *setting;

    /* Never so few that it would pass for a switch. */
    if (setting == &settings[LOOP_START] || setting == &settings[LOOP_END])
        resolved.max = (int32_t)MAX(sample->frames, 3) - (setting == &settings[LOOP_START]);
    if (setting == &settings[LOOP_END])
        resolved.initial = (int32_t)sample->frames;
    return resolved;
}

int32_t kiln_sample_setting_get(const KilnField *setting, const KilnSample *sample)
{
    if (setting == &settings[LOOP])
        return kiln_sample_loops(sample);
    if (!kiln_sample_loops(sample) && setting <= &settings[LOOP_END])
        return kiln_sample_setting_resolve(setting, sample).initial;
    return kiln_field_get(setting, sample);
}

const KilnSample *kiln_sample_with_setting(const KilnSample *sample, const KilnField *setting,
                                           int32_t value)
{
    const KilnField resolved = kiln_sample_setting_resolve(setting, sample);
    const int32_t start = kiln_sample_setting_get(&settings[LOOP_START], sample);
    const int32_t end =
        MIN(kiln_sample_setting_get(&settings[LOOP_END], sample), (int32_t)sample->frames);
    KilnSample *draft = kiln_sample_draft(sample);

    value = kiln_field_clamp(&resolved, value);
    if (setting == &settings[LOOP])
        kiln_sample_set_loop(draft, value ? start : -1, end);
    else if (setting == &settings[LOOP_START])
        kiln_sample_set_loop(draft, MIN(value, end - 1), end);
    else if (setting == &settings[LOOP_END])
        kiln_sample_set_loop(draft, start, MAX(value, start + 1));
    else
        kiln_field_set(setting, draft, value);
    /* The two rates move together until a file has parted them. */
    if (sample->legacy_rate == sample->c4_rate)
        draft->legacy_rate = draft->c4_rate;
    return draft;
}

const KilnSample *kiln_sample_with_presence(const KilnSample *sample, uint32_t chip, uint32_t bank,
                                            bool present)
{
    KilnSample *draft = kiln_sample_draft(sample);

    draft->presence[bank] = (draft->presence[bank] & ~(1U << chip)) | (uint32_t)present << chip;
    return draft;
}
