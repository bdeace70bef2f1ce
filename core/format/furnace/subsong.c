#include "core/format/furnace/subsong.h"

#include "core/base/i18n.h"

#include <string.h>

enum { SINCE_PARTIAL_COLLAPSE = 92, SINCE_SCOPE_BIT = 189, COLLAPSED = 3 };

static size_t speed_bytes(uint32_t version)
{
    return version >= KILN_FUR_INF2 ? 2 : 1;
}

void kiln_fur_read_groove(KilnReader *in, uint32_t version, KilnGroove *groove)
{
    groove->count = (uint16_t)kiln_reader_check(in, _("the number of speeds"), kiln_read_u8(in), 1,
                                                KILN_MAX_SPEEDS);
    for (uint32_t i = 0; i < KILN_MAX_SPEEDS; i++) {
        const uint16_t speed = (uint16_t)kiln_read_unsigned(in, speed_bytes(version));

        groove->speeds[i] = i < groove->count ? speed : 0;
    }
}

/* Entries past the end repeat it, so that a groove made longer elsewhere has no zero speed. */
static void write_speeds(GByteArray *out, uint32_t version, const KilnGroove *groove,
                         uint32_t count)
{
    const uint16_t top = version >= KILN_FUR_INF2 ? UINT16_MAX : UINT8_MAX;

    for (uint32_t i = 0; i < count; i++)
        kiln_put_number(out, speed_bytes(version), MIN(groove->speeds[i % groove->count], top));
}

void kiln_fur_write_groove(GByteArray *out, uint32_t version, const KilnGroove *groove)
{
    kiln_put_u8(out, groove->count);
    write_speeds(out, version, groove, KILN_MAX_SPEEDS);
}

void kiln_fur_read_timing(KilnReader *in, uint32_t version, KilnSubsong *subsong)
{
    if (version >= KILN_FUR_INF2) {
        subsong->tick_rate = kiln_read_float(in);
        subsong->arpeggio_speed = kiln_read_u8(in);
        subsong->effect_divider = kiln_read_u8(in);
    } else {
        subsong->time_base = kiln_read_u8(in);
        subsong->groove.count = 2;
        subsong->groove.speeds[0] = kiln_read_u8(in);
        subsong->groove.speeds[1] = kiln_read_u8(in);
        subsong->arpeggio_speed = kiln_read_u8(in);
        subsong->tick_rate = kiln_read_float(in);
    }
    subsong->row_count = (uint16_t)kiln_reader_check(in, _("the pattern length"), kiln_read_u16(in),
                                                     1, KILN_MAX_ROWS);
    subsong->order_count = (uint16_t)kiln_reader_check(in, _("the number of orders"),
                                                       kiln_read_u16(in), 1, KILN_MAX_ORDERS);
    subsong->beat_rows = kiln_read_u8(in);
    subsong->bar_rows = kiln_read_u8(in);
}

void kiln_fur_write_timing(GByteArray *out, uint32_t version, const KilnSubsong *subsong)
{
    if (version >= KILN_FUR_INF2) {
        kiln_put_float(out, subsong->tick_rate);
        kiln_put_u8(out, subsong->arpeggio_speed);
        kiln_put_u8(out, subsong->effect_divider);
    } else {
        kiln_put_u8(out, subsong->time_base);
        write_speeds(out, version, &subsong->groove, 2);
        kiln_put_u8(out, subsong->arpeggio_speed);
        kiln_put_float(out, subsong->tick_rate);
    }
    kiln_put_u16(out, subsong->row_count);
    kiln_put_u16(out, subsong->order_count);
    kiln_put_u8(out, subsong->beat_rows);
    kiln_put_u8(out, subsong->bar_rows);
}

void kiln_fur_read_tempo(KilnReader *in, uint32_t version, KilnSubsong *subsong)
{
    const uint16_t numerator = kiln_read_u16(in), denominator = kiln_read_u16(in);

    if (version >= KILN_FUR_SINCE_TEMPO) {
        subsong->tempo_numerator = MAX(numerator, 1);
        subsong->tempo_denominator = MAX(denominator, 1);
    }
}

void kiln_fur_write_tempo(GByteArray *out, const KilnSubsong *subsong)
{
    kiln_put_u16(out, subsong->tempo_numerator);
    kiln_put_u16(out, subsong->tempo_denominator);
}

void kiln_fur_read_title(KilnReader *in, KilnSubsong *subsong)
{
    kiln_fur_read_text(in, &subsong->name);
    kiln_fur_read_text(in, &subsong->comment);
}

void kiln_fur_write_title(GByteArray *out, const KilnSubsong *subsong)
{
    kiln_put_text(out, subsong->name);
    kiln_put_text(out, subsong->comment);
}

