#include "tests/vgdl/reading.h"

static const char *const sprites = "gem > Resource\nrock > Passive\nghost > Chaser stype=avatar\n";
static const char *const mapping = "g > gem\nr > rock\n";
static const char *const winnable = "Timeout limit=9 win=True\n";

/* The first rule is on line 7. */
static void expect_of_rules(const char *rules, const char *messages) {
    expect_messages(check_game(READ_GAME(.sprites = sprites, .rules = rules,
                                         .terminations = winnable, .mapping = mapping)),
                    VGDL_OK, messages);
}

Test(check, a_rule_about_a_type_that_never_exists) {
    expect_of_rules(
        "avatar ghost > killSprite\n",
        "7:3: warning: this rule can never fire: no 'ghost' is ever placed or created\n");
    expect_of_rules("avatar ghost > killSprite\ngem avatar > transformTo stype=ghost\n", "");
    expect_of_rules("avatar ghost > killSprite enabled=False\n", "");
}

Test(check, a_rule_about_sprites_that_never_move) {
    expect_of_rules("rock wall > undoAll\nrock EOS > killSprite\n",
                    "7:3: warning: this rule can never fire: 'rock' and 'wall' never move, and no "
                    "character places both\n"
                    "8:3: warning: this rule can never fire: 'rock' never moves off the screen\n");
    expect_of_rules("rock wall > undoAll\nrock EOS > killSprite\nrock avatar > bounceForward\n",
                    "");
}

Test(check, a_rule_that_does_nothing) {
    expect_of_rules(
        "avatar gem > collectResource\navatar EOS > killBoth\navatar rock > teleportToExit\n"
        "avatar gem > changeResource resource=rock\navatar gem > addTimer ftype=killSprite\n"
        "avatar wall gem > stepBack repeat=0\n",
        "7:3: warning: collectResource collects nothing: 'avatar', the first, is not a Resource\n"
        "8:3: warning: killBoth does nothing here: it needs a second sprite\n"
        "9:3: warning: teleportToExit does nothing: 'rock', the second, has no stype\n"
        "10:3: warning: changeResource adds nothing: no Resource gives 'rock' a limit above 0\n"
        "11:3: warning: killSprite does nothing under addTimer, which gives it no sprite\n"
        "12:3: warning: this rule can never fire: it has repeat=0\n");
}

Test(check, a_sprite_that_lacks_what_its_class_needs) {
    expect_messages(
        check_game(
            READ_GAME(.sprites =
                          "a > SpawnPoint\nb > PathChaser stype=a\nc > Bomber stype=d\nd >\n",
                      .terminations = winnable, .mapping = "A > a b c\n")),
        VGDL_OK,
        "1:1: warning: no character of the LevelMapping places an avatar\n"
        "3:3: warning: 'a' is a SpawnPoint, but names no type to create\n"
        "4:3: warning: 'b' is a PathChaser, but the game names no obstacles, as in 'BasicGame "
        "obs=wall'\n"
        "5:3: warning: 'c' cannot create 'd', which has no class\n");
}

/* The first termination is on line 9. */
static void expect_of_terminations(const char *terminations, const char *messages) {
    expect_messages(
        check_game(READ_GAME(.sprites = sprites, .rules = "gem avatar > collectResource\n",
                             .terminations = terminations, .mapping = mapping)),
        VGDL_OK, messages);
}

Test(check, a_game_that_cannot_be_won) {
    expect_of_terminations("SpriteCounter stype=gem win=True\n", "");
    expect_of_terminations("",
                           "1:1: warning: the game cannot be won: no termination has win=True\n");
    expect_of_terminations(
        "SpriteCounter stype=rock win=True\n",
        "9:3: warning: the game cannot be won: nothing removes what this condition counts\n");
    expect_of_terminations(
        "SpriteCounterMore stype=ghost limit=1 win=True\n",
        "9:3: warning: the game cannot be won: nothing creates what this condition counts\n");
    expect_of_terminations(
        "Timeout limit=50\nTimeout limit=50 win=True\n",
        "10:3: warning: the game cannot be won: the game is over before this Timeout\n");
    expect_of_terminations(
        "Timeout limit=2001 win=True\n",
        "9:3: warning: the game cannot be won: the game is over before this Timeout\n");
}

Test(check, a_rule_that_an_earlier_one_keeps_from_firing) {
    const char *put_back = "8:3: warning: this rule can never fire: line 7 runs first, and puts "
                           "'avatar' back; move this line above line 7\n";
    expect_of_rules("avatar rock > stepBack\navatar rock > killSprite\n", put_back);
    expect_of_rules("avatar rock > stepBack\nrock avatar > bounceForward\n", put_back);
    expect_of_rules("avatar gem > undoAll\ngem avatar > collectResource\n", put_back);
    expect_of_rules("rock avatar > killSprite\nrock avatar > spawn stype=gem\n",
                    "8:3: warning: this rule can never fire: line 7 runs first, and removes "
                    "'rock'; move this line above line 7\n");
    expect_of_rules("rock avatar > bounceForward\navatar rock > stepBack\n", "");
    expect_of_rules("avatar rock > killSprite\navatar rock > spawn stype=gem\n", "");
    expect_of_rules(
        "avatar wall wall > stepBack\n",
        "7:3: warning: this rule can never fire: line 7 has already done the same to 'avatar'\n");
    /* A doomed sprite is still a second, and a ghost can walk onto an avatar that stands. */
    expect_of_rules("rock avatar > killSprite\navatar rock > killSprite\n", "");
    expect_of_rules("gem avatar > transformTo stype=ghost\navatar ghost > stepBack\n"
                    "avatar ghost > killSprite\n",
                    "");
}

Test(check, the_rules_of_a_pair_run_at_the_first_of_them) {
    expect_of_rules("avatar rock > halfSpeed\nrock avatar > killSprite\navatar rock > stepBack\n",
                    "8:3: warning: this rule can never fire: line 9 runs first, and puts 'avatar' "
                    "back; move this line above line 7\n");
}

Test(check, a_threshold_out_of_reach_or_always_met) {
#define COLLECT "gem avatar > collectResource\n"
    expect_of_rules(COLLECT "rock avatar > killIfOtherHasMore resource=gem limit=2\n", "");
    expect_of_rules(COLLECT "rock avatar > killIfOtherHasMore resource=gem limit=3\n",
                    "8:3: warning: this rule can never fire: it asks for 3 'gem', but line 3 lets "
                    "only 2 be held\n");
    expect_of_rules(COLLECT "rock avatar > killIfHasMore resource=gem limit=1\n",
                    "8:3: warning: this rule can never fire: it asks for 1 'gem', but no rule that "
                    "can fire gives 'rock' any\n");
    expect_of_rules(COLLECT "rock avatar > killIfOtherHasMore resource=gem\n",
                    "8:3: warning: the condition of killIfOtherHasMore is always true: everything "
                    "holds at least 0 'gem'\n");
    expect_of_rules(COLLECT "avatar rock > killIfHasLess resource=gem limit=2\n",
                    "8:3: warning: the condition of killIfHasLess is always true: 'avatar' never "
                    "holds more than 2 'gem'\n");
}
