#include "agents/champion/guide.h"

#include "agents/champion/look.h"
#include "support/memory.h"
#include "support/numbers.h"
#include "support/random.h"

#include <math.h>

enum {
    BRIEFING_SLOTS = 256,
    WAYS_A_STEP = 64,
    ALWAYS_MAPPED_AREA = 1024,
    MAPPED_CELLS_A_STEP = 4, /* a larger level is mapped if a move's effort covers it so */
    MAX_UNIT_STAGES = 6,
    THREAT_CELLS = 4,
    COASTING_TICKS = 4,
    LOW_HEALTH = 2
};

static const float supply_worth = 6;
static const float point_worth = 2;
static const float health_stages = 4; /* the cost of health h is this many stages over h */
static const float contact_danger = 12;
static const float danger_cells = 3;
static const float nest_cells = 1.2F;

/* All that is worked out once for a situation. */
struct vgdl_briefing {
    vgdl_agenda agenda;
    vgdl_legend legend;
    vgdl_types prowlers; /* harmful to this form, and unpredictable */
    vgdl_types nests;    /* spawn what is harmful to it, unannounced */
};

/* ---- Situations ---- */

static bool is_harmful(const vgdl_guide *guide, int32_t type) {
    return vgdl_contact_of(guide->lore.analysis, guide->situation.form, type)->may &
           (VGDL_TOUCH_KILLED | VGDL_TOUCH_HURT);
}

static void list_threats(const vgdl_guide *guide, vgdl_briefing *briefing) {
    briefing->prowlers.count = briefing->nests.count = 0;
    for (int32_t i = 0; i < guide->hazards.count; i++) {
        int32_t number = guide->hazards.items[i];
        const vgdl_type *type = &guide->lore.description->types[number];
        if (guide->situation.counts[number] == 0) {
            continue;
        }
        if (is_harmful(guide, number) && (type->traits & (VGDL_TRAIT_WALKS | VGDL_TRAIT_AVATAR))) {
            vgdl_types_add(&briefing->prowlers, number);
        } else if (type->products.count > 0 && type->prob < 1 &&
                   is_harmful(guide, type->products.items[0])) {
            vgdl_types_add(&briefing->nests, number);
        }
    }
}

void vgdl_guide_watch(vgdl_guide *guide, const vgdl_state *state) {
    vgdl_sprite shot = {.type = VGDL_NO_TYPE};
    for (int32_t i = 0; i < guide->lore.lone_shots.count && shot.type == VGDL_NO_TYPE; i++) {
        int32_t cursor = 0;
        if (!vgdl_state_next_sprite(state, guide->lore.lone_shots.items[i], &cursor, &shot)) {
            shot.type = VGDL_NO_TYPE;
        }
    }
    bool rests = shot.type >= 0 && shot.type == guide->shot.type && shot.x == guide->shot.x &&
                 shot.y == guide->shot.y;
    guide->shot_rest = rests ? guide->shot_rest + 1 : 0;
    guide->shot = shot;
}

static int32_t jammed_weapon(const vgdl_heuristic_context *at) {
    const vgdl_sprite *shot = &at->guide->shot;
    vgdl_point corner;
    bool jammed =
        at->guide->shot_rest > 0 &&
        at->guide->shot_rest > at->guide->lore.description->types[shot->type].cooldown + 1 &&
        vgdl_state_positions(at->state, shot->type, &corner, 1) == 1 && corner.x == shot->x &&
        corner.y == shot->y;
    return jammed ? shot->type : VGDL_NO_TYPE;
}

