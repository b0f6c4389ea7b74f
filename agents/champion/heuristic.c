#include "agents/champion/heuristic.h"

#include "agents/champion/heuristic_context.h"
#include "support/memory.h"
#include "support/numbers.h"
#include "support/random.h"

#include <math.h>

enum {
    ENTRY_SLOTS = 256,
    OPERATORS_A_STEP = 64,
    ALWAYS_MAPPED_AREA = 1024,
    MAPPED_CELLS_A_STEP = 4, /* a larger level is mapped if a move's effort covers it so */
    MAX_UNIT_STAGES = 6,
    THREAT_CELLS = 4,
    EXTRAPOLATED_TICKS = 4,
    LOW_HEALTH = 2
};

/* In steps of walking, unless a name gives another unit. */
static const float supply_value = 6;
static const float point_value = 2;
static const float health_stages = 4; /* the cost of health h is this many stages over h */
static const float contact_danger = 12;
static const float danger_cells = 3;
static const float spawner_cells = 1.2F;

/* All that is worked out once for an abstract state. */
struct vgdl_heuristic_entry {
    vgdl_relaxed_plan relaxed_plan;
    vgdl_move_costs move_costs;
    vgdl_types roamers;  /* harmful to this form, and unpredictable */
    vgdl_types spawners; /* spawn what is harmful to it, unannounced */
};

/* ---- Abstract states ---- */

static bool is_harmful(const vgdl_heuristic *heuristic, int32_t type) {
    return vgdl_contact_of(heuristic->rules.analysis, heuristic->abstract.form, type)->may &
           (VGDL_TOUCH_KILLED | VGDL_TOUCH_HURT);
}

static void list_threats(const vgdl_heuristic *heuristic, vgdl_heuristic_entry *entry) {
    entry->roamers.count = entry->spawners.count = 0;
    for (int32_t i = 0; i < heuristic->hazards.count; i++) {
        int32_t number = heuristic->hazards.items[i];
        const vgdl_type *type = &heuristic->rules.description->types[number];
        if (heuristic->abstract.counts[number] == 0) {
            continue;
        }
        if (is_harmful(heuristic, number) &&
            (type->traits & (VGDL_TRAIT_WALKS | VGDL_TRAIT_AVATAR))) {
            vgdl_types_add(&entry->roamers, number);
        } else if (type->products.count > 0 && type->prob < 1 &&
                   is_harmful(heuristic, type->products.items[0])) {
            vgdl_types_add(&entry->spawners, number);
        }
    }
}

void vgdl_heuristic_observe(vgdl_heuristic *heuristic, const vgdl_state *state) {
    vgdl_sprite shot = {.type = VGDL_NO_TYPE};
    for (int32_t i = 0; i < heuristic->rules.lone_shots.count && shot.type == VGDL_NO_TYPE; i++) {
        int32_t cursor = 0;
        if (!vgdl_state_next_sprite(state, heuristic->rules.lone_shots.items[i], &cursor, &shot)) {
            shot.type = VGDL_NO_TYPE;
        }
    }
    bool rests = shot.type >= 0 && shot.type == heuristic->shot.type &&
                 shot.x == heuristic->shot.x && shot.y == heuristic->shot.y;
    heuristic->shot_rest = rests ? heuristic->shot_rest + 1 : 0;
    heuristic->shot = shot;
}

static int32_t jammed_weapon(const vgdl_heuristic_context *context) {
    const vgdl_sprite *shot = &context->heuristic->shot;
    vgdl_point corner;
    bool jammed = context->heuristic->shot_rest > 0 &&
                  context->heuristic->shot_rest >
                      context->heuristic->rules.description->types[shot->type].cooldown + 1 &&
                  vgdl_state_positions(context->state, shot->type, &corner, 1) == 1 &&
                  corner.x == shot->x && corner.y == shot->y;
    return jammed ? shot->type : VGDL_NO_TYPE;
}

