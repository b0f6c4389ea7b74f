/* An agent at play: hides the real RNG from it, and meters its thinking. */
#include "agents/budget.h"
#include "agents/types.h"

#include "support/clock.h"
#include "support/memory.h"
#include "support/numbers.h"
#include "support/random.h"
#include "support/report.h"

#include <math.h>

struct vgdl_player {
    vgdl_agent_instance instance;
    vgdl_state *view; /* all that the agent ever sees */
    vgdl_random rng;
    vgdl_budget budget;
    vgdl_stop stop;
    vgdl_effort effort;
    vgdl_work_counter *work; /* of `view` and the agent's copies of it, which own it */
    int64_t counted_steps;   /* up to the end of the last move */
};

static void notify(const vgdl_agent_instance *instance, vgdl_plugin_event_kind kind,
                   const vgdl_state *state) {
    if (instance->agent->on_event) {
        vgdl_agent_notify(instance->agent, (vgdl_plugin_event){.kind = kind, .state = state});
    }
}

bool vgdl_agent_instance_start(vgdl_agent_instance *instance, const vgdl_agent *agent,
                               vgdl_agent_setup setup, vgdl_meter *startup) {
    const vgdl_agent_type *type = agent->type;
    setup.settings = agent->context ? agent->context : agent->settings;
    instance->agent = agent;
    instance->player = setup.player;
    notify(instance, VGDL_PLUGIN_ENTER, setup.state);
    instance->self = type->create ? type->create(&setup, startup) : NULL;
    notify(instance, VGDL_PLUGIN_LEAVE, NULL);
    instance->type = instance->self || !type->create ? type : NULL;
    if (!instance->type) {
        notify(instance, VGDL_PLUGIN_NO_START, setup.state);
    }
    return instance->type != NULL;
}

static bool is_legal(const vgdl_state *state, int32_t player, vgdl_action action) {
    const vgdl_actions *legal = vgdl_state_actions(state, player);
    bool found = false;
    for (int32_t i = 0; i < legal->count_with_nil; i++) {
        found |= legal->items[i] == action;
    }
    return found;
}

vgdl_action vgdl_agent_instance_act(vgdl_agent_instance *instance, const vgdl_state *state,
                                    vgdl_meter *meter) {
    notify(instance, VGDL_PLUGIN_ENTER, state);
    vgdl_action action = instance->type->act(instance->self, state, meter);
    notify(instance, VGDL_PLUGIN_LEAVE, NULL);
    if (instance->agent->on_event && !is_legal(state, instance->player, action)) {
        vgdl_agent_notify(instance->agent, (vgdl_plugin_event){.kind = VGDL_PLUGIN_ILLEGAL_ACTION,
                                                               .state = state,
                                                               .action = (int32_t)action});
    }
    return (uint32_t)action < VGDL_ACTION_COUNT ? action : VGDL_ACTION_NIL;
}

void vgdl_agent_instance_explain(const vgdl_agent_instance *instance, vgdl_thoughts *thoughts) {
    if (instance->type->explain) {
        notify(instance, VGDL_PLUGIN_ENTER, NULL);
        instance->type->explain(instance->self, thoughts);
        notify(instance, VGDL_PLUGIN_LEAVE, NULL);
    }
}

void vgdl_agent_instance_clear(vgdl_agent_instance *instance) {
    if (instance->type && instance->type->destroy) {
        notify(instance, VGDL_PLUGIN_ENTER, NULL);
        instance->type->destroy(instance->self);
        notify(instance, VGDL_PLUGIN_LEAVE, NULL);
    }
    *instance = (vgdl_agent_instance){0};
}

static bool is_given(vgdl_budget budget) {
    return budget.steps > 0 || budget.seconds > 0;
}

static vgdl_budget usual_startup(vgdl_budget move) {
    bool fits = move.steps <= INT64_MAX / VGDL_STARTUP_MOVES;
    return (vgdl_budget){.steps = fits ? move.steps * VGDL_STARTUP_MOVES : INT64_MAX,
                         .seconds = move.seconds * VGDL_STARTUP_MOVES};
}

