/* Turns a level, and the A* player's way through it, into a scene for the viewer. */
#ifndef VGDL_CLI_COMMANDS_TILES_PLAYS_H
#define VGDL_CLI_COMMANDS_TILES_PLAYS_H

#include "generators/tiles/domain.h"
#include "viewer/tiles/board.h"

/* `domain` may be NULL, and `solve` is only for Maze and Mario. False without memory; clear the
 * scene in any case. */
bool cli_stage_level(const vgdl_tile_domain *domain, const vgdl_grid *level, bool solve,
                     vgdl_tile_scene *scene);
void cli_tile_scene_clear(vgdl_tile_scene *scene);

#endif
