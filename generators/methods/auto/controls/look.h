/* What the examples of --like teach: where things go, what lies next to what, how many there are,
 * and which of them a win needs. */
#ifndef VGDL_GENERATORS_METHODS_AUTO_CONTROLS_LOOK_H
#define VGDL_GENERATORS_METHODS_AUTO_CONTROLS_LOOK_H

#include "generators/methods/auto/assessment.h"
#include "generators/methods/auto/controls/demands.h"

/* A *class* of cell is a kind of piece, or one of these. */
enum {
    CLASS_FLOOR = MAX_PIECES,
    CLASS_WALL,
    CLASS_AVATAR,
    CLASS_COUNT
};

struct vgdl_look {
    uint64_t bands[CLASS_COUNT];      /* a bit for each 64th of the height at which it may be */
    uint64_t neighbours[CLASS_COUNT]; /* a bit for each class that it was seen beside */
    double min_share[CLASS_COUNT], max_share[CLASS_COUNT]; /* of an example's cells */
    uint64_t kinds;                                        /* that any example has */
    bool has_bands;
};

/* The model has at least one example. `look` starts as {0}. */
void vgdl_look_learn(vgdl_look *look, const vgdl_game_model *model);

/* In points of merit. */
double vgdl_cost_of_look(const vgdl_game_model *model, const vgdl_look *look,
                         const vgdl_grid *grid);

/* Makes `grid` from an example of the same size by sliding rows, and swapping some within a band,
 * which keeps the bands and most neighbours. False if there is no such example. */
bool vgdl_slide_example(const vgdl_game_model *model, vgdl_random *random, vgdl_grid *grid);

/* A bit for each group that the wins of all solved examples use. It solves them, which is slow. */
uint64_t vgdl_groups_that_examples_need(vgdl_assessor *assessor);

#endif
