#include "vgdl/analysis/liveness.h"

#include "support/memory.h"
#include "support/numbers.h"
#include "vgdl/analysis/sets.h"
#include "vgdl/dialects/dialects.h"

#include <stdlib.h>

enum {
    NO_RULE = -1,
    NEVER = INT32_MAX,
    MAX_WORK = 10000000 /* rules x types x types; past it, the order of rules is not examined */
};

typedef struct rule_facts {
    int32_t turn; /* when it runs in a tick */
    bool live;
    vgdl_type_set firsts, seconds, products;
    vgdl_type_set displaced; /* whose places it can change, or that it can create */
} rule_facts;

/* The earliest rules that are sure to act on one type when it touches another. */
typedef struct pair_facts {
    int16_t blocker, remover;
} pair_facts;

struct vgdl_liveness {
    const vgdl_description *game;
    rule_facts *rules;
    pair_facts *pairs; /* NULL past MAX_WORK */
    vgdl_type_set classed, placed, existing, created, moving;
    vgdl_type_set stacked[VGDL_MAX_TYPES]; /* placed by one character with the type */
    vgdl_type_set apart[VGDL_MAX_TYPES];   /* never on a sprite of the type as a tick starts */
    vgdl_type_set holders[VGDL_MAX_TYPES]; /* of the type as a resource */
    int32_t capacity[VGDL_MAX_TYPES];      /* the most that any of those can reach */
};

static uint32_t reach_of(const vgdl_rule *rule) {
    uint32_t reach = vgdl_effect_entry(vgdl_rule_acting_effect(rule))->flags;
    return rule->effect == VGDL_EFFECT_STEP_BACK && rule->pixel_perfect ? VGDL_REACH_MOVES_A
                                                                        : reach;
}

static vgdl_type_set family_of(const vgdl_liveness *self, int32_t type) {
    return vgdl_set_both(vgdl_set_of_family(self->game, type), self->classed);
}

static vgdl_type_set present(const vgdl_liveness *self, vgdl_type_set types) {
    return vgdl_set_both(types, self->existing);
}

static bool is_avatar(const vgdl_liveness *self, int32_t type) {
    return (self->game->types[type].traits & VGDL_TRAIT_AVATAR) != 0;
}

static bool moves(const vgdl_liveness *self, int32_t type) {
    return vgdl_type_set_has(&self->moving, type);
}

static bool roams(const vgdl_liveness *self, int32_t type) {
    return moves(self, type) || vgdl_type_set_has(&self->created, type);
}

static pair_facts pair_of(const vgdl_liveness *self, int32_t subject, int32_t partner) {
    return self->pairs ? self->pairs[subject * self->game->type_count + partner]
                       : (pair_facts){NO_RULE, NO_RULE};
}

static int32_t turn_of(const vgdl_liveness *self, int32_t rule) {
    return rule == NO_RULE ? NEVER : self->rules[rule].turn;
}

/* ---- What the text alone says ---- */

vgdl_threshold vgdl_threshold_of(const vgdl_rule *rule) {
    switch (rule->effect) {
    case VGDL_EFFECT_KILL_IF_HAS_MORE:
    case VGDL_EFFECT_SPAWN_IF_HAS_MORE:
        return (vgdl_threshold){rule->resource, rule->limit, .at_most = false};
    case VGDL_EFFECT_KILL_IF_HAS_LESS:
    case VGDL_EFFECT_SPAWN_IF_HAS_LESS:
        return (vgdl_threshold){rule->resource, rule->limit, .at_most = true};
    case VGDL_EFFECT_KILL_IF_OTHER_HAS_MORE:
        return (vgdl_threshold){rule->resource, rule->limit, .of_second = true};
    case VGDL_EFFECT_KILL_IF_OTHER_HAS_LESS:
        return (vgdl_threshold){rule->resource, rule->limit, .of_second = true, .at_most = true};
    case VGDL_EFFECT_COLLECT_RESOURCE_IF_HELD:
        return (vgdl_threshold){rule->held_resource, rule->value, .of_second = true};
    default:
        return (vgdl_threshold){.resource = VGDL_NO_TYPE};
    }
}

static bool is_switched_off(const vgdl_rule *rule) {
    return !rule->enabled || (rule->trigger == VGDL_TRIGGER_COLLISION && rule->repeat < 1) ||
           (rule->trigger == VGDL_TRIGGER_TIME && rule->next_execution != -1 &&
            rule->timer > VGDL_MAX_TICKS);
}

