/* The public face of metrics.c: many levels, checked and measured on threads. */
#include "generators/tiles/metrics.h"
#include "generators/tiles/text.h"
#include "playtest/pool.h"
#include "support/memory.h"
#include "support/numbers.h"
#include "support/report.h"
#include "support/sized.h"

struct vgdl_tile_metrics {
    vgdl_measured_level *measured;
    vgdl_tile_level_metrics *levels; /* these point into `measured` */
    int32_t count;
    vgdl_tile_summary summary;
};

typedef struct batch {
    const vgdl_tile_domain *domain;
    const vgdl_grid *grids;
    vgdl_tile_metrics *metrics;
    vgdl_tile_metrics_options options;
    int32_t finished;
} batch;

/* A job is the number of a level, and fills that level's item in place. */
static vgdl_status measure(void *self, const void *input, size_t length, vgdl_buffer *output,
                           vgdl_stop stop, vgdl_diagnostics *diagnostics) {
    (void)length, (void)output, (void)stop;
    const batch *all = self;
    int64_t i = *(const int64_t *)input;
    return vgdl_measure_level(all->domain, &all->grids[i], &all->metrics->measured[i]) == VGDL_OK
               ? VGDL_OK
               : vgdl_out_of_memory(diagnostics);
}

static bool next(void *context, int64_t index, vgdl_buffer *input) {
    vgdl_buffer_append(input, &index, sizeof index);
    return index < ((const batch *)context)->metrics->count;
}

static vgdl_status take_result(void *context, int64_t index, const void *output, size_t length) {
    (void)output, (void)length;
    batch *all = context;
    const vgdl_measured_level *level = &all->metrics->measured[index];
    /* Such a maze has stand-in moves, which only the diversity measure is to see. */
    bool no_path = !level->solvable && vgdl_tile_domain_is(all->domain, VGDL_DOMAIN_MAZE);
    all->metrics->levels[index] =
        (vgdl_tile_level_metrics){level->solvable,
                                  level->steppable,
                                  level->leniency,
                                  level->difficulty,
                                  level->nodes,
                                  no_path ? (const uint8_t *)"" : level->actions,
                                  no_path ? 0 : level->action_count};
    all->finished++;
    return VGDL_OK;
}

static bool carry_on(void *context) {
    const batch *all = context;
    return vgdl_progress_report(all->options.progress, all->finished, all->metrics->count);
}

static vgdl_status measure_all(batch *all, int32_t count, vgdl_diagnostics *diagnostics) {
    static const vgdl_worker worker = {.run = measure};
    vgdl_tile_metrics *metrics = all->metrics;
    metrics->measured = vgdl_allocate((size_t)count, sizeof *metrics->measured);
    metrics->levels = vgdl_allocate((size_t)count, sizeof *metrics->levels);
    if (!metrics->measured || !metrics->levels) {
        return vgdl_out_of_memory(diagnostics);
    }
    metrics->count = count;
    const vgdl_tile_metrics_options *options = &all->options;
    vgdl_pool_options pool = {&worker, all, sizeof *all, vgdl_min(options->threads, count), NULL};
    vgdl_status status =
        vgdl_run_jobs(&pool, &(vgdl_jobs){all, next, take_result, carry_on}, diagnostics);
    if (status == VGDL_OK &&
        vgdl_summarise_levels(metrics->measured, count, options->count_unsolvable,
                              !options->skip_pairs, options->threads,
                              &metrics->summary) != VGDL_OK) {
        return vgdl_out_of_memory(diagnostics);
    }
    return status;
}

vgdl_status vgdl_measure_tile_levels(const vgdl_tile_domain *domain, const vgdl_grid *levels,
                                     int32_t count, const vgdl_tile_metrics_options *options,
                                     vgdl_tile_metrics **metrics, vgdl_diagnostics *diagnostics) {
    *metrics = NULL;
    if (!vgdl_tile_domain_is_playable(domain) || count < 1) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL,
                         "measuring needs levels, of the domain maze or mario");
    }
    batch all = {domain, .grids = levels};
    vgdl_status status = VGDL_READ_SIZED(&all.options, options, diagnostics);
    for (int32_t i = 0; status == VGDL_OK && i < count; i++) {
        status = vgdl_check_tile_grid(domain, &levels[i], diagnostics);
    }
    if (status == VGDL_OK) {
        all.metrics = vgdl_allocate(1, sizeof *all.metrics);
        status =
            all.metrics ? measure_all(&all, count, diagnostics) : vgdl_out_of_memory(diagnostics);
    }
    if (status == VGDL_OK) {
        *metrics = all.metrics;
    } else {
        vgdl_tile_metrics_free(all.metrics);
    }
    return status;
}

void vgdl_tile_metrics_free(vgdl_tile_metrics *metrics) {
    if (!metrics) {
        return;
    }
    for (int32_t i = 0; i < metrics->count; i++) {
        vgdl_measured_level_clear(&metrics->measured[i]);
    }
    vgdl_free(metrics->measured);
    vgdl_free(metrics->levels);
    vgdl_free(metrics);
}

const vgdl_tile_level_metrics *vgdl_tile_metrics_at(const vgdl_tile_metrics *metrics,
                                                    int32_t index) {
    return index >= 0 && index < metrics->count ? &metrics->levels[index] : NULL;
}

const vgdl_tile_summary *vgdl_tile_metrics_summary(const vgdl_tile_metrics *metrics) {
    return &metrics->summary;
}
