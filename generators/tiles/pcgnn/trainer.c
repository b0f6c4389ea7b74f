/* The public face of train.c: it owns the target or the evaluator, and the model. */
#include "generators/tiles/generator.h"
#include "generators/tiles/pcgnn/train.h"
#include "generators/tiles/text.h"
#include "support/file.h"
#include "support/memory.h"
#include "support/report.h"
#include "support/sized.h"

#include <inttypes.h>
#include <string.h>
#include <xxhash.h>

struct vgdl_trainer {
    vgdl_training training; /* points to the next four */
    vgdl_evaluator *evaluator;
    vgdl_tilemap target;
    vgdl_tileset target_tiles;
    char *subject;

    vgdl_pcgnn_model model;
    vgdl_training_progress progress;
};

static const vgdl_tile_domain *domain_of(const vgdl_trainer_options *options) {
    if (options->domain || !(options->game || options->target)) {
        return options->domain;
    }
    return &vgdl_tile_domains[options->game ? VGDL_DOMAIN_GAME : VGDL_DOMAIN_TARGET];
}

static const char *fault_of(const vgdl_trainer_options *options) {
    const vgdl_tile_domain *domain = domain_of(options);
    vgdl_extent extent = options->extent;
    bool has_extent = extent.width != 0 || extent.height != 0 || extent.layers != 0;
    if (!domain || (options->game != NULL) != vgdl_tile_domain_is(domain, VGDL_DOMAIN_GAME) ||
        (options->target != NULL) != vgdl_tile_domain_is(domain, VGDL_DOMAIN_TARGET)) {
        return "training needs one of a domain, a game and a target";
    }
    if (options->target && (has_extent || options->fitness)) {
        return "a target decides the size and the fitness";
    }
    if (has_extent && !vgdl_extent_allowed(extent)) {
        return "the size of the training levels is out of range";
    }
    if (options->generations < 0 || options->threads < 0) {
        return "the number of generations or threads is negative";
    }
    return options->resume && !options->folder ? "resuming needs the run's folder" : NULL;
}

static char *default_subject(const vgdl_trainer *trainer, const vgdl_trainer_options *options) {
    vgdl_buffer content = {0};
    if (options->game) {
        const vgdl_description *game = vgdl_game_description(options->game);
        vgdl_buffer_format(&content, "%s\n%s %" PRId64 " %.0f", game->text,
                           options->agent ? options->agent : "", options->budget.steps,
                           options->budget.seconds * 1e6);
        for (int32_t i = 0; i < game->parameter_count; i++) {
            vgdl_buffer_format(&content, " %s=%s", game->parameters[i].name,
                               game->parameters[i].value);
        }
    } else {
        vgdl_buffer_append(&content, trainer->target_tiles.characters,
                           sizeof trainer->target_tiles.characters);
        vgdl_buffer_append(&content, trainer->target.tiles,
                           (size_t)vgdl_extent_volume(trainer->target.size));
    }
    char *subject =
        content.failed
            ? NULL
            : vgdl_format("%016" PRIx64, (uint64_t)XXH3_64bits(content.data, content.length));
    vgdl_buffer_clear(&content);
    return subject;
}

static vgdl_status set_up(vgdl_trainer *trainer, const vgdl_trainer_options *options,
                          vgdl_diagnostics *diagnostics) {
    vgdl_training *training = &trainer->training;
    *training = (vgdl_training){.domain = domain_of(options),
                                .options = options->settings,
                                .fitness = options->fitness,
                                .size = options->extent,
                                .generations = options->generations,
                                .subject = options->subject,
                                .seed = options->seed,
                                .seed_is_fallback = options->seed_is_fallback,
                                .threads = options->threads > 0 ? options->threads : 1,
                                .stop = options->stop,
                                .folder = options->folder,
                                .resume = options->resume,
                                .on_generation = options->on_generation,
                                .context = options->context};
    vgdl_status status = VGDL_OK;
    if (options->target) {
        status = vgdl_read_tilemap(options->target, &trainer->target_tiles, &trainer->target,
                                   diagnostics);
        training->target = &trainer->target;
        training->target_tiles = &trainer->target_tiles;
    } else if (options->game) {
        vgdl_evaluator_options playtest = {.fitness = options->fitness ? options->fitness
                                                                       : "thesis:runs=1",
                                           .agent = options->agent,
                                           .budget = options->budget};
        status = vgdl_evaluator_create(options->game, &playtest, &trainer->evaluator, diagnostics);
        training->evaluator = trainer->evaluator;
    }
    if (status == VGDL_OK && !options->subject && (options->game || options->target)) {
        training->subject = trainer->subject = default_subject(trainer, options);
        status = trainer->subject ? VGDL_OK : vgdl_out_of_memory(diagnostics);
    }
    return status;
}

