#include "cli/agent_options.h"
#include "cli/generate/preview.h"
#include "cli/generate/results.h"
#include "cli/interrupt.h"
#include "cli/output.h"
#include "cli/progress.h"

#include <vgdl/runs.h>

#include <inttypes.h>

typedef struct generate_command {
    cli_request parsed;
    vgdl_cluster *cluster;
    cli_preview *preview; /* with --watch */
    cli_progress progress;
    bool announced;

    vgdl_generation generation;
    vgdl_diagnostics diagnostics;
    vgdl_status status;
} generate_command;

static bool was_interrupted(void *flag) {
    return *(atomic_bool *)flag;
}

static void show_progress(void *context, const vgdl_generation_progress *progress) {
    generate_command *self = context;
    if (self->preview && cli_preview_progress(self->preview, progress->fraction)) {
        return;
    }
    if (!self->announced && self->generation.resumed) {
        fprintf(stderr, "Resuming seed %" PRId64 " after %.1f s.\n", self->generation.seed,
                progress->seconds);
    } else if (!self->announced && self->parsed.request.resume) {
        fprintf(stderr, "%s holds no run yet; starting one.\n", self->parsed.request.folder);
    }
    self->announced = true;
    cli_progress_update(&self->progress, progress->fraction,
                        "%" PRId64 " tried, %" PRId64 " winnable", progress->evaluations,
                        progress->winnable);
}

static void offer_level(cli_preview *preview, const vgdl_generated_level *level) {
    char caption[48];
    snprintf(caption, sizeof caption, "level %" PRId64 " of the search", level->number + 1);
    cli_preview_offer(preview, &level->grid, &level->replay, caption);
}

static vgdl_status show_best(void *context, const vgdl_generation *so_far, bool final,
                             vgdl_diagnostics *diagnostics) {
    generate_command *self = context;
    const char *folder = self->parsed.request.folder;
    if (self->preview && so_far->level_count > 0) {
        offer_level(self->preview, &so_far->levels[0]);
    }
    return folder && final ? vgdl_generation_write_pictures(so_far, folder, diagnostics) : VGDL_OK;
}

static vgdl_status draw_level(void *context, const vgdl_grid *grid, void **png, size_t *length,
                              vgdl_diagnostics *diagnostics) {
    const generate_command *self = context;
    return vgdl_render_grid_png(self->parsed.inputs.game, grid, png, length, diagnostics);
}

static void search(void *context, cli_preview *preview) {
    generate_command *self = context;
    self->preview = preview;
    self->progress = cli_progress_start();
    self->status = vgdl_generate_controlled(self->cluster, NULL, self->parsed.inputs.game,
                                            &self->parsed.request, &self->parsed.controls,
                                            &self->generation, &self->diagnostics);
    cli_progress_clear(&self->progress);
}

/* Even a run that failed prints the best that it had, so that a full disk loses nothing. */
static cli_exit conclude(const cli_call *call, generate_command *self) {
    const vgdl_generation *generation = &self->generation;
    cli_exit printed = generation->account
                           ? cli_print_generation(call, &self->parsed, generation, self->status)
                           : CLI_EXIT_DONE;
    cli_exit result = cli_conclude(self->status, &self->diagnostics);
    if (result != CLI_EXIT_DONE || printed != CLI_EXIT_DONE) {
        return result != CLI_EXIT_DONE ? result : printed;
    }
    return generation->level_count > 0 ? CLI_EXIT_DONE : CLI_EXIT_NO_LEVEL;
}

/* A repeatable run cannot size its batches by the machine, so the user has to. */
static void warn_of_idle_workers(const vgdl_generate_request *request,
                                 const vgdl_cluster *cluster) {
    int32_t workers = cluster ? vgdl_cluster_followers(cluster) + 1 : request->threads;
    if (request->evaluations > 0 && request->batch == 0 && !request->resume &&
        2 * workers > vgdl_suggested_batch(0)) {
        fprintf(
            stderr,
            "note: a batch of %d levels will leave some of the %d workers idle; try --batch %d\n",
            vgdl_suggested_batch(0), workers, vgdl_suggested_batch(workers));
    }
}

