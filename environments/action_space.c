#include "environments/action_space.h"

#include <vgdl/analysis.h>

static void add_action(vgdl_action_space *space, vgdl_action action) {
    for (int32_t i = 0; i < space->count; i++) {
        if (space->items[i] == action) {
            return;
        }
    }
    space->items[space->count++] = action;
}

static void add_form(const vgdl_analysis *analysis, int32_t type, vgdl_type_set *visited,
                     vgdl_action_space *space) {
    if (vgdl_type_set_has(visited, type)) {
        return;
    }
    vgdl_type_set_add(visited, type);
    vgdl_class sprite_class = analysis->description->types[type].sprite_class;
    for (const char *letter = vgdl_class_entry(sprite_class)->actions; *letter; letter++) {
        add_action(space, vgdl_action_of_letter(*letter));
    }
    for (int32_t other = 0; other < analysis->type_count; other++) {
        if (vgdl_type_set_has(&analysis->types[type].becomes, other)) {
            add_form(analysis, other, visited, space);
        }
    }
}

bool vgdl_find_action_spaces(const vgdl_level *const *levels, int32_t level_count,
                             vgdl_action_space *spaces) {
    const vgdl_description *game = vgdl_game_description(vgdl_level_game(levels[0]));
    vgdl_analysis *analysis = vgdl_analyse(game);
    vgdl_type_set visited[VGDL_MAX_PLAYERS] = {0};
    bool good = analysis != NULL;
    for (int32_t i = 0; good && i < level_count; i++) {
        vgdl_state *start = vgdl_state_start(levels[i], 0);
        good = start != NULL;
        for (int32_t player = 0; good && player < game->player_count; player++) {
            vgdl_sprite avatar;
            add_action(&spaces[player], VGDL_ACTION_NIL);
            if (vgdl_state_avatar(start, player, &avatar)) {
                add_form(analysis, avatar.type, &visited[player], &spaces[player]);
            }
        }
        vgdl_state_free(start);
    }
    vgdl_analysis_free(analysis);
    return good;
}
