#include "generators/tiles/sampling.h"

#include "support/memory.h"
#include "support/report.h"

#include <string.h>

static vgdl_status draw(vgdl_tile_sampler *sampler, uint64_t seed, vgdl_stop stop, vgdl_grid *grid,
                        vgdl_diagnostics *diagnostics) {
    vgdl_tile_batch order = {.maps = &sampler->map, .count = 1, .seed = seed, .stop = stop};
    vgdl_status status = vgdl_tile_generator_fill(&sampler->generator, &order, 1, diagnostics);
    return status == VGDL_OK && grid
               ? vgdl_tile_generator_grid(&sampler->generator, &order, 0, grid)
               : status;
}

vgdl_status vgdl_tile_sampler_prepare(vgdl_tile_sampler *sampler, vgdl_diagnostics *diagnostics) {
    const vgdl_level_wishes *wishes = &sampler->problem->wishes;
    vgdl_extent size = wishes->width > 0 ? (vgdl_extent){wishes->width, wishes->height, 1}
                                         : sampler->generator.size;
    const char *fault = vgdl_tile_size_fault(&sampler->generator, size);
    if (fault) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL, "cannot make %dx%d: %s", size.width,
                         size.height, fault);
    }
    return vgdl_tilemap_create(&sampler->map, size) == VGDL_OK ? VGDL_OK
                                                               : vgdl_out_of_memory(diagnostics);
}

void vgdl_tile_sampler_clear(vgdl_tile_sampler *sampler) {
    vgdl_tile_generator_clear(&sampler->generator);
    vgdl_tilemap_clear(&sampler->map);
}

vgdl_status vgdl_tile_sampler_propose(void *self, const vgdl_search_stats *stats,
                                      vgdl_batch *batch) {
    (void)stats;
    for (int32_t i = 0; i < ((const vgdl_tile_sampler *)self)->problem->batch; i++) {
        if (!vgdl_batch_add(batch)) {
            return VGDL_ERROR_MEMORY;
        }
    }
    return VGDL_OK;
}

static bool is_an_example(const vgdl_level_wishes *wishes, const vgdl_grid *grid) {
    for (const vgdl_grid *like = wishes->like; like && like < wishes->like + wishes->like_count;
         like++) {
        if (vgdl_grid_equals(like, grid)) {
            return true;
        }
    }
    return false;
}

/* A contradiction, or a copy of an example, leaves no level to play. */
vgdl_status vgdl_tile_sampler_build(void *worker, vgdl_candidate *candidate, vgdl_stop stop) {
    vgdl_tile_sampler *sampler = worker;
    vgdl_status status = draw(sampler, candidate->seed, stop, &candidate->grid, NULL);
    if (status == VGDL_OK && is_an_example(&sampler->problem->wishes, &candidate->grid)) {
        vgdl_grid_clear(&candidate->grid);
    }
    return status == VGDL_ERROR_INPUT ? VGDL_OK : status;
}

/* ---- The methods that learn from examples ---- */

static void finish(void *self) {
    vgdl_tile_sampler_clear(self);
    vgdl_free(self);
}

static vgdl_status start(const vgdl_problem *problem, const vgdl_method *method, void **self,
                         vgdl_diagnostics *diagnostics) {
    const vgdl_level_wishes *wishes = &problem->wishes;
    vgdl_tile_sampler *sampler = vgdl_allocate(1, sizeof *sampler);
    if (!sampler) {
        return vgdl_out_of_memory(diagnostics);
    }
    vgdl_tile_generator *generator = &sampler->generator;
    sampler->problem = problem;
    generator->method = vgdl_find_tile_method(method->entry.name, NULL);
    memcpy(&generator->settings, problem->settings, method->settings_size);
    vgdl_game_rules_follow(&generator->rules, problem->analysis, wishes->like, wishes->like_count);
    vgdl_status status =
        vgdl_tile_generator_use_examples(generator, wishes->like, wishes->like_count, diagnostics);
    status = status == VGDL_OK ? vgdl_tile_sampler_prepare(sampler, diagnostics) : status;
    if (status == VGDL_OK && method == &vgdl_method_wfc && !problem->on_worker) {
        /* Better to say at once that the patterns cannot fill this size. */
        status = draw(sampler, problem->seed, problem->stop, NULL, diagnostics);
        status = status == VGDL_INTERRUPTED ? VGDL_OK : status;
    }
    if (status != VGDL_OK) {
        finish(sampler);
        return status;
    }
    *self = sampler;
    return VGDL_OK;
}

static vgdl_status start_etpkldiv(const vgdl_problem *problem, void **self,
                                  vgdl_diagnostics *diagnostics) {
    return start(problem, &vgdl_method_etpkldiv, self, diagnostics);
}

static vgdl_status start_wfc(const vgdl_problem *problem, void **self,
                             vgdl_diagnostics *diagnostics) {
    return start(problem, &vgdl_method_wfc, self, diagnostics);
}

const vgdl_method vgdl_method_etpkldiv = {
    .entry = {.name = "etpkldiv",
              .meaning = "match how often each tile pattern occurs in the --like levels",
              .options = vgdl_etpkldiv_options,
              .honours = VGDL_WISH_LIKE | VGDL_WISH_SIZE,
              .needs = VGDL_WISH_LIKE},
    .settings_size = sizeof(vgdl_etpkldiv_settings),
    .version = 1,
    .start = start_etpkldiv,
    .finish = finish,
    .propose = vgdl_tile_sampler_propose,
    .build = vgdl_tile_sampler_build,
};

const vgdl_method vgdl_method_wfc = {
    .entry = {.name = "wfc",
              .meaning = "Wave Function Collapse on the tile patterns of the --like levels",
              .options = vgdl_wfc_options,
              .honours = VGDL_WISH_LIKE | VGDL_WISH_SIZE,
              .needs = VGDL_WISH_LIKE},
    .settings_size = sizeof(vgdl_wfc_settings),
    .version = 1,
    .start = start_wfc,
    .finish = finish,
    .propose = vgdl_tile_sampler_propose,
    .build = vgdl_tile_sampler_build,
};
