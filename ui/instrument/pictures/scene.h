/*
 * A picture of some of an instrument's fields, with handles that are bound to them.
 *
 * A painter only says where things lie for the instrument that it is given. To follow a drag, it
 * is run without drawing on trial values, until the handle comes nearest to the pointer. So a
 * painter needs no inverse, and a handle cannot disagree with its picture.
 */
#pragma once

#include "core/instrument/feature-table.h"
#include "core/song/song.h"
#include "ui/instrument/pictures/sketch.h"

enum { KILN_MAX_HANDLES = 48 };

typedef enum {
    KILN_HANDLE_DOT,    /* dragged: `across` and `up` may each be missing */
    KILN_HANDLE_COLUMN, /* `up` follows a pointer that sweeps over `area` */
    KILN_HANDLE_SWITCH, /* a click in `area` turns `across` on or off */
    KILN_HANDLE_CHOICE, /* a click in `area` sets `across` to `value` */
} KilnHandleKind;

typedef struct {
    KilnHandleKind kind;
    KilnFieldRef across, up;
    KilnSpot spot;
    KilnArea area;
    int32_t value;
} KilnHandle;

typedef struct {
    KilnSketch sketch;
    KilnArea area;
    const KilnSong *song;
    const KilnInstrument *instrument;
    uint32_t record; /* an operator's position, or a filter's number */
    KilnHandle handles[KILN_MAX_HANDLES];
    uint32_t count;
} KilnScene;

typedef struct {
    const char *name;  /* of the widget */
    const char *label; /* untranslated */
    void (*paint)(KilnScene *scene);
    int width, height; /* the least that it needs */
    bool stays;        /* in view even while it has no handles */
    bool flat;         /* more height is of no use to it */
} KilnPainter;

/* The field with that key in the feature's first part. */
KilnFieldRef kiln_setting(const char *code, const char *key);
int32_t kiln_scene_get(const KilnScene *scene, KilnFieldRef ref);
/* How far through its range the field is, from 0 to 1. */
double kiln_scene_share(const KilnScene *scene, KilnFieldRef ref);
/* Leaves out the fields that do not apply, and the handle if none does. True if it was added. */
bool kiln_scene_add(KilnScene *scene, KilnHandle handle);
void kiln_scene_add_dot(KilnScene *scene, KilnSpot spot, KilnFieldRef across, KilnFieldRef up);

/* The scene's handle for the same fields and value as `like`, or NULL. */
const KilnHandle *kiln_scene_find(const KilnScene *scene, const KilnHandle *like);
/* The one that a pointer at that spot would take, or NULL. */
const KilnHandle *kiln_scene_pick(const KilnScene *scene, KilnSpot spot);
/* Changes the handle's fields in `instrument` so that it lies as near to `target` as it can. */
void kiln_scene_solve(const KilnScene *scene, const KilnPainter *painter, const KilnHandle *handle,
                      KilnSpot target, KilnInstrument *instrument);
/* +1 if a higher value moves the handle right or down, and -1 if it moves it the other way. */
int32_t kiln_scene_direction(const KilnScene *scene, const KilnPainter *painter,
                             const KilnHandle *handle, bool across);
