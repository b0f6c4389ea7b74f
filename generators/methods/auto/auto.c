/* The default method: simulated annealing over cells, judged by what happens when each rule and
 * piece is taken out. A candidate of the driver is one job on one lineage. */
#include "generators/methods/auto/blueprints/build.h"
#include "generators/methods/auto/controls/steering.h"
#include "generators/methods/auto/population.h"
#include "generators/methods/auto/upgrade.h"
#include "support/memory.h"
#include "support/numbers.h"
#include "support/report.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define HUMAN_LIKE "human-like"

enum {
    /* Jobs begin short, so that a first level comes at once, and lengthen as the run does. Their
     * effort depends on the count of jobs alone, so that a seed fixes it. */
    FIRST_EFFORT = VGDL_EFFORT_PER_SECOND / 100,
    JOBS_TO_USUAL_EFFORT = 60,
    USUAL_EFFORT = VGDL_EFFORT_PER_SECOND / 6,
    MAX_EFFORT = VGDL_EFFORT_PER_SECOND,
    MIN_SEARCH_EFFORT = 25000,
    SEARCHES_TO_A_JOB = 32,

    JOBS_TO_A_ROUND = 4, /* the first is a long one, and the last begins a lineage */
    LONG_JOB_FACTOR = 3, /* as long as the other three, so that two threads stay busy */
    EARLY_JOBS = 40,     /* after these, only every other round does */
    BATCH_TO_JOBS = 8
};

/* In points of merit: what a level is taken to lose when agents come to play it. */
static const double unconfirmed_cost = 3;

typedef struct settings {
    int32_t steps;
} settings;

/* A candidate's tag is the number of its stage. */
typedef struct stage {
    vgdl_population population;
    int64_t received; /* counted only in a series */
} stage;

typedef struct search {
    vgdl_game_model model;
    vgdl_steering steering;
    stage stages[VGDL_MAX_SERIES];
    int32_t stage_count;
    vgdl_assessor assessor;
    vgdl_agent *human;
    vgdl_assessment assessment;
} search;

typedef struct job {
    vgdl_lineage lineage;
    vgdl_job_order order;
} job;

static void transfer_job(vgdl_bytes *bytes, job *work) {
    vgdl_bytes_lineage(bytes, &work->lineage);
    vgdl_bytes_long(bytes, &work->order.effort);
    vgdl_bytes_long(bytes, &work->order.search_effort);
    vgdl_bytes_real(bytes, &work->order.bar);
}

static vgdl_status write_job(vgdl_candidate *candidate, job *work) {
    vgdl_buffer_clear(&candidate->payload);
    vgdl_bytes writer = vgdl_bytes_writer(&candidate->payload);
    transfer_job(&writer, work);
    return writer.failed ? VGDL_ERROR_MEMORY : VGDL_OK;
}

/* Clear its lineage whatever the result. */
static vgdl_status read_job(const vgdl_candidate *candidate, job *work) {
    vgdl_bytes reader = vgdl_bytes_reader(candidate->payload.data, candidate->payload.length);
    *work = (job){0};
    transfer_job(&reader, work);
    return reader.failed ? VGDL_ERROR_MEMORY : VGDL_OK;
}

/* ---- Starting ---- */

static void finish(void *object) {
    search *self = object;
    vgdl_agent_free(self->human);
    vgdl_assessor_clear(&self->assessor);
    for (int32_t i = 0; i < self->stage_count; i++) {
        vgdl_population_clear(&self->stages[i].population);
    }
    vgdl_steering_clear(&self->steering);
    vgdl_game_model_clear(&self->model);
    vgdl_free(self);
}

static vgdl_status load_human(search *self, vgdl_diagnostics *diagnostics) {
    const char *expert = vgdl_agent_spec(self->assessor.expert);
    bool is_slowed = strncmp(expert, HUMAN_LIKE, strlen(HUMAN_LIKE)) == 0;
    char *spec = vgdl_format("%s%s", is_slowed ? "" : HUMAN_LIKE "+", expert);
    vgdl_status status =
        spec ? vgdl_agent_load_with(self->model.problem->callbacks, spec, &self->human, diagnostics)
             : vgdl_out_of_memory(diagnostics);
    vgdl_free(spec);
    return status;
}

