/* How many seeds a random test tries. */
#pragma once

#include <glib.h>
#include <stdint.h>

/* `usual`, unless KILN_SEEDS has another number. */
static inline uint32_t test_seed_count(uint32_t usual)
{
    const char *text = g_getenv("KILN_SEEDS");

    return text ? (uint32_t)g_ascii_strtoull(text, NULL, 10) : usual;
}
