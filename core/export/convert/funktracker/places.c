#include "core/export/convert/funktracker/places.h"

#include "core/base/i18n.h"
#include "core/format/losses.h"

typedef struct {
    char *what;
    KilnPosition first;
    uint32_t channel, count;
} Found;

KilnLossPlaces kiln_loss_places_new(const KilnSong *song)
{
    return (KilnLossPlaces){ .song = song, .found = g_array_new(false, false, sizeof(Found)) };
}

void kiln_loss_places_add(KilnLossPlaces *places, const char *what)
{
    for (guint i = 0; i < places->found->len; i++) {
        Found *found = &g_array_index(places->found, Found, i);

        if (g_str_equal(found->what, what)) {
            found->count++;
            return;
        }
    }

    const Found found = { g_strdup(what), places->at, places->channel, 1 };

    g_array_append_val(places->found, found);
}

void kiln_loss_places_finish(KilnLossPlaces *places, GPtrArray *losses)
{
    for (guint i = 0; i < places->found->len; i++) {
        const Found *found = &g_array_index(places->found, Found, i);
        g_autofree char *channel = kiln_song_channel_name(places->song, 0, found->channel);
        g_autofree char *place = g_strdup_printf(_("%s, order %02X, row %u"), channel,
                                                 found->first.order, found->first.row);

        if (found->count == 1)
            kiln_losses_add(losses, "%s (%s)", found->what, place);
        else
            kiln_losses_add(losses,
                            ngettext("%s (%s, and %u more place)", "%s (%s, and %u more places)",
                                     found->count - 1),
                            found->what, place, found->count - 1);
        g_free(found->what);
    }
    g_clear_pointer(&places->found, g_array_unref);
}
