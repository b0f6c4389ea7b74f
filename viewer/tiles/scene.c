/* Turns a level, and the A* player's way through it, into frames to draw. */
#include "generators/tiles/mario/physics.h"
#include "generators/tiles/metrics.h"
#include "generators/tiles/text.h"
#include "support/memory.h"
#include "support/report.h"
#include "viewer/tiles/board.h"

static void walk_maze(const vgdl_measured_level *play, vgdl_tile_scene *scene) {
    vgdl_xy at = {0.5, 0.5};
    scene->frames[scene->frame_count++].player = at;
    for (int32_t i = 0; play->solvable && i < play->action_count; i++) {
        at.x += (play->actions[i] == 'R') - (play->actions[i] == 'L');
        at.y += (play->actions[i] == 'D') - (play->actions[i] == 'U');
        scene->frames[scene->frame_count++].player = at;
    }
}

static vgdl_xy middle_of(const vgdl_mario_body *body) {
    return (vgdl_xy){body->x / VGDL_MARIO_TILE, (body->y + 1) / VGDL_MARIO_TILE - 0.5};
}

static bool record_frame(const vgdl_mario_world *world, vgdl_mario_state *state,
                         vgdl_tile_scene *scene) {
    int32_t number = scene->frame_count++;
    vgdl_tile_frame before = number > 0 ? scene->frames[number - 1] : (vgdl_tile_frame){0};
    int32_t first = before.first_enemy + before.enemy_count;
    if (!VGDL_RESERVE(scene->enemies, scene->enemy_capacity,
                      (size_t)(first + state->goomba_count))) {
        return false;
    }
    scene->frames[number] =
        (vgdl_tile_frame){middle_of(&state->mario), first, state->goomba_count, state->coins};
    for (int32_t i = 0; i < state->goomba_count; i++) {
        scene->enemies[first + i] = middle_of(&vgdl_mario_goombas(world, state)[i].body);
    }
    for (int32_t cell = 0; state->coins > before.coins && cell < world->width * world->height;
         cell++) {
        if (scene->taken_in[cell] == 0 && vgdl_mario_coin_taken(state, world->cells[cell])) {
            scene->taken_in[cell] = number;
        }
    }
    return true;
}

static bool run_mario(const vgdl_measured_level *play, vgdl_tile_scene *scene) {
    vgdl_mario_world world;
    bool ok = vgdl_mario_world_create(&world, &scene->grid, 0) == VGDL_OK;
    vgdl_mario_state *state = ok ? vgdl_mario_start(&world) : NULL;
    scene->taken_in = vgdl_allocate(vgdl_grid_area(&scene->grid), sizeof *scene->taken_in);
    ok = state && scene->taken_in && record_frame(&world, state, scene);
    for (int32_t i = 0; ok && i < play->action_count; i++) {
        vgdl_mario_step(&world, state, play->actions[i]);
        ok = record_frame(&world, state, scene);
    }
    vgdl_free(state);
    vgdl_mario_world_clear(&world);
    return ok;
}

static bool fill_scene(const vgdl_tile_domain *domain, const vgdl_grid *level, bool solve,
                       vgdl_tile_scene *scene) {
    bool mario = vgdl_tile_domain_is(domain, VGDL_DOMAIN_MARIO);
    bool maze = vgdl_tile_domain_is(domain, VGDL_DOMAIN_MAZE);
    *scene = (vgdl_tile_scene){.style = mario  ? VGDL_TILE_STYLE_MARIO
                                        : maze ? VGDL_TILE_STYLE_MAZE
                                               : VGDL_TILE_STYLE_PLAIN};
    vgdl_tilemap tiles = {0};
    vgdl_status status =
        mario ? vgdl_mario_read(level, &tiles, &scene->grid) : vgdl_grid_clone(&scene->grid, level);
    vgdl_tilemap_clear(&tiles);
    vgdl_measured_level play;
    if (status != VGDL_OK || !solve) {
        return status == VGDL_OK;
    }
    bool ok = vgdl_solve_tile_level(domain, level, &play) == VGDL_OK;
    scene->won = play.solvable;
    scene->frames = vgdl_allocate((size_t)play.action_count + 1, sizeof *scene->frames);
    ok = ok && scene->frames && (maze || run_mario(&play, scene));
    if (ok && maze) {
        walk_maze(&play, scene);
    }
    vgdl_measured_level_clear(&play);
    return ok;
}

vgdl_status vgdl_tile_scene_create(const vgdl_tile_domain *domain, const vgdl_grid *level,
                                   bool solve, vgdl_tile_scene **scene,
                                   vgdl_diagnostics *diagnostics) {
    *scene = NULL;
    if (solve && !vgdl_tile_domain_is_playable(domain)) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL,
                         "only mazes and Mario levels can be solved");
    }
    vgdl_status status = vgdl_check_tile_grid(domain, level, diagnostics);
    if (status != VGDL_OK) {
        return status;
    }
    vgdl_tile_scene *made = vgdl_allocate(1, sizeof *made);
    if (!made || !fill_scene(domain, level, solve, made)) {
        vgdl_tile_scene_free(made);
        return vgdl_out_of_memory(diagnostics);
    }
    *scene = made;
    return VGDL_OK;
}

void vgdl_tile_scene_free(vgdl_tile_scene *scene) {
    if (scene) {
        vgdl_grid_clear(&scene->grid);
        vgdl_free(scene->frames);
        vgdl_free(scene->enemies);
        vgdl_free(scene->taken_in);
        vgdl_free(scene);
    }
}

bool vgdl_tile_scene_won(const vgdl_tile_scene *scene) {
    return scene->won;
}
