#include "cli/agent_options.h"
#include "cli/inputs.h"
#include "cli/interrupt.h"
#include "cli/outcomes.h"
#include "cli/output.h"
#include "cli/progress.h"
#include "support/memory.h"
#include "support/settings.h"

#include <vgdl/evaluate.h>

#include <inttypes.h>

typedef struct evaluate_command {
    vgdl_evaluator_options options;
    cli_inputs inputs;
    vgdl_evaluator *evaluator;
    vgdl_evaluate_levels_options batch;
    vgdl_level **levels;
    char **paths;
    vgdl_evaluation *evaluations;
    int32_t count; /* of each of these three */
    int64_t seed;
    vgdl_scale scale;
    cli_progress progress;
    atomic_bool *interrupted;
} evaluate_command;

static const vgdl_fitness *fitness_of(const evaluate_command *self) {
    return vgdl_evaluator_fitness(self->evaluator);
}

/* One level alone makes no scale. */
static bool has_values(const evaluate_command *self) {
    return !fitness_of(self)->scaled || self->count > 1;
}

static double value_of(const evaluate_command *self, int32_t level) {
    return fitness_of(self)->value(&self->evaluations[level], &self->scale);
}

static void write_level(const evaluate_command *self, int32_t level, vgdl_buffer *text) {
    const vgdl_evaluation *evaluation = &self->evaluations[level];
    const vgdl_grid *grid = vgdl_level_grid(self->levels[level]);
    const char *verdict = evaluation->winnable   ? "winnable"
                          : evaluation->playable ? "not won"
                                                 : "over at once, whatever the player does";
    vgdl_buffer_format(text, "%s%s: %dx%d, %s", level > 0 ? "\n" : "", self->paths[level],
                       grid->width, grid->height, verdict);
    if (has_values(self)) {
        vgdl_buffer_format(text, ", fitness %.3f", value_of(self, level));
    }
    vgdl_buffer_text(text, "\n");
    for (vgdl_factor factor = 0; factor < VGDL_FACTOR_COUNT; ++factor) {
        if (vgdl_has_factor(evaluation, factor)) {
            vgdl_buffer_format(text, "  %-19s %9.3f  %s\n", vgdl_factor_name(factor),
                               evaluation->factors[factor], vgdl_factor_meaning(factor));
        }
    }
}

static cli_exit print_text(const evaluate_command *self) {
    vgdl_buffer text = {0};
    for (int32_t level = 0; level < self->count; ++level) {
        write_level(self, level, &text);
    }
    if (fitness_of(self)->scaled) {
        vgdl_buffer_text(&text, has_values(self)
                                    ? "\nFitness is scaled over these levels.\n"
                                    : "\nThis fitness ranks levels against each other: give two or "
                                      "more to see it.\n");
    }
    return cli_print_buffer(&text, stdout);
}

static json_t *level_json(const evaluate_command *self, int32_t level) {
    const vgdl_evaluation *evaluation = &self->evaluations[level];
    const vgdl_grid *grid = vgdl_level_grid(self->levels[level]);
    json_t *factors = json_object();
    for (vgdl_factor factor = 0; factor < VGDL_FACTOR_COUNT; ++factor) {
        if (vgdl_has_factor(evaluation, factor)) {
            cli_json_set(&factors, vgdl_factor_name(factor),
                         json_real(evaluation->factors[factor]));
        }
    }
    return json_pack("{so si si sb sb sb so so si sI}", "file", cli_json_text(self->paths[level]),
                     "width", grid->width, "height", grid->height, "playable", evaluation->playable,
                     "winnable", evaluation->winnable, "feasible",
                     fitness_of(self)->feasible(evaluation), "fitness",
                     has_values(self) ? json_real(value_of(self, level)) : json_null(), "factors",
                     factors, "plays", evaluation->plays, "steps", (json_int_t)evaluation->steps);
}

static cli_exit print_json(const evaluate_command *self) {
    json_t *levels = json_array();
    for (int32_t level = 0; level < self->count; ++level) {
        cli_json_append(&levels, level_json(self, level));
    }
    const char *agent = self->options.agent;
    return cli_print_json(
        json_pack("{so ss so ss sI so}", "game", cli_json_text(self->inputs.game_path), "fitness",
                  fitness_of(self)->name, "agent",
                  cli_json_text(agent ? agent : vgdl_default_agent(self->inputs.game)), "budget",
                  cli_show_budget(self->options.budget).text, "seed", (json_int_t)self->seed,
                  "levels", levels));
}