static bool can_be_shielded(const vgdl_description *game, const vgdl_rule *rule) {
    bool found = false;
    for (const vgdl_rule *other = game->rules; other < game->rules + game->rule_count; other++) {
        found |= other->effect == VGDL_EFFECT_SHIELD_FROM && other->ftype == rule->effect &&
                 other->stype == rule->second;
    }
    return found;
}

/* A singleton that exists already is not made again, and then the old sprite stays. */
static bool can_always_create(const vgdl_liveness *self, int32_t type) {
    if (!vgdl_type_set_has(&self->classed, type)) {
        return false;
    }
    const vgdl_type *keys = &self->game->types[type];
    bool singleton = keys->singleton;
    for (int32_t i = 0; i < keys->ancestors.count; i++) {
        singleton |= self->game->types[keys->ancestors.items[i]].singleton;
    }
    return !singleton;
}

static void keep_earlier(const vgdl_liveness *self, int16_t *kept, int32_t rule) {
    if (turn_of(self, rule) < turn_of(self, *kept)) {
        *kept = (int16_t)rule;
    }
}

static void note_sure_effects(vgdl_liveness *self, int32_t number) {
    const vgdl_rule *rule = &self->game->rules[number];
    vgdl_effect effect = rule->effect;
    bool blocks = (effect == VGDL_EFFECT_STEP_BACK && !rule->pixel_perfect) ||
                  (effect == VGDL_EFFECT_UNDO_ALL && rule->not_stype.count == 0) ||
                  effect == VGDL_EFFECT_WALL_BOUNCE || effect == VGDL_EFFECT_WALL_REVERSE;
    bool removes = effect == VGDL_EFFECT_KILL_SPRITE || effect == VGDL_EFFECT_KILL_BOTH ||
                   (effect == VGDL_EFFECT_TRANSFORM_TO && can_always_create(self, rule->stype));
    if (rule->trigger != VGDL_TRIGGER_COLLISION || is_switched_off(rule) || !(blocks || removes) ||
        can_be_shielded(self->game, rule)) {
        return;
    }
    int32_t types = self->game->type_count;
    VGDL_EACH_TYPE(a, self->rules[number].firsts) {
        /* A killed avatar stays where it is, and later rules still meet it. */
        if (removes && is_avatar(self, a) &&
            !(effect == VGDL_EFFECT_TRANSFORM_TO && is_avatar(self, rule->stype))) {
            continue;
        }
        VGDL_EACH_TYPE(b, self->rules[number].seconds) {
            pair_facts *pair = &self->pairs[a * types + b];
            keep_earlier(self, blocks ? &pair->blocker : &pair->remover, number);
            if (effect == VGDL_EFFECT_UNDO_ALL) {
                keep_earlier(self, &self->pairs[b * types + a].blocker, number);
            }
        }
    }
}

static void read_rule(vgdl_liveness *self, int32_t number) {
    const vgdl_rule *rule = &self->game->rules[number];
    rule_facts *facts = &self->rules[number];
    uint32_t reach = reach_of(rule);
    facts->turn = vgdl_rule_turn(self->game, number);
    facts->firsts = family_of(self, rule->first);
    facts->seconds = family_of(self, rule->second);
    vgdl_rule_products(self->game, rule, &facts->products);
    facts->displaced = facts->products = vgdl_set_both(facts->products, self->classed);
    if (rule->effect == VGDL_EFFECT_UNDO_ALL) {
        facts->displaced = self->classed;
    }
    if (reach & (VGDL_REACH_MOVES_A | VGDL_REACH_BLOCKS_A)) {
        vgdl_set_grow(&facts->displaced, facts->firsts);
    }
    if ((reach & VGDL_REACH_BATCH) || rule->step_back) {
        vgdl_set_grow(&facts->displaced, facts->seconds);
    }
}

static void read_mappings(vgdl_liveness *self) {
    for (int32_t i = 0; i < self->game->mapping_count; i++) {
        vgdl_list list = self->game->mappings[i].types;
        vgdl_set_grow(&self->placed, vgdl_set_both(vgdl_set_of_list(list), self->classed));
        for (int32_t j = 0; j < list.count; j++) {
            for (int32_t k = 0; k < list.count; k++) {
                vgdl_type_set_add(&self->stacked[list.items[j]],
                                  j != k ? list.items[k] : VGDL_NO_TYPE);
            }
        }
    }
}

