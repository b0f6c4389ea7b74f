#include "playtest/pool.h"
#include "support/report.h"

#include <criterion/criterion.h>
#include <omp.h>
#include <pthread.h>
#include <time.h>

enum {
    JOB_COUNT = 200,
    NONE = -1
};

/* A job multiplies its index by `factor`, but for the two chosen to fail and to hang. */
typedef struct script {
    int64_t factor, fails, hangs;
} script;

typedef struct ledger {
    int64_t results[JOB_COUNT];
    int64_t received;
    int64_t window;     /* no job is offered this far ahead of the results */
    int64_t stop_after; /* so many results, or NONE */
    pthread_t owner;
} ledger;

static vgdl_status start(const void *setup, size_t length, void **self,
                         vgdl_diagnostics *diagnostics) {
    *self = (void *)setup;
    if (length != sizeof(script)) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_INPUT, NULL, "no script");
    }
    return VGDL_OK;
}

static vgdl_status multiply(void *self, const void *input, size_t length, vgdl_buffer *output,
                            vgdl_stop stop, vgdl_diagnostics *diagnostics) {
    const script *orders = self;
    int64_t index = length == sizeof index ? *(const int64_t *)input : NONE;
    if (index == orders->fails) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_LIMIT, "file", "job %d failed", (int)index);
    }
    while (index == orders->hangs) {
        if (vgdl_stop_wanted(stop)) {
            return VGDL_INTERRUPTED;
        }
        nanosleep(&(struct timespec){.tv_nsec = 100000}, NULL);
    }
    int64_t product = index * orders->factor;
    vgdl_buffer_append(output, &product, sizeof product);
    return VGDL_OK;
}

static void finish(void *self) {
    (void)self;
}

static const vgdl_worker worker = {start, multiply, finish};

static bool next(void *context, int64_t index, vgdl_buffer *input) {
    const ledger *book = context;
    vgdl_buffer_append(input, &index, sizeof index);
    return index < JOB_COUNT && index < book->received + book->window;
}

static vgdl_status enter(void *context, int64_t index, const void *output, size_t length) {
    ledger *book = context;
    book->results[index] = *(const int64_t *)output;
    book->received++;
    return length == sizeof(int64_t) && pthread_equal(book->owner, pthread_self()) ? VGDL_OK
                                                                                   : VGDL_ERROR_IO;
}

static bool carry_on(void *context) {
    const ledger *book = context;
    return book->stop_after == NONE || book->received < book->stop_after;
}

static vgdl_pool *open_pool(script orders, int32_t threads) {
    vgdl_pool *pool = NULL;
    vgdl_pool_options options = {&worker, &orders, sizeof orders, threads, NULL};
    cr_assert_eq(vgdl_pool_open(&options, &pool, NULL), VGDL_OK);
    return pool;
}

static vgdl_status run(vgdl_pool *pool, ledger *book, vgdl_diagnostics *diagnostics) {
    book->owner = pthread_self();
    return vgdl_pool_run(pool, &(vgdl_jobs){book, next, enter, carry_on}, diagnostics);
}

static void expect_all_done(vgdl_pool *pool, int64_t window) {
    ledger book = {.window = window, .stop_after = NONE};
    cr_expect_eq(run(pool, &book, NULL), VGDL_OK);
    cr_expect_eq(book.received, JOB_COUNT);
    for (int64_t index = 0; index < JOB_COUNT; index++) {
        cr_assert_eq(book.results[index], 3 * index);
    }
}

Test(pool, results_do_not_depend_on_threads_or_on_jobs_being_held_back) {
    for (int32_t threads = 1; threads <= 9; threads *= 3) {
        vgdl_pool *pool = open_pool((script){3, NONE, NONE}, threads);
        cr_expect_eq(vgdl_pool_width(pool), threads);
        expect_all_done(pool, JOB_COUNT);
        expect_all_done(pool, 1);
        vgdl_pool_close(pool);
    }
}

Test(pool, works_when_openmp_gives_it_no_threads) {
    omp_set_max_active_levels(0);
    vgdl_pool *pool = open_pool((script){3, NONE, NONE}, 4);
    expect_all_done(pool, JOB_COUNT);
    vgdl_pool_close(pool);
}

Test(pool, a_slow_job_holds_up_no_other_and_can_be_abandoned, .timeout = 60) {
    vgdl_pool *pool = open_pool((script){3, NONE, 0}, 2);
    ledger book = {.window = JOB_COUNT, .stop_after = JOB_COUNT - 1};
    cr_expect_eq(run(pool, &book, NULL), VGDL_INTERRUPTED);
    cr_expect_eq(book.received, JOB_COUNT - 1);
    vgdl_pool_close(pool);
}

Test(pool, a_failure_ends_the_run_with_its_message, .timeout = 60) {
    vgdl_pool *pool = open_pool((script){3, 5, 0}, 2);
    ledger book = {.window = JOB_COUNT, .stop_after = NONE};
    vgdl_diagnostics diagnostics = {0};
    cr_expect_eq(run(pool, &book, &diagnostics), VGDL_ERROR_LIMIT);
    cr_assert_eq(diagnostics.count, 1);
    cr_expect_str_eq(diagnostics.items[0].message, "file: job 5 failed");
    vgdl_diagnostics_clear(&diagnostics);
    vgdl_pool_close(pool);
}

Test(pool, a_worker_that_cannot_start_gives_no_pool) {
    vgdl_pool *pool = NULL;
    cr_expect_eq(vgdl_pool_open(&(vgdl_pool_options){.worker = &worker, .threads = 2}, &pool, NULL),
                 VGDL_ERROR_INPUT);
    cr_expect_null(pool);
}
