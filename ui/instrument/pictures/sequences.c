/* The Game Boy's envelope, and what a hardware sequence does to the volume while a key is held. */
#include "ui/instrument/pictures/painters.h"

#include "core/base/i18n.h"

#include <math.h>

enum { MARGIN = 8, TICK_RATE = 60, TICKS = 240, STEPS_PER_TICK = 4 };
/* The Game Boy's. A sound length of NEVER does not cut the note. */
enum { LOUDEST = 15, ENVELOPE_HERTZ = 64, LENGTH_HERTZ = 256, NEVER = 64 };

/* Time runs as its square root, so that the start of a note has room. */
static double share_of(double seconds, double longest)
{
    return sqrt(MIN(seconds / longest, 1));
}

static KilnArea draw_axis(const KilnScene *scene, double longest)
{
    static const struct {
        double seconds;
        const char *name;
    } marks[] = { { 0.1, N_("0.1 s") }, { 0.5, N_("0.5 s") }, { 1, N_("1 s") }, { 3, N_("3 s") } };
    const KilnArea area = kiln_area_inset(scene->area, MARGIN, MARGIN);

    for (size_t i = 0; i < G_N_ELEMENTS(marks) && marks[i].seconds < longest; i++) {
        const double x = share_of(marks[i].seconds, longest);
        const KilnSpot foot = kiln_area_spot(area, x, 0);

        kiln_sketch_line(scene->sketch, foot, kiln_area_spot(area, x, 1), KILN_PAINT(TEXT, 0.1));
        kiln_sketch_text(scene->sketch, (KilnSpot){ foot.x + 3, foot.y - 7 }, 0, _(marks[i].name),
                         KILN_PAINT(TEXT, 0.55));
    }
    return area;
}

typedef struct {
    int32_t volume, step_time, sound_length;
    bool rises;
} Envelope;

static Envelope envelope_of(const KilnGameBoy *settings)
{
    return (Envelope){ settings->volume & LOUDEST, settings->envelope_length,
                       settings->sound_length, settings->envelope_rises };
}

static double cut_time(Envelope envelope)
{
    return envelope.sound_length < NEVER ? (envelope.sound_length + 1.0) / LENGTH_HERTZ : INFINITY;
}

/* From 0 to 1, however short the sound's length. */
static double level_at(Envelope envelope, double seconds)
{
    const double steps =
        envelope.step_time ? floor(seconds * ENVELOPE_HERTZ / envelope.step_time) : 0;

    return CLAMP(envelope.volume + (envelope.rises ? steps : -steps), 0, LOUDEST) / LOUDEST;
}

static void paint_game_boy(KilnScene *scene)
{
    enum { POINTS = 400 };
    static const double LONGEST = 1.8;
    const KilnArea area = draw_axis(scene, LONGEST);
    const Envelope envelope = envelope_of(&scene->instrument->game_boy);
    const int32_t steps = MAX(1, envelope.rises ? LOUDEST - envelope.volume : envelope.volume);
    const double end =
        envelope.step_time ? (double)steps * envelope.step_time / ENVELOPE_HERTZ : LONGEST;
    const double cut = cut_time(envelope);
    KilnSpot spots[POINTS + 1];

    for (int i = 0; scene->sketch.cr && i <= POINTS; i++) {
        const double x = (double)i / POINTS, seconds = x * x * LONGEST;

        spots[i] = kiln_area_spot(area, x, seconds < cut ? level_at(envelope, seconds) : 0);
    }
    kiln_sketch_curve(scene->sketch, spots, G_N_ELEMENTS(spots), area.y + area.height,
                      scene->instrument->game_boy.software_envelope ? KILN_PAINT(TEXT, 0.35)
                                                                    : KILN_PAINT(ACCENT, 1));
    kiln_sketch_line(scene->sketch, kiln_area_spot(area, share_of(cut, LONGEST), 0),
                     kiln_area_spot(area, share_of(cut, LONGEST), 1), KILN_PAINT(ACCENT, 0.4));
    kiln_scene_add_dot(scene, kiln_area_spot(area, 0, level_at(envelope, 0)), (KilnFieldRef){ 0 },
                       kiln_setting("GB", "volume"));
    kiln_scene_add_dot(scene, kiln_area_spot(area, share_of(end, LONGEST), level_at(envelope, end)),
                       kiln_setting("GB", "envelope_length"), kiln_setting("GB", "envelope_rises"));
    kiln_scene_add_dot(scene, kiln_area_spot(area, share_of(cut, LONGEST), 0.5),
                       kiln_setting("GB", "sound_length"), (KilnFieldRef){ 0 });
}

const KilnPainter kiln_game_boy_envelope_painter = { "envelope", N_("Envelope"), paint_game_boy,
                                                     200, 70 };

typedef struct {
    KilnScene *scene;
    KilnArea area;
    const char *code;
    uint32_t step, tick, next_tick;
    uint32_t unseen; /* the first step that has not run yet: only a first run has handles */
    Envelope envelope;
    uint32_t envelope_start;
    KilnSoundUnitStep sweep;
    double volume; /* of the Sound Unit, from 0 to 1 */
} Run;

static KilnFieldRef step_field(const Run *run, const char *key)
{
    return kiln_field_ref_find(run->code, "steps", run->step, key);
}

