#include "core/instrument/macro-text.h"

#include "core/base/error.h"
#include "core/base/i18n.h"

#include <string.h>

#define SPACES " \t\r\n,"
#define MARKS "|/"

char *kiln_macro_to_text(const KilnMacro *macro, const KilnMacroInfo *info)
{
    GString *text = g_string_new("");

    for (uint32_t i = 0; i < macro->length; i++) {
        const int32_t step = macro->values[i];
        const bool fixed = info->display == KILN_DISPLAY_ARPEGGIO && kiln_arpeggio_is_fixed(step);

        g_string_append_printf(text, "%s%s%s%s%d", i ? " " : "", i == macro->loop ? "| " : "",
                               i == macro->release ? "/ " : "", fixed ? "@" : "",
                               fixed ? kiln_arpeggio_semitones(step) : step);
    }
    return g_string_free(text, false);
}

/* Always false, for returning. */
#define FAIL(error, ...) (g_set_error(error, KILN_ERROR, KILN_ERROR_INVALID, __VA_ARGS__), false)

static bool holds(const KilnMacro *macro, int32_t step)
{
    for (uint32_t i = 0; i < macro->length; i++)
        if (macro->values[i] == step)
            return true;
    return false;
}

static bool parse_step(const char *word, const KilnMacro *old, const KilnMacroInfo *info,
                       int32_t *step, GError **error)
{
    const bool fixed = word[0] == '@';
    const char *digits = word + fixed;
    char *end;
    const int64_t number = g_ascii_strtoll(digits, &end, 10);

    if (end == digits || *end)
        return FAIL(error, _("“%s” is not a whole number"), word);
    if (fixed && info->display != KILN_DISPLAY_ARPEGGIO)
        return FAIL(error, _("“%s” is a fixed note, which only an arpeggio can have"), word);
    *step = kiln_arpeggio_step((int32_t)number, fixed);
    if ((number < info->min || number > info->max) &&
        (number != (int32_t)number || !holds(old, *step)))
        return FAIL(error, _("%s is outside this macro’s range, %d to %d"), digits, info->min,
                    info->max);
    return true;
}

static bool parse_mark(char mark, KilnMacro *parsed, GError **error)
{
    uint8_t *point = mark == '|' ? &parsed->loop : &parsed->release;

    if (*point != KILN_MACRO_NO_POINT)
        return FAIL(error, _("A macro can have only one “%c”"), mark);
    *point = parsed->length;
    return true;
}

bool kiln_macro_parse(KilnMacro *macro, const KilnMacroInfo *info, const char *text, GError **error)
{
    KilnMacro parsed = { .loop = KILN_MACRO_NO_POINT, .release = KILN_MACRO_NO_POINT };
    char open_mark = 0;

    while (*(text += strspn(text, SPACES))) {
        const size_t size = strcspn(text, SPACES MARKS);
        g_autofree char *word = g_strndup(text, size);

        open_mark = size ? 0 : *text;
        if (open_mark && !parse_mark(open_mark, &parsed, error))
            return false;
        if (size && parsed.length == KILN_MACRO_MAX_LENGTH)
            return FAIL(error, _("A macro can have at most %d steps"), KILN_MACRO_MAX_LENGTH);
        if (size && !parse_step(word, macro, info, &parsed.values[parsed.length++], error))
            return false;
        text += MAX(size, 1);
    }
    if (open_mark)
        return FAIL(error, _("“%c” needs a step after it"), open_mark);
    macro->length = parsed.length;
    macro->loop = parsed.loop;
    macro->release = parsed.release;
    memcpy(macro->values, parsed.values, sizeof macro->values);
    return true;
}
