#include "tests/common/heap.h"
#include "tests/engine/small_game.h"

static const char sprites[] =
    "a > SpawnPoint stype=c\nb > PathChaser stype=avatar\nc > RandomNPC timeToLive=3";
static const char rules[] = "c c > reverseDirection\navatar c > addTimer timer=50 ftype=undoAll";
static const char rows[] = "aaaa\naAaa\naaab\n";

Test(memory, stepping_and_copying_do_not_allocate_once_a_state_has_grown) {
    small_game test = small_game_open(sprites, rules, rows);
    vgdl_state *copy = vgdl_state_clone(test.state);
    int32_t calls = 0;
    for (int32_t pass = 0; pass < 2; pass++) {
        calls = heap.calls;
        vgdl_state_copy(copy, test.state);
        play_letters(copy, "LRUDLRUDLRUD");
    }
    cr_expect_gt(vgdl_state_count(copy, small_game_type(&test, "c")), 100);
    cr_expect_eq(heap.calls, calls);
    vgdl_state_free(copy);
    small_game_close(&test);
}

Test(memory, any_allocation_may_fail_without_a_leak_or_a_wrong_result) {
    small_game test = small_game_open(sprites, rules, rows);
    play_letters(test.state, "LRUDLRUDLRUD");
    int32_t attempt = 0;
    for (bool failed = true; failed; attempt++) {
        heap = (heap_watch){.watching = true, .allowed = attempt};
        vgdl_level *level = NULL;
        vgdl_level *plain = NULL;
        vgdl_status status =
            vgdl_level_create(test.game, vgdl_level_grid(test.level), &level, NULL);
        status = status == VGDL_OK ? vgdl_level_create_plain(level, &plain, NULL) : status;
        vgdl_state *state = plain ? vgdl_state_start(level, 1) : NULL;
        bool right = status == VGDL_OK || status == VGDL_ERROR_MEMORY;
        if (state) {
            play_letters(state, "LRUDLRUDLRUD");
            right = vgdl_state_ending(state) == VGDL_ENDING_NO_MEMORY ||
                    vgdl_state_hash(state) == vgdl_state_hash(test.state);
        }
        vgdl_state_free(state);
        vgdl_level_free(plain);
        vgdl_level_free(level);
        heap_watch seen = heap;
        heap.watching = false;
        cr_assert(right && seen.live == 0, "when allocation %d fails", attempt);
        failed = seen.failed;
    }
    cr_expect_gt(attempt, 20);
    small_game_close(&test);
}