static cli_exit run(const cli_call *call) {
    vgdl_cluster *cluster = call->cluster;
    bool watching = cli_has(call, "--watch");
    if (watching && cluster) {
        return CLI_USAGE_ERROR(call, "--watch does not work under mpirun; use 'vgdl report'");
    }
    generate_command self = {.cluster = cluster};
    cli_exit result = cli_read_request(call, &self.parsed);
    vgdl_generate_request *request = &self.parsed.request;
    request->stop = (vgdl_stop){was_interrupted, cli_catch_interrupts()};
    request->on_progress = show_progress;
    request->on_best = show_best;
    request->draw = draw_level;
    request->context = &self;
    if (result == CLI_EXIT_DONE) {
        warn_of_idle_workers(request, cluster);
    }
    if (result == CLI_EXIT_DONE && watching) {
        result = cli_preview_run(call, &self.parsed.inputs, search, &self);
    } else if (result == CLI_EXIT_DONE) {
        search(&self, NULL);
    }
    if (result == CLI_EXIT_DONE) {
        result = conclude(call, &self);
    }
    vgdl_generation_clear(&self.generation);
    cli_request_clear(&self.parsed);
    return result;
}

static void list_tables(vgdl_buffer *text) {
    vgdl_buffer_text(text,
                     "Methods, the default first ('vgdl list methods' shows their options):\n");
    for (int32_t i = 0; vgdl_method_at(i); i++) {
        vgdl_buffer_format(text, "  %-14s %s\n", vgdl_method_at(i)->name,
                           vgdl_method_at(i)->meaning);
    }
    vgdl_buffer_text(text, "\nFitness functions:\n");
    for (int32_t i = 0; vgdl_fitness_at(i); i++) {
        vgdl_buffer_format(text, "  %-14s %s\n", vgdl_fitness_at(i)->name,
                           vgdl_fitness_at(i)->meaning);
    }
}

static const cli_flag flags[] = {
    {"--time", "DURATION", "stop after this long, such as 90s, 10m or 5h (default: 10s)"},
    {"--cpu-time", "DURATION", "stop after this much CPU time over all threads and ranks"},
    {"--evaluations", "N", "stop after N levels; with --seed, the result is then repeatable"},
    {"--count", "K", "how many levels to keep (default: 1)"},
    {"--out", "DIR", "keep the levels, replays, pictures and run.db here as the run goes"},
    {"--resume", NULL, "go on with the run in DIR; options left out stay as they were"},
    {"--difficulty", "LEVEL", "easy, medium or hard"},
    {"--size", "WxH", "the level's width and height in cells"},
    {"--pieces", "COUNTS", "how many of each type, as in lamb=1,wolf=1..3,lava=0"},
    {"--need", "TYPE...", "types that every win must use"},
    {"--length", "RANGE", "the moves of the shortest win, as in 12..20"},
    {"--series", "K", "make K levels that teach the mechanics in turn"},
    {"--like", "LEVEL...", "follow the size, look and mechanics of these levels"},
    {"--keep", "FILE", "complete this drawing, in which ? marks a cell to fill"},
    {"--watch", NULL, "show the best level so far being played"},
    {"--method", "METHOD", "how to search, as in meta or genetic:population=20"},
    {"--params", "FILE", "make levels from saved or designed parameters"},
    {"--fitness", "FITNESS", "how to rank levels (default: the method's own)"},
    {"--agent", "AGENT", "the strong agent that playtests (default: the strongest)"},
    {"--budget", "AMOUNT", "its thinking a move: steps, as 500steps, or CPU time, as 40ms"},
    {"--thorough", NULL, "make every play even on a level whose first was lost"},
    {"--format", "FORMAT", "plain (the default), or competition for a LevelMapping too"},
    {"--batch", "N", "levels to test side by side; give several for each thread or rank"},
    {"--database-limit", "MB", "near this size run.db keeps only a sample (default: 800)"},
    CLI_FLAG_SEED,
    CLI_FLAG_THREADS,
    CLI_FLAG_JSON,
    CLI_FLAGS_GAME,
    {0},
};

const cli_command cli_generate_command = {
    .name = "generate",
    .summary = "Make new levels that an agent has really won",
    .operands = "GAME",
    .min_operands = 1,
    .max_operands = 1,
    .flags = flags,
    .details =
        "Prints the best level on standard output (several have an empty line between them), and\n"
        "why it was chosen on standard error. A level is printed only with a replay that wins it;\n"
        "if there is none, the command says what it tried and exits with 3.\n"
        "\n"
        "A run with --out survives Ctrl-C, kill -9 and power cuts, and --resume counts the time\n"
        "already spent. Under mpirun or srun, the playtests are spread over the ranks.\n",
    .more_help = list_tables,
    .examples = "vgdl generate zelda\n"
                "vgdl generate my_game.txt --time 1m --count 5 --difficulty hard --out levels5\n"
                "vgdl generate zelda --need key --length 20..30\n"
                "vgdl generate sokoban --method meta --evaluations 500 --seed 1\n"
                "vgdl generate zelda --time 5h --out long\n"
                "vgdl generate zelda --out long --resume\n",
    .run = run,
    .serve = vgdl_generate_serve,
};
