/* The default method: builds levels from blueprints that the rules suggest, plays them, and keeps
 * the best of each kind. What goes wrong with a candidate decides how the next one differs. */
#include "generators/methods/auto/archive.h"
#include "generators/methods/auto/audition.h"
#include "generators/methods/auto/build.h"
#include "generators/tiles/patterns/patterns.h"
#include "support/memory.h"
#include "support/numbers.h"
#include "support/report.h"

#include <math.h>
#include <stdio.h>

enum {
    MOST_RETRIES = 8,
    MOST_EFFORT = 3,
    RUNNERS_UP = 1,
    LONG_RUN = 1000, /* candidates */
    BUILD_ATTEMPTS = 8,
    LARGE_AREA = 2500,           /* beyond it, building once is dear enough */
    CANDIDATES_BEFORE_DOUBT = 4, /* without a sound level, after which the scene may be misread */
    LONG_DROUGHT = 24,           /* candidates */
    LIKE_WINDOW = 2
};

/* Shares of a budget: the most for which the scene is trusted, and what is kept for confirming. */
#define FIRST_STRETCH 0.1
#define LAST_STRETCH 0.25

typedef struct settings {
    int32_t steps;
} settings;

typedef struct search {
    const vgdl_problem *problem;
    vgdl_brief brief;
    vgdl_jury jury;
    vgdl_patterns examples, candidate;

    vgdl_random random;
    vgdl_archive archive;
    double pressure; /* for new blueprints; it falls with each loss and rises with each easy win */
    vgdl_blueprint retries[MOST_RETRIES]; /* failures, changed against their flaw */
    int32_t retry_count;
    int32_t losses; /* in a row */
} search;

/* A candidate's note. */
typedef struct job {
    vgdl_dossier dossier;
    vgdl_hearing hearing;
} job;

typedef enum job_kind {
    JOB_DRAWN,
    JOB_VARIED,
    JOB_CONFIRM
} job_kind;

static void transfer_job(vgdl_bytes *bytes, job *work) {
    vgdl_bytes_dossier(bytes, &work->dossier);
    vgdl_bytes_int(bytes, &work->hearing.effort, 0, MOST_EFFORT);
    vgdl_bytes_bool(bytes, &work->hearing.lenient);
}

static vgdl_status write_job(vgdl_candidate *candidate, job *work) {
    vgdl_buffer_clear(&candidate->payload);
    vgdl_bytes writer = vgdl_bytes_writer(&candidate->payload);
    transfer_job(&writer, work);
    return writer.failed ? VGDL_ERROR_MEMORY : VGDL_OK;
}

static job read_job(const vgdl_candidate *candidate) {
    job work = {0};
    vgdl_bytes reader = vgdl_bytes_reader(candidate->payload.data, candidate->payload.length);
    transfer_job(&reader, &work);
    return work;
}

/* ---- Starting ---- */

static double wished_pressure(const vgdl_level_wishes *wishes) {
    switch (wishes->difficulty) {
    case VGDL_DIFFICULTY_EASY:
        return 0;
    case VGDL_DIFFICULTY_HARD:
        return MOST_PRESSURE;
    default:
        return 0.55;
    }
}

static void finish(void *object) {
    search *self = object;
    vgdl_jury_clear(&self->jury);
    vgdl_patterns_clear(&self->examples);
    vgdl_patterns_clear(&self->candidate);
    vgdl_archive_clear(&self->archive);
    vgdl_free(self);
}

static vgdl_status start(const vgdl_problem *problem, void **object,
                         vgdl_diagnostics *diagnostics) {
    search *self = vgdl_allocate(1, sizeof *self);
    if (!self) {
        return vgdl_out_of_memory(diagnostics);
    }
    self->problem = problem;
    self->brief.wishes = &problem->wishes;
    vgdl_cast_read(&self->brief.cast, problem->analysis);
    self->examples.window = self->candidate.window =
        (vgdl_pattern_window){.width = LIKE_WINDOW, .height = LIKE_WINDOW};
    self->random = vgdl_random_seeded(problem->seed);
    self->archive.brief = &self->brief;
    self->pressure = 0.6 * wished_pressure(&problem->wishes);

    const settings *options = problem->settings;
    vgdl_status status =
        vgdl_jury_start(&self->jury, problem, &self->brief, options->steps, diagnostics);
    for (int32_t i = 0; i < problem->wishes.like_count && status == VGDL_OK; ++i) {
        if (vgdl_patterns_add(&self->examples, &problem->wishes.like[i]) != VGDL_OK) {
            status = vgdl_out_of_memory(diagnostics);
        }
    }
    if (status != VGDL_OK) {
        finish(self);
        return status;
    }
    *object = self;
    return VGDL_OK;
}