static vgdl_status start(const vgdl_problem *problem, void **object,
                         vgdl_diagnostics *diagnostics) {
    const settings *options = problem->settings;
    search *self = vgdl_allocate(1, sizeof *self);
    if (!self) {
        return vgdl_out_of_memory(diagnostics);
    }
    self->stage_count = vgdl_max(problem->controls.series, 1);
    for (int32_t i = 0; i < self->stage_count; i++) {
        self->stages[i].population.wanted = problem->wishes.count / self->stage_count;
    }
    vgdl_status status =
        vgdl_game_model_create(&self->model, problem) == VGDL_OK
            ? vgdl_assessor_create(&self->assessor, &self->model, options->steps, diagnostics)
            : vgdl_out_of_memory(diagnostics);
    if (status == VGDL_OK) {
        status = load_human(self, diagnostics);
    }
    if (status == VGDL_OK) {
        status = vgdl_steering_create(&self->steering, &self->model, diagnostics);
    }
    if (status != VGDL_OK) {
        finish(self);
        return status;
    }
    *object = self;
    return VGDL_OK;
}

static const char *refusal(const void *object) {
    const search *self = object;
    return self->steering.refusal.length > 0 ? self->steering.refusal.data : NULL;
}

/* ---- Proposing ---- */

/* The one furthest behind its share. Later lessons are harder, and one without a level is urgent.
 */
static int32_t next_stage(const search *self) {
    int32_t next = 0;
    double least = INFINITY;
    for (int32_t i = 0; i < self->stage_count; i++) {
        const vgdl_population *population = &self->stages[i].population;
        const bool has_level =
            population->count > 0 && population->members[0]->candidate.evaluation.winnable;
        const double served =
            (double)self->stages[i].received / (self->stage_count + 2 * i) / (has_level ? 1 : 3);
        if (served < least) {
            least = served;
            next = i;
        }
    }
    return next;
}

static vgdl_job_order order_for(const vgdl_population *population, int64_t received) {
    const double rounds = (double)received / fmax(population->wanted / 3.0, 1);
    const double age = rounds / JOBS_TO_USUAL_EFFORT;
    const double effort =
        fmin(FIRST_EFFORT + USUAL_EFFORT * (age < 1 ? age * age : pow(age, 0.4)), MAX_EFFORT);
    return (vgdl_job_order){
        .effort = (int64_t)effort,
        .search_effort = (int64_t)fmax(effort / SEARCHES_TO_A_JOB, MIN_SEARCH_EFFORT),
        .bar = vgdl_population_bar(population),
    };
}

static vgdl_status propose(void *object, const vgdl_search_stats *stats, vgdl_batch *batch) {
    const search *self = object;
    const int32_t tag = next_stage(self);
    const vgdl_population *population = &self->stages[tag].population;
    const int64_t received = self->stage_count > 1 ? self->stages[tag].received : stats->received;
    const int32_t count = vgdl_max(self->model.problem->batch / BATCH_TO_JOBS, 1);
    const vgdl_job_order order = order_for(population, received);
    int32_t *taken = vgdl_allocate((size_t)count, sizeof *taken);
    vgdl_status status = taken ? VGDL_OK : VGDL_ERROR_MEMORY;
    for (int32_t i = 0; i < count && status == VGDL_OK; i++) {
        const int32_t turn = (int32_t)((received + i) % JOBS_TO_A_ROUND);
        const bool explores = received < EARLY_JOBS || (received + i) / JOBS_TO_A_ROUND % 2;
        const bool begins = (turn == JOBS_TO_A_ROUND - 1 && explores) ||
                            population->count + i < population->wanted + JOBS_TO_A_ROUND ||
                            (!isfinite(order.bar) && turn % 2 == 1);
        vgdl_candidate *candidate = vgdl_batch_add(batch);
        if (!candidate) {
            status = VGDL_ERROR_MEMORY;
            break;
        }
        candidate->tag = tag;
        job work = {.lineage.number = candidate->number, .order = order};
        /* Unrated lineages lead the population, and are rated before anything else is done. */
        const bool rates =
            i < population->count && vgdl_is_unrated(&population->members[i]->lineage);
        taken[i] = rates ? i : begins ? -1 : vgdl_population_select(population, taken, i);
        if (taken[i] >= 0) {
            work.lineage = population->members[taken[i]]->lineage;
            work.order.effort *= turn == 0 && count == JOBS_TO_A_ROUND ? LONG_JOB_FACTOR : 1;
        }
        status = write_job(candidate, &work);
    }
    vgdl_free(taken);
    return status;
}

