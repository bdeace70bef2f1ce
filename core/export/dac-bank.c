#include "core/export/dac-bank.h"

#include <string.h>

/* A jump to an earlier place costs five bytes and another to come back, so a match must be long. */
enum { MATCH = 32, HASH_BITS = 18 };

static uint32_t hash_of(const uint8_t *levels)
{
    uint64_t words[MATCH / 8], hash = 0;

    memcpy(words, levels, sizeof words);
    for (size_t i = 0; i < G_N_ELEMENTS(words); i++)
        hash = (hash ^ hash >> 29 ^ words[i]) * UINT64_C(0x9E3779B97F4A7C15);
    return (uint32_t)(hash >> (64 - HASH_BITS));
}

uint32_t *kiln_dac_bank_fill(GByteArray *bank, const uint8_t *levels, uint32_t count)
{
    uint32_t *seen = g_new0(uint32_t, 1 << HASH_BITS); /* places in the bank, plus 1 */
    uint32_t *positions = g_new(uint32_t, count), at = 0;

    for (uint32_t i = 0; i < count; positions[i++] = at++) {
        if (at < bank->len && bank->data[at] == levels[i])
            continue;

        const uint32_t found = count - i >= MATCH ? seen[hash_of(levels + i)] : 0;

        if (found && memcmp(bank->data + found - 1, levels + i, MATCH) == 0) {
            at = found - 1;
            continue;
        }
        at = bank->len;
        g_byte_array_append(bank, levels + i, 1);
        if (bank->len >= MATCH)
            seen[hash_of(bank->data + bank->len - MATCH)] = bank->len - MATCH + 1;
    }
    g_free(seen);
    return positions;
}
