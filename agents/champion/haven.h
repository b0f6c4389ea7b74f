/* Where to hide from chasers when only time wins. Being cornered takes longer than a sweep can see,
 * so cells are tried in turn: walk there, stand still for a long while, and see how it ends. */
#ifndef VGDL_AGENTS_CHAMPION_HAVEN_H
#define VGDL_AGENTS_CHAMPION_HAVEN_H

#include "agents/champion/guide.h"
#include "agents/search/determinization.h"

/* A round tries the present haven and then some others, from one state and in one future. */
typedef struct vgdl_haven {
    vgdl_state *root, *trial;
    vgdl_determinization determinization;
    vgdl_random random;
    int32_t trials_left;
    int32_t cell; /* being tried, or -1 */
    float health; /* summed over the ticks of this trial */
    float best;
    int32_t next_round; /* a tick */
} vgdl_haven;

/* False without memory; clear it either way. */
bool vgdl_haven_create(vgdl_haven *haven, const vgdl_state *state);
void vgdl_haven_clear(vgdl_haven *haven);

/* Goes on for a tick's worth of steps, and tells the guide of any better haven. */
void vgdl_haven_seek(vgdl_haven *haven, vgdl_guide *guide, const vgdl_state *state,
                     vgdl_determinization determinization, vgdl_meter *meter);

#endif
