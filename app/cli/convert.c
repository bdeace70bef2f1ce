/* kiln-cli convert */
#include "app/cli/cli.h"

#include "core/base/file.h"
#include "core/export/convert/convert.h"
#include "core/format/futurecomposer/futurecomposer.h"
#include "core/format/sound/sound.h"
#include "core/song/sample-codec.h"

enum { NOT_GIVEN = G_MININT };

typedef struct {
    const char *in, *out;
    gboolean allow_loss;
    gint instrument, wavetable, sample, address;
    KilnRawLayout raw;
} Request;

/* The whole song, or the one asset that was asked for. */
static const KilnSong *select_part(const Request *request, const KilnSong *song)
{
    if (request->instrument != NOT_GIVEN) {
        if ((uint32_t)request->instrument < kiln_count(song->instruments))
            return kiln_format_lone_instrument(song, (uint32_t)request->instrument);
        cli_report(request->in, _("There is no instrument %d; the file has %u, counted from 0"),
                   request->instrument, kiln_count(song->instruments));
        return NULL;
    }
    if (request->wavetable != NOT_GIVEN) {
        if ((uint32_t)request->wavetable < kiln_count(song->wavetables))
            return kiln_format_lone_wavetable(song, (uint32_t)request->wavetable);
        cli_report(request->in, _("There is no wavetable %d; the file has %u, counted from 0"),
                   request->wavetable, kiln_count(song->wavetables));
        return NULL;
    }
    if (request->sample != NOT_GIVEN) {
        if (kiln_song_sample(song, (uint32_t)request->sample))
            return kiln_format_lone_sample(song, (uint32_t)request->sample);
        cli_report(request->in, _("There is no sample %d; the file has %u, counted from 0"),
                   request->sample, kiln_song_sample_count(song));
        return NULL;
    }
    return KILN_REF(song);
}

static GBytes *write_song(const Request *request, const KilnSong *song, const KilnFormat *format,
                          GPtrArray *losses, GError **error)
{
    if (request->address == NOT_GIVEN)
        return kiln_convert_and_write(song, format, losses, error);

    kiln_auto(const KilnSong) converted = kiln_convert(song, format->dialect, losses, error);
    kiln_auto(const KilnSong) moved =
        converted ? kiln_fc_move(converted, (uint16_t)request->address, losses) : NULL;

    return moved ? format->write(moved, losses, error) : NULL;
}

static CliStatus write_out(const Request *request, const KilnSong *song, const KilnFormat *format)
{
    g_autoptr(GPtrArray) losses = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) content = write_song(request, song, format, losses, &error);

    if (!content)
        return cli_fail(request->in, error);
    if (losses->len > 0 && request->allow_loss)
        cli_report(request->in, _("Writing it as %s with these losses:"), format->name);
    else if (losses->len > 0)
        cli_report(
            request->in,
            _("Nothing was written, as %s would lose the following (--allow-loss accepts that):"),
            format->name);
    for (guint i = 0; i < losses->len; i++) {
        g_autofree char *loss = kiln_text_to_line(losses->pdata[i], ' ');

        g_printerr("  %s\n", loss);
    }
    if (losses->len > 0 && !request->allow_loss)
        return CLI_LOSS;
    return kiln_file_write(request->out, content, &error) ? CLI_DONE
                                                          : cli_fail(request->out, error);
}

static CliStatus convert(const Request *request, const KilnSong *song, const KilnFormat *format)
{
    g_autoptr(GError) error = NULL;
    /* Only Furnace has files for a part of a song, and what the rest would lose is no loss. */
    const bool whole = request->instrument == NOT_GIVEN && request->wavetable == NOT_GIVEN;
    kiln_auto(const KilnSong) source =
        whole ? KILN_REF(song) : kiln_convert(song, KILN_DIALECT_FURNACE, NULL, &error);

    if (!source)
        return cli_fail(request->in, error);

    kiln_auto(const KilnSong) part = select_part(request, source);

    return part ? write_out(request, part, format) : CLI_FAILED;
}

/* As Atari programmers write one, with or without "$" or "0x". */
static CliStatus parse_address(CliCall *call, const char *text, const KilnFormat *format,
                               gint *address)
{
    const char *digits = text + (g_ascii_strncasecmp(text, "0x", 2) == 0 ? 2 : *text == '$');
    guint64 value = 0;

    if (format->dialect != KILN_DIALECT_FUTURE_COMPOSER || format == &kiln_format_fc_editor)
        return cli_usage(call, _("--address is for the formats fc, fc-compiled and sap"));
    if (!g_ascii_string_to_unsigned(digits, 16, 0, UINT16_MAX, &value, NULL))
        return cli_usage(call, _("“%s” is no hexadecimal address from 0 to FFFF"), text);
    *address = (gint)value;
    return CLI_DONE;
}

