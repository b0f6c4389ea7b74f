/* A search sees one determinization, and overfits to it. This samples many, to say how likely an
 * action is to lose within the next few ticks even if the avatar then does its best to escape. */
#ifndef VGDL_AGENTS_CHAMPION_RISK_H
#define VGDL_AGENTS_CHAMPION_RISK_H

#include "agents/budget.h"
#include "agents/champion/plan.h"

enum {
    VGDL_MAX_ESCAPE_TICKS = 10
};

typedef struct vgdl_risk_sampler {
    /* After the action, and after each escaping move. */
    vgdl_state *line[VGDL_MAX_ESCAPE_TICKS + 1];
    vgdl_state *scratch;
} vgdl_risk_sampler;

typedef struct vgdl_risk_setup {
    /* The same one for each action makes their risks comparable. */
    vgdl_determinization determinization;
    int32_t samples;
    int32_t ticks;         /* that an escape must last */
    const vgdl_plan *plan; /* its later actions are the first escape tried */
} vgdl_risk_setup;

/* False without memory; clear it either way. */
bool vgdl_risk_sampler_create(vgdl_risk_sampler *sampler, const vgdl_state *state);
void vgdl_risk_sampler_clear(vgdl_risk_sampler *sampler);

/* From 0 to 1, a wound counting as part of a death. Takes fewer samples if the meter runs out, and
 * is NAN if it allowed none. */
float vgdl_risk_of(vgdl_risk_sampler *sampler, const vgdl_state *state, vgdl_action action,
                   const vgdl_risk_setup *setup, vgdl_meter *meter);

#endif
