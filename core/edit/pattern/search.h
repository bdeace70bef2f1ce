/* Find and replace. */
#pragma once

#include "core/edit/pattern/selection.h"

typedef enum {
    KILN_TEST_NONE, /* anything passes */
    KILN_TEST_EQUAL,
    KILN_TEST_UNEQUAL,
    KILN_TEST_BETWEEN,
    KILN_TEST_OUTSIDE,
    KILN_TEST_FILLED,
    KILN_TEST_BLANK,
    KILN_TESTS,
} KilnTestKind;

/* Only a column that is filled can be unequal or outside. */
typedef struct {
    KilnTestKind kind;
    uint8_t first, second;
} KilnTest;

/* A cell matches if it passes all tests; those of a code and a value in the same effect column. */
typedef struct {
    KilnTest tests[KILN_COLUMN_KINDS];
} KilnQuery;

typedef enum {
    KILN_CHANGE_KEEP,
    KILN_CHANGE_SET,
    KILN_CHANGE_ADD,
    KILN_CHANGE_SCALE, /* by a percentage */
    KILN_CHANGE_CLEAR,
    KILN_CHANGES,
} KilnChangeKind;

typedef struct {
    KilnChangeKind kind;
    int32_t amount;
} KilnChange;

typedef struct {
    KilnChange changes[KILN_COLUMN_KINDS];
} KilnReplacement;

/*
 * An array of KilnCursor, in the order in which they are read. A cell of a pattern that is played
 * several times is found at the first of them. A query without tests finds nothing.
 */
GArray *kiln_find(const KilnSong *song, KilnSelection scope, const KilnQuery *query);
/*
 * Changes only the columns that lie in the scope. Effects change where they matched or, if they
 * were not tested, wherever there is one; a code that is set goes to the first free column then.
 */
const KilnSong *kiln_edit_replace(const KilnSong *song, KilnSelection scope, const KilnQuery *query,
                                  const KilnReplacement *replacement, GError **error);
