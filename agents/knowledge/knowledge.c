#include "agents/knowledge/knowledge.h"

#include "support/memory.h"

#include <math.h>
#include <stdlib.h>

static void observe(const vgdl_knowledge *knowledge, const vgdl_state *state,
                    vgdl_observation *observation) {
    bool present = vgdl_state_avatar(state, 0, &observation->avatar);
    observation->score = vgdl_state_score(state, 0);
    for (int32_t i = 0; i < VGDL_KNOWN_RESOURCES; i++) {
        observation->holdings[i] =
            present && i < knowledge->resource_count
                ? vgdl_state_holding(state, &observation->avatar, knowledge->resources[i])
                : 0;
    }
    for (int32_t i = 0; i < knowledge->counted_count; i++) {
        observation->counts[i] = (int16_t)vgdl_state_count(state, knowledge->counted[i]);
    }
}

int32_t vgdl_observation_inventory(const vgdl_observation *observation) {
    int32_t total = 0;
    for (int32_t i = 0; i < VGDL_KNOWN_RESOURCES; i++) {
        total += vgdl_clamp(observation->holdings[i], 0, INT32_MAX / VGDL_KNOWN_RESOURCES);
    }
    return total;
}

bool vgdl_knowledge_start(vgdl_knowledge *knowledge, const vgdl_state *state) {
    const vgdl_level *level = vgdl_state_level(state);
    const vgdl_type *types = vgdl_game_description(vgdl_level_game(level))->types;
    *knowledge = (vgdl_knowledge){.largest_gain = 1};
    vgdl_grid_view_start(&knowledge->view, level, 0);
    size_t type_count = (size_t)knowledge->view.type_count;
    for (int32_t type = 0; type < knowledge->view.type_count; type++) {
        vgdl_category category = knowledge->view.categories[type];
        knowledge->spawns[type] = VGDL_NO_TYPE;
        knowledge->count_slots[type] = -1;
        if (category == VGDL_CATEGORY_AVATAR) {
            knowledge->contacts[type] = vgdl_allocate(type_count, sizeof(vgdl_contact_stats));
            if (!knowledge->contacts[type]) {
                return false;
            }
        } else if (category != VGDL_CATEGORY_UNSEEN && !vgdl_level_type_is_fixed(level, type) &&
                   knowledge->counted_count < VGDL_COUNTED_TYPES) {
            knowledge->count_slots[type] = (int16_t)knowledge->counted_count;
            knowledge->counted[knowledge->counted_count++] = type;
        }
        if (category == VGDL_CATEGORY_RESOURCE && types[type].resource >= 0 &&
            knowledge->resource_count < VGDL_KNOWN_RESOURCES) {
            knowledge->resources[knowledge->resource_count++] = types[type].resource;
        }
    }
    observe(knowledge, state, &knowledge->now);
    return true;
}

void vgdl_knowledge_clear(vgdl_knowledge *knowledge) {
    for (int32_t type = 0; type < VGDL_MAX_TYPES; type++) {
        vgdl_free(knowledge->contacts[type]);
        knowledge->contacts[type] = NULL;
    }
}

/* NULL unless the observation is of a true avatar. */
static vgdl_contact_stats *contacts_of(const vgdl_knowledge *knowledge,
                                       const vgdl_observation *observation) {
    return observation->avatar.type >= 0 ? knowledge->contacts[observation->avatar.type] : NULL;
}

static vgdl_type_set types_under(const vgdl_grid_view *view, const vgdl_state *state, int32_t x,
                                 int32_t y) {
    vgdl_point cell = vgdl_grid_view_point(view, vgdl_grid_view_cell(view, x, y));
    return vgdl_state_types_at(state, cell.x, cell.y);
}

