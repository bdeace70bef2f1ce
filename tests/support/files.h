/* Songs on their way through files. */
#pragma once

#include "core/format/format.h"

/* A Mega Drive song with a little of everything: two subsongs, macros, a wavetable, a sample. */
KilnSong *test_song_of_everything(void);
/* A sequence with these steps, put in the instrument's slot and returned for changing. */
KilnMacro *test_set_macro(KilnInstrument *instrument, uint32_t slot, const int32_t *steps,
                          size_t count);
void test_assert_macro(const KilnMacro *macro, const int32_t *steps, size_t count);
#define TEST_STEPS(...)                                                                            \
    (const int32_t[]){ __VA_ARGS__ }, G_N_ELEMENTS(((const int32_t[]){ __VA_ARGS__ }))

/* Writes a song. `loss` is a pattern for its losses, a line each; NULL if there must be none. */
GBytes *test_write(const KilnSong *song, const char *format, const char *loss);
const KilnSong *test_read(GBytes *bytes);
/* Both in turn. */
const KilnSong *test_reload(const KilnSong *song, const char *format, const char *loss);
/* The same bytes without compression, for changing. */
GByteArray *test_inflate(GBytes *bytes);
/* Where the text first occurs, which it must. */
size_t test_offset_of(const GByteArray *data, const char *text);

/* A file in tests/fixtures; free the result. */
char *test_fixture_path(const char *name);
/* A file in a folder that lasts for one test, which needs G_TEST_OPTION_ISOLATE_DIRS. */
char *test_scratch_path(const char *name);
void test_assert_file(const char *path, const char *content);
void test_assert_match(const char *text, const char *pattern);
void test_assert_bytes(const void *found, size_t found_size, const void *expected, size_t size);
/* A page of docs/ has this after its comment. With KILN_WRITE_DOCS set, it is written there. */
void test_assert_page_ends_with(const char *name, const char *text);
