#pragma once

#include "core/export/export.h"

/* Exports into the test's scratch folder, and returns the file's content. */
GBytes *test_export(const KilnSong *song, const char *name);

void test_add_vgm_cases(void);
void test_add_zsm_cases(void);
