#include "core/format/losses.h"

#include "core/base/i18n.h"
#include "core/format/format.h"
#include "core/instrument/macro-info.h"
#include "core/instrument/type.h"

#include <string.h>

void kiln_losses_add(GPtrArray *losses, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);

    g_autofree char *sentence = g_strdup_vprintf(format, arguments);

    va_end(arguments);
    if (losses && !(losses->len > 0 && g_str_equal(losses->pdata[losses->len - 1], sentence)))
        g_ptr_array_add(losses, g_steal_pointer(&sentence));
}

void kiln_losses_add_numbers(GPtrArray *losses, const char *what, const bool *marked, size_t count)
{
    g_autoptr(GString) numbers = g_string_new(NULL);

    for (size_t i = 0; i < count; i++)
        if (marked[i])
            g_string_append_printf(numbers, numbers->len ? ", %02zX" : "%02zX", i);
    if (numbers->len > 0)
        kiln_losses_add(losses, "%s: %s", what, numbers->str);
}

const KilnSong *kiln_read_back(const GByteArray *written, GError **error)
{
    KilnLoaded loaded = { 0 };

    if (!kiln_format_read(written->data, written->len, &loaded, error))
        g_prefix_error(error, "%s", _("The result could not be opened again. "));
    return loaded.song;
}

/* Gathers what one thing has lost, to make one sentence of it. */
typedef struct {
    GPtrArray *losses;
    GString *items;
} Report;

static void note(Report *report, bool differs, const char *item)
{
    if (differs)
        g_string_append_printf(report->items, "%s%s", report->items->len ? ", " : "", item);
}

static void conclude(Report *report, const char *format, ...) G_GNUC_PRINTF(2, 3);

static void conclude(Report *report, const char *format, ...)
{
    va_list arguments;

    if (report->items->len == 0)
        return;
    va_start(arguments, format);

    g_autofree char *subject = g_strdup_vprintf(format, arguments);

    va_end(arguments);
    kiln_losses_add(report->losses, _("%s does not keep: %s"), subject, report->items->str);
    g_string_truncate(report->items, 0);
}

#define NOTE(member, item) note(report, a->member != b->member, (item))
#define NOTE_VALUE(member, item) note(report, !kiln_value_equal(a->member, b->member), (item))

static GHashTable *parse_flags(const char *flags)
{
    GHashTable *table = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

    for (const char *line = flags; *line; line += strspn(line, "\n")) {
        char *key = g_strndup(line, strcspn(line, "\n")), *sign = strchr(key, '=');

        line += strlen(key);
        if (sign)
            *sign = '\0';
        g_hash_table_replace(table, key, sign ? sign + 1 : key);
    }
    return table;
}

/* A number that is absent counts as 0. */
static void compare_flags(Report *report, const char *wanted, const char *stored)
{
    g_autoptr(GHashTable) a = parse_flags(wanted);
    g_autoptr(GHashTable) b = parse_flags(stored);
    g_autoptr(GList) keys = g_list_concat(g_hash_table_get_keys(a), g_hash_table_get_keys(b));

    keys = g_list_sort(keys, (GCompareFunc)strcmp);
    for (const GList *key = keys; key; key = key->next) {
        const char *before = g_hash_table_lookup(a, key->data),
                   *after = g_hash_table_lookup(b, key->data);
        g_autofree char *name = kiln_text_to_utf8(key->data);

        if (!key->next || !g_str_equal(key->data, key->next->data))
            note(report, !g_str_equal(before ? before : "0", after ? after : "0"), name);
    }
}

static void compare_chip(Report *report, const void *wanted, const void *stored)
{
    const KilnChip *a = wanted, *b = stored;

    NOTE(id, _("type"));
    NOTE(channel_count, _("number of channels"));
    NOTE(volume, _("volume"));
    NOTE(pan, _("panning"));
    NOTE(front_rear, _("front/rear balance"));
    compare_flags(report, a->flags, b->flags);
}

