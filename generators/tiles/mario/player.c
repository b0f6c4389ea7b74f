#include "generators/tiles/mario/player.h"

#include "generators/tiles/priority_queue.h"
#include "support/hash_table.h"
#include "support/memory.h"
#include "support/numbers.h"
#include "support/random.h"

#include <math.h>
#include <string.h>

enum {
    HOLD = 2, /* frames for which a move keeps its buttons down */
    MAX_NODES = 1 << 19,
    MAX_STATE_BYTES = 1 << 28,
    RIGHT = VGDL_MARIO_RIGHT,
    LEFT = VGDL_MARIO_LEFT,
    RUN = VGDL_MARIO_RUN,
    JUMP = VGDL_MARIO_JUMP
};

static const uint8_t moves[] = {RIGHT | RUN, RIGHT | RUN | JUMP, RIGHT,      RIGHT | JUMP,     JUMP,
                                LEFT,        LEFT | JUMP,        LEFT | RUN, LEFT | RUN | JUMP};

/* States that fall into one box of this size count as one. A coarse search is quick to find its way
 * round a dead end; a fine one finds the jump that is only just possible. */
typedef struct search_pass {
    float pixels, speed;
    double frame_cost; /* the cost of a frame gone by, against 1 for a frame still to go */
    int32_t patience;  /* nodes that it may take without getting any further */
} search_pass;

static const search_pass passes[] = {{8, 4, 0.9, 30000}, {3, 1.5F, 0.5, 60000}};

typedef struct node {
    size_t state; /* its place in `states` */
    int32_t parent;
    uint8_t buttons;
} node;

typedef struct search {
    const vgdl_mario_world *world;
    const search_pass *pass;
    vgdl_mario_state *scratch;
    node *nodes;
    char *states;
    vgdl_hash_table seen;
    bool failed; /* it ran out of memory */
    size_t node_count, node_capacity, state_bytes, state_capacity;
    vgdl_priority_queue open; /* the order of an entry is its parent times 16 plus its move */
    int32_t furthest;
} search;

static vgdl_mario_state *state_of(const search *s, int32_t index) {
    return (vgdl_mario_state *)(s->states + s->nodes[index].state);
}

static uint64_t quantize(float value, float size) {
    return (uint64_t)(int64_t)floorf(value / size);
}

static bool first_visit(search *s, const vgdl_mario_state *state) {
    const vgdl_mario_body *mario = &state->mario;
    uint64_t phase = mario->grounded   ? 100U + state->ready
                     : state->lift > 0 ? 110U + (uint32_t)state->lift
                                       : quantize(mario->v, 2 * s->pass->speed);
    uint64_t place = quantize(mario->x, s->pass->pixels) << 32 |
                     (quantize(mario->y, s->pass->pixels) & 0xFFFF) << 16;
    uint64_t key =
        vgdl_mix(place | (quantize(mario->u, s->pass->speed) & 0xFF) << 8 | (phase & 0xFF));
    int32_t *visits = vgdl_hash_table_at(&s->seen, key);
    s->failed |= !visits;
    return visits && (*visits)++ == 0;
}

/* Frames to go after a move in open air, less a constant: where coasting would end, at top speed.
 * Friction keeps 0.89 of the speed, so a speed u coasts about u / 0.11 pixels, and running tops out
 * at 1.2 / 0.11. */
static double estimate(const vgdl_mario_body *mario, uint8_t buttons) {
    double push = (buttons & RUN ? 1.2 : 0.6) * (!!(buttons & RIGHT) - !!(buttons & LEFT));
    double x = mario->x;
    double u = mario->u;
    for (int32_t i = 0; i < HOLD; i++) {
        x += u + push;
        u = (u + push) * 0.89;
    }
    return -(x + 9.090909 * u) / 10.909091;
}

