/* What the user asks of a level, in the search's terms: from the controls, a lesson of a series,
 * the examples and the drawing. A level that fails a *firm* demand is a *miss*, and is never given
 * out. Failing any other only costs merit. */
#ifndef VGDL_GENERATORS_METHODS_AUTO_CONTROLS_DEMANDS_H
#define VGDL_GENERATORS_METHODS_AUTO_CONTROLS_DEMANDS_H

#include "generators/methods/auto/model.h"

enum {
    UNBOUNDED = INT32_MAX
};

typedef struct vgdl_bounds {
    int32_t min, max;
} vgdl_bounds;

static inline int32_t vgdl_distance_outside(vgdl_bounds bounds, int32_t value) {
    return value < bounds.min ? bounds.min - value : value > bounds.max ? value - bounds.max : 0;
}

/* Always firm. */
typedef struct vgdl_quota {
    const char *name;
    vgdl_type_set types;
    uint64_t kinds; /* that place any of them */
    vgdl_bounds bounds;
} vgdl_quota;

typedef enum vgdl_firmness {
    NEED_PREFERRED,
    NEED_TO_MATTER, /* it must at least change the win, or come near the player */
    NEED_FIRM
} vgdl_firmness;

/* Something that every win should use. */
typedef struct vgdl_need {
    const char *name;
    uint64_t kinds;
    vgdl_firmness firmness;
} vgdl_need;

typedef struct vgdl_look vgdl_look;

/* Plain data. Its names are the description's. */
typedef struct vgdl_demands {
    vgdl_quota quotas[MAX_PIECES];
    vgdl_need needs[MAX_PIECES];
    int32_t quota_count, need_count;
    vgdl_bounds length;    /* {0, 0} for any */
    uint64_t unwanted;     /* kinds that a lesson is not about, or that no example has */
    const vgdl_look *look; /* of the examples, or NULL */
} vgdl_demands;

/* ---- demands.c ---- */

/* Reads the problem's controls, all but the series. `demands` starts as {0}. */
vgdl_status vgdl_demands_read(vgdl_demands *demands, const vgdl_game_model *model,
                              vgdl_diagnostics *diagnostics);

/* Adds it, or makes a need of the same kinds as firm. */
void vgdl_demands_add_need(vgdl_demands *demands, vgdl_need need);

/* The kinds that a quota or a need asks to see. */
uint64_t vgdl_asked_kinds(const vgdl_demands *demands);

/* The kinds of which a quota allows none. */
uint64_t vgdl_forbidden_kinds(const vgdl_demands *demands);

/* As "3", "1 to 3", "at least 2" or "at most 5". */
void vgdl_write_bounds(vgdl_bounds bounds, vgdl_buffer *text);

/* ---- refusals.c ---- */

/* Writes a sentence if it is certain that no level meets the demands and completes the drawing. */
void vgdl_write_refusal(const vgdl_game_model *model, const vgdl_demands *demands,
                        vgdl_buffer *text);

/* ---- quotas.c ---- */

int32_t vgdl_count_for_quota(const vgdl_game_model *model, const vgdl_quota *quota,
                             const vgdl_grid *grid);

/* A bit for each kind that the grid has; and in `counts`, unless that is NULL, how many. */
uint64_t vgdl_kinds_in(const vgdl_game_model *model, const vgdl_grid *grid,
                       int32_t counts[MAX_PIECES]);

/* These two follow the model's demands, and leave out the unwanted kinds that are not `spared`. */
void vgdl_fit_blueprint(const vgdl_game_model *model, uint64_t spared, vgdl_blueprint *blueprint);
void vgdl_fit_grid(const vgdl_game_model *model, uint64_t spared, vgdl_random *random,
                   vgdl_grid *grid);

#endif
