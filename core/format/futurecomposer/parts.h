/* What the readers and writers of Future Composer files share. */
#pragma once

#include "core/format/futurecomposer/futurecomposer.h"

/* Patterns and envelopes are stored alike and in one run, so they are numbered in one. */
enum { KILN_FC_STREAMS = KILN_FC_PATTERNS + KILN_FC_ENVELOPES, KILN_FC_MEMORY_SIZE = 0x10000 };

/* Offsets in the editor form. */
enum {
    KILN_FC_EDITOR_TEMPO = 0x002,
    KILN_FC_EDITOR_LISTS = 0x003,
    KILN_FC_EDITOR_INSTRUMENTS = 0x303,
    KILN_FC_EDITOR_STREAMS = 0x383,
};

#define KILN_FC_EDITOR_MAGIC "\x26\x23"

/* Offsets in the compiled form. A table of addresses has all the low bytes, then all the high. */
enum {
    KILN_FC_START = 0x000,
    KILN_FC_PLAY_ENTRY = 0x001, /* a call of the step entry, which gives the address away */
    KILN_FC_STEP_ENTRY = 0x010,
    KILN_FC_STREAM_TABLE = 0x322,
    KILN_FC_DURATION_TABLE = 0x3E2,
    KILN_FC_LIST_TABLE = 0x402,
    KILN_FC_INSTRUMENT_TABLE = 0x408,
};

static inline uint16_t kiln_fc_table_entry(const uint8_t *table, uint32_t count, uint32_t index)
{
    return (uint16_t)(table[count + index] << 8 | table[index]);
}

static inline void kiln_fc_set_table_entry(uint8_t *table, uint32_t count, uint32_t index,
                                           size_t address)
{
    table[index] = (uint8_t)address;
    table[count + index] = (uint8_t)(address >> 8);
}

/* read.c */
bool kiln_fc_probe_editor(const uint8_t *data, size_t size);
bool kiln_fc_probe_compiled(const uint8_t *data, size_t size);
bool kiln_fc_read_editor(const uint8_t *data, size_t size, KilnLoaded *loaded, GError **error);
bool kiln_fc_read_compiled(const uint8_t *data, size_t size, KilnLoaded *loaded, GError **error);
/* How many of the first `limit` instruments it takes to have all that notes are played with. */
uint32_t kiln_fc_instruments_played(const KilnSong *song, uint32_t limit);

/* subsongs.c */
/* The start positions of the songs in the first set of lists: at least one, and the first is 0. */
uint32_t kiln_fc_find_subsongs(const KilnFcSong *fc, uint8_t starts[KILN_FC_SUBSONGS]);
/* The song with its subsongs where the search finds them, in order, as far as they fit. */
const KilnSong *kiln_fc_pack_subsongs(const KilnSong *song, GPtrArray *losses);

/* editor.c */
void kiln_fc_put_streams(GByteArray *out, const KilnFcSong *fc);
GByteArray *kiln_fc_write_editor(const KilnSong *song);

/* compile.c */
typedef struct {
    GByteArray *bytes;
    bool as_read; /* the song's compiled file itself, with any padding */
    uint16_t address;
    uint16_t lists[UINT8_MAX + 1][KILN_FC_TRACKS]; /* the addresses of each set */
} KilnFcModule;

void kiln_fc_compile(const KilnSong *song, KilnFcModule *module, GPtrArray *losses);
/* For a new layout: names what the compiled file held that is neither music nor padding. */
void kiln_fc_report_strays(const KilnFcSong *fc, GPtrArray *losses);
/* Fails unless an Atari has memory for so many bytes from `address`. */
bool kiln_fc_check_room(int32_t address, size_t size, GError **error);

static inline void kiln_fc_module_clear(KilnFcModule *module)
{
    g_clear_pointer(&module->bytes, g_byte_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(KilnFcModule, kiln_fc_module_clear)

/* losses.c; `stored` is what was read back from a file of `song`. */
/* Names, levels and other settings, of which neither form has any. */
void kiln_fc_compare_settings(const KilnSong *song, GPtrArray *losses);
/* Subsongs that cannot be found again. `module` is NULL for the editor form. */
void kiln_fc_compare_subsongs(const KilnSong *song, const KilnSong *stored,
                              const KilnFcModule *module, GPtrArray *losses);
void kiln_fc_compare_sound(const KilnSong *song, const KilnSong *stored, GPtrArray *losses);

/* sap.c */
GBytes *kiln_fc_write_sap(const KilnSong *song, GPtrArray *losses, GError **error);
