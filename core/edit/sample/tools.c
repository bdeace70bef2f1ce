#include "core/edit/sample/tools-private.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/edit/assets/list.h"
#include "core/edit/funktracker/edit.h"
#include "core/song/funktracker/sample.h"
#include "core/song/sample-codec.h"
#include "core/song/sample-pcm.h"

enum { HIGHEST_CUTOFF = 20000, SHORTEST_FNK_SAMPLE = 3 };

static const KilnField length_fields[] = {
    { "frames", N_("Frames"), KILN_SETTING(0), .min = 1, .max = KILN_MAX_SAMPLE_FRAMES,
      .initial = 1024 },
};
static const KilnField gate_fields[] = {
    { "threshold", N_("Threshold (dB)"), KILN_SETTING(0), .min = -90, .max = -1, .initial = -48 },
};
static const KilnField resample_fields[] = {
    { "rate", N_("Rate (Hz)"), KILN_SETTING(0), .min = KILN_MIN_SAMPLE_RATE,
      .max = KILN_MAX_SAMPLE_RATE },
    { "method", N_("Method"), KILN_SETTING(1), .max = 2,
      .choices =
          (const KilnChoice[]){
              { 0, N_("Clean") }, { 1, N_("Linear") }, { 2, N_("Stepped") }, { 0 } } },
};
static const KilnField amplify_fields[] = {
    { "gain", N_("Gain (%)"), KILN_SETTING(0), .max = 1000, .initial = 150 },
};
static const KilnField filter_fields[] = {
    { "kind", N_("Kind"), KILN_SETTING(0), .max = 2,
      .choices =
          (const KilnChoice[]){
              { 0, N_("Low pass") }, { 1, N_("Band pass") }, { 2, N_("High pass") }, { 0 } } },
    { "from", N_("From (Hz)"), KILN_SETTING(1), .min = 10, .max = HIGHEST_CUTOFF, .initial = 4000 },
    { "to", N_("To (Hz)"), KILN_SETTING(2), .min = 10, .max = HIGHEST_CUTOFF, .initial = 4000 },
    { "resonance", N_("Resonance"), KILN_SETTING(3), .max = 100 },
};
static const KilnField crossfade_fields[] = {
    { "frames", N_("Frames"), KILN_SETTING(0), .min = 1, .max = 1 << 17 },
    { "equal_power", N_("Equal power"), KILN_SETTING(1), .max = 1,
      .hint = N_("Keeps the level where the two ends are unlike, as in noise") },
};
static const KilnField encode_fields[] = {
    { "depth", N_("Encoding"), KILN_SETTING(0), .max = KILN_CODEC_16_BIT,
      .choices = kiln_codec_choices },
};

/* What a tool makes of the span. */
typedef enum { SPAN_OR_ALL, SPAN_NEEDED, PLACE, PLACE_FOR_CLIP } Reach;

