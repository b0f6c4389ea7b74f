#include "generators/tiles/generator.h"

#include "generators/tiles/pcgnn/game.h"
#include "support/memory.h"
#include "support/numbers.h"
#include "support/report.h"
#include "support/settings.h"
#include "support/suggest.h"

#include <stdio.h>
#include <string.h>

static uint64_t seed_of(const vgdl_tile_batch *batch, int32_t i) {
    return vgdl_derive_seed(batch->seed, (uint64_t)batch->first + (uint64_t)i);
}

static vgdl_status fill_by_network(const vgdl_tile_generator *generator,
                                   const vgdl_tile_batch *batch, vgdl_diagnostics *diagnostics) {
    vgdl_tile_scratch scratch = {0};
    vgdl_network_generate(&generator->network, batch->seed, batch->first, batch->maps, batch->count,
                          &scratch);
    bool failed = scratch.failed;
    vgdl_tile_scratch_clear(&scratch);
    return failed ? vgdl_out_of_memory(diagnostics) : VGDL_OK;
}

static vgdl_status fill_by_directga(const vgdl_tile_generator *generator,
                                    const vgdl_tile_batch *batch, vgdl_diagnostics *diagnostics) {
    bool maze = vgdl_tile_domain_is(generator->domain, VGDL_DOMAIN_MAZE);
    bool ok = (maze ? vgdl_directga_maze : vgdl_directga_mario)(&generator->settings.directga,
                                                                seed_of(batch, 0), batch->maps);
    return ok ? VGDL_OK : vgdl_out_of_memory(diagnostics);
}

static vgdl_status fill_randomly(const vgdl_tile_generator *generator, const vgdl_tile_batch *batch,
                                 vgdl_diagnostics *diagnostics) {
    (void)diagnostics;
    vgdl_random random = vgdl_random_seeded(seed_of(batch, 0));
    for (int32_t i = 0; i < vgdl_extent_volume(batch->maps->size); i++) {
        batch->maps->tiles[i] = (uint8_t)vgdl_random_below(&random, generator->tileset.count);
    }
    return VGDL_OK;
}

static vgdl_status fill_by_etpkldiv(const vgdl_tile_generator *generator,
                                    const vgdl_tile_batch *batch, vgdl_diagnostics *diagnostics) {
    double divergence = 0;
    vgdl_status status =
        vgdl_etpkldiv(&generator->settings.etpkldiv, &generator->sample, &generator->tileset,
                      seed_of(batch, 0), batch->stop, batch->maps, &divergence);
    return status == VGDL_ERROR_MEMORY ? vgdl_out_of_memory(diagnostics) : status;
}

static vgdl_status fill_by_wfc(const vgdl_tile_generator *generator, const vgdl_tile_batch *batch,
                               vgdl_diagnostics *diagnostics) {
    return vgdl_wfc(&generator->settings.wfc, &generator->sample, &generator->tileset,
                    seed_of(batch, 0), batch->stop, batch->maps, diagnostics);
}

const vgdl_tile_method vgdl_tile_methods[] = {
    {"pcgnn", "run a trained network", NULL, VGDL_FROM_MODEL, VGDL_NETWORK_LANES, fill_by_network},
    {"directga", "search for each maze or Mario level with a genetic algorithm",
     vgdl_directga_options, VGDL_FROM_DOMAIN, 1, fill_by_directga},
    {"random", "draw every tile at random", NULL, VGDL_FROM_DOMAIN, 1, fill_randomly},
    {"etpkldiv", "match how often each tile pattern occurs in the examples", vgdl_etpkldiv_options,
     VGDL_FROM_EXAMPLES, 1, fill_by_etpkldiv},
    {"wfc", "use only the tile patterns of the examples (Wave Function Collapse)", vgdl_wfc_options,
     VGDL_FROM_EXAMPLES, 1, fill_by_wfc},
    {0},
};

const vgdl_tile_method *vgdl_find_tile_method(const char *spec, vgdl_diagnostics *diagnostics) {
    char name[64];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(spec, ":"), spec);
    vgdl_suggestion nearest = {.wanted = name};
    for (const vgdl_tile_method *method = vgdl_tile_methods; method->name; method++) {
        if (vgdl_spec_names(spec, method->name)) {
            return method;
        }
        vgdl_suggest(&nearest, method->name);
    }
    return VGDL_FAIL(diagnostics, NULL, NULL, "unknown tile method '%s'%s", name, nearest.hint);
}

vgdl_status vgdl_tile_generator_use_model(vgdl_tile_generator *generator,
                                          const vgdl_pcgnn_model *model,
                                          vgdl_diagnostics *diagnostics) {
    generator->domain = model->domain;
    generator->tileset = model->tileset;
    generator->rules = model->rules;
    generator->size = model->size;
    return vgdl_network_compile(&generator->network, &model->genome, &model->scan,
                                model->tileset.count)
               ? VGDL_OK
               : vgdl_out_of_memory(diagnostics);
}

