#include "agents/champion/caution.h"

#include <math.h>

enum {
    SAMPLES_AN_ESCAPE = 4, /* an escape is sought after one sample in so many */
    THROWS = 3,            /* of the dice for each escaping move, which so cannot count on luck */
    ESCAPE_BREADTH = 5     /* an escape may take this many steps times its ticks squared */
};

static const float later_share = 0.8F; /* a risk a tick later may still be dodged */
static const float later_noise =
    0.15F; /* the search for an escape is hasty, so less means little */
static const float wound_share = 0.5F;

typedef struct escape {
    vgdl_caution *caution;
    vgdl_determinization determinization;
    const vgdl_plan *plan;
    vgdl_meter *meter;
    int32_t ticks, steps_left;
    bool met_chance;
} escape;

bool vgdl_caution_create(vgdl_caution *caution, const vgdl_state *state) {
    caution->trial = vgdl_state_clone(state);
    bool created = caution->trial != NULL;
    for (int32_t i = 0; i <= VGDL_MAX_ESCAPE_TICKS; i++) {
        caution->line[i] = vgdl_state_clone(state);
        created &= caution->line[i] != NULL;
    }
    return created;
}

void vgdl_caution_clear(vgdl_caution *caution) {
    vgdl_state_free(caution->trial);
    for (int32_t i = 0; i <= VGDL_MAX_ESCAPE_TICKS; i++) {
        vgdl_state_free(caution->line[i]);
    }
    *caution = (vgdl_caution){0};
}

/* Plays the action with new dice. If that does not lose, the result becomes line[depth]. */
static bool survives(escape *flight, const vgdl_state *state, vgdl_action action, int32_t depth) {
    vgdl_caution *caution = flight->caution;
    vgdl_state *trial = caution->trial;
    flight->determinization.seed = vgdl_mix(flight->determinization.seed + 1);
    vgdl_state_copy(trial, state);
    bool alive = vgdl_determinization_step(&flight->determinization, trial, action) ||
                 vgdl_state_won(trial, flight->determinization.player);
    flight->met_chance = flight->determinization.other_acts || vgdl_state_used_chance(trial);
    if (alive) {
        caution->trial = caution->line[depth];
        caution->line[depth] = trial;
    }
    return alive;
}

static float risk_from(escape *flight, int32_t depth);

/* Of an escaping move from line[depth]; it may stop early once the risk reaches `enough`. */
static float risk_of_move(escape *flight, int32_t depth, vgdl_action action, float enough) {
    int32_t throws = 0;
    int32_t deaths = 0;
    do {
        if (flight->steps_left-- <= 0 || !vgdl_meter_take(flight->meter, 1)) {
            return NAN;
        }
        deaths += !survives(flight, flight->caution->line[depth], action, depth + 1);
    } while (++throws < THROWS && flight->met_chance);
    float risk = (float)deaths / (float)throws;
    return risk >= enough ? risk : risk + (1 - risk) * later_share * risk_from(flight, depth + 1);
}

/* The risk of the best escape from line[depth]. What there are no steps to try is taken as safe. */
static float risk_from(escape *flight, int32_t depth) {
    const vgdl_state *state = flight->caution->line[depth];
    if (depth == flight->ticks || vgdl_state_is_over(state)) {
        return 0;
    }
    const vgdl_plan *plan = flight->plan;
    vgdl_action first =
        depth + 1 < vgdl_plan_left(plan) ? plan->actions[plan->next + depth + 1] : VGDL_ACTION_NIL;
    const vgdl_actions *actions = vgdl_state_actions(state, flight->determinization.player);
    float min = risk_of_move(flight, depth, first, 1);
    for (int32_t i = 0; min > 0 && i < actions->count_with_nil; i++) {
        if (actions->items[i] != first) {
            min = fminf(min, risk_of_move(flight, depth, actions->items[i], min));
        }
    }
    return isnan(min) ? 0 : min;
}

static int32_t health_of(const vgdl_state *state, int32_t player) {
    vgdl_sprite avatar;
    return vgdl_state_avatar(state, player, &avatar) ? avatar.health : 0;
}

/* The mean harm of the action itself, or NAN. */
static float risk_now(escape *flight, const vgdl_state *state, vgdl_action action,
                      int32_t max_samples) {
    int32_t player = flight->determinization.player;
    float health = (float)health_of(state, player);
    float harm = 0;
    int32_t samples = 0;
    while (samples < max_samples && (samples == 0 || flight->met_chance) &&
           vgdl_meter_take(flight->meter, 1)) {
        samples++;
        if (!survives(flight, state, action, 0)) {
            harm += 1;
        } else if (health > 0 && !vgdl_state_is_over(flight->caution->line[0])) {
            float lost = 1 - (float)health_of(flight->caution->line[0], player) / health;
            harm += wound_share * fmaxf(fminf(lost, 1), 0);
        }
    }
    return samples > 0 ? harm / (float)samples : NAN;
}

float vgdl_risk_of(vgdl_caution *caution, const vgdl_state *state, vgdl_action action,
                   const vgdl_risk_setup *setup, vgdl_meter *meter) {
    escape flight = {.caution = caution,
                     .determinization = setup->determinization,
                     .plan = setup->plan,
                     .meter = meter,
                     .ticks = setup->ticks};
    float now = risk_now(&flight, state, action, setup->samples);
    float later = 0;
    int32_t escapes = 0;
    for (int32_t i = 0; now < 1 && i < setup->samples && vgdl_meter_take(meter, 1);
         i += SAMPLES_AN_ESCAPE) {
        flight.determinization.seed = vgdl_derive_seed(setup->determinization.seed, (uint64_t)i);
        flight.steps_left = ESCAPE_BREADTH * setup->ticks * setup->ticks;
        if (survives(&flight, state, action, 0)) {
            later += risk_from(&flight, 0);
            escapes++;
        }
    }
    later = escapes > 0 ? later / (float)escapes : 0;
    return now + (1 - now) * later_share * later * later / (later + later_noise);
}