/* Fills the guide's situation, and gives its key. */
static uint64_t read_situation(const vgdl_heuristic_context *at) {
    const vgdl_lore *lore = &at->guide->lore;
    vgdl_situation *situation = &at->guide->situation;
    const uint64_t odd = UINT64_C(0x9E3779B97F4A7C15);
    int32_t health = at->avatar.health;
    situation->form = at->avatar.type;
    situation->wounded =
        health > 0 && (health <= LOW_HEALTH || health <= at->avatar.max_health / 2);
    situation->jammed = jammed_weapon(at);
    uint64_t key = (uint64_t)(situation->whim + 1) << 24 | (uint64_t)(situation->jammed + 1) << 12 |
                   (2 * (uint64_t)situation->form + situation->wounded + 1);
    for (int32_t i = 0; i < lore->changing.count; i++) {
        int32_t type = lore->changing.items[i];
        situation->counts[type] = vgdl_state_count(at->state, type);
        key = key * odd + (situation->counts[type] > 0);
    }
    for (int32_t i = 0; i < lore->resources.count; i++) {
        int32_t type = lore->resources.items[i];
        situation->held[type] =
            vgdl_clamp(vgdl_state_holding(at->state, &at->avatar, type), 0, lore->wanted[type]);
        key = key * odd + (uint64_t)situation->held[type];
    }
    return vgdl_mix(key);
}

static vgdl_briefing *briefing_for(const vgdl_heuristic_context *at) {
    vgdl_guide *guide = at->guide;
    uint64_t key = read_situation(at);
    vgdl_briefing *briefing = &guide->briefings[key % BRIEFING_SLOTS];
    if (guide->briefing_keys[key % BRIEFING_SLOTS] != key) {
        guide->briefing_keys[key % BRIEFING_SLOTS] = key;
        int64_t work = vgdl_agenda_make(&briefing->agenda, &guide->lore, &guide->situation);
        vgdl_legend_make(&briefing->legend, &guide->lore, &guide->situation, &briefing->agenda);
        list_threats(guide, briefing);
        vgdl_meter_take(at->meter, 1 + work / WAYS_A_STEP);
    }
    return briefing;
}

/* ---- Work ---- */

/* A sprite with health counts by the share of it that is left. */
static float amount_of(const vgdl_heuristic_context *at, int32_t type) {
    int32_t full = at->guide->lore.description->types[type].health_points;
    float amount = (float)at->guide->situation.counts[type];
    vgdl_sprite sprite;
    for (int32_t i = 0; full > 1 && vgdl_state_next_sprite(at->state, type, &i, &sprite);) {
        amount += (float)sprite.health / (float)vgdl_min(full, MAX_UNIT_STAGES);
    }
    return amount;
}

static float work_left(const vgdl_heuristic_context *at, const vgdl_agenda *agenda) {
    const vgdl_guide *guide = at->guide;
    float work = guide->stage * (float)agenda->stages;
    for (int32_t i = 0; i < agenda->weighting_count; i++) {
        work +=
            guide->unit * agenda->weightings[i].weight * amount_of(at, agenda->weightings[i].type);
    }
    for (int32_t i = 0; i < guide->lore.resources.count; i++) {
        work -= supply_worth * (float)guide->situation.held[guide->lore.resources.items[i]];
    }
    return work;
}

static float welfare(const vgdl_heuristic_context *at, const vgdl_agenda *agenda) {
    const vgdl_guide *guide = at->guide;
    const vgdl_analysis *analysis = guide->lore.analysis;
    float min = (float)vgdl_max(analysis->min_score, 1);
    float max = (float)vgdl_max(analysis->max_score, 1);
    float point = agenda->idle || guide->lore.score_decides
                      ? guide->stage / min
                      : fminf(point_worth / min, guide->stage / 2 / max);
    float health =
        at->avatar.health > 0 ? health_stages * guide->stage / (float)at->avatar.health : 0;
    return point * (float)vgdl_state_score(at->state, guide->lore.player) - health;
}

/* ---- Danger ---- */

static float danger_from(const vgdl_heuristic_context *at, const vgdl_types *prowlers) {
    float danger = 0;
    for (int32_t i = 0; i < prowlers->count; i++) {
        const vgdl_type *type = &at->guide->lore.description->types[prowlers->items[i]];
        float pace = fminf((float)type->speed / (float)type->cooldown, 1);
        int32_t count =
            vgdl_read_corners(at->guide, at->state, prowlers->items[i], at->guide->corners);
        for (int32_t k = 0; k < count; k++) {
            float near = (danger_cells - vgdl_cells_from_avatar(at, at->guide->corners[k])) /
                         (danger_cells - 1);
            danger += near > 0 ? contact_danger * pace * near * near : 0;
        }
    }
    return danger;
}

