/* `vgdl generate --method pcgnn`. Each batch is a generation, whose playtests both train the
 * networks and find the levels. Given a model as its parameters, it only draws from that. */
#include "generators/tiles/pcgnn/evolution.h"
#include "generators/tiles/pcgnn/game.h"
#include "generators/tiles/sampling.h"
#include "support/memory.h"
#include "support/report.h"

#include <string.h>

typedef struct pcgnn {
    vgdl_tile_sampler sampler; /* first; used only with a model */
    bool trains;
    vgdl_pcgnn_model model; /* without its genome while training */
    vgdl_evolution search;
} pcgnn;

static void finish(void *object) {
    pcgnn *self = object;
    vgdl_tile_sampler_clear(&self->sampler);
    vgdl_pcgnn_model_clear(&self->model);
    vgdl_evolution_clear(&self->search);
    vgdl_free(self);
}

static vgdl_status start_training(pcgnn *self, const vgdl_problem *problem,
                                  vgdl_diagnostics *diagnostics) {
    vgdl_pcgnn_model *model = &self->model;
    vgdl_evolution *search = &self->search;
    const vgdl_level_wishes *wishes = &problem->wishes;
    search->settings = *(const vgdl_pcgnn_settings *)problem->settings;
    model->domain = &vgdl_tile_domains[VGDL_DOMAIN_GAME];
    model->size =
        wishes->width > 0 ? (vgdl_extent){wishes->width, wishes->height, 1} : model->domain->size;
    model->scan = search->settings.scan;
    vgdl_game_rules_derive(&model->rules, &model->tileset, problem->analysis);
    search->tile_count = model->tileset.count;
    search->size = model->size;
    search->stop = problem->stop;
    if (search->settings.final_levels > 0) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL,
                         "final-levels is for `vgdl tiles train`");
    }
    vgdl_status status = vgdl_pcgnn_check_settings(&search->settings, model->domain,
                                                   search->tile_count, model->size, diagnostics);
    if (status == VGDL_OK && !vgdl_evolution_start(search, problem->seed)) {
        return vgdl_out_of_memory(diagnostics);
    }
    return status;
}

/* The first character that the model can write and the game does not know, or 0. */
static uint32_t foreign_character(const vgdl_pcgnn_model *model, const vgdl_analysis *analysis) {
    for (int32_t i = 0; i < model->tileset.count + model->rules.quota_count; i++) {
        uint32_t character = i < model->tileset.count
                                 ? model->tileset.characters[i]
                                 : model->rules.quotas[i - model->tileset.count].character;
        if (character != analysis->background && !vgdl_find_symbol(analysis, character)) {
            return character;
        }
    }
    return 0;
}

static vgdl_status start_sampling(pcgnn *self, const vgdl_problem *problem,
                                  vgdl_diagnostics *diagnostics) {
    vgdl_status status = vgdl_pcgnn_model_parse(&self->model, problem->params_name,
                                                problem->wishes.params, diagnostics);
    if (status != VGDL_OK) {
        return status;
    }
    if (!vgdl_tile_domain_is(self->model.domain, VGDL_DOMAIN_GAME) ||
        foreign_character(&self->model, problem->analysis) != 0) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_INPUT, problem->params_name,
                         "this model writes characters that the game does not map; train one with "
                         "`vgdl tiles train --game`");
    }
    self->sampler.problem = problem;
    self->sampler.generator.method = vgdl_find_tile_method("pcgnn", NULL);
    status = vgdl_tile_generator_use_model(&self->sampler.generator, &self->model, diagnostics);
    return status == VGDL_OK ? vgdl_tile_sampler_prepare(&self->sampler, diagnostics) : status;
}

static vgdl_status start(const vgdl_problem *problem, void **object,
                         vgdl_diagnostics *diagnostics) {
    pcgnn *self = vgdl_allocate(1, sizeof *self);
    if (!self) {
        return vgdl_out_of_memory(diagnostics);
    }
    self->trains = problem->wishes.params == NULL;
    vgdl_status status =
        (self->trains ? start_training : start_sampling)(self, problem, diagnostics);
    if (status != VGDL_OK) {
        finish(self);
        return status;
    }
    *object = self;
    return VGDL_OK;
}

static vgdl_status propose(void *object, const vgdl_search_stats *stats, vgdl_batch *batch) {
    pcgnn *self = object;
    if (!self->trains) {
        return vgdl_tile_sampler_propose(&self->sampler, stats, batch);
    }
    int32_t levels = self->search.settings.levels;
    bool ok = vgdl_evolution_make_levels(&self->search);
    for (int32_t i = 0; ok && i < self->search.population.count * levels; i++) {
        if (vgdl_stop_wanted(self->search.stop)) {
            return VGDL_INTERRUPTED;
        }
        vgdl_candidate *candidate = vgdl_batch_add(batch);
        ok = candidate && vgdl_game_level(&self->search.outputs[i / levels].maps[i % levels],
                                          &self->model.tileset, &self->model.rules,
                                          ~candidate->seed, &candidate->grid) == VGDL_OK;
        if (ok) {
            candidate->tag = i;
        }
    }
    return ok ? VGDL_OK : VGDL_ERROR_MEMORY;
}

static vgdl_status build(void *worker, vgdl_candidate *candidate, vgdl_stop stop) {
    pcgnn *self = worker;
    return self->trains ? VGDL_OK : vgdl_tile_sampler_build(&self->sampler, candidate, stop);
}

static vgdl_status receive(void *object, const vgdl_search_stats *stats,
                           const vgdl_candidate *candidate) {
    (void)stats;
    pcgnn *self = object;
    if (!self->trains) {
        return VGDL_OK;
    }
    int32_t levels = self->search.settings.levels;
    self->search.outputs[candidate->tag / levels].level_score +=
        vgdl_game_level_score(&candidate->evaluation, self->model.size) / levels;
    bool last = candidate->tag == self->search.population.count * levels - 1;
    return !last || vgdl_evolution_conclude(&self->search) ? VGDL_OK : VGDL_ERROR_MEMORY;
}

static void transfer(void *object, vgdl_bytes *bytes) {
    pcgnn *self = object;
    if (self->trains) {
        vgdl_evolution_transfer(&self->search, bytes);
    }
}

static vgdl_status files(const void *object, const vgdl_search_stats *stats, vgdl_files *out) {
    (void)stats;
    const pcgnn *self = object;
    if (!self->search.best.genome.nodes) {
        return VGDL_OK;
    }
    vgdl_pcgnn_model model = self->model;
    model.genome = self->search.best.genome;
    char *text = vgdl_pcgnn_model_text(&model, "vgdl generate --method pcgnn");
    vgdl_status status = text ? vgdl_files_add_text(out, "model.json", text) : VGDL_ERROR_MEMORY;
    vgdl_free(text);
    return status;
}

static bool claims(const char *params) {
    return strstr(params, "\"" VGDL_MODEL_FORMAT "\"") != NULL;
}

const vgdl_method vgdl_method_pcgnn = {
    .entry = {.name = "pcgnn",
              .meaning = "evolve a neural network that draws levels; --params takes a trained one",
              .options = vgdl_pcgnn_options,
              .honours = VGDL_WISH_SIZE | VGDL_WISH_PARAMS},
    .settings_size = sizeof(vgdl_pcgnn_settings),
    .version = 1,
    .start = start,
    .finish = finish,
    .propose = propose,
    .receive = receive,
    .transfer = transfer,
    .build = build,
    .files = files,
    .claims = claims,
};
