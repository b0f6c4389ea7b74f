/* Every operation is on 32-bit floats, in the framework's order, and a cast rounds towards zero. */
#include "generators/tiles/mario/physics.h"

#include "support/memory.h"
#include "support/numbers.h"

#include <math.h>
#include <string.h>

enum {
    TILE = VGDL_MARIO_TILE,
    SCREEN = 256,
    HALF_WIDTH = 4,
    HEIGHT = 12,
    LONGEST_PIECE = 8
};

static const float jump_speed = -1.9F;

typedef struct frame {
    const vgdl_mario_world *world;
    vgdl_mario_state *state;
    vgdl_goomba *goombas;
    int32_t newborn; /* Goombas at the front of the list, which sit out this frame */
    bool was_grounded, shielded;
} frame;

static int32_t cell_of(float pixels) {
    return (int32_t)(pixels / TILE);
}

static vgdl_mario_body body_in_cell(int32_t x, int32_t y) {
    return (vgdl_mario_body){.x = (float)(x * TILE + 8), .y = (float)(y * TILE + 15)};
}

/* Beyond the sides the edge columns repeat; above and below is air. */
static vgdl_mario_cell cell_at(const vgdl_mario_world *world, int32_t x, int32_t y) {
    if (y < 0 || y >= world->height) {
        return (vgdl_mario_cell){0};
    }
    return world->cells[y * world->width + vgdl_clamp(x, 0, world->width - 1)];
}

static void take_coin(frame *now, int32_t x, vgdl_mario_cell cell) {
    if ((cell.traits & VGDL_MARIO_HAS_COIN) && !vgdl_mario_coin_taken(now->state, cell)) {
        now->state->coins++;
        if (x >= 0 && x < now->world->width) {
            now->state->taken[cell.coin / 32] |= 1U << cell.coin % 32;
        }
    }
}

static void knock(frame *now, int32_t x, int32_t y) {
    vgdl_mario_cell cell = cell_at(now->world, x, y);
    if (!(cell.traits & VGDL_MARIO_BLOCKS)) {
        take_coin(now, x, cell);
    }
    for (int32_t i = now->newborn; i < now->state->goomba_count; i++) {
        const vgdl_mario_body *body = &now->goombas[i].body;
        now->goombas[i].dead |= body->x + HALF_WIDTH > (float)(x * TILE) &&
                                body->x - HALF_WIDTH < (float)(x * TILE + TILE) &&
                                cell_of(body->y - 1) == y;
    }
}

typedef enum probe_kind {
    PROBE_PLAIN,
    PROBE_RISING,
    PROBE_LANDING /* the pixel under a falling body's feet */
} probe_kind;

/* Whether a point is blocked. Mario takes coins and hits blocks by probing them. */
static inline bool probe(frame *now, const vgdl_mario_body *body, float at_x, float at_y,
                         probe_kind kind) {
    int32_t x = cell_of(at_x);
    int32_t y = cell_of(at_y);
    vgdl_mario_cell cell = cell_at(now->world, x, y);
    if (cell.traits == 0 || (x == cell_of(body->x) && y == cell_of(body->y))) {
        return false;
    }
    bool blocks =
        cell.traits & (VGDL_MARIO_BLOCKS | (kind == PROBE_LANDING ? VGDL_MARIO_ONE_WAY : 0));
    if (body == &now->state->mario && (!blocks || kind == PROBE_RISING)) {
        if ((cell.traits & VGDL_MARIO_KNOCKS) && !vgdl_mario_coin_taken(now->state, cell)) {
            knock(now, x, y - 1);
        }
        take_coin(now, x, cell);
    }
    return blocks;
}

static bool probe_above(frame *now, const vgdl_mario_body *body, float y) {
    return probe(now, body, body->x, y, PROBE_RISING) ||
           probe(now, body, body->x - HALF_WIDTH, y, PROBE_RISING) ||
           probe(now, body, body->x + HALF_WIDTH, y, PROBE_RISING);
}

static bool probe_below(frame *now, const vgdl_mario_body *body, float y, probe_kind kind) {
    return probe(now, body, body->x - HALF_WIDTH, y, kind) ||
           probe(now, body, body->x + HALF_WIDTH, y, kind);
}

static float next_piece(float *rest) {
    float piece = *rest > LONGEST_PIECE    ? LONGEST_PIECE
                  : *rest < -LONGEST_PIECE ? -LONGEST_PIECE
                                           : *rest;
    *rest -= piece;
    return piece;
}

