/* Live sound without a thread: the test asks for each buffer itself, as a device would. */
#pragma once

#include "core/audio/audio.h"
#include "tests/support/measure.h"
#include "tests/support/song.h"

enum { AY = 0x80, YM2612 = 0x83, A4 = KILN_NOTE_C0 + 57 };

/* At TEST_RATE, with the song's first instrument on the keys. */
KilnAudio *live_new(const KilnSong *song);
/* Polls between buffers, as the window does. */
TestSound *live_run(KilnAudio *audio, double seconds);
/* Each runs for a quarter of a second, and measures the end of that. */
double live_pitch(KilnAudio *audio);
double live_level(KilnAudio *audio);

/* An AY-3-8910 with one plain instrument, at ten rows a second. */
KilnSong *live_song(const char *rows);
void make_sine(KilnInstrument *fm);

void add_midi_tests(void);
void add_scope_tests(void);
