/* One-step look-ahead, with the heuristic of GVGAI's sample agent. Distances are squared pixels, so
 * they outweigh the score. */
#include "agents/grid_view.h"
#include "agents/model.h"
#include "agents/types.h"

#include "support/memory.h"

#include <math.h>

typedef struct osla_settings {
    bool hunt;
} osla_settings;

static const vgdl_option options[] = {
    {"hunt", VGDL_OPTION_BOOL, offsetof(osla_settings, hunt), "false", 0, 0, NULL,
     "without exits, head for the nearest NPC"},
    {0},
};

typedef struct osla {
    osla_settings settings;
    vgdl_model model;
    vgdl_grid_view view;
    vgdl_thoughts thoughts;
} osla;

static void destroy(void *self) {
    osla *agent = self;
    vgdl_model_clear(&agent->model);
    vgdl_free(agent);
}

static void *create(const vgdl_agent_setup *setup, vgdl_meter *startup) {
    (void)startup;
    osla *agent = vgdl_allocate(1, sizeof *agent);
    if (!agent) {
        return NULL;
    }
    if (!vgdl_model_start(&agent->model, setup)) {
        destroy(agent);
        return NULL;
    }
    agent->settings = *(const osla_settings *)setup->settings;
    vgdl_grid_view_start(&agent->view, vgdl_state_level(setup->state), setup->player);
    return agent;
}

typedef struct category_count {
    int32_t count;
    int32_t last_type; /* the last that has a sprite; only its distance counts */
} category_count;

static category_count count_category(const vgdl_grid_view *view, const vgdl_state *state,
                                     vgdl_category category) {
    category_count found = {0, VGDL_NO_TYPE};
    for (int32_t type = 0; type < view->type_count; type++) {
        int32_t count = view->categories[type] == category ? vgdl_state_count(state, type) : 0;
        if (count > 0) {
            found = (category_count){found.count + count, type};
        }
    }
    return found;
}

static double squared_distance_to_nearest(const vgdl_model *model, vgdl_point from, int32_t type) {
    vgdl_sprite sprite;
    double nearest = INFINITY;
    for (int32_t at = 0; vgdl_state_next_sprite(model->state, type, &at, &sprite);) {
        double across = (double)sprite.x - from.x;
        double down = (double)sprite.y - from.y;
        nearest = fmin(nearest, across * across + down * down);
    }
    return nearest;
}

static double evaluate(const osla *agent, bool had_portals) {
    const vgdl_model *model = &agent->model;
    int32_t outcome = vgdl_model_outcome(model);
    if (outcome != 0) {
        return outcome > 0 ? 1e15 : -1e9;
    }
    double score = vgdl_model_score(model);
    vgdl_sprite avatar = {0};
    vgdl_state_avatar(model->state, model->player, &avatar);
    vgdl_point here = {avatar.x, avatar.y};
    category_count portals = count_category(&agent->view, model->state, VGDL_CATEGORY_PORTAL);
    if (portals.count > 0) {
        return score - 10 * squared_distance_to_nearest(model, here, portals.last_type);
    }
    category_count npcs = count_category(&agent->view, model->state, VGDL_CATEGORY_NPC);
    if (had_portals || npcs.count == 0) {
        return score;
    }
    /* GVGAI's agent does not close in on NPCs: its recorded results fit a distance that is measured
     * from the level's corner. */
    vgdl_point from = agent->settings.hunt ? here : (vgdl_point){-1, -1};
    return score - 100.0 * npcs.count -
           squared_distance_to_nearest(model, from, npcs.last_type) / 100;
}

static vgdl_action act(void *self, const vgdl_state *state, vgdl_meter *meter) {
    osla *agent = self;
    vgdl_model *model = &agent->model;
    vgdl_model_begin(model, state, meter);
    bool had_portals = count_category(&agent->view, state, VGDL_CATEGORY_PORTAL).count > 0;

    /* The random order breaks ties. */
    uint8_t actions[VGDL_ACTION_COUNT];
    vgdl_model_shuffled_actions(model, model->actions->count, actions);
    vgdl_thoughts *thoughts = &agent->thoughts;
    *thoughts = (vgdl_thoughts){.plan_length = 1, .plan = {(vgdl_action)actions[0]}};
    for (int32_t i = 0; i < model->actions->count && vgdl_model_rewind(model); i++) {
        vgdl_action action = (vgdl_action)actions[i];
        vgdl_model_step(model, action);
        thoughts->valued[action] = true;
        thoughts->values[action] = evaluate(agent, had_portals);
        if (thoughts->values[action] > thoughts->values[thoughts->plan[0]]) {
            thoughts->plan[0] = action;
        }
    }
    return thoughts->plan[0];
}

static void explain(const void *self, vgdl_thoughts *thoughts) {
    *thoughts = ((const osla *)self)->thoughts;
}

const vgdl_agent_type vgdl_agent_osla = {
    .version = VGDL_AGENT_VERSION,
    .name = "osla",
    .meaning = "one-step look-ahead: grabs adjacent points, and heads straight for exits",
    .options = options,
    .settings_size = sizeof(osla_settings),
    .two_players = true,
    .create = create,
    .act = act,
    .explain = explain,
    .destroy = destroy,
};
