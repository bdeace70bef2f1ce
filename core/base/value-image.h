/*
 * A value with all its children as bytes. The bytes are the structs as they lie in memory, so only
 * the program that made an image can use it.
 */
#pragma once

#include "core/base/value.h"

/* NULL if it would take more than 2 GiB. A part that is shared is stored for each of its owners. */
GBytes *kiln_value_to_image(const void *value);
/* NULL if the image is damaged, or was made by another program. */
const void *kiln_value_from_image(GBytes *image);
