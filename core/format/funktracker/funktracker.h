/* Funktracker modules: R1 from the DOS editor, and R2 from FunktrackerGOLD. */
#pragma once

#include "core/format/format.h"

extern const KilnFormat kiln_format_fnk;
