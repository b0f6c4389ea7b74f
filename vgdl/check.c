/* Every set here errs on the side of "can", so that a warning is never wrong. */
#include <vgdl/check.h>

#include "support/report.h"
#include "vgdl/reader.h"

#include <vgdl/analysis.h>

#include <string.h>

typedef struct game_facts {
    const vgdl_description *game;
    vgdl_diagnostics *diagnostics;
    vgdl_type_set existing; /* placed by a character, or created */
    vgdl_type_set roaming;  /* may come to cover more than the cell where it was placed */
} game_facts;

VGDL_PRINTF(3, 4) static void warn(const game_facts *all, vgdl_span span, const char *format, ...) {
    va_list values;
    va_start(values, format);
    vgdl_vreport(all->diagnostics, VGDL_WARNING,
                 (vgdl_place){all->game->file, all->game->text, span.offset, span.length}, format,
                 values);
    va_end(values);
}

static bool any_in(const vgdl_list *types, const vgdl_type_set *set) {
    for (int32_t i = 0; i < types->count; i++) {
        if (vgdl_type_set_has(set, types->items[i])) {
            return true;
        }
    }
    return false;
}

static void add_all(vgdl_type_set *set, const vgdl_list *types) {
    for (int32_t i = 0; i < types->count; i++) {
        vgdl_type_set_add(set, types->items[i]);
    }
}

static const vgdl_list *family(const game_facts *all, int32_t type) {
    return &all->game->types[type].family;
}

static bool exists(const game_facts *all, int32_t type) {
    return any_in(family(all, type), &all->existing);
}

static bool roams(const game_facts *all, int32_t type) {
    return any_in(family(all, type), &all->roaming);
}

/* ---- What can exist, and what can move ---- */

static bool may_run(const game_facts *all, const vgdl_rule *rule) {
    return exists(all, rule->first) && (rule->second < 0 || exists(all, rule->second));
}

static bool moves_itself(const vgdl_type *type) {
    bool drifts = !type->is_static && (type->speed != 0 || type->physics != VGDL_PHYSICS_GRID);
    return drifts || (type->traits & (VGDL_TRAIT_AVATAR | VGDL_TRAIT_WALKS)) ||
           type->width_factor > 1 || type->height_factor > 1;
}

static void add_rule_results(game_facts *all, const vgdl_rule *rule, vgdl_type_set *created) {
    uint32_t reach = vgdl_effect_entry(vgdl_rule_acting_effect(rule))->flags;
    vgdl_rule_products(all->game, rule, created);
    if (reach & (VGDL_REACH_MOVES_A | VGDL_REACH_SPEEDS_A)) {
        add_all(&all->roaming, family(all, rule->first));
    }
    if ((reach & VGDL_REACH_SPEEDS_STYPE) && rule->stype >= 0) {
        add_all(&all->roaming, family(all, rule->stype));
    }
}

/* One round of creation. False once it finds no new type. */
static bool grow(game_facts *all, const vgdl_type_set *placed) {
    const vgdl_description *game = all->game;
    vgdl_type_set created = {0};
    for (int32_t type = 0; type < game->type_count; type++) {
        if (vgdl_type_set_has(&all->existing, type)) {
            add_all(&created, &game->types[type].products);
        }
    }
    for (int32_t i = 0; i < game->rule_count; i++) {
        if (may_run(all, &game->rules[i])) {
            add_rule_results(all, &game->rules[i], &created);
        }
    }
    bool grew = false;
    for (int32_t type = 0; type < game->type_count; type++) {
        bool is_created = vgdl_type_set_has(&created, type);
        if (game->types[type].sprite_class != VGDL_CLASS_NONE &&
            (is_created || vgdl_type_set_has(placed, type))) {
            grew |= !vgdl_type_set_has(&all->existing, type);
            vgdl_type_set_add(&all->existing, type);
            if (is_created || moves_itself(&game->types[type])) {
                vgdl_type_set_add(&all->roaming, type);
            }
        }
    }
    return grew;
}

static void gather_facts(game_facts *all) {
    vgdl_type_set placed = {0};
    for (int32_t i = 0; i < all->game->mapping_count; i++) {
        add_all(&placed, &all->game->mappings[i].types);
    }
    while (grow(all, &placed)) {
    }
}

/* ---- Rules ---- */

