/* The forward model as the sampling agents use it: a scratch state that gets a fresh seed for each
 * simulation, is charged to the meter, and lets any opponent move at random. */
#ifndef VGDL_AGENTS_MODEL_H
#define VGDL_AGENTS_MODEL_H

#include "agents/budget.h"
#include "support/random.h"

typedef struct vgdl_model {
    vgdl_state *state;
    vgdl_random random; /* the agent's only source of chance */
    int32_t player;
    bool has_opponent;

    /* Of the current move. */
    const vgdl_state *root;
    const vgdl_actions *actions;
    vgdl_meter *meter;
} vgdl_model;

/* False without memory. Clear it either way. */
bool vgdl_model_start(vgdl_model *model, const vgdl_agent_setup *setup);
void vgdl_model_clear(vgdl_model *model);

/* The first call of each move. */
void vgdl_model_begin(vgdl_model *model, const vgdl_state *root, vgdl_meter *meter);

/* Returns to the root with a new seed. False if the budget has no step left. */
static inline bool vgdl_model_rewind(vgdl_model *model) {
    if (vgdl_meter_is_spent(model->meter)) {
        return false;
    }
    vgdl_state_copy(model->state, model->root);
    vgdl_state_reseed(model->state, (int64_t)vgdl_random_bits(&model->random));
    return true;
}

bool vgdl_model_step_against(vgdl_model *model, vgdl_action action);

/* False if the simulation must end: the game is over, or the step did not fit the budget. */
static inline bool vgdl_model_step(vgdl_model *model, vgdl_action action) {
    if (!vgdl_meter_take(model->meter, 1)) {
        return false;
    }
    return model->has_opponent ? vgdl_model_step_against(model, action)
                               : vgdl_step(model->state, action);
}

/* Uniform over the first `count` of the root's actions. */
static inline vgdl_action vgdl_model_any_action(vgdl_model *model, int32_t count) {
    return model->actions->items[vgdl_random_below(&model->random, count)];
}

/* Plays up to `length` such actions, and gives how many ticks the game survived. */
static inline int32_t vgdl_model_roll_out(vgdl_model *model, int32_t count, int32_t length) {
    int32_t played = 0;
    while (played < length && vgdl_model_step(model, vgdl_model_any_action(model, count))) {
        played++;
    }
    return played;
}

/* 1 if the simulated game is won, -1 if it is lost, 0 while it runs. */
static inline int32_t vgdl_model_outcome(const vgdl_model *model) {
    if (!vgdl_state_is_over(model->state)) {
        return 0;
    }
    return vgdl_state_won(model->state, model->player) ? 1 : -1;
}

static inline double vgdl_model_score(const vgdl_model *model) {
    return (double)vgdl_state_score(model->state, model->player);
}

/* The score, which a win or a loss outweighs. */
static inline double vgdl_model_reward(const vgdl_model *model) {
    return vgdl_model_score(model) + 1e7 * vgdl_model_outcome(model);
}

/* The first `count` of the root's actions in a random order. */
void vgdl_model_shuffled_actions(vgdl_model *model, int32_t count, uint8_t *actions);

#endif
