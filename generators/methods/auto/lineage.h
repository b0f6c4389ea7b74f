/* A lineage: one starting level, and the best that annealing has made of it. A job takes one to a
 * worker, improves it for a bounded effort, and brings it back. */
#ifndef VGDL_GENERATORS_METHODS_AUTO_LINEAGE_H
#define VGDL_GENERATORS_METHODS_AUTO_LINEAGE_H

#include "generators/methods/auto/assessment.h"

#define VGDL_VERDICT_MISS "won, but not what was asked for"

/* Starts as {0}, with a number; vgdl_lineage_clear releases it. */
typedef struct vgdl_lineage {
    int64_t number;     /* of the job that began it */
    vgdl_design design; /* without a grid until then */
    bool won;
    double search_merit; /* by the assessment alone */
    double merit;        /* with what agents made of it on fresh seeds */
    char *reasons;       /* NULL until agents have played it */
    char flaw[VGDL_VERDICT_SIZE];
    char *lacks; /* if the flaw is VGDL_VERDICT_MISS: a line for each demand that it fails */

    /* How it is played, to tell it from others. */
    uint64_t order_signature;
    uint64_t waypoints;       /* a byte for each eighth of the win: column and row, from 0 to 15 */
    uint64_t route_signature; /* the win's cells on a board of 8 x 8 */

    int32_t jobs;
    int32_t fruitless_jobs; /* in a row */
} vgdl_lineage;

void vgdl_lineage_clear(vgdl_lineage *lineage);
void vgdl_bytes_lineage(vgdl_bytes *bytes, vgdl_lineage *lineage);

/* Of a lineage from upgrade.h, until it is measured: beyond any that an assessment gives. */
#define VGDL_UNRATED_MERIT 1e9

bool vgdl_is_unrated(const vgdl_lineage *lineage);

/* After its job. If it is still unrated, it stays only until any other win can take its place. */
void vgdl_end_rating(vgdl_lineage *lineage);

/* Replaces `design`'s grid too. */
vgdl_status vgdl_design_copy(vgdl_design *design, const vgdl_design *original);

typedef struct vgdl_job_order {
    int64_t effort;        /* for the whole job */
    int64_t search_effort; /* for one search */
    double bar;            /* a level far below this merit is not worth the agents' time */
} vgdl_job_order;

/* annealing.c. Gives in `best` a design that is at least as good as `start`, or a new one if that
 * has no grid, with its assessment. `best` has no grid if nothing could be built. */
vgdl_status vgdl_anneal(vgdl_assessor *assessor, const vgdl_lineage *start,
                        const vgdl_job_order *order, uint64_t seed, vgdl_design *best,
                        vgdl_assessment *assessment);

/* confirmation.c. Lets agents play the design on fresh seeds, and fills in the lineage's merit,
 * flaw and reasons, and the candidate's record. Says in `too_hard` whether they lost too often. */
vgdl_status vgdl_confirm(vgdl_assessor *assessor, const vgdl_agent *human,
                         vgdl_assessment *assessment, vgdl_lineage *lineage,
                         vgdl_candidate *candidate, bool *too_hard);

/* reasons.c. Sentences on the win and on what matters to it, each from an experiment. */
void vgdl_write_experiments(vgdl_assessor *assessor, const vgdl_design *design,
                            const vgdl_assessment *assessment, vgdl_buffer *text);

#endif