/* ---- On a worker ---- */

/* Only a sample, in which the driver looks for rules that run away before a search pays for them.
 */
static vgdl_status build(void *worker, vgdl_candidate *candidate, vgdl_stop stop) {
    (void)stop;
    const search *self = worker;
    job work;
    vgdl_status status = read_job(candidate, &work);
    if (status == VGDL_OK && !work.lineage.design.grid.cells && candidate->number < EARLY_JOBS) {
        vgdl_random random = vgdl_random_seeded(candidate->seed);
        vgdl_blueprint blueprint;
        vgdl_blueprint_draw(&blueprint, &self->model.request, 0, &random);
        status = vgdl_build_level(&self->model.request, &blueprint, &candidate->grid, &(double){0});
    }
    vgdl_lineage_clear(&work.lineage);
    return status;
}

static uint64_t route_signature(const vgdl_grid *grid, const vgdl_route *route) {
    uint64_t board = 0;
    for (int32_t i = 0; i < route->count; i++) {
        int32_t x = (route->cells[i] % grid->width * 8 + 4) / grid->width;
        int32_t y = (route->cells[i] / grid->width * 8 + 4) / grid->height;
        board |= UINT64_C(1) << (y * 8 + x);
    }
    return board;
}

/* Flipped so that it starts in the top left quarter. */
static uint64_t waypoints_of(const vgdl_grid *grid, const vgdl_route *route) {
    uint64_t waypoints = 0;
    uint64_t flips = 0;
    for (int32_t i = 0; i < 8 && route->count > 0; i++) {
        int32_t cell = route->cells[i * (route->count - 1) / 7];
        int32_t x = (cell % grid->width * 16 + 8) / grid->width;
        int32_t y = (cell / grid->width * 16 + 8) / grid->height;
        flips = i > 0 ? flips : (x >= 8 ? 0x0FU : 0) | (y >= 8 ? 0xF0U : 0);
        waypoints = waypoints << 8 | ((uint64_t)(y * 16 + x) ^ flips);
    }
    return waypoints;
}

/* Agents that lose say that the lineage asks too much: fewer threats, or else fewer steps. */
static void tighten_limits(const vgdl_assessment *assessment, vgdl_design *design) {
    if (assessment->shape.threats > 1) {
        design->max_threats = assessment->shape.threats * 4 / 5;
    } else {
        design->max_steps = vgdl_max(assessment->steps * 4 / 5, 1);
    }
}

/* Gives the child its merit: from agents' plays if it could be chosen. */
static vgdl_status rate(search *self, const job *work, vgdl_lineage *child,
                        vgdl_candidate *candidate, bool *too_hard) {
    vgdl_assessment *assessment = &self->assessment;
    child->won = assessment->won;
    child->search_merit = assessment->merit;
    child->merit = assessment->merit - unconfirmed_cost;
    child->waypoints = waypoints_of(&child->design.grid, &assessment->route);
    child->order_signature = assessment->order_signature;
    child->route_signature = route_signature(&child->design.grid, &assessment->route);
    snprintf(child->flaw, sizeof child->flaw, "%s",
             assessment->won ? "won, but not good enough to play again" : "not won");
    if (!assessment->won) {
        return VGDL_OK;
    }
    child->merit += vgdl_excess_over_limits(&child->design, assessment);
    const vgdl_status status =
        !assessment->misses && child->merit + unconfirmed_cost > work->order.bar
            ? vgdl_confirm(&self->assessor, self->human, assessment, child, candidate, too_hard)
            : VGDL_OK;
    return status == VGDL_OK && self->model.demands
               ? vgdl_steering_review(&self->assessor, assessment, child)
               : status;
}

