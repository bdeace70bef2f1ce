#include "core/edit/pattern/problems.h"

#include "core/base/i18n.h"
#include "core/edit/pattern/describe.h"
#include "core/edit/rules.h"
#include "core/instrument/type.h"
#include "core/play/inspect/sample-fit.h"
#include "core/play/inspect/tuning.h"

struct KilnProblemFinder {
    const KilnSong *song; /* that the tunings are true of */
    KilnTuning *tunings[KILN_MAX_CHANNELS];
};

/* A walk down one channel. */
typedef struct {
    KilnProblemFinder *finder;
    const KilnSong *song;
    GArray *problems;
    const GArray *misfits;
    KilnCursor spot;
    KilnChannel channel;
    int32_t instrument; /* the one that its notes play */
} Walk;

KilnProblemFinder *kiln_problem_finder_new(void)
{
    return g_new0(KilnProblemFinder, 1);
}

static void turn_to(KilnProblemFinder *finder, const KilnSong *song)
{
    const KilnSong *old = finder->song;

    if (!song || !old || !kiln_value_equal(old->chips, song->chips) ||
        KILN_PART_DIFFERS(old, song, tuning) || KILN_PART_DIFFERS(old, song, compat))
        for (size_t channel = 0; channel < KILN_MAX_CHANNELS; channel++)
            g_clear_pointer(&finder->tunings[channel], g_free);
    KILN_TAKE(&finder->song, KILN_REF(song));
}

void kiln_problem_finder_free(KilnProblemFinder *finder)
{
    turn_to(finder, NULL);
    g_free(finder);
}

static void report(Walk *walk, uint32_t column, KilnProblemKind kind, int32_t number)
{
    KilnProblem problem = { walk->spot, kind, (uint16_t)number, 1 };

    problem.spot.column = column;
    g_array_append_val(walk->problems, problem);
}

static void check_sample(Walk *walk, int32_t number)
{
    const KilnSample *sample = number < 0 ? NULL : kiln_song_sample(walk->song, (uint32_t)number);

    if (!sample || sample->frames == 0)
        report(walk, KILN_COLUMN_NOTE, KILN_PROBLEM_MISSING_SAMPLE, walk->instrument);
    for (guint i = 0; sample && i < walk->misfits->len; i++) {
        const KilnMisfit *misfit = &g_array_index(walk->misfits, KilnMisfit, i);

        if (misfit->lost && misfit->sample == (uint32_t)number &&
            misfit->chip == walk->channel.chip) {
            report(walk, KILN_COLUMN_NOTE, KILN_PROBLEM_SAMPLE_MISFIT, number);
            return;
        }
    }
}

static bool is_beyond_chip(Walk *walk, const KilnInstrument *instrument, uint8_t note)
{
    KilnTuning **tuning = &walk->finder->tunings[walk->spot.channel];

    /* An arpeggio macro may well bring the note into range. */
    if (walk->channel.group->kind == KILN_CHANNEL_NOISE ||
        walk->channel.group->kind == KILN_CHANNEL_SAMPLE ||
        (instrument && instrument->macros[KILN_MACRO_ARPEGGIO]))
        return false;
    if (!*tuning) {
        *tuning = g_new(KilnTuning, 1);
        **tuning = kiln_tuning(walk->song, walk->spot.channel);
    }
    return (*tuning)->beyond[note];
}

static void check_note(Walk *walk, uint8_t note)
{
    const KilnSong *song = walk->song;
    const KilnEditRules *rules = kiln_edit_rules(song);
    const KilnInstrument *instrument = kiln_song_instrument(song, walk->instrument);

    if (kiln_dialect(song->dialect)->sample_instruments) {
        if (instrument)
            check_sample(walk, walk->instrument);
    } else if (!rules->is_out_of_tune && instrument && kiln_instrument_plays_samples(instrument)) {
        const KilnSampling *sampling = &instrument->sampling;
        const uint8_t key = song->rules < KILN_RULES_NEWEST ? MAX(note, KILN_NOTE_C0) : note;

        check_sample(walk, sampling->use_map ? sampling->map[key].sample : sampling->sample);
    } else if (rules->is_out_of_tune ? rules->is_out_of_tune(song, walk->spot)
                                     : is_beyond_chip(walk, instrument, note)) {
        report(walk, KILN_COLUMN_NOTE, KILN_PROBLEM_RANGE, note);
    }
}

static void check_effects(Walk *walk, const KilnCell *cell)
{
    const KilnSong *song = walk->song;
    const uint32_t channel = walk->spot.channel;
    const uint32_t filled = cell->filled & kiln_grid_columns(song, walk->spot.subsong, channel);

    for (uint32_t column = KILN_COLUMN_EFFECTS; filled >> column; column += 2) {
        const int32_t code = kiln_cell_get(cell, column);
        const uint8_t value = cell->values[column + 1];

        if (code == KILN_EMPTY)
            continue;

        const KilnEffect *effect = kiln_song_effect(song, channel, (uint8_t)code);

        if (!effect && kiln_knows_all_effects(song, channel))
            report(walk, column, KILN_PROBLEM_UNKNOWN_EFFECT, code);
        else if (effect && effect->kind == KILN_EFFECT_SONG &&
                 code == kiln_dialect(song->dialect)->order_jump &&
                 value >= kiln_grid_order_count(song, walk->spot.subsong, channel))
            report(walk, column + 1, KILN_PROBLEM_MISSING_ORDER, value);
    }
}

