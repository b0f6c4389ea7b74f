/* The Mario AI Framework's frames for small Mario and Goombas, bit for bit. Positions are in
 * pixels, at the middle of a body's feet, and y grows downward. */
#ifndef VGDL_GENERATORS_TILES_MARIO_PHYSICS_H
#define VGDL_GENERATORS_TILES_MARIO_PHYSICS_H

#include "generators/tiles/mario/level.h"

enum {
    VGDL_MARIO_TILE = 16,
    VGDL_MARIO_FRAME_MILLISECONDS = 30
};

typedef enum vgdl_mario_button {
    VGDL_MARIO_LEFT = 1,
    VGDL_MARIO_RIGHT = 2,
    VGDL_MARIO_DOWN = 4,
    VGDL_MARIO_RUN = 8,
    VGDL_MARIO_JUMP = 16
} vgdl_mario_button;

typedef enum vgdl_mario_status {
    VGDL_MARIO_RUNNING,
    VGDL_MARIO_WIN,
    VGDL_MARIO_LOSE,
    VGDL_MARIO_TIME_OUT
} vgdl_mario_status;

typedef struct vgdl_mario_cell {
    uint8_t traits;
    int32_t coin; /* which bit of a state says that its coin is gone */
} vgdl_mario_cell;

/* What never changes during a game. Threads may share it. */
typedef struct vgdl_mario_world {
    int32_t width, height;
    vgdl_mario_cell *cells;
    int32_t start_x, start_y, finish_x, finish_y; /* in cells */
    int32_t seconds;                              /* 0 for no limit */
    int32_t coin_words, spawn_count;
} vgdl_mario_world;

typedef struct vgdl_mario_body {
    float x, y, u, v;
    bool grounded;
} vgdl_mario_body;

typedef struct vgdl_goomba {
    vgdl_mario_body body; /* `u` is its heading */
    int32_t home;         /* the cell that spawned it */
    bool dead;
} vgdl_goomba;

/* Plain data of varying length: copy vgdl_mario_state_size bytes. */
typedef struct vgdl_mario_state {
    vgdl_mario_body mario;
    int32_t lift; /* frames for which a held jump still pushes */
    bool ready;   /* to jump */
    vgdl_mario_status status;
    int32_t frames; /* played so far, the opening one included */
    int32_t coins;
    int32_t window[4]; /* the cells where Goombas could spawn: left, top, right, bottom */
    int32_t goomba_count;
    uint32_t taken[]; /* a bit for each coin; the Goombas follow */
} vgdl_mario_state;

vgdl_status vgdl_mario_world_create(vgdl_mario_world *world, const vgdl_grid *level,
                                    int32_t seconds);
void vgdl_mario_world_clear(vgdl_mario_world *world);

/* The state after the opening frame, with room for every Goomba, or NULL. Use vgdl_free. */
vgdl_mario_state *vgdl_mario_start(const vgdl_mario_world *world);

/* Plays a frame with these vgdl_mario_button bits. `state` is from vgdl_mario_start, though another
 * may have been copied over it. */
void vgdl_mario_step(const vgdl_mario_world *world, vgdl_mario_state *state, uint8_t buttons);

static inline size_t vgdl_mario_state_size(const vgdl_mario_world *world, int32_t goombas) {
    return sizeof(vgdl_mario_state) + (size_t)world->coin_words * sizeof(uint32_t) +
           (size_t)goombas * sizeof(vgdl_goomba);
}

/* In the order in which they touch Mario. */
static inline vgdl_goomba *vgdl_mario_goombas(const vgdl_mario_world *world,
                                              vgdl_mario_state *state) {
    return (vgdl_goomba *)&state->taken[world->coin_words];
}

static inline bool vgdl_mario_coin_taken(const vgdl_mario_state *state, vgdl_mario_cell cell) {
    return (cell.traits & VGDL_MARIO_HAS_COIN) &&
           (state->taken[cell.coin / 32] >> cell.coin % 32 & 1);
}

#endif
