#ifndef VGDL_ENGINE_OPENING_H
#define VGDL_ENGINE_OPENING_H

#include "engine/level.h"

/* Places a measured level's sprites, making its starting state. `name` is for messages. */
vgdl_status vgdl_open_level(vgdl_level *level, const char *name, vgdl_diagnostics *diagnostics);

#endif