/* The candidate is the job's best level, whether or not the lineage keeps it. */
static vgdl_status improve(search *self, job *work, vgdl_candidate *candidate) {
    vgdl_lineage *lineage = &work->lineage;
    vgdl_lineage child = {.number = lineage->number};
    const vgdl_assessment *assessment = &self->assessment;
    vgdl_status status = vgdl_anneal(&self->assessor, lineage, &work->order, candidate->seed,
                                     &child.design, &self->assessment);
    bool too_hard = false;
    bool is_news = false;
    if (status == VGDL_OK && child.design.grid.cells) {
        is_news = !vgdl_grid_equals(&child.design.grid, &lineage->design.grid) ||
                  (!lineage->reasons && lineage->won && lineage->search_merit > work->order.bar);
        candidate->evaluation.playable = assessment->playable;
        candidate->evaluation.winnable = assessment->won;
        candidate->replay = assessment->won ? assessment->replay : (vgdl_replay){0};
        status = vgdl_grid_clone(&candidate->grid, &child.design.grid);
    }
    if (status == VGDL_OK && is_news) {
        status = rate(self, work, &child, candidate, &too_hard);
    }
    /* A miss may not reach the driver's own list of levels. */
    candidate->evaluation.winnable &= !(is_news ? child.lacks : lineage->lacks);
    const bool is_better =
        is_news && (!lineage->design.grid.cells || child.merit > lineage->merit ||
                    (child.reasons && !lineage->reasons));
    candidate->merit = is_news ? child.merit : lineage->merit;
    snprintf(candidate->verdict, sizeof candidate->verdict, "%s",
             is_news                   ? child.flaw
             : child.design.grid.cells ? "no better than it began"
                                       : "");
    child.jobs = lineage->jobs;
    if (is_better) {
        vgdl_lineage_clear(lineage);
        *lineage = child;
    } else {
        vgdl_lineage_clear(&child);
        lineage->fruitless_jobs += lineage->fruitless_jobs < INT16_MAX;
    }
    lineage->jobs += lineage->jobs < INT32_MAX;
    if (too_hard) {
        tighten_limits(assessment, &lineage->design);
    }
    return status;
}

/* If it finds no win, the population keeps the level as it was. */
static vgdl_status rate_adopted(search *self, job *work, vgdl_candidate *candidate) {
    vgdl_lineage rated = {.number = work->lineage.number, .jobs = 1};
    vgdl_status status =
        vgdl_assess_adopted(&self->assessor, &work->lineage, &rated.design, &self->assessment);
    if (status == VGDL_OK) {
        status = vgdl_grid_clone(&candidate->grid, &rated.design.grid);
    }
    if (status == VGDL_OK) {
        work->order.bar = -INFINITY;
        candidate->evaluation.playable = self->assessment.playable;
        candidate->evaluation.winnable = self->assessment.won;
        candidate->replay = self->assessment.won ? self->assessment.replay : (vgdl_replay){0};
        status = rate(self, work, &rated, candidate, &(bool){false});
        candidate->merit = rated.merit;
        snprintf(candidate->verdict, sizeof candidate->verdict, "%s", rated.flaw);
    }
    vgdl_lineage_clear(&work->lineage);
    work->lineage = rated;
    return status;
}

static vgdl_status evaluate(void *worker, vgdl_candidate *candidate, vgdl_stop stop) {
    search *self = worker;
    vgdl_assessor *assessor = &self->assessor;
    const int64_t assessments = assessor->assessments;
    const int64_t steps = assessor->memory.effort;
    job work;
    vgdl_grid_clear(&candidate->grid);
    assessor->stop = stop;
    assessor->memory.failed = false;
    vgdl_steering_enter(&self->steering, &self->model, assessor, candidate->tag);
    vgdl_status status = read_job(candidate, &work);
    if (status == VGDL_OK) {
        status = vgdl_is_unrated(&work.lineage) ? rate_adopted(self, &work, candidate)
                                                : improve(self, &work, candidate);
    }
    candidate->evaluation.plays += (int32_t)(assessor->assessments - assessments);
    candidate->evaluation.steps = assessor->memory.effort - steps;
    if (status == VGDL_OK) {
        status = write_job(candidate, &work);
    }
    vgdl_lineage_clear(&work.lineage);
    return status;
}

