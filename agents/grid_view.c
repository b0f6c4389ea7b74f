#include "agents/grid_view.h"

static vgdl_category category_of(const vgdl_type *type, int32_t player) {
    bool unseen = type->sprite_class == VGDL_CLASS_NONE || type->appearance.hidden[player];
    vgdl_category category = vgdl_type_category(type);
    return unseen && category != VGDL_CATEGORY_AVATAR ? VGDL_CATEGORY_UNSEEN : category;
}

void vgdl_grid_view_start(vgdl_grid_view *view, const vgdl_level *level, int32_t player) {
    const vgdl_description *description = vgdl_game_description(vgdl_level_game(level));
    const vgdl_grid *grid = vgdl_level_grid(level);
    *view = (vgdl_grid_view){.width = grid->width,
                             .height = grid->height,
                             .area = grid->width * grid->height,
                             .block = vgdl_level_block(level),
                             .type_count = description->type_count};
    for (int32_t type = 0; type < description->type_count; type++) {
        view->categories[type] = category_of(&description->types[type], player);
    }
}