static float danger_at_nests(const vgdl_heuristic_context *at, const vgdl_types *nests) {
    float danger = 0;
    for (int32_t i = 0; i < nests->count; i++) {
        int32_t count =
            vgdl_read_corners(at->guide, at->state, nests->items[i], at->guide->corners);
        for (int32_t k = 0; k < count; k++) {
            danger += contact_danger *
                      fmaxf(nest_cells - vgdl_cells_from_avatar(at, at->guide->corners[k]), 0);
        }
    }
    return danger;
}

/* ---- The whole ---- */

static uint64_t place_of(const vgdl_heuristic_context *at, float work) {
    const vgdl_sprite *avatar = &at->avatar;
    uint64_t column = (uint64_t)(int64_t)((float)avatar->x * at->per_pixel * 2 + 0.25F);
    uint64_t row = (uint64_t)(int64_t)((float)avatar->y * at->per_pixel * 2 + 0.25F);
    const vgdl_types *weapons = &at->guide->lore.weapon_list;
    uint64_t armed = 0;
    for (int32_t i = 0; i < weapons->count; i++) {
        armed = 2 * armed + (at->guide->situation.counts[weapons->items[i]] > 0);
    }
    int32_t facing = (avatar->facing_x > 0.5) + 2 * (avatar->facing_x < -0.5) +
                     4 * (avatar->facing_y > 0.5) + 8 * (avatar->facing_y < -0.5);
    return vgdl_derive_seed((column << 40) + (row << 16) + ((uint64_t)facing << 8) +
                                (uint64_t)avatar->type,
                            (uint64_t)(int64_t)work + (armed << 32));
}

/* An avatar with momentum is judged by where it is about to be, so that a push shows at once. */
static void coast(vgdl_heuristic_context *at) {
    vgdl_sprite *avatar = &at->avatar;
    const vgdl_type *form = &at->guide->lore.description->types[avatar->type];
    if (form->physics == VGDL_PHYSICS_CONTINUOUS &&
        isfinite(avatar->speed + avatar->facing_x + avatar->facing_y)) {
        double block = at->guide->lore.block;
        double pixels = avatar->speed * COASTING_TICKS;
        double x = avatar->x + vgdl_clamp_real(avatar->facing_x * pixels, -block, block);
        double y = avatar->y + vgdl_clamp_real(avatar->facing_y * pixels, -block, block);
        avatar->x = (int32_t)vgdl_clamp_real(x, INT32_MIN, INT32_MAX);
        avatar->y = (int32_t)vgdl_clamp_real(y, INT32_MIN, INT32_MAX);
    }
}

/* False if the player has no avatar to guide. */
static bool begin_look(vgdl_heuristic_context *at, vgdl_guide *guide, const vgdl_state *state,
                       vgdl_meter *meter) {
    *at = (vgdl_heuristic_context){
        .guide = guide,
        .state = state,
        .meter = meter,
        .per_pixel = 1 / (float)guide->lore.block,
        .walks =
            guide->uses_maps && guide->lore.analysis->moves_x && (guide->lore.analysis->moves_y),
        .nearest = INFINITY,
        .target = -1,
    };
    return vgdl_state_avatar(state, guide->lore.player, &at->avatar) && !at->avatar.dead;
}