/* ---- Results ---- */

static vgdl_status receive(void *object, const vgdl_search_stats *stats,
                           const vgdl_candidate *candidate) {
    (void)stats;
    search *self = object;
    job work;
    vgdl_status status = read_job(candidate, &work);
    /* A job that the driver abandoned comes back as it went. */
    if (status == VGDL_OK && !candidate->grid.cells) {
        vgdl_end_rating(&work.lineage);
        work.lineage.fruitless_jobs += work.lineage.fruitless_jobs < INT16_MAX;
    }
    if (status == VGDL_OK && candidate->tag >= 0 && candidate->tag < self->stage_count) {
        stage *own = &self->stages[candidate->tag];
        own->received += self->stage_count > 1;
        status = vgdl_population_receive(&own->population, &work.lineage, candidate);
    }
    vgdl_lineage_clear(&work.lineage);
    return status;
}

static vgdl_status adopt(void *object, const vgdl_candidate *level, const char *reasons) {
    search *self = object;
    return vgdl_adopt_level(&self->stages[0].population, &self->model, level, reasons);
}

static void transfer(void *object, vgdl_bytes *bytes) {
    search *self = object;
    for (int32_t i = 0; i < self->stage_count; i++) {
        vgdl_bytes_population(bytes, &self->stages[i].population);
        if (self->stage_count > 1) {
            vgdl_bytes_long(bytes, &self->stages[i].received);
        }
    }
}

static int32_t choose(const void *object, const vgdl_search_stats *stats, vgdl_choice *choices) {
    (void)stats;
    const search *self = object;
    const vgdl_member *chosen[VGDL_MAX_GENERATED];
    int32_t count = 0;
    for (int32_t i = 0; i < self->stage_count; i++) {
        const int32_t found = vgdl_population_choose(&self->stages[i].population, chosen + count);
        if (found > 0 && self->stage_count > 1) {
            vgdl_write_lesson(&self->steering.syllabus, i,
                              vgdl_kinds_in(&self->model, &chosen[count]->candidate.grid, NULL),
                              &choices[count].reasons);
        }
        count += found;
    }
    for (int32_t i = 0; i < count; ++i) {
        const char *reasons = chosen[i]->lineage.reasons;
        choices[i].candidate = &chosen[i]->candidate;
        vgdl_buffer_text(&choices[i].reasons,
                         reasons ? reasons : "A search won it; no agent has played it yet.\n");
    }
    return count;
}

static void account(const void *object, vgdl_buffer *text) {
    const search *self = object;
    for (int32_t i = 0; i < self->stage_count; i++) {
        vgdl_write_nearest_miss(&self->steering, i, &self->stages[i].population, text);
    }
}

static const vgdl_option options[] = {
    {"steps", VGDL_OPTION_INT, offsetof(settings, steps), "150", 10, 1e6, NULL,
     "forward-model steps for a move of its agents; --budget overrides it"},
    {0},
};

const vgdl_method vgdl_method_auto = {
    .entry = {.name = "auto",
              .meaning = "edits cells until every rule and piece matters to the win",
              .options = options,
              .honours = VGDL_WISH_DIFFICULTY | VGDL_WISH_SIZE | VGDL_WISH_LIKE | VGDL_WISH_KEEP |
                         VGDL_WISH_CONTROLS},
    .settings_size = sizeof(settings),
    .version = 2,
    .start = start,
    .finish = finish,
    .propose = propose,
    .receive = receive,
    .transfer = transfer,
    .adopt = adopt,
    .build = build,
    .evaluate = evaluate,
    .choose = choose,
    .refusal = refusal,
    .account = account,
};