static void read_view_state(KilnReader *in, uint32_t version, uint32_t count, KilnTrack **tracks)
{
    for (uint32_t i = 0; i < count; i++) {
        const uint8_t shown = kiln_read_u8(in);

        tracks[i]->shown = version < SINCE_SCOPE_BIT && shown ? KILN_SHOWN_EVERYWHERE
                                                              : shown & KILN_SHOWN_EVERYWHERE;
    }
    for (uint32_t i = 0; i < count; i++) {
        const uint8_t collapsed = kiln_read_u8(in);

        tracks[i]->collapsed =
            version < SINCE_PARTIAL_COLLAPSE && collapsed ? COLLAPSED : collapsed;
    }
    for (uint32_t i = 0; i < count; i++)
        kiln_fur_read_text(in, &tracks[i]->name);
    for (uint32_t i = 0; i < count; i++)
        kiln_fur_read_text(in, &tracks[i]->short_name);
    for (uint32_t i = 0; version >= KILN_FUR_INF2 && i < count; i++)
        tracks[i]->colour = kiln_read_u32(in);
}

void kiln_fur_read_tracks(KilnReader *in, uint32_t version, uint32_t count, KilnSubsong *subsong)
{
    kiln_auto(const KilnSubsong) blank = kiln_subsong_new(count);
    KilnTrack *tracks[KILN_MAX_CHANNELS];

    KILN_TAKE(&subsong->tracks, KILN_REF(blank->tracks));
    for (uint32_t i = 0; i < count; i++) {
        const uint8_t *orders = kiln_read_bytes(in, subsong->order_count);

        tracks[i] = kiln_subsong_own_track(subsong, i);
        if (orders)
            memcpy(tracks[i]->orders, orders, subsong->order_count);
    }
    for (uint32_t i = 0; i < count; i++)
        tracks[i]->effect_columns = (uint8_t)kiln_reader_check(
            in, _("the number of effect columns"), kiln_read_u8(in), 1, KILN_MAX_EFFECTS);
    if (version >= KILN_FUR_SINCE_TRACK_NAMES)
        read_view_state(in, version, count, tracks);
}

void kiln_fur_write_tracks(GByteArray *out, uint32_t version, const KilnSubsong *subsong)
{
    const KilnTrack *const *tracks = subsong->tracks;
    const uint32_t count = kiln_count(tracks);

    for (uint32_t i = 0; i < count; i++)
        kiln_put_bytes(out, tracks[i]->orders, subsong->order_count);
    for (uint32_t i = 0; i < count; i++)
        kiln_put_u8(out, tracks[i]->effect_columns);
    if (version < KILN_FUR_SINCE_TRACK_NAMES)
        return;
    for (uint32_t i = 0; i < count; i++)
        kiln_put_u8(out, tracks[i]->shown);
    for (uint32_t i = 0; i < count; i++)
        kiln_put_u8(out, tracks[i]->collapsed);
    for (uint32_t i = 0; i < count; i++)
        kiln_put_text(out, tracks[i]->name);
    for (uint32_t i = 0; i < count; i++)
        kiln_put_text(out, tracks[i]->short_name);
    for (uint32_t i = 0; version >= KILN_FUR_INF2 && i < count; i++)
        kiln_put_u32(out, tracks[i]->colour);
}

KilnSubsong *kiln_fur_read_subsong(KilnReader *in, uint32_t version, uint32_t channel_count)
{
    KilnSubsong *subsong = kiln_subsong_new(0);
    const bool next = version >= KILN_FUR_INF2;

    kiln_fur_open_block(in, next ? "SNG2" : "SONG");
    kiln_fur_read_timing(in, version, subsong);
    kiln_fur_read_tempo(in, version, subsong);
    if (next)
        kiln_fur_read_groove(in, version, &subsong->groove);
    kiln_fur_read_title(in, subsong);
    kiln_fur_read_tracks(in, version, channel_count, subsong);
    if (!next && version >= KILN_FUR_SINCE_GROOVES)
        kiln_fur_read_groove(in, version, &subsong->groove);
    return subsong;
}

void kiln_fur_write_subsong(GByteArray *out, uint32_t version, const KilnSubsong *subsong)
{
    const bool next = version >= KILN_FUR_INF2;
    const KilnChunk block = kiln_fur_begin_block(out, next ? "SNG2" : "SONG");

    kiln_fur_write_timing(out, version, subsong);
    kiln_fur_write_tempo(out, subsong);
    if (next)
        kiln_fur_write_groove(out, version, &subsong->groove);
    kiln_fur_write_title(out, subsong);
    kiln_fur_write_tracks(out, version, subsong);
    if (!next)
        kiln_fur_write_groove(out, version, &subsong->groove);
    kiln_end_chunk(out, block);
}