static int64_t gcd(int64_t a, int64_t b) {
    return b == 0 ? llabs(a) : gcd(b, a % b);
}

/* changeResource adds all of its value or nothing, so a holding stays a multiple of every change
 * that there is. A negative cost is a gain that no limit checks. */
static int32_t capacity_for(const vgdl_description *game, int32_t resource) {
    int64_t step = vgdl_is_python(game); /* there it adds what fits */
    bool unlimited = false;
    for (const vgdl_rule *rule = game->rules; rule < game->rules + game->rule_count; rule++) {
        int32_t cost = rule->effect == VGDL_EFFECT_SPAWN_IF_HAS_MORE ? rule->spend
                       : rule->subtract                              ? rule->limit
                                                                     : 0;
        if (rule->resource == resource) {
            step = gcd(step, rule->effect == VGDL_EFFECT_CHANGE_RESOURCE ? rule->value : cost);
            unlimited |= cost < 0;
        }
    }
    for (const vgdl_type *type = game->types; type < game->types + game->type_count; type++) {
        vgdl_type_set ammo = vgdl_set_of_list(type->ammo);
        bool is_ammo = vgdl_type_set_has(&ammo, resource);
        bool is_placed = type->resource == resource && (type->traits & VGDL_TRAIT_RESOURCE);
        bool collected = false;
        for (int32_t i = 0; is_placed && i < game->rule_count; i++) {
            collected |= game->rules[i].effect == VGDL_EFFECT_COLLECT_RESOURCE ||
                         game->rules[i].effect == VGDL_EFFECT_COLLECT_RESOURCE_IF_HELD;
        }
        step = is_ammo || collected ? 1 : step;
        unlimited |= is_ammo && type->ammo_cost < 0;
    }
    int32_t limit = vgdl_max(0, game->types[resource].resource_limit);
    return unlimited ? INT32_MAX : step > 0 ? limit - (int32_t)(limit % step) : limit;
}

/* ---- What the live rules can do ---- */

static bool moves_itself(const vgdl_type *type) {
    bool drifts = !type->is_static && (type->speed != 0 || type->physics != VGDL_PHYSICS_GRID);
    return drifts || (type->traits & (VGDL_TRAIT_AVATAR | VGDL_TRAIT_WALKS));
}

static bool is_oversized(const vgdl_type *type) {
    return type->width_factor != 1 || type->height_factor != 1;
}

static bool grow_holdings(vgdl_liveness *self, const vgdl_rule *rule, const rule_facts *facts) {
    bool grew = false;
    if (rule->effect == VGDL_EFFECT_CHANGE_RESOURCE && rule->resource >= 0 && rule->value > 0) {
        grew |= vgdl_set_grow(&self->holders[rule->resource], facts->firsts);
    } else if (rule->effect == VGDL_EFFECT_COLLECT_RESOURCE && rule->resource >= 0) {
        grew |= vgdl_set_grow(&self->holders[rule->resource], facts->seconds);
    } else if (rule->effect == VGDL_EFFECT_COLLECT_RESOURCE ||
               rule->effect == VGDL_EFFECT_AVATAR_COLLECTS ||
               rule->effect == VGDL_EFFECT_COLLECT_RESOURCE_IF_HELD) {
        vgdl_type_set pickups = present(self, facts->firsts);
        vgdl_type_set takers =
            rule->effect == VGDL_EFFECT_AVATAR_COLLECTS ? self->classed : facts->seconds;
        VGDL_EACH_TYPE(pickup, pickups) {
            const vgdl_type *keys = &self->game->types[pickup];
            if ((keys->traits & VGDL_TRAIT_RESOURCE) && keys->resource >= 0) {
                grew |= vgdl_set_grow(&self->holders[keys->resource], takers);
            }
        }
    } else if (reach_of(rule) & VGDL_REACH_TRANSFORMS) {
        vgdl_type_set old = vgdl_set_either(facts->firsts, family_of(self, rule->stype));
        for (int32_t resource = 0; resource < self->game->type_count; resource++) {
            grew |= vgdl_sets_meet(self->holders[resource], old) &&
                    vgdl_set_grow(&self->holders[resource], facts->products);
        }
    }
    return grew;
}