/* The unmoving type at a place that has the fewest sprites, unless that is mere background. */
static int32_t landmark_at(const vgdl_grid_view *view, const vgdl_state *state, int32_t x,
                           int32_t y) {
    vgdl_type_set here = types_under(view, state, x, y);
    int32_t landmark = VGDL_NO_TYPE;
    int32_t fewest = vgdl_max(view->area / 4, 2);
    for (int32_t type = 0; type < view->type_count; type++) {
        vgdl_category category = view->categories[type];
        if (vgdl_type_set_has(&here, type) && vgdl_state_count(state, type) < fewest &&
            (category == VGDL_CATEGORY_STATIC || category == VGDL_CATEGORY_PORTAL)) {
            landmark = type;
            fewest = vgdl_state_count(state, type);
        }
    }
    return landmark;
}

/* ---- The real game ---- */

static void note_spawn(vgdl_knowledge *knowledge, const vgdl_state *state, int32_t type) {
    vgdl_sprite sprite;
    vgdl_sprite newest = {.from_avatar = true};
    for (int32_t at = 0; vgdl_state_next_sprite(state, type, &at, &sprite);) {
        newest = sprite;
    }
    int32_t source = newest.from_avatar
                         ? VGDL_NO_TYPE
                         : landmark_at(&knowledge->view, state, newest.last_x, newest.last_y);
    if (source != VGDL_NO_TYPE && source != type) {
        knowledge->spawns[source] = type;
    }
}

void vgdl_knowledge_observe(vgdl_knowledge *knowledge, const vgdl_state *state) {
    vgdl_observation before = knowledge->now;
    const vgdl_observation *now = &knowledge->now;
    observe(knowledge, state, &knowledge->now);
    knowledge->max_health = vgdl_max(knowledge->max_health, now->avatar.health);
    for (int32_t i = 0; i < knowledge->counted_count; i++) {
        if (now->counts[i] > before.counts[i]) {
            note_spawn(knowledge, state, knowledge->counted[i]);
        }
    }
    /* A type that no rule mentions makes no event, so only standing on it shows that it is idle. */
    vgdl_contact_stats *contacts = contacts_of(knowledge, now);
    if (contacts) {
        vgdl_type_set here = types_under(&knowledge->view, state, now->avatar.x, now->avatar.y);
        for (int32_t type = 0; type < knowledge->view.type_count; type++) {
            contacts[type].stood_on |= vgdl_type_set_has(&here, type);
        }
    }
}

/* ---- Simulated steps ---- */

typedef struct observed_step {
    const vgdl_observation *before, *after;
    const vgdl_state *state;
    vgdl_action action;
    int32_t outcome;
    double gain;
    int32_t touched[4], touched_count; /* by the avatar */
    int32_t hit;                       /* by a weapon, or VGDL_NO_TYPE */
} observed_step;

static void add_case(vgdl_evidence *evidence, bool happened, const vgdl_observation *observation) {
    struct vgdl_cases *cases = happened ? &evidence->yes : &evidence->no;
    for (int32_t i = 0; i < VGDL_KNOWN_RESOURCES; i++) {
        int32_t held = observation->holdings[i];
        cases->min[i] = cases->count == 0 ? held : vgdl_min(cases->min[i], held);
        cases->max[i] = cases->count == 0 ? held : vgdl_max(cases->max[i], held);
    }
    cases->count += cases->count < UINT32_MAX;
}

static bool became_fewer(const vgdl_knowledge *knowledge, const observed_step *step, int32_t type) {
    int32_t slot = knowledge->count_slots[type];
    return slot >= 0 && step->after->counts[slot] < step->before->counts[slot];
}

static void learn_movement(const vgdl_knowledge *knowledge, const observed_step *step,
                           vgdl_contact_stats *contact) {
    const vgdl_sprite *from = &step->before->avatar;
    const vgdl_sprite *to = &step->after->avatar;
    int64_t travelled = llabs((int64_t)to->x - from->x) + llabs((int64_t)to->y - from->y);
    bool turned = from->facing_x != to->facing_x || from->facing_y != to->facing_y;
    if (vgdl_action_is_move(step->action) && (travelled > 0 || !turned)) {
        bool unchanged = step->gain == 0 && from->type == to->type &&
                         !became_fewer(knowledge, step, step->touched[0]);
        add_case(&contact->blocks, travelled == 0 && unchanged, step->before);
    }
    if (travelled > 2 * knowledge->view.block) {
        int32_t exit_type = landmark_at(&knowledge->view, step->state, to->x, to->y);
        if (exit_type != VGDL_NO_TYPE) {
            contact->exit_type = exit_type;
            contact->teleports++;
        }
    }
}

