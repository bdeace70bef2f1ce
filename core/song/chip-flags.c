#include "core/song/chip-flags.h"

#include <math.h>
#include <string.h>

/* Where the value of the last line with this key begins, or NULL. */
static const char *find_value(const char *flags, const char *key)
{
    const size_t length = strlen(key);
    const char *found = NULL;

    for (const char *line = flags; *line; line += strspn(line, "\n")) {
        if (strncmp(line, key, length) == 0 && line[length] == '=')
            found = line + length + 1;
        line += strcspn(line, "\n");
    }
    return found;
}

bool kiln_chip_has_flag(const KilnChip *chip, const char *key)
{
    return find_value(chip->flags, key) != NULL;
}

int32_t kiln_chip_get_flag(const KilnChip *chip, const char *key, int32_t fallback)
{
    const char *value = find_value(chip->flags, key);
    char *end = NULL;

    if (!value)
        return fallback;
    if (g_str_has_prefix(value, "true") || g_str_has_prefix(value, "false"))
        return *value == 't';

    const int64_t number = g_ascii_strtoll(value, &end, 10);

    return end == value ? fallback : (int32_t)CLAMP(number, INT32_MIN, INT32_MAX);
}

double kiln_chip_get_number(const KilnChip *chip, const char *key, double fallback)
{
    const char *value = find_value(chip->flags, key);
    char *end = NULL;
    const double number = value ? g_ascii_strtod(value, &end) : 0;

    return end != value && isfinite(number) ? number : fallback;
}

static void set_text(KilnChip *chip, const char *key, const char *text)
{
    const char *old = find_value(chip->flags, key);
    g_autoptr(GString) flags = g_string_new(chip->flags);

    if (old) {
        g_string_erase(flags, old - chip->flags, (gssize)strcspn(old, "\n"));
        g_string_insert(flags, old - chip->flags, text);
    } else {
        if (flags->len > 0 && !g_str_has_suffix(flags->str, "\n"))
            g_string_append_c(flags, '\n');
        g_string_append_printf(flags, "%s=%s\n", key, text);
    }
    kiln_text_set(&chip->flags, flags->str);
}

void kiln_chip_set_flag(KilnChip *chip, const char *key, int32_t value)
{
    g_autofree char *text = g_strdup_printf("%d", value);

    set_text(chip, key, text);
}

void kiln_chip_set_switch(KilnChip *chip, const char *key, bool on)
{
    set_text(chip, key, on ? "true" : "false");
}

void kiln_chip_read_options(const KilnChip *chip, KilnFields options, void *record)
{
    for (const KilnField *field = options.rows; options.count--; field++)
        kiln_field_set(field, record, kiln_chip_get_flag(chip, field->key, field->initial));
}
