#include "generators/methods/auto/upgrade.h"

#include "engine/experiments.h"
#include "support/memory.h"

#include <math.h>

enum {
    SEARCH_EFFORT = VGDL_EFFORT_PER_SECOND / 4,
    AGENT_ATTEMPTS = 3
};

vgdl_status vgdl_adopt_level(vgdl_population *population, const vgdl_game_model *model,
                             const vgdl_candidate *level, const char *reasons) {
    vgdl_lineage lineage = {
        .number = level->number,
        .design = {.seed = level->replay.seed, .max_threats = NO_LIMIT, .max_steps = NO_LIMIT},
        .won = true,
        .merit = VGDL_UNRATED_MERIT,
        .reasons = vgdl_copy_text(reasons)};
    vgdl_random random = vgdl_random_seeded((uint64_t)level->number);
    vgdl_blueprint_infer(&lineage.design.blueprint, &model->request, &level->grid, &random);
    if (!lineage.reasons || vgdl_grid_clone(&lineage.design.grid, &level->grid) != VGDL_OK) {
        vgdl_lineage_clear(&lineage);
        return VGDL_ERROR_MEMORY;
    }
    return vgdl_population_receive(population, &lineage, level);
}

vgdl_status vgdl_assess_adopted(vgdl_assessor *assessor, const vgdl_lineage *lineage,
                                vgdl_design *design, vgdl_assessment *assessment) {
    if (vgdl_design_copy(design, &lineage->design) != VGDL_OK) {
        return VGDL_ERROR_MEMORY;
    }
    assessor->search_effort = SEARCH_EFFORT;
    vgdl_assess(assessor, design, NULL, -INFINITY, assessment);
    for (int32_t i = 0; i < AGENT_ATTEMPTS && !assessment->won && !vgdl_stop_wanted(assessor->stop);
         i++) {
        design->needs_agent = true;
        design->seed =
            i == 0 ? design->seed : vgdl_play_seed((uint64_t)lineage->design.seed, (uint64_t)i);
        vgdl_assess(assessor, design, NULL, -INFINITY, assessment);
    }
    return assessor->memory.failed ? VGDL_ERROR_MEMORY : VGDL_OK;
}