static bool has(const Run *run, const char *key)
{
    const KilnFieldRef ref = step_field(run, key);

    return ref.field && kiln_field_ref_applies(ref, run->scene->instrument);
}

static KilnSpot spot_at(const Run *run, uint32_t tick, double level)
{
    return kiln_area_spot(run->area, share_of(tick, TICKS), level);
}

static void add_handles(const Run *run)
{
    static const char *const levels[] = { "volume", "bound" };
    g_autofree char *number = g_strdup_printf("%u", run->step);

    if (has(run, "ticks")) {
        const KilnSpot end = spot_at(run, run->next_tick, 0.5);

        kiln_sketch_line(run->scene->sketch, spot_at(run, run->next_tick, 0),
                         spot_at(run, run->next_tick, 1), KILN_PAINT(ACCENT, 0.4));
        kiln_sketch_text(run->scene->sketch, (KilnSpot){ end.x - 7, end.y }, 1, number,
                         KILN_PAINT(TEXT, 0.8));
        kiln_scene_add_dot(run->scene, end, step_field(run, "ticks"), (KilnFieldRef){ 0 });
    }
    for (size_t i = 0; i < G_N_ELEMENTS(levels); i++) {
        if (!has(run, levels[i]) || (i && !has(run, "volume_amount")))
            continue;

        const KilnFieldRef ref = step_field(run, levels[i]);
        const double level = kiln_scene_share(run->scene, ref) * (i ? 2 : 1);

        kiln_scene_add_dot(run->scene, spot_at(run, run->tick, MIN(level, 1)), (KilnFieldRef){ 0 },
                           ref);
    }
}

/* False if the sequence waits here for the release. */
static bool obey(Run *run)
{
    const KilnScene *scene = run->scene;
    uint32_t next = run->step + 1;

    if (has(run, "ticks")) {
        run->next_tick = run->tick + 1 + (uint32_t)kiln_scene_get(scene, step_field(run, "ticks"));
    } else if (has(run, "target")) {
        next = (uint32_t)kiln_scene_get(scene, step_field(run, "target"));
    } else if (has(run, "volume")) {
        run->envelope = (Envelope){ kiln_scene_get(scene, step_field(run, "volume")),
                                    kiln_scene_get(scene, step_field(run, "envelope_length")),
                                    kiln_scene_get(scene, step_field(run, "sound_length")),
                                    kiln_scene_get(scene, step_field(run, "envelope_rises")) };
        run->envelope_start = run->tick;
    } else if (has(run, "volume_amount")) {
        run->sweep = scene->instrument->sound_unit.steps[run->step];
    } else if (!has(run, "sweep_shift") && !has(run, "period")) {
        return false;
    }
    if (run->step >= run->unseen)
        add_handles(run);
    run->unseen = MAX(run->unseen, run->step + 1);
    run->step = next;
    return true;
}

/* One tick of the Sound Unit's sweep, which counts its period at 309 kHz. */
static void sweep_volume(Run *run)
{
    enum { RISES = 0x20, REPEATS = 0x40, TURNS = 0x80, CLOCKS_PER_TICK = 309000 / TICK_RATE };
    const uint8_t value = run->sweep.value;
    const double change = (value & 31) / 127.0 * CLOCKS_PER_TICK / MAX(run->sweep.period, 1);
    const double limit = MIN(run->sweep.bound / 127.0, 1);
    const double volume = run->volume + (value & RISES ? change : -change);

    if (change == 0)
        return;
    if (!(value & REPEATS)) {
        run->volume = value & RISES ? MIN(volume, limit) : MAX(volume, limit);
    } else if (value & TURNS && (volume < 0 || volume > 1)) {
        run->volume = CLAMP(volume, 0, 1);
        run->sweep.value ^= RISES;
    } else {
        run->volume = volume - floor(volume);
    }
}

static void paint_sequence(KilnScene *scene)
{
    const bool game_boy = scene->instrument->type == KILN_TYPE_GAME_BOY;
    Run run = { scene, draw_axis(scene, (double)TICKS / TICK_RATE), game_boy ? "GB" : "SU",
                .envelope = envelope_of(&scene->instrument->game_boy), .volume = 1 };
    const uint32_t count = kiln_part_count(step_field(&run, "command").part, scene->instrument);
    KilnSpot spots[2 * TICKS];
    bool running = true;

    for (; run.tick < TICKS; run.tick++) {
        for (int i = 0; running && i < STEPS_PER_TICK && run.tick >= run.next_tick; i++)
            running = run.step < count && obey(&run);

        const double seconds = (double)(run.tick - run.envelope_start) / TICK_RATE;
        const double level = seconds < cut_time(run.envelope) ? level_at(run.envelope, seconds) : 0;

        spots[2 * run.tick] = spot_at(&run, run.tick, game_boy ? level : run.volume);
        sweep_volume(&run);
        spots[2 * run.tick + 1] = spot_at(&run, run.tick + 1, game_boy ? level : run.volume);
        /* Finding the handles takes only the first run of each step. */
        if (!scene->sketch.cr && (!running || run.unseen >= count))
            return;
    }
    kiln_sketch_curve(scene->sketch, spots, G_N_ELEMENTS(spots), run.area.y + run.area.height,
                      KILN_PAINT(ACCENT, 1));
}

const KilnPainter kiln_sequence_painter = { "sequence", N_("Hardware sequence"), paint_sequence,
                                            200, 64 };
