/* Every set here errs on the side of "can", so that a warning is never wrong. */
#include <vgdl/check.h>

#include "support/memory.h"
#include "support/report.h"
#include "vgdl/analysis/liveness.h"
#include "vgdl/analysis/sets.h"
#include "vgdl/dialects/dialects.h"
#include "vgdl/reader.h"

#include <vgdl/analysis.h>

#include <string.h>

typedef struct game_facts {
    const vgdl_description *game;
    vgdl_diagnostics *diagnostics;
    vgdl_liveness *liveness;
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

static const vgdl_list *family(const game_facts *all, int32_t type) {
    return &all->game->types[type].family;
}

static bool exists(const game_facts *all, int32_t type) {
    return any_in(family(all, type), vgdl_liveness_existing(all->liveness));
} /* ---- Rules ---- */

static void warn_of_dead_rule(const game_facts *all, int32_t number, vgdl_rule_fate fate) {
    vgdl_buffer text = {0};
    vgdl_describe_fate(all->liveness, number, fate, &text);
    warn(all, all->game->rules[number].span, "%s%s",
         fate.cause == VGDL_RULE_NO_ROOM ? "" : "this rule can never fire: ",
         text.failed ? "(out of memory)" : text.data);
    vgdl_buffer_clear(&text);
}

static void check_condition(const game_facts *all, const vgdl_rule *rule) {
    const vgdl_type *types = all->game->types;
    const char *effect = vgdl_effect_entry(rule->effect)->name;
    vgdl_threshold test = vgdl_threshold_of(rule);
    int32_t holder = test.of_second ? rule->second : rule->first;
    int32_t min = vgdl_dialect_row_of(vgdl_dialect_of(all->game))->min_holding;
    if (test.resource >= 0 && !test.at_most && test.amount <= min) {
        warn(all, rule->span,
             "the condition of %s is always true: everything holds at least %d '%s'", effect,
             test.amount, types[test.resource].name);
    } else if (test.resource >= 0 && test.at_most &&
               test.amount >= vgdl_max_holding(all->liveness, holder, test.resource)) {
        warn(all, rule->span,
             "the condition of %s is always true: '%s' never holds more than %d '%s'", effect,
             types[holder].name, vgdl_max_holding(all->liveness, holder, test.resource),
             types[test.resource].name);
    } else if (rule->effect == VGDL_EFFECT_TRANSFORM_IF_COUNT &&
               (rule->geq > rule->leq || (rule->geq <= 0 && rule->leq >= VGDL_MAX_SPRITES))) {
        warn(all, rule->span, "the condition of %s is %s true: it has geq=%d and leq=%d", effect,
             rule->geq > rule->leq ? "never" : "always", rule->geq, rule->leq);
    } else if ((vgdl_effect_entry(rule->effect)->flags & VGDL_REACH_USES_PROB) && rule->prob <= 0) {
        warn(all, rule->span, "%s does nothing: it has prob=%g", effect, rule->prob);
    }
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
    } else if (rule->trigger != VGDL_TRIGGER_COLLISION && (effect->flags & VGDL_REACH_NEEDS_B) &&
               !(vgdl_is_python(all->game) && rule->effect == VGDL_EFFECT_CHANGE_RESOURCE)) {
        warn(all, rule->span, "%s does nothing here: it needs a second sprite", effect->name);
    } else if (collects && rule->resource < 0 &&
               !has_trait(all, rule->first, VGDL_TRAIT_RESOURCE)) {
        warn(all, rule->span, "%s collects nothing: '%s', the first, is not a Resource",
             effect->name, types[rule->first].name);
    } else if (rule->effect == VGDL_EFFECT_TELEPORT_TO_EXIT &&
               !leads_somewhere(all, rule->second)) {
        warn(all, rule->span, "teleportToExit does nothing: '%s', the second, has no stype",
             types[rule->second].name);
    } else {
        check_condition(all, rule);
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
        if (!rules[i].enabled || all->diagnostics->warnings != before) {
            continue;
        }
        vgdl_rule_fate fate = vgdl_rule_fate_of(all->liveness, i);
        if (fate.cause == VGDL_RULE_LIVE) {
            check_effect(all, &rules[i]);
        } else if (vgdl_dialect_of(all->game) != VGDL_DIALECT_EMPA ||
                   fate.cause > VGDL_RULE_STILL) {
            /* EMPA's games list a rule for every pair, whether or not the two can meet. */
            warn_of_dead_rule(all, i, fate);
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

/* The most of what a termination counts that can be alive at once. */
static int32_t max_count(const game_facts *all, const vgdl_termination *end) {
    if (vgdl_is_python(all->game)) { /* where a level may have any number of avatars */
        bool any = vgdl_sets_meet(vgdl_set_counted_by(all->game, end),
                                  *vgdl_liveness_existing(all->liveness));
        return any ? INT32_MAX : 0;
    }
    int32_t sum = 0;
    for (size_t i = 0; i < VGDL_COUNT_OF(end->stypes); i++) {
        if (end->stypes[i] < 0) {
            continue;
        }
        const vgdl_list *members = family(all, end->stypes[i]);
        for (int32_t k = 0; k < members->count; k++) {
            bool is_avatar = all->game->types[members->items[k]].traits & VGDL_TRAIT_AVATAR;
            if (vgdl_type_set_has(vgdl_liveness_existing(all->liveness), members->items[k]) &&
                (!is_avatar || vgdl_liveness_creates(all->liveness, members->items[k]))) {
                return INT32_MAX;
            }
        }
        sum += exists(all, end->stypes[i]) ? all->game->player_count : 0;
    }
    return sum;
}

static const char *why_always(const game_facts *all, const vgdl_termination *end) {
    int32_t max = max_count(all, end);
    bool at_least = end->condition == VGDL_CONDITION_SPRITE_COUNTER_MORE ||
                    (end->condition == VGDL_CONDITION_MULTI_SPRITE_COUNTER && end->min);
    if (at_least || end->condition == VGDL_CONDITION_TIMEOUT) {
        return end->limit <= 0 ? "its limit is not above 0" : NULL;
    }
    if ((end->condition == VGDL_CONDITION_SPRITE_COUNTER && end->limit >= max) ||
        (end->condition == VGDL_CONDITION_MULTI_SPRITE_COUNTER && end->limit == 0 && max == 0)) {
        return max == 0 ? "what it counts is never placed or created"
                        : "there are never more avatars than its limit";
    }
    return NULL;
}

/* Whether the earlier termination holds whenever the later one does. */
static bool covers(const vgdl_termination *earlier, const vgdl_termination *later) {
    if (earlier->condition != later->condition || earlier->min != later->min ||
        earlier->sub_types_num != later->sub_types_num ||
        memcmp(earlier->stypes, later->stypes, sizeof later->stypes) != 0) {
        return false;
    }
    return later->condition == VGDL_CONDITION_SPRITE_COUNTER ? earlier->limit >= later->limit
           : later->condition == VGDL_CONDITION_SPRITE_COUNTER_MORE || later->min
               ? earlier->limit <= later->limit
               : earlier->limit == later->limit;
}

static void check_terminations(const game_facts *all) {
    const vgdl_termination *ends = all->game->terminations;
    for (int32_t i = 0; i < all->game->termination_count; i++) {
        if (ends[i].condition == VGDL_CONDITION_STOP_COUNTER) {
            return; /* it can hold any counter back */
        }
    }
    for (int32_t i = 0; i < all->game->termination_count; i++) {
        const char *reason = why_always(all, &ends[i]);
        int32_t earlier = 0;
        while (!covers(&ends[earlier], &ends[i])) {
            earlier++;
        }
        if (reason) {
            warn(all, ends[i].span, "this condition is always true, so the game ends at once: %s",
                 reason);
        } else if (earlier < i && ends[i].stypes[0] >= 0 &&
                   vgdl_termination_record_of(all->game, &ends[i])->more_stypes.count == 0) {
            warn(all, ends[i].span,
                 "this never ends the game: line %d holds whenever it does, and comes first",
                 vgdl_line_number(all->game, ends[earlier].span));
        }
    }
}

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
    if (goal->possible || why_always(all, end)) {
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
    vgdl_analysis *analysis = vgdl_analyse_live(description);
    vgdl_liveness *liveness = analysis ? vgdl_liveness_create(description) : NULL;
    if (!liveness) {
        vgdl_analysis_free(analysis);
        return vgdl_out_of_memory(diagnostics);
    }
    /* The warnings of loading this game are sorted in with the new ones. */
    size_t first = diagnostics->count;
    while (first > 0 && diagnostics->items[first - 1].file &&
           strcmp(diagnostics->items[first - 1].file, description->file) == 0) {
        first--;
    }

    game_facts all = {.game = description, .diagnostics = diagnostics, .liveness = liveness};
    bool has_avatar = false;
    for (int32_t type = 0; type < description->type_count; type++) {
        if (vgdl_type_set_has(vgdl_liveness_existing(liveness), type)) {
            check_sprite(&all, &description->types[type]);
            has_avatar |= (description->types[type].traits & VGDL_TRAIT_AVATAR) != 0;
        }
    }
    if (!has_avatar) {
        warn(&all, description->span, "no character of the LevelMapping places an avatar");
    }
    check_rules(&all);
    check_terminations(&all);
    check_winning(&all, analysis);
    vgdl_liveness_free(liveness);
    vgdl_sort_messages(diagnostics, first);
    vgdl_analysis_free(analysis);
    return VGDL_OK;
}
