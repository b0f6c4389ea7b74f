#include "tests/agents/arena.h"

#include "agents/knowledge/map.h"

typedef struct student {
    vgdl_state *state;
    vgdl_knowledge knowledge;
    vgdl_model model;
} student;

static student learner;

static void enrol(const char *rows) {
    learner.state = arena_state(arena_level(arena_dungeon, rows), 1);
    cr_assert(vgdl_knowledge_start(&learner.knowledge, learner.state));
    cr_assert(vgdl_model_start(&learner.model, &(vgdl_agent_setup){.state = learner.state}));
}

static void dismiss(void) {
    vgdl_knowledge_clear(&learner.knowledge);
    vgdl_model_clear(&learner.model);
}

TestSuite(knowledge, .fini = dismiss);

static void imagine(const char *moves) {
    vgdl_meter meter = vgdl_meter_start((vgdl_budget){.steps = 100}, (vgdl_stop){0});
    vgdl_model_begin(&learner.model, learner.state, &meter);
    vgdl_model_rewind(&learner.model);
    for (vgdl_observation observation = learner.knowledge.now; *moves; moves++) {
        vgdl_observation before = observation;
        vgdl_knowledge_step(&learner.knowledge, &learner.model, vgdl_action_of_letter(*moves),
                            &before, &observation, NULL);
    }
    learner.model.meter = NULL;
}

static void really_play(const char *moves) {
    for (; *moves; moves++) {
        vgdl_step(learner.state, vgdl_action_of_letter(*moves));
    }
    vgdl_knowledge_observe(&learner.knowledge, learner.state);
}

static int32_t type_named(const char *name) {
    const vgdl_game *game = vgdl_level_game(vgdl_state_level(learner.state));
    return vgdl_find_type(vgdl_game_description(game), name);
}

static vgdl_belief belief_about(const char *name) {
    return vgdl_knowledge_belief(&learner.knowledge, type_named(name));
}

Test(knowledge, one_touch_shows_what_a_type_does) {
    enrol("wwwwwww\nwLAcp w\nwwkwwww\nww   qw\nwwwwwww\n");
    cr_expect(belief_about("lava").untried && !belief_about("lava").kills);
    imagine("UL");
    imagine("RR");
    imagine("D");
    cr_expect(belief_about("wall").blocks && !belief_about("wall").kills);
    cr_expect(belief_about("lava").kills && !belief_about("lava").untried);
    cr_expect(belief_about("coin").gain == 1 && !belief_about("coin").blocks);
    cr_expect(belief_about("key").supplies);
    cr_expect_eq(belief_about("beam").exit_type, type_named("landing"));
}

Test(knowledge, a_condition_on_the_inventory_is_found) {
    enrol("wwwwww\nwkkADw\nwwwwww\n");
    imagine("R");
    imagine("LRR");
    cr_expect(!belief_about("vault").wins);
    imagine("LLRRR");
    cr_expect(!belief_about("vault").wins);
    really_play("L");
    cr_expect(!belief_about("vault").wins);
    really_play("L");
    cr_expect(belief_about("vault").wins);
}

Test(knowledge, the_map_goes_round_what_is_known_to_kill) {
    enrol("wwwww\nwALcw\nw   w\nwwwww\n");
    imagine("UR");
    vgdl_map map;
    cr_assert(vgdl_map_start(&map, &learner.knowledge.view));
    vgdl_map_draw(&map, &learner.knowledge, learner.state);
    uint16_t distances[20];
    vgdl_distances_to(&map.terrain, vgdl_map_cells(&map, type_named("coin")), 1, distances);
    cr_expect_eq(distances[6], 4);
    vgdl_map_clear(&map);
}