static void learn_contact(const vgdl_knowledge *knowledge, const observed_step *step,
                          vgdl_contact_stats *contact) {
    const vgdl_observation *before = step->before;
    const vgdl_observation *after = step->after;
    contact->trials++;
    contact->score += step->hit == VGDL_NO_TYPE ? step->gain : 0;
    add_case(&contact->kills, step->outcome < 0, before);
    add_case(&contact->wins, step->outcome > 0, before);
    if (step->outcome > 0) {
        add_case(&contact->blocks, false, before);
    } else if (step->outcome == 0 && after->avatar.type != VGDL_NO_TYPE) {
        contact->hurts += after->avatar.health < before->avatar.health;
        contact->heals += after->avatar.health > before->avatar.health;
        contact->supplies += vgdl_observation_inventory(after) > vgdl_observation_inventory(before);
        contact->transforms += after->avatar.type != before->avatar.type;
        learn_movement(knowledge, step, contact);
    }
}

static void note_touch(observed_step *step, int32_t type) {
    for (int32_t i = 0; i < step->touched_count; i++) {
        if (step->touched[i] == type) {
            return;
        }
    }
    if (step->touched_count < (int32_t)VGDL_COUNT_OF(step->touched)) {
        step->touched[step->touched_count++] = type;
    }
}

static void read_events(const vgdl_knowledge *knowledge, const vgdl_event *events, int32_t count,
                        observed_step *step) {
    const vgdl_category *categories = knowledge->view.categories;
    for (const vgdl_event *event = events; event < events + count; event++) {
        if (event->first < 0 || event->second < 0) {
            continue;
        }
        if (categories[event->first] == VGDL_CATEGORY_AVATAR) {
            note_touch(step, event->second);
        } else if (categories[event->second] == VGDL_CATEGORY_AVATAR) {
            note_touch(step, event->first);
        } else if (vgdl_type_set_has(&knowledge->weapons, event->first)) {
            step->hit = event->second;
        } else if (vgdl_type_set_has(&knowledge->weapons, event->second)) {
            step->hit = event->first;
        }
    }
}

static void find_weapons(vgdl_knowledge *knowledge, const observed_step *step) {
    for (int32_t i = 0; i < knowledge->counted_count; i++) {
        vgdl_sprite sprite;
        int32_t at = 0;
        if (step->after->counts[i] > step->before->counts[i] &&
            vgdl_state_next_sprite(step->state, knowledge->counted[i], &at, &sprite) &&
            sprite.from_avatar) {
            vgdl_type_set_add(&knowledge->weapons, sprite.type);
            vgdl_type_set_add(&knowledge->armed_avatars, step->before->avatar.type);
        }
    }
}

static void learn(vgdl_knowledge *knowledge, const observed_step *step, vgdl_type_set *met) {
    vgdl_contact_stats *contacts = contacts_of(knowledge, step->before);
    for (int32_t i = 0; contacts && i < step->touched_count; i++) {
        vgdl_contact_stats *contact = &contacts[step->touched[i]];
        /* Among several types, the outcome cannot be credited to any one. */
        if (step->touched_count == 1 && vgdl_state_ending(step->state) != VGDL_ENDING_TICK_LIMIT) {
            learn_contact(knowledge, step, contact);
        } else if (step->outcome == 0) {
            contact->stood_on = true;
        }
        vgdl_type_set_add(met, step->touched[i]);
    }
    if (step->hit != VGDL_NO_TYPE) {
        vgdl_hit *hit = &knowledge->hits[step->hit];
        bool removed = became_fewer(knowledge, step, step->hit);
        hit->trials++;
        hit->removals += removed;
        hit->score += step->touched_count == 0 ? step->gain : 0;
        vgdl_type_set_add(met, removed ? step->hit : VGDL_NO_TYPE);
    }
}