/* "depth=16,rate=22050,unsigned=1" */
static CliStatus parse_layout(CliCall *call, const char *text, KilnRawLayout *layout)
{
    g_auto(GStrv) pairs = g_strsplit(text ? text : "", ",", -1);

    kiln_fields_reset(kiln_raw_layout_fields(), layout);
    for (char **pair = pairs; *pair; pair++) {
        g_auto(GStrv) parts = g_strsplit(*pair, "=", 2);
        const KilnField *field =
            parts[0] && parts[1] ? kiln_fields_find(kiln_raw_layout_fields(), parts[0]) : NULL;
        gint64 value = 0;

        if (!field ||
            !g_ascii_string_to_signed(parts[1], 10, field->min, field->max, &value, NULL) ||
            (field->choices && kiln_codec_size((uint8_t)value, 0) < 0))
            return cli_usage(
                call, _("“%s” is no valid depth=, rate=, channels=, unsigned= or big_endian="),
                *pair);
        kiln_field_set(field, layout, (int32_t)value);
    }
    return CLI_DONE;
}

static bool load(const Request *request, const KilnFormat *wanted, KilnLoaded *loaded)
{
    g_autoptr(GError) error = NULL;

    if (kiln_format_load_content(request->in, wanted->content, loaded, &error) &&
        loaded->format == &kiln_format_raw) {
        KilnSong *song = KILN_OWN(&loaded->song);

        kiln_list_set(&song->samples, 0,
                      kiln_sample_reinterpret(song->samples[0], &request->raw, &error));
    }
    if (error)
        cli_fail(request->in, error);
    return !error;
}

CliStatus cli_convert(CliCall *call)
{
    Request request = {
        .instrument = NOT_GIVEN, .wavetable = NOT_GIVEN, .sample = NOT_GIVEN, .address = NOT_GIVEN
    };
    g_autofree char *name = NULL;
    g_autofree char *address = NULL;
    g_autofree char *layout = NULL;
    const GOptionEntry options[] = {
        { "format", 0, 0, G_OPTION_ARG_STRING, &name,
          N_("Write this format, whatever the extension of OUT"), N_("NAME") },
        { "allow-loss", 0, 0, G_OPTION_ARG_NONE, &request.allow_loss,
          N_("Write even if the format cannot hold everything"), NULL },
        { "instrument", 0, 0, G_OPTION_ARG_INT, &request.instrument,
          N_("Take only this instrument, counted from 0"), "N" },
        { "wavetable", 0, 0, G_OPTION_ARG_INT, &request.wavetable,
          N_("Take only this wavetable, counted from 0"), "N" },
        { "sample", 0, 0, G_OPTION_ARG_INT, &request.sample,
          N_("Take only this sample, counted from 0"), "N" },
        { "raw", 0, 0, G_OPTION_ARG_STRING, &layout,
          N_("Read a .raw sample in this way, such as depth=16,rate=22050"), N_("LAYOUT") },
        { "address", 0, 0, G_OPTION_ARG_STRING, &address,
          N_("Compile a Future Composer song for this address"), N_("HEX") },
        G_OPTION_ENTRY_NULL,
    };
    g_auto(KilnLoaded) loaded = { 0 };

    if (!cli_parse(call, options))
        return CLI_USAGE;
    request.in = call->operands[0];
    request.out = call->operands[1];

    const KilnFormat *format =
        name ? kiln_format_find(name) : kiln_format_for_path(request.out, NULL);

    if (!format && name)
        return cli_usage(call, _("There is no format “%s”; “kiln-cli formats” lists them"), name);
    if (!format)
        return cli_usage(
            call,
            _("The extension of “%s” names no format that Kiln writes; give one with --format"),
            request.out);
    if (!format->write)
        return cli_usage(call, _("Kiln reads the format “%s”, but does not write it"), name);
    if (request.instrument != NOT_GIVEN && request.wavetable != NOT_GIVEN)
        return cli_usage(call, _("--instrument and --wavetable exclude each other"));
    if (address && parse_address(call, address, format, &request.address) != CLI_DONE)
        return CLI_USAGE;
    if (request.sample != NOT_GIVEN &&
        (request.instrument != NOT_GIVEN || request.wavetable != NOT_GIVEN))
        return cli_usage(call, _("--sample excludes --instrument and --wavetable"));
    if (parse_layout(call, layout, &request.raw) != CLI_DONE)
        return CLI_USAGE;
    if (!load(&request, format, &loaded))
        return CLI_FAILED;

    return convert(&request, loaded.song,
                   name ? format : kiln_format_for_path(request.out, loaded.format));
}
