#include "core/audio/midi/reader.h"

#include <glib.h>
#include <math.h>

enum { KEY_UP, KEY_DOWN, KEY_SUSTAINED };
enum { SUSTAIN = 64, ALL_SOUND_OFF = 120, RESET_CONTROLLERS, LOCAL_CONTROL };
enum { HALF = 64, FULL = 127, BEND_CENTRE = 8192 };

static void set_key(KilnMidiReader *reader, uint8_t channel, uint8_t key, uint8_t velocity)
{
    const KilnMidiListener *listener = reader->listener;
    const bool sounded = reader->keys[channel][key] != KEY_UP;

    reader->keys[channel][key] = velocity ? KEY_DOWN : KEY_UP;
    if (sounded)
        listener->note(listener->data, channel, key + KILN_MIDI_NOTE_SHIFT, 0);
    if (velocity)
        listener->note(listener->data, channel, key + KILN_MIDI_NOTE_SHIFT, velocity);
}

static void lift_key(KilnMidiReader *reader, uint8_t channel, uint8_t key)
{
    if (!reader->pedals[channel])
        set_key(reader, channel, key, 0);
    else if (reader->keys[channel][key] == KEY_DOWN)
        reader->keys[channel][key] = KEY_SUSTAINED;
}

static void lift_pedal(KilnMidiReader *reader, uint8_t channel, bool and_keys)
{
    reader->pedals[channel] = false;
    for (uint32_t key = 0; key < KILN_MIDI_VALUES; key++)
        if (and_keys || reader->keys[channel][key] == KEY_SUSTAINED)
            set_key(reader, channel, (uint8_t)key, 0);
}

static void bend(KilnMidiReader *reader, uint8_t channel, int32_t amount)
{
    if (amount != 0 || reader->bent)
        reader->listener->bend(reader->listener->data, channel,
                               (float)amount / (amount > 0 ? BEND_CENTRE - 1 : BEND_CENTRE));
    reader->bent = amount != 0;
}

static bool is_claimed(const KilnMidiReader *reader, KilnMidiSource source, uint8_t value,
                       bool pressed)
{
    return reader->listener->claim(reader->listener->data, source, value, pressed);
}

static void control(KilnMidiReader *reader, uint8_t channel, uint8_t number, uint8_t value)
{
    const uint8_t before = reader->controls[channel][number];
    /* Some buttons send their full value at each push, and nothing between. */
    const bool pressed = value >= HALF && (before < HALF || (value == FULL && before == FULL));

    reader->controls[channel][number] = value;
    if (number == RESET_CONTROLLERS)
        bend(reader, channel, 0);
    if (number >= ALL_SOUND_OFF && number != LOCAL_CONTROL)
        lift_pedal(reader, channel, number != RESET_CONTROLLERS);
    if (number == SUSTAIN && value < HALF)
        lift_pedal(reader, channel, false);
    if (number < ALL_SOUND_OFF &&
        !is_claimed(reader, (KilnMidiSource){ KILN_MIDI_CONTROL, channel, number }, value, pressed))
        reader->pedals[channel] |= number == SUSTAIN && value >= HALF;
}

static void obey(KilnMidiReader *reader, uint8_t first, uint8_t second)
{
    const KilnMidiSource source = { reader->status & 0xF0, reader->status & 0x0F, first };

    if (source.kind == KILN_MIDI_NOTE_OFF || (source.kind == KILN_MIDI_NOTE_ON && second == 0))
        lift_key(reader, source.channel, first);
    else if (source.kind == KILN_MIDI_NOTE_ON && !is_claimed(reader, source, second, true))
        set_key(reader, source.channel, first, second);
    else if (source.kind == KILN_MIDI_CONTROL)
        control(reader, source.channel, first, second);
    else if (source.kind == KILN_MIDI_PROGRAM && !is_claimed(reader, source, FULL, true))
        reader->listener->program(reader->listener->data, first);
    else if (source.kind == KILN_MIDI_BEND)
        bend(reader, source.channel, (second << 7 | first) - BEND_CENTRE);
}

static void read_byte(KilnMidiReader *reader, uint8_t byte)
{
    const uint8_t kind = reader->status & 0xF0;

    if (byte == KILN_MIDI_RESET) {
        kiln_midi_release(reader);
    } else if (byte >= KILN_MIDI_CLOCK) {
        return; /* these may come in the middle of any message */
    } else if (byte >= KILN_MIDI_VALUES) {
        if (reader->status == KILN_MIDI_SYSTEM && reader->listener->exclusive)
            reader->listener->exclusive(reader->listener->data, reader->exclusive,
                                        reader->exclusive_size);
        reader->status = byte;
        reader->exclusive_size = reader->count = 0;
    } else if (reader->status == KILN_MIDI_SYSTEM) {
        if (reader->exclusive_size < KILN_MIDI_LONGEST_EXCLUSIVE)
            reader->exclusive[reader->exclusive_size++] = byte;
    } else if (kind == KILN_MIDI_PROGRAM || kind == KILN_MIDI_PRESSURE) {
        obey(reader, byte, 0);
    } else if (++reader->count == 2) {
        reader->count = 0;
        obey(reader, reader->first, byte);
    } else {
        reader->first = byte;
    }
}

void kiln_midi_read(KilnMidiReader *reader, const uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++)
        read_byte(reader, bytes[i]);
}

void kiln_midi_release(KilnMidiReader *reader)
{
    for (uint32_t channel = 0; channel < KILN_MIDI_CHANNELS; channel++)
        lift_pedal(reader, (uint8_t)channel, true);
    bend(reader, 0, 0);
}

uint8_t kiln_midi_curve(uint8_t velocity, int32_t hardness)
{
    const long bent = lround(FULL * pow((double)velocity / FULL, exp2(hardness / 2.0)));

    return velocity ? (uint8_t)CLAMP(bent, 1, FULL) : 0;
}

static const struct {
    uint8_t kind;
    const char *word;
} words[] = {
    { KILN_MIDI_NOTE_ON, "note" },
    { KILN_MIDI_CONTROL, "control" },
    { KILN_MIDI_PROGRAM, "program" },
};

char *kiln_midi_source_to_text(KilnMidiSource source)
{
    size_t i = 0;

    while (i + 1 < G_N_ELEMENTS(words) && words[i].kind != source.kind)
        i++;
    return g_strdup_printf("%s %d %u", words[i].word, source.channel + 1, source.number);
}

bool kiln_midi_source_parse(const char *text, KilnMidiSource *source)
{
    g_auto(GStrv) parts = g_strsplit(text, " ", -1);
    guint64 channel = 0, number = 0;

    if (g_strv_length(parts) != 3 ||
        !g_ascii_string_to_unsigned(parts[1], 10, 1, KILN_MIDI_CHANNELS, &channel, NULL) ||
        !g_ascii_string_to_unsigned(parts[2], 10, 0, FULL, &number, NULL))
        return false;
    for (size_t i = 0; i < G_N_ELEMENTS(words); i++) {
        if (g_str_equal(parts[0], words[i].word)) {
            *source = (KilnMidiSource){ words[i].kind, (uint8_t)(channel - 1), (uint8_t)number };
            return true;
        }
    }
    return false;
}