/* ---- Proposing ---- */

static vgdl_flaw best_flaw(const search *self) {
    return self->archive.count > 0
               ? vgdl_dossier_flaw(&self->archive.elites[0]->dossier, &self->brief)
               : FLAW_UNWON;
}

/* Which way a level should change: below 0 for easier, and above for harder. */
static int32_t lean_for(const search *self, const vgdl_dossier *dossier) {
    vgdl_flaw flaw = vgdl_dossier_flaw(dossier, &self->brief);
    if (flaw == FLAW_UNWON || flaw == FLAW_LUCKY) {
        return -1;
    }
    if (flaw < FLAW_POINTLESS || dossier->records[JUROR_IDLE].wins > 0) {
        return 1;
    }
    vgdl_difficulty wish = self->problem->wishes.difficulty;
    return flaw == FLAW_NONE ? (wish == VGDL_DIFFICULTY_HARD) - (wish == VGDL_DIFFICULTY_EASY) : 0;
}

static void vary_elite(search *self, vgdl_blueprint *blueprint) {
    double rank = pow(vgdl_random_unit(&self->random), 3);
    const vgdl_elite *parent = self->archive.elites[(int32_t)(rank * self->archive.count)];
    int32_t lean = lean_for(self, &parent->dossier);
    *blueprint = parent->dossier.blueprint;
    vgdl_blueprint_vary(blueprint, &self->brief, vgdl_random_chance(&self->random, 0.7) ? lean : 0,
                        &self->random);
}

/* The worse the best level is, the likelier it is that the scene was misread. */
static double chance_to_improvise(const search *self, const vgdl_search_stats *stats) {
    vgdl_flaw flaw = best_flaw(self);
    if (stats->received < CANDIDATES_BEFORE_DOUBT && stats->spent < FIRST_STRETCH) {
        return 0;
    }
    if (flaw <= FLAW_IDLING) {
        return 0.75;
    }
    if (self->archive.elites[0]->dossier.records[JUROR_IDLE].wins > 0) {
        return 0.4;
    }
    return flaw < FLAW_POINTLESS && stats->received >= LONG_DROUGHT ? 0.1 : 0;
}

static job_kind next_candidate(search *self, const vgdl_search_stats *stats, job *work) {
    vgdl_random *random = &self->random;
    vgdl_blueprint *blueprint = &work->dossier.blueprint;
    work->hearing.lenient = best_flaw(self) <= FLAW_IDLING;
    if (self->losses >= LONG_DROUGHT && vgdl_random_chance(random, 0.1)) {
        work->hearing.effort = vgdl_min(self->losses / LONG_DROUGHT, MOST_EFFORT);
    }
    if (vgdl_random_chance(random, chance_to_improvise(self, stats))) {
        vgdl_blueprint_improvise(blueprint, &self->brief, random);
    } else if (self->retry_count > 0 && vgdl_random_chance(random, 0.25)) {
        *blueprint = self->retries[--self->retry_count];
    } else if (self->archive.count > 0 && stats->received >= CANDIDATES_BEFORE_DOUBT &&
               vgdl_random_chance(random, 0.5)) {
        vary_elite(self, blueprint);
    } else {
        vgdl_blueprint_draw(blueprint, &self->brief, self->pressure, random);
        return JOB_DRAWN;
    }
    return JOB_VARIED;
}

static vgdl_status add_job(vgdl_batch *batch, job_kind kind, job *work, const vgdl_grid *grid) {
    vgdl_candidate *candidate = vgdl_batch_add(batch);
    if (!candidate || (grid && vgdl_grid_clone(&candidate->grid, grid) != VGDL_OK)) {
        return VGDL_ERROR_MEMORY;
    }
    candidate->tag = (int32_t)kind;
    return write_job(candidate, work);
}

/* Replays whatever would be chosen if that went well, in more rounds as the run goes on. In the
 * last stretch that comes before anything new, and takes in the runners-up. */
