#include "tests/viewer/fixture.h"

#include "viewer/ending.h"

#include <stdio.h>

typedef struct scene {
    const char *rules, *terminations, *level, *moves, *words;
} scene;

#define DIES "  SpriteCounter stype=avatar win=False\n"
#define CLEARS(type) "  SpriteCounter stype=" type " win=True\n"

static fixture load_scene(const scene *wanted) {
    char game[2048];
    snprintf(game, sizeof game,
             "BasicGame\n SpriteSet\n  floor > Immovable\n  lava > Immovable\n  thorn > Immovable\n"
             "  exit > Door\n  gem > Immovable\n  food > Immovable\n  fuel > Resource limit=9\n"
             "  box > Passive\n  mess > Immovable\n  sword > Flicker limit=2\n"
             "  foe >\n   guard > Chaser stype=avatar\n   dart > Missile orientation=LEFT\n"
             "  avatar > ShootAvatar stype=sword healthPoints=3 limitHealthPoints=9\n"
             " LevelMapping\n  . > floor\n  A > floor avatar\n  l > lava\n  t > thorn\n  x > exit\n"
             "  g > gem\n  o > food\n  f > fuel\n  b > box\n  G > guard\n  d > dart\n"
             " InteractionSet\n%s TerminationSet\n%s",
             wanted->rules, wanted->terminations);
    return fixture_load(game, wanted->level);
}

static void expect_words(const scene *wanted, bool with_counts) {
    fixture loaded = load_scene(wanted);
    vgdl_painter painter;
    cr_assert_eq(vgdl_painter_start(&painter, loaded.level, NULL, NULL), VGDL_OK);
    vgdl_state *state = vgdl_state_start(loaded.level, 1);
    uint32_t fired[16];
    for (const char *move = wanted->moves; *move && !vgdl_state_is_over(state); move++) {
        vgdl_step_counting(state, (vgdl_action[]){vgdl_action_of_letter(*move), VGDL_ACTION_NIL},
                           fired);
    }
    cr_assert(vgdl_state_is_over(state), "'%s' has not ended", wanted->words);
    char words[160];
    vgdl_describe_ending(&painter, state, with_counts ? fired : NULL, words, sizeof words);
    cr_expect_str_eq(words, wanted->words);
    vgdl_state_free(state);
    vgdl_painter_clear(&painter);
    fixture_clear(&loaded);
}

Test(ending, a_loss_names_what_caused_it) {
    static const scene scenes[] = {
        {"  avatar foe > killSprite\n", DIES, "A.Gd\n", "NN", "caught by guard"},
        {"  avatar foe > killSprite\n", DIES, "A.d\n", "NNN", "hit by dart"},
        {"  avatar lava thorn > killSprite\n", DIES, "Alt\n", "R", "fell into lava"},
        {"  thorn avatar > killBoth\n", DIES, "At\n", "R", "ran into thorn"},
        {"  avatar EOS > killSprite\n", DIES, ".A\n", "R", "went off the edge"},
        {"  fuel avatar > collectResource\n  avatar floor > killIfHasLess resource=fuel\n"
         "  avatar floor > changeResource resource=fuel value=-1\n",
         DIES, "Af..\n", "RRR", "ran out of fuel"},
        {"  avatar thorn > killIfHasLess resource=fuel\n", DIES, "Atf\n", "R",
         "ran into thorn without fuel"},
        {"  avatar TIME > subtractHealthPoints timer=1 repeating=True\n"
         "  avatar food > addHealthPoints\n  food avatar > killSprite\n",
         DIES, "A.o\n", "NNNNNN", "ran out of food"},
        {"  avatar lava > subtractHealthPoints\n", DIES, "Al.\n", "RNN",
         "ran out of health on lava"},
        {"  avatar floor > subtractHealthPoints\n  avatar dart > killSprite\n", DIES, "A.d\n",
         "NNN", "hit by dart"},
        {"  avatar thorn > killIfHasMore resource=fuel limit=1\n  avatar dart > killSprite\n", DIES,
         "At.d\n", "RNN", "hit by dart"},
        {"  box avatar > bounceForward\n  box lava > killSprite\n",
         "  SpriteCounter stype=box win=False\n", "Abl\n", "R", "box fell into lava"},
        {"  dart thorn > transformTo stype=mess\n",
         "  SpriteCounterMore stype=mess limit=1 win=False\n", "Atd\n", "NN",
         "dart met thorn and became mess"},
        {"  avatar EOS > stepBack\n", "  Timeout limit=1 win=False\n", "A\n", "NN",
         "ran out of time"},
    };
    for (size_t i = 0; i < sizeof scenes / sizeof *scenes; i++) {
        expect_words(&scenes[i], true);
    }
}

Test(ending, a_win_names_the_deed) {
    static const scene scenes[] = {
        {"  exit avatar > killSprite\n", CLEARS("exit"), "Ax\n", "R", "reached exit"},
        {"  gem avatar > killSprite\n", CLEARS("gem"), "Agg\n", "RR", "collected the last gem"},
        {"  gem avatar > killSprite\n", "  SpriteCounter stype=gem limit=2 win=True\n", "Aggg\n",
         "R", "collected gem, leaving 2"},
        {"  foe sword > killSprite\n", CLEARS("foe"), "A.d\n", "FN", "hit dart"},
        {"  box avatar > bounceForward\n  exit box > killSprite\n", CLEARS("exit"), "Abx\n", "R",
         "box reached exit"},
        {"  avatar thorn > killAll stype=gem\n", CLEARS("gem"), "Atg\n", "R",
         "gem was removed when avatar met thorn"},
        {"  avatar EOS > stepBack\n", CLEARS("gem"), "A\n", "N", "no gem is left"},
        {"  avatar EOS > stepBack\n", "  Timeout limit=1 win=True\n", "A\n", "NN",
         "held out until the end"},
    };
    for (size_t i = 0; i < sizeof scenes / sizeof *scenes; i++) {
        expect_words(&scenes[i], true);
    }
}

Test(ending, a_state_alone_blames_only_what_is_certain) {
    expect_words(&(scene){"  avatar foe > killSprite\n", DIES, "A.d\n", "NNN", "hit by dart"},
                 false);
    expect_words(&(scene){"  avatar thorn > killIfHasMore resource=fuel limit=1\n"
                          "  avatar TIME > killSprite timer=1 nextExecution=1\n",
                          DIES, "At\n", "RNN", "no avatar is left"},
                 false);
}
