/* Finding the translations, which a program does once, after setlocale(). */
#pragma once

/* A program in the build folder uses the translations built with it, not installed ones. */
void kiln_translations_bind(void);
