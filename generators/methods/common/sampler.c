#include "generators/methods/common/sampler.h"

#include "support/memory.h"
#include "support/numbers.h"
#include "support/report.h"

#include <stdio.h>

void vgdl_sampler_init(vgdl_sampler *sampler, const vgdl_problem *problem, vgdl_sampling mode) {
    vgdl_sampling usual = problem->wishes.params ? VGDL_SAMPLING_STREAM : VGDL_SAMPLING_POPULATION;
    sampler->problem = problem;
    sampler->mode = mode == VGDL_SAMPLING_AUTO ? usual : mode;
}

void vgdl_sampler_clear(vgdl_sampler *sampler) {
    for (int32_t i = 0; i < sampler->kept_count; ++i) {
        vgdl_grid_clear(&sampler->kept[i]);
    }
}

vgdl_status vgdl_sampler_start(const vgdl_problem *problem, void **sampler,
                               vgdl_diagnostics *diagnostics) {
    *sampler = vgdl_allocate(1, sizeof(vgdl_sampler));
    if (!*sampler) {
        return vgdl_out_of_memory(diagnostics);
    }
    vgdl_sampler_init(*sampler, problem, *(const vgdl_sampling *)problem->settings);
    return VGDL_OK;
}

void vgdl_sampler_finish(void *sampler) {
    vgdl_sampler_clear(sampler);
    vgdl_free(sampler);
}

vgdl_status vgdl_sampler_propose(void *sampler, const vgdl_search_stats *stats, vgdl_batch *batch) {
    (void)stats;
    const vgdl_sampler *self = sampler;
    int32_t missing = self->problem->wishes.count - self->kept_count;
    int32_t count = self->problem->batch;
    if (self->mode == VGDL_SAMPLING_ONCE || missing <= 0) {
        count = vgdl_min(count, missing);
    }
    for (int32_t i = 0; i < count; ++i) {
        if (!vgdl_batch_add(batch)) {
            return VGDL_ERROR_MEMORY;
        }
    }
    return VGDL_OK;
}

static bool is_kept(const vgdl_sampler *self, const vgdl_grid *grid) {
    for (int32_t i = 0; i < self->kept_count; ++i) {
        const vgdl_grid *kept = &self->kept[i];
        if (vgdl_grid_equals(kept, grid)) {
            return true;
        }
    }
    return false;
}

vgdl_status vgdl_sampler_receive(void *sampler, const vgdl_search_stats *stats,
                                 const vgdl_candidate *candidate) {
    (void)stats;
    vgdl_sampler *self = sampler;
    bool wanted = self->mode == VGDL_SAMPLING_ONCE ||
                  (self->mode == VGDL_SAMPLING_STREAM && candidate->evaluation.winnable &&
                   !is_kept(self, &candidate->grid));
    if (!wanted || !candidate->grid.cells || self->kept_count >= self->problem->wishes.count) {
        return VGDL_OK;
    }
    vgdl_status status = vgdl_grid_clone(&self->kept[self->kept_count], &candidate->grid);
    self->kept_count += status == VGDL_OK;
    return status;
}

void vgdl_sampler_transfer(void *sampler, vgdl_bytes *bytes) {
    vgdl_sampler *self = sampler;
    vgdl_bytes_int(bytes, &self->kept_count, 0, VGDL_MAX_GENERATED);
    for (int32_t i = 0; i < self->kept_count; ++i) {
        vgdl_bytes_grid(bytes, &self->kept[i]);
    }
}

vgdl_status vgdl_sampler_files(const void *sampler, const vgdl_search_stats *stats,
                               vgdl_files *files) {
    (void)stats;
    const vgdl_sampler *self = sampler;
    int32_t count = self->mode == VGDL_SAMPLING_ONCE ? self->kept_count : 0;
    vgdl_status status = VGDL_OK;
    for (int32_t i = 0; i < count && status == VGDL_OK; ++i) {
        char name[32];
        (void)snprintf(name, sizeof name, "drawn%d.txt", i);
        char *text = vgdl_grid_text(&self->kept[i]);
        status = text ? vgdl_files_add_text(files, name, text) : VGDL_ERROR_MEMORY;
        vgdl_free(text);
    }
    return status;
}
