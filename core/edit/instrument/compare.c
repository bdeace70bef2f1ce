#include "core/edit/instrument/compare.h"

#include <string.h>

typedef struct {
    const KilnInstrument *other; /* NULL while it is like the song's */
    bool on_b;
} Sides;

struct KilnComparison {
    Sides sides[KILN_MAX_INSTRUMENTS];
    /* Pairs of the instruments before and after each switch, by which its undoing is known. */
    const KilnInstrument *const *switches;
};

KilnComparison *kiln_comparison_new(void)
{
    return g_new0(KilnComparison, 1);
}

static void forget(KilnComparison *self)
{
    for (size_t i = 0; i < KILN_MAX_INSTRUMENTS; i++)
        kiln_value_unref(self->sides[i].other);
    kiln_value_unref(self->switches);
    memset(self, 0, sizeof *self);
}

void kiln_comparison_free(KilnComparison *self)
{
    forget(self);
    g_free(self);
}

/* Where the item at `index` of one list is in another, by identity, or -1. */
static int32_t place_in(const void *list, const void *from_list, uint32_t index)
{
    const void *const *items = list, *item = ((const void *const *)from_list)[index];

    if (index < kiln_count(list) && items[index] == item)
        return (int32_t)index;
    for (uint32_t i = 0; i < kiln_count(list); i++)
        if (items[i] == item &&
            (i >= kiln_count(from_list) || ((const void *const *)from_list)[i] != item))
            return (int32_t)i;
    return -1;
}

static bool is_renumbered(const void *before, const void *now)
{
    if (kiln_count(now) < kiln_count(before))
        return true;
    for (uint32_t i = 0; before != now && i < kiln_count(before); i++) {
        const int32_t place = place_in(now, before, i);

        if (place >= 0 && place != (int32_t)i)
            return true;
    }
    return false;
}

static bool is_switch(const KilnComparison *self, const KilnInstrument *a, const KilnInstrument *b)
{
    for (uint32_t i = 0; i < kiln_count(self->switches); i++)
        if (self->switches[i] == a && self->switches[i ^ 1] == b)
            return true;
    return false;
}

static void follow_edit(KilnComparison *self, Sides *sides, const KilnInstrument *before,
                        const KilnInstrument *now)
{
    const bool switched = is_switch(self, before, now);

    sides->on_b ^= switched;
    if (switched || !sides->other)
        KILN_TAKE(&sides->other, KILN_REF(before));
}

void kiln_comparison_follow(KilnComparison *self, const KilnSong *before, const KilnSong *now)
{
    const uint32_t count = MIN(kiln_count(before->instruments), KILN_MAX_INSTRUMENTS);
    Sides old[KILN_MAX_INSTRUMENTS];

    /* The sides that are put away would name the wrong samples or wavetables. */
    if (before->dialect != now->dialect || is_renumbered(before->samples, now->samples) ||
        is_renumbered(before->wavetables, now->wavetables)) {
        forget(self);
        return;
    }
    if (before->instruments == now->instruments)
        return;
    memcpy(old, self->sides, sizeof old);
    memset(self->sides, 0, sizeof old);
    for (uint32_t i = 0; i < count; i++) {
        int32_t place = place_in(now->instruments, before->instruments, i);

        if (place < 0 && kiln_count(now->instruments) == count) {
            place = (int32_t)i;
            follow_edit(self, &old[i], before->instruments[i], now->instruments[i]);
        }
        if (place < 0 || place >= KILN_MAX_INSTRUMENTS || self->sides[place].other)
            kiln_value_unref(old[i].other);
        else
            self->sides[place] = old[i];
    }
}

bool kiln_comparison_is_on_b(const KilnComparison *self, uint32_t index)
{
    return self->sides[index].on_b;
}

const KilnSong *kiln_comparison_switch(KilnComparison *self, const KilnSong *song, uint32_t index)
{
    const KilnInstrument *present = song->instruments[index];
    Sides *sides = &self->sides[index];
    kiln_auto(const KilnInstrument) other = KILN_REF(sides->other ? sides->other : present);

    kiln_text_set(&((KilnInstrument *)KILN_OWN(&other))->name, present->name);
    if (kiln_value_equal(other, present)) {
        sides->on_b = !sides->on_b;
        return NULL;
    }

    KilnSong *draft = kiln_song_draft(song);

    kiln_list_append(&self->switches, KILN_REF(present));
    kiln_list_append(&self->switches, KILN_REF(other));
    kiln_list_set(&draft->instruments, index, KILN_REF(other));
    return draft;
}

void kiln_comparison_copy(KilnComparison *self, const KilnSong *song, uint32_t index)
{
    KILN_TAKE(&self->sides[index].other, KILN_REF(song->instruments[index]));
}