static const struct {
    KilnTool tool;
    void (*run)(KilnSampleWork *work);
    Reach reach;
} tools[KILN_SAMPLE_TOOLS] = {
    [KILN_SAMPLE_DELETE] = { { N_("Delete") }, kiln_work_delete, SPAN_NEEDED },
    [KILN_SAMPLE_TRIM] = { { N_("Trim") }, kiln_work_trim, SPAN_NEEDED },
    [KILN_SAMPLE_PASTE] = { { N_("Paste") }, kiln_work_paste, PLACE_FOR_CLIP },
    [KILN_SAMPLE_PASTE_OVER] = { { N_("Overwrite") }, kiln_work_paste_over, PLACE_FOR_CLIP },
    [KILN_SAMPLE_PASTE_MIX] = { { N_("Paste mix") }, kiln_work_paste_mix, PLACE_FOR_CLIP },
    [KILN_SAMPLE_INSERT_SILENCE] = { { N_("Insert silence"), KILN_TABLE(length_fields) },
                                     kiln_work_insert_silence,
                                     PLACE },
    [KILN_SAMPLE_RESIZE] = { { N_("Resize"), KILN_TABLE(length_fields) }, kiln_work_resize, PLACE },
    [KILN_SAMPLE_GATE] = { { N_("Trim quiet ends"), KILN_TABLE(gate_fields) }, kiln_work_gate },
    [KILN_SAMPLE_RESAMPLE] = { { N_("Resample"), KILN_TABLE(resample_fields) },
                               kiln_work_resample },
    [KILN_SAMPLE_SILENCE] = { { N_("Silence") }, kiln_work_silence, SPAN_NEEDED },
    [KILN_SAMPLE_AMPLIFY] = { { N_("Amplify"), KILN_TABLE(amplify_fields) }, kiln_work_amplify },
    [KILN_SAMPLE_NORMALISE] = { { N_("Normalise") }, kiln_work_normalise },
    [KILN_SAMPLE_FADE_IN] = { { N_("Fade in") }, kiln_work_fade_in },
    [KILN_SAMPLE_FADE_OUT] = { { N_("Fade out") }, kiln_work_fade_out },
    [KILN_SAMPLE_REVERSE] = { { N_("Reverse") }, kiln_work_reverse },
    [KILN_SAMPLE_INVERT] = { { N_("Invert") }, kiln_work_invert },
    [KILN_SAMPLE_SWAP_SIGN] = { { N_("Swap signed and unsigned") }, kiln_work_swap_sign },
    [KILN_SAMPLE_CENTRE] = { { N_("Remove DC offset") }, kiln_work_centre },
    [KILN_SAMPLE_FILTER] = { { N_("Filter"), KILN_TABLE(filter_fields) }, kiln_work_filter },
    [KILN_SAMPLE_CROSSFADE] = { { N_("Crossfade loop"), KILN_TABLE(crossfade_fields) },
                                kiln_work_crossfade },
    [KILN_SAMPLE_ENCODE] = { { N_("Change encoding"), KILN_TABLE(encode_fields) } },
};

const KilnTool *kiln_sample_tool(KilnSampleToolId id)
{
    return &tools[id].tool;
}

KilnToolSettings kiln_sample_tool_suggest(KilnSampleToolId id, const KilnSample *sample)
{
    const int32_t own[KILN_SAMPLE_TOOLS] = {
        [KILN_SAMPLE_RESIZE] = (int32_t)sample->frames,
        [KILN_SAMPLE_RESAMPLE] = (int32_t)sample->c4_rate,
        [KILN_SAMPLE_CROSSFADE] = (sample->loop_end - sample->loop_start) / 4,
        [KILN_SAMPLE_ENCODE] = sample->codec,
    };
    KilnToolSettings settings = { 0 };

    kiln_fields_reset(tools[id].tool.fields, &settings);
    if (own[id])
        settings.values[0] = own[id];
    return kiln_tool_clamp(&tools[id].tool, settings);
}

static const KilnSample *encoded(const KilnSample *sample, uint8_t codec, GError **error)
{
    if (kiln_codec_size(codec, 0) < 0) {
        g_set_error(error, KILN_ERROR, KILN_ERROR_INVALID, _("there is no sample depth %u"), codec);
        return NULL;
    }

    KilnSample *draft = kiln_sample_draft(sample);

    KILN_TAKE(&draft->data, kiln_sample_encode(sample, codec));
    draft->codec = codec;
    return draft;
}

static const char *obstacle(const KilnSample *sample, const KilnSampleEdit *edit, KilnSpan span)
{
    const Reach reach = tools[edit->tool].reach;

    if (reach == PLACE_FOR_CLIP && !edit->clip)
        return _("There is no sound to paste");
    if (reach < PLACE && sample->frames == 0)
        return _("The sample is empty");
    return reach == SPAN_NEEDED && span.from == span.to ? _("Select a part of the sample first")
                                                        : NULL;
}

