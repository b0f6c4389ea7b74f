/* The loop of batches: propose, playtest in any order, hand back in the order proposed.
 *
 * Invariant: received <= wanted <= batch.count, and every slot before `received` is done. So the
 * method sees the same sequence whichever worker finishes first. */
#include "generators/candidate.h"
#include "generators/run/database.h"
#include "generators/run/run.h"
#include "support/memory.h"
#include "support/report.h"

#include <assert.h>
#include <stdio.h>

enum {
    CANDIDATES_TO_JUDGE_BY = 8,
    TIMES_TOO_SLOW = 30
};

typedef struct slot {
    vgdl_journal_entry entry;
    bool done;
} slot;

typedef struct search {
    vgdl_run *run;
    vgdl_batch batch;
    slot *slots; /* one for each candidate */
    size_t slot_capacity;
    size_t wanted;      /* the candidates that the limit of evaluations leaves room for */
    size_t sent;        /* those before this are under way or done */
    size_t received;    /* those before this have gone to the method */
    double last_result; /* when the pool was started, or last gave a result */
    bool stalled;
    vgdl_status fault; /* of the periodic tasks, which the pool knows only as a stop */
} search;

static vgdl_status receive(search *self, size_t at) {
    vgdl_run *run = self->run;
    const vgdl_method_instance *instance = &run->instance;
    const vgdl_search_stats *stats = &run->results.stats;
    assert(self->slots[at].done && at < self->wanted && self->wanted <= self->batch.count);
    const vgdl_candidate *candidate = &self->batch.candidates[at];
    double seconds = self->slots[at].entry.seconds;
    bool shortlisted = false;
    vgdl_status status =
        vgdl_results_add(&run->results, &instance->problem, candidate, seconds, &shortlisted);
    if (status == VGDL_OK && instance->method->receive) {
        status = instance->method->receive(instance->self, stats, candidate);
    }
    vgdl_tables_add_level(
        run->tables, candidate,
        vgdl_measured_fitness(instance->problem.fitness, &candidate->evaluation, &stats->scale),
        seconds, shortlisted);
    return status == VGDL_OK ? VGDL_OK : vgdl_out_of_memory(run->diagnostics);
}

/* Giving up is part of the result, so it too happens at a fixed candidate. */
static bool has_given_up(const search *self) {
    return vgdl_results_show_runaway(&self->run->results);
}

static vgdl_status receive_in_order(search *self) {
    vgdl_status status = VGDL_OK;
    while (status == VGDL_OK && self->received < self->wanted && self->slots[self->received].done &&
           !has_given_up(self)) {
        status = receive(self, self->received++);
    }
    return status;
}

/* At the end of an invocation, results that waited behind a slow one still count. */
static vgdl_status receive_the_rest(search *self) {
    vgdl_status status = VGDL_OK;
    for (size_t at = self->received; at < self->wanted && status == VGDL_OK; at++) {
        status = self->slots[at].done && !has_given_up(self) ? receive(self, at) : VGDL_OK;
    }
    return status;
}

static void write_job(search *self, size_t at, vgdl_buffer *job) {
    vgdl_bytes bytes = vgdl_bytes_writer(job);
    vgdl_bytes_candidate(&bytes, &self->batch.candidates[at]);
    self->slots[at].entry =
        (vgdl_journal_entry){.job_hash = vgdl_database_hash(job->data, job->length),
                             .spent = self->run->results.stats.spent};
}

/* Puts a worker's output in place of its candidate. Gives that candidate's slot if it is whole,
 * else NULL. */
static vgdl_status read_result(search *self, const void *output, size_t length, slot **place) {
    vgdl_candidate candidate = {0};
    bool whole = false;
    vgdl_bytes bytes = vgdl_bytes_reader(output, length);
    vgdl_bytes_bool(&bytes, &whole);
    vgdl_bytes_candidate(&bytes, &candidate);
    uint64_t at = (uint64_t)candidate.number - (uint64_t)self->batch.first;
    *place = NULL;
    if (!vgdl_bytes_complete(&bytes) || at >= self->wanted) {
        vgdl_candidate_clear(&candidate);
        return vgdl_out_of_memory(self->run->diagnostics);
    }
    vgdl_candidate *home = whole ? &self->batch.candidates[at] : &self->run->results.unfinished;
    vgdl_candidate_clear(home);
    *home = candidate;
    if (whole) {
        *place = &self->slots[at];
        (*place)->done = true;
    }
    return VGDL_OK;
}

static vgdl_status take_from_journal(search *self) {
    vgdl_status status = VGDL_OK;
    for (size_t at = 0; at < self->wanted && status == VGDL_OK; at++) {
        vgdl_buffer job = {0};
        vgdl_buffer result = {0};
        slot *place = NULL;
        write_job(self, at, &job);
        if (vgdl_journal_find(self->run->tables, self->batch.candidates[at].number,
                              &self->slots[at].entry, &result)) {
            status = read_result(self, result.data, result.length, &place);
        }
        vgdl_buffer_clear(&job);
        vgdl_buffer_clear(&result);
    }
    return status == VGDL_OK ? receive_in_order(self) : status;
}

/* ---- What the pool calls ---- */

static bool next_job(void *context, int64_t index, vgdl_buffer *input) {
    (void)index;
    search *self = context;
    while (self->sent < self->wanted && self->slots[self->sent].done) {
        self->sent++;
    }
    if (self->sent == self->wanted) {
        return false;
    }
    write_job(self, self->sent++, input);
    return true;
}

