#include "generators/methods/auto/proposal.h"

#include "generators/methods/auto/edits.h"
#include "generators/methods/auto/lineage.h"

#include <math.h>

enum {
    ATTEMPTS = 20
};

/* In points of merit. */
static const double hope_for_new_kind = 4;
static const double noise = 0.6;

/* The merit that the child would have if it were played just as its parent is. */
static double estimate_merit(vgdl_assessor *assessor, const vgdl_design *child,
                             const vgdl_assessment *parent, const uint8_t *uses) {
    const vgdl_game_model *model = assessor->model;
    vgdl_assessment *estimate = &assessor->estimate;
    assessor->memory.effort += (int64_t)vgdl_grid_area(&child->grid);
    if (!vgdl_measure_shape(model, &child->grid, uses, &assessor->shape_scratch,
                            &estimate->shape)) {
        assessor->memory.failed = true;
        return 0;
    }
    double merit = vgdl_merit_of(model, child, estimate);
    for (int32_t kind = 0; kind < model->kinds->piece_count; kind++) {
        const double credit = parent->kind_credits[model->models[kind].group];
        const int32_t count = estimate->shape.counts[kind];
        merit += count > parent->shape.counts[kind] && credit < 0.6 ? hope_for_new_kind : 0;
        merit -= count == 0 && parent->shape.counts[kind] > 0 ? VGDL_KIND_WEIGHT * credit : 0;
    }
    return merit;
}

static bool has_size_of(const vgdl_design *a, const vgdl_design *b) {
    return a->grid.width == b->grid.width && a->grid.height == b->grid.height;
}

static bool edit_copy(vgdl_assessor *assessor, int32_t edit, const vgdl_design *parent,
                      const vgdl_assessment *assessment, vgdl_random *random, vgdl_design *child) {
    bool *failed = &assessor->memory.failed;
    assessor->memory.effort += 20 + (int64_t)vgdl_grid_area(&parent->grid) / 4;
    *failed |= vgdl_design_copy(child, parent) != VGDL_OK;
    return !*failed && vgdl_apply_edit(assessor->model, edit, assessment, child, random, failed);
}

/* `child` is the first of the rivals. */
static void screen(vgdl_assessor *assessor, int32_t edit, const vgdl_design *parent,
                   const vgdl_assessment *assessment, const uint8_t *uses, int32_t rivals,
                   vgdl_random *random, vgdl_design *child) {
    vgdl_design *rival = &assessor->rival;
    assessor->estimate = *assessment;
    double best = estimate_merit(assessor, child, assessment, uses);
    for (int32_t i = 1; i < rivals; i++) {
        if (!edit_copy(assessor, edit, parent, assessment, random, rival)) {
            continue;
        }
        const double merit = estimate_merit(assessor, rival, assessment, uses) +
                             noise * vgdl_random_gaussian(random);
        if (merit > best) {
            best = merit;
            const vgdl_grid beaten = child->grid;
            child->grid = rival->grid;
            rival->grid = beaten;
        }
    }
}

bool vgdl_propose_edit(vgdl_assessor *assessor, const vgdl_design *parent,
                       const vgdl_assessment *assessment, const uint8_t *uses, int32_t rivals,
                       vgdl_random *random, vgdl_design *child) {
    const vgdl_game_model *model = assessor->model;
    for (int32_t i = 0; i < ATTEMPTS && !assessor->memory.failed; i++) {
        const int32_t edit = vgdl_pick_edit(model, assessment, random);
        if (!edit_copy(assessor, edit, parent, assessment, random, child)) {
            continue;
        }
        /* The parent's route and uses are by cell, and mean nothing at another size. */
        if (!has_size_of(child, parent)) {
            return true;
        }
        if (rivals > 1 && assessment->won) {
            screen(assessor, edit, parent, assessment, uses, vgdl_random_between(random, 1, rivals),
                   random, child);
        }
        /* Some gains need two changes at once. */
        if (vgdl_random_chance(random, rivals > 2 ? 0.1 : 0.25)) {
            vgdl_apply_edit(model, vgdl_pick_edit(model, assessment, random), assessment, child,
                            random, &assessor->memory.failed);
        }
        return !assessor->memory.failed;
    }
    return false;
}