/* False if the body hit a wall. */
static bool sweep_sideways(frame *now, vgdl_mario_body *body, float distance) {
    while (distance != 0) {
        float piece = next_piece(&distance);
        float edge = body->x + piece + copysignf(HALF_WIDTH, piece);
        bool hit = probe(now, body, edge, body->y - HEIGHT, PROBE_PLAIN);
        hit |= probe(now, body, edge, body->y - HEIGHT / 2.0F, PROBE_PLAIN);
        hit |= probe(now, body, edge, body->y, PROBE_PLAIN);
        if (hit) {
            body->x = (float)(piece > 0 ? TILE * (int32_t)((body->x + HALF_WIDTH) / TILE + 1) - 5
                                        : TILE * cell_of(body->x - HALF_WIDTH) + HALF_WIDTH);
            return false;
        }
        body->x += piece;
    }
    return true;
}

static void sweep_vertically(frame *now, vgdl_mario_body *body, float distance) {
    bool is_mario = body == &now->state->mario;
    while (distance != 0) {
        float piece = next_piece(&distance);
        float y = body->y + piece;
        if (piece < 0 && probe_above(now, body, y - HEIGHT)) {
            body->y = (float)(TILE * cell_of(body->y - HEIGHT) + HEIGHT);
            body->v = 0;
            now->state->lift = is_mario ? 0 : now->state->lift;
            return;
        }
        if (piece > 0 && (probe_below(now, body, y, PROBE_PLAIN) ||
                          probe_below(now, body, y + 1, PROBE_LANDING))) {
            float feet = is_mario ? body->y - 1 : body->y;
            body->y = (float)(TILE * (int32_t)(feet / TILE + 1) - 1);
            body->grounded = true;
            return;
        }
        body->y = y;
    }
}

static void fall(vgdl_mario_body *body, float gravity) {
    body->v *= 0.85F;
    body->v += body->grounded ? 0 : gravity;
}

static void move_goomba(frame *now, vgdl_mario_body *body) {
    if (!sweep_sideways(now, body, body->u * 1.75F)) {
        body->u = -body->u;
    }
    body->grounded = false;
    sweep_vertically(now, body, body->v);
    fall(body, 2);
}

static void hold_jump(frame *now) {
    vgdl_mario_state *state = now->state;
    if (state->mario.grounded && state->ready) {
        state->lift = 7;
        state->mario.v = (float)state->lift * jump_speed;
        state->mario.grounded = false;
        probe_above(now, &state->mario, state->mario.y - 4 - HEIGHT);
    } else if (state->lift > 0) {
        state->mario.v = (float)state->lift-- * jump_speed;
    }
}

static void move_mario(frame *now, uint8_t buttons) {
    vgdl_mario_state *state = now->state;
    vgdl_mario_body *mario = &state->mario;
    now->was_grounded = mario->grounded;
    if (buttons & VGDL_MARIO_JUMP) {
        hold_jump(now);
    } else {
        state->lift = 0;
    }
    float push = buttons & VGDL_MARIO_RUN ? 1.2F : 0.6F;
    mario->u -= buttons & VGDL_MARIO_LEFT ? push : 0;
    mario->u += buttons & VGDL_MARIO_RIGHT ? push : 0;
    state->ready = mario->grounded && !(buttons & VGDL_MARIO_JUMP);
    mario->grounded = false;
    if (fabsf(mario->u) < 0.5F || !sweep_sideways(now, mario, mario->u)) {
        mario->u = 0;
    }
    sweep_vertically(now, mario, mario->v);
    float finish = (float)(now->world->finish_x * TILE);
    if (mario->x < 0 || mario->x > finish) {
        state->status = mario->x > finish ? VGDL_MARIO_WIN : state->status;
        mario->x = mario->x > finish ? finish : 0;
        mario->u = 0;
    }
    mario->u *= 0.89F;
    fall(mario, 3);
}

static void touch(frame *now, vgdl_goomba *goomba) {
    vgdl_mario_body *mario = &now->state->mario;
    float dy = mario->y - goomba->body.y;
    if (goomba->dead || fabsf(mario->x - goomba->body.x) >= HEIGHT || fabsf(dy) >= HEIGHT) {
        return;
    }
    if (mario->v > 0 && dy <= 0 && !(mario->grounded && now->was_grounded)) {
        sweep_vertically(now, mario, goomba->body.y - HEIGHT / 2.0F - mario->y);
        now->state->lift = 8;
        mario->v = (float)now->state->lift * jump_speed;
        mario->grounded = false;
        now->shielded = goomba->dead = true;
    } else if (!now->shielded) {
        now->state->status = VGDL_MARIO_LOSE;
    }
}

