#include "tests/agents/arena.h"

#include <string.h>

static void expect_refusal(const char *spec, const char *message) {
    vgdl_diagnostics diagnostics = {0};
    vgdl_agent *agent = NULL;
    cr_expect_eq(vgdl_agent_load(spec, &agent, &diagnostics), VGDL_ERROR_OPTION, "%s", spec);
    cr_expect_null(agent);
    cr_assert_eq(diagnostics.count, 1);
    cr_expect(strstr(diagnostics.items[0].message, message), "%s", diagnostics.items[0].message);
    vgdl_diagnostics_clear(&diagnostics);
}

Test(agent_spec, mistakes_are_explained) {
    expect_refusal("mtcs", "unknown agent 'mtcs'; did you mean 'mcts'?");
    expect_refusal("", "the agents are ");
    expect_refusal("mcts:dept=3", "mcts has no option 'dept'; did you mean 'depth'?");
    expect_refusal("mcts:depth=0", "depth of mcts must be a whole number from 1 to 256");
    expect_refusal("random:x=1", "random has no option 'x'");
    expect_refusal("human-like+nobody", "unknown agent 'nobody'");
    expect_refusal("human-like+human-like", "cannot wrap itself");
}

Test(agent_spec, case_is_free_and_a_plus_may_stand_in_a_number) {
    cr_expect_str_eq(vgdl_agent_spec(arena_agent("DONOTHING")), "DONOTHING");
    cr_expect_str_eq(vgdl_agent_spec(arena_agent("mcts:c=1e+1")), "mcts:c=1e+1");
    cr_expect_not_null(arena_agent("human-like:delay=2+mcts:c=1e+1,nil"));
}

Test(agent_spec, a_two_player_game_needs_an_agent_for_two) {
    const vgdl_game *game = vgdl_level_game(arena_level(arena_duel, "wAcBw\n"));
    cr_expect_eq(vgdl_agent_check(arena_agent(vgdl_default_agent(game)), game, NULL), VGDL_OK);
    cr_expect_eq(vgdl_agent_check(arena_agent("human-like+mcts"), game, NULL), VGDL_OK);
    cr_expect_eq(vgdl_agent_check(arena_agent("yolobot"), game, NULL), VGDL_ERROR_OPTION);
    cr_expect_eq(vgdl_agent_check(arena_agent("human-like+yolobot"), game, NULL),
                 VGDL_ERROR_OPTION);
}

Test(agent_spec, a_player_that_the_game_lacks_is_refused) {
    vgdl_state *state = arena_state(arena_level(arena_dungeon, "wAGw\n"), 1);
    vgdl_player *player = NULL;
    cr_expect_eq(vgdl_player_create(arena_agent("random"), state,
                                    &(vgdl_player_options){.player = 1}, &player, NULL),
                 VGDL_ERROR_OPTION);
    cr_expect_null(player);
}
