/* Translation: _() for text shown now, N_() for text in a table, which is translated when shown. */
#pragma once

#include "config.h"

#include <glib/gi18n-lib.h>
