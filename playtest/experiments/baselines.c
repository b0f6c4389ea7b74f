#include "playtest/experiments/baselines.h"

#include "engine/experiments.h"
#include "playtest/experiments/usage.h"
#include "support/cells.h"
#include "support/memory.h"
#include "support/random.h"
#include "vgdl/analysis/sets.h"

enum {
    PATIENCE = 12 /* ticks that the greedy walk spends on one cell before it gives up a target */
};

static bool step(vgdl_search_memory *memory, vgdl_state *state, int32_t player,
                 vgdl_action action) {
    bool running = vgdl_step_as(state, player, action);
    memory->effort += vgdl_step_effort(state);
    return running;
}

const char *vgdl_baseline_name(int32_t way) {
    static const char *const names[] = {"idling",       "holding UP",    "holding LEFT",
                                        "holding DOWN", "holding RIGHT", "holding USE",
                                        "a greedy walk"};
    return names[way];
}

bool vgdl_holding_wins(vgdl_search_memory *memory, const vgdl_search_rules *rules,
                       vgdl_state *state, vgdl_action action, int32_t ticks) {
    /* Brent's cycle detection: without chance, a state that comes again will do so for ever. */
    uint64_t marked = 0;
    bool met_chance = false;
    for (int32_t tick = 1; tick <= ticks && step(memory, state, rules->player, action); tick++) {
        met_chance |= vgdl_state_used_chance(state);
        if (rules->tick_matters || met_chance) {
            continue;
        }
        uint64_t hash = vgdl_state_hash(state);
        if (hash == marked) {
            return false;
        }
        marked = (tick & (tick - 1)) == 0 ? hash : marked;
    }
    return vgdl_state_won_outright(state, rules->player);
}

bool vgdl_random_play_wins(vgdl_search_memory *memory, const vgdl_search_rules *rules,
                           vgdl_state *state, uint64_t seed, int32_t ticks) {
    vgdl_random random = vgdl_random_seeded(seed);
    for (bool running = !vgdl_state_is_over(state); running && ticks > 0; ticks--) {
        const vgdl_actions *actions = vgdl_state_actions(state, rules->player);
        running = step(memory, state, rules->player,
                       actions->items[vgdl_random_below(&random, actions->count)]);
    }
    return vgdl_state_won_outright(state, rules->player);
}

typedef enum cell_mark {
    AVOIDED = 1 << 0,
    TARGET = 1 << 1,
    TRIED = 1 << 2,
    QUEUED = 1 << 3
} cell_mark;

typedef struct greedy_walk {
    const vgdl_analysis *analysis;
    vgdl_state *state;
    int32_t width, height;
    vgdl_type_set targets;
    uint8_t *marks;
    int32_t *queue;
    uint8_t *first_steps; /* by cell: the side by which a shortest walk to it begins */
} greedy_walk;

static void mark_cells(greedy_walk *self, int32_t avatar_type) {
    const vgdl_analysis *analysis = self->analysis;
    for (int32_t cell = 0; cell < self->width * self->height; cell++) {
        self->marks[cell] &= TRIED;
    }
    for (int32_t type = 0; type < analysis->type_count; type++) {
        uint32_t touch = vgdl_contact_of(analysis, avatar_type, type)->always;
        uint32_t fate = vgdl_contact_of(analysis, type, avatar_type)->may;
        bool yields = fate & (VGDL_TOUCH_KILLED | VGDL_TOUCH_TRANSFORMED | VGDL_TOUCH_PUSHED);
        bool avoided = !vgdl_has_role(analysis, type, VGDL_ROLE_MOVER) &&
                       ((touch & VGDL_TOUCH_KILLED) || ((touch & VGDL_TOUCH_BLOCKED) && !yields));
        uint8_t mark = (avoided ? AVOIDED : 0) |
                       (!avoided && vgdl_type_set_has(&self->targets, type) ? TARGET : 0);
        vgdl_sprite sprite;
        for (int32_t at = 0; mark && vgdl_state_next_sprite(self->state, type, &at, &sprite);) {
            int32_t cell = vgdl_centre_cell(vgdl_state_level(self->state), &sprite);
            if (cell >= 0) {
                self->marks[cell] |= mark;
            }
        }
    }
}

