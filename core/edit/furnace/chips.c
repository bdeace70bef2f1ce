#include "core/edit/furnace/chips.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/edit/furnace/mixer.h"
#include "core/play/inspect/chip-outputs.h"

enum { SINCE_CHANNEL_COUNTS = 240 };

static const struct {
    uint16_t id;
    KilnChannelRange range;
} ranges[] = {
    { 0x8C, { 1, 8 } },   /* Namco 163 */
    { 0x9B, { 8, 16 } },  /* SegaPCM */
    { 0xB1, { 5, 32 } },  /* ES5506 */
    { 0xC0, { 1, 128 } }, /* PCM DAC */
    { 0xD8, { 1, 16 } },  /* MinMod */
    { 0xE7, { 1, 16 } },  /* klattsch */
    { 0xFD, { 1, 128 } }, /* the dummy */
};

/* A new list of chips, and where in the old song each chip and each channel comes from. */
typedef struct {
    const KilnChip *chips[KILN_MAX_CHIPS + 1];
    int32_t sources[KILN_MAX_CHIPS + 1], wirings[KILN_MAX_CHIPS + 1];
    int32_t tracks[2 * KILN_MAX_CHANNELS];
    uint32_t chip_count, channel_count;
} Plan;

static uint32_t first_channel(const KilnSong *song, uint32_t chip)
{
    uint32_t first = 0;

    while (chip-- > 0)
        first += song->chips[chip]->channel_count;
    return first;
}

/* Returns its channels' entries, which are those of the old chip `source` as far as that goes. */
static int32_t *plan_chip(Plan *plan, const KilnSong *song, const KilnChip *chip, int32_t source)
{
    const uint32_t inherited = source == KILN_EMPTY ? 0 : song->chips[source]->channel_count;
    const uint32_t first = inherited ? first_channel(song, (uint32_t)source) : 0;
    int32_t *tracks = plan->tracks + plan->channel_count;

    plan->chips[plan->chip_count] = chip;
    plan->sources[plan->chip_count] = plan->wirings[plan->chip_count] = source;
    plan->chip_count++;
    plan->channel_count += chip->channel_count;
    for (uint32_t i = 0; i < chip->channel_count; i++)
        tracks[i] = i < inherited ? (int32_t)(first + i) : KILN_EMPTY;
    return tracks;
}

static void plan_kept(Plan *plan, const KilnSong *song, uint32_t from, uint32_t end)
{
    for (uint32_t chip = from; chip < end; chip++)
        plan_chip(plan, song, song->chips[chip], (int32_t)chip);
}

static void move_tracks(KilnSong *draft, const KilnSong *song, const Plan *plan)
{
    kiln_auto(const KilnSubsong) blank = kiln_subsong_new(1);

    for (uint32_t index = 0; index < kiln_count(song->subsongs); index++) {
        const KilnSubsong *old = song->subsongs[index];
        KilnSubsong *subsong = kiln_song_own_subsong(draft, index);
        kiln_auto(const KilnTrack) fresh = KILN_REF(blank->tracks[0]);
        KilnTrack *own = KILN_OWN(&fresh);

        /* A new channel has a pattern of its own in each order, as if it had always been there. */
        for (uint32_t order = 0; order < old->order_count; order++)
            own->orders[order] = (uint8_t)order;
        kiln_list_resize(&subsong->tracks, plan->channel_count);
        for (uint32_t i = 0; i < plan->channel_count; i++)
            kiln_list_set(
                &subsong->tracks, i,
                KILN_REF(plan->tracks[i] == KILN_EMPTY ? fresh : old->tracks[plan->tracks[i]]));
    }
}

static void move_presence(KilnSong *draft, const KilnSong *song, const Plan *plan)
{
    for (uint32_t index = 0; index < kiln_count(song->samples); index++) {
        for (size_t bank = 0; bank < KILN_SAMPLE_BANKS; bank++) {
            const uint32_t old = song->samples[index]->presence[bank];
            uint32_t bits = UINT32_MAX;

            for (uint32_t chip = 0; chip < plan->chip_count; chip++)
                if (plan->sources[chip] != KILN_EMPTY && !(old >> plan->sources[chip] & 1))
                    bits &= ~(1U << chip);
            if (bits != old)
                kiln_song_own_sample(draft, index)->presence[bank] = bits;
        }
    }
}

static const KilnSong *carry_out(const KilnSong *song, const Plan *plan, bool renames,
                                 GError **error)
{
    if (plan->chip_count == 0) {
        g_set_error_literal(error, KILN_ERROR, KILN_ERROR_LIMIT,
                            _("A song needs at least one chip"));
        return NULL;
    }
    if (plan->chip_count > KILN_MAX_CHIPS || plan->channel_count > KILN_MAX_CHANNELS) {
        g_set_error(error, KILN_ERROR, KILN_ERROR_LIMIT,
                    _("A song holds at most %d chips and %d channels"), KILN_MAX_CHIPS,
                    KILN_MAX_CHANNELS);
        return NULL;
    }

    KilnSong *draft = kiln_song_draft(song);

    KILN_TAKE(&draft->chips, NULL);
    for (uint32_t chip = 0; chip < plan->chip_count; chip++)
        kiln_list_append(&draft->chips, KILN_REF(plan->chips[chip]));
    move_tracks(draft, song, plan);
    move_presence(draft, song, plan);
    kiln_patchbay_follow_chips(draft, plan->wirings);
    if (renames && song->compat.auto_system)
        kiln_song_name_system(draft);
    return draft;
}

