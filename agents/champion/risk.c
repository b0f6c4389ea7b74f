#include "agents/champion/risk.h"

#include <math.h>

enum {
    SAMPLES_AN_ESCAPE = 4, /* an escape is sought after one sample in so many */
    SAMPLES_A_MOVE = 3,    /* so that an escape cannot count on luck */
    ESCAPE_BREADTH = 5     /* an escape may take this many steps times its ticks squared */
};

static const float later_share = 0.8F;  /* a risk a tick later may still be dodged */
static const float later_noise = 0.15F; /* escapes are searched roughly, so less means little */
static const float wound_share = 0.5F;

typedef struct escape_search {
    vgdl_risk_sampler *sampler;
    vgdl_determinization determinization;
    const vgdl_plan *plan;
    vgdl_meter *meter;
    int32_t ticks, steps_left;
    bool met_chance;
} escape_search;

bool vgdl_risk_sampler_create(vgdl_risk_sampler *sampler, const vgdl_state *state) {
    sampler->scratch = vgdl_state_clone(state);
    bool created = sampler->scratch != NULL;
    for (int32_t i = 0; i <= VGDL_MAX_ESCAPE_TICKS; i++) {
        sampler->line[i] = vgdl_state_clone(state);
        created &= sampler->line[i] != NULL;
    }
    return created;
}

void vgdl_risk_sampler_clear(vgdl_risk_sampler *sampler) {
    vgdl_state_free(sampler->scratch);
    for (int32_t i = 0; i <= VGDL_MAX_ESCAPE_TICKS; i++) {
        vgdl_state_free(sampler->line[i]);
    }
    *sampler = (vgdl_risk_sampler){0};
}

/* Plays the action on a new seed. If that does not lose, the result becomes line[depth]. */
static bool survives(escape_search *search, const vgdl_state *state, vgdl_action action,
                     int32_t depth) {
    vgdl_risk_sampler *sampler = search->sampler;
    vgdl_state *scratch = sampler->scratch;
    search->determinization.seed = vgdl_mix(search->determinization.seed + 1);
    vgdl_state_copy(scratch, state);
    bool alive = vgdl_determinization_step(&search->determinization, scratch, action) ||
                 vgdl_state_won(scratch, search->determinization.player);
    search->met_chance = search->determinization.other_acts || vgdl_state_used_chance(scratch);
    if (alive) {
        sampler->scratch = sampler->line[depth];
        sampler->line[depth] = scratch;
    }
    return alive;
}

static float risk_from(escape_search *search, int32_t depth);

/* Of an escaping move from line[depth]; it may stop early once the risk reaches `enough`. */
static float risk_of_move(escape_search *search, int32_t depth, vgdl_action action, float enough) {
    int32_t samples = 0;
    int32_t deaths = 0;
    do {
        if (search->steps_left-- <= 0 || !vgdl_meter_take(search->meter, 1)) {
            return NAN;
        }
        deaths += !survives(search, search->sampler->line[depth], action, depth + 1);
    } while (++samples < SAMPLES_A_MOVE && search->met_chance);
    float risk = (float)deaths / (float)samples;
    return risk >= enough ? risk : risk + (1 - risk) * later_share * risk_from(search, depth + 1);
}

/* The risk of the best escape from line[depth]. What there are no steps to try is taken as safe. */
static float risk_from(escape_search *search, int32_t depth) {
    const vgdl_state *state = search->sampler->line[depth];
    if (depth == search->ticks || vgdl_state_is_over(state)) {
        return 0;
    }
    const vgdl_plan *plan = search->plan;
    vgdl_action first =
        depth + 1 < vgdl_plan_left(plan) ? plan->actions[plan->next + depth + 1] : VGDL_ACTION_NIL;
    const vgdl_actions *actions = vgdl_state_actions(state, search->determinization.player);
    float min = risk_of_move(search, depth, first, 1);
    for (int32_t i = 0; min > 0 && i < actions->count_with_nil; i++) {
        if (actions->items[i] != first) {
            min = fminf(min, risk_of_move(search, depth, actions->items[i], min));
        }
    }
    return isnan(min) ? 0 : min;
}

static int32_t health_of(const vgdl_state *state, int32_t player) {
    vgdl_sprite avatar;
    return vgdl_state_avatar(state, player, &avatar) ? avatar.health : 0;
}

/* The mean harm of the action itself, or NAN. */
static float risk_now(escape_search *search, const vgdl_state *state, vgdl_action action,
                      int32_t max_samples) {
    int32_t player = search->determinization.player;
    float health = (float)health_of(state, player);
    float harm = 0;
    int32_t samples = 0;
    while (samples < max_samples && (samples == 0 || search->met_chance) &&
           vgdl_meter_take(search->meter, 1)) {
        samples++;
        if (!survives(search, state, action, 0)) {
            harm += 1;
        } else if (health > 0 && !vgdl_state_is_over(search->sampler->line[0])) {
            float lost = 1 - (float)health_of(search->sampler->line[0], player) / health;
            harm += wound_share * fmaxf(fminf(lost, 1), 0);
        }
    }
    return samples > 0 ? harm / (float)samples : NAN;
}

float vgdl_risk_of(vgdl_risk_sampler *sampler, const vgdl_state *state, vgdl_action action,
                   const vgdl_risk_setup *setup, vgdl_meter *meter) {
    escape_search search = {.sampler = sampler,
                            .determinization = setup->determinization,
                            .plan = setup->plan,
                            .meter = meter,
                            .ticks = setup->ticks};
    float now = risk_now(&search, state, action, setup->samples);
    float later = 0;
    int32_t escapes = 0;
    for (int32_t i = 0; now < 1 && i < setup->samples && vgdl_meter_take(meter, 1);
         i += SAMPLES_AN_ESCAPE) {
        search.determinization.seed = vgdl_derive_seed(setup->determinization.seed, (uint64_t)i);
        search.steps_left = ESCAPE_BREADTH * setup->ticks * setup->ticks;
        if (survives(&search, state, action, 0)) {
            later += risk_from(&search, 0);
            escapes++;
        }
    }
    later = escapes > 0 ? later / (float)escapes : 0;
    return now + (1 - now) * later_share * later * later / (later + later_noise);
}
