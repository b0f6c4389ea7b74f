#include "generators/tiles/pcgnn/train.h"
#include "cli/agent_options.h"
#include "cli/commands/tiles/shared.h"
#include "cli/inputs.h"
#include "cli/interrupt.h"
#include "cli/output.h"
#include "cli/progress.h"
#include "generators/tiles/text.h"
#include "support/file.h"
#include "support/settings.h"

#include <inttypes.h>
#include <string.h>
#include <unistd.h>
#include <xxhash.h>

typedef struct lesson {
    vgdl_training training;
    cli_inputs inputs;
    vgdl_evaluator *evaluator;
    vgdl_tilemap target;
    vgdl_tileset target_tiles;
    char *subject;
    cli_progress bar;
    json_t *history;
} lesson;

static bool flag_is_set(void *flag) {
    return atomic_load((atomic_bool *)flag);
}

static void on_generation(void *context, const vgdl_training_progress *progress) {
    lesson *self = context;
    cli_progress_update(&self->bar, (double)progress->generation / progress->generations,
                        "generation %d, %d species, fitness %.3f, levels %.3f",
                        progress->generation, progress->species, progress->fitness,
                        progress->level_score);
    cli_json_push(&self->history, json_real(progress->top_fitness));
}

static cli_exit read_domain(const cli_call *call, vgdl_training *training) {
    bool game = cli_has(call, "--game");
    bool target = cli_has(call, "--target");
    if (!cli_tile_domain(call, &training->domain)) {
        return CLI_EXIT_BAD_USAGE;
    }
    if (!training->domain && (game || target)) {
        training->domain = &vgdl_tile_domains[game ? VGDL_DOMAIN_GAME : VGDL_DOMAIN_TARGET];
    }
    if (!training->domain || game != vgdl_tile_domain_is(training->domain, VGDL_DOMAIN_GAME) ||
        target != vgdl_tile_domain_is(training->domain, VGDL_DOMAIN_TARGET)) {
        return CLI_USAGE_ERROR(call, "give one of --domain, --game GAME and --target FILE");
    }
    if (target && (cli_has(call, "--size") || cli_has(call, "--fitness"))) {
        return CLI_USAGE_ERROR(call, "a target decides the size and the fitness");
    }
    if (!game && (cli_has(call, "--agent") || cli_has(call, "--budget"))) {
        return CLI_USAGE_ERROR(call, "--agent and --budget are for --game");
    }
    return CLI_EXIT_DONE;
}

static cli_exit read_flags(const cli_call *call, vgdl_training *training) {
    *training = (vgdl_training){.options = cli_text(call, "--options", NULL),
                                .fitness = cli_text(call, "--fitness", NULL),
                                .seed_is_fallback = !cli_has(call, "--seed"),
                                .folder = cli_text(call, "--run", NULL),
                                .resume = cli_has(call, "--resume")};
    cli_exit result = read_domain(call, training);
    if (result != CLI_EXIT_DONE) {
        return result;
    }
    if (!cli_has(call, "--out")) {
        return CLI_USAGE_ERROR(call, "--out must name the model file to write");
    }
    if (training->resume && !training->folder) {
        return CLI_USAGE_ERROR(call, "--resume needs the --run folder");
    }
    /* A run that is under way has its seed, so none is to be chosen and announced. */
    char *database = training->resume ? vgdl_format("%s/run.db", training->folder) : NULL;
    bool has_seed = training->seed_is_fallback && database && vgdl_path_exists(database);
    vgdl_free(database);
    bool good = cli_tile_size(call, &training->size) &&
                cli_int(call, "--generations", 1, 10000000, &training->generations) &&
                cli_threads(call, &training->threads) &&
                (has_seed || cli_seed(call, &training->seed));
    return good ? CLI_EXIT_DONE : CLI_EXIT_BAD_USAGE;
}

/* Hours of training must not end at a file that cannot be written. */
static cli_exit prepare_output(const char *path) {
    const char *slash = strrchr(path, '/');
    char *folder = slash ? vgdl_format("%.*s/.", (int)(slash - path), path) : vgdl_format(".");
    if (!folder) {
        return cli_out_of_memory();
    }
    vgdl_diagnostics diagnostics = {0};
    cli_exit result = cli_conclude(vgdl_make_folder(folder, &diagnostics), &diagnostics);
    if (result == CLI_EXIT_DONE &&
        (vgdl_path_is_folder(path) || access(vgdl_path_exists(path) ? path : folder, W_OK) != 0)) {
        fprintf(stderr, "%s: error: the model cannot be written here\n", path);
        result = CLI_EXIT_BAD_INPUT;
    }
    vgdl_free(folder);
    return result;
}