static bool grow_facts(vgdl_liveness *self) {
    const vgdl_description *game = self->game;
    bool grew = vgdl_set_grow(&self->existing, vgdl_set_either(self->placed, self->created));
    VGDL_EACH_TYPE(type, self->existing) {
        grew |= vgdl_set_grow(
            &self->created,
            vgdl_set_both(vgdl_set_of_list(game->types[type].products), self->classed));
        if (moves_itself(&game->types[type]) || is_oversized(&game->types[type])) {
            vgdl_type_set_add(&self->moving, type);
        }
    }
    for (int32_t i = 0; i < game->rule_count; i++) {
        const vgdl_rule *rule = &game->rules[i];
        const rule_facts *facts = &self->rules[i];
        if (!facts->live) {
            continue;
        }
        grew |= vgdl_set_grow(&self->created, facts->products);
        grew |= grow_holdings(self, rule, facts);
        /* In Python, whatever is given an orientation drifts along it. */
        if (reach_of(rule) & (VGDL_REACH_MOVES_A | VGDL_REACH_SPEEDS_A |
                              (vgdl_is_python(game) ? VGDL_REACH_TURNS_A : 0))) {
            vgdl_set_grow(&self->moving, facts->firsts);
        }
        if (reach_of(rule) & VGDL_REACH_SPEEDS_STYPE) {
            vgdl_set_grow(&self->moving, family_of(self, rule->stype));
        }
    }
    return grew;
}

/* ---- Which types keep off a still one, the obstacle ---- */

static bool rests_apart(const vgdl_liveness *self, int32_t type, int32_t obstacle) {
    return !moves(self, type) && vgdl_type_set_has(&self->apart[obstacle], type);
}

static bool exits_are_apart(const vgdl_liveness *self, const rule_facts *facts, int32_t obstacle) {
    bool all = true;
    vgdl_type_set entries = present(self, facts->seconds);
    VGDL_EACH_TYPE(entry, entries) {
        const vgdl_type *keys = &self->game->types[entry];
        all &= keys->sprite_class == VGDL_CLASS_PORTAL && keys->stype >= 0 &&
               rests_apart(self, keys->stype, obstacle);
    }
    return all;
}

/* A successor has the last place of the sprite that it replaces, so it can still be put back. */
static bool is_created_apart(const vgdl_liveness *self, int32_t number, int32_t product,
                             int32_t obstacle) {
    vgdl_effect effect = self->game->rules[number].effect;
    const rule_facts *facts = &self->rules[number];
    bool succeeds = effect == VGDL_EFFECT_TRANSFORM_TO ||
                    effect == VGDL_EFFECT_TRANSFORM_IF_COUNT ||
                    effect == VGDL_EFFECT_TRANSFORM_TO_RANDOM_CHILD;
    bool apart = succeeds || effect == VGDL_EFFECT_SPAWN || effect == VGDL_EFFECT_CLONE_SPRITE;
    int32_t put_back = turn_of(self, pair_of(self, product, obstacle).blocker);
    vgdl_type_set sources = present(self, facts->firsts);
    VGDL_EACH_TYPE(source, sources) {
        apart &= vgdl_type_set_has(&self->apart[obstacle], source) &&
                 (!moves(self, source) ||
                  facts->turn > turn_of(self, pair_of(self, source, obstacle).blocker) ||
                  (succeeds && put_back != NEVER && facts->turn < put_back));
    }
    return apart;
}

/* The types that a spawner or a live rule can leave on the obstacle. */
static vgdl_type_set intruders(const vgdl_liveness *self, int32_t obstacle) {
    const vgdl_description *game = self->game;
    vgdl_type_set found = {0};
    VGDL_EACH_TYPE(type, self->existing) {
        if (game->types[type].sprite_class != VGDL_CLASS_SPAWN_POINT ||
            !rests_apart(self, type, obstacle)) {
            vgdl_set_grow(&found, vgdl_set_of_list(game->types[type].products));
        }
    }
    for (int32_t i = 0; i < game->rule_count; i++) {
        const rule_facts *facts = &self->rules[i];
        if (!facts->live) {
            continue;
        }
        VGDL_EACH_TYPE(product, facts->products) {
            vgdl_type_set_add(&found, is_created_apart(self, i, product, obstacle) ? VGDL_NO_TYPE
                                                                                   : product);
        }
        if (!(reach_of(&game->rules[i]) & VGDL_REACH_MOVES_A) ||
            (game->rules[i].effect == VGDL_EFFECT_TELEPORT_TO_EXIT &&
             exits_are_apart(self, facts, obstacle))) {
            continue;
        }
        VGDL_EACH_TYPE(type, facts->firsts) {
            bool too_late = facts->turn > turn_of(self, pair_of(self, type, obstacle).blocker);
            vgdl_type_set_add(&found, too_late ? type : VGDL_NO_TYPE);
        }
    }
    return found;
}

