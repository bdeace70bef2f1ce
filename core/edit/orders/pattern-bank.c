#include "core/edit/orders/pattern-bank.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/song/funktracker/module.h"
#include "core/song/futurecomposer/rows.h"

typedef struct {
    const KilnSong *song;
    uint32_t subsong, first, end; /* the channels whose tracks hold it */
    uint32_t size;
    GByteArray *uses;  /* the pattern of each order */
    GArray *positions; /* in Future Composer, a ListPosition for each of those */
    /* What each pattern is to become: another's content, or with KILN_EMPTY nothing. */
    int16_t sources[KILN_MAX_PATTERNS];
} Bank;

typedef struct {
    uint8_t set, track, position;
} ListPosition;

static void bank_clear(Bank *bank)
{
    g_byte_array_unref(bank->uses);
    g_array_unref(bank->positions);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Bank, bank_clear)

static bool has_lists(const KilnSong *song)
{
    return kiln_dialect(song->dialect)->separate_orders;
}

uint32_t kiln_bank_count(const KilnSong *song)
{
    return has_lists(song) || kiln_dialect(song->dialect)->shared_orders
               ? 1
               : kiln_song_channel_count(song);
}

/* Subsongs may run through the same entries. */
static void read_lists(Bank *bank)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);

    for (uint32_t i = 0; i < kiln_count(bank->song->subsongs) * KILN_FC_TRACKS; i++) {
        const KilnFcSubsong *part = kiln_fc_subsong(bank->song, i / KILN_FC_TRACKS);
        const KilnFcLane *lane = part->lanes[i % KILN_FC_TRACKS];

        for (const KilnFcOrder *order = lane->orders; order < lane->orders + lane->count; order++) {
            const ListPosition at = { part->lists, (uint8_t)(i % KILN_FC_TRACKS), order->position };

            if (!g_hash_table_add(seen,
                                  GINT_TO_POINTER(at.set << 16 | at.track << 8 | at.position)))
                continue;
            g_byte_array_append(bank->uses, &order->pattern, 1);
            g_array_append_val(bank->positions, at);
        }
    }
}

static Bank bank_of(const KilnSong *song, uint32_t subsong, uint32_t index)
{
    const KilnSubsong *part = song->subsongs[subsong];
    Bank bank = {
        song,
        subsong,
        index,
        kiln_bank_count(song) > 1 ? index + 1 : kiln_song_channel_count(song),
        kiln_dialect(song->dialect)->max_patterns,
        g_byte_array_new(),
        .positions = g_array_new(FALSE, FALSE, sizeof(ListPosition)),
    };

    if (has_lists(song))
        read_lists(&bank);
    else
        g_byte_array_append(bank.uses, part->tracks[index]->orders, part->order_count);
    for (int32_t pattern = 0; pattern < KILN_MAX_PATTERNS; pattern++)
        bank.sources[pattern] = (int16_t)pattern;
    return bank;
}

static const KilnPattern *part_of(const Bank *bank, uint32_t channel, uint32_t pattern)
{
    return kiln_track_pattern(bank->song->subsongs[bank->subsong]->tracks[channel], pattern);
}

static KilnBankUsage usage_of(const Bank *bank)
{
    KilnBankUsage usage = { 0 };

    for (guint i = 0; i < bank->uses->len; i++)
        usage.uses[bank->uses->data[i]]++;
    for (uint32_t pattern = 0; pattern < bank->size; pattern++)
        for (uint32_t channel = bank->first; channel < bank->end; channel++)
            usage.filled[pattern] |= has_lists(bank->song)
                                         ? kiln_fc(bank->song)->patterns[pattern] != NULL
                                         : part_of(bank, channel, pattern) != NULL;
    return usage;
}

KilnBankUsage kiln_bank_usage(const KilnSong *song, uint32_t subsong, uint32_t bank)
{
    g_auto(Bank) opened = bank_of(song, subsong, bank);

    return usage_of(&opened);
}

static bool are_alike(const Bank *bank, uint32_t a, uint32_t b)
{
    if (has_lists(bank->song))
        return kiln_value_equal(kiln_fc(bank->song)->phrases[a], kiln_fc(bank->song)->phrases[b]);
    for (uint32_t channel = bank->first; channel < bank->end; channel++)
        if (!kiln_value_equal(part_of(bank, channel, a), part_of(bank, channel, b)))
            return false;
    return bank->song->dialect != KILN_DIALECT_FUNKTRACKER ||
           kiln_fnk_pattern_rows(bank->song, a) == kiln_fnk_pattern_rows(bank->song, b);
}

/* Plans. Each is false if the bank has too few patterns for it. */

static bool merge(Bank *bank, const KilnBankUsage *usage)
{
    for (uint32_t later = 1; later < bank->size; later++) {
        for (uint32_t first = 0; (usage->uses[later] || usage->filled[later]) && first < later;
             first++) {
            if ((!usage->uses[first] && !usage->filled[first]) || !are_alike(bank, first, later))
                continue;
            for (guint i = 0; i < bank->uses->len; i++)
                if (bank->uses->data[i] == later)
                    bank->uses->data[i] = (uint8_t)first;
            bank->sources[later] = KILN_EMPTY;
            break;
        }
    }
    return true;
}

