/* A Pareto front of two objectives, both maximised. */
#ifndef VGDL_AGENTS_PARETO_FRONT_H
#define VGDL_AGENTS_PARETO_FRONT_H

#include <vgdl/base.h>

enum {
    VGDL_FRONT_CAPACITY = 6
};

typedef struct vgdl_objectives {
    double score, exploration;
} vgdl_objectives;

/* No member is as good as another in both objectives, so as the score falls from the first member
 * to the last, the exploration rises. Starts with a `count` of 0. */
typedef struct vgdl_front {
    vgdl_objectives members[VGDL_FRONT_CAPACITY + 1]; /* one spare, while adding */
    int32_t count;
} vgdl_front;

/* False if a member is as good in both objectives. A front that overflows drops the inner member
 * that adds the least area. */
bool vgdl_front_add(vgdl_front *front, vgdl_objectives point);

/* The least and greatest values seen. */
typedef struct vgdl_objective_range {
    vgdl_objectives low, high;
} vgdl_objective_range;

/* Into [0.01, 1], so that an objective that never varies does not wipe out every area. */
vgdl_objectives vgdl_objectives_scaled(vgdl_objectives point, const vgdl_objective_range *range);

/* The area between the scaled front and the origin. */
double vgdl_front_hypervolume(const vgdl_front *front, const vgdl_objective_range *range);

#endif