/* Fills the heuristic's abstract state, and gives its key. */
static uint64_t read_abstract_state(const vgdl_heuristic_context *context) {
    const vgdl_rule_model *rules = &context->heuristic->rules;
    vgdl_abstract_state *abstract = &context->heuristic->abstract;
    const uint64_t odd = UINT64_C(0x9E3779B97F4A7C15); /* the base of a polynomial hash */
    int32_t health = context->avatar.health;
    abstract->form = context->avatar.type;
    abstract->wounded =
        health > 0 && (health <= LOW_HEALTH || health <= context->avatar.max_health / 2);
    abstract->jammed = jammed_weapon(context);
    uint64_t key = (uint64_t)(abstract->random_target + 1) << 24 |
                   (uint64_t)(abstract->jammed + 1) << 12 |
                   (2 * (uint64_t)abstract->form + abstract->wounded + 1);
    for (int32_t i = 0; i < rules->changing.count; i++) {
        int32_t type = rules->changing.items[i];
        abstract->counts[type] = vgdl_state_count(context->state, type);
        key = key * odd + (abstract->counts[type] > 0);
    }
    for (int32_t i = 0; i < rules->resources.count; i++) {
        int32_t type = rules->resources.items[i];
        abstract->held[type] = vgdl_clamp(
            vgdl_state_holding(context->state, &context->avatar, type), 0, rules->wanted[type]);
        key = key * odd + (uint64_t)abstract->held[type];
    }
    return vgdl_mix(key);
}

static vgdl_heuristic_entry *entry_for(const vgdl_heuristic_context *context) {
    vgdl_heuristic *heuristic = context->heuristic;
    uint64_t key = read_abstract_state(context);
    vgdl_heuristic_entry *entry = &heuristic->entries[key % ENTRY_SLOTS];
    if (heuristic->entry_keys[key % ENTRY_SLOTS] != key) {
        heuristic->entry_keys[key % ENTRY_SLOTS] = key;
        int64_t work =
            vgdl_relaxed_plan_make(&entry->relaxed_plan, &heuristic->rules, &heuristic->abstract);
        vgdl_move_costs_make(&entry->move_costs, &heuristic->rules, &heuristic->abstract,
                             &entry->relaxed_plan);
        list_threats(heuristic, entry);
        vgdl_meter_take(context->meter, 1 + work / OPERATORS_A_STEP);
    }
    return entry;
}

/* ---- Work ---- */

/* A sprite with health counts by the share of it that is left. */
static float amount_of(const vgdl_heuristic_context *context, int32_t type) {
    int32_t full = context->heuristic->rules.description->types[type].health_points;
    float amount = (float)context->heuristic->abstract.counts[type];
    vgdl_sprite sprite;
    for (int32_t i = 0; full > 1 && vgdl_state_next_sprite(context->state, type, &i, &sprite);) {
        amount += (float)sprite.health / (float)vgdl_min(full, MAX_UNIT_STAGES);
    }
    return amount;
}

static float work_left(const vgdl_heuristic_context *context,
                       const vgdl_relaxed_plan *relaxed_plan) {
    const vgdl_heuristic *heuristic = context->heuristic;
    float work = heuristic->stage * (float)relaxed_plan->stages;
    for (int32_t i = 0; i < relaxed_plan->weighting_count; i++) {
        work += heuristic->unit * relaxed_plan->weightings[i].weight *
                amount_of(context, relaxed_plan->weightings[i].type);
    }
    for (int32_t i = 0; i < heuristic->rules.resources.count; i++) {
        work -= supply_value * (float)heuristic->abstract.held[heuristic->rules.resources.items[i]];
    }
    return work;
}

static float score_and_health(const vgdl_heuristic_context *context,
                              const vgdl_relaxed_plan *relaxed_plan) {
    const vgdl_heuristic *heuristic = context->heuristic;
    const vgdl_analysis *analysis = heuristic->rules.analysis;
    float min = (float)vgdl_max(analysis->min_score, 1);
    float max = (float)vgdl_max(analysis->max_score, 1);
    float point = relaxed_plan->idle || heuristic->rules.score_decides
                      ? heuristic->stage / min
                      : fminf(point_value / min, heuristic->stage / 2 / max);
    float health = context->avatar.health > 0
                       ? health_stages * heuristic->stage / (float)context->avatar.health
                       : 0;
    return point * (float)vgdl_state_score(context->state, heuristic->rules.player) - health;
}

/* ---- Danger ---- */

static float danger_from(const vgdl_heuristic_context *context, const vgdl_types *roamers) {
    float danger = 0;
    for (int32_t i = 0; i < roamers->count; i++) {
        const vgdl_type *type = &context->heuristic->rules.description->types[roamers->items[i]];
        float pace = fminf((float)type->speed / (float)type->cooldown, 1);
        int32_t count = vgdl_read_corners(context->heuristic, context->state, roamers->items[i],
                                          context->heuristic->corners);
        for (int32_t k = 0; k < count; k++) {
            float near =
                (danger_cells - vgdl_cells_from_avatar(context, context->heuristic->corners[k])) /
                (danger_cells - 1);
            danger += near > 0 ? contact_danger * pace * near * near : 0;
        }
    }
    return danger;
}

