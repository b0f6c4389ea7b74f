/* Mistakes that show only in the game as a whole. Loading does not look for them. */
#ifndef VGDL_CHECK_H
#define VGDL_CHECK_H

#include <vgdl/engine.h>

/* Adds a located warning for each rule that can never fire or does nothing, each condition that is
 * always true, each sprite that lacks what its class needs, and a game that cannot be won. It
 * assumes levels that use the game's own LevelMapping. Fails only for lack of memory. */
VGDL_API vgdl_status vgdl_check_game(const vgdl_description *description,
                                     vgdl_diagnostics *diagnostics);

/* Adds a warning if the level is over at once. `name` stands for it in the message. */
VGDL_API vgdl_status vgdl_check_level(const vgdl_level *level, const char *name,
                                      vgdl_diagnostics *diagnostics);

#endif
