/* What an agent learns of a game by watching its own simulations. It sees which types collided and
 * what became of the avatar, the score and the numbers of sprites. It never reads a rule. */
#ifndef VGDL_AGENTS_KNOWLEDGE_H
#define VGDL_AGENTS_KNOWLEDGE_H

#include "agents/grid_view.h"
#include "agents/model.h"

enum {
    VGDL_KNOWN_RESOURCES = 4, /* the first so many resource types are followed */
    VGDL_COUNTED_TYPES = 32   /* and the numbers of the first so many types that can change */
};

/* The little that is compared before and after a step. */
typedef struct vgdl_observation {
    vgdl_sprite avatar; /* of type VGDL_NO_TYPE if it is gone */
    int64_t score;
    int32_t holdings[VGDL_KNOWN_RESOURCES];
    int16_t counts[VGDL_COUNTED_TYPES];
} vgdl_observation;

/* How often something did and did not happen, and the range of each holding at those times. Ranges
 * that do not overlap reveal a condition, such as an exit that needs nine diamonds. */
typedef struct vgdl_evidence {
    struct vgdl_cases {
        uint32_t count;
        int32_t min[VGDL_KNOWN_RESOURCES], max[VGDL_KNOWN_RESOURCES];
    } yes, no;
} vgdl_evidence;

/* What happens when an avatar of one type touches a sprite of another. */
typedef struct vgdl_contact_stats {
    vgdl_evidence blocks, kills, wins;
    uint32_t trials;
    uint32_t hurts, heals, supplies, transforms, teleports; /* counts among the trials */
    double score;                                           /* in all */
    int32_t exit_type;                                      /* where a teleport ends */
    bool stood_on;
} vgdl_contact_stats;

/* What happens when something that the avatar made hits a type. */
typedef struct vgdl_hit {
    uint32_t trials, removals;
    double score;
} vgdl_hit;

typedef struct vgdl_knowledge {
    vgdl_grid_view view;
    int32_t resources[VGDL_KNOWN_RESOURCES], resource_count;
    int32_t counted[VGDL_COUNTED_TYPES], counted_count;
    int16_t count_slots[VGDL_MAX_TYPES]; /* a type's place in `counted`, or -1 */

    vgdl_contact_stats *contacts[VGDL_MAX_TYPES]; /* by avatar type, then by touched type */
    vgdl_hit hits[VGDL_MAX_TYPES];
    vgdl_type_set weapons, armed_avatars;
    int32_t spawns[VGDL_MAX_TYPES]; /* what appears on a type's cell, or VGDL_NO_TYPE */
    int32_t max_health;
    double largest_gain; /* of score in one step; at least 1 */

    vgdl_observation now; /* of the real game */
} vgdl_knowledge;

/* False without memory. Clear it either way. For a game of one player. */
bool vgdl_knowledge_start(vgdl_knowledge *knowledge, const vgdl_state *state);
void vgdl_knowledge_clear(vgdl_knowledge *knowledge);

/* Looks at the real game, once a move. */
void vgdl_knowledge_observe(vgdl_knowledge *knowledge, const vgdl_state *state);

/* vgdl_model_step, learning from it. `before` describes the model's state, and `after` receives the
 * next. The types that the avatar touched or its weapons removed are added to `met`, unless NULL.
 */
bool vgdl_knowledge_step(vgdl_knowledge *knowledge, vgdl_model *model, vgdl_action action,
                         const vgdl_observation *before, vgdl_observation *after,
                         vgdl_type_set *met);

int32_t vgdl_observation_inventory(const vgdl_observation *observation);

/* What to expect of a type, for the real avatar with its present holdings. */
typedef struct vgdl_belief {
    bool untried;
    bool worth_retrying; /* it holds more of something than at any trial */
    bool blocks, kills, wins, hurts, heals, supplies, transforms;
    bool removable;     /* by the avatar's weapon */
    double gain;        /* score for touching it */
    double weapon_gain; /* and for hitting it */
    int32_t exit_type;  /* VGDL_NO_TYPE unless it teleports */
} vgdl_belief;

vgdl_belief vgdl_knowledge_belief(const vgdl_knowledge *knowledge, int32_t type);

static inline bool vgdl_belief_is_harmful(const vgdl_belief *belief) {
    return belief->kills || belief->hurts;
}

#endif