static void compare_track(Report *report, const KilnTrack *a, const KilnTrack *b)
{
    NOTE_VALUE(name, _("name"));
    NOTE_VALUE(short_name, _("short name"));
    note(report, memcmp(a->orders, b->orders, sizeof a->orders) != 0, _("orders"));
    for (uint32_t index = 0; index < kiln_count(a->patterns); index++) {
        const KilnPattern *before = a->patterns[index], *after = kiln_track_pattern(b, index);
        uint32_t row = 0;

        if (kiln_value_equal(before, after))
            continue;
        while (row < KILN_MAX_ROWS && memcmp(kiln_pattern_cell(before, row),
                                             kiln_pattern_cell(after, row), sizeof(KilnCell)) == 0)
            row++;

        g_autofree char *item =
            row < KILN_MAX_ROWS
                ? g_strdup_printf(_("cells of pattern %02X from row %02X"), index, row)
                : g_strdup_printf(_("name of pattern %02X"), index);

        note(report, true, item);
    }
}

/* Speeds repeat, so 6 is the same as 6, 6. */
static bool same_speeds(const KilnGroove *a, const KilnGroove *b)
{
    for (int32_t i = 0; i < a->count * b->count; i++)
        if (a->speeds[i % a->count] != b->speeds[i % b->count])
            return false;
    return true;
}

static void compare_subsong(Report *report, const void *wanted, const void *stored)
{
    const KilnSubsong *a = wanted, *b = stored;

    NOTE_VALUE(name, _("name"));
    NOTE_VALUE(comment, _("comment"));
    NOTE(tick_rate, _("tick rate"));
    NOTE(time_base, _("time base"));
    note(report, !same_speeds(&a->groove, &b->groove), _("speeds"));
    note(report,
         (uint32_t)a->tempo_numerator * b->tempo_denominator !=
             (uint32_t)b->tempo_numerator * a->tempo_denominator,
         _("virtual tempo"));
}

static bool same_part(const KilnPart *part, const KilnInstrument *a, const KilnInstrument *b)
{
    if (kiln_part_count(part, a) != kiln_part_count(part, b))
        return false;
    for (KilnFieldRef ref = { .part = part }; ref.record < kiln_part_count(part, a); ref.record++)
        for (ref.field = part->fields.rows; ref.field < part->fields.rows + part->fields.count;
             ref.field++)
            if (kiln_field_ref_get(ref, a) != kiln_field_ref_get(ref, b))
                return false;
    return true;
}

static bool same_macro(const KilnMacro *a, const KilnMacro *b)
{
    kiln_auto(const KilnMacro) folded = KILN_REF(a);

    if (a && b && a->open != b->open)
        ((KilnMacro *)KILN_OWN(&folded))->open = b->open;
    return kiln_value_equal(folded, b);
}

/* Only those that the instrument's type has. */
static void compare_macros(Report *report, const KilnInstrument *a, const KilnInstrument *b)
{
    KilnMacroList list;

    kiln_instrument_list_macros(a, &list);
    for (const KilnMacroInfo *info = list.rows; info < list.rows + list.count; info++) {
        if (same_macro(a->macros[info->slot], b->macros[info->slot]))
            continue;

        g_autofree char *group = info->group ? kiln_macro_group_name(a->type, info->group) : NULL;
        g_autofree char *item = group ? g_strdup_printf(_("%s macro of %s"), _(info->label), group)
                                      : g_strdup_printf(_("%s macro"), _(info->label));

        note(report, true, item);
    }
}

static void compare_instrument(Report *report, const void *wanted, const void *stored)
{
    const KilnInstrument *a = wanted, *b = stored;

    NOTE_VALUE(name, _("name"));
    NOTE(type, _("type"));
    for (KilnFeatureId id = 0; id < KILN_FEATURES; id++) {
        const KilnFeature *feature = kiln_feature(id);
        bool same = true;

        for (size_t i = 0; kiln_instrument_uses(a, id) && i < feature->parts.count; i++)
            same &= same_part(&feature->parts.rows[i], a, b);
        note(report, !same, _(feature->label));
    }
    compare_macros(report, a, b);
    NOTE_VALUE(unknown_features, _("features that Kiln does not know"));
}

static void compare_wavetable(Report *report, const void *wanted, const void *stored)
{
    const KilnWavetable *a = wanted, *b = stored;

    NOTE(top, _("height"));
}

