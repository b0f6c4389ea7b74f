#include "tests/agents/arena.h"

#include "support/memory.h"

#include <stdlib.h>
#include <string.h>

const char arena_dungeon[] =
    "BasicGame square_size=10\n"
    "  SpriteSet\n"
    "    coin > Immovable\n"
    "    lava > Immovable\n"
    "    hole > Immovable\n"
    "    landing > Immovable\n"
    "    beam > Portal stype=landing\n"
    "    way > Door\n"
    "      exit >\n"
    "      vault >\n"
    "    key > Resource limit=5\n"
    "    crate > Passive\n"
    "    monster > RandomNPC cooldown=2\n"
    "    escaped > Immovable\n"
    "    avatar > MovingAvatar\n"
    "    wall > Immovable\n"
    "  InteractionSet\n"
    "    avatar wall > stepBack\n"
    "    monster wall > stepBack\n"
    "    crate avatar > bounceForward\n"
    "    crate wall crate > undoAll\n"
    "    crate hole > transformTo stype=escaped\n"
    "    coin avatar > killSprite scoreChange=1\n"
    "    key avatar > collectResource\n"
    "    avatar lava monster > killSprite\n"
    "    avatar beam > teleportToExit\n"
    "    exit avatar > transformTo stype=escaped\n"
    "    avatar vault > spawnIfHasMore resource=key limit=2 stype=escaped\n"
    "  TerminationSet\n"
    "    SpriteCounter stype=avatar win=False\n"
    "    MultiSpriteCounter stype1=escaped limit=1 win=True\n"
    "    Timeout limit=150 win=False\n"
    "  LevelMapping\n"
    "    c > coin\n    L > lava\n    h > hole\n    G > exit\n    D > vault\n"
    "    k > key\n    b > crate\n    M > monster\n    p > beam\n"
    "    q > landing\n";

const char arena_duel[] = "BasicGame square_size=10 no_players=2\n"
                          "  SpriteSet\n"
                          "    coin > Immovable\n"
                          "    avatar > MovingAvatar\n"
                          "      first >\n"
                          "      second >\n"
                          "    wall > Immovable\n"
                          "  InteractionSet\n"
                          "    avatar wall > stepBack\n"
                          "    coin first > killSprite scoreChange=1,0\n"
                          "    coin second > killSprite scoreChange=0,1\n"
                          "  TerminationSet\n"
                          "    SpriteCounter stype=coin count_score=True win=True,True\n"
                          "    Timeout limit=40 win=False,False\n"
                          "  LevelMapping\n"
                          "    c > coin\n    A > first\n    B > second\n";

typedef enum owned_kind {
    OWNED_GAME,
    OWNED_LEVEL,
    OWNED_AGENT,
    OWNED_STATE,
    OWNED_PLAYER
} owned_kind;

static struct owned {
    owned_kind kind;
    void *thing;
} * owned;
static size_t owned_count, owned_capacity;

static void free_owned(void) {
    while (owned_count > 0) {
        void *thing = owned[--owned_count].thing;
        switch (owned[owned_count].kind) {
        case OWNED_GAME:
            vgdl_game_free(thing);
            break;
        case OWNED_LEVEL:
            vgdl_level_free(thing);
            break;
        case OWNED_AGENT:
            vgdl_agent_free(thing);
            break;
        case OWNED_STATE:
            vgdl_state_free(thing);
            break;
        case OWNED_PLAYER:
            vgdl_player_free(thing);
            break;
        }
    }
    vgdl_free(owned);
}

/* Fails the test, with the first message, if `thing` could not be made. */
static void *own(owned_kind kind, void *thing, vgdl_diagnostics *diagnostics) {
    cr_assert(thing, "%s", diagnostics->count > 0 ? diagnostics->items[0].text : "no memory");
    vgdl_diagnostics_clear(diagnostics);
    if (!owned) {
        atexit(free_owned);
    }
    cr_assert(VGDL_RESERVE(owned, owned_capacity, owned_count + 1));
    owned[owned_count++] = (struct owned){kind, thing};
    return thing;
}

const vgdl_level *arena_level(const char *game_text, const char *rows) {
    vgdl_diagnostics diagnostics = {0};
    vgdl_game *game = NULL;
    vgdl_level *level = NULL;
    vgdl_game_parse("game", game_text, strlen(game_text), NULL, &game, &diagnostics);
    own(OWNED_GAME, game, &diagnostics);
    vgdl_level_parse(game, "level", rows, strlen(rows), &level, &diagnostics);
    return own(OWNED_LEVEL, level, &diagnostics);
}

const vgdl_agent *arena_agent(const char *spec) {
    vgdl_diagnostics diagnostics = {0};
    vgdl_agent *agent = NULL;
    vgdl_agent_load(spec, &agent, &diagnostics);
    return own(OWNED_AGENT, agent, &diagnostics);
}

vgdl_state *arena_state(const vgdl_level *level, int64_t seed) {
    return own(OWNED_STATE, vgdl_state_start(level, seed), &(vgdl_diagnostics){0});
}

vgdl_player *arena_player(const char *spec, const vgdl_state *state, vgdl_player_options options) {
    vgdl_diagnostics diagnostics = {0};
    vgdl_player *player = NULL;
    vgdl_player_create(arena_agent(spec), state, &options, &player, &diagnostics);
    return own(OWNED_PLAYER, player, &diagnostics);
}

arena_record arena_play(const vgdl_level *level, const char *spec, int64_t steps, int32_t seed) {
    vgdl_state *state = arena_state(level, seed);
    vgdl_player *player = arena_player(
        spec, state, (vgdl_player_options){.seed = (uint64_t)seed, .budget = {.steps = steps}});
    arena_record record = {0};
    while (!vgdl_state_is_over(state)) {
        vgdl_action action = vgdl_player_act(player, state);
        record.moves[record.ticks++] = vgdl_action_letter(action);
        vgdl_step(state, action);
    }
    record.won = vgdl_state_won(state, 0);
    record.score = vgdl_state_score(state, 0);
    record.effort = vgdl_player_effort(player);
    return record;
}

int32_t arena_wins(const char *rows, const char *spec, int64_t steps) {
    const vgdl_level *level = arena_level(arena_dungeon, rows);
    int32_t wins = 0;
    for (int32_t seed = 0; seed < 10; seed++) {
        wins += arena_play(level, spec, steps, seed).won;
    }
    return wins;
}