vgdl_status vgdl_trainer_create(const vgdl_trainer_options *options, vgdl_trainer **trainer,
                                vgdl_diagnostics *diagnostics) {
    *trainer = NULL;
    vgdl_trainer_options wanted;
    vgdl_status status = VGDL_READ_SIZED(&wanted, options, diagnostics);
    if (status != VGDL_OK) {
        return status;
    }
    const char *fault = fault_of(&wanted);
    if (fault) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL, "%s", fault);
    }
    *trainer = vgdl_allocate(1, sizeof **trainer);
    status = *trainer ? set_up(*trainer, &wanted, diagnostics) : vgdl_out_of_memory(diagnostics);
    if (status != VGDL_OK) {
        vgdl_trainer_free(*trainer);
        *trainer = NULL;
    }
    return status;
}

void vgdl_trainer_free(vgdl_trainer *trainer) {
    if (trainer) {
        vgdl_pcgnn_model_clear(&trainer->model);
        vgdl_tilemap_clear(&trainer->target);
        vgdl_evaluator_free(trainer->evaluator);
        vgdl_free(trainer->subject);
        vgdl_free(trainer);
    }
}

vgdl_status vgdl_trainer_run(vgdl_trainer *trainer, vgdl_diagnostics *diagnostics) {
    vgdl_pcgnn_model_clear(&trainer->model);
    return vgdl_pcgnn_train(&trainer->training, &trainer->model, &trainer->progress, diagnostics);
}

const vgdl_training_progress *vgdl_trainer_progress(const vgdl_trainer *trainer) {
    return &trainer->progress;
}

bool vgdl_trainer_has_model(const vgdl_trainer *trainer) {
    return trainer->model.genome.node_count > 0;
}

static vgdl_status report_no_model(vgdl_diagnostics *diagnostics) {
    return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL, "no model has been trained yet");
}

vgdl_status vgdl_trainer_save(const vgdl_trainer *trainer, const char *path, const char *origin,
                              vgdl_diagnostics *diagnostics) {
    if (!vgdl_trainer_has_model(trainer)) {
        return report_no_model(diagnostics);
    }
    char *text = vgdl_pcgnn_model_text(&trainer->model, origin ? origin : "");
    vgdl_status status = text ? vgdl_write_file(path, text, strlen(text), diagnostics)
                              : vgdl_out_of_memory(diagnostics);
    vgdl_free(text);
    return status;
}

vgdl_status vgdl_trainer_generator(const vgdl_trainer *trainer, vgdl_tile_generator **generator,
                                   vgdl_diagnostics *diagnostics) {
    *generator = NULL;
    if (!vgdl_trainer_has_model(trainer)) {
        return report_no_model(diagnostics);
    }
    vgdl_tile_generator *made = vgdl_allocate(1, sizeof *made);
    if (!made) {
        return vgdl_out_of_memory(diagnostics);
    }
    made->method = vgdl_find_tile_method("pcgnn", NULL);
    vgdl_status status = vgdl_tile_generator_use_model(made, &trainer->model, diagnostics);
    if (status == VGDL_OK) {
        *generator = made;
    } else {
        vgdl_tile_generator_free(made);
    }
    return status;
}

/* ---- Tables ---- */

const vgdl_option *vgdl_training_settings(void) {
    return vgdl_pcgnn_options;
}

const char *vgdl_tile_domain_fitness(const vgdl_tile_domain *domain) {
    return domain->fitness;
}

const char *vgdl_tile_domain_settings(const vgdl_tile_domain *domain) {
    return domain->training;
}

int32_t vgdl_tile_domain_generations(const vgdl_tile_domain *domain) {
    return domain->generations;
}

vgdl_tile_entry vgdl_tile_term_at(const vgdl_tile_domain *domain, int32_t index) {
    for (const vgdl_tile_term *term = domain->terms; term && term->name; term++) {
        if (term - domain->terms == index) {
            return (vgdl_tile_entry){term->name, term->meaning, NULL};
        }
    }
    return (vgdl_tile_entry){0};
}

vgdl_tile_entry vgdl_tile_distance_at(int32_t index, bool *mazes_only) {
    const vgdl_tile_distance *row = vgdl_tile_distances;
    while (row->name && row - vgdl_tile_distances != index) {
        row++;
    }
    if (mazes_only) {
        *mazes_only = row->mazes_only;
    }
    return (vgdl_tile_entry){row->name, row->meaning, NULL};
}
