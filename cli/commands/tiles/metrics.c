#include "cli/commands/tiles/shared.h"
#include "cli/output.h"
#include "cli/progress.h"
#include "support/numbers.h"

#include <vgdl/tile_metrics.h>

#include <inttypes.h>
#include <math.h>
#include <string.h>

typedef struct metrics_command {
    const vgdl_tile_domain *domain;
    cli_grids grids;
    vgdl_tile_metrics *metrics;
    bool mario;
} metrics_command;

static bool show_progress(void *bar, int64_t done, int64_t total) {
    if (total > 1 && done < total) {
        cli_progress_update(bar, (double)done / (double)total, "level %" PRId64 " of %" PRId64,
                            done + 1, total);
    }
    return true;
}

static cli_exit measure(const cli_call *call, metrics_command *self, int32_t threads) {
    cli_progress bar = cli_progress_start();
    vgdl_tile_metrics_options options = {.size = sizeof options,
                                         .threads = threads,
                                         .count_unsolvable = cli_has(call, "--all"),
                                         .skip_pairs = cli_has(call, "--no-pairs"),
                                         .progress = {show_progress, &bar}};
    vgdl_diagnostics diagnostics = {0};
    vgdl_status status = vgdl_measure_tile_levels(
        self->domain, self->grids.items, self->grids.count, &options, &self->metrics, &diagnostics);
    cli_progress_clear(&bar);
    return cli_conclude(status, &diagnostics);
}

static json_t *level_json(const metrics_command *self, const char *path,
                          const vgdl_tile_level_metrics *level) {
    json_t *actions = self->mario ? json_array() : json_string((const char *)level->actions);
    for (int32_t i = 0; self->mario && i < level->action_count; i++) {
        cli_json_append(&actions, json_integer(level->actions[i]));
    }
    return json_pack("{so sb so* sf sf sI so}", "file", cli_json_text(path), "solvable",
                     level->solvable, "tile_step_solvable",
                     self->mario ? json_boolean(level->tile_step_solvable) : NULL, "leniency",
                     level->leniency, "astar_difficulty", level->difficulty, "astar_nodes",
                     (json_int_t)level->nodes, self->mario ? "buttons" : "moves", actions);
}

static cli_exit print_json(const cli_call *call, const metrics_command *self) {
    json_t *levels = json_array();
    for (int32_t i = 0; i < self->grids.count; i++) {
        cli_json_append(
            &levels, level_json(self, call->operands[i], vgdl_tile_metrics_at(self->metrics, i)));
    }
    const vgdl_tile_summary *summary = vgdl_tile_metrics_summary(self->metrics);
    return cli_print_json(json_pack(
        "{ss so s{si sf so so so so}}", "domain", vgdl_tile_domain_name(self->domain), "levels",
        levels, "summary", "counted", summary->counted, "solvable", summary->solvable,
        "compression_distance", cli_json_measure(summary->compression_distance), "astar_diversity",
        cli_json_measure(summary->diversity), "leniency", cli_json_measure(summary->leniency),
        "astar_difficulty", cli_json_measure(summary->difficulty)));
}

static void print_mean(const char *name, double value) {
    if (!isnan(value)) {
        printf("  %-22s%.4f\n", name, value);
    }
}

static void print_table(const cli_call *call, const metrics_command *self) {
    int width = 5;
    for (int32_t i = 0; i < self->grids.count; i++) {
        width = vgdl_max(width, (int32_t)strlen(call->operands[i]));
    }
    printf("%-*s  solvable  leniency  A* difficulty  %6s\n", width, "level",
           self->mario ? "frames" : "moves");
    for (int32_t i = 0; i < self->grids.count; i++) {
        const vgdl_tile_level_metrics *level = vgdl_tile_metrics_at(self->metrics, i);
        printf("%-*s  %8s  %8.4f  %13.4f", width, call->operands[i], level->solvable ? "yes" : "no",
               level->leniency, level->difficulty);
        printf(level->solvable ? "  %6d\n" : "       -\n", level->action_count);
    }
    if (self->grids.count > 1) {
        const vgdl_tile_summary *summary = vgdl_tile_metrics_summary(self->metrics);
        printf("\n%.1f%% solvable; means over %d levels:\n", 100 * summary->solvable,
               summary->counted);
        print_mean("compression distance", summary->compression_distance);
        print_mean("A* diversity", summary->diversity);
        print_mean("leniency", summary->leniency);
        print_mean("A* difficulty", summary->difficulty);
    }
}

static cli_exit run(const cli_call *call) {
    metrics_command self = {0};
    int32_t threads = 1;
    if (!cli_tile_domain(call, &self.domain) || !cli_threads(call, &threads)) {
        return CLI_EXIT_BAD_USAGE;
    }
    cli_exit result = cli_read_grids(call, NULL, self.domain, &self.grids);
    self.domain = self.domain ? self.domain : cli_guess_domain(call, NULL, &self.grids);
    self.mario = cli_is_mario(self.domain);
    if (result == CLI_EXIT_DONE && !vgdl_tile_domain_is_playable(self.domain)) {
        result = CLI_USAGE_ERROR(call, "give --domain maze or --domain mario; `vgdl evaluate` "
                                       "measures the levels of a VGDL game");
    }
    result = result == CLI_EXIT_DONE ? measure(call, &self, threads) : result;
    if (result == CLI_EXIT_DONE && cli_has(call, "--json")) {
        result = print_json(call, &self);
    } else if (result == CLI_EXIT_DONE) {
        print_table(call, &self);
    }
    vgdl_tile_metrics_free(self.metrics);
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