static bool placed_together(const game_facts *all, const vgdl_rule *rule) {
    vgdl_type_set first = {0};
    vgdl_type_set second = {0};
    add_all(&first, family(all, rule->first));
    add_all(&second, family(all, rule->second));
    for (int32_t i = 0; i < all->game->mapping_count; i++) {
        const vgdl_list *types = &all->game->mappings[i].types;
        if (types->count > 1 && any_in(types, &first) && any_in(types, &second)) {
            return true;
        }
    }
    return false;
}

static bool check_firing(const game_facts *all, const vgdl_rule *rule) {
    const vgdl_type *types = all->game->types;
    const char *first = types[rule->first].name;
    bool collides = rule->trigger == VGDL_TRIGGER_COLLISION;
    if (!may_run(all, rule)) {
        warn(all, rule->span, "this rule can never fire: no '%s' is ever placed or created",
             exists(all, rule->first) ? types[rule->second].name : first);
    } else if (collides && rule->repeat < 1) {
        warn(all, rule->span, "this rule can never fire: it has repeat=%d", rule->repeat);
    } else if (collides && !roams(all, rule->first) && !roams(all, rule->second) &&
               !placed_together(all, rule)) {
        warn(all, rule->span,
             "this rule can never fire: '%s' and '%s' never move, and no character places both",
             first, types[rule->second].name);
    } else if (rule->trigger == VGDL_TRIGGER_EDGE && !roams(all, rule->first)) {
        warn(all, rule->span, "this rule can never fire: '%s' never moves off the screen", first);
    } else if (rule->trigger == VGDL_TRIGGER_TIME && rule->next_execution != -1 &&
               rule->timer > VGDL_MAX_TICKS) {
        warn(all, rule->span, "this rule can never fire: every game is over after tick %d",
             VGDL_MAX_TICKS);
    } else {
        return true;
    }
    return false;
}

static bool has_trait(const game_facts *all, int32_t type, vgdl_trait trait) {
    const vgdl_list *members = family(all, type);
    for (int32_t i = 0; i < members->count; i++) {
        if (all->game->types[members->items[i]].traits & trait) {
            return true;
        }
    }
    return false;
}

static bool leads_somewhere(const game_facts *all, int32_t type) {
    const vgdl_list *members = family(all, type);
    for (int32_t i = 0; i < members->count; i++) {
        const vgdl_type *member = &all->game->types[members->items[i]];
        if (member->stype >= 0 || (member->traits & VGDL_TRAIT_SPAWNER)) {
            return true;
        }
    }
    return false;
}

static void check_effect(const game_facts *all, const vgdl_rule *rule) {
    const vgdl_type *types = all->game->types;
    const vgdl_language_entry *effect = vgdl_effect_entry(vgdl_rule_acting_effect(rule));
    bool collects = rule->effect == VGDL_EFFECT_COLLECT_RESOURCE ||
                    rule->effect == VGDL_EFFECT_COLLECT_RESOURCE_IF_HELD;
    if (rule->effect == VGDL_EFFECT_ADD_TIMER) {
        if (rule->ftype != VGDL_EFFECT_NONE && !(effect->flags & VGDL_REACH_NEEDS_NO_SPRITE)) {
            warn(all, rule->span, "%s does nothing under addTimer, which gives it no sprite",
                 effect->name);
        }
    } else if (rule->trigger != VGDL_TRIGGER_COLLISION && (effect->flags & VGDL_REACH_NEEDS_B)) {
        warn(all, rule->span, "%s does nothing here: it needs a second sprite", effect->name);
    } else if (collects && !has_trait(all, rule->first, VGDL_TRAIT_RESOURCE)) {
        warn(all, rule->span, "%s collects nothing: '%s', the first, is not a Resource",
             effect->name, types[rule->first].name);
    } else if (rule->effect == VGDL_EFFECT_TELEPORT_TO_EXIT &&
               !leads_somewhere(all, rule->second)) {
        warn(all, rule->span, "teleportToExit does nothing: '%s', the second, has no stype",
             types[rule->second].name);
    } else if (rule->effect == VGDL_EFFECT_CHANGE_RESOURCE && rule->resource >= 0 &&
               rule->value > 0 && types[rule->resource].resource_limit < 1) {
        warn(all, rule->span, "changeResource adds nothing: no Resource gives '%s' a limit above 0",
             types[rule->resource].name);
    }
}

static void check_rules(const game_facts *all) {
    const vgdl_rule *rules = all->game->rules;
    size_t before = all->diagnostics->warnings;
    for (int32_t i = 0; i < all->game->rule_count; i++) {
        if (i > 0 && rules[i].line != rules[i - 1].line) {
            before = all->diagnostics->warnings;
        }
        /* One warning a line is enough. */
        if (rules[i].enabled && all->diagnostics->warnings == before &&
            check_firing(all, &rules[i])) {
            check_effect(all, &rules[i]);
        }
    }
}

