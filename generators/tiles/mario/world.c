#include "generators/tiles/mario/physics.h"

#include "support/memory.h"
#include "support/numbers.h"

enum {
    FLAGPOLE_HEIGHT = 11
};

/* The row just above the lowest ground of a column, or -1. */
static int32_t standing_row(const vgdl_mario_world *world, int32_t x) {
    bool on_ground = false;
    for (int32_t y = world->height - 1; y >= 0; y--) {
        bool blocks =
            world->cells[y * world->width + x].traits & (VGDL_MARIO_BLOCKS | VGDL_MARIO_ONE_WAY);
        if (on_ground && !blocks) {
            return y;
        }
        on_ground |= blocks;
    }
    return -1;
}

static void find_mark(const vgdl_grid *level, uint32_t mark, int32_t *x, int32_t *y) {
    for (int32_t cell = 0; cell < level->width * level->height; cell++) {
        if (level->cells[cell] == mark) {
            *x = cell % level->width;
            *y = cell / level->width;
        }
    }
}

vgdl_status vgdl_mario_world_create(vgdl_mario_world *world, const vgdl_grid *level,
                                    int32_t seconds) {
    *world = (vgdl_mario_world){.width = level->width,
                                .height = level->height,
                                .cells = vgdl_allocate(vgdl_grid_area(level), sizeof *world->cells),
                                .finish_x = level->width - 1,
                                .seconds = seconds};
    if (!world->cells) {
        return VGDL_ERROR_MEMORY;
    }
    int32_t coins = 0;
    for (size_t i = 0; i < vgdl_grid_area(level); i++) {
        const vgdl_mario_symbol *symbol = vgdl_mario_symbol_of(level->cells[i]);
        world->cells[i] = (vgdl_mario_cell){symbol ? symbol->traits : 0, coins};
        coins += (world->cells[i].traits & VGDL_MARIO_HAS_COIN) != 0;
        world->spawn_count += (world->cells[i].traits & VGDL_MARIO_SPAWNS) != 0;
    }
    world->coin_words = (coins + 31) / 32;
    world->start_y = standing_row(world, world->start_x);
    world->finish_y = standing_row(world, world->finish_x);
    find_mark(level, 'M', &world->start_x, &world->start_y);
    find_mark(level, 'F', &world->finish_x, &world->finish_y);
    int32_t top = vgdl_max(1, world->finish_y - FLAGPOLE_HEIGHT);
    for (int32_t y = top; y <= vgdl_max(top, world->finish_y) && y < world->height; y++) {
        world->cells[y * world->width + world->finish_x].traits &= VGDL_MARIO_SPAWNS;
    }
    return VGDL_OK;
}

void vgdl_mario_world_clear(vgdl_mario_world *world) {
    vgdl_free(world->cells);
    *world = (vgdl_mario_world){0};
}
