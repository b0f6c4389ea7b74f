#include "support/memory.h"
#include "vgdl/analysis/passes.h"
#include "vgdl/reader.h"

enum {
    MAX_NAMED_RULES = 3
};

/* ---- Shared by the passes ---- */

vgdl_type_set vgdl_analyser_family(const vgdl_analyser *analyser, int32_t type) {
    if (type < 0) {
        return (vgdl_type_set){0};
    }
    return vgdl_set_both(analyser->families[type], analyser->real);
}

bool vgdl_analyser_rule_is_live(const vgdl_analyser *analyser, const vgdl_rule *rule) {
    return rule->enabled && !(analyser->dead && analyser->dead[rule - analyser->game->rules]) &&
           vgdl_sets_meet(vgdl_analyser_family(analyser, rule->first), analyser->existing) &&
           (rule->trigger != VGDL_TRIGGER_COLLISION ||
            vgdl_sets_meet(vgdl_analyser_family(analyser, rule->second), analyser->existing));
}

bool vgdl_analyser_rule_fires(const vgdl_analyser *analyser, const vgdl_rule *rule, int32_t a,
                              int32_t b) {
    return !analyser->liveness ||
           vgdl_pair_fate_of(analyser->liveness, (int32_t)(rule - analyser->game->rules), a, b)
                   .cause == VGDL_RULE_LIVE;
}

bool vgdl_analyser_undergoes(const vgdl_analyser *analyser, int32_t subject, vgdl_type_set partners,
                             uint32_t touches) {
    VGDL_EACH_TYPE(partner, partners) {
        if (vgdl_contact_of(&analyser->analysis, subject, partner)->may & touches) {
            return true;
        }
    }
    return false;
}

vgdl_type_set vgdl_analyser_successors(const vgdl_analyser *analyser, vgdl_type_set types) {
    for (bool grew = true; grew;) {
        grew = false;
        VGDL_EACH_TYPE(type, types) {
            grew |= vgdl_set_grow(&types, analyser->types[type].becomes);
        }
    }
    return types;
}

void vgdl_analyser_give_role(vgdl_analyser *analyser, vgdl_type_set types, vgdl_role role) {
    VGDL_EACH_TYPE(type, types) {
        analyser->types[type].roles |= (uint32_t)role;
    }
}

/* ---- Making it ---- */

static const char *find_obstacle(const vgdl_analysis *analysis) {
    for (int32_t player = 0; player < analysis->description->player_count; ++player) {
        if (analysis->avatar[player] == 0) {
            return "no character of its LevelMapping places an avatar";
        }
    }
    bool declared = false;
    for (int32_t i = 0; i < analysis->goal_count; ++i) {
        if (analysis->goals[i].wins && analysis->goals[i].possible) {
            return NULL;
        }
        declared |= analysis->goals[i].wins;
    }
    return declared ? "there is no way to win: no rule can bring a winning termination about"
                    : "there is no way to win: no termination has win=True";
}

/* Adds the rules that never fire to the reason. False without memory. */
static bool name_dead_rules(vgdl_analyser *analyser) {
    const vgdl_description *game = analyser->game;
    vgdl_buffer text = {0};
    vgdl_buffer_text(&text, analyser->analysis.obstacle);
    for (int32_t i = 0, named = 0; i < game->rule_count && named < MAX_NAMED_RULES; i++) {
        vgdl_rule_fate fate = vgdl_rule_fate_of(analyser->liveness, i);
        if (fate.cause >= VGDL_RULE_BLOCKED) {
            vgdl_buffer_format(
                &text, ". Line %d never fires: ", vgdl_line_number(game, game->rules[i].span));
            vgdl_describe_fate(analyser->liveness, i, fate, &text);
            named++;
        }
    }
    analyser->analysis.obstacle = analyser->obstacle = vgdl_buffer_take(&text);
    return analyser->obstacle != NULL;
}

static bool find_dead_rules(vgdl_analyser *analyser) {
    analyser->liveness = vgdl_liveness_create(analyser->game);
    analyser->dead = vgdl_allocate((size_t)analyser->game->rule_count, sizeof *analyser->dead);
    if (!analyser->liveness || !analyser->dead) {
        return false;
    }
    for (int32_t i = 0; i < analyser->game->rule_count; i++) {
        analyser->dead[i] = vgdl_rule_fate_of(analyser->liveness, i).cause != VGDL_RULE_LIVE;
    }
    return true;
}

/* Every game has a wall, which the character w places, whether or not it mentions one. */
static void clear_unnamed_wall(vgdl_analyser *analyser) {
    const vgdl_description *game = analyser->game;
    vgdl_type_facts *wall = &analyser->types[VGDL_TYPE_WALL];
    bool named = game->types[VGDL_TYPE_WALL].span.length > 0 ||
                 wall->roles != (VGDL_ROLE_PLACEABLE | VGDL_ROLE_BACKGROUND);
    for (int32_t i = 0; i < game->mapping_count; i++) {
        named |= game->mappings[i].span.length > 0 &&
                 vgdl_type_set_has(&analyser->symbols[i].types, VGDL_TYPE_WALL);
    }
    for (int32_t i = 0; i < game->rule_count; i++) {
        named |= game->rules[i].first == VGDL_TYPE_WALL || game->rules[i].second == VGDL_TYPE_WALL;
    }
    wall->roles = named ? wall->roles : 0;
}