/* ---- Sprites ---- */

static void check_sprite(const game_facts *all, const vgdl_type *type) {
    const char *class_name = vgdl_class_entry(type->sprite_class)->name;
    bool needs_stype = (type->traits & (VGDL_TRAIT_SPAWNER | VGDL_TRAIT_CHASER)) &&
                       !(type->traits & VGDL_TRAIT_AVATAR) && type->products.count == 0;
    if (needs_stype && type->stype == VGDL_NO_TYPE) {
        warn(all, type->span, "'%s' is a %s, but names no type to %s", type->name, class_name,
             type->traits & VGDL_TRAIT_CHASER ? "chase or flee" : "create");
    }
    if ((type->traits & VGDL_TRAIT_ROUTES) && all->game->obstacles.count == 0) {
        warn(all, type->span,
             "'%s' is a %s, but the game names no obstacles, as in 'BasicGame obs=wall'",
             type->name, class_name);
    }
    for (int32_t i = 0; i < type->products.count; i++) {
        const vgdl_type *product = &all->game->types[type->products.items[i]];
        if (product->sprite_class == VGDL_CLASS_NONE) {
            warn(all, type->span, "'%s' cannot create '%s', which has no class", type->name,
                 product->name);
        }
    }
}

/* ---- Winning ---- */

static bool has_winner(const vgdl_termination *end) {
    return end->condition != VGDL_CONDITION_STOP_COUNTER &&
           (end->win[0] || end->win[1] || end->count_score || end->use_counter);
}

/* Whether another Timeout ends every game before this one does. */
static bool is_too_late(const vgdl_description *game, const vgdl_termination *end) {
    for (const vgdl_termination *other = game->terminations;
         other < game->terminations + game->termination_count; other++) {
        if (other->condition == VGDL_CONDITION_TIMEOUT &&
            (other->limit < end->limit || (other->limit == end->limit && other < end))) {
            return true;
        }
    }
    return end->limit > VGDL_MAX_TICKS;
}

/* NULL if the termination may come to hold. */
static const char *why_never(const game_facts *all, const vgdl_termination *end,
                             const vgdl_goal *goal) {
    if (end->condition == VGDL_CONDITION_TIMEOUT) {
        return is_too_late(all->game, end) ? "the game is over before this Timeout" : NULL;
    }
    if (goal->possible) {
        return NULL;
    }
    return goal->kind == VGDL_GOAL_APPEAR ? "nothing creates what this condition counts"
                                          : "nothing removes what this condition counts";
}

static void check_winning(const game_facts *all, const vgdl_analysis *analysis) {
    const vgdl_description *game = all->game;
    const char *reason = "no termination has win=True";
    vgdl_span span = game->termination_count > 0 ? game->terminations[0].span : game->span;
    for (int32_t i = 0; i < game->termination_count; i++) {
        if (has_winner(&game->terminations[i])) {
            span = game->terminations[i].span;
            reason = why_never(all, &game->terminations[i], &analysis->goals[i]);
            if (!reason) {
                return;
            }
        }
    }
    warn(all, span, "the game cannot be won: %s", reason);
}

vgdl_status vgdl_check_game(const vgdl_description *description, vgdl_diagnostics *diagnostics) {
    if (!diagnostics) {
        return VGDL_OK;
    }
    vgdl_analysis *analysis = vgdl_analyse(description);
    if (!analysis) {
        return vgdl_out_of_memory(diagnostics);
    }
    /* The warnings of loading this game are sorted in with the new ones. */
    size_t first = diagnostics->count;
    while (first > 0 && diagnostics->items[first - 1].file &&
           strcmp(diagnostics->items[first - 1].file, description->file) == 0) {
        first--;
    }

    game_facts all = {.game = description, .diagnostics = diagnostics};
    gather_facts(&all);
    bool has_avatar = false;
    for (int32_t type = 0; type < description->type_count; type++) {
        if (vgdl_type_set_has(&all.existing, type)) {
            check_sprite(&all, &description->types[type]);
            has_avatar |= (description->types[type].traits & VGDL_TRAIT_AVATAR) != 0;
        }
    }
    if (!has_avatar) {
        warn(&all, description->span, "no character of the LevelMapping places an avatar");
    }
    check_rules(&all);
    check_winning(&all, analysis);
    vgdl_sort_messages(diagnostics, first);
    vgdl_analysis_free(analysis);
    return VGDL_OK;
}
