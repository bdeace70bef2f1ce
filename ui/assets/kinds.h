/* What the window knows of each kind of asset, and which one of each is current. */
#pragma once

#include "core/format/format.h"
#include "ui/session.h"

/* The texts are untranslated. */
typedef struct {
    const char *group; /* of its actions, and the name of its tab */
    const char *page;  /* which is also the session's property for the current one */
    const char *title, *icon, *unnamed, *none;
    const char *add, *duplicate, *remove, *move, *rename, *import; /* undo steps */
    const char *add_title, *import_title, *export_title;
    KilnContent content;
    const char *format; /* that it is usually saved in */
    const KilnSong *(*alone)(const KilnSong *song, uint32_t index);
} KilnAssetTraits;

const KilnAssetTraits *kiln_asset_traits(KilnAssetKind kind);
/* Whether the window shows such assets of this song or lone file. */
bool kiln_song_shows_assets(const KilnSong *song, KilnAssetKind kind);
/* Marks the types of instrument that the song's channels take. `types` has KILN_TYPE_LIMIT. */
void kiln_song_mark_types(const KilnSong *song, bool *types);
/* What a song without subsongs is. */
KilnAssetKind kiln_lone_kind(const KilnSong *song);
/* The list that holds them: a Funktracker song's samples are its instruments. */
KilnAssetKind kiln_listed_kind(const KilnSong *song, KilnAssetKind kind);

/* For kiln_session_watch(): whatever can change the current asset of any kind. */
#define KILN_ASSET_SIGNALS "song-changed notify::instrument notify::wave notify::sample"

/* -1 if the song has none. */
int32_t kiln_session_get_asset(KilnSession *session, KilnAssetKind kind);
void kiln_session_set_asset(KilnSession *session, KilnAssetKind kind, int32_t index);
/* Commits an edit that added assets, and chooses the first of them. Takes over `song`. */
void kiln_session_commit_assets(KilnSession *session, KilnAssetKind kind, const KilnSong *song,
                                const char *name);

/* For each asset, why it will not sound as it looks, or NULL. */
GPtrArray *kiln_asset_problems(const KilnSong *song, KilnAssetKind kind);
/*
 * The page on which an undo or a redo shows what it did to a wavetable or a sample, or NULL. `page`
 * is the one in view.
 */
const char *kiln_asset_page_of_change(KilnSession *session, const KilnSong *before,
                                      const char *page);
/* What the keys play on a page, translated. */
const char *kiln_page_hint(const char *page);