bool vgdl_knowledge_step(vgdl_knowledge *knowledge, vgdl_model *model, vgdl_action action,
                         const vgdl_observation *before, vgdl_observation *after,
                         vgdl_type_set *met) {
    bool running = vgdl_model_step(model, action);
    int32_t outcome = running ? 0 : vgdl_model_outcome(model);
    if (!running && outcome == 0) {
        *after = *before;
        return false;
    }
    observe(knowledge, model->state, after);
    observed_step step = {.before = before,
                          .after = after,
                          .state = model->state,
                          .action = action,
                          .outcome = outcome,
                          .gain = (double)after->score - (double)before->score,
                          .hit = VGDL_NO_TYPE};
    if (step.gain != 0) {
        knowledge->largest_gain = fmax(knowledge->largest_gain, fabs(step.gain));
    }
    if (action == VGDL_ACTION_USE) {
        find_weapons(knowledge, &step);
    }
    int32_t count = 0;
    const vgdl_event *events = vgdl_state_events(model->state, &count);
    if (count > 0) {
        vgdl_type_set unwanted = {0};
        read_events(knowledge, events, count, &step);
        learn(knowledge, &step, met ? met : &unwanted);
    }
    return running;
}

/* ---- Beliefs ---- */

static bool predicts(const vgdl_evidence *evidence, const vgdl_observation *observation) {
    const struct vgdl_cases *yes = &evidence->yes;
    const struct vgdl_cases *no = &evidence->no;
    bool has_condition = false;
    for (int32_t i = 0; i < VGDL_KNOWN_RESOURCES && yes->count > 0 && no->count > 0; i++) {
        bool needs_more = yes->min[i] > no->max[i];
        bool needs_less = yes->max[i] < no->min[i];
        if ((needs_more && observation->holdings[i] <= no->max[i]) ||
            (needs_less && observation->holdings[i] >= no->min[i])) {
            return false;
        }
        has_condition |= needs_more || needs_less;
    }
    return has_condition || yes->count > no->count;
}

static bool holds_more_than_ever(const vgdl_contact_stats *contact,
                                 const vgdl_observation *observation) {
    bool more = false;
    for (int32_t i = 0; i < VGDL_KNOWN_RESOURCES; i++) {
        more |=
            observation->holdings[i] > vgdl_max(contact->wins.yes.max[i], contact->wins.no.max[i]);
    }
    return more;
}

vgdl_belief vgdl_knowledge_belief(const vgdl_knowledge *knowledge, int32_t type) {
    static const vgdl_contact_stats unknown = {0};

    const vgdl_observation *now = &knowledge->now;
    const vgdl_contact_stats *contacts = contacts_of(knowledge, now);
    const vgdl_contact_stats *contact = contacts ? &contacts[type] : &unknown;
    const vgdl_hit *hit = &knowledge->hits[type];
    uint32_t half = contact->trials / 2;
    return (vgdl_belief){
        .untried = contact->trials == 0 && !contact->stood_on,
        .worth_retrying = contact->trials > 0 && holds_more_than_ever(contact, now),
        .blocks = predicts(&contact->blocks, now),
        .kills = predicts(&contact->kills, now),
        .wins = predicts(&contact->wins, now),
        .hurts = contact->hurts + contact->kills.yes.count > half && contact->hurts > 0,
        .heals = contact->heals > contact->hurts,
        .supplies = contact->supplies > half / 2,
        .transforms = contact->transforms > half,
        .removable = hit->removals > hit->trials / 4 &&
                     vgdl_type_set_has(&knowledge->armed_avatars, now->avatar.type),
        .gain = contact->trials > 0 ? contact->score / contact->trials : 0,
        .weapon_gain = hit->trials > 0 ? hit->score / hit->trials : 0,
        .exit_type = contact->teleports > half ? contact->exit_type : VGDL_NO_TYPE,
    };
}
