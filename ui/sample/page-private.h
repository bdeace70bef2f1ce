/* What the files of the Sample page share. */
#pragma once

#include "core/edit/assets/audition.h"
#include "core/edit/sample/tools.h"
#include "ui/sample/page.h"
#include "ui/sample/view.h"

struct _KilnSampleEditor {
    KilnAssetPage parent;
    const KilnSample *sample;
    GArray *players; /* of KilnSamplePlayer */
    guint player;
    bool player_chosen; /* by the user */
    bool busy, showing;
    /* What the Play button is playing, or NULL, and the frame of the sample at which it begins. */
    const KilnSample *excerpt;
    uint32_t excerpt_start;

    KilnSampleView *view;
    GtkWidget *play, *player_picker, *drawing, *snapping, *spinner, *place, *facts, *notice;
    GtkWidget *settings, *memories, *menu;
};

/* page.c */
/* Takes over `sample`. */
void kiln_sample_editor_commit(KilnSampleEditor *self, const KilnSample *sample, const char *name,
                               const void *merge_key);
void kiln_sample_editor_set_loop(KilnSampleEditor *self, int start, int end);

/* commands.c */
extern const KilnCommands kiln_sample_commands, kiln_sample_edit_menu, kiln_sample_process_menu,
    kiln_sample_loop_menu;

/* work.c */
/* Applies a tool, on another thread if that may take long. `name` is that of the undo step. */
void kiln_sample_editor_work(KilnSampleEditor *self, KilnSampleEdit edit, const char *name);

/* listen.c */
void kiln_sample_editor_show_players(KilnSampleEditor *self, uint32_t index, bool switched);
const KilnSamplePlayer *kiln_sample_editor_get_player(KilnSampleEditor *self);
const KilnSong *kiln_sample_editor_audition(KilnAssetPage *page);
void kiln_sample_editor_play_or_stop(GtkWidget *widget, int32_t amount);
/* The Play button and the choice of what to hear the sample on. */
void kiln_sample_editor_add_listening(KilnSampleEditor *self, KilnSession *session, GtkBox *box);

/* settings.c */
GtkWidget *kiln_sample_editor_build_settings(KilnSampleEditor *self, KilnSession *session);
void kiln_sample_editor_show_settings(KilnSampleEditor *self);