static float danger_at_spawners(const vgdl_heuristic_context *context, const vgdl_types *spawners) {
    float danger = 0;
    for (int32_t i = 0; i < spawners->count; i++) {
        int32_t count = vgdl_read_corners(context->heuristic, context->state, spawners->items[i],
                                          context->heuristic->corners);
        for (int32_t k = 0; k < count; k++) {
            danger += contact_danger *
                      fmaxf(spawner_cells -
                                vgdl_cells_from_avatar(context, context->heuristic->corners[k]),
                            0);
        }
    }
    return danger;
}

/* ---- The whole ---- */

/* Hashes the avatar's position to half a cell, its facing and type, which weapons exist, and the
 * work left. States with equal keys count as visits to one place. */
static uint64_t place_of(const vgdl_heuristic_context *context, float work) {
    const vgdl_sprite *avatar = &context->avatar;
    uint64_t column = (uint64_t)(int64_t)((float)avatar->x * context->per_pixel * 2 + 0.25F);
    uint64_t row = (uint64_t)(int64_t)((float)avatar->y * context->per_pixel * 2 + 0.25F);
    const vgdl_types *weapons = &context->heuristic->rules.weapon_list;
    uint64_t armed = 0;
    for (int32_t i = 0; i < weapons->count; i++) {
        armed = 2 * armed + (context->heuristic->abstract.counts[weapons->items[i]] > 0);
    }
    int32_t facing = (avatar->facing_x > 0.5) + 2 * (avatar->facing_x < -0.5) +
                     4 * (avatar->facing_y > 0.5) + 8 * (avatar->facing_y < -0.5);
    return vgdl_derive_seed((column << 40) + (row << 16) + ((uint64_t)facing << 8) +
                                (uint64_t)avatar->type,
                            (uint64_t)(int64_t)work + (armed << 32));
}

/* An avatar with momentum is judged by where it is about to be, so that a push shows at once. */
static void extrapolate(vgdl_heuristic_context *context) {
    vgdl_sprite *avatar = &context->avatar;
    const vgdl_type *form = &context->heuristic->rules.description->types[avatar->type];
    if (form->physics == VGDL_PHYSICS_CONTINUOUS &&
        isfinite(avatar->speed + avatar->facing_x + avatar->facing_y)) {
        double block = context->heuristic->rules.block;
        double pixels = avatar->speed * EXTRAPOLATED_TICKS;
        double x = avatar->x + vgdl_clamp_real(avatar->facing_x * pixels, -block, block);
        double y = avatar->y + vgdl_clamp_real(avatar->facing_y * pixels, -block, block);
        avatar->x = (int32_t)vgdl_clamp_real(x, INT32_MIN, INT32_MAX);
        avatar->y = (int32_t)vgdl_clamp_real(y, INT32_MIN, INT32_MAX);
    }
}

/* False if the player has no avatar. */
static bool start_context(vgdl_heuristic_context *context, vgdl_heuristic *heuristic,
                          const vgdl_state *state, vgdl_meter *meter) {
    *context = (vgdl_heuristic_context){
        .heuristic = heuristic,
        .state = state,
        .meter = meter,
        .per_pixel = 1 / (float)heuristic->rules.block,
        .walks = heuristic->uses_maps && heuristic->rules.analysis->moves_x &&
                 (heuristic->rules.analysis->moves_y),
        .nearest = INFINITY,
        .target = -1,
    };
    return vgdl_state_avatar(state, heuristic->rules.player, &context->avatar) &&
           !context->avatar.dead;
}