static const KilnSong *append(const KilnSong *song, const KilnChip *chip, int32_t source,
                              GError **error)
{
    Plan plan = { 0 };

    plan_kept(&plan, song, 0, kiln_count(song->chips));
    plan_chip(&plan, song, chip, source);
    return carry_out(song, &plan, true, error);
}

const KilnSong *kiln_edit_add_chip(const KilnSong *song, const KilnChipInfo *info, GError **error)
{
    kiln_auto(const KilnChip) chip = kiln_chip_new(info);

    return append(song, chip, KILN_EMPTY, error);
}

const KilnSong *kiln_edit_clone_chip(const KilnSong *song, uint32_t chip, GError **error)
{
    return append(song, song->chips[chip], (int32_t)chip, error);
}

const KilnSong *kiln_edit_remove_chip(const KilnSong *song, uint32_t chip, GError **error)
{
    Plan plan = { 0 };

    plan_kept(&plan, song, 0, chip);
    plan_kept(&plan, song, chip + 1, kiln_count(song->chips));
    return carry_out(song, &plan, true, error);
}

const KilnSong *kiln_edit_move_chip(const KilnSong *song, uint32_t from, uint32_t to)
{
    Plan plan = { 0 };

    for (uint32_t place = 0; place < kiln_count(song->chips); place++) {
        const uint32_t old =
            place == to ? from
                        : place + (place >= from && place < to) - (place > to && place <= from);

        plan_kept(&plan, song, old, old + 1);
    }
    return carry_out(song, &plan, false, NULL);
}

static void match_channels(int32_t *tracks, const KilnChip *chip, const KilnChip *old,
                           uint32_t first)
{
    bool placed[KILN_MAX_CHANNELS] = { false };

    for (uint32_t i = 0; i < chip->channel_count; i++) {
        g_autofree char *name = kiln_chip_info_channel_name(kiln_chip_info_find(chip->id), i);

        tracks[i] = KILN_EMPTY;
        for (uint32_t j = 0; j < old->channel_count && tracks[i] == KILN_EMPTY; j++) {
            g_autofree char *other = kiln_chip_info_channel_name(kiln_chip_info_find(old->id), j);

            if (!placed[j] && g_str_equal(name, other)) {
                tracks[i] = (int32_t)(first + j);
                placed[j] = true;
            }
        }
    }
    for (uint32_t i = 0, j = 0; i < chip->channel_count; i++) {
        while (j < old->channel_count && placed[j])
            j++;
        if (tracks[i] == KILN_EMPTY && j < old->channel_count)
            tracks[i] = (int32_t)(first + j++);
    }
}

const KilnSong *kiln_edit_swap_chip(const KilnSong *song, uint32_t chip, const KilnChipInfo *info,
                                    GError **error)
{
    const KilnChip *old = song->chips[chip];
    const KilnChipInfo *old_info = kiln_chip_info_find(old->id);
    kiln_auto(KilnChip) fresh = kiln_chip_new(info);
    Plan plan = { 0 };

    if (old_info == info)
        return KILN_REF(song);
    /* A key means something else to a chip with other options. */
    if (info->options.rows == old_info->options.rows)
        KILN_TAKE(&fresh->flags, KILN_REF(old->flags));
    fresh->volume = old->volume;
    fresh->pan = old->pan;
    fresh->front_rear = old->front_rear;
    plan_kept(&plan, song, 0, chip);
    match_channels(plan_chip(&plan, song, fresh, (int32_t)chip), fresh, old,
                   first_channel(song, chip));
    if (kiln_chip_output_count(fresh) != kiln_chip_output_count(old))
        plan.wirings[chip] = KILN_EMPTY;
    plan_kept(&plan, song, chip + 1, kiln_count(song->chips));
    return carry_out(song, &plan, true, error);
}

KilnChannelRange kiln_chip_channel_range(const KilnSong *song, uint32_t chip)
{
    const uint32_t count = song->chips[chip]->channel_count;

    for (size_t i = 0; song->rules >= SINCE_CHANNEL_COUNTS && i < G_N_ELEMENTS(ranges); i++)
        if (ranges[i].id == song->chips[chip]->id)
            return (KilnChannelRange){ MIN(ranges[i].range.min, count),
                                       MAX(ranges[i].range.max, count) };
    return (KilnChannelRange){ count, count };
}

static bool is_written(const KilnSong *song, uint32_t channel)
{
    for (uint32_t index = 0; index < kiln_count(song->subsongs); index++)
        if (song->subsongs[index]->tracks[channel]->patterns)
            return true;
    return false;
}

uint32_t kiln_song_written_channels(const KilnSong *song)
{
    uint32_t count = 0;

    for (uint32_t channel = 0; channel < kiln_song_channel_count(song); channel++)
        count += is_written(song, channel);
    return count;
}

const KilnSong *kiln_edit_chip_channels(const KilnSong *song, uint32_t chip, uint32_t count,
                                        GError **error)
{
    const KilnChannelRange range = kiln_chip_channel_range(song, chip);
    kiln_auto(const KilnChip) resized = KILN_REF(song->chips[chip]);
    Plan plan = { 0 };

    count = CLAMP(count, range.min, range.max);
    for (uint32_t i = count; i < resized->channel_count; i++) {
        if (is_written(song, first_channel(song, chip) + i)) {
            g_set_error(error, KILN_ERROR, KILN_ERROR_INVALID,
                        _("Channel %u of this chip is not empty"), i + 1);
            return NULL;
        }
    }
    ((KilnChip *)KILN_OWN(&resized))->channel_count = (uint16_t)count;
    plan_kept(&plan, song, 0, chip);
    plan_chip(&plan, song, resized, (int32_t)chip);
    plan_kept(&plan, song, chip + 1, kiln_count(song->chips));
    return carry_out(song, &plan, false, error);
}