static vgdl_status take_result(void *context, int64_t index, const void *output, size_t length) {
    (void)index;
    search *self = context;
    slot *place = NULL;
    vgdl_status status = read_result(self, output, length, &place);
    if (!place) {
        return status;
    }
    self->last_result = place->entry.seconds = self->run->seconds;
    vgdl_journal_add(self->run->tables, self->batch.first + (place - self->slots), &place->entry,
                     output, length);
    return receive_in_order(self);
}

/* One freak level must not hold up its batch, and so every worker, for the rest of the run. */
static bool has_stalled(const search *self) {
    const vgdl_run *run = self->run;
    int64_t received = run->results.stats.received;
    double wait = run->seconds - self->last_result;
    return run->limits.stall_seconds > 0 && wait > run->limits.stall_seconds &&
           received >= CANDIDATES_TO_JUDGE_BY &&
           wait >
               TIMES_TOO_SLOW * self->last_result * vgdl_pool_width(run->pool) / (double)received;
}

static bool carry_on(void *context) {
    search *self = context;
    if (self->fault != VGDL_OK || !vgdl_run_has_budget(self->run) || has_given_up(self)) {
        return false;
    }
    self->stalled = has_stalled(self);
    self->fault = vgdl_run_periodic_tasks(self->run);
    return self->fault == VGDL_OK && !self->stalled;
}

/* ---- Batches ---- */

/* How many more candidates the run may have. */
static uint64_t evaluations_left(const vgdl_run *run) {
    int64_t received = run->results.stats.received;
    if (run->limits.evaluations == 0) {
        return UINT64_MAX;
    }
    return received < run->limits.evaluations ? (uint64_t)(run->limits.evaluations - received) : 0;
}

static vgdl_status propose(search *self) {
    vgdl_run *run = self->run;
    vgdl_batch *batch = &self->batch;
    vgdl_batch_empty(batch);
    batch->first = run->results.stats.received;
    self->wanted = self->sent = self->received = 0;
    vgdl_status status =
        run->instance.method->propose(run->instance.self, &run->results.stats, batch);
    if (status == VGDL_INTERRUPTED) {
        vgdl_batch_empty(batch);
    } else if (status != VGDL_OK ||
               !VGDL_RESERVE(self->slots, self->slot_capacity, batch->count + 1)) {
        return vgdl_out_of_memory(run->diagnostics);
    }
    for (size_t i = 0; i < batch->count; i++) {
        self->slots[i] = (slot){0};
    }
    self->wanted =
        batch->count < evaluations_left(run) ? batch->count : (size_t)evaluations_left(run);
    return VGDL_OK;
}

/* The method gets it back as a level that could not be played. */
static vgdl_status abandon_oldest(search *self) {
    vgdl_candidate candidate = self->batch.candidates[self->received];
    snprintf(candidate.verdict, sizeof candidate.verdict,
             "abandoned: far slower to play than the others");
    vgdl_buffer result = {0};
    vgdl_bytes bytes = vgdl_bytes_writer(&result);
    vgdl_bytes_bool(&bytes, &(bool){true});
    vgdl_bytes_candidate(&bytes, &candidate);
    vgdl_status status = take_result(self, 0, result.data, result.length);
    vgdl_buffer_clear(&result);
    return status;
}

static vgdl_status play_batch(search *self) {
    vgdl_jobs jobs = {self, next_job, take_result, carry_on};
    vgdl_status status = VGDL_OK;
    do {
        self->sent = self->received;
        self->stalled = false;
        self->last_result = self->run->seconds;
        if (self->received < self->wanted && carry_on(self)) {
            status = vgdl_pool_run(self->run->pool, &jobs, self->run->diagnostics);
        }
        if (status == VGDL_OK || status == VGDL_INTERRUPTED) {
            status = self->fault;
        }
        if (status == VGDL_OK && self->stalled && self->received < self->wanted) {
            status = abandon_oldest(self);
        }
    } while (status == VGDL_OK && self->stalled);
    return status;
}

vgdl_status vgdl_run_search(vgdl_run *run) {
    search self = {.run = run, .batch = {.seed = run->instance.problem.seed}};
    vgdl_search_stats *stats = &run->results.stats;
    vgdl_status status = VGDL_OK;
    run->catching_up = !run->upgraded;
    for (bool going = true; going && status == VGDL_OK && evaluations_left(run) > 0;) {
        /* What an earlier invocation played is taken in even if the time is up. */
        run->catching_up =
            run->catching_up && vgdl_journal_reaches(run->tables, stats->received, &stats->spent);
        if (!run->catching_up) {
            if (!vgdl_run_has_budget(run)) {
                break;
            }
            status = vgdl_run_checkpoint(run);
            stats->spent = vgdl_run_spent(run);
        }
        if (status == VGDL_OK) {
            status = propose(&self);
        }
        if (status == VGDL_OK && run->catching_up) {
            status = take_from_journal(&self);
        }
        if (status == VGDL_OK) {
            status = play_batch(&self);
        }
        going = self.batch.count > 0 && self.received == self.batch.count && !has_given_up(&self);
    }
    if (status == VGDL_OK) {
        status = receive_the_rest(&self);
    }
    vgdl_batch_clear(&self.batch);
    vgdl_free(self.slots);
    return status;
}