/* The nearest target that has not been tried, or -1. */
static int32_t nearest_target(greedy_walk *self, int32_t start) {
    self->queue[0] = start;
    self->marks[start] |= QUEUED;
    for (int32_t at = 0, count = 1; at < count; at++) {
        int32_t beside[4];
        vgdl_cell_neighbours(self->width, self->height, self->queue[at], beside);
        for (uint8_t side = 0; side < 4; side++) {
            int32_t cell = beside[side];
            if (cell < 0 || (self->marks[cell] & (AVOIDED | QUEUED))) {
                continue;
            }
            self->first_steps[cell] = at == 0 ? side : self->first_steps[self->queue[at]];
            if ((self->marks[cell] & (TARGET | TRIED)) == TARGET) {
                return cell;
            }
            self->marks[cell] |= QUEUED;
            self->queue[count++] = cell;
        }
    }
    return -1;
}

static int32_t sprite_total(const greedy_walk *self, const vgdl_sprite *avatar) {
    int32_t total = avatar->type * VGDL_MAX_SPRITES;
    VGDL_EACH_TYPE(type, self->targets) {
        total += vgdl_state_count(self->state, type);
    }
    return total;
}

static void walk(greedy_walk *self, vgdl_search_memory *memory, int32_t player, int32_t ticks) {
    static const vgdl_action by_side[] = {VGDL_ACTION_RIGHT, VGDL_ACTION_LEFT, VGDL_ACTION_DOWN,
                                          VGDL_ACTION_UP};
    const int32_t area = self->width * self->height;
    int32_t last_cell = -1;
    int32_t last_total = -1;
    int32_t stuck = 0;
    vgdl_sprite avatar;
    while (ticks-- > 0 && !vgdl_state_is_over(self->state) &&
           vgdl_state_avatar(self->state, player, &avatar)) {
        int32_t cell = vgdl_centre_cell(vgdl_state_level(self->state), &avatar);
        int32_t total = sprite_total(self, &avatar);
        /* Once something has been taken, what failed before may work. */
        for (int32_t i = 0; total != last_total && i < area; i++) {
            self->marks[i] = 0;
        }
        stuck = cell == last_cell ? stuck + 1 : 0;
        last_cell = cell;
        last_total = total;
        mark_cells(self, avatar.type);
        int32_t target = cell >= 0 ? nearest_target(self, cell) : -1;
        if (target < 0) {
            return;
        }
        self->marks[cell] |= TRIED;
        self->marks[target] |= stuck > 0 && stuck % PATIENCE == 0 ? TRIED : 0;
        memory->effort += area / 8;
        step(memory, self->state, player,
             stuck % 4 == 3 ? VGDL_ACTION_USE : by_side[self->first_steps[target]]);
    }
}

bool vgdl_greedy_walk_wins(vgdl_search_memory *memory, const vgdl_variants *variants,
                           int32_t player, vgdl_state *state, int32_t ticks) {
    const vgdl_analysis *analysis = variants->analysis;
    const vgdl_grid *grid = vgdl_level_grid(vgdl_state_level(state));
    greedy_walk self = {
        .analysis = analysis,
        .state = state,
        .width = grid->width,
        .height = grid->height,
        .targets = vgdl_set_without(
            vgdl_types_with_role(analysis, VGDL_ROLE_GOAL | VGDL_ROLE_KEY | VGDL_ROLE_COLLECTABLE),
            vgdl_types_with_role(analysis, VGDL_ROLE_AVATAR)),
        .marks = vgdl_allocate(vgdl_grid_area(grid), sizeof *self.marks),
        .queue = vgdl_allocate(vgdl_grid_area(grid), sizeof *self.queue),
        .first_steps = vgdl_allocate(vgdl_grid_area(grid), sizeof *self.first_steps),
    };
    if (self.marks && self.queue && self.first_steps) {
        walk(&self, memory, player, ticks);
    } else {
        memory->failed = true;
    }
    vgdl_free(self.marks);
    vgdl_free(self.queue);
    vgdl_free(self.first_steps);
    return vgdl_state_won_outright(state, player);
}