static cli_exit load_levels(evaluate_command *self, const cli_call *call) {
    size_t count = (size_t)call->operand_count - 1;
    self->levels = (vgdl_level **)vgdl_allocate(count, sizeof(vgdl_level *));
    self->evaluations = vgdl_allocate(count, sizeof *self->evaluations);
    self->paths = (char **)vgdl_allocate(count, sizeof *self->paths);
    if (!self->levels || !self->evaluations || !self->paths) {
        return cli_out_of_memory();
    }
    for (; (size_t)self->count < count; ++self->count) {
        cli_exit result = cli_load_level(&self->inputs, call->operands[self->count + 1]);
        if (result != CLI_EXIT_DONE) {
            return result;
        }
        self->levels[self->count] = self->inputs.level;
        self->paths[self->count] = self->inputs.level_path;
        self->inputs.level = NULL;
        self->inputs.level_path = NULL;
    }
    return CLI_EXIT_DONE;
}

static bool show_progress(void *context, int64_t done, int64_t total) {
    evaluate_command *self = context;
    cli_progress_update(&self->progress, (double)done / (double)total,
                        "%" PRId64 " of %" PRId64 " evaluated", done, total);
    return !atomic_load(self->interrupted);
}

static cli_exit evaluate_all(evaluate_command *self, const cli_call *call) {
    vgdl_diagnostics diagnostics = {0};
    cli_exit result = cli_conclude(
        vgdl_evaluator_create(self->inputs.game, &self->options, &self->evaluator, &diagnostics),
        &diagnostics);
    result = result == CLI_EXIT_DONE ? load_levels(self, call) : result;
    if (result != CLI_EXIT_DONE || !cli_seed(call, &self->seed)) {
        return result != CLI_EXIT_DONE ? result : CLI_EXIT_BAD_USAGE;
    }
    self->batch.seed = (uint64_t)self->seed;
    self->interrupted = cli_catch_interrupts();
    self->progress = cli_progress_start();
    vgdl_status status =
        vgdl_evaluate_levels(self->evaluator, (const vgdl_level *const *)self->levels, self->count,
                             &self->batch, self->evaluations, &diagnostics);
    cli_progress_clear(&self->progress);
    result = cli_conclude(status, &diagnostics);
    if (result != CLI_EXIT_DONE) {
        return result;
    }
    for (int32_t level = 0; level < self->count; ++level) {
        vgdl_scale_add(&self->scale, &self->evaluations[level]);
    }
    return cli_has(call, "--json") ? print_json(self) : print_text(self);
}

static cli_exit run(const cli_call *call) {
    evaluate_command self = {
        .options = {.fitness = cli_text(call, "--fitness", NULL),
                    .agent = cli_text(call, "--agent", NULL),
                    .budget = {.steps = VGDL_EVALUATION_STEPS},
                    .thorough = true},
        .batch = {.size = sizeof self.batch, .progress = {show_progress, &self}}};
    if (!cli_budget(call, &self.options.budget) || !cli_threads(call, &self.batch.threads)) {
        return CLI_EXIT_BAD_USAGE;
    }
    cli_exit result = cli_load_inputs(call, call->operands[0], NULL, &self.inputs);
    if (result == CLI_EXIT_DONE) {
        result = evaluate_all(&self, call);
    }
    for (int32_t level = 0; level < self.count; ++level) {
        vgdl_level_free(self.levels[level]);
        vgdl_free(self.paths[level]);
    }
    vgdl_free((void *)self.levels);
    vgdl_free(self.evaluations);
    vgdl_free((void *)self.paths);
    vgdl_evaluator_free(self.evaluator);
    cli_inputs_clear(&self.inputs);
    return result;
}

static void list_functions(vgdl_buffer *text) {
    vgdl_buffer_text(text, "Fitness functions, the default first, and their options:\n");
    for (int32_t i = 0; vgdl_fitness_at(i); ++i) {
        const vgdl_fitness *fitness = vgdl_fitness_at(i);
        vgdl_buffer_format(text, "  %-8s %s\n", fitness->name, fitness->meaning);
        vgdl_describe_settings(fitness->options, "      ", text);
    }
}

static const cli_flag flags[] = {
    {"--fitness", "FITNESS", "which function, as in thesis or factors:runs=10"},
    {"--agent", "AGENT", "the strong agent (default: the strongest)"},
    {"--budget", "AMOUNT", "its thinking a move: 500steps (the default), or CPU time, as 40ms"},
    CLI_FLAG_SEED,
    CLI_FLAG_THREADS,
    CLI_FLAG_JSON,
    CLI_FLAGS_GAME,
    {0},
};

const cli_command cli_evaluate_command = {
    .name = "evaluate",
    .summary = "Playtest levels, and print their fitness and its factors",
    .operands = "GAME LEVEL...",
    .min_operands = 2,
    .max_operands = CLI_MANY,
    .flags = flags,
    .details =
        "Measures any level, a person's too, as the generators measure theirs. Every play is\n"
        "made, even on a level whose first was lost.\n",
    .more_help = list_functions,
    .examples = "vgdl evaluate zelda 0 1 2\n"
                "vgdl evaluate zelda 0 --fitness thesis --agent mcts --seed 1\n"
                "vgdl evaluate sokoban 0 --fitness fi2pop:length=20 --json\n",
    .run = run,
};
