#include "support/buffer.h"
#include "tests/vgdl/reading.h"
#include "vgdl/analysis/sets.h"

#include <vgdl/analysis.h>

#include <string.h>

static vgdl_analysis *analysis;
static vgdl_buffer text;

static void release(void) {
    vgdl_analysis_free(analysis);
    vgdl_buffer_clear(&text);
    analysis = NULL;
}

TestSuite(analysis, .fini = release);

#define ANALYSE(...) (release(), analysis = vgdl_analyse(game_of(READ_GAME(__VA_ARGS__))))

static int32_t type(const char *name) {
    int32_t number = vgdl_find_type(analysis->description, name);
    cr_assert_geq(number, 0, "no type %s", name);
    return number;
}

static const vgdl_type_facts *facts(const char *name) {
    return &analysis->types[type(name)];
}

static const vgdl_contact *contact(const char *subject, const char *partner) {
    return vgdl_contact_of(analysis, type(subject), type(partner));
}

static const char *names(vgdl_type_set types) {
    vgdl_buffer_clear(&text);
    VGDL_EACH_TYPE(member, types) {
        vgdl_buffer_format(&text, "%s%s", text.length ? " " : "",
                           analysis->description->types[member].name);
    }
    return text.data ? text.data : "";
}

#define EXPECT_ROLE(role, expected)                                                                \
    cr_expect_str_eq(names(vgdl_types_with_role(analysis, VGDL_ROLE_##role)), expected)

Test(analysis, a_key_that_changes_the_avatar_opens_a_door) {
    ANALYSE(.sprites = "floor > Immovable\ndoor > Door\nkey > Immovable\nblade > Flicker\n"
                       "bat > RandomNPC\navatar > ShootAvatar stype=blade\n  bare >\n  keyed >\n",
            .rules =
                "avatar wall > stepBack\nbare door > stepBack\ndoor keyed > killSprite\n"
                "bare key > transformTo stype=keyed killSecond=True scoreChange=1\n"
                "avatar bat > killSprite scoreChange=-1\nbat blade > killSprite scoreChange=3\n",
            .terminations = "SpriteCounter stype=door win=True\nSpriteCounter stype=avatar\n",
            .mapping = ". > floor\nd > floor door\nk > floor key\nb > floor bat\nh > floor bare\n");
    EXPECT_ROLE(AVATAR, "bare keyed");
    EXPECT_ROLE(SOLID, "wall");
    EXPECT_ROLE(HARMFUL, "bat");
    EXPECT_ROLE(COLLECTABLE, "door key");
    EXPECT_ROLE(GOAL, "door");
    EXPECT_ROLE(LOCK, "door");
    EXPECT_ROLE(KEY, "key");
    EXPECT_ROLE(WEAPON, "blade");
    EXPECT_ROLE(TARGET, "bat");
    EXPECT_ROLE(BACKGROUND, "floor");
    cr_expect_eq(facts("key")->min_count, 1);
    cr_expect_eq(facts("bat")->priority, 3);
    cr_expect(facts("bat")->need == 2 && facts("bare")->need == 1 && facts("blade")->need == 0);
    cr_expect(facts("bat")->category == VGDL_CATEGORY_NPC &&
              facts("door")->category == VGDL_CATEGORY_PORTAL);
    cr_expect_eq(contact("bare", "key")->becomes, type("keyed"));
    cr_expect_eq(contact("key", "bare")->always, VGDL_TOUCH_KILLED);
    cr_expect_eq(contact("bat", "keyed")->score, -1);
    cr_expect(analysis->min_score == 1 && analysis->max_score == 3);
    cr_expect_str_eq(names(analysis->goals[0].causes), "keyed");

    cr_expect(analysis->background == '.' && analysis->border == 'w' && analysis->avatar[0] == 'h');
    cr_expect(analysis->needs_border && analysis->moves_x && analysis->moves_y);
    cr_expect(vgdl_find_symbol(analysis, 'A')->redundant);
    cr_expect_eq(vgdl_symbol_for_type(analysis, type("bat"))->character, 'b');
    cr_expect_null(analysis->obstacle);
}

Test(analysis, wounds_are_harm_and_spawners_share_it) {
    ANALYSE(.sprites =
                "avatar > MovingAvatar healthPoints=3\nghoul > Chaser stype=avatar\n"
                "grave > SpawnPoint stype=ghoul\ncrypt > SpawnPoint stype=grave\nherb > Passive\n",
            .rules = "avatar ghoul > subtractHealthPoints\nghoul avatar > killSprite\n"
                     "avatar herb > addHealthPoints killSecond=True\n",
            .mapping = "c > crypt\nh > herb\ng > ghoul\n");
    EXPECT_ROLE(HARMFUL, "ghoul grave crypt");
    EXPECT_ROLE(COLLECTABLE, "herb");
    cr_expect_eq(facts("ghoul")->need, 2, "what can be created may be placed too");
}

Test(analysis, a_resource_that_a_goal_asks_for_is_counted) {
    ANALYSE(.sprites = "avatar > MovingAvatar\ngem > Resource value=2 limit=10\ngate > Door\n",
            .rules = "gem avatar > collectResource\n"
                     "gate avatar > killIfOtherHasMore resource=gem limit=7\n",
            .terminations = "SpriteCounter stype=gate win=True\n",
            .mapping = "e > gem\ng > gate\n");
    EXPECT_ROLE(COLLECTABLE, "gem gate");
    cr_expect_str_eq(names(facts("gate")->keys), "gem");
    cr_expect_eq(facts("gem")->min_count, 4);
    const vgdl_contact *opening = contact("gate", "avatar");
    cr_expect(opening->may == VGDL_TOUCH_KILLED && opening->always == 0 && opening->amount == 7);
    cr_expect_eq(analysis->background, ' ');
}

Test(analysis, a_win_through_transformations_has_goals) {
    ANALYSE(.sprites = "avatar > MovingAvatar\npot > Immovable\nsoil > Passive\nseed > Passive\n"
                       "bed > Immovable\nflower > Immovable\n",
            .rules = "soil avatar > bounceForward\nseed avatar > bounceForward\n"
                     "soil pot > transformTo stype=bed\nseed bed > transformTo stype=flower\n",
            .terminations = "MultiSpriteCounter stype1=flower limit=1 win=True\n",
            .mapping = "p > pot\no > soil\ns > seed\n");
    const vgdl_goal *goal = &analysis->goals[0];
    cr_expect(goal->kind == VGDL_GOAL_APPEAR && goal->exact && goal->possible);
    cr_expect_str_eq(names(goal->sources), "seed");
    EXPECT_ROLE(GOAL, "pot soil seed bed");
    EXPECT_ROLE(PUSHABLE, "soil seed");
    EXPECT_ROLE(RECEPTACLE, "pot bed");
    cr_expect(facts("pot")->min_count == 1 && facts("soil")->min_count == 1 &&
              facts("seed")->min_count == 1);
}

Test(analysis, an_end_of_the_avatar_that_wins_is_no_harm) {
    ANALYSE(.sprites = "avatar > MovingAvatar\nflag > Door\npit > Immovable\nhero > Immovable\n"
                       "bones > Immovable\n",
            .rules = "avatar flag > transformTo stype=hero\navatar pit > transformTo stype=bones\n",
            .terminations = "SpriteCounterMore stype=hero limit=1 win=True\n",
            .mapping = "f > flag\np > pit\n");
    EXPECT_ROLE(HARMFUL, "pit");
    EXPECT_ROLE(GOAL, "flag");
}

Test(analysis, walls_that_can_be_dug_are_still_solid) {
    ANALYSE(.sprites = "spade > Flicker\navatar > ShootAvatar stype=spade\nsand > Immovable\n"
                       "steel > Immovable\nrock > Missile orientation=DOWN\n",
            .rules = "avatar wall steel rock EOS > stepBack\nwall spade > killSprite\n"
                     "sand avatar > killSprite\n",
            .mapping = "s > sand\nx > steel\no > rock\n");
    EXPECT_ROLE(SOLID, "wall steel");
    EXPECT_ROLE(DIGGABLE, "wall sand");
    EXPECT_ROLE(COLLECTABLE, "");
    EXPECT_ROLE(FALLING, "rock");
    cr_expect(analysis->border == 'x' && !analysis->needs_border);
}

Test(analysis, headings_pass_through_spawners_and_opposites_cancel) {
    ANALYSE(.sprites =
                "up > Missile orientation=UP\ndown > Missile orientation=DOWN\n"
                "plane > Bomber stype=down speed=1 orientation=LEFT\n"
                "hangar > SpawnPoint stype=plane\nboth > SpawnPointMultiSprite stypes=up,down\n"
                "turned > SpawnPoint stype=up spawnorientation=RIGHT\n"
                "avatar > FlakAvatar stype=up\n",
            .mapping = "h > hangar\nb > both\nt > turned\n");
    cr_expect(facts("hangar")->heading_x == -1 && facts("hangar")->heading_y == 1);
    cr_expect(facts("both")->heading_x == 0 && facts("both")->heading_y == 0);
    cr_expect(facts("turned")->heading_x == 1 && facts("turned")->heading_y == 0);
    cr_expect_eq(facts("avatar")->heading_y, -1);
    cr_expect(analysis->moves_x && !analysis->moves_y && analysis->border == 0);
}

Test(analysis, a_shield_makes_death_conditional_and_portals_are_paired) {
    ANALYSE(.sprites = "avatar > MovingAvatar\nlava > Immovable\nraft > Missile orientation=LEFT\n"
                       "out > Immovable\nin > Portal stype=out\n",
            .rules =
                "avatar raft > shieldFrom ftype=killSprite stype=lava\navatar lava > killSprite\n"
                "avatar in > teleportToExit\nraft EOS > wrapAround\n",
            .mapping = "l > lava\nr > lava raft\ni > in\no > out\n");
    cr_expect(contact("avatar", "lava")->may == VGDL_TOUCH_KILLED &&
              !contact("avatar", "lava")->always);
    EXPECT_ROLE(CARRIER, "raft");
    EXPECT_ROLE(HARMFUL, "lava");
    EXPECT_ROLE(EXIT, "out");
    cr_expect_eq(facts("in")->exit, type("out"));
    cr_expect_eq(vgdl_edge_contact(analysis, type("raft"))->may, VGDL_TOUCH_TELEPORTED);
    cr_expect_eq(vgdl_find_symbol(analysis, 'r')->main, type("raft"));
}

Test(analysis, two_players_get_a_character_each) {
    ANALYSE(.header = "BasicGame no_players=2",
            .sprites = "avatar > MovingAvatar\n  red >\n  blue >\n",
            .mapping = "1 > blue\n2 > red\n");
    cr_expect(analysis->avatar[0] == '2' && analysis->avatar[1] == '1');
}

Test(analysis, a_game_with_nothing_to_generate_says_why) {
    const char *sprites = "avatar > MovingAvatar\nstone > Immovable\n";
    ANALYSE(.sprites = sprites, .terminations = "Timeout limit=9 win=True\n",
            .mapping = "A > stone\n");
    cr_expect(strstr(analysis->obstacle, "places an avatar"));
    ANALYSE(.sprites = sprites, .terminations = "Timeout limit=9\n");
    cr_expect(strstr(analysis->obstacle, "no termination has win=True"));
    ANALYSE(.sprites = sprites, .mapping = "s > stone\n",
            .terminations = "SpriteCounter stype=stone win=True\nTimeout limit=2001 win=True\n");
    cr_expect(strstr(analysis->obstacle, "no rule can bring"));
    ANALYSE(.sprites = sprites, .rules = "avatar TIME > killAll stype=stone\n",
            .mapping = "s > stone\n", .terminations = "SpriteCounter stype=stone win=True\n");
    cr_expect_null(analysis->obstacle);
}