static bool is_alive(const frame *now, int32_t home) {
    for (int32_t i = now->newborn; i < now->state->goomba_count; i++) {
        if (now->goombas[i].home == home) {
            return true;
        }
    }
    return false;
}

static void spawn_in(frame *now, int32_t x, int32_t y) {
    int32_t home = y * now->world->width + x;
    if (!(now->world->cells[home].traits & VGDL_MARIO_SPAWNS) || is_alive(now, home)) {
        return;
    }
    vgdl_goomba *goomba = &now->goombas[now->newborn];
    memmove(goomba + 1, goomba,
            (size_t)(now->state->goomba_count++ - now->newborn) * sizeof *goomba);
    now->newborn++;
    *goomba = (vgdl_goomba){.body = body_in_cell(x, y), .home = home};
    goomba->body.u = goomba->body.x > now->state->mario.x + TILE ? -1 : 1;
    move_goomba(now, &goomba->body);
}

/* Goombas appear in the cells that have just come within a tile of the screen. */
static void spawn(frame *now, float camera_x, float camera_y) {
    int32_t *old = now->state->window;
    int32_t window[4] = {vgdl_max(0, (int32_t)camera_x / TILE - 1),
                         vgdl_max(0, (int32_t)camera_y / TILE - 1),
                         vgdl_min(now->world->width - 1, (int32_t)(camera_x + SCREEN) / TILE + 1),
                         vgdl_min(now->world->height - 1, (int32_t)(camera_y + SCREEN) / TILE + 1)};
    for (int32_t x = window[0]; x <= window[2]; x++) {
        bool old_column = x >= old[0] && x <= old[2];
        for (int32_t y = window[1]; y <= window[3]; y++) {
            if (old_column && y >= old[1] && y <= old[3]) {
                y = old[3];
            } else {
                spawn_in(now, x, y);
            }
        }
    }
    memcpy(old, window, sizeof window);
}

static float camera(float position, int32_t cells) {
    return fmaxf(0, fminf(position - SCREEN / 2.0F, (float)(cells * TILE - SCREEN)));
}

static bool out_of_play(const frame *now, const vgdl_mario_body *body, float camera_x) {
    return body->x < camera_x - 64 || body->x > camera_x + SCREEN + 64 ||
           body->y > (float)(now->world->height * TILE + 32);
}

void vgdl_mario_step(const vgdl_mario_world *world, vgdl_mario_state *state, uint8_t buttons) {
    if (state->status != VGDL_MARIO_RUNNING) {
        return;
    }
    state->frames++;
    if (world->seconds > 0 &&
        state->frames * VGDL_MARIO_FRAME_MILLISECONDS >= world->seconds * 1000) {
        state->status = VGDL_MARIO_TIME_OUT;
        return;
    }
    frame now = {.world = world, .state = state, .goombas = vgdl_mario_goombas(world, state)};
    float camera_x = camera(state->mario.x, world->width);
    bool fallen = out_of_play(&now, &state->mario, camera_x);
    if (world->spawn_count > 0) {
        spawn(&now, camera_x, camera(state->mario.y, world->height));
    }
    for (int32_t i = now.newborn; i < state->goomba_count; i++) {
        now.goombas[i].dead = out_of_play(&now, &now.goombas[i].body, camera_x);
        move_goomba(&now, &now.goombas[i].body);
    }
    if (fallen) {
        state->status = VGDL_MARIO_LOSE;
    } else {
        move_mario(&now, buttons);
    }
    for (int32_t i = now.newborn; !fallen && i < state->goomba_count; i++) {
        touch(&now, &now.goombas[i]);
    }
    int32_t kept = 0;
    for (int32_t i = 0; i < state->goomba_count; i++) {
        now.goombas[kept] = now.goombas[i];
        kept += !now.goombas[i].dead;
    }
    state->goomba_count = kept;
}

vgdl_mario_state *vgdl_mario_start(const vgdl_mario_world *world) {
    vgdl_mario_state *state = vgdl_allocate(1, vgdl_mario_state_size(world, world->spawn_count));
    if (state) {
        state->mario = body_in_cell(world->start_x, world->start_y);
        state->window[2] = -1;
        vgdl_mario_step(world, state, 0);
    }
    return state;
}
