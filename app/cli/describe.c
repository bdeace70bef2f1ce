#include "app/cli/describe.h"

#include "app/cli/cli.h"
#include "app/cli/json.h"
#include "core/instrument/type.h"
#include "core/play/inspect/sample-fit.h"
#include "core/song/funktracker/module.h"
#include "core/song/futurecomposer/model.h"

typedef void AddMembers(JsonBuilder *json, const KilnSong *song, uint32_t index);

static void add_list(JsonBuilder *json, const char *key, const KilnSong *song, uint32_t count,
                     AddMembers *add)
{
    cli_json_array(json, key);
    for (uint32_t i = 0; i < count; i++) {
        cli_json_object(json, NULL);
        add(json, song, i);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}

static void add_channel(JsonBuilder *json, const KilnSong *song, uint32_t index)
{
    g_autofree char *name = kiln_song_channel_name(song, 0, index);

    cli_json_text(json, "name", name);
    cli_json_int(json, "chip", kiln_song_channel(song, index).chip);
}

static void add_chip(JsonBuilder *json, const KilnSong *song, uint32_t index)
{
    const KilnChip *chip = song->chips[index];
    const KilnChipInfo *info = kiln_chip_info_find(chip->id);

    cli_json_int(json, "id", chip->id);
    cli_json_text(json, "name", info->name);
    cli_json_int(json, "channels", chip->channel_count);
    cli_json_bool(json, "playable", kiln_chip_info_is_playable(info));
    cli_json_float(json, "volume", chip->volume);
    cli_json_float(json, "pan", chip->pan);
}

static void add_subsong(JsonBuilder *json, const KilnSong *song, uint32_t index)
{
    const KilnSubsong *subsong = song->subsongs[index];

    cli_json_text(json, "name", subsong->name);
    cli_json_int(json, "orders", subsong->order_count);
    if (song->dialect == KILN_DIALECT_FUTURE_COMPOSER) {
        cli_json_int(json, "rows", kiln_fc_subsong(song, index)->row_count);
        cli_json_int(json, "start", kiln_fc_subsong(song, index)->start);
    } else {
        cli_json_int(json, "rows", subsong->row_count);
    }
    if (song->dialect == KILN_DIALECT_FUNKTRACKER) {
        cli_json_int(json, "bpm", kiln_fnk_module(song)->bpm);
        cli_json_optional(json, "loop", kiln_fnk_loop_order(song) != KILN_EMPTY,
                          kiln_fnk_loop_order(song));
    }
    cli_json_float(json, "tick_rate", subsong->tick_rate);
    cli_json_array(json, "speeds");
    for (size_t i = 0; i < subsong->groove.count; i++)
        cli_json_int(json, NULL, subsong->groove.speeds[i]);
    json_builder_end_array(json);
}

static void add_record(JsonBuilder *json, const char *key, const KilnInstrument *instrument,
                       const KilnPart *part, uint32_t record)
{
    cli_json_object(json, key);
    for (const KilnField *field = part->fields.rows; field < part->fields.rows + part->fields.count;
         field++) {
        const int32_t value = kiln_field_ref_get((KilnFieldRef){ part, record, field }, instrument);

        if (field->type == KILN_FIELD_BOOL)
            cli_json_bool(json, field->key, value);
        else if (!field->slice.width)
            cli_json_int(json, field->key, value);
    }
    json_builder_end_object(json);
}

static void add_feature(JsonBuilder *json, const KilnInstrument *instrument,
                        const KilnFeature *feature)
{
    cli_json_object(json, feature->code);
    for (const KilnPart *part = feature->parts.rows;
         part < feature->parts.rows + feature->parts.count; part++) {
        if (!kiln_part_is_on(part, instrument))
            continue;
        if (part->kind == KILN_PART_SINGLE) {
            add_record(json, part->key, instrument, part, 0);
            continue;
        }
        cli_json_array(json, part->key);
        for (uint32_t record = 0; record < kiln_part_count(part, instrument); record++)
            add_record(json, NULL, instrument, part, record);
        json_builder_end_array(json);
    }
    json_builder_end_object(json);
}

static void add_macro(JsonBuilder *json, const KilnMacro *macro, uint32_t slot)
{
    static const char *const kinds[] = {
        [KILN_MACRO_SEQUENCE] = "sequence", [KILN_MACRO_ADSR] = "adsr", [KILN_MACRO_LFO] = "lfo"
    };
    const bool common = slot < KILN_COMMON_MACROS;

    cli_json_object(json, NULL);
    cli_json_int(json, "code", common ? slot : (slot - KILN_COMMON_MACROS) % KILN_OPERATOR_MACROS);
    cli_json_optional(json, "operator", !common,
                      (slot - KILN_COMMON_MACROS) / KILN_OPERATOR_MACROS);
    cli_json_text(json, "kind", kinds[macro->kind]);
    cli_json_optional(json, "loop", macro->loop < macro->length, macro->loop);
    cli_json_optional(json, "release", macro->release < macro->length, macro->release);
    cli_json_int(json, "mode", macro->mode);
    cli_json_int(json, "delay", macro->delay);
    cli_json_int(json, "speed", macro->speed);
    cli_json_array(json, "values");
    for (size_t i = 0; i < macro->length; i++)
        cli_json_int(json, NULL, macro->values[i]);
    json_builder_end_object(json_builder_end_array(json));
}

static void add_instrument(JsonBuilder *json, const KilnSong *song, uint32_t index)
{
    const KilnInstrument *instrument = song->instruments[index];

    cli_json_text(json, "name", instrument->name);
    cli_json_int(json, "type", instrument->type);
    cli_json_object(json, "features");
    for (KilnFeatureId id = 0; id < KILN_FEATURES; id++)
        if (kiln_instrument_uses(instrument, id))
            add_feature(json, instrument, kiln_feature(id));
    json_builder_end_object(json);
    cli_json_array(json, "macros");
    for (uint32_t slot = 0; slot < KILN_MACRO_SLOTS; slot++)
        if (instrument->macros[slot])
            add_macro(json, instrument->macros[slot], slot);
    json_builder_end_array(json);
}

static void add_wavetable(JsonBuilder *json, const KilnSong *song, uint32_t index)
{
    const KilnWavetable *wave = song->wavetables[index];

    cli_json_text(json, "name", wave->name);
    cli_json_int(json, "top", wave->top);
    cli_json_array(json, "levels");
    for (size_t step = 0; step < wave->length; step++)
        cli_json_int(json, NULL, wave->levels[step]);
    json_builder_end_array(json);
}

static void add_sample(JsonBuilder *json, const KilnSong *song, uint32_t index)
{
    const KilnSample *sample = kiln_song_sample(song, index);

    cli_json_text(json, "name", song->samples ? sample->name : song->instruments[index]->name);
    cli_json_int(json, "frames", sample->frames);
    cli_json_int(json, "rate", sample->c4_rate);
    cli_json_int(json, "depth", sample->codec);
    cli_json_optional(json, "loop_start", kiln_sample_loops(sample), sample->loop_start);
    cli_json_optional(json, "loop_end", kiln_sample_loops(sample), sample->loop_end);
}

static void add_misfits(JsonBuilder *json, const KilnSong *song)
{
    g_autoptr(GArray) misfits = kiln_sample_misfits(song);

    cli_json_array(json, "misfits");
    for (guint i = 0; i < misfits->len; i++) {
        const KilnMisfit *misfit = &g_array_index(misfits, KilnMisfit, i);

        cli_json_object(json, NULL);
        cli_json_int(json, "sample", misfit->sample);
        cli_json_int(json, "chip", misfit->chip);
        cli_json_text(json, "cause", misfit->cause);
        cli_json_text(json, "message", misfit->why);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}

static void add_song(JsonBuilder *json, const KilnSong *song)
{
    cli_json_text(json, "name", song->texts[KILN_TEXT_TITLE]);
    cli_json_text(json, "author", song->texts[KILN_TEXT_AUTHOR]);
    cli_json_text(json, "album", song->texts[KILN_TEXT_ALBUM]);
    cli_json_text(json, "system", song->texts[KILN_TEXT_SYSTEM]);
    cli_json_text(json, "comment", song->texts[KILN_TEXT_COMMENT]);
    if (song->dialect == KILN_DIALECT_FUTURE_COMPOSER)
        cli_json_optional(json, "address", kiln_fc(song)->image, kiln_fc(song)->address);
    add_list(json, "channels", song, kiln_song_channel_count(song), add_channel);
    add_list(json, "chips", song, kiln_count(song->chips), add_chip);
    add_list(json, "subsongs", song, kiln_count(song->subsongs), add_subsong);
    add_misfits(json, song);
}

void cli_print_description(const KilnLoaded *loaded)
{
    g_autoptr(JsonBuilder) json = json_builder_new();
    const KilnSong *song = loaded->song;
    const KilnContent content = loaded->format->content;

    cli_json_object(json, NULL);
    cli_json_text(json, "kind", cli_content_key(content));
    cli_json_text(json, "format", loaded->format->name);
    cli_json_int(json, "version", loaded->version);
    if (content == KILN_CONTENT_SONG)
        add_song(json, song);
    else if (content == KILN_CONTENT_SAMPLE)
        add_sample(json, song, 0);
    else
        (content == KILN_CONTENT_INSTRUMENT ? add_instrument : add_wavetable)(json, song, 0);
    if (content == KILN_CONTENT_SONG || kiln_count(song->instruments) > 1)
        add_list(json, "instruments", song, kiln_count(song->instruments), add_instrument);
    if (content == KILN_CONTENT_SONG || content == KILN_CONTENT_INSTRUMENT) {
        add_list(json, "wavetables", song, kiln_count(song->wavetables), add_wavetable);
        add_list(json, "samples", song, kiln_song_sample_count(song), add_sample);
    }
    cli_json_print(json_builder_end_object(json));
}