static void find_apart(vgdl_liveness *self, int32_t obstacle) {
    vgdl_type_set *apart = &self->apart[obstacle];
    *apart = (vgdl_type_set){0};
    if (!self->pairs || roams(self, obstacle)) {
        return;
    }
    vgdl_type_set others = vgdl_set_without(self->existing, self->stacked[obstacle]);
    VGDL_EACH_TYPE(type, others) {
        bool kept_off = !moves(self, type) || pair_of(self, type, obstacle).blocker != NO_RULE;
        if (kept_off && type != obstacle && !is_oversized(&self->game->types[type])) {
            vgdl_type_set_add(apart, type);
        }
    }
    for (vgdl_type_set found = intruders(self, obstacle); vgdl_sets_meet(*apart, found);
         found = intruders(self, obstacle)) {
        *apart = vgdl_set_without(*apart, found);
    }
}

/* ---- Fates ---- */

/* A doomed sprite is not put back, and can still be a rule's second. */
static bool may_be_doomed_on(const vgdl_liveness *self, int32_t type, int32_t obstacle,
                             int32_t before) {
    vgdl_type_set there = vgdl_set_either(self->stacked[obstacle], vgdl_set_of(obstacle));
    for (int32_t i = 0; i < self->game->rule_count; i++) {
        const vgdl_rule *rule = &self->game->rules[i];
        const rule_facts *facts = &self->rules[i];
        if (facts->live && facts->turn < before &&
            (((reach_of(rule) & VGDL_REACH_REMOVES_A) && vgdl_type_set_has(&facts->firsts, type) &&
              vgdl_sets_meet(facts->seconds, there)) ||
             (vgdl_rule_removes_second(rule) && vgdl_type_set_has(&facts->seconds, type) &&
              vgdl_sets_meet(facts->firsts, there)))) {
            return true;
        }
    }
    return false;
}

static bool is_put_back(const vgdl_liveness *self, int32_t rule, int32_t type, int32_t obstacle) {
    return vgdl_type_set_has(&self->apart[obstacle], type) &&
           turn_of(self, pair_of(self, type, obstacle).blocker) < turn_of(self, rule);
}

/* The two touch now only if they did at the remover's turn, unless a rule since has moved one. */
static bool is_removed(const vgdl_liveness *self, int32_t rule, int32_t type, int32_t partner) {
    int32_t since = turn_of(self, pair_of(self, type, partner).remover);
    bool removed = since < turn_of(self, rule);
    for (int32_t i = 0; removed && i < self->game->rule_count; i++) {
        const rule_facts *facts = &self->rules[i];
        removed = !facts->live || facts->turn < since || facts->turn >= turn_of(self, rule) ||
                  !(vgdl_type_set_has(&facts->displaced, type) ||
                    vgdl_type_set_has(&facts->displaced, partner));
    }
    return removed;
}

static vgdl_rule_fate meeting_fate(const vgdl_liveness *self, int32_t rule, int32_t a, int32_t b) {
    if ((!roams(self, a) && !roams(self, b) && !vgdl_type_set_has(&self->stacked[a], b))) {
        return (vgdl_rule_fate){VGDL_RULE_STILL, a, NO_RULE};
    }
    if (is_put_back(self, rule, a, b)) {
        return (vgdl_rule_fate){VGDL_RULE_BLOCKED, a, pair_of(self, a, b).blocker};
    }
    if (is_put_back(self, rule, b, a) &&
        !may_be_doomed_on(self, b, a, turn_of(self, pair_of(self, b, a).blocker))) {
        return (vgdl_rule_fate){VGDL_RULE_BLOCKED, b, pair_of(self, b, a).blocker};
    }
    /* An effect on all partners at once runs even for a doomed sprite. */
    if (!(reach_of(&self->game->rules[rule]) & VGDL_REACH_BATCH) && is_removed(self, rule, a, b)) {
        return (vgdl_rule_fate){VGDL_RULE_PREEMPTED, a, pair_of(self, a, b).remover};
    }
    if (self->game->rules[rule].effect == VGDL_EFFECT_KILL_IF_ALIVE &&
        is_removed(self, rule, b, a)) {
        return (vgdl_rule_fate){VGDL_RULE_PREEMPTED, b, pair_of(self, b, a).remover};
    }
    return (vgdl_rule_fate){VGDL_RULE_LIVE, VGDL_NO_TYPE, NO_RULE};
}