/* Large patterns of a small example fit together in only one way, and give the example back. */
static void choose_window(vgdl_tile_generator *generator, const vgdl_grid *examples,
                          int32_t count) {
    vgdl_pattern_window *window = &generator->settings.window;
    size_t cells = 0;
    for (int32_t i = 0; i < count; i++) {
        cells += vgdl_grid_area(&examples[i]);
    }
    int32_t fallback = generator->method->fill == fill_by_wfc ? 3 : 4;
    window->width = window->width > 0 ? window->width : cells < 1000 ? 2 : fallback;
    window->height = window->height > 0 ? window->height : window->width;
    generator->sample.window = *window;
}

vgdl_status vgdl_tile_generator_use_examples(vgdl_tile_generator *generator,
                                             const vgdl_grid *examples, int32_t count,
                                             vgdl_diagnostics *diagnostics) {
    generator->size = (vgdl_extent){examples->width, examples->height, 1};
    choose_window(generator, examples, count);
    for (const vgdl_grid *example = examples; example < examples + count; example++) {
        for (size_t i = 0; i < vgdl_grid_area(example); i++) {
            if (vgdl_tileset_include(&generator->tileset, example->cells[i]) < 0) {
                return VGDL_FAIL(diagnostics, VGDL_ERROR_LIMIT, NULL,
                                 "the examples have over %d different characters",
                                 VGDL_MAX_TILE_KINDS);
            }
        }
        if (vgdl_patterns_add(&generator->sample, example) != VGDL_OK) {
            return vgdl_out_of_memory(diagnostics);
        }
    }
    if (generator->sample.total == 0 || generator->tileset.count == 0) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_INPUT, NULL,
                         "no example is large enough for patterns of %dx%d",
                         generator->sample.window.width, generator->sample.window.height);
    }
    return VGDL_OK;
}

static vgdl_status load_model(vgdl_tile_generator *generator, const char *path,
                              vgdl_diagnostics *diagnostics) {
    vgdl_pcgnn_model model;
    vgdl_status status = vgdl_pcgnn_model_load(&model, path, diagnostics);
    status =
        status == VGDL_OK ? vgdl_tile_generator_use_model(generator, &model, diagnostics) : status;
    vgdl_pcgnn_model_clear(&model);
    return status;
}

static vgdl_status choose_domain(vgdl_tile_generator *generator, const char *name,
                                 vgdl_diagnostics *diagnostics) {
    const vgdl_tile_domain *domain = vgdl_find_tile_domain(name, diagnostics);
    if (!domain) {
        return VGDL_ERROR_OPTION;
    }
    if (!vgdl_tile_domain_is_playable(domain)) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL,
                         "%s is for the domains maze and mario", generator->method->name);
    }
    generator->domain = domain;
    generator->tileset = vgdl_tileset_of(domain->characters);
    generator->size = domain->size;
    return VGDL_OK;
}

static vgdl_status follow_recipe(vgdl_tile_generator *generator, const vgdl_tile_recipe *recipe,
                                 vgdl_diagnostics *diagnostics) {
    static const char *const sources[] = {"a model", "a domain", "examples"};
    const bool given[] = {recipe->model != NULL, recipe->domain != NULL, recipe->like_count > 0};
    const char *fallback = recipe->like_count > 0 ? "etpkldiv" : "pcgnn";
    const char *spec = recipe->method ? recipe->method : fallback;
    const vgdl_tile_method *method = generator->method = vgdl_find_tile_method(spec, diagnostics);
    if (!method) {
        return VGDL_ERROR_OPTION;
    }
    if (!given[method->source]) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL, "%s needs %s", method->name,
                         sources[method->source]);
    }
    for (size_t source = 0; source < VGDL_COUNT_OF(sources); source++) {
        if (given[source] && source != method->source) {
            return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL, "%s has no use for %s",
                             method->name, sources[source]);
        }
    }
    vgdl_status status = vgdl_read_settings(method->options, method->name, vgdl_spec_settings(spec),
                                            &generator->settings, diagnostics);
    if (status != VGDL_OK) {
        return status;
    }
    if (recipe->like_count > 0) {
        generator->domain = vgdl_guess_tile_domain(recipe->like, recipe->like_count);
    }
    return recipe->model    ? load_model(generator, recipe->model, diagnostics)
           : recipe->domain ? choose_domain(generator, recipe->domain, diagnostics)
                            : vgdl_tile_generator_use_examples(generator, recipe->like,
                                                               recipe->like_count, diagnostics);
}

vgdl_status vgdl_tile_generator_create(const vgdl_tile_recipe *recipe,
                                       vgdl_tile_generator **generator,
                                       vgdl_diagnostics *diagnostics) {
    *generator = vgdl_allocate(1, sizeof **generator);
    vgdl_status status = *generator ? follow_recipe(*generator, recipe, diagnostics)
                                    : vgdl_out_of_memory(diagnostics);
    if (status != VGDL_OK) {
        vgdl_tile_generator_free(*generator);
        *generator = NULL;
    }
    return status;
}