vgdl_estimate vgdl_heuristic_estimate(vgdl_heuristic *heuristic, const vgdl_state *state,
                                      vgdl_meter *meter) {
    vgdl_heuristic_context context;
    if (!start_context(&context, heuristic, state, meter)) {
        return (vgdl_estimate){
            .cost = heuristic->unit * VGDL_MAX_SPRITES, .target = -1, .idle = true};
    }
    vgdl_heuristic_entry *entry = entry_for(&context);
    const vgdl_relaxed_plan *relaxed_plan = &entry->relaxed_plan;
    if (heuristic->uses_maps) {
        vgdl_distance_cache_select(&heuristic->distances, &entry->move_costs, state);
    }
    float work = work_left(&context, relaxed_plan);
    vgdl_heuristic_context ahead = context;
    extrapolate(&ahead);
    float cost =
        work - score_and_health(&context, relaxed_plan) + vgdl_tasks_cost(&ahead, relaxed_plan);
    return (vgdl_estimate){
        .cost = cost,
        .danger =
            danger_from(&context, &entry->roamers) + danger_at_spawners(&context, &entry->spawners),
        .place = place_of(&context, work),
        .target = ahead.target,
        .idle = relaxed_plan->idle,
    };
}

bool vgdl_heuristic_is_threatened(vgdl_heuristic *heuristic, const vgdl_state *state) {
    vgdl_heuristic_context context;
    bool alive = start_context(&context, heuristic, state, NULL);
    for (int32_t i = 0; alive && i < heuristic->hazards.count; i++) {
        int32_t count =
            vgdl_read_corners(heuristic, state, heuristic->hazards.items[i], heuristic->corners);
        for (int32_t k = 0; k < count; k++) {
            if (vgdl_cells_from_avatar(&context, heuristic->corners[k]) <= THREAT_CELLS) {
                return true;
            }
        }
    }
    return false;
}

/* A deciding collision must outweigh the stages that the next one needs again. */
static void set_scale(vgdl_heuristic *heuristic, const vgdl_state *state) {
    vgdl_meter free_of_charge = vgdl_meter_start((vgdl_budget){.steps = 1}, (vgdl_stop){0});
    vgdl_heuristic_context context;
    int32_t longest = start_context(&context, heuristic, state, &free_of_charge)
                          ? entry_for(&context)->relaxed_plan.longest
                          : 0;
    heuristic->stage = (float)(heuristic->rules.width + heuristic->rules.height + 10);
    heuristic->unit = heuristic->stage * (float)vgdl_clamp(longest + 1, 2, MAX_UNIT_STAGES);
}

bool vgdl_heuristic_create(vgdl_heuristic *heuristic, const vgdl_state *state, int32_t player,
                           int64_t effort) {
    const vgdl_rule_model *rules = &heuristic->rules;
    if (!vgdl_rule_model_read(&heuristic->rules, state, player) ||
        !vgdl_distance_cache_create(&heuristic->distances, rules, state)) {
        return false;
    }
    heuristic->abstract.random_target = heuristic->shot.type = VGDL_NO_TYPE;
    heuristic->hiding_cell = -1;
    size_t area = heuristic->distances.area;
    heuristic->uses_maps =
        area <= ALWAYS_MAPPED_AREA || (int64_t)area / MAPPED_CELLS_A_STEP <= effort;
    heuristic->entries = vgdl_reallocate(NULL, ENTRY_SLOTS, sizeof(*heuristic->entries));
    heuristic->entry_keys = vgdl_allocate(ENTRY_SLOTS, sizeof(*heuristic->entry_keys));
    heuristic->corners = vgdl_reallocate(NULL, area, sizeof(*heuristic->corners));
    heuristic->places = vgdl_reallocate(NULL, area, sizeof(*heuristic->places));
    if (!heuristic->entries || !heuristic->entry_keys || !heuristic->corners ||
        !heuristic->places) {
        return false;
    }
    for (int32_t type = 0; type < rules->description->type_count; type++) {
        heuristic->abstract.counts[type] = vgdl_state_count(state, type);
        if (vgdl_type_set_has(&rules->possible, type) &&
            vgdl_has_role(rules->analysis, type, VGDL_ROLE_HARMFUL) &&
            vgdl_has_role(rules->analysis, type, VGDL_ROLE_MOVER | VGDL_ROLE_SPAWNER)) {
            vgdl_types_add(&heuristic->hazards, type);
            heuristic->is_chased |= rules->description->types[type].traits & VGDL_TRAIT_CHASER;
        }
    }
    set_scale(heuristic, state);
    return true;
}

void vgdl_heuristic_clear(vgdl_heuristic *heuristic) {
    vgdl_distance_cache_clear(&heuristic->distances);
    vgdl_rule_model_clear(&heuristic->rules);
    vgdl_free(heuristic->entries);
    vgdl_free(heuristic->entry_keys);
    vgdl_free(heuristic->corners);
    vgdl_free(heuristic->places);
    *heuristic = (vgdl_heuristic){0};
}