const KilnSample *kiln_sample_apply(const KilnSample *sample, KilnSampleEdit *edit, GError **error)
{
    const KilnToolSettings settings = kiln_tool_clamp(&tools[edit->tool].tool, edit->settings);
    const uint32_t to = MIN(edit->span.to, sample->frames);
    const KilnSpan span = { MIN(edit->span.from, to), to };
    const bool keeps_span = tools[edit->tool].reach == SPAN_OR_ALL && span.from == span.to;

    if (edit->tool == KILN_SAMPLE_ENCODE)
        return encoded(sample, (uint8_t)settings.values[0], error);
    if (obstacle(sample, edit, span)) {
        g_set_error_literal(error, KILN_ERROR, KILN_ERROR_INVALID, obstacle(sample, edit, span));
        return NULL;
    }

    kiln_auto(KilnSample) draft = kiln_sample_draft(sample);
    KilnSampleWork work = {
        .sample = draft,
        .frames = kiln_sample_decode(sample),
        .count = sample->frames,
        .span = keeps_span ? (KilnSpan){ 0, sample->frames } : span,
        .settings = settings.values,
        .clip = edit->clip,
    };

    tools[edit->tool].run(&work);
    if (!work.error) {
        kiln_sample_set_frames(draft, work.frames, work.count);
        kiln_sample_set_loop(draft, draft->loop_start, draft->loop_end);
        edit->span = keeps_span && work.count == sample->frames ? span : work.span;
    }
    g_free(work.frames);
    if (work.error)
        g_propagate_error(error, work.error);
    return work.error ? NULL : KILN_REF(draft);
}

const KilnSample *kiln_sample_excerpt(const KilnSample *sample, KilnSpan span)
{
    KilnSampleEdit edit = { KILN_SAMPLE_TRIM, kiln_span_or_all(span, sample->frames) };
    const uint32_t from = edit.span.from, count = edit.span.to - from;

    if (count == sample->frames)
        return KILN_REF(sample);
    if (sample->codec != KILN_CODEC_8_BIT && sample->codec != KILN_CODEC_16_BIT)
        return kiln_sample_apply(sample, &edit, NULL);

    /* Plain frames need no decoding, so a short piece of a long sample is quick. */
    KilnSample *piece = kiln_sample_draft(sample);

    KILN_TAKE(&piece->data, kiln_bytes_new(sample->data + kiln_codec_size(sample->codec, from),
                                           (size_t)kiln_codec_size(sample->codec, count)));
    piece->frames = count;
    if (kiln_sample_loops(sample))
        kiln_sample_set_loop(piece, MAX((int64_t)sample->loop_start - from, 0),
                             (int64_t)sample->loop_end - from);
    return piece;
}

const KilnSample *kiln_sample_for_song(const KilnSong *song, const KilnSample *sample)
{
    if (song->dialect != KILN_DIALECT_FUNKTRACKER)
        return KILN_REF(sample);

    KilnSampleEdit pad = { KILN_SAMPLE_RESIZE, .settings = { { SHORTEST_FNK_SAMPLE } } };
    kiln_auto(const KilnSample) long_enough =
        sample->frames > 0 && sample->frames < SHORTEST_FNK_SAMPLE
            ? kiln_sample_apply(sample, &pad, NULL)
            : KILN_REF(sample);
    kiln_auto(const KilnSample) deep =
        kiln_fnk_sample_in_depth(long_enough, kiln_fnk_module(song)->depth);
    KilnSample *plain = kiln_sample_new();

    plain->data = KILN_REF(deep->data);
    plain->frames = deep->frames;
    plain->codec = deep->codec;
    plain->c4_rate = plain->legacy_rate = KILN_FNK_C4_RATE;
    kiln_sample_set_loop(plain, deep->loop_start, deep->frames);
    return plain;
}

const KilnSong *kiln_edit_sample(const KilnSong *song, uint32_t index, const KilnSample *sample)
{
    if (song->dialect != KILN_DIALECT_FUNKTRACKER)
        return kiln_edit_replace_asset(song, KILN_ASSET_SAMPLE, index, sample);

    KilnSong *draft = kiln_song_draft(song);

    KILN_TAKE(&kiln_fnk_own_record(draft, index)->sample, kiln_sample_for_song(song, sample));
    return draft;
}

const KilnSong *kiln_edit_add_sample(const KilnSong *song, const KilnSample *sample, GError **error)
{
    if (song->dialect != KILN_DIALECT_FUNKTRACKER)
        return kiln_edit_add_asset(song, KILN_ASSET_SAMPLE, sample, error);

    kiln_auto(const KilnSample) fitted = kiln_sample_for_song(song, sample);

    KILN_TAKE(&((KilnSample *)KILN_OWN(&fitted))->name, KILN_REF(sample->name));
    return kiln_edit_fnk_sample(song, kiln_count(song->instruments), fitted, error);
}