static vgdl_analysis *analyse(const vgdl_description *description, bool only_live) {
    vgdl_analyser *analyser = vgdl_allocate(1, sizeof *analyser);
    if (!analyser) {
        return NULL;
    }
    size_t types = (size_t)description->type_count;
    analyser->game = description;
    analyser->types = vgdl_allocate(types, sizeof *analyser->types);
    analyser->goals =
        vgdl_allocate((size_t)description->termination_count, sizeof *analyser->goals);
    analyser->symbols =
        vgdl_allocate((size_t)description->mapping_count, sizeof *analyser->symbols);
    analyser->contacts = vgdl_allocate(types * (types + 1), sizeof *analyser->contacts);
    analyser->analysis = (vgdl_analysis){
        .description = description,
        .type_count = description->type_count,
        .goal_count = description->termination_count,
        .symbol_count = description->mapping_count,
        .types = analyser->types,
        .goals = analyser->goals,
        .symbols = analyser->symbols,
        .contacts = analyser->contacts,
    };
    if (!analyser->types || !analyser->goals || !analyser->symbols || !analyser->contacts ||
        (only_live && !find_dead_rules(analyser))) {
        vgdl_analysis_free(&analyser->analysis);
        return NULL;
    }

    for (int32_t type = 0; type < description->type_count; ++type) {
        analyser->families[type] = vgdl_set_of_list(description->types[type].family);
    }
    vgdl_analyser_mapping(analyser);
    vgdl_analyser_creation(analyser);
    vgdl_analyser_contacts(analyser);
    vgdl_analyser_goals(analyser);
    vgdl_analyser_roles(analyser);
    vgdl_analyser_needs(analyser);
    vgdl_analyser_symbols(analyser);
    analyser->analysis.obstacle = find_obstacle(&analyser->analysis);
    if (only_live) {
        clear_unnamed_wall(analyser);
    }
    if (only_live && analyser->analysis.obstacle && !name_dead_rules(analyser)) {
        vgdl_analysis_free(&analyser->analysis);
        return NULL;
    }
    return &analyser->analysis;
}

vgdl_analysis *vgdl_analyse(const vgdl_description *description) {
    return analyse(description, false);
}

vgdl_analysis *vgdl_analyse_live(const vgdl_description *description) {
    return analyse(description, true);
}

void vgdl_analysis_free(vgdl_analysis *analysis) {
    vgdl_analyser *analyser = (vgdl_analyser *)analysis;
    if (analyser) {
        vgdl_liveness_free(analyser->liveness);
        vgdl_free(analyser->dead);
        vgdl_free(analyser->obstacle);
        vgdl_free(analyser->types);
        vgdl_free(analyser->goals);
        vgdl_free(analyser->symbols);
        vgdl_free(analyser->contacts);
        vgdl_free(analyser);
    }
}

/* ---- Reading it ---- */

vgdl_type_set vgdl_types_with_role(const vgdl_analysis *analysis, uint32_t roles) {
    vgdl_type_set types = {0};
    for (int32_t type = 0; type < analysis->type_count; ++type) {
        if (vgdl_has_role(analysis, type, roles)) {
            vgdl_type_set_add(&types, type);
        }
    }
    return types;
}

static const char *name_of_bit(const char *const *names, int32_t count, uint32_t bit) {
    return bit != 0 && __builtin_ctz(bit) < count ? names[__builtin_ctz(bit)] : "";
}

const char *vgdl_category_name(vgdl_category category) {
    static const char *const names[] = {"avatar", "resource", "portal", "npc", "static", "movable"};
    return (size_t)category < VGDL_COUNT_OF(names) ? names[category] : "";
}

const char *vgdl_role_name(vgdl_role role) {
    static const char *const names[VGDL_ROLE_COUNT] = {
        "avatar",  "placeable",   "created",  "background", "solid",     "diggable",
        "harmful", "collectable", "pushable", "goal",       "protected", "key",
        "lock",    "entry",       "exit",     "spawner",    "weapon",    "target",
        "mover",   "missile",     "falling",  "receptacle", "carrier"};
    return name_of_bit(names, VGDL_ROLE_COUNT, (uint32_t)role);
}

const char *vgdl_touch_name(vgdl_touch touch) {
    static const char *const names[VGDL_TOUCH_COUNT] = {
        "blocked",    "killed", "hurt",  "healed", "transformed", "pushed",   "carried",
        "teleported", "turned", "gains", "spends", "spawns",      "triggers", "shielded"};
    return name_of_bit(names, VGDL_TOUCH_COUNT, (uint32_t)touch);
}
