/*
 * How a chip's register writes become commands of a VGM file. A chip's descriptor points to a
 * KilnVgmChip; for most chips that is just an id, and the writes go out as they are.
 */
#pragma once

#include "core/chip/driver.h"

/* The format's own numbers. */
typedef enum {
    KILN_VGM_SN76489,
    KILN_VGM_YM2413,
    KILN_VGM_YM2612,
    KILN_VGM_YM2151,
    KILN_VGM_SEGAPCM,
    KILN_VGM_RF5C68,
    KILN_VGM_YM2203,
    KILN_VGM_YM2608,
    KILN_VGM_YM2610,
    KILN_VGM_YM3812,
    KILN_VGM_YM3526,
    KILN_VGM_Y8950,
    KILN_VGM_YMF262,
    KILN_VGM_YMF278B,
    KILN_VGM_YMZ280B = 15,
    KILN_VGM_RF5C164,
    KILN_VGM_AY8910 = 18,
    KILN_VGM_GAME_BOY,
    KILN_VGM_NES,
    KILN_VGM_MULTIPCM,
    KILN_VGM_MSM6258 = 23,
    KILN_VGM_MSM6295,
    KILN_VGM_SCC,
    KILN_VGM_HUC6280 = 27,
    KILN_VGM_C140,
    KILN_VGM_K053260,
    KILN_VGM_POKEY,
    KILN_VGM_QSOUND,
    KILN_VGM_WONDERSWAN = 33,
    KILN_VGM_VSU,
    KILN_VGM_SAA1099,
    KILN_VGM_ES5506 = 37,
    KILN_VGM_X1_010,
    KILN_VGM_GA20 = 40,
    KILN_VGM_MIKEY,
    KILN_VGM_K007232,
    KILN_VGM_IDS,
} KilnVgmId;

enum { KILN_VGM_HEADER_SIZE = 0x100, KILN_VGM_RATE = 44100 };

/* The top bits of a clock in the header. What a variant is depends on the chip. */
#define KILN_VGM_PAIR (UINT32_C(1) << 30)
#define KILN_VGM_VARIANT (UINT32_C(1) << 31)

/* One chip of a song, as it is being written to a file. */
typedef struct {
    const KilnDevice *device; /* for its options, clock and score; its state is of no use */
    KilnVgmId id;
    bool second;     /* of two of its kind */
    uint32_t clock;  /* for the header: the device's, with the description's flags */
    uint8_t *header; /* for the chip's fields other than its clock */
    GByteArray *out;
    uint32_t latch; /* for `write` to keep something in, such as half of a wide register */
} KilnVgmPort;

struct KilnVgmChip {
    KilnVgmId id;
    uint32_t clock_flags;
    bool add_on; /* it shares its place with another chip of the same id, as the FDS does */

    /* All are optional. This gives another id, where that depends on the options. */
    KilnVgmId (*choose)(const KilnDevice *device);
    /* Corrects the clock, fills in the header and writes sample memory. */
    void (*begin)(KilnVgmPort *port);
    /* In place of kiln_vgm_register(). */
    void (*write)(KilnVgmPort *port, uint16_t address, uint8_t value);
};

/* The chip's usual command. An address's high byte is the port, for the chips that have ports. */
void kiln_vgm_register(KilnVgmPort *port, uint16_t address, uint8_t value);
/* Any other command, byte by byte. */
#define KILN_VGM_COMMAND(port, ...)                                                                \
    g_byte_array_append((port)->out, (const uint8_t[]){ __VA_ARGS__ },                             \
                        sizeof((const uint8_t[]){ __VA_ARGS__ }))
/* A data block of a type from 0x80 on: the start of a ROM of `capacity` bytes. None if empty. */
void kiln_vgm_rom(KilnVgmPort *port, uint8_t type, uint32_t capacity, const uint8_t *data,
                  size_t size);
/* One of a type from 0xC0 on: bytes for the chip's RAM. */
void kiln_vgm_ram(KilnVgmPort *port, uint8_t type, uint16_t address, const uint8_t *data,
                  size_t size);

/* What the format says of a chip. */
typedef struct {
    uint8_t clock_offset, command;
    enum {
        KILN_VGM_YAMAHA, /* a command per port and chip, then register and value */
        KILN_VGM_SHORT,  /* register, value; the second chip sets the register's top bit */
        KILN_VGM_WIDE,   /* the same with two bytes for the register, the high one first */
    } layout;
    uint16_t level; /* in 256ths: what brings a player's usual level to Kiln's */
    uint8_t ssg;    /* the same in tenths for the SSG inside it, if it has one */
    bool only_one;
} KilnVgmFacts;

const KilnVgmFacts *kiln_vgm_facts(KilnVgmId id);