/* Keeps the state being tried, and queues its moves. They are simulated only when taken. */
static bool accept(search *s, int32_t parent, uint8_t buttons) {
    const vgdl_mario_state *state = s->scratch;
    size_t size = vgdl_mario_state_size(s->world, state->goomba_count);
    if (!VGDL_RESERVE(s->nodes, s->node_capacity, s->node_count + 1) ||
        !VGDL_RESERVE(s->states, s->state_capacity, s->state_bytes + size)) {
        return false;
    }
    int32_t index = (int32_t)s->node_count++;
    s->nodes[index] = (node){s->state_bytes, parent, buttons};
    memcpy(s->states + s->state_bytes, state, size);
    s->state_bytes += size;
    if (state->status == VGDL_MARIO_WIN || state->mario.x > state_of(s, s->furthest)->mario.x) {
        s->furthest = index;
    }
    bool ok = true;
    for (int32_t move = 0; ok && move < (int32_t)VGDL_COUNT_OF(moves); move++) {
        if (!(moves[move] & JUMP) || state->ready || state->lift > 0) {
            double cost =
                estimate(&state->mario, moves[move]) + s->pass->frame_cost * state->frames;
            ok = vgdl_priority_queue_push(&s->open, cost, (int64_t)index * 16 + move);
        }
    }
    return ok;
}

static bool worth_going_on(const search *s) {
    return s->open.count > 0 && state_of(s, s->furthest)->status != VGDL_MARIO_WIN &&
           s->node_count < MAX_NODES && s->state_bytes < MAX_STATE_BYTES;
}

static bool explore(search *s, int64_t *taken) {
    bool ok = accept(s, -1, 0);
    for (int32_t idle = 0; ok && idle < s->pass->patience && worth_going_on(s); ++*taken) {
        int64_t entry = vgdl_priority_queue_pop(&s->open).order;
        int32_t parent = (int32_t)(entry / 16);
        const vgdl_mario_state *from = state_of(s, parent);
        memcpy(s->scratch, from, vgdl_mario_state_size(s->world, from->goomba_count));
        for (int32_t i = 0; i < HOLD; i++) {
            vgdl_mario_step(s->world, s->scratch, moves[entry % 16]);
        }
        bool in_play = s->scratch->status == VGDL_MARIO_RUNNING &&
                       s->scratch->mario.y < (float)((s->world->height + 1) * VGDL_MARIO_TILE);
        int32_t before = s->furthest;
        if (s->scratch->status == VGDL_MARIO_WIN || (in_play && first_visit(s, s->scratch))) {
            ok = accept(s, parent, moves[entry % 16]);
        }
        ok &= !s->failed;
        idle = s->furthest == before ? idle + 1 : 0;
    }
    return ok;
}

static bool write_run(const search *s, vgdl_mario_run *run) {
    const vgdl_mario_state *last = state_of(s, s->furthest);
    vgdl_free(run->buttons);
    run->won = last->status == VGDL_MARIO_WIN;
    run->frames = last->frames - 1;
    run->buttons = vgdl_allocate((size_t)run->frames + HOLD, 1);
    for (const node *at = &s->nodes[s->furthest]; run->buttons && at->parent >= 0;
         at = &s->nodes[at->parent]) {
        memset(&run->buttons[state_of(s, at->parent)->frames - 1], at->buttons, HOLD);
    }
    return run->buttons != NULL;
}

vgdl_status vgdl_mario_play(const vgdl_mario_world *world, vgdl_mario_run *run) {
    *run = (vgdl_mario_run){0};
    bool ok = true;
    for (size_t i = 0; ok && !run->won && i < VGDL_COUNT_OF(passes); i++) {
        search s = {.world = world, .pass = &passes[i], .scratch = vgdl_mario_start(world)};
        ok = s.scratch && explore(&s, &run->nodes) && write_run(&s, run);
        vgdl_free(s.scratch);
        vgdl_hash_table_clear(&s.seen);
        vgdl_free(s.nodes);
        vgdl_free(s.states);
        vgdl_free(s.open.items);
    }
    if (!ok) {
        vgdl_free(run->buttons);
        *run = (vgdl_mario_run){0};
    }
    return ok ? VGDL_OK : VGDL_ERROR_MEMORY;
}

int32_t vgdl_mario_time_limit(int32_t width) {
    return width <= 114 ? 50 : 50 + 50 * width / 114;
}

double vgdl_mario_difficulty(int64_t nodes, int32_t frames) {
    return vgdl_clamp_real((double)(nodes - frames) / (1279.0 * vgdl_max(1, frames)), 0, 1);
}
