/* Where to hide from chasers when only time wins. Being cornered takes longer than a beam search
 * can see, so cells are tried in turn: walk there, stand still for a long while, and see how it
 * ends. */
#ifndef VGDL_AGENTS_CHAMPION_HIDING_SEARCH_H
#define VGDL_AGENTS_CHAMPION_HIDING_SEARCH_H

#include "agents/champion/heuristic.h"
#include "agents/search/determinization.h"

/* A round tries the present hiding place and then some others, from one state and in one
 * determinization. */
typedef struct vgdl_hiding_search {
    vgdl_state *root, *scratch;
    vgdl_determinization determinization;
    vgdl_random random;
    int32_t trials_left;
    int32_t cell; /* being tried, or -1 */
    float health; /* summed over the ticks of this trial */
    float best;
    int32_t next_round; /* a tick */
} vgdl_hiding_search;

/* False without memory; clear it either way. */
bool vgdl_hiding_search_create(vgdl_hiding_search *search, const vgdl_state *state);
void vgdl_hiding_search_clear(vgdl_hiding_search *search);

/* Goes on for a tick's worth of steps, and tells the heuristic of any better hiding place. */
void vgdl_hiding_search_run(vgdl_hiding_search *search, vgdl_heuristic *heuristic,
                            const vgdl_state *state, vgdl_determinization determinization,
                            vgdl_meter *meter);

#endif
