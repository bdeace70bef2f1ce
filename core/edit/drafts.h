/*
 * Drafts: copies of unsaved work under the user's state folder; see docs/saving.md. A draft stays
 * locked while a program holds it, so one that can be locked was left behind by a crash.
 * One thread at a time may use a draft.
 */
#pragma once

#include "core/format/format.h"

/* What is known of the work besides the song. Each text may be NULL. */
typedef struct {
    char *name;
    char *uri, *format; /* of the user's file */
    char *stamp;        /* of that file, when it was last read or written */
    int64_t time;       /* of the draft, in seconds from 1970 */
} KilnDraftNote;

void kiln_draft_note_clear(KilnDraftNote *note);

typedef struct KilnDraft KilnDraft;

/* Nothing is on the disk until it is written. */
KilnDraft *kiln_draft_new(void);
/* Leaves its files, for the next start to find. */
void kiln_draft_free(KilnDraft *draft);
bool kiln_draft_write(KilnDraft *draft, const KilnSong *song, const KilnDraftNote *note,
                      GError **error);
/* Removes its files. It can be written again. */
void kiln_draft_discard(KilnDraft *draft);

/* Takes hold of the drafts that no running program holds. */
GPtrArray *kiln_drafts_left_behind(void);
/* Of one of those. */
const KilnDraftNote *kiln_draft_note(const KilnDraft *draft);
const KilnSong *kiln_draft_read(const KilnDraft *draft, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(KilnDraft, kiln_draft_free)
