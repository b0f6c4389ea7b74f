#ifndef VGDL_ENGINE_START_STATE_H
#define VGDL_ENGINE_START_STATE_H

#include "engine/level.h"

/* Places a measured level's sprites, making its starting state. `name` is for messages. */
vgdl_status vgdl_make_start_state(vgdl_level *level, const char *name,
                                  vgdl_diagnostics *diagnostics);

#endif
