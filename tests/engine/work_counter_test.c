#include "tests/engine/small_game.h"

#include <pthread.h>

Test(work_counter, counts_clones_and_copies_even_after_they_are_freed) {
    small_game test = small_game_open("a > Immovable", "", "A\n");
    vgdl_state *earlier = vgdl_state_clone(test.state);
    play_letters(test.state, "NN");
    vgdl_work_counter *counter = vgdl_state_count_work(test.state);
    vgdl_state *clone = vgdl_state_clone(test.state);
    play_letters(earlier, "NNNN");
    cr_expect_eq(vgdl_work_counter_steps(counter), 0);

    vgdl_state_copy(earlier, clone);
    play_letters(test.state, "N");
    play_letters(clone, "NN");
    play_letters(earlier, "NNNN");
    cr_expect_eq(vgdl_work_counter_steps(counter), 7);
    vgdl_state_free(clone);
    vgdl_state_free(earlier);
    cr_expect_eq(vgdl_work_counter_steps(counter), 7);
    small_game_close(&test);
}

Test(work_counter, an_inner_one_tells_the_outer_one) {
    small_game test = small_game_open("a > Immovable", "", "A\n");
    vgdl_work_counter *outer = vgdl_state_count_work(test.state);
    vgdl_state *clone = vgdl_state_clone(test.state);
    vgdl_work_counter *inner = vgdl_state_count_work(clone);
    play_letters(test.state, "N");
    play_letters(clone, "NN");
    cr_expect_eq(vgdl_work_counter_steps(inner), 2);
    cr_expect_eq(vgdl_work_counter_steps(outer), 3);
    play_letters(clone, "NNNN");
    vgdl_state_free(clone);
    cr_expect_eq(vgdl_work_counter_steps(outer), 7);
    small_game_close(&test);
}

static void *step_clones(void *state) {
    for (int32_t i = 0; i < 5000; i++) {
        vgdl_state *clone = vgdl_state_clone(state);
        play_letters(clone, "NN");
        vgdl_state_free(clone);
    }
    return NULL;
}

Test(work_counter, loses_no_step_of_other_threads) {
    small_game test = small_game_open("a > Immovable", "", "A\n");
    vgdl_work_counter *counter = vgdl_state_count_work(test.state);
    pthread_t threads[4];
    for (int32_t i = 0; i < 4; i++) {
        cr_assert_eq(pthread_create(&threads[i], NULL, step_clones, test.state), 0);
    }
    for (int32_t i = 0; i < 4; i++) {
        pthread_join(threads[i], NULL);
    }
    cr_expect_eq(vgdl_work_counter_steps(counter), 40000);
    small_game_close(&test);
}
