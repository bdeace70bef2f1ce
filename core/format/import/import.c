#include "core/format/import/import.h"

#include "core/base/i18n.h"

static KilnInstrument *read_instrument(KilnReader *in, KilnImport *import, uint32_t *version)
{
    KilnFurDraft *draft = kiln_fur_draft_new();

    kiln_reader_enter(in, _("the instrument"));
    *version = import(in, draft);
    return kiln_fur_draft_finish(draft);
}

bool kiln_import(const uint8_t *data, size_t size, KilnImport *import, KilnLoaded *loaded,
                 GError **error)
{
    KilnReader in = kiln_reader_new(data, size);
    KilnSong *song = kiln_song_new(KILN_DIALECT_FURNACE);

    kiln_list_append(&song->instruments, read_instrument(&in, import, &loaded->version));
    loaded->song = song;
    return kiln_reader_finish(&in, error);
}

bool kiln_import_fits(const uint8_t *data, size_t size, KilnImport *import)
{
    KilnReader in = kiln_reader_new(data, size);
    uint32_t version;

    kiln_value_unref(read_instrument(&in, import, &version));
    return kiln_reader_finish(&in, NULL) && in.position == size;
}
