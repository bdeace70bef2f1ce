/* docs/chips.md is made from the chips' descriptors. */
#include "core/catalog/chip.h"
#include "tests/support/files.h"

static void append_channels(GString *page, const KilnChipInfo *chip)
{
    g_string_append_printf(page, "| %02X | %s | ", chip->id, chip->name);
    for (size_t i = 0; i < chip->channels.count; i++) {
        const KilnChannelGroup *group = &chip->channels.rows[i];

        g_string_append_printf(page, "%s%s", i ? ", " : "", group->name);
        if (group->count > 1)
            g_string_append_printf(page, " ×%u", group->count);
    }
    g_string_append_printf(page, " | %s |\n", chip->vgm ? "yes" : "no");
}

static void add_line(GPtrArray *lines, char *line)
{
    if (g_ptr_array_find_with_equal_func(lines, line, g_str_equal, NULL))
        g_free(line);
    else
        g_ptr_array_add(lines, line);
}

static void add_effects(GPtrArray *lines, KilnEffects effects, const char *channel)
{
    for (const KilnEffect *effect = effects.rows; effects.count--; effect++) {
        g_autofree char *last = g_strdup_printf("–%02X", effect->code + effect->extra_codes);
        g_autofree char *value = g_strjoin(", ", effect->x, effect->y, NULL);

        add_line(lines,
                 g_strdup_printf("| %02X%s | %s | %s | %s |\n", effect->code,
                                 effect->extra_codes ? last : "", effect->name, value, channel));
    }
}

static void add_options(GPtrArray *lines, KilnFields options)
{
    for (const KilnField *field = options.rows; options.count--; field++) {
        GString *line = g_string_new(NULL);

        g_string_printf(line, "- %s (`%s`)", field->label, field->key);
        for (const KilnChoice *choice = field->choices; choice && choice->label; choice++)
            g_string_append_printf(line, "%s%s", choice == field->choices ? ": " : "; ",
                                   choice->label);
        add_line(lines, g_string_free(g_string_append_c(line, '\n'), false));
    }
}

static void append_lines(GString *page, const char *heading, const GPtrArray *lines)
{
    g_string_append(page, lines->len ? heading : "");
    for (guint i = 0; i < lines->len; i++)
        g_string_append(page, lines->pdata[i]);
}

/* The chips that share a driver share a section. */
static void append_family(GString *page, const KilnChipInfo *first)
{
    g_autoptr(GPtrArray) effects = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) options = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) gaps = g_ptr_array_new_with_free_func(g_free);

    g_string_append_printf(page, "\n## %s\n\n| Id | Chip | Channels | VGM |\n|---|---|---|---|\n",
                           first->name);
    for (size_t i = 0; i < kiln_chip_info_count(); i++) {
        const KilnChipInfo *chip = kiln_chip_info_at(i);

        if (chip->driver != first->driver)
            continue;
        append_channels(page, chip);
        add_effects(effects, chip->effects, "All");
        for (size_t group = 0; group < chip->channels.count; group++)
            add_effects(effects, chip->channels.rows[group].effects,
                        chip->channels.rows[group].name);
        add_options(options, chip->options);
        if (chip->not_emulated)
            add_line(gaps, g_strdup_printf("%s\n", chip->not_emulated));
    }
    append_lines(page, "\nNot emulated: ", gaps);
    append_lines(page, "\nOptions:\n\n", options);
    append_lines(page, "\n| Effect | Does | Value | Channels |\n|---|---|---|---|\n", effects);
}

static void test_page(void)
{
    g_autoptr(GString) page = g_string_new(NULL);
    g_autoptr(GHashTable) drivers = g_hash_table_new(NULL, NULL);

    for (size_t i = 0; i < kiln_chip_info_count(); i++)
        if (g_hash_table_add(drivers, (gpointer)kiln_chip_info_at(i)->driver))
            append_family(page, kiln_chip_info_at(i));
    test_assert_page_ends_with("chips.md", page->str);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/chips-page", test_page);
    return g_test_run();
}
