/* The table of agents, and reading a specification into one. */
#include "agents/types.h"

#include "support/memory.h"
#include "support/report.h"
#include "support/settings.h"
#include "support/suggest.h"

#include <string.h>

/* The first that can play a game is its default. */
static const vgdl_agent_type *const agent_types[] = {
    &vgdl_agent_champion,    &vgdl_agent_yolobot, &vgdl_agent_return42,   &vgdl_agent_mcts,
    &vgdl_agent_pareto_mcts, &vgdl_agent_olets,   &vgdl_agent_rhea,       &vgdl_agent_random_search,
    &vgdl_agent_osla,        &vgdl_agent_random,  &vgdl_agent_do_nothing, &vgdl_agent_human_like,
};

const vgdl_agent_type *vgdl_agent_type_at(int32_t index) {
    return index >= 0 && (size_t)index < VGDL_COUNT_OF(agent_types) ? agent_types[index] : NULL;
}

static bool can_play(const vgdl_agent_type *type, const vgdl_game *game) {
    return type->two_players || vgdl_game_description(game)->player_count == 1;
}

const char *vgdl_default_agent(const vgdl_game *game) {
    int32_t index = 0;
    while (!can_play(vgdl_agent_type_at(index), game)) {
        index++;
    }
    return vgdl_agent_type_at(index)->name;
}

vgdl_status vgdl_agent_check(const vgdl_agent *agent, const vgdl_game *game,
                             vgdl_diagnostics *diagnostics) {
    const vgdl_agent_type *type = (agent->wrapped ? agent->wrapped : agent)->type;
    if (can_play(type, game)) {
        return VGDL_OK;
    }
    return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, vgdl_game_description(game)->file,
                     "%s cannot play a two-player game; %s can", type->name,
                     vgdl_default_agent(game));
}

static vgdl_status find_built_in(const char *name, vgdl_agent *agent,
                                 vgdl_diagnostics *diagnostics) {
    vgdl_suggestion nearest = {.wanted = name};
    vgdl_buffer names = {0};
    for (int32_t i = 0; vgdl_agent_type_at(i) && !agent->type; i++) {
        const vgdl_agent_type *type = vgdl_agent_type_at(i);
        agent->type = vgdl_spec_names(name, type->name) ? type : NULL;
        vgdl_suggest(&nearest, type->name);
    }
    for (int32_t i = 0; vgdl_agent_type_at(i) && !agent->type; i++) {
        vgdl_buffer_format(&names, "%s%s", i == 0 ? "; the agents are " : ", ",
                           vgdl_agent_type_at(i)->name);
    }
    vgdl_status status = VGDL_OK;
    if (!agent->type) {
        status = VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL, "unknown agent '%s'%s", name,
                           nearest.best || names.failed ? nearest.hint : names.data);
    }
    vgdl_buffer_clear(&names);
    return status;
}

static bool names_a_file(const char *name) {
    size_t length = strlen(name);
    return strchr(name, '/') || (length > 3 && strcmp(name + length - 3, ".so") == 0);
}

/* Cuts "NAME:OPTIONS" in two and gives the options. A folder's name may hold a colon. */
static const char *cut_options(char *spec) {
    char *file = strrchr(spec, '/');
    char *colon = strchr(file ? file : spec, ':');
    if (!colon) {
        return "";
    }
    *colon = '\0';
    return colon + 1;
}

/* `spec` names one agent, without a wrapper. It is overwritten. */
static vgdl_status configure(const vgdl_callbacks *callbacks, vgdl_agent *agent, char *spec,
                             vgdl_diagnostics *diagnostics) {
    const char *options = cut_options(spec);
    agent->type = vgdl_callback_agent(callbacks, spec);
    agent->context = agent->type && agent->type->settings_size == 0 ? callbacks->context : NULL;
    vgdl_status status = agent->type          ? VGDL_OK
                         : names_a_file(spec) ? vgdl_plugin_open(spec, agent, diagnostics)
                                              : find_built_in(spec, agent, diagnostics);
    if (status != VGDL_OK) {
        return status;
    }
    agent->settings = vgdl_allocate(1, agent->type->settings_size);
    if (!agent->settings) {
        return vgdl_out_of_memory(diagnostics);
    }
    return vgdl_read_settings(agent->type->options, agent->type->name, options, agent->settings,
                              diagnostics);
}

/* If `spec` starts with the wrapper, cuts it off there and gives the rest; else NULL. */
static const char *cut_wrapped(char *spec) {
    char *plus = strchr(spec, '+');
    if (plus) {
        *plus = '\0';
    }
    if (vgdl_spec_names(spec, vgdl_agent_human_like.name)) {
        return plus ? plus + 1 : vgdl_agent_olets.name;
    }
    if (plus) {
        *plus = '+';
    }
    return NULL;
}

static vgdl_status load(const vgdl_callbacks *callbacks, const char *spec, bool may_wrap,
                        vgdl_agent **loaded, vgdl_diagnostics *diagnostics) {
    vgdl_agent *agent = vgdl_allocate(1, sizeof *agent);
    char *words = vgdl_copy_text(spec);
    vgdl_status status = VGDL_OK;
    if (agent) {
        agent->spec = vgdl_copy_text(spec);
    }
    if (!agent || !agent->spec || !words) {
        status = vgdl_out_of_memory(diagnostics);
    }
    const char *wrapped = status == VGDL_OK ? cut_wrapped(words) : NULL;
    if (wrapped && !may_wrap) {
        status = VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL, "%s cannot wrap itself",
                           vgdl_agent_human_like.name);
    }
    if (status == VGDL_OK) {
        status = configure(callbacks, agent, words, diagnostics);
    }
    if (status == VGDL_OK && wrapped) {
        status = load(callbacks, wrapped, false, &agent->wrapped, diagnostics);
        vgdl_human_like_wrap(agent->settings, agent->wrapped);
    }
    vgdl_free(words);
    if (status != VGDL_OK) {
        vgdl_agent_free(agent);
        agent = NULL;
    }
    *loaded = agent;
    return status;
}

vgdl_status vgdl_agent_load(const char *spec, vgdl_agent **agent, vgdl_diagnostics *diagnostics) {
    return vgdl_agent_load_with(NULL, spec, agent, diagnostics);
}

vgdl_status vgdl_agent_load_with(const vgdl_callbacks *callbacks, const char *spec,
                                 vgdl_agent **agent, vgdl_diagnostics *diagnostics) {
    *agent = NULL;
    vgdl_callbacks ours;
    vgdl_status status = vgdl_read_callbacks(&ours, callbacks, diagnostics);
    return status == VGDL_OK ? load(&ours, spec, true, agent, diagnostics) : status;
}

void vgdl_agent_free(vgdl_agent *agent) {
    if (agent) {
        vgdl_agent_free(agent->wrapped);
        vgdl_plugin_close(agent->library);
        vgdl_free(agent->settings);
        vgdl_free(agent->spec);
        vgdl_free(agent);
    }
}

const char *vgdl_agent_spec(const vgdl_agent *agent) {
    return agent->spec;
}
