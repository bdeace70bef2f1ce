/*
 * The features that FINS stores, described as data.
 *
 *   feature ("GB") ── parts (the settings; the steps) ── records (step 0, step 1) ── fields
 *
 * A reader or writer needs only kiln_feature_unpack and kiln_feature_pack. The name, the macros and
 * the lists of samples and wavetables are not features in this sense.
 */
#pragma once

#include "core/catalog/field.h"
#include "core/instrument/instrument.h"

/* In the order in which Furnace writes them. */
typedef enum {
    KILN_FEATURE_FM,
    KILN_FEATURE_C64,
    KILN_FEATURE_GAME_BOY,
    KILN_FEATURE_SAMPLING,
    KILN_FEATURE_DRUMS,
    KILN_FEATURE_SNES,
    KILN_FEATURE_N163,
    KILN_FEATURE_MODULATION,
    KILN_FEATURE_WAVE_SYNTH,
    KILN_FEATURE_MULTIPCM,
    KILN_FEATURE_SOUND_UNIT,
    KILN_FEATURE_ES5506,
    KILN_FEATURE_X1,
    KILN_FEATURE_DPCM_MAP,
    KILN_FEATURE_ESFM,
    KILN_FEATURE_POWERNOISE,
    KILN_FEATURE_SID2,
    KILN_FEATURE_SID3,
    KILN_FEATURE_KLATTSCH,
    KILN_FEATURES,
} KilnFeatureId;

/* What a part's records are, which also says how many of them a file holds. */
typedef enum {
    KILN_PART_SINGLE,
    KILN_PART_TABLE,        /* all `capacity` of them */
    KILN_PART_CHANNELS,     /* all of them */
    KILN_PART_OPERATORS,    /* all of them */
    KILN_PART_FM_OPERATORS, /* as many as the low nibble of the feature's first byte says */
    KILN_PART_FILTERS,      /* a count byte comes first */
    KILN_PART_STEPS,        /* a count byte comes first; records past the count are zero */
    KILN_PART_NOTES,        /* 180 from format 246; before it the 120 from C-0 */
} KilnPartKind;

/* The condition under which none of a record's fields applies. */
enum { KILN_RECORD_UNUSED = 1 << 30 };

typedef struct {
    const char *key; /* unique in its feature; never changes */
    KilnPartKind kind;
    KilnFields fields;
    uint16_t offset, stride, capacity; /* where the records lie in a KilnInstrument */
    uint16_t count_offset;             /* of the uint8_t that counts steps */
    uint16_t switch_offset;            /* of a bool that must be on for it to be stored, or 0 */
    uint8_t since;                     /* the first format version that stores it; 0 for all */
    /* What holds for a record, for KilnField's `when`, `unless` and `variants`. May be NULL. */
    uint32_t (*conditions)(const KilnInstrument *instrument, uint32_t record);
} KilnPart;

typedef struct {
    char code[3];
    const char *label; /* untranslated */
    struct {
        const KilnPart *rows;
        size_t count;
    } parts;
    uint8_t since; /* the first format version that has it; 0 for all */
} KilnFeature;

const KilnFeature *kiln_feature(KilnFeatureId id);
/* By the two bytes of its code; NULL for one that is not in the table. */
const KilnFeature *kiln_feature_find(const char *code);

/* Whether a file that leaves the feature out means the same. */
bool kiln_feature_is_default(const KilnFeature *feature, const KilnInstrument *instrument);

/*
 * Appends the feature's data, without its code and length, as format `version` stores it. `lone`
 * is for an instrument file, which leaves out the operators that the instrument does not use.
 */
void kiln_feature_pack(const KilnFeature *feature, const KilnInstrument *instrument,
                       uint16_t version, bool lone, GByteArray *out);
/*
 * Reads what kiln_feature_pack writes, and ignores surplus bytes. What `version` does not store
 * keeps its value. False if the data ends early; what it did hold has then been read.
 *
 * Sample maps and the old SNES sustain bit come out in today's terms. Conversions that involve
 * macros are the reader's, and so is "volume is cutoff" (bit 5 of the first byte of "64").
 */
bool kiln_feature_unpack(const KilnFeature *feature, KilnInstrument *instrument, uint16_t version,
                         const uint8_t *data, size_t size);

/* The records that exist: the step count, or else the capacity. */
uint32_t kiln_part_count(const KilnPart *part, const KilnInstrument *instrument);
/* False while the part's switch is off. */
bool kiln_part_is_on(const KilnPart *part, const KilnInstrument *instrument);

/* One value of an instrument. */
typedef struct {
    const KilnPart *part;
    uint32_t record;
    const KilnField *field;
} KilnFieldRef;

/* By its keys: ("FM", "operators", 3, "tl"). The `field` is NULL if there is none. */
KilnFieldRef kiln_field_ref_find(const char *code, const char *part, uint32_t record,
                                 const char *key);
int32_t kiln_field_ref_get(KilnFieldRef ref, const KilnInstrument *instrument);
/* Stores the value as it is. */
void kiln_field_ref_set(KilnFieldRef ref, KilnInstrument *instrument, int32_t value);
int32_t kiln_field_ref_initial(KilnFieldRef ref);
/* Whether an editor offers the field, given the instrument's type and its other settings. */
bool kiln_field_ref_applies(KilnFieldRef ref, const KilnInstrument *instrument);
/* The row with the name and range that it has in this instrument. */
KilnField kiln_field_ref_resolve(KilnFieldRef ref, const KilnInstrument *instrument);

/* How many operators an FM instrument sounds: 2 or 4, or 0 for other types. */
uint32_t kiln_fm_operator_count(const KilnInstrument *instrument);
/* Where the operator that musicians number `position` + 1 is stored. Its own inverse. */
uint32_t kiln_fm_operator_index(const KilnInstrument *instrument, uint32_t position);
/* Whether that operator is heard itself, and does not only modulate another. */
bool kiln_fm_is_carrier(const KilnInstrument *instrument, uint32_t position);
