/* Kiln's error domain. A message names the cause; whoever knows the file's name adds that. */
#pragma once

#include <glib.h>

#define KILN_ERROR (kiln_error_quark())

typedef enum {
    KILN_ERROR_UNKNOWN_FORMAT, /* no reader knows the content, or no writer the name */
    KILN_ERROR_DAMAGED,        /* the content breaks its format's rules */
    KILN_ERROR_UNSUPPORTED,    /* sound content that this build cannot handle */
    KILN_ERROR_LIMIT,          /* too large or too many */
    KILN_ERROR_INVALID,        /* a request that makes no sense for this song */
    KILN_ERROR_OUTPUT,         /* a sound device or an encoder failed */
} KilnError;

GQuark kiln_error_quark(void);
