/* VOPM banks: text in which each voice is a line "@:number name" and a line for each part. */
#include "core/base/i18n.h"
#include "core/format/import/import.h"

#include <string.h>

enum {
    PROBE_SIZE = 1 << 14,
    CHANNEL_LINE = KILN_OPERATORS,
    ALL_LINES = (1 << (CHANNEL_LINE + 1)) - 1
};

/* The operators in register order, then the channel. The LFO line is not an instrument's. */
static const char *const tags[] = { "M1:", "M2:", "C1:", "C2:", "CH:" };

typedef struct {
    KilnReader in;
    KilnSong *song;
    KilnInstrument *voice; /* the last of the song's */
    uint32_t lines_seen;
} Bank;

static uint8_t next_number(Bank *bank, char **text, uint32_t max)
{
    const char *start = *text;
    const guint64 number = g_ascii_strtoull(start, text, 10);

    if (*text == start)
        kiln_reader_fail(&bank->in, _("a number is missing"));
    return (uint8_t)kiln_reader_check(&bank->in, _("a value"), (uint32_t)MIN(number, UINT32_MAX), 0,
                                      max);
}

static void parse_operator(Bank *bank, char *text, KilnOperator *op)
{
    uint8_t *const members[] = { &op->ar, &op->dr,   &op->d2r, &op->rr,  &op->sl, &op->tl,
                                 &op->rs, &op->mult, &op->dt,  &op->dt2, &op->am };
    static const uint8_t tops[] = { 31, 31, 31, 15, 15, 127, 3, 15, 7, 3, 255 };

    for (size_t i = 0; i < G_N_ELEMENTS(members); i++)
        *members[i] = next_number(bank, &text, tops[i]);
    op->am = op->am != 0;

    /* The chip has a sign and a size; an instrument counts from -3. */
    op->dt = (uint8_t)(op->dt & 4 ? 3 - (op->dt & 3) : 3 + op->dt);
}

static void parse_channel(Bank *bank, char *text, KilnFm *fm)
{
    static const uint8_t key_bits[KILN_OPERATORS] = { 8, 32, 16, 64 };

    next_number(bank, &text, UINT8_MAX); /* the panning */
    fm->feedback = next_number(bank, &text, 7);
    fm->algorithm = next_number(bank, &text, 7);
    fm->ams = next_number(bank, &text, 3);
    fm->fms = next_number(bank, &text, 7);

    const uint8_t keyed = next_number(bank, &text, UINT8_MAX);

    /* Some writers count these bits from 0, or leave them out. */
    for (size_t op = 0; keyed > 15 && op < KILN_OPERATORS; op++)
        fm->operators[op].enabled = keyed & key_bits[op];
}

static void end_voice(Bank *bank)
{
    if (bank->voice && bank->lines_seen != ALL_LINES)
        kiln_reader_fail(&bank->in, _("the voice before this lacks one of its lines"));
}

static void begin_voice(Bank *bank, char *text)
{
    end_voice(bank);
    kiln_reader_check(&bank->in, _("the number of instruments"),
                      kiln_count(bank->song->instruments) + 1, 1, KILN_MAX_INSTRUMENTS);
    bank->voice = kiln_instrument_new(KILN_TYPE_OPM);
    bank->voice->fm.four_operators = true;
    bank->lines_seen = 0;
    kiln_text_set(&bank->voice->name, g_strstrip(text + strspn(g_strchug(text), "0123456789")));
    kiln_list_append(&bank->song->instruments, bank->voice);
}

static void parse_line(Bank *bank, char *line)
{
    if (g_str_has_prefix(line, "@:"))
        begin_voice(bank, line + strlen("@:"));
    for (size_t i = 0; bank->voice && i < G_N_ELEMENTS(tags); i++) {
        if (!g_str_has_prefix(line, tags[i]))
            continue;
        bank->lines_seen |= 1U << i;
        if (i == CHANNEL_LINE)
            parse_channel(bank, line + strlen(tags[i]), &bank->voice->fm);
        else
            parse_operator(bank, line + strlen(tags[i]), &bank->voice->fm.operators[i]);
    }
}

static bool read_bank(const uint8_t *data, size_t size, KilnLoaded *loaded, GError **error)
{
    Bank bank = { .in = kiln_reader_new(data, size), .song = kiln_song_new(KILN_DIALECT_FURNACE) };

    for (uint32_t number = 1; kiln_reader_left(&bank.in) > 0; number++) {
        const uint8_t *start = data + bank.in.position,
                      *end = memchr(start, '\n', kiln_reader_left(&bank.in));
        const size_t length = end ? (size_t)(end - start) + 1 : kiln_reader_left(&bank.in);
        g_autofree char *line = g_strndup((const char *)start, length);

        kiln_reader_enter(&bank.in, _("line %u"), number);
        parse_line(&bank, g_strchug(line));
        kiln_read_bytes(&bank.in, length);
    }
    end_voice(&bank);
    if (!bank.voice)
        kiln_reader_fail(&bank.in, _("the bank has no voice"));
    loaded->song = bank.song;
    return kiln_reader_finish(&bank.in, error);
}

static bool probe(const uint8_t *data, size_t size)
{
    g_autofree char *start = g_strndup((const char *)data, MIN(size, PROBE_SIZE));

    return strstr(start, "@:") && strstr(start, "CH:") && strstr(start, "M1:");
}

const KilnFormat kiln_format_opm = {
    "opm", N_("VOPM bank"), "opm", KILN_CONTENT_INSTRUMENT,
    probe, read_bank,       NULL,  KILN_DIALECT_FURNACE,
};