static bool renumber(Bank *bank, const KilnBankUsage *usage)
{
    uint16_t numbers[KILN_MAX_PATTERNS] = { 0 }; /* plus 1 */
    uint16_t count = 0;

    for (guint i = 0; i < bank->uses->len; i++) {
        const uint8_t old = bank->uses->data[i];

        if (!numbers[old]) {
            bank->sources[count] = old;
            numbers[old] = ++count;
        }
        bank->uses->data[i] = (uint8_t)(numbers[old] - 1);
    }
    for (uint32_t old = 0; old < bank->size; old++)
        if (!numbers[old] && usage->filled[old])
            bank->sources[count++] = (int16_t)old;
    while (count < bank->size)
        bank->sources[count++] = KILN_EMPTY;
    return true;
}

static bool unshare_patterns(Bank *bank, const KilnBankUsage *usage)
{
    bool met[KILN_MAX_PATTERNS] = { 0 };
    uint32_t vacant = 0;

    for (guint i = 0; i < bank->uses->len; i++) {
        const uint8_t old = bank->uses->data[i];

        if (!met[old]) {
            met[old] = true;
            continue;
        }
        while (vacant < bank->size && (usage->uses[vacant] || usage->filled[vacant]))
            vacant++;
        if (vacant == bank->size)
            return false;
        bank->sources[vacant] = old;
        bank->uses->data[i] = (uint8_t)vacant++;
    }
    return true;
}

static bool drop(Bank *bank, const KilnBankUsage *usage)
{
    for (uint32_t pattern = 0; pattern < bank->size; pattern++)
        if (!usage->uses[pattern])
            bank->sources[pattern] = KILN_EMPTY;
    return true;
}

/* Carrying a plan out */

static void write_tracks(KilnSong *draft, const Bank *bank)
{
    for (uint32_t pattern = 0; pattern < bank->size; pattern++) {
        const int16_t source = bank->sources[pattern];

        if (source >= 0 && draft->dialect == KILN_DIALECT_FUNKTRACKER)
            kiln_fnk_own_module(draft)->breaks[pattern] =
                kiln_fnk_module(bank->song)->breaks[source];
    }
    for (uint32_t channel = bank->first; channel < bank->end; channel++) {
        KilnTrack *track = kiln_song_own_track(draft, bank->subsong, channel);

        for (guint i = 0; i < bank->uses->len; i++)
            track->orders[i] = bank->uses->data[i];
        for (uint32_t pattern = 0; pattern < bank->size; pattern++) {
            const int16_t source = bank->sources[pattern];

            kiln_track_set_pattern(track, pattern,
                                   source < 0 ? NULL
                                              : KILN_REF(part_of(bank, channel, (uint32_t)source)));
        }
    }
}

/* False if a pattern no longer plays as it did, since it ran on into the one stored after it. */
static bool write_lists(KilnSong *draft, const Bank *bank)
{
    const KilnFcSong *old = kiln_fc(bank->song);
    KilnFcSong *fc = kiln_fc_own(draft);

    for (uint32_t pattern = 0; pattern < bank->size; pattern++) {
        const int16_t source = bank->sources[pattern];
        const uint8_t *bytes = source < 0 ? NULL : old->patterns[source];

        kiln_fc_set_pattern(fc, pattern, bytes, kiln_value_size(bytes));
    }
    for (guint i = 0; i < bank->uses->len; i++) {
        const ListPosition at = g_array_index(bank->positions, ListPosition, i);
        const size_t size = kiln_value_size(fc->lists[at.set]->tracks[at.track]);
        uint8_t list[KILN_FC_LIST_SIZE];

        for (uint32_t position = 0; position < KILN_FC_LIST_SIZE; position++)
            list[position] = kiln_fc_list_byte(fc, at.set, at.track, (uint8_t)position);
        if (list[at.position] == bank->uses->data[i])
            continue;
        list[at.position] = bank->uses->data[i];
        kiln_fc_set_list(fc, at.set, at.track, list, MAX(size, at.position + 1U));
    }
    kiln_fc_refresh(draft);
    for (guint i = 0; i < bank->uses->len; i++) {
        const ListPosition at = g_array_index(bank->positions, ListPosition, i);

        if (!kiln_value_equal(old->phrases[kiln_fc_list_byte(old, at.set, at.track, at.position)],
                              kiln_fc(draft)->phrases[bank->uses->data[i]]))
            return false;
    }
    return true;
}

const KilnSong *kiln_edit_tidy_patterns(const KilnSong *song, uint32_t subsong, KilnTidying how,
                                        GError **error)
{
    static bool (*const plans[KILN_TIDY_KINDS])(Bank * bank, const KilnBankUsage *usage) = {
        [KILN_TIDY_MERGE] = merge,
        [KILN_TIDY_RENUMBER] = renumber,
        [KILN_TIDY_UNSHARE] = unshare_patterns,
        [KILN_TIDY_DROP] = drop,
    };
    kiln_auto(KilnSong) draft = kiln_song_draft(song);

    for (uint32_t index = 0; index < kiln_bank_count(song); index++) {
        g_auto(Bank) bank = bank_of(song, subsong, index);
        const KilnBankUsage usage = usage_of(&bank);

        if (!plans[how](&bank, &usage)) {
            g_set_error(error, KILN_ERROR, KILN_ERROR_LIMIT, _("All %d patterns are in use"),
                        (int)bank.size);
            return NULL;
        }
        if (!has_lists(song)) {
            write_tracks(draft, &bank);
        } else if (!write_lists(draft, &bank)) {
            g_set_error_literal(
                error, KILN_ERROR, KILN_ERROR_INVALID,
                _("Nothing was changed: a pattern runs on into the one stored after "
                  "it, and would no longer sound the same"));
            return NULL;
        }
    }
    return KILN_REF(draft);
}
