#include "generators/tiles/metrics.h"
#include "cli/commands/tiles/shared.h"
#include "cli/output.h"
#include "cli/progress.h"
#include "support/memory.h"
#include "support/numbers.h"

#include <math.h>
#include <omp.h>
#include <string.h>

typedef struct survey {
    const vgdl_tile_domain *domain;
    cli_grids grids;
    vgdl_measured_level *levels;
    vgdl_level_summary summary;
    bool mario;
} survey;

static cli_exit measure(const cli_call *call, survey *self, int32_t threads) {
    int32_t count = self->grids.count;
    self->levels = vgdl_allocate((size_t)count, sizeof *self->levels);
    if (!self->levels) {
        return cli_out_of_memory();
    }
    cli_progress bar = cli_progress_start();
    bool failed = false;
#pragma omp parallel for num_threads(threads) schedule(dynamic) reduction(|| : failed)
    for (int32_t i = 0; i < count; i++) {
        failed |=
            vgdl_measure_level(self->domain, &self->grids.items[i], &self->levels[i]) != VGDL_OK;
        if (omp_get_thread_num() == 0 && count > 1) {
            cli_progress_update(&bar, (double)i / count, "level %d of %d", i + 1, count);
        }
    }
    cli_progress_clear(&bar);
    failed = failed || vgdl_summarise_levels(self->levels, count, cli_has(call, "--all"),
                                             !cli_has(call, "--no-pairs"), threads,
                                             &self->summary) != VGDL_OK;
    return failed ? cli_out_of_memory() : CLI_EXIT_DONE;
}

static json_t *level_json(const survey *self, const char *path, const vgdl_measured_level *level) {
    json_t *actions = self->mario
                          ? json_array()
                          : json_string(level->solvable ? (const char *)level->actions : "");
    for (int32_t i = 0; self->mario && i < level->action_count; i++) {
        cli_json_push(&actions, json_integer(level->actions[i]));
    }
    return json_pack("{so sb so* sf sf sI so}", "file", cli_json_text(path), "solvable",
                     level->solvable, "tile_step_solvable",
                     self->mario ? json_boolean(level->steppable) : NULL, "leniency",
                     level->leniency, "astar_difficulty", level->difficulty, "astar_nodes",
                     (json_int_t)level->nodes, self->mario ? "buttons" : "moves", actions);
}

static cli_exit print_json(const cli_call *call, const survey *self) {
    json_t *levels = json_array();
    for (int32_t i = 0; i < self->grids.count; i++) {
        cli_json_push(&levels, level_json(self, call->operands[i], &self->levels[i]));
    }
    const vgdl_level_summary *summary = &self->summary;
    return cli_print_json(json_pack(
        "{ss so s{si sf so so so so}}", "domain", self->domain->name, "levels", levels, "summary",
        "counted", summary->counted, "solvable", summary->solvable, "compression_distance",
        cli_json_measure(summary->compression_distance), "astar_diversity",
        cli_json_measure(summary->diversity), "leniency", cli_json_measure(summary->leniency),
        "astar_difficulty", cli_json_measure(summary->difficulty)));
}

static void print_mean(const char *name, double value) {
    if (!isnan(value)) {
        printf("  %-22s%.4f\n", name, value);
    }
}

static void print_table(const cli_call *call, const survey *self) {
    int width = 5;
    for (int32_t i = 0; i < self->grids.count; i++) {
        width = vgdl_max(width, (int32_t)strlen(call->operands[i]));
    }
    printf("%-*s  solvable  leniency  A* difficulty  %6s\n", width, "level",
           self->mario ? "frames" : "moves");
    for (int32_t i = 0; i < self->grids.count; i++) {
        const vgdl_measured_level *level = &self->levels[i];
        printf("%-*s  %8s  %8.4f  %13.4f", width, call->operands[i], level->solvable ? "yes" : "no",
               level->leniency, level->difficulty);
        printf(level->solvable ? "  %6d\n" : "       -\n", level->action_count);
    }
    if (self->grids.count > 1) {
        printf("\n%.1f%% solvable; means over %d levels:\n", 100 * self->summary.solvable,
               self->summary.counted);
        print_mean("compression distance", self->summary.compression_distance);
        print_mean("A* diversity", self->summary.diversity);
        print_mean("leniency", self->summary.leniency);
        print_mean("A* difficulty", self->summary.difficulty);
    }
}

static cli_exit run(const cli_call *call) {
    survey self = {0};
    int32_t threads = 1;
    if (!cli_tile_domain(call, &self.domain) || !cli_threads(call, &threads)) {
        return CLI_EXIT_BAD_USAGE;
    }
    cli_exit result = cli_read_grids(call, NULL, self.domain, &self.grids);
    self.domain = self.domain ? self.domain : cli_guess_domain(&self.grids);
    self.mario = vgdl_tile_domain_is(self.domain, VGDL_DOMAIN_MARIO);
    if (result == CLI_EXIT_DONE && !cli_tile_domain_is_played(self.domain)) {
        result = CLI_USAGE_ERROR(call, "give --domain maze or --domain mario; `vgdl evaluate` "
                                       "measures the levels of a VGDL game");
    }
    result = result == CLI_EXIT_DONE ? measure(call, &self, threads) : result;
    if (result == CLI_EXIT_DONE && cli_has(call, "--json")) {
        result = print_json(call, &self);
    } else if (result == CLI_EXIT_DONE) {
        print_table(call, &self);
    }
    for (int32_t i = 0; self.levels && i < self.grids.count; i++) {
        vgdl_measured_level_clear(&self.levels[i]);
    }
    vgdl_free(self.levels);
    cli_grids_clear(&self.grids);
    return result;
}

static const cli_flag flags[] = {
    {"--domain", "NAME", "maze or mario (default: told from the characters)"},
    {"--all", NULL, "count unsolvable levels in the means too"},
    {"--no-pairs", NULL, "leave out the two measures that compare every pair of levels"},
    CLI_FLAG_THREADS,
    CLI_FLAG_JSON,
    {0},
};

const cli_command cli_tiles_metrics = {
    .name = "metrics",
    .summary = "Measure solvability, leniency, difficulty and diversity of mazes or Mario levels",
    .operands = "FILE...",
    .min_operands = 1,
    .max_operands = CLI_MANY,
    .flags = flags,
    .details =
        "A maze has . for empty and # for wall. A Mario level has the characters of the Mario\n"
        "AI Framework or of the Video Game Level Corpus.\n",
    .examples = "vgdl tiles metrics --domain maze levels/*.txt\n",
    .run = run,
};
