#include "agents/model.h"

bool vgdl_model_start(vgdl_model *model, const vgdl_agent_setup *setup) {
    const vgdl_game *game = vgdl_level_game(vgdl_state_level(setup->state));
    *model = (vgdl_model){.state = vgdl_state_clone(setup->state),
                          .random = vgdl_random_seeded(setup->seed),
                          .player = setup->player,
                          .has_opponent = vgdl_game_description(game)->player_count > 1};
    return model->state != NULL;
}

void vgdl_model_clear(vgdl_model *model) {
    vgdl_state_free(model->state);
    *model = (vgdl_model){0};
}

void vgdl_model_begin(vgdl_model *model, const vgdl_state *root, vgdl_meter *meter) {
    model->root = root;
    model->actions = vgdl_state_actions(root, model->player);
    model->meter = meter;
}

bool vgdl_model_step_against(vgdl_model *model, vgdl_action action) {
    int32_t opponent = 1 - model->player;
    const vgdl_actions *theirs = vgdl_state_actions(model->state, opponent);
    vgdl_action actions[VGDL_MAX_PLAYERS];
    actions[model->player] = action;
    actions[opponent] = theirs->items[vgdl_random_below(&model->random, theirs->count)];
    return vgdl_step_players(model->state, actions);
}

void vgdl_model_shuffled_actions(vgdl_model *model, int32_t count, uint8_t *actions) {
    /* One draw serves: each swap takes its share from the top of a 32-bit fraction. */
    uint64_t fraction = vgdl_random_bits(&model->random);
    for (int32_t i = 0; i < count; i++) {
        fraction = (fraction & UINT32_MAX) * (uint64_t)(i + 1);
        size_t other = fraction >> 32;
        actions[i] = (uint8_t)model->actions->items[i];
        uint8_t displaced = actions[other];
        actions[other] = actions[i];
        actions[i] = displaced;
    }
}
