/* What the window played, as KILN_AUDIO=wav:PATH recorded it. */
#pragma once

#include <glib.h>

/*
 * The steady pitches in a recording, in order, by their names at concert pitch: "A-4 E-5". A pitch
 * counts if it lasts a tenth of a second and lies within a quarter of a semitone of a note. Free
 * it.
 */
char *test_recorded_pitches(const char *path);
/* Makes the windows that open from now on record to a file of that name. Free its path. */
char *test_record_to(const char *name);
void test_assert_recorded(const char *path, const char *pitches);
