/* Single OPN voices: TFM Music Maker's .tfi and OPN2 Bank Editor's .opni. */
#include "core/base/i18n.h"
#include "core/format/import/import.h"

#include <string.h>

enum { OPNI_MAGIC_SIZE = 11, OPNI_NAME_SIZE = 32 };

static uint8_t read_up_to(KilnReader *in, uint32_t max)
{
    return (uint8_t)kiln_reader_check(in, _("a value"), kiln_read_u8(in), 0, max);
}

/* A byte for each value, and nothing else to know the file by. */
static uint32_t import_tfi(KilnReader *in, KilnFurDraft *draft)
{
    KilnFm *fm = &draft->instrument->fm;

    draft->instrument->type = KILN_TYPE_OPN;
    fm->algorithm = read_up_to(in, 7);
    fm->feedback = read_up_to(in, 7);
    for (KilnOperator *op = fm->operators; op < fm->operators + KILN_OPERATORS; op++) {
        uint8_t *const members[] = { &op->mult, &op->dt,  &op->tl, &op->rs, &op->ar,
                                     &op->dr,   &op->d2r, &op->rr, &op->sl, &op->ssg };
        static const uint8_t tops[] = { 15, 7, 127, 3, 31, 31, 31, 15, 15, 15 };

        for (size_t i = 0; i < G_N_ELEMENTS(members); i++)
            *members[i] = read_up_to(in, tops[i]);
    }
    return 0;
}

static bool probe_tfi(const uint8_t *data, size_t size)
{
    return kiln_import_fits(data, size, import_tfi);
}

static bool read_tfi(const uint8_t *data, size_t size, KilnLoaded *loaded, GError **error)
{
    return kiln_import(data, size, import_tfi, loaded, error);
}

/* The chip's registers $30 to $90. Each value is cut to its width afterwards. */
static void read_registers(KilnReader *in, KilnOperator *op)
{
    op->mult = kiln_read_u8(in);
    op->dt = op->mult >> 4;
    op->tl = kiln_read_u8(in);
    op->ar = kiln_read_u8(in);
    op->rs = op->ar >> 6;
    op->dr = kiln_read_u8(in);
    op->am = op->dr >> 7;
    op->d2r = kiln_read_u8(in);
    op->rr = kiln_read_u8(in);
    op->sl = op->rr >> 4;
    op->ssg = kiln_read_u8(in);
}

static uint32_t import_opni(KilnReader *in, KilnFurDraft *draft)
{
    KilnFm *fm = &draft->instrument->fm;
    const bool numbered = kiln_read_tag(in, "WOPN2-IN2T");

    kiln_reader_seek(in, OPNI_MAGIC_SIZE);

    const uint32_t version = numbered ? kiln_read_u16(in) : 1;

    kiln_read_u8(in); /* whether it is a drum */

    const char *stored_name = (const char *)kiln_read_bytes(in, OPNI_NAME_SIZE);
    g_autofree char *name = g_strndup(stored_name ? stored_name : "", OPNI_NAME_SIZE);

    if (name[strspn(name, " ")])
        kiln_text_set(&draft->instrument->name, name);
    kiln_read_bytes(in, 3); /* its transposition and drum key in a MIDI bank */
    draft->instrument->type = KILN_TYPE_OPN;
    fm->four_operators = true;
    fm->algorithm = kiln_read_u8(in);
    fm->feedback = fm->algorithm >> 3;
    kiln_read_u8(in); /* LFO depths, which Furnace leaves out too */
    for (size_t op = 0; op < KILN_OPERATORS; op++)
        read_registers(in, &fm->operators[op]);
    return version;
}

static bool probe_opni(const uint8_t *data, size_t size)
{
    return kiln_bytes_start_with(data, size, "WOPN2-INST") ||
           kiln_bytes_start_with(data, size, "WOPN2-IN2T");
}

static bool read_opni(const uint8_t *data, size_t size, KilnLoaded *loaded, GError **error)
{
    return kiln_import(data, size, import_opni, loaded, error);
}

const KilnFormat kiln_format_tfi = {
    "tfi",     N_("TFM Music Maker instrument"),
    "tfi",     KILN_CONTENT_INSTRUMENT,
    probe_tfi, read_tfi,
    NULL,      KILN_DIALECT_FURNACE,
};
const KilnFormat kiln_format_opni = {
    "opni",     N_("OPN2 Bank Editor instrument"),
    "opni",     KILN_CONTENT_INSTRUMENT,
    probe_opni, read_opni,
    NULL,       KILN_DIALECT_FURNACE,
};
