/* Small Funktracker songs, written as the tracker shows them. */
#pragma once

#include "core/song/funktracker/module.h"

enum {
    TEST_FNK_TONE,   /* a looped sine, middle C at C-4; volume 200 */
    TEST_FNK_LINEAR, /* the same with linear slides; volume 100, balance 64 */
    TEST_FNK_EMPTY,  /* no frames; volume 50 */
    TEST_FNK_BLIP,   /* 256 frames of the sine, and 768 of silence; no loop */
};

/* Four channels, those four samples and one order, after which it stops. */
KilnSong *test_fnk_song_new(void);
/* Fills a channel's pattern from text such as "C-4 00 A01 | | RLO 01 | ... .. N00". */
void test_fnk_write(KilnSong *song, uint32_t channel, uint32_t pattern, const char *rows);
/* A new song with such rows in its first channel. */
KilnSong *test_fnk_song_of(const char *rows);
/* Gives the song these orders, a digit each. */
void test_fnk_set_orders(KilnSong *song, const char *patterns);
void test_fnk_assert_rows(const KilnSong *song, uint32_t channel, uint32_t pattern,
                          const char *rows);