/* The content of the game or target, and every flag that changes how it is judged. */
static cli_exit name_subject(const cli_call *call, const char *path, lesson *self) {
    vgdl_buffer bytes = {0};
    vgdl_buffer subject = {0};
    vgdl_read_file(path, SIZE_MAX / 2, &bytes, NULL);
    vgdl_buffer_format(&subject, "%016" PRIx64 " %s %s",
                       (uint64_t)XXH3_64bits(bytes.data, bytes.length),
                       cli_text(call, "--agent", ""), cli_text(call, "--budget", ""));
    for (int32_t i = 0; i < cli_count(call, "--set"); i++) {
        vgdl_buffer_format(&subject, " %s", cli_nth(call, "--set", i));
    }
    vgdl_buffer_clear(&bytes);
    self->training.subject = self->subject = vgdl_buffer_take(&subject);
    return self->subject ? CLI_EXIT_DONE : cli_out_of_memory();
}

static cli_exit load_subject(const cli_call *call, lesson *self) {
    vgdl_diagnostics diagnostics = {0};
    const char *path = cli_text(call, "--target", NULL);
    cli_exit result = CLI_EXIT_DONE;
    if (path) {
        self->training.target = &self->target;
        self->training.target_tiles = &self->target_tiles;
        result =
            cli_conclude(vgdl_read_tilemap(path, &self->target_tiles, &self->target, &diagnostics),
                         &diagnostics);
    } else if (cli_has(call, "--game")) {
        vgdl_evaluator_options options = {.fitness = cli_text(call, "--fitness", "thesis:runs=1"),
                                          .agent = cli_text(call, "--agent", NULL)};
        result = cli_budget(call, &options.budget)
                     ? cli_load_inputs(call, cli_text(call, "--game", ""), NULL, &self->inputs)
                     : CLI_EXIT_BAD_USAGE;
        if (result == CLI_EXIT_DONE) {
            result = cli_conclude(
                vgdl_evaluator_create(self->inputs.game, &options, &self->evaluator, &diagnostics),
                &diagnostics);
        }
        self->training.evaluator = self->evaluator;
        path = self->inputs.game_path;
    }
    return result == CLI_EXIT_DONE && path ? name_subject(call, path, self) : result;
}

/* The command that makes this model again. */
static char *origin_of(const cli_call *call, const vgdl_training_progress *progress) {
    static const char *const deciding[] = {"--domain",  "--game",    "--target", "--size",
                                           "--fitness", "--options", "--agent",  "--budget",
                                           "--set",     NULL};
    vgdl_buffer text = {0};
    vgdl_buffer_text(&text, call->path);
    for (const char *const *flag = deciding; *flag; flag++) {
        for (int32_t i = 0; i < cli_count(call, *flag); i++) {
            vgdl_buffer_format(&text, " %s %s", *flag, cli_nth(call, *flag, i));
        }
    }
    vgdl_buffer_format(&text, " --generations %d --seed %" PRId64, progress->generation,
                       progress->seed);
    return vgdl_buffer_take(&text);
}

static cli_exit save(const cli_call *call, const lesson *self, const vgdl_pcgnn_model *model,
                     const vgdl_training_progress *progress) {
    const char *path = cli_text(call, "--out", "");
    char *origin = origin_of(call, progress);
    char *text = origin ? vgdl_pcgnn_model_text(model, origin) : NULL;
    vgdl_diagnostics diagnostics = {0};
    cli_exit result =
        text ? cli_conclude(vgdl_write_file(path, text, strlen(text), &diagnostics), &diagnostics)
             : cli_out_of_memory();
    vgdl_free(origin);
    vgdl_free(text);
    if (result == CLI_EXIT_DONE && cli_has(call, "--json")) {
        return cli_print_json(json_pack(
            "{so sI si sf sf sf sf sO}", "model", cli_json_text(path), "seed",
            (json_int_t)progress->seed, "generations", progress->generation, "fitness",
            progress->fitness, "level_score", progress->level_score, "seconds", progress->seconds,
            "cpu_seconds", progress->cpu_seconds, "history", self->history));
    }
    if (result == CLI_EXIT_DONE) {
        printf(
            "%s: fitness %.3f, level score %.3f after %d generations in %.1f s (%.1f s of CPU)\n",
            path, progress->fitness, progress->level_score, progress->generation, progress->seconds,
            progress->cpu_seconds);
    }
    return result;
}

