/* Many levels, made in batches. Level i depends only on the seed and i, so neither the size of a
 * batch nor the number of threads changes what is kept. */
#include "generators/tiles/generator.h"
#include "generators/tiles/mario/level.h"
#include "generators/tiles/metrics.h"
#include "support/clock.h"
#include "support/numbers.h"
#include "support/report.h"
#include "support/sized.h"

#include <assert.h>

enum {
    MAX_TRIES_FOR_EACH = 50,
    MAX_BATCH = 1024,
    MAX_BATCH_TILES = 1 << 25 /* a byte each */
};

typedef struct series {
    const vgdl_tile_generator *generator;
    vgdl_tile_series_options options;
    vgdl_tile_series_result result;
    vgdl_diagnostics *diagnostics;
} series;

static const char *fault_of(const vgdl_tile_generator *generator,
                            const vgdl_tile_series_options *options) {
    bool writes_mario = generator->method->source != VGDL_FROM_EXAMPLES &&
                        vgdl_tile_domain_is(generator->domain, VGDL_DOMAIN_MARIO);
    if (!options->on_level) {
        return "there is no on_level to take them";
    }
    if (options->only_solvable && !vgdl_tile_domain_is_playable(generator->domain)) {
        return "only mazes and Mario levels can be solved";
    }
    if ((uint32_t)options->format > (writes_mario ? VGDL_MARIO_VGLC : VGDL_MARIO_BARE)) {
        return "a format is for Mario levels from a model or a domain";
    }
    return vgdl_tile_size_fault(generator, options->extent);
}

static vgdl_status keep(series *self, const vgdl_grid *layers) {
    self->result.kept++;
    return self->options.on_level(self->options.context, layers, self->options.extent.layers,
                                  self->diagnostics);
}

static vgdl_status offer_layered(series *self, const vgdl_tilemap *map) {
    vgdl_grid *layers = vgdl_tilemap_to_layers(map, &self->generator->tileset);
    vgdl_status status = layers ? keep(self, layers) : vgdl_out_of_memory(self->diagnostics);
    vgdl_layers_free(layers, map->size.layers);
    return status;
}

static vgdl_status offer_flat(series *self, const vgdl_tile_batch *batch, int32_t i) {
    vgdl_grid grid = {0};
    vgdl_measured_level measured = {.solvable = true};
    vgdl_status status = self->options.format == VGDL_MARIO_BARE
                             ? vgdl_tile_generator_grid(self->generator, batch, i, &grid)
                             : vgdl_mario_write(&batch->maps[i], self->options.format, &grid);
    if (status == VGDL_OK && self->options.only_solvable) {
        status = vgdl_solve_tile_level(self->generator->domain, &grid, &measured);
    }
    if (status != VGDL_OK) {
        status = vgdl_out_of_memory(self->diagnostics);
    } else if (measured.solvable) {
        status = keep(self, &grid);
    }
    vgdl_measured_level_clear(&measured);
    vgdl_grid_clear(&grid);
    return status;
}

static vgdl_status make_batch(series *self, vgdl_tilemap *maps, int32_t capacity) {
    const vgdl_tile_series_options *options = &self->options;
    vgdl_tile_batch batch = {maps, self->result.made,
                             vgdl_min(capacity, options->count - self->result.kept),
                             (uint64_t)options->seed, options->stop};
    self->result.cpu_seconds -= vgdl_process_cpu_seconds();
    vgdl_status status =
        vgdl_tile_generator_fill(self->generator, &batch, options->threads, self->diagnostics);
    self->result.cpu_seconds += vgdl_process_cpu_seconds();
    self->result.made += batch.count;
    for (int32_t i = 0; status == VGDL_OK && i < batch.count; i++) {
        status = vgdl_stop_wanted(options->stop) ? VGDL_INTERRUPTED
                 : options->extent.layers > 1    ? offer_layered(self, &maps[i])
                                                 : offer_flat(self, &batch, i);
    }
    return status;
}

static vgdl_status make_all(series *self) {
    vgdl_extent *extent = &self->options.extent;
    *extent = extent->width == 0 && extent->height == 0 ? self->generator->size : *extent;
    extent->layers += extent->layers == 0;
    const char *fault = fault_of(self->generator, &self->options);
    if (fault) {
        return VGDL_FAIL(self->diagnostics, VGDL_ERROR_OPTION, NULL, "cannot make these levels: %s",
                         fault);
    }
    int32_t volume = vgdl_extent_volume(*extent);
    assert(volume > 0);
    int32_t capacity =
        vgdl_clamp(vgdl_min(MAX_BATCH_TILES / volume, self->options.count), 1, MAX_BATCH);
    vgdl_tilemap *maps = vgdl_tilemaps_create(capacity, *extent);
    vgdl_status status = maps ? VGDL_OK : vgdl_out_of_memory(self->diagnostics);
    const vgdl_tile_series_result *result = &self->result;
    while (status == VGDL_OK && result->kept < self->options.count &&
           result->made / MAX_TRIES_FOR_EACH <= result->kept &&
           result->made <= INT32_MAX - capacity) {
        status = make_batch(self, maps, capacity);
    }
    vgdl_free(maps);
    return status;
}

vgdl_status vgdl_generate_tile_series(const vgdl_tile_generator *generator,
                                      const vgdl_tile_series_options *options,
                                      vgdl_tile_series_result *result,
                                      vgdl_diagnostics *diagnostics) {
    series self = {generator, .diagnostics = diagnostics};
    vgdl_status status = VGDL_READ_SIZED(&self.options, options, diagnostics);
    status = status == VGDL_OK ? make_all(&self) : status;
    vgdl_status written = result ? VGDL_WRITE_SIZED(result, &self.result, diagnostics) : VGDL_OK;
    return status == VGDL_OK ? written : status;
}
