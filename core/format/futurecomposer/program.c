#include "core/format/futurecomposer/program.h"

#include "core/format/writer.h"

GByteArray *kiln_fc_program_at(const KilnFcProgram *program, uint32_t address)
{
    GByteArray *out = g_byte_array_new();

    kiln_put_bytes(out, program->code, program->size);
    for (size_t i = 0; i < program->address_count; i++) {
        const uint8_t *word = program->code + program->addresses[i];

        kiln_patch_number(out, program->addresses[i], 2, address + word[0] + 256U * word[1]);
    }
    return out;
}
