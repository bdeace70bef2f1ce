/* The output of `info --json`. Keys may be added, but never changed or removed. */
#pragma once

#include "core/format/format.h"

void cli_print_description(const KilnLoaded *loaded);
