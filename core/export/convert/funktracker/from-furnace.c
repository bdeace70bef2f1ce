#include "core/export/convert/funktracker/convert.h"

#include "core/base/i18n.h"
#include "core/export/convert/funktracker/slots.h"
#include "core/format/losses.h"

typedef struct {
    const KilnSong *source;
    KilnSong *song;
    KilnFnkTiming timing;
    KilnLossPlaces places;
    uint32_t channels[KILN_FNK_MAX_CHANNELS], channel_count; /* the source's that are kept */

    /* The pattern being filled. */
    KilnCell cells[KILN_FNK_MAX_CHANNELS][KILN_FNK_ROWS];
    uint32_t rows, order_count, pattern_count;
    int32_t tempo; /* or KILN_EMPTY where the song may arrive with any */
} Module;

static const KilnTimedRow *row_at(const Module *module, guint index)
{
    return &g_array_index(module->timing.rows, KilnTimedRow, index);
}

/* Every channel, or else the sixteen with the most notes. */
static void choose_channels(Module *module, GPtrArray *losses)
{
    const uint32_t count = kiln_song_channel_count(module->source);
    uint32_t notes[KILN_MAX_CHANNELS] = { 0 };

    for (uint32_t channel = 0; channel < count; channel++) {
        for (guint i = 0; i < module->timing.rows->len; i++) {
            const int32_t note = kiln_cell_get(
                kiln_flow_cell(module->source->subsongs[0], channel, row_at(module, i)->at),
                KILN_COLUMN_NOTE);

            notes[channel] += note != KILN_EMPTY && note < KILN_NOTES;
        }
    }
    for (uint32_t channel = 0; channel < count; channel++) {
        g_autofree char *name = kiln_song_channel_name(module->source, 0, channel);
        uint32_t ahead = 0;

        for (uint32_t other = 0; other < count; other++)
            ahead += notes[other] > notes[channel] ||
                     (notes[other] == notes[channel] && other < channel);
        if (ahead < KILN_FNK_MAX_CHANNELS)
            module->channels[module->channel_count++] = channel;
        else if (notes[channel] > 0)
            kiln_losses_add(losses, _("Channel %u, %s: a module has only %d channels"), channel + 1,
                            name, KILN_FNK_MAX_CHANNELS);
    }
}

static bool holds(const Module *module, uint32_t number, const KilnPattern *const *patterns)
{
    const KilnTrack *const *tracks = module->song->subsongs[0]->tracks;

    for (uint32_t channel = 0; channel < kiln_count(tracks); channel++)
        if (!kiln_value_equal(kiln_track_pattern(tracks[channel], number), patterns[channel]))
            return false;
    return kiln_fnk_pattern_rows(module->song, number) == module->rows;
}

/* Makes an order of the rows so far. Orders that hold the same share a pattern. */
static void end_pattern(Module *module)
{
    KilnSubsong *subsong = kiln_song_own_subsong(module->song, 0);
    const KilnPattern *patterns[KILN_FNK_MAX_CHANNELS] = { NULL };
    uint32_t number = 0;

    if (module->rows == 0)
        return;
    for (uint32_t channel = 0; channel < kiln_count(subsong->tracks); channel++)
        patterns[channel] = kiln_pattern_new("", module->cells[channel], module->rows);
    while (number < module->pattern_count && !holds(module, number, patterns))
        number++;
    for (uint32_t channel = 0; channel < kiln_count(subsong->tracks); channel++) {
        KilnTrack *track = kiln_subsong_own_track(subsong, channel);

        kiln_track_set_pattern(track, number, patterns[channel]);
        track->orders[module->order_count] = (uint8_t)number;
    }
    kiln_fnk_own_module(module->song)->breaks[number] = (uint8_t)(module->rows - 1);
    module->pattern_count = MAX(module->pattern_count, number + 1);
    subsong->order_count = (uint16_t)++module->order_count;
    module->rows = 0;
}

static void set_tempo(Module *module, KilnFnkSlot *slots, uint32_t ticks)
{
    uint32_t channel = kiln_song_channel_count(module->song) - 1;

    if (module->tempo == (int32_t)ticks - 1)
        return;
    while (channel > 0 && slots[channel].command != KILN_FNK_NO_COMMAND)
        channel--;
    module->places.channel = module->channels[0];
    if (slots[channel].command != KILN_FNK_NO_COMMAND)
        kiln_loss_places_add(&module->places, _("A command makes way for a change of tempo"));
    module->tempo = (int32_t)ticks - 1;
    slots[channel].command = KILN_FNK_EXTENDED;
    slots[channel].value = (uint8_t)(KILN_FNK_O_TEMPO | module->tempo);
}

/* A row that is too long for any tempo is followed by empty ones. False if the module is full. */
static bool add_row(Module *module, KilnFnkSlotter *slotters, const KilnTimedRow *row,
                    uint32_t ticks)
{
    for (uint32_t parts = (ticks + KILN_FNK_LONGEST_ROW - 1) / KILN_FNK_LONGEST_ROW; parts > 0;
         ticks -= ticks / parts--, slotters = NULL) {
        KilnFnkSlot slots[KILN_FNK_MAX_CHANNELS];

        if (module->rows == KILN_FNK_ROWS)
            end_pattern(module);
        if (module->order_count == KILN_FNK_ORDERS || module->pattern_count == KILN_FNK_PATTERNS)
            return false;
        for (uint32_t i = 0; i < KILN_FNK_MAX_CHANNELS; i++) {
            module->places.channel = module->channels[i];
            slots[i] = slotters && i < module->channel_count
                           ? kiln_fnk_slotter_next(&slotters[i], row)
                           : (KilnFnkSlot){ .note = KILN_FNK_NULL, .command = KILN_FNK_NO_COMMAND };
        }
        set_tempo(module, slots, ticks / parts);
        for (uint32_t i = 0; i < KILN_FNK_MAX_CHANNELS; i++)
            module->cells[i][module->rows] = kiln_fnk_cell_of(slots[i]);
        module->rows++;
    }
    return true;
}

