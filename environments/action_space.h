/* The numbers of a player's actions, which keep their meaning whatever form the avatar takes. */
#ifndef VGDL_ENVIRONMENTS_ACTION_SPACE_H
#define VGDL_ENVIRONMENTS_ACTION_SPACE_H

#include <vgdl/engine.h>

typedef struct vgdl_action_space {
    int32_t count;
    vgdl_action items[VGDL_ACTION_COUNT];
} vgdl_action_space;

/* Fills an item for each player, as vgdl_environments_actions describes. False without memory. */
bool vgdl_find_action_spaces(const vgdl_level *const *levels, int32_t level_count,
                             vgdl_action_space *spaces);

#endif
