#include "core/base/i18n.h"
#include "core/format/futurecomposer/parts.h"
#include "core/format/losses.h"

/* `module` is NULL for the editor form. */
static GBytes *finish(const KilnSong *song, const GByteArray *out, const KilnFcModule *module,
                      GPtrArray *losses, GError **error)
{
    kiln_auto(const KilnSong) stored = kiln_read_back(out, error);

    if (!stored)
        return NULL;
    kiln_fc_compare_subsongs(song, stored, module, losses);
    kiln_fc_compare_sound(song, stored, losses);
    return g_bytes_new(out->data, out->len);
}

static GBytes *write_editor(const KilnSong *song, GPtrArray *losses, GError **error)
{
    kiln_auto(const KilnSong) packed = kiln_fc_pack_subsongs(song, losses);
    g_autoptr(GByteArray) out = kiln_fc_write_editor(packed);

    kiln_fc_compare_settings(song, losses);
    kiln_fc_report_strays(kiln_fc(song), losses);
    return finish(packed, out, NULL, losses, error);
}

/* A game may rely on the start positions of a song that came compiled, so those stay. */
static GBytes *write_compiled(const KilnSong *song, GPtrArray *losses, GError **error)
{
    const KilnFcSong *fc = kiln_fc(song);
    const bool fixed =
        kiln_value_size(fc->image) > KILN_FC_INSTRUMENT_TABLE || kiln_count(fc->lists) > 1;
    kiln_auto(const KilnSong) packed = fixed ? KILN_REF(song) : kiln_fc_pack_subsongs(song, losses);
    g_auto(KilnFcModule) module = { 0 };

    kiln_fc_compile(packed, &module, losses);
    kiln_fc_compare_settings(song, losses);
    if (!module.as_read && !kiln_fc_check_room(module.address, module.bytes->len, error))
        return NULL;
    return finish(packed, module.bytes, &module, losses, error);
}

static GBytes *write_as_read(const KilnSong *song, GPtrArray *losses, GError **error)
{
    return kiln_fc(song)->form == KILN_FC_COMPILED_FORM ? write_compiled(song, losses, error)
                                                        : write_editor(song, losses, error);
}

size_t kiln_fc_stored_size(const KilnSong *song, KilnFcForm form)
{
    g_auto(KilnFcModule) module = { 0 };

    if (form == KILN_FC_COMPILED_FORM)
        kiln_fc_compile(song, &module, NULL);
    else
        module.bytes = kiln_fc_write_editor(song);
    return module.bytes->len;
}

#define FUTURE_COMPOSER .content = KILN_CONTENT_SONG, .dialect = KILN_DIALECT_FUTURE_COMPOSER

const KilnFormat kiln_format_fc = {
    "fc", N_("Atari Future Composer song"), "fc", FUTURE_COMPOSER, .write = write_as_read,
};

const KilnFormat kiln_format_fc_editor = {
    "fc-editor",
    N_("Atari Future Composer song, editor form"),
    "fc",
    FUTURE_COMPOSER,
    .probe = kiln_fc_probe_editor,
    .read = kiln_fc_read_editor,
    .write = write_editor,
};

const KilnFormat kiln_format_fc_compiled = {
    "fc-compiled",
    N_("Atari Future Composer song, compiled with a player"),
    "fc",
    FUTURE_COMPOSER,
    .probe = kiln_fc_probe_compiled,
    .read = kiln_fc_read_compiled,
    .write = write_compiled,
};

const KilnFormat kiln_format_sap = {
    "sap", N_("Atari music player file"), "sap", FUTURE_COMPOSER, .write = kiln_fc_write_sap,
};
