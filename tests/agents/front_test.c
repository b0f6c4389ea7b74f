#include "agents/pareto/front.h"

#include <criterion/criterion.h>

Test(pareto_front, keeps_only_undominated_points_in_order) {
    vgdl_front front = {0};
    cr_expect(vgdl_front_add(&front, (vgdl_objectives){1, 3}));
    cr_expect(vgdl_front_add(&front, (vgdl_objectives){3, 1}));
    cr_expect(vgdl_front_add(&front, (vgdl_objectives){2, 2}));
    cr_expect(!vgdl_front_add(&front, (vgdl_objectives){2, 2}));
    cr_expect(!vgdl_front_add(&front, (vgdl_objectives){1, 2}));
    cr_expect(vgdl_front_add(&front, (vgdl_objectives){2, 3}));
    cr_assert_eq(front.count, 2);
    cr_expect(front.members[0].score == 3 && front.members[1].score == 2);
}

Test(pareto_front, hypervolume_is_the_area_under_the_steps) {
    vgdl_front front = {{{100, 20}, {50, 100}}, 2};
    vgdl_objective_range hundredths = {{1, 1}, {100, 100}};
    cr_expect_float_eq(vgdl_front_hypervolume(&front, &hundredths), 0.2 + 0.5 * 0.8, 1e-12);
}

Test(pareto_front, a_full_front_keeps_its_extremes) {
    vgdl_front front = {0};
    for (int32_t i = 0; i <= 20; i++) {
        vgdl_front_add(&front, (vgdl_objectives){i, 20 - i});
    }
    cr_assert_eq(front.count, VGDL_FRONT_CAPACITY);
    cr_expect(front.members[0].score == 20 && front.members[front.count - 1].exploration == 20);
}