static int32_t holding_of(const vgdl_liveness *self, int32_t type, int32_t resource) {
    return self->capacity[resource] == INT32_MAX ||
                   vgdl_type_set_has(&self->holders[resource], type)
               ? self->capacity[resource]
               : 0;
}

static vgdl_rule_fate holding_fate(const vgdl_liveness *self, const vgdl_rule *rule, int32_t a,
                                   int32_t b) {
    const vgdl_type *types = self->game->types;
    vgdl_threshold test = vgdl_threshold_of(rule);
    int32_t holder = test.of_second ? b : a;
    /* These are applied, and may score, though they do nothing. */
    if ((b < 0 && (reach_of(rule) & VGDL_REACH_NEEDS_B)) ||
        (rule->effect == VGDL_EFFECT_COLLECT_RESOURCE_IF_HELD &&
         !(types[a].traits & VGDL_TRAIT_RESOURCE))) {
        return (vgdl_rule_fate){VGDL_RULE_LIVE, VGDL_NO_TYPE, NO_RULE};
    }
    /* In Python a rule scores whatever its condition says, and a gain that does not fit is cut. */
    bool python = vgdl_is_python(self->game);
    int32_t min = vgdl_dialect_row_of(vgdl_dialect_of(self->game))->min_holding;
    if (test.resource >= 0 && !(python && rule->score_change[0] != 0) &&
        (test.at_most ? test.amount < min
                      : test.amount > holding_of(self, holder, test.resource))) {
        return (vgdl_rule_fate){VGDL_RULE_OUT_OF_REACH, holder, NO_RULE};
    }
    if (python) {
        return (vgdl_rule_fate){VGDL_RULE_LIVE, VGDL_NO_TYPE, NO_RULE};
    }
    if (rule->effect == VGDL_EFFECT_CHANGE_RESOURCE && rule->resource >= 0 && rule->value > 0 &&
        rule->value > types[rule->resource].resource_limit) {
        return (vgdl_rule_fate){VGDL_RULE_NO_ROOM, rule->resource, NO_RULE};
    }
    if (rule->effect == VGDL_EFFECT_COLLECT_RESOURCE && (types[a].traits & VGDL_TRAIT_RESOURCE) &&
        types[a].resource >= 0 && types[types[a].resource].resource_limit < 1) {
        return (vgdl_rule_fate){VGDL_RULE_NO_ROOM, types[a].resource, NO_RULE};
    }
    return (vgdl_rule_fate){VGDL_RULE_LIVE, VGDL_NO_TYPE, NO_RULE};
}

vgdl_rule_fate vgdl_pair_fate_of(const vgdl_liveness *liveness, int32_t rule, int32_t a,
                                 int32_t b) {
    const vgdl_rule *keys = &liveness->game->rules[rule];
    bool collides = keys->trigger == VGDL_TRIGGER_COLLISION;
    bool has_first = vgdl_type_set_has(&liveness->existing, a);
    if (!has_first || (collides && !vgdl_type_set_has(&liveness->existing, b))) {
        return (vgdl_rule_fate){VGDL_RULE_ABSENT, has_first ? b : a, NO_RULE};
    }
    if (is_switched_off(keys)) {
        return (vgdl_rule_fate){VGDL_RULE_SWITCHED_OFF, VGDL_NO_TYPE, NO_RULE};
    }
    if (keys->trigger == VGDL_TRIGGER_EDGE && !roams(liveness, a)) {
        return (vgdl_rule_fate){VGDL_RULE_STILL, a, NO_RULE};
    }
    vgdl_rule_fate fate = collides ? meeting_fate(liveness, rule, a, b) : (vgdl_rule_fate){0};
    return fate.cause == VGDL_RULE_LIVE ? holding_fate(liveness, keys, a, b) : fate;
}

