#include "agents/budget.h"
#include "agents/uct.h"
#include "support/clock.h"

#include <criterion/criterion.h>
#include <time.h>

static int64_t drain(vgdl_meter *meter, int64_t bite) {
    int64_t taken = 0;
    while (vgdl_meter_spend(meter, bite)) {
        taken += bite;
    }
    return taken;
}

Test(meter, grants_exactly_its_steps) {
    vgdl_meter meter = vgdl_meter_start((vgdl_budget){.steps = 10007}, (vgdl_stop){0});
    cr_expect_eq(drain(&meter, 10), 10000);
    cr_expect(!vgdl_meter_is_spent(&meter));
    cr_expect_eq(drain(&meter, 1), 7);
    cr_expect(vgdl_meter_is_spent(&meter));
    cr_expect_eq(vgdl_meter_steps(&meter), 10007);
}

Test(meter, a_part_is_charged_to_the_whole) {
    vgdl_meter whole = vgdl_meter_start((vgdl_budget){.steps = 110}, (vgdl_stop){0});
    cr_assert(vgdl_meter_spend(&whole, 10));
    vgdl_meter part = vgdl_meter_part(&whole, 0.25);
    cr_expect_eq(drain(&part, 1), 25);
    vgdl_meter_merge(&whole, &part);
    cr_expect_eq(drain(&whole, 1), 75);
    part = vgdl_meter_part(&whole, 1);
    cr_expect_eq(drain(&part, 1), 0);
}

Test(meter, time_means_cpu_time) {
    double before = vgdl_thread_cpu_seconds();
    vgdl_meter meter = vgdl_meter_start((vgdl_budget){.seconds = 0.02}, (vgdl_stop){0});
    nanosleep(&(struct timespec){.tv_nsec = 30000000}, NULL);
    cr_expect_gt(drain(&meter, 1), 0);
    cr_expect_gt(vgdl_thread_cpu_seconds() - before, 0.018);
}

Test(node_pool, stops_growing_at_64_megabytes) {
    vgdl_node_pool pool = {.node_size = 200};
    while (vgdl_node_pool_has_room(&pool)) {
        vgdl_node_pool_add(&pool);
    }
    cr_expect_gt(pool.count * pool.node_size, 32 << 20);
    cr_expect_leq(pool.count * pool.node_size, 64 << 20);
    vgdl_node_pool_clear(&pool);
}
