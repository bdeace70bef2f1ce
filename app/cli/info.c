/* kiln-cli info */
#include "app/cli/cli.h"
#include "app/cli/describe.h"
#include "app/cli/json.h"

#include "core/instrument/type.h"
#include "core/song/funktracker/module.h"
#include "core/song/futurecomposer/model.h"

static void print_text(const char *label, const char *text)
{
    g_autofree char *shown = kiln_text_to_line(text, ' ');

    if (*text)
        g_print("%s: %s\n", label, shown);
}

static void print_heading(const char *heading, const void *list)
{
    if (list)
        g_print("\n%s\n", heading);
}

static void print_item(uint32_t number, const char *name, char *detail)
{
    g_autofree char *shown = kiln_text_to_line(name, ' ');

    g_print("%4u  %s%s(%s)\n", number, shown, *name ? " " : "", detail);
    g_free(detail);
}

static char *describe_subsong(const KilnSong *song, uint32_t index)
{
    const KilnSubsong *subsong = song->subsongs[index];

    if (song->dialect == KILN_DIALECT_FUTURE_COMPOSER)
        return g_strdup_printf(_("start position: $%02X, rows: %u, tempo: %u"),
                               kiln_fc_subsong(song, index)->start,
                               kiln_fc_subsong(song, index)->row_count, kiln_fc(song)->tempo);
    if (song->dialect == KILN_DIALECT_FUNKTRACKER)
        return g_strdup_printf(_("orders: %u, patterns: %u, %u BPM, %u-bit samples"),
                               subsong->order_count, kiln_fnk_stored_patterns(song),
                               kiln_fnk_module(song)->bpm, kiln_fnk_module(song)->depth);
    return g_strdup_printf(_("orders: %u, rows: %u, %g Hz"), subsong->order_count,
                           subsong->row_count, subsong->tick_rate);
}

static void print_lists(const KilnSong *song)
{
    print_heading(_("Chips"), song->chips);
    for (uint32_t i = 0; i < kiln_count(song->chips); i++) {
        const KilnChipInfo *info = kiln_chip_info_find(song->chips[i]->id);

        print_item(i, info->name,
                   g_strdup_printf(kiln_chip_info_is_playable(info)
                                       ? _("channels: %u")
                                       : _("channels: %u; not playable yet"),
                                   song->chips[i]->channel_count));
    }
    print_heading(_("Subsongs"), song->subsongs);
    for (uint32_t i = 0; i < kiln_count(song->subsongs); i++)
        print_item(i, song->subsongs[i]->name, describe_subsong(song, i));

    const KilnInstrument *const *instruments =
        kiln_dialect(song->dialect)->sample_instruments ? NULL : song->instruments;

    print_heading(_("Instruments"), instruments);
    for (uint32_t i = 0; instruments && i < kiln_count(instruments); i++)
        print_item(i, instruments[i]->name, kiln_instrument_type_name(instruments[i]->type));
    print_heading(_("Wavetables"), song->wavetables);
    for (uint32_t i = 0; i < kiln_count(song->wavetables); i++) {
        const KilnWavetable *wave = song->wavetables[i];

        print_item(i, wave->name,
                   g_strdup_printf(_("steps: %u, levels: %d"), wave->length, wave->top + 1));
    }
    print_heading(_("Samples"), kiln_song_sample(song, 0));
    for (uint32_t i = 0; kiln_song_sample(song, i); i++) {
        const KilnSample *sample = kiln_song_sample(song, i);

        print_item(i, song->samples ? sample->name : song->instruments[i]->name,
                   g_strdup_printf(_("frames: %u, %u Hz"), sample->frames, sample->c4_rate));
    }
}

CliStatus cli_info(CliCall *call)
{
    gboolean as_json = false;
    const GOptionEntry options[] = { CLI_JSON_OPTION(&as_json), G_OPTION_ENTRY_NULL };
    g_auto(KilnLoaded) loaded = { 0 };

    if (!cli_parse(call, options))
        return CLI_USAGE;
    if (!cli_load(call->operands[0], &loaded))
        return CLI_FAILED;
    if (as_json) {
        cli_print_description(&loaded);
        return CLI_DONE;
    }
    g_print(_("%s (%s), version %u\n"), _(loaded.format->description), loaded.format->name,
            loaded.version);
    print_text(_("Title"), loaded.song->texts[KILN_TEXT_TITLE]);
    print_text(_("Author"), loaded.song->texts[KILN_TEXT_AUTHOR]);
    print_text(_("Album"), loaded.song->texts[KILN_TEXT_ALBUM]);
    print_text(_("System"), loaded.song->texts[KILN_TEXT_SYSTEM]);
    if (loaded.song->dialect == KILN_DIALECT_FUTURE_COMPOSER && kiln_fc(loaded.song)->image)
        g_print(_("Address: $%04X\n"), kiln_fc(loaded.song)->address);
    print_lists(loaded.song);
    return CLI_DONE;
}