static void check_cell(Walk *walk, const KilnCell *cell)
{
    const int32_t note = kiln_cell_get(cell, KILN_COLUMN_NOTE);
    const int32_t instrument = kiln_cell_get(cell, KILN_COLUMN_INSTRUMENT);
    const int32_t volume = kiln_cell_get(cell, KILN_COLUMN_VOLUME);
    const KilnFit fit =
        instrument == KILN_EMPTY
            ? KILN_FIT_GOOD
            : kiln_instrument_fit(walk->song, walk->spot.channel, (uint32_t)instrument);

    if (instrument != KILN_EMPTY)
        walk->instrument = instrument;
    if (note != KILN_EMPTY && note < KILN_NOTES)
        check_note(walk, (uint8_t)note);
    if (fit != KILN_FIT_GOOD)
        report(walk, KILN_COLUMN_INSTRUMENT,
               fit == KILN_FIT_MISSING ? KILN_PROBLEM_MISSING_INSTRUMENT : KILN_PROBLEM_WRONG_TYPE,
               instrument);
    if (volume > walk->channel.group->max_volume)
        report(walk, KILN_COLUMN_VOLUME, KILN_PROBLEM_VOLUME, volume);
    check_effects(walk, cell);
}

GArray *kiln_problems_find(KilnProblemFinder *finder, const KilnSong *song, uint32_t subsong)
{
    GArray *problems = g_array_new(FALSE, FALSE, sizeof(KilnProblem));

    if (subsong >= kiln_count(song->subsongs))
        return problems;
    turn_to(finder, song);

    const uint32_t rows = kiln_grid_row_count(song, subsong);
    g_autoptr(GArray) misfits = kiln_sample_misfits(song);

    for (uint32_t channel = 0; channel < kiln_song_channel_count(song); channel++) {
        Walk walk = { finder,
                      song,
                      problems,
                      misfits,
                      { subsong, .channel = channel },
                      kiln_song_channel(song, channel),
                      KILN_EMPTY };

        for (; walk.spot.row < rows; walk.spot.row++) {
            const KilnCell *cell = kiln_grid_place(song, subsong, channel, walk.spot.row).cell;

            if (cell->filled)
                check_cell(&walk, cell);
        }
    }
    return problems;
}

static int compare_rows(gconstpointer a, gconstpointer b)
{
    return (int)((const KilnProblem *)a)->spot.row - (int)((const KilnProblem *)b)->spot.row;
}

GArray *kiln_problems_summarise(const GArray *problems)
{
    g_autoptr(GHashTable) indexes = g_hash_table_new(NULL, NULL); /* plus 1 */
    GArray *summary = g_array_new(FALSE, FALSE, sizeof(KilnProblem));

    for (guint i = 0; i < problems->len; i++) {
        const KilnProblem *problem = &g_array_index(problems, KilnProblem, i);
        void *key =
            GUINT_TO_POINTER(problem->spot.channel << 24 | problem->kind << 16 | problem->number);
        const guint index = GPOINTER_TO_UINT(g_hash_table_lookup(indexes, key));

        if (index) {
            g_array_index(summary, KilnProblem, index - 1).count++;
        } else {
            g_array_append_vals(summary, problem, 1);
            g_hash_table_insert(indexes, key, GUINT_TO_POINTER(summary->len));
        }
    }
    g_array_sort(summary, compare_rows);
    return summary;
}

uint32_t kiln_problems_search(const GArray *problems, uint32_t channel, uint32_t row)
{
    uint32_t low = 0, high = problems->len;

    while (low < high) {
        const uint32_t middle = (low + high) / 2;
        const KilnCursor spot = g_array_index(problems, KilnProblem, middle).spot;

        if (spot.channel < channel || (spot.channel == channel && spot.row < row))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

char *kiln_problem_reason(const KilnProblem *problem)
{
    const KilnNoteName note = kiln_note_name((uint8_t)problem->number);
    const int number = problem->number;

    switch (problem->kind) {
    case KILN_PROBLEM_MISSING_INSTRUMENT:
        return g_strdup_printf(_("Instrument %02X is missing"), number);
    case KILN_PROBLEM_WRONG_TYPE:
        return g_strdup_printf(_("Instrument %02X is not of this channel’s type"), number);
    case KILN_PROBLEM_MISSING_SAMPLE:
        return g_strdup_printf(_("Instrument %02X has no sample for this note"), number);
    case KILN_PROBLEM_SAMPLE_MISFIT:
        return g_strdup_printf(_("Sample %02X does not fit in the chip"), number);
    case KILN_PROBLEM_RANGE:
        return g_strdup_printf(_("%s is out of this channel’s range"), note.text);
    case KILN_PROBLEM_VOLUME:
        return g_strdup_printf(_("Volume %02X is above this channel’s highest"), number);
    case KILN_PROBLEM_UNKNOWN_EFFECT:
        return g_strdup_printf(_("%02Xxx Unknown effect on this channel"), number);
    default:
        return g_strdup_printf(_("The song has no order %02X to jump to"), number);
    }
}
