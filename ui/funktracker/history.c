/* Where an undone or redone edit can be seen. The order panel is beside every page. */
#include "ui/funktracker/panels.h"

#include "core/edit/funktracker/edit.h"

const char *kiln_fnk_page_of_change(KilnSession *session, const KilnSong *before)
{
    const KilnSong *now = kiln_session_get_song(session);

    for (KilnFnkSetting setting = 0; setting < KILN_FNK_SETTINGS; setting++)
        if (kiln_fnk_setting(before, setting) != kiln_fnk_setting(now, setting))
            return "song";
    if (before->instruments == now->instruments)
        return before->subsongs != now->subsongs ? "pattern" : NULL;
    for (uint32_t number = 0; number < kiln_count(now->instruments); number++) {
        if (kiln_fnk_record(before, number) != kiln_fnk_record(now, number)) {
            kiln_session_set_instrument(session, (int32_t)number);
            return kiln_count(before->instruments) == kiln_count(now->instruments) ? "instrument"
                                                                                   : NULL;
        }
    }
    return NULL;
}
