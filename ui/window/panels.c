#include "ui/window/panels.h"

#include "ui/instrument/editor.h"
#include "ui/orders/list.h"
#include "ui/song/page.h"

const KilnPanels *kiln_panels(KilnDialectId dialect)
{
    static const KilnPanels panels[KILN_DIALECTS] = {
        [KILN_DIALECT_FURNACE] = { kiln_order_list_new, kiln_instrument_editor_new,
                                   kiln_song_page_new, NULL },
    };

    return &panels[dialect];
}
