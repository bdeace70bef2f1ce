/* What a new Future Composer song starts with. */
#pragma once

#include "core/song/song.h"

/* A Future Composer song with a silent pattern on each track and instruments to start from. */
const KilnSong *kiln_fc_new_song(void);