/* Of the causes of its pairs, a later one in the enumeration says more. */
vgdl_rule_fate vgdl_rule_fate_of(const vgdl_liveness *liveness, int32_t rule) {
    const vgdl_rule *keys = &liveness->game->rules[rule];
    vgdl_type_set firsts = present(liveness, liveness->rules[rule].firsts);
    vgdl_type_set seconds = keys->trigger == VGDL_TRIGGER_COLLISION
                                ? present(liveness, liveness->rules[rule].seconds)
                                : vgdl_set_of(0);
    vgdl_rule_fate best = {VGDL_RULE_ABSENT, vgdl_set_empty(firsts) ? keys->first : keys->second,
                           NO_RULE};
    VGDL_EACH_TYPE(a, firsts) {
        VGDL_EACH_TYPE(b, seconds) {
            vgdl_rule_fate fate = vgdl_pair_fate_of(
                liveness, rule, a, keys->trigger == VGDL_TRIGGER_COLLISION ? b : VGDL_NO_TYPE);
            if (fate.cause == VGDL_RULE_LIVE) {
                return fate;
            }
            best = fate.cause > best.cause ? fate : best;
        }
    }
    return best;
}

int32_t vgdl_max_holding(const vgdl_liveness *liveness, int32_t type, int32_t resource) {
    int32_t max = 0;
    vgdl_type_set members = present(liveness, family_of(liveness, type));
    VGDL_EACH_TYPE(member, members) {
        max = vgdl_max(max, holding_of(liveness, member, resource));
    }
    return max;
}

/* ---- The fixed point ---- */

static bool add_live_rules(vgdl_liveness *self) {
    while (grow_facts(self)) {
    }
    VGDL_EACH_TYPE(type, self->existing) {
        find_apart(self, type);
    }
    bool grew = false;
    for (int32_t i = 0; i < self->game->rule_count; i++) {
        if (!self->rules[i].live && vgdl_rule_fate_of(self, i).cause == VGDL_RULE_LIVE) {
            grew = self->rules[i].live = true;
        }
    }
    return grew;
}

vgdl_liveness *vgdl_liveness_create(const vgdl_description *game) {
    vgdl_liveness *self = vgdl_allocate(1, sizeof *self);
    if (!self) {
        return NULL;
    }
    int32_t pair_count = game->type_count * game->type_count;
    /* Python's engines may pass a pair over, or come back to it, so no rule is sure to act. */
    bool examines_order =
        !vgdl_is_python(game) && (int64_t)pair_count * game->rule_count <= MAX_WORK;
    self->game = game;
    self->rules = vgdl_allocate((size_t)game->rule_count, sizeof *self->rules);
    self->pairs = examines_order ? vgdl_allocate((size_t)pair_count, sizeof *self->pairs) : NULL;
    if (!self->rules || (examines_order && !self->pairs)) {
        vgdl_liveness_free(self);
        return NULL;
    }
    for (int32_t type = 0; type < game->type_count; type++) {
        vgdl_type_set_add(&self->classed,
                          game->types[type].sprite_class != VGDL_CLASS_NONE ? type : VGDL_NO_TYPE);
        self->capacity[type] = capacity_for(game, type);
    }
    for (int32_t i = 0; self->pairs && i < pair_count; i++) {
        self->pairs[i] = (pair_facts){NO_RULE, NO_RULE};
    }
    read_mappings(self);
    for (int32_t i = 0; i < game->rule_count; i++) {
        read_rule(self, i);
    }
    for (int32_t i = 0; self->pairs && i < game->rule_count; i++) {
        note_sure_effects(self, i);
    }
    while (add_live_rules(self)) {
    }
    return self;
}

void vgdl_liveness_free(vgdl_liveness *liveness) {
    if (liveness) {
        vgdl_free(liveness->rules);
        vgdl_free(liveness->pairs);
        vgdl_free(liveness);
    }
}

const vgdl_type_set *vgdl_liveness_existing(const vgdl_liveness *liveness) {
    return &liveness->existing;
}

bool vgdl_liveness_creates(const vgdl_liveness *liveness, int32_t type) {
    return vgdl_type_set_has(&liveness->created, type);
}

const vgdl_description *vgdl_liveness_game(const vgdl_liveness *liveness) {
    return liveness->game;
}