vgdl_appraisal vgdl_guide_appraise(vgdl_guide *guide, const vgdl_state *state, vgdl_meter *meter) {
    vgdl_heuristic_context at;
    if (!begin_look(&at, guide, state, meter)) {
        return (vgdl_appraisal){.cost = guide->unit * VGDL_MAX_SPRITES, .target = -1, .idle = true};
    }
    vgdl_briefing *briefing = briefing_for(&at);
    const vgdl_agenda *agenda = &briefing->agenda;
    if (guide->uses_maps) {
        vgdl_atlas_view(&guide->atlas, &briefing->legend, state);
    }
    float work = work_left(&at, agenda);
    vgdl_heuristic_context ahead = at;
    coast(&ahead);
    float cost = work - welfare(&at, agenda) + vgdl_tasks_cost(&ahead, agenda);
    return (vgdl_appraisal){
        .cost = cost,
        .danger = danger_from(&at, &briefing->prowlers) + danger_at_nests(&at, &briefing->nests),
        .place = place_of(&at, work),
        .target = ahead.target,
        .idle = agenda->idle,
    };
}

bool vgdl_guide_is_threatened(vgdl_guide *guide, const vgdl_state *state) {
    vgdl_heuristic_context at;
    bool alive = begin_look(&at, guide, state, NULL);
    for (int32_t i = 0; alive && i < guide->hazards.count; i++) {
        int32_t count = vgdl_read_corners(guide, state, guide->hazards.items[i], guide->corners);
        for (int32_t k = 0; k < count; k++) {
            if (vgdl_cells_from_avatar(&at, guide->corners[k]) <= THREAT_CELLS) {
                return true;
            }
        }
    }
    return false;
}

/* A deciding meeting must outweigh the stages that the next one needs again. */
static void set_scale(vgdl_guide *guide, const vgdl_state *state) {
    vgdl_meter free_of_charge = vgdl_meter_start((vgdl_budget){.steps = 1}, (vgdl_stop){0});
    vgdl_heuristic_context at;
    int32_t longest =
        begin_look(&at, guide, state, &free_of_charge) ? briefing_for(&at)->agenda.longest : 0;
    guide->stage = (float)(guide->lore.width + guide->lore.height + 10);
    guide->unit = guide->stage * (float)vgdl_clamp(longest + 1, 2, MAX_UNIT_STAGES);
}

bool vgdl_guide_create(vgdl_guide *guide, const vgdl_state *state, int32_t player, int64_t effort) {
    const vgdl_lore *lore = &guide->lore;
    if (!vgdl_lore_read(&guide->lore, state, player) ||
        !vgdl_atlas_create(&guide->atlas, lore, state)) {
        return false;
    }
    guide->situation.whim = guide->shot.type = VGDL_NO_TYPE;
    guide->haven = -1;
    size_t area = guide->atlas.area;
    guide->uses_maps = area <= ALWAYS_MAPPED_AREA || (int64_t)area / MAPPED_CELLS_A_STEP <= effort;
    guide->briefings = vgdl_reallocate(NULL, BRIEFING_SLOTS, sizeof(*guide->briefings));
    guide->briefing_keys = vgdl_allocate(BRIEFING_SLOTS, sizeof(*guide->briefing_keys));
    guide->corners = vgdl_reallocate(NULL, area, sizeof(*guide->corners));
    guide->places = vgdl_reallocate(NULL, area, sizeof(*guide->places));
    if (!guide->briefings || !guide->briefing_keys || !guide->corners || !guide->places) {
        return false;
    }
    for (int32_t type = 0; type < lore->description->type_count; type++) {
        guide->situation.counts[type] = vgdl_state_count(state, type);
        if (vgdl_type_set_has(&lore->possible, type) &&
            vgdl_has_role(lore->analysis, type, VGDL_ROLE_HARMFUL) &&
            vgdl_has_role(lore->analysis, type, VGDL_ROLE_MOVER | VGDL_ROLE_SPAWNER)) {
            vgdl_types_add(&guide->hazards, type);
            guide->is_hunted |= lore->description->types[type].traits & VGDL_TRAIT_CHASER;
        }
    }
    set_scale(guide, state);
    return true;
}

void vgdl_guide_clear(vgdl_guide *guide) {
    vgdl_atlas_clear(&guide->atlas);
    vgdl_lore_clear(&guide->lore);
    vgdl_free(guide->briefings);
    vgdl_free(guide->briefing_keys);
    vgdl_free(guide->corners);
    vgdl_free(guide->places);
    *guide = (vgdl_guide){0};
}