static void write_rows(Module *module, KilnFnkSounds *sounds, GPtrArray *losses)
{
    KilnFnkSlotter slotters[KILN_FNK_MAX_CHANNELS];
    bool whole = true;

    for (uint32_t i = 0; i < module->channel_count; i++)
        slotters[i] =
            kiln_fnk_slotter_new(module->source, sounds, &module->places, module->channels[i]);
    for (guint i = 0; whole && i < module->timing.rows->len; i++) {
        const KilnTimedRow *row = row_at(module, i);
        const bool loops_here = (int32_t)i == module->timing.loop_row;

        if (loops_here || row->at.order != module->places.at.order)
            end_pattern(module);
        if (loops_here) {
            kiln_fnk_own_module(module->song)->loop_order = (uint8_t)module->order_count;
            module->tempo = KILN_EMPTY;
        }
        module->places.at = row->at;
        whole = add_row(module, slotters, row, row->ticks);
    }
    /* A song that stops gives its last row only one tick. */
    if (whole && module->timing.loop_row == KILN_EMPTY)
        add_row(module, NULL, NULL, (uint32_t)MAX(module->tempo, 0) + 1);
    end_pattern(module);
    if (!whole || module->timing.cut_short)
        kiln_losses_add(losses, _("Everything from order %02X, row %u: the module is full"),
                        module->places.at.order, module->places.at.row);
}

static void collect_sounds(const Module *module, KilnFnkSounds *sounds)
{
    for (uint32_t i = 0; i < module->channel_count; i++) {
        KilnFnkSlotter slotter =
            kiln_fnk_slotter_new(module->source, sounds, NULL, module->channels[i]);

        for (guint row = 0; row < module->timing.rows->len; row++)
            kiln_fnk_slotter_next(&slotter, row_at(module, row));
    }
}

/* Cells in unused patterns, past a jump or the pattern length, or in a hidden effect column. */
static void report_unplayed(const Module *module, uint32_t channel, GPtrArray *losses)
{
    const KilnSubsong *subsong = module->source->subsongs[0];
    const KilnTrack *track = subsong->tracks[channel];
    bool played[KILN_MAX_PATTERNS * KILN_MAX_ROWS] = { false };
    g_autofree char *name = kiln_song_channel_name(module->source, 0, channel);
    g_autoptr(GString) numbers = g_string_new(NULL);

    for (guint i = 0; i < module->timing.rows->len; i++)
        played[track->orders[row_at(module, i)->at.order] * KILN_MAX_ROWS +
               row_at(module, i)->at.row] = true;
    for (uint32_t number = 0; number < kiln_count(track->patterns); number++) {
        const KilnPattern *pattern = track->patterns[number];
        uint32_t unplayed = 0;

        for (uint32_t row = 0; pattern && row < pattern->row_count; row++)
            unplayed |= pattern->rows[row].filled >> (played[number * KILN_MAX_ROWS + row]
                                                          ? KILN_COLUMN_CODE(track->effect_columns)
                                                          : 0);
        if (unplayed)
            g_string_append_printf(numbers, "%s%02X", numbers->len ? ", " : "", number);
    }
    if (numbers->len > 0)
        kiln_losses_add(losses, _("Cells that are never played, in these patterns of %s: %s"), name,
                        numbers->str);
}

static void report_rest(const Module *module, GPtrArray *losses)
{
    const KilnSong *source = module->source;
    bool has_texts = *source->subsongs[0]->name || *source->subsongs[0]->comment;

    for (size_t i = 0; i < KILN_TEXTS; i++)
        has_texts |= i != KILN_TEXT_SYSTEM && *source->texts[i];
    if (has_texts)
        kiln_losses_add(losses, _("The title, the author and the song’s other texts"));
    if (kiln_count(source->subsongs) > 1)
        kiln_losses_add(losses, _("Subsongs from %u on are not stored"), 1U);
    if (source->wavetables)
        kiln_losses_add(losses, _("The wavetables, but for how they sound in the recordings"));
    for (uint32_t chip = 0; chip < kiln_count(source->chips); chip++)
        if (source->chips[chip]->pan != 0)
            kiln_losses_add(losses, _("The panning of chip %u"), chip);
    for (uint32_t i = 0; i < module->channel_count; i++)
        report_unplayed(module, module->channels[i], losses);
}

const KilnSong *kiln_fnk_from_furnace(const KilnSong *song, GPtrArray *losses,
                                      G_GNUC_UNUSED GError **error)
{
    g_autofree Module *module = g_new0(Module, 1);
    g_autoptr(KilnFnkSounds) sounds = kiln_fnk_sounds_new(song);

    module->source = song;
    module->timing = kiln_fnk_time_song(song, losses);
    module->places = kiln_loss_places_new(song);
    module->tempo = KILN_FNK_FIRST_TEMPO;
    choose_channels(module, losses);
    module->song = kiln_fnk_song_new(MAX(module->channel_count, (uint32_t)KILN_FNK_MIN_CHANNELS));
    kiln_fnk_set_bpm(module->song, module->timing.bpm);
    collect_sounds(module, sounds);
    kiln_fnk_sounds_make(sounds, module->song, losses);
    write_rows(module, sounds, losses);
    kiln_loss_places_finish(&module->places, losses);
    report_rest(module, losses);
    g_array_unref(module->timing.rows);
    return module->song;
}
