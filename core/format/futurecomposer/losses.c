/* What a Future Composer file has lost of its song. Sound is compared by playing both. */
#include "core/format/losses.h"

#include "core/base/i18n.h"
#include "core/format/futurecomposer/parts.h"
#include "core/song/futurecomposer/machine.h"
#include "core/song/futurecomposer/rows.h"

#include <string.h>

/* Two passes show what carries over the loop. The frames are twenty minutes. */
enum { COMPARED_PASSES = 2, COMPARED_FRAMES = 60000 };

void kiln_fc_compare_settings(const KilnSong *song, GPtrArray *losses)
{
    kiln_auto(KilnSong) bare = kiln_fc_song_new(kiln_fc(song)->tempo);

    KILN_TAKE(&bare->instruments, KILN_REF(song->instruments));
    KILN_TAKE(&bare->subsongs, KILN_REF(song->subsongs));
    for (uint32_t i = 0; i < kiln_count(song->subsongs); i++) {
        kiln_text_set(&kiln_song_own_subsong(bare, i)->name, "");
        kiln_text_set(&kiln_song_own_subsong(bare, i)->comment, "");
    }
    kiln_losses_compare(song, bare, losses);
}

static int32_t find_subsong(const KilnSong *stored, const KilnFcSubsong *part)
{
    for (uint32_t i = 0; part->lists == 0 && i < kiln_count(stored->subsongs); i++)
        if (kiln_fc_subsong(stored, i)->start == part->start)
            return (int32_t)i;
    return KILN_EMPTY;
}

void kiln_fc_compare_subsongs(const KilnSong *song, const KilnSong *stored,
                              const KilnFcModule *module, GPtrArray *losses)
{
    for (uint32_t i = 0; i < kiln_count(song->subsongs); i++) {
        const KilnFcSubsong *part = kiln_fc_subsong(song, i);
        const int32_t found = find_subsong(stored, part);

        if (found == KILN_EMPTY && module)
            kiln_losses_add(losses,
                            _("Subsong %u is stored, but the file cannot say where: note its track "
                              "addresses $%04X, $%04X, $%04X and its start position $%02X"),
                            i, module->lists[part->lists][0], module->lists[part->lists][1],
                            module->lists[part->lists][2], part->start);
        else if (found == KILN_EMPTY)
            kiln_losses_add(losses, _("Subsong %u has no notes, so it will not be found again"), i);
        else if (found != (int32_t)i)
            kiln_losses_add(losses, _("Subsong %u becomes subsong %d"), i, found);
    }
}

typedef struct {
    uint32_t frame, track;
} Difference;

/* With the usual AUDCTL, the pitch of a silent track is of no account. */
static bool sounds_different(const KilnFcMemory *a, const KilnFcMemory *b, uint32_t track)
{
    const uint32_t first = track == 0 ? 0 : kiln_fc_audf(track), end = kiln_fc_audf(track) + 2;
    const uint8_t audctl = a->registers[KILN_FC_AUDCTL_REGISTER];

    if (audctl != b->registers[KILN_FC_AUDCTL_REGISTER])
        return true;
    return (kiln_fc_is_heard(a, track) || kiln_fc_is_heard(b, track) ||
            audctl != KILN_FC_USUAL_AUDCTL) &&
           kiln_bytes_differ(a->registers + first, b->registers + first, end - first);
}

static bool find_difference(KilnFcMachine a, KilnFcMachine b, Difference *at)
{
    for (at->frame = 0; at->frame < COMPARED_FRAMES && a.pass < COMPARED_PASSES &&
                        a.memory.status != KILN_FC_SILENCED;
         at->frame++) {
        kiln_fc_machine_step(&a);
        kiln_fc_machine_step(&b);
        for (at->track = 0; at->track < KILN_FC_TRACKS; at->track++)
            if (sounds_different(&a.memory, &b.memory, at->track))
                return true;
    }
    return false;
}

/* A machine together with its song's plain data, so that any part of either can be swapped. */
typedef struct {
    KilnFcSong fc;
    KilnFcMemory memory;
} Setup;

#define SPAN(first, end) offsetof(Setup, first), offsetof(Setup, end)

static const struct {
    size_t start, end;
    const char *what;
} causes[] = {
    { SPAN(memory.underflow, memory.pitches),
      N_("the pitches of notes below the table, which are bytes of the compiled player") },
    { SPAN(memory.pitches, memory.position), N_("the compiled player’s own pitch tables") },
    { SPAN(memory.position, memory.overflow),
      N_("the compiled player’s saved state, which sets the phase of arpeggios and vibratos") },
    { offsetof(Setup, memory.overflow), sizeof(Setup),
      N_("the pitches of arpeggios far past the table, which are addresses of patterns") },
    { SPAN(fc.durations, fc.instrument_count),
      N_("the durations that are no multiples of the tempo") },
    { offsetof(Setup, fc.instruments), sizeof(KilnFcSong),
      N_("the instruments from 20 on, which lie past the table") },
};

static KilnFcMachine machine_for(const KilnFcMachine *model, const Setup *setup)
{
    KilnFcMachine machine = *model;

    machine.fc = &setup->fc;
    machine.memory = setup->memory;
    return machine;
}

static void report(GPtrArray *losses, const KilnSong *song, uint32_t subsong, Difference at,
                   const char *what)
{
    kiln_losses_add(losses,
                    _("Subsong %u sounds different, first on track %u at row %u. Not kept: %s"),
                    subsong, at.track + 1, at.frame / kiln_fc_row_frames(kiln_fc(song)), what);
}

/* Each thing that differs is tried by itself, and named if that changes the sound. */
static void compare_subsong(const KilnSong *song, const KilnSong *stored, uint32_t subsong,
                            GPtrArray *losses)
{
    KilnFcMachine wanted, got;
    Difference first, at;
    bool explained = false;

    kiln_fc_machine_init(&wanted, song, subsong);
    kiln_fc_machine_init(&got, stored, subsong);
    if (!find_difference(wanted, got, &first))
        return;

    const Setup after = { *got.fc, got.memory };

    for (size_t i = 0; i < G_N_ELEMENTS(causes); i++) {
        Setup mixed = { *wanted.fc, wanted.memory };

        memcpy((char *)&mixed + causes[i].start, (const char *)&after + causes[i].start,
               causes[i].end - causes[i].start);
        if (find_difference(wanted, machine_for(&wanted, &mixed), &at)) {
            report(losses, song, subsong, at, _(causes[i].what));
            explained = true;
        }
    }
    if (!explained)
        report(losses, song, subsong, first, _("the way in which the player reads its data"));
}

void kiln_fc_compare_sound(const KilnSong *song, const KilnSong *stored, GPtrArray *losses)
{
    kiln_auto(KilnSong) listed = kiln_song_draft(stored);

    /* The file holds every subsong, even those that it cannot list. */
    KILN_TAKE(&listed->subsongs, KILN_REF(song->subsongs));
    KILN_TAKE(&kiln_fc_own(listed)->lists, KILN_REF(kiln_fc(song)->lists));
    for (uint32_t i = 0; i < kiln_count(song->subsongs); i++)
        compare_subsong(song, listed, i, losses);
}
