#include "cli/agent_options.h"
#include "cli/commands/tiles/shared.h"
#include "cli/guard.h"
#include "cli/inputs.h"
#include "cli/interrupt.h"
#include "cli/output.h"
#include "cli/progress.h"
#include "support/file.h"
#include "support/settings.h"

#include <vgdl/runs.h>
#include <vgdl/training.h>

#include <inttypes.h>
#include <string.h>
#include <unistd.h>
#include <xxhash.h>

typedef struct train_command {
    vgdl_trainer_options training;
    vgdl_trainer *trainer;
    cli_inputs inputs;
    char *subject;
    cli_progress bar;
    json_t *history;
} train_command;

static bool flag_is_set(void *flag) {
    return atomic_load((atomic_bool *)flag);
}

static void on_generation(void *context, const vgdl_training_progress *progress) {
    train_command *self = context;
    cli_progress_update(&self->bar, (double)progress->generation / progress->generations,
                        "generation %d, %d species, fitness %.3f, levels %.3f",
                        progress->generation, progress->species, progress->fitness,
                        progress->level_score);
    cli_json_append(&self->history, json_real(progress->top_fitness));
}

static cli_exit read_domain(const cli_call *call, vgdl_trainer_options *training) {
    bool game = cli_has(call, "--game");
    bool target = cli_has(call, "--target");
    if (!cli_tile_domain(call, &training->domain)) {
        return CLI_EXIT_BAD_USAGE;
    }
    const vgdl_tile_domain *of_game = vgdl_find_tile_domain("game", NULL);
    const vgdl_tile_domain *of_target = vgdl_find_tile_domain("target", NULL);
    if (!training->domain && (game || target)) {
        training->domain = game ? of_game : of_target;
    }
    if (!training->domain || game != (training->domain == of_game) ||
        target != (training->domain == of_target)) {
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

static cli_exit read_flags(const cli_call *call, vgdl_trainer_options *training) {
    *training = (vgdl_trainer_options){.size = sizeof *training,
                                       .target = cli_text(call, "--target", NULL),
                                       .agent = cli_text(call, "--agent", NULL),
                                       .settings = cli_text(call, "--options", NULL),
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
    bool has_seed =
        training->seed_is_fallback && training->resume && vgdl_run_exists(training->folder);
    bool good = cli_tile_size(call, &training->extent) &&
                cli_int(call, "--generations", 1, 10000000, &training->generations) &&
                cli_threads(call, &training->threads) &&
                (has_seed || cli_seed(call, &training->seed));
    return good ? CLI_EXIT_DONE : CLI_EXIT_BAD_USAGE;
}

/* Hours of training must not end at a file that cannot be written. */
static cli_exit prepare_output(const cli_call *call) {
    const char *path = cli_text(call, "--out", "");
    char *folder = vgdl_path_folder(path);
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
    /* Only now is the folder there, in which the two could be the same. */
    bool apart = result != CLI_EXIT_DONE ||
                 (cli_protect_run(cli_text(call, "--run", NULL)) && cli_may_write(path));
    return apart ? result : CLI_EXIT_BAD_INPUT;
}

/* The content of the game or target, and every flag that changes how it is judged. Saved runs hold
 * exactly this text, so it cannot be left to the library. */
static cli_exit name_subject(const cli_call *call, const char *path, train_command *self) {
    vgdl_buffer bytes = {0};
    vgdl_buffer subject = {0};
    if (!cli_is_stream(path)) {
        vgdl_read_file(path, SIZE_MAX / 2, &bytes, NULL);
    }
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

static cli_exit create_trainer(const cli_call *call, train_command *self) {
    vgdl_trainer_options *training = &self->training;
    const char *path = training->target;
    cli_exit result = CLI_EXIT_DONE;
    if (cli_has(call, "--game")) {
        /* A run of version 0.1.0 recorded no parameters, and drew them by seed 0. */
        self->inputs.has_seed = training->resume && vgdl_run_exists(training->folder);
        self->inputs.recorded = training->resume ? cli_recorded_in_run(training->folder) : NULL;
        result = cli_budget(call, &training->budget)
                     ? cli_load_inputs(call, cli_text(call, "--game", ""), NULL, &self->inputs)
                     : CLI_EXIT_BAD_USAGE;
        training->game = self->inputs.game;
        path = self->inputs.game_path;
    }
    if (result == CLI_EXIT_DONE && path) {
        result = name_subject(call, path, self);
    }
    training->stop = (vgdl_stop){flag_is_set, cli_catch_interrupts()};
    training->on_generation = on_generation;
    training->context = self;
    vgdl_diagnostics diagnostics = {0};
    return result == CLI_EXIT_DONE
               ? cli_conclude(vgdl_trainer_create(training, &self->trainer, &diagnostics),
                              &diagnostics)
               : result;
}

/* The command that makes this model again. */
static char *origin_of(const cli_call *call, const vgdl_training_progress *progress) {
    static const char *const deciding[] = {"--domain",  "--game",    "--target", "--size",
                                           "--fitness", "--options", "--agent",  "--budget",
                                           "--set",     "--dialect", NULL};
    vgdl_buffer text = {0};
    vgdl_buffer_text(&text, call->path);
    for (const char *const *flag = deciding; *flag; flag++) {
        for (int32_t i = 0; i < cli_count(call, *flag); i++) {
            vgdl_buffer_format(&text, " %s %s", *flag, cli_nth(call, *flag, i));
        }
    }
    vgdl_buffer_text(&text, cli_has(call, "--lenient") ? " --lenient" : "");
    vgdl_buffer_format(&text, " --generations %d --seed %" PRId64, progress->generation,
                       progress->seed);
    return vgdl_buffer_take(&text);
}

static cli_exit save(const cli_call *call, const train_command *self) {
    const vgdl_training_progress *progress = vgdl_trainer_progress(self->trainer);
    const char *path = cli_text(call, "--out", "");
    char *origin = origin_of(call, progress);
    vgdl_diagnostics diagnostics = {0};
    cli_exit result =
        origin ? cli_conclude(vgdl_trainer_save(self->trainer, path, origin, &diagnostics),
                              &diagnostics)
               : cli_out_of_memory();
    vgdl_free(origin);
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

static cli_exit train(const cli_call *call, train_command *self) {
    vgdl_diagnostics diagnostics = {0};
    self->history = json_array();
    self->bar = cli_progress_start();
    vgdl_status status = vgdl_trainer_run(self->trainer, &diagnostics);
    cli_progress_clear(&self->bar);
    cli_exit result = cli_conclude(status, &diagnostics);
    cli_exit saved = vgdl_trainer_has_model(self->trainer) ? save(call, self) : CLI_EXIT_DONE;
    return saved == CLI_EXIT_DONE ? result : saved;
}

static cli_exit run(const cli_call *call) {
    train_command self = {0};
    cli_exit result = read_flags(call, &self.training);
    result = result == CLI_EXIT_DONE ? create_trainer(call, &self) : result;
    result = result == CLI_EXIT_DONE ? prepare_output(call) : result;
    result = result == CLI_EXIT_DONE ? train(call, &self) : result;
    json_decref(self.history);
    vgdl_trainer_free(self.trainer);
    vgdl_free(self.subject);
    cli_inputs_clear(&self.inputs);
    return result;
}

static void describe_domain(const vgdl_tile_domain *domain, vgdl_buffer *text) {
    const char *fitness = vgdl_tile_domain_fitness(domain);
    const char *settings = vgdl_tile_domain_settings(domain);
    vgdl_buffer_format(text, "  %-8s%s\n", vgdl_tile_domain_name(domain),
                       vgdl_tile_domain_meaning(domain));
    for (int32_t i = 0; vgdl_tile_term_at(domain, i).name; i++) {
        vgdl_tile_entry term = vgdl_tile_term_at(domain, i);
        vgdl_buffer_format(text, "    %-14s%s\n", term.name, term.meaning);
    }
    vgdl_buffer_format(text, "    --generations %d%s%s\n", vgdl_tile_domain_generations(domain),
                       *fitness ? " --fitness " : "", fitness);
    if (*settings) {
        vgdl_buffer_format(text, "    --options %s\n", settings);
    }
}

static void more_help(vgdl_buffer *text) {
    vgdl_buffer_text(text, "Domains, with their fitness terms and their own defaults:\n");
    for (int32_t i = 0; vgdl_tile_domain_at(i); i++) {
        describe_domain(vgdl_tile_domain_at(i), text);
    }
    vgdl_buffer_text(text, "\nFor --options:\n");
    vgdl_describe_settings(vgdl_training_settings(), "  ", text);
    vgdl_buffer_text(text, "\nDistances:\n");
    for (int32_t i = 0; vgdl_tile_distance_at(i, NULL).name; i++) {
        bool mazes_only = false;
        vgdl_tile_entry row = vgdl_tile_distance_at(i, &mazes_only);
        vgdl_buffer_format(text, "  %-17s%s%s\n", row.name, row.meaning,
                           mazes_only ? " (mazes)" : "");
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
    .makes_out_folder = true,
    .details = "Ctrl-C writes the best network so far.\n",
    .more_help = more_help,
    .examples = "vgdl tiles train --domain maze --seed 1 --out my-maze.json\n"
                "vgdl tiles train --domain mario --run run --resume --out my-mario.json\n"
                "vgdl tiles train --game zelda --generations 10 --out my-zelda.json\n",
    .run = run,
};
