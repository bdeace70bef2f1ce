/* Instruments in both of their layouts: INST, which stores everything, and FINS features. */
#pragma once

#include "core/format/furnace/blocks.h"

/* An instrument as its format has it. Macros without steps count here, for their loop points. */
typedef struct {
    KilnInstrument *instrument; /* with no macros */
    KilnMacro macros[KILN_MACRO_SLOTS];
    bool volume_is_cutoff; /* on the C64, before format 187 */
} KilnFurDraft;

/* With Furnace's defaults, for a reader to fill. */
KilnFurDraft *kiln_fur_draft_new(void);
/* Frees the draft, and returns its instrument with every value cut to its stored width. */
KilnInstrument *kiln_fur_draft_finish(KilnFurDraft *draft);

/* Brings a draft from its version up to format 232. */
void kiln_fur_upgrade_instrument(KilnFurDraft *draft, uint32_t version);
/* Undoes that, as far as it can be undone. */
void kiln_fur_downgrade_instrument(KilnFurDraft *draft, uint32_t version);

/* Multiplies every step and adds to it. A result that is too large wraps. */
void kiln_fur_scale_macro(KilnMacro *macro, int32_t factor, int32_t offset);

/* The byte that holds whether a macro is open, its kind and whether it is released at once. */
uint8_t kiln_fur_macro_flags(const KilnMacro *macro);
void kiln_fur_set_macro_flags(KilnMacro *macro, uint8_t flags);

/* What follows the tag and the size of an INST block. */
void kiln_fur_read_inst(KilnReader *in, uint32_t version, KilnFurDraft *draft);
void kiln_fur_write_inst(GByteArray *out, uint32_t version, KilnFurDraft *draft);

/* Where a .fui keeps its samples or its wavetables, and the numbers that they had in their song. */
typedef struct {
    KilnFurOffsets offsets;
    const uint8_t *numbers;
    size_t number_bytes;
} KilnFurAssetList;

/* The type and the features, up to `end`. `lists` has an entry for each KilnAssetKind. */
KilnInstrument *kiln_fur_read_features(KilnReader *in, uint32_t version, size_t end,
                                       KilnFurAssetList *lists);
/* The version, the type and the features. A `lone` one has those of its type and no others. */
void kiln_fur_write_features(GByteArray *out, uint32_t version, const KilnInstrument *instrument,
                             bool lone);
