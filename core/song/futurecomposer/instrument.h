/* What the four bytes of a Future Composer instrument mean. */
#pragma once

#include "core/song/futurecomposer/model.h"

/* The fields of a KilnFcInstrument. */
KilnFields kiln_fc_instrument_fields(void);
/* The format stores no names, so this describes the sound. Translated; free it. */
char *kiln_fc_instrument_name(const KilnFcSong *fc, uint32_t instrument);