static vgdl_status propose_confirmations(const search *self, const vgdl_search_stats *stats,
                                         vgdl_batch *batch, int32_t *room) {
    const vgdl_elite *finalists[VGDL_MAX_GENERATED + RUNNERS_UP];
    bool closing = stats->spent > 1 - LAST_STRETCH;
    int32_t rounds = 1 + (stats->spent > 0.4) + closing + (stats->received > LONG_RUN);
    int32_t wanted = self->problem->wishes.count + (closing ? RUNNERS_UP : 0);
    int32_t count = vgdl_archive_pick(&self->archive, wanted, rounds, finalists);
    int32_t most = closing ? *room : (*room + 1) / 2;
    int32_t added = 0;
    vgdl_status status = VGDL_OK;
    for (int32_t i = 0; i < count && added < most && status == VGDL_OK; ++i) {
        const vgdl_dossier *dossier = &finalists[i]->dossier;
        vgdl_flaw flaw = vgdl_dossier_flaw(dossier, &self->brief);
        if (dossier->confirmations < rounds && flaw > FLAW_IDLING) {
            job work = {*dossier, {.lenient = flaw == FLAW_RANDOM}};
            status = add_job(batch, JOB_CONFIRM, &work, &finalists[i]->candidate.grid);
            added += 1;
        }
    }
    *room = closing && added > 0 ? 0 : *room - added;
    return status;
}

/* A candidate can take long, so batches are small, to learn from each soon. */
static vgdl_status propose(void *object, const vgdl_search_stats *stats, vgdl_batch *batch) {
    search *self = object;
    int32_t usual = self->problem->batch;
    int32_t parts = stats->received == 0 ? 16 : stats->received < usual ? 8 : 4;
    int32_t room = vgdl_max(usual / parts, 1);
    vgdl_status status = propose_confirmations(self, stats, batch, &room);
    for (; room > 0 && status == VGDL_OK; --room) {
        job work = {0};
        job_kind kind = next_candidate(self, stats, &work);
        status = add_job(batch, kind, &work, NULL);
    }
    return status;
}

/* ---- On a worker ---- */

static vgdl_status measure_divergence(search *self, const vgdl_grid *grid, double *divergence) {
    vgdl_patterns_reset(&self->candidate);
    if (self->examples.total == 0 || !grid->cells) {
        return VGDL_OK;
    }
    vgdl_status status = vgdl_patterns_add(&self->candidate, grid);
    *divergence =
        vgdl_patterns_divergence(&self->examples, &self->candidate, 0.5, VGDL_PATTERN_EPSILON);
    return status;
}

/* Building costs far less than playing, so it tries other walls until a level comes out as planned,
 * or as like the examples as it can. */
static vgdl_status build(void *worker, vgdl_candidate *candidate, vgdl_stop stop) {
    search *self = worker;
    if (candidate->tag == JOB_CONFIRM) {
        return VGDL_OK;
    }
    job work = read_job(candidate);
    vgdl_dossier attempt = work.dossier;
    vgdl_random random = vgdl_random_seeded(candidate->seed);
    int32_t attempts =
        attempt.blueprint.width * attempt.blueprint.height > LARGE_AREA ? 1 : BUILD_ATTEMPTS;
    double least = INFINITY;
    vgdl_status status = VGDL_OK;
    for (; attempts > 0 && least > 0 && status == VGDL_OK; --attempts) {
        vgdl_grid grid;
        status = vgdl_build_level(&self->brief, &attempt.blueprint, &grid, &attempt.shortfall);
        status = status == VGDL_OK ? measure_divergence(self, &grid, &attempt.divergence) : status;
        if (attempt.shortfall + attempt.divergence < least) {
            least = attempt.shortfall + attempt.divergence;
            work.dossier = attempt;
            vgdl_grid_clear(&candidate->grid);
            candidate->grid = grid;
        } else {
            vgdl_grid_clear(&grid);
        }
        attempt.blueprint.seed = vgdl_random_below(&random, INT32_MAX);
        status = status == VGDL_OK && vgdl_stop_wanted(stop) ? VGDL_INTERRUPTED : status;
    }
    return status == VGDL_OK ? write_job(candidate, &work) : status;
}

