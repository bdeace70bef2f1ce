#include "ui/instrument/pictures/scene.h"

#include <math.h>

enum { REACH = 14, TRIALS = 64 };

KilnFieldRef kiln_setting(const char *code, const char *key)
{
    return kiln_field_ref_find(code, "settings", 0, key);
}

int32_t kiln_scene_get(const KilnScene *scene, KilnFieldRef ref)
{
    return kiln_field_ref_get(ref, scene->instrument);
}

static KilnField range_of(KilnFieldRef ref, const KilnInstrument *instrument)
{
    KilnField field = kiln_field_ref_resolve(ref, instrument);

    field.max = field.type == KILN_FIELD_BOOL ? 1 : field.max;
    return field;
}

double kiln_scene_share(const KilnScene *scene, KilnFieldRef ref)
{
    const KilnField field = range_of(ref, scene->instrument);
    const double share = ((double)kiln_scene_get(scene, ref) - field.min) / (field.max - field.min);

    return CLAMP(share, 0, 1);
}

static void keep_if_it_applies(const KilnScene *scene, KilnFieldRef *ref)
{
    if (ref->field && !kiln_field_ref_applies(*ref, scene->instrument))
        *ref = (KilnFieldRef){ 0 };
}

bool kiln_scene_add(KilnScene *scene, KilnHandle handle)
{
    keep_if_it_applies(scene, &handle.across);
    keep_if_it_applies(scene, &handle.up);
    if ((!handle.across.field && !handle.up.field) || scene->count == KILN_MAX_HANDLES)
        return false;
    if (handle.kind == KILN_HANDLE_SWITCH || handle.kind == KILN_HANDLE_CHOICE)
        handle.spot = kiln_area_spot(handle.area, 0.5, 0.5);
    scene->handles[scene->count++] = handle;
    return true;
}

void kiln_scene_add_dot(KilnScene *scene, KilnSpot spot, KilnFieldRef across, KilnFieldRef up)
{
    kiln_scene_add(scene, (KilnHandle){ KILN_HANDLE_DOT, across, up, spot });
}

static bool is_same_field(KilnFieldRef a, KilnFieldRef b)
{
    return a.field == b.field && a.record == b.record;
}

const KilnHandle *kiln_scene_find(const KilnScene *scene, const KilnHandle *like)
{
    for (const KilnHandle *handle = scene->handles; handle < scene->handles + scene->count;
         handle++)
        if (is_same_field(handle->across, like->across) && is_same_field(handle->up, like->up) &&
            handle->value == like->value)
            return handle;
    return NULL;
}

const KilnHandle *kiln_scene_pick(const KilnScene *scene, KilnSpot spot)
{
    const KilnHandle *best = NULL;
    double nearest = REACH;

    for (const KilnHandle *handle = scene->handles; handle < scene->handles + scene->count;
         handle++) {
        double distance = hypot(handle->spot.x - spot.x, handle->spot.y - spot.y);

        /* A dot that lies on an area is taken only from close by. */
        if (handle->kind != KILN_HANDLE_DOT)
            distance = kiln_area_has(handle->area, spot) ? REACH / 2.0 : INFINITY;
        if (distance < nearest) {
            nearest = distance;
            best = handle;
        }
    }
    return best;
}

typedef struct {
    KilnScene scene;
    const KilnPainter *painter;
    const KilnHandle *handle;
    KilnInstrument *instrument;
    bool across;
} Trial;

static KilnFieldRef field_of(const Trial *trial)
{
    return trial->across ? trial->handle->across : trial->handle->up;
}

/* Where the handle lies, on the trial's axis, when its field has that value. */
static double try_value(Trial *trial, int32_t value)
{
    kiln_field_ref_set(field_of(trial), trial->instrument, value);
    trial->scene.sketch.cr = NULL;
    trial->scene.instrument = trial->instrument;
    trial->scene.count = 0;
    trial->painter->paint(&trial->scene);

    const KilnHandle *moved = kiln_scene_find(&trial->scene, trial->handle);

    return !moved ? INFINITY : trial->across ? moved->spot.x : moved->spot.y;
}

/* A wide range is searched coarsely first. The value stays if no other does better. */
static void solve_axis(Trial *trial, double target)
{
    const KilnField field = range_of(field_of(trial), trial->instrument);
    int32_t best = kiln_field_ref_get(field_of(trial), trial->instrument);
    double nearest = fabs(try_value(trial, best) - target);

    for (int32_t low = field.min, high = field.max, stride = 0; stride != 1;) {
        stride = MAX(1, (high - low + TRIALS - 1) / TRIALS);
        for (int32_t value = low; value < high + stride; value += stride) {
            const double distance = fabs(try_value(trial, MIN(value, high)) - target);

            if (distance < nearest - 1e-9) {
                nearest = distance;
                best = MIN(value, high);
            }
        }
        low = MAX(field.min, kiln_field_clamp(&field, best) - stride);
        high = MIN(field.max, kiln_field_clamp(&field, best) + stride);
    }
    kiln_field_ref_set(field_of(trial), trial->instrument, best);
}

void kiln_scene_solve(const KilnScene *scene, const KilnPainter *painter, const KilnHandle *handle,
                      KilnSpot target, KilnInstrument *instrument)
{
    Trial trial = { *scene, painter, handle, instrument };

    /* Across, up and across again, since either field may move the handle along both axes. */
    for (int pass = 0; pass < 3; pass++) {
        trial.across = pass != 1;
        if (field_of(&trial).field)
            solve_axis(&trial, trial.across ? target.x : target.y);
    }
}

int32_t kiln_scene_direction(const KilnScene *scene, const KilnPainter *painter,
                             const KilnHandle *handle, bool across)
{
    KilnInstrument copy = *scene->instrument;
    Trial trial = { *scene, painter, handle, &copy, across };
    const KilnField field = range_of(field_of(&trial), &copy);
    /* The lowest value often has a meaning of its own, such as "never". */
    const double low = try_value(&trial, field.min + (field.max - field.min > 1));

    return try_value(&trial, field.max) > low ? 1 : -1;
}