static bool start(vgdl_player *player, const vgdl_agent *agent, const vgdl_state *state,
                  const vgdl_player_options *options) {
    player->rng = vgdl_random_seeded(vgdl_derive_seed(options->seed, 0));
    player->budget =
        is_given(options->budget) ? options->budget : (vgdl_budget){.steps = VGDL_DEFAULT_STEPS};
    player->stop = options->stop;
    player->view = vgdl_state_clone(state);
    player->work = player->view ? vgdl_state_count_work(player->view) : NULL;
    if (!player->work) {
        return false;
    }
    vgdl_state_reseed(player->view, (int64_t)vgdl_random_bits(&player->rng));
    vgdl_agent_setup setup = {.state = player->view,
                              .player = options->player,
                              .seed = vgdl_derive_seed(options->seed, 1),
                              .budget = player->budget};
    vgdl_meter startup = vgdl_meter_start(
        is_given(options->startup) ? options->startup : usual_startup(player->budget),
        options->stop);
    vgdl_meter_limit_excess(&startup, vgdl_work_counter_allowance(player->work));
    return vgdl_agent_instance_start(&player->instance, agent, setup, &startup);
}

vgdl_status vgdl_player_create(const vgdl_agent *agent, const vgdl_state *state,
                               const vgdl_player_options *options, vgdl_player **player,
                               vgdl_diagnostics *diagnostics) {
    *player = NULL;
    const vgdl_game *game = vgdl_level_game(vgdl_state_level(state));
    if (options->player < 0 || options->player >= vgdl_game_description(game)->player_count) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL, "the game has no player number %d",
                         options->player);
    }
    vgdl_status status = vgdl_agent_check(agent, game, diagnostics);
    if (status != VGDL_OK) {
        return status;
    }
    vgdl_player *created = vgdl_allocate(1, sizeof *created);
    if (!created || !start(created, agent, state, options)) {
        bool refused =
            created && created->work && (agent->wrapped ? agent->wrapped : agent)->library;
        vgdl_player_free(created);
        return refused ? (vgdl_status)VGDL_FAIL(
                             diagnostics, VGDL_ERROR_MEMORY, NULL,
                             "agent %s could not start: its create function gave NULL", agent->spec)
                       : vgdl_out_of_memory(diagnostics);
    }
    created->counted_steps = vgdl_work_counter_steps(created->work);
    *player = created;
    return VGDL_OK;
}

void vgdl_player_free(vgdl_player *player) {
    if (player) {
        vgdl_agent_instance_clear(&player->instance);
        vgdl_state_free(player->view);
        vgdl_free(player);
    }
}

static void add_effort(vgdl_player *player, const vgdl_meter *meter) {
    vgdl_effort *effort = &player->effort;
    int64_t steps = vgdl_work_counter_steps(player->work) - player->counted_steps;
    player->counted_steps += steps;
    effort->moves++;
    effort->steps += steps;
    effort->max_steps = steps > effort->max_steps ? steps : effort->max_steps;
    if (meter->budget.seconds > 0) {
        double seconds = vgdl_thread_cpu_seconds() - meter->cpu_start;
        effort->seconds += seconds;
        effort->max_seconds = fmax(effort->max_seconds, seconds);
    }
}

vgdl_action vgdl_player_act(vgdl_player *player, const vgdl_state *state) {
    vgdl_state_copy(player->view, state);
    if (vgdl_state_is_over(player->view)) {
        return VGDL_ACTION_NIL;
    }
    vgdl_state_reseed(player->view, (int64_t)vgdl_random_bits(&player->rng));
    vgdl_meter meter = vgdl_meter_start(player->budget, player->stop);
    vgdl_meter_limit_excess(&meter, vgdl_work_counter_allowance(player->work));
    vgdl_action action = vgdl_agent_instance_act(&player->instance, player->view, &meter);
    add_effort(player, &meter);
    return action;
}

vgdl_effort vgdl_player_effort(const vgdl_player *player) {
    return player->effort;
}

void vgdl_player_thoughts(const vgdl_player *player, vgdl_thoughts *thoughts) {
    *thoughts = (vgdl_thoughts){0};
    if (player->effort.moves > 0) {
        vgdl_agent_instance_explain(&player->instance, thoughts);
        thoughts->plan_length = vgdl_clamp(thoughts->plan_length, 0, VGDL_MAX_PLAN);
    }
}