static vgdl_status evaluate(void *worker, vgdl_candidate *candidate, vgdl_stop stop) {
    const search *self = worker;
    job work = read_job(candidate);
    vgdl_status status = candidate->grid.cells ? vgdl_audition(&self->jury, work.hearing, candidate,
                                                               &work.dossier, stop)
                                               : VGDL_OK;
    candidate->merit = vgdl_dossier_merit(&work.dossier, &self->brief);
    if (candidate->evaluation.playable || candidate->evaluation.winnable) {
        snprintf(candidate->verdict, sizeof candidate->verdict, "%s%s",
                 candidate->tag == JOB_CONFIRM ? "on fresh seeds: " : "",
                 vgdl_flaw_text(vgdl_dossier_flaw(&work.dossier, &self->brief)));
    }
    return status == VGDL_OK ? write_job(candidate, &work) : status;
}

/* ---- Learning ---- */

static void learn(search *self, job_kind kind, const vgdl_dossier *dossier) {
    vgdl_flaw flaw = vgdl_dossier_flaw(dossier, &self->brief);
    int32_t lean = lean_for(self, dossier);
    self->losses = flaw == FLAW_UNWON ? vgdl_min(self->losses + 1, INT16_MAX) : 0;
    if (kind == JOB_DRAWN) {
        double wished = wished_pressure(&self->problem->wishes);
        double change = lean == 0 ? 0.4 * (wished - self->pressure) : 0.1 * lean;
        self->pressure = vgdl_clamp_real(self->pressure + change, -0.2, MOST_PRESSURE);
    }
    if (flaw < FLAW_POINTLESS && self->retry_count < MOST_RETRIES &&
        !(flaw == FLAW_UNWON && dossier->blueprint.improvised)) {
        vgdl_blueprint *retry = &self->retries[self->retry_count++];
        *retry = dossier->blueprint;
        vgdl_blueprint_vary(retry, &self->brief, lean, &self->random);
    }
}

static vgdl_status receive(void *object, const vgdl_search_stats *stats,
                           const vgdl_candidate *candidate) {
    (void)stats;
    search *self = object;
    job work = read_job(candidate);
    if (candidate->tag == JOB_CONFIRM) {
        vgdl_archive_revise(&self->archive, candidate, &work.dossier);
        return VGDL_OK;
    }
    learn(self, (job_kind)candidate->tag, &work.dossier);
    return candidate->evaluation.winnable
               ? vgdl_archive_offer(&self->archive, candidate, &work.dossier)
               : VGDL_OK;
}

static void transfer(void *object, vgdl_bytes *bytes) {
    search *self = object;
    vgdl_bytes_random(bytes, &self->random);
    vgdl_bytes_archive(bytes, &self->archive);
    vgdl_bytes_real(bytes, &self->pressure);
    vgdl_bytes_int(bytes, &self->retry_count, 0, MOST_RETRIES);
    for (int32_t i = 0; i < self->retry_count; ++i) {
        vgdl_bytes_blueprint(bytes, &self->retries[i]);
    }
    vgdl_bytes_int(bytes, &self->losses, 0, INT16_MAX);
}

static int32_t choose(const void *object, const vgdl_search_stats *stats, vgdl_choice *choices) {
    (void)stats;
    const search *self = object;
    const vgdl_elite *chosen[VGDL_MAX_GENERATED];
    int32_t count = vgdl_archive_pick(&self->archive, self->problem->wishes.count, 0, chosen);
    for (int32_t i = 0; i < count; ++i) {
        choices[i].candidate = &chosen[i]->candidate;
        vgdl_dossier_explain(&chosen[i]->dossier, &self->brief,
                             vgdl_agent_spec(self->jury.agents[JUROR_EXPERT]), &choices[i].reasons);
    }
    return count;
}

static const vgdl_option options[] = {
    {"steps", VGDL_OPTION_INT, offsetof(settings, steps), "150", 10, 1e6, NULL,
     "forward-model steps for a move of its agents; --budget overrides it for the strongest"},
    {0},
};

const vgdl_method vgdl_method_auto = {
    .entry = {.name = "auto",
              .meaning = "builds structure from the rules, and keeps what passes its playtests",
              .options = options,
              .honours = VGDL_WISH_DIFFICULTY | VGDL_WISH_SIZE | VGDL_WISH_LIKE | VGDL_WISH_KEEP},
    .settings_size = sizeof(settings),
    .version = 1,
    .start = start,
    .finish = finish,
    .propose = propose,
    .receive = receive,
    .transfer = transfer,
    .build = build,
    .evaluate = evaluate,
    .choose = choose,
};
