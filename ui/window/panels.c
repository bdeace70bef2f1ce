#include "ui/window/panels.h"

#include "ui/funktracker/panels.h"
#include "ui/futurecomposer/panels.h"
#include "ui/instrument/editor.h"
#include "ui/orders/list.h"
#include "ui/song/page.h"

const KilnPanels *kiln_panels(KilnDialectId dialect)
{
    static const KilnPanels panels[KILN_DIALECTS] = {
        [KILN_DIALECT_FURNACE] = { kiln_order_list_new, kiln_instrument_editor_new,
                                   .song_page = kiln_song_page_new },
        [KILN_DIALECT_FUTURE_COMPOSER] = { kiln_fc_track_panel_new, kiln_fc_instrument_page_new,
                                           kiln_fc_song_page_new, kiln_fc_size_label_new,
                                           kiln_fc_choose_audible_instrument,
                                           kiln_fc_page_of_change },
        [KILN_DIALECT_FUNKTRACKER] = { kiln_fnk_orders_new, kiln_fnk_sample_page_new,
                                       kiln_fnk_song_page_new,
                                       .page_of_change = kiln_fnk_page_of_change,
                                       .ask_for_new_song = kiln_fnk_ask_for_new_song,
                                       .import_instrument = kiln_fnk_import_sample },
    };

    return &panels[dialect];
}