void vgdl_tile_generator_clear(vgdl_tile_generator *generator) {
    vgdl_network_clear(&generator->network);
    vgdl_patterns_clear(&generator->sample);
}

void vgdl_tile_generator_free(vgdl_tile_generator *generator) {
    if (generator) {
        vgdl_tile_generator_clear(generator);
        vgdl_free(generator);
    }
}

vgdl_tile_entry vgdl_tile_method_at(int32_t index) {
    if (index < 0 || (size_t)index >= VGDL_COUNT_OF(vgdl_tile_methods)) {
        return (vgdl_tile_entry){0};
    }
    const vgdl_tile_method *method = &vgdl_tile_methods[index];
    return (vgdl_tile_entry){method->name, method->meaning, method->options};
}

const char *vgdl_tile_generator_method(const vgdl_tile_generator *generator) {
    return generator->method->name;
}

const vgdl_tile_domain *vgdl_tile_generator_domain(const vgdl_tile_generator *generator) {
    return generator->domain;
}

vgdl_extent vgdl_tile_generator_size(const vgdl_tile_generator *generator) {
    return generator->size;
}

const char *vgdl_tile_size_fault(const vgdl_tile_generator *generator, vgdl_extent size) {
    vgdl_pattern_window window = generator->sample.window;
    if (!vgdl_extent_allowed(size)) {
        return "the limits are 1 to 16384 a side and 67108864 tiles in all";
    }
    if (size.layers > 1 && generator->size.layers == 1) {
        return "this generator makes one layer";
    }
    if (size.width + 2 * window.border < window.width ||
        size.height + 2 * window.border < window.height) {
        return "that is smaller than a pattern";
    }
    if (generator->method->batch_size == 1 && vgdl_extent_volume(size) > 1 << 22) {
        return "only a trained network makes over 4194304 tiles";
    }
    return NULL;
}

static vgdl_status fill_part(const vgdl_tile_generator *generator, const vgdl_tile_batch *batch,
                             int32_t at, vgdl_diagnostics *diagnostics) {
    vgdl_tile_batch part = {batch->maps + at, batch->first + at,
                            vgdl_min(generator->method->batch_size, batch->count - at), batch->seed,
                            batch->stop};
    return generator->method->fill(generator, &part, diagnostics);
}

vgdl_status vgdl_tile_generator_fill(const vgdl_tile_generator *generator,
                                     const vgdl_tile_batch *batch, int32_t threads,
                                     vgdl_diagnostics *diagnostics) {
    int32_t batch_size = generator->method->batch_size;
    int32_t undone = 0;
    if (threads > 1 && batch->count > batch_size) {
        undone = batch->count;
#pragma omp parallel for num_threads(threads) schedule(dynamic) reduction(min : undone)
        for (int32_t at = 0; at < batch->count; at += batch_size) {
            if (at < undone && fill_part(generator, batch, at, NULL) != VGDL_OK) {
                undone = at;
            }
        }
    }
    /* After a failure on some thread, this meets it again with the messages in hand. */
    vgdl_status status = VGDL_OK;
    for (int32_t at = undone; status == VGDL_OK && at < batch->count; at += batch_size) {
        status = fill_part(generator, batch, at, diagnostics);
    }
    return status;
}

vgdl_status vgdl_tile_generator_grid(const vgdl_tile_generator *generator,
                                     const vgdl_tile_batch *batch, int32_t i, vgdl_grid *grid) {
    return vgdl_game_level(&batch->maps[i], &generator->tileset, &generator->rules,
                           ~seed_of(batch, i), grid);
}

vgdl_status vgdl_generate_tiles(const vgdl_tile_generator *generator, int32_t width, int32_t height,
                                int64_t seed, vgdl_grid *levels, int32_t count,
                                vgdl_diagnostics *diagnostics) {
    vgdl_extent size =
        width == 0 && height == 0 ? generator->size : (vgdl_extent){width, height, 1};
    const char *fault = generator->size.layers > 1 ? "this model makes boxes of several layers"
                                                   : vgdl_tile_size_fault(generator, size);
    for (int32_t i = 0; i < count; i++) {
        levels[i] = (vgdl_grid){0};
    }
    if (fault) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL, "cannot make %dx%d: %s", size.width,
                         size.height, fault);
    }
    vgdl_tile_batch batch = {.maps = vgdl_tilemaps_create(vgdl_max(0, count), size),
                             .count = count,
                             .seed = (uint64_t)seed};
    vgdl_status status = batch.maps ? vgdl_tile_generator_fill(generator, &batch, 1, diagnostics)
                                    : vgdl_out_of_memory(diagnostics);
    for (int32_t i = 0; status == VGDL_OK && i < count; i++) {
        if (vgdl_tile_generator_grid(generator, &batch, i, &levels[i]) != VGDL_OK) {
            status = vgdl_out_of_memory(diagnostics);
        }
    }
    for (int32_t i = 0; status != VGDL_OK && i < count; i++) {
        vgdl_grid_clear(&levels[i]);
    }
    vgdl_free(batch.maps);
    return status;
}
