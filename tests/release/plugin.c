/* An agent that the tests build against a release's headers. It prints what it reads through the
 * public structs, arrays and enumerations, so a change of their layout changes its output. */
#include <vgdl/agent.h>
#include <vgdl/analysis.h>

#include <stdio.h>

typedef struct settings {
    int32_t depth;
} settings;

static const vgdl_option options[] = {
    {"depth", VGDL_OPTION_INT, offsetof(settings, depth), "1", 1, 9, NULL, "moves ahead"},
    {0},
};

static void print_description(const vgdl_description *game) {
    for (const vgdl_type *type = game->types; type < game->types + game->type_count; type++) {
        printf("type %s %s %d %g %d\n", type->name, vgdl_class_entry(type->sprite_class)->name,
               type->family.count, type->speed, type->air_steering);
    }
    for (const vgdl_rule *rule = game->rules; rule < game->rules + game->rule_count; rule++) {
        printf("rule %d %d %d %d %d %d\n", rule->first, rule->second,
               rule->effect == VGDL_EFFECT_STEP_BACK, rule->ftype == VGDL_EFFECT_NONE,
               rule->score_change[0], rule->take_orientation);
    }
    for (int32_t i = 0; i < game->termination_count; i++) {
        const vgdl_termination *end = &game->terminations[i];
        printf("termination %d %d %d\n", end->condition == VGDL_CONDITION_TIMEOUT, end->limit,
               end->win[0]);
    }
    for (int32_t i = 0; i < game->mapping_count; i++) {
        printf("mapping %c %d\n", (char)game->mappings[i].character, game->mappings[i].types.count);
    }
}

static void print_analysis(const vgdl_analysis *analysis) {
    for (int32_t type = 0; type < analysis->type_count; type++) {
        printf("facts %d %d %d\n", vgdl_has_role(analysis, type, VGDL_ROLE_HARMFUL),
               analysis->types[type].need, vgdl_contact_of(analysis, VGDL_TYPE_AVATAR, type)->may);
    }
    for (int32_t i = 0; i < analysis->goal_count; i++) {
        printf("goal %d %d\n", analysis->goals[i].wins, analysis->goals[i].limit);
    }
    for (int32_t i = 0; i < analysis->symbol_count; i++) {
        printf("symbol %c %d\n", (char)analysis->symbols[i].character, analysis->symbols[i].main);
    }
}

static void *create(const vgdl_agent_setup *setup, vgdl_meter *startup) {
    (void)startup;
    const vgdl_description *game =
        vgdl_game_description(vgdl_level_game(vgdl_state_level(setup->state)));
    vgdl_analysis *analysis = vgdl_analyse(game);
    if (!analysis) {
        return NULL;
    }
    print_description(game);
    print_analysis(analysis);
    vgdl_analysis_free(analysis);
    return (void *)setup->settings;
}

/* Plays the first action that scores when it is held down. */
static vgdl_action act(void *self, const vgdl_state *state, vgdl_meter *meter) {
    const settings *given = self;
    const vgdl_actions *actions = vgdl_state_actions(state, 0);
    vgdl_state *copy = vgdl_state_clone(state);
    vgdl_action best = VGDL_ACTION_NIL;
    for (int32_t i = 0; copy && best == VGDL_ACTION_NIL && i < actions->count; i++) {
        vgdl_state_copy(copy, state);
        for (int32_t depth = 0; depth < given->depth && vgdl_meter_spend(meter, 1); depth++) {
            vgdl_step(copy, actions->items[i]);
        }
        vgdl_sprite avatar;
        vgdl_state_avatar(copy, 0, &avatar);
        printf("avatar %d %d %d\n", avatar.x, avatar.y, avatar.player);
        best = vgdl_state_score(copy, 0) > 0 ? actions->items[i] : best;
    }
    vgdl_state_free(copy);
    return best;
}

const vgdl_agent_type *vgdl_agent_plugin(void) {
    static const vgdl_agent_type type = {.version = VGDL_AGENT_VERSION,
                                         .name = "printer",
                                         .meaning = "prints what it sees",
                                         .options = options,
                                         .settings_size = sizeof(settings),
                                         .create = create,
                                         .act = act};
    return &type;
}
