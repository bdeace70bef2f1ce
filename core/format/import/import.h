/* Other programs' instruments, which Kiln reads but does not write. */
#pragma once

#include "core/format/format.h"
#include "core/format/furnace/instrument.h"

extern const KilnFormat kiln_format_dmp, kiln_format_tfi, kiln_format_opni, kiln_format_opm;

/* Fills a draft from the file, and returns the file's version, or 0 if it has none. */
typedef uint32_t KilnImport(KilnReader *in, KilnFurDraft *draft);

/* Reads a file of one instrument. */
bool kiln_import(const uint8_t *data, size_t size, KilnImport *import, KilnLoaded *loaded,
                 GError **error);
/* For a format with no signature: whether the data reads without fault and to its very end. */
bool kiln_import_fits(const uint8_t *data, size_t size, KilnImport *import);