static cli_exit train(const cli_call *call, lesson *self) {
    vgdl_pcgnn_model model;
    vgdl_training_progress progress;
    vgdl_diagnostics diagnostics = {0};
    self->training.stop = (vgdl_stop){flag_is_set, (void *)cli_catch_interrupts()};
    self->training.on_generation = on_generation;
    self->training.context = self;
    self->history = json_array();
    self->bar = cli_progress_start();
    vgdl_status status = vgdl_pcgnn_train(&self->training, &model, &progress, &diagnostics);
    cli_progress_clear(&self->bar);
    cli_exit result = cli_conclude(status, &diagnostics);
    if (model.genome.node_count > 0) {
        cli_exit saved = save(call, self, &model, &progress);
        result = saved == CLI_EXIT_DONE ? result : saved;
    }
    vgdl_pcgnn_model_clear(&model);
    return result;
}

static cli_exit run(const cli_call *call) {
    lesson self = {0};
    cli_exit result = read_flags(call, &self.training);
    result = result == CLI_EXIT_DONE ? load_subject(call, &self) : result;
    result = result == CLI_EXIT_DONE ? prepare_output(cli_text(call, "--out", "")) : result;
    result = result == CLI_EXIT_DONE ? train(call, &self) : result;
    json_decref(self.history);
    vgdl_free(self.subject);
    vgdl_tilemap_clear(&self.target);
    vgdl_evaluator_free(self.evaluator);
    cli_inputs_clear(&self.inputs);
    return result;
}

static void more_help(vgdl_buffer *text) {
    vgdl_buffer_text(text, "Domains, with their fitness terms and their own defaults:\n");
    for (const vgdl_tile_domain *domain = vgdl_tile_domains;
         domain < vgdl_tile_domains + VGDL_DOMAIN_COUNT; domain++) {
        vgdl_buffer_format(text, "  %-8s%s\n", domain->name, domain->meaning);
        for (const vgdl_tile_term *term = domain->terms; term && term->name; term++) {
            vgdl_buffer_format(text, "    %-14s%s\n", term->name, term->meaning);
        }
        vgdl_buffer_format(text, "    --generations %d%s%s\n", domain->generations,
                           *domain->fitness ? " --fitness " : "", domain->fitness);
        if (*domain->training) {
            vgdl_buffer_format(text, "    --options %s\n", domain->training);
        }
    }
    vgdl_buffer_text(text, "\nFor --options:\n");
    vgdl_describe_settings(vgdl_pcgnn_options, "  ", text);
    vgdl_buffer_text(text, "\nDistances:\n");
    for (const vgdl_tile_distance *row = vgdl_tile_distances; row->name; row++) {
        vgdl_buffer_format(text, "  %-17s%s%s\n", row->name, row->meaning,
                           row->mazes_only ? " (mazes)" : "");
    }
}

static const cli_flag flags[] = {
    {"--domain", "NAME", "maze, mario, town, house or garden"},
    {"--game", "GAME", "learn levels of a VGDL game, by playing them"},
    {"--target", "FILE", "learn to draw this text grid"},
    {"--out", "FILE", "the model to write"},
    {"--size", "WxH", "of the training levels; WxHxL for a house"},
    {"--generations", "N", "how long to train; a resumed run may be given more"},
    {"--fitness", "TERMS", "such as solvable=2,misleading; for a game, a playtest (thesis:runs=1)"},
    {"--options", "LIST", "such as population=100,novelty=published"},
    {"--run", "DIR", "keep checkpoints in DIR/run.db"},
    {"--resume", NULL, "go on from there; repeat the other flags"},
    {"--agent", "AGENT", "who plays a game's levels (default: the strongest)"},
    {"--budget", "AMOUNT", "its thinking a move (default: 500steps)"},
    CLI_FLAG_SEED,
    CLI_FLAG_THREADS,
    CLI_FLAG_JSON,
    CLI_FLAGS_GAME,
    {0},
};

const cli_command cli_tiles_train = {
    .name = "train",
    .summary = "Evolve a neural network that makes levels (PCGNN)",
    .flags = flags,
    .details = "Ctrl-C writes the best network so far.\n",
    .more_help = more_help,
    .examples = "vgdl tiles train --domain maze --seed 1 --out my-maze.json\n"
                "vgdl tiles train --domain mario --run run --resume --out my-mario.json\n"
                "vgdl tiles train --game zelda --generations 10 --out my-zelda.json\n",
    .run = run,
};