static void compare_sample(Report *report, const void *wanted, const void *stored)
{
    const KilnSample *a = wanted, *b = stored;

    NOTE(codec, _("coding"));
    NOTE(c4_rate, _("C-4 rate"));
    note(report, a->loop_start != b->loop_start || a->loop_end != b->loop_end, _("loop"));
    NOTE(loop_mode, _("loop direction"));
    NOTE(brr_emphasis, _("BRR emphasis"));
    NOTE(brr_no_filter, _("BRR filter setting"));
    NOTE(dither, _("dither"));
    note(report, memcmp(a->presence, b->presence, sizeof a->presence) != 0,
         _("choice of memories"));
}

static void compare_settings(Report *report, const KilnSong *a, const KilnSong *b)
{
    static const char *const texts[KILN_TEXTS] = {
        N_("title"),
        N_("author"),
        N_("system name"),
        N_("album"),
        N_("Japanese title"),
        N_("Japanese author"),
        N_("Japanese system name"),
        N_("Japanese album"),
        N_("comment"),
    };

    for (size_t i = 0; i < KILN_TEXTS; i++)
        if (i != KILN_TEXT_SYSTEM || !a->compat.auto_system)
            NOTE_VALUE(texts[i], _(texts[i]));
    NOTE(tuning, _("tuning"));
    NOTE(volume, _("volume"));
    NOTE_VALUE(grooves, _("grooves"));
    if (!a->automatic_patchbay)
        note(report, b->automatic_patchbay || !kiln_value_equal(a->patchbay, b->patchbay),
             _("patchbay"));
    conclude(report, _("The song"));
}

static void compare_compat(Report *report, KilnCompat before, KilnCompat after)
{
    after.auto_system = before.auto_system;
    for (const KilnCompatFlag *flag = kiln_compat_flags;
         flag < kiln_compat_flags + KILN_COMPAT_FLAGS; flag++)
        note(report, *kiln_compat_member(&before, flag) != *kiln_compat_member(&after, flag),
             flag->key);
    conclude(report, _("The set of compatibility flags"));
}

static const struct {
    size_t offset;
    const char *subject, *missing;
    void (*compare)(Report *report, const void *wanted, const void *stored);
} lists[] = {
    { offsetof(KilnSong, chips), N_("Chip %u"), N_("Chips from %u on are not stored"),
      compare_chip },
    { offsetof(KilnSong, subsongs), N_("Subsong %u"), N_("Subsongs from %u on are not stored"),
      compare_subsong },
    { offsetof(KilnSong, instruments), N_("Instrument %02X"),
      N_("Instruments from %02X on are not stored"), compare_instrument },
    { offsetof(KilnSong, wavetables), N_("Wavetable %02X"),
      N_("Wavetables from %02X on are not stored"), compare_wavetable },
    { offsetof(KilnSong, samples), N_("Sample %02X"), N_("Samples from %02X on are not stored"),
      compare_sample },
};

static const void *const *list_at(const KilnSong *song, size_t offset)
{
    const void *const *list;

    memcpy(&list, (const char *)song + offset, sizeof list);
    return list;
}

void kiln_losses_compare(const KilnSong *wanted, const KilnSong *stored, GPtrArray *losses)
{
    g_autoptr(GString) items = g_string_new(NULL);
    Report report = { losses, items };

    compare_settings(&report, wanted, stored);
    for (size_t kind = 0; kind < G_N_ELEMENTS(lists); kind++) {
        const void *const *a = list_at(wanted, lists[kind].offset);
        const void *const *b = list_at(stored, lists[kind].offset);

        for (uint32_t i = 0; i < MIN(kiln_count(a), kiln_count(b)); i++) {
            if (!kiln_value_equal(a[i], b[i]))
                lists[kind].compare(&report, a[i], b[i]);
            conclude(&report, _(lists[kind].subject), i);
        }
        if (kiln_count(b) < kiln_count(a))
            kiln_losses_add(losses, _(lists[kind].missing), kiln_count(b));
    }
    for (uint32_t i = 0; i < MIN(kiln_count(wanted->subsongs), kiln_count(stored->subsongs)); i++) {
        const KilnTrack *const *a = wanted->subsongs[i]->tracks;
        const KilnTrack *const *b = stored->subsongs[i]->tracks;

        for (uint32_t channel = 0; channel < MIN(kiln_count(a), kiln_count(b)); channel++) {
            compare_track(&report, a[channel], b[channel]);
            conclude(&report, _("Channel %u of subsong %u"), channel, i);
        }
    }
    /* Last, since it can be a long list that matters little. */
    compare_compat(&report, wanted->compat, stored->compat);
}
