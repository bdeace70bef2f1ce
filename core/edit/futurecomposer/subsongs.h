/* Adding and removing Future Composer subsongs. Each returns NULL, with an error, on failure. */
#pragma once

#include "core/song/futurecomposer/model.h"

/* Each of these also says in *index which subsong is the new one. */

/* A silent subsong, after the last one in the file's own lists. */
const KilnSong *kiln_fc_edit_add_subsong(const KilnSong *song, uint32_t *index, GError **error);
/* One that plays the file's own lists from a position, which is given as hex. */
const KilnSong *kiln_fc_edit_add_subsong_at(const KilnSong *song, const char *position,
                                            uint32_t *index, GError **error);
/* One whose lists lie in the compiled file at three addresses, which are given as hex. */
const KilnSong *kiln_fc_edit_add_subsong_by_addresses(const KilnSong *song, const char *addresses,
                                                      uint32_t *index, GError **error);
/* Its lists go too, unless another subsong plays part of them. Its patterns stay. */
const KilnSong *kiln_fc_edit_remove_subsong(const KilnSong *song, uint32_t subsong, GError **error);
